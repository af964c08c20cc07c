"""What an isolated coil, line or vessel held. All of it is counted, as in Reindl and Jekel's eq. 12."""

import numpy as np

from leakest.physics import ammonia
from leakest.physics.arrays import Array
from leakest.questions.conditions import FILL, PRESSURE, VOLUME, State
from leakest.release.rates.rate import Conditions
from leakest.release.rates.working import density, number, pounds
from leakest.release.sampling import Sampler, stated
from leakest.units.constants import CUBIC_FOOT, PSI
from leakest.units.span import Span


def contents(
    *, inside: Span, pressure: Span, share_full: Span | None, conditions: Conditions, sampler: Sampler
) -> tuple[Array, list[str]]:
    state = ammonia.saturation_at_pressure(sampler.draw(PRESSURE.name, pressure))
    volume, fill = sampler.draw(VOLUME.name, inside), sampler.optional(FILL.name, share_full)
    if fill is None:
        least = 1.0 if conditions.is_liquid else 0.0
        most = 0.0 if conditions.state is State.VAPOR else 1.0
        fill = np.minimum(sampler.spread(low=least, best=least, high=most), 1)
    liquid_density = np.array(state.liquid_density)
    if len(liquid_density) > 1:  # In the worst case the vapor is at its densest, and so is the liquid.
        liquid_density[-1] = ammonia.saturation_at_pressure(pressure.low).liquid_density
    mass = volume * (fill * liquid_density + (1 - fill) * state.vapor_density)
    space, vapor, liquid = (
        number(volume, CUBIC_FOOT),
        density(state.vapor_density),
        density(state.liquid_density),
    )
    product = f"V × rho = {space} × {vapor}"
    if stated(fill) > 0:
        product = (
            f"V × (fill × liquid + (1 - fill) × vapor) = {space} × ({number(fill)} × {liquid} + "
            f"{number(1 - fill)} × {vapor})"
        )
    return mass, [
        f"Saturated at {number(pressure.best - conditions.atmosphere, PSI)} psig: vapor {vapor} "
        f"lb/ft³, liquid {liquid} lb/ft³",
        f"mass = {product} = {pounds(mass)}",
    ]

"""Liquid through an opening, flashing or not. Fluxes are in kg/(m² s)."""

from dataclasses import dataclass

import numpy as np

from leakest.physics.ammonia import Saturation
from leakest.physics.arrays import Array, Values, as_array

DISCHARGE_COEFFICIENT = 0.6
FLASHING_LENGTH = 0.1  # Fauske (1985): the path that liquid needs to reach equilibrium, m

# EPA RMP guidance, Appendix F: length over diameter, and the share of the flow that friction leaves.
_SLENDERNESS = (10, 50, 100, 200, 400)
_FRICTION_SHARE = (1, 0.85, 0.75, 0.65, 0.55)


@dataclass(frozen=True)
class LiquidFlow:
    """`flux` is the answer. The rest are its terms, kept so that the working can show them."""

    flux: Array
    frozen: Array
    equilibrium: Array
    saturated_frozen: Array
    non_equilibrium: Array
    flashing: Array
    subcooling: Array
    friction: Array


def frozen_flux(*, pressure_drop: Values, density: Values) -> Array:
    """Liquid that does not flash in the opening.

    Reindl and Jekel (2008), eq. 9, in SI. Its printed constant gives lb/s, not lb/min.
    """
    return as_array(DISCHARGE_COEFFICIENT * np.sqrt(2 * density * np.maximum(pressure_drop, 0)))


def equilibrium_flux(liquid: Saturation) -> Array:
    """Fauske's choked flux of saturated liquid that has time to flash. Reindl and Jekel, eq. 10."""
    return (
        liquid.latent_heat / liquid.volume_change / np.sqrt(liquid.temperature * liquid.liquid_heat_capacity)
    )


def friction_share(slenderness: Values) -> Array:
    """Past the table's end, flow falls as the square root of length, as in any long pipe."""
    beyond = np.maximum(as_array(slenderness) / _SLENDERNESS[-1], 1)
    return as_array(np.interp(slenderness, _SLENDERNESS, _FRICTION_SHARE) / np.sqrt(beyond))


def liquid_flow(
    *, pressure: Values, atmosphere: float, liquid: Saturation, length: Values | None, diameter: Values
) -> LiquidFlow:
    """One expression from a hole (`length` 0, frozen flow) to a long pipe, saturated or subcooled.

    `liquid` is saturation at the liquid's temperature. A `length` of None is a severed pipe of unstated
    length: long enough to flash, too short for friction.
    """
    density = liquid.liquid_density
    boiling = np.maximum(np.minimum(liquid.pressure, pressure), atmosphere)
    equilibrium = equilibrium_flux(liquid)
    saturated_frozen = frozen_flux(pressure_drop=boiling - atmosphere, density=density)
    path = FLASHING_LENGTH if length is None else length
    non_equilibrium = np.minimum(
        (equilibrium / np.maximum(saturated_frozen, 1e-9)) ** 2 + path / FLASHING_LENGTH, 1
    )
    flashing = np.minimum(saturated_frozen, equilibrium / np.sqrt(non_equilibrium))
    subcooling = frozen_flux(pressure_drop=pressure - boiling, density=density)
    friction = friction_share(0.0 if length is None else as_array(length) / diameter)
    return LiquidFlow(
        flux=friction * np.hypot(flashing, subcooling),
        frozen=frozen_flux(pressure_drop=pressure - as_array(atmosphere), density=density),
        equilibrium=equilibrium,
        saturated_frozen=saturated_frozen,
        non_equilibrium=non_equilibrium,
        flashing=flashing,
        subcooling=subcooling,
        friction=friction,
    )

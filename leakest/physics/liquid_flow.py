"""Liquid through an opening, flashing or not. Fluxes are in kg/(m² s)."""

from dataclasses import dataclass

import numpy as np

from leakest.physics.ammonia import Saturation
from leakest.physics.arrays import Array, Numbers, as_array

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


def frozen_flux(*, pressure_drop: Numbers, density: Numbers) -> Array:
    """Liquid that does not flash in the opening: G = Cd sqrt(2 rho dP), from Pa and kg/m³.

    Reindl and Jekel (2008), eq. 9, in SI. Its printed constant gives lb/s, not lb/min. Their severed
    3/4 in line at 25 psig is printed as 330 lb/min, and works out at 332:

    >>> from leakest.physics.ammonia import saturation_at_pressure
    >>> from leakest.units import constants as si
    >>> liquid = saturation_at_pressure(101325 + 25 * si.PSI)
    >>> bore = np.pi / 4 * (0.742 * si.INCH) ** 2
    >>> flux = frozen_flux(pressure_drop=25 * si.PSI, density=liquid.liquid_density)
    >>> round(float(flux * bore / si.POUND_PER_MINUTE))
    332
    """
    return as_array(DISCHARGE_COEFFICIENT * np.sqrt(2 * density * np.maximum(pressure_drop, 0)))


def equilibrium_flux(liquid: Saturation) -> Array:
    """Fauske's choked flux of saturated liquid that has time to flash: G = (hfg / vfg) / sqrt(T cp).

    Reindl and Jekel (2008), eq. 10. Their severed 3/4 in line at 25 psig gives 100 lb/min:

    >>> from leakest.physics.ammonia import saturation_at_pressure
    >>> from leakest.units import constants as si
    >>> liquid = saturation_at_pressure(101325 + 25 * si.PSI)
    >>> bore = np.pi / 4 * (0.742 * si.INCH) ** 2
    >>> round(float(equilibrium_flux(liquid) * bore / si.POUND_PER_MINUTE))
    100
    """
    return (
        liquid.latent_heat / liquid.volume_change / np.sqrt(liquid.temperature * liquid.liquid_heat_capacity)
    )


def friction_share(slenderness: Numbers) -> Array:
    """The share of the flow that a pipe's friction leaves, by its length over its diameter.

    The table of EPA's RMP guidance, Appendix F. Past its end, flow falls as the square root of length, as
    in any long pipe, so four times the last entry's length halves its 0.55:

    >>> friction_share(np.array([10, 100, 400, 1600])).tolist()
    [1.0, 0.75, 0.55, 0.275]
    """
    beyond = np.maximum(as_array(slenderness) / _SLENDERNESS[-1], 1)
    return as_array(np.interp(slenderness, _SLENDERNESS, _FRICTION_SHARE) / np.sqrt(beyond))


def liquid_flow(
    *, pressure: Numbers, atmosphere: float, liquid: Saturation, length: Numbers | None, diameter: Numbers
) -> LiquidFlow:
    """One expression from a hole (`length` 0, frozen flow) to a long pipe, saturated or subcooled.

    `liquid` is saturation at the liquid's temperature. A `length` of None is a severed pipe of unstated
    length: long enough to flash, too short for friction.

    G = F sqrt(Gs² + 2 Cd² rho (P - Ps)), in Pa and m, with F the friction share. Gs = min(Gf, Ge / sqrt(N))
    lies between frozen flow from Ps and the equilibrium flux, by Fauske's (1985) N = (Ge / Gf)² + L / 0.1 m,
    at most 1. Worked separately, a 1/4 in hole at 181 psig passes 96.3 lb/min, or 87.2 in a 0.154 in wall:

    >>> from leakest.physics.ammonia import saturation_at_pressure
    >>> from leakest.units import constants as si
    >>> pressure, diameter = 101325 + 181 * si.PSI, si.INCH / 4
    >>> flow = liquid_flow(
    ...     pressure=pressure,
    ...     atmosphere=101325,
    ...     liquid=saturation_at_pressure(pressure),
    ...     length=np.array([0, 0.154 * si.INCH]),
    ...     diameter=diameter,
    ... )
    >>> (flow.flux * np.pi / 4 * diameter**2 / si.POUND_PER_MINUTE).round(1).tolist()
    [96.3, 87.2]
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
        flux=friction * np.sqrt(flashing**2 + subcooling**2),
        frozen=frozen_flux(pressure_drop=pressure - as_array(atmosphere), density=density),
        equilibrium=equilibrium,
        saturated_frozen=saturated_frozen,
        non_equilibrium=non_equilibrium,
        flashing=flashing,
        subcooling=subcooling,
        friction=friction,
    )

"""The flow equations with their numbers, in US units, so that each line can be redone on a calculator."""

import math

from leakest.physics.ammonia import Saturation
from leakest.physics.arrays import Numbers
from leakest.physics.liquid_flow import DISCHARGE_COEFFICIENT, FLASHING_LENGTH, LiquidFlow
from leakest.physics.relief_flow import AMMONIA_PER_AIR, RATED_DISCHARGE_COEFFICIENT
from leakest.physics.vapor_flow import OPENING_RESISTANCE, VaporFlow, friction_factor
from leakest.release.sampling import stated
from leakest.units import constants as si
from leakest.units.display import figure

FLUX = si.POUND_PER_MINUTE / si.INCH**2
_HEAT_CAPACITY = si.BTU_PER_POUND / si.RANKINE
_ORIFICE = figure(math.sqrt(2 * si.PSI * si.POUND_PER_CUBIC_FOOT) / FLUX, 4)
_FAUSKE = figure(math.sqrt(si.BTU_PER_POUND) * si.POUND_PER_CUBIC_FOOT / FLUX, 4)
_PER_AREA = "lb/min per in²"


def number(value: Numbers, unit: float = 1.0) -> str:
    return figure(stated(value) / unit, 4)


def pounds(mass: Numbers) -> str:
    return f"{number(mass, si.POUND)} lb"


def density(value: Numbers) -> str:
    return number(value, si.POUND_PER_CUBIC_FOOT)


def fahrenheit(kelvin: Numbers) -> str:
    return f"{si.to_fahrenheit(stated(kelvin)):.1f} °F"


def pressures(pressure: Numbers, atmosphere: float) -> str:
    gauge, outside = number(stated(pressure) - atmosphere, si.PSI), number(atmosphere, si.PSI)
    return f"P = gauge + Pa = {gauge} + {outside} = {number(pressure, si.PSI)} psia"


def area(diameter: Numbers) -> str:
    return f"A = 0.7854 × d² = 0.7854 × {number(diameter, si.INCH)}² = {_area(diameter)} in²"


def _area(diameter: Numbers) -> str:
    return number(math.pi / 4 * stated(diameter) ** 2, si.INCH**2)


def rate(flux: Numbers, diameter: Numbers) -> str:
    kilograms = stated(flux) * math.pi / 4 * stated(diameter) ** 2
    return f"rate = G × A = {number(flux, FLUX)} × {_area(diameter)} = {number(kilograms, si.POUND_PER_MINUTE)} lb/min"


def vapor(
    flow: VaporFlow,
    *,
    vapor_density: Numbers,
    temperature: Numbers,
    total: Numbers,
    length: Numbers,
    diameter: Numbers,
) -> list[str]:
    drop, expansion, loss = number(flow.pressure_drop, si.PSI), number(flow.expansion), number(total)
    if stated(length) > 0:
        resistance = (
            f"K = {OPENING_RESISTANCE} + f × L / d = {OPENING_RESISTANCE} + {number(friction_factor(diameter))} × "
            f"{number(length, si.INCH)} / {number(diameter, si.INCH)} = {loss}"
        )
        limit, fit = "the choking limit of adiabatic pipe flow", "adiabatic pipe flow"
    else:
        resistance = f"K = {loss} (entrance and exit)"
        limit, fit = "0.55 × P", "the larger of 0.631 and 1 - 0.6725 × dP / P"
    return [
        f"rho = {density(vapor_density)} lb/ft³ (vapor at P and {fahrenheit(temperature)})",
        resistance,
        f"dP = {drop} psi ({'choked: ' + limit if flow.choked.flat[0] else 'not choked: P - Pa'})",
        f"Y = {expansion} ({fit})",
        f"G = {_ORIFICE} × Y × sqrt(dP × rho / K) = {_ORIFICE} × {expansion} × "
        f"sqrt({drop} × {density(vapor_density)} / {loss}) = {number(flow.flux, FLUX)} {_PER_AREA}",
    ]


def _frozen(name: str, drop_name: str, drop: float, liquid: Saturation, flux: Numbers) -> str:
    return (
        f"{name} = {_ORIFICE} × Cd × sqrt(({drop_name}) × rho) = {_ORIFICE} × {DISCHARGE_COEFFICIENT} × "
        f"sqrt({number(max(drop, 0), si.PSI)} × {density(liquid.liquid_density)}) = {number(flux, FLUX)} {_PER_AREA}"
    )


def liquid(
    flow: LiquidFlow,
    *,
    state: Saturation,
    pressure: Numbers,
    atmosphere: float,
    length: Numbers | None,
    diameter: Numbers,
) -> list[str]:
    total, boiling = stated(pressure), min(stated(state.pressure), stated(pressure))
    lines = [
        f"rho = {density(state.liquid_density)} lb/ft³ (liquid at {fahrenheit(state.temperature)}, "
        f"which boils at Ps = {number(state.pressure, si.PSI)} psia)"
    ]
    if math.isclose(stated(flow.flux), stated(flow.frozen)):
        return [*lines, _frozen("G", "P - Pa", total - atmosphere, state, flow.flux)]
    flashing = number(flow.flashing, FLUX)
    if boiling > atmosphere:
        lines += _flashing(flow, state, boiling - atmosphere, length)
    else:
        lines.append("Gs = 0 (too cold to flash)")
    subcooled = total - max(boiling, atmosphere) > 1  # Pa. Less is the tables' own error.
    subcooling = number(flow.subcooling, FLUX) if subcooled else "0"
    if subcooled:
        lines.append(
            _frozen(
                "Gc",
                "P - Ps" if boiling > atmosphere else "P - Pa",
                total - max(boiling, atmosphere),
                state,
                flow.subcooling,
            )
        )
    if length is not None:
        lines.append(
            f"F = {number(flow.friction)} (pipe friction at L/d = {number(length, stated(diameter))})"
        )
    return [
        *lines,
        f"G = F × sqrt(Gs² + Gc²) = {number(flow.friction)} × sqrt({flashing}² + {subcooling}²) = "
        f"{number(flow.flux, FLUX)} {_PER_AREA}",
    ]


def _flashing(flow: LiquidFlow, state: Saturation, drop: float, length: Numbers | None) -> list[str]:
    latent, change = (
        number(state.latent_heat, si.BTU_PER_POUND),
        number(state.volume_change * si.POUND_PER_CUBIC_FOOT),
    )
    rankine, capacity = (
        number(state.temperature, si.RANKINE),
        number(state.liquid_heat_capacity, _HEAT_CAPACITY),
    )
    equilibrium, frozen = number(flow.equilibrium, FLUX), number(flow.saturated_frozen, FLUX)
    share, needed = number(flow.non_equilibrium), number(FLASHING_LENGTH, si.INCH)
    return [
        f"hfg {latent} Btu/lb, vfg {change} ft³/lb, T {rankine} °R, cp {capacity} Btu/(lb °R)",
        f"Ge = {_FAUSKE} × hfg / vfg / sqrt(T × cp) = {_FAUSKE} × {latent} / {change} / "
        f"sqrt({rankine} × {capacity}) = {equilibrium} {_PER_AREA}",
        _frozen("Gf", "Ps - Pa", drop, state, flow.saturated_frozen),
        "N = 1 (a severed pipe is long enough to flash)"
        if length is None
        else f"N = min(1, (Ge / Gf)² + L / {needed}) = min(1, ({equilibrium} / {frozen})² + "
        f"{number(length, si.INCH)} / {needed}) = {share}",
        f"Gs = min(Gf, Ge / sqrt(N)) = min({frozen}, {equilibrium} / sqrt({share})) = "
        f"{number(flow.flashing, FLUX)} {_PER_AREA}",
    ]


def mixture(*, vapor_rate: Numbers, liquid_rate: Numbers, weight: Numbers, quality: Numbers) -> list[str]:
    gas, wet = number(vapor_rate, si.POUND_PER_MINUTE), number(liquid_rate, si.POUND_PER_MINUTE)
    mixed = stated(vapor_rate) + stated(weight) * (stated(liquid_rate) - stated(vapor_rate))
    return [
        f"w = {number(weight)} (where the omega method puts {number(quality, 0.01)} % vapor, between vapor at 0 "
        "and liquid at 1)",
        f"rate = vapor + w × (liquid - vapor) = {gas} + {number(weight)} × ({wet} - {gas}) = "
        f"{number(mixed, si.POUND_PER_MINUTE)} lb/min",
    ]


def _slope(slope: Numbers) -> str:
    return number(slope, si.POUND_PER_MINUTE / si.PSI)


def slope_from_nameplate(*, capacity: Numbers, set_gauge: Numbers, slope: Numbers) -> str:
    return (
        f"slope = capacity / (1.1 × set + 14.7) = {number(capacity, si.POUND_PER_MINUTE)} / "
        f"(1.1 × {number(set_gauge, si.PSI)} + 14.7) = {_slope(slope)} lb air/min per psia"
    )


def slope_from_inlet(*, bore: Numbers, ideal: Numbers, slope: Numbers) -> str:
    return (
        f"slope = ideal nozzle's / 3 = {_slope(ideal)} / 3 = {_slope(slope)} lb air/min per psia "
        f"(an inlet of {number(bore, si.INCH)} in)"
    )


def relief(*, slope: Numbers, gauge: Numbers, open_rate: Numbers) -> str:
    return (
        f"rate = {AMMONIA_PER_AIR} × slope × (1.1 × psig + 14.7) = {AMMONIA_PER_AIR} × {_slope(slope)} × "
        f"(1.1 × {number(gauge, si.PSI)} + 14.7) = {number(open_rate, si.POUND_PER_MINUTE)} lb/min"
    )


def relief_bore(diameter: Numbers) -> str:
    return (
        f"d = {number(diameter, si.INCH)} in (the bore that passes the rated air flow with a discharge "
        f"coefficient of {RATED_DISCHARGE_COEFFICIENT})"
    )

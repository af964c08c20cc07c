"""The rate at which a gas liquefied under pressure escapes, by EPA's planning equations."""

import math
from itertools import pairwise

from leakest.errors import InputError
from leakest.planning.building import EPA_MINUTES
from leakest.planning.scenario import Scenario
from leakest.planning.substances import HoleData
from leakest.planning.working import Notes, number
from leakest.units import constants as si

_ATMOSPHERE_PSI = 14.7
# Appendix F, eq. 9: the frictional loss factor by a pipe's length in diameters.
_FRICTION = ((10, 1.0), (50, 0.85), (100, 0.75), (200, 0.65), (400, 0.55))


def gas_release(scenario: Scenario, notes: Notes) -> tuple[float, float]:
    """Lb/min, and the minutes that it lasts."""
    scenario.refuse("applies only to a spill of aqueous ammonia", "head", "dike", "temperature")
    if scenario.hole is None:
        scenario.refuse("is used only with --hole, like --hole 1/4in", "pressure", "length")
    if scenario.case == "worst":
        return _worst_case_rate(scenario, notes), EPA_MINUTES

    minutes = EPA_MINUTES if scenario.duration is None else scenario.duration / si.MINUTE
    pounds = None if scenario.quantity is None else scenario.quantity / si.POUND
    if scenario.rate is not None:
        scenario.refuse("give a rate or a hole, not both", "hole")
        rate = scenario.rate / si.POUND_PER_MINUTE
    elif scenario.hole is not None:
        rate = _hole_rate(scenario, scenario.hole / si.INCH, notes)
    elif pounds is not None:
        rate = pounds / minutes
        notes.step("Release rate", f"{number(pounds)} lb / {number(minutes)} min = {number(rate)} lb/min")
    else:
        raise InputError("the alternative scenario needs --hole 1/4in or --rate 100lb/min", "hole")

    if pounds is not None and pounds / rate < minutes * (1 - 1e-9):
        minutes = pounds / rate
        notes.step("Duration", f"empty after {number(pounds)} lb / {number(rate)} = {number(minutes)} min")
    elif scenario.duration is None:
        notes.assumptions.append("The release lasts 10 minutes (--duration).")
    return rate, minutes


def _worst_case_rate(scenario: Scenario, notes: Notes) -> float:
    scenario.refuse(
        "the worst case is the largest vessel emptying in 10 minutes; use --scenario alternative for this",
        "hole",
        "duration",
    )
    if scenario.quantity is None:
        if scenario.rate is None:
            raise InputError(
                "give the most that the largest vessel holds, like --quantity 5000lb; "
                "or, for an alternative scenario, --hole 1/4in or --rate 100lb/min",
                "quantity",
            )
        return scenario.rate / si.POUND_PER_MINUTE
    scenario.refuse("the worst-case rate follows from the quantity; give one or the other", "rate")
    pounds = scenario.quantity / si.POUND
    rate = pounds / EPA_MINUTES
    notes.step(
        "Release rate (EPA Appendix E, eq. 1)", f"{number(pounds)} lb / 10 min = {number(rate)} lb/min"
    )
    return rate


def hole_area(inches: float) -> tuple[float, str]:
    """Square inches, and the line of working."""
    area = math.pi / 4 * inches**2
    return area, f"A = pi/4 × ({number(inches)} in)² = {number(area)} in²"


def _hole_rate(scenario: Scenario, inches: float, notes: Notes) -> float:
    state = scenario.state or "liquid"
    data = scenario.substance.hole.get(state)
    if data is None:
        raise InputError(
            f"EPA gives no {state} equation for {scenario.substance.name}; "
            "get the rate from `leakest estimate` and pass it like --rate 10lb/min",
            "state",
        )
    if data.warning:
        notes.warnings.append(data.warning)
    if scenario.pressure is None:
        notes.assumptions.append(f"The pressure is {data.psig:g} psig, that of a tank at 77 °F.")

    area, area_line = hole_area(inches)
    if state == "two-phase":
        scenario.refuse("EPA's two-phase factor is for a tank at 77 °F and takes no pressure", "pressure")
        friction = _friction(scenario.length, inches, notes)
        flux, formula, source = (
            data.factor * friction,
            f"{data.factor:g} × F {number(friction, 3)}",
            data.source,
        )
    else:
        scenario.refuse("is used only with --state two-phase", "length")
        flux, formula, source = _flux(data, scenario.pressure)
    notes.step(
        f"Release rate, {state} (EPA {source})", area_line, f"{formula} × A = {number(flux * area)} lb/min"
    )
    return flux * area


def _flux(data: HoleData, pressure: float | None) -> tuple[float, str, str]:
    """Lb/min through a square inch, its formula and its source."""
    if pressure is None:
        return data.factor, f"{data.factor:g}", data.source
    psig = (pressure - si.SEA_LEVEL_PRESSURE) / si.PSI
    if psig <= 0:
        raise InputError("EPA's equations need a pressure above the atmosphere's, like 180psig", "pressure")
    if data.per_root_psig:
        formula = f"{data.per_root_psig:g} × sqrt({number(psig)} psig)"
        return data.per_root_psig * math.sqrt(psig), formula, data.pressure_source
    # Choked vapor flows in proportion to absolute pressure.
    psia, printed_psia = psig + _ATMOSPHERE_PSI, data.psig + _ATMOSPHERE_PSI
    formula = f"{data.factor:g} × {number(psia)} / {number(printed_psia)} psia"
    return data.factor * psia / printed_psia, formula, f"{data.source} and section F.3.4"


def _friction(length: float | None, inches: float, notes: Notes) -> float:
    if length is None:
        notes.assumptions.append("The pipe is short, with no loss to friction (--length).")
        return 1.0
    diameters = length / si.INCH / inches
    notes.step("Pipe", f"length / diameter = {number(diameters)}")
    if diameters < _FRICTION[0][0] * (1 - 1e-9):
        notes.warnings.append("Liquid may not flash in a pipe this short. --state liquid gives more flow.")
    for (short, more), (long, less) in pairwise(_FRICTION):
        if diameters <= long:
            return more + (less - more) * max(diameters - short, 0) / (long - short)
    return _FRICTION[-1][1]

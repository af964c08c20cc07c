"""The rate at which ammonia evaporates from a spilled solution (EPA Appendix F, eq. 1, 2 and 15 to 18)."""

import math

from leakest.errors import InputError
from leakest.planning.distance import Method
from leakest.planning.gas_source import hole_area
from leakest.planning.scenario import Scenario
from leakest.planning.substances import PoolData
from leakest.planning.working import Notes, number
from leakest.units import constants as si

_COLDEST_CELSIUS, _HOTTEST_CELSIUS = -40.0, 60.0


def evaporation_rate(scenario: Scenario, pool: PoolData, notes: Notes) -> float:
    """Lb/min of ammonia to the air."""
    scenario.refuse("does not apply to a spill of aqueous ammonia", "state", "pressure", "length")
    if scenario.rate is not None:
        scenario.refuse(
            "is not used with --rate, which is the rate of evaporation itself",
            *("quantity", "hole", "head", "duration", "dike", "temperature"),
        )
        return scenario.rate / si.POUND_PER_MINUTE

    spill_rate = _spill_rate(scenario, pool, notes)
    pounds = math.inf if scenario.quantity is None else scenario.quantity / si.POUND
    if scenario.duration is not None:
        minutes = scenario.duration / si.MINUTE
        pounds = min(pounds, spill_rate * minutes)
        notes.step("Spill", f"{number(pounds)} lb of solution in {number(minutes)} min")
    dike = math.inf if scenario.dike is None else scenario.dike / si.FOOT**2
    if math.isinf(min(spill_rate, pounds, dike)):
        raise InputError("give the weight of solution spilled, like --quantity 80000lb", "quantity")

    ratio = _temperature_ratio(scenario.temperature, pool, scenario.method, notes)
    spread = pool.spread_ft2_per_lb * pounds
    lines = [f"1 cm deep, it covers {pool.spread_ft2_per_lb:g} × {number(pounds)} = {number(spread)} ft²"]
    if dike < math.inf and dike <= spread:
        factor, size, what = pool.per_ft2[scenario.case], dike, "ft² of dike"
    else:
        factor, size, what = pool.per_lb[scenario.case], pounds, "lb spilled"
    rate = factor * size * ratio
    lines.append(f"{factor:g} × {number(size)} {what} × ratio {number(ratio, 3)} = {number(rate)} lb/min")
    # A leak with no stated end has no finite spill to show.
    lines = [line for line, value in zip(lines, (spread, rate), strict=True) if value < math.inf]
    if rate > spill_rate:
        rate = spill_rate
        balance = rate / (pool.per_ft2[scenario.case] * ratio)
        lines.append(f"held to the spill rate, {number(rate)} lb/min (a pool of {number(balance, 2)} ft²)")
    equations = "1 and 2" if scenario.case == "worst" else "16 to 18"
    notes.step(f"Evaporation (EPA Appendix F, eq. {equations})", *lines)
    return rate


def _spill_rate(scenario: Scenario, pool: PoolData, notes: Notes) -> float:
    """Lb/min of solution; infinite when it all spills at once."""
    if scenario.case == "worst":
        scenario.refuse("the worst case spills the whole tank; use --scenario alternative for this", "hole")
    if scenario.hole is None:
        scenario.refuse("is used only with --hole, like --hole 1/2in", "head", "duration")
        return math.inf
    if scenario.head is None:
        raise InputError("give the depth of solution above the hole, like --head 10ft", "head")
    area, area_line = hole_area(scenario.hole / si.INCH)
    feet = scenario.head / si.FOOT
    rate = pool.spill_factor * area * math.sqrt(feet)
    notes.step(
        "Spill rate (EPA Appendix F, eq. 15)",
        area_line,
        f"{pool.spill_factor:g} × A × sqrt({number(feet)} ft) = {number(rate)} lb/min of solution",
    )
    return rate


def _temperature_ratio(temperature: float | None, pool: PoolData, method: Method, notes: Notes) -> float:
    if temperature is None:
        notes.assumptions.append(
            "The solution is at 77 °F. A worst case must use the hottest day of the last three years,"
            " or the process temperature if higher (--temperature)."
        )
        return 1.0
    celsius = round(temperature - si.ZERO_CELSIUS, 6)
    if not _COLDEST_CELSIUS <= celsius <= _HOTTEST_CELSIUS:
        raise InputError("must be from -40 to 140 °F, like 95F or 35C", "temperature")
    row = math.floor(celsius + 0.5) - pool.ratios_from_celsius
    if method == "table" and 0 <= row < len(pool.ratios):
        ratio, source = pool.ratios[row], "Exhibit F-8"
    else:
        a, b, c, d, e = pool.ratio_fit
        ratio, source = math.exp(a - b / (celsius + c) - d / (celsius + e)), "Appendix F, section F.3.4"
    notes.step(f"Vapor pressure (EPA {source})", f"at {number(celsius, 3)} °C, ratio = {number(ratio, 3)}")
    return ratio

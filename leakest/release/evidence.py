"""Evidence of the total that does not depend on the opening. It is compared with the flow, never added to it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leakest.physics import ammonia
from leakest.physics.arrays import Array, sorted_distinct
from leakest.physics.vessel import liquid_volume, vessel_height
from leakest.release.figure import INSTANT, Curve, Figure
from leakest.release.flow import Opening
from leakest.release.room_evidence import room_figure
from leakest.release.sampling import Sampler, percentiles, stated
from leakest.release.step import Step
from leakest.release.understanding import Understanding
from leakest.release.working import density, fahrenheit, number
from leakest.units.constants import CUBIC_FOOT, INCH, POUND

RECHARGE_SPREAD = (0.8, 1.25)
SIGHT_GLASS_ERROR = 0.5 * INCH


def evidence_figures(understanding: Understanding, sampler: Sampler) -> Iterator[Figure]:
    values = understanding.values
    answers = Opening(values, sampler)
    if "quantity" in values:
        span = values["quantity"]
        curve = _over_the_release(understanding, span.low, span.best, span.high)
        yield _figure(understanding, "quantity", "The quantity is as stated, with no calculation.", curve)
    if room := room_figure(understanding, sampler):
        yield room
    if "puddle" in values:
        yield _puddle(understanding, answers)
    if {"vessel", "level_before", "level_after"} & values.keys():
        yield _level(understanding)
    if "recharge" in values:
        mass = answers.draw("recharge")
        sample = sampler.spread(low=mass * RECHARGE_SPREAD[0], best=mass, high=mass * RECHARGE_SPREAD[1])
        curve = _over_the_release(understanding, *map(float, percentiles(sample)))
        yield _figure(understanding, "recharge", "The ammonia that it took to recharge the system.", curve)
    weighed = [
        values[name].amount.best
        for name in ("ground", "recovered")
        if name in values and not values[name].is_share
    ]
    if sum(weighed) > 0:
        why = "The ammonia that was recovered or went to the ground."
        yield _floor(understanding, "accounted", why, np.array([sum(weighed)]))


def _figure(understanding: Understanding, source: str, why: str, curve: Curve) -> Figure:
    duration = understanding.timing.duration
    return Figure(source, source, why, curve, seconds=duration.best if duration else None)


def _over_the_release(understanding: Understanding, low: float, best: float, high: float) -> Curve:
    """Spread a total evenly. The high line takes the shortest duration, or none if the leak was uneven."""
    duration = understanding.timing.duration
    even = understanding.values.get("behavior", "steady") == "steady" and not understanding.parts
    usual = max(duration.best if duration else 0, INSTANT)
    shortest = max(duration.low if duration and even else 0, INSTANT)
    times = sorted_distinct([0, shortest, usual])
    return Curve(times, low * times / usual, best * times / usual, high * np.minimum(times / shortest, 1))


def _floor(understanding: Understanding, source: str, why: str, mass: Array) -> Figure:
    low, best, _ = map(float, percentiles(mass))
    figure = _figure(
        understanding,
        source,
        why,
        Curve(np.array([0, INSTANT]), np.array([0, low]), np.array([0, best]), None),
    )
    ask = "More escaped than can be seen. Give the hole and the pressure."
    return replace(figure, is_floor=True, open_ends=[ask])


def _puddle(understanding: Understanding, answers: Opening) -> Figure:
    outside = ammonia.saturation_at_pressure(answers.atmosphere)
    temperature, assumptions = answers.optional("temperature"), []
    if (pressure := answers.optional("pressure")) is not None and answers.values.get("state") != "pumped":
        boiling = ammonia.saturation_temperature(pressure)
        temperature = boiling if temperature is None else np.minimum(temperature, boiling)
    if temperature is None:
        temperature = outside.temperature
        assumptions.append("With no temperature for the liquid, nothing is added to the puddle for flashing.")
    volume, flashed = (
        answers.draw("puddle"),
        ammonia.flash_fraction(temperature=temperature, atmosphere=answers.atmosphere),
    )
    mass = volume * outside.liquid_density / (1 - flashed)
    lines = [
        f"flash = {number(flashed)} (the share of liquid at {fahrenheit(temperature)} that boils off as it escapes)",
        f"mass = ft³ × rho / (1 - flash) = {number(volume, CUBIC_FOOT)} × {density(outside.liquid_density)} / "
        f"(1 - {number(flashed)}) = {number(mass, POUND)} lb",
    ]
    figure = _floor(
        understanding, "puddle", "The liquid seen, and what flashed to vapor on the way out.", mass
    )
    return replace(figure, working=[Step("Puddle", lines)], assumptions=assumptions)


def _level(understanding: Understanding) -> Figure:
    values = understanding.values
    figure = _figure(understanding, "level", "The fall in the vessel's level.", Curve.unknown())
    pressure = values.get("vessel_pressure") or values.get("pressure")
    needed = [
        name for name in ("vessel", "vessel_orientation", "level_before", "level_after") if name not in values
    ]
    if needed:
        names = ", ".join(name.replace("_", " ") for name in needed)
        figure.open_ends.append(f"For the vessel's level, give: {names}.")
        return figure
    vessel, horizontal = values["vessel"], values["vessel_orientation"] == "horizontal"
    height = vessel_height(diameter=vessel.diameter, length=vessel.length, horizontal=horizontal)
    before, after = values["level_before"].of(height), values["level_after"].of(height)
    state = ammonia.saturation_at_pressure(pressure.best if pressure else values["atmosphere"])
    if pressure is None:
        figure.assumptions.append(
            "With no pressure for the vessel, its liquid is taken as cold, which errs high."
        )

    def held(level: float) -> float:
        return liquid_volume(
            level=level, diameter=vessel.diameter, length=vessel.length, horizontal=horizontal
        )

    def lost(upper: float, lower: float, error: float) -> float:
        return max(held(upper + error) - held(lower - error), 0) * stated(
            state.liquid_density - state.vapor_density
        )

    best = lost(before.best, after.best, 0)
    low, high = (
        lost(before.low, after.high, -SIGHT_GLASS_ERROR),
        lost(before.high, after.low, SIGHT_GLASS_ERROR),
    )
    figure.curve = _over_the_release(understanding, low, best, high)
    first, second = (number(held(level.best), CUBIC_FOOT) for level in (before, after))
    lines = [
        f"The vessel holds {first} ft³ at {number(before.best, INCH)} in and {second} ft³ at "
        f"{number(after.best, INCH)} in.",
        f"mass = (before - after) × (liquid - vapor density) = ({first} - {second}) × "
        f"({density(state.liquid_density)} - {density(state.vapor_density)}) = {number(best, POUND)} lb",
    ]
    figure.working.append(Step("Vessel level", lines))
    figure.assumptions.append("The vessel has 2:1 ellipsoidal heads, and each level is good to 1/2 in.")
    return figure

"""The pounds behind a room's detector: what is in the air, and what the fans carried out."""

from dataclasses import replace

import numpy as np

from leakest.physics import ammonia
from leakest.physics.arrays import Array
from leakest.physics.room import exposure
from leakest.release.course import turning_points
from leakest.release.figure import INSTANT, Curve, Figure
from leakest.release.flow import Opening
from leakest.release.periods import ASK_DURATION
from leakest.release.sampling import Sampler, stated
from leakest.release.step import Step
from leakest.release.understanding import Understanding
from leakest.release.working import fahrenheit, number
from leakest.units.constants import CFM, CUBIC_FOOT, MINUTE, POUND, POUND_PER_CUBIC_FOOT, PPM, from_fahrenheit
from leakest.units.span import Span
from leakest.units.times import Moment

DETECTOR_SPREAD = (0.5, 2.0)
READINGS_DISAGREE = "The room reading typed is far above the detector trend. Clear whichever is wrong."
_LARGEST_SHARE_IN_GAPS = 0.1
_ANY_ROOM = Span(-20, 40, 100).map(from_fahrenheit)


def room_figure(understanding: Understanding, sampler: Sampler) -> Figure | None:
    values, timing = understanding.values, understanding.timing
    if not {"ppm", "ppm_log"} & values.keys():
        return None
    figure = Figure(
        "room", "room", "The ammonia in the room's air (Reindl and Jekel, eq. 17).", Curve.unknown()
    )
    if "room" not in values:
        figure.open_ends.append("Give the room's size.")
        return figure
    room = Opening({"room_temperature": _ANY_ROOM, **values}, sampler)
    if "room_temperature" not in values:
        figure.assumptions.append("The room is taken to be at 40 °F.")
    volume, temperature = room.draw("room"), room.draw("room_temperature")
    density = ammonia.room_vapor_density(temperature=temperature, atmosphere=room.atmosphere)
    times, readings, scale, zero = _readings(understanding, room)
    seconds = scale * (
        sampler.draw("duration", timing.duration) / max(times[-1], INSTANT)
        if timing.duration and "ppm_log" not in values
        else 1
    )
    before, after = exposure(times=times, concentrations=readings, fans_on=_fans_on(understanding, zero))
    normal, emergency = (_air_flow(room, name, volume) for name in ("ventilation", "emergency_ventilation"))
    emergency = np.maximum(emergency, normal)
    if "fans_on" not in values and "emergency_ventilation" in values:
        figure.assumptions.append(
            "The emergency fans are taken as off; the high figure has them running throughout."
        )
        normal = normal + (emergency - normal) * (sampler.lean() > 0.5)
    if not (timing.duration or "ppm_log" in values):
        before = after = np.zeros(len(times))

    # Detectors lag and drift, so the balance can dip; what had been released by any time stays released.
    balance = (
        stated(volume * scale) * readings
        + stated(normal * seconds) * before
        + stated(emergency * seconds) * after
    )
    highest = np.maximum.accumulate(balance)
    nodes = turning_points(highest)
    peaks = np.searchsorted(highest, highest[nodes])
    gas = volume * scale * readings[peaks, None] + seconds * (
        normal * before[peaks, None] + emergency * after[peaks, None]
    )
    mass = np.maximum.accumulate(gas * density, axis=0)
    sample = sampler.spread(low=mass * DETECTOR_SPREAD[0], best=mass, high=mass * DETECTOR_SPREAD[1])
    figure.curve = Curve.of(np.concatenate([[0], times[nodes] + INSTANT]), np.vstack([0 * sample[0], sample]))
    figure.seconds = timing.duration.best if timing.duration else None

    peak = peaks[-1]
    vented = [
        (stated(flow), stated(seconds) * float(held[peak]))
        for flow, held in ((normal, before), (emergency, after))
    ]
    lines = _working(
        stated(volume), stated(scale) * float(readings[peak]), vented, stated(density), stated(temperature)
    )
    figure.working.append(Step("Room reading", lines))
    if any(flow * held > 0 for flow, held in vented):
        figure.why = "The ammonia in the room's air, and what the ventilation carried out."
        if "ppm_log" not in values:
            figure.assumptions.append("The reading is taken to have held for the whole release.")
    _limit(figure, understanding)
    return figure


def _readings(understanding: Understanding, room: Opening) -> tuple[Array, Array, Array, float]:
    """Times from 0, readings, the sample that scales them, and the release's start on that clock."""
    timing = understanding.timing
    if trend := room.values.get("ppm_log"):
        zero = timing.start.at.timestamp() - trend.times[0] if trend.dated else 0.0
        return trend.times - trend.times[0], trend.values, np.ones(1), zero
    seconds = timing.duration.best if timing.duration else 0
    return np.array([0, max(seconds, INSTANT)]), np.ones(2), room.draw("ppm"), 0.0


def _fans_on(understanding: Understanding, zero: float) -> float:
    fans_on = understanding.values.get("fans_on")
    if isinstance(fans_on, Moment):
        if understanding.timing.stated:
            return zero + fans_on.at.timestamp() - understanding.timing.start.at.timestamp()
        return 0.0  # With no start time to measure from, err high.
    return zero + fans_on.best if isinstance(fans_on, Span) else np.inf


def _air_flow(room: Opening, name: str, volume: Array) -> Array:
    if name not in room.values:
        return np.zeros(1)
    ventilation = room.values[name]
    return room.sampler.draw(name, ventilation.amount) * (volume if ventilation.per_volume else 1)


def _working(
    volume: float, reading: float, vented: list[tuple[float, float]], density: float, temperature: float
) -> list[str]:
    specific = number(POUND_PER_CUBIC_FOOT / density)
    in_air = volume * reading * density
    lines = [
        f"v = {specific} ft³/lb (ammonia vapor at {fahrenheit(temperature)} and the air's pressure)",
        f"in the air = ppm / 1,000,000 × V / v = {number(reading, PPM)} / 1,000,000 × "
        f"{number(volume, CUBIC_FOOT)} / {specific} = {number(in_air, POUND)} lb",
    ]
    masses = [in_air]
    for name, (flow, held) in zip(("vented", "by the emergency fans"), vented, strict=True):
        if flow * held > 0:
            masses.append(flow * held * density)
            lines.append(
                f"{name} = ppm-minutes / 1,000,000 × cfm / v = {number(held, PPM * MINUTE)} / 1,000,000 × "
                f"{number(flow, CFM)} / {specific} = {number(masses[-1], POUND)} lb"
            )
    if len(masses) > 1:
        lines.append(
            f"mass = {' + '.join(number(mass, POUND) for mass in masses)} = {number(sum(masses), POUND)} lb"
        )
    return lines


def _share_in_gaps(times: Array) -> float:
    steps = np.diff(times)
    return float(steps[steps > 3 * np.median(steps)].sum() / steps.sum()) if len(steps) else 0.0


def _limit(figure: Figure, understanding: Understanding) -> None:
    """Say what makes the reading only a lower bound."""
    values, timing = understanding.values, understanding.timing
    trend = values.get("ppm_log")
    if trend.off_scale if trend else values["ppm"].at_least:
        figure.open_ends.append(
            "The detector was off its scale. Give the hole and the pressure, or a true reading."
        )
    if trend and values.get("figure") != "room" and _share_in_gaps(trend.times) > _LARGEST_SHARE_IN_GAPS:
        figure.doubts.append(
            "The detector trend has long gaps. Fill them, or choose it as the figure of record."
        )
    if trend and "ppm" in values and values["ppm"].best > DETECTOR_SPREAD[1] * trend.values.max():
        figure.doubts.append(READINGS_DISAGREE)
    if "ventilation" not in values:
        figure.open_ends.append(
            "A reading shows only what is in the air now. Give the ventilation, or the hole and the pressure."
        )
    elif not (timing.duration or trend):
        sealed = values["ventilation"].amount.high == 0 and "emergency_ventilation" not in values
        (figure.doubts if sealed else figure.open_ends).append(ASK_DURATION)
    if "puddle" in values or values.get("state") not in (None, "vapor"):
        figure.open_ends.append("Liquid on the floor is not in the reading. Give the hole and the pressure.")
    if trend and timing.duration:
        first = trend.times[0] - timing.start.at.timestamp() if trend.dated else 0
        if min(first + trend.seconds, timing.duration.best) - max(first, 0) < 0.9 * timing.duration.best:
            figure.open_ends.append(
                "The detector trend does not cover the release. Check its times and the time zone."
            )
    if figure.open_ends:
        figure.is_floor, figure.curve = True, replace(figure.curve, high=None)

"""The hole that would be reportable, for when the hole cannot be seen."""

import math

import numpy as np

from leakest.release import periods
from leakest.release.flow import Opening
from leakest.release.sampling import Sampler, stated
from leakest.release.understanding import Understanding
from leakest.units.constants import DAY, INCH
from leakest.units.pipes import Pipe
from leakest.units.span import Span

_LARGEST = 100 * INCH
_SMALLEST = 1e-4 * INCH


def break_even_holes(understanding: Understanding, allowance: float) -> dict[str, float]:
    """By state, the diameter at which the best figure reaches `allowance` kg within 24 hours."""
    values, duration = understanding.values, understanding.timing.duration
    if (
        duration is None
        or allowance <= 0
        or "pressure" not in values
        or "pressure_log" in values
        or understanding.parts
        or values.get("leak") in ("relief", "detector")
        or ("inventory" in values and values["inventory"].best < allowance)
    ):
        return {}
    states = [values["state"]] if "state" in values else ["vapor", "liquid"]
    holes = {state: _solve(understanding, state, min(duration.best, DAY), allowance) for state in states}
    return {state: hole for state, hole in holes.items() if hole}


def _solve(understanding: Understanding, state: str, seconds: float, allowance: float) -> float | None:
    # Only the best figure is wanted, so ranges are dropped. A vessel is not cooled, which errs small.
    values = {
        name: Span.exactly(value.best) if isinstance(value, Span) else value
        for name, value in understanding.values.items()
        if name != "vessel_volume"
    }
    diameter = INCH / 4
    for _ in range(5 if "length" in values else 1):  # Only friction makes the flux depend on the size.
        size = Span.exactly(diameter)
        trial = {"leak": "hole", **values, "state": state, "hole": size, "pipe": Pipe(size)}
        mass = stated(periods.follow(Opening(trial, Sampler()), np.array([seconds]), 0).mass[-1])
        if mass <= 0:
            return None
        diameter *= math.sqrt(allowance / mass)
        if not _SMALLEST < diameter < _LARGEST:
            return None
    return diameter

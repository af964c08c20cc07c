"""The seeded sample behind a range.

Element 0 of every array is the stated value, which gives `best`. The last is the worst case: every typed range at
the end that means more ammonia, and the method at its high figure. "Below" is proved against that.
"""

import random
from dataclasses import dataclass
from functools import cache

import numpy as np

from leakest.physics.arrays import Array, Numbers, as_array
from leakest.units.span import Span

# With 401 evenly spaced ranks, the 5th and 95th percentiles fall exactly on ranks 0.05 and 0.95.
SAMPLES = 401
_LOW, _HIGH = 20, 380
WIDTH = SAMPLES + 2

_WORST_RANKS = {"method": 0.95} | dict.fromkeys(
    (
        "length",
        "temperature",
        "room_temperature",
        "quality",
        "set_pressure",
        "delay",
        "recharge_temperature",
        "water_ppm_before",
    ),
    0.0,
)


@cache
def _ranks(name: str) -> Array:
    """Each input has its own order, so adding an answer does not reshuffle the others."""
    generator = random.Random(name)
    order = sorted(range(SAMPLES), key=lambda _: generator.random())
    return np.array([0.5, *(rank / (SAMPLES - 1) for rank in order), _WORST_RANKS.get(name, 1.0)])


@dataclass(frozen=True)
class Sampler:
    """The `pinned` input is held at its best value, to see how much of the range it causes."""

    pinned: str = ""
    best_only: bool = False

    def draw(self, name: str, span: Span) -> Array:
        if self.best_only or name == self.pinned or not span.is_range:
            return np.array([span.best])
        return as_array(np.interp(_ranks(name), (0, 0.5, 1), (span.low, span.best, span.high)))

    def optional(self, name: str, span: Span | None) -> Array | None:
        return None if span is None else self.draw(name, span)

    def lean(self) -> Array:
        """The method's own error: -1 at its low figure, 0 at its best and 1 at its high."""
        return (_ranks("method") - 0.5) / 0.45

    def spread(self, *, low: Numbers, best: Numbers, high: Numbers) -> Array:
        lean = self.lean()
        return np.maximum(best + np.where(lean < 0, best - as_array(low), high - as_array(best)) * lean, 0)


def percentiles(sample: Array) -> tuple[Array, Array, Array]:
    """Low, best and high, along the last axis."""
    best = sample[..., 0]
    if sample.shape[-1] == 1:
        return best, best, best
    ordered = np.sort(sample[..., 1:-1], axis=-1)
    return np.minimum(ordered[..., _LOW], best), best, np.maximum(ordered[..., _HIGH], best)


def stated(values: Numbers) -> float:
    """The value behind `best`, at the first step if there are several."""
    return float(as_array(values).flat[0])


def range_of(sample: Array) -> Span:
    return Span.of(percentiles(sample))


def ceiling(sample: Array) -> Array:
    """The high figure or the worst case, whichever is more, along the last axis."""
    most = np.maximum(sample[..., 0], sample[..., -1])
    # The worst case is usually the greater, and counting shows that much sooner than sorting.
    if np.all(np.count_nonzero(sample[..., 1:-1] > most[..., None], axis=-1) < SAMPLES - _HIGH):
        return most
    return np.maximum(percentiles(sample)[2], most)

"""One answer to "how much?", by one line of evidence."""

from dataclasses import dataclass, field

import numpy as np

from leakest.physics.arrays import Array
from leakest.release.sampling import percentiles
from leakest.release.step import Step

# A release with no known length is counted as if it all came at once, which is the worst case for 24 hours.
INSTANT = 1.0


@dataclass(frozen=True)
class Curve:
    """kg out by each of `times`, in seconds from the start. A line that cannot be known is None."""

    times: Array
    low: Array | None
    best: Array | None
    high: Array | None

    @classmethod
    def of(cls, times: Array, sample: Array) -> "Curve":
        return cls(times, *percentiles(sample))

    @classmethod
    def unknown(cls) -> "Curve":
        return cls(np.array([0.0, INSTANT]), None, None, None)


def _last(line: Array | None) -> float | None:
    return None if line is None else float(line[-1])


@dataclass
class Figure:
    """`source` is the line of evidence, and `method` how it was worked.

    `open_ends` say what leaves it with no upper bound, and `doubts` what else keeps it from "below";
    both are worded as what to do. `rate` and `high_rate` are kg/s if the leak goes on.
    """

    source: str
    method: str
    why: str
    curve: Curve
    working: list[Step] = field(default_factory=list)
    others: dict[str, float] = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    open_ends: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    rate: float | None = None
    high_rate: float | None = None
    peak_rate: float | None = None
    seconds: float | None = None
    is_floor: bool = False

    @property
    def low(self) -> float | None:
        return _last(self.curve.low)

    @property
    def best(self) -> float | None:
        return _last(self.curve.best)

    @property
    def high(self) -> float | None:
        return _last(self.curve.high)

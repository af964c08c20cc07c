"""A typed value, which may be a range."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import SupportsFloat


@dataclass(frozen=True)
class Span:
    """`at_least` marks a reading that is off the top of its scale."""

    low: float
    best: float
    high: float
    at_least: bool = False

    @classmethod
    def exactly(cls, value: float) -> "Span":
        return cls(value, value, value)

    @classmethod
    def of(cls, figures: Iterable[SupportsFloat]) -> "Span":
        low, best, high = map(float, figures)
        return cls(low, best, high)

    @classmethod
    def between(cls, one: float, other: float) -> "Span":
        return cls(min(one, other), (one + other) / 2, max(one, other))

    @classmethod
    def greatest(cls, spans: Iterable["Span"]) -> "Span":
        return cls.of(map(max, zip(*((span.low, span.best, span.high) for span in spans), strict=True)))

    @property
    def is_range(self) -> bool:
        return self.high > self.low

    def map(self, increasing: Callable[[float], float]) -> "Span":
        return Span(increasing(self.low), increasing(self.best), increasing(self.high), self.at_least)

    def times(self, other: "Span") -> "Span":
        return Span(self.low * other.low, self.best * other.best, self.high * other.high)

    def less(self, other: "Span") -> "Span":
        """Never under zero."""
        return Span.of(
            max(each, 0) for each in (self.low - other.high, self.best - other.best, self.high - other.low)
        )

    def plus(self, other: "Span") -> "Span":
        return Span(self.low + other.low, self.best + other.best, self.high + other.high)

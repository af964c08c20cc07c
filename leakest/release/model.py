"""A release as it was described, in SI. Answers are read into these once, and nothing after looks one up by name."""

from dataclasses import dataclass, replace

from leakest.questions.conditions import Behavior, State
from leakest.questions.trend import Trend
from leakest.regulations import REPORTABLE_POUNDS
from leakest.release.leaks.base import Leak
from leakest.release.rates.rate import Conditions
from leakest.release.timeline import Timing
from leakest.units.constants import POUND
from leakest.units.span import Span


@dataclass(frozen=True)
class Vessel:
    """A shut-off vessel, as it was when it began to empty."""

    volume: Span
    inventory: Span


@dataclass(frozen=True)
class Period:
    """A stretch of time for one opening. `name` is empty for the first, and `inventory` caps this period alone.

    A period that `goes_on_emptying` takes up its vessel where the period before left it.
    """

    name: str
    leak: Leak
    conditions: Conditions
    pressure: Span | None = None
    end_pressure: Span | None = None
    trend: Trend | None = None
    duration: Span | None = None
    behavior: Behavior | None = None
    open_fraction: Span | None = None
    vessel: Vessel | None = None
    goes_on_emptying: bool = False
    inventory: Span | None = None


@dataclass(frozen=True)
class Opening:
    """Its periods follow one another, from `delay` after the start. `inventory` caps them together."""

    periods: tuple[Period, ...]
    delay: Span | None = None
    inventory: Span | None = None
    # By its own delay and durations, while another opening may go on.
    has_ended: bool = False

    @property
    def ends(self) -> Span:
        ends = self.delay or Span.exactly(0)
        for period in self.periods:
            ends = ends.plus(period.duration or Span.exactly(0))
        return ends


@dataclass(frozen=True)
class Residual:
    """What an isolated coil, line or vessel held."""

    name: str
    conditions: Conditions
    volume: Span | None
    pressure: Span | None
    fill: Span | None


@dataclass(frozen=True)
class Release:
    """`inventory` caps all of it."""

    timing: Timing
    openings: tuple[Opening, ...]
    residuals: tuple[Residual, ...] = ()
    inventory: Span | None = None
    inventory_is_preset: bool = False

    @property
    def first(self) -> Period:
        return self.openings[0].periods[0]

    @property
    def periods(self) -> list[Period]:
        return [period for opening in self.openings for period in opening.periods]

    @property
    def atmosphere(self) -> float:
        return self.first.conditions.atmosphere

    @property
    def trusted_inventory(self) -> Span | None:
        """A coil that holds 40 lb can leak far more until its valves are shut, so a small preset bounds nothing."""
        if self.inventory and self.inventory_is_preset and self.inventory.high < REPORTABLE_POUNDS * POUND:
            return None
        return self.inventory

    @property
    def has_parts(self) -> bool:
        return len(self.periods) > 1 or bool(self.residuals)

    @property
    def duration(self) -> Span | None:
        """Of the whole release, as far as its periods give it."""
        return None if self.first.duration is None else self.ends

    @property
    def ends(self) -> Span:
        return Span.greatest(opening.ends for opening in self.openings)

    @property
    def is_fully_timed(self) -> bool:
        return all(period.duration for period in self.periods)

    @property
    def is_uneven(self) -> bool:
        """The answers say that its rate changed."""
        first = self.first
        changes = (
            first.behavior not in (None, Behavior.STEADY)
            or first.open_fraction
            or first.end_pressure
            or first.trend
        )
        return (
            bool(changes)
            or len(self.openings) > 1
            or not all(_is_more_of(first, each) for each in self.periods[1:])
        )

    @property
    def share_of_time(self) -> float:
        """The most of the time that any period was leaking."""
        return max(period.open_fraction.best if period.open_fraction else 1 for period in self.periods)

    @property
    def is_steady(self) -> bool:
        """Someone said so, and nothing else that they said takes it back."""
        return self.first.behavior is Behavior.STEADY and not self.is_uneven

    def as_state(self, state: State) -> "Release":
        def changed(period: Period) -> Period:
            return replace(period, conditions=period.conditions.as_state(state))

        openings = (replace(each, periods=tuple(map(changed, each.periods))) for each in self.openings)
        return replace(self, openings=tuple(openings))


def _is_more_of(first: Period, period: Period) -> bool:
    is_alike = (period.leak, period.conditions, period.pressure) == (
        first.leak,
        first.conditions,
        first.pressure,
    )
    changes = period.behavior not in (None, Behavior.STEADY) or period.open_fraction or period.end_pressure
    return is_alike and period.duration is not None and not (changes or period.inventory)

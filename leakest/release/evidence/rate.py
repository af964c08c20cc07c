"""A rate that is known some other way, such as from a maker's chart or a weighed cylinder."""

import math
from dataclasses import dataclass, replace

from leakest.physics.arrays import Array
from leakest.questions import kinds
from leakest.questions.conditions import BEHAVIOR, Behavior
from leakest.questions.items import Item, ParsedAnswers
from leakest.regulations import REPORTABLE_POUNDS
from leakest.release.assumptions import Assume, Basis
from leakest.release.days import DayCurve
from leakest.release.doubts import Ask, Doubt
from leakest.release.evidence.base import Evidence, EvidenceKind, came_out
from leakest.release.flow.total import flow_line
from leakest.release.leaks.base import Leak
from leakest.release.line import Line, Onward
from leakest.release.model import Opening, Period, Release
from leakest.release.rates.rate import Conditions, Flow
from leakest.release.rates.working import number
from leakest.release.sampling import Sampler
from leakest.units.constants import DAY, POUND, POUND_PER_MINUTE
from leakest.units.readers import stated_over
from leakest.units.span import Span

RATE = Item(
    "rate",
    "Known rate",
    kinds.LEAK_RATE,
    "How fast it leaked, if that is known some other way: per minute, hour, day or year. It is the rate while "
    "ammonia was coming out, from every opening together. If it changed, give a range from its least to its most.",
)


@dataclass(frozen=True)
class _AtRate(Leak):
    rate: Span

    needs_pressure = False

    def missing(self) -> list[Doubt]:
        return []

    def flow(self, pressure: Array, conditions: Conditions, sampler: Sampler) -> Flow:
        rate = sampler.draw(RATE.name, self.rate)
        lines = (f"rate = {number(rate, POUND_PER_MINUTE)} lb/min, as stated",)
        basis = Basis().assuming(Assume.RATE_HELD)
        return Flow(
            KIND.source, "The rate is as stated, times how long it leaked.", rate, rate, rate, lines, basis
        )


@dataclass(frozen=True)
class KnownRate(Evidence):
    """`days` are those that it was stated over: 7 for pounds a week."""

    rate: Span
    days: float

    @property
    def disproves(self) -> frozenset[Assume]:
        return came_out(self.rate.low > 0)

    def line(self, release: Release, flow: Line | None, sampler: Sampler) -> Line:
        """It is worked as one opening that ran for the whole release."""
        first = release.first
        has_one_share = len({period.open_fraction for period in release.periods}) == 1
        period = Period(
            "",
            _AtRate(self.rate),
            Conditions(release.atmosphere),
            duration=release.duration,
            behavior=Behavior.INTERMITTENT if first.behavior is Behavior.INTERMITTENT else None,
            open_fraction=first.open_fraction if has_one_share else None,
        )
        line = flow_line(replace(release, openings=(Opening((period,)),)), sampler)
        working = tuple(replace(step, title=RATE.label) for step in line.working[:1]) + line.working[1:]
        line = replace(line, source=KIND.source, working=working, other_methods={})
        if period.behavior is Behavior.INTERMITTENT and period.open_fraction is None:
            line = _as_a_mean(line, math.inf)
        elif self.days > 1 and not release.is_steady:
            line = _as_a_mean(line, self.days)
        if not release.is_fully_timed and release.duration:
            return line.left_open(Doubt(Ask.DURATION, "duration"))
        is_doubtful = self._is_one_moments(release) or self._is_outrun(release)
        return line.left_open(Doubt(Ask.RATE_CHANGED, RATE.name)) if is_doubtful else line

    def _is_outrun(self, release: Release) -> bool:
        """A part with an opening of its own passes more than the rate, which was then only the first part's."""
        if all(period.leak == release.first.leak for period in release.periods):
            return False
        return (flow_line(release, Sampler(best_only=True)).peak_rate or 0) > self.rate.high

    def _is_one_moments(self, release: Release) -> bool:
        """One figure for a rate that changed may be its mean, which bounds no single day, or not even that."""
        changed = any(
            period.behavior in (Behavior.RISING, Behavior.FALLING, Behavior.EMPTYING) or period.end_pressure
            for period in release.periods
        )
        is_long = release.timing.ongoing or (release.duration is not None and release.duration.high > DAY)
        return not self.rate.is_range and (
            changed or (is_long and len(release.periods) > 1 and release.is_uneven)
        )


def _as_a_mean(line: Line, days: float) -> Line:
    """A mean over so many days says nothing of which day had it."""
    if not (line.curve and line.bound and line.onward):
        return line
    seconds = float(line.curve.times[-1])
    bound = DayCurve.anywhere(
        min(max(line.curve.total.high, line.curve.worst), days * max(line.bound.peak, 1e-30)), seconds
    )
    fastest = line.onward.high * days if line.onward.high is not None and math.isfinite(days) else None
    return replace(
        line,
        bound=bound if seconds > DAY else line.bound,
        onward=Onward(line.onward.best, fastest),
        widened_by=(Doubt(Ask.UNTIMED, BEHAVIOR.name), *line.widened_by),
        is_untimed=seconds > DAY,
    )


def _known(answers: ParsedAnswers) -> KnownRate | None:
    rate = answers.get(RATE)
    return KnownRate(rate, stated_over(answers.texts[RATE.name]) / DAY) if rate else None


def usual_duration(answers: ParsedAnswers) -> Span | None:
    """A rate that cannot reach the limit in a day needs no duration."""
    known = _known(answers)
    is_slow = known and known.rate.high * DAY * max(known.days, 1) < REPORTABLE_POUNDS * POUND
    return Span.exactly(DAY) if is_slow else None


KIND = EvidenceKind(
    "rate",
    "known rate",
    lambda answers, sheet: _known(answers),
    later_questions=(RATE,),
    grows_with_time=True,
)

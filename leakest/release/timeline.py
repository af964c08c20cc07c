"""When a release began, how long it ran and whether it goes on, from whichever times were given."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from leakest.questions.general import DETECTOR_TREND, DURATION, ONGOING, PRESSURE_TREND, START, STOP
from leakest.questions.items import ParsedAnswers
from leakest.questions.sheet import Sheet
from leakest.release.part_times import PartTimes
from leakest.release.time_checks import check_times, elapsed_between, is_leaking
from leakest.units.constants import DAY, MINUTE
from leakest.units.span import Span
from leakest.units.times import WATCH_ERROR, Moment, from_epoch, later, seconds_between

_NO_TIME = Span.exactly(0)
_OPEN_END = 7 * DAY


@dataclass(frozen=True)
class Timing:
    """`duration` is the first period's, and `stretch` is what the clock or the stop adds to the last period's.

    `stated` is false when `start` is only counted back. The whole release could lie `early` seconds sooner, or
    `late` seconds later. `watched_until` is when someone last said how long it had run.
    """

    start: Moment
    duration: Span | None
    ongoing: bool
    stated: bool
    early: float = 0
    late: float = 0
    stretch: float = 0
    taken_as_stopped: bool = False
    watched_until: datetime | None = None
    # The answer that was given only as "at least" or "before", so that it may have run for any longer.
    left_open_by: str = ""
    duration_is_assumed: bool = False
    # Seconds since a stated start, for a leak that goes on. Typed durations may add up to more.
    so_far: float | None = None
    # The longest that the first opening ran, where a stated start and the stop or the clock give that.
    longest: float = 0
    # From a stated start to a stated stop.
    until_stop: Span | None = None

    @property
    def start_known(self) -> Literal["time", "date", "assumed"]:
        if not self.stated or self.start.or_earlier:
            return "assumed"
        return "date" if self.start.date_only else "time"

    @property
    def duration_known(self) -> Literal["stated", "least", "assumed"]:
        if self.duration_is_assumed:
            return "assumed"
        return "least" if self.left_open_by else "stated"

    def seconds_when(self, typed: datetime, duration: Span | None) -> float | None:
        """How long it had run when an answer was typed, if it went on leaking afterwards."""
        if duration is None or self.start.date_only:
            return None
        seconds = max(seconds_between(self.start.at, typed), 0)
        watched = seconds_between(self.start.at, self.watched_until or typed)
        ran_on = self.ongoing or duration.best <= watched + MINUTE
        # Times typed together may differ by their rounding. In a short leak that ran on, a minute matters.
        margin = min(MINUTE, duration.best / 20) if self.ongoing or watched > seconds + 1 else MINUTE
        return seconds if ran_on and seconds < duration.best - margin else None


def resolve_timing(
    sheet: Sheet,
    answers: ParsedAnswers,
    now: datetime,
    *,
    parts: PartTimes,
    is_past: bool = False,
    is_at_least: bool = False,
) -> Timing:
    """Answers that contradict each other are moved to the problems.

    `is_past` is for a release whose total is already known, so that a start alone does not set a clock running.
    `is_at_least` is for a duration that was typed so.
    """
    check_times(sheet, answers, now, parts, is_past=is_past, is_at_least=is_at_least)
    ongoing = is_leaking(sheet, answers, is_past=is_past)
    start, stop, duration = answers.get(START), answers.get(STOP), answers.get(DURATION)
    if start and start.or_earlier and duration and (stop or ongoing) and not is_at_least:
        until = stop.at if stop else sheet.when_typed(DURATION.name)
        if parts.whole(duration, ongoing=ongoing).high >= seconds_between(start.at, until) - MINUTE:
            start = None  # Counting back places it better.
    if stop and answers.get(ONGOING) == "yes":
        answers.echoes[ONGOING.name] = "until the time it stopped"
    if duration and not start and (ongoing or (stop and answers.get(ONGOING) == "yes")):
        timing = _counted_from_when_typed(sheet, duration, parts, stop, now)
    elif start and stop:
        elapsed = elapsed_between(start, stop)
        is_shorter = (
            is_at_least and not parts.later_periods.high and duration and duration.best < elapsed.high
        )
        timing = _until(start, elapsed, None if is_shorter else duration, parts, ongoing=False)
        timing = replace(timing, until_stop=None if start.or_earlier else elapsed)
    elif start and ongoing and seconds_between(now, start.at) <= WATCH_ERROR:
        elapsed = elapsed_between(start, Moment(now))
        timing = replace(_until(start, elapsed, duration, parts, ongoing=True), so_far=elapsed.best)
    else:
        timing = _by_trend(sheet, answers, now, ongoing) or _by_duration(
            sheet, start, answers, parts, ongoing
        )
        if start and (is_past or start.date_only or sheet.origin != "entered"):
            # A record of the past with no length is taken to have ended within a day, or on its date.
            timing = replace(timing, late=0 if is_past and start.date_only else min(timing.late, DAY))
    timing = _with_open_ends(timing, sheet, start, stop, duration, is_at_least=is_at_least)
    has_ended = timing.duration is not None or sheet.leaking is False
    said = [sheet.when_typed(item.name) for item in (STOP, ONGOING, DURATION) if answers.has(item)]
    return replace(
        timing,
        early=timing.early + timing.start.slack,
        late=timing.late + timing.start.slack,
        taken_as_stopped=has_ended and not (timing.ongoing or answers.has(STOP, ONGOING)),
        watched_until=max(said, default=None),
    )


def _with_open_ends(
    timing: Timing,
    sheet: Sheet,
    start: Moment | None,
    stop: Moment | None,
    duration: Span | None,
    *,
    is_at_least: bool,
) -> Timing:
    """An open end is given a week's room beside other releases, and the length of the release has no limit."""
    is_pinned = start and not start.or_earlier and (stop or timing.ongoing)
    if duration and is_at_least and not is_pinned:
        until_entered = seconds_between(timing.start.at, sheet.opened_at) - duration.high
        timing = replace(
            timing, left_open_by=DURATION.name, late=max(timing.late, until_entered if not stop else 0)
        )
        if start is None:
            timing = replace(timing, early=timing.early + _OPEN_END)
    if any(moment and moment.or_earlier for moment in (start, None if start else stop)):
        timing = replace(timing, early=timing.early + _OPEN_END)
        if start and (timing.ongoing or timing.stretch or not duration):
            timing = replace(timing, left_open_by=START.name)
    return timing


def _counted_from_when_typed(
    sheet: Sheet, duration: Span, parts: PartTimes, stop: Moment | None, now: datetime
) -> Timing:
    """The duration was "so far" when it was typed, and the leak ran on."""
    typed, so_far = sheet.when_typed(DURATION.name), parts.whole(duration, ongoing=True)
    end = stop or Moment(now)
    since = seconds_between(typed, end.at)
    start = Moment(later(typed, min(since, 0) - so_far.best), end.slack, is_range=end.is_range)
    timing = Timing(start, duration, stop is None, stop is not None, early=so_far.high - so_far.best)
    if parts.later_periods.high:
        return replace(timing, stretch=max(since + end.slack, 0))
    ran_on = Span.of(max(since + end.slack * side, 0) for side in (-1, 0, 1))
    return replace(timing, duration=duration.plus(ran_on))


def _until(start: Moment, elapsed: Span, duration: Span | None, parts: PartTimes, *, ongoing: bool) -> Timing:
    periods = parts.later_periods
    if periods.high and not (duration or ongoing) and elapsed.best > periods.best:
        return Timing(start, elapsed.less(periods), False, True)
    if periods.high and (duration or not ongoing):
        timing = Timing(start, duration or elapsed, ongoing, True)
        ends = (duration or elapsed).best + periods.best
        if not ongoing:  # Periods that overrun the stop must really have come sooner.
            timing = replace(timing, early=max(ends - elapsed.high - MINUTE, 0))
        is_last_to_end = ongoing or parts.others_end.best <= ends
        if duration is None or not parts.are_periods_timed:
            return timing
        spare = elapsed.best - (ends if is_last_to_end else parts.others_end.best)
        return replace(timing, stretch=max(spare, 0), longest=elapsed.high if is_last_to_end else 0)
    if duration and not ongoing:
        return Timing(start, duration, ongoing, True)
    if duration and duration.best > elapsed.best:
        return Timing(start, replace(duration, high=max(duration.high, elapsed.high)), ongoing, True)
    return Timing(start, elapsed, ongoing, True)


def _by_trend(sheet: Sheet, answers: ParsedAnswers, now: datetime, ongoing: bool) -> Timing | None:
    start, stop, duration = answers.get(START), answers.get(STOP), answers.get(DURATION)
    trend = sheet.trends.get(PRESSURE_TREND) or sheet.trends.get(DETECTOR_TREND)
    if trend is None or not trend.dated or (duration and (start or stop)):
        return None
    first, last = (Moment(sheet.local(from_epoch(at))) for at in trend.times[[0, -1]])
    covered = elapsed_between(start or first, stop or (Moment(max(now, last.at)) if ongoing else last))
    if duration and (duration.best > covered.best or PRESSURE_TREND not in sheet.trends):
        covered = duration
    return Timing(start or first, covered if covered.best > 0 else None, ongoing, True)


def _by_duration(
    sheet: Sheet, start: Moment | None, answers: ParsedAnswers, parts: PartTimes, ongoing: bool
) -> Timing:
    stop, duration = answers.get(STOP), answers.get(DURATION)
    trend = sheet.trends.get(PRESSURE_TREND) or sheet.trends.get(DETECTOR_TREND)
    if trend and duration is None:
        duration = Span.exactly(trend.seconds)
    if start:
        # With no length, it may have run until it was entered.
        since = max(seconds_between(start.at, sheet.opened_at), 0)
        return Timing(start, duration, ongoing, True, late=0 if duration else since)
    whole = parts.whole(duration, ongoing=ongoing) if duration else _NO_TIME
    end = stop or Moment(sheet.local(sheet.opened_at))
    early = whole.high - whole.best + (0 if stop and duration else DAY)
    start = Moment(later(end.at, -whole.best), end.slack, is_range=end.is_range)
    return Timing(start, duration, ongoing, stop is not None, early, whole.best - whole.low)

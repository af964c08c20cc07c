"""What the times say taken together, and those that cannot all be true."""

from datetime import datetime, timedelta

from leakest.questions.general import DETECTOR_TREND, DURATION, ONGOING, PRESSURE_TREND, START, STOP
from leakest.questions.items import ParsedAnswers
from leakest.questions.sheet import Sheet
from leakest.release.part_times import PartTimes
from leakest.units.constants import DAY, HOUR, MINUTE
from leakest.units.display import show_duration, show_time
from leakest.units.open_times import between
from leakest.units.readers import LONGEST_DURATION
from leakest.units.span import Span
from leakest.units.times import WATCH_ERROR, Moment, seconds_between

_TREND_MARGIN = 1.1
_ROOM_CLEARS = 2 * HOUR


def check_times(
    sheet: Sheet,
    answers: ParsedAnswers,
    now: datetime,
    parts: PartTimes,
    *,
    is_past: bool,
    is_at_least: bool,
) -> None:
    """Answers that contradict each other are moved to the problems."""
    _narrow_the_start(answers)
    _refuse_contradictions(sheet, answers, now, parts, is_past=is_past, is_at_least=is_at_least)
    if not is_leaking(sheet, answers, is_past=is_past):
        _ask_where_in_the_trend(sheet, answers, parts.later_periods)


def is_leaking(sheet: Sheet, answers: ParsedAnswers, *, is_past: bool) -> bool:
    """An answer that says so, else what the log holds, else the convention for a new release."""
    if answers.has(STOP):
        return False
    if answers.has(ONGOING):
        return answers.get(ONGOING) == "yes"
    if sheet.leaking is not None:
        return sheet.leaking
    start = answers.get(START)
    has_an_end = sheet.trends or {STOP.name, DURATION.name} & sheet.answers.keys()
    return start is not None and not (start.date_only or has_an_end or is_past)


def elapsed_between(start: Moment, stop: Moment) -> Span:
    seconds, slack = seconds_between(start.at, stop.at), start.slack + stop.slack
    low, high = max(seconds - slack, 0), max(seconds + slack, 0)
    return Span(low, (low + high) / 2, high)


def _narrow_the_start(answers: ParsedAnswers) -> None:
    """It began before it stopped, however loosely that was typed."""
    start, stop = answers.get(START), answers.get(STOP)
    if start and stop and start.is_range and start.earliest < stop.latest < start.latest:
        answers.values[START.name] = between(start.earliest, stop.latest)


def _refuse_contradictions(
    sheet: Sheet,
    answers: ParsedAnswers,
    now: datetime,
    parts: PartTimes,
    *,
    is_past: bool,
    is_at_least: bool,
) -> None:
    _refuse_an_unclear_day(sheet, answers)
    start, stop, duration = answers.get(START), answers.get(STOP), answers.get(DURATION)
    if start and stop:
        elapsed = elapsed_between(start, stop)
        if elapsed.high <= 0 and not (duration and seconds_between(stop.at, start.at) < MINUTE):
            answers.refuse(STOP.name, f"must be after the start, {show_time(start.at)}")
        elif elapsed.high > LONGEST_DURATION:
            answers.refuse(STOP.name, "is more than ten years after the start; check the dates")
        elif (
            duration
            and not (parts.later_periods.high or is_at_least)
            and _ends_too_soon(duration, parts, elapsed)
        ):
            cause = f"is {show_duration(duration)}, but start to stop is {show_duration(elapsed)}; clear one of them"
            answers.refuse(DURATION.name, cause)
        elif duration and not start.or_earlier:
            _refuse_a_late_start(answers, duration, elapsed)
    elif start and duration and not start.or_earlier and is_leaking(sheet, answers, is_past=is_past):
        _refuse_a_late_start(
            answers, duration, elapsed_between(start, Moment(sheet.when_typed(DURATION.name)))
        )
    elif start and not (duration or is_past or sheet.trends):
        if seconds_between(now, start.at) > start.slack + WATCH_ERROR:
            answers.refuse(START.name, f"{show_time(start.at)} is in the future")
        elif seconds_between(start.at, now) > LONGEST_DURATION and answers.get(ONGOING) != "no":
            answers.refuse(START.name, "is more than ten years ago; check the date, or give the duration")


def _ends_too_soon(duration: Span, parts: PartTimes, elapsed: Span) -> bool:
    return parts.whole(duration, ongoing=False).high < elapsed.low - MINUTE


def _ask_where_in_the_trend(sheet: Sheet, answers: ParsedAnswers, later_periods: Span) -> None:
    """A duration alone does not say which part of a longer trend was the release."""
    start, duration = answers.get(START), answers.get(DURATION)
    trend = sheet.trends.get(PRESSURE_TREND) or sheet.trends.get(DETECTOR_TREND)
    is_placed = answers.has(STOP) or (start and not start.date_only) or START.name in answers.problems
    if is_placed or duration is None or trend is None or not trend.dated:
        return
    longest = _TREND_MARGIN * (duration.high + later_periods.high) + MINUTE
    # A detector's trend may run on while the room clears, if its peak lies within the duration.
    peaks_in_time = trend.times[trend.values.argmax()] - trend.times[0] <= longest
    if PRESSURE_TREND not in sheet.trends and peaks_in_time:
        longest += _ROOM_CLEARS
    if trend.seconds > longest:
        answers.refuse(
            START.name,
            f"is needed, with its time: the trend covers {show_duration(trend.seconds)}, but it leaked for "
            f"{show_duration(duration)}. 'leakest trend FILE' shows where the release may be",
        )


def _refuse_an_unclear_day(sheet: Sheet, answers: ParsedAnswers) -> None:
    """A leak that is logged as running may have stopped at that time on any day since."""
    stop, typed = answers.get(STOP), sheet.when_typed(STOP.name)
    if not (sheet.leaking and stop and stop.day_assumed):
        return
    days = (seconds_between(stop.at, typed) + WATCH_ERROR) // DAY
    if days >= 1:
        latest = stop.at + timedelta(days=days)
        answers.refuse(
            STOP.name,
            f"which day? That could be {stop.at:%Y-%m-%d %H:%M} or {latest:%Y-%m-%d %H:%M}; type it with its date",
        )


def _refuse_a_late_start(answers: ParsedAnswers, duration: Span, since_start: Span) -> None:
    """Of two answers that disagree, the one that means more ammonia is kept meanwhile."""
    if duration.low > since_start.high + MINUTE:
        cause = (
            f"allows only {show_duration(since_start)}, but it leaked for {show_duration(duration)}; "
            "clear one of them"
        )
        answers.refuse(START.name, cause)

"""Choosing the part of a trend file that is the release."""

import re
from dataclasses import replace
from datetime import datetime

import numpy as np

from leakest.errors import InputError
from leakest.questions.general import DURATION, START, STOP
from leakest.questions.sheet import Sheet
from leakest.questions.trend import Trend
from leakest.release.edits import corrected
from leakest.units.constants import DAY, MINUTE
from leakest.units.display import figure
from leakest.units.readers import read_duration
from leakest.units.times import from_epoch, later, read_time

FROM, TO = "from", "to"
_LENGTH_OF_TIME = re.compile(r"\d{1,3}(?:\.\d*)?|[\d. ]+(?:s|sec|m|mins?|minutes?|h|hrs?|hours?|d|days?)")


def edge_text(trend: Trend, seconds: float, sheet: Sheet) -> str:
    """As `edge_at` reads it."""
    return (
        f"{sheet.local(from_epoch(seconds)):%Y-%m-%d %H:%M}" if trend.dated else f"{seconds / MINUTE:g} min"
    )


def edge_at(trend: Trend, text: str, sheet: Sheet) -> float:
    """An end of the stretch, in the trend's own seconds: a length of time into the file, or a time in it."""
    if not trend.dated or _LENGTH_OF_TIME.fullmatch(text.lower()):
        return float(trend.times[0] + read_duration(text).best)
    first, last = (sheet.local(from_epoch(trend.times[end])) for end in (0, -1))
    # A time of day is the one nearest to the file, though it lie a little before or after it.
    margin = max(DAY - trend.seconds, 0) / 2
    return read_time(text, later(last, margin), after=later(first, -margin)).at.timestamp()


def require_a_stretch(trend: Trend, first: float | None, last: float | None, sheet: Sheet) -> None:
    whole = " to ".join(edge_text(trend, trend.times[end], sheet) for end in (0, -1))
    if first is not None and first >= trend.times[-1]:
        raise InputError(f"is after the last reading; the file runs from {whole}", FROM)
    if last is not None and last <= trend.times[0]:
        raise InputError(f"is before the first reading; the file runs from {whole}", TO)
    if first is not None and last is not None and last <= first:
        raise InputError("must be later than the beginning", TO)
    if not trend.dated and last is not None and last > trend.times[-1] + MINUTE:
        raise InputError(f"is after the last reading; the file runs from {whole}", TO)


def _cut(trend: Trend, first: float, last: float) -> Trend:
    """Each end takes the higher of the line between its neighbours and the reading that was held until then."""
    inside = (trend.times > first) & (trend.times < last)
    held = trend.values[np.searchsorted(trend.times, (first, last), "right") - 1]
    ends = np.maximum(np.interp((first, last), trend.times, trend.values), held)
    flaws = tuple(
        replace(flaw, stretches=tuple((begins - first, over - first) for begins, over in flaw.stretches))
        for flaw in trend.flaws
    )
    note = (
        f"Only minutes {figure(first / MINUTE, 5)} to {figure(last / MINUTE, 5)} of its "
        f"{figure(trend.seconds / MINUTE, 5)} were chosen."
    )
    return replace(
        trend,
        times=np.concatenate([[first], trend.times[inside], [last]]) - first,
        values=np.concatenate([ends[:1], trend.values[inside], ends[1:]]),
        notes=(*trend.notes, note),
        flaws=flaws,
    )


def with_stretch(
    sheet: Sheet, name: str, trend: Trend, first: float | None, last: float | None, now: datetime
) -> Sheet:
    """A dated trend is kept whole, and the stretch is the release's start and stop. One with no dates is cut."""
    require_a_stretch(trend, first, last, sheet)
    if trend.dated:
        edges = {START.name: first, STOP.name: last}
        times = {
            key: sheet.local(from_epoch(at)).isoformat(" ", "seconds")
            for key, at in edges.items()
            if at is not None
        }
        if len(times) == len(edges):
            times[DURATION.name] = ""
        sheet = corrected(sheet, times, now) if times else sheet
    elif first is not None or last is not None:
        trend = _cut(trend, first or 0, trend.seconds if last is None else last)
    return replace(sheet, trends={**sheet.trends, name: trend})

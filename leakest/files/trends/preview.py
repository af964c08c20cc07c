"""A trend file as it is understood, as plain data for a screen, a page or JSON."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from itertools import pairwise

import numpy as np

from leakest.errors import InputError
from leakest.files.trends.findings import Findings, Reason, Role
from leakest.files.trends.stretch import likely_stretch
from leakest.files.trends.units import Measure
from leakest.questions.trend import Trend
from leakest.release.doubts import Doubt
from leakest.release.trend_doubts import file_doubts
from leakest.units.constants import MINUTE, PPM, PSI
from leakest.units.times import from_epoch

_MOST_STRETCHES = 500
_MOST_ROWS_NAMED = 20


@dataclass(frozen=True)
class RowsLeftOut:
    """`rows` are the first of them, numbered as a spreadsheet shows them."""

    reason: Reason
    count: int
    rows: Sequence[int]


@dataclass(frozen=True)
class Shown:
    """The readings in `unit`, psig or ppm, at minutes from the first. A long trend is thinned, keeping its peaks.

    `first` and `last` are None where the file has no dates.
    """

    unit: str
    minutes: Sequence[float]
    values: Sequence[float]
    count: int
    first: datetime | None
    last: datetime | None


@dataclass(frozen=True)
class Suggestion:
    """Where the release seems to be, in whole minutes. `others` more stretches stand out too."""

    from_minute: float
    to_minute: float
    start: datetime | None
    stop: datetime | None
    others: int


@dataclass(frozen=True)
class TrendPreview:
    """It has either a `question`, whose field says which answer is wanted, or the `trend` and its `readings`.

    `name` is the sheet's name for the trend. Any of `column_choices` or `tag_choices` can be given as that answer.
    """

    name: str
    source: str
    columns: Sequence[tuple[str, Role]]
    column_choices: Sequence[str]
    tag_choices: Sequence[str]
    column: str | None
    tag: str | None
    unit: str | None
    question: InputError | None
    trend: Trend | None = None
    readings: Shown | None = None
    left_out: Sequence[RowsLeftOut] = ()
    doubts: Sequence[Doubt] = ()
    suggestion: Suggestion | None = None


def preview_of(findings: Findings, source: str, zone: tzinfo) -> TrendPreview:
    trend, measure = findings.trend, findings.measure
    return TrendPreview(
        measure.field,
        source,
        findings.columns,
        findings.column_choices,
        findings.tag_choices,
        findings.column,
        findings.tag,
        findings.unit,
        findings.question,
        trend,
        _shown(trend, measure, zone) if trend else None,
        _left_out(findings) if trend else (),
        file_doubts(trend, measure.field) if trend else (),
        _suggestion(trend, measure, zone) if trend else None,
    )


def _moment(trend: Trend, seconds: float, zone: tzinfo) -> datetime | None:
    return from_epoch(round(seconds)).astimezone(zone) if trend.dated else None


def _shown(trend: Trend, measure: Measure, zone: tzinfo) -> Shown:
    times, values = trend.times, trend.values
    kept = list(range(len(times))) if len(times) <= 2 * _MOST_STRETCHES else _extremes(trend)
    unit, size = ("ppm", PPM) if measure.zero_is_usual else ("psig", PSI)
    return Shown(
        unit,
        np.round((times[kept] - times[0]) / MINUTE, 5).tolist(),
        (np.round((values[kept] - measure.rest) / size, 4) + 0.0).tolist(),
        len(times),
        _moment(trend, times[0], zone),
        _moment(trend, times[-1], zone),
    )


def _extremes(trend: Trend) -> list[int]:
    kept = {0, len(trend.times) - 1}
    edges = np.searchsorted(trend.times, np.linspace(trend.times[0], trend.times[-1], _MOST_STRETCHES + 1))
    for first, after in pairwise(edges.tolist()):
        if len(stretch := trend.values[first:after]):
            kept |= {first + int(stretch.argmin()), first + int(stretch.argmax())}
    return sorted(kept)


def _left_out(findings: Findings) -> list[RowsLeftOut]:
    found = []
    for reason in Reason:
        if pieces := [each.rows for each in findings.left_out if each.reason is reason]:
            rows = np.sort(np.concatenate(pieces))
            found.append(RowsLeftOut(reason, len(rows), rows[:_MOST_ROWS_NAMED].tolist()))
    return found


def _suggestion(trend: Trend, measure: Measure, zone: tzinfo) -> Suggestion | None:
    if (stretch := likely_stretch(trend, measure)) is None:
        return None
    begins, ends = math.floor(stretch.begins / MINUTE) * MINUTE, math.ceil(stretch.ends / MINUTE) * MINUTE
    first = float(trend.times[0])
    return Suggestion(
        (begins - first) / MINUTE,
        (ends - first) / MINUTE,
        _moment(trend, begins, zone),
        _moment(trend, ends, zone),
        stretch.others,
    )

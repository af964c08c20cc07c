"""Another opening, set against the release's stop or its running clock."""

from dataclasses import replace
from datetime import datetime

from leakest.questions.general import DURATION
from leakest.release.model import Opening
from leakest.release.parts import Part, floors
from leakest.release.timeline import Timing
from leakest.units.constants import MINUTE
from leakest.units.span import Span
from leakest.units.times import seconds_between

# An opening that ends nearer than this to when its record was opened may have been typed as "so far".
_CLEARLY_BEFORE = 15 * MINUTE


def beside_the_first(
    opening: Opening, part: Part, first: Opening, timing: Timing, entered_at: datetime
) -> Opening:
    if len(opening.periods) > 1:
        return opening
    if DURATION.name not in part.answers.texts:
        end = first.ends if timing.ongoing else timing.until_stop
        return _until(opening, end, ongoing=timing.ongoing) if end else opening
    if not timing.ongoing or opening.delay is None or floors(part.answers):
        return opening
    entered = seconds_between(timing.start.at, entered_at) - timing.late
    return replace(opening, has_ended=opening.ends.high <= entered - _CLEARLY_BEFORE)


def _until(opening: Opening, end: Span, *, ongoing: bool) -> Opening:
    """With no duration of its own, it goes on while the release does, and no longer."""
    (period,), delay = opening.periods, opening.delay or Span.exactly(0)
    left = Span(max(end.low - delay.high, 0), end.best - delay.best, end.high - delay.low)
    if period.duration is None or left.best <= 0 or (left.best >= period.duration.best and not ongoing):
        return opening
    return replace(opening, periods=(replace(period, duration=left),))

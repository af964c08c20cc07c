"""Another opening, set against the release's stop or its running clock."""

from dataclasses import replace
from datetime import datetime
from itertools import compress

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
    openings: list[Opening], parts: list[Part], timing: Timing, entered_at: datetime
) -> list[Opening]:
    """`parts` are those of the openings after the first."""
    first, *others = openings
    is_timed = [DURATION.name in part.answers.texts for part in parts]
    ends = Span.greatest([first.ends, *(each.ends for each in compress(others, is_timed))])
    entered = seconds_between(timing.start.at, entered_at) - timing.late
    placed = [first]
    for opening, part, has_its_own in zip(others, parts, is_timed, strict=True):
        if len(opening.periods) > 1:
            placed.append(opening)
        elif has_its_own:
            is_placed = timing.ongoing and opening.delay is not None and not floors(part.answers)
            placed.append(
                replace(opening, has_ended=is_placed and opening.ends.high <= entered - _CLEARLY_BEFORE)
            )
        else:
            # With no stop and no clock, nothing cuts it short of the first's duration.
            unstopped = ends if timing.ongoing else Span.greatest([ends, opening.ends])
            placed.append(_until(opening, timing.until_stop or unstopped))
    return placed


def _until(opening: Opening, end: Span) -> Opening:
    """With no duration of its own, it goes on while the release does."""
    (period,), left = opening.periods, end.less(opening.delay or Span.exactly(0))
    if period.duration is None or left.best <= 0:
        return opening
    return replace(opening, periods=(replace(period, duration=left),))

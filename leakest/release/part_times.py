"""How the typed lengths of a release's parts bear on its timeline."""

from contextlib import suppress
from dataclasses import dataclass

from leakest.errors import InputError
from leakest.questions.general import DELAY, DURATION
from leakest.questions.items import Answers
from leakest.questions.sheet import Sheet
from leakest.units.open_ends import closed
from leakest.units.readers import read_duration
from leakest.units.span import Span

_NO_TIME = Span.exactly(0)


@dataclass(frozen=True)
class PartTimes:
    """`later_periods` is how long the first opening went on after its first period.

    `others_end` is when the last of the other openings with a duration of its own ended, from the start.
    `others_delay` is the longest delay of those that take the first opening's duration.
    """

    later_periods: Span = _NO_TIME
    others_end: Span = _NO_TIME
    others_delay: Span = _NO_TIME
    are_periods_timed: bool = True

    @classmethod
    def of(cls, sheet: Sheet) -> "PartTimes":
        first, *others = _by_opening(sheet)
        timed = [_length(parts) for parts in others if DURATION.name in parts[0]]
        untimed = [_length(parts) for parts in others if DURATION.name not in parts[0]]
        return cls(
            _length(first),
            Span.greatest([_NO_TIME, *timed]),
            Span.greatest([_NO_TIME, *untimed]),
            all(DURATION.name in part for part in first),
        )

    def whole(self, duration: Span, *, ongoing: bool) -> Span:
        """The release's length, from its first period's."""
        alongside = _NO_TIME if ongoing else duration.plus(self.others_delay)
        return Span.greatest([duration.plus(self.later_periods), self.others_end, alongside])


def _by_opening(sheet: Sheet) -> list[list[Answers]]:
    openings: list[list[Answers]] = [[]]
    for part in sheet.parts:
        if part["kind"] == "opening":
            openings.append([])
        if part["kind"] != "residual":
            openings[-1].append(part)
    return openings


def _length(parts: list[Answers]) -> Span:
    total = _NO_TIME
    for part in parts:
        for name in (DELAY.name, DURATION.name):
            with suppress(InputError, KeyError):  # It is reported when the part is read.
                total = total.plus(read_duration(closed(part[name]).text))
    return total

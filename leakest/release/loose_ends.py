"""Doubts that the answers raise by themselves, before anything is worked out."""

from collections.abc import Container, Iterator
from dataclasses import replace

from leakest.questions.conditions import BEHAVIOR, OPEN_FRACTION
from leakest.questions.general import DELAY, DURATION
from leakest.questions.items import ParsedAnswers, read_form
from leakest.questions.sheet import Sheet
from leakest.release import parts
from leakest.release.doubts import Ask, Doubt, missing
from leakest.release.evidence.totals import Measured
from leakest.release.leaks.catalog import SIZES, kind_of
from leakest.release.model import Opening, Release
from leakest.release.refinements import RELEASE_ITEMS
from leakest.release.timeline import Timing
from leakest.units.constants import DAY


def _label(name: str, answers: ParsedAnswers) -> dict[str, str]:
    return {"label": RELEASE_ITEMS[name].given(answers.values).label if name in RELEASE_ITEMS else name}


def floors_in(answers: ParsedAnswers, read_parts: tuple[parts.Part, ...], timing: Timing) -> Iterator[Doubt]:
    names = (parts.floors(answers) - {DURATION.name}) | {timing.left_open_by} - {""}
    for name in sorted(names):
        yield Doubt(Ask.OPEN_END, name, _label(name, answers))
    for part in read_parts:
        for name in sorted(parts.floors(part.answers)):
            yield Doubt(Ask.OPEN_END, name, _label(name, part.answers), part.name)


def overtaken(sheet: Sheet, answers: ParsedAnswers, release: Release) -> Iterator[Doubt]:
    """An amount that was typed while it still ran is only the least that came out."""
    if release.first.leak.goes_on_unseen and not release.timing.ongoing:
        for item in kind_of(answers.values).shown_by:
            if Measured(item, sheet.when_typed(item.name)).gap(release):
                yield Doubt(Ask.RAN_ON, item.name, {"label": item.label})


def unclear_timing(
    sheet: Sheet, answers: ParsedAnswers, read_parts: tuple[parts.Part, ...], release: Release
) -> Iterator[Doubt]:
    timing, first = release.timing, release.openings[0]
    if not (timing.ongoing or timing.until_stop):
        for part in read_parts:
            if _may_have_begun_after(part, first) and DURATION.name not in part.answers.texts:
                yield Doubt(Ask.DURATION, DURATION.name).about(part.name)
    if timing.ongoing and len(first.periods) > 1 and not answers.has(DURATION):
        yield missing(
            DURATION.name, "how long the first period lasted, so that the clock can run on the last"
        )
    if release.is_steady and release.ends.high > DAY and _has_an_unused_share(sheet, answers):
        yield Doubt(Ask.STEADY_YET_SHARED, BEHAVIOR.name)


def _may_have_begun_after(part: parts.Part, first: Opening) -> bool:
    delay = part.answers.get(DELAY)
    return delay is not None and delay.high >= first.ends.low


def _has_an_unused_share(sheet: Sheet, answers: ParsedAnswers) -> bool:
    if OPEN_FRACTION.name not in answers.unused:
        return False
    asked_anyway = replace(OPEN_FRACTION, applies=lambda values: True)
    share = read_form([asked_anyway], sheet.answers, sheet.opened_at).get(OPEN_FRACTION)
    return share is not None and share.low < 1


def unused_sizes(answers: ParsedAnswers, presets: Container[str] = ()) -> list[Doubt]:
    """A size that the kind of leak has no use for may be the larger leak."""
    kind = kind_of(answers.values)
    names = (name for name in answers.unused if name in SIZES and name not in presets and not kind.own(name))
    return [Doubt(Ask.NOT_USED, name, {"label": RELEASE_ITEMS[name].label}) for name in names]


def correction(name: str) -> Doubt:
    return Doubt(Ask.CORRECT, name, {"label": RELEASE_ITEMS[name].label if name in RELEASE_ITEMS else name})

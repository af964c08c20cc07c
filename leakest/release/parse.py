"""From a sheet of typed answers to a typed release. A bad answer becomes a problem to show, not an exception."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from leakest.physics.atmosphere import atmospheric_pressure
from leakest.questions.conditions import INVENTORY, PRESSURE, STATE, State
from leakest.questions.general import DELAY, DRILL, DURATION, ELEVATION, NAME, START
from leakest.questions.items import Context, ParsedAnswers
from leakest.questions.kinds import is_a_reason
from leakest.questions.sheet import Sheet
from leakest.questions.weather import DOWNWIND_ANSWERS
from leakest.release import parts, plausibility
from leakest.release.bare_numbers import unclear_numbers
from leakest.release.doubts import Doubt
from leakest.release.evidence import rate
from leakest.release.evidence.base import Evidence
from leakest.release.evidence.catalog import EVIDENCE_KINDS, FIGURE, FIGURE_REASON
from leakest.release.evidence.downwind import DownwindReading
from leakest.release.evidence.place import by_place
from leakest.release.evidence.quantity import QUANTITY
from leakest.release.evidence.room.answers import Room
from leakest.release.fate import Fate
from leakest.release.leaks.base import Spill
from leakest.release.leaks.catalog import LEAK, LEAK_KINDS
from leakest.release.leaks.trapped import Trapped
from leakest.release.loose_ends import correction, floors_in, overtaken, unclear_timing, unused_sizes
from leakest.release.model import Opening, Period, Release
from leakest.release.other_openings import beside_the_first
from leakest.release.part_times import PartTimes
from leakest.release.parts import Part
from leakest.release.refinements import PART_ITEMS, PART_LABELS, RELEASE_ITEMS
from leakest.release.timeline import Timing, resolve_timing
from leakest.release.weather import impossible_weather
from leakest.units.constants import HOUR, MINUTE, SEA_LEVEL_PRESSURE
from leakest.units.display import System, show_time
from leakest.units.span import Span
from leakest.units.times import seconds_between


@dataclass(frozen=True)
class FigureOfRecord:
    source: str
    reason: str

    @property
    def sets_others_aside(self) -> bool:
        return is_a_reason(self.reason)


@dataclass(frozen=True)
class ParsedSheet:
    """`answers` and `parts` are for echoing. Everything that is worked out comes from the typed fields.

    `floors` are the answers that were given only as "at least".
    """

    sheet: Sheet
    answers: ParsedAnswers
    parts: tuple[Part, ...]
    release: Release
    leak_kind: str | None
    evidence: tuple[Evidence, ...]
    room: Room
    fate: Fate
    of_record: FigureOfRecord | None
    is_drill: bool
    doubts: tuple[Doubt, ...]
    floors: tuple[Doubt, ...]
    warnings: tuple[str, ...]

    @property
    def is_unseen(self) -> bool:
        """Nothing has been said of the leak itself."""
        return self.leak_kind is None or LEAK_KINDS[self.leak_kind].is_unseen

    @property
    def problems(self) -> dict[str, str]:
        of_parts = {
            f"part {number} {name}": cause
            for number, part in enumerate(self.parts, 1)
            for name, cause in part.answers.problems.items()
        }
        return self.answers.problems | of_parts

    @property
    def weather_is_evidence(self) -> bool:
        """Otherwise it bears only on the distance, and never on the verdict."""
        return any(isinstance(each, DownwindReading) for each in self.evidence)


def parse_sheet(sheet: Sheet, now: datetime, system: System = "us") -> ParsedSheet:
    now = sheet.local(now)
    answers, context = _read_answers(sheet, now, system)
    timing = _timing(sheet, answers, now)
    whole = ParsedAnswers(
        {**answers.values, DURATION.name: timing.duration} if timing.duration else answers.values
    )
    read_parts = tuple(_read_parts(sheet, whole, context))
    release, evidence = _release(sheet, whole, read_parts, timing), _evidence(answers, sheet)
    source, reason = answers.get(FIGURE), answers.get(FIGURE_REASON)
    parsed = ParsedSheet(
        sheet,
        answers,
        read_parts,
        release,
        answers.get(LEAK),
        evidence,
        Room.read(answers),
        Fate.read(answers),
        FigureOfRecord(source, reason) if source and reason else None,
        answers.get(DRILL) == "yes",
        (),
        (*floors_in(answers, read_parts, timing), *overtaken(sheet, answers, release)),
        tuple(dict.fromkeys(_warnings(answers, read_parts, evidence, timing, now))),
    )
    doubts = [
        *map(correction, parsed.problems),
        *unused_sizes(answers, sheet.presets),
        *unclear_timing(sheet, answers, read_parts, release),
    ]
    doubts += [doubt.about(part.name) for part in read_parts for doubt in unused_sizes(part.answers)]
    if system == "si":
        doubts += unclear_numbers(answers, sheet.presets)
        doubts += [
            doubt.about(part.name) for part in read_parts for doubt in unclear_numbers(part.answers, ())
        ]
    if not parsed.weather_is_evidence:
        doubts = [doubt for doubt in doubts if doubt.answer not in DOWNWIND_ANSWERS]
    return replace(parsed, doubts=tuple(doubts))


def _timing(sheet: Sheet, answers: ParsedAnswers, now: datetime) -> Timing:
    leak = parts.period_of(answers).leak
    resolve = partial(
        resolve_timing,
        parts=PartTimes.of(sheet),
        is_past=answers.has(QUANTITY) or (isinstance(leak, Spill) and not sheet.parts),
        is_at_least=DURATION.name in parts.floors(answers),
    )
    timing, usual = resolve(sheet, answers, now), leak.usual_duration
    if usual and timing.duration and timing.left_open_by:
        return replace(timing, duration=replace(timing.duration, high=max(timing.duration.high, usual.high)))
    if not (answers.has(LEAK) or sheet.parts):
        usual = rate.usual_duration(answers)
    if timing.duration or usual is None:
        return timing
    if answers.has(START):
        longest = max(timing.late, MINUTE)
        usual = Span(0, min(usual.best, longest / 2), longest)
    assumed = resolve(sheet, ParsedAnswers(answers.values | {DURATION.name: usual}), now)
    return replace(assumed, duration_is_assumed=True)


def _read_answers(sheet: Sheet, now: datetime, system: System) -> tuple[ParsedAnswers, Context]:
    answers = ParsedAnswers(dict(sheet.trends))
    answers.read(ELEVATION, sheet.answers.get(ELEVATION.name, ""), Context(now, system=system))
    elevation = answers.get(ELEVATION)
    atmosphere = atmospheric_pressure(elevation.best) if elevation else SEA_LEVEL_PRESSURE
    answers.values[parts.ATMOSPHERE] = atmosphere
    context = Context(now, answers.values, atmosphere, system)
    typed_at = {name: sheet.when_typed(name) for name in sheet.answers}
    texts, moved = by_place(sheet.answers)
    parts.read_items(answers, RELEASE_ITEMS.values(), texts, context, typed_at)
    for typed_as, read_as in moved.items():
        if read_as in answers.problems:
            answers.problems[typed_as] = answers.problems.pop(read_as)
        else:
            answers.echoes[typed_as] = answers.echoes.get(read_as, "")
    faults = [*plausibility.impossible(parts.period_of(answers))]
    faults += [fault for evidence in _evidence(answers, sheet) for fault in evidence.faults()]
    if answers.has(FIGURE) and not answers.has(FIGURE_REASON):
        faults.append((FIGURE.name, "needs a reason: say why this is the figure of record (figure_reason)"))
    if sheet.leaking is None and sheet.origin == "entered":
        # The record of a logged or imported incident takes any weather, so there it is only a warning.
        faults += impossible_weather(answers)
    for name, cause in faults:
        answers.refuse(name, cause)
    return answers, context


def _evidence(answers: ParsedAnswers, sheet: Sheet) -> tuple[Evidence, ...]:
    return tuple(found for kind in EVIDENCE_KINDS if (found := kind.read(answers, sheet)))


def _read_parts(sheet: Sheet, first: ParsedAnswers, context: Context) -> Iterator[Part]:
    previous = first
    for number, typed in enumerate(sheet.parts, 1):
        kind = typed["kind"]
        answers = ParsedAnswers(parts.inherited(kind, first if kind == "opening" else previous, typed))
        parts.read_items(answers, PART_ITEMS[kind], typed, replace(context, values=answers.values), {})
        for name, cause in list(plausibility.impossible(parts.period_of(answers))):
            answers.refuse(name, cause)
        name = answers.get(NAME) or f"{PART_LABELS[kind]} (part {number})"
        yield Part(kind, name, answers, kind == "period" and parts.goes_on_emptying(previous, typed))
        if kind != "residual":
            previous = answers


def _release(sheet: Sheet, first: ParsedAnswers, read_parts: tuple[Part, ...], timing: Timing) -> Release:
    is_preset = STATE.name in sheet.presets
    openings, residuals = [Opening((_trusting(parts.period_of(first), is_preset),))], []
    for part in read_parts:
        answers = part.answers
        if part.kind == "residual":
            residuals.append(parts.residual_of(answers, part.name))
            continue
        is_preset = STATE.name not in answers.texts and (
            is_preset or (part.kind == "opening" and STATE.name in sheet.presets)
        )
        period = _trusting(parts.period_of(answers, part.name), is_preset)
        if part.kind == "opening":
            if PRESSURE.name not in answers.texts:
                period = _at_its_own_setting(period)
            openings.append(Opening((period,), answers.get(DELAY), answers.get(INVENTORY)))
            continue
        own_inventory = None if part.goes_on_emptying else answers.get(INVENTORY)
        period = replace(period, goes_on_emptying=part.goes_on_emptying, inventory=own_inventory)
        openings[-1] = replace(openings[-1], periods=(*openings[-1].periods, period))
    openings[0] = _stretched(openings[0], timing)
    of_openings = [part for part in read_parts if part.kind == "opening"]
    openings = beside_the_first(openings, of_openings, timing, sheet.opened_at)
    # The pounds in a trapped section are its own, and do not cap what else leaked.
    is_one_parts = read_parts and isinstance(openings[0].periods[0].leak, Trapped)
    inventory = None if is_one_parts else first.get(INVENTORY)
    return Release(timing, tuple(openings), tuple(residuals), inventory, INVENTORY.name in sheet.presets)


def _trusting(period: Period, state_is_preset: bool) -> Period:
    """A preset relief valve is only taken to pass vapor, which is what a blank means too."""
    if state_is_preset and not period.leak.trusts_preset_state and period.conditions.state is State.VAPOR:
        return replace(period, conditions=replace(period.conditions, state=None))
    return period


def _at_its_own_setting(period: Period) -> Period:
    """A valve that is set above the pressure that it inherited lifted at its own."""
    own, inherited = period.leak.usual_pressure, period.pressure
    is_higher = period.leak.cycles and own and inherited and own.best > inherited.best
    return replace(period, pressure=None, end_pressure=None) if is_higher else period


def _stretched(opening: Opening, timing: Timing) -> Opening:
    """The last period runs on to the stop or the clock, so it is longest when the earlier ones are shortest."""
    *earlier, last = opening.periods
    if not earlier or last.duration is None:
        return opening
    duration = last.duration.plus(Span.exactly(timing.stretch))
    left = timing.longest - replace(opening, periods=tuple(earlier)).ends.low
    if (more := left - duration.high) > 1:
        duration = replace(duration, low=max(duration.low - more, last.duration.low), high=left)
    return replace(opening, periods=(*earlier, replace(last, duration=duration)))


def _warnings(
    answers: ParsedAnswers,
    read_parts: tuple[Part, ...],
    evidence: tuple[Evidence, ...],
    timing: Timing,
    now: datetime,
) -> Iterator[str]:
    for each in (answers, *(part.answers for part in read_parts)):
        yield from plausibility.unlikely(parts.period_of(each), each.get(DURATION), each.get(INVENTORY))
        for name in each.unused:
            yield f"Not used, as it does not apply to the other answers: {name.replace('_', ' ')}."
    for found in evidence:
        yield from found.warnings()
    if seconds_between(now, timing.start.at) > timing.start.slack + HOUR / 4:
        yield f"The start, {show_time(timing.start.at)}, is in the future. Check it."

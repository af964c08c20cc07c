"""Changing a sheet's answers: what a new answer replaces, stopping the clock, and two people's changes."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from itertools import takewhile

from leakest.errors import InputError
from leakest.questions.conditions import LENGTH
from leakest.questions.general import DURATION, ONGOING, START, STOP
from leakest.questions.items import Answers, read_form
from leakest.questions.sheet import Sheet
from leakest.questions.weather import SKY, STABILITY, WIND_SPEED
from leakest.release.evidence.catalog import MEASURED
from leakest.release.evidence.downwind import DOWNWIND_DISTANCE, DOWNWIND_PPM, SAME_WEATHER
from leakest.release.evidence.place import READING
from leakest.release.leaks.catalog import LEAK, SIZES, sizes_of_their_own
from leakest.release.leaks.oil import OIL
from leakest.release.parse import parse_sheet
from leakest.units.constants import MINUTE
from leakest.units.open_ends import closed
from leakest.units.span import Span

_TIMES = {START.name, STOP.name, DURATION.name}
# Their meaning hangs on when they were typed.
_ANCHORED = (START.name, STOP.name, "fans_on")
_AMOUNTS = (*MEASURED, OIL.name)


def _says_leaking(changes: Answers) -> bool | None:
    said = read_form([ONGOING], changes, datetime.min).get(ONGOING)
    return None if said is None else said == "yes"


def _given(changes: Answers) -> set[str]:
    return {name for name, text in changes.items() if text.strip()}


def superseded(earlier: Answers, changes: Answers, *, parts: Iterable[Answers]) -> set[str]:
    """The earlier answers that new ones replace, as a sheared line replaces a hole."""
    given = _given(changes)
    dropped: set[str] = set()
    if sizes := sizes_of_their_own(given, earlier):
        dropped |= sizes_of_their_own(SIZES, {**earlier, **changes})
        if not sizes <= earlier.keys():
            dropped.add(LEAK.name)
            if earlier.keys() & set(SIZES):
                dropped.add(LENGTH.name)  # A wall's thickness is not a run of pipe.
    if _says_leaking(changes):
        dropped.add(STOP.name)
    # With later periods, the duration is the first one's and the stop is the last one's.
    if given & _TIMES and given | earlier.keys() >= _TIMES and _last_period(parts) is None:
        dropped.add(STOP.name if DURATION.name in given else DURATION.name)
    return dropped


def _last_period(parts: Iterable[Answers]) -> int | None:
    """Where the first opening's last period stands among the parts, if it has a later one."""
    own = takewhile(lambda pair: pair[1]["kind"] != "opening", enumerate(parts))
    return max((index for index, part in own if part["kind"] == "period"), default=None)


def typed_over(sheet: Sheet, changes: Answers, now: datetime) -> Sheet:
    """Change answers. None of them starts or stops the leak unless it says so, and no time on the clock is lost."""
    if ONGOING.name in changes and not _says_leaking(changes):
        sheet = _with_clock_read(sheet, changes, now)
    if _says_leaking(changes):
        changes = {STOP.name: "", **changes}
    clears_stop = STOP.name in sheet.answers and STOP.name in changes.keys() - _given(changes)
    if (
        clears_stop
        and sheet.leaking is False
        and ONGOING.name not in changes
        and _says_leaking(sheet.answers)
    ):
        # That "yes" held until the stop, and a duration typed with it was only "so far".
        changes = {ONGOING.name: "", DURATION.name: "", **changes}
    return sheet.with_answers({**_about_the_reading(sheet, changes), **changes}, now)


def _about_the_reading(sheet: Sheet, changes: Answers) -> dict[str, str]:
    """A reading downwind belongs with the weather that it was logged in."""
    if changes.keys() & {DOWNWIND_PPM.name, READING}:
        return {SAME_WEATHER.name: ""}
    is_changed = any(
        item.name in changes and sheet.answers.get(item.name, changes[item.name]) != changes[item.name]
        for item in (WIND_SPEED, SKY, STABILITY)
    )
    # A class outranks a sky, so a new one changes the weather too.
    is_changed = is_changed or (
        STABILITY.name in _given(changes) - sheet.answers.keys() and SKY.name in sheet.answers
    )
    is_logged = sheet.leaking is not None
    return (
        {SAME_WEATHER.name: "no"}
        if is_changed and is_logged and DOWNWIND_DISTANCE.name in sheet.answers
        else {}
    )


def corrected(
    sheet: Sheet, changes: Answers, now: datetime, parts: tuple[Answers, ...] | None = None
) -> Sheet:
    """The same, dropping the earlier answers that the new ones replace. `parts` replace the sheet's."""
    if _says_leaking(changes) and STOP.name in _given(changes):
        raise InputError("says it is still leaking, but there is a stop time; give one of them", ONGOING.name)
    if (
        sheet.leaking
        and parts == sheet.parts
        and changes.get(DURATION.name) == sheet.answers.get(DURATION.name)
    ):
        # The same file again. Its durations were "so far", and the clock has run on since.
        changes, parts = {name: text for name, text in changes.items() if name != DURATION.name}, None
    dropped = superseded(sheet.answers, changes, parts=sheet.parts if parts is None else parts)
    sheet = typed_over(sheet, dict.fromkeys(dropped, "") | dict(changes), now)
    return sheet if parts is None else replace(sheet, parts=parts)


def stopped_now(sheet: Sheet, now: datetime) -> Sheet:
    """It has stopped: fix the duration where the clock stands."""
    changes = {ONGOING.name: "", STOP.name: "now"}
    if parse_sheet(sheet, now).answers.has(START) and _last_period(sheet.parts) is None:
        changes[DURATION.name] = ""
    return typed_over(sheet, changes, now)


def _in_minutes(seconds: Span, *, is_floor: bool) -> str:
    ends = dict.fromkeys(f"{end / MINUTE:.2f}".rstrip("0").rstrip(".") for end in (seconds.low, seconds.high))
    return f"{'at least ' if is_floor else ''}{' to '.join(ends)} min"


def _with_clock_read(sheet: Sheet, changes: Answers, now: datetime) -> Sheet:
    """Write the running clock into the answers, before it is turned off."""
    parsed = parse_sheet(sheet, now)
    timing, typed, last = parsed.release.timing, parsed.answers.get(DURATION), _last_period(sheet.parts)
    if not (timing.ongoing and timing.duration):
        return sheet
    stretched = parsed.release.openings[0].periods[-1].duration
    if last is not None and timing.stretch >= 1 and stretched:
        is_floor = bool(timing.left_open_by) or closed(sheet.parts[last].get(DURATION.name, "")).is_floor
        part = {**sheet.parts[last], DURATION.name: _in_minutes(stretched, is_floor=is_floor)}
        sheet = replace(sheet, parts=(*sheet.parts[:last], part, *sheet.parts[last + 1 :]))
        sheet = sheet.with_answers({DURATION.name: sheet.answers[DURATION.name]}, now)
    elif typed and timing.duration.best - typed.best >= 1:
        so_far = _in_minutes(timing.duration, is_floor=bool(timing.left_open_by))
        sheet = sheet.with_answers({DURATION.name: so_far}, now)
    if sheet.leaking and _says_leaking(changes) is False and not _given(changes) & _TIMES:
        return sheet.with_answers({STOP.name: "now"}, now)
    return sheet


def same_answers(one: Sheet, other: Sheet, names: Iterable[str] | None = None) -> bool:
    """Whether the parts, trends and named answers (all of them by default) are alike."""
    compared = one.answers.keys() | other.answers.keys() if names is None else names
    return (
        not any(_differs(one, other, name) for name in compared)
        and one.parts == other.parts
        and _digests(one) == _digests(other)
    )


def _differs(one: Sheet, other: Sheet, name: str) -> bool:
    if (one.answers.get(name), name in one.presets) != (other.answers.get(name), name in other.presets):
        return True
    # An amount or a duration typed while the clock ran holds as of then, so typing it again is a change.
    is_running = one.leaking or other.leaking
    has_run = is_running or {STOP.name, ONGOING.name} & one.answers.keys()
    is_anchored = (
        name in _ANCHORED or (name in _AMOUNTS and has_run) or (name == DURATION.name and is_running)
    )
    return bool(is_anchored) and one.typed_at.get(name) != other.typed_at.get(name)


def _digests(sheet: Sheet) -> dict[str, object]:
    return {name: (trend.digest, trend.flaws) for name, trend in sheet.trends.items()}


def _without(parts: Iterable[Answers], unwanted: Iterable[Answers]) -> tuple[Answers, ...]:
    left = list(parts)
    for part in unwanted:
        if part in left:
            left.remove(part)
    return tuple(left)


def merged(ours: Sheet, *, base: Sheet, theirs: Sheet) -> tuple[Sheet, list[str]]:
    """Lay our changes from `base` over another person's, and name any that both changed."""
    result, clashes = theirs, []
    names = ours.answers.keys() | base.answers.keys()
    changed = {name: ours.answers.get(name, "") for name in names if _differs(ours, base, name)}
    replaced = superseded(theirs.answers, changed, parts=ours.parts)
    for name in sorted(changed.keys() | replaced):
        if _differs(ours, theirs, name):
            if theirs.answers.get(name) not in (base.answers.get(name), ours.answers.get(name)):
                clashes.append(name)
            change = {name: ours.answers.get(name, "")}
            result = result.with_answers(change, ours.when_typed(name), preset=name in ours.presets)
    if ours.parts != base.parts:
        # Counted one by one, since two openings can be alike.
        removed = _without(_without(base.parts, theirs.parts), _without(base.parts, ours.parts))
        added = _without(_without(theirs.parts, base.parts), _without(ours.parts, base.parts))
        result = replace(result, parts=_without(ours.parts, removed) + added)
        if theirs.parts not in (base.parts, ours.parts):
            clashes.append("the parts")
    mine, before, other = _digests(ours), _digests(base), _digests(theirs)
    for name in sorted(mine.keys() | before.keys()):
        if mine.get(name) != before.get(name):
            if other.get(name) not in (before.get(name), mine.get(name)):
                clashes.append(name)
            trends = {key: trend for key, trend in result.trends.items() if key != name}
            result = replace(result, trends=trends | ({name: ours.trends[name]} if name in mine else {}))
    return result, clashes

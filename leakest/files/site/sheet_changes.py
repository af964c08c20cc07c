"""What each row of a spreadsheet would do to the site file."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from leakest.files.site.reader import check_entry
from leakest.files.site.sheet_rows import SheetEntry
from leakest.files.site.writer import Edit
from leakest.questions.items import Answers
from leakest.site.items import SITE_LISTS

Action = Literal["added", "changed", "unchanged", "refused"]
_OUTDOORS = re.compile(r".*\b(?:outdoors?|outside|roof(?:top)?|yard|exterior)\b.*|none", re.IGNORECASE)


@dataclass(frozen=True)
class RowChange:
    """`values` are those that the row sets, and `before` those that they replace.

    `remark` says why it was refused, or what else to know. `tab` is blank unless the workbook has several.
    """

    tab: str
    row: int
    list: str
    tag: str
    action: Action
    values: dict[str, str] = field(default_factory=dict)
    before: dict[str, str] = field(default_factory=dict)
    remark: str = ""


@dataclass(frozen=True)
class SiteImport:
    """`columns` say what each heading was taken for, by list."""

    file: str
    dry_run: bool
    rows: list[RowChange]
    columns: dict[str, dict[str, str]]
    notes: list[str]

    @property
    def counts(self) -> dict[str, int]:
        found: Counter[str] = Counter(row.action for row in self.rows)
        return {action: found[action] for action in ("added", "changed", "unchanged", "refused")}


def _tag_key(tag: str) -> tuple[str, ...]:
    """
    >>> _tag_key("PRV-12") == _tag_key("prv12") != _tag_key("PRV-1-2")
    True
    """
    return tuple(re.findall(r"\d+|[^\W\d_]+", tag.casefold())) or (tag,)


def _tag(entry: SheetEntry) -> str:
    return entry.answers.get(SITE_LISTS[entry.kind][0].name, "")


def plan_changes(
    entries: Sequence[SheetEntry], typed: Mapping[str, Sequence[Answers]]
) -> tuple[list[RowChange], list[Edit]]:
    """`typed` are the site file's entries, by list. The changes come in the order of the rows."""
    planner = _Planner(entries, typed)
    # Equipment may name a room that comes later in the same file.
    order = sorted(range(len(entries)), key=lambda index: entries[index].kind != "room")
    changes = {index: planner.take(entries[index]) for index in order}
    return [changes[index] for index in range(len(entries))], planner.edits


class _Planner:
    def __init__(self, entries: Sequence[SheetEntry], typed: Mapping[str, Sequence[Answers]]) -> None:
        self.edits: list[Edit] = []
        self._lists = {kind: [dict(entry) for entry in typed[kind]] for kind in SITE_LISTS}
        self._numbers = {
            (kind, _tag_key(entry.get(SITE_LISTS[kind][0].name, ""))): number
            for kind, listed in self._lists.items()
            for number, entry in reversed(list(enumerate(listed)))
        }
        self._namesakes: dict[object, list[SheetEntry]] = defaultdict(list)
        for entry in entries:
            self._namesakes[entry.kind, _tag_key(_tag(entry))].append(entry)

    def take(self, entry: SheetEntry) -> RowChange:
        items, key = SITE_LISTS[entry.kind], (entry.kind, _tag_key(_tag(entry)))
        refused = RowChange(*entry.place, entry.kind, _tag(entry), "refused")
        if fault := entry.fault or self._fault_of_tag(entry):
            return replace(refused, remark=fault)
        number = self._numbers.get(key)
        held = (
            {}
            if number is None
            else {name: text for name, text in self._lists[entry.kind][number].items() if text}
        )
        answers, remark = self._with_room(entry.answers)
        if held:
            del answers[items[0].name]  # The site file's spelling of the tag stands.
        before, after = (check_entry(items, each, listed=True) for each in (held, held | answers))
        if faults := [
            f"{entry.headings.get(name, name)}: {cause}"
            for name, cause in after.problems.items()
            if name in answers
        ]:
            return replace(refused, remark="; ".join(faults))
        values = {
            item.name: answers[item.name]
            for item in items
            if item.name in answers and before.values.get(item.name) != after.values.get(item.name)
        }
        if "capacity" in values and "slope" in held.keys() - answers.keys():
            remark = "The slope in the site file is used, and not this capacity."
        action: Action = "added" if number is None else "changed"
        if number is None:
            self._numbers[key] = len(self._lists[entry.kind])
            self._lists[entry.kind].append({})
        if values:
            self._lists[entry.kind][self._numbers[key]] |= values
            self.edits.append(Edit(entry.kind, number, values))
        replaced = {name: held[name] for name in values if name in held}
        return replace(
            refused, action=action if values else "unchanged", values=values, before=replaced, remark=remark
        )

    def _fault_of_tag(self, entry: SheetEntry) -> str:
        first = SITE_LISTS[entry.kind][0].name
        if not _tag(entry):
            return f"it has no {first}"
        for other in self._namesakes[entry.kind, _tag_key(_tag(entry))]:
            shared = (entry.answers.keys() & other.answers.keys()) - {first}
            if any(entry.answers[name].casefold() != other.answers[name].casefold() for name in shared):
                return (
                    f"row {other.place} has the same {first} and says otherwise; keep one, or tell them apart"
                )
        return ""

    def _room_tag(self, text: str) -> str:
        for name in ("tag", "description"):
            found = [room for room in self._lists["room"] if _tag_key(room.get(name, "")) == _tag_key(text)]
            if len(found) == 1:
                return found[0].get("tag", "")
        return ""

    def _with_room(self, typed: Answers) -> tuple[dict[str, str], str]:
        """A sheet calls a room by its name, and the site file by its tag."""
        answers = dict(typed)
        if "vents_to" in answers:
            answers["vents_to"] = self._room_tag(answers["vents_to"]) or answers["vents_to"]
        if "room" not in answers:
            return answers, ""
        place = answers["room"]
        if tag := self._room_tag(place):
            return answers | {"room": tag}, ""
        if _OUTDOORS.fullmatch(place):
            return answers | {"room": ""}, ""
        del answers["room"]
        return (
            answers,
            f"There is no room '{place}', so that cell is not used. Add the room, and import again.",
        )

"""The rows of a plant's spreadsheet as entries of the site's lists, not yet checked against the site file."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from leakest.errors import InputError, naming
from leakest.files.site.sheet_headings import SIDES, Column, is_measured, name_and_unit, units_stated
from leakest.files.site.sheet_tables import SheetTable, kind_of, kinds_by_row, read_tables, tabs_not_read
from leakest.files.tables.table import Row
from leakest.files.tabs import Place, is_ditto, refuse_unclear_mark, width_of
from leakest.questions.items import NOT_KNOWN, clean_text
from leakest.site.items import LIST_LABELS, SITE_LISTS
from leakest.units.constants import CUBIC_FOOT, FOOT
from leakest.units.numbers import has_unit
from leakest.units.quantities import AREA, DISTANCE

_BLANKS = {*NOT_KNOWN, "", "n/a", "na", "-", "--", "—", "–", "tbd"}
# The units that a column's bare numbers may be in, other than its usual one.
_OTHER_UNITS = {
    **dict.fromkeys(
        ("pressure", "set_pressure"), ("psia", "barg", "bara", "bar", "kpag", "kpaa", "kpa", "mpa")
    ),
    **dict.fromkeys(("ventilation", "emergency_ventilation"), ("m3/s", "m3/min", "m3/h", "l/s", "ach")),
    **dict.fromkeys(("length", "width", "height"), ("m",)),
    "capacity": ("scfm", "lb/h", "kg/s", "kg/min", "kg/h"),
    "floor_area": ("m2", "m"),
    "volume": ("m3", "m"),
    "inventory": ("kg", "gal"),
    "temperature": ("C",),
}


@dataclass(frozen=True)
class SheetEntry:
    """`answers` lack the cells that were blank. `headings` say which column gave each."""

    place: Place
    kind: str
    answers: dict[str, str]
    headings: dict[str, str]
    fault: str = ""


@dataclass
class SheetLists:
    """`columns` say what each heading was taken for, by list."""

    entries: list[SheetEntry] = field(default_factory=list)
    columns: dict[str, dict[str, str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def read_lists(path: Path, fields: Mapping[str, str], kind: str = "") -> SheetLists:
    """`kind` is the list that the file holds, if the user says so."""
    tables, titles = read_tables(path, dict(fields))
    found, read = SheetLists(), []
    for table in tables:
        kinds = _kinds(table, path, kind, is_alone=len(tables) == 1)
        if any(kinds):
            read.append(table)
            _read_table(table, kinds, found)
        elif kinds:
            found.notes.append(
                f"The table from row {table.tab.place(table.rows[0].number)} is not read: nothing says which "
                "list it is. Name its tab Rooms, Equipment or Relief valves."
            )
    if not read and any(table.rows for table in tables):
        raise InputError(
            f"cannot tell which list {path.name} is; add --list with one of {', '.join(SITE_LISTS)}", "list"
        )
    if not found.entries:
        raise InputError(f"{path.name} has a header but no entries under it")
    found.notes += tabs_not_read(titles, tables)
    return found


def _kinds(table: SheetTable, path: Path, said: str, *, is_alone: bool) -> list[str]:
    """What the user says overrules a lone table, and otherwise settles those that nothing else does."""
    if said and is_alone:
        return [said] * len(table.rows)
    return kinds_by_row(table) or [kind_of(table, path.stem) or said] * len(table.rows)


def _read_table(table: SheetTable, kinds: list[str], found: SheetLists) -> None:
    layouts = {kind: table.columns(kind) for kind in dict.fromkeys(kinds)}
    for columns in layouts.values():
        _require_unit_of_title(table, columns)
    passed_over = []
    for kind, row in zip(kinds, _without_dittos(table.rows), strict=True):
        filled = [cell for cell in map(str.strip, row.cells) if cell.lower() not in _BLANKS]
        if len(filled) < 2 or re.fullmatch(r"(?:grand |sub-?)?totals?\b.*", filled[0], re.IGNORECASE):
            passed_over.append(f"{table.tab.place(row.number)} ({clean_text(' '.join(filled)[:40])})")
        else:
            found.entries.append(_entry(table, row, kind, layouts[kind]))
    used = set()
    for kind, columns in layouts.items():
        found.columns.setdefault(kind, {}).update(
            {name: _meaning(table, name, kind, columns[name]) for name in columns}
        )
        used |= {*columns, *(_unit_column(table, name) for name in columns)}
    unread = [
        name
        for index, name in enumerate(table.names)
        if name not in used and name not in table.fields and any(row.cell(index) for row in table.rows)
    ]
    if unread:
        lists = " and ".join(LIST_LABELS[kind].lower() for kind in layouts)
        found.notes.append(f"Columns of the {lists} list that are not read: {', '.join(unread)}.")
    if passed_over:
        more = " and others" if len(passed_over) > 8 else ""
        found.notes.append(
            f"Passed over totals, dividers and lone tags: row {', '.join(passed_over[:8])}{more}."
        )


def _without_dittos(rows: Sequence[Row]) -> Iterator[Row]:
    above = Row(0, [])
    for row in rows:
        cells = [
            (is_ditto(cell.strip()) and above.cell(index)) or cell for index, cell in enumerate(row.cells)
        ]
        yield (above := Row(row.number, cells))


def _require_unit_of_title(table: SheetTable, columns: Mapping[str, Column]) -> None:
    """A title may say that every pressure is in bar, or may only mention it."""
    footnotes = [" ".join(row.cells).strip() for row in table.rows if sum(map(bool, row.cells)) == 1]
    stated = {unit: line for line in (*table.lines, *footnotes) for unit in units_stated(line)}
    for name, column in columns.items():
        unit = next((each for each in _OTHER_UNITS.get(column.key, ()) if each in stated), "")
        if not unit or column.unit or name in table.fields or _unit_column(table, name):
            continue
        cells = (row.cell(table.names.index(name)) for row in table.rows)
        if any(cell[-1:].isdigit() and not has_unit(cell) for cell in cells):
            raise InputError(
                f"the column '{name}' has no unit, and the sheet says '{clean_text(stated[unit][:60])}'. Add "
                f'--map "{name}={column.key} {unit}", or --map "{name}={column.key}" for the usual unit',
                "map",
            )


def _unit_column(table: SheetTable, name: str) -> str:
    """A column of units belongs to the one before it."""
    after = table.names[table.names.index(name) + 1 :][:1]
    return (
        after[0]
        if after
        and re.fullmatch(r"(?:\w+ )?(?:units?|uom)(?: measure| column \d+)?", name_and_unit(after[0])[0])
        else ""
    )


def _meaning(table: SheetTable, name: str, kind: str, column: Column) -> str:
    label = column.key.replace("_", " ")
    if not is_measured(kind, column.key):
        return label
    usual = {"volume": "ft3", "floor_area": "ft2"}.get(column.key) or next(
        (item.kind.unit for item in SITE_LISTS[kind] if item.name == column.key), "ft"
    )
    unit = "each row's unit" if _unit_column(table, name) else column.unit or usual
    return f"{label}, in {unit}" if unit else label


def _entry(table: SheetTable, row: Row, kind: str, columns: Mapping[str, Column]) -> SheetEntry:
    answers: dict[str, str] = {}
    headings = {column.key: name for name, column in columns.items()}
    cells = {name: row.cell(index) for index, name in enumerate(table.names)}
    # The tag comes first, so that a refused row is known by it.
    in_order = sorted(columns.items(), key=lambda pair: pair[1].key != SITE_LISTS[kind][0].name)
    fault = ""
    try:
        for name, column in in_order:
            with naming(name):
                text = " ".join(clean_text(cells[name]).split())
                if text.lower() in _BLANKS:
                    continue
                if is_measured(kind, column.key):
                    if table.tab.source.separator == ";":
                        refuse_unclear_mark(text)
                    text = _with_unit(text, cells.get(_unit_column(table, name)) or column.unit)
            answers[column.key] = f"{answers[column.key]}, {text}" if column.key in answers else text
        if width_of(row) > len(table.names) and not table.tab.title:
            raise InputError("it has more cells than the header; put quotes around text that holds a comma")
        answers = _with_volume(answers, headings)
    except InputError as error:
        fault = str(error)
    return SheetEntry(table.tab.place(row.number), kind, answers, headings, fault)


def _with_unit(text: str, unit: str) -> str:
    if not unit or has_unit(text):
        return text
    name, known = name_and_unit(unit)
    unit = known if known and not name else unit
    is_a_box = bool(re.search(r"[x×*]|by", text.lower()))
    return f"{text} {unit.removesuffix('3') if is_a_box else unit}"


def _with_volume(answers: dict[str, str], headings: Mapping[str, str]) -> dict[str, str]:
    sides = {key: text for key, text in answers.items() if key in SIDES}
    rest = {key: text for key, text in answers.items() if key not in SIDES}
    if not sides or "volume" in rest:
        return rest
    measures = {}
    for key, text in sides.items():
        with naming(headings[key]):
            measures[key] = (AREA if key == "floor_area" else DISTANCE).read_positive(text).best
    if {"length", "width", "height"} <= sides.keys():
        feet = (f"{measures[key] / FOOT:.6g}" for key in ("length", "width", "height"))
        return rest | {"volume": f"{'x'.join(feet)} ft"}
    if {"floor_area", "height"} <= sides.keys():
        return rest | {"volume": f"{measures['floor_area'] * measures['height'] / CUBIC_FOOT:.0f} ft3"}
    raise InputError("its size needs a volume; or a length, width and height; or a floor area and height")

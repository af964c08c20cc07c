"""Finding the lists in a plant's spreadsheet, and which of the site's lists each one is."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from leakest.errors import InputError
from leakest.files.site.sheet_headings import Column, columns_of, name_and_unit, require_known_fields
from leakest.files.tables.table import LAST_HEADER_ROW, Row
from leakest.files.tabs import Tab, column_names, mapped_among, open_tabs, require_mapped_found, width_of
from leakest.site.items import LIST_LABELS, SITE_LISTS

MOST_ROWS = 2000
MOST_COLUMNS = 250

# In the order in which they claim a title such as "Engine room relief valves".
_USUAL_TITLES = {
    "relief_valve": r"relief|\b(?:prv|srv|psv|rv|valve)s?\b",
    "equipment": r"equip|vessel|inventory|receiver|compressor|evaporator|condenser|accumulator|recirculator|pump",
    "room": r"^room$|\b(?:rooms|spaces|room (?:list|schedule|data|sizes|volumes))\b|ventilation",
    "contact": r"contact|agenc|phone",
}
_WANTED = (
    'a Tag column and another such as Description or Set pressure (name others like --map "Heading=tag")'
)


@dataclass
class SheetTable:
    """The rows under one header. `title` is the last text above it that names a list.

    `lines` are all the text above the tab's first header.
    """

    tab: Tab
    title: str
    names: list[str]
    fields: dict[str, str]
    lines: Sequence[str]
    rows: list[Row] = field(default_factory=list)

    def columns(self, kind: str) -> dict[str, Column]:
        return columns_of(kind, self.names, self.fields)


def kind_named(text: str) -> str:
    words = " ".join(re.findall(r"[^\W\d_]+", text.casefold()))
    for kind in dict.fromkeys((*_USUAL_TITLES, *SITE_LISTS)):
        if re.search(_USUAL_TITLES.get(kind, LIST_LABELS[kind].casefold()), words):
            return kind
    return ""


def _is_list_of(kind: str, columns: Mapping[str, Column]) -> bool:
    keys = {column.key for column in columns.values()}
    return SITE_LISTS[kind][0].name in keys and len(keys) > 1


def _is_header(row: Row, fields: dict[str, str]) -> bool:
    if any(re.fullmatch(r"[-\d., ]+|[A-Za-z]{1,5}-\d+\w?", cell) for cell in map(str.strip, row.cells)):
        return False
    names = column_names(row.cells[:MOST_COLUMNS])
    mapped = mapped_among(names, fields)
    return any(_is_list_of(kind, columns_of(kind, names, mapped)) for kind in SITE_LISTS)


def _is_row_of_units(row: Row) -> bool:
    parts = [name_and_unit(cell) for cell in row.cells if cell.strip()]
    return all(unit and not name for name, unit in parts)


def _tables_in(tab: Tab, fields: dict[str, str], file_name: str) -> Iterator[SheetTable]:
    table: SheetTable | None = None
    title, lines = "", list[str]()
    for count, row in enumerate(tab.rows()):
        if count > MOST_ROWS or width_of(row) > MOST_COLUMNS:
            raise InputError(f"{file_name} is over the limit of {MOST_ROWS:,} rows or {MOST_COLUMNS} columns")
        filled = [cell for cell in map(str.strip, row.cells) if cell]
        if _is_header(row, fields):
            names = column_names(row.cells[:MOST_COLUMNS])
            if table is None or names != table.names or not _tells_its_kind(table):
                table = SheetTable(tab, title, names, mapped_among(names, fields), lines)
                yield table
        elif table and not table.rows and _is_row_of_units(row):
            names = [f"{name} {row.cell(index)}".strip() for index, name in enumerate(table.names)]
            renamed = dict(zip(table.names, names, strict=True))
            table.fields = {renamed[name]: to for name, to in table.fields.items()} | mapped_among(
                names, fields
            )
            table.names = names
        elif table:
            table.rows.append(row)
        elif row.number > LAST_HEADER_ROW:
            return
        else:
            lines.append(" ".join(filled))
        if len(filled) == 1 and kind_named(filled[0]):
            title = filled[0]


def read_tables(path: Path, fields: dict[str, str]) -> tuple[list[SheetTable], list[str]]:
    """The tables, and the names of all the tabs."""
    require_known_fields(fields)
    with open_tabs(path, lambda row: _is_header(row, fields), wanted=_WANTED) as tabs:
        tables = [table for tab in tabs for table in _tables_in(tab, fields, path.name)]
    if not tables:
        raise InputError(f"{path.name}: found no header row with {_WANTED}")
    names = [name for table in tables for name in table.names]
    # A heading may have gained the unit from the row under it.
    starts = [heading for heading in fields if any(name.startswith(f"{heading} ") for name in names)]
    require_mapped_found([heading for heading in fields if heading not in starts], names, path.name)
    return tables, [tab.title for tab in tabs]


def kinds_by_row(table: SheetTable) -> list[str]:
    """For one list of everything, with a column that says what each row is. Otherwise it is empty."""
    for index, name in enumerate(table.names):
        if name_and_unit(name)[0] in ("type", "kind", "list", "category", "item type", "equipment type"):
            kinds = [kind_named(row.cell(index)) for row in table.rows]
            if len(set(kinds) - {""}) > 1:
                return [kind or "equipment" for kind in kinds]
    return []


def kind_of(table: SheetTable, file_name: str) -> str:
    """Blank if nothing tells. Each column that only some lists have counts, and a title counts for more."""
    titled = {kind_named(table.tab.title)} - {""} or {kind_named(table.title), kind_named(file_name)}
    scores = {}
    for kind, items in SITE_LISTS.items():
        columns = table.columns(kind)
        if _is_list_of(kind, columns):
            scores[kind] = 1.5 * (kind in titled) + _telling(kind, columns, items[0].name)
    best = [kind for kind, score in scores.items() if score and score == max(scores.values())]
    return best[0] if len(best) == 1 else ""


def _tells_its_kind(table: SheetTable) -> bool:
    return any(_telling(kind, table.columns(kind), items[0].name) for kind, items in SITE_LISTS.items())


def _telling(kind: str, columns: Mapping[str, Column], first: str) -> int:
    return sum(
        kind_named(heading.split()[0]) == kind
        if column.key == first
        else column.key not in ("description", "room")
        for heading, column in columns.items()
    )


def tabs_not_read(titles: Sequence[str], tables: Sequence[SheetTable]) -> list[str]:
    others = [title for title in titles if all(table.tab.title != title for table in tables)]
    return (
        [f"Not read, for want of a list that leakest knows: {', '.join(map(repr, others))}."]
        if others
        else []
    )

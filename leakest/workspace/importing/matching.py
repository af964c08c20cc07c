"""Which rows of a sheet the log already has, as they are or before a correction."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import islice

from leakest.compliance.rmp import columns as rmp
from leakest.compliance.rmp.record import rmp_record
from leakest.errors import InputError
from leakest.files.past_incidents import kept
from leakest.files.past_incidents.cells import is_given, loosely
from leakest.files.past_incidents.headers import all_named, layout_of
from leakest.files.past_incidents.reading import MOST_ON_ONE_DAY
from leakest.files.past_incidents.unread import is_numbering
from leakest.files.tabs import Place
from leakest.incidents.incident import Incident
from leakest.questions.sheet import Sheet
from leakest.site.plant import Site
from leakest.units.display import rounded
from leakest.units.quantities import MASS
from leakest.units.readers import read_duration
from leakest.workspace.importing.earlier_reading import (
    answers_from_row,
    files_of,
    is_from_format_1,
    with_earlier_fields,
)

_MEASURES = {"quantity": MASS.read, "duration": read_duration}
Content = frozenset[tuple[str, object]]


@dataclass(frozen=True)
class Traits:
    """`content` is all that a row says, less its spelling and the facility ID, which spreadsheets round.

    `cells` are a home-made row's but for its date and time, whatever they were read as. `reference` is the
    number that its sheet gives it.
    """

    content: Content
    facility: str
    accident_id: str
    start: str
    location: str
    cells: Content = frozenset()
    reference: str = ""

    @property
    def day(self) -> str:
        return self.start.partition(" ")[0]

    @property
    def is_timed(self) -> bool:
        return self.start != self.day

    def could_be(self, other: "Traits") -> bool:
        pairs = ((self.facility, other.facility), (self.accident_id, other.accident_id))
        return all(mine == theirs or not (mine and theirs) for mine, theirs in pairs)

    def apart_from(self, *names: str) -> Content:
        return frozenset(pair for pair in self.content if pair[0] not in names)


def _measured(name: str, text: str) -> str:
    try:
        span = _MEASURES[name](text)
    except (KeyError, InputError):
        return text
    return f"{rounded(span.low, 9)} to {rounded(span.high, 9)}"


def _rmp_traits(cells: Mapping[str, str]) -> Traits:
    facility, accident_id, day, time = (
        cells.get(field.column, "") for field in (rmp.FACILITY, rmp.ACCIDENT, rmp.DATE, rmp.TIME)
    )
    content: Content = frozenset((name, cell) for name, cell in cells.items() if cell and name in rmp.FIELDS)
    unknown = loosely({name: cell for name, cell in kept.row_cells(cells).items() if name not in rmp.FIELDS})
    content = content - {(rmp.FACILITY.column, facility)} | unknown
    return Traits(content, facility, accident_id, f"{day} {time}".strip(), "")


def _own_traits(imported: Mapping[str, str], answers: Mapping[str, str]) -> Traits:
    columns, cells = layout_of(imported), kept.row_cells(imported)
    start_columns = all_named(columns, "date", "time")
    # A cell that gave no answer, such as "trace", can still be corrected.
    answered = {*start_columns, *all_named(columns, *answers)}
    said = {name: _measured(name, text) for name, text in answers.items()}
    said |= {
        f"column {name}": cell
        for name, cell in cells.items()
        if name not in answered and (name not in columns or is_given(cell))
    }
    location = " ".join(answers.get("location", "").casefold().split())
    undated = loosely({name: cell for name, cell in cells.items() if name not in start_columns})
    reference = next((cell for name, cell in cells.items() if name not in columns and is_numbering(name)), "")
    return Traits(loosely(said), "", "", answers["start"][:16], location, undated, reference)


def _row_traits(sheet: Sheet) -> Traits:
    return (
        _rmp_traits(sheet.imported) if sheet.origin == "rmp" else _own_traits(sheet.imported, sheet.answers)
    )


def _held_traits(incident: Incident) -> Traits:
    cells = incident.sheet.imported
    return (
        _rmp_traits(cells)
        if incident.sheet.origin == "rmp"
        else _own_traits(cells, answers_from_row(incident))
    )


# Each key says what makes a row a correction of an incident. A false key says nothing.
Key = Callable[[Traits], Hashable]
_IN_ANY_SHEET: tuple[Key, ...] = (
    lambda row: row.accident_id,
    lambda row: (row.start, row.location) if row.is_timed else None,
)
# In another sheet, these could as well be a second release on the same day.
_IN_THE_SAME_SHEET: tuple[Key, ...] = (
    lambda row: (row.start, row.location),
    lambda row: row.start if row.is_timed else None,
    lambda row: (row.day, row.apart_from("start", rmp.TIME.column)),
    lambda row: (row.day, row.apart_from("location")),
    lambda row: (row.day, row.reference) if row.reference else None,
)


@dataclass(frozen=True)
class Matches:
    """By the row's place. `resembling` are new rows like an incident that no row claims: in all but their start, or
    in the sheet's own number for them."""

    same: dict[Place, Incident]
    corrected: dict[Place, Incident]
    resembling: dict[Place, Incident]


Unclaimed = dict[int, tuple[Incident, Traits]]


def _pair_off(rows: dict[Place, Traits], unclaimed: Unclaimed, key: Key) -> dict[Place, Incident]:
    """One incident to one row, so that two identical rows stay two. What is paired leaves both collections.

    Where the key fits several, the likest are paired first.
    """
    waiting = defaultdict(list)
    for incident_id, (_, traits) in unclaimed.items():
        if found := key(traits):
            waiting[found].append(incident_id)
    possible = []
    for order, (number, row) in enumerate(rows.items()):
        fitting = (each for each in waiting.get(key(row), ()) if row.could_be(unclaimed[each][1]))
        possible += [
            (-len(row.content & unclaimed[each][1].content), order, each, number)
            for each in islice(fitting, MOST_ON_ONE_DAY)
        ]
    pairs = {}
    for _, _, incident_id, number in sorted(possible):
        if number in rows and incident_id in unclaimed:
            pairs[number] = unclaimed.pop(incident_id)[0]
            del rows[number]
    return pairs


def _read_otherwise(rows: dict[Place, Traits], unclaimed: Unclaimed) -> dict[Place, Incident]:
    """Rows that have not changed, but that another `--map` or an earlier release read differently."""
    pairs = _pair_off(rows, unclaimed, lambda row: (row.start, row.cells) if row.cells else None)
    # Format 1 knew fewer names for the time.
    untimed = {
        number: (incident, traits)
        for number, (incident, traits) in unclaimed.items()
        if is_from_format_1(incident.sheet) and not traits.is_timed
    }
    pairs |= _pair_off(rows, untimed, lambda row: (row.day, row.cells) if row.cells else None)
    for incident in pairs.values():
        unclaimed.pop(incident.id, None)
    return pairs


def match_rows(
    sheets: Mapping[Place, Sheet], incidents: Iterable[Incident], site: Site, file_name: str
) -> Matches:
    origin, logged = next(iter(sheets.values())).origin, list(incidents)
    if not logged:
        return Matches({}, {}, {})
    rows = {number: _row_traits(sheet) for number, sheet in sheets.items()}
    unclaimed = {each.id: (each, _held_traits(each)) for each in logged if each.sheet.origin == origin}
    same = _pair_off(rows, unclaimed, lambda row: row.content)
    if origin == "rmp" and rows:
        # This log's own history, coming back.
        taken, days = {each.id for each in same.values()}, {row.day for row in rows.values()}
        written = {
            each.id: (each, _rmp_traits(rmp_record(each, site)))
            for each in logged
            if each.id not in taken and str(each.start.date()) in days
        }
        for number, incident in _pair_off(rows, written, lambda row: row.content).items():
            same[number] = incident
            unclaimed.pop(incident.id, None)
    corrected: dict[Place, Incident] = {}
    unchanged = _read_otherwise(rows, unclaimed)
    for number, incident in unchanged.items():
        traits = _row_traits(with_earlier_fields(sheets[number], incident))
        (same if traits.content == _held_traits(incident).content else corrected)[number] = incident
    for key in _IN_ANY_SHEET:
        corrected |= _pair_off(rows, unclaimed, key)
    sources = {file_name}.union(*map(files_of, (same | unchanged).values()))
    of_this_sheet = {number: pair for number, pair in unclaimed.items() if files_of(pair[0]) & sources}
    for key in _IN_THE_SAME_SHEET:
        corrected |= _pair_off(rows, of_this_sheet, key)
    for incident in corrected.values():
        unclaimed.pop(incident.id, None)
    resembling = _pair_off(rows, unclaimed, lambda row: row.apart_from("start", rmp.DATE.column))
    # A sheet may number its rows afresh, so the number alone makes no correction.
    left = {number: pair for number, pair in of_this_sheet.items() if number in unclaimed}
    return Matches(same, corrected, resembling | _pair_off(rows, left, lambda row: row.reference))

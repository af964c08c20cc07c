"""The five-year accident history as a document, a sheet and JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from leakest.compliance.history import Selection, window_start
from leakest.compliance.rmp import columns as rmp
from leakest.compliance.rmp.answers import Cells, chemicals_in, meaning
from leakest.compliance.rmp.columns import Boxes, Field, number_cell
from leakest.compliance.rmp.record import is_a_time, is_blank, rmp_record, still_needed
from leakest.incidents.incident import Incident
from leakest.incidents.known_times import known_times
from leakest.questions.items import flag_for
from leakest.regulations import COVERED_PROCESS_POUNDS, CURRENCY, HISTORY_RULE
from leakest.reports.document import Block, Bullets, Document, Facts, Heading, PageBreak, Paragraph, Table
from leakest.reports.documents.paperwork.time_words import length_text, window_text
from leakest.site.plant import Site
from leakest.units.constants import POUND
from leakest.units.display import counted, figure, show_time
from leakest.units.span import Span

_HOW_TO_DECIDE = (
    "Answer what is asked with 'leakest revise ID', as in --worker-injuries 1 or --damage-significant no. "
    "If nothing else came of it, add --onsite-impacts no --offsite-impacts no. To overrule, give --history include "
    "or --history exclude, with --history-reason."
)


@dataclass(frozen=True)
class History:
    reviewed: Sequence[tuple[Incident, Selection]]
    site: Site
    as_of: date

    def having(self, status: str) -> list[tuple[Incident, Selection]]:
        return [(incident, selection) for incident, selection in self.reviewed if selection.status == status]

    @cached_property
    def records(self) -> list[tuple[Incident, Cells]]:
        """Those that are in."""
        return [(incident, rmp_record(incident, self.site)) for incident, _ in self.having("in")]


def history_data(history: History, *, everything: bool = False) -> list[dict[str, object]]:
    return [
        {
            "id": incident.id,
            "status": selection.status,
            "reason": selection.reason,
            **rmp_record(incident, history.site),
        }
        for incident, selection in history.reviewed
        if everything or selection.status != "out"
    ]


def history_table(history: History) -> Table:
    return Table(list(rmp.FIELDS), [list(cells.values()) for _, cells in history.records])


def undecided_notes(history: History) -> list[str]:
    return [
        f"Incident {incident.id} ({incident.start.date()}) needs a decision. {selection.reason}"
        for incident, selection in history.having("undecided")
    ]


def _blanks(cells: Cells) -> list[str]:
    """As the flags that fill them, with a section that is wholly blank named once."""
    needed, flags = still_needed(cells), []
    for section in rmp.SECTIONS:
        blank = [entry for entry in section.entries if entry in needed]
        if section.gate and len(blank) > 3:
            flags.append(f"{section.name} ({flag_for(section.gate)} no, if no others)")
        else:
            flags += [f"{_short_name(entry)} ({flag_for(entry.answer)})" for entry in blank]
    return flags


def _short_name(entry: Field | Boxes) -> str:
    if isinstance(entry, Field) and entry.short_name:
        return entry.short_name
    return entry.label.lower()


def blank_notes(history: History) -> list[str]:
    return [
        f"Incident {incident.id} is blank in: {'; '.join(blanks)}."
        for incident, cells in history.records
        if (blanks := _blanks(cells))
    ]


def _rough_times(incident: Incident) -> Iterator[str]:
    times, whose = known_times(incident), f"Incident {incident.id}'s"
    if times.start and not is_a_time(times.start):
        began = window_text(times.start, lambda at: show_time(incident.sheet.local(at)))
        yield f"{whose} start is known only as {began}. Check its date, and settle on a time before filing."
    elif incident.estimate.start_known == "assumed":
        yield f"{whose} date is only counted back from when it was logged; give its start before filing."
    if (length := times.length) and (length.is_floor or length.is_assumed or length.seconds.is_range):
        yield f"{whose} duration is {length_text(length)}; check it before filing."


def cautions(history: History) -> list[str]:
    notes = [
        f"Incident {incident.id}'s pounds are only a lower limit; refine them before filing."
        for incident, _ in history.records
        if incident.estimate.at_least or incident.estimate.ongoing
    ]
    notes += [note for incident, _ in history.records for note in _rough_times(incident)]
    facilities = {cells[rmp.FACILITY.column] for _, cells in history.records} - {""}
    if len(facilities) > 1:
        notes.append(
            f"These records are of {len(facilities)} facilities. An RMP holds only its own facility's."
        )
    charge = history.site.values.get("total_charge")
    if isinstance(charge, Span) and round(charge.high / POUND) <= COVERED_PROCESS_POUNDS:
        notes.append(
            f"The site file's total charge is not over {COVERED_PROCESS_POUNDS:,} lb, so the plant may have no "
            "covered process and owe no history."
        )
    return notes


def _listing(title: str, reviewed: Sequence[tuple[Incident, Selection]]) -> list[Block]:
    rows = [
        (
            str(incident.id),
            incident.start.date().isoformat(),
            "?" if incident.estimate.pounds.best is None else figure(incident.estimate.pounds.best),
            " ".join(incident.location.split()),
            selection.reason,
        )
        for incident, selection in reviewed
    ]
    table = Table(("ID", "Date", "Lb", "Where", "Why"), rows, (0.07, 0.13, 0.1, 0.23, 0.47), (0, 2))
    return [Heading(title), table] if rows else []


def _entry_text(entry: Field | Boxes, cells: Cells) -> str:
    if isinstance(entry, Boxes):
        ticked = [choice.label for column, choice in entry.choices.items() if cells[column] == "Yes"]
        if entry.other and cells[entry.other.column]:
            ticked.append(f"other: {cells[entry.other.column]}")
        return "; ".join(ticked) or "none ticked"
    cell = cells[entry.column]
    if entry is rmp.CHEMICALS:
        return "\n".join(
            f"{name}: {'pounds not known' if pounds is None else f'{number_cell(pounds)} lb'}"
            for name, pounds in chemicals_in(cell)
        )
    if entry.form == "code" and meaning(entry, cell) != cell:
        return f"{cell}. {meaning(entry, cell).replace('-', ' ')}"
    return cell.removesuffix(".0") if entry.form == "decimal" else cell


def _record_blocks(incident: Incident, cells: Cells, number: int) -> Iterator[Block]:
    needed = still_needed(cells)
    rows = [
        (field.label, cells[field.column]) for field in (rmp.FACILITY, rmp.ACCIDENT) if cells[field.column]
    ]
    for entry in rmp.ENTRIES:
        if entry in needed:
            so_far = f" ({cells[rmp.CHEMICALS.column]})" if entry is rmp.CHEMICALS else ""
            rows.append((entry.label, f"BLANK: needed{so_far}"))
        elif not is_blank(entry, cells):
            rows.append((entry.label, _entry_text(entry, cells)))
    yield PageBreak()
    yield Heading(f"Accident {number}: incident {incident.id}, revision {incident.latest.number}")
    yield Facts(rows)


def history_document(history: History, *, for_keying: bool = False) -> Document:
    """`for_keying` adds a page for each record, in RMP*eSubmit's order."""
    undecided, blanks, site = history.having("undecided"), blank_notes(history), history.site
    headline = f"{counted(len(history.records), 'accident')} in the history"
    if undecided:
        headline += f"; {len(undecided):,} more {'needs' if len(undecided) == 1 else 'need'} a decision"
    blocks: list[Block] = [
        Paragraph(headline, "banner"),
        *(Paragraph(note, "warning") for note in cautions(history)),
        *_listing("Needing a decision", undecided),
        *([Paragraph(_HOW_TO_DECIDE, "note")] if undecided else []),
        *_listing("In the history", history.having("in")),
    ]
    if blanks:
        blocks += [Heading("Needed before keying in"), Bullets(blanks)]
    blocks += _listing("Left out", history.having("out"))
    for number, (incident, cells) in enumerate(history.records if for_keying else (), 1):
        blocks += _record_blocks(incident, cells, number)
    unfinished = any(
        incident.sheet.origin != "rmp" and still_needed(cells) for incident, cells in history.records
    )
    return Document(
        "Five-year accident history",
        blocks,
        subtitle=f"{window_start(history.as_of)} to {history.as_of} ({HISTORY_RULE})",
        letterhead=[site.text(name) for name in ("name", "address") if for_keying and site.text(name)],
        footer=CURRENCY,
        stamp="DRAFT" if for_keying and (undecided or unfinished) else "",
    )

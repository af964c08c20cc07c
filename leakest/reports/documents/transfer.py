"""What an import did, and the log as a summary sheet."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from datetime import date
from typing import Any, Literal

from leakest.compliance.duties import duties
from leakest.compliance.history import select
from leakest.compliance.rmp.columns import number_cell
from leakest.incidents.incident import Incident
from leakest.reports.document import Block, Bullets, Document, Facts, Heading, Paragraph, Table
from leakest.site.plant import Site
from leakest.units.display import counted

Action = Literal["added", "updated", "unchanged"]
_KINDS = {
    "rmp": "records in the RMP columns",
    "sheet": "a sheet of the plant's own",
    "log": "a leakest log",
}
_MOST_LISTED = 30


@dataclass(frozen=True)
class Outcome:
    """`row` is the sheet's row, or the id in an exported log. `id` is None until the incident is saved.

    `tab` is blank unless the workbook has several.
    """

    row: int
    action: Action
    id: int | None
    start: str
    quantity: str
    duration: str
    location: str
    history: str
    tab: str = ""


@dataclass(frozen=True)
class Imported:
    file: str
    kind: str
    dry_run: bool
    rows: list[Outcome]
    notes: list[str]
    columns: dict[str, str] = field(default_factory=dict)

    @property
    def counts(self) -> dict[str, int]:
        found: Counter[str] = Counter(outcome.action for outcome in self.rows)
        return {action: found[action] for action in ("added", "updated", "unchanged")}


def import_data(imported: Imported) -> dict[str, Any]:
    return {**imported.counts, **asdict(imported)}


def import_document(imported: Imported) -> Document:
    """A dry run lists every row that would change the log, and a real one the first few."""
    added, updated, unchanged = imported.counts.values()
    verbs = ("Would add", "update") if imported.dry_run else ("Added", "updated")
    headline = f"{verbs[0]} {counted(added, 'incident')}"
    if updated:
        headline += f" and {verbs[1]} {updated:,}"
    if unchanged:
        headline += f"; {unchanged:,} already in the log"
    changed = [outcome for outcome in imported.rows if outcome.action != "unchanged"]
    listed = changed if imported.dry_run else changed[:_MOST_LISTED]
    blocks: list[Block] = [Paragraph(f"Read {imported.file} as {_KINDS[imported.kind]}.")]
    if imported.columns:
        blocks += [Heading("Columns"), Facts(list(imported.columns.items()))]
    if listed:
        blocks += [Heading("Incidents"), _outcomes(listed, "Was" if imported.kind == "log" else "Row")]
    if more := len(changed) - len(listed):
        blocks.append(Paragraph(f"And {more:,} more; 'leakest list' shows them all."))
    if imported.notes:
        blocks += [Heading("Notes"), Bullets(imported.notes)]
    blocks.append(Paragraph(f"{headline}. Nothing was written." if imported.dry_run else f"{headline}."))
    return Document("", blocks)


def _outcomes(outcomes: Iterable[Outcome], first: str) -> Table:
    rows = [
        (
            f"{each.tab}: {each.row}" if each.tab else str(each.row),
            str(each.id or "new") + (" updated" if each.action == "updated" else ""),
            each.start,
            each.quantity or "?",
            each.duration or "?",
            " ".join(each.location.split()),
            each.history,
        )
        for each in outcomes
    ]
    return Table((first, "ID", "Began", "Quantity", "Lasted", "Where", "History"), rows, numeric=(0, 3))


def _number(value: float | None) -> str:
    return "" if value is None else number_cell(value)


def _summary_row(incident: Incident, site: Site, today: date) -> tuple[str, ...]:
    estimate, answers, selection = incident.estimate, incident.sheet.answers, select(incident, today)
    owed = [duty.key for duty in duties(incident, site) if not (duty.done or incident.is_drill)]
    return (
        str(incident.id),
        incident.start.date().isoformat(),
        f"{incident.start:%H:%M}" if estimate.start_known == "time" else "",
        incident.location,
        *map(
            _number, (estimate.pounds.best, estimate.pounds.low, estimate.pounds.high, estimate.duration_min)
        ),
        estimate.verdict,
        estimate.method,
        "Yes" if estimate.ongoing else "No",
        "Yes" if incident.is_drill else "No",
        "Yes" if incident.is_void else "No",
        selection.status,
        selection.reason,
        ", ".join(owed),
        answers.get("cause", ""),
        answers.get("description", ""),
        str(incident.latest.number),
    )


_SUMMARY_HEADER = (
    "ID",
    "Date",
    "Time",
    "Location",
    "Pounds",
    "Low (lb)",
    "High (lb)",
    "Duration (min)",
    "Verdict",
    "Method",
    "Still leaking",
    "Drill",
    "Void",
    "History",
    "History reason",
    "Owed",
    "Cause",
    "What happened",
    "Revision",
)


def summary_table(incidents: Iterable[Incident], site: Site, today: date) -> Table:
    rows = [_summary_row(incident, site, today) for incident in incidents]
    return Table(_SUMMARY_HEADER, rows, numeric=(0, 4, 5, 6, 7, 18))

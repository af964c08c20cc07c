"""What an incident's tabs hold: the blocks of those that are read, and the rows of those that are filled in."""

from dataclasses import replace
from datetime import datetime

from leakest.compliance import contents
from leakest.compliance.calls import callees
from leakest.compliance.duties import duties
from leakest.compliance.history import by_consequences
from leakest.incidents.changes import ALL_ITEMS, changes
from leakest.incidents.incident import Incident
from leakest.questions.general import TREND_LABELS
from leakest.questions.record import RECORD_SECTIONS
from leakest.release.checklist import CHECKLIST
from leakest.release.evidence.catalog import EVIDENCE_KINDS
from leakest.release.fate import FATE
from leakest.release.refinements import EVIDENCE
from leakest.reports.document import Block, Bullets, Facts, Heading, Paragraph, Table
from leakest.reports.documents import estimate as report
from leakest.reports.documents.incident import (
    call_clock_text,
    callee_status,
    duty_status,
    event_blocks,
    now_and_as_stored,
    revision_blocks,
    standing_notes,
    start_text,
)
from leakest.site.plant import Site
from leakest.tui.calls import calls_made
from leakest.tui.form.rows import Row, action_row
from leakest.tui.release_page import Sections, release_rows
from leakest.tui.verdict import problems
from leakest.tui.working import working_blocks
from leakest.units.display import counted
from leakest.workspace.editor import IncidentEditor

_ONE_QUESTION = [kind.later_questions[0] for kind in EVIDENCE_KINDS if len(kind.later_questions) == 1]
_BY_KIND: Sections = {
    "": _ONE_QUESTION,
    **{
        kind.label.capitalize(): kind.later_questions
        for kind in EVIDENCE_KINDS
        if len(kind.later_questions) > 1
    },
}
_OF_NO_KIND = [item for item in EVIDENCE if not any(item in items for items in _BY_KIND.values())]
FORMS: dict[str, Sections] = {
    "answers": {"": CHECKLIST},
    "evidence": {**_BY_KIND, "The figure to quote": _OF_NO_KIND, "Where it went": FATE},
    "record": RECORD_SECTIONS,
}


def tab_of(name: str) -> str | None:
    holding = (
        tab
        for tab, sections in FORMS.items()
        for items in sections.values()
        for item in items
        if item.name == name
    )
    return next(holding, None)


def _missing(editor: IncidentEditor) -> dict[str, list[contents.Gap]]:
    incident = editor.preview(ranked=False)
    return {kind: contents.gaps(incident, editor.workspace.site, kind) for kind in contents.KINDS}


def gap_label(gap: contents.Gap) -> str:
    return ALL_ITEMS[gap.name].label if gap.name in ALL_ITEMS else gap.what


def what_is_lacking(editor: IncidentEditor) -> list[tuple[str, str]]:
    """Each document, and the questions that it still needs."""
    return [(kind.capitalize(), ", ".join(map(gap_label, gaps))) for kind, gaps in _missing(editor).items()]


def form_rows(editor: IncidentEditor, tab: str) -> list[Row]:
    needed = {gap.name for gaps in _missing(editor).values() for gap in gaps}
    rows = [
        replace(row, mark="◄ needed") if row.name in needed else row
        for row in release_rows(editor, FORMS[tab])
    ]
    if tab == "answers":
        parts = editor.sheet.parts
        about = "More openings, later periods, and what was left in it after it was valved off."
        rows.append(action_row("parts", "Parts", about, echo=counted(len(parts), "part") if parts else ""))
    if tab == "evidence":
        about = "A CSV or XLSX file that the control system or a detector exported."
        rows += [
            action_row(
                f"trend('{name}')", label, about, echo=held.source if held else "", heading="Trend files"
            )
            for name, label in TREND_LABELS.items()
            for held in [editor.sheet.trends.get(name)]
        ]
    return rows


def summary_blocks(editor: IncidentEditor, incident: Incident, now: datetime) -> list[Block]:
    estimate, site = incident.estimate, editor.workspace.site
    owed = [(duty_status(duty, now), duty.label) for duty in duties(incident, site)]
    changed = changes(*incident.revisions[-2:]) if len(incident.revisions) > 1 else []
    title = (
        "Not saved as a revision yet"
        if editor.is_changed
        else f"Changed in revision {incident.latest.number}"
    )
    history = by_consequences(incident)
    facts = [
        ("Began", start_text(incident)),
        ("Where", incident.location or "not given"),
        ("Accident history", f"{history.status.capitalize()}. {history.reason}"),
    ]
    return [
        *(
            Paragraph(note, "warning")
            for note in (*standing_notes(incident, site), *now_and_as_stored(incident))
        ),
        *([] if now_and_as_stored(incident) else [Paragraph(" ".join([estimate.reason, *estimate.advice]))]),
        *(Paragraph(warning, "warning") for warning in (*problems(estimate), *estimate.warnings)),
        *((Heading("Duties"), Facts(owed)) if owed else ()),
        *report.section(title, list(map(str, changed))),
        Facts(facts),
        *report.fate_blocks(estimate, site.system),
        *report.section("What to find out next", estimate.next_steps),
        *report.downwind_blocks(estimate, site.system),
    ]


def call_blocks(incident: Incident, site: Site, now: datetime) -> list[Block]:
    rows = [
        (each.agency.name, each.agency.phone, callee_status(each, now)) for each in callees(incident, site)
    ]
    return [
        Paragraph(call_clock_text(incident, site, now) or "The quantity alone requires no call."),
        Table(("Call", "Number", "Status"), rows),
        Heading("Calls so far"),
        *calls_made(incident),
    ]


def document_blocks(incident: Incident, site: Site, kind: str) -> list[Block]:
    gaps = contents.gaps(incident, site, kind)
    lacks = [
        f"{gap.what}: '{gap_label(gap)}', under {(tab_of(gap.name) or 'answers').capitalize()}"
        for gap in gaps
    ]
    written = [event for event in incident.happened("document") if event.details["kind"] == kind]
    state: list[Block] = [Paragraph("It has all that it must hold.")]
    if gaps:
        state = [Heading("It is stamped DRAFT until these are filled in"), Bullets(lacks)]
    return [*state, *event_blocks(incident, "Written so far", written)]


def history_blocks(editor: IncidentEditor) -> list[Block]:
    incident = editor.incident
    if incident is None:
        return [Paragraph("It is not in the log yet. Ctrl+S puts it there.", "note")]
    return [*revision_blocks(incident), *event_blocks(incident, "Calls and actions", incident.events)]


def calculation_blocks(incident: Incident, site: Site) -> list[Block]:
    chart = report.release_chart(incident.estimate)
    return [
        *working_blocks(incident.estimate, site.system),
        *([chart] if chart else []),
        *report.answers_table(incident.sheet, dict(incident.latest.understood)),
    ]

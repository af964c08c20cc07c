"""A logged incident as blocks of a document: its revisions, its calls and what it still owes."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from itertools import pairwise

from leakest.compliance import calls
from leakest.compliance.duties import Duty, duties, is_tracked, quantity_duties
from leakest.compliance.exposure import room_exposure
from leakest.compliance.outcomes import outcome_text
from leakest.compliance.prevention import rmp_note
from leakest.compliance.script import scripts
from leakest.compliance.urgency import banner, call_clock
from leakest.estimating.result import Estimate, Verdict
from leakest.incidents.changes import changes
from leakest.incidents.incident import Event, Incident
from leakest.log.summary import Summary
from leakest.planning import forecast_words
from leakest.regulations import CURRENCY
from leakest.release.weather import blowing_toward
from leakest.reports.document import Block, Bullets, Document, Facts, Heading, Paragraph, Table
from leakest.reports.documents import estimate as estimate_report
from leakest.reports.documents.footprint import neighbours_table
from leakest.site.plant import Site
from leakest.units.display import figure, show_clock, show_duration, show_time
from leakest.units.times import seconds_between

_DEALT_WITH = "The calls that the quantity requires are dealt with."
_FOR_HARM = "The harm recorded must be reported, whatever the quantity."
_TO = {"": "the NRC, LEPC and SERC", "CSB": "the CSB", "OSHA": "OSHA"}
_KNOWN_SINCE = {"report": "Known to be reportable", "maybe": "In doubt"}


def marks(*, drill: bool, void: bool, ongoing: bool) -> str:
    return ", ".join(
        word
        for word, applies in (("VOID", void), ("DRILL", drill), ("LEAKING", ongoing and not void))
        if applies
    )


def incident_title(incident: Incident) -> str:
    marked = marks(drill=incident.is_drill, void=incident.is_void, ongoing=incident.estimate.ongoing)
    return f"Incident {incident.id}" + (f" ({marked})" if marked else "")


def duty_status(duty: Duty, now: datetime) -> str:
    left = show_duration(max(round(abs(seconds_between(now, duty.due)) / 60), 1) * 60)
    return duty.done or (f"OVERDUE by {left}" if duty.is_overdue(now) else f"due in {left}")


def has_moved(incident: Incident, stored: Estimate | None = None) -> bool:
    """Whether it now stands at another verdict than the one in the log."""
    standing, stored = incident.standing, stored or incident.estimate
    return (standing.verdict, standing.federal_verdict) != (stored.verdict, stored.federal_verdict)


def verdict_words(verdict: Verdict, headline: str) -> str:
    """The verdict without its order to call, for where that would be stale."""
    return "REPORTABLE" if verdict == "report" else headline


def as_stored(incident: Incident, stored: Estimate | None = None) -> str:
    """The verdict in the log, if it no longer stands."""
    stored = stored or incident.estimate
    if not has_moved(incident, stored):
        return ""
    return f"As stored: {verdict_words(stored.verdict, stored.headline)}. {stored.reason}"


def now_and_as_stored(incident: Incident) -> list[str]:
    """Both verdicts, or nothing if they agree."""
    standing = incident.standing
    if not has_moved(incident):
        return []
    return [
        f"Now: {verdict_words(standing.verdict, standing.headline)}. {standing.reason}",
        as_stored(incident),
    ]


def standing_blocks(incident: Incident, site: Site) -> list[Block]:
    """The banner and its reason as they stand now, then the stored figures."""
    estimate, standing, top = incident.estimate, incident.standing, banner(incident, site)
    if has_moved(incident):
        reason = f"{standing.reason}\n{as_stored(incident)}"
        estimate = replace(estimate, reason=reason, advice=[])
    if top.is_dealt_with:
        estimate = replace(estimate, advice=[])
    if top.is_for_harm:
        estimate = replace(estimate, reason=f"{_FOR_HARM} {estimate.reason}")
    return estimate_report.verdict_blocks(replace(estimate, headline=top.headline), site.system)


def duty_blocks(incident: Incident, site: Site, now: datetime) -> list[Block]:
    rows = [
        (duty.key, f"{duty.label} ({duty.rule})", f"{duty.due:%Y-%m-%d %H:%M}", duty_status(duty, now))
        for duty in duties(incident, site)
    ]
    blocks: list[Block] = []
    if rows:
        blocks.append(Table(("Key", "Duty", "By", "Status"), rows, (0.14, 0.42, 0.2, 0.24)))
    if is_tracked(incident) and (note := rmp_note(incident, site)):
        blocks.append(Paragraph(note, "note"))
    return [Heading("Duties"), *blocks] if blocks else []


def event_text(event: Event) -> str:
    details = event.details
    if event.kind in ("call", "no-call"):
        return f"{details['name']}. {calls.describe_call(event)}"
    if event.kind == "done":
        return f"Done: {details['label']}. {details['why']}".strip()
    if event.kind == "void":
        return f"Voided entry {details['event']}: {details['why']}"
    kind = f"{details['kind']} (DRAFT)" if details["draft"] else details["kind"]
    return f"Wrote the {kind} from revision {event.revision}: {details['file']}"


def event_blocks(incident: Incident, title: str, events: Sequence[Event]) -> list[Block]:
    rows = [
        (
            str(event.number),
            show_time(incident.sheet.local(event.at)),
            event.details.get("caller", event.author),
            event_text(event),
        )
        for event in events
    ]
    return (
        [Heading(title), Table(("No.", "When", "By", "What"), rows, (0.07, 0.23, 0.2, 0.5))] if rows else []
    )


def revision_blocks(incident: Incident) -> list[Block]:
    first = incident.revisions[0]
    changed = [[f"{estimate_report.amount_text(first.estimate)}: {first.estimate.headline}"]]
    changed += [list(map(str, changes(before, after))) for before, after in pairwise(incident.revisions)]
    blocks: list[Block] = [Heading("Revisions")]
    for revision, lines in zip(incident.revisions, changed, strict=True):
        when = show_time(incident.sheet.local(revision.saved_at))
        blocks.append(Paragraph(f"{revision.number}. {when}, {revision.author}: {revision.reason}"))
        blocks.append(Bullets(lines or ["Nothing changed in the answers or the result."]))
    return blocks


def standing_notes(incident: Incident, site: Site) -> list[str]:
    """Why a stored "call now" no longer asks anything of the reader, if so."""
    if incident.is_void:
        return [f"VOID: {incident.latest.void_reason}"]
    if incident.sheet.origin != "entered":
        return ["Imported from earlier records, so no calls or deadlines are tracked for it."]
    owed = quantity_duties(incident, site)
    return [_DEALT_WITH] if owed and all(duty.done for duty in owed) else []


def incident_document(incident: Incident, site: Site, now: datetime) -> Document:
    latest, estimate = incident.latest, incident.estimate
    chart = estimate_report.release_chart(estimate)
    notes = standing_notes(incident, site) + stale_note(incident, now)
    cells = [(column, text) for column, text in incident.sheet.imported.items() if text]
    imported: list[Block] = [Heading("As imported"), Facts(cells)] if cells else []
    return Document(
        incident_title(incident),
        [
            *(Paragraph(note, "warning") for note in notes),
            *standing_blocks(incident, site),
            *duty_blocks(incident, site, now),
            *estimate_report.answers_table(incident.sheet, dict(latest.understood)),
            *imported,
            *([chart] if chart else []),
            *estimate_report.finding_blocks(estimate, site.system),
            *estimate_report.working_blocks(estimate),
            *event_blocks(incident, "Calls and actions", incident.events),
            *revision_blocks(incident),
        ],
        subtitle=", ".join(filter(None, (start_text(incident), incident.location))),
        footer=(
            f"Revision {latest.number}, worked by leakest {latest.leakest_version} with CoolProp "
            f"{latest.coolprop_version}."
        ),
    )


def start_text(incident: Incident) -> str:
    known = incident.estimate.start_known
    if known == "date":
        return f"{incident.start:%Y-%m-%d}"
    return f"about {show_time(incident.start)}" if known == "assumed" else show_time(incident.start)


def stale_note(incident: Incident, now: datetime) -> list[str]:
    waited = seconds_between(incident.latest.saved_at, now)
    if not incident.estimate.ongoing or incident.is_void or waited < 60:
        return []
    return [
        f"It was still leaking when saved {show_duration(waited)} ago, so these figures are out of date. "
        "Run 'leakest' to "
        f"follow it, or 'leakest revise {incident.id} --stop TIME'."
    ]


def call_clock_text(incident: Incident, site: Site, now: datetime) -> str:
    """The time since the verdict was known, against the 15 minutes, while a call is still owed."""
    clock = call_clock(incident, site, now)
    if clock is None:
        return ""
    if clock.is_met:
        return _DEALT_WITH
    left = f"{show_clock(clock.seconds_left)} {'PAST' if clock.is_past else 'left of'} the 15 minutes"
    return f"{_KNOWN_SINCE[clock.verdict]} since {clock.since:%H:%M}: {left}."


def _soon(moment: datetime, now: datetime) -> str:
    return f"{moment:%H:%M}" if moment.date() == now.date() else f"{moment:%b} {moment.day} {moment:%H:%M}"


def callee_status(callee: calls.Callee, now: datetime) -> str:
    tries = f"no answer ({callee.attempts})" if callee.attempts else ""
    due = f"by {_soon(callee.due, now)}" if callee.due else ""
    outcome = outcome_text(callee.outcome, now.date())
    return outcome or ", ".join(filter(None, (tries, due))) or "not called"


def script_blocks(incident: Incident, site: Site) -> list[Block]:
    """The CSB's and OSHA's come first when the quantity requires no call."""
    for_quantity, *for_harm = scripts(incident, site)
    in_order = [for_quantity, *for_harm] if quantity_duties(incident, site) else [*for_harm, for_quantity]
    blocks: list[Block] = []
    for script in in_order:
        title = f"For {_TO[script.whom]}, read this out" if for_harm else "Read this out"
        blocks += [Heading(f"{title} ({script.rule})"), Facts(script.lines)]
    return blocks


def downwind_in_brief(incident: Incident, site: Site) -> str:
    """How far it reaches and whom, once a wind is given."""
    downwind = incident.estimate.downwind
    footprint = downwind.footprint if downwind else None
    if footprint is None and blowing_toward(incident.record) is None:
        return ""
    said = [forecast_words.reach_sentence(footprint, site.system)] if footprint else []
    if neighbours := calls.neighbours_downwind(incident, site):
        names = (f"{each.name} {each.phone}".strip() for each in neighbours)
        said.append(f"Warn: {'; '.join(names)}.")
    return " ".join(said)


def neighbour_blocks(incident: Incident, site: Site) -> list[Block]:
    neighbours, downwind = calls.neighbours_downwind(incident, site), incident.estimate.downwind
    footprint = downwind.footprint if downwind else None
    if neighbours:
        toward = footprint.toward_deg if footprint else blowing_toward(incident.record)
        title = (
            "Neighbours within reach, on any side" if toward is None else "Neighbours downwind, or close by"
        )
        return [Heading(title), neighbours_table(neighbours, footprint, site.system)]
    if not site.neighbours:
        return []
    if footprint is None and blowing_toward(incident.record) is None:
        return [Paragraph("Give the wind's speed and direction to see which neighbours are downwind.")]
    return [Paragraph("None of the neighbours in the site file is downwind.")]


def calls_document(incident: Incident, site: Site, now: datetime, stored: Estimate | None = None) -> Document:
    """`stored` is the result in the log, if `incident` has been worked again since."""
    rows = [
        (
            callee.agency.name,
            " ".join(filter(None, (callee.agency.phone, callee.note))),
            callee.agency.rule,
            callee_status(callee, now),
        )
        for callee in calls.callees(incident, site)
    ]
    top = banner(incident, site)
    notes = [incident.standing.reason, call_clock_text(incident, site, now), room_exposure(incident.sheet)]
    if top.is_for_harm:
        notes.insert(0, _FOR_HARM)
    was = as_stored(incident, stored)
    return Document(
        f"Calls for {incident_title(incident).lower()}",
        [
            Paragraph(top.headline, "banner"),
            Paragraph(" ".join(filter(None, notes))),
            *([Paragraph(was)] if was else []),
            Table(("Call", "Number", "Rule", "Status"), rows, (0.28, 0.27, 0.2, 0.25)),
            *neighbour_blocks(incident, site),
            *script_blocks(incident, site),
            *event_blocks(incident, "Calls so far", incident.happened("call", "no-call")),
        ],
        footer=CURRENCY,
    )


SUMMARY_HEADER = ("ID", "Began", "Lb", "Verdict", "Where", "Duties")


def summary_cells(summary: Summary, now: datetime) -> tuple[str, ...]:
    owed = ""
    if summary.owed:
        first = summary.owed[0]
        when = f"{first.due:%H:%M}" if first.due.date() == now.date() else f"{first.due:%b} {first.due.day}"
        owed = f"{len(summary.owed)} owed, {'OVERDUE' if first.is_overdue(now) else f'next {when}'}"
    marked = [marks(drill=summary.drill, void=summary.void, ongoing=summary.ongoing)]
    if summary.flagged:
        marked.append("FLAGGED")
    if summary.current_verdict != summary.verdict:
        marked.append(f"stored as {summary.verdict}")
    where = ": ".join(filter(None, (", ".join(filter(None, marked)), summary.location)))
    return (
        str(summary.id),
        f"{summary.start:%Y-%m-%d %H:%M}",
        "?" if summary.pounds.best is None else figure(summary.pounds.best),
        summary.current_verdict,
        " ".join(where.split()),
        owed,
    )

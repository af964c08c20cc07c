"""The incident investigation record (40 CFR 68.81(d) and 29 CFR 1910.119(m))."""

from collections.abc import Iterator
from datetime import datetime, time

from leakest.reports.document import Blanks, Block, Document, Heading, Paragraph, SideBySide, Table
from leakest.reports.estimate import amount_text
from leakest.reports.incident import event_text
from leakest.reports.paperwork.common import NOT_RECORDED, Case, capital, facts, long_date, standing, under
from leakest.rules import regulations as law
from leakest.rules.history import by_consequences
from leakest.rules.record import WEATHER

_HISTORY = {"in": "Included.", "out": "Not included.", "undecided": "Needs a decision."}


def investigation_document(case: Case) -> Document:
    incident, estimate = case.incident, case.incident.estimate
    began, selection = incident.record.values.get("investigation_began"), by_consequences(incident)
    summary = [
        *case.facility_rows(),
        ("Date of the incident", case.began()),
        ("Investigation began", long_date(began) if began else case.answer("investigation_began")),
        *case.rows("investigation_team", "catastrophic"),
        ("Location", incident.location),
        ("Chemical", capital(law.CHEMICAL)),
        ("Duration", case.lasted()),
        *case.quantity_rows(),
        ("Finding", f"{standing(estimate)}. {estimate.reason}"),
        ("Released into", case.media()),
        *case.rows("release_event", "release_source", "release_source_other"),
    ]
    consequences = [
        *(case.impact_rows() or [("Impacts", NOT_RECORDED)]),
        *case.rows("health_risks"),
        ("Five-year accident history", f"{_HISTORY[selection.status]} {selection.reason}"),
    ]
    closing = (
        "Resolve each finding and recommendation promptly, and document how. Review this record with everyone "
        "whose work it bears on, contractors included. Keep it for five years."
    )
    return case.document(
        f"Incident {incident.id} · {law.INVESTIGATION_RULE}(d) and 29 CFR 1910.119(m)",
        [
            *under("The incident", facts(summary)),
            *under("Description", case.prose("description")),
            *under("Timeline", [_timeline(case)]),
            *under(
                "Response", [*case.prose("response_actions"), *facts(case.rows("precautions", "responders"))]
            ),
            *under("Consequences", facts(consequences)),
            *under("Weather", _weather(case)),
            *under(
                "Contributing factors",
                [*case.prose("cause"), *facts(case.rows("initiating_event", "factors", "factors_other"))],
            ),
            *under("Recommendations", case.prose("recommendations")),
            *under("Changes made", facts(case.rows("changes", "changes_other"))),
            *case.imported_blocks(),
            Heading("Review"),
            SideBySide(
                [[Paragraph(closing, "note"), Blanks(["Team leader, and date", "Reviewed by, and date"])]]
            ),
        ],
    )


def _weather(case: Case) -> list[Block]:
    if case.incident.record.values.get("weather_known") == "no":
        return [Paragraph("Unknown.")]
    return facts(case.rows(*(item.name for item in WEATHER if item.name != "weather_known")))


def _timeline(case: Case) -> Block:
    entries = sorted(_entries(case), key=lambda entry: entry[0].timestamp())
    return Table(("When", "What"), [(when, what) for _, when, what in entries], (0.25, 0.75))


def _entries(case: Case) -> Iterator[tuple[datetime, str, str]]:
    """Each entry's place in time, that time in words, and what happened. No time is guessed."""
    incident, known = case.incident, case.incident.estimate.start_known
    if known == "date":
        first_moment = datetime.combine(incident.start, time.min, incident.start.tzinfo)
        yield first_moment, f"{incident.start:%Y-%m-%d}", "The release began."
    elif known == "time":
        yield incident.start, case.time(incident.start), "The release began."
        if incident.stop:
            derived = "" if "stop" in incident.sheet.answers else ", going by its duration"
            yield incident.stop, case.time(incident.stop), f"The release stopped{derived}."
    shown = ""
    for revision in incident.revisions:
        result = f"{amount_text(revision.estimate, case.site.system)}; {standing(revision.estimate)}"
        if not shown:
            verb = "Logged" if incident.sheet.origin == "entered" else "Imported into the log"
            yield revision.saved_at, case.time(revision.saved_at), f"{verb}: {result}."
        elif result != shown:
            yield revision.saved_at, case.time(revision.saved_at), f"Revised: {result}. {revision.reason}"
        shown = result
    for event in incident.happened("call", "no-call", "done"):
        yield event.at, case.time(event.at), "Call to " * (event.kind == "call") + event_text(event)
    if day := incident.record.values.get("investigation_began"):
        yield datetime.combine(day, time.max, incident.start.tzinfo), f"{day}", "The investigation began."

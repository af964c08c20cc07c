"""Writing an incident's documents, and noting in the log which revision each came from."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from leakest.desk.desk import Desk
from leakest.desk.events import record_event
from leakest.errors import LeakestError
from leakest.forms import clean_text
from leakest.reports.document import Document
from leakest.reports.write import write_document
from leakest.rules import contents
from leakest.rules.contents import KINDS as KINDS
from leakest.rules.duties import duties
from leakest.rules.incident import Incident


@dataclass(frozen=True)
class Written:
    """`unlogged` is empty if the log noted the document, and else is a warning that the user must see."""

    incident: Incident
    missing: list[contents.Gap]
    summary: str
    unlogged: str


def gaps(desk: Desk, incident: Incident, kind: str) -> list[contents.Gap]:
    return contents.gaps(incident, desk.site, kind)


def suggestions(desk: Desk, incident: Incident, kind: str) -> list[str]:
    return contents.suggestions(incident, desk.site, kind)


def duty_met_by_sending(desk: Desk, incident: Incident, kind: str) -> str:
    """The key to mark done once the letter has gone, if one is owed. Writing it meets no duty."""
    owed = [duty.key for duty in duties(incident, desk.site.follow_up_days) if not duty.done]
    return next((key for key in ("follow-up", "update") if key in owed and kind == "follow-up"), "")


def report_document(desk: Desk, incident: Incident, kind: str) -> Document:
    from leakest.reports.paperwork import paperwork

    return paperwork(incident, desk.site, kind, desk.now())


def write_report(desk: Desk, incident: Incident, kind: str, path: Path) -> Written:
    missing = gaps(desk, incident, kind)
    write_document(report_document(desk, incident, kind), path)
    summary = (
        f"Wrote {path}{' as a DRAFT' * bool(missing)}, "
        f"from revision {incident.latest.number} of incident {incident.id}."
    )
    try:
        details = {
            "kind": kind,
            "file": clean_text(path.name),
            "draft": bool(missing),
            "sha256": hashlib.sha256(path.read_bytes()).hexdigest(),
        }
        return Written(record_event(desk, incident, "document", details), missing, summary, "")
    except (LeakestError, OSError) as error:
        return Written(
            incident, missing, summary, f"{path} was written, but is NOT NOTED IN THE LOG: {error}"
        )

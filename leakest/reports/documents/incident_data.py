"""Incidents as the JSON that `list`, `show`, `revise`, `void` and `calls` print."""

from dataclasses import asdict
from datetime import datetime
from itertools import pairwise
from typing import Any

from leakest.compliance import calls
from leakest.compliance.duties import Duty, duties
from leakest.compliance.exposure import room_exposure
from leakest.compliance.outcomes import outcome_text
from leakest.compliance.script import script
from leakest.incidents.changes import changes
from leakest.incidents.incident import Incident
from leakest.log.rows import event_to_dict, revision_to_dict
from leakest.log.summary import Summary
from leakest.site.plant import Site


def _duty(duty: Duty, now: datetime) -> dict[str, Any]:
    return asdict(duty) | {
        "due": duty.due.isoformat(),
        "done": duty.done or None,
        "overdue": duty.is_overdue(now),
    }


def _standing(incident: Incident) -> dict[str, Any]:
    standing = incident.standing
    return {
        "current_verdict": standing.verdict,
        "current_federal_verdict": standing.federal_verdict,
        "flagged": standing.is_flagged,
    }


def summary_data(summary: Summary, now: datetime) -> dict[str, Any]:
    return asdict(summary) | {
        "start": summary.start.isoformat(),
        "owed": [_duty(duty, now) for duty in summary.owed],
    }


def incident_data(incident: Incident, site: Site, now: datetime) -> dict[str, Any]:
    """The latest result's keys, as `estimate` prints them, and the incident's own."""
    changed = [[], *([asdict(change) for change in changes(*pair)] for pair in pairwise(incident.revisions))]
    return {
        "id": incident.id,
        "uid": incident.uid,
        "revision": incident.latest.number,
        "location": incident.location,
        "drill": incident.is_drill,
        "void": incident.is_void,
        **incident.estimate.to_dict(),
        **_standing(incident),
        "duties": [_duty(duty, now) for duty in duties(incident, site)],
        "events": [event_to_dict(event) for event in incident.events],
        "revisions": [
            revision_to_dict(revision) | {"changes": each}
            for revision, each in zip(incident.revisions, changed, strict=True)
        ],
    }


def calls_data(incident: Incident, site: Site, now: datetime) -> dict[str, Any]:
    return {
        "id": incident.id,
        "verdict": incident.estimate.verdict,
        **_standing(incident),
        "known_at": incident.standing.since.isoformat(),
        "agencies": [
            asdict(callee.agency)
            | {
                "due": callee.due and callee.due.isoformat(),
                "done": outcome_text(callee.outcome) or None,
                "attempts": callee.attempts,
                "note": callee.note,
            }
            for callee in calls.callees(incident, site)
        ],
        "neighbours": [asdict(neighbour) for neighbour in calls.neighbours_downwind(incident, site)],
        "script": [{"item": item, "words": words} for item, words in script(incident, site)],
        "exposure": room_exposure(incident.sheet) or None,
        "calls": [event_to_dict(event) for event in incident.happened("call", "no-call")],
        "duties": [_duty(duty, now) for duty in duties(incident, site)],
    }

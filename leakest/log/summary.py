"""One row an incident, derived from its revisions and events, so that lists and totals need not read them."""

import json
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from typing import Any

from leakest.compliance.duties import Duty, duties
from leakest.estimating.result import Pounds, Verdict
from leakest.incidents.incident import Incident
from leakest.regulations import FOLLOW_UP_DAYS
from leakest.site.plant import Site
from leakest.units.constants import DAY

FOREVER = 1e15

# Their deadline is the site's, which can change after the row is written.
_WRITTEN = ("follow-up", "update")


@dataclass(frozen=True)
class Summary:
    """`verdict` is as stored. What is `owed` follows the `current_verdict`."""

    id: int
    revision: int
    start: datetime
    location: str
    verdict: Verdict
    pounds: Pounds
    drill: bool
    void: bool
    ongoing: bool
    owed: list[Duty]
    current_verdict: Verdict
    flagged: bool


def _owed(incident: Incident, site: Site) -> list[Duty]:
    return [] if incident.is_drill else [duty for duty in duties(incident, site) if not duty.done]


def summary_row(incident: Incident) -> dict[str, Any]:
    """What it owed when saved only picks the incidents to look at. What is shown is worked when it is read."""
    estimate = incident.estimate
    owed = _owed(replace(incident, current=None), Site())
    covers_from, covers_to = estimate.profile.span()
    marks = ["drill"] if incident.is_drill else []
    if incident.is_void:
        marks += ["void", incident.latest.void_reason]
    words = [
        f"#{incident.id}",
        f"{incident.start:%Y-%m-%d %m/%d/%Y %B}",
        estimate.verdict,
        *marks,
        *incident.sheet.answers.values(),
        *incident.sheet.imported.values(),
        *(event.details.get("reference", "") for event in incident.events),
    ]
    return {
        "incident_id": incident.id,
        "revision": incident.latest.number,
        "start": incident.start.isoformat(),
        "covers_from": covers_from,
        "earliest": estimate.profile.earliest,
        "covers_to": FOREVER if estimate.ongoing else covers_to,
        "location": incident.location,
        "verdict": estimate.verdict,
        "low_lb": estimate.pounds.low,
        "best_lb": estimate.pounds.best,
        "high_lb": estimate.pounds.high,
        "drill": incident.is_drill,
        "void": incident.is_void,
        "ongoing": estimate.ongoing,
        "due": min((duty.due.timestamp() for duty in owed if duty.key not in _WRITTEN), default=None),
        "written_from": min(
            (duty.due.timestamp() - FOLLOW_UP_DAYS * DAY for duty in owed if duty.key in _WRITTEN),
            default=None,
        ),
        "owed": json.dumps([[duty.key, duty.label, duty.due.isoformat(), duty.rule] for duty in owed]),
        "words": " ".join(words).casefold(),
        "profile": json.dumps(asdict(estimate.profile)),
    }


def summary_of(incident: Incident, site: Site) -> Summary:
    return Summary(
        incident.id,
        incident.latest.number,
        incident.start,
        incident.location,
        incident.estimate.verdict,
        incident.estimate.pounds,
        incident.is_drill,
        incident.is_void,
        incident.estimate.ongoing,
        _owed(incident, site),
        incident.standing.verdict,
        incident.standing.is_flagged,
    )

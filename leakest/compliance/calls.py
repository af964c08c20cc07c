"""Whom to call, and the record of a call."""

from dataclasses import dataclass
from datetime import datetime

from leakest import regulations as law
from leakest.compliance.duties import harm_duties, quantity_duties
from leakest.compliance.outcomes import EVERYONE, Outcome, calls_to, own_entries
from leakest.compliance.owed_calls import SETTLE, agencies_in_doubt, call_outcome
from leakest.errors import InputError
from leakest.incidents.incident import Event, Incident
from leakest.planning.footprint import Neighbour, downwind_of
from leakest.questions import kinds
from leakest.questions.items import TEXT, TIME, Choice, Item, one_of
from leakest.questions.kinds import LINE
from leakest.regulations import Agency
from leakest.release.weather import blowing_toward, has_no_direction
from leakest.site.plant import Site
from leakest.units.display import show_pounds

UNKNOWN = "unknown"

OUTCOMES = (
    Choice("reached", "reached"),
    Choice("no-answer", "no answer"),
    Choice("not-calling", "decided not to call", ("not calling",)),
)
CALL_ITEMS = (
    Item(
        "outcome",
        "Outcome",
        one_of(*OUTCOMES),
        "Left blank, someone was reached. An attempt with no answer is worth recording too.",
    ),
    Item("answered_by", "Who answered", LINE, "The name or operator number of the person who took the call."),
    Item("reference", "Reference number", LINE, "The report number that they give you. Ask for it."),
    Item("caller", "Who called", LINE, "Left blank, it is this computer's user."),
    Item(
        "stated",
        "Quantity stated",
        kinds.QUANTITY,
        "What you told them. Left blank, it is the best figure now.",
    ),
    Item("at", "Time of the call", TIME, "Left blank, it is now."),
    Item("why", "Reason or note", TEXT, "Needed for a decision not to call."),
)


@dataclass(frozen=True)
class Callee:
    """`outcome` is None until the call is dealt with. `due` is None where no rule sets a time."""

    agency: Agency
    due: datetime | None
    outcome: Outcome | None
    attempts: int
    note: str


def _note(agency: Agency) -> str:
    if agency == law.CSB:
        return law.CSB_ALTERNATIVE
    return "" if agency.phone else "no number in the site file"


def _attempts(incident: Incident, agency: Agency, site: Site, outcome: Outcome | None) -> int:
    """While a call is owed again, the one that got through earlier is no failed attempt."""
    made = calls_to(own_entries(incident), agency, site)
    return len([entry for entry in made if outcome or not entry.event.details["reached"]])


def callees(incident: Incident, site: Site) -> list[Callee]:
    due = {duty.key: duty.due for duty in (*quantity_duties(incident, site), *harm_duties(incident, site))}
    if SETTLE in due:
        for agency in agencies_in_doubt(incident, site):
            due.setdefault(agency.key, due[SETTLE])
    for_harm = [agency for agency in (law.CSB, law.OSHA) if agency.key in due]
    own = [agency for agency in site.agencies() if not agency.rule]
    found = []
    for agency in (*site.quantity_agencies(), *for_harm, *own):
        outcome = call_outcome(incident, agency, site)
        attempts = _attempts(incident, agency, site, outcome)
        found.append(Callee(agency, due.get(agency.key), outcome, attempts, _note(agency)))
    return found


def neighbours_downwind(incident: Incident, site: Site) -> list[Neighbour]:
    """From the site file as it is now. The wind's direction is enough, even before there is a rate."""
    footprint = incident.estimate.downwind.footprint if incident.estimate.downwind else None
    if footprint:
        return downwind_of(site.neighbours, footprint.toward_deg, footprint)
    if has_no_direction(incident.record):
        # With no rate, nobody is known to be out of reach.
        return sorted(site.neighbours, key=lambda neighbour: neighbour.distance_m or 0)
    return downwind_of(site.neighbours, blowing_toward(incident.record), None)


def find_agency(typed: str, site: Site) -> Agency:
    """An agency by its key, its name or the start of its name, or anyone else by the name typed."""
    known = [*site.agencies(), law.CSB, law.OSHA, Agency(EVERYONE, "NRC, LEPC and SERC")]
    wanted = typed.strip().casefold()
    if not wanted:
        raise InputError("is empty; type nrc, lepc, serc, csb, osha or a name", "agency")
    found = (
        [agency for agency in known if wanted == agency.key.casefold()]
        or [agency for agency in known if wanted in (agency.name.casefold(), agency.contact.casefold())]
        or [agency for agency in known if (agency.contact or agency.name).casefold().startswith(wanted)]
    )
    if len(found) > 1:
        raise InputError(f"'{typed}' could be {' or '.join(agency.name for agency in found)}", "agency")
    return found[0] if found else Agency(typed.strip(), typed.strip())


def describe_call(event: Event) -> str:
    details = event.details
    if event.kind == "no-call":
        return f"Decided not to call: {details['why']}"
    if not details["reached"]:
        facts = ["No answer"]
    elif details["answered_by"]:
        facts = [f"Spoke to {details['answered_by']}"]
    else:
        facts = ["Reached"]
    if details["reference"]:
        facts.append(f"reference {details['reference']}")
    if details["reached"]:
        stated = details["stated_lb"]
        facts.append(f"stated {UNKNOWN if stated is None else show_pounds(stated)}")
    if details["why"]:
        facts.append(details["why"])
    return "; ".join(facts)


def contact(incident: Incident, site: Site) -> tuple[str, str]:
    name, phone = (
        str(incident.record.values.get(key) or site.text(key)) for key in ("contact_name", "contact_phone")
    )
    return name, phone

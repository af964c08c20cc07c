"""How a duty was dealt with, read from an incident's events and from those of the neighbours that raised it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

from leakest.compliance.duty import latest
from leakest.compliance.grounds import lapsed_at
from leakest.incidents.incident import Event, Incident
from leakest.regulations import Agency
from leakest.site.plant import Site
from leakest.units.display import show_time
from leakest.units.times import seconds_between

# In a decision not to call: the NRC, and every LEPC and SERC.
EVERYONE = "all"

How = Literal["called", "not calling", "done"]


@dataclass(frozen=True)
class Entry:
    """An event, and the incident that it was recorded on."""

    event: Event
    incident: Incident


@dataclass(frozen=True)
class Outcome:
    """`under` is the neighbouring incident that it was recorded on, if any."""

    how: How
    at: datetime
    under: int | None = None


def outcome_text(outcome: Outcome | None, today: date | None = None) -> str:
    """Such as `called 2026-03-02 12:05 CST under incident 2`. The date is left out if it is `today`."""
    if outcome is None:
        return ""
    when = f"{outcome.at:%H:%M %Z}" if outcome.at.date() == today else show_time(outcome.at)
    text = f"not calling, {when}" if outcome.how == "not calling" else f"{outcome.how} {when}"
    return text if outcome.under is None else f"{text} under incident {outcome.under}"


def own_entries(incident: Incident) -> list[Entry]:
    return [Entry(event, incident) for event in incident.happened("call", "no-call", "done")]


def shared_entries(incident: Incident) -> list[Entry]:
    """Releases that are reportable only together need one round of calls, recorded on the one that tipped it."""
    standing = incident.standing
    return own_entries(incident) + [
        entry
        for neighbour in standing.counted
        for entry in own_entries(neighbour)
        if seconds_between(standing.since, entry.event.recorded_at) >= 0
    ]


def is_to(event: Event, agency: Agency, site: Site) -> bool:
    """A contact's name counts before its key, which changes if the site file is put in another order."""
    name = event.details["name"].casefold()
    if name in (each.name.casefold() for each in site.agencies() if each.contact):
        return bool(name == agency.name.casefold())
    return bool(event.details["agency"].casefold() == agency.key.casefold())


def calls_to(entries: Sequence[Entry], agency: Agency, site: Site) -> list[Entry]:
    """Attempts with no answer included."""
    return [entry for entry in entries if entry.event.kind == "call" and is_to(entry.event, agency, site)]


def reached(incident: Incident, agencies: Sequence[Agency], site: Site) -> list[Event]:
    """The incident's own calls that got through to any of these."""
    return [
        event
        for event in incident.happened("call")
        if event.details["reached"] and any(is_to(event, agency, site) for agency in agencies)
    ]


def marks(entries: Sequence[Entry], key: str) -> list[Entry]:
    return [
        entry
        for entry in entries
        if entry.event.kind == "done" and entry.event.details["duty"].casefold() == key.casefold()
    ]


def contacts_made(entries: Sequence[Entry], agency: Agency, site: Site) -> list[Entry]:
    """Calls that got through, then marks that stand for one."""
    calls = [entry for entry in calls_to(entries, agency, site) if entry.event.details["reached"]]
    return calls + marks(entries, agency.key)


def decisions(entries: Sequence[Entry], agency: Agency, site: Site) -> list[Entry]:
    """Decisions not to call this agency, lapsed or not."""
    is_one_of_all = agency in site.quantity_agencies()
    return [
        entry
        for entry in entries
        if entry.event.kind == "no-call"
        and (
            is_to(entry.event, agency, site) or (is_one_of_all and entry.event.details["agency"] == EVERYONE)
        )
    ]


def holding(decided: Sequence[Entry], incident: Incident) -> list[Entry]:
    return [entry for entry in decided if lapsed_at(entry.event, entry.incident, incident) is None]


def reopened_at(decided: Sequence[Entry], incident: Incident, since: datetime) -> datetime:
    """When a call's clock starts: at `since`, or when the last decision against it lapsed, if that is later."""
    lapses = (lapsed_at(entry.event, entry.incident, incident) for entry in decided)
    return latest(incident.sheet.local(since), *filter(None, lapses))


def first_outcome(entries: Sequence[Entry], incident: Incident) -> Outcome | None:
    if not entries:
        return None
    event, recorded_on = entries[0].event, entries[0].incident
    hows: dict[str, How] = {"call": "called", "no-call": "not calling", "done": "done"}
    under = None if recorded_on is incident else recorded_on.id
    return Outcome(hows[event.kind], incident.sheet.local(event.at), under)


def marked_done(incident: Incident, key: str) -> str:
    return outcome_text(first_outcome(marks(own_entries(incident), key), incident))

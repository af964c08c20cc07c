"""The calls that are owed: for the quantity within 15 minutes, and for harm within hours."""

from collections.abc import Iterator
from datetime import datetime

from leakest import regulations as law
from leakest.compliance import outcomes
from leakest.compliance.duty import Duty, after, earliest
from leakest.compliance.grounds import grounds_of
from leakest.compliance.harm import OSHA_WAITS, Harm, News, harm_in, news_of_harm
from leakest.compliance.outcomes import Entry, Outcome, outcome_text
from leakest.incidents.incident import Incident
from leakest.regulations import Agency
from leakest.site.plant import Site
from leakest.units.display import figure
from leakest.units.times import seconds_between

SETTLE = "settle"


def _entries(incident: Incident, agency: Agency, site: Site) -> list[Entry]:
    if agency in site.quantity_agencies():
        return outcomes.shared_entries(incident)
    return outcomes.own_entries(incident)


def call_outcome(incident: Incident, agency: Agency, site: Site) -> Outcome | None:
    """How the call was dealt with, or None while it is still to be made."""
    entries = _entries(incident, agency, site)
    made = outcomes.contacts_made(entries, agency, site)
    if agency == law.OSHA:
        made = [entry for entry in made if not _untold(incident, [entry])]
    declined = outcomes.holding(outcomes.decisions(entries, agency, site), incident)
    return outcomes.first_outcome(made + declined, incident)


def agencies_in_doubt(incident: Incident, site: Site) -> list[Agency]:
    """Those to call if a "maybe" cannot be settled. A state's threshold is no matter for the NRC."""
    if incident.standing.federal_verdict == "maybe":
        return site.quantity_agencies()
    return site.local_agencies() if incident.standing.verdict == "maybe" else []


def _quantity_call(incident: Incident, agency: Agency, site: Site, since: datetime) -> Duty:
    decided = outcomes.decisions(outcomes.shared_entries(incident), agency, site)
    due = after(outcomes.reopened_at(decided, incident, since), law.CALL_WITHIN)
    done = outcome_text(call_outcome(incident, agency, site))
    return Duty(agency.key, f"Call the {agency.name}", due, agency.rule, done)


def _settle(incident: Incident, site: Site, agencies: list[Agency]) -> Duty:
    standing, entries = incident.standing, outcomes.shared_entries(incident)
    if standing.verdict == "maybe":
        since, pounds = standing.since, incident.estimate.threshold_lb
    else:
        since, pounds = standing.federal_since, law.REPORTABLE_POUNDS
    calls = [_quantity_call(incident, agency, site, since) for agency in agencies]
    waiting = [call for call in calls if not call.done]
    settled = outcomes.marks(entries, SETTLE)
    if waiting:
        done = outcome_text(outcomes.first_outcome(outcomes.holding(settled, incident), incident))
    else:
        dealt_with = filter(None, (call_outcome(incident, agency, site) for agency in agencies))
        done = outcome_text(max(dealt_with, key=lambda outcome: outcome.at.timestamp()))
    opened = after(earliest(*(call.due for call in waiting or calls)), -law.CALL_WITHIN)
    question = f"it is {figure(pounds)} lb" if pounds else "any came out"
    return Duty(
        SETTLE,
        f"Settle whether {question}, or call",
        after(outcomes.reopened_at(settled, incident, opened), law.CALL_WITHIN),
        agencies[0].rule,
        done,
    )


def quantity_calls(incident: Incident, site: Site) -> Iterator[Duty]:
    standing = incident.standing
    if standing.federal_verdict == "report":
        yield _quantity_call(incident, law.NRC, site, standing.federal_since)
    if standing.verdict == "report":
        for agency in site.local_agencies():
            yield _quantity_call(incident, agency, site, standing.since)
    if agencies := agencies_in_doubt(incident, site):
        yield _settle(incident, site, agencies)


def _has_told(entry: Entry, news: News, name: str, count: int) -> bool:
    """Whether a call or decision took in this many casualties. It cannot have, before they were known."""
    if news.stated_at and seconds_between(news.known_at, entry.event.at) < 0:
        return False
    return Harm(grounds_of(entry.event, entry.incident).harm).total(name) >= count


def _untold(incident: Incident, entries: list[Entry]) -> list[datetime]:
    """The deadline for each worker's death or injury that none of these took in (29 CFR 1904.39(a), (b)(7))."""
    harm, deadlines = harm_in(incident.record), []
    for news in news_of_harm(incident):
        for name in OSHA_WAITS.keys() & news.risen:
            count = min(news.harm.total(name), harm.total(name))  # It may since have been corrected.
            if count and not any(_has_told(entry, news, name, count) for entry in entries):
                deadlines.append(after(news.known_at, OSHA_WAITS[name]))
    return deadlines


def _osha_call(incident: Incident, site: Site) -> Duty:
    entries = outcomes.own_entries(incident)
    made = outcomes.contacts_made(entries, law.OSHA, site)
    declined = outcomes.decisions(entries, law.OSHA, site)
    deadlines = _untold(incident, made + declined) or _untold(incident, made) or _untold(incident, [])
    done = outcome_text(call_outcome(incident, law.OSHA, site))
    label = "Call OSHA again: more harm is recorded" if made and not done else "Call OSHA"
    return Duty(law.OSHA.key, label, earliest(*deadlines), law.OSHA.rule, done)


def _csb_call(incident: Incident, site: Site) -> Duty:
    """The rule counts its 8 hours from the release. Harm that is learned of after them gets 8 of its own."""
    known_at = next(news.known_at for news in news_of_harm(incident) if news.harm.is_for_the_csb())
    decided = outcomes.decisions(outcomes.own_entries(incident), law.CSB, site)
    known_at = outcomes.reopened_at(decided, incident, known_at)
    label, due = f"Call the {law.CSB.name}", after(incident.start, law.CSB_WITHIN)
    if seconds_between(due, known_at) >= 0:
        label, due = f"{label} at once: the release began over 8 hours ago", after(known_at, law.CSB_WITHIN)
    return Duty(law.CSB.key, label, due, law.CSB.rule, outcome_text(call_outcome(incident, law.CSB, site)))


def harm_calls(incident: Incident, site: Site) -> Iterator[Duty]:
    harm = harm_in(incident.record)
    if harm.is_for_the_csb():
        yield _csb_call(incident, site)
    if harm.is_for_osha():
        yield _osha_call(incident, site)

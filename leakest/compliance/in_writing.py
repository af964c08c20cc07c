"""What the LEPCs and SERCs are owed in writing (40 CFR 355.40(b))."""

from collections.abc import Iterator
from datetime import timedelta

from leakest import regulations as law
from leakest.compliance import outcomes
from leakest.compliance.duty import Duty, after, earliest, incident_time
from leakest.compliance.harm import harm_in
from leakest.compliance.owed_calls import call_outcome
from leakest.incidents.incident import Incident, Revision
from leakest.incidents.record import read_record
from leakest.site.plant import Site
from leakest.units.display import show_pounds

FOLLOW_UP, UPDATE = "follow-up", "update"


def _follow_up(incident: Incident, site: Site, wait: timedelta) -> Iterator[Duty]:
    standing, agencies = incident.standing, site.local_agencies()
    reasons = [event.at for event in outcomes.reached(incident, agencies, site)]
    dealt_with = [call_outcome(incident, agency, site) for agency in agencies]
    if standing.verdict == "report" and not all(each and each.how == "not calling" for each in dealt_with):
        reasons.append(standing.since)
    if reasons:
        sent = outcomes.marks(outcomes.shared_entries(incident), FOLLOW_UP)
        yield Duty(
            FOLLOW_UP,
            "Written follow-up to the LEPC and SERC",
            after(incident_time(incident, earliest(*reasons)), wait),
            law.FOLLOW_UP_RULE,
            outcomes.outcome_text(outcomes.first_outcome(sent, incident)),
        )


def _update(incident: Incident, site: Site, wait: timedelta) -> Iterator[Duty]:
    told = outcomes.reached(incident, site.quantity_agencies(), site)
    written = [event for event in incident.happened("done") if event.details["duty"] in (FOLLOW_UP, UPDATE)]
    if not (told or written):
        return
    # The agencies may have been told different figures, so each one's last word counts.
    last_written = max((event.revision for event in written), default=0)
    last_call = {event.details["agency"]: event.revision for event in told}
    heard = min((max(revision, last_written) for revision in last_call.values()), default=last_written)
    if changes := list(_changes_since(incident, heard)):
        label = f"Update the agencies: {' and '.join(words for words, _ in changes)}"
        changed = incident.sheet.local(earliest(*(revision.saved_at for _, revision in changes)))
        yield Duty(UPDATE, label, after(changed, wait), law.FOLLOW_UP_RULE)


def _changes_since(incident: Incident, heard: int) -> Iterator[tuple[str, Revision]]:
    """What the agencies do not know, and the revision that first had it."""
    told, since = incident.revision(heard), incident.revisions[heard:]
    reported, best = told.estimate.pounds.best, incident.estimate.pounds.best
    if best != reported and best is not None:
        was = "an unknown quantity" if reported is None else show_pounds(reported)
        first = next(each for each in since if each.estimate.pounds.best != reported)
        yield f"{was} is now {show_pounds(best)}", first
    harm = harm_in(read_record(told.sheet))
    worse = [each for each in since if harm_in(read_record(each.sheet)).beyond(harm)]
    if worse and worse[-1] is incident.latest:
        yield "more harm is recorded", worse[0]


def written_duties(incident: Incident, site: Site) -> Iterator[Duty]:
    wait = timedelta(days=site.follow_up_days)
    yield from _follow_up(incident, site, wait)
    yield from _update(incident, site, wait)

"""What the LEPCs and SERCs are owed in writing (40 CFR 355.40(b))."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from leakest import regulations as law
from leakest.compliance import outcomes
from leakest.compliance.duty import Duty, after, earliest, incident_time
from leakest.compliance.harm import harm_in
from leakest.compliance.owed_calls import call_outcome
from leakest.compliance.spoken import round_number
from leakest.incidents.incident import Event, Incident, Revision
from leakest.incidents.record import read_record
from leakest.site.plant import Site
from leakest.units.display import show_pounds

FOLLOW_UP, UPDATE = "follow-up", "update"
# What an agency does not know, and since when.
_Change = tuple[str, datetime]


@dataclass(frozen=True)
class _Word:
    """The last that an agency heard: a revision, perhaps in a call that gave another figure than the revision's."""

    revision: Revision
    with_another_figure: Event | None = None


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
    last_calls = {event.details["agency"]: event for event in told}.values()
    words = [_Word(incident.revision(last_written))] if not told else []
    for call in last_calls:
        is_last = call.revision > last_written
        words.append(_said_in(call, incident) if is_last else _Word(incident.revision(last_written)))
    words.sort(key=lambda word: word.revision.number)
    of_pounds = next(filter(None, (_new_pounds(word, incident) for word in words)), None)
    if changes := [change for change in (of_pounds, _new_harm(words[0].revision, incident)) if change]:
        label = f"Update the agencies: {' and '.join(what for what, _ in changes)}"
        changed = incident.sheet.local(earliest(*(when for _, when in changes)))
        yield Duty(UPDATE, label, after(changed, wait), law.FOLLOW_UP_RULE)


def _said_in(call: Event, incident: Incident) -> _Word:
    revision, stated = incident.revision(call.revision), call.details["stated_lb"]
    is_its_own = stated is not None and not _is_rounded_from(stated, revision.estimate.pounds.best)
    return _Word(revision, call if is_its_own else None)


def _is_rounded_from(stated: float, pounds: float | None) -> bool:
    return pounds is not None and round_number(pounds, "down") <= stated <= round_number(pounds, "up")


def _new_pounds(word: _Word, incident: Incident) -> _Change | None:
    reported, best = word.revision.estimate.pounds.best, incident.estimate.pounds.best
    since = incident.revisions[word.revision.number :]
    if best is None:
        return None
    if call := word.with_another_figure:
        stated = call.details["stated_lb"]
        differs = not _is_rounded_from(stated, best)
        return (f"{show_pounds(stated)} is now {show_pounds(best)}", call.recorded_at) if differs else None
    if best == reported:
        return None
    was = "an unknown quantity" if reported is None else show_pounds(reported)
    first = next(each for each in since if each.estimate.pounds.best != reported)
    return f"{was} is now {show_pounds(best)}", first.saved_at


def _new_harm(told: Revision, incident: Incident) -> _Change | None:
    harm, since = harm_in(read_record(told.sheet)), incident.revisions[told.number :]
    worse = [each for each in since if harm_in(read_record(each.sheet)).beyond(harm)]
    return ("more harm is recorded", worse[0].saved_at) if worse and worse[-1] is incident.latest else None


def written_duties(incident: Incident, site: Site) -> Iterator[Duty]:
    wait = timedelta(days=site.follow_up_days)
    yield from _follow_up(incident, site, wait)
    yield from _update(incident, site, wait)

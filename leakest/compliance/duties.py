"""What is owed after a release, by when, and whether it has been done. It follows the incident's standing now."""

from collections.abc import Iterator

from leakest import regulations as law
from leakest.compliance.duty import Duty as Duty
from leakest.compliance.in_writing import written_duties
from leakest.compliance.outcomes import marked_done
from leakest.compliance.owed_calls import harm_calls, quantity_calls
from leakest.compliance.prevention import prevention_duties
from leakest.incidents.incident import Incident
from leakest.site.plant import Site

REVIEW = "review"
NO_SITE = Site()


def is_tracked(incident: Incident) -> bool:
    """No calls or deadlines are kept for a voided incident, or one imported from the plant's earlier records."""
    return not incident.is_void and incident.sheet.origin == "entered"


def review_duties(incident: Incident) -> Iterator[Duty]:
    standing = incident.standing
    if standing.is_flagged and not (incident.is_void or incident.is_drill):
        label = (
            'Today\'s rule would not give its stored "below": rework it '
            f"(`leakest revise {incident.id} --rework`) or accept it"
        )
        yield Duty(REVIEW, label, standing.since, law.NRC.rule, marked_done(incident, REVIEW))


def quantity_duties(incident: Incident, site: Site = NO_SITE) -> list[Duty]:
    """Those that run against the 15 minutes."""
    return list(quantity_calls(incident, site)) if is_tracked(incident) else []


def harm_duties(incident: Incident, site: Site = NO_SITE) -> list[Duty]:
    """The calls to the CSB and OSHA."""
    return list(harm_calls(incident, site)) if is_tracked(incident) else []


def duties(incident: Incident, site: Site = NO_SITE) -> list[Duty]:
    """Soonest first."""
    found = [*review_duties(incident), *quantity_duties(incident, site), *harm_duties(incident, site)]
    if is_tracked(incident):
        found += [*written_duties(incident, site), *prevention_duties(incident, site)]
    return sorted(found, key=lambda duty: duty.due.timestamp())

"""What stands at the top of an incident: its banner, and the clock on its calls."""

from dataclasses import dataclass
from datetime import datetime

from leakest import regulations as law
from leakest.compliance.duties import harm_duties, quantity_duties, review_duties
from leakest.compliance.duty import after, earliest
from leakest.compliance.owed_calls import SETTLE
from leakest.estimating.result import Verdict
from leakest.incidents.incident import Incident
from leakest.site.plant import Site
from leakest.units.times import seconds_between

_SHOUTED = {law.CSB.key: "THE CSB", law.OSHA.key: "OSHA"}


@dataclass(frozen=True)
class Banner:
    """`level` gives the colour. `is_for_harm` if a call to the CSB or OSHA is still to be made.

    `is_dealt_with` if it is reportable, and every call for its quantity has been made or decided against.
    """

    headline: str
    level: Verdict
    is_for_harm: bool = False
    is_dealt_with: bool = False


def banner(incident: Incident, site: Site) -> Banner:
    """The standing verdict, unless that would say "below" over something that is owed."""
    standing = incident.standing
    whom = " AND ".join(_SHOUTED[duty.key] for duty in harm_duties(incident, site) if not duty.done)
    if whom and standing.verdict == "below":
        return Banner(f"CALL {whom}", "report", is_for_harm=True)
    calls = quantity_duties(incident, site) if standing.verdict == "report" else []
    if calls and all(duty.done for duty in calls):
        headline = f"REPORTABLE. CALL {whom} FOR THE HARM" if whom else "REPORTABLE: CALLS DEALT WITH"
        return Banner(headline, "report", is_for_harm=bool(whom), is_dealt_with=True)
    if whom:
        return Banner(f"{standing.headline}. CALL {whom} FOR THE HARM", "report", is_for_harm=True)
    if standing.verdict == "below" and any(not duty.done for duty in review_duties(incident)):
        return Banner("NEEDS REVIEW", "maybe")
    return Banner(standing.headline, standing.verdict)


@dataclass(frozen=True)
class CallClock:
    """The 15 minutes of the quantity's most pressing call. `seconds_left` is negative once they have gone."""

    verdict: Verdict
    since: datetime
    seconds_left: float
    is_met: bool

    @property
    def is_past(self) -> bool:
        return not self.is_met and self.seconds_left < 0


def call_clock(incident: Incident, site: Site, now: datetime) -> CallClock | None:
    """None if the quantity requires no call."""
    calls = quantity_duties(incident, site)
    if not calls:
        return None
    waiting = [duty for duty in calls if not duty.done]
    running = waiting or calls
    due = earliest(*(duty.due for duty in running))
    verdict: Verdict = "maybe" if all(duty.key == SETTLE for duty in running) else "report"
    return CallClock(verdict, after(due, -law.CALL_WITHIN), seconds_between(now, due), not waiting)

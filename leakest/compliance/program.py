"""What the site file and the log say about the plant's RMP program level."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date

from leakest.compliance.history import by_consequences, offsite_impacts, window_start
from leakest.errors import InputError
from leakest.estimating.wording import incidents_named
from leakest.incidents.incident import Incident
from leakest.planning.program import Process, program_of
from leakest.planning.substances import Substance, substances
from leakest.questions.items import NOT_KNOWN
from leakest.questions.record import RECORD_ITEMS
from leakest.regulations import PROGRAM_3_NAICS
from leakest.site.plant import Site
from leakest.units.constants import MINUTE
from leakest.units.display import System, show
from leakest.units.span import Span
from leakest.units.times import later

# An evacuation, sheltering or damage to property is in the history, but does not rule out Program 1.
_RULES_IT_OUT = ("offsite_deaths", "offsite_hospitalized", "offsite_treated", "environment")
_OTHER_DAMAGE = "environment_other"


@dataclass(frozen=True)
class FiveYears:
    """`harm` has a sentence for each accident that rules out Program 1. `in_doubt` are those that still might."""

    harm: list[str]
    in_doubt: list[str]


def harm_off_site(incident: Incident) -> list[str]:
    """The log does not say whether damage to the environment needed a response, so any is taken to have."""
    kept = {
        name: value
        for name, value in incident.record.values.items()
        if name in (*_RULES_IT_OUT, _OTHER_DAMAGE)
    }
    return offsite_impacts(replace(incident.record, values=kept))


def _is_harm_unknown(incident: Incident) -> bool:
    record = incident.record
    other = str(record.values.get(_OTHER_DAMAGE, "")).lower().strip(" .")
    return other in NOT_KNOWN or not all(record.has(RECORD_ITEMS[name]) for name in _RULES_IT_OUT)


def _may_be_within(incident: Incident, as_of: date) -> bool:
    """A rough start counts at its latest, and a long leak at its end."""
    estimate = incident.estimate
    slack = estimate.profile.slack_min * MINUTE if estimate.start_known == "time" else 0
    end = incident.stop if estimate.start_known == "time" and incident.stop else incident.start
    return estimate.ongoing or later(end, slack).date() >= window_start(as_of)


def five_years(incidents: Iterable[Incident], as_of: date) -> FiveYears:
    """A decision to leave an accident out of the history does not undo its harm."""
    harm, unknown, going_on = [], [], []
    for incident in incidents:
        if incident.is_void or incident.is_drill or not _may_be_within(incident, as_of):
            continue
        if suffered := harm_off_site(incident):
            is_left_out = by_consequences(incident).status == "out"
            harm.append(
                f"Incident {incident.id}, on {incident.start:%Y-%m-%d}, did harm off site ({'; '.join(suffered)})"
                f"{', which counts though it is excluded from the accident history' if is_left_out else ''}."
            )
        elif _is_harm_unknown(incident):
            unknown.append(incident.id)
        elif incident.estimate.ongoing and incident.standing.verdict != "below":
            going_on.append(incident.id)
    in_doubt = []
    if unknown:
        in_doubt.append(
            f"The log does not say whether {incidents_named(unknown)} did harm off site. If there was none, "
            "record that with 'leakest revise ID --offsite-impacts no'."
        )
    if going_on:
        in_doubt.append(
            f"The log has {incidents_named(going_on)} as still leaking, so harm off site may yet come."
        )
    return FiveYears(harm, in_doubt)


def _nearest_public(site: Site) -> Span | None:
    """A listed neighbour is a public receptor too."""
    distances = [Span.exactly(each.distance_m) for each in site.neighbours if each.distance_m is not None]
    stated = site.amount("nearest_public")
    return min([stated, *distances] if stated else distances, key=lambda span: span.low, default=None)


def _ends_taken(quantity: Span, vessel: Span | None, public: Span | None, system: System) -> tuple[str, ...]:
    amounts = (
        ("quantity", quantity, "mass", "most"),
        ("largest vessel", vessel, "mass", "most"),
        ("distance to the public", public, "distance", "least"),
    )
    return tuple(
        f"The {name} is given as {show(span, scale, system)}, so the {end} is taken, to be cautious."
        for name, span, scale, end in amounts
        if span and span.is_range
    )


def site_process(site: Site, substance: Substance, given: Mapping[str, Span] | None = None) -> Process | None:
    """None if there is no quantity. What is `given` overrules the site file, whose pounds are of anhydrous ammonia."""
    given = given or {}
    charge, own_vessel = (
        site.amount(name) if substance.key == "ammonia" else None
        for name in ("total_charge", "largest_vessel")
    )
    quantity, vessel = given.get("quantity", charge), given.get("largest_vessel", own_vessel)
    public = given.get("nearest_public") or _nearest_public(site)
    if quantity is None:
        return None
    if vessel and vessel is not own_vessel and vessel.low > quantity.high * (1 + 1e-9):
        raise InputError("is more than the whole process holds", "largest_vessel")
    return Process(
        substance,
        quantity.high,
        min(vessel.high, quantity.high) if vessel else None,
        public.low if public else None,
        site.psm,
        site.text("naics"),
        "urban" if site.urban else "rural",
        _ends_taken(quantity, vessel, public, site.system),
    )


def may_be_program_1(site: Site) -> bool:
    """Whether the site file says that the worst case stops short of the public. Only the log can say the rest."""
    if not (site.is_covered and site.amount("nearest_public")):
        return False
    process = site_process(site, substances()["ammonia"])
    return process is not None and program_of(process).level == 1


def is_program_2(site: Site) -> bool:
    """Unless it is in Program 1. A blank for OSHA's standard is taken as Program 3, as most such plants are."""
    return site.psm is False and not site.text("naics").startswith(PROGRAM_3_NAICS)

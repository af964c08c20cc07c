"""What each document must hold, and what is still blank. An answer of `unknown` is an answer."""

from collections.abc import Iterator
from dataclasses import dataclass

from leakest.compliance.calls import contact
from leakest.compliance.outcomes import reached
from leakest.incidents.changes import ALL_ITEMS, typed_answers
from leakest.incidents.incident import Incident
from leakest.incidents.known_times import known_times
from leakest.questions.items import NOT_KNOWN, flag_for
from leakest.site.plant import Site

KINDS = {
    "follow-up": "Written follow-up notice",
    "calculation": "Release calculation",
    "investigation": "Incident investigation record",
}


@dataclass(frozen=True)
class Gap:
    """A required item that is blank. `name` is the answer that would fill it."""

    name: str
    what: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.what}: {self.remedy}"


def _gap(name: str, what: str, otherwise: str = "") -> Gap:
    return Gap(name, what, f'fill in "{ALL_ITEMS[name].label}" ({flag_for(name)}){otherwise}')


def said_unknown(incident: Incident, *names: str) -> bool:
    return any(incident.sheet.answers.get(name, "").strip().lower() in NOT_KNOWN for name in names)


def _unless_recorded(incident: Incident, what: str, name: str, *others: str) -> Iterator[Gap]:
    if not incident.record.echoes.keys() & {name, *others}:
        yield _gap(name, what)


def _start(incident: Incident, what: str) -> Iterator[Gap]:
    is_blank = incident.estimate.start_known == "assumed" and known_times(incident).start is None
    if is_blank and not said_unknown(incident, "start"):
        yield _gap("start", what)


def _follow_up(incident: Incident, site: Site) -> Iterator[Gap]:
    """40 CFR 355.40(b). The chemical, its general risks, the advice and the media need no answer."""
    estimate = incident.estimate
    if estimate.pounds.best is None and not said_unknown(incident, "quantity"):
        yield _gap("quantity", "Quantity released", ", or complete the checklist")
    yield from _start(incident, "Time of the release")
    if estimate.duration_min is None and not (estimate.ongoing or said_unknown(incident, "duration", "stop")):
        yield _gap("duration", "Duration of the release")
    yield from _unless_recorded(incident, "Actions to respond and contain", "response_actions")
    name, phone = contact(incident, site)
    if not name:
        yield _gap("contact_name", "Whom to contact", ", here or in the site file")
    if not phone:
        yield _gap("contact_phone", "Number to call", ", here or in the site file")


def _calculation(incident: Incident, site: Site) -> Iterator[Gap]:
    if incident.estimate.pounds.best is None:
        yield _gap("quantity", "Quantity released", ", or complete the checklist")
    typed = typed_answers(incident.sheet)
    for name, cause in incident.estimate.problems.items():
        yield Gap(name, f"'{typed[name][0] if name in typed else name}' cannot be used", cause)


def _investigation(incident: Incident, site: Site) -> Iterator[Gap]:
    """40 CFR 68.81(d)."""
    yield from _start(incident, "Date of the incident")
    yield from _unless_recorded(incident, "Date the investigation began", "investigation_began")
    yield from _unless_recorded(incident, "Description of the incident", "description")
    yield from _unless_recorded(incident, "Factors that contributed", "factors", "factors_other", "cause")
    yield from _unless_recorded(incident, "What the investigation recommends", "recommendations")


def gaps(incident: Incident, site: Site, kind: str) -> list[Gap]:
    required = {"follow-up": _follow_up, "calculation": _calculation, "investigation": _investigation}
    return list(required[kind](incident, site))


def found_in_water(incident: Incident) -> bool:
    """A sample that showed no rise is no finding."""
    estimate = incident.estimate
    is_sampled = estimate.leak == "water" or estimate.understood.get("water_ppm", "unknown") != "unknown"
    return is_sampled and estimate.methods.get("water") != 0


def media_in_doubt(incident: Incident) -> bool:
    """Liquid may have reached the ground, and nobody has said whether it did."""
    has_ground = "ground" in incident.estimate.understood and not said_unknown(incident, "ground")
    is_only_vapor = incident.estimate.phase == "vapor" or incident.estimate.leak == "weep"
    return not (is_only_vapor or has_ground or found_in_water(incident) or "media" in incident.record.echoes)


def suggestions(incident: Incident, site: Site, kind: str) -> list[str]:
    """What a reader will look for, though no rule lists it, so it does not make a draft."""
    answered, is_letter = incident.record.echoes, kind == "follow-up"
    checks = (
        (
            not site.text("name"),
            "The site file has no plant name, so there is no letterhead: 'leakest site'.",
        ),
        (
            incident.estimate.ongoing,
            "It is logged as still leaking. If it has stopped, give the time (--stop).",
        ),
        (is_letter and not incident.location, "EPA also expects the location (--location)."),
        (is_letter and "cause" not in answered, "EPA also expects the cause (--cause)."),
        (is_letter and "precautions" not in answered, "Say whether anyone was evacuated (--precautions)."),
        (is_letter and media_in_doubt(incident), "Say whether any reached the ground or water (--media)."),
        (
            is_letter and not reached(incident, site.local_agencies(), site),
            f"No call to the LEPC or SERC is recorded: 'leakest calls {incident.id}'.",
        ),
    )
    return [text for applies, text in checks if applies]

"""What to say on the phone: to the NRC, LEPC and SERC, and after harm to the CSB and OSHA."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta

from leakest import regulations as law
from leakest.compliance import spoken
from leakest.compliance.calls import UNKNOWN, contact
from leakest.compliance.contents import found_in_water, media_in_doubt
from leakest.compliance.harm import ADMISSIONS, DAMAGE, DEATHS, harm_in
from leakest.compliance.outcomes import Entry, reached
from leakest.incidents.incident import Incident
from leakest.incidents.known_times import known_times
from leakest.questions.record import RECORD_ITEMS
from leakest.regulations import Agency
from leakest.release.leaks.catalog import LEAK_KINDS
from leakest.site.plant import Site
from leakest.units.constants import MINUTE
from leakest.units.display import figure, rounded

Line = tuple[str, str]
_WORTH_SAYING = timedelta(minutes=10)
_SAY_THE_NUMBER = "(Say it: seven six six four, four one, seven.)"


@dataclass(frozen=True)
class Script:
    """Each item of one call, and the words to read. `whom` is empty for the call about the quantity."""

    whom: str
    rule: str
    lines: list[Line]


def media(incident: Incident) -> str:
    record, fate = incident.record, incident.estimate.fate
    if record.values.get("media"):
        return " and ".join(record.values["media"])
    if found_in_water(incident):
        return "water, and perhaps the air"
    if fate and fate.ground_lb and "media" not in record.echoes:
        return "air, and ground or water"
    if "media" in record.echoes and "media" not in record.values:
        return f"air; whether any reached the ground or water is {UNKNOWN}"
    if media_in_doubt(incident):
        return f"air; whether liquid reached the ground or a drain is {UNKNOWN}"
    return "air"


def _day_total(incident: Incident) -> str:
    estimate, standing = incident.estimate, incident.standing
    total = rounded(standing.total_24h_lb or 0)
    if not total or total == estimate.pounds.best:
        return ""
    is_as_stored = total == estimate.total_24h_lb
    if standing.counted or (is_as_stored and estimate.counted_ids):
        high = estimate.high_24h_lb if is_as_stored else None
        # The high figure may be the only reason for the call.
        most = f", and perhaps {spoken.pounds(high, 'up')}" if high and high > total else ""
        return f"With other releases, that makes {spoken.pounds(total)} in 24 hours{most}."
    return "" if is_as_stored else f"The total now stands at {spoken.pounds(total)} in 24 hours."


def pounds_said(incident: Incident) -> float | None:
    """The round number that the script gives for this release."""
    best = incident.estimate.pounds.best
    if best is None:
        return None
    return spoken.round_number(best, "down" if incident.estimate.at_least else "nearest")


def quantity(incident: Incident) -> str:
    estimate, said = incident.estimate, pounds_said(incident)
    if said is None:
        sentences = [f"We have released ammonia. The quantity is {UNKNOWN}."]
        if incident.standing.federal_verdict != "below":
            sentences.append("It may be 100 pounds or more.")
    else:
        amount = f"{'At least' if estimate.at_least else 'About'} {spoken.pounds(said)} of ammonia"
        sentences = [
            f"{amount} so far, and it is still leaking." if estimate.ongoing else f"{amount} got out."
        ]
        high = estimate.pounds.high
        if high is not None and high > max(said, estimate.pounds.best or 0):
            sentences.append(f"It could be as much as {spoken.pounds(high, 'up')}.")
    sentences.append(_day_total(incident))
    if estimate.fate and (estimate.fate.captured_lb or estimate.fate.recovered_lb):
        sentences.append(f"After capture and recovery, about {spoken.pounds(estimate.fate.net_lb)}.")
    return " ".join(filter(None, sentences))


def timing(incident: Incident) -> str:
    estimate, start = incident.estimate, incident.start
    began = {
        "time": f"It began at {spoken.clock(start)} {start:%Z} on {spoken.day(start)}.",
        "date": f"It began on {spoken.day(start)}, at an {UNKNOWN} time.",
        "assumed": (
            f"The exact time it began is {UNKNOWN}. It had begun by {spoken.clock(start)} {start:%Z} on "
            f"{spoken.day(start)}."
        ),
    }[estimate.start_known]
    window = known_times(incident).start
    if window and window.earliest and window.latest and window.latest - window.earliest > _WORTH_SAYING:
        first, last = map(incident.sheet.local, (window.earliest, window.latest))
        began = (
            f"It began between {spoken.clock(first)} on {spoken.day(first)} and {spoken.clock(last)} {last:%Z}"
            + ("." if first.date() == last.date() else f" on {spoken.day(last)}.")
        )
    if estimate.duration_known == "assumed":
        going = "It is still leaking. " if estimate.ongoing else ""
        return f"{began} {going}Its duration is {UNKNOWN}, and our figure is for one day."
    length = None
    if estimate.duration_min is not None:
        length = spoken.duration(estimate.duration_min * MINUTE, is_least=estimate.duration_known == "least")
    if estimate.ongoing:
        as_of = spoken.clock(incident.sheet.local(incident.latest.saved_at))
        after = f" after {length}" if length else ""
        rate = f", at about {spoken.rate(estimate.rate_lb_per_min)}" if estimate.rate_lb_per_min else ""
        return f"{began} At {as_of} it was still leaking{after}{rate}."
    return f"{began} It lasted {length}." if length else f"{began} Its duration is {UNKNOWN}."


def _last_call(incidents: Iterable[Incident], agency: Agency, site: Site) -> Entry | None:
    calls = [Entry(event, each) for each in incidents for event in reached(each, [agency], site)]
    return max(calls, key=lambda entry: entry.event.at.timestamp(), default=None)


def _update(incident: Incident, site: Site, others: Sequence[Incident], agency: Agency | None) -> str:
    """What has changed since the agency was last called. With no agency, every one must have been."""
    agencies = [agency] if agency else site.quantity_agencies()
    calls = [_last_call([incident, *others], each, site) for each in agencies]
    last = calls[0]
    if last is None or None in calls:
        return ""
    told, said = last.event.details["stated_lb"], pounds_said(incident)
    if last.incident is not incident:
        size = f"a quantity still {UNKNOWN}" if said is None else f"about {spoken.pounds(said)}"
        change = f"Since then there has been another release, of {size}."
    elif said is not None and told not in (said, incident.estimate.pounds.best):
        change = f"Our figure is now {spoken.pounds(said)}."
    elif incident.revision(last.event.revision).estimate.ongoing and not incident.estimate.ongoing:
        change = "Since then the leak has stopped."
    else:
        return ""
    at, reference = incident.sheet.local(last.event.at), last.event.details["reference"]
    number = f", report number {reference}" if reference and agency else ""
    before = f"that the quantity was {UNKNOWN}" if told is None else f"about {figure(told)} pounds"
    return (
        f"This is an update to our call at {spoken.clock(at)} on {spoken.day(at)}{number}. We told you "
        f"{before}. {change}"
    )


def _plant(site: Site) -> str:
    known = ", ".join(filter(None, (site.text("name"), site.text("address"))))
    return known or "(say the plant's name and address)"


def _where(incident: Incident, site: Site) -> str:
    place = f"The leak is at {incident.location}" if incident.location else f"The exact spot is {UNKNOWN}"
    return f"This is {_plant(site)}. {place}."


def _contact(incident: Incident, site: Site) -> str:
    name, phone = contact(incident, site)
    return f"{name or '(say your name)'}, {phone or '(say your phone number)'}."


def _counts(incident: Incident, *names: str) -> str:
    """Each count by name. A blank is never read out as none."""
    echoes = incident.record.echoes
    return " ".join(f"{RECORD_ITEMS[name].label}: {echoes.get(name, UNKNOWN)}." for name in names)


def _total(incident: Incident, names: tuple[str, ...]) -> str:
    """The sum of some counts, and those that make it up."""
    values = incident.record.values
    suffered = [name for name in names if values.get(name)]
    is_complete = all(name in values for name in names)
    if not suffered:
        return "None." if is_complete else "None is known."
    total = f"{harm_in(incident.record).total(*names):,}"
    if names == DAMAGE:
        total = f"${total}"
    return f"{total if is_complete else f'{total} known so far'}. {_counts(incident, *suffered)}"


def _kind(incident: Incident) -> str:
    kind = LEAK_KINDS.get(incident.estimate.leak or "")
    return f"It was {kind.spoken}." if kind and kind.spoken else ""


def _what_happened(incident: Incident) -> str:
    return str(
        incident.record.values.get("description") or _kind(incident) or "Ammonia leaked. (Say briefly how.)"
    )


def _for_the_quantity(incident: Incident, site: Site) -> list[Line]:
    values = incident.record.values
    if "precautions" in values:
        taken = f"Precautions taken: {values['precautions']}"
    elif moved := [name for name in ("workers_evacuated", "evacuated", "sheltered") if name in values]:
        taken = _counts(incident, *moved)
    else:
        taken = f"Whether anyone has been evacuated is {UNKNOWN}."
    lines = [
        ("How much", quantity(incident)),
        ("Where", f"{_where(incident, site)} {_kind(incident)}".strip()),
        ("What", f"It is {law.CHEMICAL}, an extremely hazardous substance. {_SAY_THE_NUMBER}"),
        ("When", timing(incident)),
        ("Into", f"It went into the {media(incident)}."),
    ]
    injuries = ("worker_injuries", "responder_injuries", "public_injuries", "offsite_treated")
    if hurt := [name for name in (*DEATHS, *ADMISSIONS, "workers_maimed", *injuries) if values.get(name)]:
        lines.append(("Casualties", _counts(incident, *hurt)))
    lines += [
        ("Contact", _contact(incident, site)),
        ("Health", " ".join(filter(None, (values.get("health_risks"), law.HEALTH_RISKS)))),
        ("First aid", law.MEDICAL_ADVICE),
        ("Precautions", f"{law.PRECAUTIONS} {taken}"),
    ]
    if incident.estimate.downwind:
        lines.append(("Downwind", incident.estimate.downwind.spoken))
    return lines


def _fire_or_explosion(incident: Incident) -> str:
    """The checklist can imply a gas release or a spill, but only a person can say that nothing burned."""
    events = incident.record.values.get("release_event")
    if events is None or "release_event" not in incident.sheet.answers:
        return "(Say whether there was a fire or an explosion.)"
    return " ".join(
        f"{kind.capitalize()}: {'yes' if kind in events else 'no'}." for kind in ("fire", "explosion")
    )


def _for_the_csb(incident: Incident, site: Site) -> list[Line]:
    values = incident.record.values
    owner = values.get("owner") or site.text("name") or "(say who owns or operates the plant)"
    facility_id = site.text("epa_facility_id") or UNKNOWN
    return [
        ("Owner", f"{owner}. Its contact is {_contact(incident, site)}"),
        ("Caller", "(Say your own name and phone number.)"),
        ("Where", f"{_where(incident, site)} EPA facility ID: {facility_id}."),
        ("When", timing(incident)),
        ("What happened", _what_happened(incident)),
        ("Fire", _fire_or_explosion(incident)),
        ("Material", f"It is {law.CHEMICAL}. {_SAY_THE_NUMBER}"),
        ("How much", quantity(incident)),
        ("Deaths", _total(incident, DEATHS)),
        ("Admitted", _total(incident, ADMISSIONS)),
        ("Damage", _total(incident, DAMAGE)),
        ("Evacuation", _counts(incident, "workers_evacuated", "evacuated", "evacuation_radius")),
    ]


def _for_osha(incident: Incident, site: Site) -> list[Line]:
    names = incident.record.values.get("injured_names", "(Say the name of each of them.)")
    return [
        ("Where", _where(incident, site)),
        ("When", timing(incident)),
        ("Employees", _counts(incident, "worker_deaths", "workers_admitted", "workers_maimed")),
        ("Names", names),
        ("Contact", _contact(incident, site)),
        ("What happened", _what_happened(incident)),
    ]


def scripts(
    incident: Incident, site: Site, others: Sequence[Incident] = (), agency: Agency | None = None
) -> list[Script]:
    """The quantity's script, then that of each agency that the harm calls for.

    It opens as an update if `agency` was already told of this release, or of the `others` in its 24 hours.
    """
    harm = harm_in(incident.record)
    opening = [("Drill", "This is a drill.")] if incident.is_drill else []
    lines = _for_the_quantity(incident, site)
    if update := _update(incident, site, [*others, *incident.standing.counted], agency):
        lines.insert(0, ("Update", update))
    found = [Script("", law.CALL_SCRIPT_RULE, opening + lines)]
    if harm.is_for_the_csb():
        found.append(Script("CSB", law.CSB_SCRIPT_RULE, opening + _for_the_csb(incident, site)))
    if harm.is_for_osha():
        found.append(Script("OSHA", law.OSHA_SCRIPT_RULE, opening + _for_osha(incident, site)))
    return found


def script(incident: Incident, site: Site, others: Sequence[Incident] = ()) -> list[Line]:
    """Every script in one list, with items such as `OSHA: Names`."""
    return [
        (f"{each.whom}: {item}" if each.whom else item, words)
        for each in scripts(incident, site, others)
        for item, words in each.lines
    ]

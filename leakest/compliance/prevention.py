"""The investigation, and what an accident in the five-year history adds for a covered process (40 CFR 68)."""

from collections.abc import Iterator
from datetime import datetime

from leakest import regulations as law
from leakest.compliance.duty import Duty, after, earliest, incident_time
from leakest.compliance.harm import news_of_harm
from leakest.compliance.history import by_consequences, by_record, months_later, offsite_impacts
from leakest.compliance.outcomes import marked_done
from leakest.compliance.program import harm_off_site, is_program_2, may_be_program_1
from leakest.incidents.incident import Incident
from leakest.incidents.record import read_record
from leakest.site.plant import Site

_UNLESS_PROGRAM_1 = ", unless the process is still in Program 1"


def _is_in_history(incident: Incident) -> bool:
    return by_consequences(incident).status == "in"


def _accident_time(incident: Incident) -> datetime:
    """For an incident that is in the history."""
    first_in = next(
        revision.saved_at
        for revision in incident.revisions
        if by_record(read_record(revision.sheet), revision.sheet.origin).status == "in"
    )
    return incident_time(incident, earliest(first_in, *(news.known_at for news in news_of_harm(incident))))


def _investigation_rule(incident: Incident, site: Site) -> tuple[str, str] | None:
    """The rule that calls for an investigation and any condition on it, or None if the site file rules out all."""
    if site.is_covered is False and site.psm is None:
        return law.PSM_INVESTIGATION_RULE, " (owed only under OSHA's PSM standard)"
    if site.is_covered is False:
        return (law.PSM_INVESTIGATION_RULE, "") if site.psm else None
    rule = law.PROGRAM_2_INVESTIGATION_RULE if is_program_2(site) else law.INVESTIGATION_RULE
    if _may_stay_in_program_1(incident, site):
        return (law.PSM_INVESTIGATION_RULE, "") if site.psm else (rule, _UNLESS_PROGRAM_1)
    return rule, ""


def _may_stay_in_program_1(incident: Incident, site: Site) -> bool:
    return may_be_program_1(site) and not harm_off_site(incident)


def _investigation(incident: Incident, site: Site) -> Iterator[Duty]:
    values, standing = incident.record.values, incident.standing
    times = []
    # A later release that lifts the 24-hour total makes this one no more dangerous than it was.
    if standing.verdict == "report" and not standing.counted:
        times.append(incident_time(incident, standing.since))
    if _is_in_history(incident):
        times.append(_accident_time(incident))
    if values.get("catastrophic") == "yes":
        label = "Begin the investigation"
        times.append(incident_time(incident, incident.sheet.when_typed("catastrophic")))
    elif times and "catastrophic" not in values:
        label = "Begin the investigation, if it could have been catastrophic"
    else:
        return
    if (applies := _investigation_rule(incident, site)) is None:
        return
    rule, condition = applies
    began = values.get("investigation_began")
    done = f"begun {began}" if began else marked_done(incident, "investigation")
    due = after(earliest(*times), law.INVESTIGATION_WITHIN)
    yield Duty("investigation", label + condition, due, rule, done)


def _under_the_rmp(incident: Incident, site: Site) -> Iterator[Duty]:
    def duty(key: str, label: str, due: datetime, rule: str, remark: str = "") -> Duty:
        condition = "" if site.is_covered else ", if the process is covered"
        return Duty(key, label + condition + remark, due, rule, marked_done(incident, key))

    accident = _accident_time(incident)
    due = months_later(accident, law.RMP_CORRECTION_MONTHS)
    yield duty("rmp", "Correct the RMP's accident history", due, law.RMP_CORRECTION_RULE)
    if may_be_program_1(site) and harm_off_site(incident):
        label = "Update the whole RMP, if the process was in Program 1: harm off site ends that"
        yield duty("program", label, due, law.PROGRAM_CHANGE_RULE)
    if offsite_impacts(incident.record):
        due = after(accident, law.PUBLIC_MEETING_WITHIN)
        yield duty("meeting", "Hold a public meeting", due, law.PUBLIC_MEETING_RULE)
    due = months_later(accident, law.ROOT_CAUSE_MONTHS)
    if due.date() >= law.ROOT_CAUSE_FROM:
        label = "Finish the investigation report, with its root causes"
        if _may_stay_in_program_1(incident, site):
            label += _UNLESS_PROGRAM_1
        rule = law.PROGRAM_2_ROOT_CAUSE_RULE if is_program_2(site) else law.ROOT_CAUSE_RULE
        yield duty("root-cause", label, due, rule, f"; {law.ROOT_CAUSE_STATUS}")


def prevention_duties(incident: Incident, site: Site) -> Iterator[Duty]:
    yield from _investigation(incident, site)
    if _is_in_history(incident) and site.is_covered is not False:
        yield from _under_the_rmp(incident, site)


def rmp_note(incident: Incident, site: Site) -> str:
    """What the list of duties leaves unsaid about an accident in the history."""
    if not _is_in_history(incident):
        return ""
    if site.is_covered is False:
        return (
            f"The site file's total charge is not over {law.COVERED_PROCESS_POUNDS:,} lb, so the process is not "
            "covered by the RMP rule: no RMP correction, public meeting or root-cause report is owed."
        )
    return law.ROOT_CAUSE_NOTE

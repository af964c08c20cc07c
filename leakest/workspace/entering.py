"""Putting what a person supplies onto a sheet: answers, a tag's presets, parts and trend files."""

from dataclasses import replace
from datetime import datetime

from leakest.errors import InputError
from leakest.estimating.result import Estimate
from leakest.files.incident_file import Entry
from leakest.incidents.record import read_record
from leakest.questions.sheet import PRESETS_TIED_TO, Sheet
from leakest.release.edits import corrected
from leakest.release.leaks.catalog import SIZES, sizes_of_their_own
from leakest.site.plant import Site
from leakest.workspace.trend_files import Progress
from leakest.workspace.trend_files import load_trend as load_trend
from leakest.workspace.workspace import Saved, Workspace


def with_tag(sheet: Sheet, site: Site, now: datetime) -> Sheet:
    """Replace the presets with those of the sheet's tag, if it names one thing. Typed answers stay."""
    sheet = sheet.with_answers(dict.fromkeys(sheet.presets - {"elevation"}, ""), now)
    matches = site.matching(sheet.answers.get("tag", ""))
    if len(matches) != 1:
        return sheet
    taken = {*sheet.answers, *(tied for name, tied in PRESETS_TIED_TO.items() if name in sheet.answers)}
    if sizes_of_their_own(taken, matches[0].answers):
        taken |= {"leak", "relief_count", *SIZES}
    return sheet.with_answers(
        {name: text for name, text in matches[0].answers.items() if name not in taken}, now, preset=True
    )


def tag_problem(typed: str, site: Site) -> str:
    """Why a tag fills nothing in, if so."""
    matches = site.matching(typed)
    if len(matches) > 1:
        return f"could be {', '.join(preset.tag for preset in matches[:8])}{' and more' * (len(matches) > 8)}"
    return "" if matches else "is not in the site file"


def entered(workspace: Workspace, sheet: Sheet, entry: Entry, progress: Progress | None = None) -> Sheet:
    now = workspace.now()
    sheet = corrected(sheet, entry.answers, now, entry.parts)
    if "tag" in entry.answers:
        tag = entry.answers["tag"].strip()
        if tag and (problem := tag_problem(tag, workspace.site)):
            raise InputError(f"'{tag}' {problem}", "tag")
        sheet = with_tag(sheet, workspace.site, now)
    trends = {name: trend for name, trend in sheet.trends.items() if name not in entry.trends}
    trends |= {
        name: load_trend(name, source, sheet, now, progress)
        for name, source in entry.trends.items()
        if source
    }
    return replace(sheet, trends=trends)


def checked(workspace: Workspace, sheet: Sheet, before: Sheet | None = None, uid: str = "") -> Estimate:
    """The estimate, or an InputError for the first bad answer that was not already in the log."""
    estimate = workspace.assess(sheet, uid)
    problems = estimate.problems | read_record(sheet).problems
    if before and problems:
        known = workspace.assess(before, uid, ranked=False).problems | read_record(before).problems
        problems = {name: cause for name, cause in problems.items() if known.get(name) != cause}
    for name, cause in problems.items():
        raise InputError(cause, name)
    return estimate


def revise(
    workspace: Workspace,
    incident_id: int,
    entry: Entry,
    why: str,
    *,
    rework: bool = False,
    progress: Progress | None = None,
) -> Saved:
    incident = workspace.incident(incident_id)
    if incident.is_void:
        raise InputError(
            f"incident {incident_id} is void; 'leakest void {incident_id} --undo' brings it back", "id"
        )
    sheet = entered(workspace, incident.sheet, entry, progress)
    checked(workspace, sheet, incident.sheet, incident.uid)
    return workspace.save(
        sheet, why.strip() or "No reason given", uid=incident.uid, base=incident.sheet, rework=rework
    )

"""Whether this computer is ready for a release: a finding for each thing that could let the mechanic down."""

import os
import sys
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Literal

from leakest import startup
from leakest.api import estimate
from leakest.errors import LeakestError
from leakest.log import automatic
from leakest.log.backup import dated_backups, latest_first, partial_in
from leakest.log.check import Checkup, check, newest_sound
from leakest.log.daily_backup import require_second_folder
from leakest.log.folder import is_in_reach, require_folder
from leakest.log.place import LogError, default_log, is_same_file, own_folder, plant_log, setting_file
from leakest.log.records import records_in
from leakest.log.sharing import others_can_write
from leakest.physics.property_tables import are_cached, tables
from leakest.reports.document import Block, Facts, Paragraph
from leakest.units.display import counted, show_time
from leakest.units.zones import local_zone_name, zone_named
from leakest.workspace.notices import gap_notice
from leakest.workspace.other_logs import waiting_to_be_merged
from leakest.workspace.workspace import Workspace

# `fix` means not ready. A `note` is advice.
Status = Literal["ok", "note", "fix"]
_Outcome = tuple[Status, str]

# Reindl and Jekel (2008): their equation gives 2.88 lb/min for the pinhole, which lasts 13 minutes.
_PINHOLE_POUNDS = 2.88 * 13
_CLOCK_SLACK = timedelta(minutes=10)


@dataclass(frozen=True)
class Finding:
    key: str
    label: str
    status: Status
    text: str


def is_ready(findings: list[Finding]) -> bool:
    return all(finding.status != "fix" for finding in findings)


def findings_blocks(findings: list[Finding]) -> list[Block]:
    marks = {"ok": "ok", "note": "note", "fix": "FIX"}
    rows = [(f"{marks[each.status]:<5}{each.label}", each.text) for each in findings]
    verdict = "This computer is READY." if is_ready(findings) else "NOT READY: see to each line marked FIX."
    return [Facts(rows), Paragraph(verdict)]


def examine(workspace: Workspace, checkup: Checkup | None = None) -> list[Finding]:
    """Without a `checkup` it makes one, which reads every record. It changes neither the log nor the site file."""
    log = workspace.path
    checkup = checkup or check(log)
    findings = [
        Finding("log", "Log", *_log(workspace, checkup)),
        Finding("place", "One log", *_place(log)),
        Finding("saving", "Saving", *_saving(workspace)),
        Finding("sharing", "Other logins", *_sharing(log)),
        Finding("backup", "Backup", *_backup(log, checkup)),
        Finding("second_backup", "Second copy", *_second_backup(workspace)),
        Finding("site", "Site file", *_site(workspace)),
        Finding("phones", "Phones", *_phones(workspace)),
        Finding("clock", "Clock", *_clock(workspace)),
        Finding("example", "Example", *_example()),
    ]
    if is_in_reach(log):
        return findings
    # The backups and the site file are in the same folder, so nothing can be said of them.
    return [finding for finding in findings if finding.key in ("log", "place", "clock", "example")]


def _log(workspace: Workspace, checkup: Checkup) -> _Outcome:
    log, second = workspace.path, workspace.second_backup_folder
    if not checkup.sound:
        advice = " Run 'leakest restore'." if checkup.how_to_restore else ""
        return "fix", f"{log}: {checkup.problems[0]}{advice}"
    if gap := gap_notice(log):
        return "fix", f"{log}: {gap.text}"
    if not checkup.incidents and second and dated_backups(log, second):
        return "fix", f"{log} has no records, yet {second} has backups of it. Run 'leakest restore'."
    if not log.exists():
        return "ok", f"{log}, which the first save will make"
    return "ok", f"{log}: sound, {counted(checkup.incidents, 'incident')}"


def _place(log: Path) -> _Outcome:
    if is_in_reach(log) and (older := waiting_to_be_merged(log)):
        return "fix", f"Run 'leakest merge' to take in {' and '.join(map(str, older))}."
    if not is_same_file(log, plant_log()):
        return (
            "note",
            "Not the plant's usual log: it was named when leakest started. Every login must use this one.",
        )
    if log.parent == own_folder() and log == default_log():
        return (
            "note",
            f"This login's own: no other counts its releases. To share one, name a folder in {setting_file()}.",
        )
    return "ok", "The default place" if log == default_log() else f"Set by {setting_file()}"


def _saving(workspace: Workspace) -> _Outcome:
    log = workspace.path
    try:
        require_folder(log)
        if log.exists():
            workspace.log().require_writable()
        else:
            _try_writing_in(next(folder for folder in log.parents if folder.exists()))
    except LogError as error:
        return "fix", f"The log {error.problem}."
    except OSError as error:
        return "fix", f"This login cannot make the log ({error.strerror})."
    return "ok", "This login can write the log."


def _try_writing_in(folder: Path) -> None:
    probe = partial_in(folder)
    probe.touch(exist_ok=False)
    probe.unlink()


def _sharing(log: Path) -> _Outcome:
    answers = [others_can_write(path) for path in (log.parent, log) if os.path.exists(path)]  # noqa: PTH110 - never raises
    if not answers or None in answers:
        return "note", "Not known yet. Log a drill, and run this again."
    if all(answers):
        return "ok", "The permissions let them write it."
    if sys.platform == "win32" and log == default_log():
        return (
            "fix",
            f'They cannot write it. As an administrator, run: icacls "{log.parent}" /grant Users:(OI)(CI)M',
        )
    return "note", "Not all can write it. Run this as each login that will use it."


def _backup(log: Path, checkup: Checkup) -> _Outcome:
    backups = latest_first(dated_backups(log))
    path, kept = newest_sound([each.path for each in backups])
    last = next((f"Last good one {each.made:%Y-%m-%d %H:%M}" for each in backups if each.path == path), "")
    if cause := automatic.failure(log):
        return "fix", f"The last one failed: {cause.rstrip('.')}. {last or 'There is no good one'}."
    if not path:
        if checkup.incidents or backups:
            return "fix", "There is no good one. Run 'leakest backup'."
        return "ok", "The first save will make one."
    if path != backups[0].path:
        return "fix", f"The newest is damaged. {last}. Run 'leakest backup'."
    if later := len((records_in(log) or set()) - kept):
        return "note", f"{last}, with {counted(later, 'save')} since."
    return "ok", f"{last}, with every record."


def _second_backup(workspace: Workspace) -> _Outcome:
    if not (folder := workspace.second_backup_folder):
        return "note", "None. Name a folder on another drive in 'leakest site --edit'."
    try:
        require_second_folder(folder)
        _try_writing_in(folder)
    except LeakestError as error:
        return "fix", f"{str(error)[:1].upper()}{str(error)[1:]}."
    except OSError as error:
        return "fix", f"{folder} cannot be written ({error.strerror})."
    copies = latest_first(dated_backups(workspace.path, folder))
    state = f"{folder}: {f'newest {copies[0].made:%Y-%m-%d %H:%M}' if copies else 'none there yet'}"
    if workspace.path.exists() and folder.stat().st_dev == workspace.path.stat().st_dev:
        return "note", f"{state}. It is on the log's own drive."
    return "ok", state


def _site(workspace: Workspace) -> _Outcome:
    if warnings := workspace.site.warnings:
        return "fix", f"{warnings[0].rstrip('.')}. 'leakest site' shows every fault."
    if not workspace.site.answers:
        return "fix", "Not filled in. Run 'leakest site --edit'."
    if missing := [name for name in ("name", "address") if not workspace.site.text(name)]:
        return "note", f"The calls need the plant's {' and '.join(missing)}."
    return "ok", workspace.site.text("name")


def _phones(workspace: Workspace) -> _Outcome:
    site = workspace.site
    missing = [each.name if each.contact else each.key.upper() for each in site.agencies() if not each.phone]
    if not site.text("contact_phone"):
        missing.append("the plant's contact")
    if missing:
        return "fix", f"No number for {', '.join(missing)}."
    return "ok", "Every agency and the plant's contact have a number."


def _clock(workspace: Workspace) -> _Outcome:
    now, plant, computer = workspace.now(), workspace.site.zone, local_zone_name()
    shown = f"{show_time(now)}, {plant}"
    if now.astimezone(zone_named(computer)).utcoffset() != now.utcoffset():
        return "fix", f"The plant is in {plant}, but this computer is set to {computer}."
    if (latest := _last_saved(workspace)) and latest > now + _CLOCK_SLACK:
        return (
            "fix",
            f"{shown}, yet an incident was saved on {latest:%Y-%m-%d at %H:%M}. Is the clock behind?",
        )
    if plant.startswith(("+", "-")):
        return "note", f"{shown}. Name the time zone in the site file, for daylight saving."
    return "ok", shown


def _last_saved(workspace: Workspace) -> datetime | None:
    try:
        with workspace.log().reading() as store:
            return store.last_revised(ids[-1])[1] if (ids := store.ids()) else None
    except LogError:
        return None


def _example() -> _Outcome:
    try:
        pounds = estimate(state="vapor", hole="5/32in", pressure="155psig", duration="13min").pounds.best or 0
    except ImportError as error:
        return "fix", f"A library cannot be loaded ({error}). Install leakest again."
    text = f"{pounds:g} lb, and {_PINHOLE_POUNDS:.1f} by hand (CoolProp {tables().coolprop_version})"
    if abs(pounds / _PINHOLE_POUNDS - 1) > 0.01:
        return "fix", f"{text}. Install leakest again."
    if not are_cached():
        return (
            "note",
            f"The pinhole gives {text}. Every start is slow: {startup.cache_folder()} cannot be written.",
        )
    return "ok", f"The pinhole gives {text}."

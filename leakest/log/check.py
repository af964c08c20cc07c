"""Look for damage in a log, and say how to recover from it."""

import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from leakest.log.backup import back_up, backups_of
from leakest.log.database import Log
from leakest.log.place import LogError
from leakest.log.schema import PERMANENT_TABLES
from leakest.log.store import Store
from leakest.log.summary import summary_row

_COMPARED = ("revision", "verdict", "best_lb", "drill", "void", "profile", "covers_from", "covers_to")


@dataclass(frozen=True)
class Checkup:
    log: str
    sound: bool
    incidents: int
    problems: list[str]
    how_to_restore: list[str]


def check(path: Path) -> Checkup:
    count, problems = _examine(path)
    if not problems:
        return Checkup(str(path), True, count, [], [])
    if not any("damaged" in problem for problem in problems):
        return Checkup(str(path), False, count, problems, [])
    sound = next((copy for copy in backups_of(path) if not _examine(copy)[1]), None)
    return Checkup(
        str(path),
        False,
        count,
        problems,
        [
            "Close leakest on every computer that uses this log.",
            f"Keep the damaged file: rename {path.name} to {path.name}.damaged, and likewise any {path.name}-journal.",
            f"Copy {sound} to {path}. It is the newest backup that passes this check."
            if sound
            else f"No sound backup is in the backups folder. Copy one from elsewhere to {path}, or let leakest start a new log.",
            "Run 'leakest check' again, then enter whatever came after the backup. SQLite's own 'sqlite3 FILE .recover' "
            "can often read it out of the damaged file.",
        ],
    )


def verified_backup(path: Path, target: Path | None) -> Checkup:
    """A copy in which every record has been read back."""
    if not path.exists() or path.stat().st_size == 0:
        raise LogError(path, "is missing or empty, so there is nothing to back up")
    with Log(path).reading():
        pass  # Refuses another program's file, or a newer log, in the usual words.
    copy = back_up(path, target)
    count, problems = _examine(copy)
    if problems:
        copy.unlink()
        raise LogError(
            path, "is damaged, so no backup was kept", "Run 'leakest check' to see how to restore it."
        )
    return Checkup(str(copy), True, count, [], [])


def _examine(path: Path) -> tuple[int, list[str]]:
    if not path.exists() or (path.is_file() and path.stat().st_size == 0):
        lost = bool(backups_of(path))
        return 0, ["The log is damaged: it is missing or empty, yet it has backups."] * lost
    try:
        with Log(path).reading() as store:
            return len(store.ids()), [f"The log is damaged: {fault}." for fault in _faults(store)]
    except LogError as error:
        return 0, [f"The log {error.problem}." + ("" if "damaged" in error.problem else f" {error.remedy}")]


def _faults(store: Store) -> Iterator[str]:
    db = store.db
    yield from (message for (message,) in db.execute("PRAGMA integrity_check(10)") if message != "ok")
    if db.execute("PRAGMA foreign_key_check").fetchone():
        yield "some records belong to an incident that is gone"
    if len(db.triggers) < 2 * len(PERMANENT_TABLES):
        yield "its guard against changing records has been removed"
    ids = store.ids()
    if ids and len(ids) != ids[-1]:
        yield f"{ids[-1] - len(ids)} of its incidents are gone"
    for incident_id in ids:
        try:
            incident = store.incident(incident_id)
        except sqlite3.DatabaseError:
            yield f"incident {incident_id} has been altered or cannot be read"
            continue
        listed = next(db.query("SELECT * FROM summaries WHERE incident_id = ?", [incident_id]), {})
        expected = summary_row(incident)
        if any(listed.get(name) != expected[name] for name in _COMPARED):
            yield f"incident {incident_id} is not listed as it was saved"
    store.drafts()

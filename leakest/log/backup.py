"""Verified copies of the log, which can be made while it is in use."""

import os
import sqlite3
import uuid
from contextlib import closing
from datetime import datetime
from pathlib import Path

from leakest.errors import InputError, LeakestError
from leakest.log.schema import PERMANENT_TABLES

_PATIENCE = 30


def connect(path: Path, patience: float, *, create: bool) -> sqlite3.Connection:
    if not create:
        path.stat()  # SQLite would make the file. Its URI mode could forbid that, but fails on Windows shares.
    return sqlite3.connect(path, timeout=patience, isolation_level=None)


def backup_folder(log: Path) -> Path:
    return log.parent / "backups"


def backups_of(log: Path) -> list[Path]:
    """Newest first."""
    folder = backup_folder(log)
    copies = (
        [path for path in folder.iterdir() if path.name.startswith(f"{log.stem}-")] if folder.is_dir() else []
    )
    return sorted(
        (path for path in copies if path.suffix == ".db"), key=lambda path: path.stat().st_mtime, reverse=True
    )


def _new_name(log: Path, folder: Path, label: str) -> Path:
    stem = "-".join(filter(None, (log.stem, f"{datetime.now():%Y%m%d-%H%M%S}", label)))
    names = (folder / f"{stem}{f'-{number}' * (number > 1)}.db" for number in range(1, 10_000))
    return next(name for name in names if not name.exists())


def back_up(log: Path, target: Path | None = None, *, label: str = "") -> Path:
    """Copy into the `backups` folder, or to a folder or new file. The copy has its name only once it is sound."""
    if target is None or target.is_dir():
        target = _new_name(log, target or backup_folder(log), label)
    if target.exists():
        raise InputError(
            f"{target} exists, and a backup never replaces a file; name a new file or a folder", "output"
        )
    partial = target.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with (
            closing(connect(log, _PATIENCE, create=False)) as source,
            closing(connect(partial, 0, create=True)) as copy,
        ):
            source.execute("BEGIN")
            expected = _row_counts(source)
            source.backup(copy)
            source.execute("COMMIT")
            if (
                copy.execute("PRAGMA integrity_check").fetchall() != [("ok",)]
                or _row_counts(copy) != expected
            ):
                raise LeakestError(
                    f"the copy of {log} failed its check, so no backup was kept. Run 'leakest check'."
                )
        with partial.open("rb+") as file:
            os.fsync(file.fileno())
        partial.replace(target)
    except (sqlite3.Error, OSError) as error:
        raise LeakestError(f"could not back up {log} to {target}: {error}") from error
    finally:
        if partial.parent.is_dir() and partial.exists():
            partial.unlink()
    return target


def _row_counts(connection: sqlite3.Connection) -> list[int]:
    return [connection.execute(f"SELECT count(*) FROM {table}").fetchone()[0] for table in PERMANENT_TABLES]

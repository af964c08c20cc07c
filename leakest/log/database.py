"""Opening the log. Each use gets its own connection and transaction, so no lock outlives a save."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlite_utils import Database

from leakest.log import schema
from leakest.log.backup import back_up, connect
from leakest.log.place import LogError
from leakest.log.store import Store

_CHECK = "Run 'leakest check' to see how to restore it."
_ELSEWHERE = "Use --db to name another place."
_BY_SQLITE_CODE = {
    sqlite3.SQLITE_BUSY: ("is locked by another program", "Close that program and try again."),
    sqlite3.SQLITE_LOCKED: ("is locked by another program", "Close that program and try again."),
    sqlite3.SQLITE_READONLY: ("or its folder is read-only", _ELSEWHERE),
    sqlite3.SQLITE_CANTOPEN: (
        "cannot be opened or created",
        f"Check the folder and its permissions. {_ELSEWHERE}",
    ),
    sqlite3.SQLITE_FULL: ("is on a full disk", f"Free some space. {_ELSEWHERE}"),
    sqlite3.SQLITE_IOERR: ("is on a disk that is full or failing", _ELSEWHERE),
    sqlite3.SQLITE_NOTADB: ("is damaged, or is not a leakest log", _CHECK),
}


class Log:
    """`patience` is how many seconds to wait for another program's lock."""

    def __init__(self, path: Path, patience: float = 30) -> None:
        self.path, self.patience = path, patience

    @contextmanager
    def reading(self) -> Iterator[Store]:
        """A log that does not exist yet reads as empty, and is not created."""
        with self._explained():
            if self.path.exists():
                with closing(connect(self.path, self.patience, create=False)) as connection:
                    connection.execute("BEGIN")
                    found = self._format(connection)
                    if found == schema.FORMAT:
                        yield Store(Database(connection, execute_plugins=False))
                        return
                if found:
                    with self.writing() as store:
                        yield store
                    return
            with closing(sqlite3.connect(":memory:", isolation_level=None)) as connection:
                empty = Database(connection, execute_plugins=False)
                schema.migrations.apply(empty)
                yield Store(empty)

    @contextmanager
    def writing(self) -> Iterator[Store]:
        """All that is done inside is on the disk when this returns, or none of it is."""
        with self._explained():
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(connect(self.path, self.patience, create=True)) as connection:
                # The rollback journal keeps the log one file, which plants copy and put on shares.
                connection.execute("PRAGMA synchronous = EXTRA")
                connection.execute("PRAGMA foreign_keys = ON")
                connection.execute("BEGIN IMMEDIATE")
                db = Database(connection, execute_plugins=False)
                if (found := self._format(connection)) < schema.FORMAT:
                    if found:
                        back_up(self.path, label=f"format-{found}")
                    schema.migrations.apply(db)
                yield Store(db)
                connection.execute("COMMIT")

    def _format(self, connection: sqlite3.Connection) -> int:
        """0 for a new, empty file."""
        owner, version, tables = (
            connection.execute(query).fetchone()[0]
            for query in (
                "PRAGMA application_id",
                "PRAGMA user_version",
                "SELECT count(*) FROM sqlite_master",
            )
        )
        if owner != schema.APPLICATION_ID and (owner or version or tables):
            raise LogError(
                self.path, "is another program's SQLite file", f"It was left as it is. {_ELSEWHERE}"
            )
        if version > schema.FORMAT:
            remedy = f"It has format {version}, and this one reads up to {schema.FORMAT}. Upgrade leakest."
            raise LogError(self.path, "was written by a newer leakest", remedy)
        # SQLite reads a short last page as zeros and says nothing, and takes a one-byte file for an empty one.
        size = self.path.stat().st_size
        if size % connection.execute("PRAGMA page_size").fetchone()[0] and size != 0:
            raise LogError(self.path, "is damaged (it has been cut short)", _CHECK)
        return int(version)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            raise LogError(
                self.path, *_BY_SQLITE_CODE.get(code, (f"is damaged ({error})", _CHECK))
            ) from error
        except OSError as error:
            problem = (
                "is on a full disk" if error.errno == errno.ENOSPC else f"cannot be opened ({error.strerror})"
            )
            raise LogError(self.path, problem, _ELSEWHERE) from error

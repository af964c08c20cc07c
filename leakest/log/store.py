"""Everything that is read from or written to an open log."""

import hashlib
import json
import re
import sqlite3
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlite_utils import Database

from leakest.errors import InputError
from leakest.estimating.release_curve import ReleaseCurve, curve_from_dict
from leakest.incidents.incident import Event, Incident, Revision
from leakest.log import rows
from leakest.log.records import RecordKey, record_keys
from leakest.questions.sheet import Sheet
from leakest.questions.trend import Trend
from leakest.regulations import REPORTABLE_POUNDS
from leakest.units.constants import DAY

_JSON_COLUMNS = ("typed", "understood", "result", "details")
_LARGEST_ID = 2**63 - 1


@dataclass(frozen=True)
class Draft:
    """What is being typed. `base_revision` is 0 for a release that is not in the log yet."""

    uid: str
    author: str
    base_revision: int
    sheet: Sheet
    known_at: datetime
    saved_at: float


def _checksum(row: Mapping[str, Any]) -> str:
    """SQLite does not notice a changed byte inside a value; this does."""
    content = {
        # SQLite gives True back as 1, 1 as 1.0 and -0.0 as 0.0.
        name: value + 0.0 if isinstance(value, int | float) else value
        for name, value in row.items()
        if name != "checksum" and value is not None
    }
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:32]


def _sealed(row: Mapping[str, Any]) -> dict[str, Any]:
    return {**row, "checksum": _checksum(row)}


def _as_json(value: object) -> str:
    return json.dumps(value, allow_nan=False, separators=(",", ":"))


@contextmanager
def _decoding(what: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, LookupError, TypeError, AttributeError, zlib.error) as error:
        raise sqlite3.DatabaseError(f"{what} cannot be read") from error


class Store:
    def __init__(self, db: Database) -> None:
        self.db = db
        self.has_added_records = False
        self._trends: dict[str, Trend] = {}

    def _insert(self, table: str, row: Mapping[str, Any], *, replace: bool = False) -> None:
        # Not Table.insert, which would create a table that a damaged log had lost.
        verb, marks = "REPLACE" if replace else "INSERT", ", ".join("?" * len(row))
        self.db.execute(f"{verb} INTO {table} ({', '.join(row)}) VALUES ({marks})", list(row.values()))

    def _insert_record(self, table: str, incident_id: int, data: Mapping[str, Any]) -> None:
        row = {name: _as_json(value) if name in _JSON_COLUMNS else value for name, value in data.items()}
        self._insert(table, _sealed({"incident_id": incident_id, **row}))
        self.has_added_records = True

    def _verified(self, query: str, parameters: list[Any]) -> list[dict[str, Any]]:
        found = list(self.db.query(query, parameters))
        if any(row["checksum"] != _checksum(row) for row in found):
            raise ValueError("altered")
        return found

    def _records(self, table: str, incident_id: int) -> Iterator[dict[str, Any]]:
        query = f"SELECT * FROM {table} WHERE incident_id = ? ORDER BY number"
        for number, row in enumerate(self._verified(query, [incident_id]), 1):
            if (row["incident_id"], row["number"]) != (incident_id, number):
                raise ValueError("missing")
            yield {name: json.loads(value) if name in _JSON_COLUMNS else value for name, value in row.items()}

    def _load_trend(self, description: dict[str, Any]) -> Trend:
        key = _as_json(description)
        if key not in self._trends:
            found = self.db.execute("SELECT packed FROM readings WHERE digest = ?", [description["digest"]])
            self._trends[key] = Trend.unpacked(description, found.fetchone()[0])
        return self._trends[key]

    def _keep_trends(self, sheet: Sheet) -> None:
        for trend in sheet.trends.values():
            if not self.db.execute("SELECT 1 FROM readings WHERE digest = ?", [trend.digest]).fetchone():
                self._insert("readings", {"digest": trend.digest, "packed": trend.packed()})

    def ids(self) -> list[int]:
        return [number for (number,) in self.db.execute("SELECT id FROM incidents NOT INDEXED ORDER BY id")]

    def record_keys(self) -> set[RecordKey]:
        return record_keys(self.db.conn)

    def last_revised(self, incident_id: int) -> tuple[str, datetime]:
        """Its uid, and when its latest revision was saved."""
        query = "SELECT uid, saved_at FROM incidents JOIN revisions ON id = incident_id WHERE id = ?"
        with _decoding(f"incident {incident_id}"):
            uid, saved_at = self.db.execute(f"{query} ORDER BY number DESC", [incident_id]).fetchone()
            return uid, datetime.fromisoformat(saved_at)

    def revisions_made(self, uid: str) -> set[tuple[datetime, str, str]]:
        """When, by whom and why: what a revision is known by in any log, whatever its number there."""
        query = (
            "SELECT saved_at, author, reason FROM incidents JOIN revisions ON id = incident_id WHERE uid = ?"
        )
        with _decoding("the list of revisions"):
            return {(datetime.fromisoformat(at), by, why) for at, by, why in self.db.execute(query, [uid])}

    def id_of(self, uid: str) -> int | None:
        row = self.db.execute("SELECT id FROM incidents WHERE uid = ?", [uid]).fetchone()
        if row and self.db.execute("SELECT uid FROM incidents WHERE id = ?", row).fetchone() != (uid,):
            raise sqlite3.DatabaseError("the list of incidents cannot be read")
        return int(row[0]) if row else None

    def incident(self, incident_id: int) -> Incident:
        wanted = [min(max(incident_id, 0), _LARGEST_ID)]
        row = self.db.execute("SELECT uid FROM incidents WHERE id = ?", wanted).fetchone()
        if row is None:
            for table in ("revisions", "summaries"):
                if self.db.execute(f"SELECT 1 FROM {table} WHERE incident_id = ?", wanted).fetchone():
                    raise sqlite3.DatabaseError(f"incident {incident_id} is gone")
            raise InputError(
                f"there is no incident {incident_id} in this log; 'leakest list' shows those there are", "id"
            )
        with _decoding(f"incident {incident_id}"):
            revisions = [
                rows.revision_from_dict(data, self._load_trend)
                for data in self._records("revisions", incident_id)
            ]
            events = tuple(map(rows.event_from_dict, self._records("events", incident_id)))
            return Incident(incident_id, row[0], (revisions[0], *revisions[1:]), events)

    def incidents(self) -> Iterator[Incident]:
        return map(self.incident, self.ids())

    def create(self, uid: str) -> Incident:
        """An incident with nothing in it yet. It must be extended before the transaction ends."""
        cursor = self.db.execute("INSERT INTO incidents (uid) VALUES (?)", [uid])
        return Incident(cursor.lastrowid or 0, uid, ())

    def extend(self, incident: Incident, *records: Revision | Event) -> Incident:
        """Add revisions and events, numbered on from those that it has."""
        revisions, events = list(incident.revisions), list(incident.events)
        for record in records:
            if isinstance(record, Revision):
                self._keep_trends(record.sheet)
                self._insert_record("revisions", incident.id, rows.revision_to_dict(record))
                revisions.append(record)
            else:
                self._insert_record("events", incident.id, rows.event_to_dict(record))
                events.append(record)
        extended = Incident(incident.id, incident.uid, tuple(revisions), tuple(events))
        from leakest.log.summary import summary_row  # It brings in the duties, which a reading does not need.

        self._insert("summaries", _sealed(summary_row(extended)), replace=True)
        return extended

    def _ids_where(self, condition: str, parameters: list[Any], limit: int | None = None) -> list[int]:
        query = f"SELECT incident_id FROM summaries WHERE {condition} ORDER BY covers_from DESC LIMIT ?"
        most = -1 if limit is None else min(limit, _LARGEST_ID)
        return [number for (number,) in self.db.execute(query, [*parameters, most])]

    def counted_between(self, begins: float, ends: float, *, but: str = "") -> list[int]:
        """The releases that count toward a 24-hour total and could touch this stretch of time."""
        # A row of format 1 has no `earliest`, and made no allowance for a time that was left blank.
        query = (
            "SELECT incident_id FROM summaries INDEXED BY summaries_counted "
            "WHERE NOT drill AND NOT void AND covers_to >= :begins - :day AND incident_id != :own "
            "AND (earliest IS NULL OR covers_to >= :begins) AND coalesce(earliest, covers_from - 2 * :day) <= :ends"
        )
        wanted = {"begins": begins, "ends": ends, "day": DAY, "own": self.id_of(but) or 0}
        return [number for (number,) in self.db.execute(query, wanted)]

    def curve(self, incident_id: int) -> ReleaseCurve:
        with _decoding("the list of incidents"):
            return curve_from_dict(json.loads(self.listing(incident_id)["profile"]))

    def listing(self, incident_id: int) -> dict[str, Any]:
        """The incident's row in `summaries`, or nothing."""
        with _decoding("the list of incidents"):
            found = self._verified("SELECT * FROM summaries WHERE incident_id = ?", [incident_id])
        return found[0] if found else {}

    def newest(self, search: str = "", limit: int | None = None) -> list[int]:
        """Those that hold every word searched for. "#1" does not find #12."""
        words = search.casefold().split()[:20]
        tests = [
            "words || ' ' GLOB '*' || ? || '[^0-9]*'" if re.fullmatch(r"#[0-9]+", word) else "instr(words, ?)"
            for word in words
        ]
        return self._ids_where(" AND ".join(tests) or "1", words, limit)

    def once_due(self, now: datetime, follow_up_days: int) -> list[int]:
        """Those that, when they were last saved, owed something that would be due by now."""
        cutoffs = [now.timestamp(), now.timestamp() - follow_up_days * DAY]
        return self._ids_where("owed != '[]' AND (due < ? OR written_from < ?)", cutoffs)

    def days_begun(self) -> dict[int, str]:
        """The local date of each release that counts."""
        return dict(
            self.db.execute(
                "SELECT incident_id, substr(start, 1, 10) FROM summaries WHERE NOT drill AND NOT void"
            )
        )

    def leaking(self) -> list[int]:
        return self._ids_where("ongoing AND NOT void", [])

    def cleared_in_format_1(self) -> list[int]:
        """Those with a result of format 1 that may say "below", against either threshold."""
        condition = "earliest IS NULL AND NOT drill AND NOT void AND (verdict = 'below' OR high_lb < ?)"
        return self._ids_where(condition, [REPORTABLE_POUNDS])

    def keep_draft(self, draft: Draft) -> None:
        self._keep_trends(draft.sheet)
        row = {
            "uid": draft.uid,
            "author": draft.author,
            "base_revision": draft.base_revision,
            "typed": _as_json(draft.sheet.to_dict()),
            "known_at": draft.known_at.isoformat(),
            "saved_at": draft.saved_at,
        }
        self._insert("drafts", _sealed(row), replace=True)

    def drop_draft(self, draft: Draft) -> None:
        """That very draft, and no later one that another window has written."""
        query = "DELETE FROM drafts WHERE uid = ? AND author = ? AND saved_at = ?"
        self.db.execute(query, [draft.uid, draft.author, draft.saved_at])

    def unlogged(self, *, but: str) -> list[Draft]:
        """The drafts of other releases that are not in the log yet."""
        return self._drafts("uid != ? AND uid NOT IN (SELECT uid FROM incidents)", [but])

    def drafts(self) -> list[Draft]:
        return self._drafts("1", [])

    def _drafts(self, where: str, parameters: list[str]) -> list[Draft]:
        """Newest first."""
        with _decoding("a draft"):
            return [
                Draft(
                    row["uid"],
                    row["author"],
                    row["base_revision"],
                    Sheet.from_dict(json.loads(row["typed"]), self._load_trend),
                    datetime.fromisoformat(row["known_at"]),
                    row["saved_at"],
                )
                for row in self._verified(
                    f"SELECT * FROM drafts WHERE {where} ORDER BY saved_at DESC", parameters
                )
            ]

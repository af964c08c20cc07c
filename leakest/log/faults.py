"""Reading every page and record of an open log, to find what is wrong with it."""

import sqlite3
from collections.abc import Iterator

from leakest.log import schema
from leakest.log.store import Store

# The rest of a summary follows the rules of the leakest that wrote it.
_COMPARED = ("revision", "verdict", "best_lb", "drill", "void", "covers_from", "earliest", "covers_to")


def require_integrity(connection: sqlite3.Connection) -> None:
    if connection.execute("PRAGMA integrity_check(1)").fetchall() != [("ok",)]:
        raise sqlite3.DatabaseError("SQLite finds its pages or indexes out of order")


def faults(store: Store) -> Iterator[str]:
    db = store.db
    require_integrity(db.conn)
    if db.execute("PRAGMA foreign_key_check").fetchone():
        yield "some records belong to an incident that is gone"
    yield from schema.changes(db.conn, "table", "index", "trigger")
    try:
        is_recorded = not schema.migrations.pending(db)
    except KeyError:
        is_recorded = False
    if not is_recorded:
        yield "its list of upgrades has been changed"
    ids = store.ids()
    if ids and len(ids) != ids[-1]:
        yield "some of its incidents are gone"
    for incident_id in ids:
        yield from _incident_faults(store, incident_id)
    try:
        store.drafts()
    except sqlite3.DatabaseError:
        yield "a draft has been altered or cannot be read"


def _incident_faults(store: Store, incident_id: int) -> Iterator[str]:
    from leakest.log.summary import summary_row  # As in the store: opening the log must not load the duties.

    try:
        incident, listed = store.incident(incident_id), store.listing(incident_id)
        curve = store.curve(incident_id) if listed else None
    except sqlite3.DatabaseError:
        yield f"incident {incident_id} has been altered or cannot be read"
        return
    expected = summary_row(incident)
    if curve != incident.estimate.profile or any(listed.get(name) != expected[name] for name in _COMPARED):
        yield f"incident {incident_id} is not listed as it was saved"

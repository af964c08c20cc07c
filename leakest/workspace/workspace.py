"""One log and its site: estimating against them, and adding revisions."""

import getpass
import os
import socket
import uuid
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from leakest import startup
from leakest.errors import InputError, naming
from leakest.estimating.assessment import Assessment
from leakest.estimating.day_totals import Incomplete, Name, Placed
from leakest.estimating.new_weather import is_only_new_weather, with_new_weather
from leakest.estimating.result import Estimate
from leakest.files.site.reader import read_site, site_path
from leakest.incidents.incident import Incident, Revision
from leakest.incidents.record import read_record
from leakest.log import automatic
from leakest.log.folder import is_in_reach, make_new_folder, require_folder
from leakest.log.gaps import may_lack_records, remember_plant_log
from leakest.log.place import DamagedLogError, LogError, log_path
from leakest.physics.property_tables import tables
from leakest.questions.items import clean_text
from leakest.questions.sheet import Sheet
from leakest.release.edits import merged, same_answers
from leakest.release.parse import ParsedSheet, parse_sheet
from leakest.release.refinements import RELEASE_ITEMS
from leakest.units.zones import zone_named
from leakest.version import __version__
from leakest.workspace.neighbours import Neighbours, Reworked
from leakest.workspace.other_logs import other_logs, waiting_to_be_merged

if TYPE_CHECKING:
    from leakest.log.database import Log
    from leakest.log.store import Store

# An estimate must not wait long on a locked log; a save may.
_READING_PATIENCE = 3.0


def _logged_in_user() -> str:
    try:
        user = getpass.getuser()
    except (KeyError, OSError, ImportError):
        user = "unknown"
    return clean_text(f"{user}@{socket.gethostname()}")


def new_uid() -> str:
    return str(uuid.uuid4())


@dataclass(frozen=True)
class Saved:
    """`clashes` are answers that someone else changed too, meanwhile. Theirs stand in the earlier revision."""

    incident: Incident
    is_new_revision: bool
    clashes: list[str]

    @property
    def summary(self) -> str:
        incident = self.incident
        if not self.is_new_revision:
            return f"Nothing changed, so incident {incident.id} stays at revision {incident.latest.number}."
        text = f"Saved as incident {incident.id}, revision {incident.latest.number}."
        if self.clashes:
            text += (
                f" Someone else also changed {', '.join(self.clashes)}: yours stands, and theirs is in the "
                "revision before."
            )
        return text


class Workspace:
    def __init__(
        self,
        db: Path | str | None = None,
        *,
        patience: float = 10,
        clock: Callable[[], datetime] | None = None,
        author: str = "",
    ) -> None:
        self.author = author or _logged_in_user()
        self.path = log_path(db)
        self.patience = patience
        self._clock = clock or (lambda: datetime.now(UTC))
        self._usual_path = self.path
        # What kept the last estimate from reading the other releases.
        self.reading_failure: LogError | None = None
        self.look_again()

    def look_again(self) -> None:
        """Find the site file and the other logs that count, as at the start or after a merge."""
        self._was_in_reach = is_in_reach(self._usual_path)
        self._look_for_other_records()
        # An older log's site file may hold the state's threshold, so it serves until the plant has its own.
        beside = [site_path(log) for log in (self._usual_path, *waiting_to_be_merged(self._usual_path))]
        self.site_path = next(filter(os.path.isfile, beside), beside[0])
        self.reload_site()

    def _look_for_other_records(self) -> None:
        self._other_logs, self._has_gap = other_logs(self._usual_path), may_lack_records(self._usual_path)
        remember_plant_log(self._usual_path)

    def _after_save(self, log: Path) -> None:
        remember_plant_log(log)
        self.start_backup(log)

    def log(self, path: Path | None = None, patience: float | None = None) -> "Log":
        from leakest.log.database import Log

        return Log(path or self.path, self.patience if patience is None else patience, self._after_save)

    @property
    def second_backup_folder(self) -> Path | None:
        named = self.site.text("backup_folder").strip('"')
        return self.site_path.parent / os.path.expanduser(named) if named else None  # noqa: PTH111 - never raises

    def start_backup(self, log: Path, *, again: bool = False) -> None:
        if startup.backs_up:
            automatic.start_if_due(log, self.second_backup_folder, again=again)

    def now(self) -> datetime:
        return self._clock().replace(microsecond=0).astimezone(zone_named(self.site.zone))

    def reload_site(self) -> None:
        self.site = read_site(self.site_path)
        self._reworked: Reworked = {}
        self._last_assessed: ParsedSheet | None = None

    def move_to(self, path: Path) -> None:
        """Save to another log from now on. The first one's releases and site still count."""
        make_new_folder(path)
        with self.log(path).writing():
            pass
        self.path = path

    def new_sheet(self) -> Sheet:
        now = self.now()
        return Sheet(now, self.site.zone).with_answers(
            {"elevation": self.site.answers.get("elevation", "")}, now, preset=True
        )

    def _elsewhere(self, patience: float) -> dict[str, "Log"]:
        paths = self._other_logs | {"the usual log": self._usual_path}
        return {words: self.log(path, patience) for words, path in paths.items() if path != self.path}

    def neighbours(self, store: "Store", patience: float = _READING_PATIENCE) -> Neighbours:
        return Neighbours(
            store, self.site, self.now(), self._reworked, self._elsewhere(patience), has_gap=self._has_gap
        )

    def _others(
        self, own: Placed, uid: str, patience: float, store: "Store | None"
    ) -> dict[Name, Placed] | None:
        """The other releases near this one, or None if they cannot be read."""
        self.reading_failure = None
        try:
            if store:
                return self._near(store, own, uid, patience)
            require_folder(self.path)
            if not (self.path.exists() or self._elsewhere(patience)):
                return Incomplete() if self._has_gap else {}
            with self.log(patience=patience).reading() as opened:
                return self._near(opened, own, uid, patience)
        except LogError as error:
            self.reading_failure = error
        except OSError as error:
            self.reading_failure = LogError(self.path, f"cannot be opened ({error.strerror})")
        return None

    def _near(self, store: "Store", own: Placed, uid: str, patience: float) -> dict[Name, Placed]:
        neighbours = self.neighbours(store, patience)
        found = neighbours.near(own, uid)
        self.reading_failure = failure = neighbours.failure
        if isinstance(failure, DamagedLogError):  # Its own advice would be taken to mean the open log.
            remedy = "'leakest check --db FILE' says how to mend it."
            self.reading_failure = LogError(failure.path, failure.problem, remedy)
        return found

    def assess(
        self,
        sheet: Sheet,
        uid: str = "",
        *,
        ranked: bool = True,
        patience: float = _READING_PATIENCE,
        store: "Store | None" = None,
    ) -> Estimate:
        """The estimate now, counting the log's other releases. It works whatever state the log is in."""
        if not self._was_in_reach and is_in_reach(self._usual_path):
            self.look_again()  # Its site file has come back with it.
        elif self._has_gap and not store:
            self._look_for_other_records()  # Someone may have seen to it since the screens were opened.
        assessment = Assessment(sheet, self.now(), self.site)
        self._last_assessed = assessment.parsed
        return assessment.estimate(self._others(assessment.placed, uid, patience, store), ranked=ranked)

    def parsed(self, sheet: Sheet) -> ParsedSheet:
        """The reading behind its latest estimate, if it has one."""
        last = self._last_assessed
        return last if last and last.sheet is sheet else parse_sheet(sheet, self.now(), self.site.system)

    def incident(self, incident_id: int) -> Incident:
        """With its standing now."""
        with self.log().reading() as store:
            incident = store.incident(incident_id)
        return self.with_standing(incident)

    def with_standing(self, incident: Incident, patience: float | None = None) -> Incident:
        """It stays as stored if the log cannot be read."""
        log = self.log(patience=patience)
        with suppress(LogError), log.reading() as store:
            return self.neighbours(store, min(log.patience, _READING_PATIENCE)).with_standing(incident)
        return incident

    def has_drafts(self) -> bool:
        with self.log().reading() as store:
            return bool(store.drafts())

    def save(
        self, sheet: Sheet, reason: str, *, uid: str = "", base: Sheet | None = None, rework: bool = False
    ) -> Saved:
        tables()  # Load them before taking the lock.
        make_new_folder(self.path)
        with self.log().writing() as store:
            saved = self.save_in(store, sheet, reason, uid=uid or new_uid(), base=base, rework=rework)
        return replace(saved, incident=self.with_standing(saved.incident))

    def save_in(
        self,
        store: "Store",
        sheet: Sheet,
        reason: str,
        *,
        uid: str,
        base: Sheet | None = None,
        known_at: datetime | None = None,
        rework: bool = False,
    ) -> Saved:
        """Add a revision, laying the changes from `base` over any that someone else saved meanwhile.

        The result is worked again only if the calculation's answers changed, the leak goes on, or `rework` asks.
        """
        existing = store.id_of(uid)
        incident = store.incident(existing) if existing else store.create(uid)
        latest = incident.latest if existing else None
        clashes: list[str] = []
        if latest:
            sheet, clashes = merged(
                sheet, base=base or Sheet(sheet.opened_at, sheet.zone), theirs=latest.sheet
            )
        if (
            latest
            and same_answers(sheet, latest.sheet, RELEASE_ITEMS)
            and not (latest.estimate.ongoing or rework)
        ):
            if same_answers(sheet, latest.sheet):
                return Saved(incident, False, clashes)
            revision = self._carried(latest, reason, sheet)
        elif latest and not (latest.estimate.ongoing or rework) and is_only_new_weather(sheet, latest.sheet):
            estimate = with_new_weather(latest.estimate, latest.sheet, self._worked(store, sheet, uid), sheet)
            revision = self._carried(replace(latest, estimate=estimate), reason, sheet)
        else:
            estimate, known_at = self._worked(store, sheet, uid), known_at or self.now()
            if latest and estimate.verdict != latest.estimate.verdict:
                # The clock or a neighbour may have got there first, and saving must not restart the 15 minutes.
                standing = self.neighbours(store).with_standing(incident).standing
                known_at = min(known_at, standing.since) if standing.verdict == estimate.verdict else known_at
            revision = self.revision_after(latest, sheet, estimate, reason, known_at)
        return Saved(store.extend(incident, revision), True, clashes)

    def _worked(self, store: "Store", sheet: Sheet, uid: str) -> Estimate:
        return self.assess(sheet, uid, patience=0.1, store=store)

    def revision_after(
        self, latest: Revision | None, sheet: Sheet, estimate: Estimate, reason: str, known_at: datetime
    ) -> Revision:
        return Revision(
            number=latest.number + 1 if latest else 1,
            saved_at=self.now(),
            author=self.author,
            reason=_reason(reason),
            sheet=replace(sheet, leaking=estimate.leaking),
            understood=estimate.understood | read_record(sheet, estimate).echoes,
            estimate=estimate,
            known_at=known_at,
            void_reason=latest.void_reason if latest else "",
            leakest_version=__version__,
            coolprop_version=tables().coolprop_version,
        )

    def _carried(self, latest: Revision, reason: str, sheet: Sheet) -> Revision:
        """A revision that leaves the calculation alone keeps its result, and the versions that gave it."""
        return replace(
            latest,
            number=latest.number + 1,
            saved_at=self.now(),
            author=self.author,
            reason=_reason(reason),
            sheet=sheet,
            understood=latest.estimate.understood | read_record(sheet, latest.estimate).echoes,
        )

    def void(self, incident_id: int, why: str, *, undo: bool = False) -> Incident:
        if not why.strip():
            raise InputError('give the reason, like --why "entered twice"', "why")
        with self.log().writing() as store:
            incident = store.incident(incident_id)
            if incident.is_void != undo:
                raise InputError(f"incident {incident_id} is {'not' if undo else 'already'} void", "id")
            if undo:  # Other releases may have been logged while it did not count.
                estimate = self._worked(store, incident.sheet, incident.uid)
                revision = self.revision_after(incident.latest, incident.sheet, estimate, why, self.now())
                revision = replace(revision, void_reason="")
            else:
                revision = self._carried(incident.latest, why, incident.sheet)
                revision = replace(revision, void_reason=revision.reason)
            incident = store.extend(incident, revision)
        return self.with_standing(incident)


def _reason(text: str) -> str:
    with naming("why"):
        return clean_text(text).strip()

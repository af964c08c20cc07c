"""The release on the screen. Each change is kept as a draft at once, and becomes a revision on `commit`."""

import time
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from leakest.errors import InputError
from leakest.estimating.new_weather import is_only_new_weather, with_new_weather
from leakest.estimating.result import Estimate, Verdict
from leakest.incidents.incident import Incident
from leakest.incidents.record import read_record
from leakest.log.place import LogError
from leakest.log.store import Draft
from leakest.questions.general import DURATION, ONGOING, START, STOP
from leakest.questions.items import Answers, ParsedAnswers
from leakest.questions.sheet import Sheet
from leakest.release.edits import same_answers, stopped_now, typed_over
from leakest.release.parse import ParsedSheet
from leakest.release.refinements import RELEASE_ITEMS
from leakest.release.weather import impossible_weather
from leakest.units.times import seconds_between
from leakest.workspace.entering import with_tag
from leakest.workspace.workspace import Saved, Workspace, new_uid

_OF_THE_CLOCK = (START.name, STOP.name, DURATION.name, ONGOING.name)


@dataclass(frozen=True)
class _Stop:
    """What `stop_now` changed. `verdict` and `known_at` are from before it."""

    before: Sheet
    after: Sheet
    verdict: Verdict
    known_at: datetime


class IncidentEditor:
    """`failure` is why the last write failed, until one succeeds."""

    def __init__(
        self, workspace: Workspace, incident: Incident | None = None, draft: Draft | None = None
    ) -> None:
        self.workspace, self.incident = workspace, incident
        self.uid = incident.uid if incident else draft.uid if draft else new_uid()
        self._base = incident.latest if incident else None
        if incident and draft:
            self._base = incident.revisions[draft.base_revision - 1] if draft.base_revision else None
        self.sheet: Sheet = draft.sheet if draft else incident.sheet if incident else workspace.new_sheet()
        if self._base:
            self.sheet = replace(self.sheet, leaking=self._base.sheet.leaking)
        self._kept = draft
        self._stop: _Stop | None = None
        self._ever_typed = dict(self.sheet.answers)
        self.failure: LogError | None = None
        self.estimate: Estimate = self._estimate()
        self.known_at: datetime = draft.known_at if draft else workspace.now()
        if incident and not draft and incident.standing.verdict == self.verdict:
            self.known_at = incident.standing.since

    @property
    def is_changed(self) -> bool:
        return not same_answers(self.sheet, self._base.sheet) if self._base else not self.sheet.is_blank

    @property
    def is_a_release(self) -> bool:
        """Whether it has a quantity, a clock or anything else that must be kept without asking."""
        estimate, sheet = self.estimate, self.sheet
        has_a_figure = estimate.pounds.best is not None or estimate.break_even_hole_in is not None
        has_a_record = not sheet.answers.keys() <= RELEASE_ITEMS.keys()
        return bool(
            self.incident or has_a_figure or estimate.ongoing or has_a_record or sheet.parts or sheet.trends
        )

    @property
    def is_stray(self) -> bool:
        """Something was typed, but it does not amount to a release."""
        return self.is_changed and not self.is_a_release

    @property
    def _patience(self) -> float:
        """Long enough for another leakest's save. Once a lock has outlasted that, keystrokes do not wait on it."""
        return 0.005 if self.failure else 0.5

    def _estimate(self, *, ranked: bool = False) -> Estimate:
        """A stored result is shown as it was stored, until an answer behind it changes."""
        if (
            self._base
            and not self._base.estimate.ongoing
            and same_answers(self.sheet, self._base.sheet, RELEASE_ITEMS)
        ):
            return self._base.estimate
        fresh = self.workspace.assess(self.sheet, self.uid, ranked=ranked, patience=self._patience)
        base = self._base
        if base and not base.estimate.ongoing and is_only_new_weather(self.sheet, base.sheet):
            return with_new_weather(base.estimate, base.sheet, fresh, self.sheet)
        return fresh

    @property
    def seconds_open(self) -> float:
        return seconds_between(self.sheet.opened_at, self.workspace.now())

    @property
    def _is_as_logged(self) -> bool:
        return self._base is not None and self.estimate.profile is self._base.estimate.profile

    @property
    def verdict(self) -> Verdict:
        """As it stands now."""
        return (
            self.incident.standing.verdict if self.incident and self._is_as_logged else self.estimate.verdict
        )

    def preview(self, *, ranked: bool = True) -> Incident:
        """The incident as it would stand if committed now. It needs no log."""
        incident = self.incident or Incident(0, self.uid, ())
        if self.incident and not (self.is_changed or self.estimate.ongoing):
            return incident
        latest = incident.latest if self.incident else None
        estimate = self._estimate(ranked=True) if ranked else self.estimate
        revision = self.workspace.revision_after(latest, self.sheet, estimate, "", self.known_at)
        current = incident.current
        if current and not self._is_as_logged:
            is_same = (current.verdict, current.federal_verdict) == (
                estimate.verdict,
                estimate.federal_verdict,
            )
            current = (
                replace(current, reason=estimate.reason, total_24h_lb=estimate.total_24h_lb)
                if is_same
                else None
            )
        return replace(incident, revisions=(*incident.revisions, revision), current=current)

    def logged(self) -> Incident:
        """The incident that a call or a document belongs to, with all that was typed or has leaked since."""
        self.commit()
        if self.incident is None:
            raise InputError("nothing has been entered about this release yet")
        return self.incident

    def reading(self) -> ParsedAnswers:
        """What is understood of each answer, the record's included."""
        release, record = self.parsed().answers, read_record(self.sheet, self.estimate)
        problems = (
            release.problems
            | record.problems
            | dict(impossible_weather(release))
            | {name: cause for name, cause in self.estimate.problems.items() if name == "figure"}
        )
        return ParsedAnswers(
            release.values | record.values,
            release.echoes | record.echoes,
            problems,
            release.unused + record.unused,
        )

    def parsed(self) -> ParsedSheet:
        return self.workspace.parsed(self.sheet)

    def refresh(self) -> None:
        before, self.estimate = self.estimate, self._estimate()
        if (self.estimate.verdict, self.estimate.federal_verdict) != (before.verdict, before.federal_verdict):
            self.known_at = self.workspace.now()

    def answer(self, changes: Answers) -> None:
        now = self.workspace.now()
        if self.sheet.is_blank and not self.incident:
            # The screen may have stood open for days. The release dates from now, and the log may have changed.
            self.workspace.look_again()
            self.sheet, self.known_at = self.workspace.new_sheet(), now
        sheet = typed_over(self.sheet, changes, now)
        self.change(with_tag(sheet, self.workspace.site, now) if "tag" in changes else sheet)

    def change(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._ever_typed |= sheet.answers
        try:
            self.refresh()
        finally:
            self.keep()

    def stop_now(self) -> None:
        stopped = stopped_now(self.sheet, self.workspace.now())
        self._stop = _Stop(self.sheet, stopped, self.verdict, self.known_at)
        self.change(stopped)

    @property
    def stopped_at(self) -> datetime | None:
        """When `stop_now` was used, for as long as no time has been changed since, so that it can be undone."""
        if self._stop is None or self.sheet.parts != self._stop.after.parts:
            return None
        after = self._stop.after
        is_alike = all(self.sheet.answers.get(name) == after.answers.get(name) for name in _OF_THE_CLOCK)
        return after.when_typed(STOP.name) if is_alike else None

    def undo_stop(self) -> None:
        """It never stopped: both the leak's clock and the 15 minutes are where they would have been."""
        if self._stop is None:
            return
        stop, self._stop = self._stop, None
        sheet = replace(self.sheet, parts=stop.before.parts)
        for name in (STOP.name, DURATION.name):
            sheet = sheet.with_answers(
                {name: stop.before.answers.get(name, "")}, stop.before.when_typed(name)
            )
        # Once a stop is in the log, only this answer starts the clock again.
        self.change(sheet.with_answers({ONGOING.name: "yes"}, stop.before.when_typed(ONGOING.name)))
        if self.estimate.verdict == stop.verdict:
            self.known_at = stop.known_at

    def keep(self) -> None:
        number = self._base.number if self._base else 0
        draft = Draft(self.uid, self.workspace.author, number, self.sheet, self.known_at, time.time())
        try:
            with self.workspace.log(patience=self._patience).writing() as store:
                if self._kept:
                    store.drop_draft(self._kept)
                if self.is_changed:
                    store.keep_draft(draft)
        except LogError as error:
            self.failure = error
        else:
            self.failure, self._kept = None, draft

    def _base_sheet(self) -> Sheet:
        """Someone else may have logged this release from its draft, with answers since cleared here."""
        if self._base:
            return self._base.sheet
        cleared = {name: text for name, text in self._ever_typed.items() if name not in self.sheet.answers}
        return Sheet(self.sheet.opened_at, self.sheet.zone, cleared)

    def commit(self, reason: str = "", *, rework: bool = False) -> Saved | None:
        """Put it in the log. Gives None if there was nothing new, and raises LogError if it cannot be written."""
        if self.incident is None:
            is_new, usual = self.is_changed, "First entry"
        elif self.is_changed:
            is_new, usual = True, "Changed on the screen"
        elif self.estimate.ongoing:
            stored = self.incident.estimate
            is_new = (self.estimate.pounds, self.estimate.verdict) != (stored.pounds, stored.verdict)
            usual = "Still leaking"
        else:
            is_new, usual = False, "Worked again"
        if not (is_new or rework):
            return None
        try:
            with self.workspace.log().writing() as store:
                saved = self.workspace.save_in(
                    store,
                    self.sheet,
                    reason.strip() or usual,
                    uid=self.uid,
                    base=self._base_sheet(),
                    known_at=self.known_at,
                    rework=rework,
                )
                if self._kept:
                    store.drop_draft(self._kept)
        except LogError as error:
            self.failure = error
            raise
        self.failure = None
        self.incident = self.workspace.with_standing(saved.incident, self._patience)
        self._base, self.sheet = saved.incident.latest, saved.incident.sheet
        self.estimate = saved.incident.estimate
        return saved

    def adopt(self, incident: Incident) -> None:
        """Take up the incident as it now stands in the log. Anything typed but not committed stays."""
        if not self.is_changed:
            self._base, self.sheet = incident.latest, incident.sheet
        self.incident = (
            incident if incident.current else self.workspace.with_standing(incident, self._patience)
        )
        self.refresh()

    def catch_up(self) -> None:
        """Take up whatever has been saved about this incident from elsewhere, if the log can be read."""
        with suppress(LogError), self.workspace.log(patience=self._patience).reading() as store:
            if number := store.id_of(self.uid):
                self.adopt(store.incident(number))

    def neighbours(self) -> list[Incident]:
        """The logged releases in its 24-hour total, if the log can be read."""
        with suppress(LogError), self.workspace.log(patience=self._patience).reading() as store:
            return [store.incident(number) for number in self.estimate.counted_ids if store.listing(number)]
        return []

    def discard(self) -> None:
        self.change(self._base.sheet if self._base else self.workspace.new_sheet())

    def move_to(self, path: Path) -> None:
        """Carry on in another log, taking along the incident's earlier revisions and calls."""
        from leakest.workspace.importing.merge_logs import merge_log

        source = self.workspace.path.name
        self.workspace.move_to(path)
        if self.incident:
            with self.workspace.log().writing() as store:
                merge_log(self.workspace, store, [self.incident], source, dry_run=False)
                moved = store.incident(store.id_of(self.uid) or 0)
            self.adopt(moved)
        self.keep()
        self.refresh()

"""The releases of one open log, set on the clock: which are near one another, and where each stands now."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from leakest.estimating import wording
from leakest.estimating.assessment import Assessment
from leakest.estimating.day_totals import DayTotals, Incomplete, Name, Placed
from leakest.estimating.release_curve import ReleaseCurve
from leakest.estimating.result import URGENCY, Verdict
from leakest.estimating.verdict import Decision, decide
from leakest.incidents.incident import Incident, Standing
from leakest.log.place import LogError
from leakest.regulations import REPORTABLE_POUNDS
from leakest.site.plant import Site
from leakest.units.constants import DAY
from leakest.units.display import rounded

if TYPE_CHECKING:
    from leakest.log.database import Log
    from leakest.log.store import Draft, Store

# Results of format 1 as today's rule works them, by the incident's uid and revision.
Reworked = dict[tuple[str, int], ReleaseCurve]


@dataclass(frozen=True)
class _Version:
    """A release as one log has it."""

    uid: str
    saved_at: datetime
    name: Name
    placed: Placed


class Neighbours:
    """`elsewhere` are the other logs that count, by the words for each. `has_gap` if records may be lost."""

    def __init__(
        self,
        store: "Store",
        site: Site,
        now: datetime,
        reworked: Reworked,
        elsewhere: Mapping[str, "Log"],
        *,
        has_gap: bool = False,
    ) -> None:
        self._store, self._site, self._now, self._reworked = store, site, now, reworked
        self._elsewhere, self._has_gap = elsewhere, has_gap
        self.failure: LogError | None = None
        self._placed: dict[int, Placed] = {}
        self._drafts: dict[str, Assessment] = {}

    def _claimed(self, incident: Incident) -> ReleaseCurve:
        """A result of format 1 did not keep each line's claim, so its answers are worked again."""
        if incident.estimate.profile.claims:
            return incident.estimate.profile
        key = (incident.uid, incident.latest.number)
        if key not in self._reworked:
            self._reworked[key] = Assessment(incident.sheet, self._now, self._site).curve
        return self._reworked[key]

    def _logged(self, incident_id: int) -> Placed:
        if incident_id not in self._placed:
            curve = self._store.curve(incident_id)
            if curve.claims is None:
                curve = self._claimed(self._store.incident(incident_id))
            self._placed[incident_id] = Placed(curve, self._now)
        return self._placed[incident_id]

    def _unlogged(self, but: str) -> Iterator[tuple["Draft", str, Placed]]:
        """A release whose window was closed before it was logged still counts."""
        newest = {draft.uid: draft for draft in reversed(self._store.unlogged(but=but))}
        for number, draft in enumerate(newest.values(), 1):
            if draft.uid not in self._drafts:
                self._drafts[draft.uid] = Assessment(draft.sheet, self._now, self._site)
            if not (assessment := self._drafts[draft.uid]).is_drill:
                name = f"{draft.author}'s unlogged release"
                yield draft, name if number == 1 else f"{name} ({number})", assessment.placed

    def _logged_near(self, own: Placed, uid: str) -> dict[int, Placed]:
        first, last = own.touching(ahead=DAY, sliding=True)
        return {
            number: self._logged(number) for number in self._store.counted_between(first - DAY, last, but=uid)
        }

    def _near_here(self, own: Placed, uid: str) -> dict[Name, Placed]:
        found: dict[Name, Placed] = dict(self._logged_near(own, uid).items())
        return found | {name: placed for _, name, placed in self._unlogged(uid)}

    def _versions(self, own: Placed, uid: str, where: str = "") -> Iterator[_Version]:
        for number, placed in self._logged_near(own, uid).items():
            release, saved_at = self._store.last_revised(number)
            yield _Version(release, saved_at, f"incident {number} in {where}" if where else number, placed)
        for draft, name, placed in self._unlogged(uid):
            saved_at = datetime.fromtimestamp(draft.saved_at, UTC)
            yield _Version(draft.uid, saved_at, f"{name} in {where}" if where else name, placed)

    def near(self, own: Placed, uid: str) -> dict[Name, Placed]:
        """A release that is in several logs counts once, as it was last saved."""
        found, is_whole = (
            self._near_anywhere(own, uid) if self._elsewhere else (self._near_here(own, uid), True)
        )
        return found if is_whole and not self._has_gap else Incomplete(found)

    def _near_anywhere(self, own: Placed, uid: str) -> tuple[dict[Name, Placed], bool]:
        """And whether that is the whole of it: every log was read, and none disputes another."""
        versions, readable = list(self._versions(own, uid)), []
        releases = {each.uid for each in versions}
        for where, log in self._elsewhere.items():
            try:
                with log.reading() as store:
                    there = Neighbours(store, self._site, self._now, self._reworked, {})
                    found = list(there._versions(own, uid, where))
            except LogError as error:
                self.failure = error
                continue
            readable.append(log)
            releases |= {each.uid for each in found}
            versions = [each for each in found if not self._has_since(each)] + versions
        latest = {each.uid: each for each in sorted(versions, key=lambda each: each.saved_at)}
        is_whole = len(readable) == len(self._elsewhere) and self._are_agreed(releases, readable)
        return {each.name: each.placed for each in latest.values()}, is_whole

    def _are_agreed(self, releases: set[str], logs: list["Log"]) -> bool:
        """If two logs have each revised a release, only a merge can say what its figure is."""
        histories = {uid: [self._store.revisions_made(uid)] for uid in releases}
        for log in logs if releases else ():
            try:
                with log.reading() as store:
                    for uid, copies in histories.items():
                        copies.append(store.revisions_made(uid))
            except LogError as error:
                self.failure = error
                return False
        return all(set().union(*copies) in copies for copies in histories.values())

    def _has_since(self, version: _Version) -> bool:
        """Whether this log has that version or a later one, which may be void or on another day."""
        number = self._store.id_of(version.uid)
        return number is not None and self._store.last_revised(number)[1] >= version.saved_at

    def with_standing(self, incident: Incident) -> Incident:
        if incident.is_void or incident.is_accepted:
            return replace(incident, current=None)
        own = Placed(self._claimed(incident), self._now)
        others = {} if incident.is_drill else self.near(own, incident.uid)
        if isinstance(others, Incomplete):
            # Without all the releases, the verdict can be seen to rise but not to fall.
            standing = self._standing(incident, DayTotals(own, dict(others)))
            stored = incident.estimate
            rises = (
                URGENCY[standing.verdict] - URGENCY[stored.verdict],
                URGENCY[standing.federal_verdict] - URGENCY[stored.federal_verdict],
            )
            return replace(incident, current=standing if min(rises) >= 0 else None)
        return replace(incident, current=self._standing(incident, DayTotals(own, others)))

    def _standing(self, incident: Incident, totals: DayTotals) -> Standing:
        stored, threshold = incident.estimate, incident.estimate.threshold_lb
        decision, federal = decide(totals, threshold), decide(totals, REPORTABLE_POUNDS)
        total = rounded(totals.best.pounds) if totals.best.pounds or stored.pounds.best is not None else None
        is_same = (decision.verdict, total) == (stored.verdict, stored.total_24h_lb)
        counted = self._raised_by(incident, totals, decision, federal)
        since, federal_since = incident.known_since(), incident.known_since(federal=True)
        if URGENCY[decision.verdict] > URGENCY[stored.verdict]:
            since = self._raised_at(incident, totals, decision.verdict, threshold, counted)
        if URGENCY[federal.verdict] > URGENCY[stored.federal_verdict]:
            federal_since = self._raised_at(incident, totals, federal.verdict, REPORTABLE_POUNDS, counted)
        is_no_longer_below = any(
            then == "below" and now != "below"
            for then, now in ((stored.verdict, decision.verdict), (stored.federal_verdict, federal.verdict))
        )
        return Standing(
            decision.verdict,
            federal.verdict,
            wording.headline(decision, threshold),
            stored.reason if is_same else wording.reason(decision, totals, threshold),
            total,
            since,
            federal_since,
            counted,
            is_flagged=is_no_longer_below and stored.profile.claims is None and not incident.is_drill,
        )

    def _raised_by(
        self, incident: Incident, totals: DayTotals, decision: Decision, federal: Decision
    ) -> tuple[Incident, ...]:
        """The neighbours that took it above a verdict that it once had, and would have alone."""
        results = [revision.estimate for revision in incident.revisions]
        has_risen = any(
            URGENCY[decision.verdict] > URGENCY[result.verdict]
            or URGENCY[federal.verdict] > URGENCY[result.federal_verdict]
            for result in results
        )
        if not (has_risen and totals.others):
            return ()
        alone, threshold = DayTotals(totals.own, {}), incident.estimate.threshold_lb
        if (decide(alone, threshold).verdict, decide(alone, REPORTABLE_POUNDS).verdict) == (
            decision.verdict,
            federal.verdict,
        ):
            return ()
        names = {*decision.total.others, *federal.total.others, *totals.unsettled}
        return tuple(
            self._store.incident(number) for number in sorted(name for name in names if isinstance(name, int))
        )

    def _raised_at(
        self,
        incident: Incident,
        totals: DayTotals,
        verdict: Verdict,
        threshold: float,
        counted: tuple[Incident, ...],
    ) -> datetime:
        """When that could first be known: a neighbour was logged, or a running leak passed the limit."""
        moments = [incident.latest.known_at]
        is_federal = threshold == REPORTABLE_POUNDS
        as_urgent = [
            other.known_since(federal=is_federal)
            for other in counted
            if URGENCY[other.estimate.federal_verdict if is_federal else other.estimate.verdict]
            >= URGENCY[verdict]
        ]
        moments += [min(as_urgent)] if as_urgent else [other.latest.saved_at for other in counted]
        is_running = any(each.ongoing for each in (totals.own, *totals.others.values()))
        if verdict == "report" and is_running and (reached := totals.firm_reaches_at(threshold)):
            moments.append(datetime.fromtimestamp(int(reached), UTC))
        return incident.sheet.local(min(max(moments), self._now))

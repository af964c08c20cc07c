"""What would settle a "maybe", with the answer most likely to do so first."""

from collections.abc import Iterator
from dataclasses import dataclass

from leakest.estimating.claims import Claims
from leakest.estimating.day_totals import DayTotals
from leakest.estimating.next_steps import narrowing
from leakest.estimating.storing import could_be_nothing, credits_capture, is_set_aside
from leakest.estimating.verdict import Decision, Ground
from leakest.estimating.wording import incidents_named
from leakest.questions.conditions import BEHAVIOR
from leakest.questions.general import ONGOING, START
from leakest.release.doubts import Ask, Doubt
from leakest.release.evidence.catalog import FIGURE, SOURCE_LABELS
from leakest.release.fate import DETERMINATION
from leakest.release.line import Line
from leakest.release.parse import ParsedSheet
from leakest.units.constants import POUND
from leakest.units.display import reaches, show_pounds

_MOST_WIDENERS = 2
# More than a method's own spread, so that it comes of a range or a blank.
_WIDE = 1.6


@dataclass(frozen=True)
class Settling:
    """`doubts` keep it from "below" whatever the totals."""

    parsed: ParsedSheet
    claims: Claims
    quoted: Line
    doubts: tuple[Doubt, ...]
    totals: DayTotals
    threshold: float

    def asks(self, decision: Decision) -> list[Doubt]:
        if decision.verdict != "maybe":
            return []
        found = [*self.doubts]
        match decision.ground:
            case Ground.SOFTENED:
                found += self._softened()
            case Ground.UNBOUNDED:
                found += self._unbounded()
            case Ground.HIGH_REACHES:
                found += self._too_wide()
            case Ground.GOES_ON:
                found += self._going_on()
        return list({str(doubt): doubt for doubt in found}.values())

    def _softened(self) -> list[Doubt]:
        found = []
        for line, curve in self.claims.worked:
            facts = {"source": SOURCE_LABELS[line.source], "pounds": show_pounds(curve.total.best / POUND)}
            if not reaches(curve.total.best / POUND + sum(self.totals.best.others.values()), self.threshold):
                continue
            if could_be_nothing(line):
                found.append(Doubt(Ask.WITHIN_ERROR, "", facts))
            elif is_set_aside(line, self.parsed, self.claims):
                found.append(Doubt(Ask.SET_ASIDE, FIGURE.name, facts))
        if self.parsed.fate.takes_credit and not credits_capture(self.parsed):
            ongoing = self.parsed.release.timing.ongoing
            found.append(
                Doubt(Ask.CAPTURE_FILLS, ONGOING.name)
                if ongoing
                else Doubt(Ask.DETERMINATION, DETERMINATION.name)
            )
        if undecided := [
            name for name, other in self.totals.others.items() if other.firm is not other.likely
        ]:
            found.append(Doubt(Ask.NEIGHBOUR_UNDECIDED, "", {"others": incidents_named(undecided)}))
        return found

    def _unbounded(self) -> Iterator[Doubt]:
        if not self.claims.covers:
            yield from self._open_ends()
        if self.totals.unsettled:
            yield Doubt(Ask.NEIGHBOUR_OPEN, "", {"others": incidents_named(self.totals.unsettled)})
        if not self.totals.is_log_read:
            yield Doubt(Ask.LOG_UNREAD)

    def _open_ends(self) -> list[Doubt]:
        """What stands in the way of the line that is nearest to covering the release."""
        if self.claims.contradictions:
            first = self.claims.contradictions[0]
            return [first.doubt]
        flow = self.claims.flow
        is_begun = not self.parsed.is_unseen or self.parsed.release.first.pressure
        if is_begun and self.quoted.is_floor and flow.open_ends:
            return list(flow.open_ends)
        return list(self.quoted.open_ends or flow.open_ends)

    def _too_wide(self) -> list[Doubt]:
        as_timed = self.totals.high_as_timed
        if as_timed and not reaches(as_timed.pounds, self.threshold):
            return [self._when()]
        covering = [cover for cover in self.claims.covers if self.claims.line(cover.source)]
        if not covering:
            return self._open_ends()
        nearest = min(covering, key=lambda cover: cover.bound.peak)
        if self.parsed.fate.takes_credit and not credits_capture(self.parsed):
            return self._softened()
        return list(nearest.widened_by[:_MOST_WIDENERS]) or self._narrowing()

    def _narrowing(self) -> list[Doubt]:
        own, high, best = narrowing(self.parsed), self.totals.high, self.totals.best
        counted = high.others if high else {}
        wide = [name for name, pounds in counted.items() if pounds > _WIDE * best.others.get(name, 0)]
        theirs = [Doubt(Ask.NEIGHBOUR_WIDE, "", {"others": incidents_named(wide)})] if wide else []
        return theirs if theirs and own.ask is Ask.OTHER_EVIDENCE else [own, *theirs]

    def _when(self) -> Doubt:
        high = self.totals.high
        counted = high.others if high else {}
        if not self.parsed.release.timing.stated or self.totals.own.could_slide:
            return Doubt(Ask.START, START.name, {"others": incidents_named(counted)})
        unplaced = [name for name in counted if self.totals.others[name].could_slide]
        return Doubt(Ask.NEIGHBOUR_START, "", {"others": incidents_named(unplaced)})

    def _going_on(self) -> list[Doubt]:
        if not self.totals.own.ongoing:
            leaking = [name for name, other in self.totals.others.items() if other.ongoing]
            return [Doubt(Ask.NEIGHBOUR_LEAKING, "", {"others": incidents_named(leaking)})]
        stop_it = Doubt(Ask.STOP_IT, ONGOING.name)
        if self.totals.projected is None and not self.parsed.release.first.leak.goes_on_unseen:
            return [Doubt(Ask.ONWARD_RATE, BEHAVIOR.name), stop_it]
        if self.totals.projected is None or reaches(self.totals.own.likely_tomorrow.peak, self.threshold):
            return [stop_it]
        widening = [doubt for cover in self.claims.covers for doubt in cover.widened_by]
        return [*widening[:1], stop_it]

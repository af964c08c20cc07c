"""From a sheet to an Estimate: the claims, the 24-hour totals and the verdict together."""

from collections.abc import Iterator, Mapping
from datetime import datetime

from leakest.estimating import findings, wording
from leakest.estimating.claims import claims_of
from leakest.estimating.day_totals import DayTotals, Name, Placed
from leakest.estimating.downwind import downwind, weather_warnings
from leakest.estimating.next_steps import next_steps
from leakest.estimating.quoted import high_figure, quoted_line, usual_line
from leakest.estimating.release_curve import ReleaseCurve
from leakest.estimating.result import Estimate, OpenQuestion
from leakest.estimating.settling import Settling
from leakest.estimating.storing import release_curve
from leakest.estimating.verdict import Decision, Ground, decide
from leakest.physics.relief_flow import rated_slope
from leakest.questions.conditions import State
from leakest.questions.sheet import Sheet
from leakest.regulations import REPORTABLE_POUNDS
from leakest.release.assumptions import Basis, Source
from leakest.release.doubts import Doubt
from leakest.release.evidence.catalog import FIGURE, SOURCE_LABELS
from leakest.release.flow.break_even import break_even_holes
from leakest.release.leaks.base import Spill
from leakest.release.loose_ends import correction
from leakest.release.parse import parse_sheet
from leakest.release.sampling import Sampler
from leakest.site.plant import Site
from leakest.units.constants import DAY, INCH, MINUTE, POUND, POUND_PER_MINUTE, PSI
from leakest.units.display import rounded, show_pounds
from leakest.units.span import Span

Others = Mapping[Name, Placed]


def _slope(bore: float) -> float:
    return float(rated_slope(bore)) / (POUND_PER_MINUTE / PSI)


class Assessment:
    """What one sheet claims by itself. `estimate` then sets that beside the other releases."""

    def __init__(self, sheet: Sheet, now: datetime, site: Site) -> None:
        self._now, self._site, self._threshold = now, site, site.threshold_pounds
        self.parsed = parsed = parse_sheet(sheet, now, site.system)
        self._claims = claims_of(parsed, Sampler())
        self._quoted = quoted_line(parsed, self._claims, self._threshold)
        self._problems = parsed.problems
        doubts = [*parsed.doubts, *(doubt for line in self._claims.lines for doubt in line.doubts)]
        if parsed.of_record and self._claims.line(parsed.of_record.source) is None:
            source = SOURCE_LABELS[parsed.of_record.source]
            self._problems[FIGURE.name] = f"there is no {source} to take the figure from"
            doubts.append(correction(FIGURE.name))
        self._doubts = tuple(doubts)
        self.is_drill = parsed.is_drill
        self.curve: ReleaseCurve = release_curve(parsed, self._claims, self._quoted, has_doubts=bool(doubts))
        self.placed = Placed(self.curve, now)

    def estimate(self, others: Others | None, *, ranked: bool = True) -> Estimate:
        """`others` is None when the log could not be read.

        Without `ranked`, what no screen shows at once is left out: `next_steps`, and a known opening's break-even size.
        """
        parsed, claims, quoted, threshold = self.parsed, self._claims, self._quoted, self._threshold
        release, timing = parsed.release, parsed.release.timing
        totals = DayTotals(self.placed, {} if self.is_drill else others)
        decision, federal = decide(totals, threshold), decide(totals, REPORTABLE_POUNDS)
        asks = Settling(parsed, claims, quoted, self._doubts, totals, threshold).asks(decision)
        allowance = threshold - sum(totals.best.others.values())
        holes = break_even_holes(release, allowance * POUND) if ranked or release.first.leak.missing() else {}
        is_valve = parsed.leak_kind == "relief"
        minutes = self._minutes_left(totals, allowance)
        high = high_figure(quoted, parsed, claims)
        basis = findings.basis(parsed, claims, quoted, high)
        reach = downwind(parsed, claims, quoted, self._site)
        lines = [quoted, *(line for line in claims.lines if line is not quoted)]
        sources = [*basis.sources, *reach.sources]
        if parsed.fate.efficiency.high:
            sources.append(Source.FENTON_HODGES)
        return Estimate(
            verdict=decision.verdict,
            headline=wording.headline(decision, threshold),
            reason=self._reason(decision, totals),
            advice=self._advice(decision, federal, asks, holes, minutes),
            pounds=findings.pounds(quoted, high),
            at_least=quoted.is_floor and quoted.best is not None,
            rate_lb_per_min=self._mean_rate(),
            total_24h_lb=None
            if quoted.best is None and not totals.best.pounds
            else rounded(totals.best.pounds),
            high_24h_lb=rounded(totals.high.pounds) if totals.high else None,
            counted_ids=sorted(
                name for name in {*totals.best.others, *decision.total.others} if isinstance(name, int)
            ),
            threshold_lb=threshold,
            federal_verdict=federal.verdict,
            minutes_to_reportable=None if minutes is None else rounded(minutes),
            break_even_hole_in=rounded(min(holes.values()) / INCH) if holes and not is_valve else None,
            break_even_slope=rounded(_slope(min(holes.values()))) if holes and is_valve else None,
            method=quoted.method,
            why=findings.why(quoted, parsed),
            methods=findings.methods(claims),
            start=self.curve.start,
            start_known=timing.start_known,
            duration_min=rounded(release.duration.best / MINUTE, 6) if release.duration else None,
            duration_known=timing.duration_known,
            ongoing=timing.ongoing,
            warnings=list(dict.fromkeys(self._warnings(basis, totals, asks))),
            assumptions=findings.assumptions(basis),
            understood=findings.understood(parsed),
            problems=self._problems,
            cross_checks=findings.cross_checks(claims, quoted),
            fate=findings.where_it_went(quoted, parsed),
            downwind=reach.result,
            next_steps=self._next_steps(asks) if ranked else [],
            working=[*(step for line in lines for step in line.working), *reach.working],
            profile=self.curve,
            phase=findings.phase(parsed),
            leak=parsed.leak_kind,
            drill=self.is_drill,
            taken_as_stopped=timing.taken_as_stopped,
            determined=parsed.fate.is_determined,
            settle_by=next((ask.answer for ask in asks if ask.answer and not ask.part), None),
            open_questions=[
                OpenQuestion(ask.ask.name.lower(), ask.answer or None, ask.part or None) for ask in asks
            ],
            sources=[source.value for source in dict.fromkeys(sources)],
            spreads={spread.label: str(spread) for spread in basis.spreads},
        )

    def _reason(self, decision: Decision, totals: DayTotals) -> str:
        worked = self._claims.worked
        if not worked:
            return wording.reason(decision, totals, self._threshold, at_least=totals.own.ongoing)
        leading, _ = max(worked, key=lambda pair: (rounded(pair[1].worst_day.best), pair[0] is self._quoted))
        return wording.reason(
            decision,
            totals,
            self._threshold,
            at_least=leading.is_untimed,
            shown_by="" if leading is self._quoted else SOURCE_LABELS[leading.source],
        )

    def _advice(
        self,
        decision: Decision,
        federal: Decision,
        asks: list[Doubt],
        holes: dict[State, float],
        minutes: float | None,
    ) -> list[str]:
        if decision.verdict == "report":
            return [wording.whom_to_call(is_federal=federal.verdict == "report")]
        release, flow = self.parsed.release, self._claims.flow
        advice = []
        if decision.verdict == "below" and release.timing.taken_as_stopped:
            advice.append(wording.IF_STOPPED)
        is_sized_by_asking = holes and release.first.leak.missing() and decision.verdict != "below"
        if is_sized_by_asking and self.parsed.leak_kind == "relief":
            advice.append(
                wording.reportable_slope({str(state): _slope(bore) for state, bore in holes.items()})
            )
        elif is_sized_by_asking:
            opening = "hole" if self.parsed.leak_kind in (None, "hole") else "bore"
            advice.append(
                wording.reportable_size({str(state): hole for state, hole in holes.items()}, opening)
            )
        if minutes is not None:
            as_vapor = flow.peak_rate is not None and release.first.conditions.state is None
            from_now = release.duration is not None
            advice.append(wording.time_left(minutes, self._threshold, from_now=from_now, as_vapor=as_vapor))
        if decision.ground is Ground.PROVED:
            return [*advice, wording.whose_limit(self._threshold)]
        return [*advice, *map(str, asks), wording.CALL_ANYWAY]

    def _next_steps(self, asks: list[Doubt]) -> list[str]:
        steps = next_steps(self.parsed, self._claims, self._quoted, self._now)
        disputes = [each.doubt for each in self._claims.contradictions if each.against == self._quoted.source]
        return list(dict.fromkeys([*map(str, (*self._doubts, *disputes)), *steps]))

    def _mean_rate(self) -> float | None:
        duration, quoted = self.parsed.release.duration, self._quoted
        if quoted.best is not None and duration and duration.best:
            return rounded(quoted.best / duration.best / POUND_PER_MINUTE, 4)
        is_an_amount = isinstance(self.parsed.release.first.leak, Spill) and quoted is self._claims.flow
        return (
            rounded(quoted.onward.best / POUND_PER_MINUTE, 4) if quoted.onward and not is_an_amount else None
        )

    def _minutes_left(self, totals: DayTotals, allowance: float) -> float | None:
        """From now for a leak that goes on; from its start when the duration is not known."""
        release, quoted = self.parsed.release, self._quoted
        onward = self._claims.flow.onward or (quoted.onward if quoted.peak_rate else None)
        if release.duration is None:
            runs_out = release.inventory is not None and release.inventory.high / POUND < allowance
            if onward is None or not onward.best or runs_out:
                return None
            seconds = max(allowance, 0) * POUND / onward.best
            return seconds / MINUTE if seconds <= DAY else None
        reached = totals.best_reaches_at(self._threshold) if release.timing.ongoing else None
        return None if reached is None else max(reached - self._now.timestamp(), 0) / MINUTE

    def _warnings(self, basis: Basis, totals: DayTotals, asks: list[Doubt]) -> Iterator[str]:
        parsed, claims, quoted = self.parsed, self._claims, self._quoted
        charge = self._site.values.get("total_charge")
        if isinstance(charge, Span) and (quoted.best or 0) > charge.high:
            check = f"Check the {SOURCE_LABELS[quoted.source]}"
            remedy = "Give the pounds behind the leak" if quoted is claims.flow else check
            yield f"This is more than the plant's whole charge. {remedy}."
        yield from parsed.warnings
        yield from weather_warnings(parsed)
        yield from (*basis.warnings, *claims.flow.basis.warnings)
        usual = usual_line(claims.worked)
        if usual and not parsed.of_record and (quoted.best or 0) > usual[1].total.best:
            yield (
                f"The {SOURCE_LABELS[quoted.source]} shows more than the {SOURCE_LABELS[usual[0].source]} "
                f"({show_pounds(usual[1].total.best / POUND)}), so it stands until a figure of record is chosen."
            )
        for line in claims.lines[1:]:
            if line.curve is None and line is not quoted:
                yield from (str(doubt) for doubt in line.open_ends if doubt not in asks)
        if parsed.fate.warning:
            yield parsed.fate.warning
        if going_on := [name for name, other in totals.others.items() if other.ongoing]:
            yield f"Counted as still leaking, as logged: {wording.incidents_named(going_on)}."
        yield from self._site.warnings

"""The flow's line of evidence: every opening, its periods and what was left, added over time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from leakest.physics.arrays import Array
from leakest.questions.conditions import BEHAVIOR, INVENTORY, STATE, State
from leakest.questions.general import DELAY, DURATION
from leakest.release.assumptions import Assume, Basis, Source
from leakest.release.days import INSTANT
from leakest.release.doubts import Ask, Doubt, missing
from leakest.release.flow.bound import bound_of
from leakest.release.flow.course import NOTHING, Course
from leakest.release.flow.periods import follow, missing_for_rate, missing_for_residual
from leakest.release.flow.pieces import Chain, Piece, capped, times_of, total_by, with_corners
from leakest.release.leaks.base import Spill
from leakest.release.line import FLOW, Curve, Line, Onward
from leakest.release.model import Opening, Period, Release
from leakest.release.rates.contents import contents
from leakest.release.rates.working import number, pounds
from leakest.release.sampling import Sampler, ceiling, stated
from leakest.release.step import Step
from leakest.release.trend_doubts import pressure_doubts
from leakest.units.constants import DAY, POUND
from leakest.units.span import Span

_CAPPED = "The total is capped at the ammonia behind the leak. Check that nothing else fed it."


@dataclass(frozen=True)
class _Worked:
    """A period, as far as its answers go. It has a `course` once it has a rate, and a `piece` with its duration."""

    period: Period
    ends: Array
    open_ends: tuple[Doubt, ...]
    course: Course | None = None
    piece: Piece | None = None


def _work(opening: Opening, release: Release, sampler: Sampler) -> Iterator[_Worked]:
    begins = sampler.draw(DELAY.name, opening.delay) if opening.delay else np.zeros(1)
    course: Course | None = None
    for period in opening.periods:
        duration = sampler.optional(DURATION.name, period.duration)
        if isinstance(period.leak, Spill):
            duration = _spilled_over(period, duration)
        ends = begins if duration is None else begins + duration
        unasked = missing_for_rate(period)
        open_ends = unasked if duration is not None else [*unasked, Doubt(Ask.DURATION, DURATION.name)]
        if (
            open_ends
            and period.conditions.state is None
            and period.leak.needs_pressure
            and not period.leak.cycles
        ):
            open_ends = [Doubt(Ask.STATE, STATE.name), *open_ends]
        piece = None
        if unasked:
            course = None
        else:
            zero = release.timing.start.at.timestamp() if period.trend and period.trend.dated else 0.0
            lasts = np.full(1, INSTANT) if duration is None else duration
            course = follow(period, lasts, sampler, zero + stated(begins), course.drained if course else None)
            open_ends = [*open_ends, *course.open_ends]
            if len(release.periods) > 1:  # Another part says what followed.
                open_ends = [doubt for doubt in open_ends if doubt.ask is not Ask.AFTER_THE_OIL]
            if duration is not None:
                cap = sampler.optional(INVENTORY.name, period.inventory)
                piece = Piece(
                    begins, duration, course.fractions, course.mass, cap, course.wide_open, course.undrained
                )
        yield _Worked(period, ends, tuple(doubt.about(period.name) for doubt in open_ends), course, piece)
        begins = ends


def _spilled_over(period: Period, duration: Array | None) -> Array:
    """An amount needs no duration, and its worst case is the shortest."""
    if duration is None or period.duration is None:
        return np.full(1, INSTANT)
    return np.append(duration[:-1], period.duration.low) if len(duration) > 1 else duration


def flow_line(release: Release, sampler: Sampler) -> Line:
    openings = [list(_work(opening, release, sampler)) for opening in release.openings]
    periods = [worked for each in openings for worked in each]
    chains = [
        Chain(
            tuple(worked.piece for worked in each if worked.piece),
            sampler.optional(INVENTORY.name, opening.inventory),
            opening.delay or Span(0, 0, _room_to_be_late(opening, release)),
        )
        for opening, each in zip(release.openings, openings, strict=True)
    ]
    going_on = [
        each for opening, each in zip(release.openings, openings, strict=True) if not opening.has_ended
    ]
    line = replace(_described(periods), onward=_onward(going_on), doubts=tuple(pressure_doubts(release)))
    ends = np.max(np.broadcast_arrays(*(worked.ends for worked in periods)), axis=0)
    line, left = _with_residuals(line, release, ends, sampler)
    states = {period.conditions.state for period in release.periods}
    if states | {held.conditions.state for held in release.residuals} != {State.VAPOR}:
        line = _without(line, Assume.ONLY_VAPOR)
    if len(periods) > 1 or left.pieces:
        line = _without(line, Assume.ONLY_OIL)
    if any(worked.course and worked.course.mass[-1].max() > NOTHING for worked in periods) or left.pieces:
        line = _without(line, Assume.STAYED_IN_VACUUM)
    chains = [chain for chain in (*chains, left) if chain.pieces]
    return _added_up(line, chains, release, sampler) if chains else line


def _room_to_be_late(opening: Opening, release: Release) -> float:
    """Another opening with no delay is worked from the start, but could have come at any time in the release."""
    has_no_delay = opening is not release.openings[0] and opening.delay is None
    return release.ends.best - opening.ends.best if has_no_delay else 0


def _without(line: Line, code: Assume) -> Line:
    """What one part assumes need not hold for the whole."""
    kept = tuple(each for each in line.basis.assumptions if each.code is not code)
    return replace(line, basis=replace(line.basis, assumptions=kept))


def _described(periods: list[_Worked]) -> Line:
    open_ends = tuple(doubt for worked in periods for doubt in worked.open_ends)
    rated = [(worked, worked.course) for worked in periods if worked.course]
    if not rated:
        return Line(FLOW, "none", "There are not enough answers for a calculation yet.", open_ends=open_ends)
    first = rated[0][1].flow
    return Line(
        FLOW,
        first.method,
        first.why,
        open_ends=open_ends,
        widened_by=tuple(
            doubt.about(worked.period.name) for worked, course in rated for doubt in course.flow.widened_by
        ),
        is_floor=any(course.flow.is_floor for _, course in rated),
        basis=sum((course.basis for _, course in rated), Basis()),
        working=tuple(
            Step(worked.period.name or "Flow", list(course.working if worked.piece else course.flow.working))
            for worked, course in rated
        ),
        other_methods=_other_methods(periods[0]),
        peak_rate=max(float(course.flow.rate[..., 0].max()) for _, course in rated) or None,
    )


def _other_methods(first: _Worked) -> dict[str, float]:
    """The first period's kg by each method that applies."""
    if first.course is None or first.piece is None or stated(first.course.flow.rate) == 0:
        return {}
    flow, mass = first.course.flow, stated(first.course.mass[-1])
    others = {method: mass * stated(rate) / stated(flow.rate) for method, rate in flow.others.items()}
    return others | {flow.method: mass}


def _onward(openings: list[list[_Worked]]) -> Onward | None:
    """Each of these openings is taken to go on at its last rate."""
    last = [
        courses[-1] for each in openings if (courses := [worked.course for worked in each if worked.course])
    ]
    if not last:
        return None
    rate = sum((course.rate for course in last), np.zeros(1))
    # What came and went over several days may have had one bad day, and may have another.
    bad_day = sum(float(ceiling(course.mass[-1])) for course in last if course.wide_open is not None) / DAY
    wide_open = sum(float(course.flow.high.max()) for course in last)
    is_open = any(
        worked.open_ends or worked.period.leak.goes_on_unseen for each in openings for worked in each
    )
    return Onward(stated(rate), None if is_open else max(float(ceiling(rate)), min(bad_day, wide_open)))


def _with_residuals(line: Line, release: Release, ends: Array, sampler: Sampler) -> tuple[Line, Chain]:
    pieces = []
    for held in release.residuals:
        if not (held.volume and held.pressure):
            unasked = missing_for_residual(held)
            line = replace(line, open_ends=(*line.open_ends, *(doubt.about(held.name) for doubt in unasked)))
            continue
        mass, lines = contents(
            inside=held.volume,
            pressure=held.pressure,
            share_full=held.fill,
            conditions=held.conditions,
            sampler=sampler,
        )
        pieces.append(Piece(ends, np.full(1, INSTANT), np.array([0.0, 1.0]), np.array([0 * mass, mass])))
        line = replace(
            line,
            working=(*line.working, Step(held.name, lines)),
            basis=line.basis + Basis(sources=(Source.REINDL_JEKEL, Source.COOLPROP)),
        )
        if line.method == "none":
            line = replace(
                line, method="residual", why="Only what was left after isolation can be worked out so far."
            )
    return line, Chain(tuple(pieces), begins=release.ends)


def _added_up(line: Line, chains: list[Chain], release: Release, sampler: Sampler) -> Line:
    inventory = sampler.optional(INVENTORY.name, release.inventory)
    times = with_corners(times_of(chains), chains, inventory)
    uncapped = total_by(chains, times)
    sample, whole = capped(uncapped, inventory), stated(uncapped[-1])
    working, basis, widened_by = list(line.working), line.basis, list(line.widened_by)
    if sum(len(chain.pieces) for chain in chains) > 1:
        masses = " + ".join(number(chain.by(times[-1:]), POUND) for chain in chains)
        working.append(Step("All parts", [f"mass = {masses} = {pounds(whole)}"]))
    if inventory is not None and whole > stated(inventory):
        smaller = f"mass = min({number(whole, POUND)}, {number(inventory, POUND)}) = {pounds(inventory)}"
        working.append(Step("Capped at the ammonia behind the leak", [smaller]))
        basis += Basis(warnings=(_CAPPED,))
    is_untimed = times[-1] > DAY and any(
        piece.wide_open is not None for chain in chains for piece in chain.pieces
    )
    if is_untimed:
        widened_by.append(Doubt(Ask.CAME_AND_WENT, BEHAVIOR.name))
    widened_by += [
        missing(DELAY.name, "how long after the start it began").about(opening.periods[0].name)
        for opening in release.openings
        if times[-1] > DAY and _room_to_be_late(opening, release)
    ]
    rest = whole - line.other_methods.get(line.method, 0)
    trusted = inventory if release.trusted_inventory else None
    bound = None if line.open_ends else bound_of(chains, times, uncapped, trusted)
    return replace(
        line,
        curve=Curve.of(times, sample),
        bound=bound,
        widened_by=tuple(widened_by),
        is_floor=line.is_floor or bool(line.open_ends),
        is_untimed=bool(is_untimed),
        basis=basis,
        working=tuple(working),
        other_methods={
            method: stated(capped(np.array(mass + rest), inventory))
            for method, mass in line.other_methods.items()
        },
    )

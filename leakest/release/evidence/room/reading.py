"""What a room's detector claims of a release, and when that covers all of it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from leakest.physics import ammonia
from leakest.questions.conditions import Behavior, State
from leakest.questions.general import DETECTOR_TREND, DURATION, START, STOP
from leakest.questions.items import ParsedAnswers
from leakest.questions.sheet import Sheet
from leakest.questions.trend import Trend
from leakest.regulations import REPORTABLE_POUNDS
from leakest.release.assumptions import Assume, Basis, Source
from leakest.release.days import INSTANT, DayCurve
from leakest.release.doubts import Ask, Doubt, missing
from leakest.release.evidence.base import Evidence, EvidenceKind, smelled
from leakest.release.evidence.place import TELLING_READING, WHERE, Place
from leakest.release.evidence.puddle import PUDDLE, liquid_temperature
from leakest.release.evidence.room import answers as asked
from leakest.release.evidence.room.against_flow import if_explained
from leakest.release.evidence.room.answers import Room, misread
from leakest.release.evidence.room.balance import SPREAD, Air, Balance
from leakest.release.evidence.room.held import with_held
from leakest.release.evidence.room.readings import Cut, Readings, cut_to_the_release
from leakest.release.evidence.totals import Measured, as_a_floor, carried_on
from leakest.release.fate import Capture
from leakest.release.flow.pieces import worst_days
from leakest.release.leaks.base import Fault, Spill
from leakest.release.line import Curve, Line, Onward
from leakest.release.model import Release
from leakest.release.rates.working import number, pounds
from leakest.release.sampling import Sampler, ceiling, range_of, stated
from leakest.release.step import Step
from leakest.units.constants import DAY, HOUR, POUND, from_fahrenheit
from leakest.units.display import show_pounds
from leakest.units.span import Span
from leakest.units.times import Moment, seconds_between

# EPA's RMP guidance, Appendix E: this much of a flashing liquid is airborne in a building.
_AIRBORNE_SHARE = 0.4
_LEAST_FLASH = 0.1
# Of the mean rate.
_STILL_FLOWING = 0.25
_IN_THE_AIR = "The ammonia in the room's air (Reindl and Jekel, eq. 17)."
_AND_VENTED = "The ammonia in the room's air, and what the ventilation carried out."
_ONE = np.ones(1)


@dataclass(frozen=True)
class RoomReading(Evidence):
    """`peak` is the typed reading. A trend is used in its place. `has_an_end` is a typed stop or duration."""

    room: Room
    peak: Span | None
    trend: Trend | None
    puddle: Span | None
    measured: Measured
    misreadings: tuple[Fault, ...]
    has_an_end: bool

    @property
    def _highest(self) -> float:
        return max(self.peak.high if self.peak else 0, float(self.trend.values.max()) if self.trend else 0)

    @property
    def disproves(self) -> frozenset[Assume]:
        return smelled(self._highest)

    def faults(self) -> tuple[Fault, ...]:
        return self.misreadings

    def warnings(self) -> Iterator[str]:
        if self.room.temperature and not 210 < self.room.temperature.best < from_fahrenheit(140):
            yield "That is an unusual room temperature. Check its unit."

    def line(self, release: Release, flow: Line | None, sampler: Sampler) -> Line:
        if self.room.volume is None:
            unasked = (missing(asked.SIZE.name, "the room's size"),)
            is_telling = self.trend is not None or self._highest >= TELLING_READING
            return Line(
                KIND.source, KIND.source, _IN_THE_AIR, open_ends=unasked, doubts=unasked if is_telling else ()
            )
        air = Air.of(self.room, self.room.volume, self._fans_on(release), release.atmosphere, sampler)
        if self.trend:
            return self._limited(self._from_trend(self.trend, air, release), release)
        return carried_on(
            self._limited(self._from_peak(air, release, flow, sampler), release), self.measured, release
        )

    def _fans_on(self, release: Release) -> float:
        fans_on, timing = self.room.fans_on, release.timing
        if isinstance(fans_on, Moment):
            # With no start time to measure from, err high.
            return seconds_between(timing.start.at, fans_on.at) if timing.stated else 0.0
        return fans_on.best if fans_on else np.inf

    def _line_of(self, balance: Balance, bound: DayCurve) -> Line:
        basis = Basis(sources=(Source.REINDL_JEKEL, Source.COOLPROP), spreads=(SPREAD,))
        widened_by = []
        if self.room.temperature is None:
            basis = basis.assuming(Assume.ROOM_AT_40)
        if self.room.emergency_ventilation and not self.room.fans_said:
            basis = basis.assuming(Assume.FANS_OFF)
            widened_by.append(Doubt(Ask.FANS_ON, asked.FANS_ON.name))
        if balance.was_vented and self.trend is None:
            basis = basis.assuming(Assume.READING_HELD)
        return Line(
            KIND.source,
            KIND.source,
            _AND_VENTED if balance.was_vented else _IN_THE_AIR,
            Curve.of(balance.times, balance.mass),
            bound,
            widened_by=tuple(widened_by),
            basis=basis,
            working=(Step("Room reading", balance.working),),
            # A scrubber can take a room's exhaust. A tank or a flare takes only what is piped to it.
            escaped=frozenset({Capture.TANK, Capture.FLARE}),
        )

    def _from_peak(self, air: Air, release: Release, flow: Line | None, sampler: Sampler) -> Line:
        assert self.peak
        seconds = self.measured.seconds(release) or Span.exactly(0)
        level, lasted = sampler.draw(asked.READING.name, self.peak), sampler.draw(DURATION.name, seconds)
        usual = max(seconds.best, INSTANT)
        balance = air.balance(Readings(np.array([0, usual]), np.ones(2)), level, lasted / usual)
        # The room may have filled on any day, and its fans ran at the reading on all of them.
        vented = np.maximum(balance.mass - balance.in_the_air, 0)
        bound = worst_days(balance.times, vented).slid(early=0, late=seconds.high - seconds.best)
        bound = bound.plus(DayCurve.anywhere(float(ceiling(balance.in_the_air)), seconds.high))
        line = self._line_of(
            balance, bound.least(DayCurve.anywhere(float(ceiling(balance.mass[-1])), seconds.high))
        )
        if release.duration and (release.timing.ongoing or self.measured.gap(release)):
            rate, lines = air.rate_behind(level, np.maximum(lasted, 60))
            is_growing = any(period.behavior is Behavior.RISING for period in release.periods)
            line = replace(
                line,
                onward=Onward(
                    stated(rate) * release.share_of_time, None if is_growing else float(ceiling(rate))
                ),
                working=(*line.working, Step("Room reading, while it leaks", lines)),
            )
        elif not balance.was_vented:
            return replace(line, curve=_at_one_moment(line, release))
        could_not_hold = balance.was_vented and (release.is_uneven or air.fans_on < usual)
        if flow and could_not_hold and not self.peak.at_least:
            in_the_air = range_of(balance.in_the_air)
            if explained := if_explained(line, self.peak.best, in_the_air, air, release, flow):
                return explained
        return _unless_it_held(line, balance, release)

    def _from_trend(self, trend: Trend, air: Air, release: Release) -> Line:
        cut = cut_to_the_release(trend, release, self.room.air_changes or 0)
        balance = with_held(air.balance(cut.inside, _ONE, _ONE), cut.held, air)
        line = self._line_of(balance, worst_days(balance.times, balance.mass))
        rate, total = air.last_rate(cut.inside), range_of(balance.mass[-1])
        open_ends = []
        if not cut.covers:
            open_ends.append(Doubt(Ask.TREND_MISSES, DETECTOR_TREND, {"trend": "detector"}))
        if cut.inside.has_long_gaps:
            open_ends.append(Doubt(Ask.TREND_GAPS, DETECTOR_TREND))
        return replace(
            line,
            onward=Onward(stated(rate), max(float(ceiling(rate)), total.high / balance.times[-1])),
            open_ends=tuple(open_ends),
            doubts=(*cut.doubts, *self._trend_doubts(trend, cut, air, balance, release)),
        )

    def _trend_doubts(
        self, trend: Trend, cut: Cut, air: Air, balance: Balance, release: Release
    ) -> Iterator[Doubt]:
        total = range_of(balance.mass[-1])
        if self.peak and self.peak.best > SPREAD.high * trend.values.max():
            yield Doubt(Ask.READINGS_DISAGREE, asked.READING.name)
        others = sum(stated(air.balance(each, _ONE, _ONE).mass[-1]) for each in cut.outside)
        if others > total.best / 10 and others + total.high >= REPORTABLE_POUNDS * POUND:
            yield Doubt(Ask.TREND_OUTSIDE, START.name, {"pounds": show_pounds(others / POUND)})
        # The end of a file is not the end of a leak.
        could_reach = (
            total.high + float(ceiling(air.last_rate(cut.inside))) * DAY >= REPORTABLE_POUNDS * POUND
        )
        inflow = stated(air.last_rate(cut.inside, less_the_fall=True))
        is_flowing = inflow * balance.times[-1] > _STILL_FLOWING * total.best
        if could_reach and is_flowing and not (self.has_an_end or release.timing.ongoing):
            yield Doubt(Ask.TREND_ENDS_EARLY, STOP.name)

    def _limited(self, line: Line, release: Release) -> Line:
        """A room covers the release only if all of it passed the detector, and the air that left is known."""
        airborne = self._airborne_share(release)
        open_ends = (*self._open_ends(release, airborne), *line.open_ends)
        if open_ends or line.bound is None or line.curve is None or airborne is None:
            # A high reading for an unknown time may be far more than any other line allows.
            is_telling = self.trend is None and self._highest >= TELLING_READING and self.room.ventilation
            doubts = [
                doubt for doubt in open_ends if is_telling and doubt.ask in (Ask.DURATION, Ask.FAN_FLOW)
            ]
            onward = Onward(line.onward.best, None) if line.onward else None
            return replace(
                line,
                bound=None,
                onward=onward,
                open_ends=open_ends,
                doubts=(*line.doubts, *doubts),
                is_floor=True,
            )
        if airborne == 1:
            return line
        # A puddle lasts about an hour, after which the reading has all of it.
        worst_hour = DayCurve.of(line.curve.times, line.curve.high, HOUR + INSTANT).peak
        worst_hour *= max(line.curve.worst / max(line.curve.total.high, 1e-30), 1)
        unseen = DayCurve.anywhere(worst_hour * (1 / airborne - 1), float(line.curve.times[-1]))
        basis = line.basis.assuming(Assume.SOME_LIQUID, share=f"{100 * airborne:.0f} %")
        return replace(
            line,
            bound=line.bound.plus(unseen),
            widened_by=(*line.widened_by, Doubt(Ask.ANY_LIQUID, PUDDLE.name)),
            basis=basis + Basis(sources=(Source.EPA_AMMONIA,)),
        )

    def _open_ends(self, release: Release, airborne: float | None) -> Iterator[Doubt]:
        if self.trend.off_scale if self.trend else self.peak and self.peak.at_least:
            yield Doubt(Ask.OFF_SCALE, asked.READING.name)
        if self.room.ventilation is None:
            yield Doubt(Ask.VENTILATION, asked.VENTILATION.name)
        elif self.trend is None and not release.is_fully_timed:
            yield Doubt(Ask.DURATION, DURATION.name)
        if self.room.fans_on and self.room.emergency_ventilation is None:
            yield Doubt(Ask.FAN_FLOW, asked.EMERGENCY_VENTILATION.name)
        if airborne is None:
            yield Doubt(Ask.LIQUID_UNSEEN, "hole")
        if len(release.openings) > 1 or not release.first.leak.stays_in_the_room:
            yield Doubt(Ask.OUTSIDE_THE_ROOM, "leak")

    def _airborne_share(self, release: Release) -> float | None:
        """The least share that the reading shows, or None where liquid may lie unseen for long."""
        if self.puddle is not None:
            return None if self.puddle.high else 1.0
        share = 1.0
        for period in release.periods:
            if period.conditions.state is None:
                share = min(share, _AIRBORNE_SHARE)
            elif period.conditions.state is not State.VAPOR:
                temperature = liquid_temperature(period, Sampler())
                if temperature is None:
                    return None
                flash = ammonia.flash_fraction(temperature=temperature.min(), atmosphere=release.atmosphere)
                share = min(share, stated(flash), _AIRBORNE_SHARE)
        return share if share >= _LEAST_FLASH else None


def _unless_it_held(line: Line, balance: Balance, release: Release) -> Line:
    """The highest reading did not hold if the leak changed, or was one spill. Then only the air's share is sure."""
    has_no_set_rate = release.is_uneven or isinstance(release.first.leak, Spill)
    if line.curve is None or not (balance.was_vented and has_no_set_rate):
        return line
    curve, in_the_air, share = line.curve, range_of(balance.in_the_air), release.share_of_time
    best = np.minimum(curve.best, in_the_air.best + share * (curve.best - in_the_air.best))
    line = replace(line, curve=replace(curve, low=np.minimum(curve.low, in_the_air.low), best=best))
    if share == 1:
        return line
    air, vented = number(in_the_air.best, POUND), number(curve.total.best - in_the_air.best, POUND)
    working = f"mass = in the air + vented × share of time = {air} + {vented} × {number(share)} = {pounds(best[-1])}"
    return replace(line, working=(*line.working, Step("Room reading, for the share of time", [working])))


def _at_one_moment(line: Line, release: Release) -> Curve | None:
    return as_a_floor(line, line.curve.total, release).curve if line.curve else None


def _read(answers: ParsedAnswers, sheet: Sheet) -> RoomReading | None:
    peak, trend = answers.get(asked.READING), sheet.trends.get(DETECTOR_TREND)
    if answers.get(WHERE) == Place.OUTDOORS:
        peak = None
    if peak is None and trend is None:
        return None
    measured = Measured(asked.READING, sheet.when_typed(asked.READING.name))
    misreadings, has_an_end = tuple(misread(answers)), answers.has(STOP, DURATION)
    return RoomReading(
        Room.read(answers), peak, trend, answers.get(PUDDLE), measured, misreadings, has_an_end
    )


KIND = EvidenceKind(
    "room",
    "room reading",
    _read,
    questions=(asked.READING, asked.SIZE, asked.AIR_TEMPERATURE, asked.VENTILATION),
    later_questions=(asked.EMERGENCY_VENTILATION, asked.FANS_ON),
    measured=(asked.READING,),
    grows_with_time=True,
)

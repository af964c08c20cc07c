"""A reading in the open air, downwind. It gives a rate, and only a floor, since the detector may be off the axis."""

import math
from dataclasses import dataclass, replace

import numpy as np

from leakest.errors import InputError
from leakest.physics import plume
from leakest.physics.stability import PROFILE_EXPONENTS
from leakest.questions import kinds
from leakest.questions.general import DURATION
from leakest.questions.items import YES_NO, Context, Item, ParsedAnswers
from leakest.questions.sheet import Sheet
from leakest.questions.weather import RELEASE_HEIGHT, SKY, WIND_SPEED
from leakest.release.assumptions import Assume, Basis, Source, Spread
from leakest.release.days import INSTANT
from leakest.release.doubts import Ask, Doubt, missing
from leakest.release.evidence.base import Evidence, EvidenceKind, smelled
from leakest.release.evidence.place import DOWNWIND_READING, READING, WHERE, Place
from leakest.release.fate import Capture
from leakest.release.leaks.catalog import LEAK
from leakest.release.line import Curve, Line, Onward
from leakest.release.model import Release
from leakest.release.rates.working import number, pounds
from leakest.release.sampling import Sampler
from leakest.release.step import Step
from leakest.release.weather import Weather
from leakest.units.constants import FOOT, MINUTE, POUND_PER_MINUTE, PPM
from leakest.units.span import Span

_NEAREST = 10 * FOOT
_LOW = 1 / 3
# 10° off the axis, a reading shows a median of 0.23 of the rate. This is no upper limit: it is what another
# line has to allow for, when the reading shows more than that line does.
_OFF_AXIS = 1 / 0.23


def _read_distance(text: str, context: Context) -> Span:
    distance = kinds.RUN.read(text, context)
    if distance.low < _NEAREST or distance.high > plume.FARTHEST:
        raise InputError("must be from 10 ft to 6 miles downwind of the leak; type it like 580ft")
    return distance


DOWNWIND_PPM = Item(
    DOWNWIND_READING,
    "Reading outdoors, downwind",
    replace(kinds.CONCENTRATION, example="20, 10-30, >100"),
    "A hand-held reading at face height in the open air, as at the fence. Do not walk into the plume to get one. "
    "A detector on a roof or in a vent line is not a downwind reading.",
)
DOWNWIND_DISTANCE = Item(
    "downwind_distance",
    "Its distance from the leak",
    replace(kinds.RUN, read=_read_distance, example="580, 175m, 0.2 mi"),
    "From where the ammonia reaches the open air to where the reading was taken.",
    asked=lambda values: DOWNWIND_PPM.name in values or values.get(WHERE.name) == Place.OUTDOORS,
)
SAME_WEATHER = Item(
    "read_in_this_weather",
    "Read in this weather",
    YES_NO,
    "The reading is worked with the wind and sky as they are typed. When those are changed in a logged incident, "
    "say whether they are still those of the moment of the reading.",
    asked=lambda values: False,
)


@dataclass(frozen=True)
class _Plume:
    """The plume at the detector. `height` is the source's."""

    wind: float
    across: float
    upward: float
    height: float

    @property
    def dilution(self) -> float:
        return plume.dilution(
            across=self.across,
            upward=self.upward,
            wind=self.wind,
            height=self.height,
            receptor=plume.FACE_HEIGHT,
        )


@dataclass(frozen=True)
class DownwindReading(Evidence):
    concentration: Span
    distance: Span | None
    weather: Weather | None
    height: float
    may_be_at_the_leak: bool = False
    is_stale: bool = False

    @property
    def disproves(self) -> frozenset[Assume]:
        return smelled(self.concentration.best)

    def line(self, release: Release, flow: Line | None, sampler: Sampler) -> Line:
        blanks = self._blanks(release)
        off_scale = (Doubt(Ask.OFF_SCALE, DOWNWIND_PPM.name),) if self.concentration.at_least else ()
        line = Line(
            KIND.source,
            KIND.source,
            "The rate that would give the reading downwind, in a Gaussian plume.",
            open_ends=blanks or (Doubt(Ask.MORE_THAN_SEEN, "hole"),),
            # A reading that is not worked out in full could stand for any amount.
            doubts=off_scale if self.may_be_at_the_leak else (*blanks, *off_scale),
            widest_spread=_OFF_AXIS,
            escaped=frozenset(Capture),
            is_floor=True,
        )
        if self.distance is None or self.weather is None:
            return line
        density = plume.dilute_density(temperature=self.weather.temperature, atmosphere=release.atmosphere)
        at_detector = self._plume(self.weather, self.distance.best, self.weather.stability)
        rate = self._rate(self.weather, self.distance, density, at_detector)
        mean = rate.times(Span.exactly(release.share_of_time))
        lines = self._working(self.weather, self.distance.best, density, at_detector, rate.best)
        line = replace(line, onward=Onward(mean.best, None), peak_rate=rate.best, basis=_basis(self.weather))
        if release.duration:
            total, seconds = mean.times(release.duration), max(release.duration.best, INSTANT)
            rise = np.array([0.0, 1.0])
            line = replace(
                line, curve=Curve(seconds * rise, total.low * rise, total.best * rise, total.high * rise)
            )
            lines.append(
                f"mass = Q × minutes leaking = {number(rate.best, POUND_PER_MINUTE)} × "
                f"{number(release.duration.best * release.share_of_time, MINUTE)} = {pounds(total.best)}"
            )
        return replace(line, working=(Step("Downwind reading", lines),))

    def _blanks(self, release: Release) -> tuple[Doubt, ...]:
        blanks = []
        if self.distance is None:
            blanks.append(missing(DOWNWIND_DISTANCE.name, "how far downwind the reading was taken"))
        if self.weather is None:
            blanks.append(missing(WIND_SPEED.name, "the wind speed, for the downwind reading"))
        elif not self.weather.is_class_known:
            blanks.append(missing(SKY.name, "the sky or the stability class, for the downwind reading"))
        if self.is_stale:
            blanks.append(Doubt(Ask.OTHER_WEATHER, SAME_WEATHER.name))
        if release.duration is None:
            blanks.append(Doubt(Ask.DURATION, DURATION.name))
        return tuple(blanks)

    def _plume(self, weather: Weather, distance: float, stability: str, wind: float | None = None) -> _Plume:
        across, upward = plume.spread(distance, stability=stability, terrain="rural")
        # Where a thin plume would pass over or under the detector, the reading shows that it did not. The
        # source is brought near enough to the detector's height, lest the rate come out beyond all reason.
        height = min(max(self.height, plume.FACE_HEIGHT - upward), plume.FACE_HEIGHT + math.sqrt(2) * upward)
        return _Plume(weather.wind_at(plume.WIND_HEIGHT, stability, wind), across, upward, height)

    def _rate(self, weather: Weather, distance: Span, density: float, at_detector: _Plume) -> Span:
        dilutions = [at_detector.dilution] + [
            self._plume(weather, each, stability, wind).dilution
            for each in {distance.low, distance.high}
            for wind in {weather.wind.low, weather.wind.high}
            for stability in weather.possible_classes(wind)
        ]
        return Span(
            _LOW * self.concentration.low * density / max(dilutions),
            self.concentration.best * density / at_detector.dilution,
            _OFF_AXIS * self.concentration.high * density / min(dilutions),
        )

    def _working(
        self, weather: Weather, distance: float, density: float, at: _Plume, rate: float
    ) -> list[str]:
        stability, mass = weather.stability, self.concentration.best * density
        return [
            f"class {stability}, {number(distance)} m downwind: sy = {number(at.across)} m, "
            f"sz = {number(at.upward)} m (Briggs, open country)",
            f"u = wind at 10 m × 0.2^p = {number(weather.wind_at(weather.wind_height, stability))} × "
            f"0.2^{PROFILE_EXPONENTS[stability]:g} = {number(at.wind)} m/s at 2 m",
            f"C = ppm × mg/m³ a ppm = {number(self.concentration.best, PPM)} × {number(density)} = "
            f"{number(mass, PPM)} mg/m³, at z = {plume.FACE_HEIGHT:g} m from a source at H = {number(at.height)} m",
            "Q = C × 2 pi u sy sz / [exp(-(z - H)² / 2 sz²) + exp(-(z + H)² / 2 sz²)] = "
            f"{number(rate, 1e-3)} g/s = {number(rate, POUND_PER_MINUTE)} lb/min",
        ]


def _basis(weather: Weather) -> Basis:
    spread = Spread("Downwind reading", round(_LOW, 2), 1, "a floor, with no upper limit")
    basis = Basis(sources=(Source.PLUME,), spreads=(spread,))
    basis = basis.assuming(Assume.ON_THE_AXIS).assuming(Assume.READING_HELD)
    if not weather.is_class_known:
        basis = basis.assuming(Assume.USUAL_CLASS, stability=weather.stability)
    return basis.assuming(Assume.LEAST_WIND) if weather.is_calm else basis


def _read(answers: ParsedAnswers, sheet: Sheet) -> DownwindReading | None:
    """A reading of nothing shows only that the detector was not in the plume."""
    outdoors: Span | None = answers.values.get(READING) if answers.get(WHERE) == Place.OUTDOORS else None
    reading = answers.get(DOWNWIND_PPM) or outdoors
    if reading is None or reading.high == 0:
        return None
    distance, height = answers.get(DOWNWIND_DISTANCE), answers.get(RELEASE_HEIGHT) or 0
    # A weep is looked for at arm's length, with a detector among other things.
    may_be_at_the_leak = answers.get(LEAK) == "weep" and distance is None and not answers.has(DOWNWIND_PPM)
    is_stale = answers.get(SAME_WEATHER) == "no"
    return DownwindReading(reading, distance, Weather.read(answers), height, may_be_at_the_leak, is_stale)


KIND = EvidenceKind(
    "downwind", "downwind reading", _read, questions=(DOWNWIND_PPM, DOWNWIND_DISTANCE, SAME_WEATHER)
)

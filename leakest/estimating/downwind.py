"""How far a release reaches: by EPA's tables always, and in the day's weather once the wind is given."""

from dataclasses import dataclass, replace

from leakest.estimating.claims import Claims, claims_of
from leakest.estimating.findings import phase
from leakest.estimating.quoted import quoted_line
from leakest.estimating.result import Downwind
from leakest.planning import forecast_words as words
from leakest.planning.dispersion import Emission
from leakest.planning.footprint import all_but, downwind_of
from leakest.planning.forecast import Forecast, Outlook, exposure_minutes, forecast, widest
from leakest.planning.reach import Reach, reach
from leakest.planning.working import Notes
from leakest.questions.weather import DOWNWIND_QUESTIONS, RELEASE_HEIGHT
from leakest.release.assumptions import Source
from leakest.release.evidence.downwind import KIND as READING
from leakest.release.evidence.downwind import DownwindReading
from leakest.release.line import Line
from leakest.release.parse import ParsedSheet
from leakest.release.sampling import Sampler
from leakest.release.step import Step
from leakest.release.weather import Weather, blowing_toward, impossible_weather
from leakest.site.plant import Site
from leakest.units.constants import MINUTE

# EPA's scenarios release an unknown quantity over ten minutes.
_NOMINAL_SECONDS = 10 * MINUTE
_LEAST_SHARE = 0.01
_STATE_UNKNOWN = "The state is not given, so the cloud is taken to come from liquid."
_ONLY_A_FLOOR = "The rate has no upper limit, so it may reach farther."
_FROM_THE_READING = "The distance goes by the reading taken downwind."
_FROM_BOTH = (
    "Each distance is the longer of those from the leak's own rate and from the reading taken downwind."
)

_NOT_TODAYS = "That is from EPA's planning tables, and today's weather may carry it farther."


@dataclass(frozen=True)
class DownwindFinding:
    result: Downwind | None = None
    working: tuple[Step, ...] = ()
    sources: tuple[Source, ...] = ()


@dataclass(frozen=True)
class _Case:
    """One line's account of what reaches the open air."""

    line: Line
    seconds: float
    tables: Reach

    @property
    def is_reading(self) -> bool:
        return self.line.source == READING.source


def downwind(parsed: ParsedSheet, claims: Claims, quoted: Line, site: Site) -> DownwindFinding:
    """From the rate while the leak is open. Capture is not credited, since it can fail or fill."""
    cases = [case for line in _lines(parsed, claims, quoted, site) if (case := _case(parsed, line, site))]
    if not cases:
        return DownwindFinding()
    tables = max((case.tables for case in cases), key=lambda each: each.rate_to_air)
    unknown = [_STATE_UNKNOWN] if phase(parsed) == "unknown" else []
    result = _by_the_tables(parsed, tables, unknown, site)
    working = [Step("Distance to 200 ppm", list(tables.working), "downwind")]
    sources = [Source.EPA_AMMONIA]
    if typed := Weather.read(parsed.answers):
        weather = _by_the_clock(parsed, typed)
        outlooks = [_outlook(parsed, case, weather, site) for case in cases]
        minutes = max(outlook.minutes for outlook in outlooks)
        forecasts = [forecast(replace(outlook, minutes=minutes)) for outlook in outlooks]
        today, by_case = widest(forecasts), list(zip(cases, forecasts, strict=True))
        # One of them may take in the others by itself.
        shown = [pair for pair in by_case if pair[1].footprint == today.footprint][:1] or by_case
        result = _in_the_weather(result, today, _remarks([case for case, _ in shown], unknown), site)
        for case, each in {each.outlook: (case, each) for case, each in shown}.values():
            words.explain(each, notes := Notes())
            lines = ["From the reading downwind:", *notes.working] if case.is_reading else notes.working
            working.append(Step("Distance in the day's weather", lines, "downwind"))
        is_dense = any(each.best.dense for _, each in shown)
        sources += [Source.PLUME, *([Source.BRITTER_MCQUAID] if is_dense else [])]
    return DownwindFinding(result, tuple(working), tuple(sources))


def _remarks(shown: list[_Case], unknown: list[str]) -> list[str]:
    own = next((case for case in shown if not case.is_reading), None)
    if own is None:
        return [_FROM_THE_READING, _ONLY_A_FLOOR]
    return [
        *([_FROM_BOTH] if any(case.is_reading for case in shown) else []),
        *unknown,
        *own.tables.remarks,
        *([_ONLY_A_FLOOR] if own.line.is_floor else []),
    ]


def _lines(parsed: ParsedSheet, claims: Claims, quoted: Line, site: Site) -> list[Line]:
    """A reading is only a floor, so the line that would be quoted without it always stays."""
    reading = claims.line(READING.source)
    if reading is None:
        return [quoted]
    unread = replace(
        parsed, evidence=tuple(each for each in parsed.evidence if not isinstance(each, DownwindReading))
    )
    lines = [quoted_line(unread, claims_of(unread, Sampler()), site.threshold_pounds), reading]
    return lines if quoted is reading else [quoted, *lines]


def _case(parsed: ParsedSheet, line: Line, site: Site) -> _Case | None:
    rate, seconds = _rate_and_seconds(parsed, line)
    if rate <= 0:
        return None
    # What is read outdoors has already left the building.
    volume = None if line.source == READING.source else parsed.room.volume
    tables = reach(
        rate=rate,
        duration=seconds,
        liquid=phase(parsed) != "vapor",
        urban=site.urban,
        room_volume=volume.best if volume else None,
        air_changes=parsed.room.air_changes,
    )
    return _Case(line, seconds, tables)


def _by_the_clock(parsed: ParsedSheet, weather: Weather) -> Weather:
    """With no time given, the release may be one that is written up hours later."""
    timing = parsed.release.timing
    return weather.by_the_clock(timing.start) if timing.stated else weather


def weather_warnings(parsed: ParsedSheet) -> list[str]:
    labels = {item.name: item.label for item in DOWNWIND_QUESTIONS}
    warnings = [
        f"{labels[name]} {cause}. It is not used for the distance."
        for name, cause in impossible_weather(parsed.answers)
    ]
    if typed := Weather.read(parsed.answers):
        warnings += typed.cautions()
        if (sky := _by_the_clock(parsed, typed).sky) and sky != typed.sky:
            warnings.append(
                f"Sky: a daytime sky is given, but the release may have begun at night. The distance is for a "
                f"{sky.replace('-', ' ')}, when ammonia carries farther. If the sun was up, give the stability class."
            )
    return warnings


def _rate_and_seconds(parsed: ParsedSheet, line: Line) -> tuple[float, float]:
    release = parsed.release
    seconds = release.duration.best if release.duration and release.duration.best else _NOMINAL_SECONDS
    rate = line.peak_rate or (line.best or 0) / seconds
    if rate and line.best and release.inventory and line.best >= release.inventory.best:
        seconds = min(seconds, line.best / rate)
    return rate, seconds


def _spread(line: Line) -> tuple[float, float]:
    """The low and high rates over the best."""
    less, more = 1.0, 1.0
    if line.curve and (total := line.curve.total).best:
        less, more = total.low / total.best, total.high / total.best
    elif line.onward and line.onward.best and line.onward.high:
        more = line.onward.high / line.onward.best
        less = 1 / more
    return max(less, _LEAST_SHARE), more


def _outlook(parsed: ParsedSheet, case: _Case, weather: Weather, site: Site) -> Outlook:
    if case.is_reading:
        return _outlook_of_reading(parsed, case.line, weather)
    line, tables, seconds = case.line, case.tables, case.seconds
    release = parsed.release
    has_ended = release.duration is not None and not release.timing.ongoing
    # A room goes on venting after the leak has stopped, so only a leak outdoors is ever short.
    is_short = has_ended and tables.building_factor == 1
    emission = Emission(
        tables.rate_to_air,
        flashing=tables.cloud == "dense",
        height=parsed.answers.get(RELEASE_HEIGHT) or 0,
        seconds=seconds if is_short else None,
        terrain="urban" if site.urban else "rural",
        atmosphere=release.atmosphere,
    )
    minutes = exposure_minutes(seconds, goes_on=not is_short)
    return Outlook(emission, weather, blowing_toward(parsed.answers), minutes, *_spread(line))


def _outlook_of_reading(parsed: ParsedSheet, reading: Line, weather: Weather) -> Outlook:
    """The plume that the rate was worked from, so that the footprint never shows less than was measured."""
    release = parsed.release
    emission = Emission(reading.peak_rate or 0, atmosphere=release.atmosphere)
    seconds = release.duration.best if release.duration else None
    minutes = exposure_minutes(seconds, goes_on=release.timing.ongoing)
    return Outlook(emission, weather, blowing_toward(parsed.answers), minutes, *_spread(reading))


def _by_the_tables(parsed: ParsedSheet, tables: Reach, unknown: list[str], site: Site) -> Downwind:
    toward = blowing_toward(parsed.answers)
    neighbours = downwind_of(site.neighbours, toward, None)
    heading = [] if toward is None else [f"The wind carries it to the {words.direction(toward)}."]
    distances, *rest = tables.sentences
    opening = [distances, *heading, *words.neighbours_sentences(neighbours, toward, site.system)]
    return Downwind(
        tables.typical_miles,
        tables.worst_miles,
        tables.cloud,
        [*opening, *unknown, *rest],
        spoken=" ".join([distances, _NOT_TODAYS, *opening[1:], words.ISOLATION, words.CAUTION]),
        neighbours=neighbours,
    )


def _in_the_weather(tables: Downwind, today: Forecast, remarks: list[str], site: Site) -> Downwind:
    footprint, system = today.footprint, site.system
    neighbours = downwind_of(site.neighbours, footprint.toward_deg, footprint)
    opening = [
        words.reach_sentence(footprint, system),
        *words.neighbours_sentences(neighbours, footprint.toward_deg, system),
    ]
    closing = [words.ISOLATION, words.CAUTION]
    details = [words.aegl_sentence(footprint, system), *remarks, *words.assumptions(today, system)]
    return replace(
        tables,
        summary=[*opening, *details, *closing],
        spoken=" ".join([*opening, *closing]),
        footprint=footprint,
        neighbours=neighbours,
        other_neighbours=all_but(site.neighbours, neighbours),
    )

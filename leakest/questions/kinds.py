"""The sorts of answer that the checklist takes."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from leakest.errors import InputError
from leakest.physics import limits
from leakest.questions.items import TIME, Context, Kind, measured, text_kind
from leakest.units import quantities, readers
from leakest.units.constants import FOOT, HOUR, INCH, INCH_OF_MERCURY, POUND_PER_MINUTE, to_fahrenheit
from leakest.units.display import figure, show, show_duration, show_time
from leakest.units.numbers import has_unit, tidy
from leakest.units.open_times import read_rough_time
from leakest.units.pipes import ASSUMED_SCHEDULE, Pipe, read_pipe
from leakest.units.span import Span
from leakest.units.times import Moment

_ELEVATIONS = (-1500 * FOOT, 16000 * FOOT)
_DEEPEST_PUDDLE = 6 * INCH
_WIDEST_VESSEL = 16 * FOOT
_SATURATED = re.compile(r"^sat(?:urated|uration|\.)? ?(?:at |@ ?)?| ?(?:sat(?:urated)?|sst|sct)$")


def read_pressure(text: str, atmosphere: float) -> Span:
    """Absolute pascals, from a pressure or from a saturation temperature such as `sat 20F`."""
    plain = tidy(text)
    if _SATURATED.search(plain):
        from leakest.physics.ammonia import saturation_at_temperature

        temperature = readers.read_temperature(_SATURATED.sub("", plain))
        check_liquid_range(temperature)
        return temperature.map(lambda kelvin: float(saturation_at_temperature(kelvin).pressure))
    span = quantities.pressure_quantity(atmosphere).read(text)
    if span.low <= 0:
        raise InputError(f"'{text}' is below a perfect vacuum; type vacuum like 10 inHg vac")
    if span.high > limits.HIGHEST_PRESSURE:
        highest = show(limits.HIGHEST_PRESSURE - atmosphere, "gauge", digits=3)
        raise InputError(
            f"'{text}' is beyond ammonia's range, which ends near {highest}; type it like 155psig"
        )
    return span


def _read_pump_pressure(text: str, context: Context) -> Span:
    if _SATURATED.search(tidy(text)):
        raise InputError(
            "a saturation temperature leaves out the pump; type its discharge pressure, like 30psig"
        )
    return read_pressure(text, context.atmosphere)


def check_liquid_range(temperature: Span) -> None:
    coldest, hottest = limits.TRIPLE_TEMPERATURE, limits.HIGHEST_SATURATION_TEMPERATURE
    if temperature.low < coldest or temperature.high > hottest:
        raise InputError(
            f"ammonia is liquid only from {to_fahrenheit(coldest):.0f} to {to_fahrenheit(hottest):.0f} °F"
        )


def _echo_pressure(span: Span, context: Context) -> str:
    if not span.is_range and span.best < context.atmosphere and context.system == "us":
        return f"{figure((context.atmosphere - span.best) / INCH_OF_MERCURY)} inHg vacuum"
    return show(span.map(lambda pressure: pressure - context.atmosphere), "gauge", context.system)


def _read_temperature(text: str, context: Context) -> Span:
    span = readers.read_temperature(text)
    if span.low < limits.TRIPLE_TEMPERATURE or span.high > limits.HIGHEST_TEMPERATURE:
        raise InputError(f"'{text}' is outside ammonia's range, -108 to 800 °F; type it like -40F or 4C")
    return span


def _read_liquid_temperature(text: str, context: Context) -> Span:
    span = readers.read_temperature(text)
    check_liquid_range(span)
    return span


def _read_elevation(text: str, context: Context) -> Span:
    height = quantities.ELEVATION.read(text).best
    if not _ELEVATIONS[0] <= height <= _ELEVATIONS[1]:
        raise InputError("must be from -1,500 to 16,000 ft; type it like 5280ft")
    return Span.exactly(height)


def _read_duration(text: str, context: Context) -> Span:
    if text.lower().split()[:1] == ["since"]:
        raise InputError("is how long, like 13min. Give a time of day as the start, and leave this blank")
    span = readers.read_duration(text)
    if span.high <= 0:
        raise InputError("must be more than zero, like 13min or 90s")
    return span


def _read_stop(text: str, context: Context) -> Moment:
    start = context.values.get("start")
    return read_rough_time(text, context.now, after=start.earliest if start and not start.date_only else None)


def _echo_rough_time(moment: Moment, context: Context) -> str:
    if moment.is_range and moment.slack >= HOUR / 2:
        return f"between {show_time(moment.earliest)} and {show_time(moment.latest)}"
    return f"before {TIME.echo(moment, context)}" if moment.or_earlier else TIME.echo(moment, context)


def _read_fans_on(text: str, context: Context) -> Moment | Span | str:
    plain = tidy(text)
    if plain in ("never", "no"):
        return "never"
    if plain == "0" or re.search(r"\d ?(?:s|sec|m|mins?|minutes?|h|hr|hours?)$", plain):
        return readers.read_duration(plain)
    moment = _read_stop(text, context)
    # The sooner they started, the more they carried out.
    return Moment(moment.earliest) if moment.is_range else moment


def _echo_fans_on(value: Moment | Span | str, context: Context) -> str:
    if isinstance(value, Span):
        return f"{show_duration(value)} after the start"
    return value if isinstance(value, str) else TIME.echo(value, context)


def _echo_pipe(pipe: Pipe, context: Context) -> str:
    bore = f"bore {show(pipe.bore, 'length', context.system, 3)}"
    if pipe.schedule_assumed:
        return f"sch {ASSUMED_SCHEDULE} assumed, {bore}"
    return f"{bore} ({pipe.name})" if pipe.name else bore


def _echo_ventilation(ventilation: readers.Ventilation, context: Context) -> str:
    if ventilation.amount.high == 0:
        return "sealed"
    return show(
        ventilation.amount, "air changes" if ventilation.per_volume else "air flow", context.system, 5
    )


def _read_puddle(text: str, context: Context) -> Span:
    if tidy(text) in ("0", "no", "none", "dry"):
        return Span.exactly(0)
    sides = re.split(r"x|by", tidy(text))
    if len(sides) == 1:
        return quantities.VOLUME.in_unit("gal", PUDDLE.example).read_positive(text)
    if len(sides) > 3:
        raise InputError(f"cannot read '{text}'; type it like {PUDDLE.example}")
    *across, depth = sides
    first, second = (quantities.DISTANCE.read_positive(side) for side in (across[0], across[-1]))
    area = first.times(second).times(Span.exactly(math.pi / 4 if len(across) == 1 else 1))
    deep = quantities.LENGTH.read_positive(depth)
    if len(across) == 1 and deep.best > _DEEPEST_PUDDLE and not re.search(r'in|"|[cm]m', depth):
        raise InputError(
            f"'{text}' could be its two sides, or its width and its depth; give the depth in inches, like "
            "2ft x 2ft x 1/4in"
        )
    return area.times(deep)


def _echo_puddle(volume: Span, context: Context) -> str:
    return show(volume, "liquid volume", context.system) if volume.high else "none"


@dataclass(frozen=True)
class Vessel:
    diameter: float
    length: float


def _read_vessel(text: str, context: Context) -> Vessel:
    sides = re.split(r"x|by", tidy(text))
    if len(sides) != 2:
        raise InputError(f"cannot read '{text}'; type the diameter and shell length, like 48in x 12ft")
    diameter, length = quantities.LENGTH.read_positive(sides[0]), quantities.DISTANCE.read_positive(sides[1])
    across, unit = sides[0].strip(), re.search(r"[a-z\"']+|$", sides[1])
    shared = (unit and unit[0]) or "ft"
    if not has_unit(across) and shared in quantities.LENGTH.units:
        alike = quantities.LENGTH.read(f"{across} {shared}").best
        if alike != diameter.best and alike <= min(length.best, _WIDEST_VESSEL):
            raise InputError(f"'{across}' could be {across}in or {across}{shared} across; type one of those")
    return Vessel(diameter.best, length.best)


@dataclass(frozen=True)
class Portion:
    """An amount in SI, or a share of the whole."""

    amount: Span
    is_share: bool

    def of(self, whole: float) -> Span:
        return self.amount.times(Span.exactly(whole)) if self.is_share else self.amount


def _portion(quantity: quantities.Quantity, scale: str, unit: str, example: str) -> Kind[Portion]:
    def read(text: str, context: Context) -> Portion:
        is_share = "%" in text
        return Portion(readers.read_fraction(text) if is_share else quantity.read(text), is_share)

    def echo(portion: Portion, context: Context) -> str:
        return show(portion.amount, "fraction" if portion.is_share else scale, context.system)

    return Kind(read, echo, unit, example)


@dataclass(frozen=True)
class VolumeOrMass:
    amount: Span
    is_volume: bool


def volume_or_mass(unit: str, example: str) -> Kind[VolumeOrMass]:
    """A bare number is in `unit`, which is gal or lb."""

    def read(text: str, context: Context) -> VolumeOrMass:
        is_volume = readers.is_volume(text) or (unit == "gal" and not has_unit(text))
        quantity = (
            quantities.VOLUME.in_unit("gal", example) if is_volume else quantities.MASS.in_unit("lb", example)
        )
        return VolumeOrMass(quantity.read_positive(text), is_volume)

    def echo(value: VolumeOrMass, context: Context) -> str:
        return show(value.amount, "liquid volume" if value.is_volume else "mass", context.system)

    return Kind(read, echo, unit, example)


def _read_percentage(text: str, context: Context) -> Span:
    span = quantities.PERCENTAGE.read_positive(text)
    if span.high > 1:
        raise InputError(f"'{text}' is more than 100%; type it like 2%")
    if not has_unit(text) and span.high < 0.005:
        raise InputError(f"'{text}' could be {text}% or {figure(1e4 * span.best)}%; type one of those")
    return span


def _read_how_many(text: str, context: Context) -> Span:
    span = quantities.HOW_MANY.read(text)
    if span.high < 1 or span.high > 100 or span.low % 1 or span.high % 1:
        raise InputError(f"'{text}' is not a whole number from 1 to 100; type it like 2 or 2-3")
    return span


def _echo_how_many(count: Span, context: Context) -> str:
    return " to ".join(dict.fromkeys(map(figure, (count.low, count.high))))


def _echo_rate(rate: Span, context: Context) -> str:
    a_day = show(rate, "daily rate", context.system, 3)
    return a_day if rate.high < 0.01 * POUND_PER_MINUTE else f"{show(rate, 'rate', context.system)} ({a_day})"


def _shown(scale: str, digits: int = 4) -> Callable[[Span, Context], str]:
    return lambda span, context: show(span, scale, context.system, digits)


def _echo_hole(diameter: Span, context: Context) -> str:
    return f"{show(diameter, 'length', context.system, 3 if diameter.best < INCH else 4)} across"


def digits(pattern: str, example: str) -> Kind:
    def read(text: str, context: Context) -> str:
        plain = re.sub(r"[ -]", "", text)
        if not re.fullmatch(pattern, plain, re.ASCII):
            raise InputError(f"cannot read '{text}'; type it like {example}")
        return plain

    return Kind(read, lambda plain, context: plain, example=example)


# What people type where a reason is still to come.
_NO_REASON = re.compile(
    r"\W*(?:no|none|n/?a|nil|false|unk|open|later|maybe|to ?do|to follow|no (?:determination|decision|reason).*|"
    r"(?:not|none) (?:yet|made|done|known|decided|determined|sure).*|(?:yet to|to be|will) .*)?\W*|"
    r"(?:unknown|undecided|undetermined|waiting|in progress|under review)\b.*|"
    r".*\b(?:pending|awaiting|t\.?b\.?[dac])\b.*",
    re.DOTALL,
)


def is_a_reason(text: str | None) -> bool:
    """
    >>> [is_a_reason(text) for text in ("No ammonia left the tank", "pending lab results", "TBD", "no")]
    [True, False, False, False]
    """
    return text is not None and not _NO_REASON.fullmatch(text.casefold())


PRESSURE = Kind(
    lambda text, context: read_pressure(text, context.atmosphere),
    _echo_pressure,
    "psig",
    "155, 10.7 barg, 10 inHg vac, sat 20F, 150-180",
)
PUMP_PRESSURE = replace(PRESSURE, read=_read_pump_pressure, example="30, 2 barg, 25-40")
TEMPERATURE = Kind(_read_temperature, _shown("temperature"), "°F", "-40, 95F, 4C")
LIQUID_TEMPERATURE = replace(TEMPERATURE, read=_read_liquid_temperature, example="70, 21C")
ELEVATION = Kind(_read_elevation, _shown("distance"), "ft", "5280, 1600m")
HOLE = Kind(
    lambda text, context: readers.read_hole(text), _echo_hole, "in", "5/32, 4mm, 1/8..1/4, a crack 2x1/32"
)
PIPE = Kind(
    lambda text, context: read_pipe(text),
    _echo_pipe,
    "in",
    "3/4 sch 80, DN20 sch 80, 3/8 tube, 1/2 hose, 0.742 bore",
)
WALL = measured(quantities.LENGTH.in_unit("in", "0.154in or 4mm"), "length", "in", positive=False)
RUN = measured(quantities.DISTANCE, "distance", "ft", positive=False)
DURATION = Kind(
    _read_duration, lambda span, context: show_duration(span), "min", "13, 90s, 1h30, 10-20, at least 7"
)
DELAY = replace(DURATION, read=lambda text, context: readers.read_duration(text))
START = Kind(
    lambda text, context: read_rough_time(text, context.now),
    _echo_rough_time,
    example="20 min ago, 6:15am, yesterday 23:50, before 7:40am, 6am-7:40am",
)
STOP = replace(TIME, read=_read_stop, echo=_echo_rough_time)
FANS_ON = Kind(_read_fans_on, _echo_fans_on, example="6:20am, 5min (after the start) or never")
FRACTION = Kind(
    lambda text, context: readers.read_fraction(text), _shown("fraction", 3), "%", "30%, 0.3, 1/3"
)
CONCENTRATION = Kind(
    lambda text, context: readers.read_concentration(text),
    _shown("concentration", 5),
    "ppm",
    "21120, 2.1%, 14% LEL, >1000",
)
ROOM = Kind(
    lambda text, context: readers.read_volume(text), _shown("volume", 5), "ft", "100x50x20, 100000 ft3"
)
VOLUME = replace(ROOM, unit="ft³", example="3.9, 30 gal, 0.11 m3")
WATER = measured(quantities.VOLUME.in_unit("gal", "2000gal or 7500L"), "liquid volume", "gal")
VENTILATION = Kind(
    lambda text, context: readers.read_ventilation(text), _echo_ventilation, "cfm", "10000, 30 ach, sealed"
)
PUDDLE = Kind(_read_puddle, _echo_puddle, "gal", "17.6 gal, across by deep: 8.5ft x 1/2in, or none")
MASS = measured(quantities.MASS, "mass", "lb")
QUANTITY = measured(quantities.MASS, "mass", "lb", positive=False)
LEAK_RATE = replace(measured(quantities.LEAK_RATE, "rate", "lb/min"), echo=_echo_rate)
HOW_MANY = Kind(_read_how_many, _echo_how_many, example="2 or 2-3")
PERCENTAGE = Kind(_read_percentage, _shown("fraction", 3), "%", "2% or 1-3%")
IN_WATER = Kind(
    lambda text, context: readers.read_in_water(text), _shown("in water", 5), "mg/L", "5000, 0.5%, 4100 as N"
)
SLOPE = replace(measured(quantities.RELIEF_SLOPE, "slope", ""), example="0.1753 (lb air/min per psia)")
CAPACITY = measured(quantities.AIR_CAPACITY, "rate", "lb/min")
VESSEL = Kind(
    _read_vessel,
    lambda vessel, context: (
        f"{show(vessel.diameter, 'length', context.system)} across, "
        f"{show(vessel.length, 'distance', context.system)} long"
    ),
    "in x ft",
    "48in x 12ft",
)
LEVEL = _portion(quantities.LENGTH, "length", "in", "18in, or 35% of the height")
MASS_PORTION = _portion(quantities.MASS, "mass", "lb", "40lb, or 25% of the total")


def is_an_amount(kind: Kind) -> bool:
    """Whether it is measured up from nothing, so that "under 5" means from 0 to 5."""
    return kind in (SLOPE, HOW_MANY) or (
        bool(kind.unit) and kind not in (TEMPERATURE, LIQUID_TEMPERATURE, ELEVATION, VESSEL)
    )


LINE = text_kind(longest=300)
NAICS = digits(r"\d{5,6}", "49312 or 311615")

"""Winds and directions, as people give them."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from leakest.errors import InputError
from leakest.questions.items import Choice, Context, Kind, pick
from leakest.units import compass, quantities
from leakest.units.constants import KNOT, MILE_PER_HOUR
from leakest.units.display import figure, rounded
from leakest.units.numbers import read_term, tidy
from leakest.units.open_ends import closed
from leakest.units.span import Span

_UNITS = (
    Choice("mph", "mph", ("mi/h", "miles per hour", "miles an hour")),
    Choice("knots", "knots", ("kt", "kts", "kn")),
    Choice("m/s", "m/s", ("mps", "m/sec")),
)
_UNIT_SIZES = {"mph": MILE_PER_HOUR, "knots": KNOT, "m/s": 1.0}

# Beaufort's forces 0 to 7 on land, in mph, as the National Weather Service prints them. The flag at forces
# 0 to 2 and 4 is our own addition.
_SIGNS = {
    Choice("calm", "calm", ("still", "none", "no wind", "smoke rises", "flag still", "dead calm")): (0, 0),
    Choice("smoke drifts", "smoke drifts", ("light air", "flag limp", "flag hangs", "limp flag")): (1, 3),
    Choice("leaves rustle", "leaves rustle", ("light breeze", "felt on face", "flag stirs")): (4, 7),
    Choice("flag extended", "flag extended", ("gentle breeze", "flag out", "twigs move")): (8, 12),
    Choice("small branches move", "small branches move", ("moderate breeze", "flag flaps", "dust")): (13, 18),
    Choice("small trees sway", "small trees sway", ("fresh breeze", "trees sway")): (19, 24),
    Choice("large branches move", "large branches move", ("strong breeze", "wires whistle")): (25, 31),
    Choice("whole trees move", "whole trees move", ("near gale", "hard to walk")): (32, 38),
}
# Looser words, in mph. The ranges are our judgement, and are wide because people differ in what they mean.
_WORDS = {
    ("light", "very light", "slight", "slight breeze", "little", "hardly any"): (1, 7),
    ("breeze", "gentle"): (4, 12),
    ("moderate",): (8, 18),
    ("gusty", "breezy", "blustery", "brisk"): (8, 24),
    ("windy", "strong", "high", "stiff breeze"): (15, 31),
    ("very windy", "very strong"): (25, 38),
}
_FILLER = re.compile(r"\b(?:the|a|is|are|it's|its|winds?)\b")
_VARIABLE = ("variable", "vrb", "var", "shifting", "swirling", "changing", "all over")
_GUSTS = re.compile(
    r"(?P<steady>.*?\d.*?)[ ,]*(?:with |and )?(?:gust(?:s|ing|y)?|g) ?(?:up to |to |of |at )?(?P<gust>\d.*)"
)
_NO_FIGURE_FOR_GUSTS = re.compile(r"\b[ ,]+(?:with |and )?gust(?:s|ing|y)$|^gusty,? (?=\d)")
_WIND_AROUND_A_FIGURE = re.compile(r"^(?:winds? (?:at |of )?)?(\d.*?)(?: winds?)?$")
_FROM = r"(?:(?:winds? )?(?:is |blowing |coming )*(?:from|out of) (?:the )?|winds? )?"
_POINT = r"(?:(?:north|south|east|west)[ -]?){0,2}(?:north|south|east|west)(?:erly)?|[nsew]{1,3}|" + "|".join(
    _VARIABLE
)
_DIRECTION_FIRST = re.compile(
    rf"{_FROM}(?P<point>{_POINT}|\d+(?= ?(?:deg\w* )?(?:at|@)))(?![a-z])(?: deg\w*)?(?: winds?)?[ ,]*(?:at |@ ?)?"
    r"(?P<speed>.*)"
)
_DIRECTION_LAST = re.compile(
    rf"(?P<speed>.+?)(?:[ ,]+(?:and )?{_FROM}(?P<point>{_POINT})|[ ,]+from (?P<degrees>\d+)(?: deg\w*)?)(?: winds?)?"
)
_DIRECTION_BEFORE_GUSTS = re.compile(
    rf"^(?P<steady>\d.{{0,30}}?)(?P<direction>[ ,]+{_FROM}(?:{_POINT}))(?P<gusts>[ ,]+(?:with |and )?gust.*)"
)


@dataclass(frozen=True)
class WindFrom:
    """`degrees` is None for a wind that keeps changing."""

    degrees: float | None

    @property
    def point(self) -> str:
        return "" if self.degrees is None else compass.nearest_point(self.degrees)


@dataclass(frozen=True)
class WindSpeed:
    """`amount` is kept in the unit typed, as RMP*eSubmit takes any of three.

    Gusts raise only its high end, from `steady_high`. `direction` is one that was typed with the speed.
    """

    amount: Span
    unit: str
    steady_high: float | None = None
    direction: WindFrom | None = None

    @property
    def in_si(self) -> Span:
        return self.amount.times(Span.exactly(_UNIT_SIZES[self.unit]))


def _stems(text: str) -> str:
    """So that "the leaves are rustling" is "leaves rustle"."""
    words = (re.sub(r"(?:ing|e?[ds]|e)$", "", word) for word in _FILLER.sub("", text).split())
    return re.sub(r"(.)\1", r"\1", " ".join(words))


def _read_sign(text: str) -> WindSpeed:
    for sign, mph in _SIGNS.items():
        if _stems(text) in map(_stems, (sign.label, *sign.also)):
            return WindSpeed(Span.between(*mph), "mph")
    for words, mph in _WORDS.items():
        if _stems(text) in map(_stems, words):
            return WindSpeed(Span.between(*mph), "mph")
    raise InputError(
        f"cannot read '{text}'; type it like 10 mph, 8 knots, 4 m/s or NW 10, or as one of: "
        + "; ".join(sign.label for sign in _SIGNS)
    )


def _read_steady(text: str) -> WindSpeed:
    plain = closed(tidy(text)).text
    term = read_term(plain)
    if term is None:
        return _read_sign(plain)
    if term.number >= 0:
        with suppress(InputError):
            return WindSpeed(Span.exactly(term.number), pick(_UNITS, term.unit or "mph").key)
    speed = quantities.SPEED.in_unit("mph", "10 mph, 8 knots, 4 m/s or 5-10").read(plain)
    unit = "m/s" if re.search(r"m/s|km|kph", plain) else "knots" if "k" in plain else "mph"
    return WindSpeed(speed.map(lambda each: rounded(each / _UNIT_SIZES[unit])), unit)


def _read_speed(plain: str) -> WindSpeed:
    """It is the steady wind that carries a plume, so gusts only widen the range."""
    gusty = _GUSTS.fullmatch(plain)
    if gusty is None:
        return _read_steady(_NO_FIGURE_FOR_GUSTS.sub("", plain))
    steady, gust = _read_steady(gusty["steady"]), _read_steady(gusty["gust"])
    # A unit that is typed once is for both.
    if gusty["steady"][-1].isdigit():
        steady = _read_steady(gusty["steady"] + gusty["gust"].lstrip("0123456789.-"))
    is_bare = gusty["gust"][-1].isdigit()
    peak = gust.amount.high if is_bare else rounded(gust.in_si.high / _UNIT_SIZES[steady.unit])
    if peak < steady.amount.high:
        raise InputError(f"'{plain}' has gusts below the steady wind; type it like 10 gusting 20")
    return replace(steady, amount=replace(steady.amount, high=peak), steady_high=steady.amount.high)


def _read_wind(text: str, context: Context) -> WindSpeed:
    plain = _DIRECTION_BEFORE_GUSTS.sub(r"\g<steady>\g<gusts>\g<direction>", tidy(text))
    if first := _DIRECTION_FIRST.fullmatch(plain):
        speed, point = first["speed"], first["point"]
    elif last := _DIRECTION_LAST.fullmatch(plain):
        speed, point = last["speed"], last["point"] or last["degrees"]
    else:
        return _read_speed(_WIND_AROUND_A_FIGURE.sub(r"\1", plain))
    if not speed:
        raise InputError(f"'{text}' is only a direction; add the speed, like NW 10")
    return replace(_read_speed(speed), direction=_read_wind_from(point, context))


def _echo_wind(wind: WindSpeed, context: Context) -> str:
    steady = (wind.amount.low, wind.amount.high if wind.steady_high is None else wind.steady_high)
    echo = f"{' to '.join(dict.fromkeys(map(figure, steady)))} {wind.unit}"
    if wind.steady_high is not None:
        echo += f", gusting to {figure(wind.amount.high)}"
    if wind.direction:
        echo += f", from {wind.direction.point}" if wind.direction.point else ", variable"
    return echo


WIND_SPEED = Kind(_read_wind, _echo_wind, "mph", "10, NW 10, 8 knots, 4 m/s, calm, gusty, leaves rustle")

_POINTS = tuple(Choice(point, point, (compass.in_words(point).replace("-", ""),)) for point in compass.POINTS)


def read_bearing(text: str) -> float:
    """
    >>> read_bearing("SW"), read_bearing("north-east"), read_bearing("070°")
    (225.0, 45.0, 70.0)
    """
    plain = tidy(text)
    term = read_term(plain)
    if term and term.unit in ("", "deg", "degree", "degrees"):
        if not 0 <= term.number <= 360:
            raise InputError(f"'{text}' is off the compass, which runs from 0 to 360 degrees")
        return term.number % 360
    with suppress(InputError):
        return compass.POINTS.index(pick(_POINTS, re.sub(r"[ .-]", "", plain)).key) * compass.STEP
    raise InputError(f"cannot read '{text}'; type a compass point or degrees, like SW, north or 225")


def _echo_bearing(degrees: float, context: Context) -> str:
    point = compass.nearest_point(degrees)
    return f"{point} ({figure(degrees)}°)" if degrees % compass.STEP else point


def _read_wind_from(text: str, context: Context) -> WindFrom:
    plain = tidy(text)
    if plain in (*_VARIABLE, "light and variable", "calm", "none"):
        return WindFrom(None)
    if re.match(r"(?:blowing )?to(?:wards?)? ", plain):
        raise InputError(f"'{text}' is where it blows to; type where it comes from, like SW")
    if (both := _DIRECTION_FIRST.fullmatch(plain)) and both["speed"][:1].isdigit():
        raise InputError(f"'{text}' has a speed in it; type all of it as the wind speed")
    return WindFrom(read_bearing(re.sub(rf"^{_FROM}|(?:erly)?(?: winds?)?$", "", plain)))


BEARING = Kind(lambda text, context: read_bearing(text), _echo_bearing, example="NE, north or 45")
WIND_DIRECTION = Kind(
    _read_wind_from,
    lambda wind, context: "variable" if wind.degrees is None else _echo_bearing(wind.degrees, context),
    example="N, NNE, NE and so on, 225, or variable",
)

"""Times of day and dates as people type them."""

import calendar
import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from leakest.errors import InputError
from leakest.units.constants import DAY, HOUR, MINUTE
from leakest.units.numbers import tidy
from leakest.units.readers import read_duration

EXAMPLE = "now, 20 min ago, 6:15am, yesterday 23:50 or 12/20/2026 6:15 AM"
WATCH_ERROR = 5 * MINUTE
_YEARS = range(1900, 2200)
_MONTHS = {name.lower(): number for number, name in enumerate(calendar.month_abbr) if name}
_CLOCK = re.compile(
    r"(?P<hour>\d{1,2})(?::?(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.\d+)?)?)? ?"
    r"(?:(?P<half>[ap])\.?(?:m\.?)?)? ?(?P<zone>z|utc|[-+]\d\d(?::?\d\d)?|[a-z]{3,4})?",
    re.ASCII,
)
_DATES = [
    re.compile(pattern + r"(?:$|[ t,]+(?:at )?(?P<rest>.*))", re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)",
        r"(?P<month>\d\d?)[-/](?P<day>\d\d?)[-/](?P<year>\d{4}|\d\d)",
        r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})",
        r"(?P<month>\d\d?)/(?P<day>\d\d?)(?P<year>)",
        r"(?P<month>[a-z]{3})[a-z]*\.? (?P<day>\d\d?)(?:,? (?P<year>(?:19|20)\d\d))?",
        r"(?P<day>\d\d?)[ -](?P<month>[a-z]{3})[a-z]*(?:[ -](?P<year>(?:19|20)\d\d))?",
    )
]


@dataclass(frozen=True)
class Moment:
    """`slack` is how many seconds either way it could be: half a day when only the date is known.

    With `or_earlier` it may be any time before that.
    """

    at: datetime
    slack: float = 0.0
    day_assumed: bool = False
    is_range: bool = False
    or_earlier: bool = False

    @property
    def date_only(self) -> bool:
        return self.slack >= DAY / 2 and not self.is_range

    @property
    def earliest(self) -> datetime:
        return later(self.at, -self.slack)

    @property
    def latest(self) -> datetime:
        return later(self.at, self.slack)


def later(moment: datetime, seconds: float) -> datetime:
    """Add real seconds. Adding a timedelta would add wall-clock time, which is wrong across a clock change."""
    return (moment.astimezone(UTC) + timedelta(seconds=seconds)).astimezone(moment.tzinfo)


def from_epoch(seconds: float) -> datetime:
    """`fromtimestamp` fails on Windows before 1970."""
    return datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=float(seconds))


def seconds_between(first: datetime, second: datetime) -> float:
    return second.timestamp() - first.timestamp()


def read_time(text: str, now: datetime, *, after: datetime | None = None) -> Moment:
    """A time in the zone of `now`. With no date it is the latest such time, or the first one from `after`."""
    plain = tidy(text).replace("noon", "12pm").replace("midnight", "12am")
    if plain in ("now", "just now"):
        return Moment(now)
    if plain.endswith("ago"):
        ago = read_duration(plain.removesuffix("ago"))
        return Moment(later(now, -ago.best), ago.high - ago.best, is_range=ago.is_range)
    day, rest = _split_date(plain, now.date())
    if day and not rest:
        return Moment(datetime.combine(day, time(12), now.tzinfo), DAY / 2)
    clock = _Clock.read(rest, text)
    if day:
        at = _on_day(clock, day, now, named=plain.startswith(("yesterday", "today")))
    else:
        at = _first_after(clock, after, now) if after else _latest(clock, now)
    return Moment(clock.pinned(at), day_assumed=day is None)


def read_date(text: str, today: date) -> date:
    day, rest = _split_date(tidy(text), today)
    if day is None or rest:
        raise InputError(f"cannot read '{text.strip()}' as a date; type it like 2026-12-20 or 12/20/2026")
    return day


def _split_date(plain: str, today: date) -> tuple[date | None, str]:
    for word, days_back in (("yesterday", 1), ("today", 0)):
        if word in plain:
            return today - timedelta(days_back), plain.replace(word, "").strip(" ,").removeprefix("at ")
    match = next(filter(None, (pattern.fullmatch(plain) for pattern in _DATES)), None)
    if match is None:
        return None, plain
    month = int(match["month"]) if match["month"].isdigit() else _MONTHS.get(match["month"], 0)
    day = int(match["day"])
    if match.re is _DATES[1] and month > 12:
        month, day = day, month
    year = int(match["year"] or today.year)
    if year < 100:
        year += 2000 if 2000 + year <= today.year + 1 else 1900
    if not match["year"] and (month, day) > (today.month, today.day):
        year -= 1
    try:
        if year in _YEARS:
            return date(year, month, day), match["rest"] or ""
    except ValueError:
        pass
    raise InputError(f"there is no such date as '{plain}'; type it like 12/20/2026 6:15 AM")


@dataclass(frozen=True)
class _Clock:
    """`could_be_pm` is for `6:15`, but not `06:15`, `0615` or `6:15am`."""

    time: time
    could_be_pm: bool
    zone: str

    @classmethod
    def read(cls, plain: str, typed: str) -> "_Clock":
        match = _CLOCK.fullmatch(plain)
        if match is None or not (match["minute"] or match["half"]):
            raise InputError(f"cannot read '{typed.strip()}' as a time; type it like {EXAMPLE}")
        hour, minute, second = (int(match[part] or 0) for part in ("hour", "minute", "second"))
        if hour > (12 if match["half"] else 23) or minute > 59 or second > 59:
            raise InputError(f"there is no such time as '{typed.strip()}'; type it like 6:15am or 18:15")
        if match["half"]:
            hour = hour % 12 + (12 if match["half"] == "p" else 0)
        military = match["hour"].startswith("0") or (":" not in plain and len(match["hour"]) == 2)
        unmarked = not (match["half"] or military or match["zone"]) and hour <= 12
        return cls(time(hour, minute, second), unmarked, match["zone"] or "")

    def on(self, day: date, zone: tzinfo | None, *, other_half: bool = False) -> datetime:
        clock = self.time.replace(hour=(self.time.hour + 12) % 24) if other_half else self.time
        return datetime.combine(day, clock, zone)

    def question(self) -> InputError:
        clock = f"{self.time.hour}:{self.time.minute:02}"
        return InputError(f"is that {clock}am or {clock}pm? Type one of those")

    def pinned(self, at: datetime) -> datetime:
        """Apply a typed zone, and refuse a time that a clock change skips or repeats."""
        if self.zone in ("z", "utc") or self.zone.startswith(("+", "-")):
            offset = "+00" if self.zone.isalpha() else self.zone
            try:
                return datetime.fromisoformat(f"{at:%Y-%m-%dT%H:%M:%S}{offset}").astimezone(at.tzinfo)
            except ValueError:
                raise InputError(f"'{self.zone}' is not an offset; type it like -06:00") from None
        first, second = at, at.replace(fold=1)
        if seconds_between(first, second) < 0:
            raise InputError(f"the clocks went forward past {at:%H:%M} on {at:%Y-%m-%d}; check the time")
        readings = {(moment.tzname() or "").lower(): moment for moment in (second, first)}
        if self.zone in readings:
            return readings[self.zone]
        if self.zone:
            raise InputError(f"the plant's zone then was {at.tzname()}, not {self.zone.upper()}")
        if seconds_between(first, second) > 0:
            raise InputError(
                f"the clocks went back, so that could be {first:%H:%M %Z} or {second:%H:%M %Z}; type one of those"
            )
        return at


def _on_day(clock: _Clock, day: date, now: datetime, *, named: bool) -> datetime:
    # Beside a full date, a two-digit hour is the 24-hour clock, as in ISO and in exported logs.
    unclear = clock.could_be_pm and (named or clock.time.hour < 10)
    if unclear and seconds_between(now, clock.on(day, now.tzinfo, other_half=True)) <= WATCH_ERROR:
        raise clock.question()
    return clock.on(day, now.tzinfo)


def _latest(clock: _Clock, now: datetime) -> datetime:
    def latest(other_half: bool) -> datetime:
        days = (now.date() + timedelta(shift) for shift in (1, 0, -1))
        moments = (clock.on(day, now.tzinfo, other_half=other_half) for day in days)
        return next(moment for moment in moments if seconds_between(now, moment) <= WATCH_ERROR)

    if clock.could_be_pm and seconds_between(latest(False), latest(True)) > 0:
        raise clock.question()
    return latest(False)


def _first_after(clock: _Clock, start: datetime, now: datetime) -> datetime:
    """A stop time: on the day of the start, or just past midnight."""

    def first(other_half: bool) -> datetime:
        days = (start.date() + timedelta(shift) for shift in (0, 1))
        moments = (clock.on(day, now.tzinfo, other_half=other_half) for day in days)
        return next(moment for moment in moments if seconds_between(start, moment) > -MINUTE)

    stop = first(False)
    if clock.could_be_pm and first(True) < stop and seconds_between(now, first(True)) <= WATCH_ERROR:
        raise clock.question()
    if stop.date() > start.date() and seconds_between(start, stop) > 12 * HOUR:
        raise InputError(
            f"{stop:%H:%M} is before the start, {start:%H:%M}. If it stopped the next day, type {stop:%Y-%m-%d %H:%M}"
        )
    today = clock.on(now.date(), now.tzinfo)
    if (
        today > stop
        and seconds_between(start, now) < 3 * DAY
        and -WATCH_ERROR < seconds_between(today, now) < 2 * HOUR
    ):
        raise InputError(f"that could be {stop:%Y-%m-%d %H:%M} or today {today:%H:%M}; type one of those")
    return stop

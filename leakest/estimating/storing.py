"""A release's claims, in SI and arrays, set down as the plain pounds and minutes that are stored."""

import numpy as np

from leakest.estimating.claims import FAR_FUTURE, Claims, Cover
from leakest.estimating.quoted import high_figure
from leakest.estimating.release_curve import Bound, Growth, ReleaseCurve, StoredClaims
from leakest.physics.arrays import Array
from leakest.release.days import INSTANT, DayCurve, corners
from leakest.release.line import Line
from leakest.release.parse import ParsedSheet
from leakest.units.constants import MINUTE, POUND, POUND_PER_MINUTE


def _pounds(masses: Array) -> list[float]:
    """To seven significant digits."""
    pounds = masses / POUND
    scale = 10.0 ** (6 - np.floor(np.log10(np.maximum(np.abs(pounds), 1e-200))))
    return list((np.round(pounds * scale) / scale).tolist())


def _minutes(times: Array) -> list[float]:
    return list(np.round(times / MINUTE, 6).tolist())


def _per_minute(rate: float | None) -> float | None:
    return None if rate is None else rate / POUND_PER_MINUTE


def is_set_aside(line: Line, parsed: ParsedSheet, claims: Claims) -> bool:
    of_record = parsed.of_record
    if of_record is None or claims.line(of_record.source) is None:
        return False
    return of_record.sets_others_aside and of_record.source != line.source


def could_be_nothing(line: Line) -> bool:
    return line.curve is not None and line.curve.total.low == 0 < line.curve.total.best


def credits_capture(parsed: ParsedSheet) -> bool:
    """A tank fills up, so no capture is settled while the leak goes on."""
    return parsed.fate.takes_credit and parsed.fate.is_determined and not parsed.release.timing.ongoing


def release_curve(parsed: ParsedSheet, claims: Claims, quoted: Line, *, has_doubts: bool) -> ReleaseCurve:
    release, fate, curve = parsed.release, parsed.fate, quoted.curve
    timing, high = release.timing, high_figure(quoted, parsed, claims)
    times = curve.times if curve else np.array([0, INSTANT])
    highs = curve.high if curve and quoted.high is not None else None
    if highs is None and high is not None:
        highs = np.where(times > 0, high, 0.0)
    onward = quoted.onward if release.duration else None
    rates = [cover.onward for cover in claims.covers if cover.onward is not None]
    is_net = credits_capture(parsed)
    return ReleaseCurve(
        start=timing.start.at.isoformat(timespec="seconds"),
        minutes=_minutes(times),
        low_lb=_pounds(curve.low) if curve else None,
        best_lb=_pounds(curve.best) if curve else None,
        high_lb=None if highs is None else _pounds(highs),
        slack_min=timing.start.slack / MINUTE,
        ongoing=timing.ongoing,
        rate_lb_per_min=_per_minute(onward.best if onward else None),
        high_rate_lb_per_min=_per_minute(onward.high if onward else None),
        cap_lb=release.inventory.high / POUND if release.inventory else None,
        share=fate.split(quoted.best).net / quoted.best if is_net and quoted.best else 1.0,
        high_share=fate.split(high, worst=True).net / high if is_net and high else 1.0,
        settled=bool(rates if timing.ongoing else claims.covers) and not has_doubts,
        claims=_stored_claims(parsed, claims),
    )


def _stored_claims(parsed: ParsedSheet, claims: Claims) -> StoredClaims:
    release, is_net = parsed.release, credits_capture(parsed)
    timing, duration = release.timing, release.duration
    lines = [line for line in claims.lines if line.curve or (timing.ongoing and line.onward)]
    firm = [line for line in lines if not (could_be_nothing(line) or is_set_aside(line, parsed, claims))]
    longest = max(duration.high if duration else 0, INSTANT)
    if not timing.ongoing:  # What was left after isolation, or a room that is clearing, comes after the stop.
        longest = max([longest, *(float(curve.times[-1]) for _, curve in claims.worked)])
    bounds = [_bound(cover, parsed, claims, longest) for cover in claims.covers]
    known = duration.best if duration else 0
    if timing.so_far and len(release.periods) > 1:
        # Its last rate is the one that runs now, however late the typed ranges could put it.
        known, longest = min(known, timing.so_far), min(longest, timing.so_far)
    return StoredClaims(
        likely=[_growth(line, parsed, is_net=is_net) for line in lines],
        firm=[_growth(line, parsed, is_net=parsed.fate.takes_credit) for line in firm],
        bounds=bounds,
        known_min=known / MINUTE,
        longest_min=longest / MINUTE,
        early_min=timing.early / MINUTE,
        late_min=timing.late / MINUTE,
    )


def _growth(line: Line, parsed: ParsedSheet, *, is_net: bool) -> Growth:
    release, total = parsed.release, line.best or 0
    times, masses = (line.curve.times, line.curve.best) if line.curve else (np.zeros(1), np.zeros(1))
    if release.timing.ongoing:
        known = max(release.duration.best if release.duration else 0, INSTANT)
        times, masses = np.append(times[times < known], known), np.append(masses[times < known], total)
        rate, inventory = line.onward.best if line.onward else 0, release.inventory
        seconds = FAR_FUTURE
        if rate and inventory and total <= inventory.best * (1 + 1e-9):
            seconds = min((inventory.best - total) / rate, FAR_FUTURE)
        if rate and seconds > 1e-3:
            times, masses = np.append(times, known + seconds), np.append(masses, total + rate * seconds)
    if is_net:
        times, masses = parsed.fate.past(line.escaped).net_over_time(times, masses, total)
    times, masses = corners(times, masses)
    return Growth(_minutes(times), _pounds(masses))


def _net_bound(cover: Cover, parsed: ParsedSheet, claims: Claims, longest: float) -> DayCurve:
    """Evidence of more outside the capture than it should have let by raises the bound to its own range."""
    own = claims.line(cover.source)
    fate = parsed.fate.past(own.escaped) if own else parsed.fate
    bound = fate.net_bound(cover.bound, cover.worst, longest)
    for line, curve in claims.worked:
        day = curve.worst_day
        if parsed.fate.past(line.escaped) != parsed.fate and day.best > bound.peak:
            bound = bound.most(DayCurve.anywhere(min(day.high, line.widest_spread * day.best), longest))
    return bound


def _bound(cover: Cover, parsed: ParsedSheet, claims: Claims, longest: float) -> Bound:
    bound = _net_bound(cover, parsed, claims, longest) if credits_capture(parsed) else cover.bound
    ends, amounts = corners(bound.ends, bound.amounts)
    return Bound(_minutes(ends), _pounds(amounts), _per_minute(cover.onward))

"""What is stored of a release's claims, from lines written out by hand."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from leakest.estimating.claims import Claims, Cover
from leakest.estimating.release_curve import Bound, Growth
from leakest.estimating.storing import release_curve
from leakest.release.days import DayCurve
from leakest.release.fate import Capture
from leakest.release.line import Curve, Line, Onward
from leakest.release.parse import parse_sheet
from tests.claims import HOUR, PER_HOUR, POUND, line, read
from tests.releases import part, sheet_of

STOPPED, RUNNING = "--start 11am --duration 1h", "--start 11am"
FLARE = "--capture flare --capture-efficiency 80-100%"
DETERMINED = "--determination 'burner logged'"
UNWORKED = Line("flow", "flow", "")
ESCAPED = frozenset({Capture.FLARE})
SECOND = round(1 / 60, 6)


def cover(total, *, worst=None, per_hour=None):
    onward = None if per_hour is None else per_hour * PER_HOUR
    return Cover(
        "quantity", total * POUND, (worst or total) * POUND, DayCurve.anywhere(total * POUND, HOUR), onward
    )


def hundred(**others):
    return line("quantity", 80, 100, 120, **{"bound": 120} | others)


@pytest.fixture
def stored(workspace):
    def store(answers, *lines, covers=(), has_doubts=False):
        """The first line is the one that is quoted."""
        claims = Claims(lines, tuple(covers), ())
        return release_curve(read(workspace, answers), claims, lines[0], has_doubts=has_doubts)

    return store


def by_hour(growth, *hours):
    return np.interp(60 * np.array(hours), growth.minutes, growth.pounds).round(3).tolist()


def last(growths):
    return [approx(each.pounds[-1]) for each in growths]


def test_a_release_that_has_stopped(stored):
    curve = stored(STOPPED, hundred(), UNWORKED, covers=[cover(120)])
    assert (curve.start, curve.ongoing, curve.settled) == ("2026-03-02T11:00:00-06:00", False, True)
    assert (curve.minutes, curve.low_lb, curve.best_lb, curve.high_lb) == (
        [0, 60],
        [0, 80],
        [0, 100],
        [0, 120],
    )
    assert (curve.rate_lb_per_min, curve.cap_lb, curve.share, curve.high_share) == (None, None, 1, 1)
    assert curve.claims.likely == curve.claims.firm == [Growth([0, 60], [0, 100])]
    assert curve.claims.bounds == [Bound([-SECOND, 0, 1500, 1500 + SECOND], [0, 120, 120, 0], None)]


def test_a_curve_keeps_its_shape_and_lasts_to_its_last_point(stored):
    masses = (POUND * np.array([0, first, 2 * first]) for first in (4.0, 5.0, 6.0))
    curve = stored(STOPPED, replace(hundred(), curve=Curve(HOUR * np.array([0.0, 1, 3]), *masses)))
    assert (curve.minutes, curve.high_lb, curve.claims.longest_min) == ([0, 60, 180], [0, 6, 12], 180)


def test_a_release_with_no_figure(stored):
    curve = stored("--ongoing no", UNWORKED)
    assert (curve.minutes, curve.low_lb, curve.best_lb, curve.high_lb) == ([0, SECOND], None, None, None)
    assert (curve.claims.likely, curve.claims.known_min, curve.claims.longest_min) == ([], 0, approx(1 / 60))


def test_a_line_with_no_high_figure_takes_the_inventorys(stored):
    assert stored(STOPPED, hundred(bound=None)).high_lb is None
    curve = stored(f"{STOPPED} --inventory 130-150", hundred(bound=None))
    assert (curve.high_lb, curve.cap_lb) == ([0, 150], approx(150))
    assert stored("--inventory 150", UNWORKED).high_lb == [0, 150]


@pytest.mark.parametrize(
    ("answers", "hours", "expected"),
    [
        ("--start 9am --duration 1-2h", 1, (90, 120, 0, 0, 0)),
        # A room goes on clearing after the stop.
        ("--start 9am --duration 1-2h", 3, (90, 180, 0, 0, 0)),
        (RUNNING, 3, (60, 60, 0, 0, 0)),
        ("--start 8:00am-9:00am --duration 1h", 1, (60, 60, 30, 30, 30)),
        # With no start, it may lie anywhere in the last 24 hours.
        ("--duration 1h", 1, (60, 60, 1440, 0, 0)),
    ],
)
def test_where_it_lies_in_time(stored, answers, hours, expected):
    curve = stored(answers, hundred(hours=hours))
    claims = curve.claims
    assert (
        claims.known_min,
        claims.longest_min,
        claims.early_min,
        claims.late_min,
        curve.slack_min,
    ) == expected


@pytest.mark.parametrize(
    ("answers", "covers", "has_doubts", "is_settled"),
    [
        (STOPPED, [cover(5)], False, True),
        (STOPPED, [cover(5)], True, False),
        (STOPPED, [], False, False),
        (RUNNING, [cover(5)], False, False),
        (RUNNING, [cover(5), cover(5, per_hour=0)], False, True),
    ],
)
def test_it_is_settled_by_a_cover_that_needs_an_onward_rate_while_it_leaks(
    stored, answers, covers, has_doubts, is_settled
):
    assert stored(answers, hundred(), covers=covers, has_doubts=has_doubts).settled is is_settled


@pytest.mark.parametrize(
    ("low", "best", "firm"), [(0, 120, []), (0, 0.5, []), (0.1, 120, [120]), (0, 0, [0])]
)
def test_a_line_that_could_be_nothing_is_not_firm(stored, low, best, firm):
    claims = stored(STOPPED, line("level", low, best, 300)).claims
    assert (last(claims.likely), last(claims.firm)) == ([best], firm)


@pytest.mark.parametrize(
    ("figure", "reason", "firm"),
    [("recharge", "weighed", [50]), ("recharge", "TBD", [100, 50]), ("level", "gauged", [100, 50])],
)
def test_a_figure_of_record_sets_the_others_aside_if_it_exists_and_has_a_reason(stored, figure, reason, firm):
    answers = f"{STOPPED} --figure {figure} --figure-reason {reason}"
    claims = stored(answers, hundred(), line("recharge", 45, 50, 55)).claims
    assert (last(claims.likely), last(claims.firm)) == ([100, 50], firm)


@pytest.mark.parametrize(
    ("answers", "likely", "firm", "high", "shares"),
    [
        (f"{STOPPED} {FLARE}", 100, 10, 120, (1, 1)),
        (f"{STOPPED} {FLARE} {DETERMINED}", 10, 10, 24, (0.1, 0.2)),
        (f"{RUNNING} {FLARE} {DETERMINED}", 100, 10, 120, (1, 1)),
        (f"{STOPPED} --capture flare {DETERMINED}", 100, 100, 120, (1, 1)),
    ],
)
def test_capture_is_credited_once_it_is_determined_and_the_leak_has_stopped(
    stored, answers, likely, firm, high, shares
):
    curve = stored(answers, hundred(), covers=[cover(120)])
    claims = curve.claims
    assert (last(claims.likely), last(claims.firm), max(claims.bounds[0].pounds)) == ([likely], [firm], high)
    assert (curve.share, curve.high_share) == approx(shares)


def test_what_was_found_outside_the_capture_gets_no_credit(stored):
    outside = line("quantity", 10, 20, 120, bound=120, escaped=ESCAPED)
    claims = stored(f"{STOPPED} {FLARE} {DETERMINED}", outside, covers=[cover(120)]).claims
    assert (last(claims.likely), last(claims.firm), max(claims.bounds[0].pounds)) == ([20], [20], 120)


def test_the_inventory_is_a_cover_with_no_line_and_gets_the_credit(stored):
    inventory = replace(cover(120), source="inventory")
    claims = stored(f"{STOPPED} {FLARE} {DETERMINED}", hundred(), covers=[inventory]).claims
    assert max(claims.bounds[0].pounds) == 24


@pytest.mark.parametrize(
    ("best", "high", "escaped", "expected"),
    [
        (60, 110, ESCAPED, 60),
        (61, 110, ESCAPED, 110),
        (61, 900, ESCAPED, 122),
        (61, 110, frozenset(), 60),
    ],
)
def test_more_outside_the_capture_than_it_should_let_by_raises_the_bound(
    stored, best, high, escaped, expected
):
    """Half of 120 lb may get by. The room's own range then counts, up to twice its best figure."""
    answers = f"{STOPPED} --capture flare --capture-efficiency 50% {DETERMINED}"
    room = line("room", 10, best, high, escaped=escaped)
    (bound,) = stored(answers, hundred(), room, covers=[cover(120)]).claims.bounds
    assert by_hour(bound, 0, 25, 26) == [expected, expected, 0]


def test_a_tank_may_be_full_at_the_worst_total(stored):
    tank = f"{STOPPED} --capture tank --capture-efficiency 100% --tank-water 90 {DETERMINED}"
    claims = stored(tank, hundred(), covers=[cover(120, worst=150)]).claims
    assert by_hour(claims.likely[0], 0.9, 1) == [0, 10]
    assert max(claims.bounds[0].pounds) == 150 - 90


def test_there_is_no_share_of_nothing(stored):
    curve = stored(f"{STOPPED} {FLARE} {DETERMINED}", line("quantity", 0, 0, 0, bound=0))
    assert (curve.share, curve.high_share) == (1, 1)


def test_a_running_leak_goes_on_at_its_rates(stored):
    curve = stored(RUNNING, hundred(onward=(6, 12)), covers=[cover(120, per_hour=30)])
    assert (curve.ongoing, curve.rate_lb_per_min, curve.high_rate_lb_per_min) == (
        True,
        approx(0.1),
        approx(0.2),
    )
    assert by_hour(curve.claims.likely[0], 0.5, 1, 2, 90_001) == approx([50, 100, 106, 540_100])
    assert curve.claims.bounds[0].onward_lb_per_min == approx(0.5)


def test_a_line_with_no_rate_stays_at_its_total(stored):
    assert stored(RUNNING, hundred()).claims.likely == [Growth([0, 60], [0, 100])]


def test_all_of_a_running_leaks_total_is_out_by_now(stored):
    assert stored(RUNNING, hundred(hours=3)).claims.likely == [Growth([0, 60], [0, 100])]


def test_a_rate_with_no_total_counts_only_while_it_leaks(stored):
    rate = Line("flow", "flow", "", onward=Onward(3600 * PER_HOUR, None))
    curve = stored("--ongoing", rate)
    assert by_hour(curve.claims.firm[0], 0, 1 / 3600, 1) == approx([0, 0, 3599], abs=0.01)
    assert curve.rate_lb_per_min is None
    assert stored("--ongoing no", rate).claims.likely == []


@pytest.mark.parametrize(
    ("inventory", "expected"),
    [
        ("120-140", [106, 130, 130]),
        ("100.001", [100.001] * 3),
        ("100", [100, 100, 100]),
        # More is out than it was said to hold, so the inventory is wrong.
        ("99.9", [106, 130, 160]),
    ],
)
def test_a_running_leak_ends_when_the_inventory_is_out(stored, inventory, expected):
    (growth,) = stored(f"{RUNNING} --inventory {inventory}", hundred(onward=(6, 12))).claims.likely
    assert by_hour(growth, 2, 6, 11) == expected


@pytest.mark.parametrize(
    ("times", "later", "expected"),
    [
        ("--start 11am --duration 40-70 --ongoing", ["10-20"], (60, 60)),
        ("--start 11am --duration 40-90 --ongoing", [], (65, 90)),
        ("--start 11am --duration 40-70 --stop now", ["10-20"], (70, 90)),
    ],
)
def test_only_a_running_leak_with_later_periods_is_held_to_the_clock(workspace, times, later, expected):
    periods = [part("period", f"--duration {minutes}") for minutes in later]
    parsed = parse_sheet(sheet_of(workspace, times, periods), workspace.now())
    claims = release_curve(parsed, Claims((UNWORKED,), (), ()), UNWORKED, has_doubts=False).claims
    assert (claims.known_min, claims.longest_min) == expected


def test_pounds_are_stored_to_seven_digits_however_few(stored):
    curve = stored(STOPPED, line("quantity", 0.00012345678, 1.2345678, 12345.678, bound=13000))
    assert (curve.low_lb[-1], curve.best_lb[-1], curve.high_lb[-1]) == (0.0001234568, 1.234568, 12345.68)

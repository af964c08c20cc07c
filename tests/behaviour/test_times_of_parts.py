"""Where a release's periods and other openings lie in time. The paper's pinhole passes 2.88 lb/min."""

import json

import pytest

from leakest.files.incident_file import Entry
from leakest.workspace.entering import revise
from tests.releases import edit, estimate, flags, part, said, save

PINHOLE = "--state vapor --hole 5/32 --pressure 155"
SPECK = "--state vapor --hole 0.0001 --pressure 155"
EARLIER_RELEASE = "--quantity 60 --start '2026-02-20 06:00' --duration 10"


@pytest.mark.parametrize("start", ["", "--start '2026-02-21 03:55'"])
def test_the_stop_is_that_of_the_last_opening(workspace, start):
    save(workspace, EARLIER_RELEASE)
    second = part("opening", "--hole 5/32 --delay 30h --duration 5")
    result = estimate(workspace, f"{PINHOLE} {start} --stop '2026-02-22 10:00' --duration 20", [second])
    assert (result.verdict, result.total_24h_lb, result.start[:16]) == ("report", 118, "2026-02-21T03:55")


@pytest.mark.parametrize(
    "times", ["--start '31 h ago' --stop '1 h ago'", "--start '30 h ago'", "--duration 30h --ongoing"]
)
def test_a_late_opening_with_no_duration_ends_with_the_release(workspace, times):
    result = estimate(workspace, f"{SPECK} {times}", [part("opening", "--hole 5/32 --delay 1790min")])
    assert (result.pounds.best, result.duration_min) == (pytest.approx(28.8, rel=0.005), 1800)


def test_an_opening_with_no_duration_goes_on_through_the_later_periods_of_a_running_leak(workspace):
    parts = [part("period", "--pressure 100 --duration 40"), part("opening", "--hole 5/32")]
    result = estimate(workspace, f"{SPECK} --duration 5 --ongoing", parts)
    assert result.pounds.best == pytest.approx(2.88 * 45, rel=0.01)


@pytest.mark.parametrize(
    ("delay", "verdict"), [("--delay 2h", "below"), ("--delay 1785min", "maybe"), ("", "maybe")]
)
def test_an_opening_that_clearly_ended_is_not_carried_on(workspace, delay, verdict):
    second = part("opening", f"--hole 5/32 {delay} --duration 10")
    assert estimate(workspace, f"{SPECK} --start '30 h ago'", [second]).verdict == verdict


def test_a_neighbours_wide_range_is_named_as_what_would_settle_it(workspace):
    burst = part("period", "--hole 5/32 --duration 20")
    save(workspace, f"{SPECK} --start '2026-02-20 06:00' --duration 10-80h --ongoing no", [burst])
    result = estimate(workspace, "--quantity 60 --start '2026-02-24 06:00' --duration 10")
    assert result.verdict == "maybe" and "Closer answers for incident 1" in said(result)


@pytest.mark.parametrize("times", ["", "--start '5 h ago' --stop now", "--stop now"])
def test_an_opening_with_no_duration_lasts_through_the_later_periods(workspace, times):
    parts = [part("period", "--pressure 150 --duration 290"), part("opening", "--hole 5/32 --delay 1h")]
    result = estimate(workspace, f"{SPECK} --duration 10 {times}", parts)
    assert result.pounds.best == pytest.approx(2.88 * 240, rel=0.005)


@pytest.mark.parametrize("stopping", ["--stop now", "--ongoing no"])
def test_stopping_it_takes_nothing_from_an_opening_with_no_duration(workspace, stopping):
    parts = [part("period", "--pressure 150 --duration 290"), part("opening", "--hole 5/32 --delay 1h")]
    running = save(workspace, f"{SPECK} --start '5 h ago' --duration 10 --ongoing", parts)
    assert edit(workspace, running, stopping).estimate.pounds.best == pytest.approx(2.88 * 240, rel=0.005)


def test_a_stop_beside_a_file_leaves_its_first_period_alone(cli, tmp_path):
    file = tmp_path / "grew.toml"
    lines = [
        'state = "vapor"',
        'pressure = "155"',
        'hole = "0.0001"',
        'start = "5 h ago"',
        'duration = "10min"',
    ]
    file.write_text("\n".join([*lines, "[[period]]", 'hole = "5/32"', 'duration = "1h"']), encoding="utf-8")
    result = json.loads(cli("estimate", str(file), "--stop", "now", "--json").stdout)
    assert result["pounds"]["best"] == pytest.approx(2.88 * 290, rel=0.005)


@pytest.mark.parametrize(
    ("first", "verdict"), [("", "report"), ("--duration 9.75h", "report"), ("--duration 10h", "maybe")]
)
def test_later_periods_are_over_by_the_stop(workspace, first, verdict):
    save(workspace, EARLIER_RELEASE)
    line = f"{SPECK} --start '2026-02-20 20:00' --stop '2026-02-21 06:00' {first}"
    assert estimate(workspace, line, [part("period", "--hole 5/32 --duration 15")]).verdict == verdict


def test_spare_time_is_not_given_to_the_last_period_when_another_is_blank(workspace):
    parts = [part("period", "--hole 0.0001"), part("period", "--hole 5/32 --duration 5")]
    result = estimate(workspace, f"{PINHOLE} --start '10 h ago' --stop now --duration 5", parts)
    assert (result.verdict, result.pounds.best) == ("maybe", 28.8)


def test_a_running_leak_with_a_later_period_needs_the_length_of_the_first(workspace):
    result = estimate(
        workspace, f"{SPECK} --start '5 h ago' --ongoing", [part("period", "--pressure 20 --duration 5")]
    )
    assert (result.verdict, result.settle_by) == ("maybe", "duration")


@pytest.mark.parametrize(("delay", "verdict"), [("", "maybe"), ("--delay 0", "below")])
def test_an_opening_with_no_delay_may_have_come_late(workspace, delay, verdict):
    save(workspace, EARLIER_RELEASE)
    second = part("opening", f"--hole 5/32 --duration 15 {delay}")
    result = estimate(workspace, f"{SPECK} --start '2026-02-16 20:00' --duration 5days", [second])
    assert result.verdict == verdict
    assert ("how long after the start" in said(result)) == (verdict == "maybe")


@pytest.mark.parametrize(("share", "verdict"), [("20%", "maybe"), ("100%", "below")])
def test_a_share_of_time_takes_back_steady(workspace, share, verdict):
    line = f"--quantity 200 --duration 5days --behavior steady --open-fraction {share}"
    assert estimate(workspace, line).verdict == verdict


def test_the_last_seconds_of_a_short_leak_count(workspace, clock):
    running = save(workspace, "--quantity 90 --start '2 min ago' --ongoing")
    clock.wait(seconds=50)
    assert edit(workspace, running, "--stop now").estimate.pounds.best == pytest.approx(
        90 * 170 / 120, rel=0.01
    )


@pytest.mark.parametrize(
    ("times", "verdict"),
    [
        ("--start 11:20am --duration 15", "below"),
        ("--start 11:00am-11:40am --duration 15", "maybe"),
        ("--start 'before 11:20am' --duration 15", "maybe"),
        ("--start 11:20am --duration 2-28", "maybe"),
    ],
)
@pytest.mark.parametrize("stopping", ["", "--stop now", "--ongoing no"])
def test_the_last_period_is_as_long_as_the_other_times_allow(workspace, times, verdict, stopping):
    """Its 25 minutes are 72 lb, or 90 at the most; 35 minutes are over 100 lb."""
    parts = [part("period", "--hole 5/32 --duration 5")]
    incident = save(workspace, f"{SPECK} {times} {'--ongoing' if stopping else '--stop now'}", parts)
    assert (edit(workspace, incident, stopping) if stopping else incident).estimate.verdict == verdict


@pytest.mark.parametrize("parts", [(), (part("period", "--duration 1"),)])
def test_the_same_file_again_loses_no_time_from_the_clock(workspace, clock, parts):
    line = f"{PINHOLE} --duration {10 - len(parts)}"
    running = save(workspace, f"{line} --ongoing", parts)
    clock.wait(minutes=30)
    stopped = revise(workspace, running.id, Entry(flags(f"{line} --ongoing no"), parts), "test").incident
    assert (stopped.estimate.ongoing, stopped.estimate.duration_min) == (False, 40)


@pytest.mark.parametrize(("hole", "verdict"), [("5/32", "maybe"), ("1/32", "below")])
def test_a_known_rate_does_not_cover_a_period_with_a_larger_hole(workspace, hole, verdict):
    period = part("period", f"--hole {hole} --duration 20")
    assert (
        estimate(workspace, "--state vapor --pressure 155 --rate 1 --duration 60", [period]).verdict
        == verdict
    )


@pytest.mark.parametrize(("delay", "verdict"), [(30, "maybe"), (1, "below")])
def test_an_opening_that_began_after_the_first_ended_needs_its_own_duration(workspace, delay, verdict):
    second = part("opening", f"--hole 5/32 --delay {delay}")
    assert estimate(workspace, f"{PINHOLE} --duration 2", [second]).verdict == verdict

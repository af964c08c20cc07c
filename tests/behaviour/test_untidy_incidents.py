"""Incidents that a simpler rule got wrong. The pounds were worked by hand, apart from leakest."""

from dataclasses import replace

import pytest

from leakest import InputError
from leakest.release.checklist import CHECKLIST
from leakest.workspace import listing
from tests.duties import CALLS, due, set_site
from tests.releases import (
    edit,
    estimate,
    part,
    pressure_trend,
    said,
    save,
    use_example_site,
)

SLOW_WEEK = "--state vapor --hole 1/64 --pressure 150 --duration 7days"
EIGHTH = "--state vapor --hole 1/8 --pressure 150"
ROOM = "--room 100x50x20"
TANK = "--capture tank --capture-efficiency 90%"
SHORT_LIFT = "--relief-capacity 59.4 --set-pressure 300 --duration 90s"
VACUUM = "--state vapor --hole 1/2 --pressure '10 inHg vac' --stayed-in-vacuum"
RUNNING = "--state vapor --hole 0.02 --pressure 155 --duration 1h --ongoing"
SAMPLED = f"{TANK} --determination sampled"


@pytest.mark.parametrize(
    ("line", "verdict", "settle_by"),
    [
        ("--state liquid --hole 1/8 --pressure 150 --inventory 150 --duration 3days --recharge 160", "report", None),
        (f"{SLOW_WEEK} --ppm 25000 {ROOM}", "report", None),
        (f"{SLOW_WEEK} --puddle 20gal", "report", None),
        ("--recharge 1000 --duration 14days", "maybe", "behavior"),
        ("--recharge 1000 --duration 14days --behavior steady", "below", None),
        ("--quantity 172 --duration 146h", "maybe", "behavior"),
        ("--quantity 172 --duration 146h --behavior steady", "below", None),
        ("--leak relief --quantity 400 --duration 7days --open-fraction 1%", "maybe", "behavior"),
        (SHORT_LIFT, "maybe", "state"),
        (f"{SHORT_LIFT} --state vapor", "below", None),
        (f"{EIGHTH} --duration 30 --puddle 5gal", "maybe", "state"),
        (f"{VACUUM} --duration 30 --ppm 900", "maybe", "pressure"),
        (f"{RUNNING} --ppm 200 {ROOM} --ventilation 10000", "maybe", "ongoing"),
        (f"--ppm 800 {ROOM} --ventilation 2000 --duration 120 --fans-on 2min", "maybe", "emergency_ventilation"),
        (f"--quantity 500 {TANK} --tank-water 2000 --determination pending", "maybe", "determination"),
        (f"--quantity 450 --duration 3days --behavior steady {SAMPLED} --tank-water 250", "report", None),
        (f"--ppm 35 {ROOM} --ventilation 2000 --duration 10 --ongoing", "below", None),
        (f"--ppm 35 {ROOM} --ventilation 2000 --duration 10 --ongoing --behavior rising", "maybe", "behavior"),
        ("--quantity 2 --duration 5 --state liquid --pressure 30", "below", None),
        ("--inventory 230", "maybe", "state"),
    ],
)  # fmt: skip
def test_the_verdict_and_what_would_settle_it(workspace, line, verdict, settle_by):
    result = estimate(workspace, line)
    assert (result.verdict, result.settle_by, result.problems) == (verdict, settle_by, {})


def test_what_is_in_the_air_came_out_in_one_day(workspace):
    assert estimate(workspace, f"{SLOW_WEEK} --ppm 25000 {ROOM}").total_24h_lb == pytest.approx(118, abs=1)


def test_a_puddle_from_a_vapor_leak_gives_the_figure_as_liquid(workspace):
    result = estimate(workspace, f"{EIGHTH} --duration 30 --puddle 5gal")
    assert "as liquid it is 662 lb" in said(result)
    assert result.cross_checks[0].agreement == "more"


def test_a_recharge_does_not_undo_a_short_lift_in_a_long_trend(workspace):
    trend = pressure_trend(workspace, [10080, 5011, 5010, 5000, 4999, 0], [100, 100, 152, 152, 100, 100])
    valve = "--relief-slope 0.1753 --set-pressure 150 --reseat-pressure 135"
    incident = save(workspace, valve, pressure_log=trend)
    assert incident.estimate.verdict == "report"
    incident = edit(workspace, incident, "--recharge 350")
    assert incident.estimate.verdict == "report"
    assert due(workspace, incident).keys() >= CALLS


def test_a_room_reading_spans_the_later_periods(workspace):
    line = f"--state vapor --hole 1/64 --pressure 150 --duration 5 --ppm 300 {ROOM} --ventilation 10000"
    result = estimate(workspace, line, [part("period", "--duration 20h")])
    assert (result.verdict, result.pounds.best) == ("report", pytest.approx(173, abs=1))


def test_a_steady_reading_gives_the_pounds_a_day(workspace):
    # 35 ppm of 2,000 cfm, at 21.1 ft³/lb.
    result = estimate(workspace, f"--ppm 35 {ROOM} --ventilation 2000 --duration 10 --ongoing")
    assert any("4.77" in line for step in result.working for line in step.lines)


def test_a_release_with_no_start_may_be_beside_yesterdays(workspace):
    save(workspace, "--quantity 60 --start '26 hours ago' --duration 10")
    result = estimate(workspace, "--quantity 60 --duration 10")
    assert (result.verdict, result.settle_by) == ("maybe", "start")
    assert estimate(workspace, "--quantity 60 --duration 10 --start '10 min ago'").verdict == "below"


def test_a_neighbour_that_came_and_went_may_have_had_one_bad_day(workspace):
    on_and_off = "--state vapor --hole 1/16 --pressure 150 --behavior intermittent --open-fraction 3%"
    first = save(workspace, f"{on_and_off} --start '5 days ago' --duration 4days")
    assert first.estimate.pounds.best == pytest.approx(77, abs=1)
    assert estimate(workspace, "--quantity 40 --start '3 days ago' --duration 10").verdict == "maybe"


def test_a_duration_or_a_trend_does_not_stop_a_leak(workspace):
    incident = save(workspace, f"{EIGHTH} --start '30 min ago'")
    trend = {"pressure_log": pressure_trend(workspace, [30, 0], [150, 150])}
    with_trend = workspace.assess(replace(incident.sheet, trends=trend), incident.uid)
    for result in (with_trend, edit(workspace, incident, "--duration 30").estimate):
        assert (result.ongoing, result.verdict) == (True, "maybe")


def test_a_stop_that_could_be_on_two_days_is_asked_about(workspace, clock):
    incident = save(workspace, "--state vapor --hole 1/32 --pressure 150 --start 'yesterday 13:00'")
    clock.wait(hours=6, minutes=43)
    with pytest.raises(InputError, match="which day"):
        edit(workspace, incident, "--stop 2pm")
    assert edit(workspace, incident, "--stop 'today 2pm'").estimate.verdict == "report"


def test_a_duration_does_not_restart_a_leak(workspace):
    incident = save(workspace, f"{EIGHTH} --start '5h ago' --ongoing")
    edit(workspace, incident, "--stop '290 min ago'")
    result = edit(workspace, incident, "--duration 12").estimate
    assert (result.ongoing, result.pounds.best) == (False, pytest.approx(21.4, abs=0.2))


@pytest.mark.parametrize(
    ("line", "name", "readings"),
    [
        ("--vessel 4x12ft --level-before 30 --level-after 20", "vessel", ("4in", "4ft")),
        (f"{EIGHTH} --pressure 150/160 --duration 5", "pressure", ("150 to 160", "0.938")),
        (f"{EIGHTH} --duration 20/30", "duration", ("20 to 30", "0.667")),
        (f"--ppm 100 {ROOM} --ventilation 30 --duration 5", "ventilation", ("30 cfm", "30 ach")),
        ("--puddle 2x2ft", "puddle", ("two sides", "depth")),
        ("--ppm 5000 --room 5000gal", "room", ("a room", "water")),
    ],
)
def test_typing_with_two_readings_is_refused_with_both(workspace, line, name, readings):
    result = estimate(workspace, line)
    assert all(reading in result.problems[name] for reading in readings)
    assert result.verdict != "below"


def test_a_bare_pressure_at_a_metric_site_is_not_below(workspace):
    set_site(workspace, 'units = "si"')
    leak = "--state vapor --hole 6mm --duration 20min --pressure"
    result = estimate(workspace, f"{leak} 11")
    assert (result.verdict, result.settle_by) == ("maybe", "pressure")
    assert "psig or bar" in said(result)
    assert [estimate(workspace, f"{leak} {text}").verdict for text in ("11psig", "11bar")] == [
        "below",
        "report",
    ]


def test_a_steady_weep_holds_up_nothing(workspace, clock):
    weep = save(workspace, "--quantity 0.5 --behavior steady --start '50 days ago' --ongoing")
    clock.wait(days=3)
    assert workspace.incident(weep.id).standing.verdict == "below"
    assert estimate(workspace, f"{EIGHTH} --duration 5").verdict == "below"


def test_the_room_bounds_a_large_vessel(workspace):
    use_example_site(workspace)
    result = estimate(workspace, "--tag HPR --ppm 35 --duration 10")
    assert result.verdict == "below"
    assert result.pounds.high < 10


def test_an_undetermined_capture_makes_its_neighbour_maybe(workspace):
    first = save(workspace, f"--quantity 500 --duration 5 {TANK} --tank-water 2000")
    assert estimate(workspace, "--quantity 0.5 --duration 5").verdict == "maybe"
    edit(workspace, first, "--determination 'tank sampled'")
    assert estimate(workspace, "--quantity 0.5 --duration 5").verdict == "below"


def test_a_level_inside_its_reading_error_is_only_maybe(workspace):
    leak = "--state vapor --hole 1/64 --pressure 150 --duration 10"
    vessel = "--vessel '72in x 20ft' --vessel-orientation horizontal --level-before 30"
    assert estimate(workspace, f"{leak} {vessel} --level-after 29.5").verdict == "maybe"
    assert estimate(workspace, f"{leak} {vessel} --level-after 25").verdict == "report"


def test_voiding_one_release_totals_the_other_afresh(workspace):
    first, second = (
        save(workspace, f"--quantity 60 --duration 5 --start '{hours}h ago'") for hours in (3, 1)
    )
    assert due(workspace, second).keys() >= CALLS
    workspace.void(first.id, "entered twice")
    second = workspace.incident(second.id)
    assert (second.estimate.verdict, second.standing.verdict) == ("report", "below")
    assert not due(workspace, second)
    assert not listing.summaries(workspace, owing=True)


def test_a_vessel_goes_on_emptying_in_a_later_period(workspace):
    vessel = "--state vapor --hole 1/4 --pressure 150 --behavior emptying --vessel-volume 30 --inventory 500"
    result = estimate(workspace, f"{vessel} --duration 15", [part("period", "--duration 15")])
    assert result.pounds.best == pytest.approx(88.7, abs=0.3)


def test_head_empties_a_vessel_with_no_pressure(workspace):
    leak = "--state liquid --hole 1/4 --pressure 0 --liquid-head 6 --duration 60 --inventory 1000"
    assert estimate(workspace, leak).pounds.best == 616
    result = estimate(workspace, f"{leak} --behavior emptying --vessel-volume 50")
    assert result.verdict == "report"
    assert 300 < result.pounds.best <= 616


def test_a_mixture_in_a_hole_holds_both_homogeneous_figures(workspace):
    pounds = estimate(
        workspace, "--state two-phase --quality 25% --hole 1/8 --pressure 30 --duration 45"
    ).pounds
    assert pounds.low < 48.5 <= pounds.best <= 55 < pounds.high


def test_a_sheared_stub_can_flow_like_a_hole(workspace):
    liquid = "--state liquid --pressure 25 --duration 1"
    sheared, hole = (
        estimate(workspace, f"{liquid} {size}") for size in ("--pipe '0.742 bore'", "--hole 0.742")
    )
    assert sheared.pounds.high == hole.pounds.high


def test_liquid_from_a_second_opening_makes_it_a_liquid_release(workspace):
    incident = save(workspace, f"{EIGHTH} --duration 5", [part("opening", "--pipe 1 --state liquid")])
    assert (incident.estimate.phase, incident.estimate.downwind.cloud) == ("both", "dense")


def test_a_sheared_lines_length_is_a_run_of_pipe():
    length = next(item for item in CHECKLIST if item.name == "length")
    assert length.given({"leak": "pipe"}).label == "Pipe run to the break"
    assert length.given({"leak": "hole"}).label == "Wall thickness"


def test_a_reading_that_the_flow_explains_is_not_taken_to_have_held(workspace):
    # Three minutes of liquid make 4.1 lb, or about 750 ppm. Held for 20 hours, that would be 425 lb.
    burst = f"--state liquid --hole 1/32 --pressure 150 --duration 3 {ROOM} --ventilation 10000"
    weeping = [part("period", "--duration 20h --state vapor --hole 0.005")]
    assert estimate(workspace, f"{burst} --ppm 750", weeping).verdict == "below"
    assert estimate(workspace, f"{burst} --ppm 4000", weeping).verdict == "report"


def test_a_smaller_total_does_not_lower_the_flows_worst_day(workspace):
    # 112 lb a day at the high figure, which may have run out early.
    leak = "--state vapor --hole 0.0234 --pressure 150 --duration 7days --recharge 450"
    assert estimate(workspace, leak).verdict == "maybe"
    assert estimate(workspace, f"{leak} --behavior steady").verdict == "below"


def test_a_leak_with_no_length_may_have_run_until_it_was_entered(workspace):
    save(workspace, f"{EIGHTH} --start '6 days ago' --ongoing no")
    assert estimate(workspace, "--quantity 1 --start '2 days ago' --duration 5").verdict == "maybe"


@pytest.mark.parametrize("state", ["vapor", "liquid", "two-phase"])
def test_a_vessel_that_empties_from_a_vacuum_is_asked_about(workspace, state):
    vessel = "--behavior emptying --vessel-volume 50 --inventory 1000"
    result = estimate(workspace, f"--state {state} --hole 1/4 --pressure 'sat -40F' --duration 60 {vessel}")
    assert (result.verdict, result.settle_by) == ("maybe", "stayed_in_vacuum")


def test_the_time_that_a_clock_was_stopped_outlasts_a_corrected_start(workspace):
    # 0.448 lb/min for eight hours.
    incident = save(
        workspace, "--state vapor --hole 1/16 --pressure 150 --start '30 min ago' --duration 30 --ongoing"
    )
    edit(workspace, incident, "--ongoing no")
    assert edit(workspace, incident, "--start '8h ago'").estimate.pounds.best == pytest.approx(215, abs=1)


@pytest.mark.parametrize(
    ("outside", "verdict"),
    [
        ("", "below"),
        (f"--ppm 25000 {ROOM}", "report"),
        (f"--ppm 13000 {ROOM}", "maybe"),
        ("--puddle 20gal", "report"),
    ],
)
def test_a_tank_gets_no_credit_for_what_was_found_outside_it(workspace, outside, verdict):
    caught = f"--quantity 400 --duration 15 {SAMPLED} --tank-water 2000"
    assert estimate(workspace, f"{caught} {outside}").verdict == verdict


def test_a_second_valve_lifts_at_its_own_setting(workspace):
    first = "--relief-slope 0.1753 --pressure 150 --state vapor --duration 1"
    second = part("opening", "--relief-slope 0.3 --set-pressure 300")
    expected = 0.72 * (0.1753 * 179.7 + 0.3 * 344.7)
    assert estimate(workspace, first, [second]).pounds.best == pytest.approx(expected, abs=0.1)


def test_liquid_left_in_a_part_counts_after_a_vapor_leak(workspace):
    left = part("residual", "--volume 10 --fill 50% --pressure 30")
    assert estimate(workspace, f"{EIGHTH} --duration 1", [left]).verdict == "report"


def test_a_time_of_day_typed_as_the_duration_is_sent_to_the_start(workspace):
    result = estimate(workspace, f"{EIGHTH} --duration 'since 6am'")
    assert result.verdict == "maybe" and "as the start" in result.problems["duration"]


def test_an_unlikely_reading_at_the_fence_is_the_first_thing_to_check(workspace):
    use_example_site(workspace)
    fence = "--downwind-ppm '20000 ppm at the fence' --downwind-distance 5000 --wind-speed 3 --stability F"
    result = estimate(workspace, f"{EIGHTH} --duration 13 {fence}")
    assert result.warnings[0] == "This is more than the plant's whole charge. Check the downwind reading."
    assert "Give the hole" not in " ".join(result.next_steps)

import pytest

from leakest.files.incident_file import Entry
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.entering import entered, revise
from leakest.workspace.resuming import reopen
from tests.releases import said, use_example_site

PINHOLE = {"state": "vapor", "hole": "5/32", "pressure": 155}  # 2.88 lb/min
SIXTY_POUNDS = PINHOLE | {"duration": 60 / 2.88}
ROOM = {"room": "100x50x20", "room_temperature": 40}


@pytest.mark.parametrize(
    ("quantity", "verdict"),
    [("99.9", "below"), ("99.96", "report"), ("100", "report"), ("60-99.96", "maybe")],
)
def test_it_is_decided_on_the_figure_as_shown(work, quantity, verdict):
    assert work({"quantity": quantity}).verdict == verdict


def test_maybe_says_to_call_and_below_says_whose_limit_it_is(work):
    assert "within 15 minutes, call" in said(work(PINHOLE | {"duration": 30}))
    assert "federal quantity. Injuries and state rules" in said(work(PINHOLE | {"duration": 13}))


@pytest.mark.parametrize(
    ("hours", "verdict", "total"), [(6, "report", 120), (23.5, "report", 120), (25, "below", 60)]
)
def test_releases_within_24_hours_are_added(work, clock, hours, verdict, total):
    work(SIXTY_POUNDS, save=True)
    clock.wait(hours=hours)
    result = work(SIXTY_POUNDS | {"stop": "now"})
    assert (result.verdict, result.total_24h_lb, result.pounds.best) == (verdict, total, 60)


def test_a_later_release_counts_toward_an_earlier_one_entered_afterwards(work):
    work(SIXTY_POUNDS, save=True)
    assert work(SIXTY_POUNDS | {"start": "10 hours ago"}).counted_ids == [1]


def test_releases_either_side_are_added_only_within_one_window(work):
    for start in ("40 hours ago", "1 hour ago"):
        work({"quantity": 45, "start": start, "duration": 1}, save=True)
    assert work({"quantity": 45, "start": "20 hours ago", "duration": 1}).total_24h_lb == 90


def test_a_release_known_only_by_date_may_be_within_the_24_hours(work):
    work({"quantity": 60, "start": "yesterday"}, save=True)
    assert work(SIXTY_POUNDS | {"start": "2026-03-02 20:00"}).verdict == "maybe"


def test_drills_and_voided_records_do_not_count(work, workspace):
    work(SIXTY_POUNDS | {"drill": "yes"}, save=True)
    workspace.void(work(SIXTY_POUNDS, save=True).id, "entered twice")
    assert work(SIXTY_POUNDS).verdict == "below"
    workspace.void(2, "it was real", undo=True)
    assert work(SIXTY_POUNDS).verdict == "report"


def test_an_unfinished_logged_release_leaves_no_upper_limit(work):
    work({"state": "liquid"}, save=True)
    result = work(PINHOLE | {"duration": 1})
    assert result.verdict == "maybe"
    assert "Complete or void incident 1" in said(result)


def test_a_logged_leak_that_goes_on_keeps_counting(work, clock):
    work(PINHOLE | {"start": "5 min ago"}, save=True)
    clock.wait(minutes=35)
    assert work({"quantity": 1}).total_24h_lb == pytest.approx(40 * 2.88 + 1, abs=1)


def test_a_slow_leak_of_days_can_pass_100_lb_and_be_below(work):
    result = work({"state": "vapor", "hole": "1/64", "pressure": 155, "duration": "5 days"})
    assert result.pounds.best == pytest.approx(0.0288 * 7200, rel=0.01)
    assert (result.verdict, result.total_24h_lb) == ("below", pytest.approx(0.0288 * 1440, rel=0.01))


def test_lifts_over_several_days_may_all_have_come_in_one(work):
    # 22.7 lb/min for 29 min in all is 653 lb, or 65 lb a day if it was even.
    valve = {"relief_slope": 0.1753, "pressure": 150, "open_fraction": "0.2%", "duration": "10 days"}
    assert work(valve).verdict == "maybe"
    assert "came and went" in said(work(valve))
    assert work(valve | {"figure": "flow", "figure_reason": "it lifted at each defrost"}).verdict == "maybe"
    assert work(valve | {"open_fraction": "0.02%", "state": "vapor"}).verdict == "below"
    # Even leaking all day, 0.0288 lb/min makes only 41 lb.
    assert work(PINHOLE | {"hole": "1/64", "open_fraction": "50%", "duration": "10 days"}).verdict == "below"


def test_a_cap_does_not_hide_a_fast_first_day(work):
    result = work(
        {"state": "vapor", "hole": "1/32", "pressure": 155, "duration": "30 days", "inventory": 150}
    )
    assert (result.verdict, result.total_24h_lb) == ("report", 150)


def test_a_leak_that_goes_on(work):
    result = work(PINHOLE | {"start": "10 min ago"})
    assert (result.verdict, result.ongoing) == ("maybe", True)
    assert result.minutes_to_reportable == pytest.approx(100 / 2.88 - 10, abs=0.1)
    assert work(PINHOLE | {"start": "10 min ago", "inventory": 50}).verdict == "below"
    assert work(PINHOLE | {"start": "10 min ago", "hole": "1/64"}).verdict == "below"


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({"pressure": "10 inHg vac"}, "air leaks in"),
        ({"pressure": 0}, "air leaks in"),
        ({"behavior": "rising"}, "pressure at the end"),
        ({"temperature": "hot"}, "Correct 'Ammonia temperature'"),
        ({"state": "", "duration": 13}, "vapor or liquid"),
        (
            {
                "hole": "",
                "ppm": 50,
            }
            | ROOM,
            "size of the hole",
        ),
        ({"ppm": 2000}, "room's size"),
        ({"ppm": 2000} | ROOM, "more than the other answers can explain"),
    ],
)
def test_what_keeps_a_small_leak_from_below(work, answers, words):
    assert work(PINHOLE | {"duration": 1}).verdict == "below"
    result = work(PINHOLE | {"duration": 1} | answers)
    assert result.verdict == "maybe"
    assert words in said(result)


def test_a_vacuum_is_below_once_confirmed(work):
    result = work(PINHOLE | {"duration": 60, "pressure": "10 inHg vac", "stayed_in_vacuum": "yes"})
    assert (result.verdict, result.pounds.high) == ("below", 0)


def test_an_unreadable_log_is_not_taken_as_empty(work, db):
    db.write_bytes(b"not a database" * 100)
    result = work(PINHOLE | {"duration": 13})
    assert (result.pounds.best, result.verdict) == (37.5, "maybe")
    assert "log cannot be read" in said(result)


def test_a_preset_inventory_alone_does_not_make_it_below(workspace):
    workspace.site_path.write_text(
        '[[equipment]]\ntag = "AU-1"\nstate = "liquid"\npressure = 150\ninventory = 40', encoding="utf-8"
    )
    workspace.reload_site()
    answers = {"tag": "au", "hole": "1/4", "duration": "10"}
    assert workspace.assess(entered(workspace, workspace.new_sheet(), Entry(answers))).verdict == "maybe"
    assert (
        workspace.assess(
            entered(workspace, workspace.new_sheet(), Entry(answers | {"inventory": "40"}))
        ).verdict
        == "below"
    )
    workspace.save(entered(workspace, workspace.new_sheet(), Entry(answers)), "test")
    assert (
        workspace.assess(entered(workspace, workspace.new_sheet(), Entry({"quantity": "1"}))).verdict
        == "maybe"
    )


@pytest.mark.parametrize("threshold", ["10 lb", "any"])
def test_a_lower_state_threshold(work, workspace, threshold):
    workspace.site_path.write_text(f'state_threshold = "{threshold}"', encoding="utf-8")
    workspace.reload_site()
    result = work(PINHOLE | {"duration": 13})
    assert (result.verdict, result.federal_verdict) == ("report", "below")


def test_evidence_is_compared_and_never_added(work):
    result = work(PINHOLE | {"duration": 13, "recharge": 40, "ppm": 2112} | ROOM)
    assert (result.pounds.best, result.verdict) == (37.5, "below")
    assert {check.source: (check.pounds.best, check.agreement) for check in result.cross_checks} == {
        "room": (10, "agrees"),
        "recharge": (40, "agrees"),
    }
    assert work(PINHOLE | {"duration": 13, "recharge": 5}).cross_checks[0].agreement == "less"


@pytest.mark.parametrize(
    "evidence", [{"recharge": 150}, {"puddle": 20}, {"ppm": 25000} | ROOM, {"ground": "120 lb"}]
)
def test_evidence_of_more_raises_the_verdict(work, evidence):
    result = work(PINHOLE | {"duration": 13} | evidence)
    assert (result.verdict, result.cross_checks[0].agreement) == ("report", "less")


def test_a_vessels_level(work):
    # 10 in of a 48 in upright shell is 10.47 ft³. At 150 psig liquid is 37.25 lb/ft³ and vapor 0.55.
    vessel = {"vessel": "48in x 12ft", "vessel_orientation": "vertical", "vessel_pressure": 150}
    assert work(vessel | {"level_before": 60, "level_after": 50}).pounds.best == pytest.approx(
        10.47 * 36.7, rel=0.005
    )


def test_the_figure_of_record_needs_a_reason_and_cannot_hide_100_lb(work):
    answers = PINHOLE | {"duration": 60, "recharge": 50, "figure": "recharge"}
    assert "needs a reason" in work(answers).problems["figure"]
    result = work(answers | {"figure_reason": "weighed"})
    assert (result.pounds.best, result.method, result.verdict) == (50, "recharge", "maybe")


def test_capture_lowers_the_verdict_only_to_maybe_until_a_determination(work):
    caught = {"quantity": 500, "capture": "tank", "capture_efficiency": "90%", "tank_water": 2000}
    result = work(caught)
    assert (result.verdict, result.pounds.best, result.fate.captured_lb, result.fate.net_lb) == (
        "maybe",
        500,
        450,
        50,
    )
    assert work(caught | {"determination": "tank sampled"}).verdict == "below"
    assert work(caught | {"determination": "tank sampled", "tank_water": 300}).fate.captured_lb == 300
    assert work(caught | {"determination": "tank sampled", "tank_water": ""}).verdict == "report"


def test_where_it_went_adds_up(work):
    fate = work(
        {"quantity": 200, "ground": "25%", "recovered": 30, "capture": "flare", "capture_efficiency": 50}
    ).fate
    assert (fate.air_lb, fate.ground_lb, fate.recovered_lb, fate.captured_lb, fate.net_lb) == (
        60,
        50,
        30,
        60,
        110,
    )


@pytest.mark.parametrize(
    ("hole", "duration", "first"),
    [("1/8..3/8", "12-14", "Measuring the hole"), ("0.24-0.26", "5-40", "Pinning down how long")],
)
def test_what_to_find_out_next(work, hole, duration, first):
    step = work(PINHOLE | {"hole": hole, "duration": duration}).next_steps[0]
    assert step.startswith(first)
    assert "would narrow this most" in step


def test_a_building_shortens_the_reach_and_never_the_pounds(work):
    leak = {"state": "liquid", "pipe": "2", "pressure": 150, "duration": 10}
    outdoors, indoors = work(leak), work(leak | {"room": "200x200x30", "ventilation": "1 ach"})
    assert indoors.pounds == outdoors.pounds
    assert indoors.downwind.worst_miles < outdoors.downwind.worst_miles
    assert (outdoors.downwind.cloud, work(PINHOLE).downwind.cloud) == ("dense", "buoyant")


def test_a_release_that_was_typed_but_never_logged_counts(work, workspace):
    IncidentEditor(workspace).answer({name: str(text) for name, text in SIXTY_POUNDS.items()})
    result = work(SIXTY_POUNDS)
    assert (result.verdict, result.total_24h_lb) == ("report", 120)
    assert "unlogged release" in result.reason


@pytest.mark.parametrize("ending", [{"stop": "now"}, {"ongoing": "no"}])
def test_however_a_running_clock_is_stopped_its_time_is_kept(work, workspace, clock, ending):
    work(PINHOLE | {"duration": 13, "ongoing": "yes"}, save=True)
    clock.wait(minutes=27)
    on_screen = reopen(workspace, 1)
    on_screen.answer(ending)
    for result in (on_screen.estimate, revise(workspace, 1, Entry(ending), "it stopped").incident.estimate):
        assert (result.duration_min, result.ongoing, result.verdict) == (40, False, "report")


def test_stopping_keeps_the_longer_of_two_times_that_disagree(workspace):
    editor = IncidentEditor(workspace)
    editor.answer(
        {name: str(text) for name, text in PINHOLE.items()}
        | {"duration": "40", "ongoing": "y", "start": "5 min ago"}
    )
    editor.stop_now()
    assert (editor.estimate.verdict, editor.estimate.duration_min, list(editor.estimate.problems)) == (
        "report",
        40,
        ["start"],
    )


@pytest.mark.parametrize(
    ("first", "then"),
    [
        ({"duration": 5, "stop": "now"}, {"ongoing": "yes"}),
        ({"duration": 5, "ongoing": "yes"}, {"duration": "12"}),
    ],
)
def test_a_leak_said_to_go_on_is_never_taken_as_stopped(work, workspace, first, then):
    work(PINHOLE | first, save=True)
    on_screen = reopen(workspace, 1)
    on_screen.answer(then)
    for result in (on_screen.estimate, revise(workspace, 1, Entry(then), "test").incident.estimate):
        assert (result.ongoing, result.verdict) == (True, "maybe")


def test_an_incident_brought_back_is_totalled_afresh(work, workspace):
    workspace.void(work(SIXTY_POUNDS, save=True).id, "thought to be a test")
    work(SIXTY_POUNDS, save=True)
    assert workspace.void(1, "it was real", undo=True).estimate.total_24h_lb == 120


def test_liquid_near_atmospheric_pressure_allows_for_its_head(work):
    trickle = {"state": "liquid", "pipe": "2", "pressure": 0.01, "duration": 1}
    assert "height of liquid" in said(work(trickle))
    assert [work(trickle | {"liquid_head": head}).verdict for head in ("", 0, 2)] == [
        "maybe",
        "below",
        "report",
    ]


@pytest.mark.parametrize(
    ("answers", "verdict"),
    [
        ({"tag": "PRV-12", "duration": "3"}, "maybe"),
        ({"tag": "PRV-12", "duration": "3", "state": "vapor"}, "below"),
        ({"tag": "PRV-12", "duration": "3", "set_pressure": "250"}, "report"),
        ({"tag": "ENGINE", "ppm": "25", "duration": "60"}, "below"),
        ({"tag": "ENGINE", "ppm": "25", "duration": "60", "leak": "relief"}, "maybe"),
        ({"tag": "HPR", "quantity": "2"}, "below"),
    ],
)
def test_presets_neither_hide_a_release_nor_raise_an_alarm(workspace, answers, verdict):
    use_example_site(workspace)
    assert workspace.assess(entered(workspace, workspace.new_sheet(), Entry(answers))).verdict == verdict

"""A wrong key, a wrong word or a power cut, in the middle of a leak."""

import pytest

from leakest.tui.flags import without_commands
from leakest.tui.gauge import Gauge
from tests.screens import PINHOLE

REPORTABLE = "s|l|3/4 sch 80|25|15"


async def test_f4_by_mistake_is_said_and_taken_back_with_no_time_lost(launch, clock, workspace):
    async with launch() as screens:
        await screens.keys(PINHOLE, "|y")
        clock.wait(minutes=2)
        await screens.keys("<f4>")
        text = await screens.text()
        assert "BELOW 100 LB" in text and "Marked as stopped at 12:02. If it has not, press F4 again." in text
        clock.wait(minutes=3)
        await screens.click("F4 Undo")
        text = await screens.text()
        assert "MAY BE REPORTABLE" in text and "LEAKING 18:00" in text and "10:00 left to decide" in text
        assert workspace.incident(1).estimate.ongoing
        clock.wait(minutes=22)
        await screens.keys("<f4>")
    assert workspace.incident(1).estimate.duration_min == 40


async def test_a_stop_is_taken_back_for_a_leak_known_only_by_its_start(launch, clock, workspace):
    async with launch() as screens:
        await screens.keys("h|v|5/32|155|")
        await screens.answer("start", "11:50am")
        await screens.keys("<f2>", "<f4>")
        assert "Marked as stopped" in await screens.text()
        clock.wait(minutes=5)
        await screens.keys("<f4>")
    estimate = workspace.incident(1).estimate
    assert (estimate.ongoing, estimate.duration_min) == (True, 15)


async def test_a_stop_whose_time_was_corrected_is_not_undone_by_f4(launch, clock):
    async with launch() as screens:
        await screens.keys(PINHOLE, "|y", "<f4>")
        await screens.answer("stop", "11:58am")
        await screens.keys("<f4>")
        assert screens.answers["stop"] == "11:58am" and "F4" not in (await screens.drawn()).split("\n")[-1]


async def test_the_time_left_is_not_offered_as_time_to_wait(launch):
    async with launch() as screens:
        await screens.keys(PINHOLE, "|y")
        assert "100 lb in 21 min more, or sooner" in await screens.text()


async def test_after_a_kill_during_a_call_f2_goes_back_to_that_call(launch, clock, workspace):
    async with launch() as screens:
        await screens.keys(REPORTABLE, "<f2>", "|Diaz|144")
    clock.wait(minutes=3)
    async with launch() as screens:
        assert "Incident 1 still needs its calls. F2" in await screens.text()
        await screens.keys("<f2>")
        text = await screens.text()
        assert "About 1,500 pounds" in text and "12:00 left" in text
        await screens.keys("|", "<ctrl+s>", "<escape>")
        assert screens.answers == {}
        await screens.keys("h", "<f2>")
        assert "1,500 pounds of ammonia" not in await screens.text()
    assert workspace.incident(1).events[0].details["reference"] == "144"


async def test_f2_on_a_blank_checklist_leaves_an_old_incident_alone(launch, clock):
    async with launch() as screens:
        await screens.keys(REPORTABLE, "<ctrl+n>")
        assert "still needs its calls" in await screens.text()
        clock.wait(hours=2)
        screens.app._tick()
        assert "still needs its calls" not in await screens.text()
        await screens.keys("<f2>")
        assert "new release, calls" in await screens.text()


@pytest.mark.parametrize(
    ("typed", "order"),
    [
        ("12|", "If you cannot settle it within 15 minutes, call."),
        ("hpr|x|10|n|", "If you cannot settle it within 15 minutes, call."),
        ("12|100|y", "the LEPC and the SERC now."),
    ],
)
async def test_the_order_to_call_is_never_what_is_cut_off(launch, site, typed, order):
    async with launch() as screens:
        await screens.keys(typed)
        text = await screens.text()
        assert order in text and "(F1)" in text


async def test_a_bad_answer_that_was_passed_by_says_what_is_wrong_with_it(launch):
    async with launch() as screens:
        await screens.keys("h|v|5/32|high|13|")
        assert "! Pressure: cannot read 'high'" in await screens.text()
        await screens.keys("<f5>")
        assert "Pressure: cannot read 'high'" in await screens.text()


@pytest.mark.parametrize(
    ("typed", "said", "unsaid"),
    [
        (REPORTABLE, "National Response Center, 1-800-424-8802: by 12:15", "still leaking"),
        (f"{PINHOLE}|y", "It is still leaking.", "CALL NOW"),
        (f"{PINHOLE}|n", "Incident 1 is in", "not recorded"),
    ],
)
async def test_quitting_says_what_is_still_owed(launch, workspace, typed, said, unsaid):
    async with launch() as screens:
        await screens.keys(typed, "<ctrl+q>")
    assert said in screens.app.return_value and unsaid not in screens.app.return_value


async def test_a_drill_says_to_call_nobody_wherever_it_says_call_now(launch):
    async with launch() as screens:
        await screens.keys("<f9>", "p", REPORTABLE)
        assert "This is a drill: call nobody." in await screens.text()
        await screens.keys("<f2>")
        assert "This is a drill: call nobody." in await screens.text()


async def test_the_script_gives_the_high_figure_of_the_day_which_is_the_reason_for_the_call(launch, clock):
    async with launch() as screens:
        await screens.keys("h|v|5/32|155|20|n", "<ctrl+n>")
        assert "best" not in await screens.text()
        clock.wait(hours=1)
        await screens.keys("h|v|5/32|155|10|n", "<f2>")
        # The paper's 2.88 lb/min for 30 minutes is 86 lb, and a quarter more is 108.
        assert "86 pounds in 24 hours, and perhaps 110 pounds." in await screens.text()


async def test_a_hole_can_be_typed_as_what_the_list_likens_it_to(launch):
    async with launch() as screens:
        await screens.keys("h|v|a pencil|155|")
        assert (screens.answers["hole"], screens.answers["pressure"]) == ("3/16..5/16", "155")
        await screens.keys("<up>", "<up>", "pinhole|")
        assert screens.answers["hole"] == "pinhole"


async def test_words_that_are_not_in_the_list_lead_into_it(launch):
    async with launch() as screens:
        await screens.keys("forklift hit it")
        text = await screens.text()
        assert "Not in the list. Press Down" in text and "(9) found in water" in text
        await screens.keys("<down>", "<down>", "|")
        assert screens.answers == {"leak": "sheared line"}


async def test_injuries_given_during_the_calls_are_logged_with_no_question_on_the_way_back(launch, workspace):
    async with launch() as screens:
        await screens.keys(REPORTABLE, "<f2>", "i")
        assert "Yes or no" in await screens.text()
        await screens.keys("y", "<escape>", "w")
        assert screens.question == "wind_speed"
    assert workspace.incident(1).sheet.answers["onsite_impacts"] == "y"


async def test_every_key_of_the_calls_fits_80_columns_while_it_leaks(launch):
    async with launch() as screens:
        await screens.keys(PINHOLE, "|y", "<f2>")
        assert "F4 Stopped Esc Back" in await screens.text()


async def test_a_damaged_log_is_mended_with_no_command_named_and_with_a_warning_about_below(launch, db):
    async with launch() as screens:
        await screens.keys(PINHOLE, "<ctrl+s>", "<f9>", "b", "|")
        assert "Backed up" in await screens.text()
    with db.open("r+b") as file:
        file.write(b"x" * 100)
    async with launch() as screens:
        await screens.keys("<f9>", "c")
        text = await screens.text()
        assert "Use Check (F9, then C)" in text and "'leakest" not in text
        await screens.keys("|")
        assert 'No verdict is "below" for 24 hours' in await screens.text()
        await screens.keys("<escape>", "we|||n")
        assert "MAY BE REPORTABLE" in await screens.text()


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("Rows 2, 3. 'leakest history' says what.", "Rows 2, 3. The accident history (F7) says what."),
        ("To add them, run 'leakest merge \"a.db\"'", "To add them, use Import (F9, then I)"),
        ("Or run 'leakest restore FILE'.", "Or run 'leakest restore FILE'."),
    ],
)
def test_a_command_becomes_its_keys_only_where_the_screens_can_do_it(message, shown):
    assert without_commands(message) == shown


def test_long_figures_do_not_push_the_gauges_line_aside():
    drawn, labels = Gauge(0.00059, 0.0147, 0.059, 100, "below").lines(56)
    assert drawn.plain.index("║") == labels.plain.index("║") and "high 0.059" in labels.plain


async def test_a_count_typed_for_yes_or_no_is_never_taken_as_no(launch):
    async with launch() as screens:
        await screens.keys("h|v|5/32|155|13|0", "<f2>", "i", "2")
        assert "!! 2" in await screens.text()
        assert (screens.answers["ongoing"], screens.answers["onsite_impacts"]) == ("no", "2")


@pytest.mark.parametrize(
    ("words", "kind"),
    [("pop-off", "relief"), ("hose burst", "pipe"), ("line broke", "pipe"), ("sight glass", "hole")],
)
def test_a_mechanics_words(work, words, kind):
    estimate = work({"leak": words, "duration": "half an hour"})
    assert (estimate.leak, estimate.duration_min) == (kind, 30)


async def test_every_incident_that_still_needs_its_calls_is_named(launch):
    async with launch() as screens:
        await screens.keys(REPORTABLE, "<ctrl+n>", REPORTABLE, "<ctrl+n>")
        assert "Calls are owed for incident 2 (F2), and incident 1 (F3)." in await screens.text()


async def test_a_stop_shows_its_time_and_not_the_word_now(launch, workspace):
    async with launch() as screens:
        await screens.keys(PINHOLE, "|y", "<f4>")
        assert "Time it stopped 03-02 12:00 CST" in await screens.text()


async def test_the_cursor_stays_in_view_when_the_list_shrinks(launch):
    async with launch(size=(80, 40)) as screens:
        await screens.keys(REPORTABLE, *["<pagedown>"] * 3)
        await screens.drawn()
        await screens.pilot.resize_terminal(80, 16)
        assert "► Make the calls" in await screens.text()


async def test_impossible_weather_is_marked_on_a_logged_incident(launch):
    async with launch() as screens:
        await screens.keys(REPORTABLE, "<f2>", "w", "SW 200")
        text = await screens.text()
        assert "!! SW 200" in text and "wind_speed" not in text


async def test_keys_typed_after_quit_go_nowhere(launch, workspace):
    async with launch() as screens:
        await screens.keys(PINHOLE, "<ctrl+q>", "30%")
    assert workspace.incident(1).sheet.answers["duration"] == "13"


async def test_the_gauge_calls_the_worst_case_worst_where_it_passes_the_range(launch):
    async with launch() as screens:
        await screens.keys("h|v|1/16..1/8|100-155|5-10")
        assert " worst " in await screens.text()


async def test_enter_does_not_go_back_to_a_question_that_was_just_answered(launch):
    async with launch() as screens:
        await screens.keys(PINHOLE, "|y||Dock")
        assert (screens.answers["ongoing"], screens.answers["location"]) == ("y", "Dock")

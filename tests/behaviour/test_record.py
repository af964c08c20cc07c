"""The record's answers: what they imply, and unknown kept apart from none."""

from datetime import date

import pytest


def test_no_impacts_fills_only_the_blanks(work):
    answers = {"onsite_impacts": "no", "worker_injuries": "unknown", "onsite_damage": "$1,200"}
    record = work({"quantity": 5} | answers, save=True).record
    assert (record.values["worker_deaths"], record.values["onsite_damage"]) == (0, 1200)
    assert "worker_injuries" not in record.values
    assert record.echoes["worker_injuries"] == "unknown"
    assert "evacuated" not in record.echoes


@pytest.mark.parametrize(
    ("answers", "event", "source"),
    [
        ({"state": "liquid", "pipe": "3/4 sch 80"}, ("liquid-spill-evaporation",), ("piping",)),
        ({"relief_slope": "0.1753"}, ("gas-release",), ("valve",)),
        ({"state": "vapor", "hole": "1/8"}, ("gas-release",), None),
        ({"relief_slope": "0.1753", "release_event": "fire", "release_source": "pump"}, ("fire",), ("pump",)),
    ],
)
def test_the_checklist_prefills_what_was_not_typed(work, answers, event, source):
    values = work(answers | {"pressure": 95, "duration": 5}, save=True).record.values
    assert (values["release_event"], values.get("release_source")) == (event, source)


@pytest.mark.parametrize(
    "answers",
    [{"history": "exclude"}, {"factors": "luck"}, {"factors_other": "x" * 201}, {"wind_speed": "9 furlongs"}],
)
def test_a_bad_answer_is_a_problem_and_has_no_value(work, answers):
    record = work(answers, save=True).record
    assert record.problems.keys() == answers.keys()
    assert not record.values.keys() & answers.keys()


def test_today_is_the_day_on_which_it_was_typed(work, clock):
    first = work({"investigation_began": "today"}, save=True)
    clock.wait(days=2)
    second = work({"investigation_began": "today"}, save=True)
    assert [each.record.values["investigation_began"] for each in (first, second)] == [
        date(2026, 3, 2),
        date(2026, 3, 4),
    ]

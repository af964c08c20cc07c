"""Two people, or two windows, on one incident."""

import os
from dataclasses import replace

import numpy as np
import pytest

from leakest.questions.trend import Trend
from leakest.release.edits import corrected, merged
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.events import record_call
from leakest.workspace.resuming import reopen, resume
from leakest.workspace.workspace import Workspace
from tests.trials.logs import ESTIMATE, PINHOLE, assert_sound, save
from tests.trials.processes import leakest
from tests.trials.refusals import obey_permissions

HOLE = {"kind": "opening", "hole": "1/8in"}
WIDER, OTHER = HOLE | {"hole": "1/4in"}, HOLE | {"hole": "1/16in"}


@pytest.fixture
def sheet(db):
    workspace = Workspace(db)
    return workspace.new_sheet().with_answers(PINHOLE, workspace.now())


@pytest.mark.parametrize(
    ("mine", "theirs", "expected"),
    [
        ((HOLE, OTHER), (HOLE, HOLE), [HOLE, OTHER, HOLE]),
        ((HOLE, OTHER), (WIDER,), [OTHER, WIDER]),
        ((HOLE, OTHER), (), [OTHER]),
        ((HOLE, OTHER), (HOLE, OTHER), [HOLE, OTHER]),
    ],
)
def test_both_change_the_parts(sheet, mine, theirs, expected):
    base = replace(sheet, parts=(HOLE,))
    result, _ = merged(replace(base, parts=mine), base=base, theirs=replace(base, parts=theirs))
    assert list(result.parts) == expected


def test_their_new_trend_survives_my_adding_another(sheet):
    old, new, ppm = (
        Trend(np.array([0.0, 60]), np.array([value, value]), "t.csv", "x") for value in (2e5, 9e5, 0.01)
    )
    base = replace(sheet, trends={"pressure_log": old})
    mine = replace(base, trends={"pressure_log": old, "ppm_log": ppm})
    result, _ = merged(mine, base=base, theirs=replace(base, trends={"pressure_log": new}))
    assert result.trends == {"pressure_log": new, "ppm_log": ppm}


def test_a_hole_and_a_sheared_line_do_not_both_stand(sheet):
    theirs = corrected(sheet, {"pipe": "3/4"}, sheet.opened_at)
    result, clashes = merged(corrected(sheet, {"hole": "1/4in"}, sheet.opened_at), base=sheet, theirs=theirs)
    assert result.answers == PINHOLE | {"hole": "1/4in"} and clashes == ["hole", "pipe"]


def test_what_was_saved_elsewhere_comes_back_home(db):
    editor = IncidentEditor(Workspace(db))
    editor.answer(PINHOLE)
    editor.commit()
    editor.move_to(db.with_name("stick.db"))
    editor.answer({"duration": "50min"})
    editor.commit()
    editor.adopt(record_call(editor.workspace, editor.incident, "nrc", {"reference": "77"}))
    editor.move_to(db)
    editor.commit()
    home = Workspace(db).incident(1)
    assert home.sheet.answers["duration"] == "50min" and home.events[0].details["reference"] == "77"
    assert_sound(db)


def test_a_second_window_does_not_drop_the_first_ones_draft(db):
    save(Workspace(db))
    first, second = reopen(Workspace(db), 1), reopen(Workspace(db), 1)
    first.answer({"location": "dock"})
    second.answer({"duration": "50min"})
    second.commit()
    assert reopen(Workspace(db), 1).sheet.answers.get("location") == "dock"


def test_an_answer_cleared_after_someone_else_logged_the_draft_stays_cleared(db):
    typing = IncidentEditor(Workspace(db, author="mechanic"))
    typing.answer(PINHOLE | {"inventory": "5lb"})
    resume(Workspace(db, author="coordinator"))[0].commit()
    typing.answer({"inventory": ""})
    assert "inventory" not in typing.commit().incident.sheet.answers


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_a_log_that_may_not_be_read_still_gives_the_estimate(db):
    save(Workspace(db))
    db.chmod(0o200)
    assert "37.5 lb" in leakest(db, *ESTIMATE, "--db", db, prepare=obey_permissions).out

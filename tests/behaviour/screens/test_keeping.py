"""Nothing that was typed is lost, and a slip does not become an incident."""

import sqlite3
import time
from contextlib import closing

import pytest

from leakest.units.constants import DAY
from leakest.workspace import listing
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.resuming import resume
from leakest.workspace.unsent import Unsent
from leakest.workspace.workspace import Workspace
from tests.screens import PINHOLE, opened


def logged(workspace):
    return [summary.pounds.best for summary in listing.summaries(workspace)]


async def test_what_was_typed_comes_back_after_a_kill(launch, clock):
    async with launch() as screens:
        await screens.keys(PINHOLE)
        await screens.answer("location", "[PRV-12] [/] <b> x")
        await screens.answer("start", "20 min ago")
        began = screens.app.editor.estimate.start
    clock.wait(hours=2)
    async with launch() as screens:
        text = await screens.text()
        assert "37.5 lb" in text and "For a different leak, press Ctrl+N" in text and "[PRV-12] [/]" in text
        assert screens.app.editor.estimate.start == began
        await screens.keys("<f3>", "prv-12")
        assert "[PRV-12] [/] <b>" in await screens.text()


async def test_quitting_logs_it_and_the_next_start_is_a_new_release(launch, workspace):
    async with launch() as screens:
        await screens.keys(PINHOLE, "<ctrl+q>")
    assert logged(workspace) == [37.5]
    async with launch() as screens:
        assert "NO VERDICT YET" in await screens.text()
        await screens.keys("<f3>", "|")
        assert "incident 1" in await screens.text()


@pytest.mark.parametrize("leave", ["<ctrl+q>", "<ctrl+n>", "<f3>", "<f7>"])
async def test_a_stray_key_is_asked_about_and_enter_discards_it(launch, workspace, leave):
    async with launch() as screens:
        await screens.keys("h", leave)
        assert "does not amount to a release yet. What is leaking: hole or crack" in await screens.text()
        await screens.keys("|")
    assert logged(workspace) == [] and not workspace.has_drafts()


async def test_stray_answers_can_be_kept_gone_back_to_or_left_as_a_draft(launch, workspace):
    async with launch() as screens:
        await screens.keys("h", "<ctrl+n>", "<escape>", "|v", "<f2>")
        assert "1-800-424-8802" in await screens.text()
        await screens.keys("<ctrl+q>", "<ctrl+q>")
    assert logged(workspace) == []
    async with launch() as screens:
        assert screens.answers == {"leak": "h", "state": "v"}
        await screens.keys("<ctrl+n>", "k")
    assert logged(workspace) == [None]


@pytest.mark.parametrize(
    "typed",
    [["h|||||y"], ["h|v||155|13"], ["h", "<f2>", "n"], ["<f2>", "iy|1"], ["h", "<f2>", "|Ann", "<escape>"]],
)
async def test_a_clock_a_figure_a_call_or_an_injury_is_kept_without_asking(launch, workspace, typed):
    async with launch() as screens:
        await screens.keys(*typed, "<ctrl+q>")
    assert len(logged(workspace)) == 1


@pytest.mark.parametrize(("answers", "incidents"), [({"leak": "h"}, 0), ({"location": "Dock, by door 4"}, 1)])
def test_an_old_draft_is_logged_unless_it_is_one_slip(workspace, monkeypatch, answers, incidents):
    IncidentEditor(workspace).answer(answers)
    later = time.time() + 2 * DAY
    monkeypatch.setattr("leakest.workspace.editor.time.time", lambda: later)
    assert resume(workspace)[0].sheet.is_blank
    assert len(logged(workspace)) == incidents and not workspace.has_drafts()


def test_a_stray_draft_does_not_hide_a_leak_that_goes_on(workspace, work):
    work({"hole": "1/8", "state": "vapor", "pressure": 155, "duration": 5, "ongoing": "yes"}, save=True)
    IncidentEditor(workspace).answer({"leak": "h"})
    assert resume(workspace)[0].incident.id == 1 and len(logged(workspace)) == 1


DIALOGS = {
    "call": ["<f2>", "|"],
    "no call": ["<f2>", "d"],
    "void": ["v"],
    "done": ["m", "<tab>"],
    "revision": ["r", "n", "<escape>"],
    "overrule": ["<f7>", "<f6>", "in|"],
    "site": ["<f8>", "|"],
    "file": ["<f9>", "e"],
}


@pytest.mark.parametrize("dialog", DIALOGS)
async def test_text_in_a_dialog_survives_esc_and_a_kill(launch, work, dialog):
    work({"quantity": 500, "duration": 5}, save=True)
    async with launch() as screens:
        await screens.keys("<f3>", "|", *DIALOGS[dialog], "[b]77", "<escape>")
    async with launch() as screens:
        await screens.keys(*(["<f5>"] if dialog == "revision" else ["<f3>", "|"]), *DIALOGS[dialog])
        assert "[b]77" in await screens.text()


async def test_a_half_typed_call_is_pointed_out_and_keeps_its_time(launch, clock, workspace):
    async with launch() as screens:
        await screens.keys("s|l|1|25|15", "<f2>", "|Ann|1234")
    called = clock.now
    clock.wait(hours=3)
    async with launch() as screens:
        assert "NOT RECORDED, incident 1 (F3): the call to National" in await screens.text()
        await screens.keys("<f3>", "|", "<f2>")
        assert "typed, NOT RECORDED" in await screens.text()
        await screens.keys("|", "<ctrl+s>")
        assert screens.app.unsent.reminders() == []
    (event,) = workspace.incident(1).events
    assert (event.at, event.details["reference"]) == (called, "1234")


@pytest.mark.parametrize(
    "junk", [b"", b"\xff\x00", b"[]", b'{"answers": {"a": 1}, "at": "", "reminder": ""}']
)
def test_a_damaged_file_of_unsent_text_is_passed_over(workspace, db, junk):
    Unsent(workspace).keep("call", {"reference": "1"}, "a call")
    (file,) = db.parent.glob(".*-unsent/*.json")
    file.write_bytes(junk)
    assert (Unsent(workspace).get("call"), Unsent(workspace).reminders()) == (None, [])


async def test_dialog_text_that_cannot_be_written_is_held_and_printed(launch, db):
    db.with_name(".incidents-unsent").write_text("a file where the folder should be")
    async with launch() as screens:
        await screens.keys("s|l|1|25|15", "<f2>", "|Ann|1234")
        assert "cannot be kept on the disk" in await screens.text()
        await screens.keys("<escape>", "<ctrl+q>")
    assert "Ann 1234" in screens.app.return_value


async def test_a_damaged_log_blocks_nothing_and_offers_another_place(launch, db, tmp_path):
    db.write_bytes(b"junk" * 2000)
    async with launch() as screens:
        await screens.keys("s|l|1|25|15", "<f2>")
        text = await screens.text()
        assert "NOT SAVED" in text and "1-800-424-8802" in text and "REPORTABLE" in text
        await screens.keys("<ctrl+o>", f"{tmp_path / 'spare.db'}|", "n")
        assert "NOT SAVED" not in await screens.text()
    assert len(Workspace(tmp_path / "spare.db").incident(1).events) == 1
    assert db.read_bytes() == b"junk" * 2000


async def test_quitting_with_no_log_warns_and_then_prints_the_answers(launch, db):
    db.write_bytes(b"junk" * 2000)
    async with launch() as screens:
        await screens.keys(PINHOLE, "<ctrl+q>")
        assert "quits without saving" in await screens.text()
        await screens.keys("<ctrl+q>")
    assert "Hole size: 5/32" in screens.app.return_value and screens.app.return_code == 1


async def test_a_locked_log_is_saved_to_once_it_is_free(launch, db, workspace, work):
    work({"quantity": 1}, save=True)
    async with launch() as screens:
        with closing(sqlite3.connect(db, isolation_level=None)) as other:
            other.execute("BEGIN EXCLUSIVE")
            await screens.keys(PINHOLE, "<ctrl+n>")
            text = await screens.text()
            assert "NOT SAVED" in text and "37.5 lb" in text
        screens.app.view.tick()
        assert "NOT SAVED:" not in await screens.text()
    assert workspace.has_drafts()


async def test_a_change_from_another_window_is_kept_beside_this_one(launch, db, clock, work):
    first = work({"quantity": 5, "duration": 5}, save=True)
    other = Workspace(db, clock=clock, author="another")
    async with launch() as screens:
        await screens.keys("<f3>", "|", "r", "n")
        sheet = first.sheet.with_answers({"location": "Roof"}, other.now())
        other.save(sheet, "theirs", uid=first.uid, base=first.sheet)
        await screens.keys("<escape>", "mine|")
    answers = other.incident(1).sheet.answers
    assert (answers["location"], answers["onsite_impacts"]) == ("Roof", "n")


async def test_no_screen_makes_the_folder_of_a_log_that_is_out_of_reach(tmp_path):
    async with opened(Workspace(tmp_path / "share" / "incidents.db")) as screens:
        await screens.keys(PINHOLE, "|n")
        assert "MAY BE REPORTABLE" in await screens.text()
        await screens.keys("<f8>", "|Cold Co", "<ctrl+s>", "<escape>", "<f9>", "w|", "<escape>", "<f9>", "b|")
    assert not (tmp_path / "share").exists()

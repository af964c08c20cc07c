"""A release that is still in an older log counts toward the 24-hour total, and counts once."""

import shutil
from pathlib import Path

import pytest

from leakest.estimating.day_totals import DayTotals, Placed
from leakest.log.place import LogError
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.neighbours import Neighbours
from leakest.workspace.workspace import Workspace
from tests.duties import set_site
from tests.releases import edit, flags, save

EARLIER = "--start 9am --duration 5"


@pytest.fixture
def older(workspace, clock):
    """It shares the plant's site file."""
    return Workspace(workspace.path.with_name("older.db"), clock=clock)


@pytest.fixture
def beside_older(workspace, older):
    """An incident's standing, and the pounds that each other release adds, with the older log counted."""

    def read(incident, *, as_standing=True):
        with workspace.log().reading() as store:
            both = Neighbours(store, workspace.site, workspace.now(), {}, {"older.db": older.log()})
            if as_standing:
                return both.with_standing(incident).standing
            own = Placed(incident.estimate.profile, workspace.now())
            return DayTotals(own, both.near(own, incident.uid)).best.others

    return read


def type_only(workspace, pounds):
    IncidentEditor(workspace).answer(flags(f"--quantity {pounds} {EARLIER}"))


def test_releases_with_the_same_number_or_author_in_two_logs_all_count(workspace, older, beside_older):
    for log, quantities in ((workspace, (1, 2, 4)), (older, (8, 16, 32))):
        save(log, f"--quantity {quantities[0]} {EARLIER}")
        for pounds in quantities[1:]:
            type_only(log, pounds)
    incident = save(workspace, f"--quantity 64 {EARLIER}")
    others = beside_older(incident, as_standing=False)
    assert sorted(others.values()) == pytest.approx([1, 2, 4, 8, 16, 32])
    assert (others[1], others["incident 1 in older.db"]) == pytest.approx((1, 8))


def test_a_release_is_never_added_to_its_own_copy(workspace, older, beside_older, clock):
    incident = save(workspace, f"--quantity 60 {EARLIER}")
    shutil.copy(workspace.path, older.path)
    clock.wait(minutes=1)
    edit(older, incident, "--quantity 61")
    assert beside_older(incident).total_24h_lb == 60


def test_a_release_voided_in_the_second_that_it_was_copied_stays_void(workspace, older, beside_older):
    mistake = save(workspace, f"--quantity 60 {EARLIER}")
    shutil.copy(workspace.path, older.path)
    workspace.void(mistake.id, "entered twice")
    assert beside_older(save(workspace, f"--quantity 45 {EARLIER}")).total_24h_lb == 45


def test_an_older_log_of_format_1_counts(workspace, older, beside_older):
    shutil.copy(Path(__file__).parents[1] / "fixtures" / "format-1-below" / "incidents.db", older.path)
    others = beside_older(save(workspace, f"--quantity 60 {EARLIER}"), as_standing=False)
    assert others.keys() == {"incident 4 in older.db"}


@pytest.mark.parametrize(
    ("pounds", "expected"),
    [(10, ("below", "below", 20)), (45, ("report", "below", 55)), (95, ("report", "report", 105))],
)
def test_beside_a_damaged_log_a_verdict_still_rises(workspace, older, beside_older, pounds, expected):
    set_site(workspace, 'state_threshold = "50"')
    incident = save(workspace, f"--quantity 10 {EARLIER}")
    save(workspace, f"--quantity {pounds} {EARLIER}")
    older.path.write_bytes(b"not a log" * 1000)
    now = beside_older(incident)
    assert (now.verdict, now.federal_verdict, now.total_24h_lb) == expected


@pytest.mark.parametrize(("pounds", "expected"), [(10, ("report", "below")), (60, ("report", "report"))])
def test_beside_a_damaged_log_neither_verdict_falls(workspace, older, beside_older, pounds, expected):
    set_site(workspace, 'state_threshold = "50"')
    first, second = (save(workspace, f"--quantity {each} {EARLIER}") for each in (45, pounds))
    workspace.void(first.id, "entered twice")
    older.path.write_bytes(b"not a log" * 1000)
    # What it was last seen to be must not outlast the log that it was read from.
    now = beside_older(workspace.incident(second.id))
    assert (now.verdict, now.federal_verdict) == expected


def counted_with(workspace, logs, incident):
    with workspace.log().reading() as store:
        everywhere = Neighbours(store, workspace.site, workspace.now(), {}, logs)
        own = Placed(incident.estimate.profile, workspace.now())
        return DayTotals(own, everywhere.near(own, incident.uid)), everywhere.failure


def test_a_damaged_log_does_not_hide_the_one_after_it(workspace, older, clock):
    damaged = Workspace(workspace.path.with_name("damaged.db"), clock=clock)
    damaged.path.write_bytes(b"not a log" * 1000)
    save(older, f"--quantity 60 {EARLIER}")
    logs = {"damaged.db": damaged.log(), "older.db": older.log()}
    totals, _ = counted_with(workspace, logs, save(workspace, f"--quantity 45 {EARLIER}"))
    assert totals.best.pounds == pytest.approx(105)


def test_a_release_revised_in_two_logs_is_unsettled_whatever_a_third_holds(workspace, older, clock):
    third = Workspace(workspace.path.with_name("third.db"), clock=clock)
    disputed = save(workspace, f"--quantity 10 {EARLIER}")
    shutil.copy(workspace.path, older.path)
    for log, pounds in ((workspace, 11), (older, 12)):
        clock.wait(minutes=1)
        edit(log, disputed, f"--quantity {pounds}")
    save(third, f"--quantity 1 {EARLIER}")
    logs = {"older.db": older.log(), "third.db": third.log()}
    totals, failure = counted_with(workspace, logs, save(workspace, f"--quantity 5 {EARLIER}"))
    assert (totals.high, failure) == (None, None)


def test_a_log_that_fails_between_two_readings_proves_nothing(workspace, older):
    class FailsTheSecondTime:
        readings = 0

        def reading(self):
            self.readings += 1
            if self.readings > 1:
                raise LogError(older.path, "is locked by another program")
            return older.log().reading()

    save(older, f"--quantity 1 {EARLIER}")
    incident = save(workspace, f"--quantity 5 {EARLIER}")
    assert counted_with(workspace, {"older.db": older.log()}, incident)[0].high.pounds == pytest.approx(6)
    totals, failure = counted_with(workspace, {"older.db": FailsTheSecondTime()}, incident)
    assert (totals.high, failure.path) == (None, older.path)

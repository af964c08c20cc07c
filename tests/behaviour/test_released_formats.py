"""What was stored in a released format opens whole. A later version may add keys, and may not lose or change any."""

import json
import shutil
from pathlib import Path

import pytest

from leakest.reports.documents.incident import incident_document
from leakest.reports.render.text import render_text
from leakest.workspace import documents, listing
from leakest.workspace.resuming import resume
from leakest.workspace.workspace import Workspace

FROZEN = Path(__file__).parents[1] / "fixtures"
FORMATS = ("format-1", "format-2")
pytestmark = pytest.mark.usefixtures("exported")


def only_of(name):
    return pytest.mark.parametrize("exported", [name], indirect=True)


@pytest.fixture(params=FORMATS)
def exported(request, tmp_path):
    """The incidents of a format's export, with all its files copied beside the test's log."""
    shutil.copytree(FROZEN / request.param, tmp_path, dirs_exist_ok=True)
    return json.loads((tmp_path / "export.json").read_text(encoding="utf-8"))["incidents"]


def holds(now, then):
    if isinstance(then, dict):
        return all(
            key in now and (key == "checksum" or holds(now[key], value)) for key, value in then.items()
        )
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def test_the_log_is_sound_and_whole_before_and_after_a_save(cli, exported):
    cli("check")
    assert holds(json.loads(cli("export").stdout)["incidents"], exported)
    cli("estimate", "--quantity", 1, "--save")
    cli("check")
    assert holds(json.loads(cli("export").stdout)["incidents"][:-1], exported)


def test_every_incident_can_be_shown_and_written_up(db, exported):
    workspace = Workspace(db)
    for each in exported:
        incident = workspace.incident(each["id"])
        written = [documents.report_document(workspace, incident, kind) for kind in documents.KINDS]
        for document in (incident_document(incident, workspace.site, workspace.now()), *written):
            assert f"ncident {each['id']}" in " ".join(render_text(document, 100).split())


@only_of("format-1")
def test_its_stored_answers_and_trend_can_be_worked_again(cli):
    first, second, third = json.loads(cli("revise", 1, "--rework", "--json").stdout)["revisions"]
    assert third["result"]["pounds"] == pytest.approx(second["result"]["pounds"], rel=0.02)
    assert third["understood"].keys() >= first["understood"].keys()


def test_its_draft_is_recovered(db):
    resume(workspace := Workspace(db))
    assert [summary.location for summary in listing.summaries(workspace, search="never logged")] == [
        "typed and never logged"
    ]


def test_the_export_imports(cli, db, exported):
    db.unlink()
    cli("import", "export.json")
    assert holds(json.loads(cli("export").stdout)["incidents"], exported)


@only_of("format-1")
def test_the_site_file(cli):
    site = json.loads(cli("site", "--json").stdout)["site"]
    assert [len(site[kind]) for kind in ("contact", "room", "equipment", "relief_valve")] == [3, 2, 3, 2]
    assert (site["state_threshold"], site["relief_valve"][1]["capacity"]) == ("50 lb", "56 lb/min")


@only_of("format-1")
def test_the_incident_file(cli, db):
    db.unlink()
    result = json.loads(cli("estimate", "incident.toml", "--json").stdout)
    # The check values: 15 min of the pinhole, 1.5 min of 7.34 lb/min, and the coil.
    assert result["pounds"]["best"] == pytest.approx(15 * 2.88 + 1.5 * 7.34 + 1.19, rel=0.01)


@only_of("format-2")
def test_every_answer_of_format_2_can_be_worked_again(db, exported):
    workspace = Workspace(db)
    for each in exported:
        sheet = workspace.incident(each["id"]).sheet
        assert workspace.assess(sheet).problems == {}
    assert workspace.incident(1).sheet.trends["pressure_log"].flaws


@only_of("format-2")
def test_the_keys_that_came_with_format_2(cli, db):
    site = json.loads(cli("site", "--json").stdout)["site"]
    assert (len(site["neighbour"]), site["relief_valve"][2]["count"], site["psm"]) == (3, "2", "yes")
    db.unlink()
    result = json.loads(cli("estimate", "incident.toml", "--json").stdout)
    # The check values: 2 min of 37.9 lb/min, and the coil.
    assert result["pounds"]["best"] == pytest.approx(2 * 37.9 + 1.19, rel=0.01)
    assert result["downwind"]["footprint"]["toward_deg"] == 45

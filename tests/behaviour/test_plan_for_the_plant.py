"""`leakest plan plume`, `program` and `review`, and the duties that follow the program level."""

import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader
from pytest import approx

from leakest.compliance.duties import duties
from leakest.errors import InputError
from leakest.files.incident_file import Entry
from leakest.workspace.entering import entered, revise
from leakest.workspace.workspace import Workspace
from tests.duties import BIG, set_site
from tests.planning import plan, printed

REMOTE = "program --quantity 12000lb --nearest-public 5mi"
NO_HARM = dict.fromkeys(("offsite_deaths", "offsite_hospitalized", "offsite_treated", "environment"), "none")
EXAMPLE_SITE = Path(__file__).parents[2] / "docs" / "examples" / "site.toml"


def log(db, **answers):
    """Planning goes by today's date, so these are logged by the real clock."""
    workspace = Workspace(db)
    sheet = entered(
        workspace, workspace.new_sheet(), Entry({"quantity": "50", "start": "30 days ago"} | answers)
    )
    return workspace, workspace.save(sheet, "test").incident


def test_the_plume_gives_a_concentration_for_each_distance():
    flags = "plume --rate 0.1kg/s --stability D --height 0 --distance 500m --distance 100ft"
    far, near = plan(f"{flags} --wind-speed 5m/s")["concentrations"]
    assert (far["distance_m"], near["distance_m"]) == (500, 30.48)
    # 0.1 kg/s × 0.998 / (pi × 3.928 m/s × 39.04 m × 22.68 m), at 0.708 mg/m³ a ppm.
    assert far["ppm"] == approx(12.9, rel=0.005)
    assert plan(f"{flags} --wind-speed 3.928m/s --wind-height 2m")["concentrations"][0]["ppm"] == approx(
        12.9, rel=0.005
    )


def test_a_dense_plume_has_no_concentration_close_in():
    result = plan("plume --rate 5000 --state liquid --wind-speed 10 --distance 30m --distance 1km")
    near, far = result["concentrations"]
    assert near["ppm"] is None
    assert far["ppm"] > 200


def test_the_plume_names_the_neighbours_and_says_when_it_is_calm(db):
    shutil.copy(EXAMPLE_SITE, db.parent)
    assert [
        each["name"] for each in plan("plume --rate 10 --wind-speed 5 --wind-direction N")["neighbours"]
    ] == ["Maple Street homes"]
    assert "no direction" in printed("plume --rate 10 --wind-speed 0 --wind-direction N")


@pytest.mark.parametrize(
    ("line", "field"),
    [
        ("plume --wind-speed 5", "rate"),
        ("plume --rate 5", "wind_speed"),
        ("plume --rate 5 --wind-speed 400", "wind_speed"),
        ("plume --rate 5 --wind-speed 5 --stability Q", "stability"),
        ("plume --rate 5 --wind-speed 5 --wind-height 1mm", "wind-height"),
        ("plume --rate 5 --wind-speed 5 --height -1", "height"),
        ("plume --rate 5 --wind-speed 5 --distance 50km", "distance"),
        ("program", "quantity"),
        ("program --quantity 20000", "nearest_public"),
        ("program --quantity 20000 --nearest-public 1mi --largest-vessel 30000", "largest_vessel"),
        ("review --substance tea", "substance"),
        ("review -o review.doc", "output"),
    ],
)
def test_bad_input_names_the_field(line, field):
    with pytest.raises(InputError) as refusal:
        printed(line)
    assert refusal.value.field == field


@pytest.mark.parametrize(
    ("flags", "level"),
    [
        ("--quantity 10000lb --nearest-public 100ft --psm", None),
        ("--quantity 10001lb --nearest-public 0.5mi --psm", 3),
        ("--quantity 10001lb --nearest-public 0.5mi", 2),
        ("--quantity 12000lb --nearest-public 5mi --psm", 1),
        # EPA's example: 5,000 lb reaches 1.3 miles over open country, and 0.9 in a town.
        ("--quantity 12000lb --largest-vessel 5000lb --nearest-public 1.3mi --psm", 3),
        ("--quantity 12000lb --largest-vessel 5000lb --nearest-public 1.31mi --psm", 1),
        ("--quantity 12000lb --largest-vessel 5000lb --nearest-public 1mi --terrain urban", 1),
        ("--substance chlorine --quantity 4000lb --nearest-public 1mi --psm", 3),
        ("--substance aqueous-ammonia --quantity 60000lb", None),
    ],
)
def test_the_program_level(flags, level):
    assert plan(f"program {flags}")["program"] == level


def test_the_site_file_holds_the_facts_and_a_flag_overrules_it(workspace):
    set_site(workspace, 'total_charge = "12000 lb"\nnearest_public = "5 mi"\npsm = true')
    levels = [
        plan(f"program {flags}")["program"]
        for flags in ("", "--nearest-public 1mi", "--nearest-public 1mi --no-psm")
    ]
    assert levels == [1, 3, 2]
    set_site(
        workspace,
        'total_charge = "12000 lb"\nnaics = "325311"\n[[neighbour]]\nname = "Farm"\ndistance = "1 mi"',
    )
    assert plan("program")["program"] == 3


@pytest.mark.parametrize(
    ("answers", "level"),
    [
        ({"offsite_treated": "1"}, 2),
        ({"offsite_deaths": "1"}, 2),
        ({"environment": "fish"}, 2),
        (NO_HARM | {"evacuated": "200", "worker_injuries": "3", "offsite_damage": "5000"}, 1),
        ({"offsite_treated": "1", "history": "exclude", "history_reason": "counsel's advice"}, 2),
        ({"offsite_treated": "1", "start": "2015-01-01"}, 1),
        ({"offsite_treated": "1", "drill": "yes"}, 1),
    ],
)
def test_only_harm_off_site_within_five_years_rules_out_program_1(db, answers, level):
    log(db, **answers)
    result = plan(REMOTE)
    assert result["program"] == level
    assert any("Incident 1" in reason for reason in result["reasons"]) == (level != 1)


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({}, "whether incident 1 did"),
        ({"offsite_impacts": "yes", "evacuated": "20"}, "whether incident 1 did"),
        ({"history": "exclude", "history_reason": "too small"}, "whether incident 1 did"),
        (NO_HARM | {"environment_other": "unknown"}, "whether incident 1 did"),
        (
            {"offsite_impacts": "no", "quantity": "500", "start": "1 hour ago", "ongoing": "yes"},
            "still leaking",
        ),
    ],
)
def test_program_1_is_not_shown_while_harm_off_site_is_in_doubt(db, answers, words):
    workspace, incident = log(db, **answers)
    result = plan(REMOTE)
    assert result["program"] == 2
    assert [reason for reason in result["reasons"] if words in reason]
    settled = NO_HARM | {"environment_other": "", "ongoing": "no"}
    revise(workspace, incident.id, Entry(settled), "known now")
    assert plan(REMOTE)["program"] == 1


@pytest.mark.parametrize(
    ("flags", "level"),
    [
        ("--quantity 8000-11000lb --nearest-public 100ft", 2),
        # 5,000 lb reaches 1.3 miles, so the middle of each of these ranges would be Program 1.
        ("--quantity 12000lb --largest-vessel 5000lb --nearest-public 1-3mi", 2),
        ("--quantity 12000lb --largest-vessel 1000-5000lb --nearest-public 1.25mi", 2),
        ("--quantity 5000-9000lb", None),
    ],
)
def test_a_range_is_taken_at_its_cautious_end(flags, level):
    result = plan(f"program {flags}")
    assert result["program"] == level
    assert len([reason for reason in result["reasons"] if "to be cautious" in reason]) == 1


def test_a_range_in_the_site_file_is_among_the_reasons(workspace):
    set_site(workspace, 'total_charge = "9000-12000 lb"\nnearest_public = "1-9 mi"')
    result = plan("program")
    assert (result["program"], result["regulated_lb"], result["nearest_public_miles"]) == (2, 12000, 1)
    assert len([reason for reason in result["reasons"] if "to be cautious" in reason]) == 2


@pytest.mark.parametrize(
    ("facts", "rule"),
    [
        ("total_charge = 5000", "29 CFR 1910.119(m)"),
        ("total_charge = 5000\npsm = false", None),
        ("total_charge = 5000\npsm = true", "29 CFR 1910.119(m)"),
        ("total_charge = 20000\npsm = true", "40 CFR 68.81"),
        ("total_charge = 20000\npsm = false", "40 CFR 68.60"),
        ('total_charge = 20000\npsm = true\nnearest_public = "9 mi"', "29 CFR 1910.119(m)"),
    ],
)
def test_the_investigation_follows_the_sites_facts(workspace, work, facts, rule):
    set_site(workspace, facts)
    assert {duty.key: duty.rule for duty in duties(work(BIG, save=True), workspace.site)}.get(
        "investigation"
    ) == rule


def test_harm_off_site_ends_program_1(workspace, work):
    set_site(workspace, 'total_charge = 20000\npsm = false\nnearest_public = "9 mi"')
    on_site, off_site = (
        {duty.key: duty.label for duty in duties(work(BIG | {name: 1}, save=True), workspace.site)}
        for name in ("worker_injuries", "offsite_treated")
    )
    assert ("program" in on_site, "program" in off_site) == (False, True)
    assert "Program 1" in on_site["investigation"]
    assert "Program 1" not in off_site["investigation"]


def review(tmp_path, flags=""):
    path = tmp_path / "review.xlsx"
    printed(f"review {flags} -o {shlex.quote(str(path))}")
    return openpyxl.load_workbook(path)


def text_of(sheet):
    return " ".join(str(value) for row in sheet.values for value in row if value)


def test_the_review_opens_with_the_incidents_and_their_open_recommendations(db, tmp_path):
    log(db, recommendations="=1+1 guard the line", start="2015-01-01")
    log(db, recommendations="Replace the seal", changes="improved equipment")
    log(db, recommendations="Only a drill", drill="yes")
    workspace, mistake = log(db, recommendations="Entered twice")
    workspace.void(mistake.id, "twice")
    book = review(tmp_path)
    assert book.sheetnames == ["Incidents", "Team", "What-if", "Checklist", "HAZOP", "Actions"]
    first, second, blank = list(book["Incidents"].iter_rows(min_row=5))[:3]
    assert (first[4].value, first[4].data_type, first[5].value[:4]) == ("=1+1 guard the line", "s", "OPEN")
    assert (second[4].value, blank[0].value) == ("Replace the seal", None)
    assert actions(book) == {
        "=1+1 guard the line": None,
        "Replace the seal": "Check whether this change closed it: improved equipment",
    }


def actions(book):
    return {row[1]: row[4] for row in book["Actions"].iter_rows(min_row=5, values_only=True) if row[1]}


def test_no_recommendation_is_lost_to_a_revision_or_closed_by_an_earlier_change(db, tmp_path):
    workspace, incident = log(db, recommendations="Guard the line", changes="improved equipment")
    for text in ("Train the crew", "Train the crew. Add an alarm."):
        revise(workspace, incident.id, Entry({"recommendations": text}), "more found")
    log(db, recommendations="Label the valve", changes_other="N/A")
    assert actions(review(tmp_path)) == {
        "Train the crew. Add an alarm.": None,
        "Label the valve": None,
        "Guard the line (revision 1, since typed over)": "Check whether this change closed it: improved equipment",
    }


def test_imported_recommendations_are_listed_whatever_the_plant_called_them(cli, tmp_path):
    (tmp_path / "past.csv").write_text(
        "Date,Pounds,Recommendations,Corrective action,Corrective action due\n"
        "2024-03-01,20,Guard the line,Replace the hose,2024-05-01\n"
    )
    cli("import", "past.csv")
    assert list(actions(review(tmp_path))) == [
        "Guard the line",
        "Replace the hose (imported as 'Corrective action')",
    ]


@pytest.mark.parametrize("substance", ["chlorine", "so2"])
def test_another_substances_review_does_not_pass_off_the_ammonia_plant_as_its_own(db, tmp_path, substance):
    shutil.copy(EXAMPLE_SITE, db.parent)
    log(db, recommendations="Guard the line")
    book = review(tmp_path, f"--substance {substance}")
    assert "High-pressure receiver" not in " ".join(map(text_of, book))
    assert book["Incidents"]["C5"].value.startswith("Anhydrous ammonia, not ")
    assert list(actions(book)) == ["For the ammonia system: Guard the line"]


def test_the_review_covers_the_sites_equipment(db, tmp_path):
    shutil.copy(EXAMPLE_SITE, db.parent)
    book = review(tmp_path)
    for name in ("What-if", "Checklist", "HAZOP"):
        assert "HPR, High-pressure receiver" in text_of(book[name])
    shut_in = [row[1][:4] for row in book["What-if"].values if row[2] and "full of liquid" in row[2]]
    assert shut_in == ["HPR,", "LP-1"]


@pytest.mark.parametrize(
    ("substance", "own"),
    [
        ("ammonia", "defrost"),
        ("chlorine", "pigtail"),
        ("so2", "pigtail"),
        ("aqueous-ammonia", "solution"),
        ("methane", "flare"),
    ],
)
def test_each_substance_has_its_own_questions(tmp_path, substance, own):
    text = " ".join(map(text_of, review(tmp_path, f"--substance {substance}")))
    assert [word for word in ("defrost", "pigtail", "flare") if word in text and word != own] == []
    assert own in text


def test_a_workbook_that_was_filled_in_is_never_written_over(tmp_path):
    book = review(tmp_path)
    book["Team"]["B5"] = "A day's work"
    book.save(tmp_path / "review.xlsx")
    review(tmp_path)
    assert openpyxl.load_workbook(tmp_path / "review-earlier-1.xlsx")["Team"]["B5"].value == "A day's work"


def test_the_review_as_a_pdf(db, tmp_path):
    log(db, recommendations="Guard <b>the</b> line")
    printed(f"review -o {shlex.quote(str(tmp_path / 'review.pdf'))}")
    first, *rest = PdfReader(tmp_path / "review.pdf").pages
    assert first.mediabox.width > first.mediabox.height
    assert "Guard <b>the</b>" in first.extract_text()
    assert any("HAZOP" in page.extract_text() for page in rest)

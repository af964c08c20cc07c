"""The site's lists from a plant's own spreadsheets."""

import json

import pytest
from openpyxl import Workbook

from leakest.errors import InputError
from leakest.files.site import sheet_tables
from leakest.questions.items import COUNT, Item
from leakest.questions.kinds import LINE
from leakest.site.items import SITE_LISTS
from leakest.workspace.site_import import import_site

SITE = """\
# Ask the chief engineer before changing this.
name = "Ice House"

[[relief_valve]]
tag = "PRV-12"  # On the roof
description = "Surge drum"
slope = "0.1753"
set_pressure = "150"  # Stamped

# The only room so far
[[room]]
tag = "ENGINE"
description = "Engine room"
volume = "100x50x20"
"""


@pytest.fixture
def bring(workspace, tmp_path):
    workspace.site_path.write_text(SITE, encoding="utf-8")

    def run(*lines, name="list.csv", **options):
        (tmp_path / name).write_text("\n".join(lines), encoding="utf-8")
        return import_site(workspace, tmp_path / name, **options)

    return run


def entry(workspace, kind, tag):
    assert workspace.site.warnings == ()
    (found,) = (each for each in workspace.site.lists[kind] if each["tag"] == tag)
    return {name: text for name, text in found.items() if name != "tag"}


def actions(imported):
    return [(row.tag, row.action) for row in imported.rows]


def test_a_workbook_with_a_tab_for_each_list(workspace, tmp_path):
    tabs = {
        "Read me": ["Kept by the chief engineer"],
        "Vessels": [
            "Ammonia inventory",
            "Equip. No.,Location,Phase,Op. Temp (°C),Charge (lbs),Max inventory (kg),MAWP (psig)",
            "V-1,Engine Room,liquid,30,3000,2500,250",
            "Total,,,,3000,2500",
        ],
        "Sheet2": [
            "Room No.,Room Name,Length (m),Width (m),Ceiling height (m),Emergency ventilation (ACH)",
            "101,Engine room,30.48,15.24,6.096,30",
        ],
        "PRVs": [
            "#,Relief Valve Tag,Protects,Set Pressure,Capacity,Required capacity,Discharges to",
            ",,,(barg),(SCFM)",
            "HIGH SIDE",
            "1,PRV-1,V-1,17.2,413,300,engine room",
        ],
    }
    book = Workbook()
    for title, rows in tabs.items():
        tab = book.create_sheet(title)
        for row in rows:
            tab.append(row.split(","))
    book.save(tmp_path / "plant.xlsx")
    imported = import_site(workspace, tmp_path / "plant.xlsx")
    assert [
        entry(workspace, *each) for each in (("equipment", "V-1"), ("room", "101"), ("relief_valve", "PRV-1"))
    ] == [
        {"state": "liquid", "temperature": "30 C", "inventory": "2500 kg", "room": "101"},
        {"description": "Engine room", "volume": "100x50x20 ft", "emergency_ventilation": "30 ach"},
        {"description": "V-1", "capacity": "413 scfm", "set_pressure": "17.2 barg", "vents_to": "101"},
    ]
    assert all(
        words in " ".join(imported.notes) for words in ("MAWP", "Required capacity", "Read me", "HIGH SIDE")
    )
    assert workspace.site.matching("prv1")[0].answers["room"] == "100x50x20 ft"


def test_it_updates_by_tag_and_keeps_comments_and_other_entries(workspace, bring):
    lines = "Valve,Description,Set point (psig)", "prv 12,,250", "PRV-1-2,Oil pot,150"
    planned = bring(*lines, dry_run=True)
    assert workspace.site_path.read_text(encoding="utf-8") == SITE
    assert (planned.rows[0].values, planned.rows[0].before) == (
        {"set_pressure": "250 psig"},
        {"set_pressure": "150"},
    )
    assert bring(*lines).rows == planned.rows
    assert actions(planned) == [("prv 12", "changed"), ("PRV-1-2", "added")]
    text = workspace.site_path.read_text(encoding="utf-8")
    assert set(SITE.replace('"150"', '"250 psig"').splitlines()) <= set(text.splitlines())
    assert "# The only room so far\n[[room]]" in text
    assert [each["tag"] for each in workspace.site.lists["relief_valve"]] == ["PRV-12", "PRV-1-2"]
    assert bring(*lines).counts["unchanged"] == 2
    assert workspace.site_path.read_text(encoding="utf-8") == text


def test_another_spelling_of_a_value_is_no_change(bring):
    assert actions(bring("Tag,Set pressure", "PRV-12,150 psig")) == [("PRV-12", "unchanged")]


def test_a_bad_row_changes_nothing_and_the_rest_go_in(workspace, bring):
    imported = bring(
        "Tag,Description,Set pressure,Capacity",
        "PRV-12,Renamed,two fifty,",
        "PRV-2,Pot,,30",
        ",Pot,150,",
        "PRV-3,Pot,150,",
        "PRV-3,Pot,250,",
        "PRV-4,Pot,2,150,30",
        "PRV-5,Pot,150,n/a",
    )
    causes = ["Set pressure: cannot read", "needs the set pressure", "no tag", "row 6", "row 5", "more cells"]
    assert [(row.action, cause in row.remark) for row, cause in zip(imported.rows, causes, strict=False)] == [
        ("refused", True)
    ] * 6
    assert [each["description"] for each in workspace.site.lists["relief_valve"]] == ["Surge drum", "Pot"]


@pytest.mark.parametrize(
    ("header", "row", "kind", "expected"),
    [
        (
            "Room,Volume (m³),Exhaust m3/h",
            "A,2800,9000",
            "room",
            {"volume": "2800 m3", "ventilation": "9000 m3/h"},
        ),
        ("Room,Size (m)", "A,30x15x6", "room", {"volume": "30x15x6 m"}),
        ("Room,Area (sq ft),Height", "A,5000,20", "room", {"volume": "100000 ft3"}),
        (
            "Tag,Operating pressure (psia),Charge",
            "A,30,5 kg",
            "equipment",
            {"pressure": "30 psia", "inventory": "5 kg"},
        ),
        ("Tag;Setting [bar]", "A;17,2", "relief_valve", {"set_pressure": "17,2 bar"}),
        (
            "SRV ID,Set,Capacity,Units",
            "A,250,413,SCFM",
            "relief_valve",
            {"capacity": "413 scfm", "set_pressure": "250"},
        ),
        ("tag,slope,vents_to", "A,0.2,roof", "relief_valve", {"slope": "0.2", "vents_to": "roof"}),
    ],
)
def test_usual_headings_and_units(workspace, bring, header, row, kind, expected):
    bring(header, row)
    assert entry(workspace, kind, "A") == expected


def test_one_list_of_everything(workspace, bring):
    imported = bring(
        "Type,Tag,Pressure,Volume,Room", "Receiver,V-1,160,50,COLD", "PRV,P-1,250,,", "Room,COLD,,9000,"
    )
    assert [row.list for row in imported.rows] == ["equipment", "relief_valve", "room"]
    assert entry(workspace, "equipment", "V-1") == {"pressure": "160", "room": "COLD"}


def test_lists_one_under_another(bring):
    imported = bring(
        "Rooms", "Tag,Description", "COLD,Freezer", "Relief valves", "Tag,Description", "P-1,Pot"
    )
    assert [(row.list, row.tag) for row in imported.rows] == [("room", "COLD"), ("relief_valve", "P-1")]


def test_it_asks_which_list_when_nothing_says(bring):
    lines = "Tag,Pressure", "A,150"
    with pytest.raises(InputError, match="--list"):
        bring(*lines)
    assert bring(*lines, list_name="equipment").rows[0].list == "equipment"
    assert bring(*lines, name="relief valves.csv").rows[0].list == "relief_valve"


def test_an_unknown_room_is_said_and_leaves_no_fault_in_the_site_file(workspace, bring):
    imported = bring("Equipment ID,Location,Charge", "V-1,Penthouse,40", "V-2,Roof,40")
    assert ["no room 'Penthouse'" in row.remark for row in imported.rows] == [True, False]
    assert entry(workspace, "equipment", "V-1") == entry(workspace, "equipment", "V-2") == {"inventory": "40"}


def test_a_capacity_that_the_slope_overrules_is_pointed_out(bring):
    assert "slope" in bring("Tag,Capacity", "PRV-12,90").rows[0].remark


def test_map_names_a_column_and_never_guesses_its_unit(workspace, bring):
    lines = "Nr,Druck (kg/cm2)", "A,17"
    fields = {"nr": "tag", "Druck (kg/cm2)": "set_pressure"}
    assert actions(bring(*lines, fields=fields)) == [("A", "refused")]
    bring(*lines, fields=fields | {"Druck (kg/cm2)": "set_pressure barg"})
    assert entry(workspace, "relief_valve", "A") == {"set_pressure": "17 barg"}
    with pytest.raises(InputError, match="'colour' is not a field"):
        bring(*lines, fields={"Nr": "colour"})


def test_keys_that_a_list_gains_are_read(workspace, bring, monkeypatch):
    gained = {"make": LINE, "model": LINE, "count": COUNT, "seat_material": LINE}
    items = {name: Item(name, name, kind, "") for name, kind in gained.items()}
    items |= {item.name: item for item in SITE_LISTS["relief_valve"]}
    monkeypatch.setitem(
        SITE_LISTS, "relief_valve", tuple(sorted(items.values(), key=lambda item: item.name != "tag"))
    )
    bring("PRV #,Mfr.,Model No.,Qty,Seat material", "A,Hansen,H5600,2,PTFE")
    assert entry(workspace, "relief_valve", "A") == {
        "make": "Hansen",
        "model": "H5600",
        "count": "2",
        "seat_material": "PTFE",
    }


def test_a_site_file_that_cannot_be_parsed_is_not_written_over(workspace, bring):
    workspace.site_path.write_text("name = Ice House", encoding="utf-8")
    with pytest.raises(InputError, match="needs quotes"):
        bring("Tag,Set pressure", "A,150")
    assert workspace.site_path.read_text(encoding="utf-8") == "name = Ice House"


def test_the_limit(bring, monkeypatch):
    monkeypatch.setattr(sheet_tables, "MOST_ROWS", 1)
    with pytest.raises(InputError, match="limit of 1 rows"):
        bring("Tag,Set pressure", "A,150", "B,150")


def test_the_command(cli, tmp_path):
    (tmp_path / "list.csv").write_text("Tag,Lifts\nA,150\nB,high", encoding="utf-8")
    command = "site", "--import", "list.csv", "--map", "Lifts=set_pressure"
    shown = json.loads(cli(*command, "--dry-run", "--json", expect=2).stdout)
    assert (shown["added"], shown["refused"], (tmp_path / "site.toml").exists()) == (1, 1, False)
    assert "cannot read 'high'" in cli(*command, expect=2).stdout
    assert 'tag = "A"' in (tmp_path / "site.toml").read_text(encoding="utf-8")


def test_a_unit_that_only_the_title_gives_is_asked_about(workspace, bring):
    lines = ["All pressures in barg", "PRV No.,Set pressure,Capacity (lb/min)", "PRV-31,17.2,45"]
    with pytest.raises(InputError, match="Set pressure=set_pressure barg"):
        bring(*lines)
    bring(*lines, fields={"Set pressure": "set_pressure barg"})
    assert entry(workspace, "relief_valve", "PRV-31")["set_pressure"] == "17.2 barg"


def test_the_unit_of_one_side_of_a_room_is_that_of_the_others(workspace, bring):
    bring("Room,Length (m),Width,Height", "Freezer,30.48,15.24,6.096")
    assert entry(workspace, "room", "Freezer")["volume"] == "100x50x20 ft"


def test_a_ditto_mark_repeats_the_cell_above(workspace, bring):
    bring("PRV No.,Set pressure (psig),Capacity (lb/min)", "PRV-31,250,45", "PRV-32,'',9", "PRV-33,same,9")
    assert entry(workspace, "relief_valve", "PRV-33")["set_pressure"] == "250 psig"

"""The day's weather in an incident: the distance, the neighbours, and a reading downwind."""

import json
from dataclasses import replace
from io import BytesIO

import pytest
from pypdf import PdfReader
from pytest import approx

import leakest
from leakest.compliance.calls import neighbours_downwind
from leakest.compliance.script import script
from leakest.estimating.new_weather import is_only_new_weather, with_new_weather
from leakest.estimating.result import estimate_from_dict
from leakest.incidents.changes import changes
from leakest.reports.documents.footprint import footprint_lines
from leakest.reports.documents.history import history_table
from leakest.reports.documents.incident import calls_document
from leakest.reports.render.pdf import render_pdf
from leakest.reports.render.text import render_text
from leakest.workspace.documents import report_document
from leakest.workspace.history import history_of
from leakest.workspace.resuming import reopen
from tests.duties import change, set_site

PINHOLE = {"state": "vapor", "hole": "5/32", "pressure": 155, "duration": 13}
SPRAY = {"state": "liquid", "hole": "1/4", "pressure": 160, "duration": 10}
BREEZE = {"wind_speed": 7, "wind_direction": "SW", "sky": "overcast"}
FENCE = {"downwind_ppm": 20, "downwind_distance": 580, "wind_speed": 7, "stability": "D"}
# By hand: 20 ppm × 0.708 mg/m³ × pi × 2.458 m/s × 14.02 m × 9.43 m / 0.987.
FENCE_LB_PER_MIN = 1.937
NEIGHBOURS = "".join(
    f'[[neighbour]]\nname = "{name}"\ndistance = "{distance}"\nbearing = "{bearing}"\nphone = "555-010{number}"\n'
    for number, (name, distance, bearing) in enumerate(
        [
            ("School", "900 ft", "NE"),
            ("Homes", "200 m", "185"),
            ("Far farm", "5 mi", "ENE"),
            ("Mill", "400", "west"),
        ]
    )
)


def reach(estimate, level="endpoint"):
    return estimate.downwind.footprint.zone(level)


def names(neighbours):
    return [neighbour.name for neighbour in neighbours]


def test_without_a_wind_only_epas_tables_answer(work):
    plain, with_sky = work(SPRAY).downwind, work(SPRAY | {"sky": "clear night"}).downwind
    assert plain == with_sky
    assert plain.footprint is None
    assert "in typical weather" in plain.summary[0]
    assert "100 ft" in plain.spoken


def test_the_weather_moves_the_distance_and_nothing_about_the_pounds(work):
    plain, night = work(PINHOLE), work(PINHOLE | {"wind_speed": 4, "sky": "clear night"})
    day = work(PINHOLE | {"wind_speed": 12, "sky": "sunny"})
    assert (night.downwind.footprint.stability, day.downwind.footprint.stability) == ("F", "D")
    assert reach(night).reach_m > 4 * reach(day).reach_m
    assert (night.verdict, night.pounds, night.next_steps) == (plain.verdict, plain.pounds, plain.next_steps)


def test_the_spoken_sentence_has_the_direction_the_isolation_and_the_caution(work):
    spoken = work(SPRAY | BREEZE).downwind.spoken
    for words in ("from the southwest at 7 mph", "to the northeast", "100 ft", "not an evacuation order"):
        assert words in spoken


@pytest.mark.parametrize(
    ("typed", "understood"),
    [
        ("calm", "0 mph"),
        ("8 kts", "8 knots"),
        ("4 m/s", "4 m/s"),
        ("3 k", "3 knots"),
        ("18 km/h", "5 m/s"),
        ("5-10", "5 to 10 mph"),
        ("The leaves are rustling", "4 to 7 mph"),
        ("flag is flapping", "13 to 18 mph"),
        ("flag extended", "8 to 12 mph"),
        ("small trees swaying", "19 to 24 mph"),
        ("smoke drifting", "1 to 3 mph"),
        ("large branches moving", "25 to 31 mph"),
        ("flag stirring", "4 to 7 mph"),
        ("gusty", "8 to 24 mph"),
        ("light winds", "1 to 7 mph"),
        ("no wind", "0 mph"),
        ("10 mph wind", "10 mph"),
        ("under 5", "0 to 5 mph"),
        ("10 gusting 20", "10 mph, gusting to 20"),
        ("5-15 nne gusting 25", "5 to 15 mph, gusting to 25, from NNE"),
        ("10G20kt", "10 knots, gusting to 20"),
        ("5-10 knots with gusts up to 25", "5 to 10 knots, gusting to 25"),
        ("NW 10", "10 mph, from NW"),
        ("4 m/s from the south", "4 m/s, from S"),
        ("out of the northwest at 10, gusts to 20", "10 mph, gusting to 20, from NW"),
        ("270 at 10", "10 mph, from W"),
        ("light and variable", "1 to 7 mph, variable"),
    ],
)
def test_winds_as_people_give_them(typed, understood):
    assert leakest.estimate(wind_speed=typed).understood["wind_speed"] == understood


@pytest.mark.parametrize(
    "typed", ["sw", "southwest", "South-West", "from the SW", "225", "225°", "southwesterly"]
)
def test_directions_as_people_give_them(typed):
    assert leakest.estimate(**SPRAY, wind_speed=7, wind_direction=typed).downwind.footprint.toward_deg == 45


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("wind_speed", "-5"),
        ("wind_speed", "500"),
        ("wind_speed", "90 m/s"),
        ("wind_speed", "fairly"),
        ("wind_speed", "out of the northwest"),
        ("wind_speed", "20 gusting 10"),
        ("wind_speed", "10 gusting 400"),
        ("wind_direction", "NW 10"),
        ("wind_direction", "400"),
        ("wind_direction", "toward NE"),
        ("stability", "G"),
        ("sky", "clear"),
        ("air_temperature", "300F"),
        ("release_height", "-3"),
        ("downwind_distance", "0"),
    ],
)
def test_impossible_weather_names_the_field(name, typed):
    with pytest.raises(leakest.InputError) as refusal:
        leakest.estimate(**PINHOLE, **{name: typed})
    assert refusal.value.field == name


def test_bad_weather_on_the_screen_does_not_hold_up_the_verdict(workspace, work):
    estimate = work(PINHOLE | {"wind_speed": "fairly"})
    assert (estimate.verdict, list(estimate.problems)) == ("below", ["wind_speed"])
    set_site(workspace, 'units = "SI"')
    assert work(PINHOLE | BREEZE | {"release_height": 9}).verdict == "below"


def test_the_record_of_a_logged_incident_takes_any_wind_with_a_warning(workspace, work):
    incident = change(workspace, work(PINHOLE, save=True), wind_speed="500")
    assert incident.record.echoes["wind_speed"] == "500 mph"
    assert incident.estimate.downwind.footprint is None
    assert [warning for warning in incident.estimate.warnings if warning.startswith("Wind speed is over 150")]


def test_a_class_that_does_not_go_with_the_wind_is_used_with_a_warning(work):
    estimate = work(PINHOLE | {"wind_speed": 30, "stability": "F"})
    assert estimate.downwind.footprint.stability == "F"
    assert [warning for warning in estimate.warnings if "Stability class" in warning]


def test_only_flashing_liquid_is_dense_and_it_gets_no_credit_for_height(work):
    assert work(PINHOLE | BREEZE).downwind.footprint.model == "gaussian"
    low, high = (work(SPRAY | BREEZE | {"release_height": feet}) for feet in (0, 40))
    assert low.downwind.footprint.model == "britter-mcquaid"
    assert reach(low).reach_m == reach(high).reach_m


def test_a_vent_lifts_vapor_clear_but_the_range_allows_for_its_coming_down(workspace, work):
    ground, vent = (reach(work(PINHOLE | BREEZE | {"release_height": feet})) for feet in (0, 40))
    assert vent.reach_m == 0 < ground.reach_m
    assert vent.high_m == ground.high_m
    set_site(workspace, '[[relief_valve]]\ntag = "PRV"\nvent_height = "35 ft"')
    assert workspace.site.presets()[0].answers["release_height"] == "35 ft"


def test_a_building_and_a_short_release_each_shorten_it(work):
    outdoors = reach(work(SPRAY | BREEZE)).reach_m
    assert reach(work(SPRAY | BREEZE | {"room": "100x50x20", "ventilation": "5 ach"})).reach_m < outdoors / 2
    assert reach(work(SPRAY | BREEZE | {"duration": "5 s"})).reach_m < outdoors / 1.5
    assert reach(work(SPRAY | BREEZE | {"duration": "5 s", "ongoing": "yes"})).reach_m == outdoors


def test_the_aegls_are_those_of_the_time_of_exposure(work):
    assert [reach(work(PINHOLE | BREEZE | {"duration": each}), "aegl-3").ppm for each in (5, 45, 600)] == [
        2700,
        1100,
        390,
    ]


@pytest.mark.parametrize(
    ("weather", "named"),
    [
        (BREEZE, ["School", "Far farm"]),
        (BREEZE | {"wind_direction": "350"}, ["Homes"]),
        (BREEZE | {"wind_direction": "NW"}, []),
        ({"wind_direction": "E"}, ["Mill"]),
        (BREEZE | {"wind_speed": "calm"}, ["Mill", "Homes", "School"]),
        (BREEZE | {"wind_direction": "variable"}, ["Mill", "Homes", "School"]),
    ],
)
def test_the_neighbours_downwind_are_named(workspace, work, weather, named):
    set_site(workspace, NEIGHBOURS)
    incident = work(SPRAY | weather, save=True)
    assert names(incident.estimate.downwind.neighbours) == named
    calls = render_text(calls_document(incident, workspace.site, workspace.now()), 200)
    assert {name for name in ("School", "Homes", "Far farm", "Mill") if name in calls} == set(named)


def test_a_calm_has_no_direction(work):
    downwind = work(SPRAY | BREEZE | {"wind_speed": "calm"}).downwind
    assert downwind.footprint.toward_deg is None
    assert "no direction" in downwind.spoken


def test_the_calls_name_neighbours_before_there_is_a_rate_and_from_todays_site_file(workspace, work):
    incident = work({"location": "roof"} | BREEZE, save=True)
    set_site(workspace, NEIGHBOURS + '[[neighbour]]\nname = "No bearing"')
    assert names(neighbours_downwind(incident, workspace.site)) == ["No bearing", "School", "Far farm"]


@pytest.mark.parametrize(("wind", "east", "north"), [("SW", 1, 1), ("NW", 1, -1), ("SE", -1, 1)])
def test_the_map_lies_downwind_with_north_up(workspace, work, wind, east, north):
    set_site(workspace, NEIGHBOURS)
    lines = footprint_lines(work(SPRAY | BREEZE | {"wind_direction": wind}).downwind, 78, 20)
    cells = [(x, -y, mark) for y, line in enumerate(lines[1:-1]) for x, mark in enumerate(line.split("|")[1])]
    ((x0, y0, _),) = (cell for cell in cells if cell[2] == "X")
    plume = [(x - x0, y - y0) for x, y, mark in cells if mark == "o"]
    assert sum(x for x, _ in plume) * east > 0
    assert sum(y for _, y in plume) * north > 0
    assert "School" in "\n".join(lines)


def test_the_footprint_is_stored_and_drawn_in_the_calculation(workspace, work):
    set_site(workspace, NEIGHBOURS)
    incident = workspace.incident(work(SPRAY | BREEZE, save=True).id)
    assert (
        estimate_from_dict(json.loads(json.dumps(incident.estimate.to_dict()))).downwind
        == work(SPRAY | BREEZE).downwind
    )
    pdf = PdfReader(BytesIO(render_pdf(report_document(workspace, incident, "calculation"))))
    text = " ".join(page.extract_text() for page in pdf.pages)
    for words in ("isolate 100 ft", "Far farm (off the map)", "Workbook on the"):
        assert words in text


def test_the_weather_typed_once_reaches_the_rmp_record(workspace, work):
    weather = {"wind_speed": "leaves rustle", "wind_direction": "230", "sky": "clear night"}
    work(SPRAY | weather | {"worker_injuries": 1}, save=True)
    table = history_table(history_of(workspace, workspace.now().date()))
    cells = dict(zip(table.header, table.rows[0], strict=True))
    assert [cells[name] for name in ("WindSpeed", "WindDirection", "StabilityClass")] == ["5.5", "SW", "F"]


def test_adding_the_weather_to_a_logged_incident_gives_the_new_distance(workspace, work):
    incident = change(workspace, work(PINHOLE, save=True), **BREEZE)
    assert reach(incident.estimate).reach_m > 0
    assert "downwind" in [each.name for each in changes(*incident.revisions)]


def test_new_weather_is_laid_over_a_stored_result_unless_it_is_evidence(workspace, work):
    logged = work(PINHOLE, save=True)
    stored = replace(logged.estimate, verdict="maybe")
    sheet = logged.sheet.with_answers({"wind_speed": "7"}, workspace.now())
    assert is_only_new_weather(sheet, logged.sheet)
    kept = with_new_weather(stored, logged.sheet, workspace.assess(sheet, logged.uid), sheet)
    assert (kept.verdict, kept.understood["wind_speed"]) == ("maybe", "7 mph")
    assert reach(kept).reach_m > 0
    read = work(FENCE, save=True).sheet
    assert not is_only_new_weather(read.with_answers({"wind_speed": "9"}, workspace.now()), read)


def test_the_published_fence_reading_is_reportable_and_a_floor(cli):
    flags = (
        "--downwind-ppm 20 --downwind-distance 580ft --wind-speed 7mph --stability D --duration 307min --json"
    )
    result = json.loads(cli("estimate", *flags.split()).stdout)
    assert (result["verdict"], result["at_least"], result["pounds"]["high"]) == ("report", True, None)
    assert result["pounds"]["best"] == approx(FENCE_LB_PER_MIN * 307, rel=0.01)
    assert result["pounds"]["low"] == approx(result["pounds"]["best"] / 3, rel=0.01)
    assert result["pounds"]["low"] < 287 < result["pounds"]["best"]


def test_a_small_reading_never_supports_below(work):
    assert work(FENCE | {"downwind_ppm": 0.1, "duration": 1}).verdict == "maybe"
    assert work(FENCE | {"downwind_ppm": 0, "duration": 1}).verdict == "maybe"


@pytest.mark.parametrize(("ppm", "verdict"), [(5, "below"), (50, "maybe"), (100, "report"), (">5", "maybe")])
def test_a_reading_beside_the_flow(work, ppm, verdict):
    assert work(PINHOLE | FENCE | {"downwind_ppm": ppm}).verdict == verdict


@pytest.mark.parametrize(
    ("blank", "asked"),
    [("downwind_distance", "downwind_distance"), ("wind_speed", "wind_speed"), ("stability", "sky")],
)
def test_a_reading_that_cannot_be_worked_out_keeps_it_from_below(work, blank, asked):
    estimate = work(PINHOLE | FENCE | {"downwind_ppm": 5, blank: ""})
    assert (estimate.verdict, estimate.settle_by) == ("maybe", asked)


def test_a_reading_disproves_that_it_stayed_in_vacuum(work):
    vacuum = PINHOLE | {"pressure": "10 inHg vac", "stayed_in_vacuum": "yes"}
    assert [work(each).verdict for each in (vacuum, vacuum | FENCE | {"downwind_ppm": 1})] == [
        "below",
        "maybe",
    ]


def test_a_reading_gives_a_rate_with_no_duration(work):
    estimate = work(FENCE)
    assert (estimate.verdict, estimate.settle_by) == ("maybe", "duration")
    assert estimate.rate_lb_per_min == approx(FENCE_LB_PER_MIN, rel=0.01)
    assert estimate.minutes_to_reportable == approx(100 / FENCE_LB_PER_MIN, rel=0.01)


def test_a_reading_held_for_days_counts_a_day_of_it(work):
    estimate = work(FENCE | {"downwind_ppm": 0.5, "duration": "5 days"})
    assert estimate.total_24h_lb == approx(FENCE_LB_PER_MIN / 40 * 1440, rel=0.01)


def test_a_leak_known_only_by_a_reading_passes_the_limit_as_it_goes_on(workspace, work, clock):
    incident = work(FENCE | {"start": "20 min ago", "ongoing": "yes"}, save=True)
    assert incident.standing.verdict == "maybe"
    assert incident.estimate.minutes_to_reportable == approx(100 / FENCE_LB_PER_MIN - 20, abs=1)
    clock.wait(minutes=35)
    assert workspace.incident(incident.id).standing.verdict == "report"


def test_a_reading_close_under_a_vent_gives_no_absurd_rate(work):
    near = FENCE | {"downwind_distance": 30, "stability": "F", "wind_speed": 4}
    assert work(near | {"release_height": 60}).rate_lb_per_min < 0.1
    assert work(near).rate_lb_per_min < 0.1


def test_the_footprint_never_shows_less_than_was_measured(workspace, work):
    set_site(workspace, 'terrain = "urban"')
    indoors = PINHOLE | {"room": "100x50x20", "ventilation": "1 ach"}
    assert reach(work(indoors | FENCE | {"downwind_ppm": 200})).reach_m >= 580 * 0.3048


def test_adding_the_weather_keeps_the_stored_verdict_though_the_log_has_changed(workspace, work):
    first = work(PINHOLE, save=True)
    work({"quantity": 90}, save=True)
    editor = reopen(workspace, first.id)
    editor.answer({"wind_speed": "7"})
    assert (editor.estimate.verdict, editor.verdict) == ("below", "report")
    editor.commit()
    incident = editor.incident
    assert (incident.estimate.verdict, incident.standing.verdict) == ("below", "report")
    assert reach(incident.estimate).reach_m > 0
    assert dict(script(incident, workspace.site))["Downwind"] == incident.estimate.downwind.spoken

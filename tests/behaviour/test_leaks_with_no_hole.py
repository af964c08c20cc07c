"""Weeps, oil, trapped sections, open valves and the rest. Check values were worked apart from leakest."""

import pytest

from leakest import InputError
from leakest.questions.items import pick
from leakest.release.checklist import CHECKLIST
from leakest.release.leaks.catalog import LEAK
from leakest.release.parse import parse_sheet
from tests.duties import set_site
from tests.releases import edit, estimate, part, said, save, sheet_of

COLD_VALVE = "--leak valve --state pumped --temperature -40 --pressure 30 --duration 1"
UNRATED = "--leak relief --pressure 150 --state vapor"


def asked(workspace, line):
    values = parse_sheet(sheet_of(workspace, line), workspace.now()).answers.values
    return [item.name for item in CHECKLIST if item.applies(values) and item.asked(values)]


@pytest.mark.parametrize(
    ("line", "pounds"),
    [
        ("--rate '0.935 lb/min' --duration 307", 287),
        ("--rate 56.1lb/h --duration 307", 287),
        ("--rate '2 lb a day' --duration 3days", 6),
        ("--rate '8 oz/yr' --duration '2 years'", 1),
        ("--rate 2 --duration 100 --open-fraction 30%", 60),
        # 200 L is 52.8 gal, at 7.3 lb/gal and 2.75 %. British Columbia's regulator put it at about 10 lb.
        ("--leak oil --oil 200L", 10.6),
        ("--oil 400lb --oil-ammonia 1%", 4),
        ("--leak trapped --volume 3.9 --state vapor --pressure 75", 1.19),
        ("--leak trapped --vessel-volume 3.9 --state vapor --pressure 75", 1.19),
        # Liquid at 1 atm is 42.6 lb/ft³.
        ("--leak trapped --volume 2 --state liquid", 85.1),
        ("--leak trapped --volume 2 --state liquid --pressure 1200", 85.1),
        # At 330 psig CoolProp has 34.48 and 1.157 lb/ft³, so with little liquid it holds more than when cold.
        ("--leak trapped --volume 10 --state liquid --fill 5% --pressure 330", 28.2),
        ("--leak trapped --inventory 40", 40),
        (f"{COLD_VALVE} --cv 1", 37.9),
        (f"{COLD_VALVE} --cv 'Kv 0.865'", 37.9),
        (f"{COLD_VALVE} --cv 4 --valve-open 1/4", 37.9),
        # A 1/2 in hole passes 170 lb/min.
        (f"{COLD_VALVE} --pipe '1/2 hose'", 170),
        (f"{COLD_VALVE} --pipe '1/2 hose' --cv 50", 170),
        ("--relief-slope 0.1753 --pressure 95 --open-fraction 30 --duration 100 --relief-count 3", 3 * 451),
        ("--water 5000gal --water-ppm 5000", 209),
        ("--water 5000gal --water-ppm '4112 mg/L as N'", 209),
        ("--water 5000gal --water-ppm 6000 --water-ppm-before 1000", 209),
        ("--ppm '5000 in water' --room 5000gal", 209),
        ("--ppm 5000 --room brine --water 5000", 209),
        ("--ppm 5000 --ppm-where water --water 5000", 209),
        ("--recharge 40gal", 203),
        # Liquid at 0 °F is 41.3 lb/ft³.
        ("--recharge 40gal --recharge-temperature 0", 221),
    ],
)
def test_check_values(workspace, line, pounds):
    result = estimate(workspace, line)
    assert (result.pounds.best, result.problems) == (pytest.approx(pounds, rel=0.006), {})


def test_a_weep_is_at_most_a_hundredth_of_an_inch(workspace):
    result = estimate(workspace, "--leak weep --pressure 150 --duration 1day")
    assert (result.pounds.high, result.verdict) == (16.5, "below")
    assert any("judgement" in each for each in result.assumptions)


@pytest.mark.parametrize(
    ("line", "verdict", "settle_by"),
    [
        ("--leak weep", "below", None),
        ("--leak weep --state liquid --start '40 days ago'", "below", None),
        ("--leak weep --duration 'at least 2 weeks' --ongoing", "below", None),
        ("--leak weep --start 'before yesterday' --ongoing no", "below", None),
        ("--leak weep --duration 1h --ppm 25000 --room 100x50x20", "report", None),
        ("--leak weep --duration 1h --puddle 2gal", "maybe", "state"),
        ("--leak weep --duration 14days --recharge 1000", "maybe", "behavior"),
        ("--leak weep --hole 1/2 --pressure 150 --duration 10", "maybe", "hole"),
        ("--leak weep --rate 10lb/h --duration 20h", "report", None),
        ("--oil 200L", "maybe", "ammonia_followed"),
        ("--oil 200L --ammonia-followed no", "below", None),
        ("--oil 200L --ammonia-followed yes", "maybe", "leak"),
        ("--oil 200L --ammonia-followed no --duration 5 --ongoing", "maybe", "ongoing"),
        ("--oil 200L --ammonia-followed no --puddle 3gal", "maybe", "puddle"),
        ("--oil 300gal --ammonia-followed no", "maybe", "oil_ammonia"),
        ("--leak trapped --volume 3.9 --pressure 75", "maybe", "state"),
        ("--leak trapped --volume 3.9 --pressure 75 --state vapor", "below", None),
        ("--leak trapped --volume 3.9 --pressure 75 --state liquid", "report", None),
        ("--leak trapped --volume 3.9 --pressure 75 --state liquid --fill 25%", "below", None),
        ("--leak trapped --inventory 300 --duration 6days", "maybe", "behavior"),
        ("--leak trapped --inventory '>40'", "maybe", "inventory"),
        ("--leak valve --state vapor --pressure 30 --duration 2", "maybe", "pipe"),
        ("--leak valve --state vapor --pressure 30 --duration 2 --pipe 1/2", "below", None),
        (f"{UNRATED} --duration 10", "maybe", "relief_slope"),
        (f"{UNRATED} --duration 20s --pipe 1/2", "below", None),
        (f"{UNRATED} --duration 2 --pipe 1/2", "maybe", "relief_slope"),
        ("--water 100gal --water-ppm 500", "maybe", "hole"),
        ("--water 5000gal --water-ppm 5000", "report", None),
        ("--water 5000gal --water-ppm 5000 --duration 30days", "maybe", "hole"),
        ("--quantity 5 --water-ppm 5000", "maybe", "water"),
        ("--quantity 5 --water 2000 --water-ppm 5000", "maybe", None),
        ("--rate 2lb/day --start '90 days ago'", "below", None),
        ("--rate 0.05 --duration 3days --open-fraction 50%", "below", None),
        ("--rate 2 --duration 10days --open-fraction 2%", "maybe", "behavior"),
        ("--rate 1 --duration 30 --behavior rising", "maybe", "rate"),
        ("--rate 1", "maybe", "duration"),
        ("--rate 1lb/day --ongoing", "below", None),
        ("--rate 600lb/week --duration 7days", "maybe", "behavior"),
        ("--rate 600lb/week --duration 7days --behavior steady", "below", None),
        ("--rate 80lb/day --duration 7days --behavior intermittent", "maybe", "behavior"),
        ("--rate 20lb/year --start '2 years ago'", "below", None),
        ("--leak weep --ppm '>1000' --room 100x50x20", "maybe", "leak"),
        ("--leak weep --ppm '900 outdoors'", "maybe", "leak"),
        ("--leak weep --ppm 50 --room 100x50x20", "below", None),
        ("--oil 5 --ammonia-followed no --start '5 days ago'", "below", None),
        (
            "--oil 5 --ammonia-followed yes --ppm 20 --room 9x9x9 --ventilation 900 --duration 2",
            "maybe",
            "leak",
        ),
        ("--leak trapped --volume 10 --state vapor --pressure 30 --fill 50%", "report", None),
        ("--leak trapped --volume 2.7 --state liquid --pressure 300", "maybe", None),
        ("--leak trapped --volume 2.7 --state liquid --pressure 300 --temperature 120", "below", None),
    ],
)
def test_the_verdict_and_what_would_settle_it(workspace, line, verdict, settle_by):
    result = estimate(workspace, line)
    assert (result.verdict, result.settle_by, result.problems) == (verdict, settle_by, {})


def test_what_followed_the_oil_is_added_to_it(workspace):
    after = part("opening", f"{COLD_VALVE} --cv 1")
    assert estimate(workspace, "--oil 200L --ammonia-followed no", [after]).pounds.best == 48.5
    both = estimate(workspace, "--oil 200L --ammonia-followed yes", [after])
    assert (both.pounds.best, both.verdict) == (48.5, "below")


def test_oil_that_ran_on_is_asked_for_again(workspace, clock):
    incident = save(workspace, "--oil 20 --ammonia-followed no --start '5 min ago' --ongoing")
    clock.wait(hours=1)
    assert edit(workspace, incident, "--stop now").estimate.settle_by == "oil"
    assert edit(workspace, incident, "--oil 20").estimate.verdict == "below"


def test_one_sections_pounds_do_not_cap_anothers(workspace):
    other = part("opening", "--leak trapped --inventory 70")
    assert estimate(workspace, "--leak trapped --inventory 60", [other]).pounds.best == 130


def test_a_burst_long_ago_holds_up_nothing(workspace):
    save(workspace, "--leak trapped --inventory 200 --start '2026-01-05 09:00' --ongoing no")
    assert estimate(workspace, "--quantity 1 --duration 5 --stop now").verdict == "below"


def test_a_weep_with_no_length_counts_for_a_whole_day_and_invents_no_more(workspace):
    assert (
        estimate(workspace, "--leak weep --pressure 150 --start '2026-01-05 09:00' --ongoing no").pounds.best
        < 5
    )
    save(workspace, "--quantity 85 --start '5h ago' --duration 5")
    result = estimate(workspace, "--leak weep --duration 'at least 2h' --stop now")
    assert (result.verdict, result.settle_by, result.duration_known) == ("maybe", "pressure", "least")


def test_an_unrated_valve_is_told_the_slope_that_would_be_reportable(workspace):
    # 100 lb = 0.72 × slope × (1.1 × 150 + 14.7) × 10 min.
    result = estimate(workspace, f"{UNRATED} --duration 10")
    assert (result.break_even_slope, result.break_even_hole_in) == (0.0773, None)
    assert "any slope above 0.077 is reportable" in said(result)
    assert estimate(workspace, f"{UNRATED} --duration 10 --relief-count 2").break_even_slope == 0.0386


@pytest.mark.parametrize(("inlet", "slope"), [("1/2", 0.17), ("1", 0.40)])
def test_the_inlet_bounds_henrys_valves(workspace, inlet, slope):
    rated, unrated = (
        estimate(workspace, f"{UNRATED} --duration 5 {size}").pounds
        for size in (f"--relief-slope {slope}", f"--pipe {inlet}")
    )
    assert unrated.low < rated.best < rated.high < unrated.high


def test_fittings_are_a_length_of_pipe(workspace):
    # Crane: 340 diameters for a globe valve and 14 for a long elbow, so 30.7 ft of a 1 in bore.
    line = "--state liquid --pipe '1 bore' --pressure 100 --duration 1"
    listed = estimate(workspace, f"{line} --length 10 --fittings 'a globe valve and two 90 deg elbows'")
    assert listed.pounds == estimate(workspace, f"{line} --length 40.67").pounds
    assert listed.understood["fittings"] == "1 globe valve, 2 elbows"
    assert (
        estimate(workspace, f"{line} --fittings '1 gate'").pounds.best
        <= estimate(workspace, line).pounds.best
    )


@pytest.mark.parametrize(
    ("line", "name", "words"),
    [
        ("--rate fast", "rate", "lb/min"),
        ("--rate '5 lb'", "rate", "lb/day"),
        ("--rate -1", "rate", "negative"),
        ("--oil lots", "oil", "200 L"),
        ("--oil 5 --oil-ammonia 150%", "oil_ammonia", "100%"),
        ("--oil 5 --oil-ammonia 0.02", "oil_ammonia", "0.02% or 2%"),
        ("--oil 5 --ammonia-followed perhaps", "ammonia_followed", "yes"),
        ("--oil 5 --hole 1/4", "oil", "not both"),
        ("--leak trapped --volume 0", "volume", "more than zero"),
        ("--leak trapped --volume 2 --fill 140%", "fill", "100%"),
        ("--cv 0", "cv", "more than zero"),
        ("--cv 2 --valve-open 0", "valve_open", "more than zero"),
        ("--cv 2 --valve-open '2 turns'", "valve_open", "cannot read"),
        ("--leak relief --relief-count 1.5", "relief_count", "whole number"),
        ("--water 500 --water-ppm 'pH 11'", "water_ppm", "pH gives no pounds"),
        ("--water 500 --water-ppm 90%", "water_ppm", "more than water can hold"),
        ("--water 500 --water-ppm 10 --water-ppm-before 20", "water_ppm_before", "more than"),
        ("--ppm '11 pH' --room water", "ppm", "pH gives no pounds"),
        ("--pipe 1 --fittings '3 widgets'", "fittings", "elbow"),
        ("--pipe 1 --fittings 3", "fittings", "elbow"),
        ("--recharge 40gal --recharge-temperature 400", "recharge_temperature", "liquid only"),
        ("--ppm '5 outdoors' --ppm-where room", "ppm", "outdoors"),
        ("--ppm 5 --ppm-where moon", "ppm_where", "outdoors"),
    ],
)
def test_bad_input_names_its_field(workspace, line, name, words):
    result = estimate(workspace, line)
    assert words in result.problems[name]
    assert result.verdict != "below"


@pytest.mark.parametrize(
    ("keys", "kind"),
    [
        *(("h", "hole"), ("s", "pipe"), ("r", "relief"), ("d", "detector"), ("w", "weep"), ("o", "oil")),
        *(("t", "trapped"), ("v", "valve"), ("f", "water"), ("smell", "weep"), ("gasket", "hole")),
        *(("brine", "water"), ("valved off", "trapped"), ("hose", "pipe")),
    ],
)
def test_a_kind_is_found_by_a_key_or_a_word(keys, kind):
    assert pick(LEAK.kind.choices, keys).key == kind


def test_a_size_settles_a_word_that_fits_two_kinds(workspace):
    assert estimate(workspace, "--leak valve --relief-slope 0.2").leak == "relief"
    assert estimate(workspace, "--leak o --pipe 1").leak == "pipe"
    assert estimate(workspace, "--cv 2 --pipe 1").leak == "valve"


def test_a_lines_size_does_not_turn_a_valve_into_a_sheared_line(workspace):
    valve, unrated, rated = (
        edit(workspace, save(workspace, line), "--pipe 1/2").estimate
        for line in (f"{COLD_VALVE} --cv 1", f"{UNRATED} --duration 1", "--relief-slope 0.2 --pressure 150")
    )
    assert (valve.leak, valve.pounds.best, unrated.leak, rated.leak) == ("valve", 37.9, "relief", "pipe")


def test_nothing_asks_for_a_rooms_size_when_there_is_no_room(workspace):
    assert "room" in asked(workspace, "--ppm 35")
    for line in ("--ppm '35 outdoors'", "--ppm 35 --room outside", "--ppm '35 in water'", "--leak water"):
        assert not {"room", "ventilation"} & set(asked(workspace, line))
        assert "room" not in said(estimate(workspace, line))
    assert "water" in asked(workspace, "--ppm '35 in water'")


def test_a_reading_outdoors_is_a_downwind_reading_once_it_has_a_distance(workspace):
    fence = "--downwind-distance 580 --wind-speed 7 --stability D --duration 307"
    outdoors, downwind = (
        estimate(workspace, f"{fence} {ppm}") for ppm in ("--ppm '20 outdoors'", "--downwind-ppm 20")
    )
    assert (outdoors.pounds, outdoors.verdict) == (downwind.pounds, "report")
    assert estimate(workspace, "--ppm '20 outdoors' --duration 5").settle_by == "downwind_distance"
    assert estimate(workspace, "--leak weep --ppm '20 outdoors'").verdict == "below"
    assert estimate(workspace, "--leak weep --ppm '2000 outdoors'").verdict == "maybe"


def test_a_site_valve_has_a_make_a_model_and_a_count(workspace):
    valve = 'tag = "PRV-1"\nslope = 0.1753\nset_pressure = 95\nmake = "Henry"\nmodel = "5601"\ncount = 2'
    set_site(workspace, f"[[relief_valve]]\n{valve}")
    incident = save(workspace, "--tag PRV-1 --duration 30")
    assert (incident.estimate.pounds.best, incident.location) == (903, "PRV-1, Henry 5601")


def test_an_unreadable_answer_is_refused_by_the_library():
    import leakest

    with pytest.raises(InputError, match="oil"):
        leakest.estimate(oil="lots")
    assert leakest.estimate(leak="trapped", volume=3.9, state="vapor", pressure=75).pounds.best == 1.19

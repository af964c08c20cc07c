"""EPA's General Guidance on Risk Management Programs, Appendices E and F."""

import pytest
from pytest import approx

from leakest.planning.building import IndoorRelease, building_factor
from leakest.planning.digester import Digester, analyze_digester, explosion_miles
from leakest.planning.distance import distance_to_endpoint, exhibit_column
from leakest.planning.offsite import analyze_offsite
from leakest.planning.scenario import Scenario
from leakest.planning.substances import TERRAINS, substances
from leakest.planning.working import Notes
from leakest.units import constants as si
from leakest.units.readers import read_ventilation

TO_SI = {
    "quantity": lambda pounds: pounds * si.POUND,
    "rate": lambda rate: rate * si.POUND_PER_MINUTE,
    "hole": lambda inches: inches * si.INCH,
    "length": lambda inches: inches * si.INCH,
    "pressure": lambda psig: psig * si.PSI + si.SEA_LEVEL_PRESSURE,
    "duration": lambda minutes: minutes * 60,
    "room": lambda cubic_feet: cubic_feet * si.CUBIC_FOOT,
    "dike": lambda square_feet: square_feet * si.FOOT**2,
    "head": lambda feet: feet * si.FOOT,
    "temperature": lambda celsius: celsius + si.ZERO_CELSIUS,
    "ventilation": lambda changes: read_ventilation(f"{changes}ach"),
}


def offsite(substance, case, **stated):
    values = {name: TO_SI[name](value) if name in TO_SI else value for name, value in stated.items()}
    return analyze_offsite(Scenario(substances()[substance], case, **values))


def miles(result):
    return result.distances["rural"].miles, result.distances["urban"].miles


def as_printed(rate):
    """EPA prints two or three digits."""
    return approx(rate, rel=0.045, abs=0.5)


WORKED_EXAMPLES = {
    "E 1 and 3": ("ammonia", "worst", {"quantity": 5000, "room": 30_000, "ventilation": 5}, 70, (0.5, 0.3)),
    "E 2 and 3": ("ammonia", "worst", {"quantity": 5000}, 500, (1.3, 0.9)),
    "E 4": ("ammonia", "alternative", {"rate": 550, "room": 20_000, "ventilation": 5}, 77, (0.2, 0.1)),
    "E 4 outdoors": ("ammonia", "alternative", {"rate": 550}, 550, (0.4, 0.2)),
    "E 4 by hole": ("ammonia", "alternative", {"hole": 0.5, "pressure": 180}, 535, (0.4, 0.2)),
    "F ammonia vessel": ("ammonia", "worst", {"quantity": 56_000}, 5600, (4.4, 2.8)),
    "F-3 cylinder": ("chlorine", "worst", {"quantity": 150}, 15, (0.8, 0.4)),
    "F-3 ton": ("chlorine", "worst", {"quantity": 2000}, 200, (3.0, 1.3)),
    "F-3 rail car": ("chlorine", "worst", {"quantity": 180_000}, 18_000, (25, 14)),
    "F-5 cylinder": ("sulfur-dioxide", "worst", {"quantity": 150}, 15, (0.7, 0.3)),
    "F-5 ton": ("sulfur-dioxide", "worst", {"quantity": 2000}, 200, (3.1, 1.3)),
    "F undiked": ("aqueous-ammonia", "worst", {"quantity": 80_000}, 1600, (2.0, 0.7)),
    "F diked": ("aqueous-ammonia", "worst", {"quantity": 80_000, "dike": 1600}, 57.6, (0.4, 0.2)),
    "F at 35 C": ("aqueous-ammonia", "worst", {"quantity": 80_000, "temperature": 35}, 2320, (2.5, 0.9)),
    "F spill": ("aqueous-ammonia", "alternative", {"hole": 0.5, "head": 10}, 95, (0.2, 0.1)),
    "F wide dike": (
        "aqueous-ammonia",
        "alternative",
        {"hole": 0.5, "head": 10, "dike": 2500},
        95,
        (0.2, 0.1),
    ),
    "F small dike": (
        "aqueous-ammonia",
        "alternative",
        {"hole": 0.5, "head": 10, "dike": 400},
        18.4,
        (0.1, 0.1),
    ),
    "F flat factor": ("chlorine", "alternative", {"rate": 240, "mitigation": "flat"}, 132, (0.6, 0.2)),
    "F 25 tons": (
        "chlorine",
        "worst",
        {"quantity": 50_000, "room": 48_000, "ventilation": 4},
        920,
        (6.3, 2.9),
    ),
    # The text says 15 miles; Exhibit F-4, which it cites, says 14.
    "F 25 tons outdoors": ("chlorine", "worst", {"quantity": 50_000}, 5000, (14, 7)),
    "F indoors": (
        "chlorine",
        "alternative",
        {"rate": 150, "room": 25_000, "ventilation": 5},
        19.2,
        (0.2, 0.1),
    ),
}


@pytest.mark.parametrize("name", WORKED_EXAMPLES)
def test_worked_examples(name):
    substance, case, stated, rate, distances = WORKED_EXAMPLES[name]
    result = offsite(substance, case, **stated)
    assert result.rate_lb_per_min == approx(rate, rel=0.001)
    assert miles(result) == distances


@pytest.mark.parametrize(
    ("substance", "pounds", "printed"),
    [
        ("chlorine", 34_000, (12, 5.8)),
        ("sulfur-dioxide", 34_000, (15, 6.0)),
        ("sulfur-dioxide", 180_000, (25, 15)),
    ],
)
def test_the_tank_rows_of_f3_and_f5_come_from_the_equations(substance, pounds, printed):
    assert miles(offsite(substance, "worst", quantity=pounds, method="equation")) == approx(printed, rel=0.02)


def test_the_pool_that_balances_the_spill():
    result = offsite("aqueous-ammonia", "alternative", hole=0.5, head=10)
    assert "2,100 ft²" in " ".join(result.notes.working)


# Hole, then lb/min, rural and urban miles at 100, 130 and 180 psig.
EXHIBIT_E4 = """
0.25 100 0.2 0.1 110 0.2 0.1 130 0.2 0.1
0.5 400 0.4 0.2 450 0.4 0.2 540 0.4 0.2
1 1600 0.7 0.3 1800 0.8 0.3 2100 0.8 0.3
2 6400 1.6 0.5 7300 1.6 0.5 8600 1.6 0.5
3 14300 2.2 0.7 16400 2.2 0.7 19300 2.5 0.8
4 25500 2.8 0.9 29100 3.1 1.0 34200 3.1 1.0
5 39900 3.5 1.1 45400 3.9 1.2 53500 3.9 1.2
6 57400 3.9 1.2 65400 4.8 1.4 77000 4.8 1.4
7 78100 4.8 1.4 89100 5.4 1.6 105000 5.4 1.6
8 102000 5.4 1.6 116000 5.4 1.6 137000 6.6 1.9
9 129000 6.6 1.9 147000 6.6 1.9 173000 6.6 1.9
10 159000 6.6 1.9 182000 7.6 2.1 214000 7.6 2.1
11 193000 7.6 2.1 220000 7.6 2.1 259000 8.4 2.3
12 230000 8.4 2.3 262000 8.4 2.3 308000 9.2 2.5
"""


@pytest.mark.parametrize("row", EXHIBIT_E4.strip().splitlines())
def test_exhibit_e4(row):
    hole, *cells = map(float, row.split())
    for column, psig in enumerate((100, 130, 180)):
        rate, rural, urban = cells[3 * column : 3 * column + 3]
        result = offsite("ammonia", "alternative", hole=hole, pressure=psig)
        assert result.rate_lb_per_min == as_printed(rate)
        assert miles(result) == (rural, urban)


# Exhibits F-12, F-14, F-15, F-18 and F-19: hole, lb/min, rural and urban miles.
HOLE_EXHIBITS = {
    ("chlorine", "liquid"): [
        (1 / 16, 10, 0.2, 0.1),
        (3 / 16, 87, 0.4, 0.2),
        (1 / 4, 150, 0.6, 0.2),
        (5 / 16, 240, 0.7, 0.3),
        (1 / 2, 620, 1.0, 0.4),
        (1, 2500, 2.0, 0.7),
        (2, 9900, 3.9, 1.3),
        (3, 22200, 5.3, 1.8),
        (4, 39500, 7.3, 2.4),
        (5, 61700, 8.1, 2.7),
    ],
    ("chlorine", "vapor"): [
        (1 / 16, 0.6, 0.1, 0.1),
        (3 / 16, 5, 0.1, 0.1),
        (1 / 4, 9, 0.2, 0.1),
        (5 / 16, 15, 0.2, 0.1),
        (1 / 2, 37, 0.3, 0.1),
        (1, 150, 0.6, 0.2),
        (2, 600, 1.0, 0.4),
        (3, 1300, 1.6, 0.6),
        (4, 2400, 2.0, 0.7),
        (5, 3700, 2.5, 0.8),
    ],
    ("sulfur-dioxide", "liquid"): [
        (1 / 16, 6, 0.1, 0.1),
        (3 / 16, 56, 0.4, 0.2),
        (1 / 4, 99, 0.5, 0.2),
        (5 / 16, 160, 0.6, 0.2),
        (1 / 2, 400, 0.9, 0.4),
        (1, 1600, 1.9, 0.6),
        (2, 6300, 3.3, 1.1),
        (3, 14300, 5.6, 1.7),
        (4, 25300, 7.3, 2.1),
        (5, 39600, 9.2, 2.6),
    ],
    ("sulfur-dioxide", "vapor"): [
        (1 / 4, 4, 0.1, 0.1),
        (5 / 16, 7, 0.1, 0.1),
        (1 / 2, 18, 0.2, 0.1),
        (1, 71, 0.4, 0.2),
        (2, 280, 0.8, 0.3),
        (3, 640, 1.1, 0.4),
        (4, 1100, 1.5, 0.5),
        (5, 1800, 2.2, 0.7),
    ],
    ("ammonia", "liquid"): [
        (1 / 16, 7, 0.1, 0.1),
        (3 / 16, 66, 0.2, 0.1),
        (1 / 4, 120, 0.2, 0.1),
        (5 / 16, 180, 0.4, 0.2),
        (1 / 2, 470, 0.4, 0.2),
        (1, 1900, 0.8, 0.3),
        (2, 7500, 1.6, 0.5),
        (3, 16800, 2.2, 0.7),
        (4, 30000, 3.1, 1.0),
        (5, 46800, 3.9, 1.2),
    ],
}
# Rows that disagree with the distance table that they were read from, and what that table gives.
CORRECTED = {("ammonia", "liquid", 5 / 16): (0.3, 0.1), ("sulfur-dioxide", "liquid", 2): (4.0, 1.3)}


@pytest.mark.parametrize(("substance", "state"), HOLE_EXHIBITS)
def test_hole_exhibits(substance, state):
    for hole, rate, rural, urban in HOLE_EXHIBITS[substance, state]:
        result = offsite(substance, "alternative", hole=hole, state=state)
        assert result.rate_lb_per_min == as_printed(rate)
        assert miles(result) == CORRECTED.get((substance, state, hole), (rural, urban)), hole


@pytest.mark.parametrize(
    ("substance", "hole", "rates"),
    [
        ("chlorine", 0.25, (54, 46, 40, 35, 30)),
        ("chlorine", 3, (7800, 6600, 5800, 5100, 4300)),
        ("sulfur-dioxide", 0.5, (49, 42, 37, 32, 27)),
        ("sulfur-dioxide", 2, (800, 670, 600, 520, 440)),
    ],
)
def test_two_phase_exhibits_f13_and_f17(substance, hole, rates):
    for diameters, rate in zip((10, 50, 100, 200, 400), rates, strict=True):
        result = offsite(substance, "alternative", hole=hole, state="two-phase", length=hole * diameters)
        assert result.rate_lb_per_min == as_printed(rate)
        assert any("518" in warning for warning in result.notes.warnings) == (substance == "sulfur-dioxide")


@pytest.mark.parametrize(
    ("substance", "state", "psig", "factor"),
    [
        ("chlorine", "liquid", 98.5, 3140),
        ("sulfur-dioxide", "liquid", 43.3, 2020),
        ("chlorine", "vapor", 98.3, 190),
    ],
)
def test_a_stated_pressure_gives_the_printed_factor_at_the_printed_pressure(substance, state, psig, factor):
    result = offsite(substance, "alternative", hole=1.12838, state=state, pressure=psig)
    assert result.rate_lb_per_min == approx(factor, rel=0.003)


AIR_CHANGES = (0, 1, 5, 10, 20, 30, 40)
BUILDING_EXHIBITS = {
    "ammonia": {
        150: (0.07, 0.08, 0.32, 0.51, 0.71, 0.8, 0.85),
        100: (0.11, 0.11, 0.32, 0.51, 0.71, 0.8, 0.85),
        50: (0.2, 0.2, 0.32, 0.51, 0.71, 0.8, 0.85),
        25: (0.35, 0.35, 0.35, 0.51, 0.71, 0.8, 0.85),
        10: (0.61, 0.61, 0.61, 0.61, 0.71, 0.8, 0.85),
        5: (0.79, 0.79, 0.79, 0.79, 0.79, 0.8, 0.85),
        1: (0.96, 0.96, 0.96, 0.96, 0.96, 0.96, 0.96),
        0.5: (0.98, 0.98, 0.98, 0.98, 0.98, 0.98, 0.98),
    },
    "chlorine": {
        160: (0.02, 0.08, 0.32, 0.51, 0.71, 0.8, 0.85),
        80: (0.03, 0.08, 0.32, 0.51, 0.71, 0.8, 0.85),
        32: (0.08, 0.08, 0.32, 0.51, 0.71, 0.8, 0.85),
        16: (0.15, 0.15, 0.32, 0.51, 0.71, 0.8, 0.85),
        8: (0.28, 0.28, 0.32, 0.51, 0.71, 0.8, 0.85),
        4: (0.46, 0.46, 0.46, 0.51, 0.71, 0.8, 0.85),
        0.8: (0.85, 0.86, 0.86, 0.86, 0.86, 0.86, 0.86),
        0.32: (0.94, 0.94, 0.94, 0.94, 0.94, 0.94, 0.94),
    },
}


@pytest.mark.parametrize("substance", BUILDING_EXHIBITS)
def test_exhibits_e1_and_f25_by_look_up_and_from_the_closed_form(substance):
    for theta, printed in BUILDING_EXHIBITS[substance].items():
        for changes, factor in zip(AIR_CHANGES, printed, strict=True):
            release = IndoorRelease(substances()[substance].room, 100, 10, False, theta * 1000, changes)
            assert building_factor(release, Notes(), by_table=True) == factor
            assert building_factor(release, Notes(), by_table=False) == approx(factor, abs=0.01)


@pytest.mark.parametrize("substance", substances())
@pytest.mark.parametrize("case", ["worst", "alternative"])
@pytest.mark.parametrize("terrain", TERRAINS)
def test_each_table_rises_and_lies_near_its_own_equation(substance, case, terrain):
    """The two were typed apart, so a slip in either shows. EPA's fits stray by up to a fifth."""
    data = substances()[substance]
    rates = [rate for rate in exhibit_column(data.distance[case].exhibit, terrain) if rate]
    table, fitted = (
        [distance_to_endpoint(data, rate, case, terrain, method).miles for rate in rates]
        for method in ("table", "equation")
    )
    assert table == sorted(table)
    assert fitted == approx(table, rel=0.2, abs=0.1001)


def test_exhibit_f8_follows_its_formula():
    for celsius in range(15, 41):
        table, formula = (
            offsite(
                "aqueous-ammonia", "worst", quantity=50, temperature=celsius, method=method
            ).rate_lb_per_min
            for method in ("table", "equation")
        )
        assert table == approx(formula, rel=0.015)


def test_the_digester_example():
    result = analyze_digester(Digester(diameter=80 * si.FOOT, headspace=8 * si.FOOT, methane=0.65))
    # EPA rounds the density to 0.026 lb/ft³ before multiplying.
    assert result.methane_lb == approx(1045, rel=0.01)
    assert round(result.explosion_miles, 2) == 0.08
    assert result.rate_lb_per_min == approx(105, rel=0.015)
    assert result.flammable_miles == 0.1
    assert result.methane_lb < result.gas_lb < 10_000


def test_exhibit_f10():
    printed = {
        500: 0.07,
        2000: 0.1,
        5000: 0.1,
        1e4: 0.2,
        2e4: 0.2,
        5e4: 0.3,
        1e5: 0.4,
        2e5: 0.5,
        5e5: 0.7,
        1e6: 0.8,
    }
    assert {pounds: float(f"{explosion_miles(pounds):.1g}") for pounds in printed} == printed


@pytest.mark.parametrize(
    ("terrain", "rate", "printed"),
    [("rural", 2000, 0.2), ("rural", 200_000, 1.4), ("urban", 2000, 0.1), ("urban", 200_000, 0.7)],
)
def test_exhibits_f22_and_f23(terrain, rate, printed):
    assert (
        analyze_digester(Digester(quantity=10 * rate * si.POUND, terrain=terrain)).flammable_miles == printed
    )

"""EPA's Technical Background Document (1999), chapter 5."""

import pytest
from pytest import approx

from leakest.planning.cloud import Conditions, analyze_cloud
from leakest.planning.mixing import AMMONIA, WATER, Air, mix, partial_pressures


def test_tables_5_1_and_5_2_pure_vapor_pressures():
    assert [WATER.vapor_pressure(kelvin) for kelvin in (273.15, 293.15, 313.15)] == approx(
        [593.1, 2313.3, 7358.8], rel=0.001
    )
    assert [AMMONIA.vapor_pressure(kelvin) for kelvin in (210, 250, 310)] == approx(
        [17_930, 165_150, 1_387_300], rel=0.01
    )


@pytest.mark.parametrize(
    ("kelvin", "strength", "pascals"),
    [
        (273, 0.06, 2e3),
        (273, 0.25, 2.6e4),
        (253, 0.29, 1.2e4),
        (253, 0.63, 9.8e4),
        (233, 0.53, 2.2e4),
        (213, 0.87, 1.9e4),
    ],
)
def test_table_5_3_pressure_over_solutions(kelvin, strength, pascals):
    assert sum(partial_pressures(strength, kelvin)) == approx(pascals, rel=0.22)


@pytest.mark.parametrize(
    ("ratio", "kelvin", "density", "liquid_percent", "strength"),
    [
        (1, 221.5, 2.053, 67.1, 0.986),
        (3, 214.7, 1.711, 48.7, 0.945),
        (6, 214.0, 1.597, 23.7, 0.808),
        (9, 226.7, 1.492, 9.5, 0.530),
        (11, 238.8, 1.424, 6.8, 0.397),
        (20, 266.8, 1.294, 3.3, 0.176),
    ],
)
def test_table_5_5_moist_air(ratio, kelvin, density, liquid_percent, strength):
    cloud = mix(air_ratio=ratio, liquid_share=0.8, air=Air(298, 0.5))
    assert cloud.temperature == approx(kelvin, abs=3)
    assert cloud.density == approx(density, rel=0.015)
    assert cloud.liquid_share * 100 == approx(liquid_percent, abs=1.5)
    assert cloud.droplet_strength == approx(strength, abs=0.02)


def test_table_5_5_last_row_is_not_reproduced():
    """It prints 293.3 K. With almost nothing condensed, the cloud must be near Table 5-6's 286.4 K."""
    cloud = mix(air_ratio=100, liquid_share=0.8, air=Air(298, 0.5))
    assert 286.4 < cloud.temperature < 288
    assert cloud.density == approx(1.190, rel=0.025)


@pytest.mark.parametrize(
    ("ratio", "kelvin", "density", "liquid_percent"),
    [
        (1, 221, 2.100, 69.3),
        (5, 209.3, 1.689, 41.6),
        (11, 205.9, 1.626, 2.4),
        (20, 243.1, 1.407, 0),
        (100, 286.4, 1.225, 0),
    ],
)
def test_table_5_6_dry_air(ratio, kelvin, density, liquid_percent):
    cloud = mix(air_ratio=ratio, liquid_share=0.8, air=Air(298, 0))
    assert cloud.temperature == approx(kelvin, abs=1)
    assert cloud.density == approx(density, rel=0.005)
    assert cloud.liquid_share * 100 == approx(liquid_percent, abs=0.5)


@pytest.mark.parametrize(
    ("ambient", "kelvin", "density"),
    [(263, 249, 1.048), (273, 253, 1.031), (283, 258, 1.014), (293, 263, 0.997)],
)
def test_table_5_7_vapor(ambient, kelvin, density):
    cloud = mix(air_ratio=1, liquid_share=0, air=Air(ambient, 0))
    assert round(cloud.temperature) == approx(kelvin, abs=1)  # The table is in whole kelvins.
    assert cloud.density == approx(density, rel=0.005)


def test_flashing_liquid_stays_dense_and_vapor_stays_light():
    liquid, vapor = (
        analyze_cloud(Conditions()),
        analyze_cloud(Conditions(liquid=0, temperature=263, humidity=0)),
    )
    assert (liquid.dense, liquid.buoyant, liquid.lifts_off) == (True, False, False)
    assert (vapor.dense, vapor.buoyant, vapor.lifts_off) == (False, True, True)


def test_the_lift_off_number_of_eq_5_19():
    # Table 5-7's first row, 1 m deep, in 10 m/s over open ground: u* = 4 / ln(10 / 0.03) = 0.6886 m/s.
    cloud = analyze_cloud(Conditions(liquid=0, temperature=263, humidity=0, air_ratio=1, wind=10, depth=1))
    assert cloud.stages[0].lift_off_number == approx(9.81 * (1.344 - 1.048) / 1.344 / 0.6886**2, rel=0.01)
    assert cloud.buoyant
    assert not cloud.lifts_off

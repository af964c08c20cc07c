import math

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from leakest.planning.distance import distance_to_endpoint
from leakest.planning.health import health_cost
from leakest.planning.mixing import Air, mix
from leakest.planning.plume import Plume
from leakest.planning.reliability import Part, assemble_systems
from leakest.planning.substances import TERRAINS, substances

terrains = st.sampled_from(TERRAINS)
rates = st.floats(-2, 7).map(lambda power: 10**power)
airs = st.builds(Air, st.floats(222, 328), st.floats(0, 1))
plumes = st.builds(
    Plume, st.floats(0.01, 1), st.floats(0, 30), st.sampled_from("ABCDEF"), st.floats(1, 15), terrains
)


@given(
    st.sampled_from(list(substances().values())),
    st.sampled_from(["worst", "alternative"]),
    terrains,
    st.sampled_from(["table", "equation"]),
    rates,
    st.floats(1, 3),
)
def test_distance_stays_within_its_limits_and_never_falls_with_rate(
    substance, case, terrain, method, rate, more
):
    near, far = (
        distance_to_endpoint(substance, each, case, terrain, method).miles for each in (rate, rate * more)
    )
    assert 0.1 <= near <= far <= 25


@given(st.floats(-1, 5), st.floats(0, 0.9), airs)
def test_more_droplets_make_a_colder_denser_cloud(power, liquid, air):
    drier, wetter = (
        mix(air_ratio=10**power, liquid_share=share, air=air) for share in (liquid, liquid + 0.1)
    )
    assert 180 < wetter.temperature <= drier.temperature + 1e-6
    assert wetter.density >= drier.density - 1e-6
    assert 0 <= drier.liquid_share <= wetter.liquid_share + 1e-6 <= 1.00001


@given(st.floats(0, 1), airs)
def test_a_cloud_diluted_far_enough_is_air(liquid, air):
    cloud = mix(air_ratio=1e5, liquid_share=liquid, air=air)
    assert cloud.temperature == approx(air.temperature, abs=0.2)
    assert cloud.density == approx(air.density, rel=1e-3)


@given(plumes, st.floats(300, 5000))
def test_all_of_the_release_passes_through_any_cross_section(plume, distance):
    across, upward = plume.spread(distance)
    step = upward / 10
    heights = [(index + 0.5) * step for index in range(int((plume.height + 6 * upward) / step))]
    column = sum(plume.concentration(distance, height) for height in heights) * step
    ammonia_density = 0.708  # kg/m³ as an ideal gas at 68 °F
    assert column * math.sqrt(2 * math.pi) * across * plume.wind * ammonia_density == approx(
        plume.rate, rel=2e-3
    )


def test_a_zones_area_and_its_cost_agree_with_counting_square_meters():
    plume = Plume(0.267, 3.05, "D", 6, "urban", averaging=3600)
    dollar_meters = area = 0.0
    for x in (0.125 + 0.25 * step for step in range(1200)):
        center, across = plume.concentration(x, 2) * 1e6, plume.spread(x)[0]
        for y in (0.125 + 0.25 * step for step in range(200)):
            ppm = center * math.exp(-((y / across) ** 2) / 2)
            area += (ppm > 30) / 8
            dollar_meters += (8_100_000 if ppm > 1100 else 40_000 if ppm > 160 else 162 * (ppm > 30)) / 8
    assert plume.zone(30e-6, 2).area == approx(area, rel=0.01)
    assert health_cost(plume, 1000) == approx(dollar_meters * 1000 / 1609.344**2, rel=0.02)


@given(st.floats(0.1, 1000), st.floats(0.1, 1000), st.floats(1, 1e6))
def test_a_spare_never_makes_a_system_worse(one, other, hours):
    (pair,) = assemble_systems([Part("s", "a", one, "g"), Part("S", "b", other, "G")], hours)
    assert 0 < pair.failures_per_million_hours <= min(one, other)


def test_a_pair_tested_monthly_fails_at_the_product_of_its_rates_and_the_interval():
    (pair,) = assemble_systems([Part("s", "a", 36, "g"), Part("s", "b", 36, "g")], 720)
    assert pair.failures_per_million_hours == approx(36e-6 * 36e-6 * 720 * 1e6, rel=0.03)

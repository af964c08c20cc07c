"""Fenton and Hodges (2014), and the plume against EPA's Exhibit F-21."""

from dataclasses import replace

import pytest
from pytest import approx

from leakest.planning.distance import exhibit_column
from leakest.planning.plume import Plume
from leakest.planning.reliability import assemble_systems, published_parts
from leakest.planning.relief import ReliefPlan, analyze_relief
from leakest.units import constants as si


@pytest.fixture(scope="module")
def reference():
    return analyze_relief(ReliefPlan())


def test_the_reference_release_and_its_tank(reference):
    assert reference.rate_lb_per_min == approx(35.27, abs=0.01)
    assert reference.pounds == approx(2116, abs=1)
    assert reference.tank.least_water_gal == approx(2116, abs=1)
    # The paper rounds 2,116 / 0.9 up to 2,500 gal before doubling it.
    assert reference.tank.water_gal == approx(2116 / 0.9, abs=1)
    assert reference.tank.volume_gal == approx(2 * 2116 / 0.9, abs=2)


def test_the_four_failure_totals(reference):
    totals = {choice.name: round(choice.failures_per_million_hours, 2) for choice in reference.choices}
    assert totals == {
        "diffusion tank": 47.83,
        "scrubber": 82.52,
        "flare": 162.28,
        "emergency pressure control": 110.68,
        "open vent": 1e6,
    }


def test_table_13_relative_failure_rates_and_risks(reference):
    choices = {choice.name: choice for choice in reference.choices}
    for name, printed in {"diffusion tank": 1, "scrubber": 1.73, "flare": 3.39}.items():
        assert round(choices[name].relative_failure_rate, 2) == printed
        assert round(choices[name].relative_risk, 2) == printed
    assert round(choices["open vent"].relative_failure_rate) == 20_909
    assert choices["open vent"].relative_risk > 100
    assert choices["emergency pressure control"].relative_risk < 1


def test_the_scrubber_without_its_spares_fails_128_times_in_a_million_hours():
    parts = [part for part in published_parts() if part.system == "scrubber" and "spare" not in part.name]
    (scrubber,) = assemble_systems(parts)
    assert round(scrubber.failures_per_million_hours) == 128


def test_health_cost_falls_as_the_stack_rises_in_every_class(reference):
    assert [weather.plume.stability for weather in reference.downwind] == list("ABCDEF")
    for weather in reference.downwind:
        assert weather.costs[10] > weather.costs[20] > weather.costs[30] > 0


def test_doubling_the_release_more_than_doubles_the_cost(reference):
    doubled = analyze_relief(replace(reference.plan, rate=70.53 * si.POUND_PER_MINUTE, stability="D"))
    for feet, cost in reference.downwind[3].costs.items():
        assert doubled.downwind[0].costs[feet] > 2 * cost


@pytest.mark.parametrize("terrain", ["rural", "urban"])
def test_the_plume_is_within_a_factor_of_two_of_exhibit_f21(terrain):
    rows = {rate: miles for rate, miles in exhibit_column("F-21", terrain).items() if 100 <= rate <= 10_000}
    assert len(rows) == 21
    for rate, printed in rows.items():
        reach = Plume(rate * si.POUND_PER_MINUTE, 0, "D", 3, terrain).zone(200 * si.PPM, 0).reach
        assert 0.5 < reach / si.MILE / float(printed) < 2, rate

"""Ramps, trends, rooms and emptying vessels, against closed forms and conservation laws."""

import math

import numpy as np
import pytest

from leakest.physics import ammonia, coolprop
from leakest.physics.vessel import empty_vessel
from leakest.questions.trend import Trend

PSI = 6894.757
COLD_LIQUID = {"state": "liquid", "hole": "1/4", "temperature": -40}
# Eq. 9 for that leak, with 43.08 lb/ft³: lb/min = FROZEN × sqrt(psig).
FROZEN = 60 * 96.3 * 0.6 * math.pi / 4 * (0.25 / 12) ** 2 * math.sqrt(43.08)
ROOM = {"room": "100000 ft3", "room_temperature": 40}
POUNDS_PER_PPM = 100 / 21120


def trend(minutes, values, **more):
    return Trend(
        np.array(minutes, float) * 60,
        np.array(values, float),
        "trend.csv",
        "value",
        **{"dated": False} | more,
    )


def pressures(minutes, psig, **more):
    return trend(minutes, 101325 + np.array(psig) * PSI, **more)


@pytest.mark.parametrize("state", ["vapor", "liquid", "two-phase"])
def test_a_flat_trend_gives_the_steady_result(work, state):
    leak = {"state": state, "pipe": "1/2"}
    assert (
        work(leak, pressure_log=pressures([0, 5, 13], [155] * 3)).pounds
        == work(leak | {"pressure": 155, "duration": 13}).pounds
    )


@pytest.mark.parametrize(("first", "last"), [(100, 0), (10, 90)])
def test_a_ramp_matches_its_closed_form(work, first, last):
    expected = FROZEN * 10 * 2 / 3 * (last**1.5 - first**1.5) / (last - first)
    typed = work(COLD_LIQUID | {"pressure": first, "end_pressure": last, "duration": 10})
    logged = work(COLD_LIQUID, pressure_log=pressures([0, 10], [first, last]))
    assert (typed.pounds.best, logged.pounds.best) == pytest.approx((expected, expected), rel=0.005)


def test_the_start_and_stop_pick_out_part_of_a_trend(work, clock):
    hour_ago = clock.now.timestamp() / 60 - 60
    readings = pressures(hour_ago + np.array([0, 29.99, 30, 60]), [100, 100, 25, 25], dated=True)
    result = work(COLD_LIQUID | {"start": "20 min ago", "stop": "10 min ago"}, pressure_log=readings)
    assert result.pounds.best == pytest.approx(FROZEN * 5 * 10, rel=0.005)


def test_a_trend_from_another_time_is_never_below(work, clock):
    readings = pressures(clock.now.timestamp() / 60 - np.array([400, 390]), [1, 1], dated=True)
    result = work(
        {"state": "vapor", "hole": "1/16", "start": "20 min ago", "duration": 5}, pressure_log=readings
    )
    assert result.verdict == "maybe"
    assert "does not cover" in " ".join(result.advice)


def test_a_relief_valve_is_open_from_lift_to_reseat(work):
    # Twice: 1 min from 150 up to 160, then 3 min down to 130. The mean pressure while open is 147.5 psig.
    valve = {"relief_slope": 0.1753, "lift_pressure": 150, "reseat_pressure": 130}
    result = work(valve, pressure_log=pressures([0, 4, 8, 12, 16], [120, 160, 120, 160, 120]))
    assert result.pounds.best == pytest.approx(0.72 * 0.1753 * (1.1 * 147.5 + 14.7) * 8, rel=0.005)
    assert work(valve, pressure_log=pressures([0, 10], [120, 149])).verdict == "maybe"


def test_two_short_lifts_in_a_long_trend_share_their_24_hours(work):
    spike = np.array([-0.01, 0, 3, 3.01])
    minutes = np.concatenate([[0], 20_000 + spike, 21_400 + spike, [43_000]])
    valve = {"relief_slope": 0.15, "lift_pressure": 150, "reseat_pressure": 130}
    result = work(valve, pressure_log=pressures(minutes, [50, *[50, 155, 155, 50] * 2, 50]))
    assert result.total_24h_lb == pytest.approx(2 * 3 * 0.72 * 0.15 * (1.1 * 155 + 14.7), rel=0.01)


@pytest.mark.parametrize("fans", [{}, {"emergency_ventilation": "30 ach", "fans_on": "10min"}])
def test_a_ventilated_room_gives_back_the_source(work, fans):
    # 2 lb/min for 30 min into a well-mixed room: C relaxes toward source / flow.
    def relax(start, per_minute, minutes):
        steady = 2 / POUNDS_PER_PPM / per_minute
        return steady + (start - steady) * np.exp(-per_minute * minutes)

    minutes = np.linspace(0, 30, 181)
    ppm = relax(0, 0.1, minutes)
    if fans:
        ppm = np.where(minutes > 10, relax(relax(0, 0.1, 10), 0.5, minutes - 10), ppm)
    result = work(ROOM | {"ventilation": "6 ach"} | fans, ppm_log=trend(minutes, ppm * 1e-6))
    assert result.pounds.best == pytest.approx(60, rel=0.005)


def test_readings_stuck_at_the_top_are_a_lower_bound(work):
    result = work(ROOM | {"ventilation": "1 ach"}, ppm_log=trend([0, 5, 10], [0, 1e-3, 1e-3], off_scale=True))
    assert (result.pounds.high, result.at_least, result.verdict) == (None, True, "maybe")


def test_a_detector_trend_with_its_middle_missing_is_not_below(work):
    room = ROOM | {"ventilation": "1 ach"}
    assert work(room, ppm_log=trend(range(6), [6e-5] * 6)).verdict == "below"
    assert work(room, ppm_log=trend([0, 1, 2, 37, 38, 39], [6e-5] * 6)).verdict == "maybe"


def test_parts_add_up_and_never_pass_the_inventory(work):
    first = COLD_LIQUID | {"pressure": 100, "duration": 2}
    parts = [
        {"kind": "period", "pressure": "25", "duration": "4", "open_fraction": "50%"},
        {"kind": "opening", "hole": "1/2", "duration": "1", "inventory": "30"},
        {"kind": "residual", "volume": "2", "state": "liquid", "pressure": "sat -40F"},
    ]
    assert work(first, parts=parts).pounds.best == pytest.approx(
        FROZEN * (20 + 10) + 30 + 2 * 43.08, rel=0.005
    )
    assert work(first | {"inventory": 200}, parts=parts).pounds.high == 200


def test_an_unfinished_part_leaves_no_upper_limit(work):
    result = work(
        {"state": "vapor", "hole": "1/16", "pressure": 20, "duration": 1},
        parts=[{"kind": "opening", "pressure": "30"}],
    )
    assert (result.verdict, result.pounds.high) == ("maybe", None)


@pytest.mark.parametrize("liquid_first", [False, True])
def test_an_emptying_vessel_conserves_energy(liquid_first):
    coolprop.version()
    from CoolProp.CoolProp import PropsSI

    def energy(mass, temperature):
        return mass * PropsSI("U", "T", temperature, "D", mass / 1.5, "Ammonia")

    stage = empty_vessel(
        pressure=1.2e6, mass=400.0, volume=1.5, atmosphere=101325, liquid_first=liquid_first
    )[0]
    masses, temperatures = stage.mass[:, 0], stage.state.temperature[:, 0]
    leaving = PropsSI(
        "H", "T", (temperatures[1:] + temperatures[:-1]) / 2, "Q", int(not liquid_first), "Ammonia"
    )
    drop = energy(masses[0], temperatures[0]) - energy(masses[-1], temperatures[-1])
    assert drop == pytest.approx(-np.diff(masses) @ leaving, rel=0.001)
    if liquid_first:
        assert masses[-1] == pytest.approx(
            1.5 * ammonia.saturation_at_temperature(temperatures[-1]).vapor_density, rel=0.001
        )


@pytest.mark.parametrize("liquid_first", [False, True])
def test_an_emptying_vessel_does_not_depend_on_the_step(liquid_first):
    coarse, fine = (
        empty_vessel(
            pressure=1.2e6, mass=400.0, volume=1.5, atmosphere=101325, liquid_first=liquid_first, steps=steps
        )[-1].mass[-1]
        for steps in (40, 800)
    )
    assert coarse == pytest.approx(fine, rel=0.001)


def test_an_emptying_vessel_matches_small_time_steps(work):
    """Forward steps of one second on CoolProp's own flash, with the paper's eq. 2 and 4 written out."""
    coolprop.version()
    from CoolProp.CoolProp import PropsSI

    mass, volume, area = 100.0, 0.5, math.pi / 4 * 0.00635**2
    quality = (volume / mass - 1 / PropsSI("D", "P", 1.2e6, "Q", 0, "Ammonia")) / (
        1 / PropsSI("D", "P", 1.2e6, "Q", 1, "Ammonia") - 1 / PropsSI("D", "P", 1.2e6, "Q", 0, "Ammonia")
    )
    energy = mass * PropsSI("U", "P", 1.2e6, "Q", quality, "Ammonia")
    for _ in range(300):
        pressure = PropsSI("P", "D", mass / volume, "U", energy / mass, "Ammonia")
        drop, vapor = min(pressure - 101325, 0.55 * pressure), ("P", pressure, "Q", 1, "Ammonia")
        out = (
            area * max(1 - 0.6725 * drop / pressure, 0.631) * math.sqrt(2 * drop * PropsSI("D", *vapor) / 1.5)
        )
        mass, energy = mass - out, energy - out * PropsSI("H", *vapor)
    vessel = {"behavior": "emptying", "vessel_volume": "0.5 m3", "inventory": "100 kg", "pressure": "12 bara"}
    result = work({"state": "vapor", "hole": "1/4", "duration": 5} | vessel)
    assert result.pounds.best == pytest.approx((100 - mass) / 0.45359237, rel=0.01)
    assert (
        result.pounds.high
        == work({"state": "vapor", "hole": "1/4", "duration": 5, "pressure": "12 bara"}).pounds.high
    )

"""The flow limits against Crane's table, and the properties and the mixture against CoolProp used directly."""

import numpy as np
import pytest

from leakest import estimate
from leakest.physics import ammonia, coolprop
from leakest.physics.two_phase_flow import omega_flux
from leakest.physics.vapor_flow import choking_limits


@pytest.fixture(scope="module")
def props():
    coolprop.version()
    from CoolProp.CoolProp import PropsSI

    return lambda output, *state: PropsSI(output, *state, "Ammonia")


@pytest.mark.parametrize(("resistance", "drop_ratio", "expansion"), [(1.5, 0.55, 0.631), (10, 0.77, 0.70)])
def test_choking_limits(resistance, drop_ratio, expansion):
    assert choking_limits(resistance) == pytest.approx((drop_ratio, expansion), abs=0.005)


@pytest.mark.parametrize("pressure", [2e4, 101325, 3.3e5, 1.17e6, 2.5e6, 6.8e6])
def test_saturation_table(props, pressure):
    state = ammonia.saturation_at_pressure(pressure)
    liquid, vapor = ("P", pressure, "Q", 0), ("P", pressure, "Q", 1)
    assert (state.temperature, state.liquid_density, state.vapor_density, state.latent_heat) == pytest.approx(
        (
            props("T", *liquid),
            props("D", *liquid),
            props("D", *vapor),
            props("H", *vapor) - props("H", *liquid),
        ),
        rel=1e-4,
    )


def test_superheated_vapor_over_a_range(props):
    pressures, temperatures = np.linspace(2e5, 1.8e6, 7), np.linspace(330, 420, 7)
    expected = [
        props("D", "P", pressure, "T", temperature)
        for pressure, temperature in zip(pressures, temperatures, strict=True)
    ]
    assert ammonia.vapor_density(pressure=pressures, temperature=temperatures) == pytest.approx(
        expected, rel=0.002
    )


@pytest.mark.parametrize("quality", [0.05, 0.25, 0.6])
def test_omega_flux_is_near_the_largest_flux_along_the_isentrope(props, quality):
    start = ("P", 6e5, "Q", quality)
    throats = [("P", pressure, "S", props("S", *start)) for pressure in np.linspace(2.5e5, 5.9e5, 60)]
    largest = max(
        props("D", *throat) * (2 * (props("H", *start) - props("H", *throat))) ** 0.5 for throat in throats
    )
    flux = omega_flux(mixture=ammonia.saturation_at_pressure(6e5), quality=quality, atmosphere=101325)
    assert flux == pytest.approx(largest, rel=0.05)


def test_elevation_lowers_the_absolute_pressure():
    # The standard atmosphere has 12.10 psia at 5,280 ft. Choked flow depends on absolute pressure alone.
    leak = {"state": "vapor", "hole": "1/2", "duration": 1}
    high = estimate(**leak, pressure="30 psig", elevation=5280)
    assert high.rate_lb_per_min == pytest.approx(
        estimate(**leak, pressure="42.10 psia").rate_lb_per_min, rel=0.001
    )


def test_liquid_head_drives_a_leak_under_vacuum():
    # 30 ft of liquid at -40 °F (43.08 lb/ft³) against 8 inHg, by eq. 9 with its constant corrected.
    drop = 30 * 43.08 / 144 - 8 * 0.4912
    expected = 60 * 96.3 * 0.6 * (np.pi / 4 * (0.25 / 12) ** 2) * (drop * 43.08) ** 0.5
    result = estimate(
        state="liquid", hole="1/4", pressure="8 inHg vac", temperature=-40, liquid_head=30, duration=1
    )
    assert result.rate_lb_per_min == pytest.approx(expected, rel=0.005)

"""A mixture of liquid and vapor upstream of the opening. Fluxes are in kg/(m² s), through an ideal nozzle."""

import numpy as np

from leakest.physics.ammonia import Saturation
from leakest.physics.arrays import Array, Numbers, as_array
from leakest.physics.liquid_flow import FLASHING_LENGTH

ORIFICE_DELAY_EXPONENT = 0.6  # Diener and Schmidt (2005): orifices and short nozzles


def omega_parameter(*, mixture: Saturation, quality: Numbers, boiling_delay: Numbers = 1.0) -> Array:
    """How much the mixture swells as its pressure falls: v / v0 = ω (P0 / P - 1) + 1.

    ω = [x vfg (1 - 2 P vfg / hfg) + N cp T P (vfg / hfg)²] / v0. With N = 1 it is Leung's, for equilibrium.

    CoolProp's isentrope from 300 kPa and 25 % vapor has ω = 1.1:

    >>> from leakest.physics.ammonia import saturation_at_pressure
    >>> mixture = saturation_at_pressure(3e5)
    >>> round(float(omega_parameter(mixture=mixture, quality=0.25)), 1)
    1.1
    """
    swelling = mixture.volume_change / mixture.latent_heat
    expanding = quality * mixture.volume_change * (1 - 2 * mixture.pressure * swelling)
    flashing = mixture.liquid_heat_capacity * mixture.temperature * mixture.pressure * swelling**2
    return as_array((expanding + boiling_delay * flashing) / _specific_volume(mixture, quality))


def _specific_volume(mixture: Saturation, quality: Numbers) -> Array:
    return 1 / mixture.liquid_density + quality * mixture.volume_change


def critical_pressure_ratio(omega: Numbers) -> Array:
    """Throat over upstream pressure when choked: 0.6055 + 0.1356 ln ω - 0.0131 (ln ω)², Leung's fit.

    The flux is flat about its peak, so the fit is close enough. The exact ratios are 0.607 at ω = 1, which
    is an isothermal gas, and 0.849 at ω = 10:

    >>> critical_pressure_ratio(np.array([1, 10])).round(2).tolist()
    [0.61, 0.85]
    """
    log_omega = np.log(np.clip(omega, 0.1, 100))
    return as_array(0.6055 + 0.1356 * log_omega - 0.0131 * log_omega**2)


def boiling_delay_factor(*, mixture: Saturation, quality: Numbers, length: Numbers) -> Array:
    """The share of equilibrium's boiling that there is time for in a path of `length` m: 1 is all of it.

    N = [x + cp T P vfg / hfg² ln(1 / η)]^0.6, with η the critical pressure ratio at equilibrium: the
    HNE-DS method of Diener and Schmidt (2005). It has no length in it, so Fauske's L / 0.1 m is added, as
    it is for liquid.

    At 300 kPa and 25 % vapor, CoolProp's isentrope has η = 0.621, so N = (0.25 + 0.0873 × 0.477)^0.6 = 0.48:

    >>> from leakest.physics.ammonia import saturation_at_pressure
    >>> mixture = saturation_at_pressure(3e5)
    >>> boiling_delay_factor(mixture=mixture, quality=0.25, length=np.array([0, 0.1])).round(2).tolist()
    [0.48, 1.0]
    """
    ratio = critical_pressure_ratio(omega_parameter(mixture=mixture, quality=quality))
    heat = mixture.liquid_heat_capacity * mixture.temperature
    flashed = -np.log(ratio) * heat * mixture.pressure * mixture.volume_change / mixture.latent_heat**2
    return as_array(np.minimum((quality + flashed) ** ORIFICE_DELAY_EXPONENT + length / FLASHING_LENGTH, 1))


def omega_flux(*, mixture: Saturation, quality: Numbers, atmosphere: float) -> Array:
    """Homogeneous equilibrium flux, by Leung's omega method.

    From 300 kPa and 25 % vapor, the largest flux along CoolProp's isentrope is 1,004:

    >>> from leakest.physics.ammonia import saturation_at_pressure
    >>> mixture = saturation_at_pressure(3e5)
    >>> flux = omega_flux(mixture=mixture, quality=0.25, atmosphere=101325)
    >>> bool(np.isclose(flux, 1004, rtol=0.01))
    True
    """
    omega = omega_parameter(mixture=mixture, quality=quality)
    return _nozzle_flux(mixture=mixture, quality=quality, atmosphere=atmosphere, omega=omega)


def short_path_flux(*, mixture: Saturation, quality: Numbers, atmosphere: float, length: Numbers) -> Array:
    """Homogeneous flux when boiling lags: the omega method with the boiling delay factor (HNE-DS).

    From 300 kPa and 25 % vapor through a hole, integrating the nozzle equation numerically gives 1,079:

    >>> from leakest.physics.ammonia import saturation_at_pressure
    >>> mixture = saturation_at_pressure(3e5)
    >>> flux = short_path_flux(mixture=mixture, quality=0.25, atmosphere=101325, length=0)
    >>> bool(np.isclose(flux, 1079, rtol=0.03))
    True
    """
    delay = boiling_delay_factor(mixture=mixture, quality=quality, length=length)
    omega = omega_parameter(mixture=mixture, quality=quality, boiling_delay=delay)
    return _nozzle_flux(mixture=mixture, quality=quality, atmosphere=atmosphere, omega=omega)


def _nozzle_flux(*, mixture: Saturation, quality: Numbers, atmosphere: float, omega: Array) -> Array:
    """G = sqrt(-2 [ω ln η + (ω - 1)(1 - η)] P / v0) / [ω (1 / η - 1) + 1], η the throat's pressure ratio."""
    ratio = np.clip(atmosphere / mixture.pressure, critical_pressure_ratio(omega), 1 - 1e-6)
    work = -2 * (omega * np.log(ratio) + (omega - 1) * (1 - ratio))
    volume = _specific_volume(mixture, quality)
    return as_array(np.sqrt(work * mixture.pressure / volume) / (omega * (1 / ratio - 1) + 1))


def liquid_weight(
    *, mixture: Saturation, quality: Numbers, atmosphere: float, length: Numbers | None = None
) -> Array:
    """Where the mixture's flux lies between that of vapor (0) and that of liquid (1).

    Used as a weight, homogeneous flow meets the liquid and vapor methods exactly at its two ends. `length`
    is the path in m, 0 for a hole. None is a severed pipe of unstated length, which reaches equilibrium.

    Through a hole from 300 kPa, numerical integration gives 7,724, 1,079 and 555 kg/(m² s) for liquid, 25 %
    vapor and vapor, so the mixture is 0.07 of the way:

    >>> from leakest.physics.ammonia import saturation_at_pressure
    >>> mixture = saturation_at_pressure(3e5)
    >>> qualities = np.array([0, 0.25, 1])
    >>> liquid_weight(mixture=mixture, quality=qualities, atmosphere=101325, length=0).round(2).tolist()
    [1.0, 0.07, 0.0]
    """
    shape = np.broadcast(mixture.temperature, quality, 0.0 if length is None else length).shape
    shares = np.array([np.broadcast_to(share, shape) for share in (0.0, 1.0, quality)])
    if length is None:
        liquid, vapor, mixed = omega_flux(mixture=mixture, quality=shares, atmosphere=atmosphere)
    else:
        liquid, vapor, mixed = short_path_flux(
            mixture=mixture, quality=shares, atmosphere=atmosphere, length=length
        )
    return as_array(np.clip((mixed - vapor) / np.maximum(liquid - vapor, 1e-9), 0, 1))

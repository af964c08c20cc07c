"""A mixture of liquid and vapor upstream of the opening."""

import numpy as np

from leakest.physics.ammonia import Saturation
from leakest.physics.arrays import Array, Values, as_array


def omega_flux(*, mixture: Saturation, quality: Values, atmosphere: float) -> Array:
    """Homogeneous equilibrium flux through an ideal nozzle, kg/(m² s), by Leung's omega method."""
    volume = 1 / mixture.liquid_density + quality * mixture.volume_change
    swelling = mixture.volume_change / mixture.latent_heat
    expanding = quality * mixture.volume_change * (1 - 2 * mixture.pressure * swelling)
    flashing = mixture.liquid_heat_capacity * mixture.temperature * mixture.pressure * swelling**2
    omega = (expanding + flashing) / volume
    # The flux is flat about its peak, so the usual fit of the critical pressure ratio is close enough.
    log_omega = np.log(np.clip(omega, 0.1, 100))
    critical = 0.6055 + 0.1356 * log_omega - 0.0131 * log_omega**2
    ratio = np.clip(atmosphere / mixture.pressure, critical, 1 - 1e-6)
    work = -2 * (omega * np.log(ratio) + (omega - 1) * (1 - ratio))
    return as_array(np.sqrt(work * mixture.pressure / volume) / (omega * (1 / ratio - 1) + 1))


def liquid_weight(*, mixture: Saturation, quality: Values, atmosphere: float) -> Array:
    """Where the mixture's flux lies between that of vapor (0) and that of liquid (1).

    Used as a weight, homogeneous flow meets the liquid and vapor methods exactly at its two ends.
    """
    liquid, mixed, vapor = (
        omega_flux(mixture=mixture, quality=share, atmosphere=atmosphere) for share in (0.0, quality, 1.0)
    )
    return np.clip((mixed - vapor) / np.maximum(liquid - vapor, 1e-9), 0, 1)

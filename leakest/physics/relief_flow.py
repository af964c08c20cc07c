"""A relief valve, from its rated flow of air: Reindl and Jekel (2008), eq. 5 to 8."""

import math

import numpy as np

from leakest.physics.arrays import Array, Values, as_array
from leakest.units.constants import PSI, RANKINE

AMMONIA_PER_AIR = 0.72
OVERPRESSURE = 1.1
RATING_ATMOSPHERE = 14.7 * PSI
RATED_DISCHARGE_COEFFICIENT = 0.878  # 0.975, derated by a tenth as ASME ratings are

# Choked flux of air per pascal at the rating temperature, 520 °R.
_AIR_FLUX_PER_PASCAL = math.sqrt(1.4 / (287.05 * 520 * RANKINE) * (2 / 2.4) ** 6)


def rating_pressure(gauge: Values) -> Array:
    return as_array(OVERPRESSURE * as_array(gauge) + RATING_ATMOSPHERE)


def relief_rate(*, slope: Values, gauge: Values) -> Array:
    """Ammonia vapor through the open valve, kg/s. `slope` is kg of air per second and pascal."""
    return np.where(as_array(gauge) > 0, AMMONIA_PER_AIR * slope * rating_pressure(gauge), 0.0)


def orifice_diameter(slope: Values) -> Array:
    """The bore that passes the rated air flow, for a valve that relieves liquid."""
    area = as_array(slope) / (RATED_DISCHARGE_COEFFICIENT * _AIR_FLUX_PER_PASCAL)
    return np.sqrt(4 * area / math.pi)


def open_shares(*, pressures: Array, lift: float, reseat: float) -> Array:
    """The share of each step between readings for which the valve is open.

    It opens on reaching `lift` and shuts on falling to `reseat`. Pressure is linear between readings.
    """
    decided = (pressures >= lift) | (pressures <= reseat)
    last_decided = np.maximum.accumulate(np.where(decided, np.arange(len(pressures)), 0))
    is_open = pressures[last_decided] >= lift
    was_open, now_open = is_open[:-1], is_open[1:]
    change = np.diff(pressures)
    crossing = (np.where(now_open, lift, reseat) - pressures[:-1]) / np.where(change == 0, 1, change)
    return np.where(was_open == now_open, now_open, np.where(now_open, 1 - crossing, crossing))

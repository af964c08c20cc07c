"""Air pressure at the plant."""

from functools import lru_cache

from leakest.units.constants import SEA_LEVEL_PRESSURE


@lru_cache(maxsize=8)
def atmospheric_pressure(elevation: float) -> float:
    """The 1976 standard atmosphere."""
    if elevation == 0:
        return SEA_LEVEL_PRESSURE
    from fluids.atmosphere import ATMOSPHERE_1976

    return float(ATMOSPHERE_1976(elevation).P)

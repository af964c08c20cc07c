"""Ammonia's properties on arrays.

A range or a trend needs thousands of states for one keystroke, so they are interpolated in tables of
CoolProp's figures. Every property is within 0.1 % of a direct call.
"""

from functools import cached_property

import numpy as np

from leakest.physics.arrays import Array, Numbers, as_array
from leakest.physics.limits import HIGHEST_SATURATION_TEMPERATURE, TRIPLE_TEMPERATURE
from leakest.physics.property_tables import superheat_cell, tables, temperature_cell


class Saturation:
    """Liquid and vapor in equilibrium: K, Pa, kg/m³, J/kg and J/(kg K). Each is looked up when first used."""

    def __init__(self, temperature: Array) -> None:
        self.temperature, self._columns = temperature, tables().saturation
        self._row, self._share = temperature_cell(temperature, self._columns.shape[1])

    def _column(self, index: int) -> Array:
        column = self._columns[index]
        before = column.take(self._row)
        return as_array(before + (column[1:].take(self._row) - before) * self._share)

    @cached_property
    def pressure(self) -> Array:
        return np.exp(self._column(0))

    @cached_property
    def liquid_density(self) -> Array:
        return self._column(1)

    @cached_property
    def vapor_density(self) -> Array:
        return np.exp(self._column(2))

    @cached_property
    def liquid_enthalpy(self) -> Array:
        return self._column(3)

    @cached_property
    def vapor_enthalpy(self) -> Array:
        return self._column(4)

    @cached_property
    def liquid_heat_capacity(self) -> Array:
        return self._column(5)

    @cached_property
    def latent_heat(self) -> Array:
        return self.vapor_enthalpy - self.liquid_enthalpy

    @cached_property
    def volume_change(self) -> Array:
        return 1 / self.vapor_density - 1 / self.liquid_density


def saturation_at_temperature(temperature: Numbers) -> Saturation:
    """Saturated ammonia, held to the range from the triple point to just short of the critical point.

    At 20 °C, CoolProp called directly gives 857 kPa and 610.4 kg/m³:

    >>> state = saturation_at_temperature(293.15)
    >>> round(float(state.pressure) / 1000), round(float(state.liquid_density), 1)
    (857, 610.4)
    """
    return Saturation(np.clip(as_array(temperature), TRIPLE_TEMPERATURE, HIGHEST_SATURATION_TEMPERATURE))


def saturation_temperature(pressure: Numbers) -> Array:
    """The boiling point, K, at an absolute pressure in Pa. At sea level it is -28 °F.

    >>> round(float(saturation_temperature(101325)) * 1.8 - 459.67)
    -28
    """
    table = tables()
    return as_array(np.interp(np.log(np.maximum(pressure, 1.0)), table.saturation[0], table.temperatures))


def saturation_at_pressure(pressure: Numbers) -> Saturation:
    return saturation_at_temperature(saturation_temperature(pressure))


def vapor_density(*, pressure: Numbers, temperature: Numbers | None = None) -> Array:
    """Density of vapor that is saturated, or superheated if the temperature is above saturation.

    In kg/m³, from absolute Pa and K. Reindl and Jekel (2008) find 1.2 lb in 3.9 ft³ at 75 psig; at 181 psig
    and 220 °F, CoolProp called directly gives 7.78 kg/m³:

    >>> from leakest.units import constants as si
    >>> round(float(vapor_density(pressure=101325 + 75 * si.PSI)) * 3.9 * si.CUBIC_FOOT / si.POUND, 1)
    1.2
    >>> round(float(vapor_density(pressure=101325 + 181 * si.PSI, temperature=si.from_fahrenheit(220))), 2)
    7.78
    """
    saturation = saturation_at_pressure(pressure)
    if temperature is None:
        return saturation.vapor_density
    superheat = np.maximum(temperature - saturation.temperature, 0)
    boiling = np.broadcast_to(saturation.temperature, superheat.shape)
    ideal = saturation.vapor_density * boiling / (boiling + superheat)
    return as_array(ideal * _departure_from_ideal(boiling, superheat))


def _departure_from_ideal(boiling: Array, superheat: Array) -> Array:
    """Real density over that of saturated vapor heated as an ideal gas."""
    table = tables().compressibility
    row, row_share = temperature_cell(boiling, table.shape[0])
    column, column_share = superheat_cell(superheat, table.shape[1])
    lower, upper = (
        table[i, 0] - table[i, column] * (1 - column_share) - table[i, column + 1] * column_share
        for i in (row, row + 1)
    )
    return as_array(np.exp(lower * (1 - row_share) + upper * row_share))


def room_vapor_density(*, temperature: Numbers, atmosphere: float) -> Array:
    """Density of ammonia vapor in a room. Below its boiling point it is still a vapor, being dilute.

    In kg/m³, from K and Pa. A room holds ppm 1e-6 V rho: Reindl and Jekel (2008), eq. 17. Their 21,120 ppm
    in 100,000 ft³ at 40 °F is 100 lb:

    >>> from leakest.units import constants as si
    >>> density = room_vapor_density(temperature=si.from_fahrenheit(40), atmosphere=101325)
    >>> round(21_120e-6 * 100_000 * si.CUBIC_FOOT * float(density) / si.POUND)
    100
    """
    boiling = saturation_temperature(atmosphere)
    colder = np.maximum(boiling / as_array(temperature), 1)
    return as_array(vapor_density(pressure=atmosphere, temperature=as_array(temperature)) * colder)


def flash_fraction(*, temperature: Numbers, atmosphere: float) -> Array:
    """Share of liquid at `temperature` K that turns to vapor on falling to `atmosphere` Pa.

    x = (hf(T) - hf(Pa)) / hfg(Pa). Reindl and Jekel (2008) have 23 % from 95 °F:

    >>> round(float(flash_fraction(temperature=308.15, atmosphere=101325)), 2)
    0.23
    """
    outside = saturation_at_pressure(atmosphere)
    excess = saturation_at_temperature(temperature).liquid_enthalpy - outside.liquid_enthalpy
    return np.clip(excess / outside.latent_heat, 0, 1)

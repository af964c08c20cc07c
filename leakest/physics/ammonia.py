"""Ammonia's properties on arrays.

A range or a trend needs thousands of states for one keystroke, so CoolProp's saturation curve is
tabulated once and interpolated. Below 1,000 psia the table is within 0.01 % of CoolProp.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from leakest.physics import coolprop
from leakest.physics.arrays import Array, Values, as_array
from leakest.physics.limits import HIGHEST_SATURATION_TEMPERATURE, TRIPLE_TEMPERATURE

_TABLE_ROWS = 600
_SUPERHEAT_GRID = 12


@dataclass(frozen=True)
class Saturation:
    """Liquid and vapor in equilibrium: K, Pa, kg/m³, J/kg and J/(kg K)."""

    temperature: Array
    pressure: Array
    liquid_density: Array
    vapor_density: Array
    liquid_enthalpy: Array
    vapor_enthalpy: Array
    liquid_heat_capacity: Array

    @property
    def latent_heat(self) -> Array:
        return self.vapor_enthalpy - self.liquid_enthalpy

    @property
    def volume_change(self) -> Array:
        return 1 / self.vapor_density - 1 / self.liquid_density


@cache
def _table() -> tuple[Array, Array]:
    temperatures = np.linspace(TRIPLE_TEMPERATURE, HIGHEST_SATURATION_TEMPERATURE, _TABLE_ROWS)
    columns = np.array([coolprop.saturated(temperature) for temperature in temperatures.tolist()]).T
    columns[[0, 2]] = np.log(columns[[0, 2]])  # Pressure and vapor density are nearly exponential.
    return temperatures, np.ascontiguousarray(columns)


def saturation_at_temperature(temperature: Values) -> Saturation:
    """Saturated ammonia, held to the range from the triple point to just short of the critical point."""
    temperatures, columns = _table()
    held = np.clip(as_array(temperature), temperatures[0], temperatures[-1])
    position = (held - temperatures[0]) / (temperatures[1] - temperatures[0])
    row = np.minimum(position.astype(np.intp), _TABLE_ROWS - 2)
    share = position - row
    log_pressure, liquid_density, log_vapor_density, *rest = (
        column[row] * (1 - share) + column[row + 1] * share for column in columns
    )
    return Saturation(held, np.exp(log_pressure), liquid_density, np.exp(log_vapor_density), *rest)


def saturation_temperature(pressure: Values) -> Array:
    temperatures, columns = _table()
    return as_array(np.interp(np.log(np.maximum(pressure, 1.0)), columns[0], temperatures))


def saturation_at_pressure(pressure: Values) -> Saturation:
    return saturation_at_temperature(saturation_temperature(pressure))


def vapor_density(*, pressure: Values, temperature: Values | None = None) -> Array:
    """Density of vapor that is saturated, or superheated if the temperature is above saturation."""
    saturation = saturation_at_pressure(pressure)
    if temperature is None:
        return saturation.vapor_density
    superheat = np.maximum(temperature - saturation.temperature, 0)
    boiling = np.broadcast_to(saturation.temperature, superheat.shape)
    ideal = saturation.vapor_density * boiling / (boiling + superheat)
    return as_array(ideal * _departure_from_ideal(boiling, superheat))


def _departure_from_ideal(boiling: Array, superheat: Array) -> Array:
    """Real density over that of saturated vapor heated as an ideal gas, from a grid over the states asked."""
    (rows, row, row_share), (columns, column, column_share) = _grid(boiling), _grid(np.sqrt(superheat))
    saturation = saturation_at_temperature(rows)
    ratios = np.ones((len(rows) + 1, len(columns) + 1))
    for i, (cold, pressure) in enumerate(zip(rows.tolist(), saturation.pressure.tolist(), strict=True)):
        for j, extra in enumerate((columns**2).tolist()):
            if extra > 0.01:
                ideal = saturation.vapor_density[i] * cold / (cold + extra)
                ratios[i, j] = coolprop.gas_density(pressure, cold + extra) / ideal
    lower, upper = (
        ratios[i, column] * (1 - column_share) + ratios[i, column + 1] * column_share for i in (row, row + 1)
    )
    return as_array(lower * (1 - row_share) + upper * row_share)


def _grid(values: Array) -> tuple[Array, np.ndarray, Array]:
    low, high = float(values.min()), float(values.max())
    if high - low < 1e-9:
        return np.array([low]), np.zeros(values.shape, np.intp), np.zeros(values.shape)
    position = (values - low) / (high - low) * (_SUPERHEAT_GRID - 1)
    cell = np.minimum(position.astype(np.intp), _SUPERHEAT_GRID - 2)
    return np.linspace(low, high, _SUPERHEAT_GRID), cell, position - cell


def room_vapor_density(*, temperature: Values, atmosphere: float) -> Array:
    """Density of ammonia vapor in a room. Below its boiling point it is still a vapor, being dilute."""
    boiling = saturation_temperature(atmosphere)
    colder = np.maximum(boiling / as_array(temperature), 1)
    return as_array(vapor_density(pressure=atmosphere, temperature=as_array(temperature)) * colder)


def flash_fraction(*, temperature: Values, atmosphere: float) -> Array:
    """Share of liquid that turns to vapor on falling to atmospheric pressure.

    >>> round(float(flash_fraction(temperature=308.15, atmosphere=101325)), 2)  # 95 °F: Reindl and Jekel
    0.23
    """
    outside = saturation_at_pressure(atmosphere)
    excess = saturation_at_temperature(temperature).liquid_enthalpy - outside.liquid_enthalpy
    return np.clip(excess / outside.latent_heat, 0, 1)

"""Whether an ammonia cloud is denser or lighter than air as it dilutes, and whether it lifts off."""

import math
from dataclasses import dataclass
from typing import Literal

from leakest.errors import InputError
from leakest.planning.mixing import RELEASE_TEMPERATURE, Air, Mixture, mix
from leakest.planning.substances import Terrain
from leakest.planning.working import Notes, number
from leakest.units import constants as si

LIFT_OFF_NUMBER = 30.0
# Those of EPA's Table 5-5, and on to about 200 ppm.
TABLE_RATIOS = (1.0, 3.0, 6.0, 9.0, 11.0, 20.0, 100.0, 1000.0, 8500.0)
_CURVE_RATIOS = tuple(10 ** (step / 8) for step in range(32))
# A cloud this close to the density of air goes where the wind takes it.
_NEUTRAL = 0.001
_ROUGHNESS: dict[Terrain, float] = {"rural": 0.03, "urban": 1.0}
_WIND_HEIGHT = 10.0
_KARMAN = 0.4


@dataclass(frozen=True)
class Conditions:
    """SI values. The defaults are those of EPA's Table 5-5, in worst-case wind."""

    liquid: float = 0.8
    temperature: float = si.from_fahrenheit(77)
    humidity: float = 0.5
    wind: float = 1.5
    depth: float = 10 * si.FOOT
    terrain: Terrain = "rural"
    air_ratio: float | None = None


@dataclass(frozen=True)
class Stage:
    """The cloud at one dilution. `relative_density` is over that of the air around it."""

    mixture: Mixture
    relative_density: float
    lift_off_number: float

    @property
    def buoyancy(self) -> Literal["denser", "lighter", "neutral"]:
        if abs(self.relative_density - 1) < _NEUTRAL:
            return "neutral"
        return "denser" if self.relative_density > 1 else "lighter"

    @property
    def lifts_off(self) -> bool:
        return self.buoyancy == "lighter" and self.lift_off_number > LIFT_OFF_NUMBER


@dataclass(frozen=True)
class Cloud:
    """`stages` are for a table and `curve` for a plot.

    The flags are true if they hold anywhere along the dilution, or at the one ratio asked for.
    """

    conditions: Conditions
    air_density: float
    stages: tuple[Stage, ...]
    curve: tuple[Stage, ...]
    dense: bool
    buoyant: bool
    lifts_off: bool
    notes: Notes


def analyze_cloud(conditions: Conditions) -> Cloud:
    if not -60.001 <= si.to_fahrenheit(conditions.temperature) <= 130.001:
        raise InputError("the air must be from -60 to 130 °F, like 77F or 25C", "temperature")
    if conditions.air_ratio is not None and not 0.1 <= conditions.air_ratio <= 1e5:
        raise InputError("must be from 0.1 to 100,000 lb of air per lb of ammonia, like 20", "air-ratio")
    air = Air(conditions.temperature, conditions.humidity)
    roughness = _ROUGHNESS[conditions.terrain]
    friction_velocity = _KARMAN * conditions.wind / math.log(_WIND_HEIGHT / roughness)

    def stage(air_ratio: float) -> Stage:
        mixture = mix(air_ratio=air_ratio, liquid_share=conditions.liquid, air=air)
        relative = mixture.density / air.density
        return Stage(mixture, relative, si.GRAVITY * conditions.depth * (1 - relative) / friction_velocity**2)

    curve = tuple(map(stage, _CURVE_RATIOS))
    stages = tuple(map(stage, TABLE_RATIOS if conditions.air_ratio is None else [conditions.air_ratio]))
    judged = curve + stages if conditions.air_ratio is None else stages
    lightest = min(judged, key=lambda stage: stage.relative_density)

    notes = Notes()
    notes.assumptions += [
        f"The ammonia starts at its boiling point, {si.to_fahrenheit(RELEASE_TEMPERATURE):.0f} °F.",
        "Droplets stay in the cloud and do not freeze, and no heat comes from the ground or the sun.",
    ]
    notes.step(
        "Mixing (EPA Technical Background Document, eq. 5-1 to 5-13)",
        "enthalpy is conserved, and droplets are in equilibrium with the vapor",
        "misprints corrected: Antoine's A = 16.9481, in mm Hg; Wb = -0.34",
        f"air: {number(air.water_share * 100, 3)}% water by volume, {number(air.density)} kg/m³",
    )
    notes.step(
        "Lift-off (eq. 5-19, with u* from the neutral wind profile)",
        f"u* = 0.4 × {number(conditions.wind)} m/s / ln(10 m / {roughness:g} m)"
        f" = {number(friction_velocity, 3)} m/s",
        f"Lp = g h (1 - cloud / air) / u*²; it lifts off above {LIFT_OFF_NUMBER:g}",
        f"at its lightest: 9.81 × {number(conditions.depth)} m × {number(1 - lightest.relative_density, 3)}"
        f" / u*² = {number(lightest.lift_off_number, 3)}",
    )
    dense = any(stage.buoyancy == "denser" for stage in judged)
    buoyant = lightest.buoyancy == "lighter"
    return Cloud(conditions, air.density, stages, curve, dense, buoyant, lightest.lifts_off, notes)

"""A vessel of saturated ammonia: what a level holds, and how it cools as it empties."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from leakest.physics.ammonia import Saturation, saturation_at_temperature, saturation_temperature
from leakest.physics.arrays import Array, Numbers, as_array

STEPS = 40


def vessel_height(*, diameter: float, length: float, horizontal: bool) -> float:
    return diameter if horizontal else length + diameter / 2


def liquid_volume(*, level: float, diameter: float, length: float, horizontal: bool) -> float:
    """Volume below a level, measured from the lowest point, in a shell with 2:1 ellipsoidal heads.

    In m³, from m. The two heads hold π D³ / 12, so a shell 2 m by 5 m holds 5 π + 2 π / 3 = 17.80 m³:

    >>> round(liquid_volume(level=2, diameter=2, length=5, horizontal=True), 2)
    17.8
    >>> round(liquid_volume(level=1, diameter=2, length=5, horizontal=True), 2)
    8.9
    """
    from fluids.geometry import V_from_h

    height = vessel_height(diameter=diameter, length=length, horizontal=horizontal)
    held, head = min(max(level, 0), height), diameter / 4
    return float(V_from_h(held, diameter, length, horizontal, "ellipsoidal", "ellipsoidal", head, head))


@dataclass(frozen=True)
class Emptying:
    """The state and the mass left, in steps down the first axis."""

    state: Saturation
    mass: Array


def _energy_terms(state: Saturation) -> tuple[Array, Array]:
    """`a` and `b` in U = a M + b V, the internal energy of mass M of a saturated mixture in volume V."""
    per_volume = state.latent_heat / state.volume_change - state.pressure
    return state.liquid_enthalpy - (state.pressure + per_volume) / state.liquid_density, per_volume


def _cool(
    *, warm: Array, cold: Numbers, mass: Array, volume: Numbers, liquid_leaves: bool, steps: int
) -> Emptying:
    """Step down in temperature, solving dU = h dM exactly for each step's mass."""
    # Flow dies away as the square root of the pressure left, so the steps crowd toward the cold end.
    remaining = np.linspace(1, 0, steps + 1)[:, None] ** 2
    state = saturation_at_temperature(cold + (warm - cold) * remaining)
    per_mass, per_volume = _energy_terms(state)
    enthalpy = state.liquid_enthalpy if liquid_leaves else state.vapor_enthalpy
    carried = (enthalpy[1:] + enthalpy[:-1]) / 2
    kept = (per_mass[:-1] - carried) / (per_mass[1:] - carried)
    gained = volume * (per_volume[:-1] - per_volume[1:]) / (per_mass[1:] - carried)
    masses = [mass]
    for share, extra in zip(kept, gained, strict=True):
        masses.append(masses[-1] * share + extra)
    return Emptying(state, np.array(masses))


def empty_vessel(
    *,
    pressure: Numbers,
    mass: Numbers,
    volume: Numbers,
    atmosphere: float,
    liquid_first: bool,
    steps: int = STEPS,
) -> list[Emptying]:
    """The path of an insulated vessel down to atmospheric pressure: liquid out if `liquid_first`, then vapor.

    The steps are in temperature, not in time, so the path does not depend on how fast it empties.

    The balance is dU = h dM, in Pa, kg and m³. Drawing vapor off 100 kg in 1 m³ at 1 MPa, 5 g at a time with
    CoolProp called directly, leaves 76.9 kg:

    >>> (path,) = empty_vessel(pressure=1e6, mass=100, volume=1, atmosphere=101325, liquid_first=False)
    >>> round(path.mass[-1].item(), 1)
    76.9
    """
    cold = float(saturation_temperature(atmosphere))
    warm, held, space = np.broadcast_arrays(*np.atleast_1d(saturation_temperature(pressure), mass, volume))
    warm = np.maximum(warm, cold)
    held = np.maximum(held, space * saturation_at_temperature(warm).vapor_density)
    stages = []
    if liquid_first:
        drain = partial(_cool, warm=warm, mass=held, volume=space, liquid_leaves=True)
        # Coarse passes close in on the temperature at which the last liquid leaves, keeping a margin beyond it.
        end = np.full(warm.shape, cold)
        for margin, pass_steps in ((0.5, steps // 2), (0.05, steps // 2), (0, steps)):
            dry = _temperature_when_dry(drain(cold=end, steps=pass_steps), space)
            end = np.maximum(dry - margin * (warm - dry), cold)
        stages.append(drain(cold=end, steps=steps))
        warm, held = end, stages[0].mass[-1]
    stages.append(_cool(warm=warm, cold=cold, mass=held, volume=space, liquid_leaves=False, steps=steps))
    return stages


def _temperature_when_dry(stage: Emptying, volume: Array) -> Array:
    liquid = stage.mass - volume * stage.state.vapor_density
    dry = liquid[1:] <= 0
    step = np.where(dry.any(axis=0), dry.argmax(axis=0), len(dry) - 1)
    column = np.arange(liquid.shape[1])
    before, after = liquid[step, column], liquid[step + 1, column]
    share = np.clip(before / np.maximum(before - after, 1e-30), 0, 1)
    warmer, colder = stage.state.temperature[step, column], stage.state.temperature[step + 1, column]
    return as_array(warmer + (colder - warmer) * share)

"""A shut-off vessel that cools and loses pressure as it leaks."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from leakest.physics import ammonia
from leakest.physics.arrays import Array
from leakest.physics.vessel import Emptying, empty_vessel
from leakest.questions.conditions import INVENTORY, PRESSURE, VESSEL_VOLUME, State
from leakest.release.assumptions import Assume, Basis
from leakest.release.flow.course import Course, Drained, if_shared, share_of_time
from leakest.release.leaks.base import Leak
from leakest.release.model import Period, Vessel
from leakest.release.rates.rate import Conditions
from leakest.release.rates.working import number, pounds
from leakest.release.sampling import WIDTH, Sampler, stated
from leakest.units.constants import CUBIC_FOOT
from leakest.units.display import show, show_duration
from leakest.units.span import Span

_NODES = 40
# A gauge and a thermometer on the same saturated line can disagree by this much, K.
INSTRUMENT_ERROR = 5.0


@dataclass(frozen=True)
class _Steps:
    """Down the first axis: the kg lost in each step, the kg/s while it is lost, and the temperature after."""

    losses: Array
    rates: Array
    temperatures: Array


def is_subcooled(period: Period, pressure: Span) -> bool:
    """Then a pump or a gas holds the pressure, and not the liquid's own boiling."""
    conditions = period.conditions
    if conditions.state is State.LIQUID and conditions.temperature:
        boiling = stated(ammonia.saturation_temperature(pressure.best))
        return conditions.temperature.best < boiling - INSTRUMENT_ERROR
    return conditions.state is State.PUMPED


@dataclass(frozen=True)
class _AtFirst:
    """All that a vessel's path down depends on. Few keystrokes change it, so the path is kept between them."""

    vessel: Vessel
    pressure: Span
    conditions: Conditions
    sampler: Sampler

    def drawn(self) -> tuple[Array, Array, Array]:
        """Its pressure, its volume and the mass in it."""
        pressure = self.sampler.draw(PRESSURE.name, self.pressure)
        volume = self.sampler.draw(VESSEL_VOLUME.name, self.vessel.volume)
        full = volume * ammonia.saturation_at_pressure(pressure).liquid_density
        return pressure, volume, np.minimum(self.sampler.draw(INVENTORY.name, self.vessel.inventory), full)


@lru_cache(maxsize=2)
def _stages(at_first: _AtFirst) -> list[tuple[Emptying, State]]:
    """Each with what leaves in it."""
    (pressure, volume, held), state = at_first.drawn(), at_first.conditions.state or State.VAPOR
    stages = empty_vessel(
        pressure=pressure,
        mass=held,
        volume=volume,
        atmosphere=at_first.conditions.atmosphere,
        liquid_first=state is not State.VAPOR,
    )
    return list(zip(stages, (state, State.VAPOR), strict=False))


@lru_cache(maxsize=4)
def _steps(at_first: _AtFirst, leak: Leak, stage_number: int) -> _Steps:
    (pressure, volume, _), (stage, leaving) = at_first.drawn(), _stages(at_first)[stage_number]
    conditions, sampler, temperatures = at_first.conditions, at_first.sampler, stage.state.temperature
    pressures = ammonia.saturation_at_temperature((temperatures[1:] + temperatures[:-1]) / 2).pressure
    losses = np.maximum(-np.diff(stage.mass, axis=0), 0)
    if leaving is not State.VAPOR:
        # Liquid that is left when the pressure has gone still runs out under its own head.
        left = np.maximum(stage.mass[-1] - volume * stage.state.vapor_density[-1], 0)
        is_spent = stage.state.pressure[-1] <= conditions.atmosphere * (1 + 1e-6)
        losses = np.vstack([losses, np.where(is_spent, left, 0)])
        pressures = np.vstack([pressures, np.minimum(stage.state.pressure[-1], pressure)])
        temperatures = np.vstack([temperatures, temperatures[-1]])
    rates = leak.flow(pressures, conditions.as_state(leaving), sampler).sampled(sampler)
    return _Steps(np.broadcast_to(losses, rates.shape), rates, temperatures[1:, 0])


def _each_sample(wanted: Array, known: Array, values: Array) -> Array:
    wanted = np.broadcast_to(wanted, (len(wanted), WIDTH))
    return np.array([np.interp(*columns) for columns in zip(wanted.T, known.T, values.T, strict=True)]).T


def emptying(
    period: Period,
    vessel: Vessel,
    first_pressure: Span,
    duration: Array,
    before: Drained | None,
    sampler: Sampler,
) -> Course:
    """Heat leaking in works against the cooling, so the high figure leans to no cooling."""
    at_first = _AtFirst(vessel, first_pressure, period.conditions, sampler)
    pressure, volume, held = at_first.drawn()
    inventory, share = sampler.draw(INVENTORY.name, vessel.inventory), share_of_time(period, sampler)
    nothing, steps = np.zeros((1, WIDTH)), []
    for stage_number in range(len(_stages(at_first))):
        steps.append(_steps(at_first, period.leak, stage_number))
        losses, rates = np.vstack([each.losses for each in steps]), np.vstack([each.rates for each in steps])
        times = np.cumsum(np.vstack([nothing, losses / np.maximum(rates * share, 1e-30)]), axis=0)
        if before is None and np.all(times[-1] > duration):
            break  # The liquid outlasts the leak, so the vapor's rates need not be worked.
    lost = np.cumsum(np.vstack([nothing, losses]), axis=0)

    fractions = np.linspace(0, 1, _NODES + 1) ** 2
    elapsed = fractions[:, None] * duration
    resumed = nothing if before is None else _each_sample(before.cooled[None], lost, times)
    cooled = _each_sample(resumed + elapsed, times, lost)
    flow = period.leak.flow(pressure, period.conditions, sampler)
    open_rate = flow.sampled(sampler)
    uncooled = np.minimum((0 if before is None else before.uncooled) + open_rate * share * elapsed, inventory)
    out = cooled + np.clip(sampler.lean(), 0, 1) * np.maximum(uncooled - cooled, 0)
    mass = out - out[0]

    warm = stated(ammonia.saturation_at_pressure(first_pressure.best).temperature)
    temperatures = np.concatenate([[warm], *(each.temperatures for each in steps)])
    final = ammonia.saturation_at_temperature(
        np.interp(stated(resumed + duration), times[:, 0], temperatures)
    )
    lines = (
        "At the start:" if before is None else "At the vessel's first pressure:",
        *flow.working,
        f"The vessel ({number(volume, CUBIC_FOOT)} ft³, {pounds(held)}) cools as it empties: dU = h dM.",
        f"After {show_duration(stated(duration))}{'' if before is None else ' more'} it is at "
        f"{show(stated(final.pressure) - period.conditions.atmosphere, 'gauge', digits=3)}"
        f" and has lost {pounds(mass[-1])}{'' if before is None else ' more'}.",
    )
    slowed = (mass[-1] - mass[-2]) / np.maximum(elapsed[-1] - elapsed[-2], 1e-9)
    return Course(
        fractions,
        mass,
        np.where(sampler.lean() > 0.5, open_rate * share, slowed),
        flow,
        lines,
        if_shared(period, open_rate * elapsed),
        Basis().assuming(Assume.INSULATED),
        drained=Drained(cooled[-1], uncooled[-1]),
        undrained=open_rate * share * elapsed,
    )

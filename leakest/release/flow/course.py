"""How the pounds build up over one period of one opening, at a steady or an evenly changing pressure."""

from dataclasses import dataclass, field, replace

import numpy as np

from leakest.physics.arrays import Array, sorted_distinct
from leakest.questions.conditions import END_PRESSURE, OPEN_FRACTION, PRESSURE, Behavior
from leakest.release.assumptions import Basis
from leakest.release.days import INSTANT
from leakest.release.doubts import Doubt
from leakest.release.model import Period
from leakest.release.rates.rate import Amount, Flow
from leakest.release.rates.working import number, pounds
from leakest.release.sampling import Sampler, stated
from leakest.units.constants import MINUTE, POUND_PER_MINUTE, PSI
from leakest.units.span import Span

# kg. Stepping a vessel down leaves specks of rounding where no ammonia came out.
NOTHING = 1e-15
_RAMP_STEPS = 24
_STORED_LEVELS = 200


@dataclass(frozen=True)
class Drained:
    """kg that a shut-off vessel has lost, for each sample: if it cooled, and if it did not."""

    cooled: Array
    uncooled: Array


@dataclass(frozen=True)
class Course:
    """`mass` is the kg out by each of `fractions` of the period, for each sample.

    `rate` is what would go on flowing if the period did not end. Where the leak was open for only a share of
    the time, `wide_open` is the mass if it had been open throughout. `undrained` is the same if its
    vessel never ran down.
    """

    fractions: Array
    mass: Array
    rate: Array
    flow: Flow
    working: tuple[str, ...]
    wide_open: Array | None = None
    basis: Basis = field(default_factory=Basis)
    open_ends: tuple[Doubt, ...] = ()
    drained: Drained | None = None
    undrained: Array | None = None


def share_of_time(period: Period, sampler: Sampler) -> Array:
    return sampler.draw(OPEN_FRACTION.name, period.open_fraction or Span.exactly(1))


def if_shared(period: Period, wide_open: Array) -> Array | None:
    return wide_open if period.open_fraction and period.open_fraction.low < 1 else None


def _product(name: str, rate: float, share: Array, duration: Array) -> str:
    factors = [(name, number(rate, POUND_PER_MINUTE)), ("minutes", number(duration, MINUTE))]
    if stated(share) < 1:
        factors.append(("share of time", number(share)))
    names, numbers = (" × ".join(column) for column in zip(*factors, strict=True))
    return f"mass = {names} = {numbers} = {pounds(rate * stated(share) * stated(duration))}"


def steady(period: Period, pressure: Span, duration: Array, sampler: Sampler) -> Course:
    flow = period.leak.flow(sampler.draw(PRESSURE.name, pressure), period.conditions, sampler)
    rate, share = flow.sampled(sampler), share_of_time(period, sampler)
    wide_open = np.array([0 * rate, rate * duration])
    lines = (*flow.working, _product("rate", stated(flow.rate), share, duration))
    return Course(
        np.array([0.0, 1.0]), wide_open * share, rate * share, flow, lines, if_shared(period, wide_open)
    )


def spilled(period: Period, amount: Amount, duration: Array) -> Course:
    """An amount knows no timing, so any moment may hold all of it, unless it is said to have been steady."""
    mass, nothing = np.array([0 * amount.mass, amount.mass]), np.zeros(1)
    flow = Flow(amount.method, amount.why, nothing, nothing, nothing, amount.working, amount.basis)
    flow = replace(flow, widened_by=amount.widened_by, is_floor=amount.is_floor)
    at_once = None if period.behavior is Behavior.STEADY else mass * np.maximum(duration / INSTANT, 1)
    return Course(
        np.array([0.0, 1.0]), mass, nothing, flow, amount.working, at_once, amount.basis, amount.open_ends
    )


def ramp(period: Period, pressure: Span, end_pressure: Span, duration: Array, sampler: Sampler) -> Course:
    first, last = sampler.draw(PRESSURE.name, pressure), sampler.draw(END_PRESSURE.name, end_pressure)
    fractions = np.linspace(0, 1, _RAMP_STEPS + 1)
    points = np.concatenate([[0], (fractions[1:] + fractions[:-1]) / 2, [1]])
    flow = period.leak.flow(first + (last - first) * points[:, None], period.conditions, sampler)
    rates, share = flow.sampled(sampler), share_of_time(period, sampler)
    wide_open = np.cumsum(np.vstack([0 * rates[0], rates[1:-1]]), axis=0) * duration / _RAMP_STEPS
    lines = (
        "At the start:",
        *flow.working,
        f"At the end, {number(stated(last) - period.conditions.atmosphere, PSI)} psig gives "
        f"{number(flow.rate[-1], POUND_PER_MINUTE)} lb/min. The mean is taken over {_RAMP_STEPS} equal steps.",
        _product("mean rate", float(flow.rate[1:-1, 0].mean()), share, duration),
    )
    # A leak that goes on can pick up again, so its high rate is no less than its mean.
    onward = np.where(sampler.lean() > 0.5, np.maximum(rates[-1], rates[1:-1].mean(axis=0)), rates[-1])
    return Course(fractions, wide_open * share, onward * share, flow, lines, if_shared(period, wide_open))


def turning_points(total: Array) -> np.ndarray:
    """Few enough indexes to store, which still follow a running total to within 1/200 of its end."""
    after = np.searchsorted(total, np.linspace(0, total[-1], _STORED_LEVELS + 1)[1:])
    return sorted_distinct(
        np.clip(np.concatenate([[0, len(total) - 1], after, after - 1]), 0, len(total) - 1)
    )

"""The ammonia behind a room's detector readings."""

import numpy as np

from leakest.physics.arrays import Array


def running_integral(values: Array, times: Array) -> Array:
    """The trapezoid rule, from the first time to each."""
    return np.concatenate([[0.0], np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(times))])


def exposure(*, times: Array, concentrations: Array, fans_on: float) -> tuple[Array, Array]:
    """The integral of concentration over time up to each reading: before the fans start, and after."""
    total = running_integral(concentrations, times)
    switch = min(max(fans_on, times[0]), times[-1])
    step = min(int(np.searchsorted(times, switch, side="right")) - 1, len(times) - 1)
    at_switch = np.interp(switch, times, concentrations)
    until_switch = total[step] + (concentrations[step] + at_switch) / 2 * (switch - times[step])
    before = np.minimum(total, until_switch)
    return before, total - before

"""A root finder for the few bracketed equations here, which do not justify loading numpy."""

from collections.abc import Callable

_HALVINGS = 36


def boundary(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Where a condition that holds at `low` stops holding on the way to `high`.

    >>> round(boundary(lambda x: x * x < 2, 0, 2), 6)
    1.414214
    """
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return (low + high) / 2

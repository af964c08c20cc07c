"""The published tables that ship with the package."""

import csv
from collections.abc import Iterable
from functools import cache
from importlib import resources


def packaged_text(name: str) -> str:
    return (resources.files("leakest.planning") / "data" / name).read_text(encoding="utf-8")


@cache
def packaged_rows(name: str) -> tuple[dict[str, str], ...]:
    return tuple(csv.DictReader(packaged_text(name).splitlines()))


def nearest(entries: Iterable[float], value: float, *, tie_upward: bool = True) -> float:
    """The entry that EPA's look-up would read.

    >>> nearest([90, 100], 95), nearest([90, 100], 95, tie_upward=False)
    (100, 90)
    """
    ordered = sorted(entries, reverse=tie_upward)
    held = min(max(value, min(ordered)), max(ordered))
    # Rounded, so that a tie is still a tie after a trip through SI.
    return min(ordered, key=lambda entry: round(abs(entry - held), 6))

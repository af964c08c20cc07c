"""A mitigation system's failure rate from its parts (Fenton and Hodges, eq. 7)."""

import math
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from leakest.planning.packaged import packaged_rows

PUBLISHED_PARTS = "parts.csv"
MILLION_HOURS = 1e6


@dataclass(frozen=True)
class Part:
    """Parts of one system that share a `redundant_group` back each other up."""

    system: str
    name: str
    failures_per_million_hours: float
    redundant_group: str = ""


@dataclass(frozen=True)
class Link:
    """A part, or a redundant group, whose failure fails the system."""

    parts: tuple[Part, ...]
    failures_per_million_hours: float


@dataclass(frozen=True)
class System:
    name: str
    links: tuple[Link, ...]

    @property
    def failures_per_million_hours(self) -> float:
        return sum(link.failures_per_million_hours for link in self.links)


def name_key(name: str) -> str:
    """A stray full stop or capital must not split a system in two, which would flatter both halves.

    >>> name_key("Diffusion-Tank.") == name_key("diffusion tank")
    True
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))


def published_parts() -> tuple[Part, ...]:
    return tuple(
        Part(row["system"], row["part"], float(row["failures_per_million_hours"]), row["redundant_group"])
        for row in packaged_rows(PUBLISHED_PARTS)
    )


def assemble_systems(parts: Iterable[Part], test_interval_hours: float = 1.0) -> list[System]:
    """A group fails if all of its parts fail between two tests. One hour gives the paper's product rule."""
    grouped: dict[str, dict[str | int, list[Part]]] = {}
    for position, part in enumerate(parts):
        links = grouped.setdefault(name_key(part.system), {})
        links.setdefault(name_key(part.redundant_group) or position, []).append(part)
    systems = []
    for groups in grouped.values():
        chain = tuple(Link(tuple(group), _failures(group, test_interval_hours)) for group in groups.values())
        systems.append(System(chain[0].parts[0].system, chain))
    return systems


def _failures(group: Sequence[Part], hours: float) -> float:
    if len(group) == 1:
        return group[0].failures_per_million_hours
    interval = hours / MILLION_HOURS
    return math.prod(-math.expm1(-part.failures_per_million_hours * interval) for part in group) / interval

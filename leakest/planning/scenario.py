"""A release scenario for a Risk Management Plan, as its author states it."""

from dataclasses import dataclass

from leakest.errors import InputError
from leakest.planning.distance import Method
from leakest.planning.substances import Case, Mitigation, State, Substance, Terrain
from leakest.units.readers import Ventilation


@dataclass(frozen=True)
class Scenario:
    """SI values, named as their flags are. `pressure` is absolute, `hole` a diameter, `dike` an area."""

    substance: Substance
    case: Case
    terrain: Terrain = "rural"
    method: Method = "table"
    state: State | None = None
    quantity: float | None = None
    rate: float | None = None
    hole: float | None = None
    pressure: float | None = None
    length: float | None = None
    duration: float | None = None
    head: float | None = None
    dike: float | None = None
    temperature: float | None = None
    room: float | None = None
    ventilation: Ventilation | None = None
    mitigation: Mitigation | None = None
    facing_opening: bool = False

    def refuse(self, cause: str, *names: str) -> None:
        """An answer that would be ignored is refused, lest a filing seem to rest on it."""
        for name in names:
            if getattr(self, name) is not None:
                raise InputError(cause, name)

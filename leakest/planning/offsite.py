"""EPA's offsite consequence analysis: from a scenario to the distance that a filing quotes."""

from collections.abc import Mapping
from dataclasses import dataclass

from leakest.errors import InputError
from leakest.planning.building import MOST_AIR_CHANGES, IndoorRelease, building_factor
from leakest.planning.distance import WEATHER, Distance, distance_to_endpoint
from leakest.planning.gas_source import gas_release
from leakest.planning.pool_source import evaporation_rate
from leakest.planning.scenario import Scenario
from leakest.planning.substances import TERRAINS, Terrain
from leakest.planning.working import Notes, number
from leakest.units import constants as si


@dataclass(frozen=True)
class Offsite:
    """`rate_lb_per_min` reaches the open air; `source_lb_per_min` is the rate before any building.

    `minutes` is None for a pool. `regulated_lb` is what counts toward a threshold, if a quantity was given.
    """

    scenario: Scenario
    source_lb_per_min: float
    building_factor: float
    rate_lb_per_min: float
    minutes: float | None
    distances: Mapping[Terrain, Distance]
    regulated_lb: float | None
    notes: Notes

    @property
    def distance(self) -> Distance:
        return self.distances[self.scenario.terrain]


def analyze_offsite(scenario: Scenario) -> Offsite:
    substance, notes = scenario.substance, Notes()
    if substance.pool:
        source, minutes = evaporation_rate(scenario, substance.pool, notes), None
    else:
        source, minutes = gas_release(scenario, notes)
    factor = _mitigation(scenario, source, minutes, notes)
    rate = source * factor
    distances = {
        terrain: distance_to_endpoint(substance, rate, scenario.case, terrain, scenario.method)
        for terrain in TERRAINS
    }
    notes.step(
        f"Distance at {number(rate)} lb/min ({WEATHER[scenario.case]})",
        *(f"{terrain}: {distance.working}" for terrain, distance in distances.items()),
    )
    strength = substance.pool.strength if substance.pool else 1.0
    regulated = None if scenario.quantity is None else strength * scenario.quantity / si.POUND
    return Offsite(scenario, source, factor, rate, minutes, distances, regulated, notes)


def _mitigation(scenario: Scenario, rate: float, minutes: float | None, notes: Notes) -> float:
    room = scenario.substance.room
    if scenario.room is None and scenario.mitigation != "flat":
        scenario.refuse("needs the room's size, like --room 100x50x20ft", "ventilation", "mitigation")
        notes.assumptions.append("The release is outdoors (--room).")
        return 1.0
    if scenario.facing_opening:
        notes.warnings.append("No credit for the building: the release faces a door or a window.")
        return 1.0
    if room is None or minutes is None:
        if scenario.mitigation == "table":
            raise InputError(f"EPA has only the flat factor for {scenario.substance.name}", "mitigation")
        return _flat_factor(scenario, rate, notes)
    if scenario.room is None:
        notes.warnings.append(
            f"A room of under {room.fails_below_ft3_per_lb:g} ft³ per lb released may fail, and earns no"
            " credit. Give --room to have that checked."
        )
        return _flat_factor(scenario, rate, notes)

    fans = scenario.ventilation
    changes = MOST_AIR_CHANGES if fans is None else fans.flow(scenario.room) / scenario.room * si.HOUR
    release = IndoorRelease(
        room, rate, minutes, scenario.state != "vapor", scenario.room / si.CUBIC_FOOT, changes
    )
    if release.may_burst_room:
        notes.warnings.append(
            f"No credit for the building: with under {room.fails_below_ft3_per_lb:g} ft³ of room per lb"
            " released, its doors or windows may blow out."
        )
        return 1.0
    if scenario.mitigation == "flat":
        return _flat_factor(scenario, rate, notes)
    if fans is None:
        notes.assumptions.append(f"{changes:g} air changes an hour, the most in EPA's table (--ventilation).")
    notes.assumptions.append(_credit_conditions(scenario))
    return building_factor(release, notes, by_table=scenario.method == "table")


def _flat_factor(scenario: Scenario, rate: float, notes: Notes) -> float:
    scenario.refuse("plays no part in EPA's flat building factor; leave it out", "ventilation")
    factor = scenario.substance.flat_factor[scenario.case]
    notes.assumptions.append(_credit_conditions(scenario))
    notes.step(
        "Building, flat factor (EPA Appendix F, section F.3.3)",
        f"{factor:g} × {number(rate)} = {number(factor * rate)} lb/min",
    )
    return factor


def _credit_conditions(scenario: Scenario) -> str:
    delivered = " The vessel is never outdoors, even on delivery." if scenario.case == "worst" else ""
    return f"The release does not face a door or a window (--facing-opening).{delivered}"

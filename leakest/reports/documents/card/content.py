"""What the card says for one site, as plain data."""

import math
from dataclasses import dataclass, field, replace

from leakest import regulations as law
from leakest.questions.items import Answers
from leakest.regulations import Agency
from leakest.release.card_rates import Plant, puddle_width
from leakest.site.plant import Preset, Site
from leakest.units import constants as si
from leakest.units.display import figure, show

HOLES = ("1/32", "1/16", "1/8", "5/32", "1/4", "1/2")
PIPES = ("1/4", "1/2", "3/4", "1")
SCHEDULE = "sch 80"
OPENINGS = (*({"hole": size} for size in HOLES), *({"pipe": f"{size} {SCHEDULE}"} for size in PIPES))
TYPICAL = "typical"

_TYPICAL_VAPOR = [("vapor", psig) for psig in (5, 25, 75, 155, 181)]
_TYPICAL_LIQUID = [("liquid", 25), ("pumped", 45), ("liquid", 75), ("liquid", 155), ("liquid", 181)]
_TYPICAL_VALVES = [
    Preset(f"{air} lb air/min", TYPICAL, "relief_valve", {"relief_capacity": str(air), "set_pressure": "250"})
    for air in (10, 25, 50, 100)
]
_TYPICAL_ROOMS = [
    Preset(f"{size} ft", TYPICAL, "room", {"room": size})
    for size in ("30x20x15", "60x40x20", "100x50x20", "200x100x30")
]
# A typical pressure this close to one of the site's adds nothing.
_NEAR = 0.1


@dataclass(frozen=True)
class Cell:
    """A rate, and the minutes in which it gives the card's quantity."""

    pounds_per_minute: float
    minutes: float

    @property
    def time(self) -> str:
        """Rounded down, so that the card never allows more time than there is."""
        if self.minutes > si.DAY / si.MINUTE:
            return "> 24 h"
        if self.minutes >= 600:
            return f"{self.minutes // 60:.0f} h"
        if self.minutes >= 100:
            return f"{self.minutes // 30 / 2:g} h"
        if self.minutes >= 1:
            return f"{math.floor(self.minutes)} min"
        return f"{math.floor(self.minutes * 60)} s" if self.minutes >= 1 / 60 else "< 1 s"

    @property
    def is_fast(self) -> bool:
        """It shows as 15 minutes or less."""
        return math.floor(self.minutes) <= law.CALL_WITHIN.total_seconds() / si.MINUTE


@dataclass(frozen=True)
class PressureRow:
    pumped: bool
    gauge: float
    label: str
    note: str
    tags: tuple[str, ...]
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class ValveRow:
    """`cell` is None for a valve whose rating the site file lacks."""

    tag: str
    note: str
    cell: Cell | None


@dataclass(frozen=True)
class RoomRow:
    tag: str
    note: str
    still_ppm: str
    vented_ppm: str


@dataclass(frozen=True)
class Lists:
    """The parts of the card that grow with the site."""

    contacts: list[Agency] = field(default_factory=list)
    vapor: list[PressureRow] = field(default_factory=list)
    liquid: list[PressureRow] = field(default_factory=list)
    valves: list[ValveRow] = field(default_factory=list)
    rooms: list[RoomRow] = field(default_factory=list)


def round_down(value: float, digits: int = 3) -> str:
    """
    >>> round_down(21199), round_down(13.59), round_down(100)
    ('21,100', '13.5', '100')
    """
    step = 10 ** (math.floor(math.log10(value)) - digits + 1)
    return figure(math.floor(value / step + 1e-9) * step, digits)


class Card:
    """`pounds` is the quantity that it counts to. `notes` tell the user what the site file left out."""

    def __init__(self, site: Site) -> None:
        self.site, self.plant = site, Plant(site.answers.get("elevation", ""))
        self.pounds = site.threshold_pounds or law.REPORTABLE_POUNDS
        self.quantity = f"{figure(self.pounds)} lb"
        self.notes: list[str] = []
        agencies = site.agencies()
        self.first_calls = [agency for agency in agencies if agency.key in law.AGENCIES and agency.rule]
        self.notes += [
            f"{agency.name} has no phone number in the site file." for agency in agencies if not agency.phone
        ]
        presets = site.presets()
        equipment, valves, rooms = (
            [preset for preset in presets if preset.kind == kind]
            for kind in ("equipment", "relief_valve", "room")
        )
        vapor, liquid = self._site_rows(equipment)
        self.lists = Lists(
            [agency for agency in agencies if agency not in self.first_calls],
            self._with_typical(vapor, _TYPICAL_VAPOR),
            self._with_typical(liquid, _TYPICAL_LIQUID),
            [self._valve(valve) for valve in valves or _TYPICAL_VALVES],
            [self._room(room) for room in rooms or _TYPICAL_ROOMS],
        )

    def pressure_text(self, gauge: float) -> str:
        """A row's label has no room for the word "gauge" after kPa."""
        return f"{figure(gauge / 1e3, 4)} kPa" if self.site.system == "si" else show(gauge, "gauge")

    def _cell(self, answers: Answers) -> Cell | None:
        rate = (self.plant.rate(answers) or 0) / si.POUND_PER_MINUTE
        return Cell(rate, self.pounds / rate) if rate else None

    def _row(self, answers: Answers) -> PressureRow:
        period = self.plant.read(answers).release.first
        assert period.pressure
        gauge, known = period.pressure.high - period.conditions.atmosphere, period.conditions.temperature
        temperature = show(known, "temperature", self.site.system) if known else ""
        pumped = answers["state"] == "pumped"
        note = " ".join(filter(None, ("PUMPED" if pumped else "", temperature)))
        cells = tuple(filter(None, (self._cell({**answers, **opening}) for opening in OPENINGS)))
        return PressureRow(pumped, gauge, self.pressure_text(gauge), note, (), cells)

    def _site_rows(self, equipment: list[Preset]) -> tuple[list[PressureRow], list[PressureRow]]:
        """A vessel of boiling liquid has vapor above it, and a mixture can be either, so those are in both tables."""
        vapor: dict[tuple[str, str], PressureRow] = {}
        liquid: dict[tuple[str, str], PressureRow] = {}
        for preset in equipment:
            given = {name: preset.answers.get(name, "") for name in ("state", "pressure", "temperature")}
            parsed = self.plant.read(given)
            pressure, state = parsed.release.first.pressure, parsed.release.first.conditions.state
            self.notes += [
                f"{preset.tag}: {name} is not used: {cause}." for name, cause in parsed.problems.items()
            ]
            if pressure is None or pressure.high <= parsed.release.atmosphere + 0.01 * si.PSI:
                why = "it runs at or below atmospheric pressure" if pressure else "it has no pressure"
                self.notes.append(f"{preset.tag} has no row on the card: {why}.")
                continue
            for each in [str(state)] if state in ("vapor", "pumped") else ["vapor", "liquid"]:
                row = self._row(given | {"state": each} | ({} if each == state else {"temperature": ""}))
                table = vapor if each == "vapor" else liquid
                key = (row.label, row.note)
                table[key] = replace(row, tags=(*table.get(key, row).tags, preset.tag))
        return list(vapor.values()), list(liquid.values())

    def _with_typical(self, rows: list[PressureRow], typical: list[tuple[str, int]]) -> list[PressureRow]:
        """Typical pressures fill the gaps, since a leak can be where the site file lists nothing."""
        added = [
            self._row({"state": state, "pressure": f"{psig} psig"})
            for state, psig in typical
            if not any(
                abs(row.gauge / (psig * si.PSI) - 1) < _NEAR and row.pumped == (state == "pumped")
                for row in rows
            )
        ]
        return sorted([*rows, *added], key=lambda row: (row.pumped, row.gauge))

    def _valve(self, valve: Preset) -> ValveRow:
        answers = {**valve.answers, "leak": "relief"}
        cell, first = self._cell(answers), self.plant.read(answers).release.first
        if cell is None:
            self.notes.append(
                f"{valve.tag} has no rate on the card: it needs a set pressure, and a slope or capacity."
            )
        setting = first.leak.usual_pressure
        lifts = self.pressure_text(setting.high - first.conditions.atmosphere) if setting else ""
        return ValveRow(valve.tag, ", ".join(filter(None, (lifts, valve.description))), cell)

    def _room(self, room: Preset) -> RoomRow:
        described = self.plant.read(room.answers).room
        if described.volume is None:
            self.notes.append(f"{room.tag} has no reading on the card: it needs a volume.")
            return RoomRow(room.tag, room.description, "no size", "–")

        def ppm(seconds: float) -> str:
            fraction = self.plant.reading_for(self.pounds * si.POUND, described, seconds)
            return round_down(fraction / si.PPM) if fraction < 1 else "too small"

        has_fans = described.ventilation or described.emergency_ventilation
        return RoomRow(
            room.tag, room.description, ppm(0), ppm(law.CALL_WITHIN.total_seconds()) if has_fans else "–"
        )

    def looks_like(self) -> str:
        mass, system, depth = self.pounds * si.POUND, self.site.system, si.INCH / 2
        cold, warm = (self.plant.puddle_volume(mass, each) for each in (None, si.from_fahrenheit(95)))
        vapor = self.plant.vapor_volume(mass, si.from_fahrenheit(40))
        return (
            f"{show(cold, 'liquid volume', system, 3)} of cold liquid: a puddle "
            f"{show(puddle_width(cold, depth), 'distance', system, 2)} across and "
            f"{show(depth, 'length', system, 2)} deep. From a warm receiver only "
            f"{show(warm, 'liquid volume', system, 3)} stays liquid, and spray leaves less. As pure vapor, "
            f"{show(vapor, 'volume', system, 2)}."
        )

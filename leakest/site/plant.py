"""The plant as its site file describes it, and the presets that it gives the checklist."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from leakest import regulations
from leakest.planning.footprint import Neighbour
from leakest.questions.items import Answers
from leakest.questions.weather_kinds import read_bearing
from leakest.regulations import Agency
from leakest.units import quantities
from leakest.units.constants import POUND
from leakest.units.display import System, rounded
from leakest.units.span import Span
from leakest.units.zones import local_zone_name

# A site entry's keys, and the checklist answers that they fill.
_FILLS = {
    "room": {"volume": "room", "temperature": "room_temperature"}
    | {name: name for name in ("ventilation", "emergency_ventilation")},
    "equipment": {name: name for name in ("state", "pressure", "temperature", "inventory")},
    "relief_valve": {
        "slope": "relief_slope",
        "capacity": "relief_capacity",
        "set_pressure": "set_pressure",
        "count": "relief_count",
        "vent_height": "release_height",
    },
}


@dataclass(frozen=True)
class Preset:
    tag: str
    description: str
    kind: str
    answers: Answers


def _key(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _free_key(name: str, otherwise: str, taken: list[Agency]) -> str:
    """A contact's key is its name, unless that already means another agency."""
    keys = {*regulations.AGENCIES, *(agency.key.casefold() for agency in taken)}
    return otherwise if name.casefold() in keys else name


@dataclass(frozen=True)
class Site:
    """`answers` and `lists` hold only what could be read; `warnings` say what could not."""

    answers: Answers = field(default_factory=dict)
    values: Mapping[str, object] = field(default_factory=dict)
    lists: Mapping[str, tuple[Answers, ...]] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    def text(self, name: str) -> str:
        return str(self.values.get(name, ""))

    @property
    def zone(self) -> str:
        return self.text("time_zone") or local_zone_name()

    @property
    def system(self) -> System:
        return "si" if self.text("units") == "si" else "us"

    @property
    def urban(self) -> bool | None:
        return self.text("terrain") == "urban" if "terrain" in self.values else None

    @property
    def threshold_pounds(self) -> float:
        return float(self.text("state_threshold") or regulations.REPORTABLE_POUNDS)

    @property
    def follow_up_days(self) -> int:
        return int(self.text("follow_up_days") or regulations.FOLLOW_UP_DAYS)

    @property
    def is_covered(self) -> bool | None:
        """Whether the RMP rule covers the process, or None if the total charge does not tell."""
        charge = self.amount("total_charge")
        if charge is None:
            return None
        if round(charge.high / POUND) <= regulations.COVERED_PROCESS_POUNDS:
            return False
        return True if round(charge.low / POUND) > regulations.COVERED_PROCESS_POUNDS else None

    @property
    def psm(self) -> bool | None:
        return self.text("psm") == "yes" if "psm" in self.values else None

    def amount(self, name: str) -> Span | None:
        value = self.values.get(name)
        return value if isinstance(value, Span) else None

    @cached_property
    def neighbours(self) -> list[Neighbour]:
        return [
            Neighbour(
                entry["name"],
                entry.get("phone", ""),
                rounded(quantities.DISTANCE.read(entry["distance"]).low, 6) if "distance" in entry else None,
                read_bearing(entry["bearing"]) if "bearing" in entry else None,
            )
            for entry in self.lists.get("neighbour", ())
        ]

    def contacts(self, role: str) -> list[Answers]:
        return [entry for entry in self.lists.get("contact", ()) if entry.get("role", "other") == role]

    @cached_property
    def _agencies(self) -> list[Agency]:
        found = [regulations.NRC]
        for standard in (regulations.LEPC, regulations.SERC):
            entries = self.contacts(standard.key)
            if not entries:
                found.append(standard)
            for number, entry in enumerate(entries, 1):
                contact = entry["name"]
                key = standard.key if number == 1 else _free_key(contact, f"{standard.key}-{number}", found)
                name = f"{standard.key.upper()}: {contact}"
                found.append(Agency(key, name, entry.get("phone", ""), standard.rule, contact))
        for number, entry in enumerate(self.contacts("other"), 1):
            contact = entry["name"]
            key = _free_key(contact, f"other-{number}", found)
            found.append(Agency(key, contact, entry.get("phone", ""), contact=contact))
        return found

    def agencies(self) -> list[Agency]:
        """Everyone to call for a reportable release. The first LEPC and SERC keep those keys."""
        return list(self._agencies)

    def quantity_agencies(self) -> list[Agency]:
        """Those that the quantity alone calls for: the NRC, and every LEPC and SERC."""
        return [agency for agency in self._agencies if agency.rule]

    def local_agencies(self) -> list[Agency]:
        """Every LEPC and SERC."""
        return [agency for agency in self.quantity_agencies() if agency != regulations.NRC]

    def presets(self) -> list[Preset]:
        return [
            Preset(entry["tag"], entry.get("description", ""), kind, self._fills(kind, entry))
            for kind in ("relief_valve", "equipment", "room")
            for entry in self.lists.get(kind, ())
        ]

    def _fills(self, kind: str, entry: Answers) -> dict[str, str]:
        answers = {answer: entry[key] for key, answer in _FILLS[kind].items() if key in entry}
        place = entry.get("room") or entry.get("vents_to", "")
        if kind != "room" and (room := self.room(place)):
            answers = self._fills("room", room) | answers
        if kind == "relief_valve":
            answers |= {"leak": "relief valve", "state": "vapor"}
            if "set_pressure" in entry:
                answers["pressure"] = entry["set_pressure"]
            if "relief_slope" in answers:
                answers.pop("relief_capacity", None)
            place = place and f"venting to {place}"
        model = " ".join(filter(None, (entry.get("make"), entry.get("model"))))
        named = filter(None, (entry["tag"], entry.get("description"), model, place))
        return answers | {"location": ", ".join(named)[:500]}

    def room(self, tag: str) -> Answers | None:
        return next((room for room in self.lists.get("room", ()) if _key(room["tag"]) == _key(tag)), None)

    def matching(self, typed: str) -> list[Preset]:
        """The presets that a few letters could mean: an exact tag, else those that begin so or hold them."""
        wanted, presets = _key(typed), self.presets()
        if not wanted:
            return []
        return (
            [preset for preset in presets if _key(preset.tag) == wanted]
            or [preset for preset in presets if _key(preset.tag).startswith(wanted)]
            or [
                preset
                for preset in presets
                if wanted in _key(preset.tag) or wanted in _key(preset.description)
            ]
        )

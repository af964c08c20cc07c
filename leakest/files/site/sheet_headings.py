"""Which key of a site list each column of a spreadsheet holds, and in what unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from leakest.errors import InputError
from leakest.site.items import SITE_LISTS

# Every key is known by its own name and label too. Where two columns could be one key, the earlier name wins.
_USUAL_NAMES = {
    "contact": {"name": "agency, contact, organization", "phone": "telephone, 24 hour phone", "role": "type"},
    "room": {
        "tag": "room tag, room id, id, room, room name, area name, space, zone, name, area",
        "description": "room name, name, use, room description, location",
        "volume": "room volume, net volume, size, dimensions, room dimensions, l x w x h, lxwxh, size l x w x h, "
        "dimensions l x w x h",
        "temperature": "temp, room temp, design temp, design temperature",
        "ventilation": "normal exhaust, exhaust, continuous ventilation, continuous exhaust, airflow, air flow, "
        "normal airflow, air changes, normal, continuous",
        "emergency_ventilation": "emergency exhaust, emergency fan, emergency fans, emergency airflow, emergency",
    },
    "equipment": {
        "tag": "equipment tag, equipment id, vessel tag, vessel id, asset tag, asset id, id, equipment, vessel, "
        "asset, unit, name",
        "description": "equipment description, equipment name, vessel name, name, equipment, vessel, service",
        "state": "phase, ammonia state, ammonia phase",
        "pressure": "operating pressure, normal pressure, normal operating pressure, op pressure, working pressure",
        "temperature": "operating temperature, operating temp, normal temperature, op temp, temp",
        "inventory": "max inventory, max ammonia inventory, max intended inventory, max charge, max ammonia charge, "
        "ammonia inventory, ammonia charge, refrigerant charge, charge, ammonia",
        "room": "room tag, room id, location, area",
    },
    "relief_valve": {
        "tag": "valve tag, tag id, valve id, id, valve",
        "description": "protects, protected equipment, equipment protected, protected vessel, vessel protected, "
        "equipment, vessel, service, location",
        "slope": "rated slope, certified slope",
        "capacity": "rated capacity, nameplate capacity, stamped capacity, valve capacity, certified capacity, rating",
        "set_pressure": "set point, setpoint, setting, set, pressure setting, valve setting, set press, "
        "valve set pressure, valve pressure, pressure",
        "vents_to": "vent to, vented to, discharges to, discharge to, discharge, discharge location, vent location, "
        "relieves to, vent, outlet to, termination",
        "make": "manufacturer, mfr, mfg, brand, maker, valve manufacturer, valve make",
        "model": "valve model, part",
        "count": "qty, quantity, valves, valve count, valve qty",
    },
}
# A room's volume may be spread over these columns.
SIDES = {"length": "length, l", "width": "width, w", "height": "height, h, ceiling height, ceiling"}
SIDES |= {"floor_area": "floor area, area"}

_SAME_WORDS = {
    "nh3": "ammonia",
    "maximum": "max",
    "emerg": "emergency",
    "desc": "description",
    "equip": "equipment",
}
_SAME_WORDS |= dict.fromkeys(("prv", "srv", "psv", "rv", "relief"), "valve")
_FILLER = {"no", "number", "num", "of", "the", "in", "rate", "safety"}
_AIR = r"(?: (?:of )?air)?"
_PER = r" ?(?:/|per) ?"
# The longer spellings come first.
_UNITS = {
    "lb/min/psia": rf"lbs?{_AIR}{_PER}min{_PER}psia?",
    "scfm/psia": rf"scfm{_PER}psia?",
    "lb/min": rf"(?:lbs?|#){_AIR}{_PER}min{_AIR}",
    "lb/h": rf"lbs?{_AIR}{_PER}hr?{_AIR}",
    **{f"kg/{per}": rf"kg{_AIR}{_PER}{per}r?{_AIR}" for per in ("s", "min", "h")},
    **{f"m3/{per}": rf"m3{_PER}{per}r?" for per in ("s", "min", "h")},
    "l/s": "l/s",
    "scfm": f"scfm{_AIR}",
    "cfm": "cfm",
    "ach": "ach|per hour",
    "ft3": r"ft3|cu\.? ?ft|cubic f[eo]+t|cf",
    "m3": r"m3|cu\.? ?m|cubic met(?:er|re)s",
    "ft2": r"ft2|sq\.? ?ft|square f[eo]+t|sf",
    "m2": r"m2|sq\.? ?m",
    **{unit: unit for unit in ("psig", "psia", "psi", "barg", "bara", "bar", "kpag", "kpaa", "kpa", "mpa")},
    "lb": "lbs?|pounds",
    "kg": "kgs?",
    "gal": "gal|gallons",
    "ft": "ft|feet",
    "m": "m|meters|metres",
    "F": r"(?:deg(?:rees)?\.? ?)?f",
    "C": r"(?:deg(?:rees)?\.? ?)?c",
}
_UNIT_PATTERNS = {
    unit: re.compile(rf"(?<![a-z0-9/])(?:{each})(?![a-z0-9/])") for unit, each in _UNITS.items()
}


@dataclass(frozen=True)
class Column:
    """`unit` is that of a bare number, if the heading gives it."""

    key: str
    unit: str = ""


def _words(text: str) -> str:
    words = (_SAME_WORDS.get(word, word) for word in re.findall(r"[^\W_]+", text) if word not in _FILLER)
    return re.sub(r"\bvalve valve\b", "valve", " ".join(words).replace("pressure valve valve", "valve"))


@lru_cache(maxsize=4096)
def name_and_unit(heading: str) -> tuple[str, str]:
    """
    >>> name_and_unit("Rated Capacity (lb air/min)"), name_and_unit("Temp, °C"), name_and_unit("PRV No.")
    (('rated capacity', 'lb/min'), ('temp', 'C'), ('valve', ''))
    """
    spaced = re.sub(
        r"(?<=[a-z]{2})(?=[A-Z][a-z])|[_°º^]", lambda m: "" if m[0] == "^" else " ", heading[:200]
    )
    text = unicodedata.normalize("NFKC", spaced).casefold()
    for unit, pattern in _UNIT_PATTERNS.items():
        if pattern.search(text):
            return _words(pattern.sub(" ", text)), unit
    return _words(text), ""


def units_stated(text: str) -> list[str]:
    """Those that a title or a footnote gives for the whole list.

    >>> units_stated("Building C. Pressures in barg, flows (kg/h)")
    ['kg/h', 'barg']
    """
    plain = unicodedata.normalize("NFKC", text[:500]).casefold().replace("°", "")
    starts = [lead.end() for lead in re.finditer(r"\b(?:in|are) |[(\[]|[:=] ?", plain)]
    return [
        unit for unit, pattern in _UNIT_PATTERNS.items() if any(pattern.match(plain, at) for at in starts)
    ]


def _names_of(kind: str) -> dict[str, list[str]]:
    usual = _USUAL_NAMES.get(kind, {})
    names = {
        item.name: [item.name, item.label, *usual.get(item.name, "").split(", ")] for item in SITE_LISTS[kind]
    }
    if "inventory" in names:  # It is the most that the equipment holds.
        names["inventory"].sort(key=lambda name: not name.startswith("max"))
    if "volume" in names:
        names |= {key: each.split(", ") for key, each in SIDES.items()}
    return {key: [name_and_unit(name)[0] for name in each if name] for key, each in names.items()}


def _mapped(kind: str, heading: str, field: str) -> Column | None:
    name, unit = name_and_unit(field)
    key = next((key for key, names in _names_of(kind).items() if name in names[:2]), "")
    # Words in brackets may be a unit that leakest does not know. If so, the cells are refused and not guessed at.
    brackets = re.search(r"[(\[](?!column )([^)\]]+)", heading)
    return (
        Column(key, unit or name_and_unit(heading)[1] or (brackets[1] if brackets else "")) if key else None
    )


def require_known_fields(fields: Mapping[str, str]) -> None:
    for field in fields.values():
        if field.lower() != "ignore" and not any(_mapped(kind, "", field) for kind in SITE_LISTS):
            keys = dict.fromkeys(item.name for items in SITE_LISTS.values() for item in items)
            raise InputError(f"'{field}' is not a field; they are {', '.join(keys)} and ignore", "map")


def columns_of(kind: str, headings: Sequence[str], fields: Mapping[str, str]) -> dict[str, Column]:
    """By heading. Each key has one column, but for the description, which joins several."""
    columns = {name: found for name in fields if (found := _mapped(kind, name, fields[name]))}
    mapped_keys = {column.key for column in columns.values()}
    free = {heading: name_and_unit(heading) for heading in headings if heading not in fields}
    for key, names in _names_of(kind).items():
        # Only a measure has a unit: "Area" may name a room, but "Area (sq ft)" does not.
        found_headings = [
            heading
            for name in dict.fromkeys(names)
            for heading, (words, unit) in free.items()
            if words == name and (is_measured(kind, key) or not unit) and key not in mapped_keys
        ]
        for heading in found_headings if key == "description" else found_headings[:1]:
            columns[heading] = Column(key, free.pop(heading)[1])
    # The unit of a room's sides is often written only on the first.
    sides = [heading for heading, column in columns.items() if column.key in SIDES.keys() - {"floor_area"}]
    if len(units := {columns[heading].unit for heading in sides} - {""}) == 1:
        columns |= {heading: Column(columns[heading].key, *units) for heading in sides}
    return {heading: columns[heading] for heading in headings if heading in columns}


def is_measured(kind: str, key: str) -> bool:
    return key in SIDES or any(
        item.name == key and not (item.kind.free_text or item.kind.choices) for item in SITE_LISTS[kind]
    )

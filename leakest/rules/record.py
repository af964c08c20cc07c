"""What the letter, the investigation and the accident history need to know. The choices are RMP*eSubmit's own.

A blank or `unknown` is never the same as `none`.
"""

import re
from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache
from typing import Any

from leakest.errors import InputError
from leakest.forms import (
    COUNT,
    DATE,
    DOLLARS,
    TEXT,
    YES_NO,
    Choice,
    Context,
    Item,
    Kind,
    Reading,
    Values,
    any_of,
    one_of,
    pick,
    read_form,
    text_kind,
)
from leakest.release import kinds
from leakest.release.refinements import RELEASE_ITEMS
from leakest.release.sheet import Sheet
from leakest.rules.site import LINE, NAICS
from leakest.units.display import figure
from leakest.units.numbers import read_term, tidy

OTHER = text_kind(longest=200)


def _choices(*labels: str) -> tuple[Choice, ...]:
    return tuple(Choice(re.sub(r"\W+", "-", label), label) for label in labels)


RELEASE_EVENTS = _choices(
    "gas release", "liquid spill/evaporation", "fire", "explosion", "uncontrolled reaction"
)
RELEASE_SOURCES = _choices(
    "storage vessel", "piping", "process vessel", "transfer hose", "valve", "pump", "joint"
)
ENVIRONMENT = _choices(
    "fish or animal kills", "tree lawn shrub or crop damage", "water contamination", "soil contamination"
)
INITIATING_EVENTS = _choices("equipment failure", "human error", "natural")
FACTORS = _choices(
    "equipment failure",
    "human error",
    "improper procedures",
    "overpressurization",
    "upset condition",
    "by-pass condition",
    "maintenance",
    "process design failure",
    "unsuitable equipment",
    "unusual weather",
    "management error",
)
RESPONDERS = (
    *_choices("notified only", "notified and responded"),
    Choice("not-notified", "not notified", ("no", "none", "no, not notified")),
)
CHANGES = _choices(
    "improved equipment",
    "revised maintenance",
    "revised training",
    "revised operating procedures",
    "new process controls",
    "new mitigation",
    "revised emergency plan",
    "changed process",
    "reduced inventory",
)
_COMPASS = [
    "N",
    "NNE",
    "NE",
    "ENE",
    "E",
    "ESE",
    "SE",
    "SSE",
    "S",
    "SSW",
    "SW",
    "WSW",
    "W",
    "WNW",
    "NW",
    "NNW",
]
_POINTS = {"N": "north", "E": "east", "S": "south", "W": "west"}
_WIND_UNITS = (
    Choice("mph", "mph", ("mi/h",)),
    Choice("knots", "knots", ("kt", "kts", "kn")),
    Choice("m/s", "m/s"),
)


@dataclass(frozen=True)
class WindSpeed:
    """Kept in the unit typed, as RMP*eSubmit takes any of three."""

    number: float
    unit: str


def _read_wind(text: str, context: Context) -> WindSpeed:
    term = read_term("0" if text.lower() == "calm" else tidy(text))
    if term is None or term.number < 0:
        raise InputError(f"cannot read '{text}'; type it like 10 mph, 8 knots or 4 m/s")
    return WindSpeed(term.number, pick(_WIND_UNITS, term.unit or "mph").key)


def _read_responders(text: str, context: Context) -> str:
    try:
        return pick(RESPONDERS, text).label
    except InputError:
        if "notified".startswith(text.lower()):
            raise
        return str(OTHER.read(text, context))


def _unless_none(gate: str) -> Any:
    return lambda values: values.get(gate) != "no"


def _impact(gate: str, name: str, label: str, help: str, kind: Kind = COUNT) -> Item:
    return Item(name, label, kind, help, asked=_unless_none(gate))


_INJURY = "An injury is one that needed more than first aid."
ONSITE = tuple(
    _impact("onsite_impacts", *row)
    for row in (
        ("worker_deaths", "Worker deaths", "Employees and contractors who died."),
        ("worker_injuries", "Worker injuries", f"Employees and contractors. {_INJURY}"),
        (
            "responder_deaths",
            "Responder deaths",
            "Public responders, such as firefighters, who died on site.",
        ),
        ("responder_injuries", "Responder injuries", f"Public responders injured on site. {_INJURY}"),
        (
            "public_deaths",
            "Public deaths on site",
            "Visitors and other members of the public who died on site.",
        ),
        ("public_injuries", "Public injuries on site", f"Members of the public injured on site. {_INJURY}"),
    )
)
ONSITE_DAMAGE = _impact(
    "onsite_impacts", "onsite_damage", "Damage on site", "Damage to the plant and to product.", DOLLARS
)
SERIOUS = tuple(
    _impact("onsite_impacts", *row)
    for row in (
        (
            "workers_admitted",
            "Workers admitted",
            "Employees admitted to a hospital as inpatients. OSHA and the CSB must be told.",
        ),
        (
            "workers_maimed",
            "Amputations or lost eyes",
            "Employees who lost an eye or part of a limb. OSHA must be told.",
        ),
        (
            "others_admitted",
            "Others admitted",
            "Anyone else hurt on site and admitted as an inpatient. The CSB must be told.",
        ),
    )
)
OFFSITE = (
    *(
        _impact("offsite_impacts", *row)
        for row in (
            ("offsite_deaths", "Deaths off site", "Known deaths beyond the fence."),
            (
                "offsite_hospitalized",
                "Hospitalized off site",
                "People beyond the fence who were admitted to a hospital.",
            ),
            (
                "offsite_treated",
                "Treated off site",
                "People beyond the fence who had other medical treatment.",
            ),
            (
                "evacuated",
                "Evacuated off site",
                "People beyond the fence who left. The plant's own evacuation does not count.",
            ),
            ("sheltered", "Sheltered off site", "People beyond the fence who were told to shelter in place."),
        )
    ),
    _impact(
        "offsite_impacts",
        "offsite_damage",
        "Damage off site",
        "Damage to property beyond the fence.",
        DOLLARS,
    ),
    _impact(
        "offsite_impacts",
        "environment",
        "Environmental damage",
        "Known damage beyond the fence.",
        any_of(*ENVIRONMENT),
    ),
)

IMPACTS = (
    Item(
        "onsite_impacts", "Harm or damage on site", YES_NO, "No sets every on-site count left blank to none."
    ),
    *ONSITE,
    *SERIOUS,
    ONSITE_DAMAGE,
    Item(
        "damage_significant",
        "That damage is significant",
        YES_NO,
        "The rule sets no dollar figure, so the owner decides. Significant damage puts it in the accident history.",
        asked=lambda values: bool(values.get("onsite_damage")),
    ),
    Item(
        "offsite_impacts", "Any impact off site", YES_NO, "No sets every off-site count left blank to none."
    ),
    *OFFSITE,
    _impact(
        "offsite_impacts", "environment_other", "Other environmental damage", "Up to 200 characters.", OTHER
    ),
)

RESPONSE = (
    Item("description", "What happened", TEXT, "The account for the investigation record and the letter."),
    Item(
        "response_actions", "Actions taken", TEXT, "What was done to respond to the release and contain it."
    ),
    Item(
        "media",
        "Released into",
        any_of(*_choices("air", "ground", "water")),
        "Left blank, it follows from where the ammonia went.",
    ),
    Item(
        "precautions",
        "Precautions taken",
        TEXT,
        "Any evacuation or sheltering, on site or off, and other precautions.",
    ),
    Item(
        "health_risks",
        "Health effects seen",
        TEXT,
        "Effects on people in this release. The general risks are always stated.",
    ),
    Item(
        "responders",
        "Off-site responders",
        Kind(
            _read_responders,
            lambda text, context: text,
            example="one of these, or your own words",
            choices=RESPONDERS,
        ),
        "Whether the fire department or other public responders were told, and came.",
    ),
    Item(
        "contact_name",
        "Contact person",
        LINE,
        "Whom the agencies should call. Left blank, it is the site file's.",
    ),
    Item("contact_phone", "Contact's phone", LINE, "Left blank, it is the site file's."),
)

CAUSE = (
    Item("cause", "Cause", TEXT, "Why it happened, in words, as far as is known."),
    Item(
        "release_event",
        "Release event",
        any_of(*RELEASE_EVENTS),
        "Left blank, it follows from the checklist's state.",
    ),
    Item(
        "release_source",
        "Release source",
        any_of(*RELEASE_SOURCES),
        "Left blank, a sheared line is piping and a relief valve is a valve.",
    ),
    Item(
        "release_source_other",
        "Other source",
        OTHER,
        "Such as a compressor or an evaporator. Up to 200 characters.",
    ),
    Item(
        "initiating_event",
        "Initiating event",
        one_of(*INITIATING_EVENTS),
        "The one immediate cause, or unknown.",
    ),
    Item("factors", "Contributing factors", any_of(*FACTORS), "Everything that helped it to happen."),
    Item("factors_other", "Other factor", OTHER, "Up to 200 characters."),
)

_WEATHER_KNOWN = _unless_none("weather_known")
WEATHER = (
    Item("weather_known", "Weather is known", YES_NO, "No ticks RMP*eSubmit's box for unknown weather."),
    Item(
        "wind_speed",
        "Wind speed",
        Kind(
            _read_wind,
            lambda wind, context: f"{figure(wind.number)} {wind.unit}",
            "mph",
            "10, 8 knots, 4 m/s",
        ),
        "The wind at the time, from the plant's station or the nearest airport.",
        asked=_WEATHER_KNOWN,
    ),
    Item(
        "wind_direction",
        "Wind from",
        replace(
            one_of(
                *(Choice(point, point, ("".join(_POINTS[letter] for letter in point),)) for point in _COMPASS)
            ),
            choices=(),
            example="N, NNE, NE and so on",
        ),
        "The compass point that the wind came from.",
        asked=_WEATHER_KNOWN,
    ),
    Item(
        "air_temperature",
        "Air temperature",
        kinds.TEMPERATURE,
        "Outdoors, at the time.",
        asked=_WEATHER_KNOWN,
    ),
    Item(
        "stability",
        "Stability class",
        one_of(*(Choice(letter, letter) for letter in "ABCDEF")),
        "A is sunny with little wind, D is overcast or windy, and F is a calm, clear night.",
        asked=_WEATHER_KNOWN,
    ),
    Item(
        "precipitation",
        "Precipitation",
        YES_NO,
        "Rain, snow, sleet or hail at the time.",
        asked=_WEATHER_KNOWN,
    ),
)

INVESTIGATION = (
    Item(
        "catastrophic",
        "Could have been catastrophic",
        YES_NO,
        "If it was, or reasonably could have been, a major release that endangered people, an investigation "
        "must begin within 48 hours.",
    ),
    Item("investigation_began", "Investigation began", DATE, "The date on which the investigation began."),
    Item(
        "investigation_team", "Investigation team", TEXT, "Who investigated. One must know the process well."
    ),
    Item("recommendations", "Recommendations", TEXT, "What the investigation recommends."),
    Item("changes", "Changes made", any_of(*CHANGES), "What was changed as a result."),
    Item("changes_other", "Other change", OTHER, "Up to 200 characters."),
    Item("naics", "NAICS code", NAICS, "Only if it differs from the site file's."),
    Item(
        "history",
        "Accident history",
        one_of(Choice("include", "include", ("in", "yes")), Choice("exclude", "exclude", ("out", "no"))),
        "Only to overrule leakest, which goes by the consequences.",
    ),
    Item(
        "history_reason",
        "Why overruled",
        TEXT,
        "The reason, which is printed with the history.",
        asked=lambda values: "history" in values,
    ),
)

RECORD_SECTIONS = {
    "Impacts": IMPACTS,
    "Response": RESPONSE,
    "Cause": CAUSE,
    "Weather": WEATHER,
    "Investigation": INVESTIGATION,
}
RECORD_ITEMS = {item.name: item for items in RECORD_SECTIONS.values() for item in items}


def read_record(sheet: Sheet) -> Reading:
    """The record's values, with what the checklist and the two no-impact answers imply filled in.

    A name is in `values` when it is known, and has the echo "unknown" when someone said so.
    """
    reading = Reading()
    for name, item in RECORD_ITEMS.items():
        if name in sheet.answers and item.kind is DATE:
            reading.read(item, sheet.answers[name], Context(sheet.when_typed(name)))
        elif name in sheet.answers:
            _add(reading, name, sheet.answers[name])
    if "history" in reading.values and "history_reason" not in reading.values:
        reading.refuse("history", "needs a reason: say why it is overruled (history_reason)")
    for gate, items in (("onsite_impacts", (*ONSITE, *SERIOUS, ONSITE_DAMAGE)), ("offsite_impacts", OFFSITE)):
        if reading.values.get(gate) == "no":
            _imply(reading, sheet, dict.fromkeys((item.name for item in items), "none"))
    _imply(reading, sheet, _from_checklist(sheet))
    return reading


@lru_cache(maxsize=4096)
def read_alone(name: str, text: str) -> Reading:
    """Any answer but a date means the same wherever it stands, and a long history repeats the same few."""
    reading = Reading()
    reading.read(RECORD_ITEMS[name], text, Context(datetime.min))
    return reading


def _add(reading: Reading, name: str, text: str) -> None:
    alone = read_alone(name, text)
    reading.values |= alone.values
    reading.echoes |= alone.echoes
    reading.problems |= alone.problems


def _imply(reading: Reading, sheet: Sheet, answers: dict[str, str]) -> None:
    for name, text in answers.items():
        if name not in sheet.answers:
            _add(reading, name, text)


def _from_checklist(sheet: Sheet) -> dict[str, str]:
    known: Values = read_form(
        [RELEASE_ITEMS["leak"], RELEASE_ITEMS["state"]], sheet.answers, sheet.opened_at
    ).values
    is_relief = known.get("leak") == "relief" or bool(
        {"relief_slope", "relief_capacity"} & sheet.answers.keys()
    )
    state, implied = known.get("state", "vapor" if is_relief else ""), {}
    if state:
        implied["release_event"] = {"vapor": "gas release", "two-phase": "gas release, liquid spill"}.get(
            state, "liquid spill"
        )
    if (is_relief or "pipe" in sheet.answers) and "release_source_other" not in sheet.answers:
        implied["release_source"] = "valve" if is_relief else "piping"
    return implied

"""What the letter, the investigation and the accident history need to know.

A blank or `unknown` is never the same as `none`.
"""

from datetime import datetime
from functools import lru_cache

from leakest.forms import (
    DATE,
    TEXT,
    YES_NO,
    Choice,
    Context,
    Item,
    Reading,
    Values,
    any_of,
    one_of,
    read_form,
)
from leakest.release import kinds
from leakest.release.refinements import RELEASE_ITEMS
from leakest.release.sheet import Sheet
from leakest.rules.impacts import IMPACTS, OFFSITE, ONSITE, ONSITE_DAMAGE, SERIOUS
from leakest.rules.record_kinds import (
    CHANGES,
    FACTORS,
    INITIATING_EVENTS,
    OTHER,
    RELEASE_EVENTS,
    RELEASE_SOURCES,
    RESPONSE_OF_OTHERS,
    WIND_DIRECTION,
    WIND_SPEED,
    choices,
    unless_no,
)
from leakest.rules.site import LINE, NAICS

RESPONSE = (
    Item("description", "What happened", TEXT, "The account for the investigation record and the letter."),
    Item(
        "response_actions", "Actions taken", TEXT, "What was done to respond to the release and contain it."
    ),
    Item(
        "media",
        "Released into",
        any_of(*choices("air", "ground", "water")),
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
        RESPONSE_OF_OTHERS,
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

_WEATHER_KNOWN = unless_no("weather_known")
WEATHER = (
    Item("weather_known", "Weather is known", YES_NO, "No ticks RMP*eSubmit's box for unknown weather."),
    Item(
        "wind_speed",
        "Wind speed",
        WIND_SPEED,
        "The wind at the time, from the plant's station or the nearest airport.",
        asked=_WEATHER_KNOWN,
    ),
    Item(
        "wind_direction",
        "Wind from",
        WIND_DIRECTION,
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

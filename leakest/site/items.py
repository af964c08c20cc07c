"""What the site file may hold: the plant's own facts, and its lists."""

import re

from leakest import regulations
from leakest.errors import InputError
from leakest.questions import kinds
from leakest.questions.items import YES_NO, Choice, Context, Item, Kind, measured, one_of, text_kind
from leakest.questions.kinds import LINE, NAICS
from leakest.questions.weather_kinds import BEARING
from leakest.release.refinements import RELEASE_ITEMS
from leakest.units import quantities
from leakest.units.constants import POUND
from leakest.units.zones import zone_named


def _read_zone(text: str, context: Context) -> str:
    zone_named(text)
    return text


def _read_threshold(text: str, context: Context) -> float:
    pounds = 0.0 if text.lower() == "any" else float(kinds.QUANTITY.read(text, context).low / POUND)
    if round(pounds, 6) > regulations.REPORTABLE_POUNDS:
        raise InputError("can only lower the federal 100 lb; type it like 10 lb, or 'any'")
    return pounds


def _read_days(text: str, context: Context) -> int:
    match = re.fullmatch(r"([0-9]+) ?(?:d|days?)?", text.lower())
    if match is None or not 1 <= int(match[1]) <= regulations.FOLLOW_UP_DAYS:
        raise InputError("must be from 1 to 30 days; type it like 7")
    return int(match[1])


_HOW_FAR = measured(quantities.DISTANCE.in_unit("ft", "900ft, 0.4mi or 300m"), "distance", "ft")

SITE_ITEMS = (
    Item("name", "Plant name", LINE, "The facility's name, as on its RMP."),
    Item(
        "address",
        "Address",
        LINE,
        "The street address, city, state and ZIP, as you would read them to a dispatcher.",
    ),
    Item("contact_name", "Contact person", LINE, "Whom the agencies should call back."),
    Item("contact_phone", "Contact's phone", LINE, "A number that is answered at any hour."),
    Item(
        "epa_facility_id",
        "EPA facility ID",
        kinds.digits(r"\d{12}", "1000 0012 3456"),
        "The 12 digits on the RMP.",
    ),
    Item("naics", "NAICS code", NAICS, "The code of the ammonia process, as on the RMP."),
    Item(
        "time_zone",
        "Time zone",
        Kind(_read_zone, lambda name, context: name, example="America/Chicago"),
        "The plant's time zone. Left blank, it is this computer's.",
    ),
    RELEASE_ITEMS["elevation"],
    Item(
        "terrain",
        "Surroundings",
        one_of(Choice("rural", "rural"), Choice("urban", "urban")),
        "Urban means many buildings or trees nearby; rural means flat and open. Left blank, it is rural.",
    ),
    Item("total_charge", "Total charge", kinds.MASS, "All the ammonia in the plant."),
    Item(
        "largest_vessel",
        "Most in one vessel",
        kinds.MASS,
        "The most that any one vessel or pipe can hold, for the RMP's worst case. Left blank, it is the total charge.",
    ),
    Item(
        "nearest_public",
        "Nearest public place",
        _HOW_FAR,
        "From the process to the nearest home, school, hospital, business or park beyond the fence.",
    ),
    Item(
        "psm",
        "Under OSHA's PSM standard",
        YES_NO,
        "Whether process safety management (29 CFR 1910.119) covers the process. It sets the RMP program level.",
    ),
    Item(
        "state_threshold",
        "State threshold",
        Kind(
            _read_threshold,
            lambda pounds, context: f"{pounds:.3g} lb" if pounds else "any quantity",
            "lb",
            "10 lb, or any",
        ),
        "Only if your state's reportable quantity is under 100 lb. Type 'any' if it has no minimum.",
    ),
    Item(
        "follow_up_days",
        "Written follow-up within",
        Kind(_read_days, lambda days, context: f"{days} days", "days", "7"),
        "Only if your state allows fewer than 30 days for the written follow-up.",
    ),
    Item(
        "backup_folder",
        "Second backup folder",
        LINE,
        "A folder on another drive or a share. Each automatic backup of the log is copied there too.",
    ),
    Item(
        "units",
        "Display units",
        one_of(Choice("us", "US"), Choice("si", "SI", ("metric",))),
        "The units in which answers are echoed and results shown. A bare number still takes the unit beside its field.",
    ),
)


def _as(name: str, release_name: str, **changes: str) -> Item:
    item = RELEASE_ITEMS[release_name]
    return Item(name, changes.get("label", item.label), item.kind, changes.get("help", item.help))


_TAG = Item("tag", "Tag", text_kind("PRV-12", 200), "What a mechanic will type to find it.")
_DESCRIPTION = Item(
    "description", "Description", LINE, "What and where it is. It becomes the release's location."
)
_ROOM = Item("room", "Room", LINE, "The tag of the room that it is in. Leave it blank outdoors.")

# The site file's lists. Each entry needs its first item.
SITE_LISTS = {
    "contact": (
        Item("name", "Name", LINE, "The agency, office or person."),
        Item(
            "role",
            "Role",
            one_of(Choice("lepc", "LEPC"), Choice("serc", "SERC"), Choice("other", "other")),
            "List every LEPC and SERC whose area a release could reach.",
        ),
        Item("phone", "Phone", LINE, "The 24-hour number."),
        Item("address", "Address", LINE, "Where the written follow-up goes."),
    ),
    "room": (
        _TAG,
        _DESCRIPTION,
        _as("volume", "room", help="Length by width by height, or the volume."),
        _as("temperature", "room_temperature", help="The room's usual temperature."),
        _as(
            "ventilation",
            "ventilation",
            label="Normal ventilation",
            help="The air that usually leaves the room.",
        ),
        _as("emergency_ventilation", "emergency_ventilation"),
    ),
    "equipment": (
        _TAG,
        _DESCRIPTION,
        _as("state", "state", label="Usual state"),
        _as(
            "pressure",
            "pressure",
            label="Usual pressure",
            help="The gauge pressure at which it usually runs.",
        ),
        _as("temperature", "temperature"),
        _as("inventory", "inventory", label="Inventory", help="The most ammonia that it holds."),
        _ROOM,
    ),
    "relief_valve": (
        _TAG,
        _DESCRIPTION,
        _as("slope", "relief_slope"),
        _as("capacity", "relief_capacity", label="or nameplate capacity"),
        _as("set_pressure", "set_pressure"),
        Item("make", "Make", LINE, "The maker, from the nameplate."),
        Item("model", "Model", LINE, "The model number, from the nameplate."),
        _as(
            "count",
            "relief_count",
            label="Valves in service",
            help="How many like it share the vessel, and so lift together. A pair on a three-way valve is one.",
        ),
        Item("vents_to", "Vents to", LINE, "Where it discharges: a room's tag, or words such as 'roof'."),
        _as("vent_height", "release_height", help="How far above the ground its vent ends."),
    ),
    "neighbour": (
        Item("name", "Name", LINE, "A school, a street of homes, a business: whoever should be warned."),
        Item("distance", "Distance", _HOW_FAR, "From the ammonia system to its nearest edge."),
        Item("bearing", "Bearing", BEARING, "Which way it lies from the plant: a compass point, or degrees."),
        Item("phone", "Phone", LINE, "A number that is answered whenever people are there."),
    ),
}

LIST_LABELS = {
    "contact": "Contact",
    "room": "Room",
    "equipment": "Equipment",
    "relief_valve": "Relief valve",
    "neighbour": "Neighbour",
}

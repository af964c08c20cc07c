"""Where a reading was taken, which decides what it is evidence of."""

import re
from enum import StrEnum

from leakest.errors import InputError
from leakest.questions.items import Answers, Choice, Item, one_of, pick
from leakest.release.evidence import water
from leakest.units.constants import PPM
from leakest.units.readers import is_liquid_measure


class Place(StrEnum):
    ROOM = "room"
    OUTDOORS = "outdoors"
    WATER = "water"


_CHOICES = (
    Choice(Place.ROOM.value, "in a room", ("indoors", "inside")),
    Choice(Place.OUTDOORS.value, "outdoors", ("outside", "downwind", "fence", "roof", "yard")),
    Choice(Place.WATER.value, "in water or brine", ("in water", "brine", "sump", "glycol")),
)
# At this reading, a large cold store of two million cubic feet holds 100 lb.
TELLING_READING = 1000 * PPM
READING, DOWNWIND_READING, ROOM_SIZE = "ppm", "downwind_ppm", "room"
WHERE = Item(
    "ppm_where",
    "Where it was read",
    one_of(*_CHOICES),
    "Left blank, the reading is of a room's air. You can also add 'outdoors' or 'water' to the reading itself.",
    asked=lambda values: READING in values and ROOM_SIZE not in values,
)
_LAST_WORDS = re.compile(
    r"(.*?[\d%]\s*(?:ppm|mg/l|lel)?\+?),?\s+(?:in |at |on |the )*([a-z][a-z ]{2,})", re.IGNORECASE
)


def _place(text: str) -> Place | None:
    if any(char.isdigit() for char in text):
        return None
    try:
        return Place(pick(_CHOICES, text).key)
    except InputError:
        return None


def by_place(answers: Answers) -> tuple[dict[str, str], dict[str, str]]:
    """The answers, with the reading moved to where it belongs; and for each that moved, where it went.

    The place may be its own answer, the reading's last words, or typed for the room's size.
    """
    texts, moved = dict(answers), {}
    place = _place(texts.get(WHERE.name, ""))
    if in_place_of_a_size := _place(texts.get(ROOM_SIZE, "")):
        place, moved[ROOM_SIZE] = place or in_place_of_a_size, WHERE.name
        del texts[ROOM_SIZE]
    ending = _LAST_WORDS.fullmatch(texts.get(READING, "").strip()[:200])
    # Two places that disagree are left as typed, and so are refused.
    if ending and (named := _place(ending[2])) and place in (None, named):
        place, texts[READING] = named, ending[1]
    ending = _LAST_WORDS.fullmatch(texts.get(DOWNWIND_READING, "").strip()[:200])
    if ending and _place(ending[2]) is Place.OUTDOORS:
        texts[DOWNWIND_READING] = ending[1]
    if place and not texts.get(WHERE.name, "").strip():
        texts[WHERE.name] = place.value
    if place is Place.WATER:
        if READING in texts and water.SAMPLE.name not in texts:
            texts[water.SAMPLE.name], moved[READING] = texts.pop(READING), water.SAMPLE.name
        if ROOM_SIZE in texts and water.WATER.name not in texts and is_liquid_measure(texts[ROOM_SIZE][:100]):
            texts[water.WATER.name], moved[ROOM_SIZE] = texts.pop(ROOM_SIZE), water.WATER.name
    return texts, moved

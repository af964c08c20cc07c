"""The questions asked in the days after: evidence, where it went, and the parts of a release."""

from dataclasses import replace

from leakest.questions import conditions, general
from leakest.questions.items import Item
from leakest.release.checklist import CHECKLIST
from leakest.release.evidence.catalog import EVIDENCE_KINDS, FIGURE, FIGURE_REASON
from leakest.release.fate import FATE
from leakest.release.leaks.catalog import LAST_QUESTIONS, LATER_QUESTIONS, LEAK, LEAK_QUESTIONS
from leakest.release.leaks.hole import HOLE

EVIDENCE = (
    *(item for kind in EVIDENCE_KINDS for item in kind.later_questions),
    *LATER_QUESTIONS,
    FIGURE,
    FIGURE_REASON,
)
RELEASE_ITEMS: dict[str, Item] = {item.name: item for item in (*CHECKLIST, *EVIDENCE, *FATE)}

OF_THE_LEAK = (LEAK, *LEAK_QUESTIONS, *LAST_QUESTIONS)
OF_THE_CONDITIONS = (
    conditions.STATE,
    conditions.PRESSURE,
    conditions.LIQUID_HEAD,
    conditions.TEMPERATURE,
    conditions.QUALITY,
)
OF_THE_COURSE = (conditions.BEHAVIOR, conditions.OPEN_FRACTION, conditions.END_PRESSURE)
OF_THE_VESSEL = (conditions.VESSEL_VOLUME, conditions.INVENTORY)


def _as_asked(*items: Item) -> tuple[Item, ...]:
    return tuple(RELEASE_ITEMS[item.name] for item in items)


PART_ITEMS: dict[str, tuple[Item, ...]] = {
    "opening": (
        *_as_asked(*OF_THE_LEAK, *OF_THE_CONDITIONS),
        replace(
            general.DURATION,
            help="Leave it blank if this opening is still leaking, or leaked until the end.",
        ),
        *_as_asked(*OF_THE_COURSE, *OF_THE_VESSEL),
        general.DELAY,
        general.NAME,
    ),
    "period": (
        *_as_asked(general.DURATION, *OF_THE_CONDITIONS, *OF_THE_COURSE, HOLE, *OF_THE_VESSEL),
        general.NAME,
    ),
    "residual": (
        conditions.VOLUME,
        replace(conditions.STATE, label="What it held", help="Vapor, or liquid in all or part of it."),
        replace(conditions.PRESSURE, help="The pressure in it when the valves closed.", reworded=None),
        conditions.FILL,
        general.NAME,
    ),
}
PART_LABELS = {"opening": "Another opening", "period": "Later period", "residual": "Left after isolation"}

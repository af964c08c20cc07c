"""Whatever is typed, the answer is a value or a message."""

from datetime import datetime
from zoneinfo import ZoneInfo

from hypothesis import given, settings
from hypothesis import strategies as st

from leakest.compliance.calls import CALL_ITEMS
from leakest.incidents.changes import ALL_ITEMS
from leakest.questions.items import Context, ParsedAnswers
from leakest.site.items import SITE_ITEMS

KINDS = list({id(item.kind): item for item in (*ALL_ITEMS.values(), *CALL_ITEMS, *SITE_ITEMS)}.values())
NOW = datetime(2026, 11, 1, 6, 30, tzinfo=ZoneInfo("America/Chicago"))
PIECES = [
    *"0123456789",
    *" ./-,:x%#\"'±>+¾²°e٣\0",
    "99999999",
    "1e308",
    "nan",
    "inf",
    " to ",
    "..",
    "sat ",
    "sch ",
    "DN",
    "psi",
    "in",
    "ft",
    "m",
    "h",
    "F",
    "ago",
    "am",
    "pm",
    "yesterday ",
    "12/31/",
    "2026-11-01 ",
    "1:30",
    "ach",
    "LEL",
    "bore",
    "z",
    "dec ",
    "+25:00",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join) | st.text(max_size=12))
def test_every_kind_of_answer_reads_or_explains(text):
    for item in KINDS:
        reading = ParsedAnswers()
        reading.read(item, text, Context(NOW))
        assert bool(text.strip()) == (item.name in (*reading.echoes, *reading.problems, *reading.unused))
        assert (
            item.kind.free_text
            or "nan" not in reading.echoes.get(item.name, "").split()
            or item.name == "responders"
        )

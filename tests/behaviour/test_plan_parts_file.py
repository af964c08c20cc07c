import openpyxl
import pytest

from leakest.errors import InputError
from leakest.files.parts_list import read_parts
from leakest.planning.reliability import Part, assemble_systems

HEADER = "system,part,failures_per_million_hours,redundant_group\n"
CLEAN = HEADER + "scrubber,pump,36.05,pumps\nscrubber,spare,36.05,pumps\nscrubber,tank,14,\n"
PARTS = (
    Part("scrubber", "pump", 36.05, "pumps"),
    Part("scrubber", "spare", 36.05, "pumps"),
    Part("scrubber", "tank", 14),
)


@pytest.fixture
def read(tmp_path):
    def read_saved(text, encoding="utf-8"):
        path = tmp_path / "parts.csv"
        path.write_bytes(text.encode(encoding))
        return read_parts(path)

    return read_saved


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (CLEAN.replace(",", ";").replace(".", ","), "cp1252"),
        ("Engine room\n\n" + CLEAN.replace(HEADER, HEADER.replace("_", " ").title()) + ",,,\n", "utf-8"),
        (CLEAN.replace("14,", "14,N/A"), "utf-8"),
    ],
)
def test_a_list_as_people_save_it_reads_as_the_clean_one(read, text, encoding):
    assert read(text, encoding) == PARTS


def test_a_stray_mark_in_a_name_splits_neither_a_system_nor_a_group(read):
    (scrubber,) = assemble_systems(
        read(CLEAN.replace("scrubber,spare,36.05,pumps", "Scrubber.,spare,36.05,PUMPS"))
    )
    assert scrubber.failures_per_million_hours == pytest.approx(14, abs=0.01)


def test_a_workbook_with_its_columns_in_another_order(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Part", "Notes", "System", "Redundant group", "Failures per million hours"])
    for part in PARTS:
        book.active.append(
            [part.name, "", part.system, part.redundant_group, part.failures_per_million_hours]
        )
    book.save(tmp_path / "parts.xlsx")
    assert read_parts(tmp_path / "parts.xlsx") == PARTS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEADER, "lists no parts"),
        ("system,part\nflare,pipe\n", "failures_per_million_hours"),
        (HEADER + "flare,pipe,often,\n", "row 2: failures_per_million_hours is 'often'"),
        (HEADER + "flare,pipe,-2,\n", "above 0"),
        (HEADER + ",pipe,2,\n", "row 2: system is empty"),
        (HEADER + 'flare,pipe,"2,477",\n', "could be 2.477 or 2477"),
        (HEADER + "flare,pipe,2,5,\n", "If the rate is 2.5"),
        (HEADER + "flare,pipe,2,5,fuel\n", "more cells than the header"),
        pytest.param(HEADER + "flare,pipe,2,\n" * 2001, "more than 2,000 parts", id="too long"),
    ],
)
def test_a_faulty_list_is_refused_with_its_row_and_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)

import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from leakest.errors import InputError, LeakestError
from leakest.files.safe_write import write_atomically
from leakest.files.text import LARGEST_TEXT_FILE, read_text
from leakest.files.toml_file import read_toml

TEXT = 'name = "Café – cold store"\ntemperature = "-40 °F"\n'


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding_and_line_ending_reads_the_same(tmp_path, encoding, ending):
    path = tmp_path / "site.toml"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_text(path) == TEXT
    assert read_toml(path) == {"name": "Café – cold store", "temperature": "-40 °F"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "no file"), (bytes(range(256)), "not a text file"), (b"x" * (LARGEST_TEXT_FILE + 1), "2 MB")],
    ids=["missing", "binary", "large"],
)
def test_an_unusable_file_is_named(tmp_path, content, cause):
    path = tmp_path / "site.toml"
    if content:
        path.write_bytes(content)
    with pytest.raises(InputError, match=cause) as caught:
        read_text(path)
    assert "site.toml" in str(caught.value)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("pressure = 155psig", 'pressure = "155psig"'),
        ('hole = 5/32"', "hole = '5/32\"'"),
        ('hole = "5/32""', "hole = '5/32\"'"),
        ("pressure = “155psig”", "curly quotes"),
        ('state = "liquid"', "'state' is given twice"),
        ('pressure: "155psig"', "no equals sign"),
        ("open fraction = 0.3", "open_fraction"),
        ("drill = True", "drill = true"),
        ("pressure =", "no value"),
        ('pressure = "155psig', "no closing quote"),
        ('file = "C:\\Users\\trend.csv"', "file = 'C:\\Users\\trend.csv'"),
    ],
)
def test_a_toml_mistake_gets_its_line_and_a_hint(tmp_path, line, hint):
    path = tmp_path / "incident.toml"
    path.write_text(f'state = "vapor"\n{line}\nduration = "13min"\n', encoding="utf-8")
    with pytest.raises(InputError, match=r"incident\.toml, line 2") as caught:
        read_toml(path)
    assert hint in str(caught.value)


@pytest.mark.parametrize(
    ("owner", "step", "failure", "message"),
    [
        (os, "fsync", OSError(28, "No space left on device"), "No space"),
        (Path, "replace", PermissionError(13, "Access is denied"), "open in another program"),
    ],
)
def test_a_failed_write_leaves_the_old_file_alone(tmp_path, monkeypatch, owner, step, failure, message):
    def fail(*_):
        raise failure

    path = tmp_path / "report.pdf"
    write_atomically(path, b"first")
    write_atomically(path, b"second")
    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(LeakestError, match=message):
        write_atomically(path, b"third")
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == {"report.pdf": b"second"}


def test_a_database_is_never_overwritten(db):
    with closing(sqlite3.connect(db)) as connection:
        connection.execute("create table incidents (id)")
    before = db.read_bytes()
    with pytest.raises(InputError, match="database"):
        write_atomically(db, b"report")
    assert db.read_bytes() == before

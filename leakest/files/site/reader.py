"""The site file. A fault in it becomes a warning that names the line, and the rest is still used."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from leakest.errors import InputError
from leakest.files.toml_keys import check_format, plain_key
from leakest.questions.items import (
    Answers,
    Item,
    ParsedAnswers,
    as_typed,
    clean_text,
    read_form,
    refuse_unknown_names,
)
from leakest.site.items import SITE_ITEMS, SITE_LISTS
from leakest.site.plant import Site

FILE_NAME = "site.toml"


def site_path(log: Path) -> Path:
    return log.parent / FILE_NAME


def read_site(path: Path) -> Site:
    try:
        if not path.exists():
            return Site()
        from leakest.files.text import read_text
        from leakest.files.toml_file import read_toml

        data, text = read_toml(path), read_text(path)
        data = check_format(data, path)
    except InputError as error:
        return Site(warnings=(f"The site file is not in use. {error}",))
    except OSError as error:
        return Site(warnings=(f"The site file is not in use. {path} cannot be opened: {error.strerror}.",))
    return _SiteReader(path, text).read(data)


def check_entry(items: Sequence[Item], answers: Answers, *, listed: bool) -> ParsedAnswers:
    """Read the plant's facts, or one `listed` entry."""
    # Only the form of each answer is checked here; whether they fit together is for the checklist to say.
    reading = read_form(items, answers, datetime.now(UTC))
    if listed and not answers.get(items[0].name, "").strip():
        reading.problems[items[0].name] = "is missing"
    if "capacity" in answers and not {"slope", "set_pressure"} & answers.keys():
        reading.problems["capacity"] = "needs the set pressure too"
    return reading


class _SiteReader:
    def __init__(self, path: Path, text: str) -> None:
        self._name, self._lines = path.name, text.splitlines()
        self._warnings: list[str] = []

    def read(self, data: dict[str, Any]) -> Site:
        facts = {key: value for key, value in data.items() if plain_key(key) not in SITE_LISTS}
        answers, values = self._entry(SITE_ITEMS, facts, "", 0)
        lists = {
            plain_key(key): tuple(
                self._entries(plain_key(key), value if isinstance(value, list) else [value])
            )
            for key, value in data.items()
            if key not in facts
        }
        site = Site(answers, values, lists)
        for number, entry in enumerate(lists.get("equipment", ())):
            if "room" in entry and site.room(entry["room"]) is None:
                self._warn("equipment", number, "room", f"there is no room tagged '{entry['room']}'")
        return Site(answers, values, lists, tuple(self._warnings))

    def _entries(self, kind: str, tables: list[Any]) -> Iterable[Answers]:
        first, seen = SITE_LISTS[kind][0].name, set()
        for number, table in enumerate(tables):
            if not isinstance(table, dict):
                self._warn("", 0, kind, f"must be a section that starts with [[{kind}]]")
                continue
            answers, values = self._entry(SITE_LISTS[kind], table, kind, number)
            if answers.get(first, "").casefold() in seen:
                self._warn(kind, number, first, f"'{answers[first]}' is used twice; the first is kept")
            elif first in answers:
                seen.add(answers[first].casefold())
                yield answers | ({"role": values["role"]} if "role" in values else {})

    def _entry(
        self, items: Sequence[Item], table: Mapping[str, Any], kind: str, number: int
    ) -> tuple[dict[str, str], dict[str, Any]]:
        answers = {}
        for key, value in table.items():
            name = plain_key(key)
            try:
                refuse_unknown_names([name], [*(item.name for item in items), *(() if kind else SITE_LISTS)])
                if isinstance(value, dict):
                    raise InputError("must be a value in quotes, not a section")
                answers[name] = clean_text(as_typed(value)).strip()
            except InputError as error:
                misplaced = kind and name in (item.name for item in SITE_ITEMS)
                self._warn(
                    kind, number, name, "must come before the first [[section]]" if misplaced else error.cause
                )
        reading = check_entry(
            items, {name: text for name, text in answers.items() if text}, listed=bool(kind)
        )
        for name, cause in reading.problems.items():
            self._warn(kind, number, name, cause)
        return {
            name: answers[name] for name in reading.values if name not in reading.problems
        }, reading.values

    def _warn(self, kind: str, number: int, name: str, cause: str) -> None:
        self._warnings.append(f"{self._name} line {self._line_of(kind, number, name)}: {name}: {cause}")

    def _line_of(self, kind: str, number: int, name: str) -> int:
        """The line of a key in the `number`th section of a kind, or failing that of the section itself."""
        section, seen, found = "", -1 if kind else 0, 1
        for line_number, line in enumerate(self._lines, 1):
            if header := re.match(r"\s*\[+\s*([^\]]+?)\s*\]", line):
                section = plain_key(header[1])
                if section == kind:
                    seen += 1
                if (section == kind and seen == number) or (not kind and section == name):
                    found = line_number
            elif (
                section == kind
                and seen == number
                and plain_key(line.partition("=")[0].strip(" \t\"'")) == name
            ):
                return line_number
        return found

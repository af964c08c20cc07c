"""Creating the site file, and changing it without disturbing its owner's comments."""

import textwrap
from collections.abc import Iterable, MutableMapping
from itertools import dropwhile, takewhile
from pathlib import Path
from typing import Any, NamedTuple

import tomlkit
from tomlkit.items import AoT, Whitespace

from leakest.errors import InputError
from leakest.files.safe_write import write_atomically
from leakest.files.text import LARGEST_TEXT_FILE, MEGABYTE, read_text
from leakest.files.toml_file import read_toml
from leakest.files.toml_keys import FORMAT, check_format, plain_key
from leakest.log.folder import ready_to_write_beside
from leakest.log.place import FILE_NAME
from leakest.questions.items import Answers, Item, as_typed
from leakest.site.items import SITE_ITEMS, SITE_LISTS

_EXAMPLES = {
    "contact": {"name": "County emergency planning", "role": "LEPC", "phone": "555-0100", "address": ""},
    "room": {"tag": "ENGINE", "description": "Engine room", "volume": "100x50x20 ft", "temperature": "80F"}
    | {"ventilation": "2500 cfm", "emergency_ventilation": "30 ach"},
    "equipment": {"tag": "HPR", "description": "High-pressure receiver", "state": "liquid"}
    | {"pressure": "160 psig", "temperature": "", "inventory": "6000 lb", "room": "ENGINE"},
    "relief_valve": {"tag": "PRV-12", "description": "Surge drum", "slope": "0.1753", "capacity": ""}
    | {"set_pressure": "150 psig", "vents_to": "roof", "vent_height": "35 ft"},
    "neighbour": {"name": "Elementary school", "distance": "1200 ft", "bearing": "NE", "phone": "555-0101"},
}


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 100, initial_indent="# ", subsequent_indent="# ")


def _explained(item: Item) -> list[str]:
    forms = ", ".join(choice.label for choice in item.kind.choices) or item.kind.example
    return ["", *_comment(item.help + (f" Like: {forms}" if forms else "")), f'{item.name} = ""']


def template() -> str:
    lines = _comment(
        "The plant's fixed facts, for leakest. Put each value in quotes, with its unit, and leave blank what "
        "you do not need. Run 'leakest site' to check this file, or 'leakest site --edit' to fill it in on a screen."
    )
    lines += [f"format = {FORMAT}", *(line for item in SITE_ITEMS for line in _explained(item))]
    lines += [
        "",
        *_comment(
            "Copy a section below for each contact, room, piece of equipment, relief valve and neighbour, "
            "and remove its # signs."
        ),
    ]
    for kind, example in _EXAMPLES.items():
        lines += ["", f"# [[{kind}]]", *(f'# {name} = "{text}"' for name, text in example.items())]
    return "\n".join(lines) + "\n"


def create_site(path: Path) -> None:
    ready_to_write_beside(path.with_name(FILE_NAME))
    write_atomically(path, template().encode())


def _key_in(table: Iterable[str], name: str) -> str:
    return next((key for key in table if plain_key(key) == name), name)


def _tables(document: MutableMapping[str, Any], kind: str) -> list[Any]:
    found = document.get(_key_in(document, kind), [])
    return [table for table in (found if isinstance(found, list) else [found]) if isinstance(table, dict)]


def typed_entries(path: Path) -> dict[str, list[dict[str, str]]]:
    """The file as typed, faults included, for editing. The plant's own facts are under the kind ''."""
    data = check_format(read_toml(path), path) if path.exists() else {}

    def typed(table: dict[str, Any]) -> dict[str, str]:
        return {
            plain_key(key): as_typed(value)
            for key, value in table.items()
            if plain_key(key) not in ({} if table is not data else SITE_LISTS)
        }

    return {"": [typed(data)]} | {kind: list(map(typed, _tables(data, kind))) for kind in SITE_LISTS}


class Edit(NamedTuple):
    """Sets the plant's facts (kind ''), or changes, adds (`number` None) or removes (`answers` None) an entry."""

    kind: str
    number: int | None
    answers: Answers | None


def write_entry(path: Path, kind: str, number: int | None, answers: Answers | None) -> None:
    write_edits(path, [Edit(kind, number, answers)])


def write_edits(path: Path, edits: Iterable[Edit]) -> None:
    """All of them or none."""
    if path.exists():
        check_format(read_toml(path), path)  # A file that cannot be parsed is never written over.
    document = tomlkit.parse(read_text(path) if path.exists() else template())
    for edit in edits:
        _apply(document, *edit)
    data = tomlkit.dumps(document).encode()
    if len(data) > LARGEST_TEXT_FILE:
        raise InputError(f"{path.name} would pass its limit of {LARGEST_TEXT_FILE / MEGABYTE:g} MB")
    ready_to_write_beside(path.with_name(FILE_NAME))
    write_atomically(path, data)


def _apply(document: tomlkit.TOMLDocument, kind: str, number: int | None, answers: Answers | None) -> None:
    table: Any = document
    if kind:
        key = _key_in(document, kind)
        if not isinstance(document.get(key), list):
            tables, entries = _tables(document, kind), tomlkit.aot()
            entries.extend(tables)
            document.pop(key, None)
            document[key] = entries
        listed: Any = document[key]
        if number is None or number >= len(listed):
            _append(listed, answers or {})
            number = len(listed) - 1
        if answers is None:
            del listed[number]
        else:
            table = listed[number]
    for name, text in (answers or {}).items():
        key = _key_in(table, name)
        if as_typed(table.get(key)) != text.strip():
            table[key] = text.strip()


def _append(listed: Any, answers: Answers) -> None:
    entry = {name: text.strip() for name, text in answers.items() if text.strip()}
    if not isinstance(listed, AoT):
        listed.append(entry)
        return
    # To tomlkit, the comments over the next section are the end of this one, so they move down past the new entry.
    body = listed[-1].value.body if listed else []
    ending = list(takewhile(lambda pair: pair[0] is None, reversed(body)))[::-1]
    moved = list(dropwhile(lambda pair: not isinstance(pair[1], Whitespace), ending))
    del body[len(body) - len(moved) :]
    listed.append(entry)
    listed[-1].trivia.indent = "\n"
    for _, item in moved:
        listed[-1].append(None, item)

"""TOML files, with errors worded for someone who has never heard of TOML."""

import re
import tomllib
from pathlib import Path
from typing import Any

from leakest.errors import InputError
from leakest.files.text import read_text

_POSITION = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_LONGEST_QUOTE = 60


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_explain(path, text, str(error))) from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} holds a value that is too long or too deeply nested") from None


def _explain(path: Path, text: str, message: str) -> str:
    lines = text.rstrip("\n").split("\n")
    position = _POSITION.search(message)
    number = min(int(position[1]), len(lines)) if position and position[1] else len(lines)
    problem = _POSITION.sub("", message)
    hint = _hint(lines[number - 1].strip(" \t"), problem) or problem[:1].lower() + problem[1:]
    return f"{path}, line {number}: {hint}"


def _hint(line: str, problem: str) -> str | None:
    key, equals, value = (part.strip() for part in line[:_LONGEST_QUOTE].partition("="))
    value = value.partition(" #")[0].rstrip()
    if "overwrite" in problem or "Duplicate" in problem:
        return f"'{key}' is given twice; keep one"
    if "twice" in problem:
        return f"the heading {key} is given twice; keep one, or use double brackets for each item of a list"
    if re.search("[“”„‘’]", line) and not re.fullmatch(r'"[^"]*"', value):
        return 'it has curly quotes, as a word processor types them; use straight ones, like "155psig"'
    if "\xa0" in line:
        return "it has a non-breaking space, as pasted from a web page; type the spaces again"
    if line.startswith("["):
        return None
    if not equals:
        is_setting = "after a key" in problem
        return f"'{key}' has no equals sign; type it like pressure = \"155psig\"" if is_setting else None
    if " " in key and "after a key" in problem:
        return f"the name '{key}' has a space; type it like {key.replace(' ', '_')}"
    if not value:
        return f"'{key}' has no value; give it one, or start the line with #"
    return _value_hint(key, value)


def _value_hint(key: str, value: str) -> str | None:
    if value[0] in "[{" or value.startswith(('"""', "'''")):
        return None
    if value.lower() in ("true", "false"):
        return f"type {key} = {value.lower()} in lower case"
    if value[0] not in "\"'":
        quote = "'" if '"' in value or "\\" in value else '"'
        return f"the value needs quotes; type it like {key} = {quote}{value}{quote}"
    if value[0] == '"' and ("\\" in value or value.count('"') > 2):
        inner = value[1:].removesuffix('"')
        return f"text with \\ or \" in it needs single quotes; type it like {key} = '{inner}'"
    return f"the value of '{key}' has no closing quote" if value.count(value[0]) == 1 else None

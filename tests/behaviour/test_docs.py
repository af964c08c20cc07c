"""The manual says what the product does."""

import json
import re
import shlex
import shutil
from dataclasses import fields
from pathlib import Path

import pytest

from leakest import Estimate
from leakest.site.items import SITE_ITEMS, SITE_LISTS
from tests import reference

ROOT = Path(__file__).parents[2]
PAGES = {page.name: page for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}


def text_of(name):
    return PAGES[name].read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", text_of(name), re.DOTALL)


def commands(name):
    lines = "".join(blocks(name, "sh")).replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("leakest ")]


@pytest.mark.parametrize("name", [name for name in PAGES if commands(name)])
def test_the_commands_run(cli, tmp_path, name):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path, dirs_exist_ok=True)
    for arguments in commands(name):
        cli(*arguments)
    if name == "refining.md":
        figures = [
            revision["result"]["pounds"]["best"]
            for revision in json.loads(cli("show", 1, "--json").stdout)["revisions"]
        ]
        assert re.findall(r"is (?:now )?([\d.]+) lb", text_of(name)) == [
            f"{figures[index]:g}" for index in (0, 1, -1)
        ]


def test_the_python_example_runs():
    (code,) = blocks("library.md", "python")
    exec(code, {})


def test_the_reference_pages_are_current():
    assert {name: text_of(name) for name in reference.pages()} == reference.pages(), (
        "run: python -m tests.reference"
    )


def test_every_json_key_and_site_key_is_documented():
    assert [field.name for field in fields(Estimate) if f"`{field.name}`" not in text_of("library.md")] == []
    items = [item for each in (SITE_ITEMS, *SITE_LISTS.values()) for item in each]
    assert [item.name for item in items if f"`{item.name}`" not in text_of("files.md")] == []


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere_and_the_readme_lists_the_page(name):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]+)(?:#([^)]+))?\)", text_of(name)):
        path = PAGES[name].parent / target
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]
    assert name == "README.md" or f"docs/{name}" in text_of("README.md")

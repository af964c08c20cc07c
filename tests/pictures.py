"""`python -m tests.pictures` draws the manual's pictures. It needs rsvg-convert and the DejaVu fonts.

With `--every FOLDER` it draws every screen instead, small and large, in full colour, in 16 colours and in none.
"""

import argparse
import asyncio
import contextlib
import os
import re
import shutil
import subprocess
import tempfile
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock

from rich.color import Color, ColorSystem

from leakest import startup
from leakest.workspace.demo import write_examples
from leakest.workspace.workspace import Workspace
from tests.screens import PINHOLE, opened

DOCS = Path(__file__).parents[1] / "docs"
SMALL, LARGE = (80, 24), (160, 48)
COLOURS = ("full", "16", "none")
SHEARED = "|s|l|3/4 sch 80|25|15|n||Oil pot drain"

# Each visit starts afresh, with or without a site file. Each picture follows on from the one before.
VISITS = [
    (
        False,
        {
            "first-start": [],
            "set-up": ["<f8>", "Cold Co|"],
            "drill": ["<ctrl+s>", "|", "h|v|", *["<down>"] * 5],
        },
    ),
    (True, {"tags": ["prv|"], "keep": ["<ctrl+q>"], "menu": ["<escape>", "<f9>"], "palette": ["<ctrl+p>"]}),
    (
        True,
        {
            "checklist": [f"|{PINHOLE}|"],
            "leaking": ["y||", "Dock|", "<up>"],
            "more": ["|"],
            "help": ["<f1>"],
        },
    ),
    (
        True,
        {
            "reportable": [SHEARED],
            "calls": ["<f2>"],
            "call": ["|Operator 7|1234"],
            "injuries": ["|", "i"],
            "wind": ["<escape>", "w", "8|W|overcast"],
            "map": ["<pagedown>", "|"],
            "neighbours": ["<escape>", "<escape>"],
            "summary": ["<escape>", "<f5>"],
            "evidence": ["e"],
            "record": ["<f6>", *["<pagedown>"] * 3, *["<tab>"] * 3, "<right>", " ", "<down>", "<down>", " "],
            "calls-tab": ["<f6>"],
            "documents": ["<f6>"],
            "save-as": ["|"],
            "revisions": ["<escape>", "<f6>"],
            "working": ["<f6>"],
            "parts": ["p"],
            "browser": ["<escape>", "tp", "<down>"],
            "trend": ["hot-gas.csv|"],
            "log": ["<f3>"],
            "history": ["<f7>"],
            "site": ["<f8>"],
            "site-entry": ["|"],
            "import": ["<f9>", "i", "past-incidents.csv|"],
            "column": ["m"],
            "site-import": ["<f9>", "s", "relief-valves.csv|"],
            "losses": ["<f9>", "l", "|3000|"],
            "check": ["<f9>", "c"],
        },
    ),
]
IN_THE_MANUAL = {"checklist": SMALL, "calls": SMALL, "reportable": LARGE, "record": SMALL, "trend": SMALL}


def _in_16_colours(match):
    return Color.parse(match[0]).downgrade(ColorSystem.STANDARD).get_truecolor().hex


def _write_png(svg, path, colours):
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL).replace("Fira Code", "DejaVu Sans Mono")
    # The converter ignores textLength, so the letters are sized to fill their cells.
    svg = svg.replace("font-size: 20px", "font-size: 20.264px").replace(
        "<svg ", '<svg xml:space="preserve" ', 1
    )
    if colours == "16":
        svg = re.sub(r"#[0-9a-f]{6}\b", _in_16_colours, svg)
    subprocess.run(["rsvg-convert", "--output", path], input=svg.encode(), check=True)


async def _visit(has_site, steps, size, colours, paths):
    """`paths` gives the file for a picture's name, or None to pass it by."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name in (
            "hot-gas.csv",
            "past-incidents.csv",
            "relief-valves.csv",
            *(["site.toml"] if has_site else []),
        ):
            shutil.copy(DOCS / "examples" / name, folder)
        write_examples(Path(folder, "incidents.db"))
        workspace = Workspace(
            "incidents.db", clock=lambda: datetime(2026, 3, 25, 15, tzinfo=UTC), author="mechanic"
        )
        workspace.path = Path("incidents.db")  # No picture shows this computer's folders.
        with mock.patch.dict(os.environ, {"NO_COLOR": "1"} if colours == "none" else {}):
            async with opened(workspace, size) as screens:
                for name, keys in steps.items():
                    await screens.keys(*keys)
                    if path := paths(name):
                        await asyncio.sleep(0.4)
                        await screens.drawn()
                        _write_png(screens.app.export_screenshot(), path, colours)


def draw(size, colours, paths):
    for has_site, steps in VISITS:
        if any(map(paths, steps)):
            asyncio.run(_visit(has_site, steps, size, colours, paths))


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.pictures", description=__doc__)
    parser.add_argument("--every", type=lambda text: Path(text).absolute(), metavar="FOLDER")
    parser.add_argument("--colours", nargs="+", choices=COLOURS, default=COLOURS)
    arguments = parser.parse_args()
    every = arguments.every
    startup.claim_process()
    for size in (SMALL, LARGE):
        if every is None:
            wanted = {
                name: DOCS / f"{name}.png" for name, its_size in IN_THE_MANUAL.items() if its_size == size
            }
            draw(size, "full", wanted.get)
            continue
        every.mkdir(parents=True, exist_ok=True)
        for colours in arguments.colours:
            names = (name for _, steps in VISITS for name in steps)
            draw(size, colours, {name: every / f"{size[0]}-{colours}-{name}.png" for name in names}.get)


if __name__ == "__main__":
    main()

"""The screens' part of `make benchmark`, in a real terminal."""

import asyncio
import sys
import time
from dataclasses import replace

import numpy as np

from leakest.questions.trend import Trend
from leakest.tui.verdict import plain_amount
from leakest.workspace import listing
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.workspace import Workspace
from tests.screens import opened
from tests.terminal import Terminal

KEYSTROKES = 120
LEAKEST = [sys.executable, "-m", "leakest"]
F3, TAB, END, BACKSPACE = "\x1bOR", "\t", "\x1b[F", "\x7f"

HOLE = {"hole": "1/8..1/4", "pressure": "140-160"}
METHODS = {
    "vapor": HOLE | {"state": "vapor", "temperature": "150-220"},
    "frozen liquid": HOLE | {"state": "liquid"},
    "flashing liquid": {"state": "liquid", "pipe": "3/4 sch 80", "pressure": "20-30", "length": "25"},
    "two-phase, falling": HOLE | {"state": "two-phase", "behavior": "falling", "end_pressure": "20"},
    "relief valve": {"relief_slope": "0.1753", "pressure": "90-100", "open_fraction": "30"},
    "room": {"ppm": "500-900", "room": "100x50x20", "ventilation": "10 ach"},
    "puddle": {"puddle": "17.6", "temperature": "95"},
    "with a wind": HOLE | {"state": "liquid", "wind_speed": "8", "wind_direction": "W", "sky": "overcast"},
    "emptying vessel": HOLE
    | {"state": "liquid", "behavior": "emptying", "vessel_volume": "900", "inventory": "20000"},
    "trend of 10,000 readings": {"state": "vapor", "hole": "1/4", "start": "2026-01-05 06:00"},
}


def launch(log, *, to_the_log=False):
    """Seconds until the paper's first example has been typed and answered, and the peak MB."""
    began = time.perf_counter()
    with Terminal([*LEAKEST, "--db", str(log)]) as terminal:
        terminal.wait_for("NO VERDICT YET")
        terminal.send("h\rv\r5/32\r155\r13")
        terminal.wait_for("37.5 lb")
        if to_the_log:
            terminal.send(F3)
            terminal.wait_for("Began")
            terminal.wait_for("37.5")
        elapsed, megabytes = time.perf_counter() - began, terminal.peak_megabytes()
    with (
        Workspace(log).log().writing() as store
    ):  # The next round starts on a new release, with nothing in its 24 hours.
        for draft in store.drafts():
            store.drop_draft(draft)
    if to_the_log:
        Workspace(log).void(listing.summaries(Workspace(log), limit=1)[0].id, "benchmark")
    return elapsed, megabytes


async def _tabs_to(log, name):
    async with opened(Workspace(log)) as screens:
        return [row.name for row in screens.app.view.form.outline.rows].index(name)


def keystroke_milliseconds(log, method):
    """From writing a key to the terminal until the new pounds come back. The draft is saved before they are drawn."""
    editor, name = IncidentEditor(Workspace(log)), "puddle" if method == "puddle" else "duration"
    if "trend" in method:
        readings = Trend(
            np.arange(10_000.0), 1e6 + 1e5 * np.sin(np.arange(10_000.0)), "trend.csv", "value", dated=False
        )
        editor.answer(METHODS[method])
        editor.change(replace(editor.sheet, trends={"pressure_log": readings}))
    expected = []
    for text in ("15", "1"):
        editor.answer(METHODS[method] | {name: text})
        expected.append(plain_amount(editor.estimate))
    steps, waits = asyncio.run(_tabs_to(log, name)), []
    with Terminal([*LEAKEST, "--db", str(log)]) as terminal:
        terminal.wait_for(expected[1])
        terminal.send(TAB * steps + END)
        time.sleep(1)
        for count in range(KEYSTROKES):
            terminal.forget()
            began = time.perf_counter()
            terminal.send(BACKSPACE if count % 2 else "5")
            terminal.wait_for(expected[count % 2])
            waits.append(1000 * (time.perf_counter() - began))
            time.sleep(0.06)
    return float(np.percentile(waits, 95))

"""Random keys and resizes. The screens must not crash, and what is on them must be in the log at every moment."""

import asyncio
import random
import shutil
import tempfile
from collections import Counter
from pathlib import Path
from unittest import mock

from leakest.log.check import check
from leakest.release.edits import same_answers
from leakest.tui.app import LeakestApp
from leakest.workspace.demo import write_examples
from leakest.workspace.workspace import Workspace
from tests.screens import press

FULL_ROUNDS = 100
KEYS_A_ROUND = 200

NAMED = [
    *["enter"] * 12,
    *["down", "escape"] * 4,
    *["f5", "ctrl+s", "backspace", "up"] * 2,
    "tab",
    "shift+tab",
    "pageup",
    "pagedown",
    "left",
    "right",
    "home",
    "end",
    "delete",
    "ctrl+u",
    "ctrl+w",
    "ctrl+n",
    "ctrl+o",
    "ctrl+q",
    *(f"f{number}" for number in range(1, 10)),
]
TYPED = [
    *"aptewrlmvundiosyhcbkf5",
    "1/4",
    "155",
    "13",
    "0.2",
    "30%",
    "10-20",
    "now",
    "5 min ago",
    "[/]",
    "[b]",
    "é氨",
    "12",
    "hpr",
    " ",
    "9" * 40,
]
SIZES = [(80, 24), (140, 45), (132, 30), (60, 15), (20, 6), (3, 2), (250, 70)]


def editor_in_view(app):
    return getattr(app.view, "editor", None) or app.editor


def assert_nothing_is_only_on_the_screen(editor):
    with editor.workspace.log().reading() as store:
        kept = [draft.sheet for draft in store.drafts() if draft.uid == editor.uid]
        if number := store.id_of(editor.uid):
            kept += [revision.sheet for revision in store.incident(number).revisions]
    assert editor.sheet.is_blank or any(same_answers(editor.sheet, sheet) for sheet in kept), editor.sheet


async def one_round(seed, folder, seen):
    rng = random.Random(seed)
    write_examples(folder / "incidents.db")
    if seed % 2:
        shutil.copy(Path(__file__).parents[2] / "docs" / "examples" / "site.toml", folder)
    left = KEYS_A_ROUND
    while left:  # The keys may quit, and then it is started again.
        app = LeakestApp(Workspace(folder / "incidents.db"))
        async with app.run_test(size=(80, 24)) as pilot:
            while left and app.return_code is None:
                left, roll, editor = left - 1, rng.random(), editor_in_view(app)
                if roll < 0.02:
                    await pilot.resize_terminal(*rng.choice(SIZES))
                else:
                    await press(pilot, *([rng.choice(NAMED)] if roll < 0.55 else rng.choice(TYPED)))
                if app.return_code is None:
                    seen[type(app.view).__name__] += 1
                    editor = editor_in_view(app)
                assert_nothing_is_only_on_the_screen(editor)
        assert not app.return_code
    assert check(folder / "incidents.db").sound


def run(rounds):
    seen = Counter()
    for seed in range(rounds):
        with (
            tempfile.TemporaryDirectory() as folder,
            mock.patch("leakest.tui.dialogs.files.typed_path") as typed_path,
        ):
            # Random text can name a file, so every typed path is kept inside the scratch folder.
            typed_path.side_effect = lambda text, _, folder=folder: Path(folder, Path(text).name.strip("."))
            asyncio.run(one_round(seed, Path(folder), seen))
    return (
        f"{rounds * KEYS_A_ROUND:,} random steps over {len(seen)} kinds of screen; no crash and no lost draft"
    )

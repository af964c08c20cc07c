"""Bringing in a spreadsheet or another log. What it would do is shown first, and what is unclear is asked."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual.binding import BindingType

from leakest.errors import InputError
from leakest.files.headings import headings_in
from leakest.files.tables.timestamps import DateOrder
from leakest.questions.items import Answers, Item
from leakest.questions.kinds import LINE
from leakest.reports.document import Block, Paragraph
from leakest.reports.documents.site_import import site_import_document
from leakest.reports.documents.transfer import import_document
from leakest.site.items import LIST_LABELS, SITE_LISTS
from leakest.tui.dialogs.ask import Ask
from leakest.tui.dialogs.dialog import Choose, Dialog, Next, Preview, Report, Way
from leakest.tui.dialogs.files import FileBrowser
from leakest.tui.flags import without_flags
from leakest.tui.form.rows import Offer, Row
from leakest.tui.keys import key
from leakest.tui.page import Host
from leakest.workspace.recovery import merge_file
from leakest.workspace.site_import import import_site
from leakest.workspace.transfer import import_file

_SHEETS = (".csv", ".tsv", ".txt", ".xlsx")
_INCIDENT_FIELDS = (
    *(
        "ignore",
        "date",
        "time",
        "location",
        "pounds",
        "kg",
        "gallons",
        "unit",
        "material",
        "minutes",
        "hours",
    ),
    *("injuries", "deaths", "damage", "notes", "cause"),
)
_SITE_FIELDS = ("ignore", *dict.fromkeys(item.name for items in SITE_LISTS.values() for item in items))
_HEADING = Item("heading", "Column", LINE, "Its heading in the file.")
_HOLDS = Item("holds", "It holds", LINE, "Choose 'ignore' for a column that does not matter.")


@dataclass(frozen=True)
class Settled:
    """What the person has said of the file so far."""

    path: Path
    date_order: DateOrder | None = None
    list_name: str = ""
    fields: Mapping[str, str] = field(default_factory=dict)


# The blocks that say what was done, or with `dry_run` what would be. The last sums them up.
BringIn = Callable[[Settled, bool], Sequence[Block]]


class ImportPreview(Preview):
    BINDINGS: ClassVar[list[BindingType]] = [key("m,M", "map", "Say what a column holds")]

    def __init__(self, title: str, blocks: Sequence[Block], go: Next, say_more: Next) -> None:
        super().__init__(title, blocks, go)
        self._say_more = say_more

    async def action_map(self) -> None:
        await self.leakest.close_view()
        await self._say_more()


class WhatItHolds(Ask):
    def __init__(self, importing: "Importing", settled: Settled, cause: str) -> None:
        super().__init__(
            importing.app,
            f"A column of {settled.path.name}",
            (_HEADING, _HOLDS),
            self._take,
            kept_as=f"column of {settled.path}",
            note=cause,
            then=lambda: importing.go_on(self._settled),
        )
        self._settled = settled
        self._offered = {_HEADING.name: headings_in(settled.path), _HOLDS.name: importing.fields}
        self.add_class("-long")

    def rows(self) -> list[Row]:
        return [
            replace(row, offers=[Offer(each) for each in self._offered[row.name] if _has(each, row.text)])
            for row in super().rows()
        ]

    def _take(self, answers: Answers) -> str:
        for item in (_HEADING, _HOLDS):
            if item.name not in answers:
                raise InputError("pick one from the list, or type it", item.name)
        fields = {**self._settled.fields, answers[_HEADING.name]: answers[_HOLDS.name]}
        self._settled = replace(self._settled, fields=fields)
        return ""


def _has(offer: str, typed: str) -> bool:
    return typed.strip().casefold() in offer.casefold()


def _summed_up_first(blocks: Sequence[Block]) -> list[Block]:
    *rest, last = blocks
    return [replace(last, style="warning") if isinstance(last, Paragraph) else last, *rest]


@dataclass(frozen=True)
class Importing:
    app: Host
    bring_in: BringIn
    fields: Sequence[str]

    async def browse(self, title: str, endings: Sequence[str], note: str) -> None:
        async def use(browser: FileBrowser, path: Path) -> None:
            if not path.is_file():
                raise InputError(f"There is no file {path}.")
            browser.say("Reading...")
            step = await self._next_step(Settled(path))
            await browser.finish()
            await self.app.open_view(step)

        await self.app.open_view(FileBrowser(self.app, title, use, "open", endings, note=note))

    async def go_on(self, settled: Settled) -> None:
        await self.app.open_view(await self._next_step(settled))

    async def _next_step(self, settled: Settled) -> Dialog:
        try:
            blocks = await asyncio.to_thread(self.bring_in, settled, True)
        except InputError as error:
            return self._question(error, settled)
        return ImportPreview(
            f"Import {settled.path.name}?",
            _summed_up_first(blocks),
            partial(self._go_ahead, settled),
            partial(self._ask_of_a_column, settled, ""),
        )

    def _question(self, error: InputError, settled: Settled) -> Dialog:
        cause = without_flags(f"{error.cause[:1].upper()}{error.cause[1:]}")
        if error.field == "date_order":
            month, day = replace(settled, date_order="mdy"), replace(settled, date_order="dmy")
            ways = [
                Way("Month first", partial(self.go_on, month), "m", "03/04/2026 is March 4"),
                Way("Day first", partial(self.go_on, day), "d", "03/04/2026 is 3 April"),
            ]
            return Choose("How are its dates written?", ways)
        if error.field == "list":
            ways = [
                Way(LIST_LABELS[kind], partial(self.go_on, replace(settled, list_name=kind)))
                for kind in SITE_LISTS
            ]
            return Choose("What is it a list of?", ways)
        ways = [Way("Say what a column holds", partial(self._ask_of_a_column, settled, cause), "m")]
        if settled.fields:
            ways.append(Way("Start again", partial(self.go_on, replace(settled, fields={})), "s"))
        return Choose(f"{settled.path.name} cannot be read yet", ways, cause)

    async def _ask_of_a_column(self, settled: Settled, cause: str) -> None:
        await self.app.open_view(WhatItHolds(self, settled, cause))

    async def _go_ahead(self, settled: Settled) -> None:
        self.app.say("Importing...")
        blocks = await asyncio.to_thread(self.bring_in, settled, False)
        self.app.say("")
        await self.app.open_view(Report(settled.path.name, _summed_up_first(blocks)))


async def import_incidents(app: Host) -> None:
    def bring_in(settled: Settled, dry_run: bool) -> Sequence[Block]:
        workspace, path = app.workspace, settled.path
        if path.suffix.lower() == ".db":
            merged = merge_file(workspace, path, dry_run=dry_run)
            imported, more = merged.imported, [f"Could not be read: {each}." for each in merged.unread]
        else:
            order, fields, more = settled.date_order, settled.fields, []
            imported = import_file(workspace, path, dry_run=dry_run, date_order=order, fields=fields)
        return import_document(replace(imported, notes=[*map(without_flags, imported.notes), *more])).blocks

    note = "A spreadsheet of past incidents, an export, or another log. You see what it would add first."
    await Importing(app, bring_in, _INCIDENT_FIELDS).browse("Import", (*_SHEETS, ".json", ".db"), note)


async def import_site_lists(app: Host) -> None:
    def bring_in(settled: Settled, dry_run: bool) -> Sequence[Block]:
        imported = import_site(
            app.workspace, settled.path, dry_run=dry_run, fields=settled.fields, list_name=settled.list_name
        )
        return site_import_document(replace(imported, notes=list(map(without_flags, imported.notes)))).blocks

    note = "A spreadsheet of rooms, equipment, relief valves or contacts. You see what it would change first."
    await Importing(app, bring_in, _SITE_FIELDS).browse("Import into the site", _SHEETS, note)

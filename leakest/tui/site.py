"""Editing the site file."""

from collections.abc import Iterable
from typing import ClassVar

from textual.binding import BindingType
from textual.widget import Widget

from leakest.errors import InputError
from leakest.files.site.reader import check_entry
from leakest.files.site.writer import typed_entries, write_entry
from leakest.questions.items import Answers
from leakest.site.items import LIST_LABELS, SITE_ITEMS, SITE_LISTS
from leakest.tui.dialogs.ask import Ask
from leakest.tui.dialogs.dialog import Choose, Way
from leakest.tui.importing import import_site_lists
from leakest.tui.keys import BACK, key
from leakest.tui.look import HEADING, QUIET
from leakest.tui.page import Page
from leakest.tui.widgets.table import Cell, Table


def _cells(kind: str, number: int | None, entry: Answers) -> tuple[Cell, ...]:
    label = LIST_LABELS.get(kind, "The plant")
    if number is None:
        return (label, QUIET), ("+ Add one", HEADING), ""
    first = SITE_LISTS.get(kind, SITE_ITEMS)[0].name
    rest = ", ".join(text for name, text in entry.items() if text and name != first)
    return (label, QUIET), (entry.get(first) or "(not filled in)", "bold"), rest


class SitePage(Page):
    caption = "the site"
    about = "The plant's fixed facts. They fill in the checklist, the calls, the letters and the wall card."
    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "edit", "Edit or add"),
        key("delete", "remove", "Remove"),
        key("i,I", "import", "Import a spreadsheet"),
        BACK,
    ]

    def __init__(self) -> None:
        super().__init__()
        self._entries: list[tuple[str, int | None, dict[str, str]]] = []
        self._list = self.scroller = Table(
            {"Kind": 12, "Name or tag": 0, "Details": 0},
            empty="The site file cannot be read. Mend the line named below in a text editor.",
        )

    def body(self) -> Iterable[Widget]:
        yield self._list

    def standing_notices(self) -> list[str]:
        return [*self.workspace.site.warnings, f"File: {self.workspace.site_path}"]

    def reload(self) -> None:
        self.workspace.reload_site()
        try:
            typed = typed_entries(self.workspace.site_path)
        except InputError as error:
            typed, self.leakest.notice = {}, str(error)
        self._entries = []
        for kind, entries in typed.items():
            self._entries += [(kind, number, entry) for number, entry in enumerate(entries)]
            if kind:
                self._entries.append((kind, None, {}))
        self._list.show([_cells(*each) for each in self._entries])
        super().reload()

    async def action_edit(self) -> None:
        if not self._entries:
            return
        kind, number, entry = self._entries[self._list.index]
        items, path = SITE_LISTS.get(kind, SITE_ITEMS), self.workspace.site_path

        def submit(answers: Answers) -> str:
            check_entry(items, answers, listed=bool(kind)).require_clean()
            write_entry(path, kind, number, {item.name: answers.get(item.name, "") for item in items})
            return "The site file is saved."

        kept_as = f"site {kind} {entry.get(items[0].name, '')}"
        title = LIST_LABELS.get(kind, "The plant")
        await self.leakest.open_view(Ask(self.leakest, title, items, submit, kept_as=kept_as, given=entry))

    async def action_import(self) -> None:
        await import_site_lists(self.leakest)

    async def action_remove(self) -> None:
        kind, number, entry = self._entries[self._list.index] if self._entries else ("", None, {})
        if not kind or number is None:
            return

        async def keep() -> None:
            self.leakest.say("It is kept.")

        async def remove() -> None:
            write_entry(self.workspace.site_path, kind, number, None)
            self.reload()
            self.leakest.say("It is removed.")

        await self.leakest.open_view(
            Choose(
                f"Remove {next(iter(entry.values()), 'this entry')}?",
                [Way("No, keep it", keep, "n"), Way("Yes, remove it", remove, "y")],
                "Incidents that used it keep their answers.",
            )
        )

"""The app: it opens on the checklist, and never lets typed answers go."""

from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from textual.app import SystemCommand
from textual.binding import BindingType
from textual.screen import Screen

from leakest.errors import LeakestError
from leakest.estimating.wording import incidents_named
from leakest.log.place import LogError
from leakest.questions.items import Answers
from leakest.tui import leaving
from leakest.tui.checklist import Checklist
from leakest.tui.dialogs.ask import Ask
from leakest.tui.dialogs.dialog import Next
from leakest.tui.dialogs.help import Help
from leakest.tui.keys import key
from leakest.tui.page import Host, Page
from leakest.tui.stack import ViewStack
from leakest.units.constants import MINUTE
from leakest.units.times import seconds_between
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.listing import awaiting_calls
from leakest.workspace.notices import startup_notices
from leakest.workspace.resuming import reopen, resume
from leakest.workspace.unsent import Unsent
from leakest.workspace.upkeep import FlagSearch, overdue_notice, warm_up
from leakest.workspace.workspace import Workspace

_LOCK_PATIENCE = 2
# Seconds. Keys that were typed during the start come first.
_WARM_UP_AFTER = 0.7
_DEMO = "This log is thrown away when you quit. F3 lists the paper's four examples."


class LeakestApp(ViewStack):
    """The other pages are imported when they are opened, which keeps the start quick."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("f1", "help"),
        key("f2", "calls"),
        key("f3", "open_log"),
        key("f5", "open_incident"),
        key("f7", "open_history"),
        key("f8", "open_site"),
        key("f9", "menu"),
        key("ctrl+p", "command_palette"),
        key("ctrl+n", "new_release"),
        key("ctrl+o", "elsewhere"),
        key("ctrl+q,ctrl+c", "quit"),
    ]

    def __init__(self, workspace: Workspace, start: str = "checklist") -> None:
        super().__init__()
        self.workspace, self._start = workspace, start
        self.unsent, self._flags = Unsent(workspace), FlagSearch(workspace)
        editor, self.notice = resume(workspace)
        if start == "demo":
            self.notice = _DEMO
        self.is_first_start = start == "checklist" and editor.sheet.is_blank and self.unsent.is_first_start()
        self._reminders = self._look_for_reminders()
        self._look_for_calls()
        self._warned_of: set[object] = set()
        self.checklist = Checklist(editor)

    @classmethod
    def on_log(cls, db: Path | None, *, start: str = "checklist") -> "LeakestApp":
        return cls(Workspace(db, patience=_LOCK_PATIENCE), start)

    @property
    def editor(self) -> IncidentEditor:
        """The release on the checklist."""
        return self.checklist.editor

    def _editors(self) -> list[IncidentEditor]:
        """Every release that is open, the topmost first."""
        return list(dict.fromkeys(page.editor for page in reversed(self.pages) if page.editor))

    def get_default_screen(self) -> Checklist:
        return self.checklist

    async def on_mount(self) -> None:
        self.checklist.reload()
        self.checklist.take_focus()
        self.set_interval(1, partial(self.call_later, self._tick))
        self.set_timer(_WARM_UP_AFTER, warm_up)
        self.call_after_refresh(self._tick)
        if self._start == "site":
            await self.action_open_site()

    def _tick(self) -> None:
        if self.pages:
            self._flags.step()
            self.let_the_notice_fade()
            if self._calls_in_hand and self._has_looked_long_ago:
                self._look_for_calls()  # The screen may stand open for days.
            self.pages[-1].tick()

    def _look_for_reminders(self) -> list[str]:
        about_the_log = [notice.brief for notice in startup_notices(self.workspace.path)]
        return [*self.unsent.reminders(), *about_the_log, overdue_notice(self.workspace)]

    def _look_for_calls(self) -> None:
        self._awaiting, self._looked_at = awaiting_calls(self.workspace), self.workspace.now()

    @property
    def _has_looked_long_ago(self) -> bool:
        return seconds_between(self._looked_at, self.workspace.now()) >= MINUTE

    def reminders(self) -> list[str]:
        number = self._calls_in_hand
        owed = f"Incident {number} still needs its calls. F2 goes back to them." if number else ""
        if number and (others := self._awaiting[1:]):
            owed = f"Calls are owed for incident {number} (F2), and {incidents_named(others)} (F3)."
        return [text for text in (owed, self._flags.notice, *self._reminders) if text]

    @property
    def _calls_in_hand(self) -> int | None:
        """The incident that F2 means while nothing is typed about another, as after a power cut half way through."""
        return self._awaiting[0] if self._awaiting and self._editors()[0].sheet.is_blank else None

    def left(self, page: Page) -> None:
        if page.editor and page.editor not in self._editors():
            self.commit(page.editor)

    def came_back(self) -> None:
        if self.view is self.checklist:
            self._reminders = self._look_for_reminders()
            self._look_for_calls()
            self._flags.look_again()
            self.editor.catch_up()
            self.checklist.refresh_bindings()

    def commit(self, editor: IncidentEditor, reason: str = "") -> bool:
        """False if the log could not be written, which the screen then shows."""
        try:
            saved = editor.commit(reason)
        except LogError:
            self.pages[-1].redraw()
            return False
        if saved:
            self.say(saved.summary)
            self.view.reload()
        return True

    async def save_with_reason(self, editor: IncidentEditor) -> None:
        """A change to a logged incident is a revision, which deserves a reason. A new release needs none."""
        if editor.incident and editor.is_changed:
            await self.open_view(leaving.reason_for_revision(self, editor, editor.incident.latest.number + 1))

    async def _asks_to_keep(self, then: Next) -> bool:
        """Whether the checklist holds only stray answers. If so it asks about them, and `then` follows."""
        await self.close_dialogs()
        if not self.editor.is_stray:
            return False
        await self.open_view(leaving.KeepOrDiscard(self, self.editor, then))
        return True

    async def _leave_for(self, page: Page) -> None:
        if not await self._asks_to_keep(partial(self._leave_for, page)):
            for editor in self._editors():
                self.commit(editor)
            await self.switch_to(page)

    async def open_logged(self, incident_id: int) -> None:
        from leakest.tui.incident.page import IncidentPage

        is_open = (each for each in self._editors() if each.incident and each.incident.id == incident_id)
        editor = next(is_open, None) or reopen(self.workspace, incident_id)
        editor.catch_up()
        await self.open_view(IncidentPage(editor))

    async def start_release(self, answers: Answers, notice: str) -> None:
        if await self._asks_to_keep(partial(self.start_release, answers, notice)):
            return
        if not all([self.commit(editor) for editor in self._editors()]):  # noqa: C419 - each must be tried
            self.say("This release is not saved, so it stays open. Ctrl+O saves it in another place.")
            return
        while self.screen is not self.checklist:
            await self.close_view()
        logged, editor = self.editor.incident, IncidentEditor(self.workspace)
        if answers:
            editor.answer(answers)
        self._look_for_calls()
        self.checklist.start_on(editor, notice)
        self.say(f"Incident {logged.id} is in the log. This is a new release." if logged else "")

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        from leakest.tui.tools import TOOLS

        for index, tool in enumerate(TOOLS):
            if tool.key != self.COMMAND_PALETTE_BINDING:
                yield SystemCommand(tool.title, tool.help, partial(self.run_action, f"tool({index})"))

    async def action_tool(self, index: int) -> None:
        from leakest.tui.tools import TOOLS

        await self.close_dialogs()
        await TOOLS[index].run(self)

    async def action_menu(self) -> None:
        from leakest.tui.tools import menu

        await self.close_dialogs()
        await self.open_view(menu(self))

    async def action_help(self) -> None:
        if isinstance(self.screen, Help):
            await self.close_view()
        elif self.screen is self.view:
            await self.open_view(Help(self.view))

    async def action_calls(self) -> None:
        """Nothing is asked on the way to the phone numbers."""
        from leakest.tui.calls import Calls

        editor = self._editors()[0]
        if number := self._calls_in_hand:
            with suppress(LeakestError):  # The numbers are shown even if it cannot be read.
                await self.switch_to(Calls(reopen(self.workspace, number)))
                self.say(f"These calls are for incident {number}. For a new leak, press Esc and describe it.")
                return
        if editor.is_a_release:
            self.commit(editor)
        await self.switch_to(Calls(editor))

    async def action_open_incident(self) -> None:
        from leakest.tui.incident.page import IncidentPage

        await self.switch_to(IncidentPage(self._editors()[0]))

    async def action_open_log(self) -> None:
        from leakest.tui.log import LogPage

        await self._leave_for(LogPage())

    async def action_open_history(self) -> None:
        from leakest.tui.history import HistoryPage

        await self._leave_for(HistoryPage())

    async def action_open_site(self) -> None:
        from leakest.tui.first_start import set_up
        from leakest.tui.site import SitePage

        await self.close_dialogs()
        if self.is_first_start and not self.workspace.site_path.exists():
            await set_up(self)
        else:
            await self.switch_to(SitePage())

    async def action_new_release(self) -> None:
        await self.start_release({}, "")

    def action_start_again(self) -> None:
        self.checklist.start_on(self.editor)

    async def action_elsewhere(self) -> None:
        await self.close_dialogs()
        await self.open_view(leaving.another_log(self, self._editors()))

    def _is_first_warning(self, about: object) -> bool:
        is_first = about not in self._warned_of
        self._warned_of.add(about)
        return is_first

    async def action_quit(self) -> None:
        asking = self.view
        if isinstance(asking, Ask) and asking.unsaved and self._is_first_warning(asking):
            asking.say(
                "This is not saved yet. Ctrl+S saves it; Ctrl+Q again quits, and keeps it for next time."
            )
            return
        # Asked already, a second Ctrl+Q leaves stray answers as a draft.
        if not isinstance(asking, leaving.KeepOrDiscard) and await self._asks_to_keep(self.action_quit):
            return
        editors = self._editors()
        unsaved = [each for each in editors if (each.failure if each.is_stray else not self.commit(each))]
        if unsaved and self._is_first_warning("loss"):
            await self.close_dialogs()
            self.say("Ctrl+Q again quits without saving, and prints the answers.")
            return
        farewell = "" if self._start == "demo" else leaving.farewell(self, editors, unsaved)
        self.exit(farewell, return_code=int(bool(unsaved)))


if TYPE_CHECKING:
    # Screens cast the app to Host, so this is where mypy checks that it is one.
    _: type[Host] = LeakestApp

"""The app as a stack of views: it hands keys to the top one in the order typed, and shows notices."""

import os
import time
from collections.abc import Mapping

from textual import events
from textual.actions import ActionParseResult
from textual.app import App
from textual.dom import DOMNode

from leakest.errors import LeakestError
from leakest.log.place import LogError
from leakest.tui.dialogs.dialog import Choose, Dialog
from leakest.tui.flags import without_commands
from leakest.tui.look import THEME
from leakest.tui.page import Page, View

_NOTICE_SECONDS = 20


class ViewStack(App[str]):
    """Its result is what to print once the screen has closed."""

    CSS_PATH = "leakest.tcss"
    TITLE = "leakest"
    ALLOW_SELECT = False
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (130, "-wide")]  # noqa: RUF012 - Textual declares its type
    VERTICAL_BREAKPOINTS = [(0, "-short"), (36, "-tall")]  # noqa: RUF012

    def __init__(self) -> None:
        # With this, NO_COLOR gives the terminal's own black and white, and not shades of grey.
        super().__init__(ansi_color="NO_COLOR" in os.environ)
        self.register_theme(THEME)
        self.theme, self.animation_level = THEME.name, "none"
        self.notice, self._noticed_at = "", time.monotonic()

    @property
    def views(self) -> list[View]:
        """From the bottom up. The command palette is not one."""
        return [screen for screen in self.screen_stack if isinstance(screen, View) and screen.is_mounted]

    @property
    def view(self) -> View:
        return self.views[-1]

    @property
    def pages(self) -> list[Page]:
        return [view for view in self.views if isinstance(view, Page)]

    async def on_event(self, event: events.Event) -> None:
        is_closing = self.return_code is not None or not self.screen_stack
        if is_closing and isinstance(event, events.Key | events.Paste):
            return  # There may be no screen left to take it.
        is_typing = isinstance(event, events.Key | events.Paste) and not event.is_forwarded
        if is_typing and isinstance(view := self.screen, View):
            view.take_focus()
            if isinstance(event, events.Paste):
                view.type(event.text, is_pasted=True)
                return
            if isinstance(event, events.Key) and event.is_printable and event.character:
                if isinstance(view, Choose):
                    await view.press(event.character)
                    return
                if view.type(event.character):
                    return
        await super().on_event(event)

    async def run_action(
        self,
        action: "str | ActionParseResult",
        default_namespace: DOMNode | None = None,
        namespaces: Mapping[str, DOMNode] | None = None,
    ) -> bool:
        try:
            return await super().run_action(action, default_namespace, namespaces)
        except LeakestError as error:
            self.say(self.explain(error))
            return True

    def explain(self, error: LeakestError) -> str:
        if isinstance(error, LogError):
            return f"The log {error.problem}. Ctrl+O saves in another place."
        return without_commands(str(error)[:1].upper() + str(error)[1:])

    def say(self, notice: str) -> None:
        self.notice, self._noticed_at = notice, time.monotonic()
        self.pages[-1].redraw()

    def let_the_notice_fade(self) -> None:
        if self.notice and time.monotonic() - self._noticed_at > _NOTICE_SECONDS:
            self.say("")

    async def open_view(self, view: View) -> None:
        if isinstance(view, Page):
            self.notice = ""
        await self.push_screen(view)
        view.reload()
        view.take_focus()

    async def close_view(self) -> None:
        closed = self.screen
        await self.pop_screen()
        if isinstance(closed, View):
            closed.closed()
        if isinstance(closed, Page):
            self.notice = ""
            self.left(closed)
        self.came_back()
        self.view.reload()

    def left(self, page: Page) -> None:
        """Called once a page is closed."""

    def came_back(self) -> None:
        """Called before the view that is now on top is read afresh."""

    async def close_dialogs(self) -> None:
        """What was typed in them is kept."""
        while isinstance(self.screen, Dialog) or not isinstance(self.screen, View):
            await self.close_view()

    async def switch_to(self, page: Page) -> None:
        """Go back to a page of this kind if one is open, so that pages do not pile up."""
        await self.close_dialogs()
        alike = [each for each in self.pages if type(each) is type(page) and each.editor is page.editor]
        while alike and self.screen is not alike[-1]:
            await self.close_view()
        if not alike:
            await self.open_view(page)

    def action_reload(self) -> None:
        self.view.reload()

"""Small jobs around the start of the screens, none of which may get in the way of a new release."""

import os
import tempfile
from contextlib import suppress
from pathlib import Path

from leakest import startup
from leakest.api import estimate
from leakest.estimating.wording import incidents_named
from leakest.log.place import LogError
from leakest.workspace import listing
from leakest.workspace.workspace import Workspace

_MOST_COUNTED = 20
_FLAGS_AT_ONCE = 8


def warm_up() -> None:
    """Load the tables of properties and of pipes before an answer needs them."""
    estimate(state="liquid", pipe="1", pressure="25", duration="1")
    startup.settle()


def overdue_notice(workspace: Workspace) -> str:
    try:
        overdue = listing.overdue(workspace, _MOST_COUNTED + 1)
    except LogError:
        return ""
    if len(overdue) == 1:
        return f"OVERDUE (F3), incident {overdue[0].id}: {overdue[0].owed[0].label}"
    if len(overdue) > _MOST_COUNTED:
        return f"OVERDUE (F3): duties on more than {_MOST_COUNTED} incidents"
    return (
        f"OVERDUE (F3): duties on {incidents_named([summary.id for summary in overdue])}" if overdue else ""
    )


class FlagSearch:
    """Looks through the results of format 1 a few at a time, so that a long log does not hold up the screens."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._waiting: list[int] | None = None
        self._found: list[int] = []

    def step(self) -> bool:
        """Whether the notice changed."""
        before = self.notice
        with suppress(LogError):
            if self._waiting is None:
                self._waiting = listing.cleared_by_the_first_rule(self._workspace)
            batch, self._waiting = self._waiting[:_FLAGS_AT_ONCE], self._waiting[_FLAGS_AT_ONCE:]
            if batch:
                self._found += [summary.id for summary in listing.flagged(self._workspace, batch)]
        return self.notice != before

    def look_again(self) -> None:
        """Some may have been reworked or accepted."""
        if self._waiting is not None:
            self._waiting, self._found = [*self._found, *self._waiting], []
        self.step()

    @property
    def notice(self) -> str:
        if not self._found:
            return ""
        return f"REVIEW (F3): today's rule would not call {incidents_named(self._found)} below"


def another_place(workspace: Workspace) -> Path:
    """A log to offer when the usual one cannot be written."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home() raises when there is no home
    folder = home if home.is_dir() and os.access(home, os.W_OK) else Path(tempfile.gettempdir())
    return folder / f"leakest-{workspace.now():%Y-%m-%d}.db"

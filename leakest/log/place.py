"""Where the log lives, and what can go wrong with it. Light enough to import before any log is opened."""

import os
from pathlib import Path

from leakest.errors import LeakestError

FILE_NAME = "incidents.db"


class LogError(LeakestError):
    """The log cannot be opened, read or written. `problem` says so in a few words."""

    def __init__(self, path: Path, problem: str, remedy: str = "") -> None:
        super().__init__(path, problem, remedy)
        self.path, self.problem, self.remedy = path, problem, remedy

    def __str__(self) -> str:
        return f"the log {self.path} {self.problem}. {self.remedy}".strip()


class DamagedLogError(LogError):
    """The file has lost or changed bytes, and only a backup will mend it."""

    def __init__(self, path: Path, cause: str) -> None:
        # SQLite's own words can quote a whole damaged record.
        cause = "".join(char if char.isprintable() else " " for char in cause[:100])
        super().__init__(path, f"is damaged ({cause})", "Run 'leakest check' to see how to restore it.")


def log_path(given: Path | str | None = None) -> Path:
    """Never the current folder by default: a log split across folders would break the 24-hour total."""
    chosen = given or os.environ.get("LEAKEST_DB")
    if chosen:
        return Path(os.path.expanduser(chosen)).absolute()  # noqa: PTH111 - Path's version raises on an unknown ~user
    import platformdirs

    return platformdirs.user_data_path("leakest", appauthor=False) / FILE_NAME

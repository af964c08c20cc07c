"""The pounds in 24 hours against the reportable line, drawn so that it reads without colour."""

import math
from dataclasses import dataclass

from textual.content import Content

from leakest.regulations import REPORTABLE_POUNDS
from leakest.tui.look import QUIET, VERDICT_COLOURS
from leakest.units.display import figure, reaches

_SHARE_BELOW_THE_LINE = 0.55
_POWERS_OF_TEN_ABOVE = 2


@dataclass(frozen=True)
class Gauge:
    """With a `best` and no `high`, the range is open at the top. `high_is_worst` if it passes the range."""

    low: float | None
    best: float | None
    high: float | None
    threshold: float
    verdict: str
    high_is_worst: bool = False

    @property
    def _limit(self) -> float:
        return self.threshold or REPORTABLE_POUNDS

    def _column(self, pounds: float, width: int) -> int:
        """Even steps up to the line, which never moves, and powers of ten beyond it. Nothing lands on the line."""
        line = round(width * _SHARE_BELOW_THE_LINE)
        if not reaches(pounds, self._limit):
            return min(int(pounds / self._limit * line), line - 1)
        beyond = max(math.log10(pounds / self._limit), 0) / _POWERS_OF_TEN_ABOVE
        return min(line + 1 + int(beyond * (width - line - 1)), width - 1)

    def lines(self, width: int) -> list[Content]:
        width = max(width, 20)
        line, colour = round(width * _SHARE_BELOW_THE_LINE), VERDICT_COLOURS[self.verdict]
        cells = [("─", QUIET)] * width
        if self.best is not None or self.high is not None:
            first = self._column(self.low if self.low is not None else self.best or 0, width)
            last = width - 1 if self.high is None else self._column(self.high, width)
            cells[first : last + 1] = [("▒", colour)] * (last + 1 - first)
            if self.high is None:
                cells[-1] = ("►", colour)
        if self.best is not None:
            cells[self._column(self.best, width)] = ("█", colour)
        cells[line] = ("║", "bold")
        return [Content.assemble(*cells).simplify(), self._labels(line, width)]

    def _labels(self, line: int, width: int) -> Content:
        """Each figure stands on its own side of the line. Those beyond it may run past the gauge's end."""
        named = {"low": self.low, "best": self.best, "worst" if self.high_is_worst else "high": self.high}
        if self.low == self.best == self.high:
            named = {"best": self.best}
        known = {f"{name} {figure(pounds)}": pounds for name, pounds in named.items() if pounds is not None}
        under = [label for label, pounds in known.items() if not reaches(pounds, self._limit)]
        over = "  ".join(label for label in known if label not in under)
        while len(under) > 1 and len(" ".join(under)) > line:
            under.pop(0)  # The line must not be pushed out of its place.
        words = ("  " if len("  ".join(under)) < line else " ").join(under)
        middle = self._column(self.best or 0, width)
        start = max(min(middle - len(words) // 2, line - 1 - len(words)), 0)
        limit = (f"║ {figure(self._limit)} lb", "bold")
        return Content.assemble((" " * start + words).ljust(line), limit, f"   {over}" if over else "")

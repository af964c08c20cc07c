"""The questions and their answers so far. Of several sections, only the cursor's is open, unless all fit."""

import re
from itertools import groupby

from textual.content import Content
from textual.strip import Strip
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from leakest.tui.form.outline import MORE
from leakest.tui.form.rows import Row
from leakest.tui.look import HEADING, QUIET, WARNING, fitted
from leakest.tui.widgets.options import Options

_LABEL_WIDTH, _WIDEST_LABELS = 24, 31
_YEAR = re.compile(r"^\d{4}-(?=\d\d-\d\d \d\d:\d\d(?: [A-Z]+)?$)")


def _answer(row: Row, width: int) -> tuple[str, str]:
    """What was understood, or what is wanted, and its style."""
    if row.problem:
        return f"!! {row.text}", WARNING
    shown = row.echo or row.text
    if row.text and len(shown) > width and not row.item.kind.choices:
        # A time keeps its echo, less the year, since "now" is soon untrue.
        shown = _YEAR.sub("", shown) if _YEAR.match(shown) else row.text
    if not shown:
        return ("◄ answer this" if row.settles else row.mark), WARNING
    after = " ◄" if row.settles else " preset" if row.preset else ""
    return fitted(
        shown, width - len(after)
    ).rstrip() + after, "bold" if row.text and not row.preset else QUIET


def _line(row: Row, label_width: int, width: int) -> Content:
    label = f"{'+' if row.name == MORE else '►'} {row.item.label}" if row.action else f"  {row.item.label}"
    label = f"{label} ".ljust(label_width)
    room = width - len(label)
    answer, style = _answer(row, room)
    return Content.assemble((label, HEADING if row.action else ""), (fitted(answer, room), style))


def _heading(title: str, rows: list[Row], width: int) -> Content:
    answered, marked = (len([row for row in rows if test(row)]) for test in (_is_answered, _needs_an_answer))
    needed = f"{marked} needed  " if marked else ""
    count = f"{answered} of {len(rows)}"
    return Content.assemble(
        (fitted(title, width - len(needed + count)), HEADING), (needed, WARNING), (count, QUIET)
    )


def _is_answered(row: Row) -> bool:
    return bool(row.text or row.echo)


def _needs_an_answer(row: Row) -> bool:
    return bool(row.problem or row.settles or (row.mark and not row.text))


class QuestionList(Options):
    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []
        self._prompts: list[Content] = []
        self._drawn: dict[tuple[int, int, bool], Strip] = {}

    def render_line(self, y: int) -> Strip:
        """An OptionList draws every line afresh when one changes, which is a tenth of the time that a key may take."""
        if self.mouse_hover:
            return super().render_line(y)
        index = self.scroll_offset.y + y
        look = index, self.scrollable_content_region.width, index == self.highlighted
        if look not in self._drawn:
            self._drawn[look] = super().render_line(y)
        return self._drawn[look]

    def on_resize(self) -> None:
        self.call_after_refresh(self.scroll_to_highlight)

    def notify_style_update(self) -> None:
        self._drawn = {}
        super().notify_style_update()

    def show(self, rows: list[Row], current: Row) -> None:
        width = (self.size.width or 44) - 1
        all_fit = len(rows) + len({row.heading for row in rows}) <= self.size.height
        longest = (
            max(len(row.item.label) for row in rows if all_fit or row.heading in ("", current.heading)) + 3
        )
        label_width = min(max(longest, _LABEL_WIDTH), max(_LABEL_WIDTH, min(width - 17, _WIDEST_LABELS)))
        entries: list[tuple[str, Content]] = []
        for title, grouped in groupby(rows, lambda row: row.heading):
            section, is_open = list(grouped), all_fit or title in ("", current.heading)
            if title:
                entries.append(
                    (section[0].name, _heading(f"{'▼' if is_open else '►'} {title}", section, width))
                )
            if is_open:
                entries += [(row.name, _line(row, label_width, width)) for row in section]
        self.names, lines = [name for name, _ in entries], [line for _, line in entries]
        with self.prevent(OptionList.OptionHighlighted):
            self._replace_lines(lines)
            self.highlighted = max(index for index, name in enumerate(self.names) if name == current.name)

    def _replace_lines(self, lines: list[Content]) -> None:
        if len(lines) == len(self._prompts):
            for index, (line, before) in enumerate(zip(lines, self._prompts, strict=True)):
                if not line.is_same(before):
                    self.replace_option_prompt_at_index(index, line)
                    self._drawn = {look: drawn for look, drawn in self._drawn.items() if look[0] != index}
        else:
            top, self._drawn = self.scroll_y, {}
            self.set_options(map(Option, lines))
            self.scroll_y = top
        self._prompts = lines

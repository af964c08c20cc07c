"""A list whose cursor shows with no colour."""

from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip
from textual.widgets import OptionList

from leakest.tui.look import CURSOR


def with_cursor(options: OptionList, y: int, line: Strip) -> Strip:
    """An OptionList ignores `reverse` in its stylesheet. Each option must be one line."""
    if options.scroll_offset.y + y != options.highlighted:
        return line
    return Strip(Segment.apply_style(line, post_style=Style.parse(CURSOR)), line.cell_length)


class Options(OptionList, can_focus=False):
    def __init__(self) -> None:
        super().__init__(compact=True, markup=False)
        self.auto_links = False

    def render_line(self, y: int) -> Strip:
        return with_cursor(self, y, super().render_line(y))

"""Text that is shown as it is, and never read as markup."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Static

from leakest.reports.document import Block, Chart, Document, Facts, Heading, Paragraph
from leakest.reports.render.text import render_text
from leakest.reports.render.text_chart import chart_lines
from leakest.reports.render.wrapping import one_line, width_of
from leakest.tui.flags import block_without_commands
from leakest.tui.look import HEADING, QUIET, WARNING, stacked, wrapped

_STYLES = {"banner": "bold", "warning": WARNING, "note": QUIET}
_WIDEST_PROSE = 110


class Words(Static):
    """`lines` gives them for a width and a height. A change does not lay the screen out again."""

    def __init__(self, lines: Callable[[int, int], list[Content]], *, id: str | None = None) -> None:
        super().__init__(id=id, markup=False)
        self.auto_links = False
        self._lines, self._shown = lines, Content()

    def reload(self) -> None:
        if not self.size.width:
            return
        content = stacked(self._lines(*self.size))
        if not content.is_same(self._shown):
            self._shown = content
            self.update(content, layout=False)

    def on_resize(self) -> None:
        self.reload()


class SnugWords(Static):
    """The same, in as many lines as they need, which may be none."""

    def __init__(self, lines: Callable[[int], list[Content]], *, id: str | None = None) -> None:
        super().__init__(id=id, markup=False)
        self.auto_links = False
        self._lines, self._count = lines, 0

    def reload(self) -> None:
        parent = self.parent
        width = parent.size.width - self.styles.gutter.width if isinstance(parent, Widget) else 0
        lines = self._lines(width) if width > 0 else []
        if lines or self._count:
            self.update(stacked(lines), layout=False)
        if len(lines) != self._count:
            self._count = self.styles.height = len(lines)

    def on_resize(self) -> None:
        self.reload()


def chart_content(chart: Chart, width: int, height: int) -> list[Content]:
    def coloured(line: str) -> Content:
        content = Content(line).highlight_regex(r"[░│┤└─┬]+", style=QUIET)
        return content.highlight_regex(r"\*+", style=HEADING).highlight_regex(r"--+", style=WARNING)

    return list(map(coloured, chart_lines(chart, max(width, 20), max(height, 8))))


def _block_lines(block: Block, width: int) -> list[Content]:
    if isinstance(block, Heading):
        return wrapped(block.text, width, HEADING)
    if isinstance(block, Chart):
        return chart_content(block, width, 12)
    text = render_text(Document("", [block]), width)
    style = _STYLES.get(block.style, "") if isinstance(block, Paragraph) else ""
    lines = [Content.styled(line, style) for line in text.split("\n")] if text else []
    if isinstance(block, Facts) and block.rows:
        labels = min(max(width_of(one_line(label)) for label, _ in block.rows), width * 2 // 5)
        lines = [
            line.stylize(WARNING if line.plain.startswith("OVERDUE") else QUIET, 0, labels) for line in lines
        ]
    return [line.stylize(QUIET) if set(line.plain) <= {"-", " "} else line for line in lines]


class Reader(VerticalScroll, can_focus=False):
    """The blocks of a document, which scroll. `more` is shown in the border if they do not all fit."""

    def __init__(
        self, blocks: Callable[[], Sequence[Block]], title: str = "", *, more: str = "", id: str | None = None
    ) -> None:
        super().__init__(id=id, classes="panel" if title else "")
        self.border_title = Content(title)
        self._blocks, self._text, self._shown = blocks, Static(markup=False), ""
        self._more = more

    def compose(self) -> ComposeResult:
        yield self._text

    def reload(self) -> None:
        width = min(self.scrollable_content_region.width - 1, _WIDEST_PROSE)
        if width <= 0:
            return
        lines: list[Content] = []
        gap: list[Content] = []
        for block in self._blocks():
            if drawn := _block_lines(block_without_commands(block), width):
                lines += gap + drawn
                gap = [] if isinstance(block, Heading) else [Content()]
        content = stacked(lines)
        if self._more:
            self.border_subtitle = self._more if len(lines) > self.size.height else ""
        if content.plain != self._shown:
            self._shown = content.plain
            self._text.update(content)

    def on_resize(self) -> None:
        self.reload()

    def move(self, lines: int) -> None:
        self.scroll_to(y=self.scroll_target_y + lines, animate=False, immediate=True)

    def page(self, direction: int) -> None:
        self.move(direction * max(self.size.height - 1, 1))

"""Which rows a form shows, and where Enter goes."""

from leakest.tui.form.rows import Row, action_row

MORE = "more"


class Outline:
    """While `folded`, the rows that can wait are behind one row, "More"."""

    def __init__(self, *, folded: bool) -> None:
        self.folded, self.current = folded, ""
        self.rows: list[Row] = []
        self._all: list[Row] = []
        self._offered: set[str] = set()
        self._left_from = ""

    @property
    def row(self) -> Row:
        return self.rows[self._index(self.current)]

    def _index(self, name: str) -> int:
        return next((index for index, row in enumerate(self.rows) if row.name == name), 0)

    def _waiting(self) -> list[Row]:
        if not self.folded:
            return []
        return [
            row
            for row in self._all
            if row.wanted and row.can_wait and not row.settles and row.name != self.current
        ]

    def update(self, rows: list[Row]) -> None:
        self._all = rows
        waiting = {row.name: row.item.label for row in self._waiting()}
        self.rows = [
            row
            for row in rows
            if (row.wanted or row.settles or row.name == self.current) and row.name not in waiting
        ]
        if waiting:
            questions = len([row for row in self.rows if not row.action])
            held = f"Only if you know them: {'; '.join(waiting.values())}."
            self.rows.insert(questions, action_row(MORE, f"More ({len(waiting)})", held))
        self.current = self.row.name

    def go_to(self, name: str) -> None:
        if any(row.name == name for row in (*self._all, *self.rows)):
            self.current, self._left_from = name, ""
            self.update(self._all)

    def move(self, rows: int) -> None:
        self.go_to(self.rows[min(max(self._index(self.current) + rows, 0), len(self.rows) - 1)].name)

    def unfold(self) -> None:
        waiting, self.folded = self._waiting(), False
        self.go_to(waiting[0].name if waiting else self.current)

    def advance(self) -> bool:
        """Go to the next question, or once the usual ones are done, to the one that settles it. False at the end."""
        if self.row.text and not self.row.problem:
            self._offered.add(self.current)  # Going back to it would put the next answer in its place.
        here = self._left_from if any(row.name == self._left_from for row in self.rows) else self.current
        later = [
            row
            for row in self.rows[self._index(here) + 1 :]
            if not (row.preset or row.action or row.name == self.current) and (row.usual or not self.folded)
        ]
        # Words, such as where it is, cannot change the verdict, so they come after the question that can.
        deciding = [row for row in later if not (self.folded and row.item.kind.free_text)]
        if not deciding:
            self._offered.add(self.current)
            if settling := next(
                (row for row in self.rows if row.settles and row.name not in self._offered), None
            ):
                self._offered.add(settling.name)
                self.go_to(settling.name)
                self._left_from = here
                return True
        if later:
            self.go_to(later[0].name)
        return bool(later)

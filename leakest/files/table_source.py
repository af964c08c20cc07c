"""What the table reader needs of a file format."""

from collections.abc import Iterator
from typing import Protocol

MOST_ROWS = 2_000_000

Cells = list[str]


class Source(Protocol):
    """One way to read a file: a sheet of a workbook, or a text file cut at one separator."""

    sheet: str
    separator: str

    def head(self, count: int) -> list[Cells]:
        """The first rows."""

    def read(self) -> Iterator[Cells]:
        """Every row from the first, the empty ones too."""

    def restore(self, cell: str) -> str:
        """The text without the format's escapes."""

    def share_read(self) -> float:
        """How far `read` has got, from 0 to 1."""

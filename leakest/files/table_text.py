"""Rows from a text file with separators."""

import csv
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO, TextIO

from leakest.errors import InputError
from leakest.files.cell_text import unguard_csv
from leakest.files.table_source import MOST_ROWS, Cells, Source
from leakest.files.text import MEGABYTE, decoded

# When two cut a file equally well the comma loses, as it is the likeliest to be in a number or a name.
_SEPARATORS = "\t;|,"
_ROWS_AT_ONCE = 200
_DECLARED = re.compile(r'sep=([^\w"\r\n])\1*\s*|"sep=([^\w"\r\n])"\s*', re.IGNORECASE)
_WEB_PAGE = re.compile(r"\s*<(?:\?xml|!doctype|html|table)", re.IGNORECASE)


@contextmanager
def text_sources(file: BinaryIO, path: Path) -> Iterator[list[Source]]:
    with decoded(file, path, newline="") as text:
        size = _measure(file, path)
        text.seek(0)
        first_line = text.readline()
        if _WEB_PAGE.match(first_line):
            raise InputError(
                f"{path.name} is a web page or XML; open it in Excel and save it as .xlsx or .csv"
            )
        declared = _DECLARED.fullmatch(first_line)
        separators = (declared[1] or declared[2]) if declared else _SEPARATORS
        yield [_Separated(text, file, size, path.name, bool(declared), each) for each in separators]


def _measure(file: BinaryIO, path: Path) -> int:
    """The size in bytes. A quick pass refuses what would take long to parse."""
    file.seek(0)
    lines = 0
    while chunk := file.read(MEGABYTE):
        count = chunk.count(b"\n") or chunk.count(b"\r")
        lines += count
        if lines > MOST_ROWS:
            raise InputError(f"{path.name} has more than the limit of {MOST_ROWS:,} lines; save a part of it")
        if not count and len(chunk) == MEGABYTE:
            raise InputError(f"{path.name} has a line of over 1 MB, so it is not a table")
    return file.tell()


@dataclass
class _Separated:
    text: TextIO
    file: BinaryIO
    size: int
    name: str
    declares_separator: bool
    separator: str
    sheet: str = ""

    def _reader(self) -> Iterator[Cells]:
        self.text.seek(0)
        if self.declares_separator:
            self.text.readline()
        # The added empty line comes out as an empty row, unless an open quote swallows it.
        return csv.reader(chain(self.text, ["\n"]), delimiter=self.separator, skipinitialspace=True)

    def head(self, count: int) -> list[Cells]:
        rows: list[Cells] = []
        # The wrong separator can leave a quote open. With the right one, `read` reports it.
        with suppress(csv.Error):
            rows.extend(islice(self._reader(), count))
        return rows

    def read(self) -> Iterator[Cells]:
        return chain.from_iterable(self._checked_batches())

    def _checked_batches(self) -> Iterator[list[Cells]]:
        reader, count, last = self._reader(), 0, [""]
        while True:
            rows: list[Cells] = []
            try:
                rows.extend(islice(reader, _ROWS_AT_ONCE))
            except csv.Error:
                raise self._open_quote(count + len(rows) + 1) from None
            count, last = count + len(rows), rows[-1] if rows else last
            if len(rows) < _ROWS_AT_ONCE and last:
                raise self._open_quote(count)
            if not rows:
                return
            yield rows

    def _open_quote(self, row: int) -> InputError:
        return InputError(
            f'{self.name}, row {row}: a cell opens a quote (") and never closes it, or is longer than '
            f"{csv.field_size_limit():,} characters"
        )

    def restore(self, cell: str) -> str:
        return unguard_csv(cell)

    def share_read(self) -> float:
        return self.file.tell() / self.size

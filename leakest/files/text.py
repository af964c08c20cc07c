"""Text files in whatever encoding an editor, a spreadsheet or a control system saved them."""

import codecs
import io
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from leakest.errors import InputError

MEGABYTE = 1_000_000
LARGEST_TEXT_FILE = 2 * MEGABYTE

# UTF-32 comes before UTF-16 because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL_BYTES = bytes(set(range(32)) - set(b"\t\n\v\f\r\x1a"))
_WINDOWS_FALLBACK = "leakest-windows-1252"


def _as_windows_text(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_WINDOWS_FALLBACK, _as_windows_text)


@contextmanager
def opened(path: Path, largest: int) -> Iterator[BinaryIO]:
    """A file of at most `largest` bytes. Any failure to read it is an InputError that names it."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            kind = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            raise InputError(f"{path} is {kind}, not a file")
        if status.st_size > largest:
            raise InputError(
                f"{path} is {status.st_size / MEGABYTE:,.1f} MB, over the limit of {largest // MEGABYTE} MB"
            )
        with path.open("rb") as file:
            yield file
    except FileNotFoundError:
        raise InputError(f"there is no file {path}") from None
    except PermissionError:
        raise InputError(f"{path} may not be read; close it if another program has it open") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None


def _encoding_of(head: bytes) -> str | None:
    """None for binary data."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    # A logger that loses power leaves zeros at the end of a good file.
    body = head.rstrip(b"\0")
    controls = len(body) - len(body.translate(None, _CONTROL_BYTES))
    return None if controls > len(body) / 50 or head.startswith(b"%PDF-") else "utf-8-sig"


def decoded(file: BinaryIO, path: Path, newline: str | None = None) -> io.TextIOWrapper:
    """The file as text, from its start. Bytes that are not UTF-8 are read as Windows-1252."""
    file.seek(0)
    encoding = _encoding_of(file.read(4096))
    if encoding is None:
        raise InputError(f"{path} is not a text file")
    file.seek(0)
    errors = _WINDOWS_FALLBACK if encoding == "utf-8-sig" else "replace"
    return io.TextIOWrapper(file, encoding=encoding, errors=errors, newline=newline)


def read_text(path: Path) -> str:
    """The whole of a small, hand-edited file, with every kind of line ending made a line feed."""
    with opened(path, LARGEST_TEXT_FILE) as file, decoded(file, path) as text:
        return text.read().rstrip("\0\x1a")

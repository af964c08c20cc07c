"""Output that survives a cp1252 or cp437 console, a pipe, and control characters in what users typed."""

import codecs
import errno
import io
import sys
import unicodedata
from typing import Any

_PLAIN = {
    "×": "x",
    "°": " deg ",
    "²": "^2",
    "³": "^3",
    "±": "+/-",
    "•": "*",
    "→": "->",
    "≥": ">=",
    "≤": "<=",
    "√": "sqrt",
} | dict(zip("−–—·≈⁄′‘’″“”„─│┤└┬░▒█", '----~/\'\'\'""""-|+++.:#', strict=True))


def _plain_spelling(char: str, after: str) -> str:
    parts = _PLAIN.get(char) or unicodedata.normalize("NFKD", char)
    if "⁄" in parts and after.isdigit():
        parts = f" {parts}"  # 1½ must not become 11/2.
    return "".join(_PLAIN.get(part, part) for part in parts).encode("ascii", "ignore").decode() or "?"


def _plainly(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = error.object
    plain = (_plain_spelling(text[at], text[at - 1 : at]) for at in range(error.start, error.end))
    return "".join(plain), error.end


class _Outlet(io.FileIO):
    """A pipe or file. If its reader leaves, as `head` does, the command still finishes and says if it saved."""

    _has_failed = False

    def write(self, data: Any, /) -> int:
        if not self._has_failed:
            try:
                return super().write(data)
            except OSError as error:
                self._has_failed = True
                if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second.
                    raise
        return len(data)


def _ascii_by_another_name(name: str) -> codecs.CodecInfo | None:
    """click takes a stream called ascii for a mistake, and writes UTF-8 to it."""
    if name != "leakest_ascii":
        return None
    real = codecs.lookup("ascii")
    return codecs.CodecInfo(real.encode, real.decode, incrementalencoder=real.incrementalencoder, name=name)


def prepare_console() -> None:
    codecs.register_error("leakest-plainly", _plainly)
    codecs.register(_ascii_by_another_name)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if not isinstance(stream, io.TextIOWrapper):
            continue
        if stream is getattr(sys, f"__{name}__") and not stream.isatty():
            outlet = io.BufferedWriter(_Outlet(stream.fileno(), "w", closefd=False))
            stream = io.TextIOWrapper(outlet, stream.encoding, line_buffering=True)
            setattr(sys, name, stream)
        is_ascii = codecs.lookup(stream.encoding).name == "ascii"
        stream.reconfigure(encoding="leakest_ascii" if is_ascii else None, errors="leakest-plainly")


def printable(message: str) -> str:
    return "".join(char if char.isprintable() or char == "\n" else " " for char in message)

"""Output that survives a cp1252 or cp437 console, a pipe, and control characters in what users typed."""

import codecs
import io
import sys
import unicodedata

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
    "−": "-",
} | dict(zip("─│┤└┬░▒█", "-|+++.:#", strict=True))


def _plainly(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = "".join(
        _PLAIN.get(char) or unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode() or "?"
        for char in error.object[error.start : error.end]
    )
    return text, error.end


def prepare_console() -> None:
    codecs.register_error("leakest-plainly", _plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="leakest-plainly")


def printable(message: str) -> str:
    return "".join(char if char.isprintable() or char == "\n" else " " for char in message)

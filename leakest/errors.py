"""The failures that a user can cause, each worded for that user."""

from collections.abc import Iterator
from contextlib import contextmanager


class LeakestError(Exception):
    """Something outside the input went wrong, such as a full disk. The command exits with 1."""


class InputError(LeakestError, ValueError):
    """An answer or a file cannot be used. `field` names it and `cause` says why. The command exits with 2."""

    def __init__(self, cause: str, field: str = "") -> None:
        super().__init__(cause, field)
        self.cause = cause
        self.field = field

    def __str__(self) -> str:
        return f"{self.field}: {self.cause}" if self.field else self.cause


@contextmanager
def naming(field: str) -> Iterator[None]:
    """Name the field in an InputError raised by a parser, which knows only the text."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, error.field or field) from None

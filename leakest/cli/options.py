"""Options that several commands share. Each answer's flag comes from its Item."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from leakest.cli.log_option import db_option as db_option
from leakest.cli.output import Command, tell
from leakest.errors import InputError
from leakest.files.incident_file import Entry, TrendSource, read_incident_file
from leakest.incidents.changes import ALL_ITEMS
from leakest.questions.general import TREND_LABELS
from leakest.questions.items import Item, as_typed, flag_for
from leakest.release.edits import superseded

if TYPE_CHECKING:
    from leakest.workspace.workspace import Workspace

_SWITCHES = ("drill", "ongoing", "stayed_in_vacuum")
_LARGE_FILE = 2_000_000

id_argument = click.argument("incident_id", metavar="ID", type=int)


def chosen_db(db: Path | None) -> Path | None:
    """`--db` may come before the command or after it."""
    return db or click.get_current_context().find_root().params.get("db")


def open_workspace(db: Path | None, *, quiet: bool = False) -> "Workspace":
    from leakest.workspace.workspace import Workspace

    workspace = Workspace(chosen_db(db))
    for warning in () if quiet else workspace.site.warnings:
        tell(f"Warning: {warning}")
    return workspace


def _flag_help(item: Item) -> str:
    kind = item.kind
    forms = ", ".join(choice.key for choice in kind.choices) or ("" if kind.free_text else kind.example)
    return f"{item.label}{f' [{kind.unit}]' if kind.unit else ''}{f': {forms}' if forms else ''}."


def item_options(items: Iterable[Item]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for item in reversed(list(items)):
            if item.name in _SWITCHES:
                option = click.option(
                    f"{item.flag}/--no-{item.flag[2:]}", default=None, help=f"{item.label}."
                )
            else:
                option = click.option(
                    item.flag, metavar="TEXT" if item.kind.free_text else "VALUE", help=_flag_help(item)
                )
            command = option(command)
        return command

    return decorate


def reading_options(command: Command) -> Command:
    """The answers to what a trend file can leave open."""
    for flag, metavar, meaning in (
        ("--date-order", "mdy|dmy", "For a trend whose dates could be read either way."),
        ("--unit", "UNIT", "The trend's unit, if its header does not say."),
        ("--trend-tag", "NAME", "The trend's tag or recording, if it holds several."),
        ("--column", "NAME", "The trend's column of readings, if there are several."),
    ):
        command = click.option(flag, metavar=metavar, help=meaning)(command)
    return command


def trend_options(command: Command) -> Command:
    command = reading_options(command)
    command = click.option("--ppm-log", metavar="FILE", help="A detector's trend, CSV or XLSX.")(command)
    return click.option("--pressure-log", metavar="FILE", help="A pressure trend, CSV or XLSX.")(command)


def typed_answers(flags: Mapping[str, Any], names: Iterable[str]) -> dict[str, str]:
    return {name: as_typed(flags[name]) for name in names if flags.get(name) is not None}


def entry_from(file: Path | None, flags: Mapping[str, Any]) -> Entry:
    """The incident file, if any, with the flags laid over it."""
    entry = read_incident_file(file) if file else Entry()
    trends = dict(entry.trends)
    trends |= {
        name: TrendSource(Path(flags[name])) if flags[name] else None
        for name in TREND_LABELS
        if flags[name] is not None
    }
    reading: dict[str, Any] = typed_answers(flags, ("column", "trend_tag", "unit", "date_order"))
    sources = {name: source for name, source in trends.items() if source}
    if reading and not sources:
        raise InputError(f"goes with {' or '.join(map(flag_for, TREND_LABELS))}", next(iter(reading)))
    if len(sources) > 1 and reading.keys() & {"column", "trend_tag", "unit"}:
        raise InputError(
            "cannot serve two trends; give one at a time, or use an incident file", next(iter(reading))
        )
    trends |= {name: replace(source, **reading) for name, source in sources.items()}
    given = typed_answers(flags, ALL_ITEMS)
    dropped = superseded(entry.answers, given, parts=entry.parts or ())
    kept = {name: text for name, text in entry.answers.items() if name not in dropped}
    return Entry(kept | given, entry.parts, trends)


@contextmanager
def progress_bar(entry: Entry) -> Iterator[Callable[[float], None] | None]:
    """A bar on stderr while a large trend is read."""
    files = [source.file for source in entry.trends.values() if source and source.file.is_file()]
    if not sys.stderr.isatty() or sum(file.stat().st_size for file in files) < _LARGE_FILE:
        yield None
        return
    with click.progressbar(length=100, label="Reading the trend", file=sys.stderr) as bar:
        yield lambda share: bar.update(max(round(100 * share) - bar.pos, 0))

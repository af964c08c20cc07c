"""The `leakest` command. A subcommand is imported only when it runs, which keeps `--help` quick."""

import importlib
import os
import sys
from pathlib import Path

import click

from leakest.errors import InputError, LeakestError
from leakest.version import __version__

# Name: module, and the line that `leakest --help` shows.
COMMANDS = {
    "plan": ("plan", "Offsite distances, the cloud and relief mitigation."),
}


class LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = importlib.import_module(f"leakest.cli.{COMMANDS[cmd_name][0]}")
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command


@click.group(cls=LazyGroup)
def leakest() -> None:
    """Estimate an ammonia release."""


def run() -> None:
    try:
        leakest(prog_name="leakest")
    except LeakestError as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(2 if isinstance(error, InputError) else 1)

"""`leakest site`."""

from pathlib import Path

import click

from leakest.cli.options import db_option, open_desk
from leakest.cli.output import json_option, print_document, print_json, tell
from leakest.errors import InputError


@click.command("site")
@click.option("--edit", is_flag=True, help="Fill it in on a screen.")
@json_option
@db_option
def site_command(edit: bool, as_json: bool, db: Path | None) -> None:
    """Create the site file beside the log if there is none, then check it and show what it holds."""
    from leakest.files.site_writer import create_site
    from leakest.reports.site import site_data, site_document

    desk = open_desk(db, quiet=True)
    if edit:
        from leakest.cli.screens import open_screens

        open_screens(desk.path, start="site")
        return
    if not desk.site_path.exists():
        create_site(desk.site_path)
        tell(f"Created {desk.site_path}. Fill it in with a text editor, or with 'leakest site --edit'.")
    if as_json:
        print_json(site_data(desk.site, desk.site_path))
    else:
        print_document(site_document(desk.site, desk.site_path))
    if desk.site.warnings:
        raise InputError("\n".join(desk.site.warnings))

"""`leakest report`."""

from pathlib import Path

import click

from leakest.cli.options import db_option, id_argument, open_desk
from leakest.cli.output import output_option, print_document, tell
from leakest.errors import LeakestError
from leakest.rules.contents import KINDS


@click.command("report")
@id_argument
@click.option(
    "--kind",
    type=click.Choice(list(KINDS), case_sensitive=False),
    default="follow-up",
    show_default=True,
    help="Which document.",
)
@output_option(
    "Write it to this .pdf or .md file, and note that in the log. Without it, the text is printed."
)
@db_option
def report_command(incident_id: int, kind: str, output: Path | None, db: Path | None) -> None:
    """Write the follow-up letter, the calculation sheet or the investigation record.

    It is marked DRAFT while a required item is blank. Fill those in with 'leakest revise'.

    \b
    leakest report 1 --kind follow-up -o letter.pdf
    """
    from leakest.desk import documents
    from leakest.reports.incident import stale_note

    desk = open_desk(db)
    incident = desk.incident(incident_id)
    unlogged = ""
    for note in stale_note(incident, desk.now()):
        tell(note)
    if output is None:
        print_document(documents.report_document(desk, incident, kind))
    else:
        written = documents.write_report(desk, incident, kind, output)
        unlogged = written.unlogged
        tell(written.summary)
    missing = [str(gap) for gap in documents.gaps(desk, incident, kind)]
    _tell_list(f"DRAFT: required items are missing. Add them with 'leakest revise {incident.id}':", missing)
    _tell_list("Worth adding, though not required:", documents.suggestions(desk, incident, kind))
    if output and (key := documents.duty_met_by_sending(desk, incident, kind)):
        tell(f"Nothing has been sent. Once you send it: leakest revise {incident.id} --done {key}")
    if unlogged:
        raise LeakestError(unlogged)


def _tell_list(title: str, items: list[str]) -> None:
    for line in [title, *(f"- {item}" for item in items)] if items else ():
        tell(line)

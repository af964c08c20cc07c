"""`leakest plan`: what a release would do beyond the fence."""

import click

from leakest.cli.plan.cloud import cloud_command
from leakest.cli.plan.digester import digester_command
from leakest.cli.plan.offsite import offsite_command
from leakest.cli.plan.relief import parts_command, relief_command


@click.group(
    "plan", commands=[offsite_command, digester_command, cloud_command, relief_command, parts_command]
)
def plan_command() -> None:
    """Offsite distances, the cloud and relief mitigation.

    These are for planning. They read nothing from the log and write nothing to it.
    """

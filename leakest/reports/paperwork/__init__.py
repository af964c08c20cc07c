"""The documents that follow a release. They render the stored result, and work nothing out again."""

from datetime import datetime

from leakest.reports.document import Document
from leakest.reports.paperwork.calculation import calculation_document
from leakest.reports.paperwork.common import Case
from leakest.reports.paperwork.follow_up import follow_up_document
from leakest.reports.paperwork.investigation import investigation_document
from leakest.rules.incident import Incident
from leakest.rules.site import Site

_WRITERS = {
    "follow-up": follow_up_document,
    "calculation": calculation_document,
    "investigation": investigation_document,
}


def paperwork(incident: Incident, site: Site, kind: str, now: datetime) -> Document:
    return _WRITERS[kind](Case(incident, site, kind, now))

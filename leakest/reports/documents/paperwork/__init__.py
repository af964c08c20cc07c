"""The documents that follow a release. They render the stored result, and work nothing out again."""

from datetime import datetime

from leakest.incidents.incident import Incident
from leakest.reports.document import Document
from leakest.reports.documents.paperwork.calculation import calculation_document
from leakest.reports.documents.paperwork.common import DocumentContext
from leakest.reports.documents.paperwork.follow_up import follow_up_document
from leakest.reports.documents.paperwork.investigation import investigation_document
from leakest.site.plant import Site

_WRITERS = {
    "follow-up": follow_up_document,
    "calculation": calculation_document,
    "investigation": investigation_document,
}


def paperwork(incident: Incident, site: Site, kind: str, now: datetime) -> Document:
    return _WRITERS[kind](DocumentContext(incident, site, kind, now))

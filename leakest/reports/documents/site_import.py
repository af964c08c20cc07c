"""What a spreadsheet did, or would do, to the site file."""

from dataclasses import asdict
from typing import Any

from leakest.files.site.sheet_changes import RowChange, SiteImport
from leakest.reports.document import Block, Bullets, Document, Facts, Heading, Paragraph, Table
from leakest.site.items import LIST_LABELS, SITE_LISTS


def site_import_data(imported: SiteImport) -> dict[str, Any]:
    return {**imported.counts, **asdict(imported)}


def _place(change: RowChange) -> str:
    return f"{change.tab}: {change.row}" if change.tab else str(change.row)


def _details(change: RowChange) -> str:
    values = [
        f"{name.replace('_', ' ')} {text or 'none'}"
        + (f" (was {change.before[name]})" if name in change.before else "")
        for name, text in change.values.items()
        if name != SITE_LISTS[change.list][0].name
    ]
    return ". ".join(filter(None, ("; ".join(values), change.remark)))


def _table(changes: list[RowChange]) -> Table:
    rows = [(_place(each), each.tag, each.action, _details(each)) for each in changes]
    return Table(("Row", "Tag", "Result", "Details"), rows)


def site_import_document(imported: SiteImport) -> Document:
    """Refused rows come last, where they are still on the screen."""
    blocks: list[Block] = []
    for kind, columns in imported.columns.items():
        blocks += [Heading(f"{LIST_LABELS[kind]} list"), Facts(list(columns.items()))]
        if listed := [
            each
            for each in imported.rows
            if each.list == kind and each.action != "refused" and (each.values or each.remark)
        ]:
            blocks.append(_table(listed))
    if imported.notes:
        blocks += [Heading("Notes"), Bullets(imported.notes)]
    if refused := [each for each in imported.rows if each.action == "refused"]:
        blocks += [Heading("Refused"), _table(refused)]
    counts = ", ".join(f"{count:,} {action}" for action, count in imported.counts.items())
    ending = " This was a dry run: nothing was written." if imported.dry_run else ""
    return Document("", [*blocks, Paragraph(f"{imported.file}: {counts}.{ending}")])

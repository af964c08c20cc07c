"""What leakest understood of the site file."""

from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from leakest.questions.items import Answers, Item, read_form
from leakest.reports.document import Block, Document, Facts, Heading, Paragraph
from leakest.site.items import LIST_LABELS, SITE_ITEMS, SITE_LISTS
from leakest.site.plant import Site


def _understood(items: Sequence[Item], answers: Answers, site: Site) -> dict[str, str]:
    return read_form(items, answers, datetime.now(UTC), site.system).echoes


def still_needed(site: Site) -> list[str]:
    """What a call would go better with."""
    blank = [item.label.lower() for item in SITE_ITEMS[:4] if item.name not in site.answers]
    return blank + [
        f"the {role.upper()}'s phone"
        for role in ("lepc", "serc")
        if not any("phone" in each for each in site.contacts(role))
    ]


def site_document(site: Site, path: Path) -> Document:
    facts = _understood(SITE_ITEMS, site.answers, site)
    blocks: list[Block] = (
        [Facts([(item.label, facts[item.name]) for item in SITE_ITEMS if item.name in facts])]
        if facts
        else []
    )
    for kind, items in SITE_LISTS.items():
        entries = [_understood(items, entry, site) for entry in site.lists.get(kind, ())]
        rows = [
            (
                entry[items[0].name],
                "; ".join(f"{name.replace('_', ' ')} {echo}" for name, echo in list(entry.items())[1:]),
            )
            for entry in entries
        ]
        blocks += [Heading(f"{LIST_LABELS[kind]} entries"), Facts(rows)] if rows else []
    if needed := still_needed(site):
        blocks.append(Paragraph(f"Not filled in yet, and wanted during a call: {', '.join(needed)}."))
    return Document("Site", blocks, footer=f"File: {path}")


def site_data(site: Site, path: Path) -> dict[str, Any]:
    lists = {kind: [dict(entry) for entry in site.lists.get(kind, ())] for kind in SITE_LISTS}
    return {"file": str(path), "warnings": list(site.warnings), "site": {**site.answers, **lists}}

"""The site's rooms, equipment, relief valves and contacts, from a spreadsheet."""

from collections.abc import Mapping
from pathlib import Path

from leakest.errors import InputError
from leakest.files.site.sheet_changes import SiteImport, plan_changes
from leakest.files.site.sheet_rows import read_lists
from leakest.files.site.sheet_tables import kind_named
from leakest.files.site.writer import typed_entries, write_edits
from leakest.questions.items import clean_text
from leakest.site.items import SITE_LISTS
from leakest.workspace.workspace import Workspace


def import_site(
    workspace: Workspace,
    path: Path,
    *,
    dry_run: bool = False,
    fields: Mapping[str, str] | None = None,
    list_name: str = "",
) -> SiteImport:
    """The good rows go in with one write, and a refused row changes nothing.

    `fields` say what columns hold, by heading. `list_name` says which list the file is, if it does not show.
    """
    kind = kind_named(list_name)
    if list_name and not kind:
        raise InputError(f"'{list_name}' is not one of: {', '.join(SITE_LISTS)}", "list")
    lists = read_lists(path, fields or {}, kind)
    rows, edits = plan_changes(lists.entries, typed_entries(workspace.site_path))
    if edits and not dry_run:
        write_edits(workspace.site_path, edits)
        workspace.reload_site()
    return SiteImport(clean_text(path.name), dry_run, rows, lists.columns, lists.notes)

"""The coordinator's jobs on the whole log: export, backup, check and repair, the wall card and the year's losses."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from leakest.errors import InputError
from leakest.estimating.wording import incidents_named
from leakest.files.safe_write import write_atomically
from leakest.log.backup import backup_folder
from leakest.log.check import Checkup, check
from leakest.log.gaps import backup_of_a_lost_log
from leakest.questions.items import Answers, Item
from leakest.questions.kinds import LINE
from leakest.reports.document import Block, Paragraph
from leakest.reports.documents.losses import YearsLosses, losses_document
from leakest.reports.documents.transfer import import_document
from leakest.tui.dialogs.ask import Ask
from leakest.tui.dialogs.dialog import Preview, Report
from leakest.tui.dialogs.files import FileBrowser, save_file
from leakest.tui.page import Host
from leakest.units.display import counted
from leakest.workspace import listing
from leakest.workspace.doctor import examine, findings_blocks
from leakest.workspace.losses import write_losses, years_losses
from leakest.workspace.other_logs import waiting_to_be_merged
from leakest.workspace.recovery import back_up_by_hand, merge_older_logs, restore
from leakest.workspace.transfer import write_export
from leakest.workspace.workspace import Workspace

Job = Callable[[Workspace], Sequence[Block]]
_OF_THE_LOSSES = (
    Item("year", "Year", replace(LINE, example="2026"), "Left blank, it is this year."),
    Item(
        "bought",
        "Ammonia bought",
        replace(LINE, example="4000 lb or 800 gal"),
        "All that was delivered in that year. What the log does not explain is shown as unaccounted for.",
    ),
)


async def export_log(app: Host) -> None:
    workspace = app.workspace
    await save_file(
        app,
        "Export the log",
        workspace.path.parent / f"incidents-{workspace.now():%Y-%m-%d}.json",
        (".json", ".csv", ".xlsx"),
        lambda path: " ".join(write_export(workspace, path)),
        "JSON holds everything; the others are a summary.",
    )


async def back_up(app: Host) -> None:
    log = app.workspace.path

    async def use(browser: FileBrowser, folder: Path) -> None:
        copy, incidents = await browser.wait_for(lambda: back_up_by_hand(app.workspace, folder))
        await browser.finish(f"Backed up and verified {counted(incidents, 'incident')}: {copy}")

    note = "The folder for the copy. Another drive or a USB stick is safest."
    await app.open_view(
        FileBrowser(app, "Back up the log", use, "folder", usual=backup_folder(log), note=note)
    )


def _findings(workspace: Workspace, checkup: Checkup) -> list[Block]:
    blocks = findings_blocks(examine(workspace, checkup))
    if checkup.sound and (
        flagged := listing.flagged(workspace, listing.cleared_by_the_first_rule(workspace))
    ):
        named = incidents_named(summary.id for summary in flagged)
        blocks.append(
            Paragraph(f"Today's rule would not call {named} below. Open each from the log (F3).", "warning")
        )
    return blocks


def _restore(workspace: Workspace) -> list[Block]:
    done = restore(workspace)
    return [Paragraph(sentence) for sentence in (*done.sentences, *done.checkup.problems[:1])]


def _merge(workspace: Workspace) -> list[Block]:
    blocks: list[Block] = []
    for merged in merge_older_logs(workspace):
        blocks += import_document(merged.imported).blocks
        blocks += [Paragraph(f"Could not be read: {each}.", "warning") for each in merged.unread]
    return blocks


def _remedy(log: Path, checkup: Checkup) -> tuple[str, Job] | None:
    if checkup.how_to_restore or backup_of_a_lost_log(log):
        offer = "Enter restores the newest sound backup. Close leakest on every other computer first."
        return offer, _restore
    if waiting_to_be_merged(log):
        return "Enter merges the older logs into this one. Nothing is lost or doubled.", _merge
    return None


async def _mend(app: Host, job: Job) -> None:
    app.say("Working...")
    blocks = await asyncio.to_thread(job, app.workspace)
    app.say("")
    await app.open_view(Report("Done", blocks))


async def check_log(app: Host) -> None:
    app.say("Checking every record...")
    checkup = await asyncio.to_thread(check, app.workspace.path)
    blocks = await asyncio.to_thread(_findings, app.workspace, checkup)
    remedy = await asyncio.to_thread(_remedy, app.workspace.path, checkup)
    app.say("")
    title = "Check of the log and this computer"
    if remedy is None:
        await app.open_view(Report(title, blocks))
        return
    offer, job = remedy
    await app.open_view(Preview(title, [Paragraph(offer, "warning"), *blocks], partial(_mend, app, job)))


async def show_losses(app: Host) -> None:
    totalled: list[YearsLosses] = []

    def submit(answers: Answers) -> str:
        totalled.append(years_losses(app.workspace, answers.get("year", ""), answers.get("bought", "")))
        return ""

    async def show() -> None:
        year = totalled[-1]
        document, usual = losses_document(year), app.workspace.path.parent / f"losses-{year.losses.year}.pdf"

        def write(path: Path) -> str:
            write_losses(year, path)
            return f"Wrote {path}."

        save = partial(save_file, app, "The year's losses", usual, (".pdf", ".md", ".json"), write)
        await app.open_view(Preview(f"{document.title}. Enter writes a PDF", document.blocks, save))

    await app.open_view(Ask(app, "The year's losses", _OF_THE_LOSSES, submit, kept_as="losses", then=show))


async def wall_card(app: Host) -> None:
    workspace = app.workspace

    def write(path: Path) -> str:
        from leakest.reports.documents.card.pages import render_card

        if path.suffix.lower() != ".pdf":
            raise InputError(f"'{path.name}' must end in .pdf, like card.pdf")
        printed = render_card(workspace.site, workspace.now().date())
        write_atomically(path, printed.pdf)
        is_typical = not (workspace.site.answers or workspace.site.lists)
        typical = ["It has typical figures only; F8 adds your plant's."] if is_typical else []
        return " ".join([f"Wrote {path}, {printed.pages} pages.", *typical, *printed.notes])

    await save_file(app, "The wall card", workspace.path.parent / "card.pdf", (".pdf",), write)

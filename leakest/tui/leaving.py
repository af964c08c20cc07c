"""The dialogs that stand between typed answers and their loss."""

from pathlib import Path

from leakest.compliance.calls import callees
from leakest.compliance.urgency import banner
from leakest.errors import InputError
from leakest.incidents.changes import typed_answers
from leakest.log.place import LogError
from leakest.questions.items import TEXT, Answers, Item
from leakest.reports.documents.incident import callee_status
from leakest.tui.dialogs.ask import Ask
from leakest.tui.dialogs.dialog import Choose, Next, Way
from leakest.tui.page import Host, View
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.upkeep import another_place

_WHY = Item(
    "why",
    "Why it changed",
    TEXT,
    "Enter saves it as a new revision, with or without a reason. Esc keeps it as a draft.",
)


class KeepOrDiscard(Choose):
    """For answers that do not amount to a release. Logged, they would hold every leak that day at "maybe"."""

    def __init__(self, app: Host, editor: IncidentEditor, then: Next) -> None:
        async def discard() -> None:
            editor.discard()
            await app.run_action("start_again")
            await then()

        async def keep() -> None:
            if app.commit(editor):
                await then()

        typed = [
            f"{label}: {editor.estimate.understood.get(name, text)}"
            for name, (label, text) in typed_answers(editor.sheet).items()
            if name not in editor.sheet.presets
        ]
        ways = [
            Way("Discard it", discard, "d", "nothing leaked, or it was a slip"),
            Way("Keep it in the log", keep, "k", "to finish later"),
        ]
        super().__init__("Keep this?", ways, f"This does not amount to a release yet. {'; '.join(typed)}.")


def reason_for_revision(app: Host, editor: IncidentEditor, number: int) -> Ask:
    def submit(answers: Answers) -> str:
        saved = editor.commit(answers.get("why", ""))
        return saved.summary if saved else ""

    return Ask(app, f"Save revision {number}", [_WHY], submit, kept_as=f"revision {editor.uid}")


def another_log(app: Host, editors: list[IncidentEditor]) -> View:
    from leakest.tui.dialogs.files import FileBrowser

    async def use(browser: FileBrowser, path: Path) -> None:
        try:
            for editor in editors:
                editor.move_to(path)
        except LogError as error:
            raise InputError(f"That log {error.problem}.") from None
        await browser.finish(f"Saving to {path}. Later, bring it home with Import (F9).")

    note = "A log file in another folder, on another drive or on a USB stick."
    return FileBrowser(
        app, "Save in another place", use, "log", (".db",), usual=another_place(app.workspace), note=note
    )


def _unfinished(editor: IncidentEditor) -> list[str]:
    """Closing the screen stops neither the leak nor the 15 minutes."""
    incident, site, lines = editor.preview(ranked=False), editor.workspace.site, []
    if owed := [each for each in callees(incident, site) if each.due and not each.outcome]:
        lines.append(f"{banner(incident, site).headline}. These calls are not recorded:")
        lines += [
            f"  {each.agency.name}, {each.agency.phone or 'no number on file'}: "
            f"{callee_status(each, editor.workspace.now())}"
            for each in owed
        ]
    if editor.estimate.ongoing:
        lines.append("It is still leaking. When it stops, open leakest again and press F4.")
    return lines


def farewell(app: Host, editors: list[IncidentEditor], unsaved: list[IncidentEditor]) -> str:
    """What to print once the screen has closed."""
    lines = []
    for editor in editors:
        if editor.incident and editor not in unsaved:
            lines.append(f"Incident {editor.incident.id} is in {app.workspace.path}.")
        if editor.is_a_release and not editor.estimate.drill:
            lines += _unfinished(editor)
    for editor in unsaved:
        lines.append("NOT SAVED. Keep these answers:")
        lines += [f"  {label}: {text}" for label, text in typed_answers(editor.sheet).values()]
    for typed in app.unsent.not_on_disk():
        lines.append(
            f"NOT SAVED. Keep this: {' '.join(filter(None, (typed.reminder, *typed.answers.values())))}"
        )
    return "\n".join(lines)

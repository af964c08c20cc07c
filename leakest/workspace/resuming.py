"""Taking up a release again: one from the log, or the drafts that were left when leakest closed."""

import time

from leakest.log.place import LogError
from leakest.questions.sheet import Sheet
from leakest.units.constants import DAY
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.workspace import Workspace

_KEYS_IN_A_SLIP = 3


def reopen(workspace: Workspace, incident_id: int) -> IncidentEditor:
    with workspace.log().reading() as store:
        incident = store.incident(incident_id)
        mine = (
            draft for draft in store.drafts() if (draft.uid, draft.author) == (incident.uid, workspace.author)
        )
        draft = next(mine, None)
    return IncidentEditor(workspace, workspace.with_standing(incident), draft)


def _is_one_slip(sheet: Sheet) -> bool:
    """Nobody is there to ask about an old draft, so it is dropped only if it holds next to nothing."""
    typed = [text for name, text in sheet.answers.items() if name not in sheet.presets]
    return sum(map(len, typed)) <= _KEYS_IN_A_SLIP


def resume(workspace: Workspace) -> tuple[IncidentEditor, str]:
    """What to open at start-up, and a line that says why if it is not a new release."""
    try:
        with workspace.log(patience=0.5).reading() as store:
            drafts = [(draft, store.id_of(draft.uid)) for draft in store.drafts()]
            # Someone else's changes to a logged incident are theirs to finish; an unlogged release is anyone's.
            waiting = [
                (draft, number and store.incident(number))
                for draft, number in drafts
                if draft.author == workspace.author or not number
            ]
            in_progress = next(map(store.incident, store.leaking()), None)
        editors = {IncidentEditor(workspace, incident or None, draft): draft for draft, incident in waiting}
        recent = [
            editor
            for editor, draft in editors.items()
            if editor.estimate.ongoing or time.time() - draft.saved_at < DAY
        ]
        # A few stray keys must not stand in front of a real release.
        current = next((editor for editor in recent if not editor.is_stray), None)
        if current is None and recent and not in_progress:
            current = recent[0]
        notes = []
        for editor in reversed(editors):  # Oldest first, so that the newest answers stand.
            if editor is current or (editor.is_stray and editor in recent):
                continue
            if editor.is_stray and _is_one_slip(editor.sheet):
                editor.discard()
            elif saved := editor.commit("Recovered after leakest was closed"):
                notes.append(f"Unfinished answers were logged as incident {saved.incident.id}.")
    except LogError as error:
        editor = IncidentEditor(workspace)
        editor.failure = error
        return editor, ""
    if current:
        return current, " ".join(["Your unfinished answers are back. Ctrl+N starts a new release.", *notes])
    if in_progress:
        note = f"Incident {in_progress.id} is logged as still leaking. Ctrl+N starts a new release."
        return IncidentEditor(workspace, workspace.with_standing(in_progress)), " ".join([note, *notes])
    return IncidentEditor(workspace), " ".join(notes)

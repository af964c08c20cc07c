"""Two people open the same revision of an incident in two processes, change it, and save at the same moment."""

import random

from leakest.workspace.resuming import reopen
from leakest.workspace.workspace import Workspace
from tests.trials.logs import PINHOLE, assert_sound, save, scratch_log
from tests.trials.processes import LONGEST_WAIT, PROCESSES, finish, start

FULL_ROUNDS = 100
_FORMS = {"duration": "{}min", "pressure": "1{}psig", "location": "bay {}", "inventory": "{}00lb"}
_PEOPLE = {"mechanic": range(20, 50), "coordinator": range(60, 99)}


def _revise(path, person, incident_id, changes, barrier, told):
    editor = reopen(Workspace(path, author=person), incident_id)
    editor.answer(changes)
    barrier.wait(LONGEST_WAIT)
    told.put((person, editor.commit(person).clashes))


def run(rounds):
    chance, clashes = random.Random(0), 0
    with scratch_log() as path:
        workspace = Workspace(path)
        for _ in range(rounds):
            number = save(workspace, drill="yes").id
            changes = {
                person: {
                    name: _FORMS[name].format(chance.choice(values)) for name in chance.sample([*_FORMS], 2)
                }
                for person, values in _PEOPLE.items()
            }
            barrier, told = PROCESSES.Barrier(2), PROCESSES.SimpleQueue()
            finish(
                *[start(_revise, path, person, number, changes[person], barrier, told) for person in _PEOPLE]
            )
            original, first, second = workspace.incident(number).revisions
            assert original.sheet.answers == PINHOLE | {"drill": "yes"}
            assert first.sheet.answers == original.sheet.answers | changes[first.author]
            assert second.sheet.answers == first.sheet.answers | changes[second.author]
            assert second.estimate.pounds == workspace.assess(second.sheet).pounds
            both = sorted(changes[first.author].keys() & changes[second.author].keys())
            assert dict(told.get() for _ in _PEOPLE) == {first.author: [], second.author: both}
            clashes += bool(both)
        assert not workspace.has_drafts()
        assert_sound(path)
    return f"{rounds} pairs of revisions, all kept; {clashes} changed the same answer, and the later was told"

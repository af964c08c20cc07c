"""Two people open the same revision of an incident in two processes, change it, and save at the same moment."""

import random

from leakest.desk.desk import Desk
from leakest.desk.pad import reopen
from tests.trials.logs import PINHOLE, assert_sound, save, scratch_log
from tests.trials.processes import LONGEST_WAIT, PROCESSES, finish, start

FULL_ROUNDS = 100
_FORMS = {"duration": "{}min", "pressure": "1{}psig", "location": "bay {}", "inventory": "{}00lb"}
_PEOPLE = {"mechanic": range(20, 50), "coordinator": range(60, 99)}


def _revise(path, person, incident_id, changes, barrier, told):
    pad = reopen(Desk(path, author=person), incident_id)
    pad.answer(changes)
    barrier.wait(LONGEST_WAIT)
    told.put((person, pad.commit(person).clashes))


def run(rounds):
    chance, clashes = random.Random(0), 0
    with scratch_log() as path:
        desk = Desk(path)
        for _ in range(rounds):
            number = save(desk, drill="yes").id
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
            original, first, second = desk.incident(number).revisions
            assert original.sheet.answers == PINHOLE | {"drill": "yes"}
            assert first.sheet.answers == original.sheet.answers | changes[first.author]
            assert second.sheet.answers == first.sheet.answers | changes[second.author]
            assert second.estimate.pounds == desk.assess(second.sheet).pounds
            both = sorted(changes[first.author].keys() & changes[second.author].keys())
            assert dict(told.get() for _ in _PEOPLE) == {first.author: [], second.author: both}
            clashes += bool(both)
        assert not desk.has_drafts()
        assert_sound(path)
    return f"{rounds} pairs of revisions, all kept; {clashes} changed the same answer, and the later was told"

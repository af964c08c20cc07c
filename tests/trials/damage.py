"""Logs that were cut short or had a byte changed. None may pass for sound unless every record reads as saved."""

import random
from collections import Counter
from contextlib import contextmanager

from leakest.errors import LeakestError
from leakest.log.check import check, verified_backup
from leakest.log.gaps import restore_mark
from leakest.log.place import LogError
from leakest.workspace.resuming import resume
from leakest.workspace.workspace import Workspace
from tests.trials.logs import (
    ESTIMATE,
    PINHOLE,
    READS,
    WRITES,
    assert_not_saved,
    assert_refused,
    contents,
    fill,
    follow_restore_steps,
    save,
    scratch_log,
    wait_for_backup,
)
from tests.trials.processes import leakest

FULL_ROUNDS = 2000
_PAGE = 4096
_HEADER = 100


@contextmanager
def _backed_up_log():
    with scratch_log() as path:
        fill(path)
        verified_backup(path)
        yield path, path.read_bytes(), contents(path)


def _forget_automatic_backups(path):
    wait_for_backup(path)
    for file in (*path.parent.glob("backups/*-auto*"), *path.parent.glob("*.backup-failed")):
        file.unlink()


def _restore(path, saved, *, by_hand=False):
    if by_hand:
        follow_restore_steps(path)
    else:
        done = leakest(path, "restore")
        assert done.code == 0, done
        _forget_automatic_backups(path)
        restore_mark(path).unlink(missing_ok=True)  # As one does once nothing is missing.
    assert contents(path) == saved
    for aside in path.parent.glob("*.damaged*"):
        aside.unlink()


def truncated(rounds):
    chance = random.Random(0)
    with _backed_up_log() as (path, whole, saved):
        edges = [len(whole) - 1, 0, len(whole) - _PAGE, 1, _HEADER, *range(_PAGE, len(whole) - _PAGE, _PAGE)]
        lengths = (edges + chance.sample(range(len(whole)), rounds))[:rounds]
        for number, length in enumerate(lengths):
            path.write_bytes(whole[:length])
            if number % 20 == 0:
                assert_refused(path, "damaged", readable=False)
            else:
                assert_not_saved(leakest(path, *ESTIMATE, "--save"), "damaged")
                assert path.read_bytes() == whole[:length]
            _restore(path, saved, by_hand=number % 2 == 0)
    return f"{len(lengths)} truncated logs, all refused, left untouched and restored, by hand or by restore"


def _positions(whole, rounds, chance):
    """A tenth in the file's header, a third in the pages' own bookkeeping, and the rest in any byte in use."""
    used = [position for position, byte in enumerate(whole) if byte]
    pages = range(0, len(whole), _PAGE)
    bookkeeping = [page + offset for page in pages for offset in (*range(16), *range(_PAGE - 40, _PAGE))]
    return [
        chance.choice(among)
        for among in chance.choices([range(_HEADER), bookkeeping, used], [3, 10, 17], k=rounds)
    ]


def _read(path):
    try:
        return contents(path)
    except LeakestError:
        return None


def _carry_on(path):
    """What the screens do with a log. It may be refused, but only by a message."""
    workspace = Workspace(path)
    editor, _ = resume(workspace)
    editor.answer(PINHOLE)
    assert editor.estimate.pounds.best
    try:
        number = save(workspace, location="afterwards").id
    except LogError:
        return
    assert not check(path).sound or workspace.incident(number).location == "afterwards"


def flipped(rounds):
    chance, tally = random.Random(0), Counter()
    with _backed_up_log() as (path, whole, saved):
        for number, position in enumerate(_positions(whole, rounds, chance)):
            damaged = bytearray(whole)
            damaged[position] ^= chance.choice([1 << chance.randrange(8), chance.randrange(1, 256)])
            what = f"byte {position} changed from {whole[position]} to {damaged[position]}"
            path.write_bytes(damaged)
            try:
                read, checkup = _read(path), check(path)
                assert read == saved or not checkup.sound, "check passed a log that reads wrongly"
                assert checkup.sound or checkup.how_to_restore or "newer" in checkup.problems[0]
                tally["harmless" if checkup.sound else "found"] += 1
                tally["only by check"] += read not in (None, saved)
                if number % 100 == 0:
                    for arguments in ((*ESTIMATE, "--save"), *READS, *WRITES):
                        leakest(path, *arguments)
                    _forget_automatic_backups(path)
                    path.write_bytes(damaged)
                    if checkup.how_to_restore:
                        _restore(path, saved)
                else:
                    _carry_on(path)
            except Exception as error:
                raise AssertionError(what) from error
    assert tally["found"]
    return (
        f"{rounds} changed bytes: check found {tally['found']}, and in the other {tally['harmless']} every record "
        f"read as saved; {tally['only by check']} of those found had read wrongly without an error"
    )


def run(rounds):
    return f"{truncated(max(4, rounds // 20))}; {flipped(rounds)}"

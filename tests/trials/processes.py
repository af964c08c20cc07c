"""Real processes for the trials, and the `leakest` command run in one."""

import multiprocessing
import os
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

if "forkserver" in multiprocessing.get_all_start_methods():
    PROCESSES = multiprocessing.get_context("forkserver")
    PROCESSES.set_forkserver_preload(["tests.trials.warm", *{"pytest"} & sys.modules.keys()])
else:
    PROCESSES = multiprocessing.get_context("spawn")

LONGEST_WAIT = 300


def start(target, *arguments):
    process = PROCESSES.Process(target=target, args=arguments, daemon=True)
    process.start()
    return process


def finish(*processes):
    for process in processes:
        process.join(LONGEST_WAIT)
        if process.exitcode is None:
            process.kill()
    codes = [process.exitcode for process in processes]
    assert not any(code != 0 for code in codes), f"processes ended with {codes}"


@dataclass
class Done:
    code: int
    out: str
    err: str


def _command(log, arguments, folder, prepare, encoding):
    from leakest.cli.main import run

    os.chdir(folder)
    os.environ["LEAKEST_DB"] = str(log)
    for number, name in enumerate(("stdout", "stderr"), 1):
        with Path(name).open("wb") as file:
            os.dup2(file.fileno(), number)
        getattr(sys, name).reconfigure(encoding=encoding)
    sys.argv = ["leakest", *arguments]
    if prepare:
        prepare()
    run()


def leakest(log, *arguments, prepare=None, encoding="utf-8"):
    """Run a command in a scratch folder, after calling `prepare` in its process. It may fail, but not crash."""
    with tempfile.TemporaryDirectory() as folder:
        process = start(_command, log, [*map(str, arguments)], folder, prepare, encoding)
        process.join(LONGEST_WAIT)
        code = process.exitcode
        process.kill()
        done = Done(code, *(Path(folder, name).read_text(encoding) for name in ("stdout", "stderr")))
    assert code in (0, 1, 2) and "Traceback" not in done.err, f"{arguments} ended with {code}: {done.err}"
    return done

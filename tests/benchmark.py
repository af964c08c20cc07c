"""`make benchmark`: speed as ratios within one run, and memory, from real processes in a real terminal."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from datetime import timedelta
from itertools import chain
from pathlib import Path

from leakest import startup
from leakest.workspace.workspace import Workspace, new_uid
from tests import benchmark_trend
from tests.benchmark_screens import LEAKEST, METHODS, keystroke_milliseconds, launch

ROUNDS = 7
INCIDENTS = 10_000

BASELINE = [
    sys.executable,
    "-c",
    "from CoolProp.CoolProp import PropsSI; PropsSI('P', 'T', 300, 'Q', 0, 'Ammonia')",
]
ESTIMATE = [
    *LEAKEST,
    "estimate",
    "--state",
    "vapor",
    "--hole",
    "5/32in",
    "--pressure",
    "155psig",
    "--duration",
    "13min",
]


def seconds(command, log, **variables):
    env = os.environ | {"LEAKEST_DB": str(log)} | variables
    began = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, env=env)
    return time.perf_counter() - began


def fill(log):
    """Ten incidents a day, every seventh reportable and still owing its calls."""
    workspace = Workspace(log)
    with workspace.log().writing() as store:
        for number in range(INCIDENTS):
            answers = {
                "start": (workspace.now() - timedelta(days=3 + number / 10)).isoformat(),
                "duration": "1" if number % 7 else "60",
                "location": f"Evaporator {number}",
            }
            sheet = workspace.new_sheet().with_answers(
                answers | {"state": "vapor", "hole": "5/32", "pressure": "155"}, workspace.now()
            )
            workspace.save_in(store, sheet, "benchmark", uid=new_uid())


def busy_and_stolen():
    """Clock ticks since boot. On a virtual machine, the stolen ones went to someone else."""
    user, nice, system, _, _, hard, soft, stolen = map(
        int, Path("/proc/stat").read_text("ascii").split()[1:9]
    )
    return user + nice + system + hard + soft + stolen, stolen


def measure(folder):
    empty, full = folder / "empty.db", folder / "full.db"
    fill(full)
    rounds = [
        (
            seconds(BASELINE, empty),
            seconds(ESTIMATE, folder / "none.db"),
            seconds(ESTIMATE, full),
            seconds(ESTIMATE, folder / "none.db", XDG_CACHE_HOME=str(folder / f"cache-{number}")),
            launch(empty)[0],
            seconds([*LEAKEST, "--help"], empty),
            launch(empty, to_the_log=True)[0],
            *launch(full, to_the_log=True),
        )
        for number in range(ROUNDS)
    ]
    baseline, cold, cold_full, first, ready, helped, small, large, megabytes = map(
        statistics.median, zip(*rounds, strict=True)
    )
    print(f"Baseline, importing CoolProp and making one call: {baseline:.2f} s (median of {ROUNDS})")
    yield "Cold leakest estimate, against the baseline", cold / baseline, 0.18
    yield f"The same with a log of {INCIDENTS:,} incidents", cold_full / baseline, 0.18
    yield "The first ever, which computes the tables of properties", first / baseline, 0.35
    yield "Launch until an example is typed and answered, against the baseline", ready / baseline, 0.45
    yield "leakest --help, against the baseline", helped / baseline, 0.06
    yield f"Launch, estimate and first page with {INCIDENTS:,} incidents, against none", large / small, 1.3
    yield "Peak MB of the screens", megabytes, 150
    before = busy_and_stolen()
    for number, method in enumerate(METHODS):
        yield (
            f"Keystroke to verdict, 95th percentile ms: {method}",
            keystroke_milliseconds(folder / f"{number}.db", method),
            50,
        )
    busy, stolen = (now - then for now, then in zip(busy_and_stolen(), before, strict=True))
    print(
        f"During the keystrokes, the host took {stolen / busy:.0%} of the time that this machine asked for."
    )


if __name__ == "__main__":
    startup.owns_process = True
    compileall.compile_dir(Path(startup.__file__).parent, quiet=1)  # As installing does.
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        for what, measured, target in chain(measure(Path(scratch)), benchmark_trend.measure()):
            missed |= measured > target
            print(
                f"{what:<76}{measured:8.3g}  target {target:<5g}{'MISSED' * (measured > target)}", flush=True
            )
    sys.exit(missed)

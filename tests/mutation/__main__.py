"""Run mutmut 3.10, which must be installed, on a copy of the project: `python -m tests.mutation PART FOLDER`.

Run again with the same folder and the same code, it tries only the changes that no test has caught yet. In that
folder, `mutmut show NAME` shows one of those that it lists.
"""

import argparse
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).parents[2]
# The files to change, and the tests that must notice.
PARTS = {
    "totals": (
        ["estimating/verdict", "estimating/day_totals", "release/days"],
        ["invariants/test_day_curves", "invariants/test_day_totals"],
    ),
    "claims": (
        ["estimating/claims", "estimating/storing"],
        ["invariants/test_claims", "invariants/test_stored_claims"],
    ),
    "standing": (
        ["workspace/neighbours"],
        [
            f"behaviour/test_{name}"
            for name in ("standing", "standing_since", "standing_across_logs", "plant_log")
        ],
    ),
    "duties": (
        [
            f"compliance/{name}"
            for name in (
                "duties",
                "duty",
                "harm",
                "owed_calls",
                "outcomes",
                "grounds",
                "in_writing",
                "prevention",
            )
        ],
        [f"behaviour/test_duties{name}" for name in ("", "_by_program", "_for_harm", "_for_quantity")],
    ),
}
# A test that starts a process is slow, and that process would not see the change.
_IN_PROCESS = "not (command_line or every_command or a_script)"
_PYTEST = ["-p", "tests.mutation.plugin", "-p", "no:cacheprovider", "--tb=no", "-k", _IN_PROCESS]
_PROPERTY = re.compile(r"^    @(\w*property)\n(    def (\w+)\(.*\n(?:(?:        .*)?\n)+)", re.MULTILINE)
# Exit codes: a test failed, or the change made an endless loop.
_CAUGHT = (1, 3, 24, -24, 36, 152, 255)


def undecorated(source):
    """mutmut passes over a decorated function, and most of the 24-hour total is in properties."""
    return _PROPERTY.sub(r"\2    \3 = \1(\3)\n\n", source)


def prepare(folder, files, tests):
    for name in ("leakest", "tests", "docs"):
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(PROJECT / name, folder / name, dirs_exist_ok=True, ignore=ignore)
    for name in files:
        (folder / name).write_text(undecorated((PROJECT / name).read_text("utf-8")), "utf-8")
    settings = {
        "source_paths": ["leakest"],
        "only_mutate": files,
        "also_copy": ["docs"],
        "disable_mutation_types": ["string"],
        "pytest_add_cli_args": _PYTEST,
        "pytest_add_cli_args_test_selection": tests,
        "use_git_change_detection": False,
    }
    lines = [f"{name} = {json.dumps(value)}" for name, value in settings.items()]
    (folder / "pyproject.toml").write_text("\n".join(["[tool.mutmut]", *lines]), "utf-8")


def results(folder, file):
    """Whether each change to the file was caught."""
    path = folder / "mutants" / f"{file}.meta"
    codes = json.loads(path.read_text("utf-8"))["exit_code_by_key"] if path.exists() else {}
    return {name: code in _CAUGHT for name, code in codes.items()}


def run_mutmut(folder, names):
    """With no names, it tries every change."""
    subprocess.run(
        [sys.executable, "-m", "mutmut", "run", "--max-children", "1", *names],
        cwd=folder,
        env=os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONPATH": ""},
        check=True,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("folder", type=Path, help="for the copy and the results, outside the project")
    arguments = parser.parse_args()
    folder, (modules, tests) = arguments.folder.resolve(), PARTS[arguments.part]
    files = [f"leakest/{name}.py" for name in modules]
    prepare(folder, files, [f"tests/{name}.py" for name in tests])
    # mutmut forgets the changes that a run leaves out, and numbers them anew when the code changes.
    code = hashlib.sha256(b"".join((folder / file).read_bytes() for file in files)).hexdigest()
    record = folder / f"caught-{code[:12]}.json"
    caught = json.loads(record.read_text("utf-8")) if record.exists() else {}
    if not caught or not all(caught.values()):
        run_mutmut(folder, [name for name in caught if not caught[name]])
    for file in files:
        found = results(folder, file)
        caught |= {name: is_caught or caught.get(name, False) for name, is_caught in found.items()}
        print(f"{file}: {sum(caught[name] for name in found)} of {len(found)} caught")
    record.write_text(json.dumps(caught), "utf-8")
    print("Not caught:", *(name for name in caught if not caught[name]), sep="\n")


if __name__ == "__main__":
    main()

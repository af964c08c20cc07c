import os
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

from leakest import startup

startup.claim_process()

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def db(tmp_path, monkeypatch):
    """The path of a log that only this test uses."""
    path = tmp_path / "incidents.db"
    monkeypatch.setenv("LEAKEST_DB", str(path))
    return path


@pytest.fixture
def cli(tmp_path):
    """Run the real command in a real process. `cli(..., expect=2)` checks the exit code."""

    def run(*arguments, expect=0, env=None):
        done = subprocess.run(
            [sys.executable, "-m", "leakest", *map(str, arguments)],
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            cwd=tmp_path,
            env=os.environ | {"PYTHONIOENCODING": "utf-8"} | (env or {}),
            stdin=subprocess.DEVNULL,
            check=False,
        )
        assert done.returncode == expect, done.stderr
        assert "Traceback" not in done.stderr
        return done

    return run

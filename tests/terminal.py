"""A command in a real 80x24 terminal. POSIX only."""

import os
import re
import select
import subprocess
import time
from pathlib import Path


class Terminal:
    def __init__(self, command, **options):
        import pty
        import termios

        self._ours, theirs = pty.openpty()
        termios.tcsetwinsize(theirs, (24, 80))
        env = options.pop("env", os.environ) | {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24"}
        self.process = subprocess.Popen(
            command, stdin=theirs, stdout=theirs, stderr=theirs, env=env, **options
        )
        os.close(theirs)
        self._seen = b""

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.kill()
        self.process.wait()
        os.close(self._ours)

    def send(self, keys):
        os.write(self._ours, keys.encode())

    def forget(self):
        while select.select([self._ours], [], [], 0)[0]:
            os.read(self._ours, 65536)
        self._seen = b""

    def wait_for(self, text, seconds=60):
        """Until the text is drawn. What came before it is dropped."""
        deadline = time.monotonic() + seconds
        while (found := self._seen.find(text.encode())) < 0:
            ready = select.select([self._ours], [], [], max(deadline - time.monotonic(), 0))[0]
            assert ready, f"never saw {text!r} in: {self._seen[-2000:]!r}"
            self._seen += os.read(self._ours, 65536)
        self._seen = self._seen[found + len(text.encode()) :]

    def peak_megabytes(self):
        """Linux only."""
        status = Path(f"/proc/{self.process.pid}/status").read_text(encoding="ascii")
        return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1024

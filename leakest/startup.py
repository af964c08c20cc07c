"""What the `leakest` command may assume of its process, and a program that imports leakest may not."""

import gc
import os
from pathlib import Path

# `sys.executable` is then a Python that can be started again.
owns_process = False
# Whether a save sets off the day's backup.
backs_up = False


def claim_process() -> None:
    global owns_process
    owns_process = True
    # The arrays are small, and starting a thread for each core costs more than any sum here.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Textual draws at its next frame, which at its usual 60 a second is a third of the time that a key may take.
    os.environ.setdefault("TEXTUAL_FPS", "500")
    # Imports make many objects and little garbage, so collecting every 700 is wasted time.
    gc.set_threshold(20_000)
    # Once a block this large has been freed, glibc reuses memory for arrays and stops asking the system each time.
    bytes(16 << 20)


def settle() -> None:
    """For when the start is over: small collections of garbage do not hold up a key as a large one does."""
    if owns_process:
        gc.freeze()
        gc.set_threshold(700)


def cache_folder() -> Path:
    """This login's own, so that nobody else can change the figures in it. Deleting it loses no record."""
    import platformdirs

    return platformdirs.user_cache_path("leakest", appauthor=False)

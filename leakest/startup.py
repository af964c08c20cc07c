"""What the `leakest` command may assume of its process, and a program that imports leakest may not."""

import gc
import os

# Nothing else in this process uses CoolProp, so it need only be made ready for ammonia.
ammonia_only = False


def claim_process() -> None:
    global ammonia_only
    ammonia_only = True
    # The arrays are small, and starting a thread for each core costs more than any sum here.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and little garbage, so collecting every 700 is wasted time.
    gc.set_threshold(20_000)

"""Seconds in a new process: the import, then the first fit with numba's cache empty and full."""

import os
import subprocess
import sys
import tempfile

SCRIPT = """
import time
start = time.perf_counter()
import bsc_lit as bsc
imported = time.perf_counter()
from benchmarks.timing import normal_columns
bsc.fit(normal_columns(200), rng=0, progress=False)
print(imported - start, time.perf_counter() - imported)
"""


def measure():
    with tempfile.TemporaryDirectory() as cache:
        command, environment = (
            [sys.executable, "-c", SCRIPT],
            os.environ | {"NUMBA_CACHE_DIR": cache},
        )
        printed = [subprocess.check_output(command, env=environment).split() for _ in range(4)]
    imports, fits = ([float(run[i]) for run in printed] for i in (0, 1))
    return {"import": min(imports), "warm_fit": min(fits[1:]), "cold_fit": fits[0]}

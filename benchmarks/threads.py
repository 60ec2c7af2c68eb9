"""Four chains on two cores against one."""

import os
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

import bsc_lit as bsc
from benchmarks.timing import best_times, normal_columns, on_cores


def perfectly_parallel():
    """A control, which shows how much of a second core a shared machine really gives."""
    with ThreadPoolExecutor(2) as pool:
        for rng in np.random.default_rng(0).spawn(2):
            pool.submit(rng.standard_gamma, 3.0, 5_000_000)


def measure():
    if not hasattr(os, "sched_setaffinity") or len(os.sched_getaffinity(0)) < 2:
        return None
    results = {}
    for n, m in [(1000, 10), (8000, 20)]:
        counts = bsc.cell_counts(normal_columns(n), m=m)
        fit = partial(bsc.fit_counts, counts, draws=4500, rng=0, progress=False)
        runs = [partial(on_cores, k, work) for work in (fit, perfectly_parallel) for k in (1, 2)]
        one, two, control_one, control_two = best_times(*runs, repeats=15)
        results[f"m={m}"] = {
            "speed_up": one / two,
            "control": control_one / control_two,
            "same": np.array_equal(on_cores(1, fit).theta, on_cores(2, fit).theta),
        }
    return results

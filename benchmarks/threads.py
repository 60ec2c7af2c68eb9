"""Four chains on two cores against one."""

import os
from functools import partial

import numpy as np

import bsc_lit as bsc
from benchmarks.timing import best_time, normal_columns


def measure():
    if not hasattr(os, "sched_setaffinity") or len(available := os.sched_getaffinity(0)) < 2:
        return None
    results = {}
    for n, m in [(1000, 10), (8000, 20)]:
        counts = bsc.cell_counts(normal_columns(n), m=m)
        fit = partial(bsc.fit_counts, counts, draws=4500, rng=0, progress=False)
        draws, seconds = [], []
        try:
            for cores in (1, 2):
                os.sched_setaffinity(0, sorted(available)[:cores])
                draws.append(fit().theta)
                seconds.append(best_time(fit, 5))
        finally:
            os.sched_setaffinity(0, available)
        results[f"m={m}"] = {"speed_up": seconds[0] / seconds[1], "same": np.array_equal(*draws)}
    return results

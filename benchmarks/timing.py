"""What the benchmarks share."""

import time

import numpy as np


def best_time(function, repeats=3, clock=time.perf_counter):
    """The least of several timings, which is the one that other work disturbed least."""
    timings = []
    for _ in range(repeats):
        start = clock()
        function()
        timings.append(clock() - start)
    return min(timings)


def normal_columns(n, d=2, correlation=0.5):
    """Simulated Normal columns with one correlation between every pair."""
    rng = np.random.default_rng(0)
    shared, own = rng.normal(size=(n, 1)), rng.normal(size=(n, d))
    return np.sqrt(correlation) * shared + np.sqrt(1 - correlation) * own

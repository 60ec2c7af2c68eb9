"""What the benchmarks share."""

import os
import time
from contextlib import contextmanager

import numpy as np


def best_time(function, repeats=3, clock=time.perf_counter):
    """The least of several timings, which is the one that other work disturbed least."""
    timings = []
    for _ in range(repeats):
        start = clock()
        function()
        timings.append(clock() - start)
    return min(timings)


def best_times(*functions, repeats=7, clock=time.perf_counter):
    """Each function's best time. They take turns, so that a slow spell falls on all alike."""
    rounds = [[best_time(function, 1, clock) for function in functions] for _ in range(repeats)]
    return np.min(rounds, axis=0).tolist()


@contextmanager
def held_to(cores):
    """Hold this process to so many cores, where the system allows it."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    available = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(available)[:cores])
    try:
        yield
    finally:
        os.sched_setaffinity(0, available)


def on_cores(cores, work):
    with held_to(cores):
        return work()


def normal_columns(n, d=2, correlation=0.5):
    """Simulated Normal columns with one correlation between every pair."""
    rng = np.random.default_rng(0)
    shared, own = rng.normal(size=(n, 1)), rng.normal(size=(n, d))
    return np.sqrt(correlation) * shared + np.sqrt(1 - correlation) * own

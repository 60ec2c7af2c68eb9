"""How counting grows with the rows, and the MLE of a large table."""

import tracemalloc
from functools import partial

import numpy as np

import bsc_lit as bsc
from benchmarks.timing import best_time, normal_columns


def count(n):
    work = partial(bsc.cell_counts, *normal_columns(n).T.copy(), m=32)
    seconds = best_time(work, 5)
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return {"seconds": seconds, "megabytes": peak / 1e6}


def measure():
    sparse = np.random.default_rng(0).poisson(np.arange(32) / 32, size=(32, 32))
    mle_seconds = best_time(partial(bsc.mle, sparse))
    return {"million": count(10**6), "ten_million": count(10**7), "mle_seconds": mle_seconds}

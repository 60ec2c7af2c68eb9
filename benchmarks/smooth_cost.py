"""Time and memory of a whole default fit under `Smooth`."""

from functools import partial

import bsc_lit as bsc
from benchmarks.timing import best_time
from bsc_lit.families import Clayton, Normal

SIZES = (200, 2000, 20_000, 1_000_000)
# The trend alone fits the first. The second needs many waves, so it takes longer.
SOURCES = (Normal(0.5), Clayton(3))


def measure() -> dict:
    cases = []
    for truth in SOURCES:
        for n in SIZES:
            fit = partial(bsc.fit, truth.sample(n, rng=0), prior=bsc.Smooth(), progress=False)
            megabytes, seconds = fit(rng=0).theta.nbytes / 1e6, best_time(fit, repeats=2)
            cases.append({"copula": str(truth), "n": n, "seconds": seconds, "megabytes": megabytes})
    return {"cases": cases}

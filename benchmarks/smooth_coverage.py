"""How often the 95% interval for rho holds the truth under `Smooth`, on simulated samples."""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

import bsc_lit as bsc
from bsc_lit.families import PAPER_COPULAS, Normal

SEED = 5001
SAMPLES = 400
DRAWS = 500  # half the default, to save time; the noisier quantiles cost a little coverage
CASES = [(family, 200) for family in (*PAPER_COPULAS, Normal(0.9))] + [(Normal(0.5), 50)]


def interval(truth, n, seed):
    rng = np.random.default_rng(seed)
    run = {"chains": 1, "draws": DRAWS, "rng": rng, "progress": False}
    return bsc.fit(truth.sample(n, rng=rng), prior=bsc.Smooth(), **run).interval("rho")


def measure() -> dict:
    cases = []
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for place, (truth, n) in enumerate(CASES):
            tasks = [pool.submit(interval, truth, n, (SEED, place, i)) for i in range(SAMPLES)]
            low, high = np.transpose([task.result() for task in tasks])
            cases.append(
                {
                    "copula": str(truth),
                    "n": n,
                    "rho": truth.rho(),
                    "too_low": np.mean(high < truth.rho()),
                    "too_high": np.mean(low > truth.rho()),
                    "width": np.mean(high - low),
                }
            )
    return {"samples": SAMPLES, "draws": DRAWS, "cases": cases}

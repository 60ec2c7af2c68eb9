"""Held-out log score of `Smooth` on simulated data, beside two peers from pyvinecopulib."""

from functools import partial

import numpy as np
import pyvinecopulib as pv
from scipy import stats

import bsc_lit as bsc
from benchmarks.truths import curve, parabola
from bsc_lit.families import PAPER_COPULAS, Clayton, Gumbel

SEED = 5002
SIZES, SAMPLES, HELD_OUT = (200, 2000), 10, 50_000
DRAWS = 50  # per chain; only their mean is scored
TLL_METHODS = ("constant", "linear", "quadratic")


def student_t(n, *, rng):
    """Correlation 0.4 and 3 degrees of freedom."""
    return stats.multivariate_t(shape=[[1, 0.4], [0.4, 1]], df=3).rvs(n, random_state=rng)


SOURCES = {str(family): family.sample for family in (*PAPER_COPULAS, Clayton(3), Gumbel(4))} | {
    "Student t": student_t,
    "Noisy parabola": partial(curve, parabola),
}


def scaled_ranks(rows):
    return stats.rankdata(rows, axis=0) / (len(rows) + 1)


def log_densities(rows, points) -> dict:
    """The log density at `points` under each method. All are given the same ranks of `rows`."""
    ranks = scaled_ranks(rows)
    smooth = bsc.fit(ranks, prior=bsc.Smooth(), draws=DRAWS, rng=SEED, progress=False).mean()
    densities = {"smooth": smooth.pdf(*points.T)}
    for method in TLL_METHODS:
        controls = pv.FitControlsBicop(family_set=[pv.families.tll], nonparametric_method=method)
        densities[method] = pv.Bicop.from_data(ranks, controls=controls).pdf(points)
    parametric = pv.FitControlsBicop(family_set=pv.families.parametric)
    found = pv.Bicop.from_data(ranks, controls=parametric).pdf(points)
    # Some of its families give no number far in a corner. Such a point counts as a draw.
    densities["family"] = np.where(np.isfinite(found) & (found > 0), found, densities["smooth"])
    return {method: np.log(density) for method, density in densities.items()}


def against_peers(scores: dict) -> dict:
    """From paired scores: the lead over the best TLL method, and over the selected family."""
    best = max(TLL_METHODS, key=lambda method: np.mean(scores[method]))
    result = {"smooth": np.mean(scores["smooth"]), "tll_method": best}
    for peer, method in (("tll", best), ("family", "family")):
        lead = np.subtract(scores["smooth"], scores[method])
        result[peer] = {"lead": lead.mean(), "standard_error": stats.sem(lead)}
    return result


def measure() -> dict:
    rng, cases = np.random.default_rng(SEED), []
    for name, sample in SOURCES.items():
        for n in SIZES:
            scores = {method: [] for method in ("smooth", "family", *TLL_METHODS)}
            for _ in range(SAMPLES):
                rows, points = sample(n, rng=rng), scaled_ranks(sample(HELD_OUT, rng=rng))
                for method, values in log_densities(rows, points).items():
                    scores[method].append(values.mean())
            cases.append({"copula": name, "n": n, **against_peers(scores)})
    return {"samples": SAMPLES, "held_out": HELD_OUT, "draws": 4 * DRAWS, "cases": cases}

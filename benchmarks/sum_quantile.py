"""How often `statistic`'s 95% interval holds the 0.99 quantile of a sum, with known margins."""

import numpy as np
import pyvinecopulib as pv
from scipy import optimize, stats

import bsc_lit as bsc

SEED = 6004
SAMPLES = 100
DRAWS = 200  # a fifth of the default, to save time; the noisier quantiles cost a little coverage
SIZES = (300, 2000)
# The last two copulas are not among the prior's centres.
CASES = {
    "Normal 0.5, normal margins": ("gaussian", [0.5], stats.norm(), stats.norm(0, 2)),
    "Gumbel 2, lognormal margins": ("gumbel", [2], stats.lognorm(0.5), stats.lognorm(0.7)),
    "BB7, exponential margins": ("bb7", [1.5, 1], stats.expon(), stats.expon()),
    "Tawn, Pareto margins": ("tawn", [0.5, 1, 2.5], stats.genpareto(0.2), stats.genpareto(0.2)),
}


def true_quantile(copula, F, G):
    """By integrating P(Y <= total - X | X) over the normal score of X."""
    z = np.linspace(-6, 6, 6001)
    u, weights = stats.norm.cdf(z), stats.norm.pdf(z) / stats.norm.pdf(z).sum()

    def excess(total):
        return weights @ copula.hfunc1(np.column_stack([u, G.cdf(total - F.ppf(u))])) - 0.99

    return optimize.brentq(excess, 0, 100)


def interval(copula, F, G, n, rng):
    points = rng.random((n, 2))
    u, v = points[:, 0], copula.hinv1(points)
    run = {"chains": 1, "draws": DRAWS, "rng": rng, "progress": False}
    post = bsc.fit(F.ppf(u), G.ppf(v), prior=bsc.Smooth(), **run).with_margins(F, G)
    draws = post.statistic(lambda rows: np.quantile(rows[:, 0] + rows[:, 1], 0.99), rng=rng)
    return np.quantile(draws, [0.025, 0.975])


def measure() -> dict:
    cases = []
    for place, (name, (family, parameters, F, G)) in enumerate(CASES.items()):
        copula = pv.Bicop(getattr(pv.BicopFamily, family), parameters=np.c_[parameters] * 1.0)
        truth = true_quantile(copula, F, G)
        for n in SIZES:
            rng = np.random.default_rng((SEED, place, n))
            low, high = np.transpose([interval(copula, F, G, n, rng) for _ in range(SAMPLES)])
            cases.append(
                {
                    "case": name,
                    "n": n,
                    "truth": truth,
                    "coverage": np.mean((low <= truth) & (truth <= high)),
                    "relative_width": np.mean(high - low) / truth,
                }
            )
    coverage = np.mean([case["coverage"] for case in cases])
    return {"samples": SAMPLES, "draws": DRAWS, "coverage": coverage, "cases": cases}

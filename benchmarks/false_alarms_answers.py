"""How often the statistical checks of a question fire, on sound fits and on unsound ones."""

import warnings

import numpy as np

import bsc_lit as bsc
from bsc_lit.families import Clayton, Gumbel, Normal, Product

SEED = 1502
LEVELS = np.linspace(0.02, 0.98, 49)
CHECKS = {"rows_disagree": "rows disagree", "pulled_rho": "pulled rho"}
SMOOTH = {"prior": bsc.Smooth(), "draws": 100}
PAPER = {"prior": bsc.SpatialBeta(), "draws": 400}
# Each has its truth, rows, fit, the number of values that a column is rounded to, and samples.
SOUND = {
    "Smooth, Gumbel 2": (Gumbel(2), 300, SMOOTH, None, 60),
    "Smooth, Clayton 2, known margins": (
        Clayton(2),
        300,
        SMOOTH | {"margins": "uniform"},
        None,
        60,
    ),
    "Smooth, Normal 0.7, five grades": (Normal(0.7), 500, SMOOTH, 5, 60),
    "Smooth, Normal -0.5": (Normal(-0.5), 5000, SMOOTH, None, 60),
    "SpatialBeta, independent": (Product(), 100, PAPER, None, 300),
    "SpatialBeta, independent, known margins": (
        Product(),
        500,
        PAPER | {"margins": "uniform"},
        None,
        300,
    ),
    "SpatialBeta, Normal 0.2": (Normal(0.2), 500, PAPER, None, 300),
}
UNSOUND = {"SpatialBeta, Normal 0.95": (Normal(0.95), 2000, PAPER, None, 20)}


def alarms(truth, n, options, grades, rng):
    """For each check, whether any of five questions, three of them of 49 thresholds, raised it."""
    rows = truth.sample(n, rng=rng)
    rows = np.ceil(rows * grades) / grades if grades else rows
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        post = bsc.fit(rows, chains=1, rng=rng, progress=False, **options)
        post.exceedance(0.9, 0.9)
        post.exceedance(LEVELS, LEVELS)
        post.cdf(LEVELS, LEVELS[::-1])
        post.chi(LEVELS, tail="lower")
        post.conditional_quantile(0.5, x=0.5)
    said = " ".join(str(warning.message) for warning in caught)
    return [words in said for words in CHECKS.values()]


def measure() -> dict:
    found = {}
    for kind, cases in (("sound", SOUND), ("unsound", UNSOUND)):
        found[kind] = []
        for place, (name, (*case, samples)) in enumerate(cases.items()):
            rng = np.random.default_rng((SEED, place))
            fired = np.sum([alarms(*case, rng) for _ in range(samples)], axis=0).tolist()
            found[kind].append(
                {
                    "case": name,
                    "n": case[1],
                    "fits": samples,
                    **dict(zip(CHECKS, fired, strict=True)),
                }
            )
    return found

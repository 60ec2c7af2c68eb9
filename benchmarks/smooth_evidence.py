"""The Bayes factor's false alarms and power, and how often the true family comes first."""

import itertools
import math
from functools import partial

import numpy as np
import pyvinecopulib as pv
from scipy import stats

import bsc_lit as bsc
from benchmarks.truths import curve, parabola, repeat

SEED, SAMPLES, FAMILY_SAMPLES = 6003, 200, 100
SHAPES = {
    "independent": lambda x, noise, rng: (x, noise),
    "independent, five grades": lambda x, noise, rng: np.round([x, noise]).clip(-2, 2),
    "independent, 70% zeros": lambda x, noise, rng: np.maximum([x, noise], stats.norm.ppf(0.7)),
    "line": lambda x, noise, rng: (x, x / 4 + noise),
    "parabola": lambda x, noise, rng: (x, x**2 / 3 + noise),
    "wave": lambda x, noise, rng: (x, np.sin(3 * x) / 1.5 + noise),
    "cross": lambda x, noise, rng: (x, rng.choice([-1, 1], len(x)) * x + noise),
}


def fit(rows, rng):
    """The evidences do not depend on the draws, so one will do."""
    return bsc.fit(rows, prior=bsc.Smooth(), chains=1, draws=1, rng=rng, progress=False)


def detections(shape, rng):
    x, y = SHAPES[shape](*rng.normal(size=(2, 200)), rng)
    return (
        fit(np.column_stack([x, y]), rng).log_bayes_factor() > math.log(3),
        stats.spearmanr(x, y).pvalue < 0.05,
        stats.chatterjeexi(x, y).pvalue < 0.05,
    )


def comes_first(family, rotation, tau, rng):
    kind = getattr(pv.families, {"normal": "gaussian"}.get(family, family))
    if family == "student":
        parameters = np.array([[math.sin(math.pi / 2 * tau)], [4.0]])
    else:
        parameters = pv.Bicop(family=kind, rotation=rotation).tau_to_parameters(tau)
    truth = pv.Bicop(family=kind, rotation=rotation, parameters=parameters)
    u, p = rng.random((2, 500))
    best = fit(np.column_stack([u, truth.hinv1(np.column_stack([u, p]))]), rng).families().iloc[0]
    return (best["family"], best["rotation"]) == (family, rotation), is_enough(best)


def is_enough(best):
    return best["log_bayes_factor"] > -math.log(3)


def enough_for_a_parabola(rng):
    return is_enough(fit(curve(parabola, 500, rng), rng).families().iloc[0])


def measure() -> dict:
    power, families = {}, []
    for place, shape in enumerate(SHAPES):
        shares = np.mean(repeat(partial(detections, shape), (SEED, 0, place), SAMPLES), axis=0)
        power[shape] = dict(zip(("Bayes factor", "Spearman", "Chatterjee"), shares, strict=True))

    truths = [*itertools.product(("normal", "student", "frank"), [0], (0.5, -0.5))]
    for family, rotation in itertools.product(("gumbel", "clayton"), (0, 90, 180, 270)):
        truths.append((family, rotation, -0.5 if rotation % 180 else 0.5))
    for place, truth in enumerate(truths):
        found = repeat(partial(comes_first, *truth), (SEED, 1, place), FAMILY_SAMPLES)
        keys = "family", "rotation", "tau", "first", "enough"
        families.append(dict(zip(keys, (*truth, *np.mean(found, axis=0)), strict=True)))

    return {
        "samples": SAMPLES,
        "family_samples": FAMILY_SAMPLES,
        "power": power,
        "families": families,
        "enough_for_a_parabola": np.mean(repeat(enough_for_a_parabola, (SEED, 2), 40)),
    }

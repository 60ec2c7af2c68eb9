"""Fitting and evaluating, against pyvinecopulib's kernel estimator (TLL) with its defaults."""

from functools import partial

import numpy as np
import pyvinecopulib as pv

import bsc_lit as bsc
from benchmarks.timing import best_times, normal_columns


def fit_tll(columns):
    controls = pv.FitControlsBicop(family_set=[pv.tll])
    return pv.Bicop.from_data(pv.to_pseudo_obs(columns), controls=controls)


def race(ours, theirs):
    seconds = dict(zip(("ours", "tll"), best_times(ours, theirs), strict=True))
    return seconds | {"speed_up": seconds["tll"] / seconds["ours"]}


def measure():
    fit, fits = partial(bsc.fit, rng=0, progress=False), {}
    for n in (200, 2000, 20_000, 200_000):
        columns = normal_columns(n)
        fits[n] = race(partial(fit, columns), partial(fit_tll, columns))

    columns = normal_columns(20_000)
    ours, theirs = fit(columns).mean(), fit_tll(columns)
    points = np.asfortranarray(np.random.default_rng(0).random((10**6, 2)))
    evaluations = {
        name: race(partial(getattr(ours, name), *points.T), partial(getattr(theirs, name), points))
        for name in ("pdf", "cdf", "hfunc1", "hinv1")
    }
    evaluations["sample"] = race(partial(ours.sample, 10**6), partial(theirs.sample, 10**6))
    return {"fit": fits, "evaluate": evaluations}

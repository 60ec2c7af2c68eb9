"""Each sampler's cost per effective draw, in units of one table of gamma variates."""

import json
import time
import warnings
from functools import partial
from pathlib import Path

import numpy as np
from arviz_stats.base import array_stats

import bsc_lit as bsc
from benchmarks.timing import best_time, best_times, held_to, normal_columns
from bsc_lit.priors.spatial_beta.model import build_model, start_state
from bsc_lit.priors.spatial_beta.paper import plain_iteration

REFERENCE = Path(__file__).parents[1] / "tests" / "reference"
RUN = {"chains": 4, "draws": 4500, "burn_in": 500, "thin": 1, "rng": 0, "progress": False}


def run_sampler(counts, prior, sampler):
    fit = partial(bsc.fit_counts, counts, prior=prior, sampler=sampler, **RUN)
    gammas = partial(np.random.default_rng(0).standard_gamma, counts + 0.1, (10_000, *counts.shape))
    with held_to(1):  # cores that share hardware slow each other down, even in CPU time
        seconds, gamma_seconds = best_times(fit, gammas, repeats=5, clock=time.process_time)

    post, axes = fit(), {"chain_axis": 0, "draw_axis": 1}
    ess = array_stats.ess(post.theta, **axes).min()
    figures = {"ess": ess, "r_hat": array_stats.rhat(post.theta, **axes).max(), "seconds": seconds}
    return post, figures | {"cost": seconds / ess / (gamma_seconds / 10_000)}


def plain_seconds(counts, prior):
    """A whole run in plain NumPy would take up to an hour, so time a few iterations of it."""
    rng, m = np.random.default_rng(0), len(counts)
    state = start_state(build_model(counts, prior.a, prior.b, prior.c), rng)
    theta, eta = state.theta.reshape(m, m), np.zeros((m - 1, m - 1), int)
    parameters = prior.a, prior.b, eta + prior.c

    def iterate():
        plain_iteration(theta, eta, 0.1, counts, parameters, 0.25, rng)

    return best_time(iterate, 10, time.process_time) * RUN["chains"] * (RUN["draws"] + 500)


def reference_table(case, with_paper):
    counts, prior = (
        np.array(case["counts"], float),
        bsc.SpatialBeta(case["a"], case["b"], case["c"]),
    )
    post, block = run_sampler(counts, prior, "block")
    block["rho_error"] = abs(post.rho().mean() - case["rho_mean"]) / case["rho_sd"]
    if not with_paper:
        return {"block": block}
    paper, seconds = run_sampler(counts, prior, "paper")[1], plain_seconds(counts, prior)
    plain = {"seconds": seconds, "cost": paper["cost"] * seconds / paper["seconds"]}
    return {"block": block, "paper": paper, "plain": plain}


def measure():
    results = {}
    with warnings.catch_warnings(action="ignore", category=bsc.ConvergenceWarning):
        for kind in ("hard", "awkward"):
            cases = json.loads((REFERENCE / f"{kind}_tables.json").read_text())
            results[kind] = {case["name"]: reference_table(case, kind == "hard") for case in cases}

        ordinary, one_chain = bsc.cell_counts(normal_columns(200), m=8), {"chains": 1, "rng": 0}
        results["papers_run_seconds"] = best_time(
            lambda: bsc.fit_counts(ordinary, sampler="paper", **one_chain)
        )
    results["many_variables"] = {}
    for d, m, n in [(3, 5, 1000), (5, 3, 2000)]:
        counts = bsc.cell_counts(normal_columns(n, d), m=m)
        block = run_sampler(counts, bsc.SpatialBeta(), "block")[1]
        results["many_variables"][f"d={d}, n={n}, m={m}"] = {"block": block}
    return results

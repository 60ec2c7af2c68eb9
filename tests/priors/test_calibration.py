"""Simulation-based calibration: a table from the prior ranks uniformly in its posterior."""

import numpy as np
import pytest
from scipy import stats

import bsc_lit as bsc
from bsc_lit.priors.spatial_beta import proposals
from tests.helpers import force_schedule, short_run

A, B, C = 0.5, 2.0, 2
RIVALS, THIN = 9, 10
FALSE_ALARM = 1e-4  # for each statistic


def from_constrained_prior(size, rng):
    """By rejection, with none of the library's code."""
    kept = np.empty((0, 3, 3))
    while len(kept) < size:
        eta = rng.binomial(C, rng.beta(A, B, size=(200_000, 1, 1)), size=(200_000, 2, 2))
        heads = eta.sum(axis=(1, 2), keepdims=True) - eta[:, ::-1, ::-1]  # all but the opposite
        theta = np.zeros((200_000, 3, 3))
        theta[:, :2, :2] = rng.beta(A + heads, B + 3 * C - heads)
        theta[:, :, 2] = 1 / 3 - theta.sum(axis=2)
        theta[:, 2] = 1 / 3 - theta[:, :2].sum(axis=1)
        kept = np.concatenate([kept, theta[(theta > 0).all(axis=(1, 2))]])
    return kept[:size]


def statistics(theta):
    """Two cells, a multiple of rho, and the distance from independence."""
    concordance = theta @ [-1, 0, 1] @ [-1, 0, 1]
    return np.stack([theta[..., 0, 1], theta[..., 2, 2], concordance, theta.std(axis=(-2, -1))], -1)


def smallest_p_value(n, replicates):
    rng = np.random.default_rng(0)
    truths = from_constrained_prior(replicates, rng)
    tables, which = np.unique(
        rng.multinomial(n, truths.reshape(-1, 9)), axis=0, return_inverse=True
    )
    ranks = []
    for label, counts in enumerate(tables):  # replicates with equal counts share one long chain
        own = truths[which == label]
        run = {"chains": 1, "draws": RIVALS * len(own), "thin": THIN, "rng": rng}
        post = bsc.fit_counts(counts.reshape(3, 3), prior=bsc.SpatialBeta(A, B, C), **run)
        ranks.extend((statistics(post.theta.reshape(RIVALS, -1, 3, 3)) < statistics(own)).sum(0))
    return min(
        stats.chisquare(np.bincount(column, minlength=RIVALS + 1)).pvalue
        for column in np.transpose(ranks)
    )


@short_run
@pytest.mark.parametrize(("n", "replicates"), [(3, 10_000), (40, 300)])
def test_the_block_sampler_is_calibrated(n, replicates):
    assert smallest_p_value(n, replicates) > FALSE_ALARM


@short_run
@pytest.mark.parametrize("schedule", ["tables", "both", "rectangles"])
def test_each_schedule_is_calibrated(schedule, monkeypatch):
    force_schedule(monkeypatch, schedule)
    assert smallest_p_value(3, 3000) > FALSE_ALARM


@short_run
def test_calibration_fails_without_the_jacobian(monkeypatch):
    balance = proposals.balance
    monkeypatch.setattr(proposals, "balance", lambda *given: (balance(*given)[0], 0.0))
    force_schedule(monkeypatch, "tables")
    assert smallest_p_value(3, 10_000) < FALSE_ALARM

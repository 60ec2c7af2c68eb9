# %%
"""The block sampler's schedules: what they keep, and how they meet extreme tables."""

from itertools import count

import numpy as np
import pytest

import bsc_lit as bsc
from bsc_lit.priors.spatial_beta import proposals, tables
from tests.helpers import assert_uniform_margins, force_schedule, normal_pair, short_run

COUNTS = np.array([[7, 3, 0], [2, 5, 3], [1, 2, 7]])


@short_run
@pytest.mark.parametrize("schedule", ["tables", "both", "rectangles"])
@pytest.mark.parametrize(("burn_in", "thin"), [(1, 1), (6, 7), (300, 33), (23, 64)])
def test_burn_in_and_thinning_pick_from_one_chain(schedule, burn_in, thin, monkeypatch):
    force_schedule(monkeypatch, schedule)
    monkeypatch.setattr(tables, "_longest_stream", lambda model: 9)
    run = {"chains": 1, "rng": 0}
    whole = bsc.fit_counts(COUNTS, burn_in=0, draws=burn_in + 8 * thin, **run).theta
    picked = bsc.fit_counts(COUNTS, burn_in=burn_in, thin=thin, draws=8, **run).theta
    np.testing.assert_array_equal(picked, whole[:, burn_in + thin - 1 :: thin])


@pytest.mark.parametrize("schedule", ["tables", "both"])
@pytest.mark.parametrize("failing", [0, 1, 3], ids=["the trial", "the first batch", "later"])
def test_rectangles_take_over_if_a_table_cannot_be_balanced(schedule, failing, monkeypatch):
    expected, balance, calls = bsc.fit_counts(COUNTS, rng=0).rho(), proposals.balance, count()

    def fail_once(*given):
        if next(calls) == failing:
            raise np.linalg.LinAlgError
        return balance(*given)

    if failing:
        force_schedule(monkeypatch, schedule)
    monkeypatch.setattr(tables, "_longest_stream", lambda model: 500)
    monkeypatch.setattr(proposals, "balance", fail_once)
    post = bsc.fit_counts(COUNTS, chains=1, draws=8000, rng=0)
    assert next(calls) > failing
    assert_uniform_margins(post.theta)
    assert abs(post.rho().mean() - expected.mean()) < 4 * expected.std() / np.sqrt(2000)


@pytest.mark.parametrize(("n", "correlation"), [(30, 0.0), (200, 0.6), (200, -0.9), (5000, 0.99)])
def test_ordinary_data_need_no_rectangles(n, correlation, monkeypatch):
    monkeypatch.setattr("bsc_lit.priors.spatial_beta.block.rectangle_steps", None)
    assert_uniform_margins(bsc.fit(*normal_pair(n, correlation), rng=0).theta)


@pytest.mark.parametrize("shape", [(3, 3, 3), (2, 2, 2, 2)])
def test_both_moves_agree_on_more_variables(shape, monkeypatch):
    counts, means = np.random.default_rng(0).poisson(2, shape), []
    for schedule in ("tables", "rectangles"):
        force_schedule(monkeypatch, schedule)
        theta = bsc.fit_counts(counts, prior=bsc.SpatialBeta(1, 1, 2), draws=5000, rng=0).theta
        assert_uniform_margins(theta, len(shape))
        means.append(theta.reshape(40, -1, counts.size).mean(axis=1))
    error = np.sqrt(np.var(means, axis=1, ddof=1).sum(axis=0) / 40)
    assert (np.ptp(np.mean(means, axis=1), axis=0) < 4.5 * error).all()


@short_run
@pytest.mark.parametrize("prior", [(0.1, 0.1, 2), (1e-9, 1e-9, 3), (1e9, 0.1, 2), (2, 1e11, 40)])
@pytest.mark.parametrize(
    "counts",
    [np.zeros((4, 4)), 1e11 * np.eye(5), 1e10 * COUNTS, np.pad([[1e6]], (0, 3)), np.ones((45, 45))],
    ids=["empty", "diagonal", "huge", "one cell", "fine"],
)
def test_extreme_tables_and_priors_give_copulas(counts, prior):
    run = {"chains": 1, "burn_in": 5, "draws": 30, "rng": 0}
    post = bsc.fit_counts(counts, prior=bsc.SpatialBeta(*prior), **run)
    assert_uniform_margins(post.theta)
    assert ((post.omega >= 0) & (post.omega <= 1)).all()

"""Answers on the data's own scale, under both priors, against a known bivariate law."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bsc_lit as bsc
from tests.helpers import QUICK, normal_pair, rough, short_run

N, CORRELATION = 20_000, 0.6
SPREAD = np.sqrt(1 - CORRELATION**2)
priors = pytest.mark.parametrize("prior", [bsc.SpatialBeta(), bsc.Smooth()], ids=repr)


@pytest.fixture(scope="module", params=[bsc.SpatialBeta(), bsc.Smooth()], ids=repr)
def post(request):
    """Of X = exp(Z1) and Y = 50 + 10 Z2, for a Normal pair Z."""
    z1, z2 = normal_pair(N, CORRELATION)
    return bsc.fit(np.exp(z1), 50 + 10 * z2, m=25, prior=request.param, draws=500, rng=0)


def assert_share(found, exact, n=N):
    """Within four standard errors of a plain count."""
    assert (np.abs(found - exact) < 4 * np.sqrt(exact * (1 - exact) / n)).all()


def known(post):
    """With the empirical margins taken as known, so that a marginal answer is a plain share."""
    return replace(post, reweighting=None)


def both_above(z1, z2):
    law = stats.multivariate_normal(cov=[[1, CORRELATION], [CORRELATION, 1]])
    return law.cdf(-np.stack(np.broadcast_arrays(z1, z2), axis=-1))


def test_exceedance(post):
    z1, z2 = np.array([[-1.0], [0.3], [1.5]]), np.array([-0.5, 1.2])
    draws = post.exceedance(np.exp(z1), 50 + 10 * z2)
    assert draws.shape == (4, 500, 3, 2)
    assert_share(draws.mean(axis=(0, 1)), both_above(z1, z2))


@rough
def test_exceedance_beyond_the_data(post):
    found = post.exceedance([-np.inf, 0, 1e9, np.nan], 0)[0, 0]
    np.testing.assert_allclose(found, [1, 1, 0, np.nan], atol=1e-9)
    assert post.exceedance([], 1).shape == (4, 500, 0)


def test_conditional_quantiles_both_ways(post):
    q, z = np.array([[0.1], [0.5], [0.8]]), stats.norm.ppf([0.22, 0.5, 0.86])  # mid-bin
    of_y = (post.conditional_quantile(q, x=np.exp(z)).mean(axis=(0, 1)) - 50) / 10
    of_x = np.log(post.conditional_quantile(q, y=50 + 10 * z).mean(axis=(0, 1)))
    for found in (of_y, of_x):
        assert_share(stats.norm.cdf(found, CORRELATION * z, SPREAD), q, n=N / 25)
    assert post.conditional_quantile(0.5, x=1).shape == (4, 500)
    assert post.conditional_quantile(0.5, x=[]).shape == (4, 500, 0)
    assert np.isnan(post.conditional_quantile(0.5, x=np.nan)).all()


def test_sample(post):
    x, y = post.sample(N, rng=1).T
    # The data and the new rows each bring the noise of N points.
    assert_share(np.mean((x > 2) & (y > 45)), both_above(np.log(2), -0.5), n=N / 2)
    assert np.array_equal(post.sample(3, rng=1), post.sample(3, rng=1))


@priors
def test_the_direction_of_a_conditional_quantile(prior):
    x, noise = np.random.default_rng(0).normal(size=(2, 3000))
    post = bsc.fit(x, x**2 + noise / 4, prior=prior, m=16, draws=500, rng=0)
    left, middle, right = post.conditional_quantile(0.5, x=[-1.3, 0, 1.3]).mean(axis=(0, 1))
    assert min(left, right) > middle + 1
    low, high = post.conditional_quantile([0.25, 0.75], y=2).mean(axis=(0, 1))
    assert low < -1 and high > 1


@rough
@short_run
@priors
def test_without_rows_the_scale_is_the_unit_interval(prior):
    post = bsc.fit_counts([[20, 10, 0], [0, 20, 10], [10, 0, 20]], prior=prior, **QUICK)
    one = bsc.Checkerboard.from_masses(post.masses[1, 3], post.edges)
    assert post.exceedance(0.2, 0.7)[1, 3] == pytest.approx(1 - 0.2 - 0.7 + one.cdf(0.2, 0.7))
    assert post.conditional_quantile(0.3, x=0.9)[1, 3] == pytest.approx(one.hinv1(0.9, 0.3))
    assert post.conditional_quantile(0.3, y=0.9)[1, 3] == pytest.approx(one.hinv2(0.3, 0.9))


@priors
@rough
def test_a_binary_column_conditions_on_its_whole_group(prior):
    x, y = normal_pair(4000)
    post = bsc.fit(x > 0, y, prior=prior, m=8, draws=500, rng=0)
    for group in (False, True):
        median = post.conditional_quantile(0.5, x=group).mean()
        assert_share(np.mean(y[(x > 0) == group] <= median), 0.5, n=2000)


@rough
@short_run
def test_categories_and_dates_come_back_as_themselves():
    grades = pd.Categorical(["low"] * 30 + ["high"] * 30, ["low", "high"], ordered=True)
    days = pd.date_range("2020-01-01", periods=60)
    post = bsc.fit(grades, days, m=2, **QUICK)
    assert (post.conditional_quantile(0.5, y=days[-1]) == "high").all()
    assert (post.conditional_quantile(0.5, x="high") >= days[30]).all()
    with pytest.raises(ValueError, match="not a category.*'low', 'high'"):
        post.exceedance("medium", days[0])


@rough
@short_run
def test_a_threshold_is_compared_in_the_columns_own_precision():
    x, y = normal_pair(200)
    levels = np.select([x < -0.5, x < 0.5], [0.1, 0.2], 0.3)
    post = bsc.fit(levels.astype(np.float32), y, **QUICK)
    found = known(post).exceedance([0.2, 1e300], -np.inf)[0, 0]
    np.testing.assert_allclose(found, [np.mean(x >= 0.5), 0], atol=1e-9)


@rough
@short_run
def test_dates_beyond_the_range_of_nanoseconds():
    y = normal_pair(50)[1]
    recent = bsc.fit(pd.date_range("2020", periods=50, unit="ns"), y, **QUICK)
    far = np.array(["1500-01-01", "2020-01-10", "9999-12-31"], "datetime64[D]")
    np.testing.assert_allclose(known(recent).exceedance(far, -np.inf)[0, 0], [1, 0.8, 0], atol=1e-9)
    centuries = bsc.fit(np.datetime64("1000") + 100 * np.arange(50), y, **QUICK)
    np.testing.assert_allclose(
        known(centuries).exceedance(np.datetime64("2020", "ns"), -np.inf), 0.78
    )


@rough
@short_run
def test_periods_and_durations_as_questions_and_answers():
    y = normal_pair(50)[1]
    months = bsc.fit(pd.period_range("2020", periods=50, freq="M"), y, **QUICK)
    np.testing.assert_allclose(known(months).exceedance(pd.Period("2020-10", "M"), -np.inf), 0.8)
    waits = bsc.fit(np.arange(50).astype("timedelta64[ns]"), y, **QUICK)
    assert np.isnat(waits.conditional_quantile(0.5, y=[0, np.nan])[0, 0]).tolist() == [False, True]

"""Answers on the data's scale carry the margins' uncertainty, for every kind of rows."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bsc_lit as bsc
from tests.helpers import QUICK, normal_pair, rough, short_run

pytestmark = short_run
N, DRAWS = 400, 600
X, Y = normal_pair(N, 0.4)
RUN = {"chains": 2, "draws": DRAWS // 2, "rng": 0}
GAPS, WEIGHTS = np.arange(N) % 3 == 0, np.resize([1.0, 4.0], N)
GRADES = np.digitize([X, Y], [-1, 0.5])

# How to fit each kind, and the mean and the effective number of rows of P(X > 0.5).
KINDS = {
    "spatial beta": (lambda: bsc.fit(X, Y, **RUN), np.mean(X > 0.5), N),
    "smooth": (lambda: bsc.fit(X, Y, prior=bsc.Smooth(), **RUN), np.mean(X > 0.5), N),
    "censored": (
        lambda: bsc.fit(bsc.Censored(np.minimum(X, 1), right=X > 1), Y, **RUN),
        np.mean(X > 0.5),
        N,
    ),
    "missing": (
        lambda: bsc.fit(np.where(GAPS, np.nan, X), Y, nan_policy="keep", **RUN),
        np.mean(X[~GAPS] > 0.5),
        np.sum(~GAPS),
    ),
    "weighted": (
        lambda: bsc.fit(X, Y, weights=WEIGHTS, **RUN),
        np.average(X > 0.5, weights=WEIGHTS),
        WEIGHTS.sum() ** 2 / np.sum(WEIGHTS**2),
    ),
    "clustered": (
        lambda: bsc.fit(*np.tile([X, Y], 3), clusters=np.tile(np.arange(N), 3), **RUN),
        np.mean(X > 0.5),
        N,
    ),
    "tabulated": (
        lambda: bsc.fit_table(pd.crosstab(GRADES[0] - 1, GRADES[1]), **RUN),
        np.mean(X > 0.5),
        N,
    ),
}


@pytest.fixture(scope="module", params=KINDS)
def case(request):
    fit, share, rows = KINDS[request.param]
    return fit(), share, np.sqrt(share * (1 - share) / rows)


def test_a_margin_is_as_uncertain_as_a_proportion(case):
    post, share, sd = case
    draws = post.exceedance(0.5, -np.inf)
    assert abs(draws.mean() - share) < 4 * sd / np.sqrt(DRAWS)
    assert abs(draws.std() / sd - 1) < 4 / np.sqrt(2 * DRAWS)


def test_cdf_and_exceedance_agree_in_every_draw(case):
    post, x, y = case[0], np.array([[-0.5], [0.5]]), np.array([0.1, 1])
    either = (
        post.exceedance(x, -np.inf + y) + post.exceedance(-np.inf + x, y) - post.exceedance(x, y)
    )
    np.testing.assert_allclose(post.cdf(x, y), 1 - either, atol=1e-6)


@rough
def test_the_same_draws_after_saving_pickling_and_swapping(case, tmp_path):
    post = case[0]
    post.save(tmp_path / "result")
    draws, quantiles = post.exceedance(0.5, 0), post.conditional_quantile(0.3, x=0)
    for again in (post, bsc.load(tmp_path / "result"), pickle.loads(pickle.dumps(post))):
        np.testing.assert_allclose(again.exceedance(0.5, [1, 0])[..., 1], draws, rtol=1e-12)
        assert (again.conditional_quantile(0.3, x=0) == quantiles).all()
    np.testing.assert_allclose(post.pair(1, 0).exceedance(0, 0.5), draws, rtol=1e-9)
    assert (post.pair(1, 0).conditional_quantile(0.3, y=0) == quantiles).all()


@rough
def test_a_statistic_uses_each_draws_own_margins(case):
    post = case[0]
    simulated = post.statistic(lambda rows: np.mean(rows[:, 1] > 0.5), n=512)
    assert np.std(simulated - post.exceedance(-np.inf, 0.5)) < 0.3 * simulated.std()


def test_a_quantile_inverts_the_cdf_in_every_draw():
    post = bsc.fit(X > 0.3, Y, prior=bsc.Smooth(), **QUICK)
    quantiles = post.conditional_quantile(0.7, x=False).ravel()
    given, each = post.cdf(False, np.inf).ravel(), np.arange(len(quantiles))
    below, at = (
        post.cdf(False, y).reshape(len(each), -1)[each, each] for y in (quantiles - 1e-9, quantiles)
    )
    assert (below < 0.7 * given).all() and (0.7 * given <= at).all()


def test_a_known_margin_is_certain_and_the_other_is_not():
    post = bsc.fit(X, Y, **QUICK)
    half = post.with_margins(stats.norm(), None)
    np.testing.assert_allclose(half.exceedance(0.5, -np.inf), stats.norm.sf(0.5))
    np.testing.assert_allclose(half.exceedance(-np.inf, 0.5), post.exceedance(-np.inf, 0.5))
    assert post.known_margins is None and half.with_margins(None, None).known_margins is None
    with pytest.raises(ValueError, match="'y' has its empirical margin"):
        half.pdf(0, 0)


def test_two_binary_columns():
    x, y = np.repeat([[0, 0], [0, 1], [1, 0], [1, 1]], [920, 30, 30, 20], axis=0).T
    draws = bsc.fit(x, y, prior=bsc.Smooth(), **RUN).exceedance(0, 0)
    exact = stats.beta(20, 980)
    assert abs(draws.mean() - exact.mean()) < 0.3 * exact.std()
    assert draws.std() == pytest.approx(exact.std(), rel=0.2)


@rough
def test_rows_given_a_category_or_a_date():
    grades = pd.cut(X, [-9, -0.5, 0.5, 9], labels=["low", "mid", "high"])
    days = pd.Timestamp("2020", tz="Asia/Tokyo") + pd.to_timedelta(Y.argsort().argsort(), "D")
    post = bsc.fit(grades, days, prior=bsc.Smooth(), **QUICK)
    rows = post.sample(4000, x="high", rng=0)
    assert set(rows[:, 0]) == {"high"} and set(rows[:, 1]) <= set(days)
    early, counted = np.mean(rows[:, 1] < days.mean()), np.mean(days[X > 0.5] < days.mean())
    assert abs(early - counted) < 2 * np.sqrt(counted * (1 - counted) / np.sum(X > 0.5))
    given = pd.Series([days[0], pd.NaT, days[1]])
    rows = post.sample(3, y=given)
    assert rows[:, 1].tolist() == [days[0], None, days[1]] and rows[1, 0] is None
    assert post.statistic(lambda rows: rows[:, 1].max(), n=4).shape == (2, 20)


def test_an_infinite_threshold_frees_a_column_of_any_kind():
    grades = pd.cut(X, [-9, 0.5, 9], labels=["low", "high"])
    days = np.datetime64("2020-01-01") + Y.argsort().argsort()
    post = bsc.fit(grades, days, prior=bsc.Smooth(), **QUICK)
    plain = bsc.fit(X > 0.5, Y, prior=bsc.Smooth(), **QUICK)
    np.testing.assert_allclose(post.exceedance("low", -np.inf), plain.exceedance(0, [-9])[..., 0])
    np.testing.assert_allclose(post.cdf(np.inf, days[:3]), plain.cdf(1, Y[:3]))

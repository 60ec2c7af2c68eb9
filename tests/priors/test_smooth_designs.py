"""Tables, censoring, weights and clusters are one mechanism. All data here are simulated."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bsc_lit as bsc
from bsc_lit.families import Clayton, Normal
from tests.helpers import assert_uniform_margins, normal_pair, rough

X, Y = normal_pair(300)
WEIGHTS = np.random.default_rng(1).uniform(0.5, 2, 300)


@pytest.fixture(scope="module")
def plain():
    return bsc.fit(X, Y, prior=bsc.Smooth(), rng=0)


def assert_alike(first, second):
    """Equal means and spreads, to 4.5 standard errors of 1,000 independent draws each."""
    assert abs(first.mean() - second.mean()) < 4.5 * first.std() * np.sqrt(2 / 1000)
    assert abs(np.log(first.std() / second.std())) < 4.5 * np.sqrt(1 / 1000)


def test_a_table_equals_its_rows():
    x, y = np.digitize(X, [-1, 0, 0.7]), np.digitize(Y, [-0.3, 1])
    run = {"prior": bsc.Smooth(), "rng": 0, "draws": 20}
    rows, table = bsc.fit(x, y, **run), bsc.fit_table(pd.crosstab(x, y), **run)
    np.testing.assert_allclose(table.rho(), rows.rho(), atol=1e-6)
    np.testing.assert_allclose(table.exceedance(1, 0), rows.exceedance(1, 0), atol=1e-6)
    assert table.counts.sum() == pytest.approx(300)


@pytest.mark.parametrize(
    "call",
    [
        {"x": bsc.Censored(X, right=np.zeros(300, bool))},
        {"nan_policy": "keep"},
        {"weights": np.full(300, 7.0)},
        {"clusters": np.arange(300)},
    ],
    ids=["nothing censored", "nothing missing", "equal weights", "clusters of one"],
)
def test_an_option_with_nothing_to_do_changes_nothing(call, plain):
    post = bsc.fit(**{"x": X, "y": Y, "rng": 1} | call)
    assert post.prior == bsc.Smooth()
    assert_alike(post.rho(), plain.rho())
    assert_alike(post.exceedance(0.5, 0.5), plain.exceedance(0.5, 0.5))


def test_rescaling_the_weights_changes_nothing():
    first, second = (bsc.fit(X, Y, weights=k * WEIGHTS, draws=10, rng=0) for k in (1, 1234.5))
    np.testing.assert_allclose(first.masses, second.masses, rtol=1e-9)


def test_clustered_copies_do_not_narrow_the_interval(plain):
    post = bsc.fit(np.tile(X, 3), np.tile(Y, 3), clusters=np.tile(np.arange(300), 3), rng=1)
    assert post.effective_rows < 300
    for ask in (lambda p: p.rho(), lambda p: p.exceedance(0.5, 0.5)):
        assert np.log(ask(post).std() / ask(plain).std()) > -4.5 * np.sqrt(1 / 1000)


def test_independent_lifetimes_with_one_end_of_follow_up_stay_independent():
    rng = np.random.default_rng(0)
    lives, end = rng.exponential(size=(2, 900)), rng.uniform(0, 2, 900)
    seen = np.minimum(lives, end)
    assert stats.spearmanr(*seen).statistic > 0.25
    post = bsc.fit(*(bsc.Censored(x, right=x == end) for x in seen), draws=100, rng=0)
    assert abs(post.rho().mean()) < 3.5 * post.rho().std() < 0.2 and post.log_bayes_factor() < 1


@rough
def test_everything_at_once_finds_the_truth():
    rng, truth = np.random.default_rng(0), Clayton(2)
    x, y = truth.sample(900, rng=rng).T
    top, bottom = rng.uniform(0.5, 1.5, 900), rng.uniform(-0.5, 0.4, 900)
    y[rng.random(900) < 0.1] = np.nan
    column = bsc.Censored(np.clip(x, bottom, top), right=x > top, left=x < bottom)
    design = {"weights": rng.uniform(1, 2, 900), "clusters": np.arange(900) // 5}
    post = bsc.fit(column, y, nan_policy="keep", draws=100, rng=0, **design)
    assert abs(post.rho().mean() - truth.rho()) < 3.5 * post.rho().std() < 0.15
    assert post.counts.sum() == pytest.approx(900)
    assert_uniform_margins(post.mean().theta)


@pytest.mark.parametrize("total", [1e3, 1e9, 1e12])
def test_a_table_of_any_total_keeps_its_shares_and_an_honest_rho(total):
    post = bsc.fit_table(np.array([[0.4, 0.1], [0.1, 0.4]]) * total, draws=50, rng=0)
    both = post.exceedance(0, 0)
    assert abs(both.mean() - 0.4) < both.std() / 2 < max(total**-0.5, 1e-3)
    assert post.rho().std() > 0.01  # two coins cannot show what happens inside their rectangles


@pytest.mark.parametrize(
    "call",
    [
        lambda prior: bsc.fit(bsc.Censored(X, right=X > 1), Y, prior=prior),
        lambda prior: bsc.fit(X, Y, nan_policy="keep", prior=prior),
        lambda prior: bsc.fit(X, Y, weights=WEIGHTS, prior=prior),
        lambda prior: bsc.fit(X, Y, clusters=np.arange(300) // 3, prior=prior),
        lambda prior: bsc.fit_table([[5, 1], [2, 7]], prior=prior),
        lambda prior: bsc.compare(X, Y, clusters=np.arange(300) // 3, priors=prior),
    ],
)
def test_the_papers_prior_is_refused_with_the_reason(call):
    with pytest.raises(ValueError, match=r"`priors?`.*only counts.*Smooth"):
        call(bsc.SpatialBeta())


def test_compare_keeps_each_cluster_in_one_fold(monkeypatch):
    sizes, draw = [], bsc.Smooth.draw

    def record(prior, data, *rest):
        sizes.append(set(np.bincount(data.clusters)))
        return draw(prior, data, *rest)

    monkeypatch.setattr(bsc.Smooth, "draw", record)
    table = bsc.compare(X, Y, clusters=np.arange(300) % 30, folds=3, draws=5, rng=0)
    assert sizes == [{10}] * 4 and table["log_score"][0] > 0.1


@rough
def test_cross_validation_scores_tied_rows_by_their_rectangles():
    x, y = Normal(0.9).sample(600, rng=0).T > 0.7
    table = bsc.compare(x, y, priors=bsc.Smooth(), folds=3, draws=20, rng=0)
    shares = stats.contingency.crosstab(x, y).count / 600
    information = stats.entropy(shares.ravel(), stats.contingency.expected_freq(shares).ravel())
    assert information - 10 / 600 < table["log_score"][0] < information + 2 / 600


@pytest.mark.parametrize("n", [30, 300])
def test_a_percentile_of_exactly_0_or_1_is_no_outlier(n):
    ranks = stats.rankdata([X[:n], Y[:n]], axis=1)
    assert ranks[0].argmax() != ranks[1].argmax()
    ends = np.select([ranks == 1, ranks == n], [0, 1], (ranks - 0.5) / n)
    exact, rounded = (
        bsc.fit(*u, margins="uniform", prior=bsc.Smooth(), rng=0).rho()
        for u in ((ranks - 0.5) / n, ends)
    )
    assert_alike(exact, rounded)

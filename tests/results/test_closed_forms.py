"""Every answer of a result whose draws are the true Normal copula, against its closed form."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bsc_lit as bsc
from bsc_lit.families import Normal
from tests.helpers import rough

CORRELATION, SPREAD = 0.6, 0.8
SCORES = np.linspace(-4, 4, 161)
EDGES = np.concatenate([[0], stats.norm.cdf(SCORES), [1]])
MIDDLES = np.array([-1.975, 0.025, 1.525])  # of bins, where a step function is closest
X, Y = stats.lognorm(1), stats.norm(50, 10)
PAIR = stats.multivariate_normal(cov=[[1, CORRELATION], [CORRELATION, 1]], abseps=1e-9)
GRID_ERROR = 2e-3  # a bin is 0.05 wide in normal scores, and the error is of its square


def of_tables(*tables, edges):
    d = np.ndim(tables[0])
    counts, names = np.zeros((4,) * d), tuple("abc"[:d])
    return bsc.Posterior(
        masses=np.array([tables]),
        edges=edges,
        counts=counts,
        prior=bsc.Smooth(),
        sampler="exact",
        names=names,
    )


@pytest.fixture(scope="module")
def copula():
    masses = Normal(CORRELATION).masses_between(EDGES).clip(0)
    return of_tables(masses, masses, edges=EDGES)


@pytest.fixture(scope="module")
def post(copula):
    return copula.with_margins(X, Y)


def both_below(z1, z2):
    return PAIR.cdf(np.stack(np.broadcast_arrays(z1, z2), axis=-1))


def assert_close(found, exact):
    np.testing.assert_allclose(found[0, 1], exact, rtol=GRID_ERROR, strict=True)


def test_cdf_and_exceedance(post):
    z1, z2 = np.array([[-2.03], [0.31], [2.52]]), np.array([-0.52, 2.21])
    assert_close(post.cdf(np.exp(z1), 50 + 10 * z2), both_below(z1, z2))
    assert_close(post.exceedance(np.exp(z1), 50 + 10 * z2), both_below(-z1, -z2))


def test_an_infinite_threshold_leaves_the_other_margin(post):
    np.testing.assert_allclose(post.cdf(2, np.inf), X.cdf(2))
    np.testing.assert_allclose(post.exceedance(-np.inf, 150), Y.sf(150), rtol=1e-6)
    assert not post.exceedance(np.inf, 50).any() and not post.cdf(-1, 50).any()


def test_chi_in_every_corner(post):
    z = stats.norm.ppf(0.01)
    assert_close(post.chi(0.99), both_below(z, z) / 0.01)
    assert_close(post.chi(0.01, tail="lower"), both_below(z, z) / 0.01)
    z = stats.norm.ppf(0.2)
    assert_close(post.chi(0.8, tail=("upper", "lower")), 1 - both_below(z, -z) / 0.2)


def test_pdf(post):
    z1, z2 = MIDDLES[:, None], MIDDLES[1:]
    exact = PAIR.pdf(np.stack(np.broadcast_arrays(z1, z2), axis=-1)) / (10 * np.exp(z1))
    # A cell's mean is off by 0.05^2 / 24 times the log density's squared slopes: at most 40 here.
    np.testing.assert_allclose(post.pdf(np.exp(z1), 50 + 10 * z2)[0, 0], exact, rtol=4.2e-3)
    np.testing.assert_equal(post.pdf([-1, np.nan], 50)[0, 0], [0, np.nan])


def test_pdf_with_a_discrete_margin(copula):
    mixed = copula.with_margins(stats.bernoulli(0.3), stats.norm())
    is_one = stats.norm.sf(stats.norm.ppf(0.7), CORRELATION * MIDDLES[1:], SPREAD)
    exact = stats.norm.pdf(MIDDLES[1:]) * [1 - is_one, is_one, 0 * is_one]
    assert_close(mixed.pdf([[0], [1], [0.5]], MIDDLES[1:]), exact)


def test_conditional_quantiles(post):
    q = np.array([[0.05], [0.5], [0.9]])
    exact = stats.norm.ppf(q, CORRELATION * MIDDLES, SPREAD)
    of_y = (post.conditional_quantile(q, x=np.exp(MIDDLES)) - 50) / 10
    of_x = np.log(post.conditional_quantile(q, y=50 + 10 * MIDDLES))
    np.testing.assert_allclose([of_y[0, 0], of_x[0, 0]], [exact, exact], atol=GRID_ERROR)


def test_a_discrete_value_is_given_as_its_whole_stretch(copula):
    median = copula.with_margins(stats.bernoulli(0.3), stats.norm()).conditional_quantile(0.5, x=0)
    assert both_below(stats.norm.ppf(0.7), median[0, 0]) == pytest.approx(0.35, rel=GRID_ERROR)


def test_rows_given_a_value(post):
    x, y = post.sample(20_000, x=np.exp(1.525), rng=0).T
    assert (x == np.exp(1.525)).all()
    assert stats.kstest(y, stats.norm(50 + 10 * CORRELATION * 1.525, 10 * SPREAD).cdf).pvalue > 1e-3

    given = pd.Series(np.resize(50 + 10 * MIDDLES, 30_000))
    x, y = post.sample(len(given), y=given, rng=0).T
    residual = np.log(x) - CORRELATION * (y - 50) / 10
    assert (y == given).all() and stats.kstest(residual, stats.norm(0, SPREAD).cdf).pvalue > 1e-3


def test_a_missing_given_value_gives_a_missing_row(post):
    assert np.isnan(post.sample(2, x=[1, np.nan])).tolist() == [[False, False], [True, True]]
    assert post.sample(0, y=50).shape == (0, 2)


def test_the_quantile_of_a_sum(copula):
    normal = copula.with_margins(stats.norm(), stats.norm(0, 2))
    found = normal.statistic(lambda rows: np.quantile(rows @ [1, 1], [0.5, 0.99]), n=2**16)
    sd = np.sqrt(5 + 4 * CORRELATION)
    random_error = sd * np.sqrt(0.99 * 0.01 / 2**16) / stats.norm.pdf(2.326)
    np.testing.assert_allclose(found, [[[0, 2.3263 * sd]] * 2], atol=2 * random_error)
    assert (found[0, 0] != found[0, 1]).all()  # the same table, but fresh points


def test_a_statistic_repeats_and_beats_random_points(copula):
    many = of_tables(*[copula.masses[0, 0]] * 30, edges=EDGES)
    found = many.statistic(lambda rows: rows.prod(axis=1).mean(), n=1000)
    assert found.std() < 0.2 * copula.sample(1000, rng=0).prod(axis=1).std() / np.sqrt(1000)
    assert (found == many.statistic(lambda rows: rows.prod(axis=1).mean(), n=1000)).all()
    assert (found != many.statistic(lambda rows: rows.prod(axis=1).mean(), n=1000, rng=1)).all()


@rough
def test_three_variables():
    masses = np.zeros((2, 2, 2))
    masses[0, 0, 1], masses[0, 1, 0], masses[1, 0, 0], masses[1, 1, 1] = 0.25, 0.25, 0.25, 0.25
    post = of_tables(masses, edges=np.arange(3) / 2).with_margins(*[stats.norm()] * 3)
    assert (post.exceedance(0, 0, 0), post.cdf(0, 0, 0)) == (0.25, 0)
    assert post.pdf(1, 1, 1) == pytest.approx(2 * stats.norm.pdf(1) ** 3)
    assert post.statistic(lambda rows: (rows.prod(axis=1) > 0).mean(), n=64) == 1
    assert post.pair(2, 0).cdf(1, np.inf) == pytest.approx(stats.norm.cdf(1))


@pytest.mark.skipif(not hasattr(stats, "Normal"), reason="needs SciPy's newer distributions")
def test_other_kinds_of_distribution(copula):
    class Own:
        cdf, ppf = staticmethod(X.cdf), staticmethod(X.ppf)

    post, plain = copula.with_margins(Own(), stats.Normal(mu=50, sigma=10)), (X, Y)
    for ask in (lambda p: p.exceedance(2, 60), lambda p: p.conditional_quantile(0.3, x=2)):
        np.testing.assert_allclose(ask(post), ask(copula.with_margins(*plain)))
    with pytest.raises(TypeError, match="neither `pdf` nor `pmf`"):
        post.pdf(2, 60)


def test_theta_is_derived_on_the_even_grid_and_left_out_of_pickles(post):
    before = len(pickle.dumps(post))
    np.testing.assert_allclose(
        post.theta[0, 0], Normal(CORRELATION).masses(4), atol=GRID_ERROR / 16
    )
    assert post.mean().m == 4 and not post.theta.flags.writeable
    again = pickle.loads(pickled := pickle.dumps(post))
    assert len(pickled) == before and (again.cdf(2, 60) == post.cdf(2, 60)).all()


@pytest.mark.parametrize(
    "ask, message",
    [
        (lambda p: p.with_margins(X), "2 entries"),
        (lambda p: p.with_margins(X, "norm"), "'b'.*lacks `cdf` or `ppf`"),
        (lambda p: p.with_margins(stats.norm, Y), "'a'.*no parameters"),
        (lambda p: p.with_margins(X, stats.norm(0, -1)), "'b'.*positive scale"),
        (lambda p: p.with_margins(X, stats.norm([0, 1])), "one number"),
        (lambda p: p.with_margins(X, PAIR), "of one variable"),
        (lambda p: p.cdf(1), "`cdf` needs 2 entries"),
        (lambda p: p.cdf(pd.Series([1, 2]), pd.Series([50, 60])[::-1]), "order"),
        (lambda p: p.pdf(pd.Series([1, 2]), pd.Series([50, 60])[::-1]), "order"),
        (lambda p: p.conditional_quantile(q := pd.Series([0.2, 0.4]), x=q[::-1]), "order"),
        (lambda p: p.sample(3, x=[1, 2]), "one for each row"),
        (lambda p: p.sample(3, x=1, y=50), "exactly one"),
        (lambda p: p.sample(3, x="1"), "`x` must be real"),
        (lambda p: p.statistic("mean"), "`function` must take"),
        (lambda p: p.statistic(np.mean, n=0), "`n`"),
        (lambda p: p.statistic(lambda rows: None), "returned None"),
        (lambda p: p.statistic(lambda rows: rows[rows[:, 1] > 60 * rows[0, 0]]), "same shape"),
        (lambda p: p.chi(99), "`q`"),
        (lambda p: p.chi(0.9, tail="top"), "`tail`"),
        (lambda p: p.families(), r"Smooth\(\)"),
        (lambda p: p.log_bayes_factor(), r"Smooth\(\)"),
    ],
)
def test_bad_questions(post, ask, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ask(post)

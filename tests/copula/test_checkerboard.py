"""`Checkerboard` treats points as a NumPy ufunc does, and cannot be changed."""

import copy
import itertools
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bsc_lit as bsc
from bsc_lit.families import Clayton

THETA = np.array([[2, 1, 0], [0, 2, 1], [1, 0, 2]]) / 9
COPULA = bsc.Checkerboard(THETA)
methods = pytest.mark.parametrize("name", ["pdf", "cdf", "hfunc1", "hfunc2", "hinv1", "hinv2"])


def test_values_worked_by_hand():
    assert COPULA.pdf(0.1, 0.5) == pytest.approx(1) and COPULA.logpdf(0.5, 0.1) == -np.inf
    assert COPULA.cdf([1 / 3, 2 / 3], [2 / 3, 1 / 3]) == pytest.approx([1 / 3, 2 / 9])
    assert COPULA.hfunc1(0.1, 0.5) == pytest.approx(5 / 6)
    assert COPULA.hfunc2(0.5, 0.1) == pytest.approx(2 / 3)


@methods
def test_shapes(name):
    method = getattr(COPULA, name)
    assert isinstance(method(0.2, 0.7), float)
    assert method([], []).shape == (0,) and method(np.empty((0, 4)), 0.5).shape == (0, 4)
    assert method(np.full((3, 1), 0.5), [0.1, 0.2]).shape == (3, 2)


@methods
def test_edges_are_finite_and_no_point_depends_on_another(name):
    method, edges = getattr(COPULA, name), np.array([0, 1e-320, 1 / 3, 2 / 3, 1 - 1e-16, 1])
    together = method(edges[:, None], np.append(edges, np.nan))
    assert np.isfinite(together[:, :-1]).all() and np.isnan(together[:, -1]).all()
    assert together[:, :-1].tolist() == [[method(u, v) for v in edges] for u in edges]


@methods
def test_a_million_points_on_a_fine_grid(name):
    """An array of points by cells would take 2 TB."""
    u, v = np.random.default_rng(0).random((2, 10**6))
    independent = {"pdf": 1, "cdf": u * v, "hfunc1": v, "hfunc2": u, "hinv1": v, "hinv2": u}
    values = getattr(bsc.Checkerboard(np.full((500, 500), 500.0**-2)), name)(u, v)
    assert np.abs(values - independent[name]).max() < 1e-9


def test_cells_are_closed_on_the_right():
    diagonal, edges = bsc.Checkerboard(np.eye(25) / 25), np.arange(1, 26) / 25
    assert (diagonal.pdf(edges, edges - 0.01) > 0).all() and diagonal.pdf(0, 0.01) > 0


def test_outside_the_square():
    assert COPULA.pdf([-0.1, 1.1, np.inf], 0.9).tolist() == [0, 0, 0]
    assert COPULA.cdf([-1, 2, np.inf], 0.3) == pytest.approx([0, 0.3, 0.3])
    assert np.isnan(COPULA.hinv1(0.5, 1.1))


def test_samples_follow_the_table():
    points = COPULA.sample(20_000, rng=0)
    seen = np.histogram2d(*points.T, bins=6, range=[(0, 1)] * 2)[0]
    expected = np.kron(THETA, np.ones((2, 2))) * 20_000 / 4
    assert not seen[expected == 0].any()
    assert stats.chisquare(seen[expected > 0], expected[expected > 0]).pvalue > 1e-4
    assert COPULA.sample(0).shape == (0, 2)


def test_it_cannot_be_changed():
    given = THETA.copy()
    copula = bsc.Checkerboard(given)
    given[:] = 0
    for version in (copula, copy.deepcopy(copula), pickle.loads(pickle.dumps(copula))):
        assert np.array_equal(version.theta, THETA) and not version.theta.flags.writeable
    with pytest.raises(AttributeError):
        copula.theta = given


@pytest.mark.parametrize("m", [2, 3, 8, 33])
def test_a_quantile_is_the_same_among_few_points_and_among_many(m):
    """Many points take a shortcut. Levels that a row reaches exactly are the hard case."""
    rng = np.random.default_rng(m)
    copula = bsc.Checkerboard(sum(np.eye(m)[rng.permutation(m)] for _ in range(4)) / (4 * m))
    u, p = rng.random(30_000), rng.integers(9, size=30_000) / 8
    p[::2] = rng.random(15_000)
    few = [copula.hinv1(u[i : i + 20], p[i : i + 20]) for i in range(0, 2000, 20)]
    assert np.array_equal(copula.hinv1(u, p)[:2000], np.concatenate(few))


def test_a_seed_gives_the_released_sample():
    released = [[0.12535386, 0.11040602], [0.85020237, 0.22493386]]
    np.testing.assert_allclose(COPULA.sample(30_000, rng=0)[[0, -1]], released, atol=1e-8)


@methods
def test_a_masked_point_gives_nan(name):
    method, masked = getattr(COPULA, name), np.ma.array([0.2, 0.7], mask=[False, True])
    for answer in (method(masked, 0.4), method(0.4, masked)):
        assert np.isnan(answer).tolist() == [False, True]
    assert np.isnan(COPULA.chi(masked)).tolist() == [False, True]


@pytest.mark.parametrize(
    "method",
    [COPULA.pdf, COPULA.logpdf, COPULA.cdf, COPULA.hfunc1, COPULA.hfunc2, COPULA.hinv1]
    + [COPULA.hinv2, Clayton(1).pdf, Clayton(1).cdf],
)
def test_labelled_points_are_not_paired_against_their_labels(method):
    u, v = pd.Series([0.1, 0.5, 0.9]), pd.Series([0.2, 0.8, 0.7])
    expected = method(u.to_numpy(), v.to_numpy())
    for first, second in itertools.product([u, u.to_xarray()], [v, v.to_xarray()]):
        assert np.array_equal(method(first, second), expected)
        with pytest.raises(ValueError, match="another order"):
            method(first, second[::-1])
    assert np.array_equal(method(u, v.set_axis(list("abc"))), expected)


@pytest.mark.parametrize("estimate", [bsc.mle, bsc.sample_copula])
def test_point_estimates_warn_of_labels_in_alphabetical_order(estimate):
    grades = ["fair", "good", "poor"]
    with pytest.warns(bsc.AccuracyWarning, match="alphabetical"):
        estimate(pd.DataFrame(9 * THETA, index=grades, columns=grades))

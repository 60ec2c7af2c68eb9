"""Properties that hold for every table. The tables are asymmetric, so swapped axes show."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import optimize

import bsc_lit as bsc
from tests.helpers import assert_uniform_margins, rough, short_run

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)
orders = st.integers(2, 7)
entries = st.one_of(st.just(0), st.integers(0, 5), st.integers(0, 500))
counts = orders.flatmap(lambda m: arrays(np.int64, (m, m), elements=entries, fill=st.nothing()))
unit = st.floats(0, 1, allow_subnormal=False)
points = arrays(np.float64, 6, elements=unit, fill=st.nothing())


@st.composite
def copulas(draw, floor=0.0):
    """A mixture of permutation tables: every checkerboard is one."""
    m = draw(orders)
    parts = draw(st.lists(st.tuples(st.permutations(range(m)), st.integers(1, 9)), min_size=1))
    theta = floor + sum(weight * np.eye(m)[order] for order, weight in parts)
    return bsc.Checkerboard(theta / theta.sum())


@short_run
@seeded
@given(counts, st.sampled_from(["block", "paper"]), st.sampled_from([0.01, 0.1, 3]), orders)
def test_every_draw_has_uniform_margins(table, sampler, a, c):
    prior = bsc.SpatialBeta(a, 0.1, c - 2)
    post = bsc.fit_counts(table, prior=prior, sampler=sampler, chains=1, draws=30, rng=0)
    assert_uniform_margins(post.theta)


def assert_optimal(r, theta):
    """By concavity no copula gains more than this first-order bound, an assignment problem."""
    gradient = np.divide(r, theta, out=np.zeros(r.shape), where=r > 0) / r.sum()
    best = gradient[optimize.linear_sum_assignment(gradient, maximize=True)].mean()
    assert best - 1 < 1e-8


@seeded
@given(counts.filter(np.any))
def test_the_mle_is_a_copula_that_no_other_beats(table):
    theta = bsc.mle(table).theta
    assert_uniform_margins(theta)
    assert_optimal(table, theta)


def test_the_mle_of_a_large_sparse_uneven_table():
    rng = np.random.default_rng(0)
    table = rng.poisson(rng.gamma(0.3, size=(32, 32)) * np.arange(32))
    theta = bsc.mle(table).theta
    assert_uniform_margins(theta)
    assert_optimal(table, theta)


@seeded
@given(copulas(), points, points)
def test_the_cdf_is_a_copula(copula, u, v):
    assert not copula.cdf(u, 0).any() and not copula.cdf(0, v).any()
    np.testing.assert_allclose([copula.cdf(u, 1), copula.cdf(1, v)], [u, v], atol=1e-14)
    grid = copula.cdf(np.sort(u)[:, None], np.sort(v))
    assert np.diff(np.diff(grid, axis=0), axis=1).min() > -1e-14


@seeded
@given(copulas(), points, points)
def test_the_cdf_adds_up_the_covered_share_of_each_cell(copula, u, v):
    across, up = (np.clip(copula.m * x[:, None] - np.arange(copula.m), 0, 1) for x in (u, v))
    np.testing.assert_allclose(copula.cdf(u[:, None], v), across @ copula.theta @ up.T, atol=1e-14)


@seeded
@given(copulas(), points, points)
def test_h_undoes_its_inverse(copula, given, p):
    np.testing.assert_allclose(copula.hfunc1(given, copula.hinv1(given, p)), p, atol=1e-12)
    np.testing.assert_allclose(copula.hfunc2(copula.hinv2(p, given), given), p, atol=1e-12)


@seeded
@given(copulas(floor=0.1), points, points)
def test_the_inverse_undoes_h_where_the_density_is_positive(copula, u, v):
    np.testing.assert_allclose(copula.hinv1(u, copula.hfunc1(u, v)), v, atol=1e-10)
    np.testing.assert_allclose(copula.hinv2(copula.hfunc2(u, v), v), u, atol=1e-10)


@seeded
@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 30)), max_size=60), orders)
@rough
def test_ranked_counts_keep_every_row_in_any_order(rows, m):
    rows = np.array([(0, 0), (4, 30), *rows])
    table, n = bsc.cell_counts(rows, m=m), len(rows)
    per_bin = np.bincount([-(-rank * m // n) - 1 for rank in range(1, n + 1)], minlength=m)
    np.testing.assert_allclose([table.sum(axis=0), table.sum(axis=1)], [per_bin] * 2, atol=1e-12)
    assert np.array_equal(table, bsc.cell_counts(rows[::-1], m=m))
    np.testing.assert_allclose(table.T, bsc.cell_counts(rows[:, ::-1], m=m), atol=1e-12)

"""A copula on an uneven grid answers as the same copula written on a finer, even one."""

import pickle

import numpy as np
import pytest
from scipy import stats

import bsc_lit as bsc
from bsc_lit.copula import dependence, formulas
from bsc_lit.copula.grid import even_edges, locate, regrid

PARTS = np.array([1, 5, 2, 4])  # each bin's width, in twelfths
EDGES = np.append(0, PARTS.cumsum()) / 12
TAILS = ["upper", "lower", ("upper", "lower"), ("lower", "upper")]
from_masses = bsc.Checkerboard.from_masses


def random_masses(edges, d=2, seed=0):
    p = np.diff(edges)
    masses = np.random.default_rng(seed).gamma(1, size=(len(p),) * d)
    for axis in list(range(d)) * 300:
        turned = masses.swapaxes(axis, -1)
        turned *= p / turned.sum(axis=tuple(range(d - 1)))
    return masses


def twins(d=2):
    masses = fine = random_masses(EDGES, d)
    for axis in range(d):
        fine = np.repeat(fine.swapaxes(axis, -1) / PARTS, PARTS, axis=-1).swapaxes(axis, -1)
    return from_masses(masses, EDGES, m=12), bsc.Checkerboard(fine)


UNEVEN, EVEN = twins()


@pytest.mark.parametrize("n", [30, 70_000])
@pytest.mark.parametrize("name", ["pdf", "logpdf", "cdf", "hfunc1", "hfunc2", "hinv1", "hinv2"])
def test_functions_of_a_point(name, n):
    points = np.random.default_rng(1).random((2, n))
    points[:, :25] = np.reshape(np.meshgrid(EDGES, EDGES), (2, -1))
    ours, fine = (getattr(copula, name)(*points) for copula in (UNEVEN, EVEN))
    np.testing.assert_allclose(ours, fine, atol=1e-12)


@pytest.mark.parametrize("name", dependence.MEASURES)
def test_measures_of_one_table_and_of_a_stack(name):
    assert getattr(UNEVEN, name)() == pytest.approx(getattr(EVEN, name)(), abs=1e-13)
    tables = [random_masses(EDGES, seed=seed) for seed in range(6)]
    together = dependence.MEASURES[name](np.reshape(tables, (2, 3, 4, 4)), EDGES)
    alone = [getattr(from_masses(table, EDGES), name)() for table in tables]
    np.testing.assert_allclose(together, np.reshape(alone, (2, 3)), atol=1e-14)


@pytest.mark.parametrize(
    "edges", [even_edges(25), even_edges(1024), np.r_[0, np.geomspace(1e-9, 1, 200)]], ids=len
)
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_the_shortcut_to_a_bin_is_exact(edges, dtype):
    u = np.r_[edges, np.arange(2**17) / 2**17, -1e30, -0.3, -0.0, 1.2].astype(dtype)
    u = np.stack([u, np.nextafter(u, dtype(-1)), np.nextafter(u, dtype(2))])
    assert np.array_equal(locate(u, edges), np.digitize(u, edges[1:-1], right=True))


def test_chi_in_each_corner():
    q, C = np.linspace(0.01, 0.99, 300).reshape(3, 100), EVEN.cdf
    expected = [
        (1 - 2 * q + C(q, q)) / (1 - q),
        C(q, q) / q,
        (1 - q - C(q, 1 - q)) / (1 - q),
        (q - C(q, 1 - q)) / q,
    ]
    for tail, values in zip(TAILS, expected, strict=True):
        np.testing.assert_allclose(UNEVEN.chi(q, tail=tail), values, atol=1e-12)
    assert isinstance(UNEVEN.chi(0.9), float) and UNEVEN.chi([]).shape == (0,)
    stack = np.stack([UNEVEN.masses.T, UNEVEN.masses])
    np.testing.assert_allclose(dependence.chi(stack, q, TAILS[2], EDGES)[1], expected[2])


@pytest.mark.parametrize("width", [2.0**-10, 2.0**-20, 2.0**-45])
def test_narrow_tails_keep_their_relative_accuracy(width):
    edges = np.array([0, 3e-5, 1e-3, 0.5, 1 - 1e-3, 1 - 3e-5, 1])
    independent = from_masses(np.outer(np.diff(edges), np.diff(edges)), edges)
    for tail, q in zip(TAILS, [1 - width, width] * 2, strict=True):
        assert independent.chi(q, tail=tail) / width == pytest.approx(1, rel=1e-12)
    assert independent.cdf(width, width) / width**2 == pytest.approx(1, rel=1e-12)
    assert independent.hfunc1(0.3, width) / width == pytest.approx(1, rel=1e-12)
    assert independent.hinv1(0.3, width) / width == pytest.approx(1, rel=1e-12)


@pytest.mark.parametrize("q", [0, 1, 99, -0.1, [0.5, np.inf]])
def test_chi_refuses_a_level_with_no_tail(q):
    with pytest.raises(ValueError, match="`q` must lie strictly between"):
        UNEVEN.chi(q)


@pytest.mark.parametrize("tail", ["both", None, ("upper",), ("upper", 1), ["lower"] * 3])
def test_chi_refuses_an_unknown_tail(tail):
    with pytest.raises(ValueError, match="`tail` must be"):
        UNEVEN.chi(0.9, tail=tail)


@pytest.mark.parametrize("d", [2, 3])
def test_theta_samples_and_pairs(d):
    uneven, even = twins(d)
    np.testing.assert_allclose(uneven.theta, even.theta, atol=1e-16)
    points = uneven.sample(200_000, rng=0)
    seen = np.histogramdd(points, bins=[even_edges(12)] * d)[0]
    assert stats.chisquare(seen.ravel(), 200_000 * even.theta.ravel()).pvalue > 1e-4
    for name in ("pdf", "cdf"):
        np.testing.assert_allclose(*(getattr(c, name)(*points[:999].T) for c in (uneven, even)))
    np.testing.assert_allclose(uneven.pair(-1, 0).theta, even.pair(-1, 0).theta)
    assert np.array_equal(uneven.pair(-1, 0).edges, EDGES)
    stack = np.stack([even.theta, even.theta])
    np.testing.assert_allclose(regrid(stack, even.edges, EDGES, d)[1], uneven.masses)


def test_the_coefficients_give_the_cdf():
    A, B, D = formulas.cdf_coefficients(UNEVEN.masses, EDGES)
    u, v = EDGES[1:, None] - 0.01, EDGES[1:] - 0.03
    np.testing.assert_allclose(A + B * u + D * v + EVEN.pdf(u, v) * u * v, EVEN.cdf(u, v))


def test_it_keeps_locked_copies_through_a_pickle():
    masses, edges = UNEVEN.masses.copy(), EDGES.copy()
    copula = from_masses(masses, edges, names=("a", "b"))
    masses[:], edges[:] = 0, 0
    for version in (copula, pickle.loads(pickle.dumps(copula))):
        assert version.rho() == UNEVEN.rho() and version.m == 4 and version.names == ("a", "b")
        assert not any(x.flags.writeable for x in (version.masses, version.edges, version.theta))
    assert "4 uneven bins" in repr(copula) and EVEN.masses is EVEN.theta


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        (EDGES[1:], "from 0 to 1"),
        (EDGES[::-1], "from 0 to 1"),
        (100 * EDGES, "percentiles"),
        ([0, 0.5, 1], "4 bins need 5"),
        ([EDGES, EDGES], "serves every axis"),
        (None, "serves every axis"),
        ([0, 0.5, 0.5, 0.7, 1], "rise strictly"),
        ([0, 0.2, np.nan, 0.7, 1], "rise strictly"),
        ([0, 0.1, 0.5, 0.7, 1], "width of its bin"),
    ],
)
def test_bad_edges_are_refused(edges, message):
    with pytest.raises(ValueError, match=message):
        from_masses(UNEVEN.masses, edges)


@pytest.mark.parametrize(("mass", "width"), [(2e-8, 1e-8), (0, 1e-14)])
def test_a_narrow_bin_is_held_to_its_own_width(mass, width):
    with pytest.raises(ValueError, match="`masses` is not a copula"):
        from_masses([[mass, 0], [0, 1 - mass]], [0, width, 1])

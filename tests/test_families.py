"""The test copulas against SciPy, closed forms and their own samples."""

import numpy as np
import pytest
from scipy import stats

from bsc_lit.families import AMH, PAPER_COPULAS, Clayton, Gumbel, Normal, Product

STRONG = (Normal(0.9), Normal(-0.9), Clayton(3), Clayton(-0.6), Gumbel(4), AMH(-1))
every_copula = pytest.mark.parametrize("copula", PAPER_COPULAS + STRONG, ids=str)


def test_rho_of_the_papers_copulas():
    expected = [0, 0.3368, -0.2599, 0.4784, -0.1489, 0.2896, -0.4826, 0.4826]
    assert [copula.rho() for copula in PAPER_COPULAS] == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize("alpha", [-0.9, -0.5, 0.5, 0.99])
def test_normal_matches_scipy(alpha):
    grid = np.array([0.01, 0.3, 0.5, 0.8, 0.999])  # 0.5 is a special case of Owen's formula
    u, v = np.meshgrid(grid, grid)
    scores = stats.norm.ppf(np.dstack([u, v]))
    joint = stats.multivariate_normal(cov=[[1, alpha], [alpha, 1]])
    assert Normal(alpha).cdf(u, v) == pytest.approx(joint.cdf(scores), abs=1e-5)
    density = joint.pdf(scores) / stats.norm.pdf(scores).prod(axis=-1)
    assert Normal(alpha).pdf(u, v) == pytest.approx(density)
    assert Normal(alpha).rho() == pytest.approx(6 / np.pi * np.arcsin(alpha / 2), abs=1e-7)


@every_copula
def test_density_is_the_mixed_derivative_of_the_cdf(copula):
    u, v = np.random.default_rng(0).uniform(0.35, 0.9, size=(2, 100))
    cdf, h = copula.cdf, 1e-4
    box = cdf(u + h, v + h) - cdf(u + h, v - h) - cdf(u - h, v + h) + cdf(u - h, v - h)
    assert box / (2 * h) ** 2 == pytest.approx(copula.pdf(u, v), rel=1e-4, abs=1e-7)


@every_copula
def test_samples_follow_the_cdf(copula):
    n, grid = 50_000, np.linspace(0.1, 1, 10)
    u, v = copula.sample(n, rng=0).T
    observed = (u <= grid[:, None]).astype(float) @ (v <= grid[:, None]).T / n
    expected = copula.cdf(grid[:, None], grid)
    assert np.all(
        np.abs(observed - expected) <= 4.5 * np.sqrt(expected * (1 - expected) / n) + 1 / n
    )


@every_copula
def test_masses_have_uniform_margins(copula):
    masses = copula.masses(64)
    assert masses.min() >= 0
    assert masses.sum(axis=0) == pytest.approx(1 / 64)
    assert masses.sum(axis=1) == pytest.approx(1 / 64)


@every_copula
def test_edges_outside_and_nan(copula):
    u = [-1, 0, 1, 2, np.nan]
    np.testing.assert_array_equal(copula.cdf(u, 0.3), [0, 0, 0.3, 0.3, np.nan])
    np.testing.assert_array_equal(copula.pdf(u, 0.3), [0, 0, 0, 0, np.nan])


@pytest.mark.parametrize("copula", [Gumbel(300), Clayton(300)], ids=str)
def test_extreme_dependence_does_not_overflow(copula):
    assert copula.cdf(1e-9, 0.5) == pytest.approx(1e-9)
    assert copula.rho() > 0.999


@pytest.mark.parametrize(
    "family, alpha",
    [(Gumbel, 1), (Gumbel, np.inf), (Clayton, 0), (Clayton, -1), (AMH, 1), (Normal, np.nan)],
)
def test_a_parameter_out_of_range_is_named(family, alpha):
    with pytest.raises(ValueError, match="`alpha` must be"):
        family(alpha)


def test_text_is_not_a_parameter():
    with pytest.raises(TypeError, match="`alpha` must be a number"):
        Normal("0.5")


def test_a_seed_repeats_the_sample():
    assert np.array_equal(Product().sample(5, rng=3), Product().sample(5, rng=3))

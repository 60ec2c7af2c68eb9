"""The sup norm and the log score, against routes that share no code with them."""

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from bsc_lit.families import Clayton, Gumbel, Normal, Product
from bsc_lit.scores import log_score, sup_norm


@pytest.mark.parametrize("truth", [Clayton(-0.9), Gumbel(50), Normal(0.5)], ids=str)
@pytest.mark.parametrize("m", [3, 7])
@pytest.mark.parametrize("tolerance", [0.2, 0.01, 0.001])
def test_no_point_beats_the_sup_norm_by_more_than_the_tolerance(truth, m, tolerance):
    rng = np.random.default_rng(m)
    theta = 0.9 * truth.masses(m) + 0.1 * rng.dirichlet(np.ones(m * m)).reshape(m, m)
    edges = np.linspace(0, 1, m + 1)
    estimate = RegularGridInterpolator((edges, edges), np.pad(theta, (1, 0)).cumsum(0).cumsum(1))
    grid = np.linspace(0, 1, 211)
    points = np.dstack(np.meshgrid(grid, grid)).reshape(-1, 2)
    largest = np.abs(truth.cdf(*points.T) - estimate(points)).max()
    assert largest - tolerance <= sup_norm(truth, theta, tolerance=tolerance) <= largest + 1 / 420


def test_the_supremum_is_found_inside_a_cell():
    # At the centre of a diagonal cell the truth has passed half its mass, the table a quarter.
    assert sup_norm(Gumbel(1e6), np.eye(5) / 5) == pytest.approx(1 / 20, abs=1e-6)


def test_log_score_by_hand():
    expected = (2 / 3) * np.log(1.6) + (1 / 3) * np.log(0.4)
    assert log_score(Clayton(1), [[0.4, 0.1], [0.1, 0.4]]) == pytest.approx(expected)


@pytest.mark.parametrize("score", [sup_norm, log_score])
def test_an_uneven_grid_scores_as_its_even_refinement(score):
    masses, edges = np.array([[3, 1], [1, 11]]) / 16, [0, 0.25, 1]
    parts = np.array([[1, 0], [0, 1 / 3], [0, 1 / 3], [0, 1 / 3]])
    refined = score(Clayton(1), parts @ masses @ parts.T)
    assert score(Clayton(1), masses, edges=edges) == pytest.approx(refined)
    with pytest.raises(ValueError, match="`edges` has 4 entries"):
        score(Clayton(1), masses, edges=[0, 0.2, 0.5, 1])


def test_an_empty_cell_is_fatal_only_if_the_truth_reaches_it():
    theta = Clayton(-0.9).masses(5)
    assert theta[0, 0] == 0
    assert 0 < log_score(Clayton(-0.9), theta) < np.inf
    assert log_score(Product(), theta) == -np.inf


@pytest.mark.parametrize("score", [sup_norm, log_score])
def test_counts_are_not_mistaken_for_masses(score):
    with pytest.raises(ValueError, match="`theta` must be one .* sums to 1"):
        score(Product(), [[3, 1], [1, 3]])


@pytest.mark.parametrize("tolerance", [0, 1e-9])
def test_a_tolerance_out_of_reach_is_refused(tolerance):
    with pytest.raises(ValueError, match="`tolerance`"):
        sup_norm(Product(), np.eye(2) / 2, tolerance=tolerance)

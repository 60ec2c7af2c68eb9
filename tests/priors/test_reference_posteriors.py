"""Both samplers against posteriors that were computed apart from this project."""

import numpy as np
import pytest
from scipy import stats

import bsc_lit as bsc
from tests.helpers import assert_uniform_margins, fit_case, reference, short_run, worst_over_cells


def named(name):
    return [pytest.param(case, id=case["name"]) for case in reference(name)]


@pytest.mark.parametrize("case", reference("exact_posteriors"))
@pytest.mark.parametrize(
    ("sampler", "slack", "thin"),
    # The paper's never settles the logarithm of an empty cell, though it does settle the means.
    [("block", 1, 2), pytest.param("paper", 2, 50, marks=short_run)],
)
def test_exact_posteriors(case, sampler, slack, thin):
    post = fit_case(case, sampler=sampler, draws=20_000, thin=thin, rng=0)
    assert np.abs(post.mean().theta - case["theta_mean"]).max() < 0.002 * slack
    assert abs(post.rho().mean() - case["rho_mean"]) < 0.005 * slack
    assert abs(post.rho().std() - case["rho_sd"]) < 0.005 * slack
    assert abs(post.omega.mean() - case["omega_mean"]) < 0.02 * slack


def check_long_run(case, least_ess):
    post = fit_case(case, draws=4500, rng=0)
    assert abs(post.rho().mean() - case["rho_mean"]) < 0.08 * case["rho_sd"]
    r_hat, ess = worst_over_cells(post.theta)
    assert r_hat <= 1.01 and ess >= least_ess
    assert_uniform_margins(post.theta)


@pytest.mark.parametrize("case", named("hard_tables"))
def test_hard_tables(case):
    check_long_run(case, 5000)


@pytest.mark.parametrize("case", named("awkward_tables"))
def test_awkward_tables(case):
    check_long_run(case, 1000)


@pytest.mark.parametrize("case", named("hard_tables"))
def test_the_defaults_converge_on_hard_tables(case):
    r_hat, ess = worst_over_cells(fit_case(case, rng=0).theta)
    assert r_hat <= 1.01 and ess >= 1000


@pytest.mark.parametrize(
    ("n", "m", "shape"), [(150, 5, "ring"), (400, 7, "parabola"), (2000, 13, "heavy tails")]
)
def test_the_defaults_converge_on_other_tables(n, m, shape):
    rng = np.random.default_rng(0)
    x, noise = rng.normal(size=(2, n))
    columns = {
        "ring": (np.cos(9 * x) + noise / 4, np.sin(9 * x) + rng.normal(size=n) / 4),
        "parabola": (x, x**2 + noise / 2),
        "heavy tails": stats.multivariate_t(shape=[[1, -0.8], [-0.8, 1]], df=2).rvs(n, rng).T,
    }[shape]
    r_hat, ess = worst_over_cells(bsc.fit(*columns, m=m, rng=0).theta)
    assert r_hat <= 1.01 and ess >= 1000

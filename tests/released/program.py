"""A user's calls whose answers involve no random draw. All the data are made up."""

from itertools import product

import numpy as np
import pandas as pd

import bsc_lit as bsc
from bsc_lit import beta_process, conditionals, dependence, families, formulas, likelihood, scores
from bsc_lit.datasets import derive_table

THETA = np.array([[2, 1, 0], [0, 2, 1], [1, 0, 2]]) / 9
POSITIVE = (THETA + 1 / 9) / 2
R = np.array([[5.0, 2, 1], [1, 4, 3], [2, 2, 4]])
C, ETA = np.array([[2, 1], [3, 2]]), np.array([[1, 0], [2, 2]])
U, V = np.array([0.2, 0.55, 0.9]), np.array([0.7, 0.1, 0.8])


def both_ways(function, **arguments):
    """Call by keyword and by position, which must agree."""
    answer = function(**arguments)
    np.testing.assert_equal(function(*arguments.values()), answer)
    return answer


def point_estimates():
    x, y = [3, 1, 4, 1, 5, 9, 2, 6, np.nan], [2, 7, 1, 8, 2, 8, 1, 8, 3]
    funds = bsc.datasets.consar(es=None)
    prior = bsc.SpatialBeta(a=0.5, b=2, c=1)
    return {
        "cell_counts": bsc.cell_counts(x, y, m=3, nan_policy="omit"),
        "cell_counts of a table": bsc.cell_counts(np.column_stack([U, V]), m=2),
        "cell_counts by keyword": bsc.cell_counts(
            x=U, y=V, m=2, margins="uniform", nan_policy="raise"
        ),
        "mle": bsc.mle(counts=R + np.diag([3, 0, 1])).theta,
        "sample_copula": bsc.sample_copula(counts=R).theta,
        "correlation": both_ways(prior.correlation, m=4, cell=(0, 1), other=(1, 1)),
        "consar": funds[["irn_rank", "tracking_error", "volatility"]].iloc[::20],
        "consar's columns": funds.columns,
    }


def taught_formulas():
    answers = {
        "density": formulas.density(THETA, U, V),
        "margins": both_ways(formulas.margins, table=R + np.diag([3, 0, 1])),
        "complete": both_ways(formulas.complete, free=THETA[:-1, :-1]),
        "cdf_coefficients": both_ways(formulas.cdf_coefficients, theta=THETA),
        "cdf": formulas.cdf(np.stack([THETA, POSITIVE]), U, V),
        "MEASURES": [dependence.MEASURES[name](THETA) for name in ("rho", "tau", "beta", "xi")],
        "log_likelihood": both_ways(likelihood.log_likelihood, theta=POSITIVE, r=R),
        "maximise": both_ways(likelihood.maximise, weights=R, cost=THETA),
        "maximise without a cost": likelihood.maximise(R),
        "mle": likelihood.mle(R).theta,
        "sample_copula": likelihood.sample_copula(R).theta,
    }
    for name in ("rho", "tau", "beta", "xi", "mutual_information"):
        answers[name] = both_ways(getattr(dependence, name), theta=np.stack([THETA, POSITIVE]))
    return answers


def taught_prior():
    shapes = {"a": 0.5, "b": 2.0, "c": C}
    alpha, beta = both_ways(conditionals.beta_parameters, **shapes, eta=ETA)
    cell = {"j": 0, "k": 1, "theta": POSITIVE}
    return {
        "neighbourhood_sums": both_ways(beta_process.neighbourhood_sums, table=C),
        "neighbourhood": both_ways(beta_process.neighbourhood, side=3, cell=(0, 1)),
        "correlation": both_ways(beta_process.correlation, **shapes, cell=(0, 0), other=(1, 1)),
        "theta_support": both_ways(conditionals.theta_support, theta=POSITIVE, j=0, k=1),
        "beta_parameters": (alpha, beta),
        "theta_log_conditional": both_ways(
            conditionals.theta_log_conditional, value=0.12, **cell, r=R, alpha=alpha, beta=beta
        ),
        "eta_conditional": both_ways(
            conditionals.eta_conditional, **cell, eta=ETA, omega=0.3, **shapes
        ),
        "omega_conditional": both_ways(conditionals.omega_conditional, **shapes, eta=ETA),
    }


def taught_families():
    built = [
        families.Product(),
        families.Gumbel(alpha=1.5),
        families.Clayton(alpha=2),
        families.AMH(alpha=0.4),
        families.Normal(alpha=-0.3),
    ]
    answers = {"PAPER_COPULAS": [repr(truth) for truth in families.PAPER_COPULAS]}
    for truth in built:
        answers[f"{truth!r} at points"] = truth.cdf(U, V), truth.pdf(U, V)
        answers[f"{truth!r} rho"] = truth.rho()
        answers[f"{truth!r} masses"] = both_ways(truth.masses, m=3)
    return answers | {"log_score": both_ways(scores.log_score, truth=built[2], theta=POSITIVE)}


def derived_table():
    funds = product(["Azteca", "SURA", "Coppel"], ["SB Final", "SB Inicial"], range(1, 13))
    irn = pd.DataFrame(
        (afore, siefore, pd.Timestamp(2021, month, 1), np.sin(row**2))
        for row, (afore, siefore, month) in enumerate(funds)
    ).set_axis(["afore", "siefore", "date", "irn"], axis=1)
    table = derive_table(irn=irn)
    return {"columns": table.columns, "funds": table.iloc[:, :2], "measures": table.iloc[:, 2:]}


PARTS = [point_estimates, taught_formulas, taught_prior, taught_families, derived_table]

"""A user's program, written against 24999ec. Fresh draws may differ; their meaning may not."""

import importlib
from concurrent.futures import ThreadPoolExecutor

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import bsc_lit as bsc
from bsc_lit.beta_process import draw_process
from bsc_lit.families import Clayton, Family, Normal, Product
from bsc_lit.scores import sup_norm
from bsc_lit.study import run_study
from tests.released import program
from tests.released.program import POSITIVE, R, both_ways
from tests.released.questions import MEASURES, ask_checkerboard, assert_as_recorded

X, NOISE = np.random.default_rng(0).normal(size=(2, 120))
Y = X + NOISE
RUN = {"chains": 2, "draws": 30, "rng": 1, "max_memory": 1e9, "progress": False}
CHAIN = {"burn_in": 50, "thin": 2}
NAMES = {
    "": "Checkerboard ConvergenceWarning Posterior Smooth SpatialBeta cell_counts compare datasets "
    "fit fit_counts load mle sample_copula",
    ".formulas": "density margins complete cdf_coefficients cdf",
    ".dependence": "MEASURES rho tau beta xi mutual_information",
    ".beta_process": "neighbourhood_sums neighbourhood draw_process correlation",
    ".conditionals": "theta_support beta_parameters theta_log_conditional eta_conditional "
    "omega_conditional",
    ".likelihood": "log_likelihood maximise mle sample_copula",
    ".scores": "sup_norm log_score",
    ".families": "PAPER_COPULAS Family Product Gumbel Clayton AMH Normal",
    ".study": "run_study",
    ".datasets": "consar read_consar",
}


@pytest.mark.parametrize("path", NAMES)
def test_a_star_import_gives_the_released_names(path):
    module = importlib.import_module(f"bsc_lit{path}")
    for name in NAMES[path].split():
        assert name in module.__all__ and hasattr(module, name)


@pytest.mark.parametrize("part", program.PARTS)
def test_answers_without_draws_are_unchanged(part):
    assert_as_recorded(part.__name__, part())


@pytest.mark.parametrize("prior", [None, bsc.SpatialBeta(0.1, 0.1, 1), bsc.Smooth()], ids=repr)
def test_fitting_and_reading_a_result(prior, tmp_path):
    post = bsc.fit(X, Y, m=4, prior=prior, **RUN)
    again = bsc.fit(x=X, y=Y, m=4, prior=prior, margins="rank", nan_policy="raise", **RUN)
    np.testing.assert_array_equal(again.theta, post.theta)
    assert isinstance(post, bsc.Posterior) and (post.names, post.n_omitted) == (("x", "y"), 0)
    assert post.theta.shape == (2, 30, 4, 4)
    np.testing.assert_allclose(post.theta.sum(axis=-1), 1 / 4, rtol=1e-6)
    np.testing.assert_allclose(post.counts, bsc.cell_counts(X, Y, m=4))
    assert post.mean().theta.shape == (4, 4) and post.mean().m == 4

    assert all(getattr(post, name)().shape == (2, 30) for name in MEASURES)
    low, high = both_ways(post.interval, measure="rho", level=0.9)
    assert 0 < low < post.mean().rho() < high < 1 and post.interval()[0] <= low
    assert post.exceedance(0, [0, 1]).shape == (2, 30, 2)
    assert post.conditional_quantile(0.5, x=-1).mean() < post.conditional_quantile(0.5, x=1).mean()
    assert post.conditional_quantile(q=[0.1, 0.9], y=0).shape == (2, 30, 2)
    assert set(post.sample(5, rng=0)[:, 0]) <= set(X) and post.sample(n=5).shape == (5, 2)
    np.testing.assert_allclose(post.pair(i="y", j=0).theta, post.theta.swapaxes(2, 3))

    summary = post.summary()
    assert {"mean", "sd", "low", "high", "mcse", "ess", "r_hat", "sample"} <= set(summary)
    assert set(MEASURES) <= set(summary.index) and isinstance(summary.attrs["notes"], list)
    assert {"theta", *MEASURES} <= set(post.to_arviz().posterior)
    post.save(path=tmp_path / "result.bsc")
    np.testing.assert_array_equal(bsc.load(path=str(tmp_path / "result.bsc")).theta, post.theta)

    if prior == bsc.Smooth():
        assert post.omega is None and post.prior == prior
    else:
        assert post.omega.shape == (2, 30) and isinstance(post.prior, bsc.SpatialBeta)
        assert post.lpml(per_observation=True) == pytest.approx(post.lpml() / len(X))
        assert "worst cell" in summary.index


@pytest.mark.parametrize("prior", [bsc.SpatialBeta(), bsc.Smooth()], ids=repr)
def test_plots(prior):
    post = bsc.fit_counts(R, prior=prior, **RUN)
    for kind in ("density", "sd", "rho"):
        ax = plt.subplots()[1]
        assert post.plot(kind, ax=ax) is ax and ax.has_data()
    assert post.plot(kind="cdf").has_data() and post.mean().plot(kind="cdf").has_data()
    assert post.mean().plot("density", ax=None).has_data()
    assert all(ax.has_data() for ax in np.ravel(post.plot_trace(ax=None)))


def test_default_grids_and_run_lengths():
    assert bsc.fit(X, Y, rng=0).theta.shape == (4, 2000, 5, 5)
    assert bsc.fit(X, Y, prior=bsc.Smooth(), rng=0).theta.shape == (4, 250, 64, 64)


@pytest.mark.parametrize("sampler", ["block", "paper"])
def test_samplers(sampler):
    with pytest.warns(bsc.ConvergenceWarning):
        post = bsc.fit_counts(counts=R, prior=None, sampler=sampler, **RUN, **CHAIN)
    assert post.theta.shape == (2, 30, 3, 3) and post.names == ("u", "v")
    post = bsc.fit(X % 1, Y % 1, m=2, margins="uniform", sampler=sampler, **RUN, **CHAIN)
    assert post.theta.shape == (2, 30, 2, 2)


def test_three_variables_with_a_missing_value():
    frame = pd.DataFrame({"a": X, "b": Y, "c": np.append(NOISE[1:], np.nan)})
    post = bsc.fit(frame, m=2, nan_policy="omit", **RUN)
    assert (post.theta.shape, post.n_omitted) == ((2, 30, 2, 2, 2), 1)
    assert post.exceedance(0, 0, 0).shape == post.pair("a", "c").rho().shape == (2, 30)
    assert "rho(a, b)" in post.summary().index and post.plot() is not None


def test_compare():
    priors = [bsc.SpatialBeta(a=0.1, b=0.1, c=1), bsc.Smooth()]
    table = bsc.compare(x=X, y=Y, m=4, priors=priors, folds=2, margins="rank", **RUN)
    assert {"m", "prior", "rho", "rho_low", "rho_high", "lpml", "log_score"} <= set(table)
    assert table["prior"].tolist() == priors and (table["log_score"] > 0).all()
    assert bsc.compare(X, Y, m=(2, 3), nan_policy="omit", **RUN).shape[0] == 6


def test_checkerboard():
    board = bsc.Checkerboard(theta=POSITIVE, names=("loss", "expense"))
    assert_as_recorded("checkerboard", ask_checkerboard(board))
    assert board.pair(i="expense", j="loss").names == ("expense", "loss")
    assert board.sample(n=3, rng=0).shape == bsc.Checkerboard(POSITIVE).sample(3).shape == (3, 2)


def test_the_pension_funds_with_made_up_figures(tmp_path):
    rows = bsc.datasets.consar()[["afore", "siefore"]]
    rows = rows.assign(fecha="01/12/2021", error_seguimiento=np.arange(100) / 8)
    rows.to_csv(path := tmp_path / "made_up.csv", index=False)
    options = {"sheet": None, "encoding": "utf-8", "dayfirst": True, "decimal": "."}
    table = bsc.datasets.read_consar(path=path, **options)
    assert set(table["date"]) == {pd.Timestamp(2021, 12, 1)}
    np.testing.assert_array_equal(bsc.datasets.consar(es=table)["es"], rows["error_seguimiento"])


def test_simulating_and_scoring():
    shapes = {"a": 1.0, "b": 1.0, "c": program.C, "size": 5}
    draws = draw_process(**shapes, rng=np.random.default_rng(0))
    np.testing.assert_equal(draw_process(*shapes.values(), np.random.default_rng(0)), draws)
    assert draws.shape == (5, 2, 2)
    assert isinstance(Normal(0.5), Family) and Normal(0.5).sample(n=4, rng=0).shape == (4, 2)
    # The diagonal table has C(1/2, 1/2) = 1/2, where independence has 1/4.
    gap = sup_norm(truth=Product(), theta=np.eye(2) / 2, tolerance=1e-3)
    assert gap == sup_norm(Product(), np.eye(2) / 2) == pytest.approx(0.25, abs=1e-3)


def test_a_study():
    design = {"n": 40, "samples": 2, "m": [2, 3], "margins": ["rank"], "tolerance": 0.01}
    design |= {"priors": [bsc.SpatialBeta(c=0)], "rng": 0, "chains": 2, "draws": 30}
    table = run_study(Clayton(1), **design)
    with ThreadPoolExecutor(1) as executor:
        again = run_study(copulas=[Clayton(1)], executor=executor, **design)
    pd.testing.assert_frame_equal(again, table)
    columns = (
        "copula sample margins m prior rho rho_low rho_high ess lpml sup_norm log_score "
        "sample_sup_norm sample_log_score rho_true"
    )
    assert len(table) == 4 and set(columns.split()) <= set(table)

"""The hand-over to ArviZ. These tests run under its versions 0 and 1 alike."""

import warnings

import matplotlib.pyplot as plt
import numpy as np
import pytest

import bsc_lit as bsc
from bsc_lit.likelihood import log_likelihood
from tests.helpers import QUICK, normal_pair, short_run

with warnings.catch_warnings():
    warnings.simplefilter("ignore", FutureWarning)  # its notice of the next major release
    import arviz as az

X, Y = normal_pair(200)
IS_VERSION_0 = az.__version__.startswith("0.")


@pytest.mark.parametrize("prior", [bsc.SpatialBeta(), bsc.Smooth()], ids=repr)
@pytest.mark.filterwarnings("ignore:Passing a dict or None as alias_mapping")  # ArviZ's own
def test_arviz_summarises_and_plots(prior):
    post = bsc.fit(X, Y, prior=prior, m=4, draws=500, rng=0)
    data = post.to_arviz()
    assert data.posterior["theta"].shape == (4, 500, 4, 4) and not hasattr(data, "log_likelihood")
    table = az.summary(data, var_names=["rho", "theta"], round_to=6)
    assert table.loc["rho", "mean"] == pytest.approx(post.rho().mean(), abs=1e-6)
    az.plot_trace(data, var_names=["rho"])
    assert plt.gcf().axes[-1].lines
    plt.close("all")


@short_run
@pytest.mark.skipif(IS_VERSION_0, reason="the setting is new in ArviZ 1")
@pytest.mark.parametrize("setting", [("draw", "chain"), ("sample",)])
def test_a_users_settings_cannot_swap_chains_and_draws(setting):
    with az.rc_context({"data.sample_dims": setting}):
        data = bsc.fit(X, Y, **QUICK).to_arviz(log_likelihood=True)
    assert dict(data.posterior["rho"].sizes) == {"chain": 2, "draw": 20}
    assert data.log_likelihood["rows"].dims == ("chain", "draw", "row")


FITS = {
    "rows": lambda **run: bsc.fit(X, Y, m=3, **run),
    "uniform": lambda **run: bsc.fit(X % 1, Y % 1, m=3, margins="uniform", **run),
    "counts": lambda **run: bsc.fit_counts([[30, 12], [9, 28]], **run),
    "three": lambda **run: bsc.fit(np.column_stack([X, Y, np.roll(X, 1)]), m=2, **run),
    "ties": lambda **run: bsc.fit(X.round(1), Y.round(1), m=3, **run),
    "fractions": lambda **run: bsc.fit_counts([[3.5, 0.25, 0], [0, 2, 1], [0, 1, 2.75]], **run),
}


@short_run
@pytest.mark.parametrize("kind", FITS)
def test_the_rows_add_up_to_the_fitted_likelihood(kind):
    post = FITS[kind](**QUICK)
    rows = post.to_arviz(log_likelihood=True).log_likelihood["rows"]
    np.testing.assert_allclose(rows.sum("row"), log_likelihood(post.theta, post.counts), atol=1e-9)


@short_run
def test_each_row_keeps_its_place():
    u, v = X % 1, Y % 1
    post = bsc.fit(u, v, m=3, margins="uniform", **QUICK)
    rows = post.to_arviz(log_likelihood=True).log_likelihood["rows"]
    np.testing.assert_allclose(rows[1, 7], bsc.Checkerboard(post.theta[1, 7]).logpdf(u, v))


@pytest.mark.parametrize("kind", ["rows", "uniform", "counts", "three", "ties"])
def test_loo_agrees_with_lpml(kind):
    post = FITS[kind](rng=0)
    loo = az.loo(post.to_arviz(log_likelihood=True))
    elpd, penalty = (loo.elpd_loo, loo.p_loo) if IS_VERSION_0 else (loo.elpd, loo.p)
    # Both use the same draws. ArviZ smooths its largest 3% of weights; and ties leave up to a row a
    # cell in pieces, which can lose at most its own share of the penalty.
    pieces = 0 if kind != "ties" else post.counts.size / len(X)
    assert abs(elpd - post.lpml()) < (0.03 + pieces) * penalty


@pytest.mark.filterwarnings("ignore:The inplace keyword")  # ArviZ's own use of pandas
def test_arviz_compares_two_grids():
    fits = {f"m={m}": bsc.fit(X, X**2 + 0.2 * Y, m=m, rng=0) for m in (2, 3)}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # of cells that hold a single point
        table = az.compare({k: post.to_arviz(log_likelihood=True) for k, post in fits.items()})
    assert list(table.index) == ["m=3", "m=2"]  # two bins cannot show a parabola


@short_run
def test_what_has_no_log_likelihood_says_what_to_do():
    refused = {
        "SpatialBeta.*compare": bsc.fit(X, Y, prior=bsc.Smooth(), **QUICK),
        "pair.*whole result": FITS["three"](**QUICK).pair(0, 1),
        "GB.*lpml": bsc.fit_counts(np.full((2, 2), 1e9), **QUICK),
    }
    for advice, post in refused.items():
        with pytest.raises(ValueError, match=f"`log_likelihood=True`.*{advice}"):
            post.to_arviz(log_likelihood=True)

"""What the pictures of a posterior show. All the data are made up."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bsc_lit as bsc
from tests.helpers import QUICK, normal_pair, short_run

pytestmark = short_run
X, Y = normal_pair(200)
SMOOTH = {"prior": bsc.Smooth(), **QUICK}
GRADES = pd.cut(Y, [-9, -0.5, 0.5, 9], labels=["$low", "mid$", "high"])
HOURS = pd.to_timedelta((100 + 20 * X).round(2), "h")


@pytest.fixture(autouse=True)
def no_screen():
    plt.switch_backend("agg")
    yield
    plt.close("all")


def line(ax, label):
    (found,) = (line for line in ax.lines if line.get_label() == label)
    return found.get_data()


def test_plots_put_u_across_and_use_the_axes_given():
    post, (_, ax) = bsc.fit(X, X**2 + Y, m=4, **QUICK), plt.subplots()
    assert post.plot(ax=ax) is ax and len(plt.get_fignums()) == 1
    (image,) = ax.images
    assert image.origin == "lower" and image.norm(1.0) == 0.5
    np.testing.assert_allclose(image.get_array(), 16 * post.mean().theta.T)
    np.testing.assert_allclose(
        ax.collections[0].get_offsets()[:, 0], (stats.rankdata(X) - 0.5) / 200
    )


def test_the_sd_is_that_of_the_density_on_the_fitted_grid():
    post = bsc.fit(X, X**2 + Y, **SMOOTH)
    p = np.diff(post.edges)
    expected = (post.masses / np.outer(p, p)).std(axis=(0, 1))
    np.testing.assert_allclose(post.plot("sd").images[0].get_array(), expected.T)


@pytest.mark.parametrize("kind", ["density", "sd", "chi", "exceedance"])
def test_every_label_is_on_a_plain_figure(kind):
    with plt.rc_context({"figure.constrained_layout.use": False}):
        figure, ax = plt.subplots(figsize=(5, 5))
        bsc.fit(X, Y, **QUICK).plot(kind, ax=ax)
        figure.draw_without_rendering()
    assert all(figure.bbox.contains(*corner) for corner in ax.get_tightbbox().corners())


@pytest.mark.parametrize("sign", [1, -1])
def test_chi_is_drawn_and_counted_along_the_diagonal_that_has_the_dependence(sign):
    post = bsc.fit(X, sign * Y, **SMOOTH)
    ax, (u, v) = post.plot("chi"), stats.rankdata([X, Y], axis=1)
    q, chi = line(ax, "posterior mean")
    tails = ["lower", "upper"] if sign > 0 else [("lower", "upper"), ("upper", "lower")]
    for end, tail in zip([0, -1], tails, strict=True):
        assert chi[end] == pytest.approx(post.chi(q[end], tail=tail).mean())
    levels, counted = line(ax, "counted")
    assert len(levels) > 10
    for rank, chi in zip((200 * levels).round(), counted, strict=True):
        assert chi == pytest.approx(
            np.mean(v[u > rank] > rank if rank > 100 else v[u <= rank] <= rank)
        )


def test_chi_is_not_counted_inside_a_tie_or_among_censored_values():
    x = bsc.Censored(np.minimum(X, 1), right=X > 1)
    levels, _ = line(bsc.fit(x, np.maximum(Y, -0.5), **QUICK).plot("chi"), "counted")
    assert levels.max() <= np.mean(X <= 1) + 1e-9 and levels.min() > np.mean(Y <= -0.5) - 0.03


def test_chi_stops_where_the_grid_does():
    q, _ = line(bsc.fit(X, Y, m=5, **QUICK).plot("chi"), "posterior mean")
    assert (q[0], q[-1]) == pytest.approx((0.1, 0.9))


@pytest.mark.filterwarnings("ignore::bsc_lit.AccuracyWarning")  # the curves' far ends
@pytest.mark.parametrize("known", [True, False])
def test_each_curve_and_band_agrees_with_exceedance(known):
    x, y = normal_pair(3000)
    post = bsc.fit(x, np.exp(y), prior=bsc.Smooth(), chains=1, draws=50, rng=0)
    post = post.with_margins(stats.norm(), stats.lognorm(1)) if known else post
    ax = post.plot("exceedance")
    assert len(ax.lines) == len(ax.patches) >= 4 and ax.get_yscale() == "log"
    np.testing.assert_array_equal(ax.collections[0].get_offsets()[:, 0], x)
    for curve, band in zip(ax.lines, ax.patches, strict=True):
        p, points = float(curve.get_label()), curve.get_xydata()
        # The curve is interpolated between thresholds whose tails differ by 30%. The k rows
        # between them lie unevenly, by an sd of at most sqrt(k) / 2, and F moves in steps of one.
        rows = 0 if known else 1 + 3 * np.sqrt(0.3 * p * len(x)) / 2
        tolerance = {"rtol": 0.05, "atol": rows / len(x)}
        np.testing.assert_allclose(post.exceedance(*points.T).mean(axis=(0, 1)), p, **tolerance)
        for ring, end in zip(band.get_path().to_polygons(), [0.975, 0.025], strict=True):
            corner = ring[np.argmax(ring[:, 0] + np.log(ring[:, 1]))]
            np.testing.assert_allclose(np.quantile(post.exceedance(*corner), end), p, **tolerance)


def test_a_band_carries_the_uncertainty_of_the_margins():
    """At its left end the 0.5 curve is the median of y, whose rank is binomial."""
    ax = bsc.fit(X, Y, chains=1, draws=1000, rng=0).plot("exceedance")
    tops = [ring[:, 1].max() for ring in ax.patches[0].get_path().to_polygons()]
    rows = np.sum((Y < tops[0]) & (Y > tops[1]))
    # Each end is off by up to a row of rounding, and a row of Monte Carlo error.
    assert rows == pytest.approx(2 * 1.96 * np.sqrt(200) / 2, abs=4)


FITS = {
    "dates and grades": lambda: bsc.fit(
        pd.Timestamp(2020, 1, 1, tz="CET") + HOURS, GRADES, **SMOOTH
    ),
    "durations and huge numbers": lambda: bsc.fit(
        HOURS, [10**25 * int(1000 * y) for y in Y], **QUICK
    ),
    "binary": lambda: bsc.fit(X > 0, Y > 0, **SMOOTH),
    "everything at once": lambda: bsc.fit(
        bsc.Censored(X.clip(-1, 1), left=X < -1, right=X > 1),
        np.where(np.arange(200) % 7, Y, np.nan),
        nan_policy="keep",
        weights=1 + X**2,
        clusters=np.arange(200) // 5,
        **QUICK,
    ),
    "table": lambda: bsc.fit_table(pd.crosstab(X.round(), GRADES), **QUICK),
    "no counts": lambda: bsc.fit_counts(np.zeros((2, 2)), **QUICK),
    "three rows": lambda: bsc.fit([1, 2, 3], [2, 1, 3], **QUICK),
    "uniform, with margins": lambda: bsc.fit(X % 1, Y % 1, margins="uniform", **QUICK).with_margins(
        stats.poisson(3), stats.pareto(1)
    ),
    "pair": lambda: bsc.fit(np.column_stack([X, Y, X * Y]), **QUICK).pair(2, 0),
}


@pytest.mark.parametrize("data", FITS)
def test_every_kind_of_data_is_drawn_without_a_warning(data):
    post, (figure, axes) = FITS[data](), plt.subplots(1, 3, layout="none")
    for kind, ax in zip(["density", "chi", "exceedance"], axes, strict=True):
        assert post.plot(kind, ax=ax) is ax and ax.has_data()
    figure.savefig(io.BytesIO(), dpi=30)


def test_categories_keep_their_labels_and_coinciding_rows_share_a_larger_dot():
    ax = bsc.fit(X > 0, GRADES, **SMOOTH).plot("exceedance")
    assert [label.get_text() for label in ax.get_yticklabels()] == list(GRADES.categories)
    dots, counts = ax.collections[0], pd.crosstab(X > 0, GRADES).to_numpy()
    rows = counts[*dots.get_offsets().data.astype(int).T]
    np.testing.assert_allclose(dots.get_sizes() / rows, dots.get_sizes()[0] / rows[0])


@pytest.mark.parametrize("kind", ["chi", "exceedance"])
def test_the_tails_are_for_two_variables(kind):
    with pytest.raises(ValueError, match=f"{kind}.*two variables.*pair"):
        bsc.fit(np.column_stack([X, Y, X * Y]), **QUICK).plot(kind)
    assert not plt.get_fignums()

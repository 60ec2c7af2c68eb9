"""What must hold under the smooth prior. All data here are simulated or made up."""

import numpy as np
import pytest
from scipy import stats

import bsc_lit as bsc
from bsc_lit.families import Clayton, Normal
from tests.helpers import assert_uniform_margins, rough

SMOOTH = {"prior": bsc.Smooth(), "rng": 0}


def lopsided(n):
    """A sample that no reversal or swap of the axes leaves alike."""
    x, noise = np.random.default_rng(0).normal(size=(2, n))
    return x, x + np.maximum(x, 0) ** 2 + noise * np.exp(-x / 2)


@pytest.mark.parametrize(
    ("change", "undo"),
    [
        (lambda x, y: (-x, y), lambda theta: theta[..., ::-1, :]),
        (lambda x, y: (x, -y), lambda theta: theta[..., ::-1]),
        (lambda x, y: (y, x), lambda theta: theta.swapaxes(-1, -2)),
    ],
    ids=["reverse x", "reverse y", "swap"],
)
def test_reversing_or_swapping_axes_does_the_same_to_the_answer(change, undo):
    x, y = lopsided(203)
    first, second = (bsc.fit(*columns, m=16, **SMOOTH) for columns in [(x, y), change(x, y)])
    np.testing.assert_allclose(undo(second.counts), first.counts, atol=1e-12)

    def largest_z(one, other):
        # Blocks of 4 x 4 cells, whose means are near enough to normal for a z test.
        one, other = (t.reshape(-1, 4, 4, 4, 4).sum(axis=(2, 4)) for t in (one, other))
        error = np.hypot(stats.sem(one), stats.sem(other))
        return np.abs((one.mean(axis=0) - other.mean(axis=0)) / error).max()

    assert largest_z(first.theta, undo(second.theta)) < 4.5 < largest_z(first.theta, second.theta)


RNG = np.random.default_rng(1)
LINE, COIN = np.arange(300.0), RNG.integers(2, size=300)
AWKWARD = {
    "y = x": (LINE, LINE, 0.99, 1),
    "y = -x": (LINE, -LINE, -1, -0.99),
    "y = x, many rows": (np.arange(1000), np.arange(1000), 0.999, 1),
    "y = x, ten rows": (LINE[:10], LINE[:10], 0.7, 1),
    "ten rows": (LINE[:10], [3, 8, 1, 6, 9, 0, 5, 2, 7, 4], -0.3, 0.3),
    "two rows": ([0, 1], [0, 1], 0, 1),
    # Only a copula close to y = x makes two coins agree every time.
    "equal binary columns": (COIN, COIN, 0.95, 1),
    "a line and its sign": (LINE, LINE >= 150, 0.95, 1),
    # The one odd row has a low x, which is a little evidence of negative dependence.
    "nearly constant": (LINE, LINE == 7, -0.9, 0.1),
    "a cross": (LINE, np.where(COIN, LINE, 299.5 - LINE), -0.25, 0.25),
    "a parabola": (LINE, (LINE - 149.5) ** 2, -0.1, 0.1),
}


@pytest.mark.parametrize(("x", "y", "low", "high"), AWKWARD.values(), ids=AWKWARD)
@rough
def test_awkward_data_give_copulas_with_a_sensible_rho(x, y, low, high):
    with np.errstate(all="raise", under="ignore"):
        post = bsc.fit(x, y, draws=25, **SMOOTH)
        summary = post.summary()
    assert_uniform_margins(post.theta)
    assert low < post.mean().rho() < high
    assert np.isfinite(summary[["mean", "sd", "low", "high"]]).all(axis=None)


def test_ties_give_a_fit_that_ignores_row_order():
    x, y = np.round(lopsided(150))
    order = np.random.default_rng(0).permutation(150)
    first, second = (bsc.fit(x[rows], y[rows], draws=5, **SMOOTH) for rows in (slice(None), order))
    np.testing.assert_array_equal(first.theta, second.theta)


def test_each_rank_is_spread_over_its_own_stretch():
    x, y = np.round(lopsided(7))
    m, n = 5, 7

    def shares(values):
        start, end = ((stats.rankdata(values, end) - (end == "min")) / n for end in ("min", "max"))
        covered = np.clip(np.arange(m + 1)[:, None] / m, start, end)
        return np.diff(covered, axis=0) / (end - start)

    counts = bsc.fit(x, y, m=m, draws=1, **SMOOTH).counts
    np.testing.assert_allclose(counts, shares(x) @ shares(y).T, atol=1e-12)


def test_known_margins_give_a_narrower_interval_than_ranks():
    points = Normal(0.85).sample(400, rng=0)
    ranked, known = (bsc.fit(points, margins=how, **SMOOTH) for how in ("rank", "uniform"))
    assert_uniform_margins(known.theta)
    assert abs(known.rho().mean() - Normal(0.85).rho()) < 4 * known.rho().std()
    assert known.rho().std() < ranked.rho().std()


def test_counts_give_the_answer_of_the_rows_they_came_from():
    post = bsc.fit(*lopsided(300), **SMOOTH)
    rho, from_counts = post.rho(), bsc.fit_counts(post.counts, **SMOOTH).rho()
    assert abs(rho.mean() - from_counts.mean()) < rho.std() / 2  # the outer bins hide a little
    assert 0.8 < from_counts.std() / rho.std() < 1.2


@pytest.mark.parametrize(
    "counts",
    [
        np.zeros((4, 4)),
        [[50, 0], [0, 0]],
        [[90, 3, 0], [2, 1, 0], [0, 0, 4]],
        1e11 * np.eye(5),
        1e10 * np.array([[2, 1, 0], [0, 2, 1], [1, 0, 2]]),
        np.pad([[400.0]], (3, 12)),
    ],
    ids=["empty", "one cell", "uneven", "huge diagonal", "huge", "one inner cell"],
)
@rough
def test_any_table_of_counts_gives_copulas(counts):
    assert_uniform_margins(bsc.fit_counts(counts, draws=10, **SMOOTH).theta)


def test_a_large_table_is_recovered():
    truth = Clayton(2).masses(8)
    mean = bsc.fit_counts(1e6 * truth, draws=10, **SMOOTH).mean().theta
    assert (np.abs(mean - truth) < 4 * np.sqrt(truth / 1e6)).all()


def test_the_interval_covers_where_the_papers_prior_never_does():
    truth, samples = Normal(0.9), 20
    held = 0
    for seed in range(samples):
        low, high = bsc.fit(truth.sample(200, rng=seed), draws=50, **SMOOTH).interval()
        held += low < truth.rho() < high
    assert held >= stats.binom.ppf(0.001, samples, 0.9)


def test_independent_draws_get_no_r_hat_and_no_lpml():
    post = bsc.fit(*lopsided(50), draws=10, **SMOOTH)
    summary = post.summary()
    assert summary["r_hat"].isna().all() and "R-hat does not apply" in repr(summary)
    assert post.omega is None
    with pytest.raises(ValueError, match="folds=5"):
        post.lpml()


@pytest.mark.parametrize(
    "option", [{"sampler": "paper"}, {"sampler": "block"}, {"burn_in": 0}, {"thin": 2}, {"m": 257}]
)
def test_options_that_do_not_apply_are_refused(option):
    with pytest.raises(ValueError, match=f"`{next(iter(option))}`.*Smooth"):
        bsc.fit(*lopsided(50), **option, **SMOOTH)


def test_cross_validation_prefers_the_smooth_prior_on_a_smooth_copula():
    priors = [bsc.SpatialBeta(), bsc.Smooth()]
    table = bsc.compare(Normal(0.8).sample(300, rng=0), priors=priors, folds=5, rng=0)
    assert table["log_score"].idxmax() == 1 and np.isnan(table["lpml"][1])


def test_no_draw_contradicts_a_perfectly_separated_table():
    # Below 0.6 the likelihood has fallen by a factor of e^20.
    assert bsc.fit_counts(100 * np.eye(2), **SMOOTH).rho().min() > 0.6

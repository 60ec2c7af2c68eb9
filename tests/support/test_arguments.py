"""A bad option is refused with its name, its fault and a remedy."""

import numpy as np
import pandas as pd
import pytest

import bsc_lit as bsc
from tests.helpers import normal_pair

X, Y = normal_pair(60)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"m": 1}, "`m`.*at least 2; got 1"),
        ({"m": 2.5}, "`m`.*whole number"),
        ({"m": "5"}, "`m`.*whole number"),
        ({"m": 10**6}, "1,000,000,000,000 cells.*m <= 1024"),
        ({"margins": "ranks"}, "`margins`.*'rank', 'uniform'"),
        ({"nan_policy": "drop"}, "`nan_policy`.*'omit'"),
        ({"prior": bsc.SpatialBeta}, "`prior`.*brackets"),
        ({"prior": "smooth"}, r"`prior`.*Smooth\(\)"),
        ({"sampler": "nuts"}, "`sampler`.*'block', 'paper'"),
        ({"chains": 0}, "`chains`"),
        ({"draws": 0}, "`draws`"),
        ({"burn_in": -1}, "`burn_in`"),
        ({"thin": 0}, "`thin`"),
        ({"thin": 10**30}, "`thin`.*too large"),
        ({"rng": -1}, "`rng`"),
        ({"rng": "seed"}, "`rng`"),
        ({"progress": "yes"}, "`progress`"),
        ({"max_memory": np.nan}, "`max_memory`"),
        ({"m": 100, "draws": 10**6}, "320 GB.*`max_memory` = 2 GB.*`draws` to 6,250"),
        ({"m": 5, "prior": bsc.SpatialBeta(c=[[1, 1], [1, 1]])}, r"`c`.*\(2, 2\).*\(4, 4\)"),
    ],
)
def test_options_of_fit(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        bsc.fit(X, Y, **options)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[(name, value) for name in "ab" for value in (0, -1, np.nan, np.inf, "1")],
        *[("c", value) for value in (-1, 1.5, np.nan, 10**9, [1, 2], [[1, -1], [1, 1]], "2")],
    ],
)
def test_parameters_of_the_prior(name, value):
    with pytest.raises((TypeError, ValueError), match=f"`{name}`"):
        bsc.SpatialBeta(**{name: value})


@pytest.mark.parametrize("function", [bsc.fit_counts, bsc.mle, bsc.sample_copula, bsc.Checkerboard])
@pytest.mark.parametrize(
    ("table", "message"),
    [
        ([1, 2, 3], r"shape \(3,\)"),
        ([[1]], "m >= 2"),
        (np.ones((2, 3)), r"shape \(2, 3\)"),
        ([[1, 2], [3]], "equal length"),
        ([[1, np.nan], [1, 1]], r"NaN.*\(0, 1\)"),
        ([[1, 1], [-1, 1]], r"negative.*\(1, 0\)"),
        ([["1", "2"], ["3", "4"]], "real numbers"),
    ],
)
def test_tables(function, table, message):
    with pytest.raises((TypeError, ValueError), match=f"`(counts|theta)`.*{message}"):
        function(table)


def test_uneven_margins_point_to_mle():
    with pytest.raises(ValueError, match="not a copula.*bin 0 of axis 1.*`mle`"):
        bsc.Checkerboard([[0.4, 0.1], [0.3, 0.2]])
    with pytest.raises(ValueError, match="margins.*mle"):
        bsc.sample_copula([[2, 1], [0, 1]])


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda post: post.interval("pearson"), "`measure`.*'rho'"),
        (lambda post: post.interval(level=95), "`level`.*less than 1"),
        (lambda post: post.plot("contour"), "`kind`"),
        (lambda post: post.sample(-1), "`n`"),
        (lambda post: post.exceedance(1), "2 entries"),
        (lambda post: post.exceedance("1", 1), "`x` holds text"),
        (lambda post: post.sample(10**12), "`n`.*at most 100,000,000"),
        (lambda post: post.plot_trace(ax=[1, 2]), "`ax`"),
        (lambda post: post.exceedance(pd.Series([0, 1]), pd.Series([0, 1])[::-1]), "align"),
        (lambda post: post.exceedance(np.datetime64("2020"), 1), "`x` holds dates"),
        (lambda post: post.exceedance([1, 2], [1, 2, 3]), "do not broadcast"),
        (lambda post: post.exceedance(np.zeros(10**6), 0), "limit.*at a time"),
        (lambda post: post.conditional_quantile(0.5), "exactly one"),
        (lambda post: post.conditional_quantile(0.5, x=1, y=1), "exactly one"),
        (lambda post: post.conditional_quantile(95, x=1), r"`q`.*\[0, 1\]"),
        (lambda post: post.pair(0, 0), "two different"),
        (lambda post: post.pair("x", "z"), "`j` = 'z'"),
        (lambda post: post.prior.correlation(4, (0, 0), (3, 0)), "`other`.*0 to 2"),
    ],
)
def test_questions_to_a_posterior(ask, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ask(bsc.fit(X, Y, rng=0))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"folds": 1}, "`folds`"),
        ({"folds": 61}, "`folds`"),
        ({"m": []}, "`m` is empty"),
        ({"prior": bsc.SpatialBeta()}, "`priors`"),
    ],
)
def test_options_of_compare(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        bsc.compare(X, Y, **options)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"m": (4, 1000)}, "max_memory"), ({"priors": [None, bsc.Smooth()], "thin": 2}, "`thin`")],
)
def test_compare_refuses_before_its_first_fit(options, message):
    rng = np.random.default_rng(0)
    with pytest.raises(ValueError, match=message):
        bsc.compare(X, Y, rng=rng, **options)
    assert rng.random() == np.random.default_rng(0).random()

"""Labels, masks and orders that NumPy alone would lose. Data are made up."""

import collections

import dask.array as da
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import xarray as xr

import bsc_lit as bsc
from tests.helpers import normal_pair

X, Y = normal_pair(40)
COUNTS = bsc.cell_counts(X, Y, m=4)
DAYS = pd.date_range("2020", periods=40)
A, B = (xr.DataArray(values, {"time": DAYS}) for values in (X, Y))
COPULA = bsc.Checkerboard(np.array([[2, 1, 0], [0, 2, 1], [1, 0, 2]]) / 9)


@pytest.mark.parametrize(
    "arguments",
    [
        (A, B[::-1]),
        ({"a": A, "b": B[::-1]},),
        ({"a": X, "b": A, "c": B.roll(time=3, roll_coords=True)},),
        (A.to_series(), B[::-1]),
        (A[::-1], B.to_series().to_frame()),
        (A, B[::-1].rename(time="date")),
        (xr.DataArray(X, {"row": np.arange(40)[::-1]}), pd.Series(Y)),
    ],
)
def test_the_same_labels_in_another_order_are_refused(arguments):
    with pytest.raises(ValueError, match="same labels in another order.*reindex_like"):
        bsc.cell_counts(*arguments, m=4)


def test_labels_that_agree_or_say_nothing_are_paired_by_position():
    other_year = B.assign_coords(time=DAYS + pd.Timedelta(days=366))
    for y in (B, B[::-1].reindex_like(A), B.to_series(), pd.Series(Y), xr.DataArray(Y), other_year):
        assert np.array_equal(bsc.cell_counts(A, y, m=4), COUNTS)
    assert np.array_equal(bsc.cell_counts(xr.Dataset({"a": A, "b": B}), m=4), COUNTS)


def test_a_lag_is_explained():
    s, lagged = pd.Series(X), bsc.cell_counts(X[:-1], X[1:], m=4)
    with pytest.raises(ValueError, match=r"as a lag needs.*s\[:-1\].to_numpy\(\)"):
        bsc.cell_counts(s[:-1], s[1:], m=4)
    with pytest.warns(bsc.AccuracyWarning, match="as a lag needs.*were paired by position"):
        assert np.array_equal(bsc.cell_counts(A[:-1], A[1:], m=4), lagged)


def test_the_points_of_a_method_are_compared_along_every_axis():
    u = pd.DataFrame([[0.1, 0.5], [0.9, 0.3]], ["a", "b"], ["c", "d"])
    for v in (u[::-1], u[["d", "c"]]):
        with pytest.raises(ValueError, match="another order"):
            COPULA.cdf(u, v)
    grid = xr.DataArray(u.to_numpy(), dims=["i", "j"])
    with pytest.raises(ValueError, match="by position and not by name"):
        COPULA.cdf(grid, grid.T)
    assert np.array_equal(COPULA.cdf(*xr.broadcast(grid, grid.T)), COPULA.cdf(u, u))


MASKED = np.ma.masked_equal(np.column_stack([X, Y]), Y[3])
WRAPPED = {
    "a list of rows": list(MASKED),
    "a deque of rows": collections.deque(MASKED),
    "one masked row in a list": [row if row.mask.any() else row.tolist() for row in MASKED],
    "masked entries in lists": [list(row) for row in MASKED],
    "dask": da.from_array(MASKED, chunks=7),
    "dask columns": {name: da.from_array(MASKED[:, i], chunks=7) for i, name in enumerate("xy")},
    "dask in xarray": xr.DataArray(da.from_array(MASKED, chunks=7)),
    "a column of dask in xarray": {"x": X, "y": xr.DataArray(da.from_array(MASKED[:, 1]))},
}


@pytest.mark.parametrize("form", WRAPPED)
def test_a_mask_is_kept(form):
    with pytest.raises(ValueError, match="'y' has 1 missing value .first at position 3"):
        bsc.cell_counts(WRAPPED[form], m=4)
    expected = bsc.cell_counts(np.delete(X, 3), np.delete(Y, 3), m=4)
    assert np.array_equal(bsc.cell_counts(WRAPPED[form], m=4, nan_policy="omit"), expected)


@pytest.mark.parametrize("wrap", [list, lambda t: [list(row) for row in t], da.from_array])
@pytest.mark.parametrize("shape", [(4, 4), (2, 2, 2, 2)])
def test_a_masked_count_is_refused(wrap, shape):
    with pytest.raises(ValueError, match="`counts` has a missing"):
        bsc.fit_counts(wrap(np.ma.masked_equal(np.arange(16).reshape(shape), 13)))


def chunked(*orders):
    """Each chunk holds every label of its own dictionary, and a null."""
    chunks = [
        pa.DictionaryArray.from_arrays([*range(len(order)), None], order, ordered=True)
        for order in orders
    ]
    return pa.chunked_array(chunks)


@pytest.mark.parametrize(
    "orders",
    [
        (["low", "high"], ["low", "mid", "high"]),
        (["mid", "high"], ["low", "mid"]),
        (["high"], ["low", "high"], ["mid", "high"], ["low", "mid"]),
    ],
)
@pytest.mark.parametrize("wrap", [lambda t: t, lambda t: t.to_pandas(types_mapper=pd.ArrowDtype)])
def test_chunks_with_different_dictionaries_are_merged_in_order(orders, wrap):
    grades = chunked(*orders)
    codes = [{"low": 0, "mid": 1, "high": 2}.get(label) for label in grades.to_pylist()]
    y, options = Y[: len(codes)], {"m": 3, "nan_policy": "omit"}
    counts = bsc.cell_counts(wrap(pa.table({"grade": grades, "y": y})), **options)
    assert np.array_equal(counts, bsc.cell_counts(codes, y, **options))


def test_chunks_that_conflict_or_leave_the_order_open():
    with pytest.raises(ValueError, match="chunks of column 'x'.*conflicting orders"):
        bsc.cell_counts(chunked(["a", "b"], ["b", "a"]), Y[:6], m=2, nan_policy="omit")
    with pytest.warns(bsc.AccuracyWarning, match=r"which of the categories \['low', 'mid'\]"):
        bsc.cell_counts(chunked(["low", "top"], ["mid", "top"]), Y[:6], m=2, nan_policy="omit")


@pytest.mark.parametrize(
    "wrap",
    [pd.Series, pd.Index, pa.array, list, xr.DataArray, lambda t: pd.Series(t).array],
)
def test_zoned_dates_are_ranked_by_their_instants(wrap):
    # These cross the end of summer time, where the clock runs backwards.
    instants = pd.Timestamp("2021-10-31 01:00", tz="UTC") + pd.to_timedelta(X * 30, "min")
    assert np.array_equal(
        bsc.cell_counts(wrap(instants.tz_convert("Europe/Paris")), Y, m=4), COUNTS
    )

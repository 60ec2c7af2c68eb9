"""Reading a contingency table. Counts are made up."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr

import bsc_lit as bsc
from bsc_lit.data.tables import read_contingency

COUNTS = np.array([[20, 7, 0, 1], [9, 15, 6, 2], [1, 4, 11, 13]])
FRAME = pd.DataFrame(COUNTS, pd.Index([0.5, 1.5, 2.5], name="height"), [4, 6, 8, 10])
HEIGHT, PERIOD = (
    np.repeat(grid.ravel(), COUNTS.ravel())
    for grid in np.meshgrid(FRAME.index, FRAME.columns, indexing="ij")
)
GRADES = pd.CategoricalIndex(["poor", "fair", "good"], ["poor", "fair", "good"], ordered=True)


def rows_of(table):
    data = read_contingency(table)
    return [np.repeat(column.values, data.frequencies.astype(int)) for column in data.columns]


SAME = {
    "frame": FRAME,
    "crosstab": pd.crosstab(HEIGHT, PERIOD),
    "labels downwards": FRAME.iloc[::-1, ::-1],
    "labels shuffled": FRAME.iloc[[1, 2, 0]],
    "empty rows": FRAME.reindex([0, 0.5, 1, 1.5, 2.5, 3], fill_value=0),
    "nullable": FRAME.astype("Int64"),
    "objects": FRAME.set_axis(FRAME.columns.astype(object), axis=1).astype(object),
    "xarray": xr.DataArray(FRAME),
}


@pytest.mark.parametrize("form", SAME)
def test_a_table_stands_for_its_rows(form):
    np.testing.assert_array_equal(rows_of(SAME[form]), [HEIGHT, PERIOD])


@pytest.mark.parametrize(
    "table",
    [
        COUNTS,
        COUNTS.tolist(),
        FRAME.set_axis(GRADES).iloc[::-1],
        FRAME.set_axis(pd.interval_range(0, 3)).iloc[::-1],
        pd.crosstab(pd.cut(HEIGHT, [0, 1, 2, 3]), PERIOD),
    ],
)
def test_arrays_categories_and_intervals_count_from_zero(table):
    np.testing.assert_array_equal(rows_of(table)[0], HEIGHT - 0.5)


def test_names_and_labels_are_kept():
    first, second = read_contingency(FRAME.set_axis(GRADES.rename("health"))).columns
    assert (first.name, second.name, first.labels.tolist()) == ("health", "y", list(GRADES))
    assert rows_of(pd.crosstab(HEIGHT > 1, PERIOD > 5))[0].sum() == 61


def test_a_huge_total_is_not_written_out():
    data = read_contingency(COUNTS * 10**9)
    assert (data.n, data.total) == (11, 89e9)


WITH_TOTALS = pd.crosstab(HEIGHT, PERIOD, margins=True)
REFUSED = {
    "text": (FRAME.set_axis(list(GRADES)), r"row labels \['poor'.*CategoricalIndex"),
    "unordered": (FRAME.set_axis(GRADES.as_unordered()), "unordered categories"),
    "numbers as text": (FRAME.rename(columns=str), "column labels.*to_numeric"),
    "polars": (pl.DataFrame(COUNTS), "column labels.*to_numpy"),
    "labels in a column": (FRAME.set_axis(GRADES).reset_index(), "`table` must be real numbers"),
    "a label twice": (FRAME.set_axis([1, 1, 2]), "some of them twice"),
    "a missing label": (FRAME.set_axis([1, 2, np.nan]), "missing or infinite"),
    "two levels": (pd.crosstab([HEIGHT, PERIOD > 6], PERIOD), "2 levels"),
    "labelled totals": (WITH_TOTALS, "totals in its row 'All'"),
    "a row of totals": (WITH_TOTALS.to_numpy()[:, :-1], "totals in its last row"),
    "a column of totals": (WITH_TOTALS.to_numpy()[:-1], "totals in its last column"),
    "totals first": (WITH_TOTALS.to_numpy()[::-1, :-1], "totals in its first row"),
    "totals under a number": (WITH_TOTALS.iloc[:, :-1].rename({"All": 99}), "totals in its last"),
    "shares": (FRAME / 89, "shares or percentages"),
    "rounded percentages": ((FRAME / 0.89).round(1), "shares or percentages"),
    "shares of a row": (pd.crosstab(HEIGHT, PERIOD, normalize="index"), "shares or"),
    "percentages of a column": (100 * FRAME / FRAME.sum(), "shares or percentages"),
    "a blank cell": (FRAME.replace(0, np.nan), r"missing.*\(0, 2\).*empty cell as 0"),
    "a masked cell": (list(np.ma.masked_equal(COUNTS, 15)), r"missing.*\(1, 1\)"),
    "a negative cell": (COUNTS - 1, "negative"),
    "too many": (COUNTS * 1e300, "limit"),
    "nothing": (0 * COUNTS, "counts in 0 row"),
    "one occupied column": (COUNTS * [0, 1, 0, 0], "counts in 1 column"),
    "one row": (COUNTS[:1], r"shape \(1, 4\)"),
    "grouped counts": (FRAME.stack(), "unstack"),
    "three ways": (np.ones((2, 2, 2)), "in pairs"),
}


@pytest.mark.parametrize("form", REFUSED)
def test_a_bad_table_is_refused(form):
    table, message = REFUSED[form]
    with pytest.raises((TypeError, ValueError), match=message):
        bsc.fit_table(table)


def test_a_category_that_only_happens_to_be_a_sum_can_be_fitted():
    table = np.array([[3, 1], [1, 2], [4, 3]])
    for same in (np.vstack([table, [0, 0]]), pd.DataFrame(table, GRADES), table[[0, 2, 1]]):
        assert read_contingency(same).total == 14
    assert read_contingency([[5, 5], [5, 5]]).total == 20
    scale = pd.CategoricalIndex(["none", "some", "all"], ["none", "some", "all"], ordered=True)
    assert read_contingency(FRAME.set_axis(scale)).total == 89


def test_a_weighted_table_is_fitted_with_a_warning():
    with pytest.warns(bsc.AccuracyWarning, match="total, 222.5, is taken as the number"):
        assert read_contingency(2.5 * COUNTS).total == 222.5

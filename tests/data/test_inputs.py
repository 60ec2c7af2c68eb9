"""Every kind of column gives the fit of the plain floats in the same order. Data are made up."""

import copy
import datetime
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import bsc_lit as bsc
from tests.helpers import QUICK, normal_pair, rough, short_run

X = np.random.default_rng(0).integers(0, 12, size=40)
Y = X + np.random.default_rng(1).normal(size=40) * 4
GRADES = list("zyxwvutsrqpo")  # their order is not the alphabet's
DAYS = np.datetime64("2020-01-01") + X.astype("timedelta64[D]")


def locked(array):
    array = array.copy()
    array.flags.writeable = False
    return array


KINDS = {
    "list": X.tolist(),
    "arrow integers above 2^53": pa.array(X + 2**60),
    "arrow ordered dictionary": pa.DictionaryArray.from_arrays(X, -np.arange(12), ordered=True),
    "arrow dates": pa.array(DAYS),
    "arrow zoned dates": pa.array(DAYS.astype("M8[s]"), pa.timestamp("s", "Asia/Tokyo")),
    "arrow intervals": pa.array(pd.cut(X, np.arange(-1, 12))),
    "tuple": tuple(X),
    **{dtype: X.astype(dtype) for dtype in ("i1", "u8", "f2", "f4", "g", ">f8", "O")},
    "read-only": locked(X),
    "strided": np.repeat(X, 2)[::2],
    "one-column array": X[:, None],
    "masked, with nothing masked": np.ma.array(X),
    "int64 above 2**53": X + 2**60,
    "uint64 above 2**63": X.astype("u8") + 2**63,
    "list above 2**53": [int(x) + 2**60 for x in X],
    "list above 2**64": [int(x) + 10**400 for x in X],
    "list of a float and large integers": [int(x) + 2**60 if x else 0.5 for x in X],
    "decimals": [Decimal(1) + Decimal(int(x)) / 10**25 for x in X],
    "fractions": [Fraction(int(x), 7) for x in X],
    "datetime64": DAYS,
    "nanoseconds apart": np.datetime64("2020-01-01", "ns") + X.astype("timedelta64[ns]"),
    "timedelta64": X.astype("timedelta64[s]"),
    "dates": DAYS.tolist(),
    "early dates": [datetime.date(1500 + int(x), 1, 1) for x in X],
    "timedeltas": [datetime.timedelta(hours=int(x)) for x in X],
    **{f"pandas {t}": pd.Series(X, dtype=t) for t in ("Int64", "Float32", "int64[pyarrow]")},
    "pandas Int64 above 2**53": pd.Series(X + 2**60, dtype="Int64"),
    "pandas sparse": pd.Series(pd.arrays.SparseArray(X)),
    "pandas index": pd.Index(X),
    "pandas one-column frame": pd.DataFrame({"x": X}),
    "pandas zoned dates": pd.Series(DAYS).dt.tz_localize("America/Mexico_City"),
    "pandas periods": pd.Series(DAYS).dt.to_period("D"),
    "pandas ordered": pd.Categorical.from_codes(X, GRADES, ordered=True),
    "pandas cut": pd.cut(pd.Series(X), np.arange(-1, 12)),
    "polars": pl.Series(X),
    "polars above 2**53": pl.Series(X + 2**60),
    "polars Int128": pl.Series([int(x) + 2**100 for x in X], dtype=pl.Int128),
    "polars decimal": pl.Series([Decimal(int(x)) / 4 for x in X]),
    "polars dates": pl.Series(DAYS),
    "polars enum": pl.Series([GRADES[x] for x in X], dtype=pl.Enum(GRADES)),
}


@rough
@short_run
@pytest.mark.parametrize("kind", KINDS)
def test_a_column_of_any_kind_fits_predicts_and_saves(kind, tmp_path):
    column, before = KINDS[kind], str(copy.deepcopy(KINDS[kind]))
    post, plain = bsc.fit(column, Y, **QUICK), bsc.fit(X.astype(float), Y, **QUICK)
    assert np.array_equal(post.theta, plain.theta)
    assert str(column) == before

    post.save(tmp_path / "result")
    thresholds, expected = column, plain.exceedance(X, 5).ravel()
    for result in (post, bsc.load(tmp_path / "result")):
        tried = result.exceedance(thresholds, 5)
        assert np.array_equal(tried.ravel(), expected)
        # Rows that it draws are values that it knows.
        drawn, drawn_plain = (fit.sample(9, rng=0)[:, 0] for fit in (result, plain))
        assert np.array_equal(result.exceedance(drawn, 5), plain.exceedance(drawn_plain, 5))


@pytest.mark.parametrize(
    "convert", [list, np.asarray, pl.Series, lambda x: pd.Series(x, dtype="boolean")]
)
def test_booleans(convert):
    expected = bsc.cell_counts((X > 4).astype(float), Y, m=3)
    assert np.array_equal(bsc.cell_counts(convert(X > 4), Y, m=3), expected)


@short_run
@pytest.mark.parametrize("convert", [pd.DataFrame, pl.DataFrame, dict])
def test_a_frame_keeps_its_names_and_each_column_its_type(convert):
    post = bsc.fit(convert({"big": X + 2**60, "real": Y}), m=4, **QUICK)
    assert post.names == ("big", "real")
    assert np.array_equal(post.counts, bsc.cell_counts(np.column_stack([X, Y]), m=4))


@short_run
def test_changing_the_input_later_does_not_change_the_result():
    x, y = normal_pair(50)
    post = bsc.fit(x, y, **QUICK)
    before = post.exceedance(0, 0)
    x[:] = 9
    assert np.array_equal(post.exceedance(0, 0), before)


def with_gaps(values, gap):
    return [gap if i in (3, 7) else value for i, value in enumerate(values)]


GAPS = {
    "nan": np.array(with_gaps(X, np.nan)),
    "None": with_gaps(X.tolist(), None),
    "None among large integers": with_gaps((X + 2**60).tolist(), None),
    "nan among large integers": with_gaps((X + 2**60).tolist(), np.nan),
    "NA in a list": with_gaps(X.tolist(), pd.NA),
    "Int64": pd.Series(with_gaps(X + 2**60, pd.NA), dtype="Int64"),
    "NaT": np.array(with_gaps(DAYS, np.datetime64("NaT", "D"))),
    "pandas NaT": pd.Series(with_gaps(DAYS, pd.NaT)),
    "masked": np.ma.array(X, mask=np.isin(np.arange(40), (3, 7))),
    "category": pd.Categorical.from_codes(with_gaps(X, -1), GRADES, ordered=True),
    "polars null": pl.Series(with_gaps((X + 2**60).tolist(), None)),
    "polars nan": pl.Series(with_gaps(X.astype(float).tolist(), np.nan)),
}


@short_run
@pytest.mark.parametrize("kind", GAPS)
def test_missing_values_are_refused_or_omitted(kind):
    with pytest.raises(ValueError, match=r"'y' has 2 missing .*position 3.*nan_policy=\"omit\""):
        bsc.fit(Y, GAPS[kind])
    post = bsc.fit(Y, GAPS[kind], m=4, nan_policy="omit", **QUICK)
    assert np.array_equal(post.counts, bsc.cell_counts(*np.delete([Y, X], (3, 7), axis=1), m=4))
    assert post.n_omitted == 2 and "2 omitted" in repr(post)


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ([1, np.inf, 3], "infinite.*position 1"),
        ([10**400, -np.inf, 3], "infinite.*position 1"),
        ([1j, 2, 3], "complex"),
        (np.array([1, 2, 3], complex), "complex"),
        (pd.Categorical([1, 2, 3]), "unordered"),
        (pl.Series(["a", "b", "c"], dtype=pl.Categorical), "unordered"),
        ([2, 2, 2], "constant"),
        ([0.0, -0.0, 0.0], "constant"),
        (["10", "9", "1,5"], "text, such as '10'.*to_numeric"),
        ([1, 2, "1,5"], "text, such as '1,5'"),
        (np.array([b"10", b"9", b"1"]), "text, such as b'10'"),
        (pd.Series(["10", "9", "1"], dtype="string"), "text, such as '10'"),
        (pl.Series(["10", "9", "1"]), "text, such as '10'"),
        ([1, datetime.date(2020, 1, 1), 3], "all of one kind"),
    ],
)
def test_a_column_without_ranks_is_refused_by_name(column, message):
    with pytest.raises((TypeError, ValueError), match=f"'price'.*{message}"):
        bsc.fit({"size": [1, 2, 3], "price": column}, nan_policy="omit")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2, 3], [1, 2]), r"\(3,\).*\(2,\).*\(n,\)"),
        ((np.ones((2, 50)),), r"\(2, 50\).*\(n, 2\).*transposed"),
        (([], []), r"\(0,\).*n >= 2"),
        (([1], [2]), r"\(1,\).*n >= 2"),
        ((np.ones((0, 2)),), r"\(0, 2\).*\(n, 2\)"),
        ((np.ones((1, 2)),), r"\(1, 2\).*\(n, 2\)"),
        (([1, 2, 3],), r"\(3,\).*\(n, 2\)"),
        ((np.ones((5, 2)), np.ones(5)), r"`x` has shape \(5, 2\).*\(n,\)"),
        ((1.0, 2.0), r"`x` has shape \(\).*\(n,\)"),
        ((pd.Series([1, 2, 3]), pd.Series([1, 2, 3], index=[2, 1, 0])), "indexes.*align"),
    ],
)
def test_rows_that_do_not_pair_up_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        bsc.fit(*arguments)


def test_uniform_margins_take_0_and_1_and_nothing_beyond():
    table = bsc.cell_counts([0, 0.5, 1, 1], [1, 0.5, 0, 0.1], m=2, margins="uniform")
    assert table.tolist() == [[1, 1], [2, 0]]
    for outside in (-1e-300, 1 + 1e-15):
        with pytest.raises(ValueError, match=r"'y' has 1 out-of-range.*position 2.*\[0, 1\]"):
            bsc.fit([0, 0.5, 1], [0, 0.5, outside], margins="uniform")


@rough
def test_ties_do_not_depend_on_row_order_and_are_reported():
    x, y = normal_pair(300)
    rows = np.column_stack([x > 0.5, y.round()])
    post, shuffled = (bsc.fit(r, rng=0) for r in (rows, np.random.default_rng(0).permutation(rows)))
    assert np.array_equal(post.theta, shuffled.theta)
    assert "'x' has heavy ties: 2 distinct" in str(post.summary())
    assert "ties" not in str(bsc.fit(x, y, rng=0).summary())


def test_an_arrow_table_keeps_its_large_integers_and_its_names():
    table = pa.table({"id": [*(X + 2**60), None], "y": [*Y, 0]})
    with pytest.raises(ValueError, match="'id' has 1 missing"):
        bsc.cell_counts(table, m=4)
    counts = bsc.cell_counts(table, m=4, nan_policy="omit")
    np.testing.assert_array_equal(counts, bsc.cell_counts(X, Y, m=4))


def test_an_unordered_arrow_dictionary_is_refused():
    with pytest.raises(TypeError, match="unordered"):
        bsc.cell_counts(pa.array(X).dictionary_encode(), Y, m=4)


def test_a_list_of_masked_rows_keeps_its_masks():
    rows = list(np.ma.masked_equal(np.column_stack([X, Y]), Y[3]))
    with pytest.raises(ValueError, match="1 missing value .first at position 3"):
        bsc.cell_counts(rows, m=4)

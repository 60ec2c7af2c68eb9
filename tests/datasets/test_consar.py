"""The packaged table of pension funds, and its join to a made-up file of tracking errors."""

import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from bsc_lit.datasets import consar, derive_table, read_consar

MANAGERS = {
    **{name.lower(): name for name in ("Azteca", "Coppel", "Inbursa", "Invercap", "PensionISSSTE")},
    **{name.lower(): name for name in ("Principal", "Profuturo", "SURA")},
    **{"banamex": "Citibanamex", "xxi banorte": "XXI-Banorte"},
}
GENERATIONS = {
    **{f"siefore básica {year}-{year + 4}": f"SB {year}-{year + 4}" for year in range(55, 95, 5)},
    **{"siefore básica inicial": "SB Inicial", "siefore básica pensiones": "SB Final"},
}


@pytest.fixture
def made_up_es():
    """Not real: each December value is the fund's position in this table."""
    december = pd.MultiIndex.from_product([GENERATIONS, MANAGERS], names=["siefore", "afore"])
    december = december.to_frame(index=False).assign(
        fecha="2021-12-31", error_seguimiento=np.arange(100.0)
    )
    others = december.assign(error_seguimiento=-1.0)
    extra = [others.assign(fecha=date) for date in ("2021-11-30", "2022-12-31")]
    return pd.concat(
        [december, *extra, others.assign(siefore="siefore adicional")], ignore_index=True
    )


@pytest.fixture
def join(tmp_path):
    def save_and_join(table):
        table.sample(frac=1, random_state=0).to_csv(path := tmp_path / "made_up.csv", index=False)
        return consar(es=path)

    return save_and_join


@pytest.fixture
def source():
    folder = Path(os.environ.get("BSC_LIT_DATA", ""), "consar")
    if "BSC_LIT_DATA" not in os.environ or not folder.is_dir():
        pytest.skip("BSC_LIT_DATA does not name a folder with the source files")
    return folder


def spearman_with_return(table):
    return table.iloc[:, 2:].corr("spearman")["irn_rank"].iloc[1:].round(4).tolist()


def test_the_table_is_ten_managers_by_ten_generations(monkeypatch):
    for optional in ("openpyxl", "dask"):
        monkeypatch.setitem(sys.modules, optional, None)
    table = consar()
    assert list(table) == ["afore", "siefore", "irn_rank", "tracking_error", "volatility"]
    assert pd.crosstab(table["afore"], table["siefore"]).values.tolist() == [[1] * 10] * 10
    assert sorted(table["irn_rank"]) == list(range(1, 101))
    assert spearman_with_return(table) == [0.0847, 0.5614]


def test_changing_the_result_does_not_change_the_table():
    table = consar()
    table.loc[0, "volatility"] = -1
    assert consar()["volatility"].min() > 0


def test_the_table_is_derived_from_the_workbook(source):
    series = read_consar(source / "irn_2021_2024.xlsx")
    assert series.shape == (4100, 5)
    pd.testing.assert_frame_equal(derive_table(series), consar(), check_dtype=False, rtol=1e-9)

    rounded = read_consar(source / "irn_2021_2024.csv")
    both = rounded.merge(series, on=["afore", "siefore", "date"], validate="one_to_one")
    assert len(both) == len(rounded) == 3400
    assert both["irn_x"].to_numpy() == pytest.approx(both["irn_y"].to_numpy(), abs=0.005 + 1e-12)
    assert spearman_with_return(derive_table(rounded)) == [0.0898, 0.5611]


def test_a_gap_in_the_series_names_the_fund():
    months = pd.date_range("2021-01", periods=12, freq="MS").delete(5)
    made_up = pd.DataFrame({"afore": "SURA", "siefore": "SB Final", "date": months, "irn": 1.0})
    with pytest.raises(ValueError, match="12 months of 2021 for SURA SB Final"):
        derive_table(made_up)


def test_each_fund_gets_its_own_december_value(made_up_es, join):
    joined = join(made_up_es)
    pd.testing.assert_frame_equal(joined.drop(columns="es"), consar())
    es = joined.set_index(["afore", "siefore"])["es"]
    for row in made_up_es.head(100).itertuples():
        assert es[MANAGERS[row.afore], GENERATIONS[row.siefore]] == row.error_seguimiento


def test_a_frame_lets_the_user_settle_an_ambiguous_file(made_up_es, tmp_path):
    made_up_es.head(100).assign(fecha="01/12/2021").to_csv(path := tmp_path / "made_up.csv")
    with pytest.raises(ValueError, match=r"read_consar.*dayfirst|dayfirst.*read_consar"):
        consar(es=path)
    assert sorted(consar(es=read_consar(path, dayfirst=True))["es"]) == list(range(100))


@pytest.mark.parametrize(
    "spoil, message",
    [
        (lambda es: es.drop(index=0), "no value in December 2021 for Azteca SB 55-59;"),
        (lambda es: es.replace(0.0, np.nan), "no value in December 2021 for Azteca SB 55-59;"),
        (lambda es: es.replace("sura", "zura"), "for SURA SB 55-59.*matched no fund: zura"),
        (lambda es: es.replace("2021-11-30", "2021-12-30"), "several values.*keep one"),
        (lambda es: es.replace("2021-12-31", "2021-10-31"), "needs rows for December 2021"),
        (lambda es: es.rename(columns={"error_seguimiento": "var"}), "'error_seguimiento'"),
        (lambda es: es.assign(error_seguimiento="alto"), "numbers in 'error_seguimiento'"),
    ],
)
def test_a_failed_join_says_why(made_up_es, join, spoil, message):
    with pytest.raises(ValueError, match=message):
        join(spoil(made_up_es))

"""`read_consar` on small files. Every figure in them is made up."""

import sys
import unicodedata
from datetime import datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest

from bsc_lit.datasets import read_consar

MADE_UP = """AFORE,SIEFORE,Fecha,IRN
Azteca,SB Final,ene-21,1.25
XXI-Banorte,Siefore Básica 55-59,ago-21,-2.5
SURA,SB Inicial,dic-21,30
"""
EXPECTED = pd.DataFrame(
    {
        "afore": ["Azteca", "XXI-Banorte", "SURA"],
        "siefore": ["SB Final", "SB 55-59", "SB Inicial"],
        "date": [datetime(2021, month, 1) for month in (1, 8, 12)],
        "irn": [1.25, -2.5, 30],
    }
)
SEMICOLONS = MADE_UP.replace(",", ";")
SHEET = [["AFORE", "SIEFORE", "Fecha", "IRN"], *EXPECTED.values.tolist()]


@pytest.fixture
def read(tmp_path):
    def read_content(content, **options):
        path = tmp_path / "made up.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_consar(path, **options)

    return read_content


@pytest.fixture
def workbook(tmp_path):
    def write(**sheets):
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(path := tmp_path / "made_up.xlsx")
        return path

    return write


def with_dates(*dates):
    return "afore,siefore,fecha,irn\n" + "".join(f'Azteca,SB Final,"{d}",1\n' for d in dates)


SAME_TABLE = {
    "plain": MADE_UP,
    **{name: MADE_UP.encode(name) for name in ("utf-8-sig", "utf-16", "utf-32", "cp1252")},
    "separate accents": unicodedata.normalize("NFD", MADE_UP),
    "Windows line ends": MADE_UP.replace("\n", "\r\n"),
    "old Mac line ends": MADE_UP.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "decimal commas": SEMICOLONS.replace(".", ","),
    "quoted decimal commas": MADE_UP.replace("1.25", '"1,25"').replace("-2.5", '"-2,5"'),
    "tabs": MADE_UP.replace(",", "\t"),
    "padding": MADE_UP.replace(",", " ,\xa0\xa0"),
    "capitals": MADE_UP.upper(),
    "title rows": "Informe, con comas, varias, aquí\n\n" + SEMICOLONS,
    "separator line": "sep=;\n" + SEMICOLONS,
    "trailing separators": MADE_UP.replace("\n", ",\n") + ",,,,\n",
    "units, total and footnote": MADE_UP.replace("IRN\n", "IRN\n,,,%\n") + "Total,,,9\nFuente: x\n",
    "pandas index": EXPECTED.to_csv(),
    "columns reversed": EXPECTED.iloc[:, ::-1].to_csv(index=False),
    "typeset minus": MADE_UP.replace("-2.5", "\N{MINUS SIGN}2.5"),
    "exponent": MADE_UP.replace("30", "3E+01"),
}


@pytest.mark.parametrize("form", SAME_TABLE)
def test_every_form_gives_the_same_table(read, form):
    pd.testing.assert_frame_equal(read(SAME_TABLE[form]), EXPECTED)


REFUSED = {
    "empty": ("", "file is empty"),
    "header only": (MADE_UP.splitlines()[0], "no rows of data"),
    "no date column": (MADE_UP.replace("Fecha", "Plazo"), "AFORE, SIEFORE and Fecha"),
    "no values": ("afore,siefore,fecha\nSURA,SB Final,dic-21", "no column of values"),
    "repeated column": (MADE_UP.replace("IRN", "IRN,irn"), "two columns named 'irn'"),
    "unknown code page": (MADE_UP.replace("Azteca", "Фонд").encode("cp1251", "ignore"), "line 2"),
    "mixed encodings": (MADE_UP.encode() + b"Copp\xe9l,SB Final,dic-21,1", "line 5.*`encoding`"),
    "unquoted decimal comma": (MADE_UP.replace("1.25", "1,25"), "line 2 does not line up"),
    "a second table": (MADE_UP + "AFORE,SIEFORE,Fecha,Rank\n", "line 5 starts a table"),
    "points beside commas": ("afore;siefore;fecha;x;y\na;b;dic-21;5,85;12.345", "'12.345'"),
    "DOS code page": (MADE_UP.encode("cp850"), "line 3.*`encoding`"),
    "cut short": (MADE_UP + "Coppel,SB Fi", "line 5 does not line up"),
    "open quote": (MADE_UP.replace("XXI", '"XXI'), "line 3.*quote"),
    "open quote at the end": (MADE_UP.replace("SURA", '"SURA').strip(), "line 4.*quote"),
    "no manager": (MADE_UP.replace("Azteca", ""), "line 2 has no afore"),
    "no date": (MADE_UP.replace("ago-21", ""), "line 3 has no date"),
    "day and month": (with_dates("01/12/2021", "01/11/2021"), "line 2.*`dayfirst=True`"),
    "both orders": (with_dates("31/12/2021", "11/30/2021"), "line 3: '11/30/2021'"),
    "no year": (with_dates("21-ene"), "'21-ene' is not a date"),
    "serial date": (with_dates(44531), "bare number"),
    "thousands or decimals": ("afore;siefore;fecha;x\na;b;dic-21;1,234", "decimals or thousands"),
    "two decimal marks": (SEMICOLONS.replace("1.25", "1,25"), "line 3: '-2.5'"),
    "spreadsheet error": (MADE_UP.replace("30", "#DIV/0!"), "line 4: '#DIV/0!'"),
    "footnote mark": (MADE_UP.replace("1.25", "1.25¹"), "line 2: '1.25¹'"),
    "overflow": (MADE_UP.replace("30", "1e999"), "line 4"),
    "old workbook": (b"\xd0\xcf\x11\xe0 made up", "old or encrypted"),
    "damaged workbook": (b"PK\x03\x04 made up", "damaged"),
}


@pytest.mark.parametrize("form", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(read, form):
    content, cause = REFUSED[form]
    with pytest.raises(ValueError, match=f"made up.csv: .*({cause})"):
        read(content)


@pytest.mark.parametrize(
    "text",
    ["2021-12-31", "2021/12/31", "31/12/2021", "12/31/2021", "31.12.2021", "31-dic-21"]
    + ["31 de diciembre de 2021", "Dec 31, 2021", "2021-12-31T00:00:00", "31/12/2021 0:00"],
)
def test_a_date_with_one_meaning_is_read(read, text):
    assert read(with_dates(text))["date"].item() == datetime(2021, 12, 31)


def test_every_spanish_month(read):
    months = "ene feb mar abr may jun jul ago sept. oct nov dic".split()
    dates = read(with_dates(*(f"{month}-21" for month in months)))["date"]
    assert dates.tolist() == [datetime(2021, month, 1) for month in range(1, 13)]


def test_one_clear_date_settles_the_column(read):
    assert read(with_dates("01/12/2021", "30/11/2021"))["date"][0] == datetime(2021, 12, 1)


def test_options_settle_what_is_ambiguous(read):
    assert read(with_dates("01/12/2021"), dayfirst=True)["date"].item().month == 12
    assert read(with_dates("01/12/2021"), dayfirst=False)["date"].item().month == 1
    assert read("afore;siefore;fecha;x\na;b;dic-21;1,234", decimal=",")["x"].item() == 1.234
    pd.testing.assert_frame_equal(read(MADE_UP.encode("cp850"), encoding="cp850"), EXPECTED)


@pytest.mark.parametrize("option", ["decimal", "dayfirst", "encoding", "sheet"])
def test_a_bad_option_is_named(read, option):
    with pytest.raises(ValueError, match=f"`{option}` must"):
        read(MADE_UP, **{option: "nonsense"})


def test_missing_values_and_unknown_text_are_kept(read):
    frame = read("afore,siefore,fecha,Tipo de Fondo,irn\nNA,Fondo Ñ (2),dic-21,básico,N/E")
    assert frame.iloc[0, [0, 1, 3]].tolist() == ["NA", "Fondo Ñ (2)", "básico"]
    assert frame.columns[3] == "tipo_de_fondo"
    assert np.isnan(frame["irn"].item())


def test_the_sheet_of_funds_is_found_among_others(workbook):
    averages = [SHEET[0], ["Azteca", "Todas", datetime(2021, 1, 1), 1.0]]
    offset = [["Made up"], [], *([None, *row] for row in SHEET)]
    path = workbook(notes=[["Nothing here"]], averages=averages, funds=offset)
    pd.testing.assert_frame_equal(read_consar(path), EXPECTED)
    assert read_consar(str(path), sheet="averages")["siefore"].item() == "Todas"


def test_two_sheets_of_funds_need_a_choice(workbook):
    with pytest.raises(ValueError, match="'first', 'second'.*`sheet`"):
        read_consar(workbook(first=SHEET, second=SHEET))


def test_only_workbooks_need_openpyxl(read, workbook, monkeypatch):
    path = workbook(funds=SHEET)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert len(read(MADE_UP)) == 3
    with pytest.raises(ImportError, match="pip install openpyxl"):
        read_consar(path)

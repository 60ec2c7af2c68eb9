"""`read_consar` on workbooks with formulas, merges, formats and damage. All are made up."""

import io
import tracemalloc
import zipfile
from datetime import datetime

import numpy as np
import openpyxl
import pytest

import bsc_lit as bsc

DECEMBER = datetime(2021, 12, 1)
ROWS = [
    ["AFORE", "SIEFORE", "Fecha", "IRN", "Other"],
    ["Azteca", "SB Final", DECEMBER, 5.25, 1],
    ["Azteca", "SB Inicial", DECEMBER, 6.5, 2],
    ["SURA", "SB Final", DECEMBER, 7.75, 3],
]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(merge=(), formats=None, **cells):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in ROWS:
        sheet.append(row)
    for place, value in cells.items():
        sheet[place] = value
    for place, number_format in (formats or {}).items():
        sheet[place].number_format = number_format
    for span in merge:
        sheet.merge_cells(span)
    book.save(file := io.BytesIO())
    return file.getvalue()


def edited(content, old, new, part=SHEET):
    """The workbook with some of its XML replaced, as another program would have written it."""
    with zipfile.ZipFile(io.BytesIO(content)) as source:
        parts = {name: source.read(name).replace(b" />", b"/>") for name in source.namelist()}
    parts[part] = parts[part].replace(b"<v></v>", b"<v/>")
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as target:
        for name, data in parts.items():
            target.writestr(name, data)
    return file.getvalue()


@pytest.fixture
def read(tmp_path):
    def read_content(content, **options):
        (path := tmp_path / "made_up.xlsx").write_bytes(content)
        return bsc.datasets.read_consar(path, **options)

    return read_content


SAME = {
    "a formula with its value": edited(workbook(D3="=13/2"), b"<v/>", b"<v>6.5</v>"),
    "a formula in a row of totals": workbook(A5="Total", D5="=SUM(D2:D4)"),
    "a formula beside the table": workbook(H3="=D3*2"),
    "a manager merged down": workbook(merge=["A2:A3"]),
    "a date merged down": workbook(merge=["C2:C4"]),
    "a footnote merged across": workbook(merge=["A6:E7"], A6="Fuente: ninguna, 2021"),
    "a merge to the end of the sheet": edited(
        workbook(merge=["A6:E7"], A6="Nota 1"), b'"A6:E7"', b'"A6:XFD1048576"'
    ),
    "a per cent sign that is only shown": workbook(formats={"D3": '0.00"%"', "D4": r"0.0\%"}),
    "a formatted cell far away": workbook(formats={"AF200000": "0.00"}),
    "a size that is understated": edited(workbook(), b'ref="A1:E4"', b'ref="A1:B2"'),
    "text with commas among numbers": workbook(D3="6,5"),
}


@pytest.mark.parametrize("decimal", [None, ","])
@pytest.mark.parametrize("form", SAME)
def test_what_has_one_meaning_is_read(read, form, decimal):
    frame = read(SAME[form], decimal=decimal)
    assert frame.values.tolist() == ROWS[1:]


REFUSED = {
    "a formula never calculated": (workbook(D3="=13/2"), "row 3 .*D3 is a formula"),
    "a formula with a stand-in 0": (
        edited(workbook(D3="=13/2"), b"<v/>", b"<v>0</v>"),
        "D3 is a formula",
    ),
    "a row of formulas": (workbook(**{f"{c}5": f"={c}4" for c in "ABCDE"}), "A5 is a formula"),
    "a number merged down": (workbook(merge=["D2:D3"]), "row 3 .*'5.25' is merged"),
    "a number as text merged down": (workbook(merge=["D2:D3"], D2="5,25"), "'5,25' is merged"),
    "a number merged across": (workbook(merge=["D4:E4"]), "row 4 .*'7.75' is merged"),
    "one percentage": (workbook(D3=0.065, formats={"D3": "0.0%"}), "row 3 .*6.5% .*and 5.25"),
    "one plain number": (
        workbook(D2=0.0525, D3=0.065, formats={"D2": "0%", "D3": "0%"}),
        "row 4 .*mixes percentages",
    ),
    "text with a point under commas": (workbook(D2="5,25", D3="6.5"), "'6.5'.*decimal mark"),
    "a bad style": (edited(workbook(), b'xfId="0"', b'xfId="x"', "xl/styles.xml"), "damaged"),
    "a bad number": (edited(workbook(), b"<v>6.5</v>", b"<v>six</v>"), "damaged"),
    "a row past the last": (edited(workbook(), b'<row r="4"', b'<row r="99999999999"'), "damaged"),
}


@pytest.mark.parametrize("form", REFUSED)
def test_what_has_no_sure_value_is_refused(read, form):
    content, cause = REFUSED[form]
    with pytest.raises(ValueError, match=f"made_up.xlsx: .*{cause}"):
        read(content)


def test_true_gaps_stay_missing(read):
    empty_text = edited(workbook(D3='=""'), b'<c r="D3"', b'<c r="D3" t="str"')
    for content in (empty_text, workbook(merge=["D3:E3"], D3="n.d."), workbook(D3=None)):
        np.testing.assert_array_equal(read(content)["irn"], [5.25, np.nan, 7.75])


def test_a_calculated_zero_is_a_value(read):
    content = edited(workbook(D3="=1-1"), b"<v/>", b"<v>0</v>")
    content = edited(content, b'fullCalcOnLoad="1"', b"", "xl/workbook.xml")
    assert read(content)["irn"][1] == 0


def test_fractions_are_read_as_stored_however_many_are_shown_as_percentages(read):
    fractions = {"D2": 0.05, "D3": 0.06, "D4": 0.07}
    all_shown = workbook(formats=dict.fromkeys(fractions, "0%"), **fractions)
    assert read(all_shown)["irn"].tolist() == [0.05, 0.06, 0.07]
    with pytest.warns(bsc.AccuracyWarning, match="row 3 .*mixes percentages"):
        assert read(workbook(formats={"D3": "0%"}, **fractions))["irn"][1] == 0.06


def test_empty_cells_take_no_memory(read):
    read(workbook())  # so that imports are not counted
    tracemalloc.start()
    read(workbook(formats={"XFD20000": "0.00"}))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5e6  # a pointer for each cell would take 2.6e9 bytes


def test_damage_anywhere_gives_the_table_or_an_error_that_names_the_file(read):
    whole = workbook()
    refused = 0
    for start in range(4, len(whole), 41):
        try:
            frame = read(whole[:start] + b"\xff\x00\xff" + whole[start + 3 :])
        except ValueError as error:
            assert "made_up.xlsx" in str(error)
            refused += 1
        else:
            assert frame.values.tolist() == ROWS[1:]
    assert refused > 20

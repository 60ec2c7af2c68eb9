"""What the data explorer makes of pasted text."""

import pytest

pytestmark = pytest.mark.browser
READ = """text => {
  try { return readColumns(text); }
  catch (error) { if (error instanceof Unreadable) return error.message; throw error; }
}"""


@pytest.mark.parametrize(
    "text",
    [
        "1.5\t-2\n1234.5\t0.25\n3\t7",
        "1,5\t-2\r\n1234,5\t0,25\r\n3\t7\r\n",
        "1,5;-2\r1.234,5;0,25\r3;7",
        "1,5; −2;\n1\u202f234,5; ,25;\n\n3; +7;",
        "1.5,-2\n1.2345E3,.25\n3.,7",
        "1.5, -2\n1234.5, 0.25\n3, 7",
        "1.5 , -2\n1234.5 , 0.25\n3 , 7",
        "1.5,\t-2\n1234.5,\t0.25\n3,\t7",
        '"1,5","-2"\n"1234,5","0,25"\n"3","7"',
        '1.5,-2\n"1,234.5",0.25\n3,7',
        "1.5\t-2\n1,234.5\t0.25\n3\t7",
        "  1.5   -2\n1234.5 0.25 \n3 7",
        "1,5 -2\n1234,5 0,25\n3 7",
        "\ufeffheight, m\tweight; kg\n1.5\t-2\n1234.5\t0.25\n3\t7",
        "height, m;weight, kg\n1,5;-2\n1234,5;0,25\n3;7",
        '"a, b",c d\n1.5,-2\n1234.5,0.25\n3,7',
        "x\ty\n\t4\n1.5\t-2\nNA\t1\n1234.5\t0.25\n5\t\n3\t7\n#N/A\tnan",
        "NA\tNA\n1.5\t-2\n1234.5\t0.25\n3\t7",
        "1.5;-2\n1234.5;0.25\n3;7\t",
    ],
)
def test_ways_to_write_the_same_columns(javascript, text):
    found = javascript(READ, text)
    assert isinstance(found, dict), found
    assert (found["x"], found["y"]) == ([1.5, 1234.5, 3], [-2, 0.25, 7])


def test_it_says_how_it_read_the_text(javascript):
    found = javascript(READ, "Größe;Preis\n1,5;2\n\n;3\n2;4\n7;NA")
    assert found["names"] == ["Größe", "Preis"]
    assert found["description"] == (
        "Read 2 rows, separated by semicolons, with decimal commas and a header. "
        "Left out 2 rows with a missing value, the first on line 4."
    )


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (" \n", "Paste two columns"),
        ("1\n2\n3", "Line 1 has 1 column"),
        ("1\t2\n3\t4\t5\n6\t7", "Line 2 has 3 columns"),
        ("1,5,2,5\n3,5,4,5", "Decimal commas need"),
        ("x\ty\n1\t2\n\n3\tfour\n5\t6", "Line 4, column 2: “four” is not a number"),
        ("1\t2x\n3\t4\n5\t6", "Line 1, column 2: “2x”"),
        ("1\t2\n0x10\t4\n5\t6", "“0x10” is not a number"),
        ("1\t2\nInfinity\t4\n5\t6", "“Infinity” is not a number"),
        ("1\t2\n1.5e999\t4\n5\t6", "“1.5e999” is too large"),
        ("1.2.2024\t2\n3.2.2024\t4", "“1.2.2024” is not a number"),
        ("1.5\t2\n2.5\t4\n3,5\t6", "Line 3, column 1: “3,5” does not have the decimal mark"),
        ("1,234\t2\n987\t4\n5\t6", "“1,234” may mark decimals or thousands"),
        ("1.234;2\n987;4\n5;6", "“1.234” may mark decimals or thousands"),
        ("x\ty\n1\t2\n3\tNA", "Found 1 complete row"),
        ("1\t2\n3\t2\n5\t2", "Column 2 has the same value"),
        pytest.param("1\t2\n" * 100_002, "up to 100,000 rows", id="too long"),
    ],
)
def test_it_names_what_it_cannot_read(javascript, text, named):
    assert named in javascript(READ, text)

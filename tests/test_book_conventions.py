"""What every notebook's cells must say for the book to show them well."""

import re
from pathlib import Path

import nbformat
import pytest

NOTEBOOKS = sorted((Path(__file__).parent.parent / "nbs").glob("[0-9]*/**/*.ipynb"))
# The browser tests find a figure that has no alt text either.
SHOWS_A_FIGURE = re.compile(r"^(#\| alt:|explore\(|live\()", re.MULTILINE)


def code_cells(path):
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_figure_has_a_caption_and_every_fold_a_label(path):
    for cell in code_cells(path):
        assert "#| caption: " in cell or not SHOWS_A_FIGURE.search(cell), cell[:200]
        assert not re.search(r"^#\| hide_input *$", cell, re.MULTILINE), cell[:200]

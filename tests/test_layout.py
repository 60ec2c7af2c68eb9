"""The rules that hold the notebooks together as a book and a package."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import bsc_lit as bsc

ROOT = Path(__file__).parent.parent
NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in sorted(ROOT.glob("nbs/*.ipynb"))}


def code(name, directive=""):
    cells = [cell.source for cell in NOTEBOOKS[name].cells if cell.cell_type == "code"]
    return [source for source in cells if directive in source]


def reading_order(name):
    """The support notebooks, from 90 on, come first in the package though last in the book."""
    return not name.startswith("9"), name


HOME = {
    module: name
    for name in NOTEBOOKS
    for module in re.findall(r"#\| default_exp (\w+)", "".join(code(name)))
}


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if name != HOME["__init__"]])
def test_exported_code_imports_only_from_earlier_notebooks(name):
    exported = "\n".join(code(name, "#| export"))
    imports = re.findall(r"^ *from bsc_lit(?:\.(\w+) import| import (.*))", exported, re.MULTILINE)
    modules = {word for found in imports for word in re.findall(r"\w+", " ".join(found))}
    later = [m for m in modules & HOME.keys() if reading_order(HOME[m]) > reading_order(name)]
    assert not later


def test_every_page_is_in_the_table_of_contents():
    listed = re.findall(r"nbs/(\w+)", (ROOT / "_toc.yml").read_text())
    assert sorted(listed) == sorted(path.stem for path in ROOT.glob("nbs/[0-9]*"))


def test_the_contributors_map_names_every_module():
    text = (ROOT / "CONTRIBUTING.md").read_text()
    assert not [module for module in HOME if f"`{module}`" not in text]


@pytest.mark.parametrize("name", sorted(set(bsc.__all__) - {"datasets"}))
def test_every_public_name_has_a_running_example(name):
    assert doctest.DocTestParser().get_examples(getattr(bsc, name).__doc__)


def test_the_readme_example_runs(tmp_path):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    script = f"import matplotlib; matplotlib.use('agg')\n{example}"
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert "rho" in printed


def test_importing_the_package_loads_nothing_heavy():
    script = "import sys, bsc_lit; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numba", "pandas", "matplotlib", "scipy", "ipywidgets", "fastcore"} & set(loaded)

# %%
"""numba's cache never stops a fit, and never serves stale code."""

import importlib
import sys

import pytest
from numba.core import caching, config

KERNEL = """
from bsc_lit.support.compiling import kernel
from made_up_helper import helper

@kernel
def answer(x):
    return helper(x)
"""
HELPER = """
from bsc_lit.support.compiling import routine

@routine
def helper(x):
    return x + {}
"""


@pytest.fixture
def call(tmp_path, monkeypatch):
    """Imports a kernel afresh and calls it. Gives its answer, and whether the cache served it."""
    (tmp_path / "made_up_kernel.py").write_text(KERNEL)
    (tmp_path / "made_up_helper.py").write_text(HELPER.format(1))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path / "cache"))

    def call():
        answer = importlib.import_module("made_up_kernel").answer
        value = answer(1)
        del sys.modules["made_up_kernel"], sys.modules["made_up_helper"]
        return value, bool(answer.stats.cache_hits)

    return call


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: data[::-1]],
    ids=["emptied", "cut short", "scrambled"],
)
def test_a_damaged_cache_is_replaced(call, tmp_path, suffix, damage):
    assert [call(), call()] == [(2, False), (2, True)]
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert [call(), call()] == [(2, False), (2, True)]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_cache_that_can_be_neither_read_nor_written(call, tmp_path, suffix):
    call()
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.unlink()
    (path / "in the way").mkdir(parents=True)
    assert [call(), call()] == [(2, False)] * 2


def test_no_folder_can_be_written_to(call, monkeypatch):
    def refuse(locator):
        raise PermissionError

    monkeypatch.setattr(caching._CacheLocator, "ensure_cache_path", refuse)
    assert [call(), call()] == [(2, False)] * 2


def test_an_edit_to_a_routine_in_another_file_is_noticed(call, tmp_path):
    assert call() == (2, False)
    (tmp_path / "made_up_helper.py").write_text(HELPER.format(10))
    assert [call(), call()] == [(11, False), (11, True)]

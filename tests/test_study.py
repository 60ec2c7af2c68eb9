"""A study gives the same table however it is run."""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest
from pandas.testing import assert_frame_equal

import bsc_lit as bsc
from bsc_lit.families import Clayton, Normal
from bsc_lit.study import run_study

COPULAS = [Clayton(1), Normal(-0.5)]
PLAN = {"n": 60, "m": (3, 4), "margins": ("rank", "uniform"), "chains": 1, "draws": 500, "rng": 0}


@pytest.fixture(scope="module")
def table():
    return run_study(COPULAS, samples=3, **PLAN)


def test_a_process_pool_gives_the_same_table(table):
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as pool:
        pooled = run_study(COPULAS, samples=3, executor=pool, **PLAN)
    assert_frame_equal(pooled, table, check_exact=True)


def test_a_larger_study_begins_with_the_same_samples(table):
    first_two = table.query("sample < 2").reset_index(drop=True)
    assert_frame_equal(run_study(COPULAS, samples=2, **PLAN), first_two, check_exact=True)


def test_every_task_has_its_own_sample(table):
    assert table["rho"].nunique() == len(table) == 2 * 3 * 2 * 2
    assert (table["rho"] * table["rho_true"] > 0).all()


def test_short_chains_are_reported_once():
    with pytest.warns(bsc.ConvergenceWarning, match="4 of 4 fits") as caught:
        run_study(COPULAS[0], **PLAN | {"draws": 20})
    assert len(caught) == 1


@pytest.mark.parametrize(
    "option", [{"executor": 4}, {"samples": 0}, {"m": []}, {"margins": "raw"}, {"prior": None}]
)
def test_a_bad_option_is_named(option):
    with pytest.raises((TypeError, ValueError), match=next(iter(option))):
        run_study(COPULAS, **PLAN | option)

"""The files and pickles of 24999ec open whole, give its answers, and save again."""

import pickle

import numpy as np
import pandas as pd
import pytest

import bsc_lit as bsc
from bsc_lit.families import PAPER_COPULAS
from tests.released.questions import SAVED, ask_checkerboard, ask_posterior, assert_as_recorded

RESULTS = [
    *(f"spatial_beta_{source}" for source in ("rows", "counts", "three", "pair")),
    *(f"smooth_{source}" for source in ("rows", "counts")),
]


def unpickle(name):
    return pickle.loads((SAVED / f"{name}.pickle").read_bytes())


def and_pickled_again(value):
    return value, pickle.loads(pickle.dumps(value))


@pytest.fixture(params=["file", "pickle"])
def reopen(request):
    return unpickle if request.param == "pickle" else lambda name: bsc.load(SAVED / f"{name}.bsc")


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_keeps_its_numbers(name, reopen, tmp_path):
    post = reopen(name)
    post.save(tmp_path / "again.bsc")
    for version in (*and_pickled_again(post), bsc.load(tmp_path / "again.bsc")):
        assert type(version) is bsc.Posterior and not version.theta.flags.writeable
        assert_as_recorded(name, ask_posterior(version))
        assert version.sample(4, rng=0).shape == (4, len(post.names))
        assert post.names[0] in repr(version)


@pytest.mark.parametrize("name", ["spatial_beta_rows", "smooth_rows"])
def test_a_result_keeps_its_rows(name, reopen):
    post = reopen(name)
    days, grades = post.sample(2000, rng=0).T
    assert len(set(days)) == 29 and set(grades) == {"low", "mid", "high"}
    assert post.plot().get_xlabel().startswith("day")
    np.testing.assert_allclose(post.to_arviz().posterior["theta"], post.theta)


@pytest.mark.parametrize("name", ["checkerboard", "checkerboard_three"])
def test_a_checkerboard_keeps_its_numbers(name):
    for board in and_pickled_again(unpickle(name)):
        assert type(board) is bsc.Checkerboard and not board.theta.flags.writeable
        assert_as_recorded(name, ask_checkerboard(board))
        assert board.sample(4, rng=0).shape == (4, board.theta.ndim)


def test_priors_can_still_be_fitted():
    expected = [bsc.SpatialBeta(), bsc.SpatialBeta(0.5, 2, [[0, 1], [2, 3]]), bsc.Smooth()]
    for priors in and_pickled_again(unpickle("priors")):
        assert priors == expected
    for prior in unpickle("priors"):
        post = bsc.fit_counts(np.eye(3) + 2, prior=prior, chains=2, draws=5, rng=0)
        assert post.theta.shape == (2, 5, 3, 3)


def test_families_are_the_same():
    assert unpickle("families") == PAPER_COPULAS


def test_a_report_keeps_its_notes():
    for report in and_pickled_again(unpickle("report")):
        assert isinstance(report, pd.DataFrame)
        notes = report.attrs["notes"]
        assert_as_recorded("report", {"table": report, "rows": report.index, "notes": notes})
        assert repr(report.round(2)).count("Note:") == len(notes) > 0

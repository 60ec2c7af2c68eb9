"""`families` and `log_bayes_factor`, held against pyvinecopulib's own copulas."""

import numpy as np
import pytest
import pyvinecopulib as pv

import bsc_lit as bsc
from tests.helpers import QUICK, normal_pair


def bicop(family, rotation, parameters):
    return pv.Bicop(
        getattr(pv.BicopFamily, family.replace("normal", "gaussian")), rotation, parameters
    )


@pytest.mark.parametrize(
    "family, rotation, parameters",
    [
        ("clayton", 90, [2.0]),
        ("gumbel", 270, [2.0]),
        ("gumbel", 180, [2.0]),
        ("student", 0, [-0.7, 3]),
    ],
)
def test_a_family_can_be_handed_to_pyvinecopulib(family, rotation, parameters):
    rows = bicop(family, rotation, np.c_[parameters]).sample(1500, seeds=[1])
    post = bsc.fit(rows, m=8, prior=bsc.Smooth(), **QUICK)
    table = post.families()
    assert (table.family[0], table.rotation[0]) == (family, rotation)
    assert table.probability.sum() == pytest.approx(1) and table.probability.is_monotonic_decreasing
    assert (table.family == "student").sum() == 1
    for row in table.itertuples():
        assert bicop(row.family, row.rotation, row.parameters).tau == pytest.approx(
            row.tau, abs=1e-3
        )

    best, swapped = (bicop(*result.families().iloc[0, :3]) for result in (post, post.pair(1, 0)))
    np.testing.assert_allclose(swapped.pdf(rows[:9, ::-1]), best.pdf(rows[:9]))


def test_the_evidence_is_kept(tmp_path):
    x, noise = normal_pair(300, 0)
    apart, parabola = (bsc.fit(x, y, prior=bsc.Smooth(), **QUICK) for y in (noise, x**2 + noise))
    assert apart.log_bayes_factor() < 0 and parabola.log_bayes_factor() > np.log(100)
    assert parabola.families().log_bayes_factor.max() < -np.log(3)
    parabola.save(tmp_path / "result")
    again = bsc.load(tmp_path / "result")
    assert again.log_bayes_factor() == parabola.log_bayes_factor()
    assert again.families().to_string() == parabola.families().to_string()

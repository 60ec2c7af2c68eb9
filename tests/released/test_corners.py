"""Less usual calls that the first release accepted. All data here are made up."""

import dataclasses

import numpy as np
import pytest

import bsc_lit as bsc

THETA = np.array([[[[t, 0.5 - t], [0.5 - t, t]] for t in (0.30, 0.35, 0.43)]])


def test_a_posterior_built_by_hand():
    values = THETA, "block", None, np.ones((2, 2)), bsc.SpatialBeta(), ("u", "v")
    names = "theta", "sampler", "omega", "counts", "prior", "names"
    for post in bsc.Posterior(*values), bsc.Posterior(**dict(zip(names, values, strict=True))):
        np.testing.assert_allclose(post.rho(), [[0.15, 0.30, 0.54]])
        np.testing.assert_allclose(
            dataclasses.replace(post, theta=THETA[:, 1:]).rho(), [[0.3, 0.54]]
        )


def test_a_memory_budget_that_suited_a_small_grid():
    counts, prior = [[7, 3], [2, 8]], bsc.Smooth()
    assert bsc.fit_counts(counts, prior=prior, draws=5, max_memory=1000).theta.shape == (4, 5, 2, 2)
    with pytest.raises(ValueError, match="max_memory"):
        bsc.fit_counts(counts, prior=prior, draws=50, max_memory=1000)

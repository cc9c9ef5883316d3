"""LRMR and SLrank, on planted problems with known answers."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods.lrmr.godec import godec
from hsdenoise.core.numerics.singular import bayes_gains, truncation_rank
from support import gain, noisy, planted


@pytest.mark.parametrize("cardinality", [None, 100])
def test_godec_recovers_planted_low_rank_matrices(cardinality):
    rng = np.random.default_rng(0)
    truth = np.float32(rng.standard_normal((2, 80, 3)) @ rng.standard_normal((2, 3, 50)))
    matrices = truth.copy()
    for matrix in matrices:
        matrix.flat[rng.choice(matrix.size, 100, replace=False)] += rng.choice([-6, 6], 100)
    start = np.float32(rng.standard_normal((50, 3)))
    np.testing.assert_allclose(
        godec(matrices, start, 40, np.ones(50, np.float32), cardinality), truth, atol=1e-3
    )


def test_lrmr_without_outliers_is_the_truncated_svd():
    cube = noisy(planted(12, 12, 20), 0.01)
    left, values, right = np.linalg.svd(cube.reshape(-1, 20), full_matrices=False)
    result = core.lrmr(cube, rank=2, cardinality=0, sigma=0.01)
    np.testing.assert_allclose(result.reshape(-1, 20), left[:, :2] * values[:2] @ right[:2], atol=1e-5)


def test_lrmr_removes_impulses_and_dead_lines():
    rng = np.random.default_rng(0)
    clean = rng.dirichlet(np.ones(3), (40, 40)) @ rng.random((3, 60))
    gaussian = noisy(clean, 0.02)
    cube = gaussian.copy()
    cube[..., ::6][rng.random((40, 40, 10)) < 0.1] = 1
    cube[:, 17, 20:23] = 0
    result = core.lrmr(cube)
    assert gain(clean, gaussian, result) > 8
    assert np.abs(result - clean)[:, 17, 20:23].mean() < 0.02


def test_singular_value_rules_match_their_published_limits():
    edge = 16 / 3  # Gavish and Donoho's 4 / sqrt(3), squared
    assert truncation_rank(np.array([9, edge + 0.01, edge - 0.01]), 100, 100) == 2
    np.testing.assert_allclose(bayes_gains(np.array([10, 2, 0.9]), 5, 1e12), [0.9, 0.5, 0], atol=1e-5)
    assert not bayes_gains(np.array([4.0]), 100, 100).any()  # the largest that pure noise shows


def test_slrank_finds_clusters_of_lower_rank_than_the_scene():
    rng, lines = np.random.default_rng(0), []
    quarters = [
        rng.random(40) + 0.03 * rng.standard_normal((40, 20, 2)) @ rng.standard_normal((2, 40))
        for _ in "abcd"
    ]
    clean = np.concatenate(quarters, 1)
    cube = noisy(clean, 0.03)
    result = core.slrank(cube, clusters=12, log=lines.append)
    assert any(line.startswith("Clusters: 12, of rank 2 to") for line in lines)
    assert gain(clean, core.mnf(cube), result) > 4


def test_slrank_refuses_more_clusters_than_fit_in_memory():
    with pytest.raises(core.DenoiseError, match="CLUSTERS is 1000"):
        core.slrank(noisy(planted(10, 10, 100)), clusters=1000, rank=100, sigma=0.03)

"""LRMR, SLrank and VBM3D, on planted problems with known answers."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods.lrmr.godec import godec
from hsdenoise.core.methods.vbm3d.block_filtering import BlockFilter
from hsdenoise.core.methods.vbm3d.block_matching import BlockMatcher, block_descriptors
from hsdenoise.core.noise.model import Noise
from hsdenoise.core.numerics.singular import bayes_gains, truncation_rank
from scipy import fft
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


def test_the_search_follows_a_pattern_that_drifts_from_band_to_band():
    image = np.float32(10 * np.random.default_rng(0).standard_normal((30, 30)))
    drifts = [-3, -2, -1, 0, 1, 2, 3, 3]
    bands = [block_descriptors(np.roll(image, (drift, -drift), (0, 1)), (8, 8)) for drift in drifts]
    in_band, numbers = BlockMatcher(np.array([10]), np.array([12]), (23, 23), 3, 1.0).groups(bands, 3)
    assert in_band[0, 0] == 3
    found = sorted(zip(in_band[:, 0], *np.divmod(numbers[:, 0], 23)))
    assert found == [(band, 10 + drift, 12 - drift) for band, drift in enumerate(drifts)]


@pytest.mark.parametrize("stage", [1, 2])
def test_a_group_is_filtered_as_in_the_paper(stage):
    images = np.float32(3 * np.random.default_rng(0).standard_normal((stage, 2, 8, 8)))
    blocks = BlockFilter(images, (8, 8), Noise(np.eye(1)))
    blocks.add(np.array([[0], [1]]), np.zeros((2, 1), int), np.zeros((2, 1), int))
    spectra = fft.dctn(images, axes=(1, 2, 3), norm="ortho")  # of two blocks, the cosine transform is Haar's
    gains = np.abs(spectra[0]) > 2.7 if stage == 1 else spectra[1] ** 2 / (spectra[1] ** 2 + 1)
    expected = fft.idctn(gains * spectra[0], norm="ortho")
    np.testing.assert_allclose([blocks.take(0), blocks.take(1)], expected, atol=1e-4)


@pytest.mark.parametrize("settings", [{}, {"patch_size": 5, "window": 3, "step": 5}, {"band_reach": 0}])
def test_vbm3d_puts_every_block_back_where_it_was(settings):
    cube = noisy(planted(21, 26, 11), 0.1)
    np.testing.assert_allclose(core.vbm3d(cube, sigma=1e-6, **settings), cube, atol=1e-4)


def test_vbm3d_gains_from_neighbouring_bands():
    clean = planted(32, 32, 30)
    cube = noisy(clean, 0.1)
    assert gain(clean, core.vbm3d(cube, band_reach=0), core.vbm3d(cube)) > 1.5

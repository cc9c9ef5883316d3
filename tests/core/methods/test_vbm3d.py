"""VBM3D: its search, its filter against the paper's equations, and what its defaults gain."""

from dataclasses import replace

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods.vbm3d.block_filtering import BlockFilter
from hsdenoise.core.methods.vbm3d.block_matching import BlockMatcher, block_descriptors
from hsdenoise.core.noise.model import Noise
from hsdenoise.core.tiles import Window
from planted_truth import fitted, surveyed, textured
from scipy import fft
from support import gain, noisy, planted, resampled_noise, seam_error


def test_the_search_follows_a_pattern_that_drifts_from_band_to_band():
    image = np.float32(10 * np.random.default_rng(0).standard_normal((30, 30)))
    drifts = [-3, -2, -1, 0, 1, 2, 3, 3]
    bands = [block_descriptors(np.roll(image, (drift, -drift), (0, 1)), (8, 8), True) for drift in drifts]
    in_band, numbers = BlockMatcher(np.array([10]), np.array([12]), (23, 23), 3, 1.0, 8).groups(bands, 3)
    assert in_band[0, 0] == 3
    found = sorted(zip(in_band[:, 0], *np.divmod(numbers[:, 0], 23)))
    assert found == [(band, 10 + drift, 12 - drift) for band, drift in enumerate(drifts)]


def filtered_as_in_the_paper(images):
    """The blocks of one group of two, `(layers, 2, 8, 8)`, after its shrinkage, and the group's weight."""
    haar = np.ones((1, 1))
    while len(haar) < 8:
        haar = np.vstack([np.kron(haar, [1, 1]), np.kron(np.eye(len(haar)), [1, -1])]) / np.sqrt(2)
    across = haar if len(images) == 1 else fft.dct(np.eye(8), axis=0, norm="ortho")
    transform = np.kron(np.array([[1, 1], [1, -1]]) / np.sqrt(2), np.kron(across, across))
    spectra = images.reshape(len(images), -1) @ transform.T
    gains = np.abs(spectra[0]) > 2.7 if len(images) == 1 else spectra[1] ** 2 / (spectra[1] ** 2 + 1)
    return (gains * spectra[0] @ transform).reshape(2, 8, 8), 1 / np.sum(gains**2.0)


@pytest.mark.parametrize("stage", [1, 2])
def test_groups_are_filtered_and_aggregated_as_in_the_paper(stage):
    images = np.float32(3 * np.random.default_rng(0).standard_normal((stage, 3, 8, 8)))
    images[:, 2] = images[:, 0]  # so that the second group is the sparser, and counts more
    blocks = BlockFilter(images, (8, 8), Noise(np.eye(1)))
    blocks.add(np.array([[0, 0], [1, 2]]), np.zeros((2, 2), int), np.zeros((2, 2), int))
    groups, weights = zip(*(filtered_as_in_the_paper(images[:, [0, other]]) for other in (1, 2)))
    expected = np.average([group[0] for group in groups], 0, weights), groups[0][1], groups[1][1]
    np.testing.assert_allclose([blocks.take(slot) for slot in range(3)], expected, atol=1e-4)


@pytest.mark.parametrize("settings", [{}, {"patch_size": 5, "window": 3, "step": 5}, {"band_reach": 0}])
def test_vbm3d_puts_every_block_back_where_it_was(settings):
    cube = noisy(planted(21, 26, 11), 0.1)
    np.testing.assert_allclose(core.vbm3d(cube, sigma=1e-6, **settings), cube, atol=1e-4)


def test_vbm3d_gains_from_neighbouring_bands():
    clean = planted(32, 32, 30)
    cube = noisy(clean, 0.1)
    assert gain(clean, core.vbm3d(cube, band_reach=0), core.vbm3d(cube)) > 1


def test_the_default_step_is_nearly_as_good_as_a_short_one():
    clean = planted(32, 32, 18)
    cube = noisy(clean, 0.08)
    assert gain(clean, core.vbm3d(cube, sigma=0.08, step=3), core.vbm3d(cube, sigma=0.08)) > -0.45


def test_a_band_alone_gains_from_its_wide_search_and_shows_no_seam():
    clean = np.tile(textured(12, 8)[..., :1], (4, 4, 1))  # it repeats beyond a small window
    band = noisy(clean, 0.03)
    assert gain(clean, core.vbm3d(band, sigma=0.03, window=7), core.vbm3d(band, sigma=0.03)) > 1.5
    strip = noisy(planted(12, 240, 8)[..., :1], 0.05)
    assert seam_error("vbm3d", {}, strip, [Window(0, 112, 12, 16)]) < 1e-5


def test_noise_that_neighbouring_pixels_share_is_allowed_for():
    clean = planted(32, 32, 12)
    cube = clean + 0.08 * resampled_noise(clean.shape)
    scene, model = surveyed(cube), fitted("vbm3d", cube, sigma=0.08)
    tile = scene.loader.load(Window(0, 0, 32, 32))
    correlated = replace(model, noise=replace(model.noise, neighbours=(0.36, 0.36)))
    assert gain(clean, *(each.apply(tile) * scene.unit for each in (model, correlated))) > 0.5

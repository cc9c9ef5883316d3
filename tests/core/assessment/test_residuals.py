"""Telling noise from signal in what a denoiser removed."""

import numpy as np
import pytest
from hsdenoise.core.assessment.residuals import Residuals, choose_preview
from hsdenoise.core.engine import Restored
from hsdenoise.core.scene.bands import Scaled
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.survey import survey
from hsdenoise.core.tiles import Window, tile_grid
from scipy import ndimage
from support import noisy, planted

CLEAN = planted(400, 40, 10)  # two tiles
NOISY = noisy(CLEAN, 0.02)


def residuals_of(before, after, mask=None):
    scaled = Scaled.of_array(before, mask)
    scene = survey(scaled.source, Run(1))
    residuals = Residuals(scene, scaled, choose_preview(scene, Window(0, 0, *scene.shape[:2])))
    for window in tile_grid(before.shape):
        pixels = scaled.source.read(window)
        residuals.add(residuals.meter(Restored(window, pixels, after[window.slices], pixels.missing)))
    return residuals


def test_the_amounts_are_those_of_the_whole_residual():
    residuals, residual = residuals_of(NOISY, CLEAN + 0.001), NOISY - CLEAN - 0.001
    np.testing.assert_allclose(residuals.rms, np.sqrt((residual**2).mean((0, 1))))
    np.testing.assert_allclose(residuals.shift, -residual.mean((0, 1)))
    np.testing.assert_allclose(residuals.variance_share, residual.var((0, 1)) / NOISY.var((0, 1)))
    shown = residuals.residual.transpose(1, 2, 0) * residuals.unit
    np.testing.assert_allclose(shown, residual[residuals.preview.slices], atol=1e-7)


def test_resampled_noise_and_stripes_are_not_structure():
    noise = ndimage.uniform_filter(NOISY - CLEAN, 2)
    noise[..., 3] += np.random.default_rng(0).normal(0, 0.05, 40)
    residuals = residuals_of(CLEAN + noise, CLEAN)
    assert residuals.structure.max() < 0.5
    assert np.flatnonzero(residuals.lines > 0.1).tolist() == [3]


def test_blurring_shows_as_edges():
    assert np.median(residuals_of(NOISY, ndimage.gaussian_filter(NOISY, (1, 1, 0))).edges) > 0.2


def test_too_low_a_rank_shows_as_patches():
    mean = NOISY.mean((0, 1))
    first = np.linalg.svd((NOISY - mean).reshape(-1, 10), full_matrices=False)[2][:1]
    assert np.median(residuals_of(NOISY, (NOISY - mean) @ first.T @ first + mean).patches) > 0.2


def test_gaps_and_masked_pixels_do_not_count_and_the_preview_avoids_them():
    before, after, mask = NOISY.copy(), CLEAN.copy(), np.ones(NOISY.shape[:2])
    before[:100] = after[:100] = np.nan
    mask[100:144], after[100:144] = 0, 1e6
    residuals = residuals_of(before, after, mask)
    np.testing.assert_allclose(residuals.rms, 0.02, rtol=0.05)
    assert residuals.structure.max() < 0.1
    assert np.isfinite(residuals.before).all()


@pytest.mark.parametrize("rows", [1, 3])
def test_structure_is_unknown_in_a_few_pixels(rows):
    assert np.isnan(residuals_of(NOISY[:rows, :20], CLEAN[:rows, :20]).structure).all()

"""The quality measures, against scikit-image and their definitions."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.metrics import compare
from support import noisy, planted

CLEAN = planted(40, 36, 11)
NOISY, BETTER = noisy(CLEAN, 0.05), noisy(CLEAN, 0.02, seed=2)


def overall(scores):
    return [scores.mpsnr, scores.mssim, scores.misnr, scores.snr, scores.sam, scores.ergas]


@pytest.mark.parametrize(
    ("window", "options"),
    [("uniform", {}), ("gaussian", {"gaussian_weights": True, "sigma": 1.5, "use_sample_covariance": False})],
)
def test_psnr_and_ssim_agree_with_scikit_image_across_tiles(window, options):
    oracle = pytest.importorskip("skimage.metrics")
    clean = planted(400, 20, 3)
    estimate = noisy(clean)
    scores = compare(clean, estimate, ssim_window=window)
    for band in range(3):
        pair, peak = (clean[..., band], estimate[..., band]), np.ptp(clean[..., band])
        assert scores.psnr[band] == pytest.approx(oracle.peak_signal_noise_ratio(*pair, data_range=peak))
        assert scores.ssim[band] == pytest.approx(
            oracle.structural_similarity(*pair, data_range=peak, **options)
        )


def test_the_other_measures_follow_their_definitions():
    scores = compare(CLEAN, BETTER, NOISY)
    mse = ((BETTER - CLEAN) ** 2).mean((0, 1))
    cosines = (CLEAN * BETTER).sum(2) / np.linalg.norm(CLEAN, axis=2) / np.linalg.norm(BETTER, axis=2)
    np.testing.assert_allclose(scores.rmse, np.sqrt(mse))
    np.testing.assert_allclose(scores.isnr, 10 * np.log10(((NOISY - CLEAN) ** 2).mean((0, 1)) / mse))
    assert scores.snr == pytest.approx(10 * np.log10((CLEAN**2).mean() / mse.mean()))
    assert scores.sam == pytest.approx(np.degrees(np.arccos(cosines)).mean())
    assert scores.ergas == pytest.approx(100 * np.sqrt(np.mean(mse / CLEAN.mean((0, 1)) ** 2)))


@pytest.mark.parametrize("factor", [1e-7, 1e30])
def test_units_do_not_matter(factor):
    scaled = compare(CLEAN * factor, BETTER * factor, NOISY * factor)
    assert overall(scaled) == pytest.approx(overall(compare(CLEAN, BETTER, NOISY)))


def test_unsigned_differences_do_not_wrap():
    first, second = (np.rint(cube * 200).clip(0, 255).astype(np.uint8) for cube in (CLEAN, NOISY))
    assert compare(first, second).mpsnr == compare(first.astype(float), second.astype(float)).mpsnr


def test_a_masked_border_scores_like_a_cut_one():
    mask = np.ones(CLEAN.shape[:2])
    mask[:9] = 0
    spoiled, holed = BETTER.copy(), CLEAN.copy()
    spoiled[:9], holed[:9] = 1e20, np.nan
    cut = overall(compare(CLEAN[9:], BETTER[9:], NOISY[9:]))
    assert overall(compare(CLEAN, spoiled, NOISY, mask=mask)) == pytest.approx(cut)
    assert overall(compare(holed, spoiled, NOISY)) == pytest.approx(cut)


def test_equal_cubes_are_perfect():
    scores = compare(CLEAN, CLEAN)
    assert (scores.mpsnr, scores.snr, scores.sam, scores.ergas) == (np.inf, np.inf, 0, 0)
    assert scores.mssim == pytest.approx(1)
    assert np.isnan(scores.misnr)


@pytest.mark.filterwarnings("ignore:Bands")
def test_empty_constant_and_exact_bands_do_not_decide_the_means():
    clean, estimate = CLEAN.copy(), BETTER.copy()
    clean[..., 0], clean[..., 1], estimate[..., 2] = np.nan, 0.5, clean[..., 2]
    assert compare(clean, estimate).mpsnr == pytest.approx(compare(CLEAN, BETTER, bands=range(3, 11)).mpsnr)


def test_one_line_has_psnr_but_no_ssim():
    with pytest.warns(UserWarning, match="large enough for SSIM"):
        scores = compare(CLEAN[:1], BETTER[:1])
    assert np.isfinite(scores.mpsnr)
    assert np.isnan(scores.mssim)


def test_cubes_that_cannot_be_compared_are_refused():
    with pytest.raises(DenoiseError, match="same pixels and bands"):
        compare(CLEAN, BETTER[..., 1:])
    with pytest.raises(DenoiseError, match="No value is valid in all"):
        compare(CLEAN, BETTER * np.nan)

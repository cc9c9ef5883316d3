"""The wavelet transform against PyWavelets, and the three methods that stand on it."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods._shared import wavelet_shrinkage
from hsdenoise.core.methods.hyres import THRESHOLDS, savings
from hsdenoise.core.noise.model import Noise
from hsdenoise.core.numerics.wavelets import Pyramid, filters, line_transform
from scipy import ndimage
from support import gain, noisy, planted


@pytest.fixture
def pywt():
    return pytest.importorskip("pywt")


@pytest.mark.parametrize("order", [1, 2, 3, 4, 5, 8])
def test_filters_and_coefficients_are_those_of_pywavelets(order, pywt):
    wavelet = pywt.Wavelet(f"db{order}")
    np.testing.assert_allclose(filters(order), [wavelet.dec_lo, wavelet.dec_hi], atol=1e-10)
    image = np.random.default_rng(0).standard_normal((67, 62)).astype(np.float32)
    smooth, *details = pywt.wavedec2(image, wavelet, "symmetric", 2)
    expected = [part for down, across, both in details[::-1] for part in (across, down, both)]
    for ours, theirs in zip(Pyramid(order, (2, 2)).decompose(image), [*expected, smooth]):
        np.testing.assert_allclose(ours, theirs, atol=1e-5)
    forward, backward = line_transform(62, order, 2)
    np.testing.assert_allclose(image @ forward, np.hstack(pywt.wavedec(image, wavelet, level=2)), atol=1e-5)
    np.testing.assert_allclose(forward @ backward, np.eye(62), atol=1e-5)


def test_any_shape_and_depth_is_reconstructed():
    rng = np.random.default_rng(0)
    for _ in range(40):
        images = rng.standard_normal((2, *rng.integers(1, 40, 2))).astype(np.float32)
        pyramid = Pyramid(int(rng.integers(1, 6)), tuple(rng.integers(0, 4, 2).tolist()))
        subbands = pyramid.decompose(images)
        assert len(subbands) == len(pyramid.subbands)
        np.testing.assert_allclose(pyramid.reconstruct(subbands, images.shape[1:]), images, atol=2e-5)


def test_subband_variances_follow_correlated_noise():
    white = np.random.default_rng(0).standard_normal((20, 128, 128))
    images = ndimage.convolve1d(white, [0.9, np.sqrt(0.19)], axis=1).astype(np.float32)
    pyramid = Pyramid(2, (2, 2))
    measured = [subband[:, 2:-2, 2:-2].var() for subband in pyramid.decompose(images)]
    noise = Noise(np.eye(1), neighbours=(0.9 * np.sqrt(0.19), 0.0))
    np.testing.assert_allclose(wavelet_shrinkage.subband_variances(pyramid, noise), measured, rtol=0.04)


def test_bayesshrink_agrees_with_scikit_image(pywt):
    restoration = pytest.importorskip("skimage.restoration")
    band = noisy(planted(70, 61)[..., 0], 0.05)
    expected = restoration.denoise_wavelet(band, 0.05, "db2", "soft", 3, method="BayesShrink")
    np.testing.assert_allclose(
        core.bayesshrink(band, sigma=0.05, wavelet="db2", levels=3), expected, atol=1e-5
    )


def test_wavelet3d_agrees_with_a_transcription_on_pywavelets(pywt):
    cube = noisy(planted(24, 20, 16), 0.05)
    mean = cube.mean((0, 1))

    def shrink(part):
        signal = np.sqrt(np.maximum(np.mean(part**2, (0, 1)) - 0.05**2, 1e-20))
        return np.sign(part) * np.maximum(np.abs(part) - 0.05**2 / signal, 0)

    spectral = []
    for planes in pywt.wavedec(cube - mean, "haar", level=4):
        smooth, *details = pywt.wavedec2(planes, "haar", level=2, axes=(0, 1))
        shrunk = [shrink(smooth), *(tuple(map(shrink, level)) for level in details)]
        spectral.append(pywt.waverec2(shrunk, "haar", axes=(0, 1)))
    result = core.wavelet3d(cube, sigma=0.05, wavelet="haar", levels=2)
    np.testing.assert_allclose(result, pywt.waverec(spectral, "haar") + mean, atol=1e-5)


def test_hyres_risk_is_steins_and_finds_the_best_threshold():
    rng = np.random.default_rng(0)
    truth = 4 * rng.standard_normal(20_000) * (rng.random(20_000) < 0.1)
    seen = truth + rng.standard_normal(20_000)
    risks = np.sum(seen**2 - 1) - savings(seen, np.ones_like(seen))
    stein = [np.sum(np.minimum(seen**2, t**2) + 2 * (np.abs(seen) > t) - 1) for t in THRESHOLDS]
    np.testing.assert_allclose(risks, stein, rtol=1e-9)
    errors = [np.sum((seen - np.clip(seen, -t, t) - truth) ** 2) for t in THRESHOLDS]
    assert errors[risks.argmin()] < 1.02 * min(errors)


def test_hyres_finds_a_planted_rank_and_beats_truncation():
    clean, lines = planted(64, 64, 40, rank=4), []
    cube = noisy(clean, 0.1)
    result = core.hyres(cube, log=lines.append)
    assert "Rank: 3." in lines or "Rank: 4." in lines  # four materials span three dimensions, and shading one
    assert gain(clean, core.mnf(cube), result) > 1


def test_levels_give_way_to_memory_or_are_refused(monkeypatch):
    cube, lines = noisy(planted(600, 40, 1)), []
    for name in ("_EASY_VALUES", "_MOST_VALUES"):
        monkeypatch.setattr(wavelet_shrinkage, name, 40 * 480)
    core.bayesshrink(cube, wavelet="db5", sigma=0.03, log=lines.append)
    assert "Wavelet: db5. Levels: 4." in lines
    with pytest.raises(core.DenoiseError, match="room for only 4"):
        core.bayesshrink(cube, wavelet="db5", levels=5)

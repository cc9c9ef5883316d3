"""Simulated noise has the statistics that were asked for."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.degrade import degrade
from support import planted

CLEAN = planted(400, 40, 6) * np.arange(1, 7)  # two tiles, and bands of different levels
SPAN = np.ptp(CLEAN, axis=(0, 1))


def added(**settings):
    return degrade(CLEAN, **settings) - CLEAN


def band_snr(noise):
    return 10 * np.log10((CLEAN**2).mean((0, 1)) / noise.var((0, 1)))


def test_gaussian_by_sigma():
    np.testing.assert_allclose(added(sigma=0.1).std((0, 1)), 0.1, rtol=0.03)
    np.testing.assert_allclose(added(sigma=0.1, relative=True).std((0, 1)), 0.1 * SPAN, rtol=0.03)
    varied = added(sigma=0.1, sigma_max=0.3).std((0, 1))
    assert 0.097 < varied.min() < varied.max() - 0.05 < 0.26


def test_gaussian_by_snr():
    noise = added(snr=15)
    assert 10 * np.log10((CLEAN**2).mean() / noise.var()) == pytest.approx(15, abs=0.1)
    np.testing.assert_allclose(noise.std((0, 1)), noise.std(), rtol=0.03)
    np.testing.assert_allclose(band_snr(added(snr=15, snr_max=15)), 15, atol=0.2)
    varied = band_snr(added(snr=10, snr_max=20))
    assert 9.8 < varied.min() < varied.max() - 2 < 18.2
    np.testing.assert_array_equal(added(), added(snr=20))


def test_tiles_and_bands_get_independent_noise():
    noise = added(sigma=1)
    assert abs(np.mean(noise[:144] * noise[256:])) < 0.03
    assert np.abs(np.corrcoef(noise.reshape(-1, 6).T) - np.eye(6)).max() < 0.03


def test_uniform():
    noise = added(uniform=0.2)
    assert np.abs(noise).max() == pytest.approx(0.2, rel=1e-3)
    assert noise.std() == pytest.approx(0.2 / 3**0.5, rel=0.01)


def test_photon_variance_follows_the_signal():
    standardised = added(photons=50) / np.sqrt(CLEAN * CLEAN.mean((0, 1)) / 50)
    bright = CLEAN.mean((0, 1)) < CLEAN
    for part in (standardised[bright], standardised[~bright]):
        assert (part.mean(), part.std()) == pytest.approx((0, 1), abs=0.02)


def test_impulses_are_salt_and_pepper_in_their_bands():
    result = degrade(CLEAN, impulses=0.2, impulse_bands=[2])
    assert np.flatnonzero((result != CLEAN).any((0, 1))).tolist() == [2]
    for extreme in (CLEAN[..., 2].min(), CLEAN[..., 2].max()):
        assert np.mean(result[..., 2] == extreme) == pytest.approx(0.1, abs=0.01)


@pytest.mark.parametrize(("angle", "axis", "count"), [(0, 0, 10), (90, 1, 100), (-90, 1, 100)])
def test_stripes_run_through_the_whole_scene(angle, axis, count):
    noise = added(stripes=0.25, stripe_bands=[1], angle=angle)[..., 1]
    assert np.ptp(noise, axis=axis).max() < 1e-12
    assert np.count_nonzero(noise.any(axis)) == count
    assert 0.125 < np.abs(noise).max() / SPAN[1] <= 0.25


def test_oblique_stripes_run_down_to_the_right():
    noise = added(stripes=0.5, angle=45)
    assert noise.any()
    np.testing.assert_allclose(noise[1:, 1:], noise[:-1, :-1], atol=1e-12)


def test_dead_lines_are_apart_and_shared_by_their_bands():
    dead = degrade(CLEAN, sigma=0.1, dead_lines=7, dead_line_bands=[3, 4]) == 0
    columns = dead[0, :, 3]
    assert (dead[..., 3:5] == columns[:, None]).all()
    assert dead.sum() == 2 * 400 * columns.sum()
    assert np.count_nonzero(np.diff(columns, prepend=False, append=False)) == 2 * 7


def test_the_seed_decides_and_kinds_do_not_disturb_each_other():
    plain = added(sigma=0.1, seed=3)
    assert not np.array_equal(plain, added(sigma=0.1, seed=4))
    mixed = added(sigma=0.1, seed=3, bands=[1, 2], impulses=0.1, impulse_bands=[1])
    np.testing.assert_array_equal(mixed[..., 2], plain[..., 2])
    assert not mixed[..., [0, 3, 4, 5]].any()


def test_gaps_masked_pixels_and_constant_bands_stay():
    cube, mask = CLEAN.copy(), np.ones(CLEAN.shape[:2])
    cube[5, 5, 1], cube[..., 0], mask[:3] = np.nan, 7, 0
    result = degrade(cube, mask=mask, sigma=1, impulses=0.5, dead_lines=3)
    assert np.argwhere(np.isnan(result)).tolist() == [[5, 5, 1]]
    assert (result[..., 0] == 7).all()
    np.testing.assert_array_equal(result[:3], cube[:3])


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"snr": 20, "sigma": 1}, "only one"),
        ({"sigma_max": 1}, "Set SIGMA"),
        ({"snr": 20, "snr_max": 10}, "Set SNR"),
        ({"stripe_bands": [1]}, "STRIPES is 0"),
        ({"impulses": 0.1, "impulse_bands": [6]}, "bands 7"),
        ({"dead_lines": 30}, "do not fit"),
    ],
)
def test_contradictions_are_refused(settings, message):
    with pytest.raises(DenoiseError, match=message):
        degrade(CLEAN, **settings)

import numpy as np
import pytest
from hsdenoise.core.noise.factors import noise_edge, regression_variances
from hsdenoise.core.noise.model import SampleStatistics, estimate_noise
from hsdenoise.core.noise.subspace import Subspace, signal_rank
from hsdenoise.core.numerics import lapack
from hsdenoise.core.numerics.moments import Moments
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.survey import survey
from hsdenoise.core.tiles import Tile, Window
from support import noisy, planted, resampled_noise


def estimate(cube):
    scene = survey(ArraySource(cube), Run(1))
    noise = estimate_noise(scene)
    return noise, noise.sigma * scene.unit, scene


def test_sigma_and_rank_are_recovered_band_by_band():
    sigma = np.random.default_rng(2).uniform(0.01, 0.06, 60)
    noise, found, scene = estimate(noisy(planted(64, 64, 60, 5), sigma))
    assert found == pytest.approx(sigma, rel=0.15)
    assert np.median(found / sigma) == pytest.approx(1, abs=0.01)
    assert not noise.correlated
    assert noise.neighbours == (0, 0)
    variances = Subspace.of(scene.moments, noise).variances
    assert signal_rank(variances, scene.moments.count, noise) == 5


def test_resampled_noise_is_not_taken_for_signal():
    clean = planted(64, 64, 60)
    noise, found, _ = estimate(clean + 0.04 * resampled_noise(clean.shape))
    expected = 0.7 * 0.3 / (0.7**2 + 0.3**2)
    assert found == pytest.approx(0.04, rel=0.1)
    assert noise.band_correlation == pytest.approx(expected, abs=0.03)
    assert noise.neighbours == pytest.approx((expected, expected), abs=0.03)
    assert noise.whiten.T @ noise.covariance @ noise.whiten == pytest.approx(np.eye(60), abs=1e-8)


@pytest.mark.parametrize("bands", [1, 4, 9, 13])
def test_few_bands_borrow_from_neighbouring_pixels(bands):
    assert estimate(noisy(planted(64, 64, 40)[..., ::3][..., :bands], 0.04))[1] == pytest.approx(
        0.04, rel=0.35 if bands < 8 else 0.2
    )


@pytest.mark.parametrize("whole_numbers", [False, True])
def test_copied_and_interpolated_bands_leave_the_others_alone(whole_numbers):
    cube = noisy(planted(64, 64, 50), 0.03) * 1000
    cube[..., 40] = cube[..., 3]
    cube[..., 20:26] = cube[..., 19:20] + (cube[..., 26:27] - cube[..., 19:20]) * np.arange(1, 7) / 7
    found = estimate(np.round(cube) if whole_numbers else cube)[1]
    assert np.delete(found, range(20, 26)) == pytest.approx(30, rel=0.1)


def test_more_bands_than_pixels():
    assert np.median(estimate(noisy(planted(10, 10, 200), 0.03))[1]) == pytest.approx(0.03, rel=0.1)


def test_a_hot_pixel_is_not_its_bands_noise():
    cube = noisy(planted(), 0.03)
    cube[5, 3, 4] = 1e5
    assert estimate(cube)[1] == pytest.approx(0.03, rel=0.12)


def test_regression_variances_are_those_of_least_squares():
    spectra = noisy(planted(30, 30, 12)).reshape(-1, 12)
    spectra -= spectra.mean(0)
    found = regression_variances(np.cov(spectra.T), len(spectra))
    for band in range(12):
        others = spectra[:, np.abs(np.arange(12) - band) > 2]
        left = np.linalg.lstsq(others, spectra[:, band], rcond=None)[1][0]
        assert found[band] == pytest.approx(left / (len(spectra) - 12), rel=0.01)


def test_the_noise_edge_is_where_pure_noise_ends():
    noise = np.random.default_rng(0).standard_normal((4000, 200))
    assert np.linalg.eigvalsh(noise.T @ noise / 4000).max() == pytest.approx(noise_edge(200, 4000), rel=0.02)


def test_pooled_moments_equal_numpys():
    spectra = np.random.default_rng(0).normal(1e4, 1, (5000, 6))
    pooled = Moments.pooled(Moments.of(part) for part in np.split(spectra, [0, 7, 3000]))
    assert pooled.mean == pytest.approx(spectra.mean(0))
    assert pooled.covariance == pytest.approx(np.cov(spectra.T), abs=1e-9)


def test_lapack_stacks_agree_with_numpy():
    rows = np.random.default_rng(0).standard_normal((3, 30, 12)).astype(np.float32)
    matrices = rows.transpose(0, 2, 1) @ rows
    assert lapack.solve_positive(matrices.copy(), rows.copy()) == pytest.approx(
        rows @ np.linalg.inv(matrices), abs=1e-5
    )
    values, vectors = lapack.eigh(matrices.copy())
    assert values == pytest.approx(np.linalg.eigvalsh(matrices), rel=1e-4)
    assert vectors.transpose(0, 2, 1) @ (values[..., None] * vectors) == pytest.approx(matrices, abs=1e-3)


def test_an_updated_sample_follows_noise_that_has_grown_in_some_bands():
    clean, whole = planted(64, 64, 60, 4), Window(0, 0, 64, 64)
    sigma = np.where(np.arange(60) % 12 == 0, 0.029, 0.02)
    before, after = (
        [Tile(noisy(clean, each).astype(np.float32), np.ones((64, 64), bool), whole, whole)]
        for each in (0.02, sigma)
    )
    assert SampleStatistics.of(before).updated(after).noise.sigma == pytest.approx(sigma, rel=0.06)


def test_a_triangular_matrix_is_inverted():
    matrix = np.tril(np.random.default_rng(0).random((7, 7))) + np.eye(7)
    assert lapack.invert_lower(matrix) == pytest.approx(np.linalg.inv(matrix))


def test_positive_matrices_are_inverted():
    factors = np.random.default_rng(0).standard_normal((5, 30, 9))
    matrices = factors.transpose(0, 2, 1) @ factors
    assert lapack.invert_positive(matrices) == pytest.approx(np.linalg.inv(matrices))

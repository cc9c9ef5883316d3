import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods.auto import tuning
from hsdenoise.core.methods.auto.basis import smooth_spectra
from hsdenoise.core.methods.auto.grouping import group_alike
from hsdenoise.core.methods.auto.shrinkage import optimal_gains
from hsdenoise.core.noise.model import Noise
from scipy import ndimage
from support import gain, noisy, oblique_stripes, planted, resampled_noise

CLEAN = planted(72, 64, 60, 5)
SIGMA = np.random.default_rng(5).uniform(0.02, 0.08, 60)
NOISY = noisy(CLEAN, SIGMA)


@pytest.fixture(scope="module")
def restored():
    return core.auto(NOISY)


def test_it_beats_the_projection_on_the_true_spectra(restored):
    spectra = np.linalg.svd((CLEAN / SIGMA).reshape(-1, 60), full_matrices=False)[2][:5]
    oracle = (NOISY / SIGMA) @ spectra.T @ spectra * SIGMA
    assert gain(CLEAN, oracle, restored) > 5


def test_band_means_do_not_shift(restored):
    assert np.all(np.abs((restored - NOISY).mean((0, 1))) < 0.01 * SIGMA)


def test_the_kept_noise_is_that_share_of_each_pixels_residual(restored):
    assert core.auto(NOISY, keep_noise=0.35) == pytest.approx(restored + 0.35 * (NOISY - restored), abs=1e-5)
    assert core.auto(NOISY, keep_noise=1) == pytest.approx(NOISY, abs=1e-6)


def test_repair_costs_nothing_where_there_is_no_defect(restored):
    assert abs(gain(CLEAN, core.auto(NOISY, repair=False), restored)) < 0.05


@pytest.mark.parametrize("factor", [1e-6, 1e4])
def test_scaling_the_input_scales_the_output(restored, factor):
    assert np.abs(core.auto(NOISY * factor) / factor - restored).max() < 1e-3


def test_strength_and_rank_act(restored):
    removed = [
        np.std(NOISY - result)
        for result in (core.auto(NOISY, strength=0.3), restored, core.auto(NOISY, strength=3))
    ]
    assert removed == sorted(removed)
    flat = core.auto(NOISY, rank=2, keep_rare=False, repair=False).reshape(-1, 60)
    assert np.linalg.matrix_rank(flat - flat.mean(0), 1e-3) == 2


@pytest.mark.parametrize("sigma", [0, 1e-5])
@pytest.mark.parametrize("bands", [8, 60])
def test_a_nearly_clean_cube_comes_back_nearly_unchanged(sigma, bands):
    cube = noisy(planted(48, 48, bands, 3), sigma)
    assert np.abs(core.auto(cube) - cube).max() < 2e-4


def test_resampled_noise():
    cube = CLEAN + SIGMA * resampled_noise(CLEAN.shape)
    assert gain(CLEAN, cube, core.auto(cube)) > 15


def test_photon_noise_is_noticed_and_biases_neither_dark_nor_bright():
    clean = CLEAN * np.linspace(0.05, 1.5, 64)[:, None]
    cube = np.random.default_rng(0).poisson(clean * 300) / 300
    log = []
    result = core.auto(cube, log=log.append)
    assert any("photon" in line for line in log)
    assert gain(clean, cube, result) > 14
    for part in (np.s_[:, :8], np.s_[:, -8:]):
        assert abs((result - clean)[part].mean()) < 0.03 * (cube - clean)[part].std()


def test_even_noise_is_not_called_photon_noise():
    log = []
    core.auto(noisy(CLEAN * np.linspace(0.05, 1.5, 64)[:, None]), log=log.append)
    assert not any("photon" in line for line in log)


@pytest.mark.parametrize("shape", [np.ones(6), np.hanning(8)[1:-1], np.hanning(14)[1:-1]], ids=len)
def test_an_absorption_in_one_pixel_keeps_its_depth(shape):
    feature = np.zeros(60)
    feature[20 : 20 + len(shape)] = shape * 20 * 0.04 / np.linalg.norm(shape)
    cube = noisy(CLEAN, 0.04)
    cube[30, 30] -= feature

    def depth(**settings):
        return (CLEAN - core.auto(cube, **settings))[30, 30] @ feature / (feature @ feature)

    assert depth() > 0.8
    assert depth(keep_rare=False) < 0.5


def test_a_small_target_that_the_sample_missed_is_kept():
    cube = noisy(planted(300, 300, 24), 0.01)
    target = np.random.default_rng(0).random(24)
    cube[140:142, 140:142] = target
    assert np.abs(core.auto(cube)[140:142, 140:142] - target).max() < 0.04


@pytest.mark.parametrize(("sigma", "keep_noise", "loss"), [(0.003, None, 0.05), (0.02, 0.35, 0.03)])
@pytest.mark.parametrize("where", [np.s_[5::12, 5::12], np.s_[20:26, 30:35]], ids=["single pixels", "plume"])
def test_detectors_find_in_the_result_what_they_find_in_the_input(where, sigma, keep_noise, loss):
    target, hits = np.random.default_rng(0).random(60), np.zeros((72, 64), bool)
    hits[where] = True
    cube = noisy(CLEAN + hits[..., None] * 2 * sigma * (target - CLEAN), sigma)

    def areas_under_curve(image):  # with the statistics of all pixels, as a user has them
        spectra = image.reshape(-1, 60).astype(float)
        whiten = np.linalg.inv(np.linalg.cholesky(np.cov(spectra.T))).T
        white = (spectra - spectra.mean(0)) @ whiten
        matched = white @ ((target - spectra.mean(0)) @ whiten)
        scores = matched, matched / np.linalg.norm(white, axis=1)
        return np.array([np.mean(each[hits.ravel()][:, None] > each[~hits.ravel()]) for each in scores])

    before = areas_under_curve(cube)
    assert before.min() > 0.9
    assert np.all(areas_under_curve(core.auto(cube, keep_noise=keep_noise)) > before - loss)


def test_all_defects_together_with_resampled_noise():
    cube = CLEAN + SIGMA * resampled_noise(CLEAN.shape)
    broken = cube.copy()
    broken[..., 20:34] += oblique_stripes(cube.shape, 12, 0.1)[..., None]
    broken[17, :, 40:50] = 0
    broken[[5, 40, 60], [9, 33, 50], [3, 25, 55]] = 1e30, -50, 4
    assert gain(CLEAN, core.auto(cube), core.auto(broken)) > -2
    assert gain(CLEAN, core.auto(cube), core.auto(broken, repair=False)) < -10


def test_varied_ground_is_served_as_well_as_its_parts():
    parts = [planted(80, 72, 48, 7, seed) for seed in range(3)]
    clean = np.concatenate(parts, 1)
    cube = noisy(clean, 0.03)
    log = []
    whole = core.auto(cube, log=log.append)
    apart = np.concatenate([core.auto(part) for part in np.split(cube, 3, 1)], 1)
    assert any("for each region" in line for line in log)
    assert gain(clean, apart, whole) > -0.5


@pytest.mark.parametrize("bands", [4, 52])
def test_tiles_show_no_seam_on_smooth_ground_and_threads_change_nothing(bands):
    rng = np.random.default_rng(0)
    clean = 0.5 + ndimage.gaussian_filter(rng.standard_normal((64, 400, 3)), (12, 12, 0)) @ rng.random(
        (3, bands)
    )
    cube = noisy(clean, 0.05)
    result = core.auto(cube, threads=1)
    assert np.array_equal(result, core.auto(cube, threads=3))
    steps = np.mean(np.diff(result - clean, axis=1) ** 2, (0, 2))
    assert steps[252:264].max() < 3 * np.median(steps)


@pytest.mark.parametrize("case", ["object on black", "rising across the swath", "two flights"])
def test_uneven_noise_is_removed_as_well_as_even_noise(case):
    clean, noisiest = CLEAN.copy(), np.s_[:, 44:]
    sigma = np.where(np.arange(64) >= 44, 0.08, 0.01)[:, None]
    if case == "object on black":
        clean[:, :44] = 0
    if case == "rising across the swath":
        sigma = np.minimum(0.01 + 0.07 * (np.arange(64) / 44) ** 2, 0.08)[:, None]
    cube = noisy(clean, sigma)
    assert gain(clean[noisiest], core.auto(cube[noisiest]), core.auto(cube)[noisiest]) > -1


@pytest.mark.parametrize(
    ("bands", "noisiest"), [(5, np.s_[:, 44:]), (60, np.s_[::8])], ids=["few bands", "rows"]
)
def test_noise_in_a_small_part_is_removed_there(bands, noisiest):
    clean, sigma = planted(72, 64, bands, 3), np.full((72, 64, 1), 0.01)
    sigma[noisiest] = 0.08
    cube = noisy(clean, sigma)
    assert gain(clean[noisiest], cube[noisiest], core.auto(cube)[noisiest]) > 6


def test_groups_do_not_depend_on_the_order_that_numpy_leaves_in_a_partition(monkeypatch):
    features = np.random.default_rng(0).standard_normal((3000, 12)).astype(np.float32)
    groups = np.sort(group_alike(features, 48))
    monkeypatch.setattr(np, "argpartition", lambda values, _, axis: np.argsort(values, axis))
    assert np.array_equal(np.sort(group_alike(features, 48)), groups)


def test_a_black_background_stays_black_beside_a_lit_object():
    clean = np.pad(planted(100, 100, 40, 5), ((50, 50), (50, 50), (0, 0)))
    cube = noisy(clean, np.sqrt(0.005**2 + 0.05**2 * clean))
    assert gain(clean[:40], cube[:40], core.auto(cube, keep_rare=False)[:40]) > 15


def test_clipping_biases_nothing_and_the_result_keeps_to_its_bounds():
    clean = (CLEAN - CLEAN.min((0, 1))) / np.ptp(CLEAN, axis=(0, 1))
    cube = noisy(clean, 0.15)
    result = core.auto(np.clip(cube, 0, 1))
    assert result.min() >= 0 and result.max() <= 1
    assert gain(clean, core.auto(cube), result) > -1
    assert abs((result - clean)[clean < 0.1].mean()) < 0.012


def test_noise_below_zero_is_not_clipped():
    clean = CLEAN * (np.arange(64) >= 32)[:, None]
    dark = core.auto(noisy(clean))[:, :28]
    assert np.mean(dark < 0) > 0.3
    assert abs(dark.mean()) < 5e-4


def test_whole_numbers_keep_to_their_ceiling_exactly():
    cube = np.minimum(noisy(CLEAN * 7000, 60), 4095).round().astype(np.uint16)
    result = core.auto(cube)
    assert result.max() == 4095
    assert np.all(result[ndimage.minimum_filter(cube == 4095, (3, 9, 1))] == 4095)


@pytest.mark.parametrize("sigma", [0.001, 0.003])
def test_fine_texture_in_four_nearly_clean_bands_is_not_taken_for_noise(sigma):
    rng = np.random.default_rng(0)
    texture = ndimage.gaussian_filter(rng.standard_normal((96, 96, 4)), (0.6, 0.6, 0))
    clean = planted(96, 96, 4, 4) + 0.05 * texture @ rng.random((4, 4))
    cube = noisy(clean, sigma)
    assert gain(clean, cube, core.auto(cube)) > -0.1


def test_large_textures_get_large_patches(monkeypatch):
    rows, columns = np.indices((128, 128))
    waves = [np.sin((rows * np.cos(angle) + columns * np.sin(angle)) / 2.5) for angle in range(6)]
    clean = 0.5 + 0.03 * np.dstack(waves) @ np.random.default_rng(0).standard_normal((6, 32))
    cube = noisy(clean, 0.15)
    chosen = core.auto(cube, repair=False)
    monkeypatch.setattr(tuning, "LOW_RANK", 0)
    assert gain(clean, core.auto(cube, repair=False), chosen) > 0.5


def test_the_gains_are_the_best_for_a_planted_singular_value():
    rng = np.random.default_rng(0)
    signal = 1.2 * np.outer(rng.standard_normal(1600), np.ones(400) / 20)
    left, values, right = np.linalg.svd(signal + rng.standard_normal(signal.shape), full_matrices=False)
    gains = optimal_gains(values**2 / 1600, 0.25)
    assert gains[0] * values[0] == pytest.approx(left[:, 0] @ signal @ right[0], rel=0.08)
    assert gains[1:].max() < 0.1


@pytest.mark.parametrize("count", [1, 63, 200, 1001])
def test_groups_hold_every_row_and_keep_alike_ones_together(count):
    features = np.random.default_rng(0).random((count, 1), np.float32) * np.ones(3, np.float32)
    groups = group_alike(features, 64)
    assert set(groups.ravel()) == set(range(count))
    assert np.ptp(features[groups, 0], axis=1).sum() < 1.05


def test_smoothing_helps_a_smooth_spectrum_and_spares_a_rough_one():
    rng = np.random.default_rng(0)
    true = np.stack([5 * np.sin(np.arange(120) / 9), 30 * rng.standard_normal(120)])
    measured = true + rng.standard_normal(true.shape)
    smooth = smooth_spectra(measured, Noise(np.eye(120)))
    assert gain(true[0], measured[0], smooth[0]) > 5
    assert gain(true[1], measured[1], smooth[1]) > -0.3


@pytest.mark.parametrize("bands", [2, 4])
def test_a_canopy_as_fine_as_one_pixel_comes_back_no_worse(bands):
    rng = np.random.default_rng(0)
    density = np.exp(4 * ndimage.gaussian_filter(rng.standard_normal((96, 96, 1)), (2.5, 2.5, 0)))
    crowns = ndimage.gaussian_filter(rng.standard_normal((96, 96, bands)), (0.45, 0.45, 0))
    clean = 0.5 + 0.03 * density * crowns @ (np.eye(bands) / 3 + 1)
    cube, log = noisy(clean, 0.001), []
    assert gain(clean, cube, core.auto(cube, log=log.append)) > -0.3
    assert any("fine texture" in line for line in log)


@pytest.mark.parametrize("rank", [20, 35, 50])
def test_a_high_rank_is_filtered_better_than_by_any_gain_on_its_components(rank):
    rng = np.random.default_rng(0)
    images = ndimage.gaussian_filter(rng.standard_normal((100, 100, rank)), (2, 2, 0))
    spectra = np.linalg.qr(rng.standard_normal((120, rank)))[0].T
    clean = images / images.std() * np.geomspace(20, 1, rank) @ spectra
    cube, log = noisy(clean, 1.0), []
    variances = np.geomspace(20, 1, rank) ** 2
    oracle = cube @ spectra.T * variances / (variances + 1) @ spectra
    assert gain(clean, oracle, core.auto(cube, log=log.append)) > 3
    assert f"Rank: {rank}." in log


def test_a_wild_value_in_the_next_tile_spoils_nothing():
    clean = planted(32, 400, 6, 3)
    cube = noisy(clean, np.linspace(0.005, 0.05, 400)[:, None])
    broken = cube.copy()
    broken[9::7, 260:275:2, 2] = 1e9
    own = np.s_[:, :250]
    assert gain(clean[own], core.auto(cube)[own], core.auto(broken)[own]) > -0.3


@pytest.mark.parametrize("bands", [3, 8])
def test_a_noisy_half_is_not_taken_for_fine_texture(bands):
    clean = planted(128, 128, bands, 3) * np.where(np.arange(128) < 64, 0.3, 1)[:, None]
    cube = noisy(clean, np.where(np.arange(128) < 64, 0.01, 0.05)[:, None])
    assert gain(clean, cube, core.auto(cube)) > 6


def test_few_photons_in_one_band_are_not_taken_for_fine_texture():
    shore = ndimage.gaussian_filter(np.random.default_rng(0).standard_normal((96, 96, 1)), (4, 4, 0))
    clean = 0.5 + 6 / (1 + np.exp(-60 * shore))
    cube = np.random.default_rng(1).poisson(clean)
    assert gain(clean, cube, core.auto(cube)) > 6


def test_scattered_pixels_in_few_bands_come_back_no_worse():
    rng = np.random.default_rng(0)
    clean = rng.random((80, 80, 6)) @ rng.random((6, 12))
    cube, kept = noisy(clean, 0.003), rng.random((80, 80)) < 0.25
    cube[~kept] = np.nan
    assert gain(clean[kept], cube[kept], core.auto(cube, repair=False)[kept]) > -0.1

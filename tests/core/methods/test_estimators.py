"""What the methods estimate for themselves, against planted truth."""

from dataclasses import replace

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods._shared.spectral_nonlocal import band_scales
from hsdenoise.core.methods._shared.tuning import RiskEstimator
from hsdenoise.core.methods.slrank import cluster_filter
from hsdenoise.core.noise.model import Noise
from hsdenoise.core.noise.rank import gene_ah
from hsdenoise.core.numerics.moments import Moments
from hsdenoise.core.tiles import Window
from planted_truth import components, fitted, surveyed, textured
from scipy import ndimage
from support import gain, noisy, planted, resampled_noise

# In unit noise, a component lowers the error if its own variance is above about 1.
WORTH_KEEPING, TOO_WEAK = [20, 5, 1.6, 1.4], [0.75, 0.7]


@pytest.mark.parametrize("method", ["spectralpca", "mnf"])
def test_the_components_that_lower_the_error_are_kept(method):
    assert fitted(method, noisy(components(WORTH_KEEPING + TOO_WEAK), 1)).subspace.rank == 4


def test_k_counts_the_components_of_a_stack_that_lower_the_error():
    lines = []
    core.sspca(noisy(components(WORTH_KEEPING + TOO_WEAK, side=64), 1), log=lines.append)
    assert "Kept 36 of 54 principal components." in lines  # nine independent pixels


def test_spatial_pca_judges_each_band_by_its_own_noise():
    scores = np.random.default_rng(0).standard_normal((40, 40, 1))
    sigma = np.tile([0.3, 3], 12)
    cube = noisy(scores * np.ones(24), sigma)
    removed = np.std(core.spatialpca(cube) - cube, (0, 1))
    assert removed[::2].max() < 1e-3  # all nine components of a patch are signal
    assert removed[1::2].min() > 2


@pytest.mark.parametrize("rank", [1, 3, 5])
def test_the_rank_of_a_patch_is_that_of_the_richer_ground(rank):
    cube = components([9] * rank, side=32)
    cube[:, :18] = cube[0, 0]  # most patches have a rank of 1
    assert fitted("lrsnl", noisy(cube, 1), h=1).rank == rank


def test_band_weights_follow_the_noise_up_to_their_cap():
    sigma = np.array([0.002, 0.01, 0.08, *[0.02] * 21])
    scales = band_scales(sigma)
    assert scales[:3] / np.median(scales) == pytest.approx([4, 2, 0.25])
    assert np.mean((scales * sigma) ** 2) == pytest.approx(np.mean(sigma**2))  # so that h keeps its units


@pytest.mark.parametrize("method", ["snl", "lrsnl"])
@pytest.mark.parametrize("ground", [textured(32, 24), planted(32, 32, 24)], ids=["textured", "even"])
def test_the_chosen_h_is_nearly_the_best(method, ground):
    cube = noisy(ground, 0.05)
    chosen = core.denoise(cube, method, window=9)
    for factor in (0.3, 0.45, 0.7, 1.1):
        assert gain(ground, core.denoise(cube, method, window=9, h=0.05 * factor), chosen) > -0.25


@pytest.mark.parametrize("correlated", [False, True])
def test_the_estimated_risk_is_the_true_error(correlated):
    clean = textured(32, 40)
    cube = clean + 0.05 * resampled_noise(clean.shape) if correlated else noisy(clean, 0.05)
    scene = surveyed(cube)
    neighbours = (0.21 / 0.58 * correlated,) * 2
    estimator = RiskEstimator.of(scene, Noise(np.eye(40) * (0.05 / scene.unit) ** 2, False, neighbours))

    def blurred(values):
        return [ndimage.gaussian_filter(values, (width, width, 0)) for width in (0, 0.5, 0.8)]

    errors = [np.mean((each - clean) ** 2) / 0.05**2 for each in blurred(cube)]
    assert estimator.risks(lambda tile: blurred(tile.cube)) == pytest.approx(errors, abs=0.05)


def test_the_risk_is_not_estimated_on_slivers_at_the_edge():
    tiles = RiskEstimator.of(surveyed(noisy(planted(100, 100, 200))), Noise(np.eye(200))).tiles
    assert [tile.valid.shape for tile in tiles] == [(32, 32)] * 4


@pytest.mark.parametrize("count", [2, 12])
def test_gene_ah_allows_for_the_noise_of_the_endmembers_that_explain_a_pixel(count):
    """A pixel's error has the noise's variance times 1 + |t|^2: 2 at a vertex, less at the centre."""
    vertices = 1000 * np.eye(count, 30)
    mixtures = np.random.default_rng(0).dirichlet(np.ones(count), 2000) @ vertices
    offset, found = 12.8 * np.eye(30)[-1], []  # its square is 1.75 times the limit of the chi-square test
    for place in (vertices[0] * 0.999 + vertices[1] * 0.001, vertices.mean(0)):
        spectra = np.vstack([vertices, mixtures, place + offset])
        found.append(gene_ah(spectra, Noise(np.eye(30))))
    assert found == [count, count + 1]


def test_a_cluster_is_shrunk_by_its_wiener_gains():
    spectra = noisy(components([3, 1, 0.5], side=100, bands=8), 1).reshape(-1, 8)
    shrink, rank = cluster_filter(Moments.of(spectra), Noise(np.eye(8)))
    assert rank == 3
    assert np.linalg.eigvalsh(shrink)[-3:] == pytest.approx([0.2, 0.5, 0.9], abs=0.03)


def test_the_thresholds_of_hyres_leave_the_least_error():
    clean = planted(64, 64, 16)
    cube = noisy(clean, 0.2)
    scene, model = surveyed(cube), fitted("hyres", cube)
    tile = scene.loader.load(Window(0, 0, 64, 64))
    half, chosen, double = (
        replace(model, thresholds=factor * model.thresholds).apply(tile) * scene.unit
        for factor in (0.5, 1, 2)
    )
    assert min(gain(clean, half, chosen), gain(clean, double, chosen)) > 0.1


def test_lrmr_finds_the_rank_of_its_blocks():
    assert fitted("lrmr", noisy(components([20, 5, 3, 0.5]), 1)).start.shape[1] == 3


def test_a_very_noisy_band_does_not_spoil_its_neighbours_in_wavelet3d():
    clean, sigma = planted(32, 32, 32), np.full(32, 0.02)
    quiet = core.wavelet3d(noisy(clean, sigma))
    sigma[15] = 2
    beside = np.s_[..., [13, 14, 16, 17]]
    assert gain(clean[beside], quiet[beside], core.wavelet3d(noisy(clean, sigma))[beside]) > -5

"""The nonlocal and PCA methods against their papers' equations, with each departure marked."""

import numpy as np
import paper_equations as paper
import pytest
from hsdenoise import core
from hsdenoise.core import DenoiseError
from hsdenoise.core.methods._shared import spectral_nonlocal, stacks
from hsdenoise.core.noise.model import estimate_noise
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.survey import survey
from support import gain, noisy, planted

CUBE = noisy(planted(11, 10, 12, rank=3), np.linspace(0.02, 0.05, 12))
ROWS, COLUMNS, BANDS = CUBE.shape
PIXELS = list(np.ndindex(ROWS, COLUMNS))


def noise_covariance():
    scene = survey(ArraySource(CUBE), Run(1))
    return estimate_noise(scene).covariance * scene.unit**2


def others(pixel, window):
    return [
        p for p in PIXELS if p != pixel and max(abs(p[0] - pixel[0]), abs(p[1] - pixel[1])) <= window // 2
    ]


def patch(cube, pixel):
    """The 3 x 3 patch around a pixel, which may lie up to one outside the mirrored cube."""
    padded = np.pad(cube, ((2, 2), (2, 2), (0, 0)), "reflect")
    return padded[pixel[0] + 1 : pixel[0] + 4, pixel[1] + 1 : pixel[1] + 4].reshape(9, -1)


def patch_pca(cube, rank):
    """Departure: the filtered patches are put back by averaging their overlaps."""
    return averaged_patches(cube, paper.pca_filter(all_patches(cube), rank))


def all_patches(cube):
    return np.array([patch(cube, pixel).ravel() for pixel in PIXELS])


def averaged_patches(cube, project):
    total = np.zeros((ROWS + 4, COLUMNS + 4, cube.shape[2]))
    for row, column in np.ndindex(ROWS + 2, COLUMNS + 2):
        cleaned = project(patch(cube, (row - 1, column - 1)).ravel())
        total[row : row + 3, column : column + 3] += cleaned.reshape(3, 3, -1)
    return total[2:-2, 2:-2] / 9


def first_estimate(white):
    """Departure: spectral-spatial PCA with the Wiener gains of twice the noise's variance."""
    patches = all_patches(white)
    mean, (variances, vectors) = patches.mean(0), np.linalg.eigh(np.cov(patches.T))
    gains = 1 - 2 / np.maximum(variances, 2)
    return averaged_patches(white, lambda row: (row - mean) @ vectors * gains @ vectors.T + mean)


@pytest.mark.parametrize("weight_bands", [False, True])
@pytest.mark.parametrize("rank", [None, 2])
def test_spectral_nonlocal_means(rank, weight_bands, monkeypatch):
    monkeypatch.setattr(spectral_nonlocal, "_FEATURE_VALUES", 10_000)  # several runs of bands
    h, variances = 0.03, np.diag(noise_covariance())
    scales = np.sqrt(variances.mean() / variances) if weight_bands else 1  # departure
    cleaned = {pixel: paper.precleaned(patch(CUBE * scales, pixel), rank) for pixel in PIXELS}
    of_noise = 2 * variances.mean() * (rank * (9 + BANDS - rank) / (9 * BANDS) if rank else 1)
    wanted = np.empty_like(CUBE)
    for pixel in PIXELS:
        around = others(pixel, 7)
        distances = [paper.dissimilarity(cleaned[pixel], cleaned[other]) for other in around]
        distances = [distance / 9 for distance in distances]  # departure: a mean over the patch
        around, distances = [*around, pixel], [*distances, min(*distances, of_noise)]  # departure: itself too
        spectra = [cleaned[other][4] for other in around]  # departure: precleaned, not measured
        wanted[pixel] = paper.similarity_weights(distances, h) @ spectra / scales
    settings = {"h": h, "window": 7, "weight_bands": weight_bands}
    result = core.lrsnl(CUBE, rank=rank, **settings) if rank else core.snl(CUBE, **settings)
    assert np.abs(result - wanted).max() < 1e-4


def test_spectral_pca():
    wanted = paper.pca_filter(CUBE.reshape(-1, BANDS), 3)(CUBE)
    assert np.abs(core.spectralpca(CUBE, rank=3, weight_bands=False) - wanted).max() < 1e-5
    colour = np.linalg.cholesky(noise_covariance()).T  # departure: whitening
    white = CUBE @ np.linalg.inv(colour)
    wanted = paper.pca_filter(white.reshape(-1, BANDS), 2)(white) @ colour
    assert np.abs(core.spectralpca(CUBE, rank=2) - wanted).max() < 1e-5


def test_spatial_pca():
    wanted = np.dstack([patch_pca(CUBE[..., band, None], 3) for band in range(BANDS)])
    assert np.abs(core.spatialpca(CUBE, rank=3) - wanted).max() < 1e-5
    assert np.abs(core.spatialpca(CUBE[..., 0], rank=3) - wanted[..., 0]).max() < 1e-5


def test_spectral_spatial_pca():
    colour = np.linalg.cholesky(noise_covariance()).T  # departure: whitening
    wanted = patch_pca(CUBE @ np.linalg.inv(colour), 7) @ colour
    assert np.abs(core.sspca(CUBE, rank=7, spectral_rank=BANDS) - wanted).max() < 1e-5


@pytest.mark.parametrize("search", ["noisy", "estimate"])
def test_nonlocal_spectral_spatial_pca(search):
    h, covariance = 1.2, noise_covariance()  # departure: (13) takes the noise's covariance
    precision, colour = np.linalg.inv(covariance), np.linalg.cholesky(covariance).T
    white = CUBE @ np.linalg.inv(colour)  # departure: the stacks are whitened
    searched = CUBE if search == "noisy" else first_estimate(white) @ colour
    stacked, distances = [], []
    for pixel in PIXELS:
        apart = {p: paper.mahalanobis(searched[pixel], searched[p], precision) for p in others(pixel, 5)}
        nearest = sorted(apart, key=apart.get)[:4]
        distances.append([paper.mahalanobis(CUBE[pixel], CUBE[other], precision) for other in nearest])
        stacked.append(np.concatenate([white[member] for member in (pixel, *nearest)]))  # (16)
    stacked = np.array(stacked)
    cleaned = paper.pca_filter(stacked, 6)(stacked).reshape(len(PIXELS), 5, BANDS) @ colour  # (18)
    wanted = np.empty_like(CUBE)
    for pixel, stack, apart in zip(PIXELS, cleaned, distances):
        papers_result = paper.recombined(stack, paper.similarity_weights(apart, h))
        # Departure: the neighbours' part fades where even the nearest is further than noise explains.
        fade = min(np.exp((np.sqrt(2 * BANDS) - min(apart)) / h**2), 1)
        wanted[pixel] = stack[0] + fade * (papers_result - stack[0])
    result = core.nlsspca(CUBE, rank=6, spectral_rank=BANDS, window=5, neighbours=4, h=h, search=search)
    assert np.abs(result - wanted).max() < 1e-5


def test_more_neighbours_than_the_window_holds_are_refused():
    with pytest.raises(DenoiseError, match="holds only 8 neighbours"):
        core.nlsspca(CUBE, window=3)


def test_each_step_of_the_papers_adds_to_the_last():
    rng = np.random.default_rng(0)
    clean = rng.random((12, 40))[np.kron(rng.integers(0, 12, (5, 5)), np.ones((10, 10), int))]
    cube = noisy(clean, 0.05)
    gains = {
        name: gain(clean, cube, core.denoise(cube, name))
        for name in ("spectralpca", "nlsspca", "snl", "lrsnl")
    }
    assert gains["nlsspca"] > gains["spectralpca"] + 2
    assert gains["nlsspca"] > gain(clean, cube, core.nlsspca(cube, search="noisy")) + 0.5
    assert gains["lrsnl"] > gains["snl"] + 1


def test_components_that_do_not_fit_in_a_stack_are_kept(monkeypatch):
    monkeypatch.setattr(stacks, "_MAX_STACK_ENTRIES", 27)  # three of the twelve, for nine pixels
    assert np.abs(core.sspca(CUBE, rank=27, spectral_rank=BANDS) - CUBE).max() < 1e-5
    result = core.nlsspca(CUBE, rank=27, spectral_rank=BANDS, neighbours=8)
    assert np.linalg.matrix_rank((result - CUBE).reshape(-1, BANDS), 1e-4) == 3


@pytest.mark.parametrize("method", ["snl", "lrsnl"])
def test_a_line_that_is_dead_in_one_band_largely_recovers(method):
    clean = planted(24, 24, 200)
    cube = noisy(clean, 0.05)
    cube[:, 14, 30] = 0
    assert np.mean(core.denoise(cube, method, window=11)[:, 14, 30] / clean[:, 14, 30]) > 0.7

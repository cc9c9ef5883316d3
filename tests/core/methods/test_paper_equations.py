"""The nonlocal and PCA methods against slow transcriptions of their papers' equations."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core import DenoiseError
from hsdenoise.core.methods._shared import spectral_nonlocal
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


def truncated(stacks, rank):
    """Li et al. (4) to (12): a function that projects onto the leading components of the rows."""
    mean = stacks.mean(0)
    basis = np.linalg.svd(stacks - mean, full_matrices=False)[2][:rank]
    return lambda rows: (rows - mean) @ basis.T @ basis + mean


def patch_pca(cube, rank):
    project = truncated(np.array([patch(cube, pixel).ravel() for pixel in PIXELS]), rank)
    total = np.zeros((ROWS + 4, COLUMNS + 4, cube.shape[2]))
    for row, column in np.ndindex(ROWS + 2, COLUMNS + 2):
        cleaned = project(patch(cube, (row - 1, column - 1)).ravel())
        total[row : row + 3, column : column + 3] += cleaned.reshape(3, 3, -1)
    return total[2:-2, 2:-2] / 9


@pytest.mark.parametrize("weight_bands", [False, True])
@pytest.mark.parametrize("rank", [None, 2])
def test_spectral_nonlocal_means(rank, weight_bands, monkeypatch):
    monkeypatch.setattr(spectral_nonlocal, "_FEATURE_VALUES", 10_000)  # several runs of bands
    h, variances = 0.03, np.diag(noise_covariance())
    scales = np.sqrt(variances.mean() / variances) if weight_bands else 1
    cleaned = {}
    for pixel in PIXELS:
        left, values, right = np.linalg.svd(patch(CUBE * scales, pixel), full_matrices=False)
        cleaned[pixel] = left[:, :rank] * values[:rank] @ right[:rank]  # (2)
    of_noise = 2 * variances.mean() * (rank * (9 + BANDS - rank) / (9 * BANDS) if rank else 1)
    wanted = np.empty_like(CUBE)
    for pixel in PIXELS:
        around = others(pixel, 7)
        distances = [np.mean((cleaned[pixel] - cleaned[other]) ** 2) for other in around]  # (3)
        weights = np.exp(-np.array([*distances, min(*distances, of_noise)]) / h**2)  # (4)
        wanted[pixel] = np.average([cleaned[other][4] for other in [*around, pixel]], 0, weights) / scales
    settings = {"h": h, "window": 7, "weight_bands": weight_bands}
    result = core.lrsnl(CUBE, rank=rank, **settings) if rank else core.snl(CUBE, **settings)
    assert np.abs(result - wanted).max() < 1e-4


def test_spectral_pca():
    wanted = truncated(CUBE.reshape(-1, BANDS), 3)(CUBE)
    assert np.abs(core.spectralpca(CUBE, rank=3, weight_bands=False) - wanted).max() < 1e-5
    colour = np.linalg.cholesky(noise_covariance()).T
    white = CUBE @ np.linalg.inv(colour)
    wanted = truncated(white.reshape(-1, BANDS), 2)(white) @ colour
    assert np.abs(core.spectralpca(CUBE, rank=2) - wanted).max() < 1e-5


def test_spatial_pca():
    wanted = np.dstack([patch_pca(CUBE[..., band, None], 3) for band in range(BANDS)])
    assert np.abs(core.spatialpca(CUBE, rank=3) - wanted).max() < 1e-5
    assert np.abs(core.spatialpca(CUBE[..., 0], rank=3) - wanted[..., 0]).max() < 1e-5


def test_spectral_spatial_pca():
    colour = np.linalg.cholesky(noise_covariance()).T
    wanted = patch_pca(CUBE @ np.linalg.inv(colour), 7) @ colour
    assert np.abs(core.sspca(CUBE, rank=7, spectral_rank=BANDS) - wanted).max() < 1e-5


def test_nonlocal_spectral_spatial_pca():
    h, covariance = 1.2, noise_covariance()
    precision, colour = np.linalg.inv(covariance), np.linalg.cholesky(covariance).T
    stacks, distances = [], []
    for pixel in PIXELS:
        gaps = {other: CUBE[pixel] - CUBE[other] for other in others(pixel, 5)}
        nearest = sorted((np.sqrt(gap @ precision @ gap), other) for other, gap in gaps.items())[:4]  # (13)
        distances.append([distance for distance, _ in nearest])
        stacks.append([CUBE[pixel], *(CUBE[other] for _, other in nearest)])  # (16)
    white = (np.array(stacks) @ np.linalg.inv(colour)).reshape(len(PIXELS), -1)
    cleaned = truncated(white, 6)(white).reshape(len(PIXELS), 5, BANDS) @ colour  # (18)
    wanted = np.empty_like(CUBE)
    for pixel, stack, apart in zip(PIXELS, cleaned, np.array(distances)):
        half = min(np.exp((np.sqrt(2 * BANDS) - apart[0]) / h**2), 1) / 2
        wanted[pixel] = (1 - half) * stack[0] + half * np.average(stack[1:], 0, np.exp(-apart / h**2))  # (19)
    result = core.nlsspca(CUBE, rank=6, spectral_rank=BANDS, window=5, neighbours=4, h=h)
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
    assert gains["lrsnl"] > gains["snl"] + 1

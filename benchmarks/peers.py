"""Public denoisers to time ours against. Each takes and returns a `(rows, columns, bands)` array."""

from __future__ import annotations

import numpy as np

RANK = 10


def numpy_mnf(cube: np.ndarray) -> np.ndarray:
    """Minimum noise fraction as one would write it: float64, in memory, noise by shift difference."""
    planes = np.ascontiguousarray(np.moveaxis(cube, 2, 0), np.float64)
    spectra = planes.reshape(len(planes), -1)
    mean = spectra.mean(1, keepdims=True)
    spectra -= mean
    steps = np.diff(planes, axis=2).reshape(len(planes), -1)
    colour = np.linalg.cholesky(steps @ steps.T / (2 * steps.shape[1]))
    whiten = np.linalg.inv(colour)
    axes = np.linalg.eigh(whiten @ (spectra @ spectra.T) @ whiten.T)[1][:, -RANK:]
    result = (colour @ axes) @ ((axes.T @ whiten) @ spectra)
    result += mean
    return np.moveaxis(result.reshape(planes.shape), 0, 2)


def spectral_mnf(cube: np.ndarray) -> np.ndarray:
    import spectral

    cube = cube.astype(np.float64)
    return spectral.mnf(spectral.calc_stats(cube), spectral.noise_from_diffs(cube)).denoise(cube, num=RANK)


def _band_sigmas(spectra: np.ndarray) -> np.ndarray:
    """What is left of each band after regression on the others."""
    return np.diag(np.linalg.inv(spectra.T @ spectra / len(spectra))) ** -0.5


def fasthyde(cube: np.ndarray) -> np.ndarray:
    """Zhuang and Bioucas-Dias: whiten, project, and run BM3D on each eigen-image."""
    import bm3d

    spectra = cube.reshape(-1, cube.shape[2]).astype(np.float64)
    sigmas = _band_sigmas(spectra)
    spectra /= sigmas
    axes = np.linalg.eigh(spectra.T @ spectra)[1][:, -RANK:]
    images = []
    for image in (spectra @ axes).T.reshape(RANK, *cube.shape[:2]):
        low, span = image.min(), np.ptp(image)
        images.append(bm3d.bm3d((image - low) / span, 1 / span) * span + low)
    return np.stack(images, 2) @ axes.T * sigmas


def skimage_nlm(cube: np.ndarray) -> np.ndarray:
    """Non-local means with all bands as channels."""
    from skimage.restoration import denoise_nl_means

    sigma = float(np.median(_band_sigmas(cube.reshape(-1, cube.shape[2]).astype(np.float64))))
    return denoise_nl_means(cube, 3, 5, h=0.6 * sigma, sigma=sigma, channel_axis=2, preserve_range=True)


PEERS = {
    "numpy MNF": numpy_mnf,
    "Spectral Python MNF": spectral_mnf,
    "scikit-image NLM": skimage_nlm,
    "FastHyDe": fasthyde,
}

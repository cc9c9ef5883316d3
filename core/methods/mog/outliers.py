"""A first, rough separation of outliers, without which they would pass for endmembers."""

from __future__ import annotations

import dataclasses

import numpy as np

from ...noise.model import Noise
from ...noise.subspace import Subspace, signal_rank
from ...numerics.moments import Moments
from ...scene.run import Run

_RANKS = (2, 3, 4, 6, 8, 12, 20)  # grows slowly, so that outliers go before they can form components
_OUTLIER = 3.5  # sigmas
_SPREAD_PIXELS = 4096
_MAD = 1.4826


def replace_outliers(spectra: np.ndarray, noise: Noise, run: Run) -> tuple[np.ndarray, Noise]:
    """`(pixels, bands)` spectra with outliers replaced by a low-rank fit, and their `noise` without them."""
    pixels, bands = spectra.shape
    cleaned, sigma = spectra, noise.sigma
    for done, most in enumerate(_RANKS):
        subspace = Subspace.of(Moments.of(cleaned), Noise(np.diag(sigma**2)))
        subspace = subspace.leading(
            min(most, signal_rank(subspace.variances, pixels, noise), max(bands // 3, 1))
        )
        # Each value is predicted without itself, or a band that has a component to itself would seem perfect.
        freedom = np.maximum(1 - np.einsum("br,rb->b", subspace.forward, subspace.backward), np.float32(1e-3))
        residuals = subspace.expand(subspace.project(cleaned))
        residuals -= cleaned
        residuals /= freedom
        residuals += cleaned
        residuals -= spectra
        sizes = np.abs(residuals)
        spread = _MAD * np.median(sizes[:: -(-pixels // _SPREAD_PIXELS)], 0)
        # A fit takes up some of any noise that bands share, so small residuals alone do not lower a sigma.
        overall = np.sqrt(np.einsum("ij,ij->j", sizes, sizes) / pixels) + 1e-30
        sigma = np.clip(spread * np.maximum(noise.sigma / overall, 1), noise.sigma / 100, noise.sigma)
        residuals *= sizes > (_OUTLIER * np.maximum(spread, sigma)).astype(np.float32)
        cleaned = np.add(residuals, spectra, out=residuals)
        run.progress((done + 1) / len(_RANKS))
    ratios = sigma / noise.sigma
    return cleaned, dataclasses.replace(noise, covariance=noise.covariance * np.outer(ratios, ratios))

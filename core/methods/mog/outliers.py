"""A first, rough separation of outliers, without which they would pass for endmembers."""

from __future__ import annotations

import dataclasses

import numpy as np

from ...noise.model import Noise
from ...noise.subspace import Subspace
from ...scene.run import Run
from ...tiles import Tile
from .band_groups import (
    OUTLIER_SIGMAS,
    BandGroup,
    find_band_groups,
    joint_outliers,
    robust_sigma,
    signal_components,
)

_RANKS = (2, 3, 4, 6, 8, 12, 20)  # grows slowly, so that outliers go before they can form components
_ROUNDING = 1e-6  # of a band's level: less noise is only that of float32


def replace_outliers(
    spectra: np.ndarray, tiles: list[Tile], noise: Noise, run: Run
) -> tuple[np.ndarray, Noise, tuple[BandGroup, ...]]:
    """Replace the values of `(pixels, bands)` spectra, drawn from `tiles`, that are far from a low-rank fit.

    Returns the result, the `noise` without them, and the groups of bands that share outliers.
    """
    groups, cleaned = find_band_groups(spectra, tiles, noise)
    joint = joint_outliers(groups, spectra)
    sigma = noise.sigma
    # Outliers would count as noise. Where there is none, the low ranks could only take materials for them.
    if np.all(sigma < _ROUNDING * np.abs(cleaned).mean(0)):
        return cleaned, noise, groups
    for done, most in enumerate(_RANKS):
        residuals = _leave_one_out(signal_components(cleaned, sigma, noise).leading(most), cleaned)
        residuals -= spectra
        sizes = np.abs(residuals)
        spread = robust_sigma(sizes)
        # A fit takes up some of any noise that bands share, so small residuals alone do not lower a sigma.
        overall = np.sqrt(np.einsum("ij,ij->j", sizes, sizes) / len(sizes)) + 1e-30
        sigma = np.clip(spread * np.maximum(noise.sigma / overall, 1), noise.sigma / 100, noise.sigma)
        residuals *= joint | (sizes > (OUTLIER_SIGMAS * np.maximum(spread, sigma)).astype(np.float32))
        cleaned = np.add(residuals, spectra, out=residuals)
        run.progress((done + 1) / len(_RANKS))
    ratios = sigma / noise.sigma
    covariance = noise.covariance * np.outer(ratios, ratios)
    return cleaned, dataclasses.replace(noise, covariance=covariance), groups


def _leave_one_out(subspace: Subspace, spectra: np.ndarray) -> np.ndarray:
    """Each value as the pixel's other bands predict it. A plain fit is perfect in a band's own component."""
    leverage = np.einsum("br,rb->b", subspace.forward, subspace.backward)
    predicted = subspace.expand(subspace.project(spectra))
    predicted -= spectra
    predicted /= np.maximum(1 - leverage, np.float32(1e-3))
    predicted += spectra
    return predicted

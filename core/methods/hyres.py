"""HyRes: low rank along the spectrum, sparse wavelets across the image (Rasti, Ulfarsson and Ghamisi 2017).

The thresholds and the rank are those of the least risk, by Stein's unbiased estimate (SURE).
"""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from ..method import Method
from ..noise.subspace import Subspace, signal_rank
from ..scene import Scene
from ..settings import integer
from ..text import tr
from ..tiles import Tile
from ._shared.tuning import NoiseSettings
from ._shared.wavelet_shrinkage import (
    Analysis,
    WaveletModel,
    choose_pyramid,
    levels_setting,
    subband_variances,
    wavelet_setting,
)

_THRESHOLD_STEP = 0.02  # sigmas; the risk is flat around its minimum
THRESHOLDS = _THRESHOLD_STEP * np.arange(251)  # those tried: up to 5 sigmas, which noise hardly ever passes


@dataclass(frozen=True)
class HyresSettings(NoiseSettings):
    rank: int | None = integer(
        None, 1, 2500, label="Rank", help="How many spectral components to keep. Left empty, it is estimated."
    )
    wavelet: str = wavelet_setting("db5")
    levels: int | None = levels_setting()


def savings(coefficients: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """For each of `THRESHOLDS`, by how much soft thresholding has less risk than dropping all coefficients.

    With unit noise, a coefficient w above the threshold t saves w^2 - t^2 - 2, and the others nothing.
    """
    sizes, weights = np.abs(coefficients.ravel(), dtype=np.float64), weights.ravel()
    bins = np.minimum(sizes / _THRESHOLD_STEP, len(THRESHOLDS) - 1).astype(np.intp)
    counts, energies = (
        np.cumsum(np.bincount(bins, values, len(THRESHOLDS))[::-1])[::-1]
        for values in (weights, weights * sizes**2)
    )
    saved: np.ndarray = energies - (THRESHOLDS**2 + 2) * counts
    return saved


def _tile_savings(analysis: Analysis, variances: np.ndarray, tile: Tile) -> np.ndarray:
    """`(2, components, thresholds)`: the savings in the details, and those in the smooth subband."""
    weights = analysis.weights(tile)
    total = np.zeros((2, analysis.planes(tile), len(THRESHOLDS)))
    for chunk, subbands in analysis.chunks(tile):
        for subband, weight, variance in zip(subbands, weights, variances):
            saved = [savings(plane, weight) for plane in subband / np.sqrt(variance)]
            total[int(subband is subbands[-1]), chunk] += variance * np.array(saved)
    return total


def fit(scene: Scene, settings: HyresSettings) -> WaveletModel:
    pyramid = choose_pyramid(scene, settings.wavelet, settings.levels)
    noise = settings.noise(scene)
    with scene.run.stage(0.0, 0.5):
        subspace = Subspace.of(scene.moments, noise)
    # Components within the noise edge were picked for their chance strength, which SURE takes for signal.
    subspace = subspace.leading(settings.rank or signal_rank(subspace.variances, scene.moments.count, noise))
    variances = subband_variances(pyramid, noise)
    with scene.run.stage(0.5, 1.0):
        measure = functools.partial(_tile_savings, Analysis(pyramid, subspace), variances)
        saved = functools.reduce(np.add, scene.scan(measure, pyramid.halo))
    rank = subspace.rank if settings.rank else int(np.cumsum(saved.max(2).sum(0)).argmax()) + 1
    scene.run.log(tr("Rank: {rank}.").format(rank=rank))
    details, smooth = THRESHOLDS[saved[:, :rank].argmax(2)]
    thresholds = np.array([*[details] * (len(variances) - 1), smooth]) * np.sqrt(variances)[:, None]
    return WaveletModel(Analysis(pyramid, subspace.leading(rank)), thresholds.astype(np.float32))


METHOD = Method("hyres", HyresSettings, fit, memory_factor=3.0)

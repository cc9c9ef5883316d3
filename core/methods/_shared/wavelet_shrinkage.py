"""Soft thresholding of wavelet coefficients, with thresholds learned from the whole scene.

The methods differ in the planes that they transform (bands, or mixtures of bands) and in their thresholds.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import DenoiseError
from ...noise.model import Noise
from ...noise.subspace import Subspace
from ...numerics.wavelets import Pyramid, max_levels
from ...scene import Scene
from ...settings import choice, integer
from ...text import mark, tr
from ...tiles import Tile, tile_grid

_ORDERS = {"haar": 1, "db2": 2, "db3": 3, "db4": 4, "db5": 5, "db8": 8}
_MAX_LEVELS = 5  # tiles start at multiples of 32
_EASY_VALUES = 10_000_000  # in a tile with its halo, when LEVELS is left empty
_MOST_VALUES = 40_000_000  # and when it is given: 160 MB
_CHUNK_VALUES = 500_000  # in the planes that are transformed at once


def wavelet_setting(default: str) -> Any:
    """Declare the choice of wavelet."""
    return choice(
        default,
        {
            "haar": mark("Haar"),
            "db2": mark("Daubechies 2"),
            "db3": mark("Daubechies 3"),
            "db4": mark("Daubechies 4"),
            "db5": mark("Daubechies 5"),
            "db8": mark("Daubechies 8"),
        },
        label="Wavelet",
        help="Short wavelets keep edges sharper but look blocky. Long ones suit smooth ground.",
        advanced=True,
    )


def levels_setting() -> Any:
    """Declare the depth of the spatial transform."""
    return integer(
        None,
        1,
        _MAX_LEVELS,
        label="Levels",
        help="How often the image is halved. Left empty, as often as its size and a tile's memory allow.",
        advanced=True,
    )


def choose_pyramid(scene: Scene, wavelet: str, levels: int | None) -> Pyramid:
    """The transform for `scene`, with a halo that a tile of so many bands can afford. It is logged."""
    order, shape = _ORDERS[wavelet], scene.loader.source.shape
    limit = _EASY_VALUES if levels is None else _MOST_VALUES
    grid = tile_grid(shape)

    def values(halo: int) -> int:
        windows = (core.grown(halo, shape) for core in grid)
        return max(window.rows * window.columns for window in windows) * shape[2]

    wanted = depth = min(levels or _MAX_LEVELS, max_levels(max(shape[:2]), order))
    while depth > 1 and values(Pyramid(order, (depth, depth)).halo) > max(limit, 1.3 * values(0)):
        depth -= 1
    if levels is not None and depth < wanted:
        raise DenoiseError(
            tr(
                "LEVELS is {levels}, but with {bands} bands a tile has room for only {most} of this wavelet. "
                "Lower it, or choose a shorter wavelet."
            ).format(levels=levels, bands=shape[2], most=depth)
        )
    scene.run.log(tr("Wavelet: {wavelet}. Levels: {levels}.").format(wavelet=wavelet, levels=depth))
    return Pyramid(order, (min(depth, max_levels(shape[0], order)), min(depth, max_levels(shape[1], order))))


def subband_variances(pyramid: Pyramid, noise: Noise) -> np.ndarray:
    """What each subband makes of noise of unit variance. Correlated noise lies in the coarse ones."""

    def passed(axis: int, depth: int, high: int) -> float:
        taps = pyramid.response(depth, high)
        return max(float(taps @ noise.between_pixels(axis, len(taps)) @ taps), 0.01)

    return np.array([passed(0, *down) * passed(1, *across) for down, across in pyramid.subbands])


@dataclass(frozen=True)
class Analysis:
    """From a tile to the wavelet coefficients of its planes: its components in `basis`, or else its bands."""

    pyramid: Pyramid
    basis: Subspace | None = None

    def chunks(self, tile: Tile) -> Iterator[tuple[slice, list[np.ndarray]]]:
        """Yield a few planes at a time, each subband as `(planes, rows, columns)`."""
        spectra = tile.cube.reshape(-1, tile.cube.shape[2])
        step = max(_CHUNK_VALUES // len(spectra), 16)
        for start in range(0, self.planes(tile), step):
            chunk = slice(start, start + step)
            if self.basis is None:
                planes = np.ascontiguousarray(spectra[:, chunk].T)
            else:
                forward = self.basis.forward[:, chunk]
                planes = forward.T @ spectra.T - (self.basis.mean @ forward)[:, None]
            yield chunk, self.pyramid.decompose(planes.reshape(-1, *tile.valid.shape))

    def planes(self, tile: Tile) -> int:
        return tile.cube.shape[2] if self.basis is None else self.basis.rank

    def weights(self, tile: Tile) -> list[np.ndarray]:
        """Each coefficient's weight in the statistics: 0 if it is another tile's, or of invalid pixels."""
        weights = [share**2 for share in self.pyramid.decompose(tile.valid.astype(np.float32), shares=True)]
        for weight, subband in zip(weights, self.pyramid.subbands):
            for axis, (span, (depth, _)) in enumerate(zip(tile.core.within(tile.window), subband)):
                lines = weight.swapaxes(0, axis)
                lines[: span.start >> depth] = 0
                if span.stop < tile.valid.shape[axis]:
                    lines[span.stop >> depth :] = 0
        return weights

    def energies(self, tile: Tile) -> tuple[np.ndarray, np.ndarray]:
        """The tile's sums of squared coefficients, `(subbands, planes)`, and how many went into each."""
        weights = self.weights(tile)
        sums = np.empty((len(weights), self.planes(tile)))
        for chunk, subbands in self.chunks(tile):
            for index, (subband, weight) in enumerate(zip(subbands, weights)):
                sums[index, chunk] = np.sum(subband * subband * weight, (1, 2))
        return sums, np.array([[weight.sum(dtype=np.float64)] for weight in weights])


def bayes_thresholds(scene: Scene, analysis: Analysis, noise: Noise, variances: np.ndarray) -> np.ndarray:
    """BayesShrink's noise variance over signal sigma, `(subbands, planes)`, given each plane's noise."""
    sums, counts = np.zeros(1), np.zeros(1)
    for tile_sums, tile_counts in scene.scan(analysis.energies, analysis.pyramid.halo):
        sums, counts = sums + tile_sums, counts + tile_counts
    expected = np.outer(subband_variances(analysis.pyramid, noise), variances)
    signal = np.maximum(sums / np.maximum(counts, 1e-30) - expected, 1e-4 * expected + 1e-60)
    thresholds: np.ndarray = (expected / np.sqrt(signal)).astype(np.float32)
    return thresholds


@dataclass(frozen=True)
class WaveletModel:
    analysis: Analysis
    thresholds: np.ndarray  # (subbands, planes)

    @property
    def halo(self) -> int:
        return self.analysis.pyramid.halo

    def apply(self, tile: Tile) -> np.ndarray:
        planes = np.empty((tile.core.rows, tile.core.columns, self.analysis.planes(tile)), np.float32)
        for chunk, subbands in self.analysis.chunks(tile):
            for subband, thresholds in zip(subbands, self.thresholds[:, chunk, None, None]):
                subband -= np.maximum(np.minimum(subband, thresholds), -thresholds)
            restored = self.analysis.pyramid.reconstruct(subbands, tile.valid.shape)
            planes[..., chunk] = tile.crop(restored.transpose(1, 2, 0))
        return planes if self.analysis.basis is None else self.analysis.basis.expand(planes)

"""Rare signals: giving back what the basis cannot hold, but the residual shows to be more than noise.

A plume, an outcrop or a small target fills too few pixels to earn a component. It is told from noise by its
energy, in one pixel or in a small box of them, and from an impulse by its run of adjacent bands.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...deferred import ndimage
from ...noise.model import Noise

_WIDTHS = (3, 6, 12, 24, 48)  # of the runs of bands that are tried
_THRESHOLD = 5.1  # sigmas; a few in a million runs of pure noise pass it


@dataclass(frozen=True)
class RareSignals:
    """Finds runs of bands in residuals that have been divided by their sigma."""

    sigma: np.ndarray
    runs: np.ndarray  # (bands, runs): smooth bumps, scaled so that noise answers with unit variance
    spans: np.ndarray  # (runs, bands): how far each run vouches for each band, from 0 to 1
    nearby: np.ndarray  # (bands, bands): like `runs`, a narrow one on each band
    scatter: float  # the standard deviation of the mean square of a spectrum of noise
    box_variances: tuple[float, ...]  # of the sum over a box of 2, 4 and 6 pixels a side

    @classmethod
    def fit(cls, noise: Noise) -> RareSignals:
        bands = np.arange(len(noise.sigma))
        correlation = noise.covariance / np.outer(noise.sigma, noise.sigma)

        def bumps(offsets: np.ndarray) -> np.ndarray:
            shapes = np.exp(-4 * offsets**2) * (np.abs(offsets) < 1.2) / noise.sigma
            shapes /= np.sqrt(np.einsum("rb,rb->r", shapes @ correlation, shapes))[:, None]
            return shapes.T.astype(np.float32)

        widths = [width for width in _WIDTHS if width <= max(len(bands), 3)]
        offsets = np.concatenate([(bands - bands[:: width // 3, None]) / width for width in widths])
        boxes = [
            np.prod([max(noise.between_pixels(axis, side).sum(), side) for axis in (0, 1)])
            for side in (2, 4, 6)
        ]
        return cls(
            noise.sigma.astype(np.float32),
            bumps(offsets),
            np.clip(3 - 3 * np.abs(offsets), 0, 1).astype(np.float32),
            bumps((bands - bands[:, None]) / 5),
            float(np.sqrt(2 * np.sum(correlation**2)) / len(bands)),
            tuple(map(float, boxes)),
        )

    def recover(self, residual: np.ndarray, origin: tuple[int, int]) -> list[tuple[np.ndarray, np.ndarray]]:
        """The signals in `residual`, which is overwritten: pairs of pixels, without repeats, and spectra.

        It is `(rows, columns, bands)` in sigmas, zero where not valid, and starts at `origin` in the scene.
        """
        rows, columns, bands = residual.shape
        spectra = residual.reshape(-1, bands)
        lone = np.flatnonzero(np.einsum("ij,ij->i", spectra, spectra) / bands > 1 + 3.5 * self.scatter)
        foreign = np.mean(np.abs(spectra[lone]) > 3, 1) > 0.25  # a material unlike any in the basis
        found, signal = self._signal_in(spectra[lone], foreign)
        lone = lone[found]
        spectra[lone] -= signal
        top, left = origin[0] % 2, origin[1] % 2  # boxes lie on the scene's grid, not the tile's
        even = residual[top : rows - (rows - top) % 2, left : columns - (columns - left) % 2]
        cells = np.empty((len(even) // 2, even.shape[1] // 2, bands), np.float32)
        for row, pairs in enumerate(map(np.add, even[::2], even[1::2])):  # row by row, to stay in the cache
            np.add(pairs[::2], pairs[1::2], out=cells[row])
        boxes = np.empty_like(cells[2:, 2:])
        for row in range(len(boxes)):
            threes = cells[row] + cells[row + 1] + cells[row + 2]
            np.add(threes[:-2] + threes[1:-1], threes[2:], out=boxes[row])
        return [(lone, signal), self._signal_in_boxes(residual, cells, boxes, top, left)]

    def _signal_in(
        self, spectra: np.ndarray, sure: np.ndarray | bool = False
    ) -> tuple[np.ndarray, np.ndarray]:
        """Which spectra of unit noise hold a significant run, or are `sure` to, and their signal."""
        found = np.flatnonzero((np.abs(spectra @ self.runs).max(1, initial=0) > _THRESHOLD) | sure)
        sure = np.broadcast_to(sure, len(spectra))[found]
        spectra = spectra[found]
        # Ask again without what stands alone in one band.
        values = np.pad(spectra * self.sigma, ((0, 0), (1, 1)), "reflect")
        slack = 2.5 * np.pad(self.sigma, 1, "reflect")
        upper, lower = 1.5 * np.maximum(values, 0) + slack, 1.5 * np.minimum(values, 0) - slack
        upper, lower = np.maximum(upper[:, 2:], upper[:, :-2]), np.minimum(lower[:, 2:], lower[:, :-2])
        clipped = np.clip(spectra, np.minimum(lower / self.sigma, -3), np.maximum(upper / self.sigma, 3))
        spectra = np.where(sure[:, None], spectra, clipped)
        answers = np.abs(spectra @ self.runs)
        peak = answers.max(1, keepdims=True, initial=0)
        # Where a signal is strong, lesser runs count too.
        passing = answers > np.where(peak > 8, 3.5, np.maximum(_THRESHOLD - 1, 0.8 * peak))
        vouched = np.minimum(passing.astype(np.float32) @ self.spans + sure[:, None], 1)
        # Within a run, keep the bands that show the signal, in their energy or in their smooth part.
        energy = ndimage.uniform_filter1d(spectra**2, 5, 1)
        gains = np.maximum(1.1 - 1.3 / np.maximum(energy, 1), ((spectra @ self.nearby) ** 2 - 4) / 8)
        real = (peak[:, 0] > _THRESHOLD) | sure
        return found[real], (vouched * np.clip(gains, 0, 1) * spectra)[real]

    def _signal_in_boxes(
        self, residual: np.ndarray, cells: np.ndarray, boxes: np.ndarray, top: int, left: int
    ) -> tuple[np.ndarray, np.ndarray]:
        """The pixels whose sums over 2 x 2 `cells` or 6 x 6 `boxes` hold a signal, and that signal.

        The sums give its spectrum. Each pixel then has its own amount of it.
        """
        rows, columns, bands = residual.shape
        shapes = np.zeros_like(cells)
        touched = np.zeros(cells.shape[:2], bool)
        for size, sums in ((3, boxes), (1, cells)):
            flat = sums.reshape(-1, bands)
            variance = self.box_variances[size - 1]
            energy = np.einsum("ij,ij->i", flat, flat) / (bands * variance)
            # Most boxes of a real signal have more energy than usual, and few boxes of noise.
            usual = np.median(energy[energy > 0]) if energy.any() else 1.0
            asked = np.flatnonzero(energy > usual + (1.0 if size > 1 else 2.5) * self.scatter)
            sure = energy[asked] > max(usual, 1) * (1 + 7 * self.scatter) if size > 1 else False
            found, signal = self._signal_in(flat[asked] / np.float32(np.sqrt(variance)), sure)
            down, across = np.divmod(asked[found], sums.shape[1])
            for row, column in np.ndindex(size, size):
                shapes[down + row, across + column] += signal / size
                touched[down + row, across + column] = True
        down, across = np.nonzero(touched)
        shapes = shapes[down, across]
        shapes /= np.sqrt(np.einsum("ij,ij->i", shapes, shapes))[:, None] + np.float32(1e-30)
        # Each pixel's amount is read from the 4 x 4 pixels around its cell, and smoothed over 3 x 3.
        around = np.arange(-1, 3)
        ys = np.clip(top + 2 * down[:, None] + around, 0, rows - 1)
        xs = np.clip(left + 2 * across[:, None] + around, 0, columns - 1)
        amounts = np.empty((len(down), 4, 4), np.float32)
        for row, column in np.ndindex(4, 4):
            amounts[:, row, column] = np.einsum("ij,ij->i", residual[ys[:, row], xs[:, column]], shapes)
        blur = np.array([[0.25, 0.5, 0.25, 0], [0, 0.25, 0.5, 0.25]], np.float32)
        smooth = blur @ amounts @ blur.T
        detail = amounts[:, 1:3, 1:3] - smooth
        smooth += detail * np.clip(1 - 1.5 / (np.mean(detail**2, (1, 2), keepdims=True) + 1e-9), 0, 1)
        pixels = (ys[:, 1:3, None] * columns + xs[:, None, 1:3]).ravel()
        return pixels, (smooth.reshape(-1, 4, 1) * shapes[:, None]).reshape(-1, bands)

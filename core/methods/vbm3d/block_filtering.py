"""Collaborative filtering of groups of similar blocks, and their averaging back into bands."""

from __future__ import annotations

import numpy as np

from ...deferred import fft, ndimage
from ...noise.model import Noise
from ...numerics.patches import patch_view
from ...numerics.wavelets import line_transform

_HARD_THRESHOLD_SIGMAS = 2.7  # the paper's lambda
_KAISER_BETA = 2.0  # of the window that fades a block's rim, as in the paper


def block_transform(side: int, first_stage: bool) -> np.ndarray:
    """The orthonormal transform along one side of a block, as rows.

    As in the paper, the first stage uses a wavelet and the second cosines, so that their errors differ.
    """
    levels = side.bit_length() - 1
    if first_stage and side == 2**levels:
        return line_transform(side, 1, levels)[0].T
    cosines: np.ndarray = fft.dct(np.eye(side), axis=0, norm="ortho")
    return cosines


class BlockFilter:
    """Filters in `block_transform` across each block, and Haar's along its group. Noise has unit variance.

    It holds a few bands in `images`: `(layers, slots, rows, columns)`. The first layer is noisy. With one
    layer it thresholds; a second is an estimate, which gives the gains of a Wiener filter.
    """

    def __init__(
        self, images: np.ndarray, shape: tuple[int, int], noise: Noise, wiener_factor: float = 1.0
    ) -> None:
        self._wiener_factor = wiener_factor  # on the noise variance
        self._blocks = np.moveaxis(patch_view(images.transpose(2, 3, 0, 1), shape), (4, 5), (0, 1))
        self._totals, self._weights = np.zeros((2, *images.shape[1:]))
        self._tapers = [np.kaiser(side, _KAISER_BETA) for side in shape]
        down, across = (block_transform(side, first_stage=len(images) == 1) for side in shape)
        self._forward = np.kron(down, across).T.astype(np.float32)
        self._backward = (np.kron(down, across) * np.kron(*self._tapers)).astype(np.float32)
        passed = [
            np.diag(m @ noise.between_pixels(axis, len(m)) @ m.T) for axis, m in enumerate((down, across))
        ]
        # Never less than white noise has: a band that lacks the scene's correlation would turn chequered.
        self._variances = np.maximum(np.kron(*passed), 1).astype(np.float32)
        self._haar = {2**levels: line_transform(2**levels, 1, levels)[0] for levels in range(6)}

    def add(self, slots: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> None:
        """Filter the groups whose blocks start at these `(members, groups)` places."""
        haar, (height, width) = self._haar[len(slots)], self._blocks.shape[-2:]
        spectra = []
        for layer in self._blocks:
            across = layer[slots, rows, columns].reshape(slots.size, -1) @ self._forward
            spectra.append((haar.T @ across.reshape(len(slots), -1)).reshape(*slots.shape, -1))
        kept, weights = self._shrink(spectra)
        blocks = (haar @ kept.reshape(len(slots), -1)).reshape(slots.size, -1) @ self._backward
        strip = np.s_[:, rows.min() : rows.max() + height]
        shape = self._totals[strip].shape
        corners = np.ravel_multi_index((slots, rows - rows.min(), columns), shape).ravel()
        pixels = corners[:, None] + np.add.outer(np.arange(height) * shape[2], np.arange(width)).ravel()
        for sums, places, values in (
            (self._totals[strip], pixels.ravel(), blocks.ravel()),
            (self._weights[strip], corners, np.tile(weights, len(slots))),
        ):
            sums += np.bincount(places, values, sums.size).reshape(shape)

    def _shrink(self, spectra: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        """The filtered coefficients times their group's weight, and that: 1 over the noise left in it."""
        gains = np.square(spectra[-1])
        if len(spectra) == 1:
            gains = (gains > _HARD_THRESHOLD_SIGMAS**2 * self._variances).astype(np.float32)
        else:
            gains /= gains + self._wiener_factor * self._variances
        weights = 1 / np.maximum(np.einsum("ijk,ijk->jk", gains, gains) @ self._variances, 1)
        gains *= spectra[0]
        gains *= weights[:, None]
        return gains, weights

    def take(self, slot: int) -> np.ndarray:
        """The weighted mean of all that was added to `slot`, which is then free for another band."""
        weights = self._weights[slot]  # at the blocks' corners
        for axis, taper in enumerate(self._tapers):
            weights = ndimage.convolve1d(weights, taper, axis, mode="constant", origin=-(len(taper) // 2))
        estimate: np.ndarray = (self._totals[slot] / np.maximum(weights, 1e-30)).astype(np.float32)
        self._totals[slot] = self._weights[slot] = 0
        return estimate

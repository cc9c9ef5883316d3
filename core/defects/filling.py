"""Replacing values that are known to be wrong."""

from __future__ import annotations

import numpy as np

from ..noise.predictor import Predictor
from .stuck import WIDEST


def fill(cube: np.ndarray, bad: np.ndarray, valid: np.ndarray, predictor: Predictor | None) -> None:
    """Replace the `bad` values of `cube` in place, from the pixel's other bands and from its neighbours."""
    bands = cube.shape[2]
    lacking = np.count_nonzero(bad, 2)
    spectral = (lacking > 0) & (lacking <= bands // 3) & (predictor is not None)
    if predictor is not None and spectral.any():
        spectra = cube[spectral]
        predictor.filler.fill(spectra, bad[spectral])
        cube[spectral] = spectra
    rows, columns = np.nonzero((lacking > 0) & ~spectral)
    if not len(rows):
        return
    holes = bad[rows, columns]
    sums, weights = np.zeros(holes.shape, np.float32), np.zeros(holes.shape, np.float32)
    for down, across in ((0, 1), (0, -1), (1, 0), (-1, 0)):
        looking = np.ones(holes.shape, bool)
        for distance in range(1, WIDEST + 2):
            ys, xs = rows + down * distance, columns + across * distance
            inside = (ys >= 0) & (ys < cube.shape[0]) & (xs >= 0) & (xs < cube.shape[1])
            asked = np.flatnonzero(inside & (looking & holes).any(1))
            ys, xs = ys[asked], xs[asked]
            good = ~bad[ys, xs] | spectral[ys, xs, None]
            # A pixel's sound bands are read from the same neighbours as its holes, to be compared with them.
            taken = looking[asked] & good & (valid[ys, xs] & (good & holes[asked]).any(1))[:, None]
            sums[asked] += np.where(taken, cube[ys, xs], 0) / distance
            weights[asked] += taken / distance
            looking[asked] &= ~taken
    spectra = cube[rows, columns]
    fallback = np.median(cube[::3, ::3], (0, 1)) if predictor is None else predictor.mean
    guess = np.where(weights > 0, sums / np.maximum(weights, 1e-9), np.where(holes, fallback, spectra))
    change = np.zeros_like(guess)
    if predictor is not None:
        partial = ~holes.all(1)
        shifted = (spectra - guess + predictor.mean)[partial]
        predictor.filler.fill(shifted, holes[partial])
        change[partial] = shifted - predictor.mean
    cube[rows, columns] = np.where(holes, guess + change, spectra)

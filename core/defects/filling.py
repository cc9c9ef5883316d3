"""Replacing values that are known to be wrong."""

from __future__ import annotations

import numpy as np

from ..noise.predictor import Predictor
from .dead_lines import WIDEST

_REACH = WIDEST + 1
_STEPS = np.multiply.outer([[0, 0, 1, -1], [1, -1, 0, 0]], np.arange(1, _REACH + 1))[..., None]


def fill(
    cube: np.ndarray, pixels: np.ndarray, holes: np.ndarray, valid: np.ndarray, predictor: Predictor | None
) -> None:
    """Replace the `holes` of some marked `pixels` in place, from their other bands and their neighbours."""
    (rows, columns), spectra = np.nonzero(pixels), cube[pixels]
    spatial = (holes.sum(1) > cube.shape[2] // 3) | (predictor is None)
    if predictor:
        predictor.filler.fill(spectra, holes & ~spatial[:, None])
        cube[rows, columns] = spectra
    if not spatial.any():
        return
    rows, columns, spectra, holes = (each[spatial] for each in (rows, columns, spectra, holes))
    # In each direction, the nearest pixel that has the bands which this one lacks.
    lacking, sound = np.zeros((*valid.shape, -(-cube.shape[2] // 8)), np.uint8), np.pad(valid, _REACH)
    lacking[rows, columns] = np.packbits(holes, 1)
    ys, xs = np.array([rows, columns])[:, None, None] + _STEPS
    usable = sound[ys + _REACH, xs + _REACH]
    ys, xs = ys * usable, xs * usable
    usable &= ~(lacking[ys, xs] & lacking[rows, columns]).any(3)
    nearest = np.arange(4)[:, None], usable.argmax(1), np.arange(len(rows))
    weights = (usable[nearest] / (nearest[1] + 1))[..., None].astype(np.float32)
    usual = predictor.mean if predictor else np.median(cube[::3, ::3], (0, 1))
    guess = (np.sum(weights * cube[ys[nearest], xs[nearest]], 0) + 1e-9 * usual) / (weights.sum(0) + 1e-9)
    shifted = np.where(holes, 0, spectra - guess) + usual
    if predictor:  # the pixel's sound bands tell how it differs from its neighbours
        predictor.filler.fill(shifted, holes & ~holes.all(1, keepdims=True))
    cube[rows, columns] = np.where(holes, guess + shifted - usual, spectra)

"""Proposed spectral patterns for stripes in a direction: whatever varies less along its lines than across."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..deferred import linalg
from ..noise.predictor import Predictor
from ..noise.subspace import Subspace
from ..numerics.blas import matmul
from ..tiles import Tile
from .directions import Direction, differences

_SIGNIFICANT = 3.0  # standard errors. It only screens: the prior and the acceptance test decide
_FEWEST_PAIRS = 600
_FAINTEST = 0.03  # of the variance along the lines
_CHANCE_GROUND = 0.2  # the most that a pattern is expected to hold, by chance, of a component of the ground


def band_patterns(
    residuals: np.ndarray, valid: np.ndarray, predictor: Predictor, direction: Direction
) -> tuple[np.ndarray, np.ndarray]:
    """Filters and patterns for the stripes of single bands, from a stack of the `predictor`'s `residuals`."""
    (along, pairs), (across, others) = (_mean_step(residuals, valid, steps) for steps in _steps(direction))
    bands = np.zeros(0, int)
    if min(pairs, others) >= _FEWEST_PAIRS:
        ratios = across / (along + 1e-3 * predictor.spread)
        bands = np.flatnonzero(ratios**2 > 1 + _FAINTEST + _SIGNIFICANT * np.sqrt(4 / pairs))
    return predictor.crosstalk[:, bands], np.eye(len(predictor.mean), dtype=np.float32)[bands]


def shared_patterns(
    components: np.ndarray, valid: np.ndarray, signal: Subspace, sigma: np.ndarray, direction: Direction
) -> tuple[np.ndarray, np.ndarray]:
    """The same for stripes that bands share, which a spectral model takes for `components` of the signal."""
    changes = [differences(components, valid, steps).astype(np.float64) for steps in _steps(direction)]
    pairs = min(map(len, changes))
    if pairs < 60 * signal.rank + _FEWEST_PAIRS:
        return np.zeros((len(sigma), 0)), np.zeros((0, len(sigma)))
    along, across = (matmul(each.T, each) / (2 * len(each)) for each in changes)
    ratios, filters = linalg.eigh(across, along + np.diag(1e-9 * np.diag(along) + 1e-3))
    spectra = np.linalg.inv(filters) @ signal.backward
    wanted = ratios > 1.1 + 6 * np.sqrt(signal.rank / pairs)
    patterns = [
        _purified(pattern, spectra[~wanted], sigma * np.sqrt(8 / pairs)) for pattern in spectra[wanted]
    ]
    return signal.forward @ filters[:, wanted], np.reshape(patterns, (-1, len(sigma)))


def _purified(pattern: np.ndarray, ground: np.ndarray, doubt: np.ndarray) -> np.ndarray:
    """A `pattern` less its chance agreement with the `ground`, which is fitted to the quiet bands."""
    left = pattern
    for _ in range(30):
        weighed = ground / (left**2 + doubt**2)
        normal = weighed @ ground.T + np.eye(len(ground)) / _CHANCE_GROUND**2
        left = pattern - np.linalg.solve(normal, weighed @ pattern) @ ground
    touched = np.abs(left) > 4 * doubt
    return left * touched if touched.mean() < 0.5 else pattern * (np.abs(pattern) > 2 * doubt)


def _mean_step(image: np.ndarray, valid: np.ndarray, steps: list[tuple[int, int]]) -> tuple[np.ndarray, int]:
    """By channel, the mean magnitude of the differences over `steps`, and their number."""
    total, pairs = np.zeros(image.shape[-1]), 0
    for step in steps:
        changes = differences(image, valid, [step])
        total, pairs = total + np.abs(changes, out=changes).sum(0), pairs + len(changes)
    return total / max(pairs, 1), pairs


def _steps(direction: Direction) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """Long steps along the lines, and short ones across: so smooth ground differs more along them."""
    along = direction.steps(6)
    return along[:: -(-len(along) // 4)], [direction.across(length) for length in (2, 3, 5)]


def stacked(images: Sequence[np.ndarray], tiles: Sequence[Tile]) -> tuple[np.ndarray, np.ndarray]:
    """`(rows, columns, tiles, channels)` from `images` of `tiles`, and where it is valid."""
    rows, columns = (max(tile.valid.shape[axis] for tile in tiles) for axis in (0, 1))
    stack = np.zeros((rows, columns, len(tiles), images[0].shape[2]), np.float32)
    valid = np.zeros(stack.shape[:3], bool)
    for index, (image, tile) in enumerate(zip(images, tiles)):
        place = np.s_[: len(image), : image.shape[1], index]
        stack[place], valid[place] = image, tile.valid
    return stack, valid

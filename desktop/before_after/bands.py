"""What a sample of a pair says of each band: the input's noise, and how much was removed."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...core.errors import DenoiseError
from ...core.noise.model import estimate_noise
from ...core.scene.run import Run
from ...core.scene.source import ArraySource
from ...core.scene.survey import survey
from .pair import Checkpoint, Pair

_SIDE, _SQUARES = 32, 12  # about 12,000 pixels, which give the noise's variance within 2%
_MOST_VALUES = 3_000_000  # with very many bands, there are fewer squares
_PROBES = 48  # along each side of the scene, to find where it has values


class BandFigures(NamedTuple):
    """NaN for a band that cannot be measured."""

    sigma: np.ndarray  # of the input's noise
    share: np.ndarray  # of the input's variance that was removed

    @property
    def most_improved(self) -> int | None:
        return int(np.nanargmax(self.share)) if (self.share > 0).any() else None


def measure_bands(pair: Pair, checkpoint: Checkpoint) -> BandFigures:
    """From squares spread over the pixels that have values."""
    before, after = pair.spectra(*_sample(pair, checkpoint), checkpoint)
    changed = (np.abs(before - after) > 0).any(2)
    if changed.any():  # what was copied is often fill or cloud
        before[~changed] = np.nan
    removed = np.ma.masked_invalid(before - after)
    variances = [each.var((0, 1)) for each in (removed, np.ma.masked_invalid(before))]
    share, sigma = (np.ma.filled(each, np.nan) for each in (variances[0] / variances[1], variances[0] ** 0.5))
    with suppress(DenoiseError):  # too few pixels, or no scipy: what was removed is then the best guess
        scene = survey(ArraySource(before), Run(1), np.flatnonzero(pair.description.good).tolist())
        sigma[scene.loader.bands] = estimate_noise(scene).sigma * scene.unit
    return BandFigures(sigma, share)


def _sample(pair: Pair, checkpoint: Checkpoint) -> tuple[np.ndarray, np.ndarray]:
    """The rows and columns of the squares, one below the other."""
    height, width, count = pair.description.shape
    lines = (np.linspace(0, length - 1, _PROBES).astype(int) for length in (height, width))
    rows, columns = np.meshgrid(*lines, indexing="ij")
    good = np.flatnonzero(pair.description.good)
    before, after = pair.band(int(good[len(good) // 4]), rows, columns, checkpoint)
    choices = (np.abs(before - after) > 0, np.isfinite(before - after), np.ones(rows.shape, bool))
    usable = next(choice for choice in choices if choice.any())
    corners = np.unique(np.column_stack([rows[usable], columns[usable]]) // _SIDE * _SIDE, axis=0)
    wanted = min(_SQUARES, _MOST_VALUES // (_SIDE**2 * count) + 1)
    corners = corners[np.sort(np.random.default_rng(0).permutation(len(corners))[:wanted])]
    down, across = np.indices((_SIDE, _SIDE))
    return np.vstack([down + row for row, _ in corners]), np.vstack([across + left for _, left in corners])

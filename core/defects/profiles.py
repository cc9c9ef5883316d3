"""Stripes that run the whole length of a row or column, as a table of offsets and gains."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..noise.predictor import Predictor
from ..scene.sample import Sample
from ..tiles import Tile, take_bands
from .directions import Direction
from .twins import Proposal

GAIN_REACH = 5  # standard deviations of a line's values, beyond which its gain was not measured


class Profile(NamedTuple):
    """`value = ground + offset + gain * (ground - pivot)`, by line and striped band."""

    axis: int  # along which the lines run
    bands: np.ndarray
    offsets: np.ndarray  # (lines, striped bands)
    gains: np.ndarray
    pivots: np.ndarray
    reaches: np.ndarray  # how far from its pivot a gain holds

    @classmethod
    def of(cls, axis: int, *tables: np.ndarray | float) -> Profile:
        """From offsets, gains, pivots and reaches that broadcast to `(lines, all bands)`."""
        full = np.broadcast_arrays(*tables)
        bands = np.flatnonzero(full[0].any(0) | full[1].any(0))
        return cls(axis, bands, *(table[:, bands].astype(np.float32, order="C") for table in full))

    def stripes(self, tile: Tile, cube: np.ndarray) -> np.ndarray:
        """What to subtract from the striped bands of `cube`, which lies where `tile` does."""
        lines = tile.window.slices[1 - self.axis]
        offsets, gains, pivots, reaches = (np.expand_dims(table[lines], self.axis) for table in self[2:])
        if not gains.any():
            return np.broadcast_to(offsets, (*cube.shape[:2], len(self.bands)))
        departures = np.minimum(np.maximum(take_bands(cube, self.bands) - pivots, -reaches), reaches)
        return (offsets + gains * departures) / (1 + gains)

    def sizes(self, mean: np.ndarray) -> np.ndarray:
        """By line and striped band, the correction of a typical value, given the `mean` of all bands."""
        typical = np.where(np.isinf(self.reaches), mean[self.bands] - self.pivots, self.reaches / GAIN_REACH)
        return self.offsets + self.gains * typical

    def proposal(self, tiles: list[Tile], ground: Predictor) -> Proposal:
        amounts = Sample.of([replace(tile, cube=self.stripes(tile, tile.cube)) for tile in tiles])
        patterns, filters = np.eye(len(ground.mean), dtype="f4")[self.bands], ground.crosstalk[:, self.bands]
        return Proposal(Direction(self.axis, 0.0), amounts.cube, patterns, filters, whole_lines=True)

    def weighted(self, weights: np.ndarray) -> Profile:
        """With the correction of each band multiplied by its weight."""
        tables = (self.offsets * weights, self.gains * weights, self.pivots, self.reaches)
        return Profile(self.axis, self.bands[weights != 0], *(table.compress(weights, 1) for table in tables))

"""A scene's sample as one stack of small images, so that it can be treated in one go."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..tiles import Tile, Window

SIDE = 32  # of the squares from which the automatic method learns


@dataclass(frozen=True)
class Sample:
    """Squares of a scene, padded to one size with pixels that are not valid."""

    cube: np.ndarray  # (squares, rows, columns, bands)
    valid: np.ndarray  # (squares, rows, columns)
    windows: tuple[Window, ...]

    @classmethod
    def of(cls, tiles: Sequence[Tile]) -> Sample:
        rows, columns = (max(tile.valid.shape[axis] for tile in tiles) for axis in (0, 1))
        cube = np.empty((len(tiles), rows, columns, tiles[0].cube.shape[2]), np.float32)
        valid = np.zeros(cube.shape[:3], bool)
        for index, tile in enumerate(tiles):
            height, width = tile.valid.shape
            cube[index, :height, :width], valid[index, :height, :width] = tile.cube, tile.valid
            cube[index, height:, :width] = tile.cube[-1]
            cube[index, :, width:] = cube[index, :, width - 1 : width]
        return cls(cube, valid, tuple(tile.window for tile in tiles))

    def tiles(self, valid: np.ndarray) -> list[Tile]:
        """The squares that hold any of these `valid` pixels, without their padding, as views."""
        return [
            Tile(cube[: window.rows, : window.columns], mask[: window.rows, : window.columns], window, window)
            for cube, mask, window in zip(self.cube, valid, self.windows)
            if mask.any()
        ]

    def mosaic(self) -> tuple[np.ndarray, np.ndarray]:
        """The cube and its valid pixels as one image, each square below the last."""
        return self.cube.reshape(-1, *self.cube.shape[2:]), self.valid.reshape(-1, self.valid.shape[2])

    def part(self, valid: np.ndarray) -> Sample:
        """Only the pixels marked in `valid`, and the squares that hold any."""
        held = np.flatnonzero(valid.any((1, 2)))
        cube = self.cube if len(held) == len(valid) else self.cube[held]
        return Sample(cube, valid[held], tuple(self.windows[index] for index in held))

    def thinned(self, pixels: int) -> Sample:
        """Every so many squares, to hold about `pixels` valid pixels at most."""
        step = max(round(np.count_nonzero(self.valid) / pixels), 1)
        return Sample(self.cube[::step], self.valid[::step], self.windows[::step])

    def pieces(self, pixels: int) -> list[Sample]:
        """Runs of squares that each hold up to about `pixels` valid pixels."""
        step = -(-len(self.valid) // max(round(np.count_nonzero(self.valid) / pixels + 0.3), 1))
        spans = (slice(start, start + step) for start in range(0, len(self.valid), step))
        return [Sample(self.cube[span], self.valid[span], self.windows[span]) for span in spans]

"""A surveyed scene: all that a method's `fit` may ask about the whole of it."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Callable, TypeVar

import numpy as np

from ..numerics.moments import Moments
from ..tiles import Tile, Window, tile_grid
from .loader import Loader
from .run import Run
from .sampling import choose_squares, read_squares
from .source import Pixels
from .valid_counts import CELL, cells_of

R = TypeVar("R")

_SAMPLE_VALUES = 12_800_000  # 51 MB of float32
_SAMPLE_PIXELS = 65_536  # a variance from so many is within about 0.6%


@dataclass(frozen=True)
class Scene:
    """The bands to be denoised, in working units. Everything here is repeatable and of bounded size."""

    loader: Loader
    cells: np.ndarray  # how many pixels are valid in each square of side `CELL`
    run: Run

    @property
    def shape(self) -> tuple[int, int, int]:
        rows, columns, _ = self.loader.source.shape
        return rows, columns, len(self.loader.bands)

    @property
    def band_numbers(self) -> np.ndarray:
        """What users call each band: its place in the source, from 1."""
        return self.loader.bands + 1

    @property
    def unit(self) -> float:
        """Divide a setting in the raster's units by this; multiply by it what goes into the log."""
        return self.loader.units.unit

    @property
    def pixels(self) -> int:
        """How many pixels are valid."""
        return int(self.cells.sum(dtype=np.int64))

    def within(self, window: Window) -> Scene:
        """This scene, with samples drawn only from the cells that `window` touches."""
        cells = np.zeros_like(self.cells)
        cells[cells_of(window)] = self.cells[cells_of(window)]
        return Scene(self.loader, cells, self.run)

    def sample(self, side: int = 64, pixels: int = _SAMPLE_PIXELS) -> list[Tile]:
        """Tiles of up to `side`, a multiple of 16, spread over the scene: all of it, if it is small."""
        return self.read(self.squares(side, min(pixels, _SAMPLE_VALUES // self.shape[2])))

    def squares(self, side: int, pixels: int) -> list[Window]:
        """Where a sample of so many `pixels` lies, with no bound on its size."""
        return choose_squares(self.cells, self.shape, side, pixels)

    def read(self, squares: list[Window]) -> list[Tile]:
        """The tiles of some `squares`."""
        prepare = functools.partial(_prepare_square, self.loader)
        return list(read_squares(self.loader.source, squares, prepare, self.run))

    def spectra(self, pixels: int = _SAMPLE_PIXELS) -> np.ndarray:
        """Valid `(pixels, bands)` spectra from small squares all over the scene."""
        return np.concatenate([tile.spectra for tile in self.sample(CELL, pixels)])

    def scan(self, function: Callable[[Tile], R], halo: int = 0) -> Iterator[R]:
        """One more pass: yield `function` of every tile that has valid pixels, in a fixed order.

        `function` must pickle: a module's function, a `functools.partial` of one, or a dataclass's method.
        """
        grid = [window for window in tile_grid(self.loader.source.shape) if self._has_valid_pixels(window)]
        work = functools.partial(_apply_to_tile, self.loader, function, halo)
        for index, result in enumerate(self.run.map_tiles(work, grid)):
            self.run.progress((index + 1) / len(grid))
            yield result

    @functools.cached_property
    def moments(self) -> Moments:
        """Mean and covariance of all valid pixels. It costs a pass."""
        return Moments.pooled(self.scan(_tile_moments))

    def _has_valid_pixels(self, window: Window) -> bool:
        return bool(self.cells[cells_of(window)].any())


def _prepare_square(loader: Loader, pixels: Pixels, square: Window) -> Tile:
    return loader.prepare(pixels, square, square, with_noise=True)


def _apply_to_tile(loader: Loader, function: Callable[[Tile], R], halo: int, window: Window) -> R:
    return function(loader.load(window, halo))


def _tile_moments(tile: Tile) -> Moments:
    return Moments.of(tile.spectra)

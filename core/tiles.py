"""Windows, tiles and the grid that cuts a scene into them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Union

import numpy as np

# The side of a tile, by the most bands it serves: each keeps a float32 tile to about 20 MB or less.
_SIDES = ((48, 256), (320, 128), (640, 64), (1280, 48))
_SMALLEST_SIDE = 32
_CACHED_VALUES = 65_536  # 256 kB of float32, which a core's second-level cache holds
_MIN_SPAN = 128  # pixels; with fewer, the cost of calling numpy outweighs that of the cache

Halo = Union[int, tuple[int, int]]  # pixels on each side, or rows and columns apart


def by_axis(halo: Halo) -> tuple[int, int]:
    """The rows and the columns of a `halo`."""
    return halo if isinstance(halo, tuple) else (halo, halo)


class Window(NamedTuple):
    """A rectangle of pixels."""

    row: int
    column: int
    rows: int
    columns: int

    @property
    def slices(self) -> tuple[slice, slice]:
        return slice(self.row, self.row + self.rows), slice(self.column, self.column + self.columns)

    def grown(self, halo: Halo, shape: tuple[int, ...]) -> Window:
        """This window with `halo` more pixels on each side, as far as a scene of `shape` reaches."""
        down, across = by_axis(halo)
        row, column = max(self.row - down, 0), max(self.column - across, 0)
        bottom = min(self.row + self.rows + down, shape[0])
        right = min(self.column + self.columns + across, shape[1])
        return Window(row, column, bottom - row, right - column)

    def within(self, outer: Window) -> tuple[slice, slice]:
        """Where this window lies in an array that holds `outer`."""
        return self.moved(-outer.row, -outer.column).slices

    def moved(self, down: int, across: int) -> Window:
        return Window(self.row + down, self.column + across, self.rows, self.columns)

    def intersection(self, other: Window) -> Window | None:
        """The pixels that both windows hold, if there are any."""
        row, column = max(self.row, other.row), max(self.column, other.column)
        rows = min(self.row + self.rows, other.row + other.rows) - row
        columns = min(self.column + self.columns, other.column + other.columns) - column
        return Window(row, column, rows, columns) if rows > 0 and columns > 0 else None

    def holds(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Which of some pixels lie in this window."""
        down, across = rows - self.row, columns - self.column
        return (down >= 0) & (down < self.rows) & (across >= 0) & (across < self.columns)


@dataclass(frozen=True)
class Tile:
    """A piece of a scene, ready for arithmetic.

    `cube` is float32 `(rows, columns, bands)`, finite, and C-contiguous unless `narrowed`. It holds the bands
    to denoise, in working units. Pixels that are not `valid` hold the spectrum of the nearest valid one, and
    values that are `missing` from a valid pixel hold a prediction from its other bands. So a filter may
    ignore both masks; statistics must not. Nothing is padded: at the scene's edge there is no halo.
    """

    cube: np.ndarray
    valid: np.ndarray  # (rows, columns)
    window: Window  # where `cube` lies in the scene, halo included
    core: Window  # the part whose result is wanted
    missing: np.ndarray | None = None  # like `cube`; None when valid pixels lack nothing

    @property
    def spectra(self) -> np.ndarray:
        """Those of the valid pixels, as `(pixels, bands)`. It may be a view."""
        return self.cube.reshape(self.valid.size, -1) if self.valid.all() else self.cube[self.valid]

    def crop(self, array: np.ndarray) -> np.ndarray:
        """Cut the halo off an array whose first two axes are those of `cube`."""
        return array[self.core.within(self.window)]

    def around(self, halo: int) -> Window:
        """The core, with up to `halo` of the pixels around it."""
        rows, columns = self.window.slices
        return self.core.grown(halo, (rows.stop, columns.stop)).intersection(self.window) or self.core

    def narrowed(self, halo: int) -> Tile:
        """A view of this tile with no more than `halo` around its core. Its cube is not contiguous."""
        window = self.around(halo)
        cut = window.within(self.window)
        missing = None if self.missing is None else self.missing[cut]
        return Tile(self.cube[cut], self.valid[cut], window, self.core, missing)


def tile_side(bands: int) -> int:
    """The side of a tile. It depends on the raster alone, so that results do not depend on the machine."""
    return next((side for most, side in _SIDES if bands <= most), _SMALLEST_SIDE)


def tile_grid(shape: tuple[int, ...]) -> list[Window]:
    """The tiles of a `(rows, columns, bands)` scene, row by row.

    They start at multiples of `tile_side`. A remainder of under half a side joins the tile before it.
    """
    side = tile_side(shape[2])
    return [
        Window(row, column, rows, columns)
        for row, rows in _spans(shape[0], side)
        for column, columns in _spans(shape[1], side)
    ]


def _spans(length: int, side: int) -> list[tuple[int, int]]:
    starts = [index * side for index in range(max(1, (length + side // 2) // side))]
    return [(start, end - start) for start, end in zip(starts, [*starts[1:], length])]


def cache_blocks(spectra: np.ndarray, values: int = _CACHED_VALUES) -> list[slice]:
    """Slices of `(..., bands)` by its first axis, of so few `values` that temporaries stay in the cache."""
    step = -(-max(values // spectra.shape[-1], _MIN_SPAN) // max(math.prod(spectra.shape[1:-1]), 1))
    return [slice(start, start + step) for start in range(0, len(spectra), step)]


def for_a_row(by_band: np.ndarray, cube: np.ndarray) -> np.ndarray:
    """Values `by_band` repeated along a row of `cube`: numpy broadcasts those nearly twice as fast."""
    return np.tile(by_band, (cube.shape[-2], 1)) if cube.ndim > 2 else by_band


def sampling_step(tiles: Sequence[Tile], pixels: int) -> int:
    """The step that picks about so many `pixels` of `tiles`. It is odd, so as to visit every column."""
    return sum(tile.valid.size for tile in tiles) // pixels | 1


def sample_spectra(tiles: Sequence[Tile], pixels: int) -> np.ndarray:
    """Up to about so many of the valid `pixels` of `tiles`, evenly spread, as `(pixels, bands)`."""
    step = sampling_step(tiles, pixels)
    places = (np.nonzero(tile.valid) for tile in tiles)
    return np.concatenate(
        [tile.cube[rows[::step], columns[::step]] for tile, (rows, columns) in zip(tiles, places)]
    )


def band_runs(bands: np.ndarray) -> list[tuple[slice, slice]]:
    """Each run of adjacent ones among rising `bands`: where it lies in all bands, and where in these.

    numpy copies such slices ten times as fast as it indexes the last axis with an array.
    """
    starts = np.flatnonzero(np.diff(bands, prepend=-2) > 1).tolist()
    return [
        (slice(bands[start], bands[stop - 1] + 1), slice(start, stop))
        for start, stop in zip(starts, [*starts[1:], len(bands)])
    ]


def take_bands(array: np.ndarray, bands: np.ndarray) -> np.ndarray:
    """`array[..., bands]` for rising `bands`, and `array` itself if they are all."""
    if len(bands) == array.shape[-1]:
        return array
    runs = [array[..., run] for run, _ in band_runs(bands)]
    if 4 * len(runs) < len(bands):
        return np.concatenate(runs, -1)
    return array.take(bands, -1) if array.flags.c_contiguous else array[..., bands]  # or take copies it all

"""Working on a tile in parts: overlapping blocks, or pieces small enough to hold several copies of."""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from ..errors import DenoiseError
from ..text import tr
from ..tiles import Tile, Window
from .patches import patch_starts

_MAX_VALUES = 4_000_000  # in the core of a piece, however many bands it has: 16 MB a copy
_MIN_SIDE = 16  # a smaller piece would be mostly halo


def check_step(step: int, size: int) -> int:
    """Return `step`, unless blocks of `size` so far apart would miss some pixels."""
    if step > size:
        raise DenoiseError(
            tr("STEP is {step}, which leaves gaps between blocks of {size}. Lower it.").format(
                step=step, size=size
            )
        )
    return step


def block_starts(tile: Tile, axis: int, size: int, step: int, margin: int = 0) -> np.ndarray:
    """Where in `tile` those of the scene's blocks start that come within `margin` of its core."""
    starts = patch_starts(tile.valid.shape[axis], size, step, tile.window[axis])
    core = tile.core.within(tile.window)[axis]
    return starts[(starts + size > core.start - margin) & (starts < core.stop + margin)]


def side_for_core(tile: Tile, pixels: float) -> int:
    """The side of pieces whose core holds at most about so many `pixels`."""
    return max(int(min(pixels, _MAX_VALUES / tile.cube.shape[2]) ** 0.5), _MIN_SIDE)


def side_for_values(tile: Tile, halo: int, values: int) -> int:
    """The side of pieces that hold about so many `values`, with their `halo`."""
    if tile.cube.size <= values:
        return max(tile.valid.shape)
    return max(math.isqrt(values // tile.cube.shape[2]) - 2 * halo, 2 * halo, 1)


def in_pieces(tile: Tile, halo: int, side: int, restore: Callable[[Tile], np.ndarray]) -> np.ndarray:
    """The core of `tile`, from `restore` of near-equal pieces of at most `side`, to bound its memory."""
    core, outer = tile.core, tile.window
    rows, columns = (
        np.linspace(start, start + length, -(-length // side) + 1).astype(int).tolist()
        for start, length in ((core.row, core.rows), (core.column, core.columns))
    )
    if len(rows) == len(columns) == 2:
        return restore(tile)
    result = np.empty_like(tile.crop(tile.cube))
    for top, bottom in zip(rows, rows[1:]):
        for left, right in zip(columns, columns[1:]):
            piece = Window(top, left, bottom - top, right - left)
            window = piece.grown(halo, (outer.row + outer.rows, outer.column + outer.columns))
            cut = window.within(outer)
            result[piece.within(core)] = restore(Tile(tile.cube[cut], tile.valid[cut], window, piece))
    return result

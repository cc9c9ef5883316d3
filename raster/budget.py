"""How many tiles can be worked on at once within MEMORY_MB."""

from __future__ import annotations

import numpy as np

from ..core.tiles import tile_side
from ..core.units import result_type

_BESIDES = 3.0  # float32 tiles beside the method's own: as read, in working units, and restored
_PER_OUTPUT = 2.0  # one being encoded, and one waiting for the writer


def affordable_threads(
    shape: tuple[int, int, int],
    dtype: np.dtype,
    memory_mb: float,
    memory_factor: float,
    halo: int = 0,
    outputs: int = 1,
) -> int:
    """At least 1. `dtype` is that of the stored values, and `memory_factor` that of the method."""
    side = tile_side(shape[2])
    height, width = (min(length, _longest(length, side) + 2 * halo) for length in shape[:2])
    copies = memory_factor + (_BESIDES + _PER_OUTPUT * outputs) * result_type(dtype).itemsize / 4
    return max(int(memory_mb * 2**20 / (copies * 4 * height * width * shape[2])), 1)


def _longest(length: int, side: int) -> int:
    """The longest tile along an axis: a remainder of under half a side joins the last."""
    return side + length % side if length % side < side // 2 else side

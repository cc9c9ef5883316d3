"""How many tiles can be worked on at once within MEMORY_MB."""

from __future__ import annotations

from ...core.scene.run import Run
from ...core.scene.source import Source
from ...core.scene.units import result_type
from ...core.tiles import Halo, by_axis, tile_side

_BESIDES = 3.0  # float32 tiles beside the method's own: as read, in working units, and restored
_PER_OUTPUT = 2.0  # one being encoded, and one waiting for the writer


def thread_mb(source: Source, memory_factor: float, halo: Halo = 0, outputs: int = 1) -> float:
    """What one thread needs for the largest tile, with a method's `memory_factor` and `outputs` rasters."""
    rows, columns, bands = source.shape
    side = tile_side(bands)
    spans = zip((rows, columns), by_axis(halo))
    height, width = (min(length, _longest(length, side) + 2 * reach) for length, reach in spans)
    copies = memory_factor + (_BESIDES + _PER_OUTPUT * outputs) * result_type(source.dtype).itemsize / 4
    return copies * 4 * height * width * bands / 2**20


def limit_threads(run: Run, memory_mb: float, each_mb: float) -> None:
    """Lower the threads of `run` to those that fit, but not below one."""
    run.threads = max(min(run.threads, int(memory_mb / each_mb)), 1)


def _longest(length: int, side: int) -> int:
    """The longest tile along an axis: a remainder of under half a side joins the last."""
    return side + length % side if length % side < side // 2 else side

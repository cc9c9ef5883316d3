"""Fading each tile into those before it, where they overlap."""

from __future__ import annotations

import numpy as np

from .tiles import Window


class CrossFade:
    """Takes tiles row by row. It holds only their overlaps: a few rows of the scene."""

    def __init__(self) -> None:
        self._overlaps: dict[tuple[int, int, int], np.ndarray] = {}  # by the axis and corner of the next tile

    def blend(self, values: np.ndarray, core: Window) -> np.ndarray:
        """The `core` of `values`, which reach beyond it to the right and below, and are overwritten."""
        for axis, following in (
            (1, (core.row, core.column + core.columns)),
            (0, (core.row + core.rows, core.column)),
        ):
            along = values.swapaxes(0, axis)
            earlier = self._overlaps.pop((axis, core.row, core.column), None)
            if earlier is not None:
                own, count = along[: len(earlier)], len(earlier)
                weights = (np.arange(count, 0, -1) / (count + 1)).astype(values.dtype)[:, None, None]
                with np.errstate(invalid="ignore", over="ignore"):  # what was copied may be infinite
                    np.copyto(own, own + weights * (earlier - own), where=np.isfinite(own))
            if len(along) > core[2 + axis]:
                self._overlaps[axis, following[0], following[1]] = along[core[2 + axis] :].copy()
        return values[: core.rows, : core.columns]

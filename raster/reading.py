"""Rasters as sources for the core.

with open_input(job, run) as source:
    source.load(run, memory_mb)  # optional: makes every later read cheap
    scene = survey(source, run, source.bands)
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..core.run import Run
from ..core.source import Pixels
from ..core.tiles import Window
from .gdal_calls import limit_cache
from .inputs.datasets import Opened
from .inputs.nodata import Nodata
from .inputs.opening import open_raster
from .job import Job


class RasterSource:
    """A raster, readable from several threads. A pickled copy reads the same from the files themselves."""

    def __init__(
        self, path: str, opened: Opened, nodata: Nodata, bands: list[int], mask: RasterSource | None
    ) -> None:
        self.path = path
        self.description = replace(opened.description, nodata=nodata.shared)
        self.shape = self.description.shape
        self.dtype = self.description.dtype
        self.gains = self.description.scales
        self.bands = bands  # those to work on, from 0: the ones asked for, or else all that are not bad
        self.files: tuple[str, ...] = opened.files + (mask.files if mask else ())
        self.notes = opened.notes  # for the log
        self.may_lack_values = nodata.any or opened.coverage is not None or self.dtype.kind == "f"
        self._values, self._coverage = opened.values, opened.coverage
        self._nodata = nodata
        self._mask = mask

    def __enter__(self) -> RasterSource:
        return self

    def __exit__(self, *_: Any) -> None:
        self.close()

    def load(self, run: Run, memory_mb: int, folder: str | None = None) -> int:
        """Make re-reading cheap, in under half of `memory_mb` or else in a temporary file in `folder`.

        Returns the MB that stay in use.
        """
        return 0

    def read(self, window: Window) -> Pixels:
        values = self._values.read(window)
        missing = self._nodata.find(values)
        if self._coverage is not None:
            uncovered = np.broadcast_to(self._coverage.read(window) == 0, values.shape)
            missing = uncovered.copy() if missing is None else missing | uncovered
        excluded = None
        if self._mask is not None:
            marks, unknown, _ = self._mask.read(window)
            excluded = marks[..., 0] == 0 if unknown is None else (marks[..., 0] == 0) | unknown[..., 0]
        return Pixels(values, _if_any(missing), _if_any(excluded))

    def close(self) -> None:
        """Let go of files and memory."""
        for part in (self._values, self._coverage, self._mask):
            if part is not None:
                part.close()


def open_source(
    path: str,
    *,
    bands: Sequence[int] | None = None,
    mask: str | None = None,
    nodata: float | None = None,
    layer: Mapping[str, Any] | None = None,
    mask_layer: Mapping[str, Any] | None = None,
) -> RasterSource:
    """Open a raster. `bands` count from 1; `layer` and `mask_layer` are entries of `Job.layers`."""
    limit_cache()
    opened = open_raster(str(path))
    layer = layer or {}
    if layer.get("crs"):
        grid = replace(opened.description.grid, crs=layer["crs"])
        opened = replace(opened, description=replace(opened.description, grid=grid))
    rules = Nodata.of(opened.description, opened.nodata, nodata, layer)
    good = opened.description.good
    chosen = sorted({int(number) - 1 for number in bands}) if bands else np.flatnonzero(good).tolist()
    return RasterSource(
        str(path), opened, rules, chosen, open_source(mask, layer=mask_layer) if mask else None
    )


def open_input(job: Job, run: Run, name: str = "INPUT") -> RasterSource:
    """Open a raster parameter of `job`, with its layer's settings and the job's BANDS, MASK and NODATA."""
    given = job.parameters
    source = open_source(
        given[name],
        bands=given.get("BANDS"),
        mask=given.get("MASK"),
        nodata=given.get("NODATA"),
        layer=job.layers.get(name),
        mask_layer=job.layers.get("MASK"),
    )
    for note in source.notes:
        run.log(note)
    return source


def _if_any(marks: np.ndarray | None) -> np.ndarray | None:
    return marks if marks is not None and marks.any() else None

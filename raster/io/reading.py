"""Rasters as sources for the core.

with open_input(job, run) as source:
    source.load(run, memory_mb)  # makes every later read cheap
    scene = source.survey(run)
"""

from __future__ import annotations

import math
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import Any, Callable

import numpy as np

from ...core.errors import DenoiseError
from ...core.scene import Scene
from ...core.scene.run import Run
from ...core.scene.source import Pixels, choose_bands
from ...core.scene.survey import format_bands, survey
from ...core.scene.valid_counts import ValidCounts, count_tile, pool_counts
from ...core.text import tr
from ...core.tiles import Window, tile_grid
from ..job import Job
from .band_choice import bands_within, chosen_bands
from .gdal_calls import limit_cache
from .inputs.caching import bytes_of, cached, is_cheap
from .inputs.containers import split_subdataset
from .inputs.fill import FlatArea, find_fills, flat_areas, inner_fills, where_filled
from .inputs.grids import check_same_grid
from .inputs.nodata import Nodata, storable
from .inputs.opened import Opened
from .inputs.opening import open_raster
from .inputs.readers import Reader
from .inputs.summary import losses, summary
from .inputs.views import Cropped
from .raw import ALL
from .regions.area import area_mask
from .regions.extent import cropped

_MEMORY_SHARE = 0.4  # of MEMORY_MB that a copy of the scene may take; tiles need the rest


class RasterSource:
    """A raster, readable from several threads. A pickled copy reads the same from the files themselves.

    Pixels are excluded outside the mask or the area, and where they are undeclared fill.
    """

    def __init__(self, path: str, opened: Opened, nodata: Nodata, bands: list[int]) -> None:
        self.path = path
        self.description = replace(opened.description, nodata=nodata.shared)
        self.shape = self.description.shape
        self.dtype = self.description.dtype
        self.gains = self.description.scales
        self.bands = bands  # those to work on, from 0: the ones asked for, or else all that are not bad
        self.files = opened.files
        self.notes, self.warnings = opened.notes, opened.warnings
        self.swath = opened.swath
        self.may_lack_values = nodata.any or opened.coverage is not None or self.dtype.kind == "f"
        self._readers = {
            "values": opened.values,
            **({"coverage": opened.coverage} if opened.coverage else {}),
        }
        self._nodata = nodata
        self._mask_nodata: Nodata | None = None
        self._area: Callable[[Window], np.ndarray] | None = None
        self._corner = (0, 0)  # of what is left after `crop`
        self._fills: list[np.ndarray] | None = None
        self._counted: ValidCounts | None = None  # by `load`, for `survey`

    def __enter__(self) -> RasterSource:
        return self

    def __exit__(self, *_: Any) -> None:
        self.close()

    def use_mask(self, mask: RasterSource) -> None:
        check_same_grid(self.description, mask.description, "MASK")
        if mask.shape[2] > 1:
            raise DenoiseError(
                tr(
                    "MASK has {count} bands. Give a raster of one band, with 0 for pixels to leave out."
                ).format(count=mask.shape[2])
            )
        self._readers.update({f"mask {role}": reader for role, reader in mask._readers.items()})
        self._mask_nodata = mask._nodata
        self.files += mask.files

    def use_area(self, path: str, layer: Mapping[str, Any] | None) -> None:
        """Exclude the pixels outside the polygons of AREA."""
        self._area = area_mask(path, layer, self.description.grid, self.swath)

    def keep_wavelengths(self, ranges: str, run: Run) -> None:
        """Work only on those of `bands` that lie in the ranges of WAVELENGTHS."""
        self.bands = bands_within(self.description, self.bands, ranges)
        run.log(tr("WAVELENGTHS selects bands {bands}.").format(bands=format_bands(np.add(self.bands, 1))))

    def crop(self, window: Window) -> None:
        """Become this window of the raster."""
        self._fills = self.fills  # they are known by the whole scene's border
        self._readers = {role: Cropped(reader, window) for role, reader in self._readers.items()}
        self._corner, self.swath = window.moved(*self._corner)[:2], None
        self.description = cropped(self.description, window)
        self.shape, self._counted = self.description.shape, None

    def load(self, run: Run, memory_mb: int | None, folder: str | None = None, reserved_mb: float = 0) -> int:
        """Make re-reading cheap, in under half of `memory_mb` or else by a temporary file in `folder`.

        With None, nothing is copied. `reserved_mb` is wanted elsewhere. Returns the MB that stay in use.
        """
        held = 0
        if memory_mb is not None:
            budget, done = memory_mb << 20, 0
            total = sum(map(bytes_of, self._readers.values()))
            for role, reader in self._readers.items():
                size = bytes_of(reader)
                in_memory = held + size <= min(_MEMORY_SHARE * budget, budget - reserved_mb * 2**20)
                in_memory &= not is_cheap(reader)
                held += size * in_memory
                with run.stage(done / total, (done + size) / total):
                    self._readers[role] = cached(reader, run, in_memory, budget - held, folder)
                done += size
        if self.fills and all(map(self._is_only_fill, tile_grid(self.shape))):
            raise DenoiseError(
                tr(
                    "{path} holds nothing but fill: one spectrum repeats all over it. Choose another area."
                ).format(path=self.path)
            )
        for spectrum in self.fills:
            run.log(
                tr(
                    "One spectrum repeats along the border, with {value:g} in its middle band. It is taken "
                    "for fill, and copied. NODATA would declare a fill value."
                ).format(value=spectrum[len(spectrum) // 2])
            )
        self._find_inner_fills(run)
        return math.ceil(held / 2**20)

    def survey(self, run: Run) -> Scene:
        """The scene of `bands`."""
        counted, self._counted = self._counted, None
        return survey(self, run, self.bands, counted)

    @property
    def fills(self) -> list[np.ndarray]:
        """The spectra that are undeclared fill."""
        if self._fills is None:
            self._fills = find_fills(lambda window: self._declared("", self._nodata, window), self.shape)
        return self._fills

    def read(self, window: Window) -> Pixels:
        values, missing, _ = self._declared("", self._nodata, window)
        excluded = where_filled(values, self.fills)
        if self._mask_nodata is not None:
            marks, unknown, _ = self._declared("mask ", self._mask_nodata, window)
            excluded |= (marks == 0 if unknown is None else (marks == 0) | unknown)[..., 0]
        if self._area is not None:
            excluded |= ~self._area(window.moved(*self._corner))
        return Pixels(values, missing, excluded if excluded.any() else None)

    def read_scaled(self, window: Window, band: int | None = None) -> np.ndarray:
        """All bands, or just one, as users see them: after scale and offset, and NaN for no value."""
        bands = ALL if band is None else slice(band, band + 1)
        stored = self._readers["values"].read(window, bands)
        missing = (self._nodata if band is None else self._nodata.of_band(band)).find(stored)
        with np.errstate(over="ignore", invalid="ignore"):
            values: np.ndarray = stored * self.gains[bands] + self.description.offsets[bands]
        if missing is not None:
            values[missing] = np.nan
        if coverage := self._readers.get("coverage"):
            np.copyto(
                values, np.nan, where=coverage.read(window, bands if coverage.shape[2] > 1 else ALL) == 0
            )
        return values

    def close(self) -> None:
        """Let go of files and memory."""
        for reader in self._readers.values():
            reader.close()

    def _find_inner_fills(self, run: Run) -> None:
        """The same pass counts the valid values. The counts hold unless it finds any."""
        areas: list[FlatArea] = []

        def counts() -> Iterator[ValidCounts]:
            for flat, part in run.map_tiles(self._look_at, tile_grid(self.shape)):
                areas.extend(flat)
                yield part

        counted = pool_counts(counts(), self.shape, run)
        known = {spectrum.tobytes() for spectrum in self.fills}
        inner = [spectrum for spectrum in inner_fills(areas) if spectrum.tobytes() not in known]
        self._fills, self._counted = [*self.fills, *inner], None if inner else counted
        for spectrum in inner:
            run.log(
                tr(
                    "An area inside the scene holds {value:g} in every band. It is taken for fill, and stays "
                    "as it is. NODATA would declare a fill value."
                ).format(value=np.nanmedian(spectrum))
            )

    def _look_at(self, window: Window) -> tuple[list[FlatArea], ValidCounts]:
        probes = self.bands[len(self.bands) // 4], self.bands[len(self.bands) * 3 // 4]
        pixels, bands = self.read(window), choose_bands(self.bands, self.shape[2])
        return flat_areas(pixels.values, probes, self._nodata.find), count_tile(pixels, bands)

    def _is_only_fill(self, window: Window) -> bool:
        return bool(where_filled(self._readers["values"].read(window), self.fills).all())

    def _declared(self, whose: str, nodata: Nodata, window: Window) -> Pixels:
        """The values of the raster or its mask, and which of them it says are missing."""
        values = self._readers[f"{whose}values"].read(window)
        missing = nodata.find(values)
        coverage: Reader | None = self._readers.get(f"{whose}coverage")
        if coverage is not None:
            uncovered = np.broadcast_to(coverage.read(window) == 0, values.shape)
            missing = uncovered.copy() if missing is None else missing | uncovered
        return Pixels(values, missing if missing is not None and missing.any() else None)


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
    opened, layer = open_raster(str(path)), layer or {}
    description, notes = opened.description, list(opened.notes)
    if layer.get("crs"):
        field = "gcp_crs" if description.grid.gcps and not description.grid.transform else "crs"
        description = replace(description, grid=replace(description.grid, **{field: layer["crs"]}))
    if nodata is not None and storable(nodata, description.dtype) is None:
        raise DenoiseError(
            tr(
                "NODATA is {value:g}, which cannot occur in {type} data. Give the value as the file stores "
                "it, before any scale."
            ).format(value=nodata, type=description.dtype)
        )
    bad = [number for number, band in enumerate(description.bands, 1) if band.good is False]
    if bad and not bands:
        notes.append(tr("Flagged bad, and left as they are: bands {bands}.").format(bands=format_bands(bad)))
    rules = Nodata.of(description, opened.nodata, nodata, layer, opened.invalid)
    if rules.alpha is not None:
        sentence = tr("The file calls band {band} an alpha band: where it is 0, the others have no value.")
        notes.append(sentence.format(band=rules.alpha + 1))
    opened = replace(opened, description=description)
    name = os.path.basename(split_subdataset(str(path))[0].rstrip("/\\"))
    opened = replace(opened, notes=(*summary(name, opened), *notes)).with_warnings(*losses(opened))
    source = RasterSource(str(path), opened, rules, chosen_bands(description, bands))
    if mask:
        source.use_mask(open_source(mask, layer=mask_layer))
    return source


def open_input(job: Job, run: Run, name: str = "INPUT") -> RasterSource:
    """Open a raster parameter of `job`, with its layer's settings, and the bands and pixels chosen."""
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
    for warning in source.warnings:
        run.warn(warning)
    with ExitStack() as on_failure:
        on_failure.callback(source.close)
        if given.get("WAVELENGTHS"):
            source.keep_wavelengths(given["WAVELENGTHS"], run)
        if given.get("AREA"):
            source.use_area(given["AREA"], job.layers.get("AREA"))
        on_failure.pop_all()
    return source

"""EXTENT and MAP_GRID: which pixels a denoiser writes, and on which grid."""

from __future__ import annotations

from dataclasses import replace

from ...core.errors import DenoiseError
from ...core.scene.run import Run
from ...core.text import tr
from ...core.tiles import Window
from ..io.description import Description
from ..io.inputs.summary import spell_position
from ..io.inputs.swaths import LookupTable
from ..io.map_writer import MapWriter
from ..io.reading import RasterSource
from ..io.regions.extent import cropped, find_cells, find_window, spell_window
from ..io.regions.placement import Placement, placement_of
from ..io.writing import Outputs, RasterWriter


class Rasters:
    """The raster outputs of a job. Each takes the input's tiles, cut to `part`, whatever its own grid."""

    def __init__(
        self, outputs: Outputs, source: RasterSource, run: Run, on_map: bool, extent: str | None
    ) -> None:
        self._outputs, self._run = outputs, run
        self._placement = _placement(source, run, on_map)
        self._swaths: list[MapWriter] = []
        source.may_lack_values |= self._placement is not None  # the map's corners need a nodata value
        self._shape = source.shape
        self.part = Window(0, 0, *source.shape[:2])
        if extent and self._placement is not None:
            self.part, self._placement = find_cells(extent, source.description.grid, self._placement)
        elif extent:
            self.part = find_window(extent, source.description.grid, source.swath)
        if extent:
            run.log(spell_window(self.part))

    def start(self, name: str, description: Description) -> RasterWriter | MapWriter:
        """Start the raster of a parameter. `description` is for the whole scene."""
        if self._placement is not None:
            target = self._outputs.raster(name, replace(description, grid=self._placement.grid))
        else:
            target = self._outputs.raster(name, cropped(description, self.part))
            if target.description.shape == self._shape:  # with fewer bands, it would have other tiles
                return target
        path, folder = self._outputs.paths[name], self._outputs.folder
        self._swaths.append(MapWriter(target, self.part, self._placement, path, folder))
        return self._swaths[-1]

    def finish(self) -> None:
        """To be called once every tile is written."""
        for index, swath in enumerate(self._swaths):
            with self._run.stage(index / len(self._swaths), (index + 1) / len(self._swaths)):
                swath.place(self._run)

    def close(self) -> None:
        for swath in self._swaths:
            swath.close()


def _placement(source: RasterSource, run: Run, on_map: bool) -> Placement | None:
    grid, swath = source.description.grid, source.swath
    if not on_map:
        if swath is not None:
            run.log(tr("The result will be a swath. To have it on a map grid, turn on MAP_GRID."))
        return None
    if swath is None and grid.transform:
        run.log(tr("The input is on a map grid already, so MAP_GRID changes nothing."))
        return None
    if swath is None:
        raise DenoiseError(
            tr(
                "MAP_GRID needs a lookup table or geolocation arrays, and {path} has neither. Turn it off. "
                "Warp can place a result that has control points or RPCs, and the Georeferencer any other."
            ).format(path=source.path)
        )
    placement = placement_of(swath, grid.rows, grid.columns)
    run.log(
        tr("By {means}, the outputs are placed on {columns} x {rows} pixels of {position}.").format(
            means=tr("the lookup table") if isinstance(swath, LookupTable) else tr("the geolocation arrays"),
            columns=placement.grid.columns,
            rows=placement.grid.rows,
            position=spell_position(placement.grid),
        )
    )
    return placement

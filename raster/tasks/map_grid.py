"""MAP_GRID: starting a denoiser's rasters in the input's own geometry, or on a map grid."""

from __future__ import annotations

from dataclasses import replace

from ...core.errors import DenoiseError
from ...core.scene.run import Run
from ...core.text import tr
from ..io.description import Description
from ..io.inputs.summary import spell_position
from ..io.inputs.swaths import LookupTable
from ..io.map_grid.placement import Placement, placement_of
from ..io.map_grid.writer import MapWriter
from ..io.reading import RasterSource
from ..io.writing import Outputs, RasterWriter


class Rasters:
    """The raster outputs of a job. Each takes tiles of the input's grid, whichever grid it ends up on."""

    def __init__(self, outputs: Outputs, source: RasterSource, run: Run, on_map: bool) -> None:
        self._outputs, self._run = outputs, run
        self._placement = _placement(source, run, on_map)
        self._swaths: list[MapWriter] = []
        source.may_lack_values |= self._placement is not None  # the map's corners need a nodata value

    def start(self, name: str, description: Description) -> RasterWriter | MapWriter:
        if self._placement is None:
            return self._outputs.raster(name, description)
        target = self._outputs.raster(name, replace(description, grid=self._placement.grid))
        self._swaths.append(
            MapWriter(target, description.shape[:2], self._outputs.paths[name], self._outputs.folder)
        )
        return self._swaths[-1]

    def finish(self) -> None:
        """To be called once every tile is written."""
        for index, swath in enumerate(self._swaths):
            with self._run.stage(index / len(self._swaths), (index + 1) / len(self._swaths)):
                if self._placement is not None:
                    swath.place(self._placement, self._run)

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

"""The dock widget, which ties the controls, the map and the reading together."""

from __future__ import annotations

import functools
from contextlib import ExitStack
from typing import Any, Callable

import numpy as np
from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QWidget

from ...algorithms.values import layer_facts
from ...core.text import tr
from ...raster.reports.colours import display_bands
from ...raster.reports.plots import BandAxis
from .background import Background
from .bands import BandFigures, measure_bands
from .controls import SWIPE_STEPS, Controls
from .overlay import Overlay, SwipeTool, Viewport
from .pair import Checkpoint, Pair, Raster
from .pairing import input_of, raster_files
from .pictures import Pictures, draw


class Panel(QgsDockWidget):
    """While it is hidden it reads nothing, and the map is as it was."""

    def __init__(self, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(tr("Before and After"), parent)
        self.setObjectName("hsdenoiseBeforeAfter")
        self.controls, self.overlay = Controls(), Overlay(canvas)
        self.setWidget(self.controls)
        self._canvas, self._tool = canvas, SwipeTool(canvas, self.overlay)
        self._earlier_tool: Any = None
        self._workers = self._drawing, self._measuring, self._picking = [Background(self) for _ in range(3)]
        self._pair: Pair | None = None
        self._figures: BandFigures | None = None
        self._layer_ids: list[str] = []  # of the result, then of any layer of the input
        self._follows_gain = True  # until the user chooses a band
        self._connections = ExitStack()
        self._connect()
        self._forget()

    @property
    def is_busy(self) -> bool:
        return any(worker.is_busy for worker in self._workers)

    def show_result(self, result: QgsRasterLayer | None) -> None:
        """Pair `result` with its input. If it is no result, the topmost layer that is one serves."""
        pairs = ((layer, input_of(layer)) for layer in [result, *raster_files()] if layer in raster_files())
        self._choose(*next((pair for pair in pairs if pair[1]), (result, None)))

    def shut_down(self) -> None:
        """Leave nothing on the map, and no thread running."""
        self._connections.close()
        self._forget()
        for worker in self._workers:
            worker.shut_down()
        self._canvas.scene().removeItem(self.overlay)
        sip.delete(self._tool)

    def _connect(self) -> None:
        controls, canvas = self.controls, self._canvas
        for signal, slot in (
            (controls.after.activated, self._choose_result),
            (controls.before.activated, self._open),
            (controls.band.valueChanged, self._show_band),
            (controls.band.actionTriggered, self._keep_band),
            (controls.plot.band_chosen, self._go_to_band),
            (controls.most_improved.clicked, self._go_to_most_improved),
            (controls.colour.toggled, self._redraw),
            (controls.removed.toggled, self._arrange),
            (controls.swipe.valueChanged, self._arrange),
            (controls.tool.clicked, self._use_tool),
            (self._tool.swiped, lambda share: controls.swipe.setValue(round(share * SWIPE_STEPS))),
            (self._tool.picked, self._pick),
            (canvas.mapToolSet, lambda tool, _: controls.tool.setChecked(tool is self._tool)),
            (canvas.extentsChanged, self._redraw),
            (canvas.destinationCrsChanged, self.overlay.clear),
            (canvas.destinationCrsChanged, self._redraw),
            (QgsProject.instance().layersRemoved, self._drop_layers),
            (self.visibilityChanged, self._open),
            *((worker.failed, self._fail) for worker in self._workers),
        ):
            self._connections.callback(signal.disconnect, signal.connect(slot))

    def _choose_result(self, *_: Any) -> None:
        result = self.controls.after.currentLayer()
        self._choose(result, result and input_of(result))

    def _choose(self, after: QgsRasterLayer | None, before: QgsRasterLayer | str | None) -> None:
        self.controls.after.choose(after)
        self.controls.before.choose(before)
        self._open()

    def _open(self, *_: Any) -> None:
        self._forget()
        after, before = self.controls.after.currentLayer(), self.controls.before.chosen()
        self._layer_ids = [each.id() for each in (after, before) if isinstance(each, QgsRasterLayer)]
        if self.isUserVisible() and after is not None and before is not None:
            rasters = _raster(before), _raster(after)
            self.controls.status.setText(tr("Reading…"))
            self._measuring.request(lambda _: _opened(*rasters), self._adopt)

    def _forget(self) -> None:
        for worker in self._workers:
            worker.cancel()
        self._use_tool(False)
        self.overlay.clear()
        controls, plot = self.controls, self.controls.plot
        self._pair = self._figures = plot.axis = plot.spectra = plot.sigma = None
        plot.update()
        controls.enable(False)
        controls.most_improved.setEnabled(False)
        controls.band_name.clear()
        controls.pixel.clear()
        controls.status.setText(tr("Choose a result, and the raster that it was made from."))

    def _fail(self, reason: str) -> None:
        self._forget()
        self.controls.status.setText(reason)

    def _drop_layers(self, ids: list[str]) -> None:
        if set(ids) & set(self._layer_ids):
            self._choose(QgsProject.instance().mapLayer(self._layer_ids[0]), None)

    def _adopt(self, pair: Pair) -> None:
        controls, count = self.controls, pair.description.shape[2]
        self._follows_gain |= controls.band.maximum() != count - 1
        controls.band.setMaximum(count - 1)
        controls.plot.axis = BandAxis(pair.description, np.arange(count))
        controls.enable(True)
        self._pair = pair
        self._use_tool(True)
        self._show_band()
        self._read(self._measuring, measure_bands, self._adopt_figures)

    def _adopt_figures(self, figures: BandFigures) -> None:
        self._figures, self.controls.plot.sigma = figures, figures.sigma
        self.controls.most_improved.setEnabled(figures.most_improved is not None)
        if self._follows_gain:
            self._go_to_most_improved()
        self._show_band()

    def _read(self, worker: Background, work: Callable[[Pair, Checkpoint], Any], receive: Any) -> None:
        def read_and_release(pair: Pair, checkpoint: Checkpoint) -> Any:
            try:
                return work(pair, checkpoint)
            finally:
                pair.release()

        if self._pair is not None:
            worker.request(functools.partial(read_and_release, self._pair), receive)

    def _keep_band(self, *_: Any) -> None:
        self._follows_gain = False
        self.controls.colour.setChecked(False)

    def _go_to_band(self, band: int) -> None:
        if self.controls.plot.axis is not None:
            self._keep_band()
            self.controls.band.setValue(self.controls.plot.axis.order.tolist().index(band))

    def _go_to_most_improved(self, *_: Any) -> None:
        if self._figures is not None and self._figures.most_improved is not None:
            self._go_to_band(self._figures.most_improved)
            self._follows_gain = True

    def _show_band(self, *_: Any) -> None:
        plot = self.controls.plot
        if self._pair is None or plot.axis is None:
            return
        plot.band = band = int(plot.axis.order[self.controls.band.value()])
        wavelength = self._pair.description.bands[band].wavelength
        name = tr("Band {band}") if wavelength is None else tr("Band {band}, {wavelength:.0f} nm")
        name = name.format(band=band + 1, wavelength=wavelength)
        if self._figures is not None and np.isfinite(share := self._figures.share[band]):
            sentence = tr("{band}: {percent:.3g}% of its variance was removed.")
            name = sentence.format(band=name, percent=100 * min(share, 1))
        self.controls.band_name.setText(name)
        plot.update()
        self._redraw()

    def _redraw(self, *_: Any) -> None:
        if self._pair is None or (layer := QgsProject.instance().mapLayer(self._layer_ids[0])) is None:
            return
        controls, viewport = self.controls, Viewport(self._canvas)
        bands = display_bands(self._pair.description) if controls.colour.isChecked() else [controls.plot.band]
        points = viewport.mesh(layer)
        mesh = self._pair.locator.to_pixels(points.reshape(-1, 2)).reshape(points.shape)

        def show(pictures: Pictures) -> None:
            self.overlay.set_pictures(pictures, viewport)
            controls.status.setText(_legend(pictures, bands))

        self._read(self._drawing, lambda pair, check: draw(pair, bands, mesh, viewport.size, check), show)

    def _arrange(self, *_: Any) -> None:
        self.overlay.swipe = self.controls.swipe.value() / SWIPE_STEPS
        self.overlay.shows_removed = self.controls.removed.isChecked()
        self.overlay.update()

    def _use_tool(self, wanted: bool) -> None:
        current = self._canvas.mapTool()
        if wanted and current is not self._tool:
            self._earlier_tool = current
            self._canvas.setMapTool(self._tool)
        elif not wanted and current is self._tool:
            self._canvas.unsetMapTool(self._tool)
            if self._earlier_tool is not None and self._earlier_tool in self._canvas.children():
                self._canvas.setMapTool(self._earlier_tool)
        self.controls.tool.setChecked(wanted)

    def _pick(self, point: QgsPointXY) -> None:
        if self._pair is None or (layer := QgsProject.instance().mapLayer(self._layer_ids[0])) is None:
            return
        place = self._pair.locator.to_pixels(Viewport(self._canvas).in_layer(layer, [point]))
        column, row = np.floor(np.nan_to_num(place, nan=-1)).astype(int).T
        good, controls, mark = self._pair.description.good, self.controls, QgsPointXY(point)

        def show(spectra: tuple[np.ndarray, np.ndarray]) -> None:
            before, after = (np.where(good, each[0], np.nan) for each in spectra)
            has_values = np.isfinite(after).any()
            controls.plot.spectra, self.overlay.mark = ((before, after), mark) if has_values else (None, None)
            text = tr("Row {row}, column {column}") if has_values else tr("The result has no value there.")
            controls.pixel.setText(text.format(row=row[0] + 1, column=column[0] + 1))
            controls.plot.update()
            self.overlay.update()

        self._read(self._picking, lambda pair, check: pair.spectra(row, column, check), show)


def _raster(chosen: QgsRasterLayer | str) -> Raster:
    if isinstance(chosen, str):
        return Raster(chosen)
    return Raster(chosen.source(), layer_facts(chosen))


def _opened(before: Raster, after: Raster) -> Pair:
    pair = Pair(before, after)
    pair.release()
    return pair


def _legend(pictures: Pictures, bands: list[int]) -> str:
    if len(bands) > 1:
        sentence = tr("Red, green and blue are bands {bands}. Both sides share one stretch.")
        return sentence.format(bands=", ".join(str(band + 1) for band in bands))
    sentence = tr(
        "Black to white is {low:.3g} to {high:.3g} on both sides, and ±{reach:.2g} in what was removed."
    )
    return sentence.format(low=pictures.stretch[0], high=pictures.stretch[1], reach=pictures.reach)

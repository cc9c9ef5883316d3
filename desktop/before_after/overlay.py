"""What the panel puts on the map: its pictures, the swipe's divider, and the tool that moves it."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsCoordinateTransform, QgsCsException, QgsMapSettings, QgsPointXY, QgsRasterLayer
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem, QgsMapMouseEvent, QgsMapTool
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen, QTransform

from ...core.text import tr
from .pictures import MESH_STEP, Pictures

_GRIP = 10  # screen pixels on either side of the divider in which a press takes hold of it
_PADDING = 6  # around and between the labels
_MARK = 7  # the radius of the circle around the chosen pixel


class Viewport:
    """The part of the map that the canvas shows at one moment."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        self._settings = settings = QgsMapSettings(canvas.mapSettings())
        self.size = settings.outputSize().height(), settings.outputSize().width()
        self.corners = [self._on_map(x, y) for x, y in ((0, 0), (self.size[1], 0), (0, self.size[0]))]

    def mesh(self, layer: QgsRasterLayer) -> np.ndarray:
        """The layer's x and y at every `MESH_STEP`th screen pixel, down and across."""
        down, across = (range(0, length + MESH_STEP + 1, MESH_STEP) for length in self.size)
        points = self.in_layer(layer, [self._on_map(x, y) for y in down for x in across])
        return points.reshape(len(down), len(across), 2)

    def in_layer(self, layer: QgsRasterLayer, points: list[QgsPointXY]) -> np.ndarray:
        """Points of the map in the layer's CRS, or NaN where they have no place in it."""
        settings, result = self._settings, np.full((len(points), 2), np.nan)
        transform = QgsCoordinateTransform(
            settings.destinationCrs(), layer.crs(), settings.transformContext()
        )
        for index, point in enumerate(points):
            try:
                moved = transform.transform(point)
            except QgsCsException:
                continue
            result[index] = moved.x(), moved.y()
        return result

    def _on_map(self, x: int, y: int) -> QgsPointXY:
        return self._settings.mapToPixel().toMapCoordinates(x, y)


class Overlay(QgsMapCanvasItem):
    """Covers the canvas. Its pictures keep their place on the map until new ones arrive."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._images: list[QImage] = []
        self._corners: list[QgsPointXY] = []
        self.swipe = 0.5  # the share of the canvas, from the left, that shows the input
        self.shows_removed = False
        self.mark: QgsPointXY | None = None

    def set_pictures(self, pictures: Pictures, viewport: Viewport) -> None:
        height, width = viewport.size
        self._images = [
            QImage(each.tobytes(), width, height, 4 * width, QImage.Format.Format_RGBA8888).copy()
            for each in pictures[:3]
        ]
        self._corners = viewport.corners
        self.update()

    def clear(self) -> None:
        self._images, self.mark = [], None
        self.update()

    @property
    def divider(self) -> float | None:
        """Where it is on the screen, if it is shown."""
        return self.swipe * self.boundingRect().width() if self._images and not self.shows_removed else None

    def boundingRect(self) -> QRectF:
        return QRectF(self._canvas.viewport().rect())

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        if not self._images:
            return
        (before, after, removed), area, divider = self._images, self.boundingRect(), self.divider
        if divider is None:
            self._draw(painter, removed, area)
            self._label(painter, tr("Removed"), area.center().x(), 0.5)
        else:
            self._draw(painter, before, area.adjusted(0, 0, divider - area.width(), 0))
            self._draw(painter, after, area.adjusted(divider, 0, 0, 0))
            self._label(painter, tr("Before"), divider - _PADDING, 1.0)
            self._label(painter, tr("After"), divider + _PADDING, 0.0)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for colour, width in (("black", 4), ("white", 2)):
            painter.setPen(QPen(QColor(colour), width))
            if divider is not None:
                painter.drawLine(QLineF(divider, 0, divider, area.height()))
            if self.mark is not None:
                painter.drawEllipse(self.toCanvasCoordinates(self.mark), _MARK, _MARK)

    def _draw(self, painter: QPainter, image: QImage, area: QRectF) -> None:
        origin, right, bottom = map(self.toCanvasCoordinates, self._corners)
        across, down = (right - origin) / image.width(), (bottom - origin) / image.height()
        painter.save()
        painter.setClipRect(area)
        painter.setTransform(
            QTransform(across.x(), across.y(), down.x(), down.y(), origin.x(), origin.y()), True
        )
        painter.drawImage(QPointF(), image)
        painter.restore()

    def _label(self, painter: QPainter, text: str, x: float, share_left: float) -> None:
        metrics = painter.fontMetrics()
        width, height = metrics.horizontalAdvance(text) + 2 * _PADDING, metrics.height() + _PADDING
        box = QRectF(x - share_left * width, self.boundingRect().height() - height - _PADDING, width, height)
        painter.fillRect(box, QColor(0, 0, 0, 170))
        painter.setPen(QColor("white"))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


class SwipeTool(QgsMapTool):
    """A drag that starts on the divider moves it. A click elsewhere picks a pixel."""

    swiped = pyqtSignal(float)
    picked = pyqtSignal(QgsPointXY)

    def __init__(self, canvas: QgsMapCanvas, overlay: Overlay) -> None:
        super().__init__(canvas)
        self._overlay, self._is_dragging = overlay, False

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._is_dragging = self._is_on_divider(event)
            if not self._is_dragging:
                self.picked.emit(event.mapPoint())

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._is_dragging:
            self.swiped.emit(event.pixelPoint().x() / self._overlay.boundingRect().width())
        holds = self._is_dragging or self._is_on_divider(event)
        self.setCursor(Qt.CursorShape.SplitHCursor if holds else Qt.CursorShape.CrossCursor)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        self.canvasMoveEvent(event)
        self._is_dragging = False

    def _is_on_divider(self, event: QgsMapMouseEvent) -> bool:
        divider = self._overlay.divider
        return divider is not None and abs(event.pixelPoint().x() - divider) <= _GRIP

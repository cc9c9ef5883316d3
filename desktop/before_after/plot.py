"""One pixel's spectra, before and after, above their difference and the noise."""

from __future__ import annotations

import math

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QSizePolicy, QWidget

from ...core.text import tr
from ...raster.reports.plots import BLUE, GREY, ORANGE, RED, BandAxis

NOISE_SIGMAS = 2  # the half-width of the noise's band, which then holds 95% of normal noise
_LINES_A_TICK = 1.3  # of text: the least room for each value on a vertical axis
_WAVELENGTH_TICKS = 5  # at most
_UPPER_SHARE = 0.56  # of the height, for the spectra
_SHOWN_PERCENTILE = 90  # of the noise; the few bands with far more would flatten the rest
_GAP = 6  # screen pixels between an axis and its text


class SpectraPlot(QWidget):
    """Drawn with Qt alone. A click on it chooses the nearest band."""

    band_chosen = pyqtSignal(int)

    def __init__(self) -> None:
        super().__init__()
        self.axis: BandAxis | None = None
        self.spectra: tuple[np.ndarray, np.ndarray] | None = None  # before and after
        self.sigma: np.ndarray | None = None
        self.band = 0
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def sizeHint(self) -> QSize:
        return QSize(400, 380)

    def minimumSizeHint(self) -> QSize:
        return QSize(240, 180)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.axis is not None and self.spectra is not None:
            self.band_chosen.emit(int(np.abs(self._x(self.axis.places) - event.pos().x()).argmin()))

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor("white"))
            painter.setPen(QColor("black"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.axis is None or self.spectra is None:
                hint = tr("Click on the map to see a pixel's spectra.") if self.axis else ""
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, hint)
            else:
                self._draw(painter, self.axis, *self.spectra)

    def _draw(self, painter: QPainter, axis: BandAxis, before: np.ndarray, after: np.ndarray) -> None:
        line = self.fontMetrics().height() + _GAP
        left, right = self._span()
        height = self.height() - 4 * line
        upper = QRectF(left, line, right - left, _UPPER_SHARE * height)
        lower = QRectF(left, upper.bottom() + line, right - left, height - upper.height())
        noise = NOISE_SIGMAS * (np.full(len(before), np.nan) if self.sigma is None else self.sigma)
        known = _finite(np.concatenate([before, after]))
        limits = float(known.min()), float(known.max())
        self._frame(painter, upper, limits, axis, [(tr("Before"), ORANGE), (tr("After"), BLUE)])
        for values, colour in ((before, ORANGE), (after, BLUE)):
            self._curve(painter, upper, limits, axis, values, colour)
        reach = max(np.abs(_finite(before - after)).max(), np.percentile(_finite(noise), _SHOWN_PERCENTILE))
        limits = -float(reach), float(reach)
        key = [(tr("Removed"), RED), (tr("Noise, {count} sigma").format(count=NOISE_SIGMAS), GREY)]
        self._frame(painter, lower, limits, axis, key)
        self._noise(painter, lower, limits, axis, noise)
        self._curve(painter, lower, limits, axis, before - after, RED)
        painter.setPen(QColor("black"))
        for tick in _ticks(axis.places.min(), axis.places.max(), _WAVELENGTH_TICKS):
            if tick.is_integer() or axis.places.dtype.kind == "f":
                _centred(painter, float(self._x(np.array(tick))), lower.bottom() + line / 2, f"{tick:g}")
        _centred(painter, lower.center().x(), lower.bottom() + 1.4 * line, axis.label)

    def _frame(
        self,
        painter: QPainter,
        box: QRectF,
        limits: tuple[float, float],
        axis: BandAxis,
        key: list[tuple[str, str]],
    ) -> None:
        """The grid with its values, the chosen band, and above them the key."""
        metrics = self.fontMetrics()
        for tick in _ticks(*limits, box.height() / (_LINES_A_TICK * metrics.height())):
            y, text = float(_y(np.array(tick), box, limits)), f"{tick:.6g}"
            painter.setPen(QColor("#e4e8ec"))
            painter.drawLine(QLineF(box.left(), y, box.right(), y))
            painter.setPen(QColor("black"))
            _centred(painter, box.left() - _GAP - metrics.horizontalAdvance(text) / 2, y, text)
        x = float(self._x(axis.places[self.band]))
        painter.setPen(QPen(QColor("black"), 1, Qt.PenStyle.DotLine))
        painter.drawLine(QLineF(x, box.top(), x, box.bottom()))
        x = box.left()
        for text, colour in key:
            painter.fillRect(QRectF(x, box.top() - _GAP - metrics.ascent() / 2, 2 * _GAP, 3), QColor(colour))
            painter.drawText(QPointF(x + 3 * _GAP, box.top() - _GAP), text)
            x += metrics.horizontalAdvance(text) + 6 * _GAP

    def _curve(
        self,
        painter: QPainter,
        box: QRectF,
        limits: tuple[float, float],
        axis: BandAxis,
        values: np.ndarray,
        colour: str,
    ) -> None:
        painter.setPen(QPen(QColor(colour), 1.4))
        for places, run in _runs(axis, values):
            points = _polygon(self._x(places), _y(run, box, limits))
            if len(run) > 1:
                painter.drawPolyline(points)
            else:
                painter.drawEllipse(points[0], 1.0, 1.0)

    def _noise(
        self, painter: QPainter, box: QRectF, limits: tuple[float, float], axis: BandAxis, noise: np.ndarray
    ) -> None:
        fill = QColor(GREY)
        fill.setAlpha(110)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(fill)
        for places, run in _runs(axis, noise):
            outline = self._x(np.r_[places, places[::-1]]), _y(np.r_[run, -run[::-1]], box, limits)
            painter.drawPolygon(_polygon(*outline))
        painter.setBrush(Qt.BrushStyle.NoBrush)

    def _span(self) -> tuple[float, float]:
        metrics = self.fontMetrics()
        return metrics.horizontalAdvance("-0.0000") + _GAP, self.width() - metrics.horizontalAdvance("00")

    def _x(self, places: np.ndarray) -> np.ndarray:
        every = places if self.axis is None else self.axis.places
        return np.interp(places, (every.min(), every.max()), self._span())


def _y(values: np.ndarray, box: QRectF, limits: tuple[float, float]) -> np.ndarray:
    return np.interp(values, limits, (box.bottom() - _GAP, box.top() + _GAP))


def _finite(values: np.ndarray) -> np.ndarray:
    known: np.ndarray = values[np.isfinite(values)]
    return known if len(known) else np.zeros(1)


def _runs(axis: BandAxis, values: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
    """The unbroken stretches of a spectrum, as places and values."""
    places, values = axis.broken(values)
    return [(places[run], values[run]) for run in np.ma.clump_unmasked(np.ma.masked_invalid(values))]


def _polygon(across: np.ndarray, down: np.ndarray) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in zip(across.tolist(), down.tolist())])


def _centred(painter: QPainter, x: float, y: float, text: str) -> None:
    metrics = painter.fontMetrics()
    baseline = y + (metrics.ascent() - metrics.descent()) / 2
    painter.drawText(QPointF(x - metrics.horizontalAdvance(text) / 2, baseline), text)


def _ticks(low: float, high: float, most: float) -> list[float]:
    """Round numbers between two values, with up to `most` steps."""
    if not 0 < high - low < math.inf:
        return [float(low)]
    least = (high - low) / max(most, 2)
    step = next(
        step for step in 10.0 ** math.floor(math.log10(least)) * np.array([1, 2, 5, 10]) if step >= least
    )
    return [float(count * step) for count in range(math.ceil(low / step), math.floor(high / step) + 1)]

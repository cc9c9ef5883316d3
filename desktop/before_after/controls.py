"""The panel's widgets, and their layout."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsMapLayerProxyModel, QgsProviderRegistry, QgsRasterLayer
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...core.text import tr
from .plot import SpectraPlot

SWIPE_STEPS = 1000


class RasterChoice(QgsMapLayerComboBox):
    """One of the project's raster files, or a file that is not loaded."""

    def __init__(self) -> None:
        super().__init__()
        self.setFilters(QgsMapLayerProxyModel.Filter.RasterLayer)
        self.setExcludedProviders(
            [key for key in QgsProviderRegistry.instance().providerList() if key != "gdal"]
        )
        self.setAllowEmptyLayer(True)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

    def chosen(self) -> QgsRasterLayer | str | None:
        return self.currentLayer() or self.currentText() or None

    def choose(self, raster: QgsRasterLayer | str | None) -> None:
        self.setAdditionalItems([raster] if isinstance(raster, str) else [])
        if isinstance(raster, QgsRasterLayer):
            self.setLayer(raster)
        else:
            self.setCurrentIndex(self.findText(raster) if raster else 0)


class Controls(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.after, self.before = RasterChoice(), RasterChoice()
        self.band, self.swipe = (QSlider(Qt.Orientation.Horizontal) for _ in range(2))
        self.band.setObjectName("band")
        self.swipe.setRange(0, SWIPE_STEPS)
        self.swipe.setSingleStep(SWIPE_STEPS // 100)
        self.swipe.setPageStep(SWIPE_STEPS // 10)
        self.swipe.setValue(SWIPE_STEPS // 2)
        self.most_improved = QPushButton(tr("Most improved band"))
        self.most_improved.setToolTip(tr("The band that lost the largest share of its variance."))
        self.colour, self.removed = QCheckBox(tr("Colour")), QCheckBox(tr("What was removed"))
        self.removed.setToolTip(
            tr("The input minus the result. It should look like noise, not like the scene.")
        )
        self.tool = QToolButton()
        self.tool.setIcon(QgsApplication.getThemeIcon("/mActionIdentify.svg"))
        self.tool.setToolTip(tr("Drag the divider and pick pixels on the map"))
        self.tool.setCheckable(True)
        self.band_name, self.status, self.pixel = QLabel(), QLabel(), QLabel()
        for label in (self.band_name, self.status):
            label.setWordWrap(True)
            label.setTextFormat(Qt.TextFormat.PlainText)
        self.plot = SpectraPlot()
        form = QFormLayout()
        form.addRow(tr("After"), self.after)
        form.addRow(tr("Before"), self.before)
        form.addRow(tr("Swipe"), self.swipe)
        form.addRow(tr("Band"), self.band)
        layout = QVBoxLayout(self)
        layout.addLayout(form)
        layout.addWidget(self.band_name)
        layout.addLayout(_row(self.most_improved, self.colour, self.removed))
        layout.addWidget(self.status)
        layout.addLayout(_row(self.tool, self.pixel))
        layout.addWidget(self.plot, 1)

    def enable(self, paired: bool) -> None:
        """Most controls need a pair."""
        for widget in (self.band, self.swipe, self.colour, self.removed, self.tool):
            widget.setEnabled(paired)


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    row.addStretch()
    return row

"""Fitting steps for the spin boxes of our parameters.

Processing steps by 1 wherever a range is wider than that, so one click takes Strength to its minimum, and a
parameter cannot ask for another step. So the boxes are found in the dialogs, by their tool tips.
"""

from __future__ import annotations

import math

from qgis.core import QgsApplication, QgsProcessingParameterNumber
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject
from qgis.PyQt.QtWidgets import QApplication, QDialog, QDoubleSpinBox, QWidget

_SMALL_RANGE = 10  # up to here, a number with no default steps by a tenth


class SpinSteps(QObject):
    """Sets the steps when a dialog opens. Rows of a batch and steps of a model get theirs with the focus."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._steps: dict[str, float] = {}
        window.installEventFilter(self)
        QApplication.instance().focusChanged.connect(self._on_focus)

    def remove(self) -> None:
        QApplication.instance().focusChanged.disconnect(self._on_focus)
        sip.delete(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ChildPolished and isinstance(event.child(), QDialog):
            for box in event.child().findChildren(QDoubleSpinBox):
                self._fit(box)
        return False

    def _on_focus(self, _: QWidget | None, widget: QWidget | None) -> None:
        if isinstance(widget, QDoubleSpinBox):
            self._fit(widget)

    def _fit(self, box: QDoubleSpinBox) -> None:
        self._steps = self._steps or _steps_by_tool_tip()
        if box.toolTip() in self._steps:
            box.setSingleStep(self._steps[box.toolTip()])


def _steps_by_tool_tip() -> dict[str, float]:
    """The power of ten below each default: 0.1 for 1, and 0.01 for 0.03."""
    steps = {}
    for algorithm in QgsApplication.processingRegistry().providerById("hsdenoise").algorithms():
        for parameter in algorithm.parameterDefinitions():
            if isinstance(parameter, QgsProcessingParameterNumber):
                usual = parameter.defaultValue() or float(parameter.maximum() <= _SMALL_RANGE)
                if usual > 0:
                    steps[parameter.toolTip()] = 10.0 ** (math.ceil(math.log10(usual)) - 1)
    return steps

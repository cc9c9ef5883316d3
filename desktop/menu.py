"""The plugin's items in the Raster menu, and the offer of the panel when a run ends."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import Qgis, QgsProject, QgsRasterLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction, QPushButton

from ..algorithms import get_entry
from ..algorithms.base import ICONS
from ..algorithms.manual import manual_url
from ..algorithms.styling import result_listeners
from ..core.text import tr
from .steps import SpinSteps

if TYPE_CHECKING:
    from .before_after.panel import Panel

_MENU = "Hyperspectral Denoise"
_OFFER_SECONDS = 60  # the dialog often covers the message bar when a run ends


class Menu:
    """Holds all that the plugin adds to the main window, until `remove`."""

    def __init__(self, iface: Any) -> None:
        self._iface, self._steps = iface, SpinSteps(iface.mainWindow())
        self._panel: Panel | None = None
        self._offer: Any = None
        self._newest = ""  # the id of the last result's layer
        self._timer = QTimer()  # lets QGIS first post its "Task complete", which would cover the offer
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._offer_panel)
        self._actions = [
            self._dialog_action("auto", "denoise"),
            self._action(tr("Before and After"), "before_after", self._show_active_layer),
            self._dialog_action("noise", "assess"),
            self._dialog_action("sample", "assess"),
            self._action(tr("Manual"), "plugin", lambda: QDesktopServices.openUrl(QUrl(manual_url()))),
        ]
        result_listeners.append(self._note_result)

    def remove(self) -> None:
        result_listeners.remove(self._note_result)
        self._timer.stop()
        self._withdraw_offer()
        self._steps.remove()
        for action in self._actions:
            self._iface.removePluginRasterMenu(_MENU, action)
            action.deleteLater()
        if self._panel is not None:
            self._panel.shut_down()
            self._iface.removeDockWidget(self._panel)
            sip.delete(self._panel)

    def show_panel(self, result: QgsRasterLayer | None) -> None:
        """Open the panel on `result`, or on what it showed last."""
        if self._panel is None:
            from .before_after.panel import Panel  # not while QGIS starts

            self._panel = Panel(self._iface.mapCanvas(), self._iface.mainWindow())
            self._iface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self._panel, [], True)
        self._panel.setUserVisible(True)
        self._panel.show_result(result)

    def _show_active_layer(self) -> None:
        layer = self._iface.activeLayer()
        self.show_panel(layer if isinstance(layer, QgsRasterLayer) else None)

    def _action(self, text: str, icon: str, run: Any) -> QAction:
        action = QAction(QIcon(str(ICONS / f"{icon}.svg")), text, self._iface.mainWindow())
        action.triggered.connect(lambda: run())
        self._iface.addPluginToRasterMenu(_MENU, action)
        return action

    def _dialog_action(self, task_id: str, icon: str) -> QAction:
        def open_dialog() -> None:
            import processing

            processing.execAlgorithmDialog(f"hsdenoise:{task_id}")

        return self._action(tr(get_entry(task_id).title) + "…", icon, open_dialog)

    def _note_result(self, result: QgsRasterLayer) -> None:
        self._newest = result.id()
        self._timer.start(0)

    def _offer_panel(self) -> None:
        self._withdraw_offer()
        if (result := QgsProject.instance().mapLayer(self._newest)) is None:
            return
        if self._panel is not None and self._panel.isVisible():
            self._panel.show_result(result)
            return
        bar = self._iface.messageBar()
        self._offer = bar.createMessage(_MENU, tr("{name} is ready.").format(name=result.name()))
        button = QPushButton(tr("Before and After"))
        button.clicked.connect(self._accept_offer)
        self._offer.layout().addWidget(button)
        bar.pushWidget(self._offer, Qgis.MessageLevel.Success, _OFFER_SECONDS)

    def _accept_offer(self) -> None:
        self._withdraw_offer()
        self.show_panel(QgsProject.instance().mapLayer(self._newest))

    def _withdraw_offer(self) -> None:
        bar = self._iface.messageBar()
        if self._offer is not None and self._offer in bar.items():
            bar.popWidget(self._offer)
        self._offer = None

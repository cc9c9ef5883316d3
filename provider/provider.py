"""The provider that the toolbox and `qgis_process` show."""

from __future__ import annotations

import importlib.util

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms.base import ICONS, Algorithm
from ..algorithms.preferences import Preferences, adopt_language
from ..algorithms.shared import DRIVERS, tr, version
from ..algorithms.task_table import toolbox_tasks
from . import settings
from .workflow import Workflow


class Provider(QgsProcessingProvider):
    def __init__(self) -> None:
        super().__init__()
        self._offers_settings = False
        adopt_language()

    def id(self) -> str:
        return "hsdenoise"

    def name(self) -> str:
        return "Hyperspectral Denoise"

    def versionInfo(self) -> str:
        return version()

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / "plugin.svg")

    def load(self) -> bool:
        return True

    def loadAlgorithms(self) -> None:
        for task in toolbox_tasks():
            self.addAlgorithm(Algorithm(task))
        self.addAlgorithm(Workflow())

    def offer_settings(self) -> None:
        """Show the provider's settings in the desktop's options dialog."""
        settings.add(self.name(), self.icon())
        self._offers_settings = True

    def unload(self) -> None:
        if self._offers_settings:
            settings.remove(self.name())

    def warningMessage(self) -> str:
        if Preferences.read().interpreter or importlib.util.find_spec("scipy"):
            return ""
        return tr(
            "Hyperspectral Denoise needs scipy. Install it with the package manager that installed QGIS "
            "(python3-scipy on Debian and Ubuntu), or name a Python that has it in the provider's settings."
        )

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return list(DRIVERS)

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:  # QGIS 4
        return [(driver, extension) for extension, driver in DRIVERS.items()]

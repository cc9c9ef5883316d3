"""The graphical model that ships with the plugin, as an item of the toolbox."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingModelAlgorithm
from qgis.PyQt.QtGui import QIcon

from ..algorithms.base import ICONS
from ..algorithms.shared import tr

_FILE = Path(__file__).resolve().parent / "models" / "workflow.model3"


class Workflow(QgsProcessingModelAlgorithm):
    """A model's name is its id and its title at once. This gives it a fixed id, and a translated title."""

    def __init__(self) -> None:
        super().__init__()
        self.fromFile(str(_FILE))

    def createInstance(self) -> Workflow:
        return Workflow()

    def name(self) -> str:
        return "workflow"

    def displayName(self) -> str:
        return tr("Clip, repair, denoise and assess")

    def group(self) -> str:
        return tr("Models")

    def groupId(self) -> str:
        return "models"

    def tags(self) -> list[str]:
        return tr("hyperspectral,denoise,destripe,model,workflow,clip").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Clips a raster to an extent, repairs its stripes, dead lines and impulses, and denoises it. The "
            "report shows the noise and the defects that the clipped part had.\n\n"
            "To change a step, open this file in the model designer, and save your own copy: {path}"
        ).format(path=_FILE)

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / "plugin.svg")

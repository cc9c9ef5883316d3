"""The graphical model that ships with the plugin, as an item of the toolbox."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProcessingModelAlgorithm, QgsRasterLayer
from qgis.PyQt.QtGui import QIcon

from ..algorithms.base import ICONS
from ..algorithms.manual import manual_url
from ..algorithms.shared import mark, tr
from ..algorithms.styling import InputLook, Styler
from ..algorithms.values import find_layer, plain

_FILE = Path(__file__).resolve().parent / "models" / "workflow.model3"
_RESULT = mark("Denoised")
# The file's other texts that no algorithm has, for the translators.
_LABELS = (
    mark("Assess the noise"),
    mark("Repair defects"),
    mark("Report"),
    mark("The part of the scene to work on."),
)


class Workflow(QgsProcessingModelAlgorithm):
    """A model's name is its id and its title at once. This gives it a fixed id, and a translated title."""

    def __init__(self) -> None:
        super().__init__()
        self.fromFile(str(_FILE))
        for item in (*self.parameterDefinitions(), *self.outputDefinitions()):
            item.setDescription(tr(item.description()))
        for parameter in self.parameterDefinitions():
            parameter.setHelp(tr(parameter.help()))
        for name in self.childAlgorithms():
            step = self.childAlgorithm(name)
            step.setDescription(tr(step.description()))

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

    def helpUrl(self) -> str:
        return manual_url("headless", "models-and-batches")

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        value = plain(parameters.get("INPUT"), context)
        layer = find_layer(value, context)
        layer = layer if isinstance(layer, QgsRasterLayer) else None
        self._look = InputLook.of(layer.source() if layer else str(value), layer, context)
        self._loading_before = set(context.layersToLoadOnCompletion())
        return True

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        """Present the result as that of the model's input, and not of the step before the last."""
        for path in context.layersToLoadOnCompletion().keys() - self._loading_before:
            details = context.layerToLoadOnCompletionDetails(path)
            details.name = tr(_RESULT) if details.name == _RESULT else details.name
            details.setPostProcessor(Styler(self._look, is_denoised=True))
        return {}

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / "plugin.svg")

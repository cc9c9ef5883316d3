"""How results appear in the project: named after their input and method, and styled like the input."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import (
    QgsContrastEnhancement,
    QgsMapLayer,
    QgsMultiBandColorRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRasterLayer,
    QgsRasterMinMaxOrigin,
    QgsReadWriteContext,
)
from qgis.PyQt.QtXml import QDomDocument

from ..core.errors import DenoiseError
from ..raster.reports.colours import display_bands

_SYMBOLOGY = QgsMapLayer.StyleCategory.Symbology

# QGIS holds only the C++ half of a post-processor. This holds the Python half, until it has run.
_waiting: set[Styler] = set()


@dataclass(frozen=True)
class Style:
    """A layer's look, as text that any thread may hold, and the shape of raster that it suits."""

    xml: str
    shape: tuple[int, int, int]

    @classmethod
    def of(cls, layer: QgsRasterLayer) -> Style:
        document = QDomDocument()
        layer.exportNamedStyle(document, QgsReadWriteContext(), _SYMBOLOGY)
        return cls(document.toString(), _shape(layer))


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Gives a result `style`, so that it can be flicked against its input, or else true colour."""

    def __init__(self, style: Style | None) -> None:
        super().__init__()
        self._style = style
        _waiting.add(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        _waiting.discard(self)
        if self._style is not None and self._style.shape == _shape(layer):
            document = QDomDocument()
            document.setContent(self._style.xml)
            layer.importNamedStyle(document, _SYMBOLOGY)
        elif layer.bandCount() > 3:
            _show_true_colour(layer)
        layer.triggerRepaint()


def _shape(layer: QgsRasterLayer) -> tuple[int, int, int]:
    return layer.height(), layer.width(), layer.bandCount()


def _show_true_colour(layer: QgsRasterLayer) -> None:
    from ..raster.io.reading import open_source  # not while QGIS starts

    try:
        with open_source(layer.source()) as source:
            red, green, blue = (band + 1 for band in display_bands(source.description))
    except DenoiseError:
        return  # QGIS's own style stays
    layer.setRenderer(QgsMultiBandColorRenderer(layer.dataProvider(), red, green, blue))
    layer.setContrastEnhancement(
        QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum,
        QgsRasterMinMaxOrigin.Limits.CumulativeCut,
    )

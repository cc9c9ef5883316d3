"""How results appear in the project: named after their input and method, and styled like the input."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from qgis.core import (
    QgsContrastEnhancement,
    QgsMapLayer,
    QgsMultiBandColorRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsRasterMinMaxOrigin,
    QgsReadWriteContext,
)
from qgis.PyQt.QtXml import QDomDocument

from ..core.errors import DenoiseError
from ..raster.job import scene_name
from ..raster.reports.colours import display_bands

INPUT_PROPERTY = "hsdenoise/input"  # on a result's layer: the source that it was made from
_CUT = 0.02  # of the values at either end of a stretch, as is QGIS's default
_SAMPLE_SIDE = 128  # pixels, from which it is taken
_SYMBOLOGY = QgsMapLayer.StyleCategory.Symbology

result_listeners: list[Callable[[QgsRasterLayer], None]] = []  # told of each denoised layer that is loaded
# QGIS holds only the C++ half of a post-processor. This holds the Python half, until it has run.
_waiting: set[Styler] = set()


@dataclass(frozen=True)
class InputLook:
    """The input as the user knows it, in plain data that any thread may hold."""

    source: str
    name: str
    style: str = ""  # as XML, if it is a layer of the project
    bands: int = 0
    has_default_style: bool = True

    @classmethod
    def of(cls, source: str, layer: QgsRasterLayer | None, context: QgsProcessingContext) -> InputLook:
        # Processing also loads layers for its own checks. Nobody named or styled those.
        if layer is None or context.temporaryLayerStore().mapLayer(layer.id()) is not None:
            return cls(source, scene_name(source))
        document = QDomDocument()
        layer.exportNamedStyle(document, QgsReadWriteContext(), _SYMBOLOGY)
        name = layer.name() or scene_name(source)
        return cls(source, name, document.toString(), layer.bandCount(), _has_default_style(layer))


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Gives a result its input's style, so that the two can be compared, or else true colour."""

    def __init__(self, look: InputLook | None, is_denoised: bool = False) -> None:
        super().__init__()
        self._look, self._is_denoised = look, is_denoised
        _waiting.add(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        _waiting.discard(self)
        look = self._look
        if look is not None and look.bands == layer.bandCount():
            document = QDomDocument()
            document.setContent(look.style)
            layer.importNamedStyle(document, _SYMBOLOGY)
            if look.has_default_style:
                _show_in_colour(layer, only_by_wavelength=True)
        else:
            _show_in_colour(layer, only_by_wavelength=False)
        layer.triggerRepaint()
        if look is not None and self._is_denoised:
            layer.setCustomProperty(INPUT_PROPERTY, look.source)
            for listener in result_listeners:
                listener(layer)


def is_unnamed(path: str) -> bool:
    """Whether Processing made up this path for a temporary output. It gives each a folder of its own."""
    return Path(path).parent.parent == Path(QgsProcessingUtils.tempFolder())


def _has_default_style(layer: QgsRasterLayer) -> bool:
    """Whether it shows the first three bands, under a stretch that nobody typed in."""
    renderer = layer.renderer()
    if not isinstance(renderer, QgsMultiBandColorRenderer) or renderer.usesBands() != [1, 2, 3]:
        return False
    limits = QgsRasterMinMaxOrigin.limitsString(renderer.minMaxOrigin().limits())
    return bool(limits != "None" or renderer.redContrastEnhancement() is None)


def _show_in_colour(layer: QgsRasterLayer, only_by_wavelength: bool) -> None:
    from ..raster.io.reading import open_source  # not while QGIS starts

    if layer.bandCount() <= 3:
        return
    try:
        with open_source(layer.source()) as source:
            description = source.description
    except DenoiseError:
        return  # QGIS's own style stays
    if only_by_wavelength and description.wavelengths is None:
        return
    red, green, blue = (band + 1 for band in display_bands(description))
    renderer = QgsMultiBandColorRenderer(layer.dataProvider(), red, green, blue)
    renderer.setRedContrastEnhancement(_stretch(layer, red))
    renderer.setGreenContrastEnhancement(_stretch(layer, green))
    renderer.setBlueContrastEnhancement(_stretch(layer, blue))
    layer.setRenderer(renderer)


def _stretch(layer: QgsRasterLayer, band: int) -> QgsContrastEnhancement:
    """A cumulative count cut. That of QGIS 3.44 turns a raster of scaled real numbers black or pale."""
    width, height = (min(length, _SAMPLE_SIDE) for length in (layer.width(), layer.height()))
    block = layer.dataProvider().block(band, layer.extent(), width, height)
    found = (block.value(index) for index in range(width * height) if not block.isNoData(index))
    values = sorted(filter(math.isfinite, found)) or [0.0]
    stretch = QgsContrastEnhancement(layer.dataProvider().dataType(band))
    stretch.setContrastEnhancementAlgorithm(
        QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
    )
    stretch.setMinimumValue(values[int(_CUT * len(values))])
    stretch.setMaximumValue(values[int((1 - _CUT) * len(values))])
    return stretch

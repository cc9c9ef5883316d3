"""Finding the input of a result."""

from __future__ import annotations

import json
import os

from qgis.core import QgsProject, QgsRasterLayer

from ...algorithms.styling import INPUT_PROPERTY
from ...core.errors import DenoiseError
from ...raster.io.reading import open_source
from ...raster.io.writing import without_folder


def raster_files() -> list[QgsRasterLayer]:
    """The project's layers that the panel can read, from the top of the legend."""
    layers = QgsProject.instance().layerTreeRoot().layerOrder()
    return [each for each in layers if isinstance(each, QgsRasterLayer) and each.providerType() == "gdal"]


def input_of(result: QgsRasterLayer) -> QgsRasterLayer | str | None:
    """The layer that `result` was made from, or else the path of that file, if either can be found.

    A layer that a run loaded knows the path. A file records only the name, which counts where just one layer
    has it, or a file in the same folder.
    """
    others = [layer for layer in raster_files() if layer.source() != result.source()]
    if path := result.customProperty(INPUT_PROPERTY):
        return next((layer for layer in others if layer.source() == path), str(path))
    name = _recorded_input(result.source())
    named = [layer for layer in others if without_folder(layer.source()) == name]
    if len({layer.source() for layer in named}) == 1:
        return named[0]
    beside = os.path.join(os.path.dirname(result.source()), name)
    return beside if os.path.isfile(beside) and name != os.path.basename(result.source()) else None


def _recorded_input(path: str) -> str:
    try:
        with open_source(path) as source:
            return str(json.loads(source.description.metadata[""]["HSDENOISE_SETTINGS"])["INPUT"])
    except (DenoiseError, LookupError, TypeError, ValueError):
        return ""

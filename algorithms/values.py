"""From what Processing hands over to a job: plain values, paths, and what only a layer knows."""

from __future__ import annotations

import math
import os
import re
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsRasterLayer,
    QgsRasterRange,
)
from qgis.PyQt.QtCore import QVariant

from ..core.errors import DenoiseError
from ..core.settings import Option
from ..core.text import tr

# How Processing spells a layer that is not in the project: the provider's key, then its source.
_PROVIDER_SOURCE = re.compile(
    r"(gdal|wms|wcs|arcgismapserver|postgresraster|virtualraster)://(.*)", re.DOTALL
)


def plain(value: Any, context: QgsProcessingContext) -> Any:
    """`value` with any expression worked out, and None for every way of saying "not set"."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    if isinstance(value, QVariant):
        value = None if value.isNull() else value.value()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    return None if isinstance(value, (str, list)) and not value else value


def refuse_commas(option: Option, bands: Any) -> None:
    """QGIS reads `1,3` as band 0, in models and other algorithms too. Name the spelling that works."""
    items = bands if isinstance(bands, (list, tuple)) else [bands]
    spelled = ";".join(map(str, items))
    if "," in spelled or spelled == "0":
        raise DenoiseError(
            tr(
                "QGIS reads a list of bands with commas as band 0, and bands count from 1. Separate them "
                'with semicolons, as in {name}="{example}", or repeat {name} for each band.'
            ).format(name=option.name, example=re.sub(r"\s*,\s*", ";", spelled) if "," in spelled else "1;3")
        )


def find_layer(value: Any, context: QgsProcessingContext) -> QgsMapLayer | None:
    """The layer that `value` is or names, if it is loaded.

    A path is not loaded here: that would take statistics, and QGIS cannot open all that we can.
    """
    if value is None or isinstance(value, QgsMapLayer):
        return value
    return QgsProcessingUtils.mapLayerFromString(
        str(value), context, False, QgsProcessingUtils.LayerHint.Raster
    )


def raster_source(option: Option, value: Any, layer: QgsMapLayer | None) -> str:
    """The name under which GDAL opens a raster parameter."""
    if layer is None:
        prefixed = _PROVIDER_SOURCE.fullmatch(str(value))
        provider, source = prefixed.groups() if prefixed else ("gdal", str(value))
    elif isinstance(layer, QgsRasterLayer):
        provider, source = layer.providerType(), layer.source()
    else:
        raise DenoiseError(tr("{name} is not a raster layer. Choose one.").format(name=option.name))
    if provider != "gdal":
        raise DenoiseError(
            tr(
                "{name} is a web, database or virtual layer ({provider}), not a raster file. Save it as a "
                "GeoTIFF first, with Export > Save As."
            ).format(name=option.name, provider=provider)
        )
    if "|option:" in source:
        raise DenoiseError(
            tr(
                "{name} was opened with GDAL open options, which could change its values. Add it again "
                "without them, or save it as a GeoTIFF first."
            ).format(name=option.name)
        )
    return source


def layer_facts(layer: QgsRasterLayer) -> dict[str, Any]:
    """What the user set on the layer and its file lacks, as `Job.layers` holds it."""
    provider = layer.dataProvider()
    if provider is None or not layer.isValid():
        return {}
    facts: dict[str, Any] = {}
    bands = range(1, layer.bandCount() + 1)
    ranges = [[_bounds(span) for span in provider.userNoDataValues(band)] for band in bands]
    if any(ranges):
        facts["nodata"] = ranges
    counts = [
        provider.useSourceNoDataValue(band) or not provider.sourceHasNoDataValue(band) for band in bands
    ]
    if not all(counts):
        facts["use_file_nodata"] = counts
    if layer.crs().isValid() and layer.crs() != provider.crs():
        facts["crs"] = layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL)
    return facts


def _bounds(span: QgsRasterRange) -> list[float | None]:
    """The closed range of the same values."""
    kinds = QgsRasterRange.BoundsType
    low, high = span.min(), span.max()
    if span.bounds() in (kinds.IncludeMax, kinds.Exclusive):
        low = math.nextafter(low, math.inf)
    if span.bounds() in (kinds.IncludeMin, kinds.Exclusive):
        high = math.nextafter(high, -math.inf)
    return [bound if math.isfinite(bound) else None for bound in (low, high)]

"""EXTENT and AREA, from any of the forms that Processing allows to those that a job holds."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingUtils,
    QgsRectangle,
)

from ..core.errors import DenoiseError
from ..core.text import tr
from ..raster.job import split_extent

_WKT = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL


def extent_text(value: Any, context: QgsProcessingContext, shown: QgsMapLayer | None) -> str:
    """`value` may be text, a rectangle, a geometry, or a layer or its name. `shown` is the input's layer."""
    if isinstance(value, (list, tuple)):
        value = ",".join(map(str, value))
    if isinstance(value, str) and value.count(",") < 3:
        value = QgsProcessingUtils.mapLayerFromString(value, context) or value
    if isinstance(value, (QgsMapLayer, QgsGeometry, QgsRectangle)):
        crs = value.crs() if hasattr(value, "crs") else QgsCoordinateReferenceSystem()
        box = value.boundingBox() if isinstance(value, QgsGeometry) else value
        box = value.extent() if isinstance(value, QgsMapLayer) else box
    else:
        (left, right, bottom, top), name = split_extent(str(value))
        box, crs = QgsRectangle(left, bottom, right, top), QgsCoordinateReferenceSystem(name)
        if not crs.isValid():
            return str(value)  # without a CRS, or with one for the job to judge
    edges = ",".join(map(repr, (box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum())))
    if not crs.isValid() or _is_drawn_over(shown, box):
        return edges
    return f"{edges} [{crs.authid() if crs.authid().startswith('EPSG:') else crs.toWkt(_WKT)}]"


def area_facts(source: QgsProcessingFeatureSource | None, shown: QgsMapLayer | None) -> dict[str, Any]:
    """The polygons of AREA, as `Job.layers` holds them. So selections and unsaved layers count too."""
    if source is None:
        raise DenoiseError(tr("AREA could not be opened. Choose a polygon layer."))
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    features = source.getFeatures(QgsFeatureRequest().setNoAttributes(), unchecked)
    polygons = [bytes(feature.geometry().asWkb()).hex() for feature in features if feature.hasGeometry()]
    crs = "" if _is_drawn_over(shown, source.sourceExtent()) else source.sourceCrs().toWkt(_WKT)
    return {"polygons": polygons, "crs": crs}


def _is_drawn_over(layer: QgsMapLayer | None, box: QgsRectangle) -> bool:
    """Whether `box` lies on a layer without a CRS. QGIS shows that as it is, whatever the map's CRS."""
    return layer is not None and not layer.crs().isValid() and layer.extent().intersects(box)

"""A task's options as Processing parameters."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ..core.settings import Option
from ..core.text import tr
from ..raster.tasks.task import Task

_USUAL_PRECISION = 1e-6  # QGIS's spin boxes round to this
_FINE_DECIMALS = 12  # for what may be smaller, such as a noise level in the raster's units
_UNBOUNDED = 1e39  # without bounds, a spin box stops at nine digits, short of Float32's usual nodata


def build_parameter(task: Task, option: Option, default: Any) -> QgsProcessingParameterDefinition:
    """The parameter for `option`, one of `task`'s."""
    parameter = _destination(task, option) if option.kind.endswith("_output") else _input(option, default)
    parameter.setHelp(tr(option.help))
    if option.advanced:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def _input(option: Option, default: Any) -> QgsProcessingParameterDefinition:
    name, label = option.name, tr(option.label)
    optional = option.default is None and not option.required
    if option.kind == "raster":
        return QgsProcessingParameterRasterLayer(name, label, optional=optional)
    if option.kind == "bands":
        return QgsProcessingParameterBand(name, label, None, "INPUT", optional=optional, allowMultiple=True)
    if option.kind == "extent":
        return QgsProcessingParameterExtent(name, label, optional=optional)
    if option.kind == "polygons":
        polygons = [QgsProcessing.SourceType.TypeVectorPolygon]
        return QgsProcessingParameterFeatureSource(name, label, polygons, optional=optional)
    if option.kind == "flag":
        # Models that were saved before MAP_GRID existed do not set it, and have to stay valid.
        return QgsProcessingParameterBoolean(name, label, default, optional=name == "MAP_GRID")
    if option.kind == "choice":
        keys = [key for key, _ in option.choices]
        labels = [tr(text) for _, text in option.choices]
        index = None if default is None else keys.index(default)
        return QgsProcessingParameterEnum(name, label, labels, defaultValue=index, optional=optional)
    if option.kind == "text":
        return QgsProcessingParameterString(name, label, default, optional=optional)
    return _number(option, default, optional)


def _number(option: Option, default: float | None, optional: bool) -> QgsProcessingParameterNumber:
    types = QgsProcessingParameterNumber.Type
    kind = types.Integer if option.kind == "integer" else types.Double
    parameter = QgsProcessingParameterNumber(option.name, tr(option.label), kind, default, optional)
    low = -_UNBOUNDED if option.minimum is None else option.minimum
    high = _UNBOUNDED if option.maximum is None else option.maximum
    parameter.setMinimum(low)
    parameter.setMaximum(high)
    in_any_units = low == 0 and high * _USUAL_PRECISION > 1
    if option.kind == "number" and (0 < low < _USUAL_PRECISION or in_any_units):
        parameter.setMetadata({"widget_wrapper": {"decimals": _FINE_DECIMALS}})
    return parameter


def _destination(task: Task, option: Option) -> QgsProcessingParameterDefinition:
    name, label, optional = option.name, tr(option.label), not option.required
    # Where every output is optional, the report is what the user came for.
    wanted = option.required or (option.kind == "html_output" and task.main_output is None)
    if option.kind == "raster_output":
        return QgsProcessingParameterRasterDestination(name, label, None, optional, wanted)
    files = tr("HTML files (*.html)") if option.kind == "html_output" else tr("CSV files (*.csv)")
    return QgsProcessingParameterFileDestination(name, label, files, None, optional, wanted)

"""The one Processing algorithm, which a task and its entry make into each item of the toolbox."""

from __future__ import annotations

import dataclasses
import functools
import html
import sys
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsRasterLayer,
)
from qgis.PyQt.QtGui import QIcon

from ..core.errors import Cancelled, DenoiseError
from ..core.settings import Option
from ..core.text import tr
from ..raster.job import Job, scene_name
from ..raster.runners.doctor import examine
from ..raster.runners.execution import Listener
from ..raster.runners.launcher import launch
from ..raster.tasks import TOOL_IDS
from ..raster.tasks.doctor import Finding
from ..raster.tasks.task import Task
from . import get_entry
from .manual import manual_url
from .parameters import build_parameter
from .preferences import Preferences, language, proj_folders
from .regions import area_facts, extent_text
from .styling import InputLook, Styler, is_unnamed
from .values import find_layer, layer_facts, plain, raster_source, refuse_commas

ICONS = Path(__file__).resolve().parent.parent / "provider" / "icons"


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, task: Task) -> None:
        super().__init__()
        self._task = task
        self._entry = get_entry(task.id)

    def createInstance(self) -> Algorithm:
        return Algorithm(self._task)

    def name(self) -> str:
        return self._task.id

    def displayName(self) -> str:
        return tr(self._entry.title)

    def group(self) -> str:
        return self._entry.group.title

    def groupId(self) -> str:
        return self._entry.group.name.lower()

    def tags(self) -> list[str]:
        spelled = f"hyperspectral,denoise,noise,{self._entry.tags},{tr(self._entry.tags)}"
        return list(dict.fromkeys(tag.strip() for tag in spelled.split(",")))

    def shortHelpString(self) -> str:
        return html.escape("\n\n".join([tr(self._entry.help), *self._entry.references]), quote=False)

    def helpUrl(self) -> str:
        return manual_url() if self._task.id in ("auto", "sample") else manual_url("reference", self._task.id)

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / f"{self.groupId()}.svg")

    def initAlgorithm(self, configuration: Any = None) -> None:
        preferences = Preferences.read()
        defaults = {"MEMORY_MB": preferences.memory_mb, "THREADS": preferences.threads}
        for option in self._task.options:
            self.addParameter(build_parameter(self._task, option, defaults.get(option.name, option.default)))
        for result in self._task.results:
            kind = QgsProcessingOutputString if result.kind == "text" else QgsProcessingOutputNumber
            self.addOutput(kind(result.name, tr(result.label)))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Our checks stand in for QGIS's, which name no cure and refuse files that we can read."""
        try:
            self._read(parameters, context)
        except DenoiseError as error:
            return False, str(error)
        return True, ""

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """Make the job. Layers belong to the main thread, so this is where they are read."""
        try:
            values, layers = self._read(parameters, context)
            facts = {name: layer_facts(layer) for name, layer in layers.items()}
            if values.get("AREA"):
                area = self.parameterAsSource(parameters, "AREA", context)
                facts["AREA"] = area_facts(area, layers.get("INPUT"))
                values["AREA"] = area.sourceName() or "AREA"
        except DenoiseError as error:
            raise QgsProcessingException(str(error)) from None
        self._job = Job(self._task.id, values, {name: known for name, known in facts.items() if known})
        self._look = InputLook.of(values.get("INPUT") or "", layers.get("INPUT"), context)
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        feedback = feedback or QgsProcessingFeedback()
        listener = Listener(
            log=feedback.pushInfo,
            warn=feedback.pushWarning,
            progress=lambda fraction: feedback.setProgress(100 * fraction),
            details=feedback.pushDebugInfo,
            cancelled=feedback.isCanceled,
        )
        loading_before = context.layersToLoadOnCompletion()
        paths = {
            option.name: self._output_path(option, parameters, context)
            for option in self._task.outputs
            if self._job.parameters[option.name] is not None
        }
        job = dataclasses.replace(self._job, parameters={**self._job.parameters, **paths})
        try:
            results = _run(job, listener)
        except (Cancelled, DenoiseError) as error:
            context.setLayersToLoadOnCompletion(loading_before)
            raise QgsProcessingException(str(error) or tr("The job was cancelled.")) from None
        for option in self._task.outputs:
            if option.name in paths and context.willLoadLayerOnCompletion(paths[option.name]):
                self._present(option, paths[option.name], context)
        return results

    def _output_path(self, option: Option, parameters: dict[str, Any], context: QgsProcessingContext) -> str:
        """This also lists a raster for loading, which counts only on the context of `processAlgorithm`."""
        resolve = (
            self.parameterAsOutputLayer if option.kind == "raster_output" else self.parameterAsFileOutput
        )
        return str(resolve(parameters, option.name, context))

    def _present(self, option: Option, path: str, context: QgsProcessingContext) -> None:
        """Name and style a layer that is about to be loaded."""
        main, details = option == self._task.main_output, context.layerToLoadOnCompletionDetails(path)
        is_named = details.name not in ("", tr(option.label))
        # A model gives the name of its output, which yields to a file name that the user chose.
        if is_named and (is_unnamed(path) or not context.expressionContext().hasVariable("model_name")):
            details.forceName = True
        elif not is_unnamed(path):
            details.name, details.forceName = scene_name(path), True
        elif self._look.name:
            what = self._task.id if main else f"{self._task.id}, {tr(option.label)}"
            details.name, details.forceName = f"{self._look.name} ({what})", True
        if main:
            details.setPostProcessor(Styler(self._look, self._task.id not in TOOL_IDS))
        elif option.name not in ("FLAGS", "OUTPUT_COMPONENTS"):
            details.setPostProcessor(Styler(None))

    def _read(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[dict[str, Any], dict[str, QgsRasterLayer]]:
        """The checked values, and the layers among them."""
        values = {}
        layers: dict[str, QgsRasterLayer] = {}
        for option in self._task.options:
            value = plain(parameters.get(option.name), context)
            if value is None:
                value = plain(self.parameterDefinition(option.name).defaultValue(), context)
            elif option.kind == "bands":
                refuse_commas(option, value)
            elif option.kind == "extent":
                value = extent_text(value, context, layers.get("INPUT"))
            elif option.kind == "polygons":
                value = option.name  # `prepareAlgorithm` reads them
            elif option.kind == "raster":
                layer = find_layer(value, context)
                value = raster_source(option, value, layer)
                if layer is not None:
                    layers[option.name] = layer
            values[option.name] = value
        return self._task.check(values), layers


def _run(job: Job, listener: Listener) -> dict[str, Any]:
    start = functools.partial(
        launch, interpreter=Preferences.read().interpreter, language=language(), proj_folders=proj_folders()
    )
    if job.algorithm != "doctor":
        return start(job, listener)
    return examine(
        job, listener, start, listener.log, [Finding("QGIS", f"{Qgis.QGIS_VERSION}, {sys.prefix}")]
    )

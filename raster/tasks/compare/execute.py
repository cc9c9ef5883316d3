"""Scoring a raster against a reference."""

from __future__ import annotations

import math
from contextlib import ExitStack
from dataclasses import replace
from typing import Any

import numpy as np

from ....core.errors import DenoiseError
from ....core.metrics import compare_sources, omissions
from ....core.scene.run import Run
from ....core.scene.survey import format_bands
from ....core.text import tr
from ...io.description import Description
from ...io.inputs.grids import check_same_grid
from ...io.reading import open_input
from ...job import Job
from ...reports.comparison import comparison_page, comparison_table
from ..prepare import open_outputs, prepare
from ..task import settings_of
from . import TASK, CompareSettings

_EXACT_DB = 999.0  # stands for infinity, which JSON lacks: `qgis_process` would print it as null
_WAVELENGTH_TOLERANCE = 0.005  # relative: more than headers lose by rounding, about a band's width


def execute(job: Job, run: Run) -> dict[str, Any]:
    """Return the measures by name, None for one that is not defined, and the paths of the reports."""
    settings = settings_of(job, CompareSettings)
    names = ["REFERENCE", "INPUT", *(["NOISY"] if settings.noisy else [])]
    with open_outputs(job, run) as outputs, ExitStack() as stack:
        whole = replace(job, parameters={**job.parameters, "WAVELENGTHS": None})
        sources = [stack.enter_context(open_input(whole, run, name)) for name in names]
        if settings.wavelengths:  # one raster that has them is enough
            known = (source for source in sources if source.description.wavelengths is not None)
            next(known, sources[0]).keep_wavelengths(settings.wavelengths, run)
        reference = sources[0].description
        for name, source in zip(names[1:], sources[1:]):
            check_same_grid(reference, source.description, name)
            _check_bands(reference, source.description, name, run)
        bands = sorted(set.intersection(*(set(source.bands) for source in sources)))
        with run.stage(0.0, 0.1):
            cubes = prepare(job, run, outputs, *sources)
        with run.stage(0.1, 0.95):
            scores = compare_sources(cubes, run, bands, settings.ssim_window)
        measures = (scores.mpsnr, scores.mssim, scores.snr, scores.misnr, scores.sam, scores.ergas)
        results = {result: value for result, value in zip(TASK.results, measures) if not math.isnan(value)}
        for result, value in results.items():
            run.log(f"{tr(result.label)}: {value:.5g}")
        remarks = omissions(scores)
        for remark in remarks:
            run.warn(remark)
        table = comparison_table(reference, scores)
        if "OUTPUT_TABLE" in outputs:
            outputs.text("OUTPUT_TABLE", table.csv())
        if "OUTPUT_HTML" in outputs:
            outputs.text("OUTPUT_HTML", comparison_page(sources, scores, results, remarks, table))
    run.progress(1.0)
    numbers = dict.fromkeys(result.name for result in TASK.results)
    for result, value in results.items():
        numbers[result.name] = math.copysign(_EXACT_DB, value) if math.isinf(value) else value
    return {**outputs.paths, **numbers}


def _check_bands(reference: Description, other: Description, name: str, run: Run) -> None:
    if len(other.bands) != len(reference.bands):
        raise DenoiseError(
            tr(
                "{name} has {count} bands and the reference {wanted}. Give rasters with the same bands."
            ).format(name=name, count=len(other.bands), wanted=len(reference.bands))
        )
    ours, theirs = reference.wavelengths, other.wavelengths
    if (
        ours is not None
        and theirs is not None
        and (apart := np.abs(ours - theirs) > _WAVELENGTH_TOLERANCE * ours).any()
    ):
        run.warn(
            tr(
                "{name} has other wavelengths than the reference in bands {bands}. Bands are compared by "
                "their numbers."
            ).format(name=name, bands=format_bands(np.flatnonzero(apart) + 1))
        )
    if not np.allclose(reference.scales, other.scales, rtol=1e-6, atol=0):
        run.log(
            tr("{name} has another scale than the reference. Values are compared after scaling.").format(
                name=name
            )
        )

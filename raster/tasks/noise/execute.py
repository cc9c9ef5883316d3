"""Assessing the noise of a raster."""

from __future__ import annotations

import dataclasses
import re
from typing import Any

import numpy as np

from ....core.assessment.advice import advise
from ....core.assessment.diagnosis import diagnose
from ....core.assessment.scale_map import ScaleMapper
from ....core.methods import get_method, method_ids
from ....core.numerics.blas import single_threaded
from ....core.scene.run import Run
from ....core.text import tr
from ....core.tiles import tile_grid
from ...io.description import Band, Description
from ...io.reading import RasterSource, open_input
from ...io.regions.extent import find_window, spell_window
from ...io.writing import Outputs
from ...job import Job
from ...reports.noise import NoiseReport, explain_rank
from ..prepare import open_outputs, prepare
from . import TASK

_MAP_SIDE = 600  # pixels: as many as the report can show


def execute(job: Job, run: Run) -> dict[str, Any]:
    """Return the ranks, the SNR and the advice by name, and the paths of the reports."""
    with open_outputs(job, run) as outputs, open_input(job, run) as source, single_threaded():
        if extent := job.parameters.get("EXTENT"):
            part = find_window(extent, source.description.grid, source.swath)
            run.log(spell_window(part))
            source.crop(part)
        with run.stage(0.0, 0.2):
            (scaled,) = prepare(job, run, outputs, source, memory_factor=get_method("repair").memory_factor)
        with run.stage(0.2, 0.4):
            scene = source.survey(run)
        denoiser = _denoised_by(source.description)
        with run.stage(0.4, 0.8):
            diagnosis = diagnose(scene, scaled, denoised=bool(denoiser))
        advice, ranks = advise(diagnosis), diagnosis.ranks
        results = {
            "RANK": ranks.consensus,
            "RANK_HYSIME": ranks.hysime,
            "RANK_GENE_AH": ranks.gene_ah,
            "RANK_TAIL": ranks.tail,
            "SNR": float(np.median(diagnosis.snr)),
            "METHOD": advice[0].method if advice else "",
        }
        report = NoiseReport(source, diagnosis, advice, denoiser)
        run.log(tr("Rank: {rank}.").format(rank=ranks.consensus) + " " + explain_rank())
        (run.log if advice else run.warn)(report.verdict)
        if "OUTPUT_SCALE" in outputs:
            _write_scale(outputs, source, diagnosis.mapper, run)
        if "OUTPUT_TABLE" in outputs:
            outputs.text("OUTPUT_TABLE", report.table(translated=False).csv())
        if "OUTPUT_HTML" in outputs:
            picture = diagnosis.mapper.overview(scene, _MAP_SIDE) if diagnosis.scale_range else None
            outputs.text("OUTPUT_HTML", report.html(TASK.results, results, picture))
    run.progress(1.0)
    return {**outputs.paths, **results}


def _denoised_by(description: Description) -> str:
    """The method that last removed the noise of a raster, by the record that we left in it, or nothing."""
    items = description.metadata.get("", {})
    steps = [
        *re.findall(r"(?:^|; )(\w+) ", items.get("HSDENOISE_HISTORY", "")),
        items.get("HSDENOISE_METHOD", ""),
    ]
    last = next((step for step in reversed(steps) if step != "repair"), "")
    return last if last in method_ids() else ""


def _write_scale(outputs: Outputs, source: RasterSource, mapper: ScaleMapper, run: Run) -> None:
    band = Band(name="Noise scale")
    described = dataclasses.replace(
        source.description.of_codes(), dtype=np.dtype(np.float32), bands=(band,), nodata=float("nan")
    )
    writer, grid = outputs.raster("OUTPUT_SCALE", described), tile_grid(source.shape)
    # A raster of one band has tiles of its own, so it is written in strips of the full width.
    strip = np.empty((max(window.rows for window in grid), source.shape[1], 1), np.float32)
    for window, scales in zip(grid, run.map(mapper, grid)):
        strip[: window.rows, window.slices[1], 0] = scales
        if window.slices[1].stop == source.shape[1]:
            values = strip[: window.rows].copy()
            writer.write(window._replace(column=0, columns=source.shape[1]), values, np.isnan(values))

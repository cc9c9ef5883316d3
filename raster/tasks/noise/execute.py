"""Assessing the noise of a raster."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....core.assessment.advice import advise
from ....core.assessment.diagnosis import diagnose
from ....core.methods import get_method
from ....core.numerics.blas import single_threaded
from ....core.scene.run import Run
from ....core.scene.survey import survey
from ....core.text import tr
from ...io.reading import open_input
from ...job import Job
from ...reports.noise import NoiseReport
from ..prepare import open_outputs, prepare
from . import TASK


def execute(job: Job, run: Run) -> dict[str, Any]:
    """Return the ranks, the SNR and the advice by name, and the paths of the reports."""
    with open_outputs(job, run) as outputs, open_input(job, run) as source, single_threaded():
        with run.stage(0.0, 0.2):
            (scaled,) = prepare(job, run, outputs, source, memory_factor=get_method("repair").memory_factor)
        with run.stage(0.2, 0.4):
            scene = survey(source, run, source.bands)
        with run.stage(0.4, 0.9):
            diagnosis = diagnose(scene, scaled)
        advice, ranks = advise(diagnosis), diagnosis.ranks
        results = {
            "RANK": ranks.consensus,
            "RANK_HYSIME": ranks.hysime,
            "RANK_GENE_AH": ranks.gene_ah,
            "RANK_TAIL": ranks.tail,
            "SNR": float(np.median(diagnosis.snr)),
            "METHOD": advice[0].method,
        }
        report = NoiseReport(source, diagnosis)
        run.log(tr("Method to try: {method}. {reason}").format(**advice[0]._asdict()))
        if "OUTPUT_TABLE" in outputs:
            outputs.text("OUTPUT_TABLE", report.table(translated=False).csv())
        if "OUTPUT_HTML" in outputs:
            outputs.text("OUTPUT_HTML", report.html(advice, TASK.results, results))
    run.progress(1.0)
    return {**outputs.paths, **results}

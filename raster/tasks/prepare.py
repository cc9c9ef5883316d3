"""What every task does with its files before it starts."""

from __future__ import annotations

import importlib.util

from ...core.scene.bands import Scaled
from ...core.scene.run import Run
from ...core.text import tr
from ..io.reading import RasterSource
from ..io.writing import Outputs
from ..job import Job
from . import get_task
from .budget import limit_threads, thread_mb
from .task import Resources, settings_of


def open_outputs(job: Job, run: Run) -> Outputs:
    """The files that `job` is to write."""
    return Outputs(job, get_task(job.algorithm).options, run)


def warn_of_missing_plots(outputs: Outputs, run: Run) -> None:
    """Say so in the log too, if a report is wanted and can have no plots."""
    if "OUTPUT_HTML" in outputs and importlib.util.find_spec("matplotlib") is None:
        run.warn(tr("The plots are missing, because matplotlib is not installed."))


def prepare(
    job: Job, run: Run, outputs: Outputs, *sources: RasterSource, memory_factor: float = 0.0
) -> list[Scaled]:
    """Protect `sources` from the outputs, make them cheap to read, and fit the threads into MEMORY_MB.

    `memory_factor` is as for a method. Work on a few bands at a time needs none.
    """
    outputs.protect(*sources)
    warn_of_missing_plots(outputs, run)
    memory_mb = settings_of(job, Resources).memory_mb
    each_mb = sum(thread_mb(source, memory_factor, outputs=int("OUTPUT" in outputs)) for source in sources)
    limit_threads(run, memory_mb, each_mb)
    count = len(sources)
    for index, source in enumerate(sources):
        with run.stage(index / count, (index + 1) / count):
            source.load(run, memory_mb // count, outputs.folder, each_mb * run.threads / count)
    return [Scaled(source, source.description.scales, source.description.offsets) for source in sources]

"""What every tool does with its rasters before it starts."""

from __future__ import annotations

from ...core.levels import Scaled
from ...core.run import Run
from ..budget import limit_threads, thread_mb
from ..denoising import settings_of
from ..job import Job
from ..reading import RasterSource
from ..tasks import Resources
from ..writing import Outputs


def prepare(
    job: Job, run: Run, outputs: Outputs, *sources: RasterSource, memory_factor: float = 0.0
) -> list[Scaled]:
    """Protect `sources` from the outputs, make them cheap to read, and fit the threads into MEMORY_MB.

    `memory_factor` is as for a method. Work on a few bands at a time needs none.
    """
    outputs.protect(*sources)
    memory_mb = settings_of(job, Resources).memory_mb
    each_mb = sum(thread_mb(source, memory_factor, outputs=int("OUTPUT" in outputs)) for source in sources)
    limit_threads(run, memory_mb, each_mb)
    count = len(sources)
    for index, source in enumerate(sources):
        with run.stage(index / count, (index + 1) / count):
            source.load(run, memory_mb // count, outputs.folder, each_mb * run.threads / count)
    return [Scaled(source, source.description.scales, source.description.offsets) for source in sources]

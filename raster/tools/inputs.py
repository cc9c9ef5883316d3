"""What every tool does with its rasters before it starts."""

from __future__ import annotations

from ...core.levels import Scaled
from ...core.run import Run
from ..budget import affordable_threads
from ..denoising import settings_of
from ..job import Job
from ..reading import RasterSource
from ..tasks import Resources
from ..writing import Outputs

_MEMORY_FACTOR = 2.0  # float32 tiles for each raster, beyond those that the budget always allows


def prepare(job: Job, run: Run, outputs: Outputs, *sources: RasterSource) -> list[Scaled]:
    """Protect `sources` from the outputs, make them cheap to read, and fit the threads into MEMORY_MB."""
    outputs.protect(*sources)
    memory_mb = settings_of(job, Resources).memory_mb
    share = memory_mb // len(sources)
    for index, source in enumerate(sources):
        with run.stage(index / len(sources), (index + 1) / len(sources)):
            memory_mb -= source.load(run, share, outputs.folder)
    affordable = affordable_threads(
        sources[0].shape, sources[0].dtype, memory_mb, _MEMORY_FACTOR * len(sources)
    )
    run.threads = min(run.threads, affordable)
    return [Scaled(source, source.description.scales, source.description.offsets) for source in sources]

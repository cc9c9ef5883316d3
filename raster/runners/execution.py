"""Running a job in this process. The worker, the command line and the fallback inside QGIS all come here."""

from __future__ import annotations

import dataclasses
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Callable

from ...core.errors import Cancelled, DenoiseError
from ...core.numerics import blas, kernels
from ...core.scene.run import Run
from ...core.text import tr
from ..io.outputs.atomic_write import clear_partial
from ..job import Job
from ..tasks import TOOL_IDS, get_task


@dataclass(frozen=True)
class Listener:
    """Whoever is told how a job goes, and may stop it."""

    log: Callable[[str], None]
    warn: Callable[[str], None]
    progress: Callable[[float], None]  # from 0 to 1
    details: Callable[[str], None]  # what helps in a bug report only
    cancelled: Callable[[], bool] = lambda: False


def execute(job: Job, listener: Listener) -> dict[str, Any]:
    """Return the job's outputs and results by name. Whatever goes wrong is `DenoiseError` or `Cancelled`."""
    try:
        task = get_task(job.algorithm)
        job = dataclasses.replace(job, parameters=task.check(job.parameters))
        kernels.announce_to(listener.log)
        if job.algorithm not in TOOL_IDS and not blas.numpy_has_blas():
            listener.warn(blas.missing_blas_advice())
        with _open_run(job, listener) as run:
            return task.execute(job, run)
    except (DenoiseError, Cancelled):
        raise
    except MemoryError:
        raise DenoiseError(
            tr("The machine ran out of memory. Lower MEMORY_MB or THREADS, or close other programs.")
        ) from None
    except OSError as error:
        raise DenoiseError(
            tr("The system refused a file operation: {reason}").format(reason=error)
        ) from error
    except Exception as error:
        listener.details(traceback.format_exc())
        raise DenoiseError(
            tr("An unexpected fault stopped the job. Please report it: {reason}").format(
                reason=f"{type(error).__name__}: {error}"
            )
        ) from error
    finally:
        kernels.announce_to(None)


def discard_partial_files(job: Job, pid: int) -> None:
    """Remove what the process `pid` left unfinished of `job`."""
    for option in get_task(job.algorithm).outputs:
        if job.parameters.get(option.name):
            clear_partial(job.parameters[option.name], pid)


@contextmanager
def _open_run(job: Job, listener: Listener) -> Iterator[Run]:
    """The one place where a job's `Run` is chosen."""

    def progress(fraction: float) -> None:
        if listener.cancelled():
            raise Cancelled
        listener.progress(fraction)

    run = Run(job.parameters.get("THREADS"), listener.log, listener.warn, progress)
    if job.parameters.get("SCHEDULER"):
        from .cluster import open_cluster  # it needs GDAL

        with open_cluster(job, run) as cluster:
            yield cluster
    else:
        yield run

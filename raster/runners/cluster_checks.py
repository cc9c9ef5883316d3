"""Before a job starts on a cluster: can every worker run this version, and does it see the same files?"""

from __future__ import annotations

import hashlib
import os
import sys
from typing import Any, Callable

from ...core.errors import DenoiseError
from ...core.text import tr
from ...core.tiles import Window
from ..io.reading import RasterSource, open_source
from ..job import Job
from ..tasks import get_task
from ..version import version

OnWorkers = Callable[..., dict[str, Any]]  # calls a function on each worker; the answers by address


def check_python(versions: dict[str, Any]) -> None:
    """Refuse workers on another minor version of Python, given Dask's own `Client.get_versions()`.

    This comes first: a function that is sent by value travels as bytecode, and would crash them.
    """
    ours = "{}.{}".format(*sys.version_info)
    for worker, described in versions["workers"].items():
        theirs = ".".join(described.get("host", {}).get("python", ours).split(".")[:2])
        if theirs != ours:
            raise DenoiseError(
                tr(
                    "The worker {worker} runs Python {theirs}, but this job runs on {ours}, and Dask needs "
                    "them to match. Start the workers with Python {ours}, or run the job with Python "
                    "{theirs} (in QGIS, name it in the provider's settings)."
                ).format(worker=worker, theirs=theirs, ours=ours)
            )


def check_packages(on_workers: OnWorkers) -> set[str]:
    """Refuse workers that lack this version of the package. Returns the kernels that they have."""
    package = __name__.rsplit(".", 3)[0]

    def probe() -> dict[str, str]:  # nested, so that it is sent by value to workers that cannot import it
        from importlib import import_module

        try:
            answer = {"version": import_module(f"{package}.raster.version").version()}
            for needed in ("scipy.linalg", "osgeo.gdal"):
                import_module(needed)
            return {**answer, "kernels": import_module(f"{package}.core.numerics.kernels").backend()}
        except ImportError as error:
            return {"lacks": str(error)}

    answers = on_workers(probe)
    for worker, answer in answers.items():
        if "lacks" in answer:
            raise DenoiseError(
                tr(
                    "The worker {worker} cannot run the job ({reason}). Install hsdenoise {version}, scipy "
                    "and GDAL's Python bindings on every worker."
                ).format(worker=worker, reason=answer["lacks"], version=version())
            )
        if answer["version"] != version():
            raise other_version(worker, answer["version"], version())
    return {answer["kernels"] for answer in answers.values()}


def other_version(worker: str, theirs: str, ours: str) -> DenoiseError:
    return DenoiseError(
        tr(
            "The worker {worker} has hsdenoise {theirs}, but this is {ours}. Install the same version on "
            "every worker, and restart them."
        ).format(worker=worker, theirs=theirs, ours=ours)
    )


def check_inputs(on_workers: OnWorkers, job: Job) -> None:
    """Refuse workers that cannot read the job's rasters, or that find other files under their paths."""
    for option in get_task(job.algorithm).options:
        if option.kind != "raster" or not job.parameters.get(option.name):
            continue
        with open_source(job.parameters[option.name]) as source:
            ours = _fingerprint(source)
            for worker, theirs in on_workers(_fingerprint_if_readable, source).items():
                if theirs == ours:
                    continue
                problem = tr("The worker {worker} finds a different file at {path}.")
                if theirs is None:
                    problem = tr("The worker {worker} cannot read {path}.")
                cure = tr("Put it on storage that every worker sees under the same path.")
                raise DenoiseError(f"{problem.format(worker=worker, path=source.path)} {cure}")


def _fingerprint(source: RasterSource) -> str:
    """Of the size of the raster's own file, and of a few pixels in its middle."""
    rows, columns, _ = source.shape
    values = source.read(Window(rows // 2, columns // 2, 1, 1).grown(2, source.shape)).values
    sizes = [os.path.getsize(file) for file in source.files[:1] if os.path.isfile(file)]
    return f"{sizes} {hashlib.sha256(values.tobytes()).hexdigest()}"


def _fingerprint_if_readable(source: RasterSource) -> str | None:
    try:
        with source:
            return _fingerprint(source)
    except (DenoiseError, OSError):
        return None

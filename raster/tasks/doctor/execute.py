"""Examining this process: its libraries, BLAS, drivers and PROJ. Any of them may be missing or broken."""

from __future__ import annotations

import importlib
import platform
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Callable

import numpy as np

from ....core.deferred import cython_lapack
from ....core.errors import Cancelled, DenoiseError
from ....core.numerics import blas, kernels
from ....core.scene.run import Run, available_cores
from ....core.text import mark, tr
from ...io.bindings import import_gdal
from ...job import Job
from . import Finding

_MATRIX_SIDE = 384  # large enough for BLAS to reach its speed, and under 0.2 s without it
_SLOW_GFLOPS = 10.0  # on one core, plain loops reach 1 to 6, and a tuned BLAS 20 to 150
_WRITERS = ("GTiff", "ENVI")
_READERS = {"netCDF": "libgdal-netcdf", "HDF5": "libgdal-hdf5"}  # with conda-forge's package for each
_OPTIONAL = {
    "matplotlib": mark("Reports have no plots without it. Install it the way that numpy was installed."),
    "distributed": "",  # only SCHEDULER needs it, and says so
}


def execute(job: Job, run: Run) -> dict[str, Any]:
    """Return FINDINGS. A check that fails is one of them."""
    checks: dict[str, Callable[[], Iterator[Finding]]] = {
        "Python": _python,
        "scipy": _scipy,
        "numba": _numba,
        tr("Optional libraries"): _optional_libraries,
        "BLAS": _blas,
        "GDAL": _gdal,
        "PROJ": _proj,
        tr("Test job"): _test_job,
    }
    findings: list[Finding] = []
    for done, (subject, check) in enumerate(checks.items()):
        run.progress(done / len(checks))
        try:
            findings += check()
        except Cancelled:
            raise
        except Exception as error:  # a broken library can raise anything
            reason = str(error) if isinstance(error, DenoiseError) else f"{type(error).__name__}: {error}"
            repeated = any(finding.cure == reason for finding in findings)
            findings.append(
                Finding(subject, tr("not checked, for the reason above"), "note")
                if repeated
                else Finding(subject, tr("failed"), "problem", reason)
            )
    run.progress(1.0)
    return {"FINDINGS": findings}


def _python() -> Iterator[Finding]:
    yield Finding("Python", f"{platform.python_version()}, {sys.executable}")
    yield _library(np)


def _scipy() -> Iterator[Finding]:
    cython_lapack.module()
    yield _library(sys.modules["scipy"])


def _numba() -> Iterator[Finding]:
    if kernels.backend() == "numba":
        yield _library(sys.modules["numba"])
        return
    cure = tr(
        "Some of the papers' methods are slower without it. In QGIS, name a Python that has it in the "
        "provider's settings."
    )
    yield Finding("numba", tr("not in use"), "note", cure)


def _optional_libraries() -> Iterator[Finding]:
    for name, cure in _OPTIONAL.items():
        try:
            yield _library(importlib.import_module(name))
        except Exception as error:  # as when it was built for another numpy
            text = tr("not available ({reason})").format(reason=error)
            yield Finding(name, text, "note" if cure else "ok", tr(cure))


def _library(module: Any) -> Finding:
    return Finding(module.__name__, f"{module.__version__}, {Path(module.__file__).parent}")


def _blas() -> Iterator[Finding]:
    matrix = np.ones((_MATRIX_SIDE, _MATRIX_SIDE), np.float32)
    other, seconds = matrix.copy(), []
    with blas.single_threaded():
        for _ in range(5):
            start = time.perf_counter()
            np.matmul(matrix, other)
            seconds.append(time.perf_counter() - start)
    speed = 2 * _MATRIX_SIDE**3 / min(seconds) / 1e9
    text = tr("{speed:.1f} GFLOP/s in float32, on one of {cores} cores").format(
        speed=speed, cores=available_cores()
    )
    if not blas.numpy_has_blas():
        yield Finding("BLAS", text, "note", blas.missing_blas_advice())
    elif speed < _SLOW_GFLOPS:
        cure = tr(
            "That is slow, and so is every method. Unless the machine is busy, install OpenBLAS "
            "(libopenblas0-pthread on Debian and Ubuntu)."
        )
        yield Finding("BLAS", text, "note", cure)
    else:
        yield Finding("BLAS", text)


def _gdal() -> Iterator[Finding]:
    gdal = import_gdal()
    yield Finding("GDAL", f"{gdal.VersionInfo('RELEASE_NAME')}, {Path(gdal.__file__).parent}")
    present = [name for name in (*_WRITERS, *_READERS) if gdal.GetDriverByName(name)]
    yield Finding(tr("Drivers"), ", ".join(present))
    for name in (*_WRITERS, *_READERS):
        if name in _WRITERS and name not in present:
            cure = tr("Unset GDAL_SKIP, or enable the driver in QGIS under Options, GDAL.")
            yield Finding(name, tr("no driver"), "problem", cure)
        elif name not in present:
            cure = tr(
                "Products in this format cannot be read. With conda, install {package}; otherwise check "
                "GDAL_DRIVER_PATH and GDAL_SKIP."
            )
            yield Finding(name, tr("no driver"), "note", cure.format(package=_READERS[name]))


def _proj() -> Iterator[Finding]:
    import_gdal()
    from osgeo import osr

    from ...io.proj import check_proj, database_path

    check_proj()
    release = f"{osr.GetPROJVersionMajor()}.{osr.GetPROJVersionMinor()}"
    yield Finding("PROJ", ", ".join(filter(None, [release, database_path()])))


def _test_job() -> Iterator[Finding]:
    import_gdal()
    from .trial import run_trial

    text = tr("auto removed {gain:.1f} dB of noise, from GeoTIFF to GeoTIFF and ENVI, in {seconds:.1f} s")
    start = time.perf_counter()
    yield Finding(tr("Test job"), text.format(gain=run_trial(), seconds=time.perf_counter() - start))

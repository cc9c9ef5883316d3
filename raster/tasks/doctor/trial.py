"""A tiny job from file to file, whose result is known."""

from __future__ import annotations

import os
import tempfile

import numpy as np
from osgeo import gdal, osr

from ....core.errors import DenoiseError
from ....core.scene.run import Run
from ....core.text import tr
from ...io.gdal_calls import checked, reading
from ...io.outputs.atomic_write import write_failure
from ...io.proj import check_proj
from ...job import Job
from .. import get_task

_SIDE, _BANDS, _MATERIALS = 48, 24, 3
_FIELD_SIDE = 12
_NOISE_SIGMA = 0.03
_MIN_GAIN_DB = 6.0  # a working installation gains more than twice that
_TRANSFORM = (400_000.0, 30.0, 0.0, 5_800_000.0, 0.0, -30.0)
_EPSG = 32633


def run_trial() -> float:
    """Denoise a scene of square fields, check both outputs, and return the gain in dB."""
    check_proj()
    rng = np.random.default_rng(0)
    fields = rng.integers(_MATERIALS, size=(_SIDE // _FIELD_SIDE,) * 2)
    clean = rng.random((_BANDS, _MATERIALS))[:, fields.repeat(_FIELD_SIDE, 0).repeat(_FIELD_SIDE, 1)]
    noisy = (clean + rng.normal(0, _NOISE_SIGMA, clean.shape)).astype(np.float32)
    with tempfile.TemporaryDirectory() as folder:
        names = {"INPUT": "noisy.tif", "OUTPUT": "denoised.tif", "RESIDUAL": "residual.img"}
        paths = {name: os.path.join(folder, file) for name, file in names.items()}
        _write(paths["INPUT"], noisy)
        task = get_task("auto")
        task.execute(Job(task.id, task.check(paths)), Run(1, lambda _: None, lambda _: None))
        denoised, residual = _read(paths["OUTPUT"]), _read(paths["RESIDUAL"])
    gain = float(10 * np.log10(np.mean((noisy - clean) ** 2) / np.mean((denoised - clean) ** 2)))
    if not (gain > _MIN_GAIN_DB and np.allclose(denoised + residual, noisy, atol=1e-5)):
        raise DenoiseError(
            tr(
                "The result is wrong ({gain:.1f} dB), so do not trust this installation. Update numpy, scipy "
                "and their BLAS, or report it."
            ).format(gain=gain)
        )
    return gain


def _write(path: str, planes: np.ndarray) -> None:
    with checked(write_failure(), path):
        driver = gdal.GetDriverByName("GTiff")
        if driver is None:
            raise RuntimeError("GTiff")
        dataset = driver.Create(path, _SIDE, _SIDE, _BANDS, gdal.GDT_Float32)
        dataset.SetGeoTransform(_TRANSFORM)
        dataset.SetSpatialRef(_crs())
        dataset.WriteRaster(0, 0, _SIDE, _SIDE, planes.tobytes())
        del dataset


def _read(path: str) -> np.ndarray:
    with reading(path):
        dataset = gdal.Open(path)
        planes, crs, transform = dataset.ReadAsArray(), dataset.GetSpatialRef(), dataset.GetGeoTransform()
        del dataset  # or Windows could not remove the folder
    if crs is None or crs.GetUTMZone() != _crs().GetUTMZone() or not np.allclose(transform, _TRANSFORM):
        raise DenoiseError(tr("The result lost its georeferencing. Reinstall GDAL and PROJ, or report it."))
    return np.asarray(planes)


def _crs() -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(_EPSG)
    return crs

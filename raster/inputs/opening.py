"""From a path to an opened raster, or to the reason why not."""

from __future__ import annotations

from osgeo import gdal

from ...core.text import tr
from ..gdal_calls import checked
from .datasets import Opened, from_dataset


def open_raster(path: str) -> Opened:
    with checked(tr("{path} could not be opened ({reason}). Check that it is a raster."), path):
        dataset = gdal.Open(path)
        if dataset is None:
            raise RuntimeError("unknown format")
        return from_dataset(dataset, path)

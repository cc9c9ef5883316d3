import os
import sys

import numpy as np
from hsdenoise.raster.io.gdal_calls import thread_option
from osgeo import gdal
from processes import run
from rasters import denoise, read, scene, write


def test_a_geotiff_is_written_on_a_stand_in_for_the_bindings_of_gdal_3_3(tmp_path, monkeypatch):
    source = write(tmp_path / "a.tif", scene())
    denoise(source, tmp_path / "new.tif")
    for name in ("GetThreadLocalConfigOption", "SetThreadLocalConfigOption"):
        monkeypatch.delattr(gdal, name, raising=False)
    denoise(source, tmp_path / "old.tif")
    np.testing.assert_array_equal(read(tmp_path / "old.tif"), read(tmp_path / "new.tif"))
    with thread_option("HSDENOISE_TEST", "set"):
        assert gdal.GetConfigOption("HSDENOISE_TEST") == "set"
    assert gdal.GetConfigOption("HSDENOISE_TEST") is None


def test_a_missing_proj_db_is_not_taken_for_a_full_disk(tmp_path):
    """In a process that, unlike a worker, has not looked for it first."""
    code = """
import checkout
from hsdenoise.raster.io.gdal_calls import checked
from hsdenoise.raster.io.outputs.atomic_write import write_failure
from osgeo import osr
with checked(write_failure(), "a.tif"):
    osr.SpatialReference().ImportFromEPSG(32633)
"""
    paths = {"PYTHONPATH": os.pathsep.join(sys.path), "PROJ_LIB": str(tmp_path), "PROJ_DATA": str(tmp_path)}
    message = run([sys.executable, "-c", code], env={**os.environ, **paths}).stderr.splitlines()[-1]
    assert "PROJ cannot use its database" in message and "disk" not in message

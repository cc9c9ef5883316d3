"""Fixtures for the tests of reading and writing."""

import pytest
from osgeo import gdal


@pytest.fixture(params=[False, True], ids=["plain", "exceptions"])
def either_gdal(request):
    """GDAL as it is in QGIS, and as it is in the worker. Neither may be changed."""
    before = gdal.GetUseExceptions()
    (gdal.UseExceptions if request.param else gdal.DontUseExceptions)()
    yield
    assert bool(gdal.GetUseExceptions()) == request.param
    (gdal.UseExceptions if before else gdal.DontUseExceptions)()

"""WAVELENGTHS."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.raster.job import Job
from hsdenoise.raster.runners.execution import execute
from processes import listening
from rasters import denoise, listed, read, scene, write, write_envi

CUBE = scene()


@pytest.fixture
def header(tmp_path):
    """Bands from 400 to 1500 nm, in micrometres. The third is flagged bad."""
    centres, good = listed(np.arange(4, 16) / 10), listed(int(band != 2) for band in range(12))
    extra = f"wavelength units = Micrometers\nwavelength = {centres}\nbbl = {good}\n"
    return str(write_envi(tmp_path / "a.img", CUBE, extra=extra))


@pytest.mark.parametrize(
    ("parameters", "bands"),
    [
        ({"WAVELENGTHS": "400-700;1100-1350.5"}, [0, 1, 3, 7, 8, 9]),
        ({"WAVELENGTHS": "1100 - 9000 nm, 0-500 nm"}, [0, 1, 7, 8, 9, 10, 11]),
        ({"WAVELENGTHS": "500-1000", "BANDS": [1, 2, 3, 4, 5, 12]}, [1, 2, 3, 4]),
    ],
)
def test_only_bands_in_the_ranges_change(tmp_path, header, parameters, bands):
    denoise(header, tmp_path / "b.tif", "wiener", **parameters)
    assert np.flatnonzero((read(tmp_path / "b.tif") != CUBE).any((0, 1))).tolist() == bands


def test_compare_needs_wavelengths_in_one_raster_only(tmp_path, header):
    reference = write(tmp_path / "r.tif", scene(seed=1), transform=None)

    def snr(**parameters):
        return execute(
            Job("compare", {"REFERENCE": reference, "INPUT": header, **parameters}), listening({})
        )["SNR"]

    assert snr(WAVELENGTHS="700-900") == snr(BANDS="4-6") != snr()


@pytest.mark.parametrize("ranges", ["400", "900-500", "400-", "red", "400,5-700", "nan-nan"])
def test_what_is_no_range_is_refused(tmp_path, header, ranges):
    with pytest.raises(DenoiseError, match="must be ranges in nm"):
        denoise(header, tmp_path / "b.tif", WAVELENGTHS=ranges)


def test_ranges_that_hold_no_band_are_refused(tmp_path, header):
    with pytest.raises(DenoiseError, match="spans 400 to 1500 nm"):
        denoise(header, tmp_path / "b.tif", WAVELENGTHS="0.4-1.3")
    with pytest.raises(DenoiseError, match="the input has none"):
        denoise(write(tmp_path / "c.tif", CUBE), tmp_path / "b.tif", WAVELENGTHS="400-900")

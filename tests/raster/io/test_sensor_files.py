"""Files as sensors' software wrote them are processed, or refused for a true reason."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.raster.io.reading import open_source
from osgeo import gdal
from rasters import bands_of, denoise, gaps, read

NG = "aviris-ng-bip/ang20140912t192359_corr_v1c_img_"
EMIT = "emit-netcdf/EMIT_L2A_RFL_001_20241006T165148_2428011_003_crop.nc"
# With the method that suits each, and its first wavelength in nm.
PROCESSED = {
    NG + "2580-2590_540-550.img": ("auto", 346.2995778),
    "aviris-rotated/AV_mastercal_testdata.bsq": ("auto", 394.935486),
    "emit-envi/test_data": ("auto", 381.0055847),
    "no-extension/cubus_gamsberg_subset": ("auto", 426.820007),
    "one-line/Radiometric_8x2_1x1.dat": ("auto", 379.87),
    "wavelength-styles/envi": ("auto", 460),
    "wavelength-styles/hymap.tif": ("spectralpca", None),
    "wavelength-styles/gdal_no_info.tif": ("wiener", None),
    "not-cubes/rotated.tif": ("auto", None),
    "not-cubes/alpha.tif": ("spectralpca", None),
    "not-cubes/float_nan.tif": ("wiener", None),
    **{
        f"wavelength-styles/{name}": ("wiener", 400)
        for name in (
            "enmapbox_envidomain_bandlevel.tif",
            "enmapbox_envidomain_dslevel.tif",
            "envi_wl_fwhm.bsq",
            "envi_wl_implicit_nm.bsq",
            "envi_wl_implicit_um.bsq",
            "gdal_wl_fwhm.tif",
            "gdal_wl_only.tif",
        )
    },
}
REFUSED = {
    NG + "400-410_10-20.img": "nothing but fill",
    "not-cubes/no_band.h5": "(?s)2 rasters.*dset2.*dset1",
    "not-cubes/two-subs.h5": "(?s)2 rasters.*data2",
}


def test_no_file_is_left_out(scenes):
    files = [path for path in (scenes / "formats").glob("*/*") if path.suffix not in (".hdr", ".xml")]
    assert {f"{path.parent.name}/{path.name}" for path in files} == {*PROCESSED, *REFUSED, EMIT}


@pytest.mark.parametrize("name", PROCESSED)
def test_processed(scenes, tmp_path, name):
    method, wavelength = PROCESSED[name]
    path, output = scenes / "formats" / name, tmp_path / "out.tif"
    denoise(path, output, method)
    before, after = gdal.Open(str(path)), gdal.Open(str(output))
    assert after.GetGeoTransform(can_return_null=True) == before.GetGeoTransform(can_return_null=True)
    assert (
        after.GetSpatialRef().IsSame(before.GetSpatialRef())
        if before.GetProjection()
        else not after.GetProjection()
    )
    stated = bands_of(after)[0].GetMetadataItem("CENTRAL_WAVELENGTH_UM", "IMAGERY")
    assert (stated and float(stated) * 1000) == (wavelength and pytest.approx(wavelength))
    valid = ~gaps(path)
    np.testing.assert_array_equal(~gaps(output), valid)
    cube, result = read(path)[valid].astype("f8"), read(output)[valid]
    assert np.std(result - cube) <= (0.1 if method == "auto" else 1) * np.std(cube)


@pytest.mark.parametrize("name", REFUSED)
def test_refused(scenes, tmp_path, name):
    with pytest.raises(DenoiseError, match=REFUSED[name]):
        denoise(scenes / "formats" / name, tmp_path / "out.tif", "auto")
    assert not list(tmp_path.iterdir())


def test_emit_comes_out_the_right_way_round(scenes, tmp_path):
    path = scenes / "formats" / EMIT
    dataset = gdal.OpenEx(str(path), gdal.OF_MULTIDIM_RASTER)
    cube = dataset.GetRootGroup().OpenMDArray("reflectance").ReadAsArray()
    denoise(path, tmp_path / "out.tif", "auto")
    assert np.std(read(tmp_path / "out.tif") - cube) < 0.2 * np.std(cube)


def test_enmap_keeps_its_description_and_its_gaps(scenes, tmp_path):
    path = scenes / "real-noise" / "enmap_potsdam.tif"
    denoise(path, tmp_path / "out.tif")
    before, after = (open_source(str(file)).description for file in (path, tmp_path / "out.tif"))
    assert (after.grid, after.bands, after.nodata) == (before.grid, before.bands, -32768)
    np.testing.assert_array_equal(gaps(tmp_path / "out.tif"), gaps(path))

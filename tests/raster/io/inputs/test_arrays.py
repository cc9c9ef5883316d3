"""What is found of an array's axes, bands and position, wherever its file keeps them."""

import re

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.raster.io.reading import open_source
from osgeo import gdal, osr
from rasters import TRANSFORM, UTM, container, denoise, scene, whole, write_matlab
from scipy.io import savemat

CUBE = scene(9, 7, 4)
COUNTS = scene(9, 7, 4, "i2", 4000)
WAVELENGTHS = np.array([450.0, 550, 650, 850])
Y, X = 5799985 - 30.0 * np.arange(9), 500015 + 30.0 * np.arange(7)
LATITUDES, LONGITUDES = np.meshgrid(37 - np.arange(9) / 1000, -117 + np.arange(7) / 1000, indexing="ij")


def opened(folder, arrays=None, own=None, root=None, cube=CUBE, axes="y x band", name="a.nc", options=()):
    return open_source(
        container(folder / name, {"data": (axes, cube, own or {}), **(arrays or {})}, root, options)
    )


def code_of(wkt):
    return next(
        code for code in (32633, 4326, 32733) if osr.SpatialReference(wkt).ExportToProj4() == proj4(code)
    )


def proj4(code):
    return osr.SpatialReference(osr.GetUserInputAsWKT(f"EPSG:{code}")).ExportToProj4()


@pytest.mark.parametrize(
    "where",
    [
        {"own": {"wavelengths": WAVELENGTHS}},
        {"own": {"wavelength": "{0.45, 0.55, 0.65, 0.85}", "wavelength units": "Micrometers"}},
        {"root": {"Center_Wavelengths": "[450, 550, 650, 850]"}},
        {"arrays": {"meta/wl": ("n", WAVELENGTHS, {})}},
        {"arrays": {"meta/wavelength": ("", "450 550 650 850", {})}},
        {"arrays": {"band": ("band", WAVELENGTHS, {})}},
        {
            "arrays": {
                "band": ("band", WAVELENGTHS * 1e-9, {"units": "m", "standard_name": "radiation_wavelength"})
            }
        },
        {"arrays": {"wavenumber": ("band", 1e7 / WAVELENGTHS, {"units": "cm-1"})}},
        {
            "arrays": {
                "a/wavelength": ("other", WAVELENGTHS + 9, {}),
                "b/wavelength_3d": ("band", WAVELENGTHS, {}),
            }
        },
    ],
)
def test_wavelengths_are_found(tmp_path, where):
    source = opened(tmp_path, **where)
    np.testing.assert_allclose(source.description.wavelengths, WAVELENGTHS)
    assert source.warnings == () and "450 to 850 nm" in source.notes[0]


@pytest.mark.parametrize(
    "numbers", [[1, 2, 3, 4], [101, 102, 103, 104], [101, 105, 110, 200], [401, 402, 410, 411]]
)
def test_band_numbers_are_not_wavelengths(tmp_path, numbers):
    assert opened(tmp_path, {"band": ("band", np.array(numbers, "i4"), {})}).description.wavelengths is None


def test_widths_in_another_unit_and_flags_of_bad_bands(tmp_path):
    arrays = {
        "wavelength": ("band", WAVELENGTHS / 1000, {"units": "um"}),
        "fwhm": ("band", np.full(4, 5.0), {"units": "nm"}),
        "bad_bands": ("band", np.array([0, 1, 0, 0], "u1"), {}),
        "gain": ("band", np.arange(1.0, 5), {}),
    }
    source = opened(tmp_path, arrays)
    assert (source.description.fwhm.tolist(), source.bands, source.gains.tolist()) == (
        [5] * 4,
        [0, 2, 3],
        [1, 2, 3, 4],
    )


@pytest.mark.parametrize(("name", "scale"), [("scale_factor", 100), ("Scale_Factor", 0.01)])
def test_a_large_scale_factor_divides_unless_it_is_cfs(tmp_path, name, scale):
    source = opened(tmp_path, own={name: 100.0})
    assert source.gains[0] == scale and ("stored value x 0.01" in " ".join(source.warnings)) == (scale < 1)


def test_every_kind_of_fill_is_missing(tmp_path):
    cube = COUNTS.copy()
    cube[0, 0], cube[1, 1], cube[2, 2, 1], cube[3, 3, 2] = -9999, -999, 30000, -2000
    own = {"_FillValue": -9999, "missing_value": -999, "valid_range": [-1000, 29999], "scale_factor": 1e-4}
    source = opened(tmp_path, own=own, cube=cube)
    np.testing.assert_array_equal(whole(source).missing, cube != COUNTS)
    assert source.description.nodata == -9999


def test_a_valid_range_in_unpacked_units_is_not_applied_to_packed_values(tmp_path):
    own = {"valid_min": 0.0, "valid_max": 1.0, "scale_factor": 1e-4}
    assert whole(opened(tmp_path, own=own, cube=COUNTS)).missing is None


def test_netcdfs_default_fill_is_missing(tmp_path):
    cube = CUBE.copy()
    cube[4, 4] = 9.969209968386869e36
    np.testing.assert_array_equal(whole(opened(tmp_path, cube=cube)).missing, cube != CUBE)


def test_unsigned_values_in_a_classic_file(tmp_path):
    cube = COUNTS.astype("u2") + 40000
    source = opened(
        tmp_path, own={"_Unsigned": "true", "_FillValue": -1}, cube=cube.view("i2"), options=["FORMAT=NC"]
    )
    np.testing.assert_array_equal(whole(source).values, cube)
    assert source.description.nodata == 65535


AXES = {"y": ("y", Y, {}), "x": ("x", X, {})}
MAPPING = {"grid_mapping": "crs"}
CF_UTM = {
    "grid_mapping_name": "transverse_mercator",
    "longitude_of_central_meridian": 15.0,
    "latitude_of_projection_origin": 0.0,
    "scale_factor_at_central_meridian": 0.9996,
    "false_easting": 500000.0,
    "false_northing": 0.0,
    "semi_major_axis": 6378137.0,
    "inverse_flattening": 298.257223563,
}
ZERO = np.array(0, "i4")


@pytest.mark.parametrize(
    "where",
    [
        {
            "arrays": {**AXES, "crs": ("", ZERO, {"crs_wkt": UTM, "GeoTransform": "0 5 0 0 0 -5"})},
            "own": MAPPING,
        },
        {"arrays": {**AXES, "crs": ("", ZERO, CF_UTM)}, "own": MAPPING},
        {"arrays": {**AXES, "spatial_ref": ("", ZERO, {"spatial_ref": UTM})}, "name": "a.zarr"},
        {"arrays": {"crs": ("", ZERO, {"spatial_ref": UTM, "GeoTransform": "500000 30 0 5800000 0 -30"})}},
        {
            "arrays": {"m/northing": ("n", Y, {}), "m/easting": ("e", X, {})},
            "root": {"epsg": 32633},
            "name": "a.h5",
        },
        {
            "arrays": {"y": ("y", Y.astype("f4"), {}), "x": ("x", X.astype("f4"), {})},
            "own": {"crs": "EPSG:32633"},
        },
        {"own": {"map info": "{UTM, 1.5, 1.5, 500015, 5799985, 30, 30, 33, North, WGS-84}"}},
    ],
)
def test_a_grid_is_found(tmp_path, where):
    source = opened(tmp_path, **where)
    assert source.description.grid.transform == TRANSFORM and source.warnings == ()
    there = osr.CoordinateTransformation(*map(osr.SpatialReference, (source.description.grid.crs, UTM)))
    assert there.TransformPoint(5e5, 58e5)[:2] == pytest.approx((5e5, 58e5), abs=0.01)


def test_latitudes_that_rise_are_turned_north_up(tmp_path):
    arrays = {"lat": ("lat", 10.5 + np.arange(9), {}), "lon": ("lon", 20.5 + np.arange(7), {})}
    source = opened(tmp_path, arrays, axes="lat lon band")
    np.testing.assert_array_equal(whole(source).values, CUBE[::-1])
    assert source.description.grid.transform == (20, 1, 0, 19, 0, -1)
    assert code_of(source.description.grid.crs) == 4326


@pytest.mark.parametrize(
    ("first", "step", "unit"), [(0, 1, ""), (0.5, 1, ""), (100.5, 1, ""), (0, 2, ""), (0, 0.1, "mm")]
)
def test_coordinates_that_only_count_pixels_leave_the_rows_as_stored(tmp_path, first, step, unit):
    own = {"units": unit} if unit else {}
    arrays = {name: (name, first + step * np.arange(float(size)), own) for name, size in (("y", 9), ("x", 7))}
    source = opened(tmp_path, arrays)
    np.testing.assert_array_equal(whole(source).values, CUBE)
    assert source.description.grid.transform is None
    assert "Rows are read as stored" in " ".join(source.notes)


@pytest.mark.parametrize("kind", ["netCDF-4", "classic", "Zarr", "packed", "transposed"])
def test_gdal_finds_each_pixel_of_a_swaths_result(tmp_path, kind):
    arrays = {}
    for name, values in (("lat", LATITUDES), ("lon", LONGITUDES)):
        arrays[name] = (
            ("samples lines", values.T, {}) if kind == "transposed" else ("lines samples", values, {})
        )
        if kind == "packed":
            arrays[name] = ("lines samples", np.rint(values * 1e6).astype("i4"), {"scale_factor": 1e-6})
    name, options = "a.zarr" if kind == "Zarr" else "a.nc", ["FORMAT=NC"] * (kind == "classic")
    source = opened(tmp_path, arrays, axes="lines samples band", name=name, options=options)
    denoise(source.path, tmp_path / "out.tif")
    result = gdal.Open(str(tmp_path / "out.tif"))
    _, (longitude, latitude, _) = gdal.Transformer(result, None, []).TransformPoint(0, 2.5, 1.5)
    assert (longitude, latitude) == pytest.approx((LONGITUDES[1, 2], LATITUDES[1, 2]), abs=6e-4)


@pytest.mark.parametrize(
    ("arrays", "warning"),
    [
        (
            {"wavelength": ("x band", np.full((7, 4), 500.0), {})},
            'seems to have wavelengths, in "wavelength"',
        ),
        (
            {"lat": ("a b", LATITUDES[::2], {}), "lon": ("a b", LONGITUDES[::2], {})},
            "seems to have a position",
        ),
        (
            {"y": ("y", Y + 9 * np.arange(9) ** 2, {}), "x": ("x", X * np.arange(7), {})},
            'seems to have a position, in "y"',
        ),
        ({**AXES, "crs": ("", "the usual one", {})}, 'seems to have a CRS, in "crs"'),
    ],
)
def test_what_the_result_will_lack_is_a_warning(tmp_path, arrays, warning):
    assert warning in " ".join(opened(tmp_path, arrays).warnings)


def test_several_dates_are_listed_by_names_that_open(tmp_path):
    with pytest.raises(DenoiseError, match="2 rasters") as refusal:
        opened(tmp_path, cube=np.stack([CUBE, CUBE + 1]), axes="time y x band")
    first, second = (whole(open_source(name)).values for name in re.findall("NETCDF:.*", str(refusal.value)))
    np.testing.assert_array_equal([first, second], [CUBE, CUBE + 1])


def test_a_header_tells_the_spectral_axis_as_the_warning_says(tmp_path):
    source = opened(tmp_path, axes="a b c", name="a.h5")
    assert source.shape == (7, 4, 9) and '"bands = N"' in source.warnings[0]
    (tmp_path / "a.hdr").write_text("ENVI\nbands = 4\n")
    source = open_source(source.path)
    assert (source.shape, source.warnings) == ((9, 7, 4), ())


def test_companions_of_a_cube_are_passed_over_and_named(tmp_path):
    arrays = {"data_uncertainty": ("y x band", CUBE, {}), "rgb": ("y x c", CUBE[..., :3], {})}
    assert "not read: /data_uncertainty, /rgb." in " ".join(opened(tmp_path, arrays).notes)


def test_two_series_of_variables_are_listed_by_names_that_open(tmp_path):
    arrays = {
        f"{kind}_{wavelength}": ("y x", CUBE[..., index] * factor, {})
        for kind, factor in (("rhos", 1), ("rhot", 2))
        for index, wavelength in reversed(list(enumerate((443, 560, 865, 1614))))
    }
    with pytest.raises(DenoiseError, match="2 rasters") as refusal:
        open_source(container(tmp_path / "a.nc", arrays))
    source = open_source(re.findall(r"(NETCDF:.*) \(", str(refusal.value))[1])
    np.testing.assert_array_equal(whole(source).values, CUBE * 2)
    assert source.description.wavelengths.tolist() == [443, 560, 865, 1614]
    assert open_source(f'NETCDF:"{tmp_path}/a.nc":rhot_560').notes[-1].endswith(f"give {source.path}")


@pytest.mark.parametrize("version", [5, 7.3])
def test_matlab_cubes_are_as_matlab_shows_them(tmp_path, version):
    labels = np.ones((9, 7), "u1")
    path = write_matlab(tmp_path / "a.mat", {"scene": CUBE, "map": labels}, version)
    np.testing.assert_array_equal(whole(open_source(path)).values, CUBE)
    assert open_source(path, mask=f'MATLAB:"{path}":map').warnings == ()
    with pytest.raises(DenoiseError, match="2 rasters") as refusal:
        open_source(write_matlab(tmp_path / "b.mat", {"clean": CUBE, "noisy": CUBE + 1}, version))
    name = re.search(r"(MATLAB:.*noisy) \(9 x 7 x 4\)", str(refusal.value))[1]
    np.testing.assert_array_equal(whole(open_source(name)).values, CUBE + 1)


def test_a_cube_in_a_matlab_struct(tmp_path):
    savemat(str(tmp_path / "a.mat"), {"hsi": {"Data": CUBE, "info": {"wavelength": WAVELENGTHS, "by": "me"}}})
    source = open_source(str(tmp_path / "a.mat"))
    np.testing.assert_array_equal(whole(source).values, CUBE)
    np.testing.assert_array_equal(source.description.wavelengths, WAVELENGTHS)


@pytest.mark.parametrize("version", [5, 7.3])
def test_matlab_files_that_cannot_be_used_are_refused(tmp_path, version):
    with pytest.raises(DenoiseError, match="no raster"):
        open_source(write_matlab(tmp_path / "a.mat", {"n": 3.0}, version))
    path = tmp_path / "b.mat"
    write_matlab(path, {"cube": scene()}, version)
    path.write_bytes(path.read_bytes()[:9000])
    with pytest.raises(DenoiseError, match=r"truncated|whole raster"):
        denoise(path, tmp_path / "out.tif")

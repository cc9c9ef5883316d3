"""Arrays as other writers store them: packed lists, other units, and coordinates under other names."""

import numpy as np
import pytest
from hsdenoise.raster.io.reading import open_source
from osgeo import osr
from rasters import TRANSFORM, UTM, container, scene, whole, write_matlab

CUBE, SQUARE, COUNTS = scene(9, 7, 4), scene(7, 7, 4), scene(9, 7, 4, "i2", 4000)
WAVELENGTHS = np.array([450.5, 550, 650, 850])
Y, X = 5799985 - 30.0 * np.arange(9), 500015 + 30.0 * np.arange(7)
LATITUDES, LONGITUDES = np.meshgrid(37 - np.arange(9) / 1000, -117 + np.arange(7) / 1000, indexing="ij")
ZERO = np.array(0, "i4")


def opened(folder, arrays=None, own=None, root=None, cube=CUBE, axes="y x band"):
    return open_source(container(folder / "a.nc", {"data": (axes, cube, own or {}), **(arrays or {})}, root))


def corner(source, code):
    """The top left corner, in another CRS."""
    grid = source.description.grid
    systems = [osr.SpatialReference(wkt) for wkt in (grid.crs, osr.GetUserInputAsWKT(f"EPSG:{code}"))]
    for system in systems:
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CoordinateTransformation(*systems).TransformPoint(*grid.transform[::3])[:2]


def test_packed_coordinates_and_wavelengths_are_unpacked(tmp_path):
    arrays = {
        "y": ("y", np.arange(9, dtype="i2"), {"scale_factor": -30.0, "add_offset": Y[0]}),
        "x": ("x", np.arange(7, dtype="i2"), {"scale_factor": 30.0, "add_offset": X[0]}),
        "wl": ("band", np.array([4505, 5500, 9999, 8500], "i2"), {"scale_factor": 0.1, "_FillValue": 9999}),
    }
    description = opened(tmp_path, arrays, {"crs": "EPSG:32633"}).description
    assert description.grid.transform == TRANSFORM
    np.testing.assert_allclose(description.wavelengths, [450.5, 550, np.nan, 850])


@pytest.mark.parametrize(
    ("unit", "product"),
    [("cm^{-1}", 1e7), ("cm**-1", 1e7), ("1 / cm", 1e7), ("m-1", 1e9), ("THz", 299792.458), ("eV", 1239.842)],
)
def test_wavenumbers_frequencies_and_energies(tmp_path, unit, product):
    source = opened(tmp_path, {"band": ("band", product / WAVELENGTHS, {"units": unit})})
    np.testing.assert_allclose(source.description.wavelengths, WAVELENGTHS, rtol=1e-6)


@pytest.mark.parametrize(("widths", "own"), [(2.0, {}), (2.0, {"units": "nm"}), (0.002, {})])
def test_widths_in_nanometres_beside_micrometres(tmp_path, widths, own):
    arrays = {"wl": ("band", np.array([0.4, 0.9, 1.6, 2.4]), {}), "fwhm": ("band", np.full(4, widths), own)}
    assert opened(tmp_path, arrays).description.fwhm.tolist() == [2] * 4


CF_UTM = {
    "grid_mapping_name": "transverse_mercator",
    "longitude_of_central_meridian": 15.0,
    "latitude_of_projection_origin": 0.0,
    "scale_factor_at_central_meridian": 0.9996,
    "semi_major_axis": 6378137.0,
    "inverse_flattening": 298.257223563,
}


@pytest.mark.parametrize(
    "mapping", [{"crs_wkt": UTM}, {**CF_UTM, "false_easting": 500.0}, {**CF_UTM, "false_easting": 5e5}]
)
def test_coordinates_in_kilometres(tmp_path, mapping):
    arrays = {name: (name, values / 1000, {"units": "km"}) for name, values in (("y", Y), ("x", X))}
    source = opened(tmp_path, {**arrays, "crs": ("", ZERO, mapping)}, {"grid_mapping": "crs"})
    assert corner(source, 32633) == pytest.approx((5e5, 58e5), abs=0.01)


def test_scan_angles_are_not_taken_for_metres(tmp_path):
    arrays = {name: (name, values / 1e8, {"units": "rad"}) for name, values in (("y", Y), ("x", X))}
    source = opened(tmp_path, arrays, {"crs": "+proj=geos +h=35786023"})
    assert not source.description.grid.crs and "seems to have a CRS" in source.warnings[0]


@pytest.mark.parametrize(
    ("west", "longitudes", "own"),
    [
        (-120, 240.5 + np.arange(7), {}),
        (177, (357.5 + np.arange(7)) % 360 - 180, {}),
        (10, 10.5 + np.arange(7), {"crs": "EPSG:32633"}),  # left over from before it was warped
    ],
)
def test_longitudes_lie_where_a_map_has_them(tmp_path, west, longitudes, own):
    arrays = {"lat": ("lat", 10.5 + np.arange(9), {}), "lon": ("lon", longitudes, {})}
    source = opened(tmp_path, arrays, own, axes="lat lon band")
    assert corner(source, 4326) == pytest.approx((west, 19))
    assert source.description.grid.transform[:2] == (west, 1)
    np.testing.assert_array_equal(whole(source).values, CUBE[::-1])


def test_metres_that_are_called_latitudes_are_not_put_in_degrees(tmp_path):
    source = opened(tmp_path, {"lat": ("lat", Y, {}), "lon": ("lon", X, {})}, axes="lat lon band")
    assert (source.description.grid.transform, source.description.grid.crs) == (TRANSFORM, "")


@pytest.mark.parametrize(("unit", "step"), [("m", 30.0), ("degrees", 0.01)])
def test_geolocation_outranks_coordinates_without_a_crs(tmp_path, unit, step):
    arrays = {name: (name, step * np.arange(size), {"units": unit}) for name, size in (("y", 9), ("x", 7))}
    source = opened(tmp_path, {**arrays, "lat": ("y x", LATITUDES, {}), "lon": ("y x", LONGITUDES, {})})
    np.testing.assert_array_equal(whole(source).values, CUBE)
    np.testing.assert_array_equal(source.swath.y.read(), LATITUDES)


def test_a_flight_track_is_no_grid(tmp_path):
    arrays = {"lat": ("line", 47 + np.arange(7) / 100, {}), "lon": ("line", 15 + np.arange(7) / 100, {})}
    source = opened(tmp_path, arrays, cube=SQUARE, axes="line sample band")
    np.testing.assert_array_equal(whole(source).values, SQUARE)
    assert source.description.grid.transform is None and "seems to have a position" in source.warnings[0]


@pytest.mark.parametrize(
    "arrays",
    [
        {"y": ("i", Y[:7], {}), "x": ("j", X, {})},
        {
            "i": ("i", 50.5 - np.arange(7), {"units": "degrees_north"}),
            "j": ("j", 10.5 + np.arange(7), {"units": "degrees_east"}),
        },
    ],
)
def test_axes_are_told_by_the_coordinates_along_them(tmp_path, arrays):
    source = opened(tmp_path, arrays, cube=SQUARE.T.copy(), axes="k j i")
    np.testing.assert_array_equal(whole(source).values, SQUARE)
    assert source.description.grid.transform


def test_square_geolocation_is_matched_by_its_axes_names(tmp_path):
    arrays = {
        name: ("xdim ydim", values[:7].T.copy(), {})
        for name, values in (("lat", LATITUDES), ("lon", LONGITUDES))
    }
    source = opened(tmp_path, arrays, cube=SQUARE, axes="ydim xdim band")
    np.testing.assert_array_equal(source.swath.y.read(), LATITUDES[:7])


@pytest.mark.parametrize(
    "terms", [[30, 0, 5e5, 0, -30, 58e5], [30, 0, 5e5, 0, -30, 58e5, 0, 0, 1], TRANSFORM]
)
def test_a_transform_as_rasterio_writes_it(tmp_path, terms):
    source = opened(tmp_path, own={"transform": list(terms), "crs": "+init=epsg:32633"})
    assert source.description.grid.transform == TRANSFORM and source.description.grid.crs


def test_nothing_is_borrowed_from_another_detectors_group(tmp_path):
    arrays = {
        **{f"{name}/cube": ("y x band", CUBE, {}) for name in ("swir", "vnir")},
        **{f"swir/calibration/{name}": ("band", WAVELENGTHS + 1000, {}) for name in ("wavelength", "gain")},
    }
    path = container(tmp_path / "a.nc", arrays, groups={"swir": {"fwhm": np.full(4, 9.0)}})
    vnir, swir = (open_source(f'NETCDF:"{path}":/{name}/cube').description for name in ("vnir", "swir"))
    assert (vnir.wavelengths, vnir.fwhm, vnir.scales[0]) == (None, None, 1)
    assert (swir.wavelengths[1], swir.fwhm[1], swir.scales[1]) == (1550, 9, 1550)


@pytest.mark.parametrize(
    ("where", "scale", "is_doubtful"),
    [
        ({"own": {"scale_factor": 1e-4}}, 1e-4, False),
        ({"root": {"scale_factor": 1e-4}}, 1e-4, True),
        ({"arrays": {"scale_factor": ("", np.array(1e4), {})}}, 1e-4, True),
        ({"root": {"scale_factor": 1e-4}, "cube": CUBE}, 1, False),  # real numbers are unpacked already
        ({"own": {"gain": 12}}, 12, True),  # perhaps a camera's setting
        ({"own": {"scale_factor": 1e4}}, 1e4, True),  # perhaps a divisor
    ],
)
def test_a_scale_that_is_a_guess_is_a_warning(tmp_path, where, scale, is_doubtful):
    source = opened(tmp_path, **{"cube": COUNTS, **where})
    assert (source.gains[0], bool(source.warnings)) == (scale, is_doubtful)


def test_a_matrix_of_spectra_in_an_unknown_order_is_a_warning(tmp_path):
    path = write_matlab(tmp_path / "a.mat", {"Y": CUBE.reshape(-1, 4).T, "H": 9.0, "W": 7.0}, 5)
    assert "spectra of 9 x 7 pixels" in " ".join(open_source(path).warnings)


def test_columns_that_run_westwards_are_turned(tmp_path):
    source = opened(tmp_path, {"y": ("y", Y, {}), "x": ("x", X[::-1].copy(), {})}, {"crs": "EPSG:32633"})
    np.testing.assert_array_equal(whole(source).values, CUBE[:, ::-1])
    assert source.description.grid.transform == TRANSFORM


def test_geolocation_that_is_packed_with_an_offset(tmp_path):
    arrays = {
        name: (
            "y x",
            np.rint((values - offset) * 1e3).astype("i2"),
            {"scale_factor": 1e-3, "add_offset": offset},
        )
        for name, values, offset in (("lat", LATITUDES, 30.0), ("lon", LONGITUDES, -110.0))
    }
    swath = opened(tmp_path, arrays).swath
    np.testing.assert_allclose([swath.y.read(), swath.x.read()], [LATITUDES, LONGITUDES])


def test_each_variable_of_a_series_has_its_own_valid_range(tmp_path):
    limits = np.median(COUNTS, (0, 1)).astype(int)
    arrays = {
        f"band{index}": ("y x", COUNTS[..., index].copy(), {"valid_max": limit})
        for index, limit in enumerate(limits)
    }
    source = open_source(container(tmp_path / "a.nc", arrays))
    np.testing.assert_array_equal(whole(source).missing, limits < COUNTS)

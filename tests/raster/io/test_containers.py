"""Files that hold several arrays: which is read, and how the others are named."""

import pickle
import re

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.scene.run import Run
from hsdenoise.raster.io.reading import open_source
from osgeo import gdal
from rasters import TRANSFORM, container, denoise, gaps, read, scene, whole, write

CUBE = scene(14, 11, 6)
WAVELENGTHS = np.array([381.5, 500.1, 700, 1400, 1600, 2400], "f4")
LATITUDES, LONGITUDES = np.meshgrid(32 - np.arange(14) / 1000, -116 + np.arange(11) / 1000, indexing="ij")


@pytest.fixture
def emit(tmp_path):
    cube = CUBE.copy()
    cube[3, 4] = -9999
    arrays = {
        "reflectance": ("downtrack crosstrack bands", cube, {"_FillValue": -9999, "units": "unitless"}),
        "sensor_band_parameters/wavelengths": ("bands", WAVELENGTHS, {"units": "nm"}),
        "sensor_band_parameters/fwhm": ("bands", np.full(6, 8.4, "f4"), {"units": "nm"}),
        "sensor_band_parameters/good_wavelengths": ("bands", np.array([1, 1, 1, 0, 1, 1], "u1"), {}),
        "location/lon": ("downtrack crosstrack", LONGITUDES, {}),
        "location/lat": ("downtrack crosstrack", LATITUDES, {}),
        "location/glt_x": ("ortho_y ortho_x", np.ones((20, 20), "i4"), {}),
    }
    attributes = {"geotransform": [-116, 0.0005, 0, 32, 0, -0.0005], "instrument": "EMIT"}
    return container(tmp_path / "EMIT_L2A_RFL.nc", arrays, attributes), cube


@pytest.mark.parametrize(
    "spelling", ["{}", 'NETCDF:"{}":reflectance', "NETCDF:{}:/reflectance", 'HDF5:"{}"://reflectance']
)
def test_emit_is_read_the_right_way_round(emit, spelling):
    path, cube = emit
    with open_source(spelling.format(path)) as source:
        source.load(Run(2), 64)
        for reader in (source, pickle.loads(pickle.dumps(source))):
            np.testing.assert_array_equal(whole(reader).values, cube)
            np.testing.assert_array_equal(whole(reader).missing, cube == -9999)
    assert source.description.wavelengths.tolist() == [381.5, 500.1, 700, 1400, 1600, 2400]
    assert source.description.fwhm.tolist() == [8.4] * 6
    assert source.bands == [0, 1, 2, 4, 5]


@pytest.mark.parametrize("name", ["out.tif", "out.img"])
def test_emits_result_has_geolocation_and_not_the_lookup_tables_grid(emit, tmp_path, name):
    denoise(emit[0], tmp_path / name)
    result = gdal.Open(str(tmp_path / name))
    assert result.GetGeoTransform(can_return_null=True) is None and not result.GetProjection()
    assert result.GetMetadataItem("instrument") == "EMIT"
    assert result.GetRasterBand(1).GetUnitType() == "unitless"
    np.testing.assert_array_equal(gaps(tmp_path / name), emit[1] == -9999)
    transformer = gdal.Transformer(result, None, ["METHOD=GEOLOC_ARRAY"])
    _, (longitude, latitude, _) = transformer.TransformPoint(0, 2.5, 3.5)
    assert (longitude, latitude) == pytest.approx((LONGITUDES[3, 2], LATITUDES[3, 2]), abs=6e-4)


def prisma(folder, level, attributes):
    swath, stored = f"HDFEOS/SWATHS/PRS_{level}_HCO", (CUBE * 30000).astype("u2")
    stored[..., :2] = 0
    ending = "_VNIR" if level == "L1" else ""
    arrays = {
        f"{swath}/Data Fields/VNIR_Cube": ("a b c", stored.transpose(0, 2, 1), {}),
        f"{swath}/Data Fields/SWIR_Cube": ("a d c", stored.transpose(0, 2, 1)[:, 1:], {}),
        f"{swath}/Data Fields/VNIR_PIXEL_L2_ERR_MATRIX": ("a b c", np.zeros((14, 6, 11), "u1"), {}),
        f"{swath}/Geolocation Fields/Longitude{ending}": ("a c", LONGITUDES, {}),
        f"{swath}/Geolocation Fields/Latitude{ending}": ("a c", LATITUDES, {}),
    }
    lists = {"List_Cw_Vnir": [0, 0, 970.5, 800, 600, 402], "List_Fwhm_Vnir": [0, 0, 12, 11, 10, 9]}
    container(folder / "a.nc", arrays, {**lists, "List_Cw_Swir": [2497, 2000, 1500, 943, 0], **attributes})
    path = (folder / "a.nc").rename(folder / f"PRS_{level}_STD.he5")
    return str(path), f'HDF5:"{path}"://{swath}/Data_Fields/VNIR_Cube', stored


def test_prismas_two_cubes_are_joined_from_short_waves_to_long(tmp_path):
    scales = {"L2ScaleVnirMin": 0, "L2ScaleVnirMax": 1, "L2ScaleSwirMin": 0.5, "L2ScaleSwirMax": 2.5}
    path, name, stored = prisma(tmp_path, "L2C", scales)
    with open_source(path) as source:
        np.testing.assert_array_equal(
            whole(source).values, np.dstack([stored[..., ::-1], stored[..., :0:-1]])
        )
    wavelengths = np.nan_to_num(source.description.wavelengths).tolist()
    assert wavelengths == [402, 600, 800, 970.5, 0, 0, 0, 943, 1500, 2000, 2497]
    assert source.bands == [0, 1, 2, 3, 7, 8, 9, 10]
    np.testing.assert_allclose(source.gains * 65535, [1] * 6 + [2] * 5)
    assert source.description.grid.geolocation
    assert open_source(name.replace("VNIR", "SWIR")).shape == (14, 11, 5)


def test_prisma_level_2d(tmp_path):
    corners = {"ULcorner_easting": 500015, "ULcorner_northing": 4999985}
    corners |= {"LRcorner_easting": 500314.75, "LRcorner_northing": 4999595}
    attributes = {"L2ScaleVnirMin": 0.01, "L2ScaleVnirMax": 0.81, "Epsg_Code": 32632}
    _, name, stored = prisma(tmp_path, "L2D", attributes | {f"Product_{k}": v for k, v in corners.items()})
    with open_source(name) as source:
        np.testing.assert_array_equal(whole(source).values, stored)
    np.testing.assert_array_equal(source.description.wavelengths, [np.nan, np.nan, 970.5, 800, 600, 402])
    assert source.bands == [2, 3, 4, 5]
    denoise(name, tmp_path / "out.tif")
    result = gdal.Open(str(tmp_path / "out.tif"))
    assert result.GetGeoTransform() == pytest.approx((500000, 30, 0, 5000000, 0, -30), abs=0.05)
    assert result.GetSpatialRef().GetAuthorityCode(None) == "32632"
    band = result.GetRasterBand(3)
    assert (band.GetScale(), band.GetOffset()) == pytest.approx((0.8 / 65535, 0.01))
    assert band.GetMetadata() == {
        "wavelength": "970.5",
        "fwhm": "12",
        "wavelength_units": "Nanometers",
        "bbl": "1",
    }


def test_prisma_level_1(tmp_path):
    description = open_source(
        prisma(tmp_path, "L1", {"ScaleFactor_Vnir": 100, "Offset_Vnir": 2})[1]
    ).description
    assert (description.scales[0], description.offsets[0], description.grid.transform) == (0.01, -2, None)
    np.testing.assert_array_equal(read(description.grid.geolocation["Y_DATASET"])[..., 0], LATITUDES)


@pytest.mark.parametrize("axes", ["wavelength y x", "y x wavelength", "y wavelength x", "x y wavelength"])
def test_named_axes_in_any_order(tmp_path, axes):
    stored = (CUBE * 1e4).astype("i2")
    order = [["y", "x", "wavelength"].index(axis) for axis in axes.split()]
    arrays = {
        "x": ("x", 1015.0 + 30 * np.arange(11), {"standard_name": "projection_x_coordinate", "units": "m"}),
        "y": ("y", 8985.0 - 30 * np.arange(14), {"standard_name": "projection_y_coordinate", "units": "m"}),
        "wavelength": ("wavelength", WAVELENGTHS.astype("f8") / 1000, {"units": "um"}),
        "cube": (axes, stored.transpose(order), {"scale_factor": 1e-4}),
    }
    with open_source(container(tmp_path / "a.nc", arrays)) as source:
        np.testing.assert_array_equal(whole(source).values, stored)
    assert source.description.grid.transform == (1000, 30, 0, 9000, 0, -30)
    np.testing.assert_allclose(source.description.wavelengths, WAVELENGTHS)
    np.testing.assert_allclose(source.gains, 1e-4)


@pytest.mark.parametrize("with_wavelengths", [True, False])
def test_unnamed_hdf5_axes_go_by_the_wavelengths_or_else_say_what_was_assumed(tmp_path, with_wavelengths):
    arrays = {"site/data": ("a b c", CUBE, {})}
    if with_wavelengths:
        arrays["site/meta/Wavelength"] = ("c", WAVELENGTHS, {})
    container(tmp_path / "a.nc", arrays)
    with open_source(str((tmp_path / "a.nc").rename(tmp_path / "a.h5"))) as source:
        np.testing.assert_array_equal(
            whole(source).values, CUBE if with_wavelengths else CUBE.transpose(1, 2, 0)
        )
    assert ("Nothing in the file says which axis" in "".join(source.warnings)) != with_wavelengths


def test_several_cubes_are_listed_by_names_that_open(tmp_path):
    path = container(
        tmp_path / "a.nc", {"one": ("y x band", CUBE, {}), "more/two": ("y x band", CUBE * 2, {})}
    )
    with pytest.raises(DenoiseError, match="2 rasters") as refusal:
        open_source(path)
    for name, cube in zip(re.findall(r"(NETCDF:.*) \(14 x 11 x 6\)", str(refusal.value)), (CUBE, CUBE * 2)):
        np.testing.assert_array_equal(whole(open_source(name)).values, cube)
    assert str(refusal.value).count("NETCDF:") == 2


@pytest.mark.parametrize("transform", [TRANSFORM, None])
def test_what_gdal_writes_as_a_variable_for_each_band_is_read_back(tmp_path, transform):
    cube = scene(14, 11, 12)
    with open_source(write(tmp_path / "a.nc", cube, "netCDF", transform=transform)) as source:
        np.testing.assert_array_equal(whole(source).values, cube)
    assert source.description.grid.transform == transform
    assert ("UTM zone 33N" in source.notes[1]) == bool(transform)


@pytest.mark.parametrize("version", ["NC", "NC4"])
def test_a_truncated_container_is_refused(tmp_path, version):
    path = container(
        tmp_path / "a.nc", {"cube": ("y x band", scene(40, 40), {})}, options=[f"FORMAT={version}"]
    )
    with open(path, "r+b") as file:
        file.truncate(50_000)
    with pytest.raises(DenoiseError, match=r"truncated|whole raster"):
        denoise(path, tmp_path / "out.tif")


def test_a_container_is_not_overwritten(emit, tmp_path):
    (tmp_path / "link.tif").symlink_to(emit[0])
    with pytest.raises(DenoiseError, match="part of the input"):
        denoise(f'NETCDF:"{emit[0]}":reflectance', tmp_path / "out.tif", OUTPUT_HTML=tmp_path / "link.tif")

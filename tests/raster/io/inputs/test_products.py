"""Stand-ins for product families, in the layouts that their public readers expect."""

import shutil

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.raster.io.reading import open_source
from osgeo import osr
from rasters import TRANSFORM, UTM, container, denoise, listed, scene, whole, write, write_envi

CUBE = scene(9, 7, 7)  # as many bands as columns, so that sizes do not give the axes away
COUNTS = scene(9, 7, 7, "i2", 4000)
PLANES = CUBE.transpose(2, 0, 1)
WAVELENGTHS = np.array([400.0, 700, 1000, 1400, 1600, 1900, 2400])
LATITUDES, LONGITUDES = np.meshgrid(37 - np.arange(9) / 1000, -117 + np.arange(7) / 1000, indexing="ij")
STRUCTURE = """GROUP=GridStructure\n\tGROUP=GRID_1\n\t\tGridName="HYP"\n\t\tXDim=7\n\t\tYDim=9
\t\tUpperLeftPointMtrs=({})\n\t\tLowerRightMtrs=({})\n\t\tProjection=HE5_GCTP_{}\n\t\tZoneCode={}
\t\tSphereCode=12\n\t\tGROUP=DataField\n\t\t\tOBJECT=DataField_1\n\t\t\t\tDataFieldName="cube"
\t\t\t\tDimList=("XDim","Band","YDim")\n\t\t\tEND_OBJECT=DataField_1\n\t\tEND_GROUP=DataField
\tEND_GROUP=GRID_1\nEND_GROUP=GridStructure\nEND\n"""
IN_UTM = STRUCTURE.format("500000.0,5800000.0", "500210.0,5799730.0", "UTM", 33)


def check(path, cube=CUBE, on_grid=True):
    """Values, wavelengths and position are right, with nothing to warn of. Returns the source."""
    with open_source(str(path)) as source:
        np.testing.assert_array_equal(whole(source).values, cube)
    grid = source.description.grid
    np.testing.assert_allclose(source.description.wavelengths, WAVELENGTHS)
    assert source.warnings == ()
    if on_grid:
        assert grid.transform == TRANSFORM
        assert osr.SpatialReference(grid.crs).GetUTMZone() == 33
    else:
        assert grid.transform is None and grid.geolocation
        np.testing.assert_array_equal(source.swath.y.read(), LATITUDES)
    return source


def located(group, axes, names=("longitude", "latitude")):
    return {f"{group}{name}": (axes, values, {}) for name, values in zip(names, (LONGITUDES, LATITUDES))}


def test_neon(tmp_path):
    top, own = "SJER/Reflectance", {"Scale_Factor": 1e4, "Data_Ignore_Value": -9999.0, "Interleave": "BSQ"}
    map_info = (
        "UTM,  1.000,  1.000,  500000.00,  5800000.0,  3.0e+001,  30,  33,  North,  WGS-84,  units=Meters, 0"
    )
    arrays = {
        f"{top}/Reflectance_Data": ("a b c", COUNTS, own),
        f"{top}/Metadata/Spectral_Data/Wavelength": ("d", WAVELENGTHS, {"Units": "nanometers"}),
        f"{top}/Metadata/Coordinate_System/Map_Info": ("", map_info, {}),
        f"{top}/Metadata/Coordinate_System/EPSG Code": ("", "32633", {}),
        f"{top}/Metadata/Ancillary_Imagery/Weather_Quality_Indicator": ("a b e", COUNTS[..., :3], {}),
    }
    windows = {"Band_Window_1_Nanometers": [1340, 1445], "Band_Window_2_Nanometers": [1790, 1955]}
    source = check(container(tmp_path / "a.h5", arrays, groups={top: windows}), COUNTS)
    assert (source.description.nodata, source.gains[0], source.bands) == (-9999, 1e-4, [0, 1, 2, 4, 6])
    assert "Scale_Factor" not in source.description.metadata[""]


@pytest.mark.parametrize("kind", ["GRIDS", "SWATHS"])
def test_tanager(tmp_path, kind, either_gdal):
    top = f"HDFEOS/{kind}/HYP"
    own = {
        "wavelengths": WAVELENGTHS,
        "fwhm": [5.5] * 7,
        "good_wavelengths": [1, 1, 1, 0, 1, 1, 1],
        "_FillValue": -9999,
    }
    arrays = {
        f"{top}/Data Fields/surface_reflectance": ("a b c", PLANES, own),
        f"{top}/Data Fields/surface_reflectance_uncertainty": ("a b c", PLANES / 9, own),
        "HDFEOS INFORMATION/StructMetadata.0": ("", IN_UTM, {}),
        **(
            located(f"{top}/Geolocation Fields/", "b c", ("Longitude", "Latitude"))
            if kind == "SWATHS"
            else {}
        ),
    }
    source = check(container(tmp_path / "a.h5", arrays), on_grid=kind == "GRIDS")
    assert (source.description.nodata, source.description.fwhm[0], len(source.bands)) == (-9999, 5.5, 6)


@pytest.mark.parametrize(
    ("structure", "transform", "crs"),
    [
        (IN_UTM.replace("Code=33", "Code=-33"), TRANSFORM, "UTM zone 33S"),
        (
            STRUCTURE.format("-10030000.0,50000000.0", "-7000000.0,45030000.0", "GEO", 0),
            (-10.5, 0.5, 0, 50, 0, -0.5),
            "WGS 84",
        ),
    ],
    ids=["UTM", "degrees"],
)
def test_any_hdf_eos_grid(tmp_path, structure, transform, crs):
    arrays = {
        "HDFEOS/GRIDS/HYP/Data Fields/cube": ("a b c", CUBE.transpose(1, 2, 0), {}),
        "HDFEOS INFORMATION/StructMetadata.0": ("", structure, {}),
    }
    source = open_source(container(tmp_path / "a.he5", arrays))
    np.testing.assert_array_equal(whole(source).values, CUBE)
    assert source.description.grid.transform == transform and crs in source.notes[1]


def test_pace_level_1b_joins_its_three_detectors(tmp_path):
    arrays = located("geolocation_data/", "scans pixels")
    for name, part in (("SWIR", slice(5, 7)), ("blue", slice(2)), ("red", slice(2, 5))):
        axes = f"{name}_bands scans pixels"
        arrays[f"observation_data/rhot_{name}"] = (axes, PLANES[part], {"_FillValue": -32767})
        arrays[f"observation_data/qual_{name}"] = (axes, PLANES[part].astype("u1"), {})
        arrays[f"sensor_band_parameters/{name}_wavelength"] = (
            f"{name}_bands",
            WAVELENGTHS[part],
            {"units": "nm"},
        )
    arrays["sensor_band_parameters/SWIR_bandpass"] = ("SWIR_bands", np.array([75.0, 50]), {"units": "nm"})
    source = check(container(tmp_path / "a.nc", arrays), on_grid=False)
    np.testing.assert_array_equal(source.description.fwhm, [np.nan] * 5 + [75, 50])


def test_pace_level_2(tmp_path):
    axes, own = "number_of_lines pixels_per_line wavelength_3d", {"scale_factor": 2e-6, "add_offset": 0.05}
    arrays = {
        "sensor_band_parameters/wavelength": ("number_of_bands", np.arange(300.0, 320), {}),
        "sensor_band_parameters/wavelength_3d": ("wavelength_3d", WAVELENGTHS, {}),
        "geophysical_data/Rrs": (axes, COUNTS, own),
        "geophysical_data/Rrs_unc": (axes, COUNTS // 9, own),
        **located("navigation_data/", "number_of_lines pixel_control_points"),
    }
    band = check(container(tmp_path / "a.nc", arrays), COUNTS, on_grid=False).description.bands[0]
    assert (band.scale, band.offset) == (2e-6, 0.05)


@pytest.mark.parametrize("level", ["1B", "2A"])
def test_aviris_3_and_5(tmp_path, level):
    name, axes = ("radiance", "lines samples") if level == "1B" else ("reflectance", "northing easting")
    mapping = {"spatial_ref": UTM, "GeoTransform": "500000 30 0 5800000 0 -30"}
    arrays = {
        f"{name}/{name}": (f"wavelength {axes}", PLANES, {"grid_mapping": "transverse_mercator"}),
        f"{name}/wavelength": ("wavelength", WAVELENGTHS, {}),
        "transverse_mercator": ("", np.array(0, "i4"), mapping),
        "northing": ("northing", 5799985 - 30.0 * np.arange(9), {}),
        "easting": ("easting", 500015 + 30.0 * np.arange(7), {}),
        **(located("", axes, ("lon", "lat")) if level == "1B" else {}),
    }
    check(container(tmp_path / "a.nc", arrays), on_grid=level == "2A")


def test_hico(tmp_path):
    arrays = {
        "products/Lt": ("a b c", COUNTS, {"wavelengths": WAVELENGTHS, "scale_factor": 0.02}),
        "images/true_color": ("a b d", COUNTS[..., :3], {}),
        **located("navigation/", "a b", ("longitudes", "latitudes")),
    }
    assert check(container(tmp_path / "a.nc", arrays), COUNTS, on_grid=False).gains[0] == 0.02


def test_hypso_with_a_variable_for_each_band(tmp_path):
    arrays = {
        f"products/Lt_{wavelength + 0.4:.0f}": (
            "lines samples",
            plane,
            {"wavelength": wavelength, "fwhm": 5.0},
        )
        for wavelength, plane in zip(WAVELENGTHS, PLANES)
    }
    source = check(
        container(tmp_path / "a.nc", {**arrays, **located("geometry/", "lines samples")}), on_grid=False
    )
    assert source.description.fwhm.tolist() == [5] * 7


def metadata(path, band="bandID", width="FWHMOfBand", gain="GainOfBand", offset="OffsetOfBand"):
    bands = "".join(
        f'<{band} number="{number}"><wavelengthCenterOfBand>{wavelength}</wavelengthCenterOfBand>\n'
        f"<{width}>6.5</{width}><{gain}>{number}e-05</{gain}><{offset}>0.5</{offset}></{band}>"
        for number, wavelength in enumerate(WAVELENGTHS, 1)
    )
    path.write_text(
        "<level_X><specific><backgroundValue>-32768</backgroundValue>"
        f"<bandCharacterisation>{bands}</bandCharacterisation></specific></level_X>"
    )


@pytest.mark.parametrize("given", ["image", "metadata", "folder", "zip", "BSQ"])
def test_enmap(tmp_path, given):
    (folder := tmp_path / "product").mkdir()
    stem = f"{folder}/ENMAP01-____L2A-DT01_2024Z_001-"
    metadata(folder / f"{stem}METADATA.XML")
    image = write(
        f"{stem}SPECTRAL_IMAGE.{'BSQ' if given == 'BSQ' else 'TIF'}",
        COUNTS,
        "ENVI" if given == "BSQ" else "GTiff",
    )
    write(f"{stem}QL_PIXELMASK.TIF", COUNTS * 0)
    archive = shutil.make_archive(str(tmp_path / "a"), "zip", tmp_path, "product")
    paths = {"image": image, "metadata": f"{stem}METADATA.XML", "zip": archive}
    description = check(paths.get(given, folder), COUNTS).description
    np.testing.assert_allclose(description.scales, np.arange(1, 8) * 1e-5)
    assert (description.offsets[0], description.fwhm[0], description.nodata) == (0.5, 6.5, -32768)


def test_enmap_level_1b_has_an_image_for_each_detector(tmp_path):
    metadata(tmp_path / "E-METADATA.XML")
    for name, part in (("VNIR", slice(3)), ("SWIR", slice(3, 7))):
        description = open_source(
            write(tmp_path / f"E-SPECTRAL_IMAGE_{name}.TIF", COUNTS[..., part])
        ).description
        np.testing.assert_array_equal(description.wavelengths, WAVELENGTHS[part])
    with pytest.raises(DenoiseError, match=r"(?s)2 rasters.*SWIR.*VNIR"):
        open_source(str(tmp_path))


def test_enmaps_gains_are_not_applied_to_other_rasters(tmp_path):
    metadata(tmp_path / "E-METADATA.XML")
    assert open_source(write(tmp_path / "E-SPECTRAL_IMAGE_scaled.tif", CUBE)).gains[0] == 1
    subset = open_source(write(tmp_path / "E-SPECTRAL_IMAGE.TIF", COUNTS[..., :5]))
    assert subset.gains[0] == 1 and "does not describe each of the raster's 5 bands" in subset.warnings[0]


@pytest.mark.parametrize("beside", ["header", "metadata"])
def test_desis(tmp_path, beside):
    image, gains = tmp_path / "DESIS-HSI-L2A-SPECTRAL_IMAGE.tif", np.arange(1, 8) * 1e-5
    if beside == "header":
        fields = f"wavelength = {listed(WAVELENGTHS)}\ndata gain values = {listed(gains)}\n"
        write_envi(image, COUNTS, extra=f"file type = TIFF\ndata ignore value = -32768\n{fields}")
        image.unlink()
    else:
        metadata(
            tmp_path / "DESIS-HSI-L2A-METADATA.xml",
            "band",
            "wavelengthWidthOfBand",
            "gainOfBand",
            "offsetOfBand",
        )
    denoise(write(image, COUNTS), tmp_path / "out.tif")
    for description in (check(image, COUNTS).description, open_source(str(tmp_path / "out.tif")).description):
        np.testing.assert_allclose(description.scales, gains)
        assert description.nodata == -32768


def test_hyperion_takes_each_detectors_scale_from_its_mtl(tmp_path):
    for index, number in enumerate((9, 70, 71, 100)):
        write(tmp_path / f"EO1H01_B{number:03}_L1T.TIF", COUNTS[..., index])
    (mtl := tmp_path / "EO1H01_MTL_L1T.TXT").write_text(
        "GROUP = RADIANCE_SCALING\n SCALING_FACTOR_VNIR = 40\n SCALING_FACTOR_SWIR = 80\nEND_GROUP\nEND\n"
    )
    source = open_source(str(mtl))
    np.testing.assert_array_equal(whole(source).values, COUNTS[..., :4])
    assert (1 / source.gains).tolist() == [40, 40, 80, 80]


def test_crism_opens_by_its_label_with_its_fill(tmp_path):
    cube = CUBE.copy()
    cube[3, 2:4, 1] = 65535
    (tmp_path / "a.img").write_bytes(cube.transpose(0, 2, 1).tobytes())
    (tmp_path / "a.lbl").write_text(
        'PDS_VERSION_ID = PDS3\nINSTRUMENT_ID = CRISM\nMRO:WAVELENGTH_FILE_NAME = "CDR4_WA.IMG"\n'
        'OBJECT = FILE\n^IMAGE = "A.IMG"\nRECORD_BYTES = 28\nOBJECT = IMAGE\nLINES = 9\nLINE_SAMPLES = 7\n'
        "SAMPLE_TYPE = PC_REAL\nSAMPLE_BITS = 32\nBANDS = 7\nBAND_STORAGE_TYPE = LINE_INTERLEAVED\n"
        "END_OBJECT = IMAGE\nEND_OBJECT = FILE\nEND\n"
    )
    source = open_source(str(tmp_path / "a.img"))
    np.testing.assert_array_equal(whole(source).values, cube)
    np.testing.assert_array_equal(whole(source).missing, cube != CUBE)
    assert source.warnings == (
        "The wavelengths are in another product, CDR4_WA.IMG, so the result will lack them.",
    )

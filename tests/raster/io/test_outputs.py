"""What a result keeps of its input, in both formats."""

import json

import numpy as np
import pytest
from hsdenoise.core import DenoiseError, get_method
from hsdenoise.core import denoise as denoise_array
from hsdenoise.raster.io.description import Band, Description, Grid
from hsdenoise.raster.io.outputs.geotiff import GeoTiff
from hsdenoise.raster.io.reading import open_source
from hsdenoise.raster.version import version
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from osgeo import gdal, osr
from rasters import TRANSFORM, UTM, bands_of, denoise, gaps, listed, read, scene, write, write_envi
from support import gain, noisy, planted

CUBE = scene(bands=5, dtype="i2", scale=4000)
NAMES = ["blue, deep", "grün {2}", "=1+1", "", "SWIR"]
WAVELENGTHS = [450.123456, 550.0, 980.5, 975.25, 2200.0]
both_formats = pytest.mark.parametrize("name", ["out.tif", "out.img"])


def described(path):
    dataset = gdal.Open(write(path, CUBE, nodata=-9999), gdal.GA_Update)
    dataset.SetMetadata({"AREA_OR_POINT": "Area", "sensor": "Ünï", "TIFFTAG_MAXSAMPLEVALUE": "9"})
    dataset.SetMetadata({"reflectance_scale_factor": "10000", "data_type": "2"}, "ENVI")
    dataset.SetMetadata({"CLOUDCOVER": "3"}, "IMAGERY")
    for index, band in enumerate(bands_of(dataset)):
        band.SetDescription(NAMES[index])
        band.SetScale(1e-4 * (index + 1))
        band.SetOffset(0.1 * index)
        band.SetUnitType("W/m²")
        items = {"wavelength": WAVELENGTHS[index], "fwhm": 9.5, "bbl": int(index != 3), "detector": index}
        band.SetMetadata({name: str(value) for name, value in items.items()})
        band.ComputeStatistics(False)
    return str(path)


def numbers(text):
    return [float(entry) for entry in text.strip("{}").split(",")]


@both_formats
def test_bands_keep_their_description_in_all_three_conventions(tmp_path, name):
    denoise(described(tmp_path / "a.tif"), tmp_path / name, RANK=2, THREADS=1)
    result = gdal.Open(str(tmp_path / name))
    for index, band in enumerate(bands_of(result)):
        assert band.GetDescription() == NAMES[index] or not NAMES[index]
        assert (band.GetScale(), band.GetOffset()) == pytest.approx((1e-4 * (index + 1), 0.1 * index))
        assert (band.GetUnitType(), band.GetNoDataValue(), band.DataType) == ("W/m²", -9999, gdal.GDT_Float32)
        items = band.GetMetadata()
        assert items.pop("wavelength_units") == "Nanometers"
        wanted = {"wavelength": WAVELENGTHS[index], "fwhm": 9.5, "bbl": index != 3, "detector": index}
        assert {key: float(items[key]) for key in wanted} == wanted
        assert not any(key.startswith("STATISTICS") for key in items)
        imagery = {key: float(value) for key, value in band.GetMetadata("IMAGERY").items()}
        assert imagery == pytest.approx(
            {"CENTRAL_WAVELENGTH_UM": WAVELENGTHS[index] / 1000, "FWHM_UM": 0.0095}
        )
    envi = result.GetMetadata("ENVI")
    assert [numbers(envi[key]) for key in ("wavelength", "fwhm", "bbl")] == [
        WAVELENGTHS,
        [9.5] * 5,
        [1, 1, 1, 0, 1],
    ]
    assert envi["reflectance_scale_factor"] == "10000" and envi.get("data_type", "4") == "4"
    items = result.GetMetadata()
    assert items["sensor"] == "Ünï" and "TIFFTAG_MAXSAMPLEVALUE" not in items
    assert result.GetMetadata("IMAGERY") == {"CLOUDCOVER": "3"}
    assert (items["HSDENOISE_METHOD"], items["HSDENOISE_VERSION"]) == ("spectralpca", version())
    assert json.loads(items["HSDENOISE_SETTINGS"]).items() >= {"INPUT": "a.tif", "RANK": 2}.items()
    assert open_source(str(tmp_path / name)).description.names[:3] == NAMES[:3]


def test_an_envi_header_stands_without_its_sidecar(tmp_path):
    denoise(described(tmp_path / "a.tif"), tmp_path / "out.img")
    (tmp_path / "out.img.aux.xml").unlink()
    description = open_source(str(tmp_path / "out.img")).description
    assert description.names == ["blue; deep", "grün (2)", "=1+1", "Band 4", "SWIR"]
    assert description.wavelengths.tolist() == WAVELENGTHS
    assert (description.nodata, description.grid.transform, description.scales[4]) == (-9999, TRANSFORM, 5e-4)
    assert description.metadata[""]["HSDENOISE_METHOD"] == "spectralpca"
    assert str(tmp_path) not in (tmp_path / "out.hdr").read_text("utf-8")


def test_a_chain_of_results_keeps_its_history_and_its_names(tmp_path):
    extra = "band names = {a, b, c, d, e}\nwavelength units = um\nwavelength = {0.4, 0.5, 0.6, 0.7, 0.8}\n"
    denoise(write_envi(tmp_path / "a.img", CUBE, extra=extra), tmp_path / "b.img", "wiener")
    denoise(tmp_path / "b.img", tmp_path / "c.tif")
    denoise(tmp_path / "c.tif", tmp_path / "d.img")
    description = open_source(str(tmp_path / "d.img")).description
    assert description.names == list("abcde")
    assert (
        "wavelength = {0.4, 0.5, 0.6, 0.7, 0.8}\nwavelength units = Micrometers"
        in (tmp_path / "d.hdr").read_text()
    )
    assert [step.split()[0] for step in description.metadata[""]["HSDENOISE_HISTORY"].split("; ")] == [
        "wiener",
        "spectralpca",
    ]


GRIDS = {
    "north up": TRANSFORM,
    "south up": (500000.0, 30.0, 0.0, 5800000.0, 0.0, 30.0),
    "oblong": (500000.0, 30.0, 0.0, 5800000.0, 0.0, -12.5),
    "rotated": (500000.0, 24.0, 18.0, 5800000.0, 18.0, -24.0),
    "sheared": (500000.0, 30.0, 7.0, 5800000.0, 2.0, -25.0),
}


@both_formats
@pytest.mark.parametrize("grid", GRIDS)
def test_all_six_terms_and_the_crs_are_kept(tmp_path, name, grid):
    path = write(tmp_path / "a.tif", CUBE, transform=GRIDS[grid])
    if (grid, name) == ("sheared", "out.img"):
        with pytest.raises(DenoiseError, match=r"cannot hold.*GeoTIFF"):
            denoise(path, tmp_path / name)
        return
    denoise(path, tmp_path / name)
    result = gdal.Open(str(tmp_path / name))
    assert result.GetGeoTransform() == pytest.approx(GRIDS[grid], abs=1e-9)
    assert result.GetSpatialRef().IsSame(osr.SpatialReference(UTM))


@both_formats
def test_a_rotated_envi_grid_of_oblong_pixels_is_kept(tmp_path, name):
    extra = (
        "map info = {UTM, 1.5, 1.5, 500000, 5800000, 3, 4.5, 33, North, WGS-84, units=Meters, rotation=-71}\n"
    )
    write_envi(tmp_path / "a.img", CUBE, extra=extra)
    denoise(tmp_path / "a.img", tmp_path / name)
    before, after = (gdal.Open(str(tmp_path / path)).GetGeoTransform() for path in ("a.img", name))
    assert after == pytest.approx(before, abs=1e-8)


@both_formats
def test_no_georeferencing_is_invented(tmp_path, name):
    denoise(write_envi(tmp_path / "a.dat", CUBE), tmp_path / name)
    result = gdal.Open(str(tmp_path / name))
    assert result.GetGeoTransform(can_return_null=True) is None
    assert not result.GetProjection() and not result.GetGCPs()


@both_formats
@pytest.mark.parametrize("transform", [None, TRANSFORM], ids=["alone", "with a geotransform"])
def test_gcps_rpcs_and_geolocation_are_kept(tmp_path, monkeypatch, name, transform):
    points = [
        (500000.5, 5800000.25, 10.0, 0.0, 0.0),
        (500600.0, 5800020.0, 12.0, 20.0, 0.5),
        (500010.0, 5799300.0, 0.0, 1.0, 24.0),
    ]
    rpc = {
        f"{axis}_{term}": "2"
        for axis in ("LINE", "SAMP", "LAT", "LONG", "HEIGHT")
        for term in ("OFF", "SCALE")
    }
    rpc |= {
        f"{axis}_{part}_COEFF": " ".join(["0.5"] * 20) for axis in ("LINE", "SAMP") for part in ("NUM", "DEN")
    }
    lookup = write(tmp_path / "lookup.tif", CUBE[..., :2])
    dataset = gdal.Translate(
        str(tmp_path / "a.vrt"), write(tmp_path / "a.tif", CUBE, transform=transform), format="VRT"
    )
    dataset.SetGCPs([gdal.GCP(*point) for point in points], UTM)
    dataset.SetMetadata(rpc, "RPC")
    dataset.SetMetadata(
        {"X_DATASET": "lookup.tif", "X_BAND": "1", "Y_DATASET": lookup, "Y_BAND": "2"}, "GEOLOCATION"
    )
    del dataset
    monkeypatch.chdir(tmp_path)
    log = denoise("a.vrt", f"results/{name}")
    if transform and name == "out.tif":
        assert "An ENVI output keeps both" in log
        points = []
    grid = open_source(f"results/{name}").description.grid
    assert (list(grid.gcps), grid.transform) == (points, transform)
    result = gdal.Open(f"results/{name}")
    assert [(p.GCPX, p.GCPY, p.GCPZ, p.GCPPixel, p.GCPLine) for p in result.GetGCPs()] == points
    assert not points or result.GetGCPSpatialRef().GetAuthorityCode(None) == "32633"
    assert result.GetGeoTransform(can_return_null=True) == transform
    assert bool(result.GetProjection()) == bool(transform)
    assert {key: value.strip() for key, value in result.GetMetadata("RPC").items()}.items() >= rpc.items()
    assert result.GetMetadata("GEOLOCATION") == {
        "X_DATASET": lookup,
        "X_BAND": "1",
        "Y_DATASET": lookup,
        "Y_BAND": "2",
    }


def test_the_layers_crs_replaces_the_files(tmp_path):
    layers = {"INPUT": {"crs": osr.GetUserInputAsWKT("EPSG:25833")}}
    denoise(write(tmp_path / "a.tif", CUBE), tmp_path / "b.tif", layers=layers)
    assert '"25833"' in gdal.Open(str(tmp_path / "b.tif")).GetProjection()


def test_a_residual_has_the_scale_but_no_offset(tmp_path):
    denoise(described(tmp_path / "a.tif"), tmp_path / "b.tif", RESIDUAL=tmp_path / "r.img")
    description = open_source(str(tmp_path / "r.img")).description
    assert (description.scales[4], description.offsets[4]) == (5e-4, 0)
    assert description.wavelengths.tolist() == WAVELENGTHS


WIDE = scene(200, 210, 50, "i2", 4000)  # four tiles


@pytest.fixture(scope="module")
def wide(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("wide") / "a.tif", WIDE)
    return path, denoise_array(WIDE, "spectralpca", threads=1)


@pytest.mark.parametrize(
    ("name", "options", "driver", "block", "structure"),
    [
        ("b.tif", None, "GTiff", [128, 128], {"INTERLEAVE": "BAND", "COMPRESSION": "ZSTD"}),
        ("b.TIFF", "compress=deflate|PREDICTOR=3", "GTiff", [128, 128], {"COMPRESSION": "DEFLATE"}),
        ("b.tif", "TILED=NO INTERLEAVE=PIXEL COMPRESS=LZW", "GTiff", [210, 1], {"INTERLEAVE": "PIXEL"}),
        ("b.tif", "-co BLOCKXSIZE=160 -co BLOCKYSIZE=48 BIGTIFF=YES", "GTiff", [160, 48], {}),
        ("b.img", None, "ENVI", [210, 1], {"INTERLEAVE": "BAND"}),
        ("b", "INTERLEAVE=BIP|SUFFIX=ADD", "ENVI", [210, 1], {"INTERLEAVE": "PIXEL"}),
        ("b.bil", None, "ENVI", [210, 1], {"INTERLEAVE": "LINE"}),
    ],
)
def test_every_layout_holds_what_the_core_gives(tmp_path, wide, name, options, driver, block, structure):
    denoise(wide[0], tmp_path / name, CREATION_OPTIONS=options, THREADS=4)
    result = gdal.Open(str(tmp_path / name))
    assert (result.GetDriver().ShortName, result.GetRasterBand(1).GetBlockSize()) == (driver, block)
    assert result.GetMetadata("IMAGE_STRUCTURE").items() >= structure.items()
    np.testing.assert_array_equal(read(tmp_path / name), wide[1])
    assert (tmp_path / name).stat().st_size < 1.4 * wide[1].nbytes  # no block was written twice


@pytest.mark.parametrize(
    "options", ["COMPRESS=ZIP", "COMPRES=LZW", "deflate", "ZLEVEL=high", "BLOCKXSIZE=17"]
)
def test_wrong_creation_options_are_refused(tmp_path, options):
    with pytest.raises(DenoiseError, match=r"CREATION_OPTIONS"):
        denoise(write(tmp_path / "a.tif", CUBE), tmp_path / "b.tif", CREATION_OPTIONS=options)
    assert [path.name for path in tmp_path.iterdir()] == ["a.tif"]


@settings(
    max_examples=60, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
@given(
    shape=st.tuples(st.integers(1, 20), st.integers(33, 50), st.integers(4, 13)),
    dtype=st.sampled_from(["u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8"]),
    power=st.sampled_from([-30, -7, 0, 4, 30]),
    interleave=st.sampled_from(["bsq", "bil", "bip"]),
    name=st.sampled_from(["out.tif", "out.bil"]),
    data_type=st.sampled_from(["float", "input"]),
    seed=st.integers(0, 99),
)
def test_files_give_what_arrays_give(
    tmp_path_factory, shape, dtype, power, interleave, name, data_type, seed
):
    """Any shape, type, scale and mask; integers span their whole range."""
    if dtype in ("i8", "u8") and not hasattr(gdal, "GDT_Int64"):
        dtype = "i4"
    if dtype in ("i8", "u8") and data_type == "input":
        name = "out.tif"
    folder, rng, real = tmp_path_factory.mktemp("any"), np.random.default_rng(seed), dtype[0] == "f"
    low, high = (-(10.0**power), 10.0**power) if real else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    unit = scene(*shape, "f8", seed=seed)
    cube = (float(low) + (0.005 + 0.9949 * (unit - unit.min()) / np.ptp(unit)) * (float(high) - low)).astype(
        dtype
    )
    nodata = -9999 if real else low
    hole, keep = rng.random(shape[:2]) < 0.1, rng.random(shape[:2]) > 0.1
    cube[hole] = nodata
    header = write_envi(folder / "a.img", cube, interleave, seed % 2, extra=f"data ignore value = {nodata}\n")
    denoise(header, folder / name, MASK=write(folder / "m.tif", keep.astype("u1")), DATA_TYPE=data_type)
    result, expected = (
        read(folder / name),
        denoise_array(cube, "spectralpca", mask=keep, nodata=nodata, threads=1),
    )
    assert result.dtype == (dtype if data_type == "input" or dtype == "f8" else "f4")
    np.testing.assert_array_equal(gaps(folder / name), np.broadcast_to(hole[..., None], shape))
    tolerance = 1e-6 * float(high) + (result.dtype.kind != "f")
    np.testing.assert_allclose(
        result,
        expected if result.dtype.kind == "f" else np.clip(expected, float(low), float(high)),
        rtol=0,
        atol=tolerance,
    )
    np.testing.assert_array_equal(result[~keep], cube[~keep].astype(result.dtype))


@both_formats
def test_signed_bytes(tmp_path, name):
    cube = scene(dtype="i2", scale=200) - 90
    if hasattr(gdal, "GDT_Int8"):
        path = write(tmp_path / "a.tif", cube.astype("i1"))
    else:
        path = write(tmp_path / "a.tif", cube.astype("u1"), options=["PIXELTYPE=SIGNEDBYTE"])
    denoise(path, tmp_path / name, DATA_TYPE="input")
    result = read(tmp_path / name)
    assert result.dtype == ("i1" if name == "out.tif" else "i2")  # ENVI has none
    np.testing.assert_allclose(result, denoise_array(cube, "spectralpca", threads=1), atol=0.501)


def test_a_thousand_bands_are_denoised_and_keep_their_wavelengths(tmp_path):
    wavelengths = (400 + 2.123456789 * np.arange(1000)).round(9).tolist()
    clean = planted(20, 20, 1000)
    cube = noisy(clean).astype("f4")
    header = write_envi(tmp_path / "a.img", cube, extra=f"wavelength = {listed(wavelengths)}")
    denoise(header, tmp_path / "b.tif", "auto", RESIDUAL=tmp_path / "r.img")
    assert gain(clean, cube, read(tmp_path / "b.tif")) > 10
    for name in ("b.tif", "r.img"):
        assert numbers(gdal.Open(str(tmp_path / name)).GetMetadataItem("wavelength", "ENVI")) == wavelengths


def test_64_bit_integers_are_not_written_where_gdal_could_not_read_them(tmp_path):
    with pytest.raises(DenoiseError, match="64-bit integers"):
        denoise(write_envi(tmp_path / "a.img", CUBE.astype("i8")), tmp_path / "b.img", DATA_TYPE="input")


@both_formats
def test_flags_and_filled_holes(tmp_path, name):
    cube = scene(48, 40, 20, "i2", 4000)
    cube[10, 12, 5], cube[30, 7, 9] = 30000, -9999
    path = write(tmp_path / "a.tif", cube, nodata=-9999)
    denoise(
        path,
        tmp_path / "b.tif",
        "repair",
        FLAGS=tmp_path / name,
        RESIDUAL=tmp_path / "r.tif",
        FILL_HOLES=True,
    )
    flags, result = read(tmp_path / name), read(tmp_path / "b.tif")
    assert (flags.dtype, flags[10, 12, 5], flags[30, 7, 9]) == ("u1", 4, 8)
    np.testing.assert_array_equal(result != cube, flags != 0)
    assert not gaps(tmp_path / "b.tif").any() and not gaps(tmp_path / name).any()
    np.testing.assert_array_equal(gaps(tmp_path / "r.tif"), cube == -9999)


def test_a_methods_own_raster_is_opened_and_protected(tmp_path):
    (name,) = (option.name for option in get_method("mnf").settings.options() if option.kind == "raster")
    cube, dark = scene(), np.random.default_rng(0).normal(3, 0.02, (30, 20, 12)).astype("f4")
    path, extra = write(tmp_path / "a.tif", cube), {name: write(tmp_path / "dark.tif", dark)}
    denoise(path, tmp_path / "b.tif", "mnf", **extra)
    np.testing.assert_array_equal(
        read(tmp_path / "b.tif"), denoise_array(cube, "mnf", **{name.lower(): dark})
    )
    with pytest.raises(DenoiseError, match="part of the input"):
        denoise(path, tmp_path / "dark.tif", "mnf", **extra)


@pytest.mark.parametrize(("side", "signature"), [(1000, b"II*"), (40_000, b"II+")])
def test_bigtiff_only_where_it_is_needed(tmp_path, side, signature):
    description = Description(Grid(side, side), (Band(),), np.dtype("f4"))
    GeoTiff(tmp_path / "a.tif", description, {"SPARSE_OK": "YES"}, 1).close()
    assert (tmp_path / "a.tif").read_bytes()[:3] == signature


@both_formats
def test_items_in_the_named_domains_of_a_band_are_kept(tmp_path, name):
    dataset = gdal.Open(write(tmp_path / "in.tif", CUBE), gdal.GA_Update)
    dataset.GetRasterBand(2).SetMetadata({"detector": "VNIR"}, "SENSOR")
    dataset.GetRasterBand(2).SetMetadata({"SOLAR_IRRADIANCE": "1850"}, "IMAGERY")
    del dataset
    denoise(tmp_path / "in.tif", tmp_path / name)
    dataset = gdal.Open(str(tmp_path / name))
    assert dataset.GetRasterBand(2).GetMetadata("SENSOR") == {"detector": "VNIR"}
    assert dataset.GetRasterBand(2).GetMetadata("IMAGERY") == {"SOLAR_IRRADIANCE": "1850"}


def test_the_sources_of_a_vrt_do_not_leak_into_the_result(tmp_path):
    gdal.Translate(str(tmp_path / "in.vrt"), write(tmp_path / "private.tif", CUBE)).FlushCache()
    denoise(tmp_path / "in.vrt", tmp_path / "out.tif")
    assert b"private" not in (tmp_path / "out.tif").read_bytes()


@pytest.mark.parametrize(("option", "warned"), [("NBITS=16", True), ("COMPRESS=LZW", False)])
def test_an_option_that_alters_values_gets_a_warning(tmp_path, option, warned):
    log = denoise(write(tmp_path / "in.tif", CUBE), tmp_path / "out.tif", CREATION_OPTIONS=option)
    assert (f"{option}, with which GDAL may round or clip" in log) == warned


def test_a_map_of_classes_gets_a_warning(tmp_path):
    table = gdal.ColorTable()
    table.CreateColorRamp(0, (0, 0, 0), 255, (255, 0, 0))
    classes = scene(bands=1, dtype="u1", scale=200)
    path = write(tmp_path / "in.tif", classes, edit=lambda map_: map_.GetRasterBand(1).SetColorTable(table))
    assert "has a colour table" in denoise(path, tmp_path / "out.tif", "wiener")

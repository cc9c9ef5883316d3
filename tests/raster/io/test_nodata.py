"""Nodata stays nodata, never spreads, and no valid value turns into it."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.scene.run import Run
from hsdenoise.core.tiles import Window
from hsdenoise.raster.io.outputs.encoding import Encoder
from hsdenoise.raster.io.reading import open_source
from hypothesis import given, settings
from hypothesis import strategies as st
from osgeo import gdal, osr
from rasters import TRANSFORM, bands_of, denoise, gaps, listed, read, scene, whole, write, write_envi
from support import planted

CUBE = scene(dtype="i2", scale=4000)
HOLE = np.zeros(CUBE.shape, bool)
HOLE[4:9, 3:10] = HOLE[20, 17] = True
TYPES = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"]


def holed(value, dtype="i2"):
    return np.where(HOLE, value, CUBE).astype(dtype)


def per_band(folder):
    values = -np.arange(100, 112)
    dataset = gdal.Translate(str(folder / "a.vrt"), write(folder / "a.tif", holed(values)), format="VRT")
    for band, value in zip(bands_of(dataset), values):
        band.SetNoDataValue(float(value))
    return str(folder / "a.vrt"), {}


def mask_band(driver, name):
    def make(folder):
        dataset = gdal.Open(write(folder / name, holed(30000), driver), gdal.GA_Update)
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(np.where(HOLE[..., 0], 0, 255))
        return str(folder / name), {}

    return make


def on_layer(spans, **options):
    layers = {"INPUT": {"nodata": [spans] * 12}}
    return lambda folder: (write(folder / "a.tif", holed(-500), **options), {"layers": layers})


def scaled(dataset):
    for band in bands_of(dataset):
        band.SetScale(1e-4)
        band.SetOffset(0.1)


def coarsely_spelled(folder):
    cube = holed(np.finfo("f4").min, "f4")
    return write_envi(folder / "a.img", cube, extra="data ignore value = -3.40282e+38\n"), {}


WAYS = {
    "value": lambda folder: (write(folder / "a.tif", holed(-9999), nodata=-9999), {}),
    "zero": lambda folder: (write(folder / "a.tif", holed(0, "u2"), nodata=0), {}),
    "largest": lambda folder: (write(folder / "a.tif", holed(2**32 - 1, "u4"), nodata=2**32 - 1), {}),
    "not a float32": lambda folder: (write(folder / "a.tif", holed(-0.01, "f4"), nodata=-0.01), {}),
    "lowest float32": coarsely_spelled,
    "lowest float64": lambda folder: (write(folder / "a.tif", holed(-1.7e308, "f8"), nodata=-1.7e308), {}),
    "per band": per_band,
    "nan": lambda folder: (write(folder / "a.tif", holed(np.nan, "f4")), {}),
    "nan beside a value": lambda folder: (write(folder / "a.tif", holed(np.nan, "f4"), nodata=-9999), {}),
    "infinity": lambda folder: (write(folder / "a.tif", holed([np.inf, -np.inf] * 6, "f4")), {}),
    "mask band": mask_band("GTiff", "a.tif"),
    "mask beside envi": mask_band("ENVI", "a.img"),
    "parameter": lambda folder: (write(folder / "a.tif", holed(-1)), {"NODATA": -1}),
    "parameter over a wrong value": lambda folder: (
        write(folder / "a.tif", holed(-1), nodata=int(CUBE[0, 0, 0])),
        {"NODATA": -1},
    ),
    "layer value": on_layer([[-500, -500]]),
    "layer range": on_layer([[None, -400]]),
    "layer value after scaling": on_layer([[0.05, 0.05]], edit=scaled),
    "layer range after scaling": on_layer([[0.04, 0.05]], edit=scaled),
    "layer value that can only be stored": on_layer([[-500, -500]], edit=scaled),
    "layer value beside the file's": on_layer([[-500, -500]], nodata=-9999),
    "layer ignores the file's": lambda folder: (
        write(folder / "a.tif", holed(-500), nodata=int(CUBE[0, 0, 0])),
        {"layers": {"INPUT": {"nodata": [[[-600, -400]]] * 12, "use_file_nodata": [False] * 12}}},
    ),
}


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    folder = tmp_path_factory.mktemp("expected")
    denoise(write(folder / "a.tif", holed(np.nan, "f4")), folder / "b.tif")
    return read(folder / "b.tif")


@pytest.mark.parametrize(("name", "data_type"), [("b.tif", "float"), ("b.tif", "input"), ("b.dat", "input")])
@pytest.mark.parametrize("way", WAYS)
def test_every_way_of_marking_gaps_gives_one_result(tmp_path, expected, way, name, data_type):
    path, parameters = WAYS[way](tmp_path)
    denoise(path, tmp_path / name, RESIDUAL=tmp_path / "r.tif", DATA_TYPE=data_type, **parameters)
    result = read(tmp_path / name)
    np.testing.assert_array_equal(gaps(tmp_path / name), HOLE)
    np.testing.assert_array_equal(gaps(tmp_path / "r.tif"), HOLE)
    np.testing.assert_allclose(result[~HOLE], expected[~HOLE], atol=0.51 if data_type == "input" else 0.01)
    np.testing.assert_allclose(
        read(tmp_path / "r.tif")[~HOLE], CUBE[~HOLE] - result[~HOLE].astype("f8"), atol=1e-3
    )


@pytest.mark.parametrize("data_type", ["float", "input"])
def test_an_alpha_band_marks_gaps_and_passes_through(tmp_path, expected, data_type):
    cube = np.dstack([holed(30000), np.where(HOLE[..., 0], 0, 255)]).astype("u2")
    dataset = gdal.Open(write(tmp_path / "a.tif", cube), gdal.GA_Update)
    dataset.GetRasterBand(13).SetColorInterpretation(gdal.GCI_AlphaBand)
    del dataset
    assert "band 13 an alpha band" in denoise(tmp_path / "a.tif", tmp_path / "b.tif", DATA_TYPE=data_type)
    np.testing.assert_array_equal(gaps(tmp_path / "b.tif")[..., :12], HOLE)
    np.testing.assert_array_equal(read(tmp_path / "b.tif")[..., 12], cube[..., 12])
    np.testing.assert_allclose(read(tmp_path / "b.tif")[..., :12][~HOLE], expected[~HOLE], atol=0.51)
    assert (
        bands_of(result := gdal.Open(str(tmp_path / "b.tif")))[12].GetColorInterpretation()
        == gdal.GCI_AlphaBand
    )
    assert result.RasterCount == 13


def test_a_raster_without_gaps_gets_no_nodata_value(tmp_path):
    denoise(write(tmp_path / "a.tif", scene()), tmp_path / "b.tif")
    result = gdal.Open(str(tmp_path / "b.tif"))
    assert result.GetRasterBand(1).GetNoDataValue() is None


def test_values_that_round_to_nodata_step_aside(tmp_path):
    cube = scene(dtype="i2", scale=60) - 25
    cube[cube == 0] = 1
    denoise(
        write(tmp_path / "a.tif", cube, nodata=0),
        tmp_path / "b.tif",
        DATA_TYPE="input",
        RESIDUAL=tmp_path / "r.tif",
    )
    denoise(tmp_path / "a.tif", tmp_path / "c.tif")
    assert (np.abs(read(tmp_path / "c.tif")) < 0.5).any() and (read(tmp_path / "r.tif") == 0).any()
    assert not gaps(tmp_path / "b.tif").any() and not gaps(tmp_path / "r.tif").any()
    assert np.abs(read(tmp_path / "b.tif") - read(tmp_path / "c.tif")).max() <= 1


@pytest.mark.parametrize("nodata", [-9999.0, 0.0, 0.25, float(np.finfo("f4").max)])
def test_gdal_takes_no_real_number_beside_nodata_for_it(tmp_path, nodata):
    near = nodata * (1 + np.linspace(-3e-6, 0 if nodata > 1e38 else 3e-6, 41)).reshape(1, -1, 1)
    stored = Encoder(np.dtype("f4"), nodata, True).cast(near)
    assert not (stored == nodata).any()
    if nodata < 1e38:  # there GDAL's own comparison overflows
        assert not gaps(write(tmp_path / "a.tif", stored, nodata=nodata)).any()
    np.testing.assert_allclose(stored, near, rtol=4e-6, atol=1e-37)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(TYPES),
    st.sampled_from(["f4", "f8"]),
    st.integers(0, 2),
    st.integers(-8, 30),
    st.integers(0, 99),
)
def test_casting_keeps_gaps_and_values_apart(target, source, end, power, seed):
    rng, dtype = np.random.default_rng(seed), np.dtype(target)
    limits = np.finfo(dtype) if dtype.kind == "f" else np.iinfo(dtype)
    nodata = np.array([limits.min, 0, limits.max], dtype)[end].item()
    values = (rng.standard_normal((4, 5, 3)) * 10.0**power).astype(source)
    missing = rng.random(values.shape) < 0.2
    values[missing] = np.nan
    stored = Encoder(dtype, nodata, False)(Window(0, 0, 4, 5), values, missing).data
    assert stored.dtype == dtype
    np.testing.assert_array_equal(stored == dtype.type(nodata), missing)
    wanted = np.clip(values[~missing].astype("f8"), float(limits.min), float(limits.max))
    np.testing.assert_allclose(stored[~missing], wanted, rtol=1e-6, atol=0 if dtype.kind == "f" else 1)


def test_a_nodata_value_that_the_type_cannot_hold_is_refused(tmp_path):
    with pytest.raises(DenoiseError, match="NODATA is -9999, which cannot occur in uint16"):
        denoise(write(tmp_path / "a.tif", CUBE.astype("u2")), tmp_path / "b.tif", NODATA=-9999)


@pytest.mark.parametrize("fill", [0, -9999, np.arange(12) * 7 - 50], ids=["zero", "-9999", "spectrum"])
@pytest.mark.parametrize("shape", ["corner", "frame", "all but an island"])
def test_undeclared_fill_is_copied_and_left_out_of_the_statistics(tmp_path, fill, shape):
    cube = scene(40, 36, dtype="i2", scale=4000)
    rows, columns = np.indices(cube.shape[:2])
    border = {
        "corner": rows + columns < 6,
        "frame": (rows % 39 == 0) | (columns % 35 == 0),
        "all but an island": np.hypot(rows - 20, columns - 18) > 9,
    }[shape]
    cube[border] = fill
    log = denoise(write(tmp_path / "a.tif", cube), tmp_path / "b.tif")
    denoise(
        write(tmp_path / "c.tif", np.where(border[..., None], np.nan, cube).astype("f4")), tmp_path / "d.tif"
    )
    assert "taken for fill" in log
    np.testing.assert_array_equal(read(tmp_path / "b.tif")[border], cube[border])
    np.testing.assert_allclose(
        read(tmp_path / "b.tif")[~border], read(tmp_path / "d.tif")[~border], atol=0.01
    )


def dead_lines():
    cube = scene(40, 36)
    cube[:, 10:14] = cube[20] = 0
    return cube


NOT_FILL = {
    "noise": lambda: scene(40, 36),
    "dead lines": dead_lines,
    "enlarged": lambda: scene(10, 9).repeat(10, 0).repeat(10, 1),
    "noise-free classes": lambda: (
        np.eye(5, 12, dtype="f4")[planted(64, 64, 5).argmax(2)] + np.arange(12, dtype="f4")
    ),
    "one coarse band": lambda: scene(64, 64, 1, "u1", 30),
}


@pytest.mark.parametrize("kind", NOT_FILL)
def test_what_only_resembles_fill_is_data(tmp_path, kind):
    assert whole(open_source(write(tmp_path / "a.tif", NOT_FILL[kind]()))).excluded is None


def test_scenes_without_data_are_refused(tmp_path):
    with pytest.raises(DenoiseError, match="nothing but fill"):
        denoise(write(tmp_path / "a.tif", CUBE * 0 - 50), tmp_path / "b.tif")
    with pytest.raises(DenoiseError, match="no valid pixel"):
        denoise(write(tmp_path / "a.tif", CUBE * 0, nodata=0), tmp_path / "b.tif")


def test_bad_bands_pass_through_unless_asked_for(tmp_path):
    header = write_envi(tmp_path / "a.img", CUBE, extra=f"bbl = {listed([0, 0] + [1] * 10)}\n")
    assert "Flagged bad, and left as they are: bands 1-2" in denoise(header, tmp_path / "b.tif")
    denoise(header, tmp_path / "c.tif", BANDS=[2, 3, 4, 5, 6, 8])
    for name, changed in (("b.tif", range(2, 12)), ("c.tif", [1, 2, 3, 4, 5, 7])):
        assert np.flatnonzero((read(tmp_path / name) != CUBE).any((0, 1))).tolist() == list(changed)


def test_a_raster_of_only_bad_bands_points_to_bands(tmp_path):
    with pytest.raises(DenoiseError, match=r"Every band is flagged bad.*BANDS"):
        denoise(write_envi(tmp_path / "a.img", CUBE, extra=f"bbl = {listed([0] * 12)}\n"), tmp_path / "b.tif")


@pytest.mark.parametrize("bands", [[0], [1, 13]])
def test_bands_out_of_range_get_the_right_spelling(tmp_path, bands):
    with pytest.raises(DenoiseError, match=r'bands 1 to 12.*BANDS="1;3"'):
        denoise(write(tmp_path / "a.tif", CUBE), tmp_path / "b.tif", BANDS=bands)


KEEP = (~HOLE[..., 0]).astype("u1")


@pytest.mark.parametrize(
    "make",
    [
        lambda folder: write(folder / "m.tif", KEEP),
        lambda folder: write(folder / "m.tif", KEEP, transform=None),
        lambda folder: write(folder / "m.img", KEEP * 200, "ENVI"),
        lambda folder: write(folder / "m.tif", np.where(KEEP, 0.5, np.nan)),
        lambda folder: write(folder / "m.tif", np.where(KEEP, 1, 255).astype("u1"), nodata=255),
    ],
)
def test_masked_pixels_are_copied_and_are_left_out_of_the_statistics(tmp_path, expected, make):
    denoise(write(tmp_path / "a.tif", holed(30000)), tmp_path / "b.tif", MASK=make(tmp_path))
    np.testing.assert_allclose(read(tmp_path / "b.tif"), np.where(HOLE, 30000, expected), atol=0.01)
    assert not gaps(tmp_path / "b.tif").any()


@pytest.mark.parametrize(
    ("mask", "options", "reason"),
    [
        (KEEP[1:], {}, "another grid.*20 x 23 pixels, not 20 x 24"),
        (KEEP, {"transform": (TRANSFORM[0] + 15, *TRANSFORM[1:])}, "another grid.*origin"),
        (KEEP, {"transform": (TRANSFORM[0], 30.5, *TRANSFORM[2:])}, "another grid.*pixel size"),
        (KEEP, {"crs": osr.GetUserInputAsWKT("EPSG:32632")}, "another grid.*CRS"),
        (np.dstack([KEEP, KEEP]), {}, "MASK has 2 bands"),
    ],
)
def test_unfit_masks_are_refused(tmp_path, mask, options, reason):
    with pytest.raises(DenoiseError, match=reason):
        denoise(
            write(tmp_path / "a.tif", CUBE),
            tmp_path / "b.tif",
            MASK=write(tmp_path / "m.tif", mask, **options),
        )


@pytest.mark.parametrize("fill", [0, -9999])
@pytest.mark.parametrize("side", [3, 10])
def test_an_inner_area_of_fill_stays_and_is_left_out_of_the_statistics(tmp_path, fill, side):
    cube = scene(40, 36)
    cube[12 : 12 + side, 9 : 9 + side] = np.nan
    denoise(write(tmp_path / "a.tif", cube), tmp_path / "b.tif")
    log = denoise(write(tmp_path / "c.tif", np.nan_to_num(cube, nan=fill)), tmp_path / "d.tif")
    assert f"An area inside the scene holds {fill} in every band" in log
    np.testing.assert_array_equal(read(tmp_path / "d.tif"), np.nan_to_num(read(tmp_path / "b.tif"), nan=fill))


@pytest.mark.parametrize("kind", [*NOT_FILL, "low counts"])
def test_dead_lines_and_low_counts_are_no_area_of_fill(tmp_path, kind):
    counts = np.random.default_rng(0).poisson(0.3, (64, 64, 4)).astype("u2")
    counts[[0, -1]] = counts[:, [0, -1]] = 9  # so that the border is not at issue
    log = []
    with open_source(write(tmp_path / "a.tif", NOT_FILL.get(kind, lambda: counts)())) as source:
        source.load(Run(1, log.append), 64)
    assert "area inside" not in " ".join(log)

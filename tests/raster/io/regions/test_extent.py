"""EXTENT writes the pixels of a whole run, where they lay."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.tiles import Window
from hsdenoise.raster.io.description import Grid
from hsdenoise.raster.io.reading import open_source
from hsdenoise.raster.io.regions.extent import find_window
from hsdenoise.raster.job import Job
from hsdenoise.raster.runners.execution import execute
from osgeo import gdal
from processes import listening
from rasters import TRANSFORM, UTM, denoise, gaps, read, scene, transformed, write, write_envi, write_polygons

ROTATED = (500000.0, 24.0, 18.0, 5800000.0, 18.0, -24.0)


def extent_of(row, column, rows, columns):
    left, top = 500000 + 30 * column, 5800000 - 30 * row
    return f"{left},{left + 30 * columns},{top - 30 * rows},{top}"


@pytest.fixture
def small_tiles(monkeypatch):
    monkeypatch.setattr("hsdenoise.core.tiles._SIDES", ((48, 32),))


@pytest.mark.parametrize(
    ("method", "extra"), [("auto", "FLAGS"), ("wiener", "RESIDUAL"), ("mnf", "OUTPUT_COMPONENTS")]
)
def test_the_pixels_are_those_of_the_whole_run(tmp_path, small_tiles, method, extra):
    cube = scene(100, 96, 12)
    cube[40:50, 60:70], cube[:, 37, 3] = np.nan, 0
    path = write(tmp_path / "a.tif", cube)
    denoise(path, tmp_path / "whole.tif", method, **{extra: tmp_path / "whole extra.tif"})
    # The first begins just inside a tile, where those before it still fade out; the last has no value at all.
    for window in (Window(33, 34, 40, 41), Window(5, 7, 90, 85), Window(96, 0, 4, 5), Window(42, 62, 1, 3)):
        outputs = {extra: tmp_path / "part extra.img", "OUTPUT_HTML": tmp_path / "part.html"}
        outputs = outputs if window.row != 96 else {extra: outputs[extra]}
        denoise(path, tmp_path / "part.tif", method, EXTENT=extent_of(*window), THREADS=2, **outputs)
        for whole, part in (("whole.tif", "part.tif"), ("whole extra.tif", "part extra.img")):
            np.testing.assert_array_equal(read(tmp_path / part), read(tmp_path / whole)[window.slices])
            corner = gdal.ApplyGeoTransform(TRANSFORM, window.column, window.row)
            assert list(gdal.Open(str(tmp_path / part)).GetGeoTransform()[::3]) == corner
        np.testing.assert_array_equal(gaps(tmp_path / "part.tif"), np.isnan(cube[window.slices]))


def test_the_log_counts_only_what_was_mended_in_the_extent(tmp_path):
    cube = scene(60, 50, 12)
    cube[:, 37, 3] = 0
    log = denoise(
        write(tmp_path / "a.tif", cube), tmp_path / "b.tif", "repair", EXTENT=extent_of(5, 30, 20, 15)
    )
    assert "rows 6 to 25 and columns 31 to 45" in log
    assert "dead or stuck lines: 20." in log


@pytest.mark.parametrize("terms", [TRANSFORM, ROTATED], ids=["upright", "rotated"])
@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326", "EPSG:3035", "ESRI:54009"])
def test_the_window_is_the_least_that_holds_the_extent(terms, crs):
    down, across = np.mgrid[0.05:80:0.1, 0.05:60:0.5][:, ::5]
    left, a, b, top, c, d = terms
    x, y = transformed(left + a * across + b * down, top + c * across + d * down, UTM, crs)
    for seed in range(3):
        low, high = np.random.default_rng(seed).uniform(-0.3, 0.45, (2, 2)) + np.c_[[0, 0.85]]
        (west, south), (east, north) = (
            np.array([x.min(), y.min()]) + end * (np.ptp(x), np.ptp(y)) for end in (low, high)
        )
        inside = (x > west) & (x < east) & (y > south) & (y < north)
        window = find_window(f"{west},{east},{south},{north} [{crs}]", Grid(80, 60, terms, UTM), None)
        assert window.holds(down[inside], across[inside]).all()
        assert window.intersection(Window(0, 0, 80, 60)) == window
        assert window.rows <= np.ptp(down[inside]) + 4 and window.columns <= np.ptp(across[inside]) + 4


def test_the_whole_world_is_the_whole_scene():
    assert find_window("-180,180,-90,90 [EPSG:4326]", Grid(80, 60, ROTATED, UTM), None) == (0, 0, 80, 60)


def test_a_part_keeps_its_bands_and_a_rotated_grid(tmp_path):
    extra = "wavelength = {500, 600, 700, 800}\nfwhm = {9, 9, 9, 8}\nbbl = {1, 1, 0, 1}\nx start = 11\n"
    extra += "map info = {UTM, 1, 1, 500000, 5800000, 30, 30, 33, North, WGS-84, rotation=30}\n"
    header = write_envi(tmp_path / "a.img", scene(40, 40, 4), extra=extra)
    denoise(header, tmp_path / "b.img", EXTENT="500700,500900,5799700,5799900")
    with open_source(header) as whole, open_source(tmp_path / "b.img") as part:
        column, row = map(int, part.description.metadata[""]["HSDENOISE_ORIGIN"].split())
        terms = whole.description.grid.transform
        assert part.description.grid.transform[::3] == pytest.approx(
            gdal.ApplyGeoTransform(terms, column, row)
        )
        assert part.description.grid.transform[1:3] == pytest.approx(terms[1:3])
        assert part.description.fwhm.tolist() == [9, 9, 9, 8] and not part.description.good[2]
        assert part.description.metadata["ENVI"]["x_start"] == str(11 + column) != "11"


def test_control_points_move_with_the_part(tmp_path):
    points = [gdal.GCP(*gdal.ApplyGeoTransform(TRANSFORM, x, y), 0, x, y) for x in (0, 20) for y in (0, 24)]
    path = write(tmp_path / "a.tif", scene(), transform=None, edit=lambda each: each.SetGCPs(points, UTM))
    denoise(path, tmp_path / "b.tif", EXTENT=extent_of(3, 5, 10, 8) + " [EPSG:32633]")
    part = gdal.Open(str(tmp_path / "b.tif"))
    assert (part.RasterYSize, part.RasterXSize) == (10, 8)
    assert gdal.GCPsToGeoTransform(part.GetGCPs())[::3] == pytest.approx((500150, 5799910))


@pytest.mark.parametrize("extent", ["5,13,-13,-3 [EPSG:4326]", "5,13,3,13"], ids=["as QGIS", "as GDAL"])
def test_a_raster_without_a_position_is_cut_by_pixels(tmp_path, extent):
    path = write(tmp_path / "a.tif", scene(), transform=None)
    denoise(path, tmp_path / "whole.tif")
    denoise(path, tmp_path / "b.tif", EXTENT=extent)
    np.testing.assert_array_equal(read(tmp_path / "b.tif"), read(tmp_path / "whole.tif")[3:13, 5:13])
    assert gdal.Open(str(tmp_path / "b.tif")).GetGeoTransform() == (5, 1, 0, -3, 0, -1)


def test_noise_assesses_only_the_extent(tmp_path):
    cube = scene(60, 80, 12)
    cube[:, 40:] += np.random.default_rng(0).normal(0, 0.2, (60, 40, 12))

    def assess(path, **parameters):
        return execute(Job("noise", {"INPUT": path, **parameters}), listening({}))

    part = assess(write(tmp_path / "a.tif", cube), EXTENT=extent_of(7, 3, 50, 36))
    assert part == assess(write(tmp_path / "b.tif", cube[7:57, 3:39]))
    assert part["SNR"] > assess(str(tmp_path / "a.tif"))["SNR"] + 10
    west = "POLYGON ((500000 5800000, 501200 5800000, 501200 5790000, 500000 5790000, 500000 5800000))"
    area = write_polygons(tmp_path / "west.gpkg", [west])
    both = assess(str(tmp_path / "a.tif"), EXTENT=extent_of(7, 20, 50, 50), AREA=area)
    assert both["SNR"] == pytest.approx(part["SNR"], abs=2)


@pytest.mark.parametrize(
    ("extent", "message"),
    [
        ("0,10,0,10", "outside the input, which covers 500000,500600,5799280,5800000"),
        (extent_of(0, 20, 5, 5), "outside the input"),
        ("-170,-160,-60,-50 [EPSG:4326]", "outside the input"),
        ("1,2,3", "must be xmin,xmax,ymin,ymax"),
        ("2,1,3,4", "each minimum below its maximum"),
        ("1,inf,3,4", "must be xmin"),
        ("1,2,3,4 [EPSG:99999]", "EPSG:99999, is not known"),
    ],
)
def test_a_bad_extent_is_refused(tmp_path, extent, message):
    with pytest.raises(DenoiseError, match=message):
        denoise(write(tmp_path / "a.tif", scene()), tmp_path / "b.tif", EXTENT=extent)
    assert not (tmp_path / "b.tif").exists()

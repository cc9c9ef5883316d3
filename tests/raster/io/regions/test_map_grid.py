"""MAP_GRID: each cell of the map holds the denoised pixel that lies there."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.errors import Cancelled
from hsdenoise.raster.io.reading import open_source
from osgeo import gdal, osr
from rasters import (
    TRANSFORM,
    UTM,
    container,
    contents,
    denoise,
    gaps,
    read,
    scene,
    swath,
    transformed,
    write,
    write_polygons,
)

CUBE = scene(30, 22, 5)
WGS84 = osr.GetUserInputAsWKT("EPSG:4326")


def places(path, plane, matrix):
    """For each cell of a map, the swath's row and column there, as real numbers."""
    result = gdal.Open(str(path))
    left, width, _, top, _, height = result.GetGeoTransform()
    down, across = np.indices((result.RasterYSize, result.RasterXSize)) + 0.5
    points = transformed(left + width * across, top + height * down, result.GetProjection(), plane)
    return np.tensordot(np.linalg.inv(matrix), points, 1)


@pytest.mark.parametrize(
    "geometry",
    [
        {"angle": 0},
        {"angle": 200, "centre": (20, -30)},
        {"steps": (200, 40)},
        {"steps": (60, -60)},
        {"centre": (179.995, 10)},
        {"centre": (0, 89.995)},
        {"cube": scene(300, 70, 50), "angle": 50},
    ],
    ids=["upright", "ascending", "long pixels", "mirrored", "date line", "pole", "several tiles"],
)
def test_each_cell_holds_the_nearest_pixel_of_the_denoised_swath(tmp_path, geometry):
    path, plane, matrix = swath(tmp_path, **geometry)
    assert "turn on MAP_GRID" in denoise(path, tmp_path / "swath.tif")
    denoise(path, tmp_path / "map.tif", MAP_GRID=True, THREADS=2)
    denoised, mapped = read(tmp_path / "swath.tif"), read(tmp_path / "map.tif")
    exact = places(tmp_path / "map.tif", plane, matrix)
    rows, columns = nearest = np.rint(exact).astype(int)
    clear = (np.abs(exact - nearest) < 0.48).all(0)  # not on the border between two pixels
    inside = (rows >= 0) & (rows < denoised.shape[0]) & (columns >= 0) & (columns < denoised.shape[1])
    np.testing.assert_array_equal(
        mapped[inside & clear], denoised[rows[inside & clear], columns[inside & clear]]
    )
    np.testing.assert_array_equal(gaps(tmp_path / "map.tif")[clear, 0], ~inside[clear])
    cell = gdal.Open(str(tmp_path / "map.tif")).GetGeoTransform()[1]
    area = abs(np.linalg.det(matrix)) * denoised[..., 0].size
    assert inside.sum() * cell**2 == pytest.approx(area, rel=0.03)  # so the map leaves no part out
    assert not gdal.Open(str(tmp_path / "map.tif")).GetMetadata("GEOLOCATION")


def test_pixels_without_a_position_are_left_out(tmp_path):
    def spoil(longitudes, latitudes):
        longitudes[10:16], latitudes[10:16], longitudes[0, 0], latitudes[0, 0] = -999, -999, 0, 0

    path, plane, matrix = swath(tmp_path, edit=spoil)
    denoise(path, tmp_path / "map.tif", MAP_GRID=True)
    rows, columns = places(tmp_path / "map.tif", plane, matrix)
    missing = gaps(tmp_path / "map.tif")[..., 0]
    assert missing[(rows > 11) & (rows < 14)].all() and missing.shape < (50, 50)
    assert not missing[(rows > 2) & (rows < 9) & (columns > 0) & (columns < 21)].any()


def test_a_gap_in_the_swath_stays_a_gap(tmp_path):
    def tilt(_, latitudes):
        latitudes[15:] -= 20 * (latitudes[0, 0] - latitudes[1, 0])

    path, plane, matrix = swath(tmp_path, angle=0, edit=tilt)
    denoise(path, tmp_path / "map.tif", MAP_GRID=True)
    rows, columns = places(tmp_path / "map.tif", plane, matrix)
    missing = gaps(tmp_path / "map.tif")[..., 0]
    assert missing[(rows > 16) & (rows < 33)].all()
    assert not missing[
        (np.abs(rows - 24.5) > 10.5) & (rows > 0) & (rows < 49) & (columns > 0) & (columns < 21)
    ].any()


def test_an_earlier_result_is_placed_by_the_arrays_that_it_refers_to(tmp_path):
    path = swath(tmp_path)[0]
    denoise(path, tmp_path / "first.tif")
    for source, name in ((path, "a.tif"), (tmp_path / "first.tif", "b.tif")):
        denoise(source, tmp_path / name, MAP_GRID=True)
    assert len({open_source(str(tmp_path / name)).notes[1] for name in ("a.tif", "b.tif")}) == 1
    np.testing.assert_array_equal(gaps(tmp_path / "a.tif"), gaps(tmp_path / "b.tif"))


def test_geolocation_of_every_other_pixels_corner(tmp_path):
    rows, columns = np.mgrid[0:30:2, 0:22:2]
    arrays = write(
        tmp_path / "xy.tif", np.dstack([500000.0 + 30 * columns, 5799990.0 - 30 * rows]), transform=None
    )
    items = {"X_DATASET": arrays, "Y_DATASET": arrays, "X_BAND": "1", "Y_BAND": "2", "SRS": UTM}
    items |= {"PIXEL_STEP": "2", "LINE_STEP": "2", "PIXEL_OFFSET": "0", "LINE_OFFSET": "0"}
    path = write(tmp_path / "a.tif", CUBE, transform=None)
    gdal.Open(path, gdal.GA_Update).SetMetadata(items, "GEOLOCATION")
    denoise(path, tmp_path / "swath.tif")
    denoise(path, tmp_path / "map.tif", MAP_GRID=True)
    np.testing.assert_array_equal(read(tmp_path / "map.tif"), read(tmp_path / "swath.tif"))
    assert gdal.Open(str(tmp_path / "map.tif")).GetGeoTransform() == (500010, 30, 0, 5799990, 0, -30)


def with_table(folder, product, cube=CUBE):
    """Returns the path, and the table's rows and columns as JPL writes them."""
    rows, columns = np.random.default_rng(0).integers(0, [[[31]], [[23]]], (2, 33, 41)).astype("i4")
    rows[5:9] *= -1
    rows[20], columns[20] = (0, 0) if product == "EMIT" else (-9999, -9999)
    own = {"_FillValue": float(rows[20, 0])}
    if product == "EMIT":
        arrays = {
            "reflectance": ("downtrack crosstrack bands", cube, {}),
            "location/glt_y": ("ortho_y ortho_x", rows, own),
            "location/glt_x": ("ortho_y ortho_x", columns, own),
        }
    else:
        arrays = {
            "radiance/radiance": ("wavelength lines samples", cube.transpose(2, 0, 1), {}),
            "geolocation_lookup_table/line": ("northing easting", rows, own),
            "geolocation_lookup_table/sample": ("northing easting", columns, own),
            "transverse_mercator": (
                "",
                np.array(0, "i4"),
                {"GeoTransform": "500000 30 0 5800000 0 -30", "crs_wkt": UTM},
            ),
        }
    attributes = {"geotransform": TRANSFORM, "spatial_ref": UTM} if product == "EMIT" else {}
    path = container(folder / "a.nc", arrays, attributes)
    rows[20] = columns[20] = 0
    return path, np.abs(rows), columns


@pytest.mark.parametrize(("product", "ending"), [("EMIT", "tif"), ("AVIRIS", "img")])
@pytest.mark.parametrize("data_type", ["float", "input"])
def test_every_output_is_placed_by_the_lookup_table(tmp_path, product, ending, data_type):
    path, rows, columns = with_table(tmp_path, product, scene(30, 22, 5, "i2", 4000))
    for name, on_map in (("swath", False), ("map", True)):
        extras = {key: tmp_path / f"{name}_{key}.{ending}" for key in ("RESIDUAL", "FLAGS")}
        denoise(
            path,
            tmp_path / f"{name}_OUTPUT.{ending}",
            "repair",
            MAP_GRID=on_map,
            DATA_TYPE=data_type,
            **extras,
        )
    inside = (rows > 0) & (columns > 0)
    for key in ("OUTPUT", "RESIDUAL", "FLAGS"):
        mapped = tmp_path / f"map_{key}.{ending}"
        expected = read(tmp_path / f"swath_{key}.{ending}")[rows - 1, columns - 1]
        np.testing.assert_array_equal(read(mapped)[inside], expected[inside])
        np.testing.assert_array_equal(gaps(mapped)[..., 0], ~inside & (key != "FLAGS"))
        assert gdal.Open(str(mapped)).GetGeoTransform() == TRANSFORM


def test_a_raster_on_a_grid_stays_there(tmp_path):
    assert "changes nothing" in denoise(write(tmp_path / "a.tif", CUBE), tmp_path / "b.tif", MAP_GRID=True)
    assert "MAP_GRID" not in denoise(tmp_path / "a.tif", tmp_path / "c.tif")
    np.testing.assert_array_equal(read(tmp_path / "b.tif"), read(tmp_path / "c.tif"))


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda folder: write(folder / "a.tif", CUBE, transform=None), "has neither"),
        (lambda folder: with_table(folder, "EMIT", CUBE[:20])[0], "does not fit the cube"),
        (lambda folder: swath(folder, edit=lambda x, y: x.fill(-999))[0], "do not describe a swath"),
        (lambda folder: swath(folder, steps=(0, 0))[0], "do not describe a swath"),
        (lambda folder: swath(folder, edit=lambda x, y: y[3, 3:4].fill(-20))[0], "do not describe a swath"),
    ],
)
def test_what_cannot_be_placed_is_refused_and_leaves_nothing(tmp_path, make, reason):
    path = make(tmp_path)
    before = contents(tmp_path)
    with pytest.raises(DenoiseError, match=reason):
        denoise(path, tmp_path / "map.tif", MAP_GRID=True)
    assert contents(tmp_path) == before


def test_cancelling_while_placing_leaves_nothing(tmp_path):
    def cancel(fraction):
        if fraction > 0.96:
            raise Cancelled

    path = swath(tmp_path)[0]
    with pytest.raises(Cancelled):
        denoise(path, tmp_path / "map.tif", progress=cancel, MAP_GRID=True)
    assert [file.name for file in tmp_path.iterdir()] == ["a.nc"]


def test_qgis_process_takes_the_option(qgis_process, tmp_path):
    path = with_table(tmp_path, "EMIT")[0]
    qgis_process.run("spectralpca", INPUT=path, OUTPUT=tmp_path / "map.tif", MAP_GRID="true")
    assert gdal.Open(str(tmp_path / "map.tif")).GetGeoTransform() == TRANSFORM


def test_an_extent_and_an_area_find_the_swaths_pixels(tmp_path):
    path, plane, matrix = swath(tmp_path)
    denoise(path, tmp_path / "map.tif", MAP_GRID=True)
    whole = gdal.Open(str(tmp_path / "map.tif"))
    (left, top), (right, bottom) = (
        gdal.ApplyGeoTransform(whole.GetGeoTransform(), *corner) for corner in ((12, 10), (22, 24))
    )
    extent = f"{left},{right},{bottom},{top} [{whole.GetProjection()}]"
    denoise(path, tmp_path / "part.tif", MAP_GRID=True, EXTENT=extent)
    np.testing.assert_array_equal(read(tmp_path / "part.tif"), read(tmp_path / "map.tif")[10:24, 12:22])

    denoise(path, tmp_path / "cut.tif", EXTENT=extent)  # still a swath, which can be placed later
    denoise(tmp_path / "cut.tif", tmp_path / "later.tif", MAP_GRID=True, BANDS=[1, 2, 3, 4])
    denoise(path, tmp_path / "swath.tif")
    rows, columns = exact = places(tmp_path / "later.tif", plane, matrix)
    clear = (np.abs(exact - np.rint(exact)) < 0.48).all(0) & ~gaps(tmp_path / "later.tif")[..., 4]
    rows, columns = np.rint(exact[:, clear]).astype(int)
    assert 140 < len(rows) < 400
    np.testing.assert_array_equal(
        read(tmp_path / "later.tif")[clear, 4], read(tmp_path / "swath.tif")[rows, columns, 4]
    )

    corners = matrix @ np.array([[4.5, 4.5, 20.5, 20.5, 4.5], [2.5, 15.5, 15.5, 2.5, 2.5]])
    outline = f"POLYGON (({','.join(f'{x} {y}' for x, y in corners.T)}))"
    denoise(path, tmp_path / "area.tif", AREA=write_polygons(tmp_path / "p.gpkg", [outline], plane), RANK=2)
    changed = (read(tmp_path / "area.tif") != CUBE).any(2)
    assert changed[6:20, 4:15].all() and changed.sum() == changed[4:22, 2:17].sum()

"""AREA is the MASK that GDAL would draw from its polygons."""

import pickle

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.tiles import Window
from hsdenoise.raster.io.description import Grid
from hsdenoise.raster.io.regions.area import area_mask
from osgeo import gdal, ogr
from rasters import TRANSFORM, UTM, denoise, read, scene, transformed, write, write_polygons

ROTATED = (500000.0, 24.0, 18.0, 5800000.0, 18.0, -24.0)


def star(rng, centre, radius):
    angles = np.sort(rng.uniform(0, 2 * np.pi, 9))
    return centre + (radius * rng.uniform(0.6, 1, 9))[:, None] * np.c_[np.cos(angles), np.sin(angles)]


def spelled(polygons, crs=UTM):
    def ring(points):
        moved = transformed(*np.vstack([points, points[:1]]).T, UTM, crs).T
        return "(" + ",".join(f"{x} {y}" for x, y in moved) + ")"

    return [f"POLYGON ({','.join(map(ring, rings))})" for rings in polygons]


@pytest.mark.parametrize("terms", [TRANSFORM, ROTATED], ids=["upright", "rotated"])
@pytest.mark.parametrize("crs", [UTM, "EPSG:4326"], ids=["same CRS", "degrees"])
def test_it_is_what_gdal_rasterizes(tmp_path, terms, crs):
    rng = np.random.default_rng(0)  # these overlap, have holes, and reach beyond the raster
    centres = np.array([gdal.ApplyGeoTransform(terms, *place) for place in rng.uniform(0, 60, (5, 2))])
    polygons = [[star(rng, centre, 600), star(rng, centre, 90)] for centre in centres]
    drawn = write(tmp_path / "mask.tif", np.zeros((70, 60), "u1"), transform=terms)
    gdal.Rasterize(
        gdal.Open(drawn, gdal.GA_Update),
        write_polygons(tmp_path / "utm.gpkg", spelled(polygons)),
        burnValues=[1],
    )
    path = write_polygons(tmp_path / "area.gpkg", spelled(polygons, crs), crs)
    mask = pickle.loads(pickle.dumps(area_mask(path, None, Grid(70, 60, terms, UTM), None)))
    expected = read(drawn)[..., 0] == 1
    assert 0.1 < expected.mean() < 0.9
    assert np.sum(mask(Window(0, 0, 70, 60)) != expected) <= (0 if crs == UTM else 2)  # edges bend a little
    np.testing.assert_array_equal(mask(Window(13, 21, 30, 25)), mask(Window(0, 0, 70, 60))[13:43, 21:46])


def test_pixels_outside_it_or_the_mask_are_copied(tmp_path):
    path, marks = write(tmp_path / "a.tif", scene()), np.ones((24, 20), "u1")
    marks[:4] = 0
    mask = write(tmp_path / "m.tif", marks)
    # All of the world west of the scene's 13th column, most of which has no place in its CRS.
    (east,), _ = transformed(np.array([500390.0]), np.array([5799700.0]), UTM, "EPSG:4326")
    west = f"MULTIPOLYGON Z (((-180 -90 1, {east} -90 1, {east} 90 1, -180 90 1, -180 -90 1)))"
    denoise(
        path, tmp_path / "b.tif", MASK=mask, AREA=write_polygons(tmp_path / "w.gpkg", [west], "EPSG:4326")
    )
    marks[:, 13:] = 0
    denoise(path, tmp_path / "c.tif", MASK=write(tmp_path / "n.tif", marks))
    np.testing.assert_array_equal(read(tmp_path / "b.tif"), read(tmp_path / "c.tif"))
    assert '"AREA": "w.gpkg"' in gdal.Open(str(tmp_path / "b.tif")).GetMetadataItem("HSDENOISE_SETTINGS")


def test_a_bad_area_is_refused(tmp_path):
    path, far = write(tmp_path / "a.tif", scene()), "POLYGON ((0 0, 9 0, 9 9, 0 0))"
    two = write_polygons(tmp_path / "two.gpkg", [far])
    ogr.Open(two, update=True).CreateLayer("other")
    for area, message in (
        (write_polygons(tmp_path / "points.gpkg", ["POINT (500100 5799900)"]), "holds no polygon"),
        (two, "Its layers are: area, other"),
        (f"{two}|layername=area", "covers no pixel"),
        (tmp_path / "absent.gpkg", "There is no file"),
        (path, "Give a vector file"),
    ):
        with pytest.raises(DenoiseError, match=message):
            denoise(path, tmp_path / "b.tif", AREA=area)

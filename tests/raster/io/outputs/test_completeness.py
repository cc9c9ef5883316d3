"""Damage that GDAL did not report is found before a file replaces anything."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.scene.run import Run
from hsdenoise.core.tiles import Window
from hsdenoise.raster.io.description import Band, Description, Grid
from hsdenoise.raster.io.outputs.geotiff import GeoTiff
from hsdenoise.raster.io.outputs.tiff_structure import is_complete
from hsdenoise.raster.job import Job
from hsdenoise.raster.tasks.prepare import open_outputs
from osgeo import gdal
from rasters import denoise, read, scene, write

LAYOUTS = ["", "TILED=YES COMPRESS=DEFLATE", "BIGTIFF=YES", "ENDIANNESS=BIG BLOCKYSIZE=2", "INTERLEAVE=BAND"]


@pytest.mark.parametrize("options", LAYOUTS)
def test_a_tiff_cut_anywhere_is_incomplete(tmp_path, options):
    path = tmp_path / "a.tif"
    write(path, scene(6, 5, 3), options=options.split())
    content = path.read_bytes()
    assert is_complete(path)
    for length in {*range(0, len(content), 13), len(content) - 1}:
        path.write_bytes(content[:length])
        assert not is_complete(path), length


def test_a_directory_written_over_lost_pixels_is_found(tmp_path):
    path = tmp_path / "a.tif"
    write(path, scene())
    path.write_bytes(path.read_bytes()[:-100])
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.SetMetadataItem("note", "x" * 500)  # which moves the directory to the end
    del dataset
    assert read(path).shape == scene().shape  # GDAL sees nothing wrong
    assert not is_complete(path)


def test_only_a_sparse_tiff_may_lack_blocks(tmp_path):
    path = tmp_path / "a.tif"
    write(path, np.zeros((6, 5, 3), "u1"), options=["SPARSE_OK=TRUE"])
    assert is_complete(path, sparse=True) and not is_complete(path)


@pytest.mark.parametrize("codec", ["NONE", "DEFLATE"])
def test_a_hole_in_the_last_blocks_is_found(tmp_path, monkeypatch, codec):
    source, finish = write(tmp_path / "a.tif", scene(32, 32)), GeoTiff.finish

    def finish_with_a_hole(self, *arguments):
        finish(self, *arguments)
        (draft,) = tmp_path.glob(".*/new/b.tif")
        with draft.open("rb+") as file:
            file.seek(-1000, 2)
            file.write(bytes(1000))

    monkeypatch.setattr(GeoTiff, "finish", finish_with_a_hole)
    with pytest.raises(DenoiseError, match="the file is incomplete"):
        denoise(source, tmp_path / "b.tif", CREATION_OPTIONS=f"COMPRESS={codec}")
    assert not (tmp_path / "b.tif").exists()


@pytest.mark.parametrize(
    "options",
    [
        "SPARSE_OK=TRUE",
        "NBITS=16",
        "COMPRESS=NONE",
        "RPB=YES TFW=YES PROFILE=BASELINE",
        "INTERLEAVE=PIXEL TILED=NO",
    ],
)
@pytest.mark.parametrize("gap", [np.nan, 0.5])
def test_zeros_and_gaps_stay_apart_whatever_the_options(tmp_path, options, gap):
    cube = scene(20, 400, 4)
    cube[:, 256:], cube[..., 0] = gap, -0.0
    denoise(write(tmp_path / "a.tif", cube), tmp_path / "b.tif", CREATION_OPTIONS=options)
    np.testing.assert_array_equal(np.isnan(read(tmp_path / "b.tif")), np.isnan(cube))
    result = gdal.Open(str(tmp_path / "b.tif"))
    assert (result.GetRasterBand(1).GetNoDataValue() is not None) == np.isnan(gap)


def test_a_raster_with_a_tile_left_out_is_refused(tmp_path):
    job = Job("auto", {"OUTPUT": str(tmp_path / "a.tif")})
    with pytest.raises(DenoiseError, match="incomplete"), open_outputs(job, Run(1)) as outputs:
        writer = outputs.raster("OUTPUT", Description(Grid(8, 8), (Band(),), np.dtype("f4")))
        writer.write(Window(0, 0, 4, 8), np.ones((4, 8, 1)))

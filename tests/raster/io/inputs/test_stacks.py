"""One band a page or file."""

import os
import re
import shutil

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.scene.run import Run
from hsdenoise.raster.io.inputs import caching
from hsdenoise.raster.io.reading import open_source
from osgeo import gdal
from rasters import TRANSFORM, container, denoise, scene, whole, write, write_envi

CUBE = scene(9, 7, 11, "i2", 4000)


def bands(folder, names, cube=CUBE):
    for index, name in enumerate(names):
        write(folder / name, cube[..., index], "PNG" if name.endswith("png") else "GTiff")
    return str(folder)


@pytest.mark.parametrize(
    "names",
    [
        [f"B{number}.tif" for number in range(1, 12)],
        ["T32_B02.tif", "T32_B08.tif", "T32_B8A.tif", "T32_B09.tif", "T32_B11.tif"],
        ["blue.tif", "green.tif", "red.tif"],
        [f"toy_ms_{number:02}.png" for number in range(1, 5)],
    ],
)
def test_files_are_stacked_in_natural_order(tmp_path, names):
    cube = np.abs(CUBE).astype("u2")
    source = open_source(bands(tmp_path, names, cube))
    np.testing.assert_array_equal(whole(source).values, cube[..., : len(names)])
    assert source.description.names == [name[:-4] for name in names]


def test_a_stack_is_cached_band_by_band_when_it_is_large(tmp_path, monkeypatch):
    monkeypatch.setattr(caching, "_LARGEST_CHUNK", 100)
    monkeypatch.setattr(caching, "_CHUNK", 3000)
    with open_source(bands(tmp_path, [f"B{number}.tif" for number in range(11)])) as source:
        source.load(Run(2), 0, str(tmp_path))
        np.testing.assert_array_equal(whole(source).values, CUBE)


def test_each_band_keeps_its_type_nodata_and_mask(tmp_path):
    write(tmp_path / "b1.tif", CUBE[..., 0], nodata=int(CUBE[0, 0, 0]))
    write_envi(tmp_path / "x.img", CUBE[..., 1:2].astype("f4") / 8)
    gdal.Translate(str(tmp_path / "b2.tif"), str(tmp_path / "x.img"))
    dataset = gdal.Open(str(tmp_path / "b2.tif"), gdal.GA_Update)
    dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * (np.eye(9, 7) == 0))
    del dataset
    source = open_source(str(tmp_path))
    values, missing, _ = whole(source)
    np.testing.assert_array_equal(values, CUBE[..., :2] / [1, 8])
    np.testing.assert_array_equal(missing, np.dstack([CUBE[..., 0] == CUBE[0, 0, 0], np.eye(9, 7)]))
    assert "not read: x.hdr." in source.notes[-1]


def test_two_series_are_listed_by_names_that_open(tmp_path):
    bands(tmp_path, ["SR_B1.tif", "SR_B2.tif", "TOA_B1.tif", "TOA_B2.tif"])
    with pytest.raises(DenoiseError, match="2 rasters") as refusal:
        open_source(str(tmp_path))
    np.testing.assert_array_equal(whole(open_source(str(refusal.value).split()[-1])).values, CUBE[..., 2:4])


@pytest.mark.parametrize(
    ("cube", "transform", "reason"),
    [
        (CUBE[:5, :, 0], None, "B3 is on another grid than B1: it has 7 x 5 pixels"),
        (CUBE[..., 0], (0, 30, 0, 0, 0, -30), "its origin"),
        (CUBE, None, "3 rasters"),
    ],
)
def test_files_that_are_not_bands_of_one_image_are_refused(tmp_path, cube, transform, reason):
    write(tmp_path / "B3.tif", cube, transform=transform)
    with pytest.raises(DenoiseError, match=reason):
        open_source(bands(tmp_path, ["B1.tif", "B2.tif"]))


def test_one_band_alone_is_told_how_to_give_them_all(tmp_path):
    bands(tmp_path, ["B1.tif", "B2.tif"])
    for part in (
        tmp_path / "B2.tif",
        "GTIFF_DIR:2:" + paged(tmp_path / "a.tif", [CUBE[..., 0], CUBE[..., 1]]),
    ):
        name = open_source(str(part)).notes[-1].partition("together, give ")[2]
        np.testing.assert_array_equal(whole(open_source(name)).values, CUBE[..., :2])


def test_a_header_beside_a_folder_gives_its_wavelengths(tmp_path):
    (tmp_path / "a").mkdir()
    (tmp_path / "a.hdr").write_text("ENVI\nwavelength = {450, 550}\n")
    source = open_source(bands(tmp_path / "a", ["B1.tif", "B2.tif"]) + "/")
    assert source.description.wavelengths.tolist() == [450, 550]


def test_an_empty_folder_is_refused(tmp_path):
    with pytest.raises(DenoiseError, match="holds no raster"):
        open_source(str(tmp_path))


def test_no_band_of_a_stack_is_overwritten(tmp_path):
    with pytest.raises(DenoiseError, match="part of the input"):
        denoise(bands(tmp_path, ["B1.tif", "B2.tif", "B3.tif"]), tmp_path / "B2.tif")


def paged(path, pages, transform=TRANSFORM):
    for index, page in enumerate(pages):
        write(path, page, options=["APPEND_SUBDATASET=YES"] * bool(index), transform=transform)
    return str(path)


def test_a_preview_among_the_pages_is_left_out_with_a_warning(tmp_path):
    source = open_source(paged(tmp_path / "a.tif", [CUBE[..., :3], *CUBE.transpose(2, 0, 1)]))
    np.testing.assert_array_equal(whole(source).values, CUBE)
    assert "1 of the file's 12 pages" in source.warnings[0]


def test_pages_of_several_bands_are_listed_by_names_that_open(tmp_path):
    with pytest.raises(DenoiseError, match="2 rasters") as refusal:
        open_source(paged(tmp_path / "a.tif", [CUBE, CUBE + 1]))
    for name, cube in zip(re.findall("GTIFF_DIR.*", str(refusal.value)), (CUBE, CUBE + 1)):
        np.testing.assert_array_equal(whole(open_source(name)).values, cube)


@pytest.mark.parametrize("shape", [(9, 7, 4), (7, 7, 11)])
def test_pages_that_may_be_lines_are_a_warning(tmp_path, shape):
    assert "may be a line" in open_source(paged(tmp_path / "a.tif", scene(*shape), None)).warnings[0]
    assert open_source(paged(tmp_path / "b.tif", scene(*shape))).warnings == ()  # a map has rows


@pytest.mark.parametrize(
    "names",
    [
        ["B1.tif", "B2.TIF", "B3.tiff", "B4.tif"],
        ["t900_band1.tif", "t800_band2.tif", "t850_band10.tif"],
        ["blue.tif", "green.tif", "red.tif", "swir1.tif", "swir2.tif"],
    ],
)
def test_no_band_is_lost_or_misplaced_for_its_name_and_no_mask_is_stacked(tmp_path, names):
    source = open_source(bands(tmp_path, [*names, "cloud_mask.tif"]))
    np.testing.assert_array_equal(whole(source).values, CUBE[..., : len(names)])
    assert source.warnings == ()


def test_a_single_band_that_is_left_out_is_a_warning(tmp_path):
    source = open_source(bands(tmp_path, ["B1.tif", "B2.tif", "B3.tif", "B4 (copy).tif"]))
    assert "B4 (copy).tif" in source.warnings[0]


def test_two_dates_are_not_one_cube(tmp_path):
    bands(tmp_path, [f"{date}_B{number}.tif" for date in (20200101, 20200201) for number in (1, 2)])
    with pytest.raises(DenoiseError, match="2 rasters") as refusal:
        open_source(str(tmp_path))
    np.testing.assert_array_equal(whole(open_source(str(refusal.value).split()[-1])).values, CUBE[..., 2:4])


@pytest.mark.parametrize(
    "pattern", ["{}p5nm", "{}_5nm", "{},5 nm", "0p{}5um", "bw10nm_{}.5nm", "{1}_{0}.5", "b{1}_{0}.5nm"]
)
def test_wavelengths_in_the_names_of_files(tmp_path, pattern):
    names = [pattern.format(centre, index) + ".tif" for index, centre in enumerate((450, 550, 650))]
    assert open_source(bands(tmp_path, names)).description.wavelengths.tolist() == [450.5, 550.5, 650.5]


def test_a_stack_has_the_position_of_any_band_and_all_must_agree(tmp_path):
    write(tmp_path / "B0.tif", CUBE[..., 0], transform=None, crs=None)
    assert open_source(bands(tmp_path, ["B1.tif"])).description.grid.transform
    write(tmp_path / "B2.tif", CUBE[..., 0], transform=(0, 30, 0, 0, 0, -30))
    with pytest.raises(DenoiseError, match="B2 is on another grid than B1"):
        open_source(str(tmp_path))


def test_an_archive_that_was_cut_short_is_called_so(tmp_path):
    (tmp_path / "a").mkdir()
    path = shutil.make_archive(str(tmp_path / "a"), "zip", bands(tmp_path / "a", ["B1.tif", "B2.tif"]))
    os.truncate(path, os.path.getsize(path) - 200)
    with pytest.raises(DenoiseError, match="download it again"):
        open_source(path)


def test_a_file_of_coordinates_beside_the_bands_is_a_warning_and_no_rival(tmp_path):
    plane = ("row column", CUBE[..., 0].copy(), {})
    for name in ("Oa01_radiance", "Oa02_radiance"):
        container(tmp_path / f"{name}.nc", {name: plane})
    container(tmp_path / "geo_coordinates.nc", {"latitude": plane, "longitude": plane})
    for name in (tmp_path, tmp_path / "Oa#_radiance.nc"):
        assert 'a position, in "geo_coordinates.nc"' in open_source(str(name)).warnings[0]

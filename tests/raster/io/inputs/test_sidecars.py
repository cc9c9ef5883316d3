"""Headers and labels beside a raster count, and the log says which source won."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.raster.io.reading import open_source
from rasters import TRANSFORM, denoise, listed, scene, whole, write, write_envi

CUBE = scene(9, 7, 3, "i2", 4000)
FIELDS = "wavelength = {450, 550, 650}\ndata ignore value = 0\ndata gain values = {2, 2, 2}\n"
MAP_INFO = "map info = {UTM, 1, 1, 500000, 5800000, 30, 30, 33, North, WGS-84}\n"


def aux(path, element):
    bands = "".join(f'<PAMRasterBand band="{number}">{element}</PAMRasterBand>' for number in (1, 2, 3))
    path.with_name(path.name + ".aux.xml").write_text(f"<PAMDataset>{bands}</PAMDataset>")


def header(path, extra, lines=9):
    path.write_text(f"ENVI\nsamples = 7\nlines = {lines}\nbands = 3\ndata type = 2\n{extra}")
    return str(path)


@pytest.mark.parametrize("file_type", ["TIFF", "ENVI Standard", ""])
@pytest.mark.parametrize(("name", "driver"), [("a.tif", "GTiff"), ("a.img", "HFA")])
def test_a_header_counts_whatever_file_type_it_states(tmp_path, file_type, name, driver):
    path = write(tmp_path / name, CUBE, driver, transform=None)
    for given in (header(tmp_path / "a.hdr", f"file type = {file_type}\n{FIELDS}{MAP_INFO}"), path):
        source = open_source(given)
        description = source.description
        np.testing.assert_array_equal(whole(source).values, CUBE)
        assert (description.wavelengths[0], description.nodata, source.gains[0]) == (450, 0, 2)
        assert (description.grid.transform, source.warnings) == (TRANSFORM, ())


def test_the_header_of_bare_values_is_not_taken_for_a_tiff_of_the_same_name(tmp_path):
    write_envi(tmp_path / "a.img", CUBE, extra=FIELDS)
    source = open_source(write(tmp_path / "a.tif", CUBE))
    assert (source.gains[0], source.description.nodata) == (1, None)


def test_a_header_for_another_size_is_a_warning(tmp_path):
    header(tmp_path / "a.hdr", FIELDS, lines=90)
    source = open_source(write(tmp_path / "a.tif", CUBE))
    assert source.gains[0] == 1 and "for a raster of another size" in source.warnings[0]


def test_a_tiff_wins_over_its_header_and_the_log_says_so(tmp_path):
    header(tmp_path / "a.hdr", FIELDS + MAP_INFO.replace("500000", "400000"))
    source = open_source(write(tmp_path / "a.tif", CUBE, nodata=-1))
    assert (source.description.nodata, source.description.grid.transform) == (-1, TRANSFORM)
    assert source.warnings == (
        "a.tif and a.hdr disagree on the nodata value (-1 / 0). That of a.tif is used.",
        "a.tif and a.hdr disagree on the position. That of a.tif is used.",
    )


@pytest.mark.parametrize("kind", ["ENVI", "TIFF"])
@pytest.mark.parametrize(
    ("element", "what"),
    [
        ("<NoDataValue>-9999</NoDataValue>", "the nodata value (0 / -9999)"),
        ("<NoDataValue>0</NoDataValue><Scale>5</Scale>", "the scale (2 / 5)"),
    ],
)
def test_a_header_wins_over_an_old_aux_file(tmp_path, kind, element, what):
    path = tmp_path / ("a.img" if kind == "ENVI" else "a.tif")
    write_envi(path, CUBE, extra=FIELDS) if kind == "ENVI" else (
        write(path, CUBE),
        header(tmp_path / "a.hdr", FIELDS),
    )
    aux(path, element)
    source = open_source(str(path))
    assert (source.description.nodata, source.gains[0]) == (0, 2)
    assert source.warnings == (f"a.hdr and {path.name}.aux.xml disagree on {what}. That of a.hdr is used.",)


def test_an_aux_file_fills_what_a_header_lacks(tmp_path):
    write_envi(tmp_path / "a.img", CUBE)
    aux(tmp_path / "a.img", "<NoDataValue>7</NoDataValue>")
    source = open_source(str(tmp_path / "a.img"))
    assert (source.description.nodata, source.warnings) == (7, ())


def test_an_aux_file_that_overrides_a_tiff_is_a_warning(tmp_path):
    path = write(tmp_path / "a.tif", CUBE, nodata=0)
    aux(tmp_path / "a.tif", "<NoDataValue>7</NoDataValue>")
    source = open_source(path)
    if source.description.nodata == 0:
        pytest.skip("this GDAL prefers the TIFF's own value")
    assert "(7 / 0). That of a.tif.aux.xml is used." in source.warnings[0]


@pytest.mark.parametrize("given", ["a.bil", "a.hdr"])
def test_wavelengths_in_an_esri_header(tmp_path, given):
    write(tmp_path / "a.bil", CUBE, "EHdr")
    with open(tmp_path / "a.hdr", "a") as file:
        file.write("WAVELENGTHS\n900.0\n925.5\n950\nWAVELENGTHS_END\n")
    assert open_source(str(tmp_path / given)).description.wavelengths.tolist() == [900, 925.5, 950]


@pytest.mark.parametrize(
    ("driver", "label", "options"), [("PDS4", "a.xml", []), ("ISIS3", "a.lbl", ["DATA_LOCATION=EXTERNAL"])]
)
def test_data_opens_by_its_detached_label(tmp_path, driver, label, options):
    write(tmp_path / label, CUBE, driver, options)
    data = next(path for path in tmp_path.iterdir() if path.suffix in (".img", ".cub"))
    np.testing.assert_array_equal(whole(open_source(str(data))).values, CUBE)


def test_text_in_an_unknown_code_page_is_a_warning(tmp_path):
    path = write_envi(tmp_path / "a.img", CUBE)
    path.write_bytes(path.read_bytes() + "description = {水稻}".encode("gbk"))
    assert "not in UTF-8" in denoise(path, tmp_path / "b.tif")


@pytest.mark.parametrize(
    "projection",
    ["UTM, 1, 1, {}, 33, North, WGS-84", "Albers, 1, 1, {}, WGS-84", "Arbitrary, 1, 1, {}, 0, North"],
)
@pytest.mark.parametrize("numbers", ["400000,5, 5800000,5, 2,5, 2,5", "400000,5, 5800000.5, 2.5, 2.5"])
def test_decimal_commas(tmp_path, projection, numbers):
    extra = (
        f"map info = {{{projection.format(numbers)}}}\nwavelength = {listed(['450,5', '550,5', '650,5'])}\n"
    )
    source = open_source(str(write_envi(tmp_path / "a.img", CUBE, extra=extra)))
    assert source.description.grid.transform == (400000.5, 2.5, 0, 5800000.5, 0, -2.5)
    assert source.description.wavelengths.tolist() == [450.5, 550.5, 650.5]
    assert "decimal commas" in source.warnings[0]


@pytest.mark.parametrize(
    "numbers", ["1,1,400000,5,5800000,5,2,5,2,5", "1, 1, 400000, 5800000, 0, 0", "1, 1, x, 5, 2, 2"]
)
def test_map_info_that_cannot_be_understood_is_refused(tmp_path, numbers):
    with pytest.raises(DenoiseError, match="map info"):
        open_source(str(write_envi(tmp_path / "a.img", CUBE, extra=f"map info = {{UTM,{numbers},33,North}}")))


def test_map_info_without_a_position_is_a_warning(tmp_path):
    source = open_source(str(write_envi(tmp_path / "a.img", CUBE, extra="map info = {UTM, 1, 1}")))
    assert 'seems to have a position, in "map info"' in source.warnings[0]

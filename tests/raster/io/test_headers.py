"""ENVI headers as they come, and the ways in which wavelengths are stored."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.raster.io.reading import open_source
from osgeo import gdal
from rasters import TRANSFORM, bands_of, denoise, listed, scene, whole, write, write_envi

CUBE = scene(10, 9, 4, "i2", 4000)
WAVELENGTHS = [450.5, 900.0, 860.25, 2200.0]  # two detectors overlap
FIELDS = """description = {Münster, 20 °C
second line = no field}
map info = {UTM, 1, 1, 500000, 5800000, 30, 30, 33, North, WGS-84, units=Meters}
data ignore value = -9999
wavelength units = Nanometers
wavelength = {450.5, 900,
 860.25, 2200}
fwhm = {5, 6, 7, 8}
bbl = {1, 1, 0, 1}
band names = {grün, b, c, d}
data gain values = {0.5, 0.5, 0.5, 2}
"""
VARIANTS = {
    "plain": lambda text: text.encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without bom": lambda text: text.encode("utf-16-le"),
    "code page": lambda text: text.encode("cp1252"),
    "upper case": lambda text: text.upper().encode(),
    "comment lines": lambda text: text.replace("\n", "\n; lines = 3, {\n").encode(),
    "comment after a value": lambda text: text.replace("lines = 10", "lines = 10 ; cropped").encode(),
    "hash comments": lambda text: text.replace("fwhm =", "# lines = 3\nfwhm =").encode(),
    "semicolon in a text": lambda text: text.replace("no field}", "no field\n; really}").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "no spaces": lambda text: text.replace(" = ", "=").encode(),
    "tabs": lambda text: text.replace(" = ", "\t=\t").replace("data type", "  data  type").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "brace on the next line": lambda text: text.replace("= {", "=\n{").encode(),
    "empty fields": lambda text: (text + "coordinate system string = {}\nsensor type =\nx = { }\n").encode(),
    "empty field first": lambda text: text.replace("ENVI\n", "ENVI\nsensor type =\n").encode(),
    "trailing commas": lambda text: text.replace("2200}", "2200,}").replace("d}", "d, }").encode(),
    "reals": lambda text: (
        text.replace("1, 1, 0, 1", "1.0, 1.0, 0.0, 1e0").replace("9999", "9.999e3").encode()
    ),
}


@pytest.mark.parametrize("kind", VARIANTS)
def test_header_variants_read_like_the_plain_one(tmp_path, kind):
    header = write_envi(tmp_path / "a.img", CUBE, "bil", extra=FIELDS)
    header.write_bytes(VARIANTS[kind](header.read_bytes().decode()))
    with open_source(str(tmp_path / "a.img")) as source:
        description = source.description
        np.testing.assert_array_equal(whole(source).values, CUBE)
    assert description.wavelengths.tolist() == WAVELENGTHS
    assert description.fwhm.tolist() == [5, 6, 7, 8]
    assert description.scales.tolist() == [0.5, 0.5, 0.5, 2]
    assert [name.lower() for name in description.names] == ["grün", "b", "c", "d"]
    assert (description.nodata, source.bands) == (-9999, [0, 1, 3])
    assert description.grid.transform == TRANSFORM
    assert "UTM zone 33N" in description.grid.crs or '"central_meridian",15' in description.grid.crs
    assert description.metadata["ENVI"]["description"].lower().startswith("{münster, 20 °c second line")


@pytest.mark.parametrize(
    ("unit", "per_nanometre"),
    [
        ("nm", 1),
        ("Micrometers", 1e-3),
        ("µm", 1e-3),
        ("microns", 1e-3),
        ("Millimeters", 1e-6),
        ("m", 1e-9),
        ("Angstroms", 10),
        ("Unknown", 1),
        ("Unknown", 1e-3),
        ("", 1e-3),
        ("<unspecified>", 1),
        ("nm", 1e-3),  # slips
        ("Micrometers", 1),
    ],
)
def test_wavelength_units(tmp_path, unit, per_nanometre):
    values = np.array(WAVELENGTHS) * per_nanometre
    extra = f"wavelength units = {unit}\nwavelength = {listed(values)}\nfwhm = {listed(values / 100)}\n"
    description = open_source(str(write_envi(tmp_path / "a.img", CUBE, extra=extra))).description
    np.testing.assert_allclose(description.wavelengths, WAVELENGTHS)
    np.testing.assert_allclose(description.fwhm * 100, WAVELENGTHS)


def test_wavenumbers_become_nanometres(tmp_path):
    extra = "wavelength units = Wavenumber\nwavelength = {4000, 2000, 1250, 1000}\nfwhm = {4, 4, 4, 4}\n"
    description = open_source(str(write_envi(tmp_path / "a.img", CUBE, extra=extra))).description
    np.testing.assert_allclose(description.wavelengths, [2500, 5000, 8000, 10000])
    np.testing.assert_allclose(description.fwhm, [2.5, 10, 25.6, 40])


def test_band_numbers_are_not_wavelengths_but_are_kept(tmp_path):
    header = write_envi(
        tmp_path / "a.img", CUBE, extra="wavelength units = Index\nwavelength = {1, 2, 3, 4}\n"
    )
    assert open_source(str(header)).description.wavelengths is None
    denoise(header, tmp_path / "b.img")
    assert "wavelength units = Index\nwavelength = {1, 2, 3, 4}" in (tmp_path / "b.hdr").read_text()


def test_a_list_of_the_wrong_length_is_reported_and_not_used(tmp_path):
    source = open_source(str(write_envi(tmp_path / "a.img", CUBE, extra="bbl = {0, 1}\n")))
    assert source.bands == [0, 1, 2, 3]
    assert '"bbl" in the header does not have one entry for each of the 4 bands' in source.warnings[0]


def test_a_file_longer_than_its_header_says_is_reported(tmp_path):
    header = write_envi(tmp_path / "a.img", CUBE)
    header.write_text(header.read_text().replace("lines = 10", "lines = 9"))
    assert "holds 720 bytes, but its header describes only 648" in denoise(header, tmp_path / "b.tif")


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("samples = 9\n", "", 'lacks "samples"'),
        ("lines = 10", "lines = ten", '"lines = ten", but that must be a whole number'),
        ("lines = 10", "lines = -10", "1 or more"),
        ("data type = 2", "data type = 7", "one of 1, 2, 3"),
        ("bsq", "bqs", "one of bsq, bil, bip"),
        ("byte order = 0", "byte order = 2", "one of 0, 1"),
        ("-9999", "-9999,5", '"data ignore value = -9999,5", but that must be a number'),
        ("0.5, 0.5, 0.5, 2", "0,5, 0,5, 0,5, 2", "a list of 4 numbers"),
        ("0.5, 2}", "0.5", '"data gain values" is never closed'),
        ("2200}", "2200", '"wavelength" is never closed'),
        ("fwhm =", "major frame offsets = {4, 0}\nfwhm =", "padding between its frames"),
    ],
)
def test_broken_headers_are_refused_by_field(tmp_path, old, new, reason):
    header = write_envi(tmp_path / "a.img", CUBE, extra=FIELDS)
    header.write_bytes(header.read_bytes().replace(old.encode(), new.encode()))
    with pytest.raises(DenoiseError, match=reason):
        open_source(str(tmp_path / "a.img"))


def imagery(dataset, values=WAVELENGTHS):
    for band, value in zip(bands_of(dataset), values):
        band.SetMetadata({"CENTRAL_WAVELENGTH_UM": str(value / 1000)}, "IMAGERY")


def band_items(dataset, values=WAVELENGTHS):
    for band, value in zip(bands_of(dataset), values):
        band.SetMetadata({"Wavelength": str(value), "wavelength_units": "nm"})


def envi_domain(dataset, values=WAVELENGTHS):
    dataset.SetMetadata({"wavelength": listed(values), "wavelength units": "nm"}, "ENVI")


def names(dataset, values=WAVELENGTHS):
    for band, value in zip(bands_of(dataset), values):
        band.SetDescription(f"B ({value} Nanometers)")


CONVENTIONS = [imagery, band_items, envi_domain, names]


@pytest.mark.parametrize("first", range(4))
def test_each_convention_is_read_and_outranks_the_later_ones(tmp_path, first):
    dataset = gdal.Open(write(tmp_path / "a.tif", CUBE), gdal.GA_Update)
    CONVENTIONS[first](dataset)
    for later in CONVENTIONS[first + 1 :]:
        later(dataset, [500, 600, 700, 800])
    del dataset
    assert open_source(str(tmp_path / "a.tif")).description.wavelengths.tolist() == WAVELENGTHS


def test_imagery_items_that_gdal_rounded_give_way_to_the_exact_ones(tmp_path):
    dataset = gdal.Open(write(tmp_path / "a.tif", CUBE), gdal.GA_Update)
    imagery(dataset, np.round(WAVELENGTHS))
    band_items(dataset)
    del dataset
    assert open_source(str(tmp_path / "a.tif")).description.wavelengths.tolist() == WAVELENGTHS


def test_a_geotiff_takes_its_wavelengths_from_the_header_that_envi_wrote_for_it(tmp_path):
    header = write_envi(
        tmp_path / "a.tif", CUBE, extra=f"file type = TIFF\nwavelength = {listed(WAVELENGTHS)}"
    )
    (tmp_path / "a.tif").unlink()
    for path in (write(tmp_path / "a.tif", CUBE), str(header)):
        with open_source(path) as source:
            assert source.description.wavelengths.tolist() == WAVELENGTHS
            np.testing.assert_array_equal(whole(source).values, CUBE)

"""Damaged headers, labels and attributes give a sound result or a short refusal, and nothing else.

HSDENOISE_FUZZ sets how many are tried of each kind.
"""

import os
import random
import re

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.raster.io.reading import open_source
from rasters import container, scene, whole, write

CUBE = scene(9, 7, 3, "i2", 4000)
TRIES = int(os.environ.get("HSDENOISE_FUZZ", 40))
FIELDS = """description = {a\nb}\ndata ignore value = -9999\nwavelength units = Nanometers
map info = {UTM, 1, 1, 500000, 5800000, 30, 30, 33, North, WGS-84, units=Meters, rotation=10}
wavelength = {450.5, 900,\n 860.25}\nfwhm = {5, 6, 7}\nbbl = {1, 1, 0}\nband names = {a 450 nm, b, c}
data gain values = {0.5, 0.5, 2}\ndata offset values = {1,2,3}\ngeo points = {1,1,30,40,2,2,31,41}
"""
LABEL = """PDS_VERSION_ID = PDS3\n/* a */\nRECORD_BYTES = 14\n^IMAGE = "A.IMG"\nOBJECT = IMAGE\nLINES = 9
LINE_SAMPLES = 7\nBANDS = 3\nSAMPLE_TYPE = LSB_INTEGER\nSAMPLE_BITS = 16\nGROUP = BAND_BIN
BAND_BIN_UNIT = MICROMETER\nBAND_BIN_CENTER = (0.4 <UM>,0.5,\n0.6)\nBAND_BIN_WIDTH = (0.1,0.1,0.1)
END_GROUP\nEND_OBJECT = IMAGE\nEND\n"""
BAND = (
    '<bandID number="1"><wavelengthCenterOfBand>400</wavelengthCenterOfBand><FWHMOfBand>5</FWHMOfBand>'
    "<GainOfBand>0.1</GainOfBand><OffsetOfBand>1</OffsetOfBand></bandID>\n"
)
STRUCTURE = """GROUP=GRID_1\nGridName="G"\nXDim=7\nYDim=9\nUpperLeftPointMtrs=(500000.0,4100000.0)
LowerRightMtrs=(501440.0,4098800.0)\nProjection=HE5_GCTP_UTM\nZoneCode=11\nProjParams=(6371007,0,0,0,0,0,0,0)
OBJECT=DataField_1\nDataFieldName="c"\nDimList=("YDim","XDim","Band")\nEND_OBJECT\nEND_GROUP\nEND\n"""
ATTRIBUTES = """wavelengths=400, 500, 600\nfwhm=5 5 5\nwavelength_units=nm\nbbl=1 0 1\nscale_factor=0.1
map_info=UTM, 1, 1, 5, 5, 30, 30, 33, North, WGS-84\nepsg=32633\nvalid_range=0 5000\nmissing_value=-1"""
PIECES = [
    *'{}=,;\n\r \t\0"()<>1a',
    *("nan", "inf", "1e308", "1e-320", "-1", "0", "9" * 30, "9" * 5000, "\xff\xfe", "\xc2\xb2", "1,5", "/*"),
    *("GROUP=A\n", "END\n", "wavenumber", "GHz", "GEO", "SNSOID", "a={", "a = (", "<GainOfBand "),
]


def beside(image, sidecar, text):
    def store(folder, damage):
        if not (folder / image).exists():
            write(folder / image, CUBE) if image.endswith("TIF") else (folder / image).write_bytes(
                CUBE.tobytes()
            )
        (folder / sidecar).write_bytes(damage(text).encode("latin-1"))
        return str(folder / image)

    return store


def structure(folder, damage):
    arrays = {"HDFEOS/GRIDS/G/Data Fields/c": ("a b c", CUBE, {})}
    return container(folder / "a.h5", {**arrays, "i/StructMetadata.0": ("", damage(STRUCTURE), {})})


def attributes(folder, damage):
    own = dict(re.findall(r"(?m)^([a-z]\w{0,30})=([^\0\n]+)", damage(ATTRIBUTES), re.ASCII))
    return container(folder / "a.h5", {"c": ("y x band", CUBE, own)})


ENVI = "ENVI\nsamples = 7\nlines = 9\nbands = 3\ndata type = 2\ninterleave = bip\nbyte order = 0\n" + FIELDS
ESRI = "NROWS 9\nNCOLS 7\nNBANDS 3\nNBITS 16\nULXMAP 5\nULYMAP 5\nXDIM 2\nWAVELENGTHS\n900\n925.5\n950\n"
KINDS = {
    "ENVI": beside("a.img", "a.hdr", ENVI),
    "ENVI beside TIFF": beside("a.TIF", "a.hdr", ENVI),
    "ESRI": beside("a.bil", "a.hdr", ESRI),
    "PDS": beside("a.img", "a.lbl", LABEL),
    "EnMAP": beside(
        "E-SPECTRAL_IMAGE.TIF", "E-METADATA.XML", f"<bandCharacterisation>{BAND * 3}</bandCharacterisation>"
    ),
    "MTL": beside(
        "EO1H_B001_L1T.TIF", "EO1H_MTL_L1T.TXT", "GROUP = A\n SCALING_FACTOR_VNIR = 40\nEND_GROUP\n"
    ),
    "HDF-EOS": structure,
    "attributes": attributes,
}


def check(path):
    try:
        with open_source(path) as source:
            description = source.description
            assert source.shape == whole(source).values.shape
    except DenoiseError as refusal:
        assert len(str(refusal)) < 1000
        return
    assert np.isfinite([*description.scales, *description.offsets, *(description.grid.transform or ())]).all()
    lengths = [value for band in description.bands for value in (band.wavelength, band.fwhm)]
    assert all(value is None or 0 < value < np.inf for value in lengths)


@pytest.mark.parametrize("kind", KINDS)
def test_random_damage(tmp_path, kind):
    chance = random.Random(kind)

    def damage(text):
        for _ in range(chance.choice([1, 1, 2, 4])):
            place, piece = chance.randrange(len(text) + 1), chance.choice(PIECES)
            word = chance.choice([found.span() for found in re.finditer(r"[\w.+-]+|$", text[:2000])])
            start, stop, new = chance.choice(
                [
                    *[(*word, piece)] * 4,
                    *[(place, place, piece)] * 2,
                    (place, place + chance.choice([1, 20, len(text)]), ""),
                    (place, place + 1, chr(chance.randrange(256))),
                    (place, place, piece * (50_000 // len(piece))),
                ]
            )
            text = text[:start] + new + text[stop:]
        return text

    for _ in range(TRIES):
        check(KINDS[kind](tmp_path, damage))


@pytest.mark.parametrize(
    ("kind", "old", "new"),
    [
        ("ENVI", "description = {a\nb}", "a" * 9000 + " = {a"),
        ("ENVI", "1, 1, 500000", "1e308, 1, 500000"),
        ("ESRI", "ULXMAP 5", "ULXMAP nan"),
        ("PDS", "0.5,", "1e308,"),
        ("EnMAP", ">400<", ">-1<"),
        ("MTL", "40", "1e-320"),
        ("HDF-EOS", "500000.0", "inf"),
    ],
    ids=lambda text: text[:12],
)
def test_what_random_damage_has_found(tmp_path, kind, old, new):
    check(KINDS[kind](tmp_path, lambda text: text.replace(old, new)))

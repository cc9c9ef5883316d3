"""Every format gives the same cube, and what cannot be read is refused for its true reason."""

import gzip
import pickle
import zipfile
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.scene.run import Run
from hsdenoise.core.tiles import Window
from hsdenoise.raster.io.inputs import caching
from hsdenoise.raster.io.reading import open_source
from osgeo import gdal
from rasters import TRANSFORM, contents, denoise, read, scene, whole, write, write_envi

CUBE = scene(37, 45, 6, "i2", 4000)
WINDOWS = [Window(0, 0, 37, 45), Window(5, 7, 20, 31), Window(36, 0, 1, 45), Window(2, 44, 30, 1)]


def envi(name, picked=None, header=None, **options):
    def make(folder):
        write_envi(folder / name, CUBE, header=header and folder / header, **options)
        return str(folder / (picked or name))

    return make


def zipped(folder, inner, *paths):
    with zipfile.ZipFile(folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in paths:
            archive.write(folder / path, f"sub/{path}")
    return f"/vsizip/{folder}/a.zip/sub/{inner}" if inner else str(folder / "a.zip")


def gzipped(folder):
    write_envi(folder / "a.img", CUBE, extra="file compression = 1\n")
    (folder / "a.img").write_bytes(gzip.compress((folder / "a.img").read_bytes()))
    return str(folder / "a.img")


def vrt(folder, source):
    gdal.Translate(str(folder / "a.vrt"), source, format="VRT").FlushCache()
    return str(folder / "a.vrt")


FORMATS = {
    "bare tiff": lambda folder: write(folder / "a.tif", CUBE, options=["INTERLEAVE=PIXEL", "BLOCKYSIZE=5"]),
    "bare tiff, big-endian": lambda folder: write(
        folder / "a.tif", CUBE, options=["INTERLEAVE=PIXEL", "ENDIANNESS=BIG"]
    ),
    "strips": lambda folder: write(folder / "a.tif", CUBE, options=["COMPRESS=LZW", "BLOCKYSIZE=3"]),
    "tiles": lambda folder: write(
        folder / "a.tif", CUBE, options=["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", "INTERLEAVE=BAND"]
    ),
    "cog": lambda folder: write(folder / "a.tif", CUBE, "COG"),
    "vrt": lambda folder: vrt(folder, write(folder / "a.tif", CUBE)),
    "erdas": lambda folder: write(folder / "a.img", CUBE, "HFA"),
    "esri": lambda folder: write(folder / "a.bil", CUBE, "EHdr"),
    "bsq": envi("a.bsq"),
    "bil big-endian": envi("a.raw", interleave="bil", big_endian=True),
    "bip with offset": envi("a.dat", interleave="bip", offset=13),
    "bip big-endian": envi("a.bip", interleave="bip", big_endian=True),
    "no extension": envi("a"),
    "header added": envi("a.v2.img", header="a.v2.img.hdr"),
    "header in capitals": envi("A.IMG", header="A.HDR"),
    "header picked": envi("a.xyz", picked="a.hdr"),
    "added header picked": envi("a.img", picked="a.img.hdr", header="a.img.hdr"),
    "other scripts": envi("поле 高光谱 é.img"),
    "gzip": gzipped,
    "zipped tiff": lambda folder: write(folder / "a.tif", CUBE) and zipped(folder, "a.tif", "a.tif"),
    "zipped envi": lambda folder: envi("a.img")(folder) and zipped(folder, "a.img", "a.img", "a.hdr"),
    "zip picked": lambda folder: envi("a.img")(folder) and zipped(folder, None, "a.img", "a.hdr"),
    "in memory": lambda folder: write(f"/vsimem/{folder.name}.tif", CUBE),
    "envi in memory": lambda folder: write(f"/vsimem/{folder.name}.img", CUBE, "ENVI"),
    "tiff beside another's header": lambda folder: (
        write_envi(folder / "a.img", CUBE[:5]) and write(folder / "a.tif", CUBE, options=["INTERLEAVE=BAND"])
    ),
}


@pytest.mark.parametrize("kind", FORMATS)
def test_every_format_gives_the_same_values_however_it_is_cached(tmp_path, monkeypatch, kind, either_gdal):
    path = FORMATS[kind](tmp_path)
    monkeypatch.setattr(caching, "_CHUNK", 2000)
    for memory_mb, largest in ((None, 1 << 20), (64, 1 << 20), (0, 1 << 20), (0, 100), (64, 100)):
        monkeypatch.setattr(caching, "_LARGEST_CHUNK", largest)
        with open_source(path) as source, ThreadPoolExecutor(3) as pool:
            copied = bool(memory_mb) and not kind.startswith(("bare", "bip"))
            assert source.load(Run(2), memory_mb, str(tmp_path)) == copied
            with pickle.loads(pickle.dumps(source)) as copy:
                for reader in (source, copy):
                    for window, pixels in zip(WINDOWS, pool.map(reader.read, WINDOWS)):
                        assert pixels.values.dtype == np.int16
                        np.testing.assert_array_equal(pixels.values, CUBE[window.slices])
                        assert pixels.missing is None and pixels.excluded is None


def test_the_strips_that_a_sparse_tiff_leaves_out_are_zero(tmp_path):
    cube = CUBE * (np.arange(37) // 10 != 1)[:, None, None]
    with open_source(
        write(tmp_path / "a.tif", cube, options=["INTERLEAVE=PIXEL", "SPARSE_OK=YES", "BLOCKYSIZE=5"])
    ) as source:
        assert np.array_equal(whole(source).values, cube)


def test_a_pickled_source_leaves_its_copy_behind(tmp_path):
    with open_source(FORMATS["strips"](tmp_path)) as source:
        source.load(Run(1), 64)
        assert len(pickle.dumps(source)) < CUBE.nbytes / 4


@pytest.mark.parametrize("name", ["Ergebnis ü 結果.tif", "Ergebnis ü 結果.img"])
def test_paths_with_spaces_and_other_scripts(tmp_path, name, either_gdal):
    folder = tmp_path / "мои снимки"
    folder.mkdir()
    denoise(write(folder / "مشهد 1.tif", CUBE), folder / name)
    denoise(write(tmp_path / "a.tif", CUBE), tmp_path / "b.tif")
    np.testing.assert_array_equal(read(folder / name), read(tmp_path / "b.tif"))
    assert gdal.Open(str(folder / name)).GetGeoTransform() == TRANSFORM


def cut(path, share=0.6):
    with open(path, "r+b") as file:
        file.truncate(int(len(file.read()) * share))
    return str(path)


def text(path, content):
    path.write_text(content)
    return str(path)


def blank_vrt(folder, columns=10, rows=10, bands=1, source=None):
    inner = f"<SimpleSource><SourceFilename>{source}</SourceFilename></SimpleSource>" if source else ""
    band = f'<VRTRasterBand dataType="Int16">{inner}</VRTRasterBand>'
    return text(
        folder / "a.vrt",
        f'<VRTDataset rasterXSize="{columns}" rasterYSize="{rows}">{band * bands}</VRTDataset>',
    )


def claiming(folder, old, new):
    header = write_envi(folder / "a.img", CUBE)
    header.write_text(header.read_text().replace(old, new))
    return str(folder / "a.img")


def truncated_under_vrt(folder):
    path = vrt(folder, envi("a.img")(folder))
    cut(folder / "a.img")
    return path


def two_data_files(folder):
    envi("a.img")(folder)
    return envi("a.dat", picked="a.hdr")(folder)


REFUSALS = {
    "absent": (lambda folder: str(folder / "none.tif"), "There is no file .*none.tif"),
    "not a raster": (lambda folder: text(folder / "a.tif", "hello"), "could not be opened"),
    "empty file": (lambda folder: text(folder / "a.tif", ""), "could not be opened"),
    "header lost": (lambda folder: envi("a.img", header="b.hdr")(folder), r"\.hdr beside it"),
    "data lost": (lambda folder: envi("a.img", picked="b.hdr", header="b.hdr")(folder), "no data file"),
    "two data files": (two_data_files, r"(?s)2 rasters.*a\.dat.*a\.img"),
    "truncated envi": (
        lambda folder: cut(envi("a.img")(folder), 0.999),
        "truncated: it holds 19,960 bytes.*19,980",
    ),
    "truncated envi under a vrt": (truncated_under_vrt, "a.img is truncated"),
    "truncated tiff": (lambda folder: cut(write(folder / "a.tif", CUBE)), "truncated|whole raster"),
    "truncated cog": (lambda folder: cut(write(folder / "a.tif", CUBE, "COG")), "truncated"),
    "vrt without its source": (lambda folder: blank_vrt(folder, source=folder / "gone.tif"), "gone.tif"),
    "header claims more": (lambda folder: claiming(folder, "lines = 37", "lines = 900000"), "truncated"),
    "header claims too many bands": (
        lambda folder: claiming(folder, "bands = 6", "bands = 2000000000"),
        "limit is 2500",
    ),
    "too many bands": (lambda folder: blank_vrt(folder, bands=2501), "2501 bands, and the limit is 2500"),
    "too long": (lambda folder: blank_vrt(folder, rows=1_000_001), "1,000,000 on a side"),
    "too large": (lambda folder: blank_vrt(folder, 50_000, 50_000), "2,000,000,000 in all"),
    "complex": (lambda folder: write(folder / "a.tif", CUBE.astype("c8")), "CFloat32.*amplitude"),
    "complex envi": (lambda folder: claiming(folder, "type = 2", "type = 6"), "complex.*amplitude"),
    "url": (
        lambda _: "https://me:secret@127.0.0.1:9/a.tif?token=secret",
        r"^https://127.0.0.1:9/a.tif is a web",
    ),
    "curl": (lambda _: "/vsizip//vsicurl/http://127.0.0.1:9/a.zip/a.tif", "web layer"),
    "xyz layer": (lambda _: "type=xyz&url=http%3A//127.0.0.1:9/{z}/{x}/{y}.png", "web layer"),
    "service file": (lambda folder: text(folder / "a.xml", "<GDAL_WMS>\n</GDAL_WMS>"), "web layer"),
}


@pytest.mark.parametrize("kind", REFUSALS)
def test_refusals_name_the_cause_and_leave_nothing(tmp_path, capfd, kind, either_gdal):
    make, reason = REFUSALS[kind]
    path = make(tmp_path)
    (tmp_path / "out.tif").write_text("earlier")
    before = contents(tmp_path)
    capfd.readouterr()
    with pytest.raises(DenoiseError, match=reason):
        denoise(path, tmp_path / "out.tif", RESIDUAL=tmp_path / "residual.img")
    assert contents(tmp_path) == before
    assert capfd.readouterr().err == ""


def test_a_file_that_shrinks_while_it_is_read_is_not_padded(tmp_path):
    with open_source(envi("a.img")(tmp_path)) as source:
        cut(tmp_path / "a.img")
        with pytest.raises(DenoiseError, match="truncated"):
            whole(source)

"""`sample`, `simulate`, `compare`, `noise` and the denoisers' report, from file to file."""

import base64
import csv
import sys
from html.parser import HTMLParser

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.degrade import degrade
from hsdenoise.core.metrics import compare
from hsdenoise.raster.job import Job
from hsdenoise.raster.runners.execution import Listener, execute
from osgeo import gdal, gdal_array
from support import noisy, planted

CLEAN = planted(48, 400, 20)  # two tiles
NOISY = noisy(CLEAN, 0.02)
NAMES = ["<script>alert(1)</script>", "=1+1", "@SUM(A1)", 'a,"b";=2', "$\\nothing$ 波段"]


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(path, cube, scale=1.0, offset=0.0, nodata=None, names=(), west=0.0):
    """Store `cube` so that it reads as itself after scale and offset."""
    stored = (np.atleast_3d(cube) - offset) / scale
    if nodata is not None:
        stored = np.nan_to_num(stored, nan=nodata)
    dataset = gdal_array.SaveArray(np.ascontiguousarray(stored.transpose(2, 0, 1)), path, "GTiff")
    dataset.SetGeoTransform((west, 30, 0, 0, 0, -30))
    for index in range(dataset.RasterCount):
        band = dataset.GetRasterBand(index + 1)
        band.SetScale(scale)
        band.SetOffset(offset)
        band.SetMetadata({"wavelength": str(400 + 10 * index), "wavelength_units": "nm"})
        band.SetDescription(names[index] if index < len(names) else "")
        if nodata is not None:
            band.SetNoDataValue(nodata)
    dataset.FlushCache()
    return path


def load(path):
    """The values as users see them, with NaN for nodata."""
    dataset = gdal.Open(path)
    band, stored = dataset.GetRasterBand(1), dataset.ReadAsArray().transpose(1, 2, 0)
    values = stored * (band.GetScale() or 1.0) + (band.GetOffset() or 0.0)
    return np.where(stored == band.GetNoDataValue(), np.nan, values)


def run(algorithm, **parameters):
    """The results, with the log under "log"."""
    log = []
    results = execute(Job(algorithm, parameters), Listener(log.append, log.append, lambda _: None, print))
    return {**results, "log": "\n".join(log)}


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def column(path, name):
    return np.array([float(row[name] or "nan") for row in rows_of(path)])


class Report(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text, self.links = set(), "", []
        with open(path, encoding="utf-8") as file:
            self.feed(file.read())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data + "\n"


def test_the_sample_is_georeferenced_and_looks_like_a_landscape():
    run("sample", OUTPUT="noisy.tif", CLEAN="clean.tif")
    dataset = gdal.Open("noisy.tif")
    assert dataset.GetSpatialRef().GetAuthorityCode(None) == "32632"
    assert dataset.GetGeoTransform()[1] == 10
    bands = [dataset.GetRasterBand(index + 1) for index in range(dataset.RasterCount)]
    wavelengths = np.array([float(band.GetMetadataItem("wavelength")) for band in bands])
    assert (wavelengths[0], wavelengths[-1]) == (410, 2426)
    clean = load("clean.tif")
    red, infrared = (clean[..., np.abs(wavelengths - nm).argmin()] for nm in (660, 850))
    ndvi = (infrared - red) / (infrared + red)
    assert 0 < clean.min() < clean.max() < 1
    assert np.mean(ndvi > 0.7) > 0.2 and np.mean(ndvi < 0) > 0.02  # plants and water
    assert 15 < compare(clean, load("noisy.tif"), ssim_window=None).snr < 20


def test_simulate_works_in_the_units_that_users_see_and_leaves_what_does_not_count():
    cube, mask = CLEAN.copy(), np.ones(CLEAN.shape[:2])
    cube[:4], cube[9, 9, 1], mask[:, :7] = np.nan, np.nan, 0
    save("in.tif", cube, 1e-4, -0.1, nodata=-9999)
    settings = {"SIGMA": 0.05, "DEAD_LINES": 2, "DEAD_LINE_BANDS": [2], "SEED": 5}
    run("simulate", INPUT="in.tif", OUTPUT="out.tif", MASK=save("mask.tif", mask), BANDS=[2, 3], **settings)
    expected = degrade(cube, mask=mask, bands=[1, 2], sigma=0.05, dead_lines=2, dead_line_bands=[1], seed=5)
    np.testing.assert_allclose(load("out.tif"), expected, atol=1e-12)
    assert np.nanstd((load("out.tif") - cube)[:, 7:, 2]) == pytest.approx(0.05, rel=0.03)


def test_no_tool_depends_on_memory_or_threads():
    save("clean.tif", CLEAN)
    outcomes = []
    for resources in ({"THREADS": 1, "MEMORY_MB": 64}, {"THREADS": 3}):
        run("simulate", INPUT="clean.tif", OUTPUT="out.tif", SNR=25, PHOTONS=500, STRIPES=0.1, **resources)
        scores = run("compare", REFERENCE="clean.tif", INPUT="out.tif", **resources)
        rank = run("noise", INPUT="out.tif", OUTPUT_TABLE="noise.csv", **resources)["RANK"]
        outcomes.append((load("out.tif").tobytes(), scores, rank, rows_of("noise.csv")))
    assert outcomes[0] == outcomes[1]


def test_compare_reads_each_raster_by_its_own_scale_and_nodata():
    better, mask = noisy(CLEAN, 0.005, seed=3), np.ones(CLEAN.shape[:2])
    better[5:9], mask[:, 250:270] = np.nan, 0
    results = run(
        "compare",
        REFERENCE=save("clean.tif", CLEAN),
        INPUT=save("better.tif", better, 1e-4, 2.0, nodata=-1),
        NOISY=save("noisy.tif", NOISY, 0.5),
        MASK=save("mask.tif", mask),
        OUTPUT_TABLE="table.csv",
    )
    scores = compare(CLEAN, better, NOISY, mask=mask)
    assert [results[name] for name in ("MPSNR", "MSSIM", "SNR", "ISNR", "SAM", "ERGAS")] == pytest.approx(
        [scores.mpsnr, scores.mssim, scores.snr, scores.misnr, scores.sam, scores.ergas]
    )
    assert results["ISNR"] == pytest.approx(20 * np.log10(4), abs=0.1)
    np.testing.assert_allclose(column("table.csv", "psnr_db"), scores.psnr, rtol=1e-7)
    np.testing.assert_array_equal(column("table.csv", "wavelength"), 400 + 10 * np.arange(20))
    np.testing.assert_array_equal(column("table.csv", "pixels"), 44 * 380)


def test_compare_of_equal_rasters_is_perfect_and_has_no_isnr():
    results = run("compare", REFERENCE=save("a.tif", CLEAN[:9]), INPUT="a.tif", OUTPUT_HTML="report.html")
    assert (results["MPSNR"], results["SAM"], results["ISNR"]) == (999, 0, None)
    assert "∞" in Report("report.html").text


def test_compare_says_which_bands_its_means_leave_out():
    partly = np.concatenate([CLEAN[..., :3], NOISY[..., 3:]], 2)
    results = run("compare", REFERENCE=save("a.tif", CLEAN), INPUT=save("b.tif", partly))
    assert "Bands 1-3 equal the reference" in results["log"]
    assert np.isfinite(results["MPSNR"])


@pytest.mark.parametrize(
    ("cube", "west", "message"),
    [(NOISY[1:], 0, "400 x 47"), (NOISY[..., 1:], 0, "19 bands and the reference 20"), (NOISY, 30, "origin")],
)
def test_compare_refuses_rasters_that_do_not_match(cube, west, message):
    with pytest.raises(DenoiseError, match=message):
        run("compare", REFERENCE=save("a.tif", CLEAN), INPUT=save("b.tif", cube, west=west))


def test_noise_finds_the_planted_sigma_rank_and_defects():
    clean, sigma = planted(96, 80, 40), np.linspace(0.004, 0.012, 40)
    sigma[30] = 0.5
    cube = degrade(noisy(clean, sigma), stripes=0.3, stripe_bands=[5], impulses=0.05, impulse_bands=[12])
    cube[:, 33, 20], cube[..., 39], cube[:8] = 0, np.nan, np.nan
    results = run("noise", INPUT=save("in.tif", cube, 1e-4, 0.2, nodata=-9999), OUTPUT_TABLE="table.csv")
    np.testing.assert_allclose(column("table.csv", "sigma")[:39], sigma[:39], rtol=0.15)
    snr = 10 * np.log10((clean[8:] ** 2).mean((0, 1)) / sigma**2)
    np.testing.assert_allclose(column("table.csv", "snr_db")[:39], snr[:39], atol=1.3)
    found = {int(row["band"]): row["findings"] for row in rows_of("table.csv") if row["findings"]}
    assert found == {6: "stripes", 13: "impulses", 21: "dead_lines", 31: "junk", 40: "empty"}
    assert 3 <= results["RANK"] <= 5
    assert results["METHOD"] == "auto"


@pytest.mark.parametrize(
    ("shape", "method"), [((40, 40, 1), "auto"), ((4, 5, 20), "wiener"), ((1, 90, 20), "auto")]
)
def test_noise_advises_a_method_that_accepts_the_raster(shape, method):
    rows, columns, bands = shape
    save("in.tif", NOISY[:rows, :columns, :bands])
    assert run("noise", INPUT="in.tif", OUTPUT_HTML="report.html")["METHOD"] == method
    assert run(method, INPUT="in.tif", OUTPUT="out.tif")["OUTPUT"] == "out.tif"


REPORTING = {
    "noise": ({"OUTPUT_TABLE": "table.csv"}, 2),
    "compare": ({"OUTPUT_TABLE": "table.csv", "REFERENCE": "clean.tif"}, 1),
    "spectralpca": ({"OUTPUT": "out.tif"}, 3),
}


def report_of(algorithm):
    save("clean.tif", CLEAN[:, :60], names=NAMES)
    path = save("a&amp;b.tif", NOISY[:, :60], names=NAMES)
    run(algorithm, INPUT=path, OUTPUT_HTML="report.html", **REPORTING[algorithm][0])
    return Report("report.html")


@pytest.mark.parametrize("algorithm", REPORTING)
def test_a_report_is_one_file_in_which_names_stay_text(algorithm):
    pytest.importorskip("matplotlib")
    report, (parameters, pictures) = report_of(algorithm), REPORTING[algorithm]
    assert "script" not in report.tags
    assert all(text in report.text for text in [*NAMES, "a&amp;b.tif"])
    assert len(report.links) == pictures
    for link in report.links:
        assert base64.b64decode(link.removeprefix("data:image/png;base64,")).startswith(b"\x89PNG")
    if "OUTPUT_TABLE" in parameters:
        names = [row["name"] for row in rows_of("table.csv")[:5]]
        assert names == [NAMES[0], "'=1+1", "'@SUM(A1)", 'a,"b";\'=2', NAMES[4]]


@pytest.mark.parametrize("algorithm", REPORTING)
def test_without_matplotlib_the_tables_still_come(algorithm, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    report = report_of(algorithm)
    assert not report.links
    assert "matplotlib is not installed" in report.text
    assert "590.0" in report.text  # the last band's row


@pytest.mark.parametrize(("rank", "verdict"), [(4, "No image structure"), (1, "shows structure")])
def test_the_report_tells_whether_signal_was_removed(rank, verdict, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    run("spectralpca", INPUT=save("in.tif", NOISY), OUTPUT="out.tif", RANK=rank, OUTPUT_HTML="report.html")
    assert verdict in Report("report.html").text


def test_simulate_may_not_overwrite_its_input():
    with pytest.raises(DenoiseError, match="overwrite"):
        run("simulate", INPUT=save("in.tif", NOISY), OUTPUT="in.tif")
    np.testing.assert_array_equal(load("in.tif"), NOISY)


def test_noise_maps_uneven_noise_in_a_raster_and_in_its_report():
    sigma = np.where(np.arange(400) < 200, 0.01, 0.04)
    cube = noisy(planted(40, 400, 52), sigma[:, None])
    cube[:5, :5] = np.nan
    run(
        "noise",
        INPUT=save("in.tif", cube, nodata=-9),
        OUTPUT_SCALE="scale.tif",
        OUTPUT_TABLE="t.csv",
        OUTPUT_HTML="r.html",
    )
    written = gdal.Open("scale.tif")
    local = written.ReadAsArray() * column("t.csv", "sigma").mean()
    assert written.GetGeoTransform() == (0, 30, 0, 0, 0, -30)
    assert np.array_equal(np.isnan(local), np.isnan(cube[..., 0]))
    assert np.median(local[5:], 0) == pytest.approx(sigma, rel=0.15)
    assert "Noise scale" in Report("r.html").text


def test_auto_flags_what_it_repairs_and_noise_knows_its_result():
    cube = NOISY.copy()
    cube[:, 100, 3] += 0.2
    cube[:, 300, 9] = 0
    cube[20, 257, 15] = 5
    run("auto", INPUT=save("in.tif", cube), OUTPUT="out.tif", FLAGS="flags.tif")
    expected = np.zeros(cube.shape)
    expected[:, 100, 3], expected[:, 300, 9], expected[20, 257, 15] = 1, 2, 4
    assert np.array_equal(load("flags.tif"), expected)
    run("repair", INPUT="out.tif", OUTPUT="again.tif")
    for path in ("out.tif", "again.tif"):
        results = run("noise", INPUT=path, OUTPUT_TABLE="t.csv")
        assert "denoised already, by Denoise (automatic) [auto]" in results["log"]
        assert results["METHOD"] == ""
        assert not any(row["findings"] for row in rows_of("t.csv"))
    run("simulate", INPUT="out.tif", OUTPUT="noisy.tif", SIGMA=0.02)
    assert run("noise", INPUT="noisy.tif")["METHOD"] == "auto"

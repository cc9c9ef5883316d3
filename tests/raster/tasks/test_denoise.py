"""The end of a denoiser's log, and the components of `mnf`."""

import re

import numpy as np
import pytest
from hsdenoise.raster.job import Job
from hsdenoise.raster.runners.execution import execute
from osgeo import gdal
from processes import listening, write_scene
from rasters import bands_of, denoise, gaps, read, write
from support import noisy, planted


@pytest.mark.parametrize(("method", "band"), [("auto", "21 (800 nm)"), ("repair", "6 (500 nm)")])
def test_the_log_ends_with_the_noise_what_was_mended_and_the_gains(tmp_path, method, band):
    clean = planted(64, 60)
    cube = noisy(clean, np.where(np.arange(30) == 20, 0.2, 0.02))
    cube[:, 17, 5] = 0
    log = denoise(write_scene(tmp_path / "a.tif", cube), tmp_path / "b.tif", method)
    noise, *mended, gains, verdict = log.partition("Summary:\n")[2].splitlines()
    sigma, snr = map(
        float, re.fullmatch(r"Noise before: a sigma of (\S+) and an SNR of (\S+) dB.*", noise).groups()
    )
    assert sigma == pytest.approx(0.02, rel=0.1)
    assert snr == pytest.approx(np.median(10 * np.log10(np.mean(clean**2, (0, 1)) / 0.02**2)), abs=1)
    assert "Values replaced in dead or stuck lines: 64." in mended
    assert f"removed: {band} " in gains
    assert "looks like noise" in verdict


def test_rounding_is_not_named_as_a_gain(tmp_path):
    scene = write_scene(tmp_path / "a.tif", noisy(planted(64, 60)))
    assert "gained most" in denoise(scene, tmp_path / "b.tif", "mnf", RANK=29)
    assert "gained most" not in denoise(scene, tmp_path / "c.tif", "mnf", RANK=30)


@pytest.mark.parametrize(("rank", "warns"), [(1, True), (4, False)])
def test_lost_signal_is_a_warning_without_the_report_too(tmp_path, rank, warns):
    heard, path = {}, write(tmp_path / "a.tif", noisy(planted(200, 180)).astype("f4"))
    execute(Job("mnf", {"INPUT": path, "OUTPUT": str(tmp_path / "b.tif"), "RANK": rank}), listening(heard))
    assert [("structure" in line, "from a sample" in line) for line in heard["warn"]] == [
        (True, True)
    ] * warns


def test_the_report_names_the_method_as_the_toolbox_does(tmp_path, noisy_scene):
    denoise(noisy_scene, tmp_path / "b.tif", "mnf", OUTPUT_HTML=tmp_path / "b.html")
    assert "Minimum noise fraction (MNF) [mnf]" in (tmp_path / "b.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["c.tif", "c.img"])
def test_components_are_uncorrelated_named_by_their_snr_and_hold_the_result(tmp_path, name):
    clean = planted(200, 70, 50)
    cube, valid = noisy(clean), np.ones((200, 70), bool)
    cube[:5], valid[:5] = np.nan, False
    path = write_scene(tmp_path / "a.tif", cube)
    denoise(path, tmp_path / "b.tif", "mnf", RANK=3, OUTPUT_COMPONENTS=tmp_path / name)
    dataset, components = gdal.Open(str(tmp_path / name)), read(tmp_path / name)[valid]
    snr = [
        float(re.fullmatch(r"MNF \d \(SNR (.+)\)", band.GetDescription())[1]) for band in bands_of(dataset)
    ]
    np.testing.assert_allclose(np.cov(components.T), np.diag(np.add(snr, 1)), rtol=0.002, atol=0.02)
    np.testing.assert_allclose(snr, np.linalg.eigvalsh(np.cov(clean[valid].T))[:-4:-1] / 0.03**2, rtol=0.1)
    basis, result = np.c_[components, np.ones(len(components))], read(tmp_path / "b.tif")[valid]
    np.testing.assert_allclose(basis @ np.linalg.lstsq(basis, result, rcond=None)[0], result, atol=1e-5)
    np.testing.assert_array_equal(gaps(tmp_path / name)[..., 0], ~valid)
    assert dataset.GetGeoTransform() == gdal.Open(str(path)).GetGeoTransform()
    assert "wavelength" not in dataset.GetRasterBand(1).GetMetadata()

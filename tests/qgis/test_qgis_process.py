import json
import os
import re
import signal
import subprocess
import sys

import numpy as np
import pytest
from hsdenoise.raster.tasks import task_ids
from osgeo import gdal
from processes import is_denoised, is_running, read_scene, run, succeed, wait_for, worker_of, write_long_scene
from rasters import listed, write_envi, write_polygons
from support import ROOT, gain, noisy, planted


def test_lists_every_algorithm(qgis_process):
    printed = succeed([qgis_process.program, "list", "--json"], env=qgis_process.environment)
    provider = json.loads(printed[printed.index("{") :])["providers"]["hsdenoise"]
    assert provider["name"] == "Hyperspectral Denoise"
    assert set(provider["algorithms"]) == {f"hsdenoise:{name}" for name in (*task_ids(), "workflow")}


def test_denoises_chosen_bands_into_envi(qgis_process, noisy_scene, tmp_path):
    output = tmp_path / "größer 結果.img"
    bands = ";".join(map(str, range(2, 31)))
    assert qgis_process.run("auto", INPUT=noisy_scene, OUTPUT=output, BANDS=bands) == {"OUTPUT": str(output)}
    assert gdal.Open(str(output)).GetDriver().ShortName == "ENVI"
    assert is_denoised(output)
    assert np.array_equal(read_scene(output)[..., 0], read_scene(noisy_scene)[..., 0])


def test_doctor_reports_qgis_and_the_worker(qgis_process, tmp_path):
    done = qgis_process.attempt("doctor", OUTPUT_HTML=tmp_path / "doctor.html")
    assert done.returncode == 0 and re.search(r"PROBLEMS:\s0", done.stdout)
    for text in (done.stdout, (tmp_path / "doctor.html").read_text("utf-8")):
        assert re.search(r"QGIS +\d\.\d+.*Test job +auto removed", text, re.DOTALL)
        assert "not started" not in text


def test_bands_with_commas_are_shown_the_right_spelling(qgis_process, noisy_scene, tmp_path):
    done = qgis_process.attempt("auto", INPUT=noisy_scene, OUTPUT=tmp_path / "o.tif", BANDS="1,3")
    assert done.returncode != 0
    assert 'BANDS="1;3"' in done.stderr


@pytest.mark.parametrize("victim", ["worker", "qgis"])
def test_a_killed_process_leaves_only_the_earlier_result(victim, qgis_process, noisy_scene, tmp_path):
    scene, folder = write_long_scene(tmp_path / "long.vrt", noisy_scene), tmp_path / "out"
    folder.mkdir()
    (folder / "o.tif").write_text("earlier")
    command = qgis_process.command("auto", INPUT=scene, OUTPUT=folder / "o.tif", RESIDUAL=folder / "r.img")
    with subprocess.Popen(command, env=qgis_process.environment, stderr=subprocess.PIPE, text=True) as qgis:
        worker = worker_of(folder)
        os.kill(worker if victim == "worker" else qgis.pid, signal.SIGKILL)
        log = qgis.communicate()[1]
    wait_for(lambda: not is_running(worker))
    assert qgis.returncode != 0
    assert os.listdir(folder) == ["o.tif"]
    assert (folder / "o.tif").read_text() == "earlier"
    assert "Traceback" not in log
    assert log.count("ERROR:\tThe worker process ended unexpectedly") == (victim == "worker")


def test_the_model_clips_repairs_denoises_and_reports(qgis_process, noisy_scene, tmp_path):
    output, report = tmp_path / "o.tif", tmp_path / "noise.html"
    extent = "400000,400960,5798800,5800000 [EPSG:32633]"
    outputs = {"denoise:Denoised": output, "assess:Report": report}
    qgis_process.run("workflow", INPUT=noisy_scene, EXTENT=extent, **outputs)
    assert gain(planted()[:40, :32], noisy(planted())[:40, :32], read_scene(output)) > 6
    assert gdal.Open(str(output)).GetMetadataItem("HSDENOISE_HISTORY").startswith("repair")
    assert "<table" in report.read_text("utf-8")


def test_the_model_takes_a_rotated_grid_and_keeps_the_band_widths(qgis_process, tmp_path):
    extra = f"wavelength = {listed(range(400, 1000, 20))}\nfwhm = {listed([9.5] * 30)}\n"
    extra += "map info = {UTM, 1, 1, 500000, 5800000, 30, 30, 33, North, WGS-84, rotation=30}\n"
    write_envi(tmp_path / "a.img", noisy(planted()).astype("f4"), extra=extra)
    output = {"denoise:Denoised": tmp_path / "o.tif"}
    qgis_process.run("workflow", INPUT=tmp_path / "a.img", EXTENT="500500,501100,5799300,5799900", **output)
    result, scene = (gdal.Open(str(tmp_path / name)) for name in ("o.tif", "a.img"))
    assert result.RasterXSize < 40 and result.GetRasterBand(9).GetMetadataItem("fwhm") == "9.5"
    assert result.GetGeoTransform()[1:3] == pytest.approx(scene.GetGeoTransform()[1:3])


def test_takes_an_area_and_wavelengths_and_never_loads_the_desktop(qgis_process, noisy_scene, tmp_path):
    outline = "POLYGON ((400000 5800000, 400600 5800000, 400600 5798000, 400000 5798000, 400000 5800000))"
    parameters = {"AREA": write_polygons(tmp_path / "a.gpkg", [outline]), "WAVELENGTHS": "400-500;900-1000"}
    command = qgis_process.command("mnf", INPUT=noisy_scene, OUTPUT=tmp_path / "o.tif", **parameters)
    imports = run(command, env={**qgis_process.environment, "PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "checkout.provider" in imports and "checkout.desktop" not in imports
    _, columns, bands = np.nonzero(read_scene(tmp_path / "o.tif") != read_scene(noisy_scene))
    assert columns.max() == 19 and set(bands) == {*range(6), *range(25, 30)}


def test_inside_a_qgis_application(qgis_process, tmp_path):
    """Those tests get a process of their own, since a process that holds QGIS never runs numba."""
    options = [
        "-q",
        "-o",
        "python_files=check_*.py",
        "-p",
        "no:cacheprovider",
        f"--basetemp={tmp_path / 't'}",
    ]
    command = [sys.executable, "-m", "pytest", *options, ROOT / "tests" / "qgis" / "inside"]
    environment = {**qgis_process.environment, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path / "profile")}
    assert " passed" in succeed(command, env=environment)

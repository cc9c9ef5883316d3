import os
import re

import pytest
from processes import COMMAND, run
from support import ROOT


def doctor(*arguments, **variables):
    """The exit status, and the report with each finding and its cure on one line."""
    done = run([*COMMAND, "doctor", *arguments], env={**os.environ, "HSDENOISE_NUMBA": "0", **variables})
    assert "Traceback" not in done.stderr
    return done.returncode, re.sub(r"\n +", " ", done.stdout)


def test_a_sound_installation(tmp_path):
    status, report = doctor(tmp_path / "report.html", HOME=str(ROOT.parent), GDAL_SKIP="HDF5")
    assert status == 0
    for subject in ("Python", "numpy", "scipy", "GDAL", "PROJ"):
        assert re.search(rf"^ok +{subject} +\d+\.\d+", report, re.MULTILINE), subject
    assert re.search(r"BLAS +[\d.]+ GFLOP/s", report)
    assert re.search(r"note +HDF5 +no driver .*libgdal-hdf5", report)
    assert float(re.search(r"Test job +auto removed ([\d.]+) dB", report)[1]) > 12
    assert f"~/{ROOT.name}" in report and str(ROOT) not in report
    assert "No problem was found." in (tmp_path / "report.html").read_text("utf-8")


def test_an_empty_proj_path(tmp_path):
    status, report = doctor(PROJ_LIB=str(tmp_path), PROJ_DATA=str(tmp_path))
    assert status == 1
    assert re.search(r"PROBLEM +PROJ .*Set the environment variables PROJ_DATA", report)
    assert report.endswith("Problems that would stop a job: 1.\n")


@pytest.mark.parametrize(
    ("module", "code", "finding"),
    [
        ("osgeo", "raise ImportError('absent')", "GDAL .*apt install python3-gdal"),
        ("scipy", "raise ImportError('absent')", "scipy .*package manager"),
        ("matplotlib", "import os; os._exit(9)", "Worker .*status 9"),
    ],
)
def test_a_broken_library_is_named_and_the_report_is_still_written(tmp_path, module, code, finding):
    (tmp_path / f"{module}.py").write_text(code)
    status, report = doctor(tmp_path / "report.html", PYTHONPATH=str(tmp_path))
    assert status == 1
    assert re.search(f"PROBLEM +{finding}", report)
    assert report.count("PROBLEM") == (tmp_path / "report.html").read_text("utf-8").count("PROBLEM") == 1


def test_doctor_and_jobs_give_the_cure_on_a_stand_in_for_numpy_without_blas(noisy_scene, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import numpy.__config__ as built; built.CONFIG = {}")
    status, report = doctor(PYTHONPATH=str(tmp_path))
    assert status == 0 and re.search("note +BLAS .*built without BLAS.*Update QGIS", report)
    environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
    done = run([*COMMAND, "spectralpca", noisy_scene, tmp_path / "o.tif"], env=environment)
    assert done.returncode == 0 and "Warning: This numpy was built without BLAS" in done.stderr

"""Starting a worker under each system's conditions. The folders here are stand-ins for the real bundles."""

import os
import sys
from pathlib import Path

import pytest
from hsdenoise.raster.io.proj import database_path
from hsdenoise.raster.job import Job
from hsdenoise.raster.runners.interpreter import interpreters, programs_under
from hsdenoise.raster.runners.launcher import launch
from osgeo import gdal
from processes import COMMAND, is_denoised, listening, other_python, run, succeed
from support import ROOT

EXACT = "python{}.{}".format(*sys.version_info)


def script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return str(path)


@pytest.fixture
def warnings_of(noisy_scene, tmp_path):
    """Runs a job as QGIS does, checks its result, and returns its warnings."""

    def launched(*arguments, **options):
        heard, output = {}, str(tmp_path / "o.tif")
        job = Job("spectralpca", {"INPUT": str(noisy_scene), "OUTPUT": output})
        launch(job, listening(heard), *arguments, **options)
        assert is_denoised(output)
        assert gdal.Open(output).GetSpatialRef().GetAuthorityCode(None) == "32633"
        return heard["warn"]

    return launched


@pytest.mark.parametrize(
    ("prefix", "program"),
    [
        ("usr", f"usr/bin/{EXACT}"),
        ("OSGeo4W/apps/Python312", "OSGeo4W/apps/Python312/python.exe"),
        ("QGIS.app/Contents/MacOS", "QGIS.app/Contents/MacOS/bin/python3"),
        ("QGIS.app/Contents/Frameworks", f"QGIS.app/Contents/MacOS/{EXACT}"),
    ],
)
def test_the_interpreter_follows_from_the_prefix_in_a_stand_in_for_each_bundle(prefix, program, tmp_path):
    script(tmp_path / program, "")
    assert programs_under([tmp_path / prefix]) == [tmp_path / program]


def test_a_stand_in_for_the_newer_macos_bundle_gets_its_home(tmp_path, monkeypatch, warnings_of):
    contents = tmp_path / "QGIS 4.app" / "Contents"
    needs_home = f'[ "$PYTHONHOME" = "{contents}/Frameworks" ] || exit 1; unset PYTHONHOME'
    script(contents / "MacOS" / EXACT, f'{needs_home}; exec "{sys.executable}" "$@"')
    wrapper = script(contents / "MacOS" / "python", "exit 1")
    for name in ("prefix", "base_prefix"):
        monkeypatch.setattr(sys, name, str(contents / "Frameworks"))
    assert interpreters()[-1].program == wrapper
    assert warnings_of() == []


def test_a_named_venv_keeps_its_packages_on_a_stand_in_for_osgeo4w(tmp_path, monkeypatch, warnings_of):
    """OSGeo4W exports PYTHONEXECUTABLE, with which Python would not see that it is in a venv."""
    succeed([sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv"])
    (packages,) = tmp_path.glob("venv/lib/*/site-packages")
    used = tmp_path / "used"
    (packages / "libraries.pth").write_text(
        "\n".join([*sys.path, f"import os; os.makedirs({str(used)!r}, exist_ok=True)"])
    )
    monkeypatch.setenv("PYTHONEXECUTABLE", str(tmp_path / "OSGeo4W" / "bin" / "python3.exe"))
    monkeypatch.setenv("PYTHONHOME", str(tmp_path / "OSGeo4W" / "apps" / "Python312"))
    assert warnings_of(str(tmp_path / "venv" / "bin" / "python")) == []
    assert used.exists()
    assert interpreters("/named")[1].environment["PYTHONHOME"] == os.environ["PYTHONHOME"]


@pytest.mark.parametrize(("program", "libraries"), [("bin/python", ""), ("python.exe", "Library")])
def test_a_stand_in_for_conda_gets_its_own_drivers(program, libraries, tmp_path, monkeypatch):
    for folder in ("conda-meta", Path(libraries, "lib/gdalplugins"), Path(libraries, "share/proj")):
        (tmp_path / folder).mkdir(parents=True)
    for name in ("GDAL_DRIVER_PATH", "GDAL_DATA"):
        monkeypatch.setenv(name, "/of/qgis")
    environment = interpreters(str(tmp_path / program))[0].environment
    assert environment["GDAL_DRIVER_PATH"] == str(tmp_path / libraries / "lib" / "gdalplugins")
    assert environment["PROJ_DATA"] == str(tmp_path / libraries / "share" / "proj")
    assert "GDAL_DATA" not in environment


@pytest.mark.parametrize("database", [None, b"of another version"])
def test_a_worker_without_proj_db_takes_that_of_qgis_or_is_passed_over(database, tmp_path, warnings_of):
    if database:
        (tmp_path / "proj.db").write_bytes(database)
    astray = f'PROJ_LIB="{tmp_path}" PROJ_DATA="{tmp_path}" exec "{sys.executable}" "$@"'
    python = script(tmp_path / "python", astray)
    assert warnings_of(python, proj_folders=[str(tmp_path), os.path.dirname(database_path())]) == []
    (warning,) = warnings_of(python)
    assert "PROJ cannot use its database" in warning and "disk" not in warning


@pytest.mark.parametrize(("module", "cure"), [("osgeo", "python3-gdal"), ("scipy", "package manager")])
def test_a_worker_with_a_broken_library_is_passed_over(module, cure, tmp_path, warnings_of):
    (tmp_path / f"{module}.py").write_text("raise ImportError('DLL load failed')")
    python = script(tmp_path / "python", f'PYTHONPATH="{tmp_path}" exec "{sys.executable}" "$@"')
    (warning,) = warnings_of(python)
    assert "DLL load failed" in warning and cure in warning


def test_python_3_8_gets_a_plain_message(tmp_path, warnings_of):
    python, message = other_python([8]), "needs Python 3.9 or later, but this is Python 3.8."
    assert message in warnings_of(python)[0]
    (tmp_path / "plugin").symlink_to(ROOT)
    as_qgis = "import plugin; loaded = plugin.classFactory(None); loaded.initProcessing(); loaded.unload()"
    for arguments, status in (([*COMMAND[1:], "--help"], 1), (["-c", as_qgis], 0)):
        done = run([python, "-B", *arguments], cwd=tmp_path)
        assert (done.returncode, message in done.stderr, "Traceback" in done.stderr) == (status, True, False)

import configparser
import os
import sys
import zipfile
from pathlib import PurePosixPath

import pytest
from processes import Profile, is_denoised, run, succeed
from support import ROOT


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    path = tmp_path_factory.mktemp("zip") / "plugin.zip"
    succeed([sys.executable, ROOT / "scripts" / "build-zip", path])
    with zipfile.ZipFile(path) as opened:
        yield opened


def test_the_zip_meets_the_rules_of_the_plugin_repository(archive):
    paths = [PurePosixPath(name) for name in archive.namelist()]
    assert os.path.getsize(archive.filename) < 25e6
    assert {path.parts[0] for path in paths} == {"hsdenoise"}
    assert {path.suffix for path in paths} == {
        "",
        ".py",
        ".md",
        ".txt",
        ".svg",
        ".model3",
        ".qm",
        ".json",
        ".png",
    }
    assert not {"tests", "requirements.txt", "__pycache__"} & {part for path in paths for part in path.parts}
    assert "GNU GENERAL PUBLIC LICENSE" in archive.read("hsdenoise/LICENSE").decode()
    metadata = configparser.ConfigParser()
    metadata.read_string(archive.read("hsdenoise/metadata.txt").decode())
    general = metadata["general"]
    assert (general["qgisMinimumVersion"], general["qgisMaximumVersion"]) == ("3.22", "4.99")
    assert "supportsQt6" not in general
    assert f"hsdenoise/{general['icon']}" in archive.namelist()


def test_runs_from_the_zip(archive, noisy_scene, tmp_path):
    profile = Profile(tmp_path)
    archive.extractall(profile.plugins)
    profile.enable("hsdenoise")
    profile.run("auto", INPUT=noisy_scene, OUTPUT=tmp_path / "o.tif")
    assert is_denoised(tmp_path / "o.tif")


def test_runs_from_a_clone_under_any_name(repository, noisy_scene, tmp_path):
    profile = Profile(tmp_path / "Meine Erweiterungen")
    succeed(["git", "clone", repository, profile.plugins / "qgis-denoise-main"])
    profile.enable("qgis-denoise-main")
    profile.run("auto", INPUT=noisy_scene, OUTPUT=tmp_path / "o.tif")
    assert is_denoised(tmp_path / "o.tif")


def test_kernels_compile_once_even_where_the_folder_cannot_be_written(archive, noisy_scene, tmp_path):
    archive.extractall(tmp_path)
    for folder in list((tmp_path / "hsdenoise").glob("**/")):
        if folder.is_dir():
            (folder / "__pycache__").touch()  # unlike permissions, a file in its place stops root too
    environment = {**os.environ, "XDG_CACHE_HOME": str(tmp_path / "cache")}
    environment.pop("NUMBA_CACHE_DIR", None)
    command = [sys.executable, tmp_path / "hsdenoise", "snl", noisy_scene, tmp_path / "o.tif"]
    first, second = (run(command, env=environment).stderr for _ in range(2))
    assert "Compiled a kernel" in first
    assert "Kernels: numba" in second
    assert "Compiled a kernel" not in second


def test_loads_without_scipy_and_says_what_to_install(qgis_process, noisy_scene, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys\nsys.modules['scipy'] = None\n")
    command = qgis_process.command("auto", INPUT=noisy_scene, OUTPUT=tmp_path / "o.tif")
    done = run(command, env={**qgis_process.environment, "PYTHONPATH": str(tmp_path)})
    assert done.returncode != 0
    assert "Install it with the package manager" in done.stderr
    assert "Traceback" not in done.stderr


def test_the_demo_cleans_the_sample(tmp_path):
    done = run([ROOT / "scripts" / "demo"], env={**os.environ, "HSDENOISE_DEMO_FOLDER": str(tmp_path)})
    assert (done.returncode, done.stderr) == (0, "")
    printed = done.stdout
    assert float(printed.partition("Gain:")[2].split()[0]) > 6
    assert f"Picture: {tmp_path / 'before_after.png'}" in printed
    assert (tmp_path / "before_after.png").read_bytes().startswith(b"\x89PNG")

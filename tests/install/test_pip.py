"""These use no index: the environment's own setuptools builds, and its libraries are linked."""

import importlib.util
import sys
from pathlib import Path

from hsdenoise.raster.version import version
from processes import is_denoised, run, succeed

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation"]


def environment_with(folder, source, libraries):
    """Install `source` into a new environment that has only `libraries`. Returns its folder of programs."""
    succeed([sys.executable, "-m", "venv", "--without-pip", folder])
    (site,) = folder.glob("lib/python*/site-packages")
    for library in libraries:
        (site / library).symlink_to(Path(importlib.util.find_spec(library).origin).parent)
    (site / "tools.pth").write_text("\n".join(path for path in sys.path if path.endswith("-packages")))
    succeed([folder / "bin" / "python", "-m", "pip", "install", "--ignore-installed", *OFFLINE, source])
    (site / "tools.pth").unlink()
    return folder / "bin"


def test_the_wheel_gives_the_core_without_gdal(repository, tmp_path):
    succeed(["git", "clone", repository, tmp_path / "source"])
    succeed([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, tmp_path / "source"])
    wheel = tmp_path / f"hsdenoise-{version()}-py3-none-any.whl"
    programs = environment_with(tmp_path / "environment", wheel, ["numpy", "scipy"])
    script = (
        "import numpy as np, hsdenoise.core as core\n"
        "clean = np.linspace(1, 2, 32 * 32).reshape(32, 32, 1) * np.arange(1, 21)\n"
        "noise = np.random.default_rng(0).normal(0, 0.1, clean.shape)\n"
        "print(np.std(core.denoise(clean + noise, 'auto') - clean))"
    )
    assert float(succeed([programs / "python", "-c", script], cwd=tmp_path)) < 0.05
    assert succeed([programs / "hsdenoise", "--version"]) == f"hsdenoise {version()}\n"
    assert "spectralpca" in succeed([programs / "hsdenoise", "--help"])
    done = run([programs / "hsdenoise", "auto", "a.tif", "b.tif"])
    assert done.returncode == 1
    assert done.stderr.startswith("Error: Reading rasters needs GDAL")


def test_a_git_url_gives_the_command(repository, noisy_scene, tmp_path):
    source = f"git+{repository.as_uri()}"
    programs = environment_with(tmp_path / "environment", source, ["numpy", "scipy", "osgeo"])
    succeed([programs / "hsdenoise", "auto", noisy_scene, "o.tif", "--memory-mb", 500], cwd=tmp_path)
    assert is_denoised(tmp_path / "o.tif")

"""Driving the real programs: qgis_process, the command line and their workers."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, gain, noisy, planted

COMMAND = [sys.executable, str(ROOT)]
PATIENCE = 180  # seconds, for anything that should not hang


def run(command, **options):
    return subprocess.run(
        list(map(str, command)), capture_output=True, text=True, timeout=PATIENCE, **options
    )


def succeed(command, **options):
    """What the command printed."""
    done = run(command, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wait_for(condition):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value


def listening(heard, cancelled=lambda: False):
    """A listener that files what it hears in `heard`, by kind."""
    from hsdenoise.raster.runners.execution import Listener

    kinds = ("log", "warn", "progress", "details")
    return Listener(*(heard.setdefault(kind, []).append for kind in kinds), cancelled)


def unshared(option):
    """The start of a command that gets a namespace of its own, such as "--mount". None if that is refused."""
    command = ["unshare", option, *(["--map-root-user"] if os.geteuid() else [])]
    return command if shutil.which("unshare") and run([*command, "true"]).returncode == 0 else None


def other_python(wanted):
    """A Python on PATH or of pyenv whose minor version is among `wanted`. Without one, the test skips."""
    for minor in wanted:
        of_pyenv = Path.home().glob(f".pyenv/versions/3.{minor}.*/bin/python")
        for program in filter(None, [*of_pyenv, shutil.which(f"python3.{minor}")]):
            if run([program, "-c", ""]).returncode == 0:
                return str(program)
    pytest.skip("no such version of Python is installed")


class Profile:
    """A QGIS profile of its own, with an empty folder for `plugins`."""

    def __init__(self, folder):
        names = (os.environ.get("QGIS_PROCESS", ""), "qgis_process.bin", "qgis_process")
        self.program = next(filter(None, map(shutil.which, names)), None)
        if self.program is None:
            pytest.skip("qgis_process was not found")
        self.plugins = folder / "plugins"
        self.plugins.mkdir(parents=True)
        (folder / "runtime").mkdir(0o700)
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")},
            "QT_QPA_PLATFORM": "offscreen",
            "QGIS_PLUGINPATH": str(self.plugins),
            "QGIS_CUSTOM_CONFIG_PATH": str(folder / "profile"),
            "XDG_RUNTIME_DIR": str(folder / "runtime"),
            "LC_ALL": "C.UTF-8",
            "LANGUAGE": "en",
        }

    def enable(self, plugin):
        succeed([self.program, "plugins", "enable", plugin], env=self.environment)

    def command(self, algorithm, *flags, **parameters):
        pairs = [f"{name}={value}" for name, value in parameters.items()]
        return [self.program, "run", f"hsdenoise:{algorithm}", *flags, "--", *pairs]

    def attempt(self, algorithm, **parameters):
        """The finished process, whether it failed or not."""
        return run(self.command(algorithm, **parameters), env=self.environment)

    def run(self, algorithm, **parameters):
        """The results of a run that must succeed."""
        printed = succeed(self.command(algorithm, "--json", **parameters), env=self.environment)
        return json.loads(printed[printed.index("{") :])["results"]


def write_scene(path, cube):
    """A georeferenced float32 GeoTIFF with wavelengths from 400 nm, in steps of 20."""
    from osgeo import gdal, osr

    rows, columns, bands = cube.shape
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), columns, rows, bands, gdal.GDT_Float32)
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32633)
    dataset.SetSpatialRef(crs)
    dataset.SetGeoTransform((400_000, 30, 0, 5_800_000, 0, -30))
    for index in range(bands):
        band = dataset.GetRasterBand(index + 1)
        band.WriteArray(cube[..., index])
        band.SetMetadata({"wavelength": str(400 + 20 * index), "wavelength_units": "Nanometers"})
    return path


def write_long_scene(path, scene):
    """A virtual enlargement of `scene`, which takes far longer to denoise than a test waits."""
    from osgeo import gdal

    gdal.Translate(str(path), str(scene), format="VRT", width=5000, height=5000, resampleAlg="cubic")
    return path


def read_scene(path):
    from osgeo import gdal

    return np.moveaxis(gdal.Open(str(path)).ReadAsArray(), 0, -1)


def is_denoised(path):
    """Whether the raster is a clearly cleaner `noisy_scene`."""
    return gain(planted(), noisy(planted()), read_scene(path)) > 6


def worker_of(folder):
    """Wait until a worker writes in `folder`, and return its process id, which its draft's name holds."""
    return int(wait_for(lambda: list(Path(folder).glob(".hsdenoise-*")))[0].name.split("-")[1])


def is_running(pid):
    state = run(["ps", "-o", "stat=", "-p", pid]).stdout.strip()
    return bool(state) and not state.startswith("Z")

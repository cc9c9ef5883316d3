"""Finding a Python for the worker. Inside QGIS, `sys.executable` may be QGIS itself or another Python."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

# QGIS's installers set these for their own libraries. They would mislead another Python and its GDAL.
_QGIS_ONLY = (
    *("PYTHONHOME", "PYTHONPATH", "PYTHONEXECUTABLE", "__PYVENV_LAUNCHER__"),
    *("GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_LIB", "PROJ_DATA"),
)
# What `conda activate` would set, as folders of the environment. The netCDF and HDF5 drivers are plugins.
_CONDA_FOLDERS = {
    "GDAL_DRIVER_PATH": "lib/gdalplugins",
    "GDAL_DATA": "share/gdal",
    "PROJ_DATA": "share/proj",
    "PROJ_LIB": "share/proj",
}


@dataclass(frozen=True)
class Interpreter:
    """One way to start a worker."""

    program: str
    environment: dict[str, str]
    search_path: Sequence[str] = ()  # where to look for modules, after its own places
    proj_folders: Sequence[str] = ()  # where to look for proj.db, if PROJ finds none by itself


def interpreters(named: str = "", proj_folders: Sequence[str] = ()) -> list[Interpreter]:
    """Those worth trying, in order: the one that the user named, then the one that we are embedded in."""
    search_path = [entry for entry in sys.path if os.path.isabs(entry)]
    found = [Interpreter(named, _foreign_environment(Path(named)), (), proj_folders)] if named else []
    for program in programs_under([Path(sys.prefix), Path(sys.base_prefix)]):
        environment = dict(os.environ)
        if program.parent.name == "MacOS":  # the bundles since QGIS 3.44 keep the library in Frameworks
            environment["PYTHONHOME"] = sys.base_prefix
        found.append(Interpreter(str(program), environment, search_path, proj_folders))
    return found


def programs_under(prefixes: list[Path]) -> list[Path]:
    """The Pythons that belong to these prefixes, on any system, each folder's most likely one."""
    exact = "python{}.{}".format(*sys.version_info)
    found = []
    for prefix in prefixes:
        folders = [prefix / "bin", prefix, prefix / "Scripts"]  # Linux and conda; Windows; its environments
        wrappers = []
        for contents in (folder for folder in (prefix, *prefix.parents) if folder.name == "Contents"):
            folders += [contents / "MacOS" / "bin", contents / "MacOS"]  # a macOS bundle
            # The bundle's own script comes last, since it fails where the bundle's path has a space.
            wrappers.append(contents / "MacOS" / "python")
        for folder in folders:
            programs = (folder / name for name in (exact, "python.exe", "python3", "python"))
            found += [path for path in programs if os.path.isfile(path)][:1]
        found += filter(os.path.isfile, wrappers)
    return list(dict.fromkeys(found))


def _foreign_environment(program: Path) -> dict[str, str]:
    """Ours without QGIS's settings, and with those of the conda environment that `program` may be in."""
    environment = {name: value for name, value in os.environ.items() if name.upper() not in _QGIS_ONLY}
    folder = program.parent
    folders = [str(folder), str(folder / "Library" / "bin")]  # where conda keeps DLLs on Windows
    environment["PATH"] = os.pathsep.join([*folders, environment.get("PATH", "")])
    for prefix, libraries in ((folder, folder / "Library"), (folder.parent, folder.parent)):  # Windows; Unix
        if os.path.isdir(prefix / "conda-meta"):
            places = {name: libraries / place for name, place in _CONDA_FOLDERS.items()}
            environment.update({name: str(place) for name, place in places.items() if place.is_dir()})
    return environment

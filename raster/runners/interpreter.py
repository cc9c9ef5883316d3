"""Finding a Python for the worker. Inside QGIS, `sys.executable` is the QGIS program or a stranger."""

from __future__ import annotations

import os
import sys
from dataclasses import dataclass
from pathlib import Path

# QGIS's installers set these for their own libraries. They would mislead another Python and its GDAL.
_QGIS_ONLY = ("PYTHONHOME", "PYTHONPATH", "GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_LIB", "PROJ_DATA")


@dataclass(frozen=True)
class Interpreter:
    program: str
    environment: dict[str, str]
    search_path: list[str]  # where to look for modules, after its own places


def interpreters(named: str = "") -> list[Interpreter]:
    """Those worth trying, in order: the one that the user named, then the one that we are embedded in."""
    prefixes = [Path(sys.prefix), Path(sys.base_prefix)]
    search_path = [entry for entry in sys.path if os.path.isabs(entry)]
    own = [Interpreter(str(path), dict(os.environ), search_path) for path in programs_under(prefixes)]
    return [_foreign(named), *own] if named else own


def programs_under(prefixes: list[Path]) -> list[Path]:
    """The Pythons that belong to these prefixes, on any system, each folder's most likely one."""
    exact = "python{}.{}".format(*sys.version_info)
    found = []
    for prefix in prefixes:
        folders = [prefix / "bin", prefix, prefix / "Scripts"]  # Linux and conda; Windows; its environments
        for contents in (folder for folder in (prefix, *prefix.parents) if folder.name == "Contents"):
            folders += [contents / "MacOS" / "bin", contents / "MacOS"]  # a macOS bundle
        for folder in folders:
            programs = (folder / name for name in (exact, "python.exe", "python3", "python"))
            found += [path for path in programs if os.path.isfile(path)][:1]
    return list(dict.fromkeys(found))


def _foreign(program: str) -> Interpreter:
    environment = {name: value for name, value in os.environ.items() if name.upper() not in _QGIS_ONLY}
    folder = Path(program).parent
    folders = [str(folder), str(folder / "Library" / "bin")]  # where conda keeps DLLs on Windows
    environment["PATH"] = os.pathsep.join([*folders, environment.get("PATH", "")])
    return Interpreter(program, environment, [])

"""The command line, and the worker that QGIS starts.

However this is run, and whatever the folder is called, the package is imported as `hsdenoise`: numba's cache
and a cluster's workers know modules by name.
"""

from __future__ import annotations

import importlib
import importlib.util
import sys
from pathlib import Path
from typing import NoReturn

_NAME = "hsdenoise"


def import_package() -> None:
    """Make this folder importable as `hsdenoise`. Scripts and tests use this too."""
    root = Path(__file__).resolve().parent
    sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != root]
    spec = importlib.util.spec_from_file_location(_NAME, root / "__init__.py")
    if spec is None or spec.loader is None:
        raise ImportError(f"{root} is not a package")
    sys.modules[_NAME] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[_NAME])


def main() -> NoReturn:
    if __package__ != _NAME:
        import_package()
    refusal = sys.modules[_NAME].python_too_old()
    if refusal:
        sys.exit(refusal)
    sys.exit(importlib.import_module(f"{_NAME}.raster.cli.startup").run(sys.argv[1:]))


if __name__ == "__main__":
    main()

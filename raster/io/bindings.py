"""Importing GDAL's Python bindings, with the cure if that fails. Importing this needs no GDAL."""

from __future__ import annotations

import importlib
import sys
from typing import Any

from ...core.errors import DenoiseError
from ...core.text import tr


def import_gdal() -> Any:
    """The module `osgeo.gdal`, once it is clear that it also works with this numpy."""
    try:
        gdal = importlib.import_module("osgeo.gdal")
    except ImportError as error:
        raise DenoiseError(
            tr(
                "Reading rasters needs GDAL's Python bindings, which {python} lacks ({reason}). Install them "
                "with `apt install python3-gdal` (and make the environment with --system-site-packages) or "
                "`conda install gdal`. hsdenoise.core works on arrays without them."
            ).format(python=sys.executable, reason=error)
        ) from error
    try:
        importlib.import_module("osgeo.gdal_array")
    except ImportError as error:
        raise DenoiseError(
            tr(
                "GDAL's Python bindings do not work with this numpy ({reason}). If pip installed a second "
                "numpy, remove it with `pip uninstall numpy`."
            ).format(reason=" ".join(str(error).split()))
        ) from error
    return gdal

"""Parameter values as people type them, on the command line or after `qgis_process`."""

from __future__ import annotations

import re
from typing import Any

from ...core.errors import DenoiseError
from ...core.scene.source import MAX_BANDS
from ...core.settings import Option
from ...core.text import tr
from ..io.outputs.extensions import DRIVERS
from ..job import split_extent, split_wavelengths

_SWITCHES = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_BAND_RANGE = re.compile(r"(\d{1,9})(?:\.0)?(?:-(\d{1,9}))?")


def parse(option: Option, value: Any) -> Any:
    """Return `value` checked, and as a job holds it. Text is read as the option's kind asks."""
    if value is None or (isinstance(value, str) and not value):
        return option.check(None)
    if option.kind == "bands":
        value = _bands(option, value)
    elif option.kind == "flag" and isinstance(value, str):
        value = _SWITCHES.get(value.strip().lower(), value)
    elif option.kind in ("integer", "number") and isinstance(value, str):
        value = _number(value)
    elif option.kind == "extent":
        value = ",".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)
        split_extent(value)
    elif option.name == "WAVELENGTHS":
        value = ";".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)
        split_wavelengths(value)
    elif option.kind == "text":
        value = str(value)
    elif option.kind in ("html_output", "table_output") and _names_raster(str(value)):
        raise DenoiseError(  # as in `hsdenoise noise a.tif b.tif`, which would replace a scene
            tr("{name} is {path}, which is a raster's name. End it in .html or .csv.").format(
                name=option.name, path=value
            )
        )
    if option.name == "NODATA" and value != value:
        return None  # NaN is nodata anyway
    return option.check(value)


def _names_raster(path: str) -> bool:
    return path.lower().endswith(tuple(f".{end}" for end in (*DRIVERS, "hdr", "vrt", "nc", "h5", "he5")))


def _number(text: str) -> Any:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text  # for `check` to refuse


def _bands(option: Option, value: Any) -> list[int] | None:
    spelled = ";".join(map(str, value)) if isinstance(value, (list, tuple, range)) else str(value)
    bands: set[int] = set()
    for part in re.findall(r"[^;,\s]+", re.sub(r"\s*-\s*", "-", spelled)):
        match = _BAND_RANGE.fullmatch(part)
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        if not 1 <= first <= last <= MAX_BANDS:
            raise DenoiseError(
                tr(
                    "{name} holds {value}, but must hold band numbers from 1 to {limit}, or ranges such as "
                    "5-9."
                ).format(name=option.name, value=part, limit=MAX_BANDS)
            )
        bands.update(range(first, last + 1))
    return sorted(bands) or None

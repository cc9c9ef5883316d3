"""The log's first lines: what was read, and what seems to be in the input but was not understood."""

from __future__ import annotations

import math
import re

import numpy as np

from ....core.text import tr
from ..description import Description, Grid
from ..gdal_calls import attempt
from .crs import system_of
from .opened import Opened


def summary(name: str, opened: Opened) -> list[str]:
    description = opened.description
    rows, columns, bands = description.shape
    wavelengths = description.wavelengths
    span = tr("no wavelengths")
    if wavelengths is not None:
        span = tr("{low:g} to {high:g} nm").format(low=np.nanmin(wavelengths), high=np.nanmax(wavelengths))
    read = tr("Read {name}: {columns} x {rows} pixels in {bands} bands of {type}, {wavelengths}.").format(
        name=name, columns=columns, rows=rows, bands=bands, type=description.dtype, wavelengths=span
    )
    return [read, tr("Position: {position}.").format(position=spell_position(description.grid))]


def spell_position(grid: Grid) -> str:
    if grid.transform:
        left, across_x, down_x, top, across_y, down_y = grid.transform
        sentence = tr("{crs}, with pixels of {width:.6g} x {height:.6g} from ({left:.10g}, {top:.10g})")
        return sentence.format(
            crs=_crs_name(grid.crs),
            width=math.hypot(across_x, across_y),
            height=math.hypot(down_x, down_y),
            left=left,
            top=top,
        )
    if grid.geolocation:
        return tr("a swath with geolocation arrays")
    if grid.gcps:
        return tr("{count} ground control points").format(count=len(grid.gcps))
    return tr("rational polynomial coefficients (RPC)") if grid.rpc else tr("none")


def _crs_name(wkt: str) -> str:
    system = system_of(wkt)
    if system is None:
        return tr("a grid without a CRS")
    is_named = (system.GetName() or "unknown").lower() not in ("unknown", "unnamed")
    return str(system.GetName() if is_named else attempt(system.ExportToProj4))


def losses(opened: Opened) -> list[str]:
    """Warnings of what the result will lack, though the input seems to have it."""
    description, grid = opened.description, opened.description.grid
    signs = {**_signs_in_metadata(description), **opened.signs}
    cases = [
        (
            "wavelengths",
            description.wavelengths is None and len(description.bands) > 1,
            tr(
                'The input seems to have wavelengths, in "{name}", but none were found for its bands. The '
                "result will lack them. An ENVI header beside the input can supply them."
            ),
        ),
        (
            "position",
            not (grid.transform or grid.geolocation or grid.gcps or grid.rpc),
            tr(
                'The input seems to have a position, in "{name}", but none was found for its pixels. The '
                "result will lack it. Place it with the Georeferencer, or give the whole product."
            ),
        ),
        (
            "crs",
            grid.transform and not grid.crs,
            tr(
                'The input seems to have a CRS, in "{name}", but it was not understood. The result will lack '
                "it. Set it with Assign Projection."
            ),
        ),
    ]
    return [text.format(name=signs[what]) for what, is_lacking, text in cases if is_lacking and what in signs]


def _signs_in_metadata(description: Description) -> dict[str, str]:
    items = dict(description.bands[0].metadata)
    for domain in description.metadata.values():
        items.update(domain)
    if any("unit" in name.lower() and value.strip("{} ").lower() == "index" for name, value in items.items()):
        return {}  # band numbers, and said to be so
    names = [name for name in items if re.fullmatch(r"(?i)(.*[ _#])?wavelengths?", name)]
    return {"wavelengths": names[0]} if names else {}

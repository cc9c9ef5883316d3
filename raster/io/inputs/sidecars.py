"""Joining what a raster says of itself with what a file beside it says, and telling where they disagree."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ....core.text import tr
from ..description import Band, Grid
from .grids import in_register, same_crs
from .nodata import storable
from .opened import Opened

_UNSTATED = Band()
# By which two spellings of one number may differ: relatively, and in nm, as GDAL rounds wavelengths.
_ROUNDING, _ROUNDING_NM = 1e-5, 0.501


@dataclass(frozen=True)
class Sidecar:
    """What a header, label or metadata file says of a raster. What it does not say stays empty."""

    path: str
    bands: tuple[Band, ...] = ()
    nodata: float | None = None
    grid: Grid | None = None
    metadata: dict[str, dict[str, str]] | None = None
    micrometres: bool = False
    problem: str = ""  # to warn of


def with_sidecar(opened: Opened, sidecar: Sidecar, own: str, prevails: bool = False) -> Opened:
    """Fill the gaps in `opened`, which has its facts from the file `own`.

    Where both speak, `own` wins, unless the sidecar `prevails`. The position is always the one that GDAL,
    and so QGIS, shows.
    """
    description, warnings = opened.description, [sidecar.problem] if sidecar.problem else []

    def disagree(what: str, sidecar_wins: bool) -> None:
        winner, loser = (os.path.basename(path) for path in (sidecar.path, own)[:: 1 if sidecar_wins else -1])
        sentence = tr("{winner} and {loser} disagree on {what}. That of {winner} is used.")
        warnings.append(sentence.format(winner=winner, loser=loser, what=what))

    def settle(
        what: str, ours: Sequence[Any], theirs: Sequence[Any], unstated: Any, slack: float = 0
    ) -> list[Any]:
        pairs = list(zip(theirs, ours) if prevails else zip(ours, theirs))
        clashes = [pair for pair in pairs if unstated not in pair and not _agree(*pair, slack)]
        if clashes:
            disagree(f"{what} ({clashes[0][0]:g} / {clashes[0][1]:g})", prevails)
        return [second if first == unstated else first for first, second in pairs]

    bands, others = description.bands, sidecar.bands or (_UNSTATED,) * len(description.bands)
    for field, what, slack in (
        ("wavelength", tr("the wavelength"), _ROUNDING_NM),
        ("fwhm", tr("the band width"), _ROUNDING_NM),
        ("good", tr("the bad band list"), 0),
        ("scale", tr("the scale"), 0),
        ("offset", tr("the offset"), 0),
    ):
        stated = ([getattr(band, field) for band in source] for source in (bands, others))
        values = settle(what, next(stated), next(stated), getattr(_UNSTATED, field), slack)
        bands = tuple(replace(band, **{field: value}) for band, value in zip(bands, values))
    bands = tuple(replace(band, name=band.name or other.name) for band, other in zip(bands, others))
    ours, theirs = (
        [storable(value, description.dtype) for value in values]
        for values in (opened.nodata, [sidecar.nodata])
    )
    nodata = settle(tr("the nodata value"), ours, theirs * len(bands), None)
    grid, other = description.grid, sidecar.grid
    if other and other.transform and not grid.transform and not grid.gcps:
        grid = replace(grid, transform=other.transform, crs=grid.crs or other.crs)
    elif other and not (in_register(grid, other) and same_crs(grid.crs, other.crs)):
        disagree(tr("the position"), sidecar_wins=False)
    elif other and grid.transform:
        grid = replace(grid, crs=grid.crs or other.crs)
    metadata = dict(description.metadata)
    for domain, items in (sidecar.metadata or {}).items():
        metadata[domain] = {**items, **metadata.get(domain, {})}
    micrometres = sidecar.micrometres if description.wavelengths is None else description.micrometres
    description = replace(description, grid=grid, bands=bands, metadata=metadata, micrometres=micrometres)
    return (
        replace(opened, description=description, nodata=tuple(nodata))
        .with_files(sidecar.path)
        .with_warnings(*warnings)
    )


def _agree(first: float, second: float, slack: float) -> bool:
    return math.isclose(first, second, rel_tol=_ROUNDING, abs_tol=slack) or (
        math.isnan(first) and math.isnan(second)
    )

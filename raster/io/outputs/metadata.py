"""Putting a description on a GDAL dataset, with spectral metadata in all three conventions."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from osgeo import gdal

from ..description import Band, Description, Grid


def set_grid(dataset: Any, grid: Grid) -> None:
    if grid.transform:
        dataset.SetGeoTransform(grid.transform)
    if grid.crs and (grid.transform or not grid.gcps):
        dataset.SetProjection(grid.crs)
    if grid.gcps and not grid.transform:  # the points would displace it
        dataset.SetGCPs([gdal.GCP(*point) for point in grid.gcps], grid.gcp_crs)
    for domain, items in (("RPC", grid.rpc), ("GEOLOCATION", grid.geolocation)):
        if items:
            dataset.SetMetadata(items, domain)


def set_bands(dataset: Any, description: Description) -> None:
    for number, band in enumerate(description.bands, 1):
        target = dataset.GetRasterBand(number)
        if band.name:
            target.SetDescription(band.name)
        if (band.scale, band.offset) != (1, 0):
            target.SetScale(band.scale)
            target.SetOffset(band.offset)
        if band.unit:
            target.SetUnitType(band.unit)
        if band.colour:
            target.SetColorInterpretation(getattr(gdal, f"GCI_{band.colour}Band"))
        imagery = {"CENTRAL_WAVELENGTH_UM": band.wavelength, "FWHM_UM": band.fwhm}
        domains = {**band.domains, "": {**band.metadata, **_band_items(band, description.micrometres)}}
        domains["IMAGERY"] = {
            **domains.get("IMAGERY", {}),
            **{name: spell(value / 1000) for name, value in imagery.items() if value is not None},
        }
        for domain, items in domains.items():
            if items:
                target.SetMetadata(items, domain)


def set_nodata(dataset: Any, nodata: float, dtype: np.dtype) -> None:
    for number in range(1, dataset.RasterCount + 1):
        is_int64 = dtype.kind != "f" and dtype.itemsize == 8
        dataset.GetRasterBand(number).SetNoDataValue(int(nodata) if is_int64 else float(nodata))


def envi_items(description: Description) -> dict[str, str]:
    """The ENVI domain: the spectral lists, and what else the input's header held."""
    items = dict(description.metadata.get("ENVI", {}))
    per_unit = 1000 if description.micrometres else 1
    for name, values in (("wavelength", description.wavelengths), ("fwhm", description.fwhm)):
        if values is not None:
            items[name] = braced(map(spell, np.nan_to_num(values) / per_unit))  # 0 for a band with none
            items["wavelength_units"] = _unit_name(description.micrometres)
    if any(band.good is not None for band in description.bands):
        items["bbl"] = braced("0" if band.good is False else "1" for band in description.bands)
    return items


def braced(entries: Iterable[str]) -> str:
    return "{" + ", ".join(entries) + "}"


def spell(number: float) -> str:
    return f"{number:.15g}"


def _band_items(band: Band, micrometres: bool) -> dict[str, str]:
    items = {}
    for name, value in (("wavelength", band.wavelength), ("fwhm", band.fwhm)):
        if value is not None:
            items[name] = spell(value / 1000 if micrometres else value)
            items["wavelength_units"] = _unit_name(micrometres)
    if band.good is not None:
        items["bbl"] = str(int(band.good))
    return items


def _unit_name(micrometres: bool) -> str:
    return "Micrometers" if micrometres else "Nanometers"

"""Describing a dataset that GDAL has opened the right way round."""

from __future__ import annotations

import functools
import os
import re
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal

from ....core.text import tr
from ..description import Band, Description, Grid
from ..gdal_calls import items_of, legible, numpy_type
from .grids import check_size
from .opened import Opened
from .readers import GdalReader, Reader
from .spectral import SPECTRAL_ITEMS, from_imagery, from_name, key_of, per_band, with_spectra

# Items that say how the input is stored, or what its values were. They would be false of a result.
_STALE = re.compile(
    r"STATISTICS_.*|Band_\d+|TIFFTAG_(MIN|MAX)SAMPLEVALUE|NETCDF_.*|OVR_RESAMPLING_ALG|NODATA_VALUES"
    r"|(.*#)?(_FillValue|missing_value|scale_factor|add_offset|_Unsigned|actual_range|valid_(range|min|max))"
)
_STRUCTURAL_FIELDS = re.compile(
    r"samples|lines|bands|header_offset|file_type|file_compression|data_type|interleave|byte_order"
    r"|map_info|projection_info|coordinate_system_string|geo_points|rpc_info|band_names"
    r"|data_(ignore_value|gain_values|offset_values)|m..or_frame_offsets|read_procedures|hsdenoise_.*"
    r"|classes|class_(names|lookup)"
)
_STORAGE_DOMAINS = re.compile(
    r"IMAGE_STRUCTURE|(DERIVED_)?SUBDATASETS|RPC|GEOLOCATION|COLOR_PROFILE|(xml|json):.*|_.*|TIFF|EXIF"
    r"|(new_)?vrt_sources|LocationInfo"
)
_RESPELLED = SPECTRAL_ITEMS | {key_of("CENTRAL_WAVELENGTH_UM"), key_of("FWHM_UM")}


def from_dataset(dataset: Any, path: str) -> Opened:
    check_size(path, dataset.RasterYSize, dataset.RasterXSize, dataset.RasterCount)
    bands = bands_of(dataset)
    description = describe(dataset, _common_type(bands, path), items_of(dataset, "ENVI"))
    description = replace(description, grid=_anchored(description.grid, path))
    columns, rows = bands[0].GetBlockSize()
    driver = dataset.GetDriver().ShortName
    if driver == "VRT":
        rows, columns = _source_block(dataset) or (rows, columns)
    is_tiff = driver == "GTiff"
    direct = is_tiff and _holds_bare_spectra(dataset)
    values = GdalReader(path, description.shape, description.dtype, (rows, columns), is_tiff, direct=direct)
    nodata = tuple(band.GetNoDataValue() for band in bands)
    files = tuple(map(legible, dataset.GetFileList() or ()))
    warnings: tuple[str, ...] = ()
    if bands[0].GetColorTable() is not None:
        warnings = (
            tr(
                "The raster has a colour table, so its values may be classes or colour numbers. They are "
                "taken for measurements, and the table is dropped."
            ),
        )
    return Opened(description, values, nodata, files, coverage_of(dataset, path), warnings=warnings)


def bands_of(dataset: Any) -> list[Any]:
    return [dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)]


def describe(dataset: Any, dtype: np.dtype, envi: dict[str, str], header_first: bool = False) -> Description:
    """Everything but nodata. `envi` has the fields of a header, or of the domain that stands for one."""
    handles = bands_of(dataset)
    plain = [_band(handle) for handle in handles]
    main, count = items_of(dataset), len(handles)
    units = {name: value for name, value in main.items() if key_of(name) == "wavelength_units"}
    own = [{**units, **band.metadata} for band in plain]
    lists = per_band(envi, count)
    imagery = [from_imagery(items_of(handle, "IMAGERY")) for handle in handles]
    bands, micrometres = with_spectra(
        plain,
        [
            *([lists, imagery, own] if header_first else [imagery, own, lists]),
            [items_of(handle, "ENVI") for handle in handles],
            per_band(main, count),
            [from_name(band.name) for band in plain],
        ],
    )
    # Wavelengths that could not be understood are carried over as they are.
    understood = SPECTRAL_ITEMS if any(band.wavelength for band in bands) else frozenset({"bbl"})
    metadata = {
        domain: lasting(items_of(dataset, domain), understood)
        for domain in {"", *(dataset.GetMetadataDomainList() or ())}
        if not _STORAGE_DOMAINS.fullmatch(domain)
    }
    fields = {key_of(name): value for name, value in lasting(envi, understood).items()}
    metadata["ENVI"] = {
        name: value for name, value in fields.items() if not _STRUCTURAL_FIELDS.fullmatch(name)
    }
    bands = tuple(replace(band, metadata=lasting(band.metadata, understood)) for band in bands)
    return Description(_grid(dataset), bands, dtype, None, dict(sorted(metadata.items())), micrometres)


def lasting(items: dict[str, str], understood: frozenset[str] = frozenset()) -> dict[str, str]:
    """The items that stay true of a result, less those that it will spell anew."""
    return {
        name: value
        for name, value in items.items()
        if value and not _STALE.fullmatch(name) and key_of(name) not in understood
    }


def coverage_of(dataset: Any, path: str) -> Reader | None:
    """The file's own mask. Nodata values and alpha bands are read from the values instead."""
    flags = [band.GetMaskFlags() for band in bands_of(dataset)]
    if all(flag & (gdal.GMF_ALL_VALID | gdal.GMF_ALPHA) or flag == gdal.GMF_NODATA for flag in flags):
        return None
    shared = all(flag & gdal.GMF_PER_DATASET for flag in flags)
    numbers = (1,) if shared else tuple(range(1, len(flags) + 1))
    columns, rows = dataset.GetRasterBand(1).GetMaskBand().GetBlockSize()
    shape = (dataset.RasterYSize, dataset.RasterXSize, len(numbers))
    return GdalReader(path, shape, np.dtype(np.uint8), (rows, columns), masks_of=numbers)


def _holds_bare_spectra(tiff: Any) -> bool:
    """Whether it is pixel-interleaved, in strips that are all there, with whole bytes and no compression."""
    band = tiff.GetRasterBand(1)
    columns, rows = band.GetBlockSize()
    strips = range(-(-tiff.RasterYSize // rows))
    return bool(
        tiff.GetMetadata("IMAGE_STRUCTURE") == {"INTERLEAVE": "PIXEL"}
        and not band.GetMetadata("IMAGE_STRUCTURE")
        and columns == tiff.RasterXSize
        and all(band.GetMetadataItem(f"BLOCK_OFFSET_0_{strip}", "TIFF") for strip in strips)
    )


def _common_type(bands: list[Any], path: str) -> np.dtype:
    if bands[0].GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE":
        return np.dtype(np.int8)
    return functools.reduce(np.promote_types, {numpy_type(band.DataType, path) for band in bands})


def _band(handle: Any) -> Band:
    colour = gdal.GetColorInterpretationName(handle.GetColorInterpretation())
    domains = {
        domain: lasting(items_of(handle, domain), _RESPELLED)
        for domain in handle.GetMetadataDomainList() or ()
        if domain and not _STORAGE_DOMAINS.fullmatch(domain)
    }
    return Band(
        name=legible(handle.GetDescription()),
        scale=handle.GetScale() or 1.0,
        offset=handle.GetOffset() or 0.0,
        unit=legible(handle.GetUnitType()),
        colour=colour if colour in ("Red", "Green", "Blue", "Alpha") else "",
        metadata=items_of(handle),
        domains={domain: items for domain, items in domains.items() if items},
    )


def _grid(dataset: Any) -> Grid:
    transform = dataset.GetGeoTransform(can_return_null=True)
    return Grid(
        dataset.RasterYSize,
        dataset.RasterXSize,
        None if transform is None or tuple(transform) == (0, 1, 0, 0, 0, 1) else tuple(transform),
        legible(dataset.GetProjection()),
        tuple(
            (point.GCPX, point.GCPY, point.GCPZ, point.GCPPixel, point.GCPLine) for point in dataset.GetGCPs()
        ),
        legible(dataset.GetGCPProjection()),
        items_of(dataset, "RPC"),
        items_of(dataset, "GEOLOCATION"),
    )


def _anchored(grid: Grid, path: str) -> Grid:
    """With its geolocation arrays named so that they are found from any folder."""
    items = dict(grid.geolocation)
    for name in ("X_DATASET", "Y_DATASET"):
        items.pop(f"{name}_RELATIVE_TO_SOURCE", None)
        beside = os.path.join(os.path.dirname(path), items.get(name, ""))
        if os.path.isfile(beside):
            items[name] = beside
    return replace(grid, geolocation=items)


def _source_block(dataset: Any) -> tuple[int, int] | None:
    """The blocks of a VRT's first source. Read by the VRT's squares, strips are decoded many times over."""
    text = dataset.GetRasterBand(1).GetMetadataItem("source_0", "vrt_sources") or ""
    found = re.search(r'RasterXSize="(\d+)".*BlockXSize="(\d+)" BlockYSize="(\d+)"', legible(text))
    if not found:
        return None
    width, columns, rows = map(int, found.groups())
    return rows, dataset.RasterXSize if columns == width else columns

"""From a path to an opened raster, or to the reason why not."""

from __future__ import annotations

import math
import os
import re
from dataclasses import replace
from typing import Any

from osgeo import gdal

from ....core.errors import DenoiseError
from ....core.text import tr
from ..gdal_calls import attempt, checked, items_of, legible, thread_option
from . import labels
from .array_files import ZARR_MARKS, is_zarr, open_cube_in
from .containers import only, part_of, several, split_subdataset
from .datasets import from_dataset
from .envi import check_length, open_envi
from .envi_header import Header, data_files, header_of, read_header
from .folders import open_folder, open_series, root_of, series_around, series_named
from .opened import Opened
from .pages import open_pages
from .products import SIDECAR_FINDERS, dlr
from .sidecars import Sidecar, with_sidecar
from .spectral import number_in
from .swaths import geolocation_of
from .virtual import content_of, is_folder, is_virtual, is_web, size_of

_MTL = re.compile(r"(?i)(.+_)MTL(_\w+)?\.(txt|l1t)")  # lies among the band files of a USGS product
_WEB_DRIVERS = ("WMS", "WMTS", "WCS", "OGCAPI", "STACIT", "STACTA", "HTTP")
_HEADER_DRIVERS = ("", "ENVI", "EHdr", "GenBin", "MFF", "XYZ")  # what GDAL may take bare values for
_PDS_NULL = -3.4028226550889045e38  # GDAL's nodata for real numbers, where a label names none
_DEEPEST = 8  # VRTs of VRTs


def open_raster(path: str) -> Opened:
    """Open whatever names one raster."""
    message = tr(
        "{path} could not be opened ({reason}). Check that it is a whole raster file that you may read, and "
        "that an ENVI file has its .hdr beside it."
    )
    with checked(message, path) as failures:
        opened = _open(path)
        _check_numbers(opened, path)
        if len(opened.nodata) == 1 and (whole := _whole_of(path)):
            opened = opened.with_notes(part_of(whole))
        grid = opened.description.grid
        if grid.geolocation and not grid.transform and opened.swath is None:
            opened = replace(opened, swath=geolocation_of(grid.geolocation))
            if opened.swath is None:
                warning = tr("The geolocation arrays that the input refers to cannot be opened: {path}.")
                opened = opened.with_warnings(warning.format(path=grid.geolocation.get("X_DATASET", "")))
        failures.clear()  # of parts that were not needed
    return opened


def _check_numbers(opened: Opened, path: str) -> None:
    """Whatever states them, a position and a scale that overflow would spoil the result."""
    description = opened.description
    terms = [*description.scales, *description.offsets, *(description.grid.transform or ())]
    if not all(map(math.isfinite, terms)):
        raise DenoiseError(
            tr(
                "{path} has a position, scale or offset that is not a finite number. Correct its header or "
                "metadata."
            ).format(path=path)
        )


def _whole_of(path: str) -> str | None:
    """The cube that a single band seems to be part of."""
    if found := re.fullmatch(r"(?i)GTIFF_DIR:\d+:(.+)|(ZARR:.+?)(?::\d+)+", path):
        return found[1] or found[2]
    return series_around(os.path.abspath(path)) if os.path.isfile(path) else None


def _open(path: str) -> Opened:
    _refuse_web(path)
    file, array = split_subdataset(path)
    if os.path.exists(file):  # the path is recorded in outputs, and used by workers elsewhere
        path, file = path.replace(file, os.path.abspath(file), 1), os.path.abspath(file)
    elif members := series_named(file if is_virtual(file) else os.path.abspath(file)):
        return open_series(path, members, _open)
    elif not re.match(r"\w{2,}:|<", file) and not is_virtual(file):
        raise DenoiseError(tr("There is no file {path}. Check its name and folder.").format(path=file))
    if array is None and (product := _open_product(path)):
        return _with_header(product, path)
    if path.lower().endswith(".hdr"):
        picked = read_header(path)
        data = _data_of(picked or Header(path, {}))
        return _with_sidecars(open_envi(data, picked), data) if picked and _is_bare(data) else _open(data)
    if _is_bare(path) and (header := header_of(path)):
        return _with_sidecars(open_envi(path, header), path)
    if _is_bare(path) and (label := labels.label_of(path)):
        return _open(label)
    beside = labels.envi_header_beside(file)
    band_count = number_in(beside.word("bands")) if isinstance(beside, Header) else None
    opened = open_cube_in(file, array, int(band_count or 0)) or _open_with_gdal(path)
    return _with_sidecars(_with_header(opened, file), file)


def _open_product(path: str) -> Opened | None:
    """What an archive, a folder or a product's metadata file stands for. None if `path` is none of them."""
    folder, name = os.path.split(path)
    if name in (*ZARR_MARKS, ".zattrs"):
        return _open(folder)
    if (found := dlr.METADATA.fullmatch(name) or _MTL.fullmatch(name)) and not _driver_of(path):
        return open_folder(path, folder, _open, prefix=found[1])
    root = root_of(path) or path
    if is_zarr(root):
        return None if root == path else _open(root).with_files(path)
    if root != path or (is_folder(path) and not _driver_of(path)):  # some formats are folders
        return open_folder(path, root, _open).with_files(path)
    return None


def _with_header(opened: Opened, path: str) -> Opened:
    """With what an ENVI header beside another kind of raster says."""
    sidecar = labels.envi_sidecar(path, opened)
    if sidecar is None:
        return opened
    from_aux = labels.has_aux_nodata(path)  # then the header is the newer word, as for ENVI data
    return with_sidecar(opened, sidecar, f"{path}.aux.xml" if from_aux else path, prevails=from_aux)


def _with_sidecars(opened: Opened, path: str) -> Opened:
    for find in (labels.esri_sidecar, labels.pds_sidecar, *SIDECAR_FINDERS):
        if sidecar := find(path, opened):
            opened = with_sidecar(opened, sidecar, path)
    return opened


def _open_with_gdal(path: str) -> Opened:
    if _driver_of(path) in _WEB_DRIVERS:
        raise _web_refusal(path)
    dataset = gdal.Open(path)
    if dataset is None:
        raise RuntimeError("gdal.Open")
    if dataset.RasterCount == 0:
        items = items_of(dataset, "SUBDATASETS")
        names = {
            value: items.get(key[:-4] + "DESC", "") for key, value in items.items() if key.endswith("NAME")
        }
        if len(names) > 1:
            raise several(path, [f"{name} {text.partition(' ')[0]}".strip() for name, text in names.items()])
        return _open(only(path, list(names)))
    members, driver = _members(dataset, _DEEPEST), dataset.GetDriver().ShortName
    opened = open_pages(dataset, path) if driver == "GTiff" else from_dataset(dataset, path)
    if driver == "PDS" and all(value == _PDS_NULL for value in opened.nodata):
        opened = replace(
            opened,
            nodata=(None,) * len(opened.nodata),
            invalid=((-math.inf, _PDS_NULL, tuple(range(len(opened.nodata)))),),
        )
    return _against_aux(opened, path, driver).with_files(*members)


def _against_aux(opened: Opened, path: str, driver: str) -> Opened:
    """Warn where an .aux.xml overrides the raster. As for ENVI, an ESRI header overrides it in turn."""
    if not size_of(f"{path}.aux.xml"):
        return opened
    with thread_option("GDAL_PAM_ENABLED", "NO"):
        dataset = attempt(gdal.Open, path)
        if dataset is None or dataset.RasterCount != len(opened.nodata):
            return opened
        bare = from_dataset(dataset, path)
    own = Sidecar(path, bare.description.bands, bare.nodata[0], bare.description.grid)
    return with_sidecar(opened, own, f"{path}.aux.xml", prevails=driver == "EHdr")


def _members(dataset: Any, depth: int) -> list[str]:
    """The files behind a VRT, each checked as if it were the input."""
    if dataset is None or dataset.GetDriver().ShortName != "VRT" or depth == 0:
        return []
    files = []
    for member in map(legible, (dataset.GetFileList() or ())[1:]):
        _refuse_web(member)
        files.append(split_subdataset(member)[0])
        if _is_bare(member) and (header := header_of(member)):
            check_length(member, header)
            files.append(header.path)
        elif member.lower().endswith(".vrt"):
            files += _members(attempt(gdal.Open, member), depth - 1)
    return files


def _is_bare(path: str) -> bool:
    """Whether a file may be bare values, which only a header or a label explains."""
    return (
        size_of(path) is not None and _driver_of(path) in _HEADER_DRIVERS and content_of(path, 6) != b"MATLAB"
    )


def _driver_of(path: str) -> str:
    driver = attempt(gdal.IdentifyDriver, path)
    return "" if driver is None else str(driver.ShortName)


def _data_of(header: Header) -> str:
    candidates = data_files(header)
    if not candidates:
        raise DenoiseError(
            tr("{path} is a header, and no data file of its name lies beside it. Put them together.").format(
                path=header.path
            )
        )
    return only(header.path, candidates)


def _refuse_web(path: str) -> None:
    if is_web(path):
        raise _web_refusal(path)


def _web_refusal(path: str) -> DenoiseError:
    return DenoiseError(
        tr("{path} is a web layer, and only files can be denoised. Download or export it first.").format(
            path=re.sub(r"(?<=://)[^/@]*@|\?.*", "", path)  # without a password or token
        )
    )

"""From a path to an opened raster, or to the reason why not."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from typing import Any

from osgeo import gdal

from ....core.errors import DenoiseError
from ....core.text import tr
from ..gdal_calls import attempt, checked, items_of, legible
from .containers import open_cube_in, rasters_in_archive, several, split_subdataset
from .datasets import Opened, from_dataset
from .envi import check_length, open_envi
from .envi_header import Header, data_files, header_of, read_header
from .virtual import is_virtual, size_of

_WEB = re.compile(
    r"(^|[\"'=:&/{])((https?|ftp|s3|gs)(://|%3A)|/?vsi(curl|s3|gs|az|adls|oss|swift|webhdfs|hdfs)(_streaming)?[/?])"
    r"|^(WMS|WMTS|WCS|EEDAI|PLMOSAIC|DAAS|NGW|OGCAPI|STACIT):|^<(GDAL_WM|WCS_GDAL)",
    re.IGNORECASE,
)
_WEB_DRIVERS = ("WMS", "WMTS", "WCS", "OGCAPI", "STACIT", "STACTA", "HTTP")
_HEADER_DRIVERS = ("", "ENVI", "EHdr", "GenBin", "MFF", "XYZ")  # what GDAL may take bare values for
_DEEPEST = 8  # VRTs of VRTs


def open_raster(path: str) -> Opened:
    """Open whatever names one raster."""
    message = tr(
        "{path} could not be opened ({reason}). Check that it is a whole raster file that you may read, and "
        "that an ENVI file has its .hdr beside it."
    )
    with checked(message, path) as failures:
        opened = _open(path)
        failures.clear()  # of parts that were not needed
    return opened


def _open(path: str) -> Opened:
    _refuse_web(path)
    file, array = split_subdataset(path)
    if os.path.exists(file):  # the path is recorded in outputs, and used by workers elsewhere
        path, file = path.replace(file, os.path.abspath(file), 1), os.path.abspath(file)
    elif size_of(file) is None and not re.match(r"\w{2,}:|<", file) and not is_virtual(file):
        raise DenoiseError(tr("There is no file {path}. Check its name and folder.").format(path=file))
    if path.lower().endswith(".zip"):
        return _open(_only(path, rasters_in_archive(path)))
    if path.lower().endswith(".hdr") and (picked := read_header(path)):
        data = _data_of(picked)
        return _open(data) if picked.describes_tiff else open_envi(data, picked)
    if header := _envi_header(path):
        return open_envi(path, header)
    return open_cube_in(file, array) or _open_with_gdal(path)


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
        return _open(_only(path, list(names)))
    members = _members(dataset, _DEEPEST)
    header = header_of(path) if dataset.GetDriver().ShortName == "GTiff" and _has_tiff_header(path) else None
    opened = from_dataset(dataset, path, header.fields if header else None)
    return replace(opened, files=(*opened.files, *members, *([header.path] if header else [])))


def _members(dataset: Any, depth: int) -> list[str]:
    """The files behind a VRT, each checked as if it were the input."""
    if dataset is None or dataset.GetDriver().ShortName != "VRT" or depth == 0:
        return []
    files = []
    for member in map(legible, (dataset.GetFileList() or ())[1:]):
        _refuse_web(member)
        files.append(split_subdataset(member)[0])
        if header := _envi_header(member):
            check_length(member, header)
            files.append(header.path)
        elif member.lower().endswith(".vrt"):
            files += _members(attempt(gdal.Open, member), depth - 1)
    return files


def _envi_header(path: str) -> Header | None:
    """The header of `path`, if that is ENVI data. One of the same name may belong to another file."""
    if size_of(path) is None or _driver_of(path) not in _HEADER_DRIVERS:
        return None
    return header_of(path)


def _has_tiff_header(path: str) -> bool:
    try:
        header = header_of(path)
    except DenoiseError:  # a broken header of some other file
        return False
    return header is not None and header.describes_tiff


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
    return _only(header.path, candidates)


def _only(path: str, candidates: list[str]) -> str:
    if len(candidates) > 1:
        raise several(path, candidates)
    if not candidates:
        raise DenoiseError(tr("{path} holds no raster bands. Choose another file.").format(path=path))
    return candidates[0]


def _refuse_web(path: str) -> None:
    if _WEB.search(path) and not os.path.exists(path):
        raise _web_refusal(path)


def _web_refusal(path: str) -> DenoiseError:
    return DenoiseError(
        tr("{path} is a web layer, and only files can be denoised. Download or export it first.").format(
            path=re.sub(r"(?<=://)[^/@]*@|\?.*", "", path)  # without a password or token
        )
    )

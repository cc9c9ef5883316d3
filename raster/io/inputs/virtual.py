"""Files as GDAL reaches them: on disk, in an archive or in memory."""

from __future__ import annotations

import os
import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

from ..gdal_calls import attempt

_WEB = re.compile(
    r"(^|[\"'=:&/{])((https?|ftp|s3|gs)(://|%3A)|/?vsi(curl|s3|gs|az|adls|oss|swift|webhdfs|hdfs)(_streaming)?[/?])"
    r"|^(WMS|WMTS|WCS|EEDAI|PLMOSAIC|DAAS|NGW|OGCAPI|STACIT):|^<(GDAL_WM|WCS_GDAL)",
    re.IGNORECASE,
)


class VirtualFile:
    """Enough of a binary file object to read from a path that starts with /vsi."""

    def __init__(self, path: str) -> None:
        self._handle = None
        self._handle = gdal.VSIFOpenL(path, "rb")
        if self._handle is None:
            raise FileNotFoundError(path)

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> None:
        gdal.VSIFSeekL(self._handle, offset, whence)

    def tell(self) -> int:
        return int(gdal.VSIFTellL(self._handle))

    def read(self, size: int) -> bytes:
        return bytes(gdal.VSIFReadL(1, size, self._handle) or b"")

    def readinto(self, buffer: Any) -> int:
        data = self.read(len(buffer))
        memoryview(buffer)[: len(data)] = data
        return len(data)

    def close(self) -> None:
        if self._handle is not None:
            gdal.VSIFCloseL(self._handle)
            self._handle = None

    __del__ = close


def is_virtual(path: str) -> bool:
    return path.startswith("/vsi")


def is_web(path: str) -> bool:
    return bool(_WEB.search(path)) and not os.path.exists(path)


def is_folder(path: str) -> bool:
    if not is_virtual(path):
        return os.path.isdir(path)
    status = attempt(gdal.VSIStatL, path)
    return status is not None and bool(status.IsDirectory())


def open_binary(path: str) -> Any:
    return VirtualFile(path) if is_virtual(path) else open(path, "rb")


def size_of(path: str) -> int | None:
    """The size of a file in bytes, or None if there is no such file."""
    if not is_virtual(path):
        return os.path.getsize(path) if os.path.isfile(path) else None
    status = attempt(gdal.VSIStatL, path)
    return None if status is None or status.IsDirectory() else int(status.size)


def content_of(path: str, limit: int = 64 << 20) -> bytes:
    """The start of a file, or nothing if there is no such file."""
    size = size_of(path)
    if not size:
        return b""
    file = open_binary(path)
    try:
        return bytes(file.read(min(size, limit)))
    finally:
        file.close()


def siblings(path: str) -> list[str]:
    """The paths of all files in the folder of `path`."""
    name = os.path.basename(path)
    folder = path[: len(path) - len(name)]
    names = attempt(gdal.ReadDir, folder or ".") or ()
    return sorted(folder + other for other in names if isinstance(other, str))


def beside(path: str, *names: str) -> str | None:
    """The first of `names` that is a file in the folder of `path`, as spelled or in another case."""
    folder = path[: len(path) - len(os.path.basename(path))]
    for name in names:
        stem, ending = os.path.splitext(name)
        spellings = (name, stem + ending.upper(), stem + ending.lower(), name.upper(), name.lower())
        for spelling in dict.fromkeys(spellings):
            if size_of(folder + spelling) is not None:
                return folder + spelling
    return None


@contextmanager
def memory_folder() -> Iterator[str]:
    """An empty folder in GDAL's memory, removed afterwards."""
    folder = f"/vsimem/hsdenoise-{uuid.uuid4().hex}"
    try:
        yield folder
    finally:
        for name in attempt(gdal.ReadDir, folder) or ():
            gdal.Unlink(f"{folder}/{name}")
        attempt(gdal.Rmdir, folder)

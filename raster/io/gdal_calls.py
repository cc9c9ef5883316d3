"""Calling GDAL alike whether its exceptions are on or off, without changing that for anyone else."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

import numpy as np
from osgeo import gdal

from ...core.errors import DenoiseError
from ...core.text import tr

_CACHE_BYTES = 32 << 20
_PROCESS_OPTIONS = threading.RLock()
_TYPES = {
    "Byte": "u1",
    "Int8": "i1",
    "UInt16": "u2",
    "Int16": "i2",
    "UInt32": "u4",
    "Int32": "i4",
    "UInt64": "u8",
    "Int64": "i8",
    "Float32": "f4",
    "Float64": "f8",
    "Float16": "f4",  # GDAL widens it as it reads
}


@contextmanager
def checked(message: str, path: str) -> Iterator[list[str]]:
    """Turn a failure of GDAL or of the system into `message`, with its {path} and {reason} filled.

    Yields the failures so far, for the caller to clear or add to. Warnings are dropped.
    """
    failures: list[str] = []

    def note(level: int, _: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(text)

    gdal.PushErrorHandler(note)  # for this thread only
    try:
        yield failures
    except (RuntimeError, OSError) as error:
        failures.append(getattr(error, "strerror", None) or str(error))
    finally:
        gdal.PopErrorHandler()
    if failures and "proj.db" in failures[0]:
        raise DenoiseError(proj_failure(failures[0]))
    if failures:
        raise DenoiseError(message.format(path=path, reason=_first_cause(failures[0])))


def proj_failure(reason: str) -> str:
    """The message for a PROJ that finds no database, or that of another version."""
    return tr(
        "PROJ cannot use its database, proj.db ({reason}). Set the environment variables PROJ_DATA and "
        "PROJ_LIB to the folder of the proj.db that came with this GDAL, or unset them if they name another."
    ).format(reason=_first_cause(reason))


def _first_cause(reason: str) -> str:
    """On one line, and without the earlier errors that newer bindings append."""
    return " ".join(reason.partition("May be caused by")[0].split()).rstrip(".")


def reading(path: str) -> Any:
    """`checked`, for reading pixels."""
    return checked(
        tr("{path} could not be read ({reason}). It may be truncated or damaged: copy or download it again."),
        path,
    )


def attempt(function: Any, *arguments: Any, **options: Any) -> Any:
    """The result of a call to GDAL that may well fail, or None. Nothing is printed."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        return function(*arguments, **options)
    except RuntimeError:
        return None
    finally:
        gdal.PopErrorHandler()


@contextmanager
def thread_option(name: str, value: str) -> Iterator[None]:
    """Set one of GDAL's configuration options for this thread, for a while.

    The bindings of GDAL 3.3 can set one only for the whole process, so there our threads take turns.
    """
    scope = "ThreadLocal" if hasattr(gdal, "GetThreadLocalConfigOption") else ""
    get, put = (getattr(gdal, f"{verb}{scope}ConfigOption") for verb in ("Get", "Set"))
    with nullcontext() if scope else _PROCESS_OPTIONS:
        before = get(name, None)
        put(name, value)
        try:
            yield
        finally:
            put(name, before)


def limit_cache() -> None:
    """Keep GDAL's block cache small, except in QGIS, whose cache it is. We flush what we use in any case."""
    if "qgis.core" not in sys.modules and gdal.GetCacheMax() > _CACHE_BYTES:
        gdal.SetCacheMax(_CACHE_BYTES)


def numpy_type(code: int, path: str) -> np.dtype:
    """The array type for one of GDAL's."""
    name = gdal.GetDataTypeName(code)
    if name not in _TYPES:
        raise not_real(path, name)
    return np.dtype(_TYPES[name])


def not_real(path: str, type_name: str) -> DenoiseError:
    return DenoiseError(
        tr(
            "{path} holds {type} values, and only real numbers can be denoised. "
            "Convert complex data to amplitude first."
        ).format(path=path, type=type_name)
    )


def gdal_type(dtype: np.dtype) -> int:
    """GDAL's type for an array's. Before GDAL 3.7, signed bytes are stored as Byte."""
    name = next(name for name, code in _TYPES.items() if np.dtype(code) == dtype)
    code: int = gdal.GetDataTypeByName(name) or (gdal.GDT_Byte if name == "Int8" else 0)
    if not code:
        raise DenoiseError(
            tr("This GDAL cannot write {type} values. Leave DATA_TYPE at its default.").format(type=name)
        )
    return code


def legible(text: str | bytes | None) -> str:
    """Text from a file, which is UTF-8 or else taken for the Western Windows code page."""
    raw = text.encode("utf-8", "surrogateescape") if isinstance(text, str) else bytes(text or b"")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def items_of(holder: Any, domain: str = "") -> dict[str, str]:
    """The metadata of a dataset or band in one domain."""
    pairs = (legible(item).partition("=") for item in holder.GetMetadata_List(domain) or ())
    return {name: value for name, _, value in pairs}

"""The paths and options of outputs: which format, which sidecars, and what is refused."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ....core.errors import DenoiseError
from ....core.text import tr
from ..inputs.envi_header import data_files, read_header
from .envi import Envi, header_path
from .extensions import DRIVERS
from .geotiff import GeoTiff

_SIDECARS = (".aux.xml", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", ".msk.aux.xml", ".aux", ".enp", ".sta")


def format_of(target: Path) -> type[GeoTiff] | type[Envi]:
    extension = target.suffix[1:].lower()
    if extension and extension not in DRIVERS:
        raise DenoiseError(
            tr(
                "{path} cannot be written, since its extension names no supported format. Use .tif for "
                "GeoTIFF, or .img, .dat, .bsq, .bil or .bip for ENVI."
            ).format(path=target)
        )
    return GeoTiff if DRIVERS.get(extension) == "GTiff" else Envi


def sidecars_of(target: Path, options: dict[str, str]) -> list[Path]:
    """The files beside a raster that would describe it. Those of an earlier one must not outlive it."""
    sidecars = [target.with_name(target.name + ending) for ending in _SIDECARS]
    if format_of(target) is Envi:
        headers = [header_path(target, options), target.with_name(target.name + ".hdr")]
        sidecars += [*headers, *(header.with_suffix(".HDR") for header in headers)]
        sidecars += [target.with_suffix(".sta")] if os.path.exists(target) else []
    elif os.path.exists(target):
        sidecars += [target.with_suffix(ending) for ending in (".tfw", ".tifw", ".RPB")]
    return list(dict.fromkeys(sidecars))


def check_apart(claims: dict[str, list[Path]]) -> None:
    """Refuse outputs that share a file, as a.img and a.dat share a header."""
    owners: dict[str, str] = {}
    for name, paths in claims.items():
        for path in paths:
            owner = owners.setdefault(str(path).casefold(), name)
            if owner != name:
                raise DenoiseError(
                    tr("{first} and {second} would both write {path}. Give them different names.").format(
                        first=owner, second=name, path=path
                    )
                )


def check_header_is_free(name: str, target: Path, claimed: list[Path]) -> None:
    """Refuse to replace the header of another raster, which would be unreadable without it."""
    for path in claimed:
        if path.suffix.lower() == ".hdr" and not os.path.exists(target):
            header = read_header(str(path))
            for owner in data_files(header) if header else ():
                raise DenoiseError(
                    tr("{name} would overwrite {path}, the header of {owner}. Choose another name.").format(
                        name=name, path=path, owner=owner
                    )
                )


def parse_options(text: str | None) -> dict[str, str]:
    options = {}
    for word in re.findall(r"[^|;,\s]+", re.sub(r"\s*=\s*", "=", text or "")):
        name, _, value = word.partition("=")
        if word != "-co" and not (name and value):
            raise DenoiseError(
                tr(
                    "CREATION_OPTIONS holds {word}. Write each as NAME=VALUE, such as COMPRESS=DEFLATE."
                ).format(word=word)
            )
        if value:
            options[name.upper()] = value.upper()
    return options


def check_options(options: dict[str, str], targets: list[Path]) -> None:
    """Refuse an option that none of the rasters' formats has. Each format takes those that it has."""
    formats = {format_of(target) for target in targets}
    for name, value in options.items():
        if formats and not any(kind.takes(name, value) for kind in formats):
            raise DenoiseError(
                tr(
                    "CREATION_OPTIONS holds {name}={value}, which {format} does not take. Correct it, or "
                    "leave it out."
                ).format(name=name, value=value, format=" / ".join(sorted(kind.title for kind in formats)))
            )


def lossy_options(options: dict[str, str]) -> list[str]:
    """Those that make GDAL store other values than it is given."""
    return [
        f"{name}={value}"
        for name, value in options.items()
        if name in ("NBITS", "DISCARD_LSB")
        or (name == "MAX_Z_ERROR" and value.strip("0."))
        or (name == "COMPRESS" and value in ("JPEG", "WEBP"))
    ]

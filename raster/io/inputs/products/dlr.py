"""The METADATA.XML that DLR delivers beside the images of EnMAP and DESIS."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping

from .....core.text import tr
from ...description import Band
from ...gdal_calls import legible
from ..opened import Opened
from ..sidecars import Sidecar
from ..spectral import number_in
from ..virtual import beside, content_of

IMAGE = re.compile(
    r"(?i)(.*)SPECTRAL_IMAGE(?:_(VNIR|SWIR))?(?:_COG)?\.(?:(?:geo)?tiff?|bsq|bi[lp]|img|jp2|jpeg2000|hdr)"
)
METADATA = re.compile(r"(?i)(.*)METADATA\.XML")


def read_sidecar(path: str, opened: Opened, tags: Mapping[str, str]) -> Sidecar | None:
    """For the image at `path`, if its metadata has `tags`, which are by the fields of `Band`."""
    image = IMAGE.fullmatch(os.path.basename(path))
    if not image and opened.description.dtype.kind == "f":
        return None  # something made from the product, to which its gains may no longer apply
    stem = image[1] if image else os.path.splitext(os.path.basename(path))[0] + "-"
    file = beside(path, f"{stem}METADATA.XML", "METADATA.XML")
    text = legible(content_of(file)) if file else ""
    start, end = text.find("<bandCharacterisation"), text.find("</bandCharacterisation")
    lists = {field: _values(text[start:end] if start >= 0 else "", tag) for field, tag in tags.items()}
    if not file or not lists["fwhm"]:
        return None
    count, total = len(opened.nodata), len(lists["wavelength"])
    detector = (image[2] or "").upper() if image else ""  # at level 1B, each has its own image
    part = {"VNIR": slice(count), "SWIR": slice(-count, None)}.get(detector, slice(None))
    if len(lists["wavelength"][part]) != count or any(
        len(values) not in (0, total) for values in lists.values()
    ):
        problem = tr("{path} does not describe each of the raster's {count} bands, and is not used.")
        return Sidecar(file, problem=problem.format(path=file, count=count)) if image else None
    centres, widths, gains, offsets = (
        lists[field][part] or [None] * count for field in ("wavelength", "fwhm", "scale", "offset")
    )
    bands = tuple(
        Band(wavelength=_positive(centre), fwhm=_positive(width), scale=gain or 1.0, offset=offset or 0.0)
        for centre, width, gain, offset in zip(centres, widths, gains, offsets)
    )
    return Sidecar(file, bands, next(iter(_values(text, "backgroundValue")), None))


def _positive(value: float | None) -> float | None:
    return value if value and value > 0 else None


def _values(text: str, tag: str) -> list[float | None]:
    return [number_in(entry) for entry in re.findall(rf"(?i)<{tag}(?:\s[^<>]*)?>([^<]*)<", text)]

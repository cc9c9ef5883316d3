"""DESIS: a GeoTIFF, with its bands described both in an ENVI header and in METADATA.xml."""

from __future__ import annotations

from ..opened import Opened
from ..sidecars import Sidecar
from .dlr import read_sidecar

_TAGS = {
    "wavelength": "wavelengthCenterOfBand",
    "fwhm": "wavelengthWidthOfBand",
    "scale": "gainOfBand",
    "offset": "offsetOfBand",
}


def sidecar(path: str, opened: Opened) -> Sidecar | None:
    return read_sidecar(path, opened, _TAGS)

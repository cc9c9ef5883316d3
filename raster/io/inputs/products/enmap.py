"""EnMAP as delivered, at levels 1B, 1C and 2A: an image, with its bands described in METADATA.XML."""

from __future__ import annotations

from ..opened import Opened
from ..sidecars import Sidecar
from .dlr import read_sidecar

_TAGS = {
    "wavelength": "wavelengthCenterOfBand",
    "fwhm": "FWHMOfBand",
    "scale": "GainOfBand",
    "offset": "OffsetOfBand",
}


def sidecar(path: str, opened: Opened) -> Sidecar | None:
    return read_sidecar(path, opened, _TAGS)

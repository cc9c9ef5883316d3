"""CRISM, whose PDS labels do not declare its fill value."""

from __future__ import annotations

from ..opened import Opened
from ..sidecars import Sidecar

_FILL = 65535.0


def sidecar(path: str, opened: Opened) -> Sidecar | None:
    items = opened.description.metadata.get("", {})
    if items.get("INSTRUMENT_ID", "").strip('"') != "CRISM" or "HSDENOISE_METHOD" in items:
        return None
    return Sidecar(path, nodata=_FILL)

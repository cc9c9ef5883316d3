"""Headers and labels beside a raster that GDAL opens: ENVI and ESRI headers, and PDS labels."""

from __future__ import annotations

import os
import re
from dataclasses import replace

from ....core.errors import DenoiseError
from ....core.text import tr
from ..description import Band
from ..gdal_calls import legible
from . import odl
from .envi import header_sidecar
from .envi_header import Header, data_files, header_of
from .opened import Opened
from .sidecars import Sidecar
from .spectral import number_in, with_spectra
from .virtual import beside, content_of, size_of

_LONGEST_LABEL = 1 << 20  # bytes


def envi_header_beside(path: str) -> Header | Sidecar | None:
    """The ENVI header of a raster of another format; or, for a broken one, the warning of it.

    One of the same name may belong to bare values that lie there too.
    """
    try:
        header = header_of(path)
    except DenoiseError as error:
        return Sidecar(path, problem=str(error))
    if header is None or header.describes_tiff or os.path.splitext(header.path)[0] == path:
        return header
    return None if any(other != path for other in data_files(header, exact=True)) else header


def envi_sidecar(path: str, opened: Opened) -> Sidecar | None:
    header = envi_header_beside(path)
    if not isinstance(header, Header):
        return header
    shape = opened.description.shape
    if any(
        number_in(header.word(name)) not in (None, size)
        for name, size in zip(("lines", "samples", "bands"), shape)
    ):
        problem = tr("The header {path} is for a raster of another size, and is not used.")
        return Sidecar(header.path, problem=problem.format(path=header.path))
    return header_sidecar(header, shape, opened.description.dtype)


def esri_sidecar(path: str, opened: Opened) -> Sidecar | None:
    """The block of wavelengths that some cameras' software adds to an ESRI header."""
    file = _named_alike(path, ".hdr")
    words = legible(content_of(file, _LONGEST_LABEL)).upper().split() if file else []
    if not file or "WAVELENGTHS" not in words or "NBANDS" not in words:
        return None
    listed = words[words.index("WAVELENGTHS") + 1 :]
    listed = listed[: listed.index("WAVELENGTHS_END")] if "WAVELENGTHS_END" in listed else listed
    return _of_lists(file, opened, {"wavelength": [word.strip(",").replace(",", ".") for word in listed]}, "")


def pds_sidecar(path: str, opened: Opened) -> Sidecar | None:
    """The band bins of a PDS3 label, attached or beside the raster."""
    file = path if b"PDS_VERSION_ID" in content_of(path, 256) else _named_alike(path, ".lbl")
    if not file:
        return None
    label = odl.parse(legible(content_of(file, _LONGEST_LABEL)))
    lists = {"wavelength": label.entries("BAND_BIN_CENTER"), "fwhm": label.entries("BAND_BIN_WIDTH")}
    sidecar = (
        _of_lists(file, opened, lists, label.find("BAND_BIN_UNIT")) if lists["wavelength"] else Sidecar(file)
    )
    elsewhere = label.find("MRO:WAVELENGTH_FILE_NAME")
    if elsewhere and not sidecar.bands and opened.description.wavelengths is None:
        problem = tr("The wavelengths are in another product, {name}, so the result will lack them.")
        sidecar = replace(sidecar, problem=problem.format(name=elsewhere))
    return sidecar


def label_of(path: str) -> str | None:
    """The detached PDS3, PDS4 or ISIS label that names the data file `path`."""
    name = re.escape(os.path.basename(path).encode("utf-8", "surrogateescape"))
    for file in filter(None, (_named_alike(path, ending) for ending in (".lbl", ".xml", ".lblx"))):
        text = content_of(file, _LONGEST_LABEL)
        if (
            file != path
            and re.search(rb"PDS_VERSION_ID|pds4|IsisCube", text)
            and re.search(name, text, re.IGNORECASE)
        ):
            return file
    return None


def has_aux_nodata(path: str) -> bool:
    return bool(size_of(f"{path}.aux.xml")) and b"<NoDataValue" in content_of(f"{path}.aux.xml")


def _named_alike(path: str, ending: str) -> str | None:
    name = os.path.basename(path)
    return beside(path, os.path.splitext(name)[0] + ending, name + ending)


def _of_lists(file: str, opened: Opened, lists: dict[str, list[str]], unit: str) -> Sidecar:
    count = len(opened.nodata)
    fitting = {key: entries for key, entries in lists.items() if len(entries) == count}
    items = [
        {"wavelength_units": unit, **{key: fitting[key][index] for key in fitting}} for index in range(count)
    ]
    bands, micrometres = with_spectra([Band()] * count, [items])
    if not any(band.wavelength for band in bands):
        problem = tr("{path} does not describe each of the raster's {count} bands, and is not used.")
        return Sidecar(file, problem=problem.format(path=file, count=count))
    return Sidecar(file, bands, micrometres=micrometres)

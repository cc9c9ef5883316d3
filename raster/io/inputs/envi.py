"""Opening ENVI rasters."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np
from osgeo import gdal

from ....core.errors import DenoiseError
from ....core.text import tr
from ..description import Band, Description, Grid
from ..gdal_calls import attempt, items_of
from .datasets import bands_of, coverage_of, describe
from .envi_header import Header
from .grids import check_size
from .map_info import checked_map_info
from .opened import Opened
from .readers import RawReader
from .sidecars import Sidecar, with_sidecar
from .spectral import key_of, number_in, per_band, split_list
from .virtual import content_of, memory_folder, size_of

GEOREFERENCING = ("map_info", "projection_info", "coordinate_system_string", "geo_points", "rpc_info")
_SHORTEST_MAP_INFO = 7  # entries: a projection, a tie point in pixels and on the map, and the size of a pixel


def open_envi(path: str, header: Header) -> Opened:
    layout = header.layout()
    check_size(path, *layout.shape)
    for name in ("major_frame_offsets", "minor_frame_offsets"):
        if any(number_in(entry) for entry in split_list(header.fields.get(name, ""))):
            raise DenoiseError(
                tr("{path} has padding between its frames. Translate it to GeoTIFF first.").format(path=path)
            )
    data = check_length(path, header)
    dtype, aux = layout.dtype.newbyteorder("="), content_of(path + ".aux.xml")
    description, nodata = _describe(header, layout.shape, dtype, aux)
    masked = attempt(gdal.Open, path) if size_of(path + ".msk") else None
    opened = Opened(
        description,
        RawReader(data, layout),
        nodata,
        (path, header.path, path + ".aux.xml", path + ".msk"),
        None if masked is None else coverage_of(masked, path),
        warnings=(*_header_warnings(header, layout.shape[2]), *_layout_warnings(header, size_of(data) or 0)),
        signs={"position": "map info"} if "map_info" in header.fields else {},
    )
    if not aux:
        return opened
    # GDAL leaves an .aux.xml as it is when the header is edited, so the header is the newer word.
    return with_sidecar(opened, header_sidecar(header, layout.shape, dtype), path + ".aux.xml", prevails=True)


def header_sidecar(header: Header, shape: tuple[int, int, int], dtype: np.dtype) -> Sidecar:
    """What `header` alone says of a raster."""
    described, nodata = _describe(header, shape, dtype)
    problem = " ".join(_header_warnings(header, shape[2]))
    return Sidecar(
        header.path,
        described.bands,
        nodata[0],
        described.grid,
        described.metadata,
        described.micrometres,
        problem,
    )


def grid_of_map_info(text: str) -> Grid:
    """The position that ENVI's map info gives, if it is sound, for a raster of one pixel."""
    braced = "{" + " ".join(text.replace("{", "").replace("}", "").split()) + "}"
    if checked_map_info(braced) is None:
        return Grid(1, 1)
    return _describe(Header("", {"map_info": braced}), (1, 1, 1), np.dtype(np.uint8))[0].grid


def check_length(path: str, header: Header) -> str:
    """Refuse a data file that is shorter than its header says. Returns the path to read it by."""
    data = f"/vsigzip/{path}" if header.word("file_compression") == "1" else path
    size, needed = size_of(data) or 0, header.layout().end
    if size < needed:
        raise DenoiseError(
            tr(
                "{path} is truncated: it holds {size:,} bytes, but its header describes {needed:,}. Copy it "
                "again, or correct samples, lines, bands and data type in {header}."
            ).format(path=path, size=size, needed=needed, header=header.path)
        )
    return data


def header_safe(name: str) -> str:
    """A band's name as a header's list can hold it."""
    return " ".join(name.translate(str.maketrans(",{}", ";()")).split()).lstrip(";# ")


def _describe(
    header: Header, shape: tuple[int, int, int], dtype: np.dtype, aux: bytes = b""
) -> tuple[Description, tuple[float | None, ...]]:
    """GDAL reads the georeferencing and the .aux.xml from a one-pixel twin, whose header is tidy.

    Nodata, scale and offset are those of the .aux.xml, where it has any.
    """
    rows, columns, count = shape
    lines = ["ENVI", "samples = 1", "lines = 1", f"bands = {count}", "data type = 1", "interleave = bsq"]
    for name in GEOREFERENCING:
        if name in header.fields:
            value = _map_info(header) if name == "map_info" else header.fields[name]
            value = re.sub(r"(?i)\b(rotation|units)\s*=\s*", lambda found: f"{found[1].lower()}=", value)
            lines.append(f"{name.replace('_', ' ')} = " + value.replace(",", ",\n"))
    with memory_folder() as folder:
        gdal.FileFromMemBuffer(f"{folder}/twin.hdr", "\n".join([*lines, ""]).encode())
        gdal.FileFromMemBuffer(f"{folder}/twin", bytes(count + 1))
        if aux:
            gdal.FileFromMemBuffer(f"{folder}/twin.aux.xml", aux)
        twin = attempt(gdal.OpenEx, f"{folder}/twin", allowed_drivers=["ENVI"])
        if twin is None:
            raise header.refusal("map_info", tr("as ENVI writes it"))
        fields = {**{key_of(name): value for name, value in items_of(twin, "ENVI").items()}, **header.fields}
        described = describe(twin, dtype, fields, header_first=True)
        overrides = [band.GetNoDataValue() for band in bands_of(twin)]
        del twin
    ignored = _ignore_value(header)
    record = {name.upper(): value for name, value in header.fields.items() if name.startswith("hsdenoise_")}
    description = replace(
        described,
        grid=replace(described.grid, rows=rows, columns=columns),
        bands=_bands(header, described.bands),
        metadata={**described.metadata, "": {**record, **described.metadata[""]}},
    )
    return description, tuple(ignored if value is None else value for value in overrides)


def _map_info(header: Header) -> str:
    text = header.fields["map_info"]
    if len(split_list(text)) < _SHORTEST_MAP_INFO:
        return text  # GDAL passes over it, and the log says that the position is lacking
    if (checked := checked_map_info(text)) is None:
        raise header.refusal(
            "map_info", tr("as ENVI writes it, with decimal points and a pixel size above 0")
        )
    return checked


def _bands(header: Header, bands: tuple[Band, ...]) -> tuple[Band, ...]:
    names = split_list(header.fields.get("band_names", ""))
    gains, offsets = (
        _numbers(header, name, len(bands)) for name in ("data_gain_values", "data_offset_values")
    )
    stated = [
        (gain or 1.0, offset)
        for gain, offset in zip(gains or [1.0] * len(bands), offsets or [0.0] * len(bands))
    ]
    result = []
    for index, band in enumerate(bands):
        named = len(names) == len(bands) and header_safe(band.name) != names[index]
        is_scaled = (band.scale, band.offset) != (1, 0)
        scale, offset = (band.scale, band.offset) if is_scaled else stated[index]
        result.append(
            replace(
                band,
                name=names[index] if named else band.name,
                scale=scale,
                offset=offset,
            )
        )
    return tuple(result)


def _numbers(header: Header, name: str, count: int) -> list[float]:
    entries = split_list(header.fields.get(name, ""))
    values = [value for value in map(number_in, entries) if value is not None]
    if entries and (len(values) != len(entries) or len(values) not in (1, count)):
        raise header.refusal(name, tr("a list of {count} numbers").format(count=count))
    return values * count if len(values) == 1 else values


def _ignore_value(header: Header) -> float | None:
    word = header.word("data_ignore_value").replace("\u2212", "-")
    if word in ("", "none", "null", "n/a"):
        return None
    try:
        return int(word) if word.lstrip("-").isdecimal() else float(word)
    except ValueError:
        raise header.refusal("data_ignore_value", tr("a number")) from None


def _header_warnings(header: Header, count: int) -> list[str]:
    understood = set(per_band(header.fields, count)[0])
    if len(split_list(header.fields.get("band_names", ""))) == count:
        understood.add("band_names")
    notes = [
        tr(
            '"{name}" in the header does not have one entry for each of the {count} bands, and is not used.'
        ).format(name=name.replace("_", " "), count=count)
        for name in ("wavelength", "fwhm", "bbl", "band_names")
        if name in header.fields and name not in understood
    ]
    if not header.is_unicode:
        notes.append(
            tr(
                "The header is not in UTF-8, so its text is read as Windows-1252. If names or descriptions "
                "come out garbled, save it as UTF-8."
            )
        )
    if "map_info" in header.fields and _map_info(header) != header.fields["map_info"]:
        notes.append(
            tr('"map info" in the header has decimal commas. It is read as {text}.').format(
                text=_map_info(header)
            )
        )
    return notes


def _layout_warnings(header: Header, size: int) -> list[str]:
    layout, notes = header.layout(), []
    if size > layout.end:
        notes.append(
            tr(
                "The data file holds {size:,} bytes, but its header describes only {needed:,}. If the result "
                "looks scrambled, check samples, lines, bands and data type."
            ).format(size=size, needed=layout.end)
        )
    if "interleave" not in header.fields and layout.shape[2] > 1:
        notes.append(tr("The header names no interleave, so BSQ is assumed."))
    return notes

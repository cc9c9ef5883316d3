"""Opening ENVI rasters."""

from __future__ import annotations

import re
from dataclasses import replace

from osgeo import gdal

from ....core.errors import DenoiseError
from ....core.text import tr
from ..description import Band, Description
from ..gdal_calls import attempt, items_of
from ..raw import Layout
from .datasets import Opened, bands_of, coverage_of, describe
from .envi_header import Header
from .grids import check_size
from .readers import RawReader
from .spectral import key_of, number_in, per_band, split_list
from .virtual import content_of, memory_folder, size_of

GEOREFERENCING = ("map_info", "projection_info", "coordinate_system_string", "geo_points", "rpc_info")


def open_envi(path: str, header: Header) -> Opened:
    layout = header.layout()
    check_size(path, *layout.shape)
    for name in ("major_frame_offsets", "minor_frame_offsets"):
        if any(number_in(entry) for entry in split_list(header.fields.get(name, ""))):
            raise DenoiseError(
                tr("{path} has padding between its frames. Translate it to GeoTIFF first.").format(path=path)
            )
    data = check_length(path, header)
    description, nodata = _describe(path, header, layout)
    masked = attempt(gdal.Open, path) if size_of(path + ".msk") else None
    return Opened(
        description,
        RawReader(data, layout),
        nodata,
        (path, header.path, path + ".aux.xml", path + ".msk"),
        None if masked is None else coverage_of(masked, path),
        doubts=_doubts(header, layout, size_of(data) or 0),
    )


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


def _describe(path: str, header: Header, layout: Layout) -> tuple[Description, tuple[float | None, ...]]:
    """GDAL reads the georeferencing and the .aux.xml from a one-pixel twin, whose header is tidy."""
    rows, columns, count = layout.shape
    lines = ["ENVI", "samples = 1", "lines = 1", f"bands = {count}", "data type = 1", "interleave = bsq"]
    for name in GEOREFERENCING:
        if name in header.fields:
            value = re.sub(
                r"(?i)\b(rotation|units)\s*=\s*", lambda m: f"{m[1].lower()}=", header.fields[name]
            )
            lines.append(f"{name.replace('_', ' ')} = " + value.replace(",", ",\n"))
    with memory_folder() as folder:
        gdal.FileFromMemBuffer(f"{folder}/twin.hdr", "\n".join([*lines, ""]).encode())
        gdal.FileFromMemBuffer(f"{folder}/twin", bytes(count + 1))
        if size_of(path + ".aux.xml"):
            gdal.FileFromMemBuffer(f"{folder}/twin.aux.xml", content_of(path + ".aux.xml"))
        twin = attempt(gdal.OpenEx, f"{folder}/twin", allowed_drivers=["ENVI"])
        if twin is None:
            raise header.refusal("map_info", tr("as ENVI writes it"))
        fields = {**{key_of(name): value for name, value in items_of(twin, "ENVI").items()}, **header.fields}
        described = describe(twin, layout.dtype.newbyteorder("="), fields, header_first=True)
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


def _bands(header: Header, bands: tuple[Band, ...]) -> tuple[Band, ...]:
    names = split_list(header.fields.get("band_names", ""))
    gains, offsets = (
        _numbers(header, name, len(bands)) for name in ("data_gain_values", "data_offset_values")
    )
    result = []
    for index, band in enumerate(bands):
        named = len(names) == len(bands) and header_safe(band.name) != names[index]
        result.append(
            replace(
                band,
                name=names[index] if named else band.name,
                scale=(gains[index] or 1.0) if gains else band.scale,
                offset=offsets[index] if offsets else band.offset,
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


def _doubts(header: Header, layout: Layout, size: int) -> tuple[str, ...]:
    """What is odd about a raster that can still be read."""
    count = layout.shape[2]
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
    if size > layout.end:
        notes.append(
            tr(
                "The data file holds {size:,} bytes, but its header describes only {needed:,}. If the result "
                "looks scrambled, check samples, lines, bands and data type."
            ).format(size=size, needed=layout.end)
        )
    if "interleave" not in header.fields and count > 1:
        notes.append(tr("The header names no interleave, so BSQ is assumed."))
    return tuple(notes)

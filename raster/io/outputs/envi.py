"""Writing ENVI: bare values, a header, and an .aux.xml for what a header cannot hold."""

from __future__ import annotations

import html
import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal

from ....core.errors import DenoiseError
from ....core.text import tr
from ....core.tiles import Window
from ..description import Description, Grid
from ..inputs.envi import GEOREFERENCING, header_safe
from ..inputs.envi_header import TYPES, read_header
from ..inputs.grids import in_register
from ..inputs.virtual import content_of, memory_folder
from ..raw import AXES, Layout, Scratch, check_room, chunks
from .encoding import Encoded
from .metadata import braced, envi_items, set_bands, set_grid, spell

_CHUNK = 16 << 20  # bytes
_CODES = {np.dtype(name): code for code, name in TYPES.items()}
_TEMPLATE_ONLY = re.compile(rb'\s*<Metadata domain="(ENVI|IMAGE_STRUCTURE)">.*?</Metadata>', re.DOTALL)


def header_path(target: Path, options: dict[str, str]) -> Path:
    added = options.get("SUFFIX") == "ADD"
    return target.with_name(target.name + ".hdr") if added else target.with_suffix(".hdr")


class Envi:
    """An ENVI raster being written. Tiles are gathered into whole rows, which are written in long runs."""

    title = "ENVI"
    holds_gcps_beside_a_transform = True
    band_first = False

    @staticmethod
    def takes(name: str, value: str) -> bool:
        return value in {"INTERLEAVE": ("BSQ", "BIL", "BIP"), "SUFFIX": ("ADD", "REPLACE")}.get(name, ())

    def __init__(self, path: Path, description: Description, options: dict[str, str], _: int) -> None:
        if description.dtype.kind != "f" and description.dtype.itemsize == 8:
            raise DenoiseError(
                tr("Few programs read 64-bit integers from ENVI files. Write a GeoTIFF, or real numbers.")
            )
        wishes = (options.get("INTERLEAVE", "").lower(), path.suffix[1:].lower(), "bsq")
        dtype = description.dtype if description.dtype in _CODES else np.dtype(np.int16)  # for signed bytes
        self._layout = Layout(description.shape, dtype.newbyteorder("<"), next(filter(AXES.get, wishes)))
        self._path, self._header, self._description = path, header_path(path, options), description
        self._georeferencing, self._sidecar = _georeferencing_by_gdal(description)
        check_room(str(path.parent), self._layout.end)
        self._file = open(path, "wb")  # noqa: SIM115
        self._rows: Scratch | None = None

    def put(self, encoded: Encoded) -> None:
        window, data, _ = encoded
        _, columns, bands = self._layout.shape
        if self._layout.interleave == "bip" or window.columns == columns:
            self._layout.write(self._file, window, data)
            return
        if self._rows is None:
            strip = Layout((window.rows, columns, bands), data.dtype)
            self._rows = Scratch(strip, str(self._path.parent), in_memory=strip.end <= _CHUNK)
        self._rows.write(window._replace(row=0), data)
        if window.column + window.columns == columns:
            for part in chunks(self._rows.layout.shape, (1, 1), _CHUNK // (bands * data.itemsize)):
                self._layout.write(
                    self._file, Window(window.row + part.row, *part[1:]), self._rows.read(part)
                )
            self._rows.close()
            self._rows = None

    def finish(self, declare_nan: bool) -> None:
        self._file.close()
        description = replace(self._description, nodata=math.nan) if declare_nan else self._description
        fields = _fields(description, self._layout, self._georeferencing)
        self._header.write_bytes("\n".join(["ENVI", *map(_line, fields, fields.values()), ""]).encode())
        if self._sidecar:
            self._path.with_name(self._path.name + ".aux.xml").write_bytes(self._sidecar)

    def is_complete(self) -> bool:
        """Whether the closed file has its full length. Python itself reports every write that fails."""
        return self._path.stat().st_size == self._layout.end

    def close(self) -> None:
        self._file.raw.close()
        if self._rows is not None:
            self._rows.close()


def _georeferencing_by_gdal(description: Description) -> tuple[dict[str, str], bytes]:
    """The header's georeferencing and the .aux.xml, as GDAL writes them for a template of one pixel."""
    grid = description.grid
    with memory_folder() as folder:
        template = gdal.GetDriverByName("ENVI").Create(f"{folder}/template", 1, 1, len(description.bands))
        for domain, items in description.metadata.items():
            if items and domain != "ENVI":
                template.SetMetadata(items, domain)
        set_grid(template, grid if grid.transform else replace(grid, crs=""))  # GDAL would make up a position
        set_bands(template, description)
        del template
        header = read_header(f"{folder}/template.hdr")
        sidecar = _TEMPLATE_ONLY.sub(b"", content_of(f"{folder}/template.aux.xml"))
        written = replace(grid, transform=gdal.Open(f"{folder}/template").GetGeoTransform())
    if not in_register(grid, written, 1e-3):
        raise DenoiseError(
            tr("An ENVI header cannot hold this raster's sheared or mirrored grid. Write a GeoTIFF (.tif).")
        )
    fields = header.fields if header else {}
    georeferencing = {name: fields[name] for name in GEOREFERENCING if name in fields}
    if grid.gcps and grid.transform:
        sidecar = _with_gcps(sidecar, grid)
    if grid.crs and not grid.transform:
        georeferencing["coordinate_system_string"] = braced([grid.crs])
    return georeferencing, sidecar


def _with_gcps(sidecar: bytes, grid: Grid) -> bytes:
    """The .aux.xml with the control points of a raster that also has a geotransform."""
    points = "".join(
        f'<GCP Id="{number}" Pixel="{column!r}" Line="{row!r}" X="{x!r}" Y="{y!r}" Z="{z!r}"/>\n'
        for number, (x, y, z, column, row) in enumerate(grid.gcps, 1)
    )
    element = f'<GCPList Projection="{html.escape(grid.gcp_crs)}">\n{points}</GCPList>\n'
    return sidecar.replace(b"</PAMDataset>", element.encode() + b"</PAMDataset>")


def _fields(description: Description, layout: Layout, georeferencing: dict[str, str]) -> dict[str, str]:
    rows, columns, bands = layout.shape
    items = envi_items(description)
    fields = {
        **({"description": items["description"]} if "description" in items else {}),
        "samples": str(columns),
        "lines": str(rows),
        "bands": str(bands),
        "header_offset": "0",
        "file_type": "ENVI Standard",
        "data_type": str(_CODES[layout.dtype.newbyteorder("=")]),
        "interleave": layout.interleave,
        "byte_order": "0",
        **georeferencing,
        **items,
    }
    if description.nodata is not None:
        fields["data_ignore_value"] = repr(description.nodata).removesuffix(".0")
    if any(description.names):
        names = (header_safe(name) or f"Band {number}" for number, name in enumerate(description.names, 1))
        fields["band_names"] = braced(names)
    if any(description.scales != 1) or any(description.offsets != 0):
        fields["data_gain_values"] = braced(map(spell, description.scales))
        fields["data_offset_values"] = braced(map(spell, description.offsets))
    for name in ("METHOD", "SETTINGS", "VERSION", "ORIGIN"):
        if value := description.metadata[""].get(f"HSDENOISE_{name}"):
            fields[f"hsdenoise_{name.lower()}"] = value
    return fields


def _line(name: str, value: str) -> str:
    """One field, with braces only around it, and lists broken into lines short enough for any reader."""
    listed = value.startswith("{") and value.endswith("}")
    inner = " ".join((value[1:-1] if listed else value).replace("{", "(").replace("}", ")").split())
    if listed and name not in GEOREFERENCING:
        inner = re.sub(r"(.{80,}?,) ?(?![ ;#])", "\\1\n ", inner)
    return f"{name.replace('_', ' ')} = " + (f"{{{inner}}}" if listed else inner)

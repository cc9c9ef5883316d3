"""ENVI headers as software and people write them, and the data files that they belong to."""

from __future__ import annotations

import codecs
import os
import re
from dataclasses import dataclass

import numpy as np

from ....core.errors import DenoiseError
from ....core.text import tr
from ..gdal_calls import legible, not_real
from ..raw import AXES, Layout
from .spectral import key_of, number_in
from .virtual import content_of, siblings, size_of

TYPES = {1: "u1", 2: "i2", 3: "i4", 4: "f4", 5: "f8", 12: "u2", 13: "u4", 14: "i8", 15: "u8"}
_LONGEST = 16 << 20  # bytes; the lists of the most bands that are allowed take a fraction of it
_QUOTED = 40  # characters of a field that a message repeats
_COMPLEX = (6, 9)
# What lies beside a raster under its name, and is not its data.
_COMPANIONS = re.compile(
    r".*\.(hdr|xml|aux|ovr|msk|sta|enp|qml|qmd|prj|tfw|wld|txt|csv|json|log|html|png|jpe?g|pdf|vrt|zip|bak|nav|lbl)"
)
_FIELD = re.compile(r"^([^=\n{}]+)=[^\S\n]*(\s*\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}|.*)", re.MULTILINE)


@dataclass(frozen=True)
class Header:
    path: str
    fields: dict[str, str]  # named as by `key_of`. Lists keep their braces, and empty fields are left out
    is_unicode: bool = True  # if not, its code page was guessed

    @property
    def describes_tiff(self) -> bool:
        return "tiff" in self.fields.get("file_type", "").lower()

    def word(self, name: str, default: str = "") -> str:
        """A field of one word, in lower case, without braces, quotes or a comment after it."""
        return self.fields.get(name, default).partition(";")[0].strip("{}\"', \t").lower()

    def whole(self, name: str, default: str = "", least: int = 0) -> int:
        value = number_in(self.word(name, default))
        if value is None or not value.is_integer() or value < least:
            raise self.refusal(name, tr("a whole number, {least} or more").format(least=least))
        return int(value)

    def layout(self) -> Layout:
        rows, columns, bands = (self.whole(name, least=1) for name in ("lines", "samples", "bands"))
        code, byte_order = self.whole("data_type"), self.whole("byte_order", "0")
        interleave = self.word("interleave", "bsq")
        if code in _COMPLEX:
            raise not_real(self.path, "complex")
        for name, value, known in (
            ("data_type", code, TYPES),
            ("byte_order", byte_order, (0, 1)),
            ("interleave", interleave, AXES),
        ):
            if value not in known:
                raise self.refusal(name, tr("one of {choices}").format(choices=", ".join(map(str, known))))
        dtype = np.dtype("<>"[byte_order] + TYPES[code])
        return Layout((rows, columns, bands), dtype, interleave, self.whole("header_offset", "0"))

    def refusal(self, name: str, wanted: str) -> DenoiseError:
        if name in self.fields:
            message = tr('The header {path} has "{name} = {value}", but that must be {wanted}. Correct it.')
        else:
            message = tr('The header {path} lacks "{name}", which must be {wanted}. Add it.')
        value = self.fields.get(name, "")[:_QUOTED]
        return DenoiseError(
            message.format(path=self.path, name=name.replace("_", " "), value=value, wanted=wanted)
        )


def read_header(path: str) -> Header | None:
    """The ENVI header at `path`, or None if there is no such file or it is something else."""
    decoded, is_unicode = _decoded(content_of(path, _LONGEST))
    text = "\n".join(filter(str.strip, map(_without_comment, re.split(r"[\r\n]", decoded))))
    if not re.match(r"\s*ENVI", text, re.IGNORECASE):
        return None
    fields = {}
    for name, spelled in _FIELD.findall(text):
        value = "" if name.lstrip().startswith("#") else " ".join(map(str.strip, spelled.strip().split("\n")))
        if value.startswith("{") and "}" not in value:
            raise DenoiseError(
                tr(
                    'In the header {path}, the brace after "{name}" is never closed. The header may be cut '
                    "short: copy it again, or correct it."
                ).format(path=path, name=name.strip()[:_QUOTED])
            )
        if value.strip("{}, "):
            fields[key_of(name)] = value
    return Header(path, fields, is_unicode)


def header_of(data: str) -> Header | None:
    """The ENVI header beside a data file."""
    stems = dict.fromkeys([data, os.path.splitext(data)[0]])
    headers = (read_header(stem + ending) for stem in stems for ending in (".hdr", ".HDR", ".Hdr"))
    return next(filter(None, headers), None)


def data_files(header: Header, exact: bool = False) -> list[str]:
    """The files that `header` may describe. Those of just the right size rule out the others.

    With `exact`, only bare values that are long enough count.
    """
    stem = os.path.splitext(header.path)[0]
    named = [
        path
        for path in siblings(header.path)
        if stem in (path, os.path.splitext(path)[0])
        and not _COMPANIONS.fullmatch(path.lower())
        and size_of(path) is not None
        and (path == stem or size_of(path + ".hdr") is None)
    ]
    if len(named) < 2 and not exact:
        return named
    tiffs = [path for path in named if path.lower().endswith((".tif", ".tiff"))]
    if header.describes_tiff:
        return tiffs
    bare = [path for path in named if path not in tiffs]
    try:
        end = header.layout().end
    except DenoiseError:  # it is refused when the data file is opened
        return bare
    if exact and header.word("file_compression") != "1":
        return [path for path in bare if (size_of(path) or 0) >= end]
    return [path for path in bare if size_of(path) == end] or bare


def _without_comment(line: str) -> str:
    """A line that starts with a semicolon is a comment, unless it is the end of a text in braces."""
    closes = line.rstrip().endswith("}") and "{" not in line
    return "" if line.lstrip().startswith(";") and not closes else line


def _decoded(raw: bytes) -> tuple[str, bool]:
    """The text, and whether it was in one of Unicode's encodings."""
    is_unicode = True
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = raw.decode("utf-16", "replace")
    elif b"\0" in raw[:2]:
        text = raw.decode("utf-16-be" if raw[0] == 0 else "utf-16-le", "replace")
    else:
        text = legible(raw)
        is_unicode = text.encode() == raw
    return text.replace("\ufeff", "").replace("\xa0", " ").rstrip("\0\x1a").replace("\0", " "), is_unicode

"""Translations, read from Qt's compiled `.qm` files without Qt, which the worker does not have."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from pathlib import Path

from ..core.text import set_translator

FOLDER = Path(__file__).resolve().parent.parent / "i18n"

_MAGIC_BYTES = 16
_MESSAGES = 0x69  # the tag of the file's section that holds them
_END, _TRANSLATION, _SOURCE = 1, 3, 6  # tags within a message
_NULL = 0xFFFFFFFF  # in place of a length


def use_language(language: str) -> None:
    """Have `tr` translate into `language`, such as "de" or "de_AT". Text with no translation stays."""
    names = [f"hsdenoise_{code}.qm" for code in (language, re.split("[_-]", language)[0])]
    found = [path for name in names for path in FOLDER.glob("*.qm") if path.name == name]
    catalogue = read_catalogue(found[0]) if found else {}
    set_translator(lambda text: catalogue.get(text) or text)


def read_catalogue(path: Path) -> dict[str, str]:
    """The translations of a `.qm` file, by their source text."""
    sections = dict(_records(path.read_bytes()[_MAGIC_BYTES:]))
    catalogue, translation = {}, ""
    for tag, content in _records(sections.get(_MESSAGES, b"")):
        if tag == _TRANSLATION:
            translation = content.decode("utf-16-be")
        elif tag == _SOURCE:  # it follows its translation
            catalogue[content.decode()] = translation
    return catalogue


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Sections, and the fields of messages, are each a tag, a length and that many bytes."""
    position = 0
    while position < len(data):
        tag = data[position]
        position += 1
        if tag != _END:
            (length,) = struct.unpack_from(">I", data, position)
            start = position + 4
            position = start + (0 if length == _NULL else length)
            yield tag, data[start:position]

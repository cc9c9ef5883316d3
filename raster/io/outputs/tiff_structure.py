"""Checking that a TIFF file holds all that its directory lists, without asking GDAL.

GDAL buffers its writes, and from 3.10 on it may not report that the last ones failed. Whatever was lost then
lies past the end of the file, or under what was written next.
"""

from __future__ import annotations

import os
from pathlib import Path
from typing import IO

import numpy as np

# Bytes a value, by field type: TIFF 6.0, section 2, and BigTIFF.
_TYPE_SIZES = {1: 1, 2: 1, 3: 2, 4: 4, 5: 8, 6: 1, 7: 1, 8: 2, 9: 4, 10: 8, 11: 4, 12: 8, 13: 4, 16: 8, 17: 8}
_BLOCK_TAGS = ((324, 325), (273, 279))  # offsets and byte counts: of tiles, and of strips
_BIGTIFF = 43


def is_complete(path: Path, sparse: bool = False) -> bool:
    """Whether the directory, its fields and every block lie inside the file, and apart from each other.

    Only a `sparse` file may leave blocks out.
    """
    with open(path, "rb") as file:
        size = os.fstat(file.fileno()).st_size
        try:
            starts, lengths = _extents(file, size)
        except (EOFError, KeyError):
            return False
    stored = lengths > 0
    if not (sparse or stored.all()):
        return False
    order = np.argsort(starts[stored])
    starts, lengths = starts[stored][order], lengths[stored][order]
    return bool(np.all(starts + lengths <= np.append(starts[1:], size)))


def _extents(file: IO[bytes], size: int) -> tuple[np.ndarray, np.ndarray]:
    """The start and length of the header, the first directory, its longer fields and the blocks."""
    order = "<" if file.read(2) == b"II" else ">"

    def numbers(start: int, width: int, count: int = 1) -> np.ndarray:
        if not 0 <= start <= size - width * count:
            raise EOFError
        file.seek(start)
        return np.frombuffer(file.read(width * count), f"{order}u{width}").astype(np.int64)

    def number(start: int, width: int) -> int:
        return int(numbers(start, width)[0])

    word, count_width = (8, 8) if number(2, 2) == _BIGTIFF else (4, 2)
    directory, entry_width = number(word, word), 4 + 2 * word
    first = directory + count_width
    end = first + number(directory, count_width) * entry_width
    extents = [(0, 2 * word), (directory, end + word - directory)]
    fields = {}
    for entry in range(first, end, entry_width):
        width, count, start = _TYPE_SIZES[number(entry + 2, 2)], number(entry + 4, word), entry + 4 + word
        if width * count > word:  # a shorter value stands in the entry itself
            start = number(start, word)
            extents.append((start, width * count))
        fields[number(entry, 2)] = (start, width, count)
    tags = _BLOCK_TAGS[0] if _BLOCK_TAGS[0][0] in fields else _BLOCK_TAGS[1]
    starts, lengths = (np.append(own, numbers(*fields[tag])) for own, tag in zip(zip(*extents), tags))
    return starts, lengths

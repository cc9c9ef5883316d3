"""TIFF files of several pages."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from typing import Any

from osgeo import gdal

from ....core.text import tr
from ..gdal_calls import items_of
from .containers import several
from .datasets import from_dataset
from .opened import Opened
from .stacks import stack


def open_pages(dataset: Any, path: str) -> Opened:
    """Stack the pages of the size that holds most of the values. The others are thumbnails or masks."""
    pages = defaultdict(list)
    items = items_of(dataset, "SUBDATASETS")
    for number in range(1, len(items) // 2 + 1):
        size = re.search(r"(\d+)P x (\d+)L x (\d+)B", items.get(f"SUBDATASET_{number}_DESC", ""))
        if size:
            pages[tuple(map(int, size.groups()))].append((number, items[f"SUBDATASET_{number}_NAME"]))
    if not pages or path.upper().startswith("GTIFF_DIR:"):
        return from_dataset(dataset, path)
    shape = max(pages, key=lambda shape: math.prod(shape) * len(pages[shape]))
    numbers, names = zip(*pages[shape])
    if shape[2] > 1 and len(names) > 1:
        raise several(path, names)
    # Only under the file's own name does the first page have its world file and .aux.xml.
    parts = [from_dataset(dataset, path) if number == 1 else _page(name) for number, name in pages[shape]]
    labels = [tr("page {number}").format(number=number) for number in numbers]
    opened = (stack(path, parts, labels) if len(parts) > 1 else parts[0]).with_files(path)
    if len(parts) > 1:  # where ImageJ and OME describe the pages, which a result does not have
        opened.description.metadata[""].pop("TIFFTAG_IMAGEDESCRIPTION", None)
    columns, rows, _ = shape
    may_be_lines = columns != rows and (len(parts) > columns or len(parts) == rows)
    if may_be_lines and not opened.description.grid.transform:
        opened = opened.with_warnings(
            tr(
                "Each of the {count} pages is read as a band, but by their size each may be a line of a cube "
                "with {columns} bands. If so, save the cube again with its bands first."
            ).format(count=len(parts), columns=columns)
        )
    if len(pages) == 1:
        return opened
    warning = tr(
        "{count} of the file's {total} pages have another size or number of bands, and are not read."
    )
    total = sum(map(len, pages.values()))
    return opened.with_warnings(warning.format(count=total - len(names), total=total))


def _page(name: str) -> Opened:
    dataset = gdal.Open(name)
    if dataset is None:
        raise RuntimeError("gdal.Open")
    return from_dataset(dataset, name)

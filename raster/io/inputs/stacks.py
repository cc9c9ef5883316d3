"""Cubes that come as one band a page, file or variable."""

from __future__ import annotations

import functools
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ....core.errors import DenoiseError
from ....core.text import tr
from .grids import check_size, grid_difference
from .opened import Opened
from .spectral import from_name, resemble_wavelengths, with_spectra
from .views import Stacked

_NUMBER = re.compile(r"(\d{1,30}(?:\.\d{1,30})?)((?<=8)A(?![A-Za-z]))?")  # Sentinel-2 has a band 8A
_WILDCARD = "#"  # stands for the number in the name of a series


def natural_order(names: Iterable[str]) -> list[str]:
    """Sorted with numbers by their value, so that B2 comes before B10."""

    def key(name: str) -> list[str | float]:
        parts = _NUMBER.split(name)
        return [float(part) if index % 3 == 1 else (part or "").lower() for index, part in enumerate(parts)]

    return sorted(names, key=lambda name: (key(name), name))


def find_series(names: Iterable[str]) -> dict[str, list[str]]:
    """Paths that differ only in the numbers of their last part, in order, by a name such as `B#.tif`."""
    groups = defaultdict(list)
    for name in natural_order(names):
        folder, slash, leaf = name.rpartition("/")
        groups[(folder + slash, *_NUMBER.split(leaf)[::3])].append(name)
    series = {}
    for (folder, *words), members in groups.items():
        if len(members) > 1:
            numbers = [column[0] if len(set(column)) == 1 else _WILDCARD for column in _numbers(members)]
            series[folder + "".join(map("".join, zip(words, [*numbers, ""])))] = members
    return series


def stack(path: str, parts: Sequence[Opened], names: Sequence[str]) -> Opened:
    """The bands of `parts` as one cube, with the position and metadata of the first."""
    first = parts[0]
    grid = first.description.grid
    for part, name in zip(parts, names):
        if difference := grid_difference(grid, part.description.grid):
            raise DenoiseError(
                tr(
                    "The bands of {path} cannot be stacked, since {name} is on another grid than {first}: "
                    "{difference}. Join those that you want with Build Virtual Raster, placing each in a "
                    "separate band, and give that."
                ).format(path=path, name=name, first=names[0], difference=difference)
            )
    bands = tuple(band for part in parts for band in part.description.bands)
    check_size(path, grid.rows, grid.columns, len(bands))
    dtype = functools.reduce(np.promote_types, (part.description.dtype for part in parts))
    shape, counts = (grid.rows, grid.columns, len(bands)), [len(part.nodata) for part in parts]
    coverages = [part.coverage for part in parts]
    stacked = replace(
        first,
        description=replace(first.description, bands=bands, dtype=dtype, metadata=_shared_metadata(parts)),
        values=Stacked(tuple(zip([part.values for part in parts], counts)), shape, dtype),
        nodata=tuple(value for part in parts for value in part.nodata),
        coverage=Stacked(tuple(zip(coverages, counts)), shape, np.dtype("u1")) if any(coverages) else None,
        invalid=_invalid_ranges(parts),
    )
    for part in parts:
        stacked = stacked.with_files(*part.files).with_notes(*part.notes).with_warnings(*part.warnings)
    sentence = tr("Stacked as the bands of one cube: {count} rasters, from {first} to {last}.")
    return stacked.with_notes(sentence.format(count=len(parts), first=names[0], last=names[-1]))


def stack_named(path: str, parts: Sequence[Opened], names: Sequence[str]) -> Opened:
    """Stack single bands. Those without a name or a wavelength take them from `names`."""
    stacked = stack(path, parts, names)
    description = stacked.description
    bands = tuple(replace(band, name=band.name or name) for band, name in zip(description.bands, names))
    if description.wavelengths is None:
        items = [from_name(name) for name in names]
        varying = [column for column in _numbers(names) if len(set(column)) > 1]
        if not any(items) and len(varying) == 1 and resemble_wavelengths(varying[0]):
            items = [{"wavelength": number} for number in varying[0]]
        if any(items):
            named, _ = with_spectra(bands, [items])
            bands = tuple(replace(band, wavelength=other.wavelength) for band, other in zip(bands, named))
            stacked = stacked.with_notes(tr("The numbers in the bands' names are taken for wavelengths."))
    return replace(stacked, description=replace(description, bands=bands))


def _numbers(names: Sequence[str]) -> list[tuple[str, ...]]:
    """For each place where the names have a number, the number of each name."""
    return list(zip(*([found[0] for found in _NUMBER.finditer(name.rpartition("/")[2])] for name in names)))


def _shared_metadata(parts: Sequence[Opened]) -> dict[str, dict[str, str]]:
    """The first part's items, less those that another part has with another value."""
    return {
        domain: {
            name: value
            for name, value in items.items()
            if all(part.description.metadata.get(domain, {}).get(name, value) == value for part in parts)
        }
        for domain, items in parts[0].description.metadata.items()
    }


def _invalid_ranges(parts: Sequence[Opened]) -> tuple[tuple[float, float, tuple[int, ...]], ...]:
    ranges: dict[tuple[float, float], list[int]] = defaultdict(list)
    first = 0
    for part in parts:
        for low, high, bands in part.invalid:
            ranges[low, high] += [first + band for band in bands]
        first += len(part.nodata)
    return tuple((low, high, tuple(bands)) for (low, high), bands in ranges.items())

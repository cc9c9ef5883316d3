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
from .arrays.axes import LATITUDES, LONGITUDES
from .grids import check_size, grid_difference
from .opened import Opened
from .spectral import from_name, resemble_wavelengths, with_spectra
from .views import Stacked

_NUMBER = re.compile(r"(\d{1,30}(?:\.\d{1,30})?)((?<=8)A(?![A-Za-z]))?")  # Sentinel-2 has a band 8A
_BAND_NUMBER = re.compile(r"(?i)(?<![a-z])(?:b|band|ch|channel)[_ ]?(8a|\d{1,30}(?:\.\d{1,30})?)")
_ANCILLARY = re.compile(
    r"(^|[/_ -])(unc(ert\w*)?|err(or)?s?|std(dev)?|masks?|flags?|qa|qual(ity)?|scl|rgb|true_color|quicklook"
    rf"|bo?u?nds|gt|coordinates|geolocation|{LONGITUDES}|{LATITUDES})($|[/_ .-])",
    re.IGNORECASE,
)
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
        leaf = re.sub(r"(?i)\.tiff?$", ".tif", leaf)  # only there is case no matter: Rrs is not rrs
        groups[(folder + slash, *_NUMBER.split(leaf)[::3])].append(name)
    series = {}
    for (folder, *_), group in groups.items():
        for members in _by_band_number(group):
            if len(members) > 1:
                words = _NUMBER.split(members[0].rpartition("/")[2])[::3]
                numbers = [column[0] if len(set(column)) == 1 else _WILDCARD for column in _numbers(members)]
                series[folder + "".join(map("".join, zip(words, [*numbers, ""])))] = members
    return series


def is_ancillary(name: str) -> bool:
    """Whether it is the name of something that accompanies a cube."""
    return bool(_ANCILLARY.search(name))


def _by_band_number(names: list[str]) -> list[list[str]]:
    """Where names number their bands, that is their order; and a number that recurs starts another cube."""
    found = [_BAND_NUMBER.search(name.rpartition("/")[2]) for name in names]
    labelled = [(match, name) for match, name in zip(found, names) if match]
    labels = {match[1].lower() for match, _ in labelled}
    if len(labelled) < len(names) or len(labels) == 1:
        return [names]
    if len(labels) == len(names):
        by_label = {match[1]: name for match, name in labelled}
        return [[by_label[label] for label in natural_order(by_label)]]
    cubes = defaultdict(list)
    for match, name in labelled:
        cubes[match.string[: match.start()], match.string[match.end() :]].append(name)
    return list(cubes.values())


def stack(path: str, parts: Sequence[Opened], names: Sequence[str]) -> Opened:
    """The bands of `parts` as one cube, with the position and metadata of the first that has a grid."""
    leader = next((number for number, part in enumerate(parts) if part.description.grid.transform), 0)
    first = parts[leader]
    grid = first.description.grid
    for part, name in zip(parts, names):
        if difference := grid_difference(grid, part.description.grid):
            raise DenoiseError(
                tr(
                    "The bands of {path} cannot be stacked, since {name} is on another grid than {first}: "
                    "{difference}. Join those that you want with Build Virtual Raster, placing each in a "
                    "separate band, and give that."
                ).format(path=path, name=name, first=names[leader], difference=difference)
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
        likely = [column for column in varying if resemble_wavelengths(column)]
        if len(varying) > 1:  # beside a counter, they may as well be times or exposures
            likely = [column for column in likely if list(column) == natural_order(column)]
        if not any(items) and len(likely) == 1:
            items = [{"wavelength": number} for number in likely[0]]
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

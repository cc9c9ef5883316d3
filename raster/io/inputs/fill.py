"""Undeclared fill: one spectrum that repeats along the border, or an inner area of one value such as 0.

Measured spectra hardly ever repeat exactly. Only stretches of the edges and two bands of the interior are
looked at, so a scene without fill costs little.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Callable, NamedTuple

import numpy as np

from ....core.scene.source import Pixels
from ....core.tiles import Window

_STRETCH = 64  # pixels of an edge that are read at a time
_STRETCHES = 9  # on each edge
_RUN = 8  # equal pixels in a row; fewer could be dead lines that end at the edge
_CORNER_RUN = 3  # from a corner, where a rotated scene leaves only a small triangle
_MOST_FILLS = 4  # each costs a comparison for every pixel read
_PATCHWORK = 0.7  # where more neighbours than this are equal, the scene is synthetic or enlarged
_FLAT = 0.9  # a spectrum with one value in this share of its bands was not measured
_FALSE_ALARM = 1e-6  # the chance of a run of equal pixels, below which it is not put down to chance
_SMALLEST_AREA = 3  # pixels on a side; anything thinner inside the scene is a defect, for repair to mend
_LOWEST_TOP_FILL = 32767  # fill is 0, negative, or the top of a type's range


class FlatArea(NamedTuple):
    spectrum: np.ndarray
    inside: int  # its pixels that form areas
    scattered: int


def find_fills(read: Callable[[Window], Pixels], shape: tuple[int, int, int]) -> list[np.ndarray]:
    """The spectra that are fill."""
    runs: dict[bytes, tuple[int, np.ndarray, bool]] = {}
    for window, at_start, at_end in _stretches(shape):
        values, missing, _ = read(window)
        spectra = values.reshape(-1, shape[2])
        present = np.ones(spectra.shape, bool) if missing is None else ~missing.reshape(spectra.shape)
        starts = np.flatnonzero(np.r_[True, ~_equal(spectra[1:], spectra[:-1]), True])
        for start, stop in zip(starts[:-1].tolist(), starts[1:].tolist()):
            in_corner = (at_start and start == 0) or (at_end and stop == len(spectra))
            if stop - start >= (_CORNER_RUN if in_corner else _RUN) and present[start].mean() >= 0.5:
                spectrum = spectra[start].copy()
                longest = max(stop - start, runs.get(spectrum.tobytes(), (0,))[0])
                runs[spectrum.tobytes()] = (longest, spectrum, _is_flat(spectrum[present[start]]))
    found = sorted(runs.values(), key=lambda run: (not run[2], -run[0]))[:_MOST_FILLS]
    if not found:
        return []
    chance = _chance_of_repeating(read, shape, [spectrum for _, spectrum, _ in found])
    return [
        spectrum
        for length, spectrum, flat in found
        if flat or (chance < _PATCHWORK and chance ** (length - 1) < _FALSE_ALARM)
    ]


def flat_areas(
    values: np.ndarray, probes: tuple[int, int], find_missing: Callable[[np.ndarray], np.ndarray | None]
) -> list[FlatArea]:
    """The spectra of a `(rows, columns, bands)` tile that hold one likely fill value, and where they lie.

    Only pixels that have such a value in both of the bands `probes` are looked at further.
    """
    first = values[..., probes[0]]
    suspects = (first == values[..., probes[1]]) & ((first <= 0) | (first >= np.float32(_LOWEST_TOP_FILL)))
    if np.count_nonzero(suspects) < _SMALLEST_AREA**2:
        return []
    levels, counts = np.unique(first[suspects], return_counts=True)
    areas = []
    for level in levels[np.argsort(-counts)[:_MOST_FILLS]]:
        spectra = values[suspects & (first == level)]
        spectrum = spectra[len(spectra) // 2].copy()
        missing = find_missing(spectrum[None, None])
        present = spectrum if missing is None else spectrum[~missing[0, 0]]
        if 2 * len(present) >= len(spectrum) and _is_flat(present):
            areas.append(FlatArea(spectrum, *_count_area(where_filled(values, [spectrum]))))
    return areas


def inner_fills(areas: Iterable[FlatArea]) -> list[np.ndarray]:
    """The spectra that mostly lie in areas. Zeros that are scattered are low counts."""
    surplus: Counter[bytes] = Counter()
    spectra = {}
    for spectrum, inside, scattered in areas:
        surplus[spectrum.tobytes()] += inside - scattered
        spectra[spectrum.tobytes()] = spectrum
    return [spectra[key] for key, count in surplus.most_common(_MOST_FILLS) if count > 0]


def _count_area(marked: np.ndarray) -> tuple[int, int]:
    """How many marked pixels lie in areas, and how many are scattered. Dead lines count as neither."""
    from scipy.ndimage import binary_opening

    wide = binary_opening(marked, np.ones((_RUN, _RUN)))
    rest = marked & ~marked.all(0) & ~marked.all(1, keepdims=True)
    inside = wide | binary_opening(rest, np.ones((_SMALLEST_AREA, _SMALLEST_AREA)))
    return int(np.count_nonzero(inside)), int(np.count_nonzero(rest & ~inside))


def where_filled(values: np.ndarray, fills: list[np.ndarray]) -> np.ndarray:
    """The pixels of a `(rows, columns, bands)` array that hold one of `fills`."""
    filled = np.zeros(values.shape[:2], bool)
    middle = slice(values.shape[2] // 2, values.shape[2] // 2 + 1)
    for spectrum in fills:
        suspects = _equal(values[..., middle], spectrum[middle])
        filled[suspects] |= _equal(values[suspects], spectrum)
    return filled


def _equal(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Which spectra are the same bit for bit, so that NaN equals NaN."""
    bits = f"u{first.dtype.itemsize}"
    same: np.ndarray = (first.view(bits) == second.view(bits)).all(-1)
    return same


def _is_flat(values: np.ndarray) -> bool:
    return len(values) >= 4 and int(np.unique(values, return_counts=True)[1].max()) >= _FLAT * len(values)


def _starts(length: int, size: int, count: int) -> list[int]:
    count = min(count, -(-length // size) * 2 - 1)
    return np.unique(np.linspace(0, max(length - size, 0), count).astype(int)).tolist()


def _stretches(shape: tuple[int, ...]) -> list[tuple[Window, bool, bool]]:
    """Pieces of the four edges, and whether each starts and ends in a corner."""
    rows, columns = shape[:2]
    height, width = min(_STRETCH, rows), min(_STRETCH, columns)
    across = [
        (Window(row, column, 1, width), column == 0, column + width == columns)
        for row in sorted({0, rows - 1})
        for column in _starts(columns, width, _STRETCHES)
    ]
    down = [
        (Window(row, column, height, 1), row == 0, row + height == rows)
        for row in _starts(rows, height, _STRETCHES)
        for column in sorted({0, columns - 1})
    ]
    return across + down


def _chance_of_repeating(
    read: Callable[[Window], Pixels], shape: tuple[int, ...], suspects: list[np.ndarray]
) -> float:
    """How often any other valid pixel equals the next one. With no others to see, it is taken for certain."""
    height, width = min(16, shape[0]), min(16, shape[1])
    repeats = pairs = 0
    for row in _starts(shape[0], height, 5):
        for column in _starts(shape[1], width, 5):
            values, missing, _ = read(Window(row, column, height, width))
            others = ~where_filled(values, suspects)
            if missing is not None:
                others &= missing.mean(2) <= 0.5
            if height > width:
                values, others = values.swapaxes(0, 1), others.T
            both = others[:, 1:] & others[:, :-1]
            repeats += int(np.count_nonzero(_equal(values[:, 1:], values[:, :-1]) & both))
            pairs += int(np.count_nonzero(both))
    return (repeats + 0.1) / (pairs + 0.1)

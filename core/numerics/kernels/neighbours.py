"""The search for each pixel's nearest neighbours in a window.

`nearest_neighbours(planes, valid, reach, count)` takes float32 `(features, rows, columns)` and searches for
every pixel at least `reach` from the edge. It returns the flat indices of the `count` nearest valid pixels,
nearest first, and their squared distances. Where there are too few, the pixel itself stands in, at infinity.
"""

from __future__ import annotations

import numpy as np

from . import Kernel

_STRIP_VALUES = 1_000_000  # distances that the numpy twin holds at once


def _twin(planes: np.ndarray, valid: np.ndarray, reach: int, count: int) -> tuple[np.ndarray, np.ndarray]:
    width = valid.shape[1]
    rows, columns = valid.shape[0] - 2 * reach, width - 2 * reach
    offsets = np.array(list(np.ndindex(2 * reach + 1, 2 * reach + 1))) - reach
    invalid_cost = np.where(valid, np.float32(0), np.float32(np.inf))
    steps = np.empty((rows, columns, count), np.intp)
    least = np.empty((rows, columns, count), np.float32)
    strip = max(_STRIP_VALUES // (len(offsets) * columns), 1)
    for start in range(0, rows, strip):
        top, bottom = reach + start, reach + min(start + strip, rows)
        distances = np.empty((bottom - top, columns, len(offsets)), np.float32)
        for index, (down, across) in enumerate(offsets):
            there = (slice(top + down, bottom + down), slice(reach + across, reach + across + columns))
            gaps = planes[:, top:bottom, reach : reach + columns] - planes[:, there[0], there[1]]
            distances[..., index] = np.einsum("kij,kij->ij", gaps, gaps) + invalid_cost[there]
        distances[..., len(offsets) // 2] = np.inf
        best = np.argpartition(distances, count - 1)[..., :count]
        best = np.take_along_axis(best, np.take_along_axis(distances, best, 2).argsort(2), 2)
        least[start : start + strip] = np.take_along_axis(distances, best, 2)
        steps[start : start + strip] = (offsets @ (width, 1))[best]
    own = np.arange(reach, reach + rows)[:, None] * width + np.arange(reach, reach + columns)
    return own[..., None] + steps * np.isfinite(least), least


def _loops(planes: np.ndarray, valid: np.ndarray, reach: int, count: int) -> tuple[np.ndarray, np.ndarray]:
    width = valid.shape[1]
    rows, columns = valid.shape[0] - 2 * reach, width - 2 * reach
    found = np.empty((rows, columns, count), np.intp)
    least = np.full((rows, columns, count), np.inf, np.float32)
    sums = np.empty(columns, np.float32)
    worst = np.empty(columns, np.float32)
    side = 2 * reach + 1
    # Near pixels are likelier to stay, so trying them first, ring by ring, saves insertions.
    order, filled = np.empty(side * side - 1, np.intp), 0
    for ring in range(1, reach + 1):
        for offset in range(side * side):
            if max(abs(offset // side - reach), abs(offset % side - reach)) == ring:
                order[filled] = offset
                filled += 1
    for row in range(rows):
        worst[:] = np.inf
        for column in range(columns):
            found[row, column] = (row + reach) * width + reach + column
        for step in order:
            other, across = row + step // side, step % side
            sums[:] = 0
            for feature in range(len(planes)):
                here, there = planes[feature, row + reach, reach:], planes[feature, other, across:]
                for column in range(np.uintp(columns)):  # an unsigned index lets it vectorise
                    gap = here[column] - there[column]
                    sums[column] += gap * gap
            for column in range(columns):
                distance = sums[column]
                if distance < worst[column] and valid[other, across + column]:
                    place = count - 1
                    while place > 0 and least[row, column, place - 1] > distance:
                        least[row, column, place] = least[row, column, place - 1]
                        found[row, column, place] = found[row, column, place - 1]
                        place -= 1
                    least[row, column, place] = distance
                    found[row, column, place] = other * width + across + column
                    worst[column] = least[row, column, count - 1]
    return found, least


nearest_neighbours = Kernel(_loops, _twin)

"""Squared distances between the features of each pixel and those of the pixels around it.

`add_distances(features, out)` takes float32 `(rows, columns, length)` features. To
`out[down, reach + across, row, column]` it adds the distance from `(row, column)` to the pixel `down` rows
below and `across` columns beside it, where there is one. Distances are symmetric, so that is all of them.
"""

from __future__ import annotations

import numpy as np

from . import Kernel

VECTOR = 32  # features are compared fastest in whole multiples of this


def _twin(features: np.ndarray, out: np.ndarray) -> None:
    rows, columns, _ = features.shape
    reach = out.shape[1] // 2
    centred = features - features.mean((0, 1))  # or the products would cancel
    norms = np.einsum("ijk,ijk->ij", centred, centred)
    for down in range(min(len(out), rows)):
        products = centred[: rows - down] @ centred[down:].transpose(0, 2, 1)
        for across in range(-min(reach, columns - 1), min(reach, columns - 1) + 1):
            here = (slice(rows - down), slice(max(-across, 0), columns - max(across, 0)))
            there = (slice(down, rows), slice(max(across, 0), columns + min(across, 0)))
            distances = norms[here] + norms[there] - 2 * products.diagonal(across, 1, 2)
            out[down, reach + across][here] += np.maximum(distances, 0)


def _loops(features: np.ndarray, out: np.ndarray) -> None:
    rows, columns, length = features.shape
    reach, last = out.shape[1] // 2, columns - 1
    for row in range(rows):
        for down in range(min(len(out), rows - row)):
            # Two pixels against two, so that each load is used twice. More would not fit the registers.
            for column in range(0, columns, 2):
                beside = min(column + 1, last)
                for other in range(max(column - reach, 0), min(column + 2 + reach, columns), 2):
                    second = min(other + 1, last)
                    s00 = s01 = s10 = s11 = np.float32(0)
                    k = 0
                    while k < length:  # older versions of numba vectorise this, and not a nested `range`
                        p, q = features[row, column, k], features[row, beside, k]
                        x, y = features[row + down, other, k], features[row + down, second, k]
                        s00 += (p - x) * (p - x)
                        s01 += (p - y) * (p - y)
                        s10 += (q - x) * (q - x)
                        s11 += (q - y) * (q - y)
                        k += 1
                    if other - column <= reach:
                        out[down, reach + other - column, row, column] += s00
                    if second > other and second - column <= reach:
                        out[down, reach + second - column, row, column] += s01
                    if beside > column and beside - other <= reach:
                        out[down, reach + other - beside, row, beside] += s10
                    if beside > column and second > other and second - beside <= reach:
                        out[down, reach + second - beside, row, beside] += s11


add_distances = Kernel(_loops, _twin)

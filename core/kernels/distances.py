"""Squared distances between the features of each pixel and those of the pixels around it.

`add_distances(features, out)` takes float32 `(rows, columns, length)` features. To
`out[down, reach + across, row, column]` it adds the distance from `(row, column)` to the pixel `down` rows
below and `across` columns beside it, where there is one. Distances are symmetric, so that is all of them.
"""

from __future__ import annotations

import numpy as np

from . import Kernel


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
            # Four pixels against two at a time, so that each value loaded is used several times.
            for column in range(0, columns, 4):
                a, b = min(column + 1, last), min(column + 2, last)
                c = min(column + 3, last)
                for other in range(max(column - reach, 0), min(column + 4 + reach, columns), 2):
                    second = min(other + 1, last)
                    s0 = s1 = s2 = s3 = s4 = s5 = s6 = s7 = np.float32(0)
                    for k in range(np.uintp(length)):  # an unsigned index lets it vectorise
                        x, y = features[row + down, other, k], features[row + down, second, k]
                        p, q = features[row, column, k], features[row, a, k]
                        u, v = features[row, b, k], features[row, c, k]
                        s0 += (p - x) * (p - x)
                        s1 += (q - x) * (q - x)
                        s2 += (u - x) * (u - x)
                        s3 += (v - x) * (v - x)
                        s4 += (p - y) * (p - y)
                        s5 += (q - y) * (q - y)
                        s6 += (u - y) * (u - y)
                        s7 += (v - y) * (v - y)
                    sums = (s0, s1, s2, s3, s4, s5, s6, s7)
                    for pair in range(8):
                        here, there = column + pair % 4, other + pair // 4
                        if here <= last and there <= last and abs(there - here) <= reach:
                            out[down, reach + there - here, row, here] += sums[pair]


add_distances = Kernel(_loops, _twin)

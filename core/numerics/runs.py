"""Runs of equal values."""

from __future__ import annotations

import functools

import numpy as np


def equal_runs(values: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, start and stop of each run along the rows of a two-dimensional array."""
    first = np.ones(values.shape, bool)
    first[:, 1:] = values[:, 1:] != values[:, :-1]
    places = np.flatnonzero(first)
    rows, starts = np.divmod(places, values.shape[1])
    return rows, starts, starts + np.diff(places, append=values.size)


def in_runs(cube: np.ndarray, length: int) -> np.ndarray:
    """Which values of `(rows, columns, bands)` are among `length` equal ones along a row."""
    equal, count = cube[:, 1:] == cube[:, :-1], cube.shape[1] - length + 1
    inside = np.zeros(cube.shape, bool)
    if count > 0:
        starts = functools.reduce(np.logical_and, (equal[:, at : at + count] for at in range(length - 1)))
        for at in range(length):
            inside[:, at : at + count] |= starts
    return inside

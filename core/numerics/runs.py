"""Runs of equal values."""

from __future__ import annotations

import functools

import numpy as np

from ..tiles import cache_blocks


def equal_runs(values: np.ndarray, shortest: int = 1) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, start and stop of each run of `shortest` or more along the rows of an image."""
    first = np.ones(values.shape, bool)
    first[:, 1:] = values[:, 1:] != values[:, :-1]
    places = np.flatnonzero(first)
    lengths = np.diff(places, append=values.size)
    long = lengths >= shortest
    rows, starts = np.divmod(places[long], values.shape[1])
    return rows, starts, starts + lengths[long]


def run_starts(values: np.ndarray, length: int) -> np.ndarray:
    """Which places along the second axis, of those that can, start `length` equal values."""
    equal, count = values[:, 1:] == values[:, :-1], max(values.shape[1] - length + 1, 0)
    return functools.reduce(np.logical_and, (equal[:, at : at + count] for at in range(length - 1)))


def in_runs(cube: np.ndarray, length: int) -> np.ndarray:
    """Which values of `(rows, columns, bands)` are among `length` equal ones along a row."""
    inside = np.zeros(cube.shape, bool)
    for rows in cache_blocks(cube, 250_000):
        starts = run_starts(cube[rows], length)
        for at in range(length * starts.any()):
            inside[rows, at : at + starts.shape[1]] |= starts
    return inside

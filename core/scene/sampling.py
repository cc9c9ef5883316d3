"""Seeded samples of a scene: squares spread over its valid pixels."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Callable, TypeVar

import numpy as np

from ..tiles import Window, tile_side
from .run import Run
from .source import Pixels, Source
from .valid_counts import CELL

R = TypeVar("R")


def choose_squares(cells: np.ndarray, shape: tuple[int, ...], side: int, pixels: int) -> list[Window]:
    """Squares of `side` that cover about `pixels` pixels, or all that hold a valid one if that is fewer."""
    step = max(side // CELL, 1)
    by_rows = np.add.reduceat(cells.astype(np.int32), np.arange(0, cells.shape[0], step), 0)
    counts = np.add.reduceat(by_rows, np.arange(0, cells.shape[1], step), 1)
    side = step * CELL
    rows, columns = np.nonzero(counts)
    wanted = max(pixels // (min(side, shape[0]) * min(side, shape[1])), 1)
    if len(rows) > wanted:
        # Stratified sampling: one square from each equal share of the valid pixels.
        shares = (np.arange(wanted) + np.random.default_rng(0).random(wanted)) / wanted
        totals = np.cumsum(counts[rows, columns], dtype=np.int64)
        chosen = np.unique(np.searchsorted(totals, shares * totals[-1]))
        rows, columns = rows[chosen], columns[chosen]
    return [
        Window(row, column, min(side, shape[0] - row), min(side, shape[1] - column))
        for row, column in zip((rows * side).tolist(), (columns * side).tolist())
    ]


def weighted_draw(chances: np.ndarray, count: int) -> np.ndarray:
    """Up to `count` indices, seeded and without repeats, drawn in proportion to their `chances`."""
    draws = np.random.default_rng(0).exponential(size=len(chances))
    return np.argsort(draws / (chances + 1e-30), kind="stable")[:count]


def read_squares(
    source: Source, squares: list[Window], convert: Callable[[Pixels, Window], R], run: Run
) -> Iterator[R]:
    """Yield `convert` of each square, reading neighbouring squares together."""
    side = tile_side(source.shape[2])
    groups: dict[tuple[int, int], list[Window]] = {}
    for square in squares:
        groups.setdefault((square.row // side, square.column // side), []).append(square)
    work = functools.partial(_read_group, source, convert)
    for group in run.map_tiles(work, [groups[key] for key in sorted(groups)]):
        yield from group


def _read_group(source: Source, convert: Callable[[Pixels, Window], R], squares: list[Window]) -> list[R]:
    row, column = min(square.row for square in squares), min(square.column for square in squares)
    bottom = max(square.row + square.rows for square in squares)
    right = max(square.column + square.columns for square in squares)
    outer = Window(row, column, bottom - row, right - column)
    pixels = source.read(outer)
    return [convert(pixels.cut(square.within(outer)), square) for square in squares]

"""What the benchmarks share: reading clean cubes, scoring, and printing Markdown tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from osgeo import gdal_array


def read(path: Path) -> np.ndarray:
    cube = gdal_array.LoadFile(str(path)).astype(np.float32)
    return np.ascontiguousarray(np.moveaxis(cube, 0, 2)) if cube.ndim == 3 else cube


def stretched(cube: np.ndarray) -> np.ndarray:
    """Every band from 0 to 1."""
    return (cube - cube.min((0, 1))) / np.ptp(cube, axis=(0, 1))


def references(folder: Path) -> dict[str, np.ndarray]:
    """The clean cubes of a folder of scenes, by name."""
    return {path.stem: read(path) for path in sorted(folder.glob("reference/*.tif"))}


def with_bands(cube: np.ndarray, bands: int) -> np.ndarray:
    """`bands` of the cube's, evenly spread, and repeated where it has fewer."""
    return cube[..., np.linspace(0, cube.shape[2] - 1, bands).round().astype(int)]


def mpsnr(clean: np.ndarray, result: np.ndarray) -> float:
    """The mean PSNR of bands that run from 0 to 1."""
    errors = sum(np.sum(np.square(ours - theirs), 0, np.float64) for ours, theirs in zip(result, clean))
    return float(np.mean(-10 * np.log10(errors / clean[..., 0].size)))


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"### {title}\n\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()

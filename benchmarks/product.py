"""The time of `auto` on a scene as demanding as a real product, beside a lean MNF and the floor.

    python benchmarks/product.py SCENES [--cube NAME] [--rows 1000] [--repeats 3]

A cube of SCENES/reference is cut to 50 components and mirrored to 1000 columns. Its noise is as strong as the
last of those, and is resampled. A quarter of the bands have oblique stripes, a few values are impulses, and
the footprint is tilted, with nodata in the corners. It needs Linux, QGIS's Python with hsdenoise, and about
five minutes.
"""

from __future__ import annotations

import argparse
import os
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from common import HERE, least_time, print_table, qgis_process, references, stretched
from osgeo import gdal
from scipy import linalg, ndimage

COLUMNS, NODATA = 1000, -9999
STORED = 10_000  # the int16 value of 1
SLOPE = 0.2  # of the flight line, against the columns
IMPULSES = 1e-4  # of the values, each of 25 sigmas
RANK = 50
PREVIEW = "350,650,-650,-350"  # 300 pixels a side
_STRIP = 50  # rows that are held at a time


def leading_components(cube: np.ndarray) -> tuple[np.ndarray, float]:
    """The cube with only `RANK` principal components, in stored values, and the sigma of the last."""
    spectra = STORED * stretched(cube).reshape(-1, cube.shape[2]).astype(np.float64)
    variances, axes = (each[..., -RANK:] for each in np.linalg.eigh(np.cov(spectra.T)))
    kept = (spectra - spectra.mean(0)) @ axes @ axes.T + spectra.mean(0)
    return kept.reshape(cube.shape).astype(np.float32), float(np.sqrt(variances[0]))


def ground(cube: np.ndarray, top: int, rows: int) -> np.ndarray:
    """Some rows of the clean scene, in stored values."""
    down, across = (
        np.pad(np.arange(length), (0, end), "symmetric")
        for length, end in zip(cube.shape, (top + rows, COLUMNS))
    )
    return cube[down[top : top + rows]][:, across[:COLUMNS]]


def write_scene(path: Path, cube: np.ndarray, sigma: float, rows: int) -> None:
    rng, bands = np.random.default_rng(0), cube.shape[2]
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), COLUMNS, rows, bands, gdal.GDT_Int16)
    dataset.SetGeoTransform((0, 1, 0, 0, 0, -1))
    for number in range(1, bands + 1):
        dataset.GetRasterBand(number).SetNoDataValue(NODATA)
    kernel = np.array([0.1, 1, 0.1]) / np.sqrt(1.02)
    stripes = rng.standard_normal((COLUMNS + rows, bands), np.float32) * (np.arange(bands) < bands / 4)
    for top in range(0, rows, _STRIP):
        noise = rng.standard_normal((min(_STRIP, rows - top), COLUMNS, bands), np.float32)
        for axis in range(3):
            noise = ndimage.correlate1d(noise, kernel, axis, mode="wrap")
        noise.ravel()[rng.integers(noise.size, size=round(IMPULSES * noise.size))] += 25
        shifts = SLOPE * np.arange(top, top + len(noise))[:, None]
        noise += stripes[np.rint(np.arange(COLUMNS) + shifts).astype(int)]
        values = np.rint(ground(cube, top, len(noise)) + sigma * noise).astype(np.int16)
        beyond = np.arange(COLUMNS) + shifts % (SLOPE * COLUMNS) - SLOPE * COLUMNS / 2
        values[(beyond < 0) | (beyond >= COLUMNS)] = NODATA
        dataset.WriteArray(np.moveaxis(values, 2, 0), 0, top)


def lean_mnf(source: str, output: str) -> None:
    """MNF at its quickest: float32, by strips, and with no compression."""
    dataset = gdal.Open(source)
    rows, bands = dataset.RasterYSize, dataset.RasterCount

    def strips() -> Iterator[tuple[int, np.ndarray]]:
        for top in range(0, rows, 8):
            yield top, dataset.ReadAsArray(0, top, COLUMNS, min(8, rows - top)).reshape(bands, -1)

    signal, noise = np.zeros((2, bands, bands))
    for _, stored in strips():
        spectra = stored.compress(stored[0] != NODATA, 1).astype(np.float32)
        steps = spectra[:, 1:] - spectra[:, :-1]
        signal += spectra @ spectra.T
        noise += steps @ steps.T
    axes = linalg.eigh(signal, noise, subset_by_index=(bands - RANK, bands - 1))[1]
    project, expand = axes.T.astype(np.float32), (noise @ axes).astype(np.float32)
    result = gdal.GetDriverByName("GTiff").Create(output, COLUMNS, rows, bands, gdal.GDT_Float32)
    for top, stored in strips():
        result.WriteArray(
            (expand @ (project @ stored.astype(np.float32))).reshape(bands, -1, COLUMNS), 0, top
        )


def gain(cube: np.ndarray, source: Path, output: Path) -> float:
    """The mean over the bands of the error that is gone from the middle of the scene, in dB."""
    clean = np.moveaxis(ground(cube, 400, 200)[:, 300:700], 2, 0)
    given, result = (
        gdal.Open(str(path)).ReadAsArray(300, 400, 400, 200) - clean for path in (source, output)
    )
    return float(np.mean(10 * np.log10(np.square(given).sum((1, 2)) / np.square(result).sum((1, 2)))))


def blas_seconds(operations: float) -> float:
    """What so many take at the speed of large float32 products, on all cores."""
    matrix, seconds = np.ones((2048, 2048), np.float32), []
    for _ in range(5):
        start = time.perf_counter()
        matrix @ matrix
        seconds.append(time.perf_counter() - start)
    return operations * min(seconds) / (2 * len(matrix) ** 3)


def table_rows(cube: np.ndarray, folder: Path, rows: int, repeats: int) -> Iterator[list[str]]:
    source, output = folder / "scene.tif", folder / "result.tif"
    cube, sigma = leading_components(cube)
    write_scene(source, cube, sigma, rows)
    qgis, profile = qgis_process(folder)
    auto = [qgis, "run", "hsdenoise:auto", "--", f"INPUT={source}", f"OUTPUT={output}"]
    jobs = {
        "Lean MNF": ([sys.executable, __file__, "--mnf", source, output], {}),
        "`auto`": (auto, profile),
        "`auto` without numba": (auto, {**profile, "HSDENOISE_NUMBA": "0"}),
        "`auto` on one core": (["taskset", "-c", min(os.sched_getaffinity(0)), *auto], profile),
        "`auto`, `EXTENT` of 300 x 300": ([*auto, f"EXTENT={PREVIEW}"], profile),
        "Floor: starting `qgis_process`": ([qgis, "plugins"], profile),
        "Floor: reading and writing": ([sys.executable, HERE / "size.py", "--copy", source, output], {}),
    }
    mnf, rank = 0.0, RANK
    for name, job in jobs.items():
        seconds, peak, printed = least_time(*job, output, repeats)
        mnf = mnf or seconds
        if found := re.search(r"Rank[^:]*: (\d+)", printed):
            rank = int(found[1])
        scored = "Floor" not in name and "EXTENT" not in name
        gained = f"{gain(cube, source, output):.1f}" if scored else ""
        yield [name, f"{seconds:.1f}", f"{seconds / mnf:.2f}", gained, f"{peak:.0f}"]
    seconds = blas_seconds(4 * rows * COLUMNS * cube.shape[2] * rank)
    yield [f"Floor: to {rank} components and back", f"{seconds:.1f}", f"{seconds / mnf:.2f}", "", ""]


def main() -> None:
    gdal.UseExceptions()
    if sys.argv[1:2] == ["--mnf"]:
        return lean_mnf(*sys.argv[2:])
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("scenes", type=Path)
    parser.add_argument("--cube", help="which clean cube to use; by default that with the most bands")
    parser.add_argument("--rows", type=int, default=1000, help="at least 650")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    cubes = references(arguments.scenes)
    if not cubes:
        parser.error(f"there is no reference/*.tif in {arguments.scenes}")
    cube = cubes[arguments.cube or max(cubes, key=lambda name: cubes[name].shape[2])]
    with tempfile.TemporaryDirectory() as folder:
        print_table(
            f"{arguments.rows} x {COLUMNS} x {cube.shape[2]} int16, file to file",
            ["Job", "Seconds", "Over MNF", "Gain, dB", "Peak MB"],
            table_rows(cube, Path(folder), arguments.rows, arguments.repeats),
        )


if __name__ == "__main__":
    main()

"""Our methods beside public ones, in one run: time, quality and peak memory.

    python benchmarks/speed.py SCENES [--parts crop scene] [--methods auto mnf] [--cube NAME] [--repeats 3]

`crop` times every method and peer on a 256 x 256 x 191 array. `scene` times `auto` through qgis_process on a
1000 x 1000 x 191 int16 file, against a numpy MNF and against only reading and writing. Both are made by
mirroring a clean cube of SCENES/reference, and adding white noise.

It needs Linux, QGIS's Python with hsdenoise, `pip install bm3d spectral scikit-image`, 8 GB of memory, and
about six minutes of an idle machine.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from common import (
    HERE,
    least_time,
    measure,
    mpsnr,
    print_table,
    qgis_process,
    read,
    references,
    stretched,
    with_bands,
)
from hsdenoise.core import denoise, method_ids
from osgeo import gdal_array
from peers import PEERS

BANDS, SIGMA = 191, 0.05
STORED = 5000  # the int16 value of 1


def mirrored(cube: np.ndarray, side: int) -> tuple[np.ndarray, np.ndarray]:
    """A clean square scene made of `cube`, and the same with noise."""
    cube = with_bands(stretched(cube), BANDS)[:side, :side]
    clean = np.pad(cube, ((0, side - cube.shape[0]), (0, side - cube.shape[1]), (0, 0)), "symmetric")
    return clean, clean + SIGMA * np.random.default_rng(0).standard_normal(clean.shape, np.float32)


def write(path: Path, cube: np.ndarray, dtype: type) -> None:
    gdal_array.SaveArray(np.ascontiguousarray(np.moveaxis(cube, 2, 0), dtype), str(path), "GTiff")


def run_child(name: str, source: str, output: str, repeats: str) -> None:
    """Denoise a GeoTIFF once, or an array several times, printing the least seconds that it took."""
    function = PEERS.get(name) or (lambda cube: denoise(cube, name))
    if source.endswith(".tif"):
        return write(Path(output), function(np.moveaxis(gdal_array.LoadFile(source), 0, 2)), np.float32)
    cube, seconds = np.load(source), []
    while len(seconds) < int(repeats) and sum(seconds) < 20:  # the first may compile
        start = time.perf_counter()
        result = function(cube)
        seconds.append(time.perf_counter() - start)
    np.save(output, result)
    print(min(seconds))


def crop_rows(cube: np.ndarray, folder: Path, methods: list[str], repeats: int) -> Iterator[list[str]]:
    clean, noisy = mirrored(cube, 256)
    source, output = folder / "crop.npy", folder / "result.npy"
    np.save(source, noisy)
    first = 0.0
    for name in [*reversed(PEERS), *methods]:
        _, peak, printed = measure([sys.executable, __file__, "--child", name, source, output, repeats])
        seconds = float(printed.split()[-1])
        first = first or seconds
        label = name if name in PEERS else f"`{name}`"
        quality = mpsnr(clean, np.load(output))
        yield [label, f"{seconds:.2f}", f"{first / seconds:.1f}", f"{quality:.1f}", f"{peak:.0f}"]


def scene_rows(cube: np.ndarray, folder: Path, repeats: int) -> Iterator[list[str]]:
    clean, noisy = mirrored(cube, 1000)
    source, output = folder / "scene.tif", folder / "result.tif"
    write(source, np.rint(noisy * STORED), np.int16)
    del noisy
    qgis, profile = qgis_process(folder)
    auto = [qgis, "run", "hsdenoise:auto", "--", f"INPUT={source}", f"OUTPUT={output}"]
    jobs = {
        "numpy MNF": ([sys.executable, __file__, "--child", "numpy MNF", source, output, 1], {}),
        "Only reading and writing": ([sys.executable, HERE / "size.py", "--copy", source, output], {}),
        "`auto`": (auto, profile),
        "`auto` by the command line": ([sys.executable, HERE.parent, "auto", source, output], {}),
    }
    first = 0.0
    for name, job in jobs.items():
        seconds, peak, _ = least_time(*job, output, repeats)
        first = first or seconds
        quality = f"{mpsnr(clean, read(output) / STORED):.1f}" if output.exists() else ""
        yield [name, f"{seconds:.1f}", f"{seconds / first:.2f}", quality, f"{peak:.0f}"]


def main() -> None:
    if sys.argv[1:2] == ["--child"]:
        return run_child(*sys.argv[2:])
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("scenes", type=Path)
    parser.add_argument("--parts", nargs="+", choices=["crop", "scene"], default=["crop", "scene"])
    parser.add_argument("--methods", nargs="+", choices=method_ids(), default=list(method_ids()))
    parser.add_argument("--cube", help="which clean cube to use; by default that with nearest to 191 bands")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    cubes = references(arguments.scenes)
    if not cubes:
        parser.error(f"there is no reference/*.tif in {arguments.scenes}")
    cube = cubes[arguments.cube or min(cubes, key=lambda name: abs(cubes[name].shape[2] - BANDS))]
    with tempfile.TemporaryDirectory() as folder:
        if "crop" in arguments.parts:
            header = ["Method", "Seconds", "Times faster than FastHyDe", "MPSNR", "Peak MB"]
            rows = crop_rows(cube, Path(folder), arguments.methods, arguments.repeats)
            print_table("256 x 256 x 191, in memory", header, rows)
        if "scene" in arguments.parts:
            header = ["Job", "Seconds", "Over MNF", "MPSNR", "Peak MB"]
            rows = scene_rows(cube, Path(folder), arguments.repeats)
            print_table("1000 x 1000 x 191 int16, file to file", header, rows)


if __name__ == "__main__":
    main()

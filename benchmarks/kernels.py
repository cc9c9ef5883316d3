"""Time the kernels against their numpy twins, and every method against FastHyDe.

    python benchmarks/kernels.py CUBE [--sigma 0.1] [--eigen-images 10]

CUBE is a clean raster of at least 191 bands. It is mirrored out to 256 x 256 x 191, and given noise. Each
method runs once at its defaults on one thread, and every call of a kernel is repeated by its twin. Times are
CPU seconds. It needs hsdenoise, GDAL and numba, and bm3d for FastHyDe, and takes about three minutes.
"""

from __future__ import annotations

import argparse
import importlib.util
import time
from collections import defaultdict
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np
from hsdenoise.core import denoise, method_ids
from hsdenoise.core.degrade import degrade
from hsdenoise.core.numerics.kernels import Kernel, backend
from papers import print_table, read, stretched

SIDE, BANDS = 256, 191


def time_method(cube: np.ndarray, method: str) -> tuple[float, dict[str, np.ndarray]]:
    """The time outside kernels, and for each kernel its own time and its twin's."""
    spent: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(2))
    compiled, inside = Kernel.__call__, 0.0

    def both(kernel: Kernel, *arguments: Any) -> Any:
        nonlocal inside
        entered = time.process_time()
        copies = [each.copy() if isinstance(each, np.ndarray) else each for each in arguments]
        marks = [time.process_time()]
        result = compiled(kernel, *arguments)
        marks.append(time.process_time())
        kernel.twin(*copies)
        marks.append(time.process_time())
        name = kernel.loops.__module__.rpartition(".")[2] + kernel.loops.__name__.removesuffix("_loops")
        spent[name] += np.diff(marks)
        inside += marks[-1] - entered
        return result

    denoise(cube[:32, :32, :32], method, threads=1)  # compiles, or loads from the cache
    with mock.patch.object(Kernel, "__call__", both):
        start = time.process_time()
        denoise(cube, method, threads=1)
        return time.process_time() - start - inside, spent


def time_fasthyde(cube: np.ndarray, sigma: float, count: int) -> np.ndarray:
    """The CPU and wall time of BM3D on ten eigen-images, from `count` of them."""
    import bm3d

    spectra = cube.reshape(-1, BANDS)
    images = cube @ np.linalg.eigh(spectra.T @ spectra)[1][:, -count:]
    start = np.array([time.process_time(), time.perf_counter()])
    for image in np.moveaxis(images, 2, 0):
        bm3d.bm3d(image, sigma)
    return (np.array([time.process_time(), time.perf_counter()]) - start) * 10 / count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("cube", type=Path)
    parser.add_argument("--sigma", type=float, default=0.1, help="of the noise, with bands from 0 to 1")
    parser.add_argument("--eigen-images", type=int, default=10, help="how many of FastHyDe's ten to time")
    arguments = parser.parse_args()
    clean = np.atleast_3d(read(arguments.cube))[:SIDE, :SIDE, :BANDS]
    if clean.shape[2] < BANDS or backend() != "numba":
        parser.error(f"this needs numba, and a cube of at least {BANDS} bands")
    widths = [(0, SIDE - length) for length in clean.shape[:2]]
    cube = degrade(np.pad(stretched(clean), [*widths, (0, 0)], "symmetric"), sigma=arguments.sigma)

    kernels, methods = [], []
    for method in method_ids():
        outside, spent = time_method(cube, method)
        for name, (fast, slow) in spent.items():
            kernels.append([f"{name} in `{method}`", f"{fast:.2f}", f"{slow:.2f}", f"{slow / fast:.1f}"])
        methods.append(
            [f"`{method}`", *(f"{outside + each:.1f}" for each in sum(spent.values(), np.zeros(2)))]
        )
    print_table("Kernels (CPU seconds)", ["Kernel", "numba", "numpy", "Ratio"], kernels)
    print_table("Methods (CPU seconds)", ["Method", "With numba", "Without"], methods)
    if importlib.util.find_spec("bm3d") and arguments.eigen_images > 0:
        cpu, wall = time_fasthyde(cube, arguments.sigma, arguments.eigen_images)
        print(f"FastHyDe: {cpu:.1f} CPU seconds, and {wall:.1f} by the clock on all cores.")


if __name__ == "__main__":
    main()

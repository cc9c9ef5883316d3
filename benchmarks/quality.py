"""Every method at its defaults on six kinds of noise, and `auto` on varied ground.

    python benchmarks/quality.py SCENES [--methods auto mnf] [--threads N]

SCENES holds clean cubes as `reference/*.tif`. It needs hsdenoise and GDAL. With four small cubes and all
methods it takes about ten minutes of one core.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from common import mpsnr, print_table, references, stretched, with_bands
from hsdenoise.core import denoise, method_ids
from hsdenoise.core.degrade import degrade
from scipy import ndimage

NOISES = ("light", "white", "banded", "photon", "resampled", "mixed")


def add_noise(clean: np.ndarray, kind: str) -> np.ndarray:
    """One of `NOISES`, on a cube whose bands run from 0 to 1."""
    if kind in ("light", "white"):
        return degrade(clean, sigma=0.02 if kind == "light" else 0.1)
    if kind == "photon":
        return degrade(clean, sigma=0.01, photons=30)
    if kind == "resampled":
        noise = np.random.default_rng(0).standard_normal(clean.shape, np.float32)
        for axis in range(3):
            noise = ndimage.convolve1d(noise, np.array([7, 3]) / np.sqrt(58), axis, mode="wrap")
        return clean + noise * (add_noise(clean, "banded") - clean).std((0, 1))
    defects = {}
    if kind == "mixed":
        bands = np.random.default_rng(0).permutation(clean.shape[2])
        fifth = len(bands) // 5
        defects = {
            "impulses": 0.12,
            "impulse_bands": bands[:fifth].tolist(),
            "stripes": 0.2,
            "stripe_bands": bands[fifth : 2 * fifth].tolist(),
            "dead_lines": 3,
            "dead_line_bands": list(range(fifth, fifth + 10)),
        }
    return degrade(clean, sigma=0.02, sigma_max=0.15, **defects)


def method_rows(cubes: list[np.ndarray], methods: list[str], threads: int | None) -> Iterator[list[str]]:
    noisy = {kind: [add_noise(cube, kind) for cube in cubes] for kind in NOISES}
    yield ["(input)", *(f"{np.mean(list(map(mpsnr, cubes, noisy[kind]))):.1f}" for kind in NOISES)]
    for method in methods:
        results = ((denoise(cube, method, threads=threads) for cube in noisy[kind]) for kind in NOISES)
        yield [f"`{method}`", *(f"{np.mean(list(map(mpsnr, cubes, each))):.1f}" for each in results)]


def varied_rows(cubes: list[np.ndarray], threads: int | None) -> Iterator[list[str]]:
    """The cubes side by side, as they are and mirrored to thrice their size, against each alone."""
    rows, bands = (min(cube.shape[axis] for cube in cubes) for axis in (0, 2))
    for times in (1, 3):
        parts = [with_bands(cube[:rows], bands) for cube in cubes]
        parts = [
            np.pad(part, [(0, (times - 1) * length) for length in part.shape[:2]] + [(0, 0)], "symmetric")
            for part in parts
        ]
        cuts = np.cumsum([part.shape[1] for part in parts])[:-1]
        clean, differences = np.concatenate(parts, 1), []
        for kind in NOISES[:5]:
            noisy = add_noise(clean, kind)
            whole = np.split(denoise(noisy, threads=threads), cuts, 1)
            apart = [denoise(part, threads=threads) for part in np.split(noisy, cuts, 1)]
            differences.append(
                np.mean(list(map(mpsnr, parts, whole))) - np.mean(list(map(mpsnr, parts, apart)))
            )
        yield [" x ".join(map(str, clean.shape)), *(f"{difference:+.2f}" for difference in differences)]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("scenes", type=Path)
    parser.add_argument("--methods", nargs="+", choices=method_ids(), default=list(method_ids()))
    parser.add_argument("--threads", type=int)
    arguments = parser.parse_args()
    cubes = [stretched(cube) for cube in references(arguments.scenes).values()]
    if not cubes:
        parser.error(f"there is no reference/*.tif in {arguments.scenes}")
    print_table("MPSNR in dB", ["Method", *NOISES], method_rows(cubes, arguments.methods, arguments.threads))
    if "auto" in arguments.methods:
        title = "`auto` on varied ground, less its score on the parts, in dB"
        print_table(title, ["Scene", *NOISES[:5]], varied_rows(cubes, arguments.threads))


if __name__ == "__main__":
    main()

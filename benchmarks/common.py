"""What the benchmarks share: reading clean cubes, scoring, timing commands, and printing Markdown tables."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from osgeo import gdal_array

HERE = Path(__file__).resolve().parent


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


def measure(command: list[object], environment: dict[str, str] | None = None) -> tuple[float, float, str]:
    """Seconds, peak MB of its largest process, and what it printed."""
    # Through a small process, because a child's peak memory starts from its parent's.
    wrapper = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        "subprocess.check_call(sys.argv[1:]);"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
    )
    words = [sys.executable, "-c", wrapper, *map(str, command)]
    done = subprocess.run(words, env={**os.environ, **(environment or {})}, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    *printed, last = done.stdout.splitlines()
    seconds, peak = map(float, last.split())
    return seconds, peak, "\n".join(printed)


def least_time(
    command: list[object], environment: dict[str, str], output: Path, repeats: int
) -> tuple[float, float, str]:
    """The quickest of so many runs of a command that writes `output`, as `measure` returns it."""
    runs = []
    for _ in range(repeats):
        output.unlink(missing_ok=True)
        runs.append(measure(command, environment))
    return min(runs)


def qgis_process(folder: Path) -> tuple[str, dict[str, str]]:
    """The program, and the environment of a new profile in `folder` that has this plugin."""
    (folder / "plugins").mkdir()
    (folder / "plugins" / "hsdenoise").symlink_to(HERE.parent)
    profile = {
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_PLUGINPATH": str(folder / "plugins"),
        "QGIS_CUSTOM_CONFIG_PATH": str(folder / "profile"),
    }
    program = shutil.which("qgis_process.bin") or "qgis_process"
    measure([program, "plugins", "enable", "hsdenoise"], profile)
    return program, profile


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"### {title}\n\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()

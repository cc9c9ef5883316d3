"""Time and peak memory against the length of a scene, in band- and pixel-interleaved files.

    python benchmarks/size.py [--rows 1000 10000] [--columns 1000] [--bands 224] [--layouts band pixel]
                              [--method auto] [--memory-mb 1024] [--threads N] [--extension tif]

Each scene is int16, and is denoised by the command line in a process of its own. `--method none` only reads
and writes, which is the floor. It needs hsdenoise installed, Linux or macOS, and at its defaults 20 GB in the
temporary folder and about five minutes. It fails if memory exceeds MEMORY_MB + 400 MB.
"""

from __future__ import annotations

import argparse
import multiprocessing
import os
import sys
import tempfile
import time
from pathlib import Path

LAYOUTS = {  # file name and creation options
    "band": ("scene.tif", "INTERLEAVE=BAND"),
    "pixel": ("scene.tif", "INTERLEAVE=PIXEL"),
    "bsq": ("scene.bsq", ""),
    "bil": ("scene.bil", ""),
    "bip": ("scene.bip", ""),
    "deflate": ("scene.tif", "INTERLEAVE=PIXEL COMPRESS=DEFLATE ZLEVEL=1"),
    "cog": (
        "scene.tif",
        "INTERLEAVE=PIXEL COMPRESS=ZSTD ZSTD_LEVEL=1 TILED=YES BLOCKXSIZE=512 BLOCKYSIZE=512",
    ),
    "planes": ("scene.tif", "INTERLEAVE=BAND COMPRESS=ZSTD ZSTD_LEVEL=1 BLOCKYSIZE=1000"),
}
ALLOWANCE_MB = 400
_STRIP = 128  # rows that are drawn once, and repeated with a shift


def write_scene(folder: Path, layout: str, shape: tuple[int, int, int]) -> None:
    """Fields of eight materials with noise, as `folder`'s only raster."""
    import numpy as np
    from hsdenoise.core.scene.run import Run
    from hsdenoise.core.tiles import Window
    from hsdenoise.raster.io.description import Band, Description, Grid
    from hsdenoise.raster.job import Job
    from hsdenoise.raster.tasks.prepare import open_outputs
    from scipy import ndimage

    rows, columns, bands = shape
    rng = np.random.default_rng(0)
    spectra = 4000 + 9000 * ndimage.gaussian_filter1d(rng.standard_normal((8, bands)), bands / 20, axis=1) / 3
    fields = ndimage.gaussian_filter(rng.standard_normal((_STRIP, columns, 8)), (6, 6, 0), mode="wrap")
    shares = (0.8 * np.eye(8)[fields.argmax(2)] + fields).astype(np.float32)
    strip = shares @ spectra.astype(np.float32) + 60 * rng.standard_normal(
        (_STRIP, columns, bands), np.float32
    )
    strip = strip.astype(np.int16)
    name, options = LAYOUTS[layout]
    options = f"COMPRESS=NONE TILED=NO {options}" if options else ""
    job = Job("auto", {"OUTPUT": str(folder / name), "CREATION_OPTIONS": options})
    description = Description(Grid(rows, columns), (Band(),) * bands, strip.dtype, nodata=-32768)
    with open_outputs(job, Run(1)) as outputs:
        writer = outputs.raster("OUTPUT", description)
        for row in range(0, rows, _STRIP):
            part = np.roll(strip[: rows - row], row // 3, axis=1)
            writer.write(Window(row, 0, len(part), columns), part)


def copy(source_path: str, output: str, memory_mb: int, threads: int | None) -> None:
    """Read and write as a denoiser does, with nothing between."""
    import numpy as np
    from hsdenoise.core.scene.run import Run
    from hsdenoise.core.tiles import Window, tile_grid
    from hsdenoise.raster.cli.startup import _keep_freed_memory
    from hsdenoise.raster.io.outputs.encoding import Encoded
    from hsdenoise.raster.io.reading import open_input
    from hsdenoise.raster.io.writing import like
    from hsdenoise.raster.job import Job
    from hsdenoise.raster.tasks.prepare import open_outputs

    _keep_freed_memory()
    job, run = Job("auto", {"INPUT": source_path, "OUTPUT": output}), Run(threads)
    with open_outputs(job, run) as outputs, open_input(job, run) as source:
        source.load(run, memory_mb, outputs.folder)
        writer = outputs.raster("OUTPUT", like(source))

        def encode(window: Window) -> Encoded:
            values, missing, _ = source.read(window)
            return writer.encoder(window, values * np.float32(1.000123), missing)  # results are not whole

        for encoded in run.map(encode, tile_grid(source.shape)):
            writer.put(encoded)


def measure(source: Path, output: Path, arguments: argparse.Namespace) -> tuple[float, float, float]:
    """Wall-clock seconds, CPU seconds and peak MB of one job."""
    command = ["-m", "hsdenoise", arguments.method, "--quiet"]
    if arguments.method == "none":
        command = [__file__, "--copy"]
    command += [str(source), str(output), "--memory-mb", str(arguments.memory_mb)]
    command += ["--threads", str(arguments.threads)] if arguments.threads else []
    start = time.perf_counter()
    silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    child = os.posix_spawn(sys.executable, [sys.executable, *command], os.environ, file_actions=silence)
    _, status, usage = os.wait4(child, 0)
    if status:
        sys.exit(f"The job on {source} failed.")
    peak_mb = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak_mb


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--rows", type=int, nargs="+", default=[1000, 10_000])
    parser.add_argument("--columns", type=int, default=1000)
    parser.add_argument("--bands", type=int, default=224)
    parser.add_argument("--layouts", nargs="+", choices=LAYOUTS, default=["band", "pixel"])
    parser.add_argument("--method", default="auto")
    parser.add_argument("--memory-mb", type=int, default=1024)
    parser.add_argument("--threads", type=int)
    parser.add_argument("--extension", default="tif")
    parser.add_argument("--copy", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.copy:
        return copy(*arguments.copy, arguments.memory_mb, arguments.threads)
    print("| Layout | Scene | Seconds | CPU seconds | Seconds a megapixel | Peak MB |")
    print("|---|---|--:|--:|--:|--:|")
    worst = 0.0
    for layout in arguments.layouts:
        for rows in arguments.rows:
            shape = (rows, arguments.columns, arguments.bands)
            with tempfile.TemporaryDirectory() as name:
                folder = Path(name)
                # In another process, since a child's peak memory starts from its parent's.
                with multiprocessing.get_context("spawn").Pool(1) as pool:
                    pool.apply(write_scene, (folder, layout, shape))
                output = folder / f"result.{arguments.extension}"
                wall, cpu, peak = measure(folder / LAYOUTS[layout][0], output, arguments)
            rate, size = wall / (rows * arguments.columns / 1e6), " x ".join(map(str, shape))
            print(f"| {layout} | {size} | {wall:.1f} | {cpu:.1f} | {rate:.1f} | {peak:.0f} |", flush=True)
            worst = max(worst, peak)
    if worst > arguments.memory_mb + ALLOWANCE_MB:
        sys.exit(f"Peak memory was {worst:.0f} MB, more than {arguments.memory_mb} + {ALLOWANCE_MB}.")


if __name__ == "__main__":
    main()

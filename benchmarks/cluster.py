"""Measure what a tile costs each part of a Dask cluster, and work out how many workers one writer can feed.

    python benchmarks/cluster.py [--method auto] [--side 640] [--bands 191] [--creation-options COMPRESS=NONE]

It starts a scheduler and one worker on loopback, and needs hsdenoise and distributed installed. Costs are
CPU seconds, so they hold on a busy machine too. At its defaults it takes about a minute.
"""

from __future__ import annotations

import argparse
import logging
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from distributed import Client, SubprocessCluster
from hsdenoise.core.engine import fit_model, restore
from hsdenoise.core.methods import get_method
from hsdenoise.core.numerics.blas import single_threaded
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.survey import survey
from hsdenoise.core.synthetic.landscape import draw_landscape
from hsdenoise.core.synthetic.materials import reflectances
from hsdenoise.core.tiles import tile_grid
from hsdenoise.raster.io.reading import open_input
from hsdenoise.raster.io.writing import like
from hsdenoise.raster.job import Job
from hsdenoise.raster.runners.cluster import open_cluster
from hsdenoise.raster.tasks.denoise import Finish
from hsdenoise.raster.tasks.prepare import open_outputs
from osgeo import gdal, gdal_array

LOOPBACK = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}


def write_scene(path: Path, side: int, bands: int) -> None:
    """The sample's landscape, repeated to fill a square, as a tiled file of noisy 16-bit reflectance."""
    shares = np.pad(draw_landscape(176, 240), ((0, side), (0, side), (0, 0)), "symmetric")[:side, :side]
    random = np.random.default_rng(0)
    planes = [
        (1e4 * shares @ spectrum + 100 * random.standard_normal((side, side))).astype(np.int16)
        for spectrum in reflectances(np.linspace(400, 2450, bands)).T
    ]
    layout = ["TILED=YES", "BLOCKXSIZE=128", "BLOCKYSIZE=128", "INTERLEAVE=BAND"]
    gdal.Translate(str(path), gdal_array.OpenArray(np.array(planes)), creationOptions=layout)


@contextmanager
def measured(client: Client, costs: list[np.ndarray]) -> Iterator[None]:
    """Append the CPU seconds of the workers, the scheduler and this process."""

    def clocks() -> np.ndarray:
        workers = sum(client.run(time.process_time).values())
        return np.array([workers, client.run_on_scheduler(time.process_time), time.process_time()])

    start = clocks()
    yield
    costs.append(clocks() - start)


def denoise(job: Job, client: Client) -> list[np.ndarray]:
    """Run `job` as the plugin does. Returns the costs of the survey and fit, and of the tiles."""
    method, costs = get_method(job.algorithm), []
    with open_cluster(job, Run(1)) as run, open_input(job, run) as source, single_threaded():
        with measured(client, costs):
            scene = survey(source, run)
            model = fit_model(scene, method, method.settings())
        with measured(client, costs), open_outputs(job, run) as outputs:
            writer = outputs.raster("OUTPUT", like(source))
            for encoded, _ in restore(scene, model, Finish({"OUTPUT": writer.encoder})):
                writer.put(encoded["OUTPUT"])
    return costs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--method", default="auto")
    parser.add_argument("--side", type=int, default=640)
    parser.add_argument("--bands", type=int, default=191)
    parser.add_argument("--creation-options")
    given = parser.parse_args()
    cluster = SubprocessCluster(
        "127.0.0.1",
        n_workers=1,
        threads_per_worker=1,
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs=dict(LOOPBACK),
        worker_kwargs=dict(LOOPBACK),
        silence_logs=logging.ERROR,
    )
    with cluster, Client(cluster) as client, tempfile.TemporaryDirectory() as folder:
        for side in (128, given.side):  # the first only warms up
            path = Path(folder, f"{side}.tif")
            write_scene(path, side, given.bands)
            parameters = {
                "INPUT": str(path),
                "OUTPUT": str(Path(folder, "result.tif")),
                "SCHEDULER": cluster.scheduler_address,
                "CREATION_OPTIONS": given.creation_options,
            }
            fit, tiles = denoise(Job(given.method, parameters), client)
    count = len(tile_grid((side, side, given.bands)))
    print(f"{given.method}, {side} x {side} x {given.bands} int16, {count} tiles")
    print(f"{'CPU seconds':28}{'workers':>10}{'scheduler':>10}{'writer':>10}")
    for label, costs in (("survey and fit, in all", fit), ("restoring, for each tile", tiles / count)):
        print(f"{label:28}" + "".join(f"{cost:10.3f}" for cost in costs))
    print(f"Each tile sends back {side * side * given.bands * 4 / count / 1e6:.1f} MB.")
    print(f"One writer keeps up with {tiles[0] / tiles[2]:.1f} worker threads.")


if __name__ == "__main__":
    main()

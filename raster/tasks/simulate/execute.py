"""Adding noise to a raster."""

from __future__ import annotations

import functools
from typing import Any

from ....core.degrade.settings import SimulateSettings
from ....core.degrade.simulation import Simulator, plan_simulation
from ....core.scene.run import Run
from ....core.tiles import Window, tile_grid
from ...io.outputs.encoding import Encoded, Encoder
from ...io.reading import open_input
from ...io.writing import like
from ...job import Job
from ..prepare import open_outputs, prepare
from ..task import Output, settings_of


def execute(job: Job, run: Run) -> dict[str, Any]:
    """Write INPUT with noise added as OUTPUT."""
    from_zero = {
        option.name: [number - 1 for number in job.parameters[option.name]]
        for option in SimulateSettings.options()
        if option.kind == "bands" and job.parameters.get(option.name)
    }
    settings = settings_of(job, SimulateSettings, **from_zero)
    with open_outputs(job, run) as outputs, open_input(job, run) as source:
        with run.stage(0.0, 0.1):
            (scaled,) = prepare(job, run, outputs, source)
        writer = outputs.raster("OUTPUT", like(source, settings_of(job, Output).data_type))
        with run.stage(0.1, 0.25):
            simulator = plan_simulation(scaled, settings, run, source.bands)
        grid = tile_grid(source.shape)
        for index, encoded in enumerate(run.map(functools.partial(_tile, simulator, writer.encoder), grid)):
            writer.put(encoded)
            run.progress(0.25 + 0.74 * (index + 1) / len(grid))
    run.progress(1.0)
    return dict(outputs.paths)


def _tile(simulator: Simulator, encoder: Encoder, window: Window) -> Encoded:
    tile = simulator.apply(window)
    return encoder(window, tile.values, tile.missing)

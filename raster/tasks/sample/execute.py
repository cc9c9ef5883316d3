"""Writing the sample scene."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....core.scene.run import Run
from ....core.synthetic import FWHM, make_sample
from ....core.text import tr
from ....core.tiles import tile_grid
from ...io.description import Band, Description, Grid
from ...job import Job
from ..prepare import open_outputs
from ..task import settings_of
from . import SampleSettings

_SCALE = 1e-4  # reflectance of one stored unit, as is customary
_TRANSFORM = (620_000.0, 10.0, 0.0, 5_780_000.0, 0.0, -10.0)  # farmland in northern Germany
# Spelled out, so that the sample can be written even where PROJ's database cannot be found.
_CRS = (
    'PROJCS["WGS 84 / UTM zone 32N",GEOGCS["WGS 84",'
    'DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],'
    'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]],'
    'PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",9],'
    'PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",0],'
    'UNIT["metre",1],AUTHORITY["EPSG","32632"]]'
)


def execute(job: Job, run: Run) -> dict[str, Any]:
    """Write OUTPUT and CLEAN as scaled 16-bit reflectance, as most products are."""
    seed = settings_of(job, SampleSettings).seed
    with open_outputs(job, run) as outputs:
        sample = make_sample(seed)
        run.progress(0.6)
        rows, columns, count = sample.clean.shape
        bands = tuple(
            Band(f"Band {number}", wavelength, FWHM, True, _SCALE)
            for number, wavelength in enumerate(sample.wavelengths.tolist(), 1)
        )
        description = Description(Grid(rows, columns, _TRANSFORM, _CRS), bands, np.dtype(np.int16))
        for name, cube in (("OUTPUT", sample.noisy), ("CLEAN", sample.clean)):
            if name in outputs:
                writer = outputs.raster(name, description)
                for window in tile_grid(cube.shape):
                    writer.write(window, cube[window.slices] / _SCALE)
        run.log(
            tr("A synthetic scene of {columns} by {rows} pixels and {bands} bands.").format(
                columns=columns, rows=rows, bands=count
            )
        )
    run.progress(1.0)
    return dict(outputs.paths)

"""Write a small synthetic scene, noisy and clean, to try the methods on."""

from __future__ import annotations

from dataclasses import dataclass

from ....core.settings import Settings, integer, option
from ..task import Task


@dataclass(frozen=True)
class SampleSettings(Settings):
    seed: int = integer(
        0, 0, 2**31 - 1, label="Seed", help="Chooses the noise. The landscape stays the same.", advanced=True
    )
    output: str = option(
        "raster_output",
        None,
        label="Noisy sample",
        help="The scene with noise, stripes, dead lines and impulses: GeoTIFF or ENVI.",
        required=True,
    )
    clean: str | None = option(
        "raster_output",
        None,
        label="Clean sample",
        help="The same scene without them, to compare results with.",
    )


TASK = Task("sample", SampleSettings.options(), "sample.execute")

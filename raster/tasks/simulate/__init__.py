"""Add Gaussian, uniform or photon noise, stripes, impulses or dead lines to a raster."""

from ....core.degrade.settings import SimulateSettings
from ..task import Input, Output, Resources, Task

TASK = Task(
    "simulate",
    (*Input.options(), *SimulateSettings.options(), *Output.options(), *Resources.options()),
    "simulate.execute",
)

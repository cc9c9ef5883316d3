"""Add Gaussian, uniform or photon noise, stripes, impulses or dead lines to a raster."""

from ....core.degrade.settings import Degradation
from ..task import Input, Output, Resources, Task

TASK = Task(
    "simulate",
    (*Input.options(), *Degradation.options(), *Output.options(), *Resources.options()),
    "simulate.execute",
)

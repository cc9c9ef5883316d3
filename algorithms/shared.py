"""What the provider needs from further down, which it reaches only through `algorithms`."""

from ..core.text import mark, tr
from ..raster.io.outputs.extensions import DRIVERS
from ..raster.version import version

__all__ = ["DRIVERS", "mark", "tr", "version"]

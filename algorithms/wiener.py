"""The adaptive Wiener filter in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["wiener"],
    group=Group.CLASSIC,
    tags=mark("Wiener,Lee,local mean,smooth,single band,panchromatic"),
    help=mark(
        "Pulls each value towards the mean of its window: fully where the window holds only noise, and "
        "hardly at all at edges.\n\n"
        "Choose it for a single band, or for a raster too small for any other method. On a hyperspectral "
        "cube, the methods that use the spectrum remove far more noise."
    ),
    references=(
        "Lee (1980). Digital image enhancement and noise filtering by use of local statistics. IEEE "
        "Transactions on Pattern Analysis and Machine Intelligence 2(2), 165-168.",
    ),
)

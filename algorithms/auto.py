"""The automatic method in the toolbox."""

from ..core.text import mark
from .entry import Entry, Group

ENTRY = Entry(
    title=mark("Denoise (automatic)"),
    group=Group.DENOISE,
    tags=mark("automatic,clean,destripe,stripes,dead lines,impulses,MNF,SNR"),
    help=mark(
        "Removes noise, stripes, dead lines and impulses from a hyperspectral raster. Start here: it needs "
        "no parameters, and the log says what it estimated.\n\n"
        "It measures the noise, including its correlation between neighbouring bands and pixels, finds the "
        "spectral components that rise above it, and filters groups of similar patches together.\n\n"
        "To judge the result, ask for the report or the residual. The residual should show no ground "
        "features. If it does, lower the strength."
    ),
)

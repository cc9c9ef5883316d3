"""The automatic method in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["auto"],
    group=Group.DENOISE,
    tags=mark("automatic,clean,destripe,stripes,dead lines,impulses,MNF,SNR"),
    help=mark(
        "Removes noise, stripes, dead lines and impulses from a hyperspectral raster. Start here: it needs "
        "no parameters, and the log says what it estimated.\n\n"
        "It measures the noise in each band and each pixel, finds the spectral components that rise above "
        "it, and filters groups of similar patches together. Clipped values stay within their bounds.\n\n"
        "For a matched filter or ACE, set the share of the noise to keep to 0.35. They invert the "
        "covariance, and fail on a cube with no noise left. For classification, unmixing and anomaly "
        "detection, leave it empty.\n\n"
        "To judge the result, ask for the report or the residual. The residual should show no image "
        "structure. If it does, lower the strength."
    ),
)

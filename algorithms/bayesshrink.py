"""BayesShrink in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["bayesshrink"],
    group=Group.CLASSIC,
    tags=mark("BayesShrink,wavelets,soft threshold,single band,panchromatic"),
    help=mark(
        "Shrinks each band's wavelet details by thresholds estimated for each subband.\n\n"
        "Choose it for a single band, or for bands that have little in common. On a hyperspectral cube, "
        "the methods that use the spectrum remove far more noise."
    ),
    references=(
        "Chang, Yu and Vetterli (2000). Adaptive wavelet thresholding for image denoising and "
        "compression. IEEE Transactions on Image Processing 9(9), 1532-1546.",
    ),
)

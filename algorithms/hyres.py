"""HyRes in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["hyres"],
    group=Group.LOW_RANK,
    tags=mark("HyRes,wavelets,SURE,sparse,subspace"),
    help=mark(
        "Finds the spectral components that rise above the noise, and thresholds the wavelet "
        "coefficients of each. The rank and the thresholds are those of the least estimated error.\n\n"
        "Choose it as a quick baseline for Gaussian noise that needs no tuning. Under heavy noise, sharp "
        "edges may ring. It does not mend stripes or impulses."
    ),
    references=(
        "Rasti, Ulfarsson and Ghamisi (2017). Automatic hyperspectral image restoration using sparse and "
        "low-rank modeling. IEEE Geoscience and Remote Sensing Letters 14(12).",
    ),
)

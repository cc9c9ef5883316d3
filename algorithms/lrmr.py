"""Low-rank matrix recovery in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["lrmr"],
    group=Group.LOW_RANK,
    tags=mark("LRMR,GoDec,robust PCA,sparse,impulses,dead lines,stripes"),
    help=mark(
        "Splits each block of pixels into a low-rank part, which is kept, a sparse part and noise. "
        "Overlapping blocks are averaged.\n\n"
        "Choose it as the established baseline for mixed noise: impulses, stripes and dead lines on top "
        "of Gaussian noise. It takes small, rare targets for outliers too. If dead lines survive, lower "
        "the rank. If the residual shows ground features, raise it."
    ),
    references=(
        "Zhang, He, Zhang, Shen and Yuan (2014). Hyperspectral image restoration using low-rank matrix "
        "recovery. IEEE Transactions on Geoscience and Remote Sensing 52(8), 4729-4743.",
        "Zhou and Tao (2011). GoDec: randomized low-rank and sparse matrix decomposition in noisy case. "
        "International Conference on Machine Learning, 33-40.",
    ),
)

"""Low rank with mixed noise (MoG) in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["mog"],
    group=Group.LOW_RANK,
    tags=mark("MoG,mixture of Gaussians,Bayesian,robust PCA,low rank,impulses,stripes,dead lines,endmembers"),
    help=mark(
        "Explains every spectrum by a few endmembers, and what is left by a mixture of Gaussians. Values "
        "that fall to the broad Gaussians, such as impulses, stripes and dead lines, are rebuilt from "
        "the pixel's other bands. A line that several bands share is found if it follows a column or a row, "
        "in up to a quarter of the bands. The log gives those bands, the rank and the mixture.\n\n"
        "Choose it where the noise is of several kinds or of an unknown kind, and no pixel may be mixed "
        "with its neighbours. A feature that only a few pixels have is removed as an outlier, so do not "
        "use it before looking for small targets."
    ),
    references=(
        "W. Wei, J. Nie and C. Tian (2019). A probabilistic hyperspectral imagery restoration method. "
        "Applied Sciences 9(12).",
        "Q. Zhao, D. Meng, Z. Xu, W. Zuo and L. Zhang (2014). Robust principal component analysis with "
        "complex noise. International Conference on Machine Learning.",
        "A. Ambikapathi, T.-H. Chan, C.-Y. Chi and K. Keizer (2013). Hyperspectral data geometry-based "
        "estimation of number of endmembers using p-norm-based pure pixel identification algorithm. IEEE "
        "Transactions on Geoscience and Remote Sensing 51, 2753-2769.",
    ),
)

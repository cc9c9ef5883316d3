"""Intracluster structured low rank in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["slrank"],
    group=Group.LOW_RANK,
    tags=mark("SLrank,clusters,k-means,singular values,Bayesian"),
    help=mark(
        "Clusters the pixels, and shrinks each cluster's singular values by a sparse prior that is "
        "learned from the cluster.\n\n"
        "Choose it for Gaussian noise in scenes of many distinct materials. It is nearly as quick as "
        "MNF, removes more, and blurs no edges. It does not mend stripes or impulses.\n\n"
        "It follows the abstract of its paper, so its results may differ from the authors'."
    ),
    references=(
        "Wei, Zhang, Jiao, Tian, Wang and Zhang (2019). Intracluster structured low-rank matrix analysis "
        "method for hyperspectral denoising. IEEE Transactions on Geoscience and Remote Sensing 57, "
        "866-880.",
    ),
)

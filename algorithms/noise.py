"""The noise assessment in the toolbox."""

from ..core.text import mark
from .entry import Entry, Group

ENTRY = Entry(
    title=mark("Assess noise"),
    group=Group.ASSESS,
    tags=mark("SNR,sigma,bad bands,stripes,dead lines,rank,HySime,GENE-AH,eigenvalues,MNF,quality"),
    help=mark(
        "Shows what is wrong with a scene: the noise and SNR of each band, which bands have stripes, dead "
        "lines or impulses, and which hold next to nothing. It needs no reference.\n\n"
        "It also plots the eigenvalues, estimates the rank in several ways, and says which method to try, "
        "and why. The rank is an output, which a model can pass to a denoiser.\n\n"
        "Run it on your input. On a result, it sees only the noise that is still independent between bands."
    ),
    references=(
        "Bioucas-Dias and Nascimento (2008). Hyperspectral subspace identification. IEEE Transactions on "
        "Geoscience and Remote Sensing 46(8).",
        "Ambikapathi, Chan, Chi and Keizer (2013). Hyperspectral data geometry-based estimation of number of "
        "endmembers using p-norm-based pure pixel identification algorithm. IEEE Transactions on Geoscience "
        "and Remote Sensing 51(5).",
    ),
)

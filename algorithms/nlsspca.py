"""Nonlocal spectral-spatial PCA in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .citations import LI_2018
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["nlsspca"],
    group=Group.LOW_RANK,
    tags=mark("NLSSPCA,nonlocal,PCA,principal components,Mahalanobis,edges"),
    help=mark(
        "Stacks each spectrum with the most similar ones in a window, keeps the leading principal "
        "components of the stacks, and recombines the spectra by their similarity. Unlike the paper, it "
        "seeks them in a first estimate, unless you ask otherwise.\n\n"
        "Choose it for Gaussian noise in scenes of distinct, even materials such as fields, whose "
        "borders it keeps sharp. In finely textured scenes spectral-spatial PCA does better. Repair "
        "stripes and impulses first."
    ),
    references=(LI_2018,),
)

"""Spectral-spatial PCA in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .citations import LI_2018
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["sspca"],
    group=Group.LOW_RANK,
    tags=mark("SSPCA,PCA,principal components,patches"),
    help=mark(
        "Stacks the spectra of each small patch, keeps the leading principal components of the stacks, "
        "and averages the overlaps.\n\n"
        "Choose it for Gaussian noise when you want more than spectral PCA gives at almost its speed. It "
        "is one linear filter for the whole scene, so it softens faint edges a little. Repair stripes "
        "and impulses first."
    ),
    references=(LI_2018,),
)

"""Spectral PCA in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .citations import LI_2018
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["spectralpca"],
    group=Group.CLASSIC,
    tags=mark("PCA,principal components,truncate,spectral,low rank"),
    help=mark(
        "Keeps the leading principal components of the spectra and transforms back. At its defaults it "
        "weights the bands by their noise, and gives exactly the result of MNF. Turn the weighting off for "
        "plain PCA.\n\n"
        "Choose it for a quick result in which no pixel is mixed with its neighbours, or for very small "
        "rasters. The noise within the kept components stays, and rare spectra may be lost with the "
        "others."
    ),
    references=(LI_2018,),
)

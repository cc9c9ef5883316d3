"""Spectral nonlocal means (SNL) in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .citations import ZHU_2015
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["snl"],
    group=Group.LOW_RANK,
    tags=mark("SNL,nonlocal means,patches,edges"),
    help=mark(
        "Averages each pixel with those nearby whose patches are alike over all bands. All bands share "
        "the weights, so every result is a mixture of measured spectra.\n\n"
        "Choose it where that matters, or to see what the precleaning of LRSNL adds. LRSNL usually "
        "removes more noise, and takes longer."
    ),
    references=(ZHU_2015,),
)

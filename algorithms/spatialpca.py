"""Spatial PCA in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .citations import LI_2018
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["spatialpca"],
    group=Group.CLASSIC,
    tags=mark("PCA,principal components,patches,band by band,single band"),
    help=mark(
        "Keeps the leading principal components of each band's small patches, and averages the overlaps. "
        "It also works on a single band.\n\n"
        "Choose it as a baseline, or where bands must not affect each other. It makes no use of the "
        "spectrum, so on hyperspectral scenes it is among the weakest methods."
    ),
    references=(LI_2018,),
)

"""Low-rank spectral nonlocal (LRSNL) in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .citations import ZHU_2015
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["lrsnl"],
    group=Group.LOW_RANK,
    tags=mark("LRSNL,nonlocal means,low rank,patches,impulses,edges"),
    help=mark(
        "Cleans every small patch by a low-rank fit, then averages each pixel with those nearby whose "
        "patches are alike over all bands.\n\n"
        "Choose it for noisy scenes of large, even fields with sharp borders. It assumes nothing about "
        "the scene as a whole. In textured or fairly clean scenes few patches are alike, and it removes "
        "less than the automatic method. A line that is dead in one band largely recovers, "
        "unless the noise is weak. Impulses, and lines that are dead in many bands, are only weakened: "
        "repair them first."
    ),
    references=(ZHU_2015,),
)

"""Non-local means in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["nlm"],
    group=Group.CLASSIC,
    tags=mark("NLM,non-local means,nonlocal,patches,single band,panchromatic"),
    help=mark(
        "Replaces each value by a mean of those nearby whose surroundings look alike.\n\n"
        "Choose it for a single band with sharp edges or repeating patterns. On a hyperspectral cube, "
        "the methods that use the spectrum are quicker and remove far more noise."
    ),
    references=(
        "Buades, Coll and Morel (2005). A review of image denoising algorithms, with a new one. "
        "Multiscale Modeling and Simulation 4(2), 490-530.",
    ),
)

"""Total variation in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["tv"],
    group=Group.CLASSIC,
    tags=mark("TV,total variation,SSAHTV,edges,piecewise constant"),
    help=mark(
        "Flattens the image while it keeps the edges that the bands share. Noisy bands and flat ground "
        "are smoothed most.\n\n"
        "Choose it for uniform fields with sharp borders, such as before a segmentation. It wipes out "
        "fine texture, and turns gentle slopes into steps."
    ),
    references=(
        "Yuan, Zhang and Shen (2012). Hyperspectral image denoising employing a spectral-spatial "
        "adaptive total variation model. IEEE Transactions on Geoscience and Remote Sensing 50(10), "
        "3660-3677.",
    ),
)

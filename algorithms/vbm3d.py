"""Video block matching in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["vbm3d"],
    group=Group.LOW_RANK,
    tags=mark("VBM3D,BM3D,block matching,collaborative filtering,nonlocal"),
    help=mark(
        "Treats the bands as the frames of a video. Similar blocks from neighbouring bands are filtered "
        "together, first by a threshold and then by a Wiener filter.\n\n"
        "Choose it for a raster of few bands, or to compare with the literature. On a hyperspectral cube "
        "it is slower than the low-rank methods and removes less, because it sees only a few bands at a "
        "time."
    ),
    references=(
        "Dabov, Foi and Egiazarian (2007). Video denoising by sparse 3D transform-domain collaborative "
        "filtering. European Signal Processing Conference.",
    ),
)

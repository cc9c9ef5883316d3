"""Dictionary learning in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["dictionary"],
    group=Group.LOW_RANK,
    tags=mark("dictionary,sparse coding,K-SVD,SuKro,ODCT,OMP,eigen-images,low rank"),
    help=mark(
        "Reduces the cube to a few eigen-images, and rebuilds every patch of each from as few atoms of a "
        "dictionary as fit it within the noise.\n\n"
        "Choose it for strong Gaussian noise in textured scenes such as towns. The fixed dictionary is "
        "quick; the learned ones gain about 0.2 dB. The cleaner the scene, the longer it takes. Repair "
        "stripes and impulses first."
    ),
    references=(
        "C. F. Dantas, J. E. Cohen and R. Gribonval (2019). Hyperspectral image denoising using "
        "dictionary learning. WHISPERS 2019. doi:10.1109/WHISPERS.2019.8921110",
    ),
)

"""The minimum noise fraction in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["mnf"],
    group=Group.CLASSIC,
    tags=mark("MNF,maximum noise fraction,noise-adjusted PCA,NAPC,dark frame,SNR"),
    help=mark(
        "Transforms the spectra into components ordered by signal-to-noise ratio, keeps the best, and "
        "transforms back, all in one step.\n\n"
        "Choose it when speed matters most, when pixels must not be mixed with their neighbours, or to "
        "match an established workflow. It leaves the noise that lies in the kept components, erases "
        "features that few pixels hold, and does not mend stripes or impulses.\n\n"
        "Give a rank or a minimum signal-to-noise ratio, or leave both empty. Given both, it keeps the "
        "fewer components."
    ),
    references=(
        "Green, Berman, Switzer and Craig (1988). A transformation for ordering multispectral data in "
        "terms of image quality with implications for noise removal. IEEE Transactions on Geoscience and "
        "Remote Sensing 26(1), 65-74.",
    ),
)

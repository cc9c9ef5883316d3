"""Simulated noise in the toolbox."""

from ..core.text import mark
from .entry import Entry, Group

ENTRY = Entry(
    title=mark("Add simulated noise"),
    group=Group.ASSESS,
    tags=mark("simulate,degrade,Gaussian,Poisson,photon,salt and pepper,impulses,stripes,dead lines,SNR"),
    help=mark(
        "Adds Gaussian, uniform or photon noise, stripes, impulses or dead lines to a raster.\n\n"
        "Use it to find the best method for your land cover: add noise like your sensor's to a clean "
        "scene, denoise it, and compare the result with the clean scene.\n\n"
        "The kinds combine, and the same seed gives the same noise. Nodata, masked pixels and constant bands "
        "stay as they are."
    ),
)

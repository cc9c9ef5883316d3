"""Wavelet shrinkage in three dimensions in the toolbox."""

from ..core.text import mark
from ..core.titles import TITLES
from .entry import Entry, Group

ENTRY = Entry(
    title=TITLES["wavelet3d"],
    group=Group.CLASSIC,
    tags=mark("wavelets,3D,soft threshold,Daubechies"),
    help=mark(
        "Transforms the cube into wavelets along the spectrum and across the image, and shrinks the "
        "coefficients by thresholds estimated for each subband.\n\n"
        "Choose it as a quick baseline that assumes no low rank, only smooth spectra. The bands must be "
        "in the order of their wavelengths. Narrow absorption features lose depth."
    ),
    references=(
        "Basuhail and Kozaitis (1998). Wavelet-based noise reduction in multispectral imagery. "
        "Algorithms for Multispectral and Hyperspectral Imagery IV, SPIE 3372, 234-241.",
        "Chang, Yu and Vetterli (2000). Adaptive wavelet thresholding for image denoising and "
        "compression. IEEE Transactions on Image Processing 9(9), 1532-1546.",
    ),
)

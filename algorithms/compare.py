"""The comparison with a reference in the toolbox."""

from ..core.text import mark
from .entry import Entry, Group

ENTRY = Entry(
    title=mark("Compare with a reference"),
    group=Group.ASSESS,
    tags=mark("compare,quality,score,PSNR,SSIM,ISNR,SNR,spectral angle,SAM,ERGAS,RMSE"),
    help=mark(
        "Scores a raster against a clean reference: PSNR, SSIM and ISNR by band, their means, SNR, spectral "
        "angle and ERGAS.\n\n"
        "Values are compared after scale and offset, where all the rasters have one. A band's peak is the "
        "range of the reference's valid values. The summary figures are also outputs, on which a model can "
        "branch.\n\n"
        "Without a clean reference, ask the denoiser for its report instead."
    ),
    references=(
        "Wang, Bovik, Sheikh and Simoncelli (2004). Image quality assessment: from error visibility to "
        "structural similarity. IEEE Transactions on Image Processing 13(4).",
    ),
)

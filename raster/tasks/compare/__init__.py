"""Score a raster against a clean reference: PSNR, SSIM, SNR, ISNR, spectral angle and ERGAS."""

from __future__ import annotations

from dataclasses import dataclass

from ....core.settings import Settings, choice, option
from ....core.text import mark
from ..task import Resources, Task, area_option, report_options, wavelengths_option


@dataclass(frozen=True)
class CompareSettings(Settings):
    reference: str = option(
        "raster", None, label="Reference", help="The clean cube, taken as the truth.", required=True
    )
    input: str = option(
        "raster",
        None,
        label="Raster to score",
        help="Usually a denoiser's result. It needs the reference's grid and bands.",
        required=True,
    )
    noisy: str | None = option(
        "raster", None, label="Noisy raster", help="What the denoiser was given. ISNR needs it."
    )
    bands: list[int] | None = option(
        "bands",
        None,
        label="Bands",
        help="The bands to compare. Left empty, all that no raster flags as bad.",
    )
    wavelengths: str | None = wavelengths_option()
    mask: str | None = option(
        "raster", None, label="Mask", help="A raster on the same grid. Pixels where it is 0 are left out."
    )
    area: str | None = area_option()
    nodata: float | None = option(
        "number",
        None,
        label="Nodata value",
        help="The fill value as stored in all the rasters, where the files declare none or a wrong one.",
        advanced=True,
    )
    ssim_window: str = choice(
        "uniform",
        {
            "uniform": mark("Uniform, 7 x 7 (as in scikit-image)"),
            "gaussian": mark("Gaussian, 11 x 11 (as in Wang et al.)"),
        },
        label="SSIM window",
        help="Use the window of the figures that you want to compare yours with.",
        advanced=True,
    )


@dataclass(frozen=True)
class CompareResults(Settings):
    mpsnr: float | None = option(
        "number",
        None,
        label="Mean PSNR (dB)",
        help="The error against each band's range in the reference. Higher is better.",
    )
    mssim: float | None = option(
        "number", None, label="Mean SSIM", help="How alike local contrast and structure are. 1 is best."
    )
    snr: float | None = option(
        "number", None, label="SNR (dB)", help="The reference's power over the error's, for the whole cube."
    )
    isnr: float | None = option(
        "number",
        None,
        label="Mean ISNR (dB)",
        help="How much smaller the error is than in the noisy raster. Above 0, denoising helped.",
    )
    sam: float | None = option(
        "number",
        None,
        label="Spectral angle (degrees)",
        help="The mean angle between a pixel's two spectra. 0 is best.",
    )
    ergas: float | None = option(
        "number", None, label="ERGAS", help="The error as a percentage of each band's mean. 0 is best."
    )


TASK = Task(
    "compare",
    (*CompareSettings.options(), *Resources.options(), *report_options(mark("Comparison report"))),
    "compare.execute",
    CompareResults.options(),
)

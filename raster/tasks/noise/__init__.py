"""Measure each band's noise, find defective bands, estimate the rank, and say which method to try."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

from ....core.settings import Option, Settings, option
from ....core.text import mark
from ..task import Input, Part, Resources, Task, report_options

_HELP = {
    "BANDS": mark("The bands to assess. Left empty, all that are not flagged as bad."),
    "MASK": mark("A raster on the same grid. Pixels where it is 0 are left out."),
    "EXTENT": mark("Assesses only this part of the scene."),
}


@dataclass(frozen=True)
class NoiseResults(Settings):
    rank: int | None = option(
        "integer", None, label="Rank", help="The median of the three estimates that follow."
    )
    rank_hysime: int | None = option(
        "integer", None, label="Rank by HySime", help="Components that lower the mean squared error."
    )
    rank_gene_ah: int | None = option(
        "integer", None, label="Rank by GENE-AH", help="Pure materials that the others cannot mix, up to 40."
    )
    rank_tail: int | None = option(
        "integer",
        None,
        label="Rank by the singular-value tail",
        help="Where the singular values come within 3% of the 30th.",
    )
    snr: float | None = option("number", None, label="Median SNR (dB)", help="The median over the bands.")
    method: str | None = option(
        "text",
        None,
        label="Method to try",
        help="The id of a denoiser. It is empty for a raster that is denoised already.",
    )


TASK = Task(
    "noise",
    (
        *(
            dataclasses.replace(each, help=_HELP.get(each.name, each.help))
            for each in (*Input.options(), *Part.options())
        ),
        *Resources.options(),
        *report_options(mark("Noise report")),
        Option(
            "raster_output",
            None,
            mark("Noise scale"),
            mark(
                "For each pixel, how many times the bands' sigma its noise is. It is 1 where noise is even."
            ),
            name="OUTPUT_SCALE",
        ),
    ),
    "noise.execute",
    NoiseResults.options(),
)

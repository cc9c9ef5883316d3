"""The report and table of `compare`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...core.metrics import Scores
from ...core.settings import Option
from ...core.text import tr
from ..io.description import Description
from ..io.reading import RasterSource
from .page import Page
from .plots import BandAxis
from .table import Column, Table, spell_number


def comparison_table(reference: Description, scores: Scores) -> Table:
    return Table.by_band(
        reference,
        scores.bands,
        Column("psnr_db", tr("PSNR (dB)"), scores.psnr, ".2f"),
        Column("ssim", tr("SSIM"), scores.ssim, ".4f"),
        Column("isnr_db", tr("ISNR (dB)"), scores.isnr, ".2f"),
        Column("rmse", tr("RMSE"), scores.rmse),
        Column("pixels", tr("Pixels"), scores.count, "d"),
    )


def comparison_page(
    sources: Sequence[RasterSource],
    scores: Scores,
    results: Mapping[Option, float],
    remarks: Sequence[str],
    table: Table,
) -> str:
    """`sources` are the reference, the raster scored and perhaps the noisy one."""
    page = Page(tr("Comparison report"))
    labels = (tr("Reference"), tr("Raster to score"), tr("Noisy raster"))
    page.facts((label, source.path) for label, source in zip(labels, sources))
    page.heading(tr("Summary"))
    page.facts((tr(result.label), spell_number(value), tr(result.help)) for result, value in results.items())
    for remark in remarks:
        page.paragraph(remark, "warning")
    curves = {tr("PSNR (dB)"): scores.psnr, tr("SSIM"): scores.ssim, tr("ISNR (dB)"): scores.isnr}
    curves = {label: values for label, values in curves.items() if np.isfinite(values).any()}

    def draw(figure: Any) -> None:
        spectrum = BandAxis(sources[0].description, scores.bands)
        for axes, values in zip(spectrum.panels(figure, *curves), curves.values()):
            spectrum.line(axes, values)
            axes.ticklabel_format(axis="y", useOffset=False)

    if curves:
        caption = tr(
            "Higher is better. A dip shows a band that is further from the reference than the others."
        )
        page.plot(tr("Quality by band"), caption, 0.06 + 0.2 * len(curves), draw)
    page.heading(tr("All bands"))
    page.table(table)
    return page.html()

"""The report and table of `noise`."""

from __future__ import annotations

import functools
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...core.assessment.advice import Advice
from ...core.assessment.diagnosis import Diagnosis
from ...core.scene.survey import format_bands
from ...core.settings import Option
from ...core.text import mark, tr
from ...core.titles import method_name
from ..io.reading import RasterSource
from .page import Page
from .plots import BLUE, GREEN, GREY, ORANGE, RED, BandAxis, fit_scale, legend, style_axes
from .table import Column, Table

# By their keys in CSV, which are never translated.
_FINDINGS = {
    "stripes": mark("Stripes"),
    "dead_lines": mark("Dead lines"),
    "impulses": mark("Impulses"),
    "junk": mark("Junk (mostly noise)"),
    "empty": mark("Empty or constant"),
    "flagged_bad": mark("Flagged bad in the file"),
}
_COLOURS = {"stripes": GREEN, "dead_lines": "black", "impulses": ORANGE, "junk": RED}


def _spelled(sentence: str, advice: Advice) -> str:
    """Fill a translated sentence's {method} and {reason}."""
    return sentence.format(method=method_name(advice.method), reason=advice.reason)


def explain_rank() -> str:
    return tr(
        "This rank estimates how many materials the scene holds. {method} logs another, often higher: it "
        "keeps every component that rises above the noise, however faint, and counts them region by region."
    ).format(method=method_name("auto"))


class NoiseReport:
    """Shows a diagnosis of `source`."""

    def __init__(
        self, source: RasterSource, diagnosis: Diagnosis, advice: Sequence[Advice], denoiser: str
    ) -> None:
        """Without `advice`, the source is the result of a `denoiser`."""
        self._source, self._diagnosis, self._advice = source, diagnosis, advice
        self.verdict = tr(
            "This raster was denoised already, by {method}, and needs no second run. Its SNR is overstated, "
            "and defects are not looked for. Assess the input instead."
        ).format(method=method_name(denoiser))
        if advice:
            self.verdict = _spelled(tr("Method to try: {method}. {reason}"), advice[0])
        bad = [index for index, band in enumerate(source.description.bands) if band.good is False]
        self._bands = {
            **{key: diagnosis.bands[getattr(diagnosis, key)] for key in _COLOURS},
            "empty": np.setdiff1d(source.bands, diagnosis.bands),
            "flagged_bad": np.array(bad, int),
        }

    def _findings(self) -> list[tuple[str, str]]:
        """Each kind of finding, and the bands that have it."""
        return [
            (
                tr(_FINDINGS[key]),
                format_bands(bands + 1)
                or (tr("none found") if self._advice or key == "junk" else tr("not looked for")),
            )
            for key, bands in self._bands.items()
            if len(bands) or key in _COLOURS
        ]

    def table(self, translated: bool) -> Table:
        """A row for every band of the raster. Those that were not assessed have no figures."""
        diagnosis, bands = self._diagnosis, np.arange(self._source.shape[2])
        figures = np.full((3, len(bands)), np.nan)
        figures[:, diagnosis.bands] = diagnosis.sigma, diagnosis.snr, diagnosis.mean
        found = [[key for key, having in self._bands.items() if band in having] for band in bands]
        words = [
            ", ".join(tr(_FINDINGS[key]) for key in keys) if translated else " ".join(keys) for keys in found
        ]
        return Table.by_band(
            self._source.description,
            bands,
            Column("sigma", tr("Sigma"), figures[0]),
            Column("snr_db", tr("SNR (dB)"), figures[1], ".1f"),
            Column("mean", tr("Mean"), figures[2]),
            Column("findings", tr("Findings"), words),
        )

    def html(self, declared: Sequence[Option], results: Mapping[str, Any], scales: np.ndarray | None) -> str:
        """The page. `results` are those that the task has `declared`, and `scales` map uneven noise."""
        diagnosis, noise = self._diagnosis, self._diagnosis.noise
        page = Page(tr("Noise report"))
        correlation = tr("{bands:.2f} between bands, {rows:.2f} between rows, {columns:.2f} between columns")
        page.facts(
            [
                (tr("Input raster"), self._source.path),
                (tr("Valid pixels"), str(diagnosis.pixels)),
                (tr("Median SNR (dB)"), f"{results['SNR']:.1f}"),
                (
                    tr("Noise correlation"),
                    correlation.format(
                        bands=noise.band_correlation, rows=noise.neighbours[0], columns=noise.neighbours[1]
                    ),
                ),
            ]
        )
        page.paragraph(self.verdict, "good")
        page.items(_spelled(tr("Also worth trying: {method}. {reason}"), each) for each in self._advice[1:])
        page.heading(tr("Bands with problems"))
        page.facts(self._findings())
        caption = tr(
            "Sigma is that of the random noise, without the defects, in the raster's units. SNR is the "
            "signal's mean square over the noise's variance: 20 dB is a ratio of 10, and 40 dB of 100."
        )
        page.plot(tr("Noise by band"), caption, 0.56, self._draw_by_band)
        if scales is None:
            page.paragraph(tr("The noise is about as strong everywhere in the scene."))
        else:
            caption = tr("How many times the bands' sigma the noise of each pixel is.")
            page.plot(tr("Noise scale"), caption, 0.5, functools.partial(self._draw_scales, scales))
        page.heading(tr("Rank"))
        page.facts(
            (tr(result.label), str(results[result.name]), tr(result.help))
            for result in declared
            if result.name.startswith("RANK")
        )
        page.paragraph(explain_rank(), "note")
        caption = tr(
            "The variance of each principal component, in multiples of the noise's. Components above the "
            "noise edge hold signal, if only a little: {count} here."
        ).format(count=diagnosis.ranks.above_edge)
        page.plot(tr("Eigenvalues"), caption, 0.36, self._draw_eigenvalues)
        page.heading(tr("All bands"))
        page.table(self.table(translated=True))
        return page.html()

    def _draw_by_band(self, figure: Any) -> None:
        diagnosis = self._diagnosis
        spectrum = BandAxis(self._source.description, diagnosis.bands)
        sigma, snr = spectrum.panels(figure, tr("Sigma"), tr("SNR (dB)"))
        spectrum.line(sigma, diagnosis.sigma)
        fit_scale(sigma, diagnosis.sigma)
        spectrum.line(snr, diagnosis.snr)
        # A row of ticks for each kind of finding, under the curve.
        kinds = [key for key in _COLOURS if getattr(diagnosis, key).any()]
        bottom, top = snr.get_ylim()
        snr.set_ylim(bottom - 0.08 * len(kinds) * (top - bottom), top)
        for row, key in enumerate(kinds):
            places = spectrum.places[getattr(diagnosis, key)]
            heights = np.full(len(places), bottom - 0.08 * (row + 0.3) * (top - bottom))
            snr.plot(places, heights, "|", color=_COLOURS[key], markeredgewidth=2, label=tr(_FINDINGS[key]))
        legend(snr)

    def _draw_scales(self, scales: np.ndarray, figure: Any) -> None:
        axes, (rows, columns, _) = figure.subplots(), self._source.shape
        low, high = self._diagnosis.scale_range or (1, 1)
        aspect = "equal" if max(rows, columns) < 4 * min(rows, columns) else "auto"
        image = axes.imshow(scales, vmin=low, vmax=high, extent=(0, columns, rows, 0), aspect=aspect)
        figure.colorbar(image, ax=axes)

    def _draw_eigenvalues(self, figure: Any) -> None:
        diagnosis, ranks, axes = self._diagnosis, self._diagnosis.ranks, figure.subplots()
        shown = diagnosis.eigenvalues[: max(2 * max(ranks.above_edge, ranks.hysime, ranks.gene_ah), 40)]
        style_axes(axes, tr("Variance over noise"))
        axes.semilogy(np.arange(1, len(shown) + 1), shown.clip(1e-3), ".-", color=BLUE, linewidth=1)
        axes.axhline(diagnosis.edge, color=GREY, label=tr("Noise edge"))
        for label, rank, colour, dashes in (
            ("HySime", ranks.hysime, RED, "-"),
            ("GENE-AH", ranks.gene_ah, GREEN, "--"),
            (tr("Tail"), ranks.tail, ORANGE, ":"),
        ):
            axes.axvline(rank, color=colour, linestyle=dashes, linewidth=1.4, label=f"{label}: {rank}")
        axes.set_xlabel(tr("Component"))
        axes.locator_params(axis="x", integer=True)
        legend(axes)

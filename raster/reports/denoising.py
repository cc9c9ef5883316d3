"""The report that any denoiser can write."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.assessment.residuals import EDGE_LIMIT, PATCH_LIMIT, Residuals, spread_out
from ...core.scene.survey import format_bands
from ...core.text import tr
from ...core.titles import method_name
from ..io.reading import RasterSource
from .page import Page
from .plots import BLUE, GREEN, ORANGE, RED, BandAxis, fit_scale, legend
from .summary import verdict
from .table import Column, Table

_SHOWN = 3  # how many of the noisiest bands


class DenoisingReport:
    """Shows what a method removed from `source`."""

    def __init__(self, source: RasterSource, residuals: Residuals, method: str) -> None:
        self._path, self._description, self._method = source.path, source.description, method
        self._residuals = residuals
        self._spectrum = BandAxis(source.description, residuals.bands)

    def html(self, log: Sequence[str] = ()) -> str:
        """The page. `log` holds the lines in which the method said what it estimated."""
        residuals = self._residuals
        page = Page(tr("Denoising report"))
        page.facts(
            [
                (tr("Input raster"), self._path),
                (tr("Method"), method_name(self._method)),
                (tr("Bands"), format_bands(residuals.bands + 1)),
                (tr("Valid pixels"), str(residuals.pixels)),
            ]
        )
        doubtful = residuals.suspect.any() or np.isnan(residuals.structure).all()
        page.paragraph(verdict(residuals), "warning" if doubtful else "good")
        self._add_pictures(page)
        page.plot(
            tr("Sample spectra"),
            tr("A dark, a median and a bright pixel. Features that stand above the noise should stay."),
            0.58,
            self._draw_spectra,
        )
        page.plot(
            tr("What was removed"),
            tr(
                "Above: the residual's root mean square, in the raster's units. Below: the shares of the "
                "residual that follow the image's edges, that form patches, and that form lines. Noise has "
                "none of them. Edges and patches are reported above their dotted limits. Lines are stripes "
                "and dead lines, and are meant to go."
            ),
            0.52,
            self._draw_by_band,
        )
        if log:
            page.heading(tr("Log"))
            page.items(log)
        page.heading(tr("All bands"))
        page.table(self._table())
        return page.html()

    def _table(self) -> Table:
        residuals = self._residuals
        return Table.by_band(
            self._description,
            residuals.bands,
            Column("removed", tr("Removed (RMS)"), residuals.rms),
            Column("share", tr("Of the variance"), residuals.variance_share, ".2%"),
            Column("shift", tr("Shift of the mean"), residuals.shift, ".2g"),
            Column("edges", tr("Edges"), residuals.edges, ".0%"),
            Column("patches", tr("Patches"), residuals.patches, ".0%"),
            Column("lines", tr("Lines"), residuals.lines, ".0%"),
        )

    def _worst(self) -> list[int]:
        """The bands that lost most, spread over the spectrum; then the one with most structure."""
        residuals = self._residuals
        visible = np.asarray(np.isfinite(residuals.before).any((1, 2)))
        chosen = spread_out(residuals.variance_share, visible, _SHOWN)
        if (suspect := residuals.suspect & visible).any():
            chosen.append(int(np.where(suspect, residuals.structure, 0).argmax()))
        return list(dict.fromkeys(chosen))

    def _add_pictures(self, page: Page) -> None:
        worst, preview = self._worst(), self._residuals.preview
        caption = tr(
            "The bands that lost most of their variance, and any with most structure in its residual, in "
            "rows {top} to {bottom} and columns {left} to {right}. Before and after share one stretch. The "
            "residual has its own, and should show no image structure."
        ).format(
            top=preview.row + 1,
            bottom=preview.row + preview.rows,
            left=preview.column + 1,
            right=preview.column + preview.columns,
        )
        shape = float(np.clip(preview.rows / preview.columns, 0.4, 1.4))

        def draw(figure: Any) -> None:
            grid = figure.subplots(len(worst), 3, squeeze=False)
            for row, index in zip(grid, worst):
                self._draw_band(row, index, "equal" if shape == preview.rows / preview.columns else "auto")
            for axes, title in zip(grid[0], (tr("Before"), tr("After"), tr("Residual"))):
                axes.set_title(title)

        if worst:
            page.plot(tr("The worst bands"), caption, 0.03 + len(worst) * (0.305 * shape + 0.012), draw)

    def _draw_band(self, row: Sequence[Any], index: int, aspect: str) -> None:
        before, residual = self._residuals.before[index], self._residuals.residual[index]
        after = before - residual
        low, high = np.nanpercentile(after, [1, 99])
        middle = np.nanmedian(residual)
        reach = np.nanpercentile(np.abs(residual - middle), 99) or np.nanmax(np.abs(residual)) or 1.0
        stretches = ((low, high), (low, high), (middle - reach, middle + reach))
        for axes, image, (bottom, top) in zip(row, (before, after, residual), stretches):
            axes.imshow(image, cmap="gray", vmin=bottom, vmax=top, aspect=aspect, interpolation="nearest")
            axes.set(xticks=[], yticks=[], facecolor="#cfe0ee")
        band = self._residuals.bands[index]
        wavelength = self._description.bands[band].wavelength
        label = tr("Band {band}") if wavelength is None else tr("Band {band}, {wavelength:.0f} nm")
        row[0].set_ylabel(label.format(band=band + 1, wavelength=wavelength).replace(", ", "\n"))

    def _draw_spectra(self, figure: Any) -> None:
        residuals = self._residuals
        known = np.isfinite(residuals.before).sum(0)
        pixels = np.argwhere(known == known.max())
        brightness = residuals.before.sum(0, where=np.isfinite(residuals.before))[tuple(pixels.T)]
        picks = pixels[
            np.argsort(brightness)[[int(share * (len(pixels) - 1)) for share in (0.05, 0.5, 0.95)]]
        ]
        labels = [
            tr("Row {row},\ncolumn {column}").format(row=row, column=column)
            for row, column in picks + residuals.preview[:2] + 1
        ]
        panels = self._spectrum.panels(figure, *labels)
        for axes, (row, column) in zip(panels, picks):
            before, residual = (
                cube[:, row, column].astype(np.float64) * residuals.unit
                for cube in (residuals.before, residuals.residual)
            )
            self._spectrum.line(axes, before, ORANGE, label=tr("Before"), linewidth=1.0)
            self._spectrum.line(axes, before - residual, BLUE, label=tr("After"))
        legend(panels[0])

    def _draw_by_band(self, figure: Any) -> None:
        residuals, spectrum = self._residuals, self._spectrum
        amount, structure = spectrum.panels(figure, tr("Removed (RMS)"), tr("Share of the residual (%)"))
        spectrum.line(amount, residuals.rms)
        fit_scale(amount, residuals.rms)
        spectrum.line(structure, 100 * residuals.lines, GREEN, label=tr("Lines"), linewidth=0.9)
        spectrum.line(structure, 100 * residuals.patches, ORANGE, label=tr("Patches"))
        spectrum.line(structure, 100 * residuals.edges, RED, label=tr("Edges"))
        for limit, colour in ((EDGE_LIMIT, RED), (PATCH_LIMIT, ORANGE)):
            structure.axhline(100 * limit, color=colour, linestyle=":", linewidth=1)
        structure.set_ylim(top=max(structure.get_ylim()[1], 25))
        legend(structure)

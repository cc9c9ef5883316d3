"""What the reports' plots share. Axes come from matplotlib, but nothing here imports it."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.text import tr
from ..io.description import Description

BLUE, ORANGE, GREEN, RED, GREY = "#1768a6", "#e08a00", "#2a9160", "#c8372d", "#9aa3ad"
_FEW = 30  # bands; up to here, each is marked with a dot
_GAP_STEPS = 2.5  # usual steps; a wider one means that at least two bands were left out
_LOG_RATIO = 20  # of the largest value to the median, beyond which a linear axis hides the rest


class BandAxis:
    """The horizontal axis of plots by band: wavelength where every band has one, and else its number."""

    def __init__(self, description: Description, bands: np.ndarray) -> None:
        wavelengths = description.wavelengths
        if wavelengths is not None and np.isfinite(wavelengths[bands]).all():
            self.places, self.label = wavelengths[bands], tr("Wavelength (nm)")
        else:
            self.places, self.label = bands + 1, tr("Band")
        self.order = np.argsort(self.places, kind="stable")
        steps = np.diff(self.places[self.order])
        usual = np.percentile(steps, 75) if len(bands) > _FEW else np.inf
        self._gaps = np.flatnonzero(steps > _GAP_STEPS * usual) + 1

    def panels(self, figure: Any, *labels: str) -> list[Any]:
        """Axes one above the other, one for each of `labels`."""
        panels = list(figure.subplots(len(labels), 1, sharex=True, squeeze=False)[:, 0])
        for axes, label in zip(panels, labels):
            style_axes(axes, label)
        panels[-1].set_xlabel(self.label)
        if self.places.dtype.kind == "i":
            panels[-1].locator_params(axis="x", integer=True)
        return panels

    def broken(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The places and `values` in rising order, with NaN where bands are lacking."""
        places, values = (
            np.insert(np.where(np.isfinite(array), array, np.nan)[self.order], self._gaps, np.nan)
            for array in (self.places, values)
        )
        return places, values

    def line(self, axes: Any, values: np.ndarray, colour: str = BLUE, **style: Any) -> None:
        """Plot `values`, broken where bands are lacking."""
        places, values = self.broken(values)
        known = np.pad(np.isfinite(values), 1)
        dotted = known[1:-1] & (~(known[:-2] | known[2:]) | (len(self.places) <= _FEW))
        style = {"linewidth": 1.3, "marker": "." if dotted.any() else "", **style}
        axes.plot(places, values, color=colour, markevery=dotted.tolist(), **style)


def style_axes(axes: Any, label: str) -> None:
    """The look of all plots."""
    axes.set_ylabel(label)
    axes.grid(color="#e4e8ec", linewidth=0.8)
    axes.set_axisbelow(True)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)


def legend(axes: Any) -> None:
    """A legend in one row above `axes`, where it hides nothing."""
    count = len(axes.get_legend_handles_labels()[1])
    if count:
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=count, frameon=False, borderaxespad=0)


def fit_scale(axes: Any, values: np.ndarray) -> None:
    """Start at 0, or go logarithmic where a few large values would flatten the rest."""
    positive = values[values > 0]
    if len(positive) and positive.max() > _LOG_RATIO * np.median(positive):
        axes.set_yscale("log")
    else:
        axes.set_ylim(bottom=0)

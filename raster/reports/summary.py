"""The lines that end a denoiser's log: the noise it met, what it mended, and where it removed most."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.assessment.residuals import ResidualMeter, Residuals, TileResiduals, choose_preview, spread_out
from ...core.engine import Restored
from ...core.noise.model import noise_of, without_wild_pixels
from ...core.scene import Scene
from ...core.scene.bands import Scaled, decibels
from ...core.scene.run import Run
from ...core.scene.survey import format_bands
from ...core.scene.valid_counts import CELL
from ...core.text import tr
from ...core.tiles import Window
from ..io.reading import RasterSource

_SIDE = 32  # pixels; squares so small spread well, and still show edges and patches
_PIXELS, _VALUES = 16_384, 1_500_000  # of the sample; more would show in the time of a small job
_FEWEST_PIXELS = 64  # from which noise is estimated
_NAMED = 3  # bands
_ROUNDING = 1e-6  # of a band's variance; float32 alone can remove less, which is no gain


@dataclass(frozen=True)
class _Inspector:
    """Measures the parts of a tile that lie in `squares`. It pickles."""

    meter: ResidualMeter
    squares: list[Window]

    def __call__(self, tile: Restored) -> list[TileResiduals]:
        return [self.meter(tile.cut(part)) for part in map(tile.window.intersection, self.squares) if part]


class Summary:
    """Gathers what was removed from `part` of a scene: from all of it for a report, or else from a sample."""

    def __init__(self, source: RasterSource, scene: Scene, part: Window, for_report: bool) -> None:
        self._description, self._scene = source.description, scene
        scaled = Scaled(source, source.description.scales, source.description.offsets)
        preview = choose_preview(scene, part) if for_report else Window(0, 0, 0, 0)
        self.residuals = Residuals(scene, scaled, preview)
        pixels, within = min(_PIXELS, _VALUES // scene.shape[2]), scene.within(part)
        self._is_sampled = not for_report and within.pixels > pixels
        squares = map(part.intersection, within.squares(_SIDE, pixels) if self._is_sampled else [part])
        self.inspect = _Inspector(self.residuals.meter, [square for square in squares if square])

    def add(self, parts: Sequence[TileResiduals]) -> None:
        """Take what `inspect` made of a tile."""
        for part in parts:
            self.residuals.add(part)

    def log(self, run: Run, mended: Sequence[str]) -> None:
        """`mended` holds the method's own sentences on what it changed."""
        run.log(tr("Summary:"))
        for line in filter(None, [self._noise(run.noise_sigma), *mended, self._gains()]):
            run.log(line)
        sentence = verdict(self.residuals)
        if not self.residuals.suspect.any():
            run.log(sentence)
        elif self._is_sampled:
            run.warn(sentence + " " + tr("This is from a sample; the report examines every pixel."))
        else:
            run.warn(sentence)

    def _noise(self, sigma: np.ndarray | None) -> str:
        if sigma is None:  # the method needed no estimate
            if self._scene.pixels < _FEWEST_PIXELS:
                return ""
            sigma = noise_of(without_wild_pixels(self._scene.sample(CELL, _PIXELS))).sigma * self._scene.unit
        snr = decibels((self.residuals.power - sigma**2).clip(0), sigma**2)
        if np.isnan(snr).all():
            return ""
        sentence = tr("Noise before: a sigma of {sigma:.4g} and an SNR of {snr:.1f} dB, in the median band.")
        return sentence.format(sigma=np.median(sigma), snr=np.nanmedian(snr))

    def _gains(self) -> str:
        shares, named = self.residuals.variance_share, []
        for index in spread_out(shares, shares > _ROUNDING, _NAMED):
            band = self.residuals.bands[index]
            wavelength = self._description.bands[band].wavelength
            name = f"{band + 1}:" if wavelength is None else f"{band + 1} ({wavelength:.0f} nm)"
            named.append(f"{name} {100 * min(shares[index], 1):.3g}%")
        sentence = tr("Bands that gained most, by the share of their variance that was removed: {bands}.")
        return sentence.format(bands=", ".join(named)) if named else ""


def verdict(residuals: Residuals) -> str:
    """Whether structure is left in the residual, as a sentence or two."""
    suspect = residuals.suspect
    if not np.any(residuals.rms > 0):
        return tr("Nothing was removed.")
    if np.isnan(residuals.structure).all():
        return tr("The scene is too small to tell whether the residual holds structure.")
    if not suspect.any():
        return tr("No image structure was found in the residual: what was removed looks like noise.")
    return tr(
        "The residual shows structure in {count} of {total} bands: {bands}. Look at them. If it "
        "belongs to the scene and not to the sensor, lower the strength or raise the rank."
    ).format(count=suspect.sum(), total=len(suspect), bands=format_bands(residuals.bands[suspect] + 1))

"""Adding simulated noise and defects to a cube, repeatably and tile by tile.

>>> noisy = simulate(clean, sigma=0.01, sigma_max=0.03, impulses=0.2, impulse_bands=[19, 21], seed=1)
"""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ..engine import Restored
from ..errors import DenoiseError
from ..scene.bands import BandStatistics, Scaled, band_statistics, chunks
from ..scene.layout import ArrayLayout, Cube
from ..scene.run import Run, python_run
from ..scene.source import choose_bands
from ..scene.survey import format_bands
from ..scene.units import result_type
from ..signatures import with_settings
from ..text import tr
from ..tiles import Window, tile_grid
from .settings import SimulateSettings

DEFAULT_SNR = 20.0  # dB: plainly visible, with the scene still easy to recognise
_MAX_PHOTONS = 1e18  # numpy's Poisson generator refuses means above about 9e18
# Each kind draws from a stream of its own, so that adding one leaves the others as they were.
_BAND_SIGMA, _GAUSSIAN, _UNIFORM, _PHOTON, _STRIPE, _IMPULSE, _DEAD = range(7)


@with_settings(SimulateSettings)
def simulate(
    cube: Cube,
    *,
    mask: Cube | None = None,
    bands: Sequence[int] | None = None,
    nodata: float | None = None,
    band_axis: int | str | None = None,
    log: Callable[[str], None] | None = None,
    **settings: Any,
) -> Cube:
    """Return a copy of a cube with simulated noise and defects. The kinds combine, in the order below.

    mask: `(rows, columns)`. Pixels where it is 0 are copied, as are `nodata`, NaN and constant bands.
    bands: indices, from 0, of the bands that get noise.

    The cube and the other arguments are as in `denoise`.
    """
    run = python_run(1, log)
    layout = ArrayLayout.of(cube, band_axis, run.warn)
    source = layout.source(mask, nodata)
    band_lists = {option.name for option in SimulateSettings.options() if option.kind == "bands"}
    for name, value in settings.items():
        if name.upper() in band_lists and value is not None:
            given = np.atleast_1d(value)
            settings[name] = (choose_bands(value, source.shape[2]) if given.dtype == bool else given).tolist()
    simulator = plan_simulation(Scaled.identity(source), SimulateSettings.from_mapping(settings), run, bands)
    noisy = layout.empty(source.dtype)
    for window in tile_grid(source.shape):
        noisy[window.slices] = simulator.apply(window).values
    return layout.wrap(noisy)


@dataclass(frozen=True)
class Simulator:
    """The random choices that all tiles share. Arrays have an entry for each of `bands`."""

    scaled: Scaled
    settings: SimulateSettings
    bands: np.ndarray
    statistics: BandStatistics
    sigma: np.ndarray
    dead: np.ndarray  # by line, as `_line_numbers` counts them

    def apply(self, window: Window) -> Restored:
        """Read one window of `tile_grid`, and add its noise."""
        before = self.scaled.source.read(window)
        dtype = result_type(before.values.dtype)
        stored = before.values.transpose(2, 0, 1).astype(dtype, order="C")
        lines = _line_numbers(window, self.scaled.source.shape, self.settings.angle)
        for chunk in chunks(len(self.bands)):
            planes, valid = self.scaled.planes(before, self.bands[chunk])
            for index, (plane, changed) in enumerate(zip(planes, valid), chunk.start):
                if self.statistics.span[index] > 0:
                    band = self.bands[index]
                    noisy = self._add_defects(self._add_noise(plane, index, window), index, window, lines)
                    changed &= noisy != plane
                    noisy = (noisy - self.scaled.offsets[band]) / self.scaled.scales[band]
                    stored[band][changed] = np.clip(noisy[changed], np.finfo(dtype).min, np.finfo(dtype).max)
        return Restored(window, before, np.ascontiguousarray(stored.transpose(1, 2, 0)), before.missing)

    def _random(self, kind: int, index: int, window: Window | None = None) -> np.random.Generator:
        place = (window.row, window.column) if window else ()
        return np.random.default_rng([self.settings.seed, kind, int(self.bands[index]), *place])

    def _add_noise(self, plane: np.ndarray, index: int, window: Window) -> np.ndarray:
        settings, statistics, noisy = self.settings, self.statistics, plane.copy()
        if self.sigma[index]:
            noisy += self.sigma[index] * self._random(_GAUSSIAN, index, window).standard_normal(plane.shape)
        if settings.uniform:
            amplitude = settings.uniform * (statistics.span[index] if settings.relative else 1)
            noisy += amplitude * self._random(_UNIFORM, index, window).uniform(-1, 1, plane.shape)
        if settings.photons and statistics.mean[index] > 0:
            quantum = statistics.mean[index] / settings.photons
            expected = np.clip(plane / quantum, 0, _MAX_PHOTONS)
            noisy += quantum * (self._random(_PHOTON, index, window).poisson(expected) - expected)
        return noisy

    def _add_defects(self, noisy: np.ndarray, index: int, window: Window, lines: np.ndarray) -> np.ndarray:
        settings, statistics, band = self.settings, self.statistics, self.bands[index]
        if settings.stripes and _among(band, settings.stripe_bands):
            rng, count = self._random(_STRIPE, index), len(self.dead)
            striped = rng.permutation(count) < max(round(settings.stripes * count), 1)
            offsets = rng.uniform(-1, 1, count) * settings.stripe_size * statistics.span[index]
            noisy += (offsets * striped)[lines]
        if settings.impulses and _among(band, settings.impulse_bands):
            draw = self._random(_IMPULSE, index, window).random(noisy.shape)
            noisy[draw < settings.impulses] = statistics.high[index]
            noisy[draw < settings.impulses / 2] = statistics.low[index]
        if settings.dead_lines and _among(band, settings.dead_line_bands):
            noisy[self.dead[lines]] = 0
        return noisy


def plan_simulation(
    scaled: Scaled, settings: SimulateSettings, run: Run, bands: Sequence[int] | None
) -> Simulator:
    """Measure the bands in one pass, draw what all tiles share, and log it."""
    chosen = scaled.choose(bands)
    for listed in (settings.stripe_bands, settings.impulse_bands, settings.dead_line_bands):
        if stray := sorted(set(() if listed is None else listed) - set(chosen.tolist())):
            raise DenoiseError(
                tr(
                    "Defects are asked for in bands {bands}, which are not among the bands to work on. "
                    "Choose bands that are."
                ).format(bands=format_bands(band + 1 for band in stray))
            )
    if settings.is_empty:
        run.log(tr("No noise was chosen, so Gaussian noise at {snr:g} dB is added.").format(snr=DEFAULT_SNR))
        settings = dataclasses.replace(settings, snr=DEFAULT_SNR)
    statistics = band_statistics(scaled, chosen, run)
    varied = statistics.span > 0
    if not varied.any():
        raise DenoiseError(tr("Every band is empty or constant. Choose a raster that holds a scene."))
    if not varied.all():
        run.log(
            tr("Empty or constant, and copied: bands {bands}.").format(
                bands=format_bands(chosen[~varied] + 1)
            )
        )
    if settings.photons and (dark := varied & (statistics.mean <= 0)).any():
        run.warn(
            tr("Bands {bands} have no positive mean, so they get no photon noise.").format(
                bands=format_bands(chosen[dark] + 1)
            )
        )
    shares = np.random.default_rng([settings.seed, _BAND_SIGMA]).random(scaled.source.shape[2])[chosen]
    sigma = _gaussian_sigma(settings, statistics, shares)
    if sigma.any():
        low, high = sigma[varied].min(), sigma[varied].max()
        line = (
            tr("Gaussian noise: sigma from {low:.4g} to {high:.4g}.")
            if low < high
            else tr("Gaussian noise: sigma {low:.4g}.")
        )
        run.log(line.format(low=low, high=high))
    return Simulator(
        scaled, settings, chosen, statistics, sigma, _draw_dead_lines(settings, scaled.source.shape)
    )


def _gaussian_sigma(settings: SimulateSettings, statistics: BandStatistics, shares: np.ndarray) -> np.ndarray:
    """Each band's sigma. `shares` say where in a range of settings it lies."""
    if settings.sigma is not None:
        sigma = settings.sigma + shares * ((settings.sigma_max or settings.sigma) - settings.sigma)
        return sigma * statistics.span if settings.relative else sigma
    if settings.snr is None:
        return np.zeros(len(shares))
    if settings.snr_max is None:
        power = np.average(statistics.power, weights=statistics.count * (statistics.span > 0))
        return np.full(len(shares), np.sqrt(power) / 10 ** (settings.snr / 20))
    return np.sqrt(statistics.power) / 10 ** (
        (settings.snr + shares * (settings.snr_max - settings.snr)) / 20
    )


def _draw_dead_lines(settings: SimulateSettings, shape: tuple[int, ...]) -> np.ndarray:
    corners = [Window(row, column, 1, 1) for row in (0, shape[0] - 1) for column in (0, shape[1] - 1)]
    dead = np.zeros(max(_line_numbers(corner, shape, settings.angle).item() for corner in corners) + 1, bool)
    rng = np.random.default_rng([settings.seed, _DEAD])
    widths = rng.integers(1, settings.dead_line_width + 1, settings.dead_lines)
    spare = len(dead) - widths.sum() + 1  # places for them, with a good line between each and the next
    if spare < len(widths):
        raise DenoiseError(
            tr("{count} dead lines do not fit into {lines} lines. Ask for fewer or narrower ones.").format(
                count=len(widths), lines=len(dead)
            )
        )
    starts = np.sort(rng.choice(spare, len(widths), replace=False)) + np.cumsum(widths) - widths
    for start, width in zip(starts, widths):
        dead[start : start + width] = True
    return dead


def _line_numbers(window: Window, shape: tuple[int, ...], angle: float) -> np.ndarray:
    """For each pixel of `window`, which of the scene's lines at `angle` it is on, counting from 0."""
    rows, columns = np.ogrid[window.slices]
    if abs(angle) <= 45:
        across, along, length, slope = columns, rows, shape[0], math.tan(math.radians(angle))
    else:
        across, along, length, slope = rows, columns, shape[1], 1 / math.tan(math.radians(angle))
    return across - np.rint(along * slope).astype(int) + max(int(np.rint((length - 1) * slope)), 0)


def _among(band: int, bands: Sequence[int] | None) -> bool:
    return bands is None or len(bands) == 0 or band in bands

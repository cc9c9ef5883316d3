"""The minimum noise fraction: forward, truncate and inverse (Green, Berman, Switzer and Craig 1988)."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from ..errors import DenoiseError
from ..method import Method, Outcome
from ..noise.model import Noise, estimate_noise, log_noise
from ..noise.subspace import Subspace, signal_rank
from ..numerics.moments import Moments
from ..numerics.singular import truncation_rank
from ..scene import Scene
from ..scene.source import Source
from ..scene.survey import format_bands, survey_companion
from ..settings import Settings, choice, integer, number, option
from ..text import mark, tr
from ..tiles import Tile


@dataclass(frozen=True)
class MnfSettings(Settings):
    rank: int | None = integer(
        None,
        1,
        2500,
        label="Rank",
        help="How many components to keep. Left empty, those that do more good than harm are kept.",
    )
    min_snr: float | None = number(
        None,
        0.0,
        1e6,
        label="Minimum signal-to-noise ratio",
        help="Keeps only the components whose signal has at least this many times the variance of their "
        "noise: their eigenvalue, less 1.",
    )
    noise: str = choice(
        "regression",
        {
            "regression": mark("Regression between bands"),
            "shift": mark("Shift difference"),
            "dark": mark("Dark frame"),
        },
        label="Noise estimate",
        help="Regression is the most accurate. The shift difference, between diagonal neighbours, is the "
        "customary one, but takes texture for noise.",
    )
    dark_frame: Source | None = option(
        "raster",
        None,
        label="Dark frame",
        help="A raster of noise alone, of any size, with the input's bands and units. If given, the noise is "
        "taken from it.",
    )


@dataclass(frozen=True)
class MnfModel:
    subspace: Subspace
    halo: int = 0

    @property
    def snr(self) -> list[float]:
        return [max(float(variance) - 1, 0.0) for variance in self.subspace.variances]

    def apply(self, tile: Tile) -> Outcome:
        components = self.subspace.project(tile.crop(tile.cube))
        return Outcome(self.subspace.expand(components), components=components)


def _shift_moments(scene: Scene) -> Moments:
    """The moments of the differences between diagonal neighbours, or along the line if there is only one."""
    shift = (int(scene.shape[0] > 1), int(scene.shape[1] > 1))
    return Moments.pooled(scene.scan(functools.partial(_differences, shift), 1))


def _differences(shift: tuple[int, int], tile: Tile) -> Moments:
    here = tuple(
        slice(span.start, min(span.stop, length - step))
        for span, length, step in zip(tile.core.within(tile.window), tile.valid.shape, shift)
    )
    there = tuple(slice(span.start + step, span.stop + step) for span, step in zip(here, shift))
    pairs = tile.valid[here] & tile.valid[there]
    return Moments.of((tile.cube[here][pairs] - tile.cube[there][pairs]) * np.float32(0.5**0.5))


def _measured_noise(scene: Scene, moments: Moments, name: str) -> Noise:
    """The noise of which `moments` were taken. `name` says, for messages, where they come from."""
    if moments.count < 2:
        raise DenoiseError(
            tr("{name} has no pixels to compare. Estimate the noise by regression.").format(name=name)
        )
    covariance = moments.covariance
    variances = np.diag(covariance)
    if not variances.all():
        raise DenoiseError(
            tr(
                "{name} shows no noise in bands {bands}. Estimate the noise by regression, or leave those "
                "bands out with BANDS."
            ).format(name=name, bands=format_bands(scene.band_numbers[variances == 0]))
        )
    correlated = moments.count > 2 * len(variances)
    if not correlated:
        scene.run.warn(
            tr(
                "{name} has only {count} pixels, too few to show how the noise of {bands} bands is "
                "correlated. It is taken as uncorrelated."
            ).format(name=name, count=moments.count, bands=len(variances))
        )
    # The ridge keeps it invertible where bands are copies of others.
    noise = Noise(covariance + np.diag(1e-7 * variances) if correlated else np.diag(variances), correlated)
    log_noise(scene, noise)
    return noise


def _noise(scene: Scene, settings: MnfSettings) -> Noise:
    if settings.dark_frame is not None:
        if settings.noise == "shift":
            raise DenoiseError(
                tr("DARK_FRAME is given, but NOISE asks for the shift difference. Clear one of them.")
            )
        scene.run.log(tr("The noise is taken from the dark frame."))
        return _measured_noise(
            scene, survey_companion(scene, settings.dark_frame).moments, tr("The dark frame")
        )
    if settings.noise == "dark":
        raise DenoiseError(tr("NOISE asks for a dark frame. Give one as DARK_FRAME."))
    if settings.noise == "shift":
        return _measured_noise(scene, _shift_moments(scene), tr("The shift difference"))
    return estimate_noise(scene)


def _rank(variances: np.ndarray, count: int, noise: Noise, settings: MnfSettings) -> int:
    if settings.min_snr is not None:
        return min(max(int(np.sum(variances >= 1 + settings.min_snr)), 1), settings.rank or len(variances))
    if settings.rank:
        return settings.rank
    if settings.noise == "shift":  # texture counts as noise, so the components are better than they look
        return signal_rank(variances, count, noise)
    return truncation_rank(variances, len(variances), noise.independent(count))


def fit(scene: Scene, settings: MnfSettings) -> MnfModel:
    with scene.run.stage(0.0, 0.5):
        noise = _noise(scene, settings)
    with scene.run.stage(0.5, 1.0):
        subspace = Subspace.of(scene.moments, noise)
    subspace = subspace.leading(_rank(subspace.variances, scene.moments.count, noise, settings))
    scene.run.log(
        tr("Rank: {rank}. The last component kept has a signal-to-noise ratio of {snr:.3g}.").format(
            rank=subspace.rank, snr=max(subspace.variances[-1] - 1, 0)
        )
    )
    return MnfModel(subspace)


METHOD = Method("mnf", MnfSettings, fit, min_bands=2, memory_factor=3.0, components=True)

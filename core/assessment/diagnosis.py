"""What is wrong with a scene, judged from the scene alone, and which method to try."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..defects.repairer import Repairer
from ..defects.search import find_defects
from ..errors import DenoiseError
from ..noise.factors import noise_edge
from ..noise.model import Noise, SampleStatistics, log_noise
from ..noise.rank import gene_ah, hysime, tail_rank
from ..noise.scale import NoiseScale, log_scale
from ..noise.subspace import Subspace, signal_rank
from ..scene import Scene
from ..scene.bands import Scaled, decibels
from ..scene.sample import SIDE
from ..scene.survey import format_bands
from ..text import tr
from .scale_map import ScaleMapper

_FEWEST_PIXELS = 16
_JUNK = 0.25  # a band is junk where the ground's variance is under this share of the noise's
_GENE_PIXELS = 16_384


@dataclass(frozen=True)
class Ranks:
    """How many materials or components there are, by several rules."""

    hysime: int
    gene_ah: int
    tail: int
    above_edge: int

    @property
    def consensus(self) -> int:
        """The median of the three published rules, each of which can be far off on its own."""
        return sorted((self.hysime, self.gene_ah, self.tail))[1]


@dataclass(frozen=True)
class Diagnosis:
    """Arrays have an entry for each of `bands`, in the units that users see."""

    bands: np.ndarray  # from 0
    pixels: int
    mean: np.ndarray
    sigma: np.ndarray  # of the random noise, without the defects
    snr: np.ndarray  # dB: the signal's mean square over the noise's variance
    stripes: np.ndarray
    dead_lines: np.ndarray
    impulses: np.ndarray
    junk: np.ndarray
    noise: Noise  # for its correlations
    eigenvalues: np.ndarray  # with the noise made white, falling
    edge: float  # the largest that noise alone would show
    ranks: Ranks
    denoised: bool
    mapper: ScaleMapper
    scale_range: tuple[float, float] | None  # None for even noise


def diagnose(scene: Scene, scaled: Scaled, denoised: bool = False) -> Diagnosis:
    """Assess `scene`, whose source and calibration are `scaled`.

    Defects are told by their size against the noise. So none are looked for in what is `denoised`:
    the faintest trace would count.
    """
    if scene.pixels < _FEWEST_PIXELS:
        raise DenoiseError(
            tr("Noise cannot be measured from {pixels} valid pixels. Give at least {least}.").format(
                pixels=scene.pixels, least=_FEWEST_PIXELS
            )
        )
    bands, units = scene.loader.bands, scene.loader.units
    repairer, sample = (
        (Repairer(), SampleStatistics.of(scene.sample(SIDE), scene.run)) if denoised else find_defects(scene)
    )
    tiles, moments, noise = sample
    scale = NoiseScale.fit(sample, scene.run)
    log_noise(scene, noise)
    places = np.arange(len(bands))
    striped = [stage.bands for stage in repairer.profiles] + [stage.bands for stage in repairer.local]
    eigenvalues = Subspace.of(moments, noise).variances.clip(0)
    step = -(-moments.count // _GENE_PIXELS)
    spectra = np.concatenate([tile.spectra[::step] for tile in tiles])
    mean = (moments.mean / units.factor + units.offset) * scaled.scales[bands] + scaled.offsets[bands]
    sigma = noise.sigma * scene.unit
    ground = (np.diag(moments.covariance) * scene.unit**2 - sigma**2).clip(0)
    junk = ground < _JUNK * sigma**2
    if junk.any():
        scene.run.log(tr("Mostly noise: bands {bands}.").format(bands=format_bands(scene.band_numbers[junk])))
    return Diagnosis(
        bands=bands,
        pixels=scene.pixels,
        mean=mean,
        sigma=sigma,
        snr=decibels(mean**2 + ground, sigma**2),
        stripes=np.isin(places, np.concatenate([[], *striped])),
        dead_lines=np.isin(places, repairer.dead_bands),
        impulses=np.isin(places, repairer.impulse_bands),
        junk=junk,
        noise=noise,
        eigenvalues=eigenvalues,
        denoised=denoised,
        mapper=ScaleMapper(scene.loader, repairer, scale),
        scale_range=log_scale(scene, list(map(scale.measure, tiles)), tiles) if scale else None,
        edge=noise_edge(len(bands), noise.independent(moments.count)),
        ranks=Ranks(
            hysime(moments, noise),
            gene_ah(spectra, noise),
            tail_rank(np.sqrt(eigenvalues)),
            signal_rank(eigenvalues, moments.count, noise),
        ),
    )

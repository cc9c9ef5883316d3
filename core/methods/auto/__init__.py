"""Remove noise, stripes, dead lines and impulses, with nothing to set.

Defects are repaired, the noise is whitened, and each region of the scene is reduced to its few principal
components. Groups of similar patches of those are filtered together. What the residual then shows to be more
than noise is put back.
"""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ...defects.repairer import DEFECTS, count_flags
from ...method import Method, Outcome
from ...noise.model import SampleStatistics
from ...scene import Scene
from ...scene.sample import Sample
from ...scene.source import MAX_BANDS
from ...settings import Settings, flag, integer, number
from ...text import mark, tr
from ...tiles import Halo, Tile, cache_blocks
from .fitting import fit_regions
from .model import Denoiser
from .preparation import Preparation
from .rare import RareSignals
from .regions import find_regions

_RARE = mark("Pixels that kept a rare signal: {count}.")
_UNSEEN = 160  # noise is kept by default as far as it stays so many times fainter than the bands' contrast
_LEAST_KEPT = 0.1  # a smaller share is worse for a detector than none: it magnifies what little there is
_MOST_KEPT = 0.15


@dataclass(frozen=True)
class AutoSettings(Settings):
    strength: float = number(
        1.0,
        0.1,
        4.0,
        label="Strength",
        help="Multiplies the estimated noise in the spatial filter. Above 1 smooths more, below 1 less.",
    )
    rank: int | None = integer(
        None,
        1,
        MAX_BANDS,
        label="Rank",
        help="How many spectral components to keep. Left empty, it is estimated.",
    )
    repair: bool = flag(
        True,
        label="Repair stripes, dead lines and impulses",
        help="Looks for these defects first, and mends them as far as the evidence goes. Where it finds "
        "none, it changes nothing.",
    )
    keep_rare: bool = flag(
        True,
        label="Keep rare signals",
        help="Puts back what few pixels hold, such as a plume or a small target, if it is more than noise.",
    )
    keep_noise: float | None = number(
        None,
        0.0,
        1.0,
        label="Share of the noise to keep",
        help="Puts back this share of what was removed from each pixel, which a matched filter or ACE needs: "
        "0.35 for target detection, 0 for the least error. Left empty, up to 0.15 in a nearly clean "
        "scene, and 0 in a noisy one.",
    )


@dataclass(frozen=True)
class AutoModel:
    preparation: Preparation
    denoiser: Denoiser
    keep_noise: float
    overlap: int = 4  # patches are grouped within a tile, so two tiles differ a little on the same pixel

    @property
    def halo(self) -> Halo:
        rows, columns = self.preparation.repairer.halo if self.preparation.repairer else (0, 0)
        return max(self.denoiser.halo, rows), max(self.denoiser.halo, columns)

    def apply(self, tile: Tile) -> Outcome:
        repairer, clipping = self.preparation.repairer, self.preparation.clipping
        tally, flags, unchanged = {}, None, None
        if repairer:
            cube, flags = repairer.mend(tile, halo=self.denoiser.halo)
            tile = dataclasses.replace(tile, cube=cube)
            del cube
            flags = tile.crop(flags if tile.missing is None else flags * ~tile.missing).copy()
            tally = count_flags(flags, DEFECTS)
            tile = tile.narrowed(self.denoiser.halo)
        restored, rare = self.denoiser.restore(clipping.impute(tile) if clipping else tile)
        for rows in cache_blocks(restored) if self.keep_noise else ():
            given = tile.cube[rows]
            restored[rows] = (restored[rows] - given) * np.float32(1 - self.keep_noise) + given
        if clipping:
            clipping.confine(restored, tile.cube)
            clipping.keep_flat(restored, tile.cube)
            unchanged = tile.crop(restored == tile.cube) & (flags is None or flags == 0)
        if self.denoiser.rare:
            tally[_RARE] = tile.crop(rare)
        return Outcome(tile.crop(restored), flags, unchanged, tally)


def fit(scene: Scene, settings: AutoSettings) -> AutoModel:
    run = scene.run
    with run.stage(0, 0.6):
        preparation, statistics = Preparation.fit(scene, settings.repair)
    keep_noise = _share_to_keep(statistics) if settings.keep_noise is None else settings.keep_noise
    sample, moments, noise = Sample.of(statistics.tiles), statistics.moments, statistics.noise
    del statistics
    with run.stage(0.6, 1):
        classifier, regions = find_regions(sample, moments, noise, run)
        models = fit_regions(scene, preparation, sample, classifier, regions, settings.rank)
    sentence = tr("Rank: {rank}.") if len(models) == 1 else tr("Rank, for each region: {rank}.")
    run.log(sentence.format(rank=", ".join(str(model.basis.rank) for model in models)))
    if settings.keep_noise is None:
        sentence = tr("Share of the noise kept: {share:.2f}. For target detection, set KEEP_NOISE to 0.35.")
        run.log(sentence.format(share=keep_noise))
    rare = RareSignals.fit(noise) if settings.keep_rare else None
    denoiser = Denoiser(models, classifier, preparation.scale, rare, settings.strength)
    return AutoModel(preparation, denoiser, keep_noise)


def _share_to_keep(sample: SampleStatistics) -> float:
    contrast = np.median(np.sqrt(np.diag(sample.moments.covariance)) / sample.noise.sigma)
    share = min(float(contrast) / _UNSEEN, _MOST_KEPT)
    return round(share, 2) if share >= _LEAST_KEPT else 0.0


METHOD = Method("auto", AutoSettings, fit, min_bands=1, memory_factor=7, flags=True)

"""Remove noise, stripes, dead lines and impulses, with nothing to set.

Defects are repaired, the noise is whitened, and the cube is reduced to the few components of each kind of
ground. Groups of similar patches of those are filtered together. What the residual then shows to be more than
noise is put back.
"""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

from ...defects.repairer import DEAD_LINE, IMPULSE, STRIPE, Repairer, count_flags
from ...defects.search import SIDE, find_defects
from ...method import Method, Outcome
from ...noise.model import log_noise, noise_of, sample_moments
from ...scene import Scene
from ...scene.source import MAX_BANDS
from ...settings import Settings, flag, integer, number
from ...text import mark, tr
from ...tiles import Tile
from .fitting import fit_kinds
from .ground import find_kinds
from .model import HALO, Denoiser
from .rare import RareSignals
from .sample import Sample

_RARE = mark("Pixels that kept a rare signal: {count}.")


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
        help="Looks for these defects first. A scene that has none is not changed by it.",
    )
    keep_rare: bool = flag(
        True,
        label="Keep rare signals",
        help="Puts back what few pixels hold, such as a plume or a small target, if it is more than noise.",
    )


@dataclass(frozen=True)
class AutoModel:
    repairer: Repairer | None
    denoiser: Denoiser

    @property
    def halo(self) -> int:
        return HALO if self.repairer is None else max(HALO, self.repairer.halo)

    def apply(self, tile: Tile) -> Outcome:
        tally = {}
        if self.repairer is not None:
            cube, flags = self.repairer.mend(tile)
            flags = None if flags is None else tile.crop(flags)
            tally = count_flags(flags, tile.crop(tile.valid), STRIPE | DEAD_LINE | IMPULSE)
            tile = dataclasses.replace(tile, cube=cube).narrowed(HALO)
            del cube, flags
        values, rare = self.denoiser.restore(tile)
        return Outcome(values, tally={**tally, _RARE: rare} if self.denoiser.rare else tally)


def fit(scene: Scene, settings: AutoSettings) -> AutoModel:
    repairer = None
    with scene.run.stage(0, 0.6):
        if settings.repair:
            defects = find_defects(scene)
            repairer, tiles, moments, noise = defects.repairer, defects.tiles, defects.moments, defects.noise
            del defects
        else:
            tiles = scene.sample(SIDE)
            moments = sample_moments(tiles, scene.run)
            noise = noise_of(tiles, moments)
    log_noise(scene, noise)
    sample = Sample.of(tiles)
    del tiles
    with scene.run.stage(0.6, 1):
        classifier, regions = find_kinds(sample, moments, noise, scene.run)
        kinds = fit_kinds(scene, repairer, sample, classifier, regions, settings.rank)
    denoiser = Denoiser(
        kinds, classifier, RareSignals.fit(noise) if settings.keep_rare else None, settings.strength
    )
    ranks = ", ".join(str(kind.basis.rank) for kind in denoiser.kinds)
    sentence = (
        tr("Rank: {rank}.") if len(denoiser.kinds) == 1 else tr("Rank, for each kind of ground: {rank}.")
    )
    scene.run.log(sentence.format(rank=ranks))
    if any(kind.photon for kind in denoiser.kinds):
        scene.run.log(tr("The noise grows with the signal, and is treated as photon noise."))
    return AutoModel(repairer, denoiser)


METHOD = Method("auto", AutoSettings, fit, min_bands=1, memory_factor=7)

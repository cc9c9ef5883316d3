"""What comes before the denoiser: repair, the imputation of clipped values, and the noise's scale."""

from __future__ import annotations

from dataclasses import dataclass

from ...defects.repairer import Repairer
from ...defects.search import find_defects
from ...noise.clipping import Clipping
from ...noise.model import SampleStatistics, log_noise
from ...noise.scale import NoiseScale, log_scale
from ...scene import Scene
from ...scene.sample import SIDE
from ...scene.survey import format_bands
from ...text import tr
from ...tiles import Tile


@dataclass(frozen=True)
class Preparation:
    """The steps that make the noise of a scene Gaussian and even. Each is None where it is not needed."""

    repairer: Repairer | None
    clipping: Clipping | None
    scale: NoiseScale | None

    @classmethod
    def fit(cls, scene: Scene, repair: bool) -> tuple[Preparation, SampleStatistics]:
        """Learn the steps, log them, and return them with the sample as they leave it."""
        run, repairer = scene.run, None
        if repair:
            repairer, sample = find_defects(scene)
        else:
            sample = SampleStatistics.of(scene.sample(SIDE), run)
        clipping = repairer.clipping if repairer else Clipping.of(sample)
        if clipping:
            clipping, sample = clipping.fitted(sample, run)
            if len(clipping.bands):
                sentence = tr("Clipped at a floor or a ceiling, which the result keeps to: bands {bands}.")
                run.log(sentence.format(bands=format_bands(scene.band_numbers[clipping.bands])))
        log_noise(scene, sample.noise)
        scale = NoiseScale.fit(sample, run)
        if scale:
            maps = list(map(scale.measure, sample.tiles))
            log_scale(scene, maps, sample.tiles)
            sample = sample.updated(map(scale.equalised, sample.tiles, maps), run)
        return cls(repairer, clipping, scale), sample

    def for_learning(self, tile: Tile) -> Tile:
        """A `tile` of the scene, made like those of the sample."""
        tile = self.repairer.mended(tile) if self.repairer else tile
        tile = self.clipping.impute(tile, with_noise=True) if self.clipping else tile
        return self.scale.equalised(tile) if self.scale else tile

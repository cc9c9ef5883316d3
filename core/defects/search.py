"""Finding a scene's defects. Each kind is looked for once the grosser ones no longer hide it."""

from __future__ import annotations

import dataclasses
import functools
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..noise.model import Noise, noise_of, sample_moments
from ..noise.subspace import Subspace
from ..numerics.moments import Moments
from ..scene import Scene
from ..scene.survey import spell_bands
from ..text import tr
from ..tiles import Tile, some_spectra
from .directions import Direction, candidates
from .impulses import Impulses
from .lines import measure_lines
from .predictor import Predictor
from .repairer import DEAD_LINE, IMPULSE, STRIPE, LocalStripes, Repairer
from .stripes import BandStripes, SharedStripes
from .stuck import Stuck

SIDE = 32  # of the sample's squares
_FEW_PIXELS = 16_384  # enough for what is measured band by band
_FEW_VALUES = 3_200_000


@dataclass(frozen=True)
class Defects:
    """What is wrong with a scene, and what is left of its sample once that is mended."""

    repairer: Repairer
    tiles: list[Tile]
    moments: Moments
    noise: Noise
    dead_bands: np.ndarray  # indices into the scene's bands, as are the others

    @property
    def striped_bands(self) -> np.ndarray:
        stages = (*self.repairer.profiles, *self.repairer.local)
        return np.unique(np.concatenate([np.zeros(0, np.intp), *(stage.bands for stage in stages)]))

    @property
    def impulse_bands(self) -> np.ndarray:
        return np.flatnonzero([] if self.repairer.impulses is None else self.repairer.impulses.rates)


def find_defects(scene: Scene, kinds: int = STRIPE | DEAD_LINE | IMPULSE) -> Defects:
    """Learn to repair these `kinds` of defect, a sum of flags, and log what was found."""
    search = _Search(scene)
    with scene.run.stage(0.1, 0.3):
        search.whole_lines()
    if search.repairer.profiles:  # for their gains, which would otherwise pass for impulses
        with scene.run.stage(0.3, 0.5):
            search.whole_lines()
    search.impulses()
    if search.repairer.impulses and search.repairer.impulses.rates.max() > 0.02:  # they hid faint stripes
        with scene.run.stage(0.6, 0.8):
            search.whole_lines()
    search.local_stripes()
    repairer = dataclasses.replace(search.repairer, spared=~kinds & (STRIPE | DEAD_LINE | IMPULSE))
    defects = Defects(repairer, search.tiles, search.moments, search.noise, np.flatnonzero(search.dead))
    _log(scene, defects, kinds)
    return defects


class _Search:
    """The repairer so far, and the sample as it leaves it."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.raw = scene.sample(SIDE)
        pixels = sum(tile.valid.size for tile in self.raw)
        self.few = slice(
            None, None, max(round(pixels / min(_FEW_PIXELS, 2 * _FEW_VALUES // scene.shape[2])), 1)
        )
        self.dead = np.zeros(scene.shape[2], bool)
        self.repairer = Repairer(Stuck.fit(self.raw))
        self.remodel()

    def remodel(self) -> None:
        """Mend the sample with the repairer as it now is, and give it the predictor that follows."""
        self.tiles: list[Tile] = []  # frees the old ones first
        self.tiles = self.repairer.mend_all(self.raw, self.scene.run)
        self._relearn()
        self.repairer = dataclasses.replace(self.repairer, predictor=self.predictor)

    def whole_lines(self) -> None:
        profiles, flags = measure_lines(
            self.scene, self.repairer, self.predictor, self.tiles[self.few], self.noise
        )
        self.dead |= flags & DEAD_LINE != 0
        if not np.any(flags > STRIPE):  # none anywhere, so no tile need be searched again
            self.repairer = dataclasses.replace(self.repairer, stuck=None)
        if profiles or self.repairer.profiles:
            self.repairer = dataclasses.replace(self.repairer, profiles=profiles)
            self.remodel()

    def impulses(self) -> None:
        """Impulses inflate the noise that they are measured against, so heavy tails take a few rounds."""
        if self.scene.shape[2] < 4 or self.moments.count < 200:
            return
        few, most = self.raw[self.few], _FEW_VALUES // self.scene.shape[2] * 2 // 3
        tiles, predictor = self.tiles[self.few], self.predictor
        for round_ in range(3):
            pixels = most if round_ else min(most, 4096)  # most scenes end with the first
            raw, spectra, mended = (some_spectra(each, pixels) for each in (few, self.tiles[self.few], tiles))
            found = Impulses.fit(raw, spectra, predictor.residual(mended) + (spectra - mended), predictor)
            self.repairer = dataclasses.replace(self.repairer, impulses=found, predictor=predictor)
            # A few large impulses make no heavy tail, but still pass for noise.
            if not round_ and not found.rates.any() and np.all(predictor.spread < 1.5 * found.spread):
                return
            if round_ < 2:
                tiles = self.repairer.mend_all(few, self.scene.run)
                moments = sample_moments(tiles, self.scene.run)
                predictor = Predictor.fit(moments, noise_of(tiles, moments))
        self.remodel()

    def local_stripes(self) -> None:
        if min(self.scene.shape[:2]) < 16 or self.scene.shape[2] < 4:
            return
        squares = [
            tile for tile in self.tiles if tile.valid.sum() > 0.7 * SIDE**2 and tile.valid.size == SIDE**2
        ]
        squares = squares[:: max(round(len(squares) * SIDE**2 * self.principal.rank / _FEW_VALUES), 1)]
        oblique = candidates([self.principal.project(tile.cube) for tile in squares], self.predictor.rank)
        directions = [*oblique, Direction(0, 0.0), Direction(1, 0.0)]
        stages = self._local_searches(directions)
        # Most scenes have none, which can be seen for all at once. Each that is removed changes the rest.
        first = list(self.scene.run.map(lambda search: search(), stages))
        for index in range(len(first)):
            stage = stages[index]() if self.repairer.local else first[index]
            if stage is not None:
                stages.clear()  # frees their images
                self._add(stage)
                stages = self._local_searches(directions)

    def _local_searches(self, directions: list[Direction]) -> list[Callable[[], LocalStripes | None]]:
        """For each direction, the search for shared stripes and that for those of single bands."""
        signal = self.principal.leading(self.predictor.rank)
        more, few = self.tiles[:: max(self.few.step // 2, 1)], self.tiles[self.few]
        components = [signal.project(tile.cube) for tile in more]
        residuals = [self.predictor.residual(tile.cube) * tile.valid[..., None] for tile in few]
        searches: list[Callable[[], LocalStripes | None]] = []
        for direction in directions:
            searches.append(
                functools.partial(SharedStripes.fit, more, components, signal, self.noise, direction)
            )
            searches.append(functools.partial(BandStripes.fit, few, residuals, self.predictor, direction))
        return searches

    def _add(self, stage: LocalStripes) -> None:
        # The repairer keeps its predictor: it looks for impulses while these stripes are still there.
        self.repairer = dataclasses.replace(self.repairer, local=(*self.repairer.local, stage))
        for index, tile in enumerate(self.tiles):
            cube = tile.cube.copy()
            cube[..., stage.bands] -= stage.stripes(tile, cube)
            self.tiles[index] = dataclasses.replace(tile, cube=cube)
        self._relearn()

    def _relearn(self) -> None:
        self.moments = sample_moments(self.tiles, self.scene.run)
        self.noise = noise_of(self.tiles, self.moments)
        self.principal = Subspace.of(self.moments, self.noise)
        self.predictor = Predictor.fit(self.moments, self.noise, self.principal)


def _log(scene: Scene, defects: Defects, kinds: int) -> None:
    def say(sentence: str, bands: np.ndarray, **values: float) -> None:
        if len(bands):
            scene.run.log(sentence.format(bands=spell_bands(scene.band_numbers[bands]), **values))

    for profile in defects.repairer.profiles if kinds & STRIPE else ():
        sentence = (
            tr("Stripes along rows in bands {bands}.")
            if profile.axis
            else tr("Stripes along columns in bands {bands}.")
        )
        say(sentence, profile.bands)
    for stage in defects.repairer.local if kinds & STRIPE else ():
        sentence = tr("Stripes at {degrees:.1f} degrees from the columns in bands {bands}.")
        if isinstance(stage, SharedStripes):
            sentence = tr("Stripes at {degrees:.1f} degrees from the columns, shared by bands {bands}.")
        say(sentence, stage.bands, degrees=stage.direction.degrees)
    if kinds & DEAD_LINE:
        say(tr("Dead or stuck lines in bands {bands}."), defects.dead_bands)
    if kinds & IMPULSE:
        say(tr("Frequent impulses in bands {bands}."), defects.impulse_bands)

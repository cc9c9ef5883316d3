"""Finding a scene's defects. Each kind is looked for once the grosser ones no longer hide it."""

from __future__ import annotations

import dataclasses
from typing import Any, NamedTuple

import numpy as np

from ..noise.clipping import Clipping
from ..noise.model import SampleStatistics
from ..noise.predictor import Predictor
from ..noise.subspace import Subspace
from ..scene import Scene
from ..tiles import Window
from .directions import Direction, candidates
from .findings import log_defects
from .impulses import Impulses
from .lines import Lines, measure_lines
from .local import LocalStripes
from .offsets import SPARE_BANDS
from .patterns import band_patterns, shared_patterns, stacked
from .profiles import Profile, ground_along, propose_gains, propose_offsets
from .repairer import DEAD_LINE, DEFECTS, STRIPE, Repairer
from .slit import brightness_channels, slit_profile
from .stuck import Stuck
from .twins import weigh, weighted_draw

SIDE = 32  # of the sample's squares
_FEW_PIXELS = 16_384  # enough for what is measured band by band
_FEW_VALUES = 3_200_000
_FEWEST_BANDS = 4  # to predict one from the others
_EXTRA_SQUARES = 16  # that are read to judge stripes which the sample misses
_PICTURED = 6  # components: in the others, the ground moves a line's mean less than its stripes do
_NO_BANDS = np.zeros(0, int)


class Defects(NamedTuple):
    """What is wrong with a scene, and its sample once that is mended."""

    repairer: Repairer
    sample: SampleStatistics
    dead_bands: np.ndarray  # indices into the scene's bands


def find_defects(scene: Scene, kinds: int = DEFECTS) -> Defects:
    """Learn to repair these `kinds` of defect, a sum of flags, and log what was found."""
    search = _DefectSearch(scene)
    with scene.run.stage(0.1, 0.4):
        search.whole_lines()
    if search.offsets:  # for their gains, which would else pass for impulses
        with scene.run.stage(0.4, 0.6):
            search.whole_lines_again()
    search.impulses()
    if len(search.repairer.impulse_bands):  # they hid the fainter stripes
        with scene.run.stage(0.7, 0.9):
            search.whole_lines_again()
    search.local_stripes()
    repairer, dead_bands = (
        dataclasses.replace(search.repairer, spared=~kinds & DEFECTS),
        np.flatnonzero(search.dead),
    )
    log_defects(scene, repairer, search.raw[search.few], search.sample, dead_bands)
    return Defects(repairer, search.sample, dead_bands)


class _DefectSearch:
    """The repairer so far, and the sample as it leaves it."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.run = scene, scene.run
        self.raw = scene.sample(SIDE)
        pixels = sum(tile.valid.size for tile in self.raw)
        self.few = slice(
            None, None, max(round(pixels / min(_FEW_PIXELS, 2 * _FEW_VALUES // scene.shape[2])), 1)
        )
        self.dead = np.zeros(scene.shape[2], bool)
        self.slit: tuple[Profile, ...] = ()
        self.gains: list[Profile] = []
        self.offsets: dict[int, Profile] = {}
        self.repairer = Repairer(Stuck.fit(self.raw))
        self._remodel()
        self._change(clipping=Clipping.of(self.sample))

    def whole_lines(self) -> None:
        """Stripes of all bands, and then the offsets of single bands."""
        units, sigma = self.scene.loader.units, self.sample.noise.sigma
        zero = -units.offset * units.factor
        channels = brightness_channels(self.predictor, zero)
        lines = self._measure(channels, _NO_BANDS)
        found = (slit_profile(axis, each, channels, sigma, zero) for axis, each in lines.items())
        self.slit = tuple(profile for profile in found if len(profile.bands))
        if self.slit:
            self._remodel(profiles=self.slit)
            lines = self._measure(channels, _NO_BANDS)
        self._band_stripes(lines, None, _NO_BANDS)

    def whole_lines_again(self) -> None:
        """The offsets anew, and the gains of their bands."""
        bands = np.unique(np.concatenate([_NO_BANDS, *(each.bands for each in self.offsets.values())]))
        leading = self.principal.leading(min(self.predictor.rank, _PICTURED))
        self._band_stripes(self._measure(leading.forward, bands), leading.backward, bands)

    def impulses(self) -> None:
        """Impulses inflate the noise that they are measured against, so frequent ones take a few rounds."""
        if self.scene.shape[2] < _FEWEST_BANDS or self.sample.moments.count < 200:
            return
        values = sum(tile.cube.size for tile in self.raw[self.few])
        fewer = np.s_[:: max(round(values / _FEW_VALUES), 1)]  # the fit holds several copies of them
        raw, given = self.raw[self.few][fewer], self.sample.tiles[self.few][fewer]
        mended, predictor = given, self.predictor
        for round_ in range(3):
            found = Impulses.fit(raw, given, mended, predictor, self.repairer.clipping)
            self._change(impulses=found, predictor=predictor)
            # A few large impulses are not frequent, but still pass for noise.
            if not round_ and not found.frequent.any() and np.all(predictor.spread < 1.5 * found.spread):
                return
            if round_ < 2:
                mended, moments, noise = SampleStatistics.of(
                    self.run.map(self.repairer.mended, raw), self.run
                )
                predictor = Predictor.fit(moments, noise)
        self._remodel()

    def local_stripes(self) -> None:
        """In each likely direction, the stripes that bands share, and then those of single bands."""
        if min(self.scene.shape[:2]) < SIDE // 2 or self.scene.shape[2] < _FEWEST_BANDS:
            return
        squares = [
            tile
            for tile in self.sample.tiles
            if tile.valid.sum() > 0.7 * SIDE**2 and tile.valid.size == SIDE**2
        ]
        squares = squares[:: max(round(len(squares) * SIDE**2 * self.principal.rank / _FEW_VALUES), 1)]
        oblique = candidates([self.principal.project(tile.cube) for tile in squares], self.predictor.rank)
        stacks: dict[bool, tuple[np.ndarray, np.ndarray]] = {}
        for direction in (*oblique, Direction(0, 0.0), Direction(1, 0.0)):
            for shared in (True, False):
                tiles, sigma = self.sample.tiles[self.few], self.sample.noise.sigma
                signal = self.principal.leading(self.predictor.rank)
                if shared not in stacks:
                    transform = signal.project if shared else self.predictor.residual
                    stacks[shared] = stacked([transform(tile.cube) for tile in tiles], tiles)
                if shared:
                    filters, patterns = shared_patterns(*stacks[shared], signal, sigma, direction)
                else:
                    filters, patterns = band_patterns(*stacks[shared], self.predictor, direction)
                stage = LocalStripes.propose(tiles, direction, filters, patterns)
                if stage is not None:
                    weights = weigh(tiles, stage.proposal(tiles), sigma)
                    if weights.any():
                        stacks.clear()
                        self._add(stage.weighted(weights))

    def _measure(self, channels: np.ndarray, gain_bands: np.ndarray) -> dict[int, Lines]:
        lines, flags = measure_lines(self.scene, self.repairer.mend, self.predictor, channels, gain_bands)
        self.dead |= flags & DEAD_LINE != 0
        if not np.any(flags > STRIPE):  # none anywhere, so no tile need be searched again
            self._change(stuck=None)
        return lines

    def _band_stripes(
        self, lines: dict[int, Lines], spectra: np.ndarray | None, gain_bands: np.ndarray
    ) -> None:
        earlier, self.offsets = self.offsets, {}
        for axis, each in lines.items():
            ground = ground_along(self.sample.tiles[self.few], axis, self.sample.noise)
            if ground is None:
                continue
            offsets = self._judged(
                propose_offsets(axis, each, ground, earlier.get(axis), spectra), ground, earlier.get(axis)
            )
            if len(offsets.bands):
                self.offsets[axis] = offsets
                if len(gain_bands) and len(ground.mean) - ground.rank >= SPARE_BANDS:
                    self.gains.append(
                        self._judged(propose_gains(axis, each, gain_bands, self.predictor), ground)
                    )
        if earlier or self.offsets:
            self._remodel(
                profiles=(
                    *self.slit,
                    *self.offsets.values(),
                    *(each for each in self.gains if len(each.bands)),
                )
            )

    def _judged(self, profile: Profile, ground: Predictor, earlier: Profile | None = None) -> Profile:
        """`profile` as the acceptance test weights it, on a sample without the `earlier` that it replaces."""
        if not len(profile.bands):
            return profile
        tiles = [
            *self.sample.tiles[self.few],
            *map(self.repairer.mended, self.scene.read(self._squares_on(profile))),
        ]
        if earlier is not None:
            undoing = Repairer(None, profiles=(dataclasses.replace(earlier, offsets=-earlier.offsets),))
            tiles = list(map(undoing.mended, tiles))
        return profile.weighted(weigh(tiles, profile.proposal(tiles, ground), self.sample.noise.sigma))

    def _squares_on(self, profile: Profile) -> list[Window]:
        """Squares beyond the sample that lie on the lines which `profile` corrects most."""
        sizes = np.square(profile.sizes(self.sample.moments.mean))
        totals = np.concatenate([[0], np.cumsum(sizes @ (1 / (sizes.sum(0) + 1e-30)))])
        known = {tile.window for tile in self.raw[self.few]}
        squares = [
            each for each in self.scene.squares(SIDE, self.scene.pixels * SIDE**2) if each not in known
        ]
        spans = [square.slices[1 - profile.direction.axis] for square in squares]
        chances = np.array([totals[span.stop] - totals[span.start] for span in spans])
        return [squares[index] for index in weighted_draw(chances, _EXTRA_SQUARES)]

    def _change(self, **stages: Any) -> None:
        self.repairer = dataclasses.replace(self.repairer, **stages)

    def _remodel(self, **stages: Any) -> None:
        """Mend the sample with these `stages` changed, and give the repairer the predictor that follows."""
        self._change(**stages)
        vars(self).pop("sample", None)  # frees the old tiles first
        self._relearn(SampleStatistics.of(self.run.map(self.repairer.mended, self.raw), self.run))
        self._change(predictor=self.predictor)

    def _add(self, stage: LocalStripes) -> None:
        # The repairer keeps its predictor: it looks for impulses while these stripes are still there.
        self._change(local=(*self.repairer.local, stage))
        alone, tiles = Repairer(None, clipping=self.repairer.clipping, local=(stage,)), self.sample.tiles
        for index, tile in enumerate(self.run.map(alone.mended, tiles)):
            tiles[index] = tile
        self._relearn(self.sample.updated(tiles, self.run))

    def _relearn(self, sample: SampleStatistics) -> None:
        self.sample = sample
        self.principal = Subspace.of(self.sample.moments, self.sample.noise)
        self.predictor = Predictor.fit(self.sample.moments, self.sample.noise, self.principal)

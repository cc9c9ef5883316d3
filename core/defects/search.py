"""Finding a scene's defects. Each kind is looked for once the grosser ones no longer hide it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..noise.clipping import Clipping
from ..noise.model import SampleStatistics
from ..noise.predictor import Predictor
from ..noise.subspace import Subspace
from ..scene import Scene
from ..scene.sample import SIDE, Sample
from ..scene.sampling import weighted_draw
from ..tiles import Window
from .directions import Direction, candidates
from .findings import log_defects
from .impulses import Impulses
from .lines import LineMeter, Lines
from .local import LocalStripes, propose
from .offsets import SPARE_BANDS, ground_along, propose_gains, propose_offsets
from .patterns import Patterns
from .profiles import Profile
from .ranges import Ranges
from .repairer import DEFECTS, STRIPE, Repairer
from .slit import slit_profile
from .twins import weigh

_FEW_PIXELS, _FEW_VALUES = 16_384, 3_200_000  # enough for what is measured band by band
_FEWEST_BANDS = 4  # to predict one from the others
_EXTRA_SQUARES = 16  # that are read to judge stripes which the sample misses
_PICTURED = 6  # components: in the others, the ground moves a line's mean less than its stripes do
_NO_BANDS = np.zeros(0, int)


def find_defects(scene: Scene, kinds: int = DEFECTS) -> tuple[Repairer, SampleStatistics]:
    """Learn to repair these `kinds` of defect, a sum of flags, and log them. The sample comes mended."""
    search = _Search(scene)
    with scene.run.stage(0.1, 0.4):
        search.whole_lines()
    if search.offsets:  # for their gains, which would else pass for impulses
        with scene.run.stage(0.4, 0.6):
            search.whole_lines_again()
    if scene.shape[2] >= _FEWEST_BANDS and search.sample.moments.count >= 200:
        search.impulses()
        if len(search.repairer.impulse_bands):  # they hid the fainter stripes
            with scene.run.stage(0.7, 0.9):
                search.whole_lines_again()
        if min(scene.shape[:2]) >= SIDE // 2:
            search.local_stripes()
    repairer, raw = replace(search.repairer, spared=~kinds & DEFECTS), search.raw[search.few]
    log_defects(scene, repairer, raw[:: -(-len(raw) // 6)], search.sample.noise)
    return repairer, search.sample


class _Search:
    """The repairer so far, and the sample as it leaves it. Threads would not speed up mending its squares."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.run, self.raw = scene, scene.run, scene.sample(SIDE)
        self.zero = (-scene.loader.units.offset * scene.loader.units.factor).astype(np.float32)
        pixels = sum(tile.valid.size for tile in self.raw)
        self.few = np.s_[:: max(round(pixels / min(_FEW_PIXELS, _FEW_VALUES // scene.shape[2])), 1)]
        self.slit: tuple[Profile, ...] = ()
        self.gains: list[Profile] = []
        self.offsets: dict[int, Profile] = {}  # by axis: the profiles that each pass fits anew
        self.repairer = Repairer(ranges=Ranges.of(self.raw))
        self._relearn(SampleStatistics.of(map(self.repairer.mended, self.raw), self.run))
        self.repairer = replace(self.repairer, predictor=self.predictor, clipping=Clipping.of(self.sample))

    def whole_lines(self) -> None:
        """Stripes of all bands, and then the offsets of single bands."""
        bands, sigma = len(self.zero), self.sample.noise.sigma
        thirds = np.arange(bands)[:, None] * min(3, bands) // bands == np.arange(min(3, bands))
        brightness = thirds * (np.abs(self.predictor.mean - self.zero) / sigma**2)[:, None]
        lines = self._measure(brightness, _NO_BANDS)
        found = self.run.map(lambda item: slit_profile(*item, brightness, sigma, self.zero), lines.items())
        self.slit = tuple(profile for profile in found if len(profile.bands))
        if self.slit:
            self._remodel(profiles=self.slit)
            lines = self._measure(brightness, _NO_BANDS)
        self._band_stripes(lines, None, _NO_BANDS)

    def whole_lines_again(self) -> None:
        """The offsets anew, and the gains of their bands."""
        bands = np.unique(np.concatenate([_NO_BANDS, *(each.bands for each in self.offsets.values())]))
        leading = self.principal.leading(min(self.predictor.rank, _PICTURED))
        self._band_stripes(self._measure(leading.forward, bands), leading.backward, bands)

    def impulses(self) -> None:
        """Impulses inflate the noise that they are measured against, so frequent ones take a few rounds."""
        raw, clipping, predictor = self.raw[self.few], self.repairer.clipping, self.predictor
        (read, valid), given = Sample.of(raw).mosaic(), self.few_mended.mosaic()[0]
        residual = self.patterns.residuals.reshape(given.shape).copy()
        clipped = clipping.clipped(read) if clipping else np.zeros(read.shape, bool)
        for round_ in range(3):
            found = Impulses.fit((read, given, residual), valid, clipped, predictor)
            self.repairer = replace(self.repairer, impulses=found, predictor=predictor)
            if round_ == 2 or not found.frequent.any():
                break
            tiles, moments, noise = self.sample.updated(map(self.repairer.mended, raw), self.run)
            mended, predictor = Sample.of(tiles).mosaic()[0], Predictor.fit(moments, noise)
            residual = predictor.residual(mended) + (given - mended)
        if round_ or found.loud:
            self._remodel()
            self.repairer = replace(self.repairer, impulses=replace(found, predictor=self.predictor))

    def local_stripes(self) -> None:
        """In each likely direction, the stripes of single bands, and then those that bands share."""
        few, rank = self.few_mended, self.predictor.rank
        whole = (few.valid.mean((1, 2)) > 0.7) & (few.valid[0].size == SIDE**2)
        oblique = candidates(self.principal.project(few.cube[whole]), rank) if whole.any() else []
        for direction in (*oblique, Direction(0, 0.0), Direction(1, 0.0)):
            for search in (Patterns.of_bands, Patterns.shared):
                found, few, sigma = search(self.patterns, direction), self.few_mended, self.sample.noise.sigma
                stage = propose(few, direction, *found) if len(found[1]) else None
                if stage and len(stage.bands) and (weights := weigh(few, stage.proposal(few), sigma)).any():
                    self._add(stage.weighted(weights))

    def _measure(self, channels: np.ndarray, gain_bands: np.ndarray) -> dict[int, Lines]:
        meter = LineMeter(self.scene.shape, self.repairer, self.predictor, self.zero, channels, gain_bands)
        lines, flags = meter.measure(self.scene)
        ranges = self.repairer.ranges if np.any(flags > STRIPE) else None  # no tile need be searched in vain
        self.repairer = replace(self.repairer, ranges=ranges, sought=flags)
        return lines

    def _band_stripes(self, lines: dict[int, Lines], spectra: np.ndarray | None, bands: np.ndarray) -> None:
        """Fit the offsets, and the gains of these `bands`. The lines' picture may be of these `spectra`."""
        earlier, self.offsets, noise = self.offsets, {}, self.sample.noise

        def propose_along(axis: int) -> tuple[Profile, Predictor] | None:
            ground, shifts = ground_along(self.few_mended, axis, noise), np.zeros(lines[axis].sums.shape[::2])
            if spectra is not None:
                shifts[lines[axis].used] = -lines[axis].edges() @ spectra
            if axis in earlier:
                shifts[:, earlier[axis].bands] += earlier[axis].offsets
            return (propose_offsets(axis, lines[axis], ground, shifts), ground) if ground else None

        for proposed, ground in filter(None, list(self.run.map(propose_along, lines))):
            axis, offsets = proposed.axis, self._judged(proposed, ground, earlier.get(proposed.axis))
            if np.linalg.norm(offsets.offsets / noise.sigma[offsets.bands], axis=1).max() > 1:  # can be seen
                self.offsets[axis] = offsets
                if len(bands) and len(ground.mean) - ground.rank >= SPARE_BANDS:
                    proposed = propose_gains(axis, lines[axis], bands, self.predictor)
                    self.gains.append(self._judged(proposed, ground))
        if earlier or self.offsets or len(self.repairer.dead_bands):
            profiles = *self.slit, *self.offsets.values(), *self.gains  # in the order of their first fits
            self._remodel(profiles=tuple(each for each in profiles if len(each.bands)))

    def _judged(self, profile: Profile, ground: Predictor, earlier: Profile | None = None) -> Profile:
        """`profile` as the acceptance test weights it, on a sample without the `earlier` that it replaces."""
        if not len(profile.bands):
            return profile
        extra = map(self.repairer.mended, self.scene.read(self._squares_on(profile)))
        undoing = Repairer((earlier._replace(offsets=-earlier.offsets),) if earlier else ())
        tiles = list(map(undoing.mended, [*self.sample.tiles[self.few], *extra]))
        proposal = profile.proposal(tiles, ground)
        return profile.weighted(weigh(Sample.of(tiles), proposal, self.sample.noise.sigma))

    def _squares_on(self, profile: Profile) -> list[Window]:
        """Squares beyond the sample that lie on the lines which `profile` corrects most."""
        sizes, every = np.square(profile.sizes(self.predictor.mean)), self.scene.pixels * SIDE**2
        shares = sizes @ (1 / (sizes.sum(0) + 1e-30))
        squares = [each for each in self.scene.squares(SIDE, every) if each not in self.few_mended.windows]
        chances = np.array([shares[square.slices[1 - profile.axis]].sum() for square in squares])
        return [squares[index] for index in weighted_draw(chances, _EXTRA_SQUARES)]

    def _remodel(self, profiles: tuple[Profile, ...] | None = None) -> None:
        """Mend the sample anew, with other `profiles` if given, and learn from it."""
        self.sample.tiles.clear()  # to make room
        self.repairer = self.repairer if profiles is None else replace(self.repairer, profiles=profiles)
        measure = self.sample.updated if profiles is None else SampleStatistics.of  # stripes correlate pixels
        self._relearn(measure(map(self.repairer.mended, self.raw), self.run))
        self.repairer = replace(self.repairer, predictor=self.predictor)

    def _add(self, stage: LocalStripes) -> None:
        # The repairer keeps its predictor: it looks for impulses while these stripes are still there.
        self.repairer = replace(self.repairer, local=(*self.repairer.local, stage))
        alone, tiles = Repairer(local=(stage,), clipping=self.repairer.clipping), self.sample.tiles
        for index, tile in enumerate(map(alone.mended, tiles)):
            tiles[index] = tile
        self._relearn(self.sample.updated(tiles, self.run))

    def _relearn(self, sample: SampleStatistics) -> None:
        self.sample, self.principal = sample, Subspace.of(sample.moments, sample.noise)
        self.predictor = Predictor.fit(sample.moments, sample.noise, self.principal)
        self.few_mended = Sample.of(sample.tiles[self.few])
        self.patterns = Patterns(self.few_mended, self.predictor, self.principal)

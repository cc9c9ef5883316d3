"""Finding a scene's defects. Each kind is looked for once the grosser ones no longer hide it."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..factors import regression_variances
from ..moments import Moments
from ..noise import Noise, noise_of, sample_moments
from ..scene import Scene
from ..subspace import Subspace, signal_rank
from ..survey import spell_bands
from ..text import tr
from ..tiles import Tile, Window
from .directions import Direction, candidates
from .impulses import Impulses
from .predictor import Predictor
from .profiles import FEW_BANDS, LineSums, Profile, along_differences, line_gains, line_offsets
from .repairer import DEAD_LINE, IMPULSE, STRIPE, Repairer
from .stripes import BandStripes, SharedStripes
from .stuck import Stuck

SIDE = 32  # of the sample's squares
_FEW_PIXELS = 16_384  # enough for what is measured band by band
_FEW_VALUES = 3_200_000
_LARGEST_TABLE = 2_500_000  # lines times bands; beyond it, stripes are followed locally instead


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
    if search.repairer.impulses and search.repairer.impulses.rates.any():  # they hid the fainter stripes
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

    def remodel(self, **changes: object) -> None:
        """Change the repairer, mend the sample with it, and learn the spectra and the noise from the result."""
        self.repairer = dataclasses.replace(self.repairer, **changes)  # type: ignore[arg-type]
        self.tiles: list[Tile] = []
        self.tiles = list(self.scene.run.map(functools.partial(_mended, self.repairer), self.raw))
        self.moments = sample_moments(self.tiles, self.scene.run)
        self.noise = noise_of(self.tiles, self.moments)
        self.predictor = Predictor.fit(self.moments, self.noise)
        self.repairer = dataclasses.replace(self.repairer, predictor=self.predictor)

    def whole_lines(self) -> None:
        """One pass over the scene, for the stripes along whole columns and rows, and the bands with dead lines."""
        rows, columns, bands = self.scene.shape
        axes = [
            axis
            for axis, (length, lines) in enumerate(((rows, columns), (columns, rows)))
            if length >= 12 and lines >= 8 and lines * bands <= _LARGEST_TABLE
        ]
        totals = {axis: LineSums.empty(self.scene.shape[1 - axis], bands) for axis in axes}
        gained = {profile.axis: profile.bands for profile in self.repairer.profiles}
        earlier = {profile.axis: profile.gains for profile in self.repairer.profiles}
        slopes = {
            axis: np.zeros((5, self.scene.shape[1 - axis], len(chosen)), np.float32)
            for axis, chosen in gained.items()
        }
        measure = functools.partial(_measure_lines, self.repairer, self.scene.shape, axes, gained)
        for window, dead, sums, products in self.scene.scan(measure):
            self.dead |= dead
            for axis, part in sums.items():
                totals[axis].add(part, window.slices[1 - axis])
            for axis, product in products.items():
                slopes[axis][:, window.slices[1 - axis]] += product

        def profile_along(axis: int) -> Profile | None:
            differences = along_differences(self.tiles[self.few], axis)
            if len(differences) < 2 * bands + 50:
                return None
            moments = Moments.of(differences)
            ground = Predictor.fit(
                moments, _noise_along(moments, self.noise), None if bands < FEW_BANDS else bands // 3
            )
            offsets = line_offsets(totals[axis], ground)
            offsets = np.zeros(totals[axis].sums.shape[1:], np.float32) if offsets is None else offsets
            factors, pivots = np.zeros_like(offsets), np.zeros_like(offsets)
            if axis in gained:
                chosen = gained[axis]
                factors[:, chosen], pivots[:, chosen] = line_gains(
                    slopes[axis], self.predictor.spread[chosen]
                )
                factors[:, chosen] += earlier[axis] * (1 + factors[:, chosen])
                pivots += self.predictor.mean
            striped = np.flatnonzero(offsets.any(0) | factors.any(0))
            return (
                Profile(axis, striped, *(table[:, striped] for table in (offsets, factors, pivots)))
                if len(striped)
                else None
            )

        profiles = tuple(profile for profile in self.scene.run.map(profile_along, axes) if profile)
        if profiles or self.repairer.profiles:
            self.remodel(profiles=profiles)

    def impulses(self) -> None:
        """Impulses inflate the noise that they are measured against, so heavy tails take a few rounds."""
        if self.scene.shape[2] < 8 or self.moments.count < 200:
            return
        before = self.repairer
        few = self.raw[self.few]
        raw, spectra = (_spectra(tiles) for tiles in (few, self.tiles[self.few]))
        mended, predictor = spectra, self.predictor
        for round_ in range(3):
            found = Impulses.fit(raw, spectra, predictor.residual(mended) + (spectra - mended), predictor)
            self.repairer = dataclasses.replace(before, impulses=found, predictor=predictor)
            # A few large impulses make no heavy tail, but still pass for noise.
            if not round_ and not found.rates.any() and np.all(predictor.spread < 1.5 * found.spread):
                return
            if round_ < 2:
                tiles = list(self.scene.run.map(functools.partial(_mended, self.repairer), few))
                moments = sample_moments(tiles, self.scene.run)
                mended, predictor = _spectra(tiles), Predictor.fit(moments, noise_of(tiles, moments))
        self.remodel()

    def local_stripes(self) -> None:
        if min(self.scene.shape[:2]) < 16 or self.scene.shape[2] < 4:
            return
        principal = Subspace.of(self.moments, self.noise)
        squares = [
            tile for tile in self.tiles if tile.valid.shape == (SIDE, SIDE) and tile.valid.mean() > 0.7
        ]
        images = [
            principal.project(tile.cube)
            for tile in squares[:: max(round(len(squares) * SIDE**2 * principal.rank / _FEW_VALUES), 1)]
        ]
        directions = [*candidates(images), Direction(0, 0.0), Direction(1, 0.0)]
        for direction in directions:
            signal = principal.leading(signal_rank(principal.variances, self.moments.count, self.noise))
            shared = SharedStripes.fit(
                self.tiles[:: max(self.few.step // 2, 1)], signal, self.noise.sigma, direction
            )
            if shared is not None:
                self._add(shared)
            single = BandStripes.fit(self.tiles[self.few], self.predictor, direction)
            if single is not None:
                self._add(single)
            if shared or single:
                principal = Subspace.of(self.moments, self.noise)

    def _add(self, stage: SharedStripes | BandStripes) -> None:
        # Impulses are looked for before these stripes go, so their predictor must go on knowing the stripes.
        self.repairer = dataclasses.replace(self.repairer, local=(*self.repairer.local, stage))
        for index, tile in enumerate(self.tiles):
            cube = tile.cube.copy()
            cube[..., stage.bands] -= stage.stripes(tile, cube)
            self.tiles[index] = dataclasses.replace(tile, cube=cube)
        self.moments = sample_moments(self.tiles, self.scene.run)
        self.noise = noise_of(self.tiles, self.moments)
        self.predictor = Predictor.fit(self.moments, self.noise)


def _spectra(tiles: Sequence[Tile]) -> np.ndarray:
    step = -(-sum(tile.cube.size for tile in tiles) // _FEW_VALUES) | 1  # odd, so as to visit every column
    return np.concatenate([tile.cube[tile.valid][::step] for tile in tiles])


def _mended(repairer: Repairer, tile: Tile) -> Tile:
    return dataclasses.replace(tile, cube=repairer.mend(tile).cube)


def _noise_along(moments: Moments, noise: Noise) -> Noise:
    """The `noise`, less the stripes that it took in, given the moments of differences along them."""
    covariance = moments.covariance + 1e-3 * np.diag(noise.sigma**2)
    scale = np.sqrt(np.minimum(regression_variances(covariance, moments.count) / noise.sigma**2, 1))
    return dataclasses.replace(noise, covariance=noise.covariance * np.outer(scale, scale))


def _measure_lines(
    repairer: Repairer, shape: tuple[int, ...], axes: Sequence[int], gained: dict[int, np.ndarray], tile: Tile
) -> tuple[Window, np.ndarray, dict[int, LineSums], dict[int, np.ndarray]]:
    """A tile's bands with dead lines, its sums along lines with only the stripes left in, and those for gains."""
    cube, flags = repairer.mend(tile)
    dead = np.zeros(shape[2], bool) if flags is None else (flags == DEAD_LINE).any((0, 1))
    sums, products = {}, {}
    for axis in axes:
        part = sums[axis] = LineSums.of(cube, tile.valid, tile.window, axis, shape[axis])
        for profile in repairer.profiles:
            if profile.axis == axis:
                part.sums[..., profile.bands] += (
                    part.counts[..., None] * profile.offsets[tile.window.slices[1 - axis]]
                )
    if gained and repairer.predictor is not None:
        residual = repairer.predictor.residual(cube.reshape(-1, shape[2])).reshape(cube.shape)
        for axis, bands in gained.items():
            sound = tile.valid[..., None] & (True if flags is None else flags[..., bands] <= STRIPE)
            weights = np.broadcast_to(sound, (*tile.valid.shape, len(bands))).astype(np.float32)
            misses = residual[..., bands] * weights
            predicted = (cube[..., bands] - repairer.predictor.mean[bands]) * weights - misses
            products[axis] = np.stack(
                [each.sum(axis) for each in (weights, predicted, predicted**2, misses, predicted * misses)]
            )
    return tile.window, dead, sums, products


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

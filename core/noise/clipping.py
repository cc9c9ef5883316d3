"""Clipped values: those stuck at a band's floor or ceiling, which are bounds and not measurements."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ..deferred import special
from ..numerics.functions import tail_mean
from ..numerics.ordered import quantisation_steps, sorted_by_band
from ..numerics.runs import equal_runs, in_runs
from ..scene.run import Run
from ..tiles import Tile, for_a_row, sample_spectra
from .model import SampleStatistics
from .predictor import Predictor

_SAMPLE_PIXELS = 8192
_NEIGHBOURS = 5  # the distinct values next to a bound, with whose counts its own is compared
_PILE_UP = 2  # times their mean count
_FALSE_ALARMS = 1e-6  # by band: the chance that an ordinary value is repeated so often
_STRAYS = 0.02  # of a pile-up's count: so many values may lie beyond it, as after resampling
_COARSE = 0.5  # sigmas. Where values lie this far apart they are low counts, and a zero is a measurement
_NEGLIGIBLE = 0.002  # of a band's values: fewer clipped ones bias nothing
_ENLARGED = 0.75  # of the values: a scene with more in flat runs was enlarged by nearest neighbour
_PRIOR_BANDS = 4  # a pixel's noise scale comes from its measured bands, and so many imagined usual ones
_RUN = 5  # equal values in a row, which noise of two steps or more gives once in a thousand times at most
_ROUNDS = 4  # of expectation maximisation
_MOST_FITS, _SETTLED = 5, 0.03  # of the predictor, and the change in log sigma that ends them
_DRAWS = 16_381  # a prime, so that no band or column keeps meeting the same
_INWARD = np.float32(4e-7)  # keeps a value within its bound through float32's rounding, back to stored units


@dataclass(frozen=True)
class Clipping:
    """The bounds of a product, and what its clipped values would have been."""

    bounds: np.ndarray  # (2, bands): the floor and the ceiling, infinite where there is none
    censored: np.ndarray  # (2, bands): the same, but only those at which noise is cut off
    # By band, whether it has areas that are constant in spite of their noise. That is saturation too, from
    # which a background was subtracted line by line, or fill.
    flat_bands: np.ndarray
    predictor: Predictor | None = None

    @classmethod
    def of(cls, sample: SampleStatistics) -> Clipping | None:
        """The bounds that the values of a `sample` pile up against, or None for none."""
        tiles, sigma = sample.thinned(2 * _SAMPLE_PIXELS), sample.noise.sigma
        ordered = sorted_by_band(sample_spectra(tiles, _SAMPLE_PIXELS))
        steps = quantisation_steps(ordered[:, :: ordered.shape[1] // 4096 | 1])
        fine, reach = (
            steps < _COARSE * sigma,
            np.maximum(3 * sigma, 1.5 * steps) + 0.02 * (ordered[:, -1] - ordered[:, 0]),
        )
        bounds = np.stack([_floors(ordered, reach), -_floors(-ordered[:, ::-1], reach)])
        censored = np.stack([np.where(fine, bounds[0], -np.inf), bounds[1]]).astype(np.float32)
        fine |= np.isfinite(bounds[1])  # low counts pile up at zero, but at no ceiling
        flat = sum(in_runs(tile.cube, _RUN)[tile.valid].sum(0, np.int32) for tile in tiles)
        shares = flat / sum(np.count_nonzero(tile.valid) for tile in tiles)
        common = (shares > _NEGLIGIBLE) & (np.median(shares) < _ENLARGED)
        flat_bands = fine & np.where(np.isfinite(bounds).any(0), shares > 0, common)
        return cls(bounds, censored, flat_bands) if np.isfinite(bounds).any() or flat_bands.any() else None

    def fitted(self, sample: SampleStatistics, run: Run) -> tuple[Clipping, SampleStatistics]:
        """This with the predictor that `impute` needs, learned from a `sample`, and that sample imputed."""
        tiles, clipping = sample.tiles, self
        shares = self._at_bounds(sample_spectra(tiles, _SAMPLE_PIXELS)).mean(0)
        for _ in range(_MOST_FITS * bool(shares.max() >= _NEGLIGIBLE and len(shares) > _PRIOR_BANDS)):
            clipping = dataclasses.replace(self, predictor=Predictor.fit(sample.moments, sample.noise))
            sample, earlier = sample._replace(tiles=[]), sample.noise  # which makes room
            sample = sample.updated((clipping.impute(tile, with_noise=True) for tile in tiles), run)
            if not sample.noise.differs(earlier, _SETTLED):
                break
        return clipping, sample

    @property
    def bands(self) -> np.ndarray:
        """Those that have a bound."""
        return np.flatnonzero(np.isfinite(self.bounds).any(0))

    def clipped(self, cube: np.ndarray) -> np.ndarray:
        """Which values of `(rows, columns, bands)` are no measurements."""
        return self._at_bounds(cube) | self._flat(cube)

    def _flat(self, cube: np.ndarray) -> np.ndarray:
        if not self.flat_bands.any():
            return np.zeros(cube.shape, bool)
        return in_runs(cube, _RUN) & for_a_row(self.flat_bands, cube)

    def _at_bounds(self, cube: np.ndarray) -> np.ndarray:
        floors, ceilings = (for_a_row(each, cube) for each in self.censored)
        return (cube == floors) | (cube == ceilings) if np.isfinite(ceilings).any() else cube == floors

    def impute(self, tile: Tile, with_noise: bool = False) -> Tile:
        """`tile` with each censored value replaced by its expectation, given the pixel's other bands.

        `with_noise` draws from that distribution instead, as an estimate of the noise needs.
        """
        if self.predictor is None:
            return tile
        censored = self._at_bounds(tile.cube)
        pixels = censored.any(2)
        spectra, censored = tile.cube[pixels], censored[pixels]
        rows, bands = np.nonzero(censored)
        bounds = spectra[censored]
        outward = np.where(bounds == self.censored[1, bands], np.float32(1), np.float32(-1))
        for _ in range(_ROUNDS):
            signal = self.predictor.signal(spectra)
            misses = np.where(censored, 0, (spectra - signal) / self.predictor.sigma)
            variance = (np.einsum("ij,ij->i", misses, misses) + _PRIOR_BANDS) / (
                (~censored).sum(1) + _PRIOR_BANDS
            ).astype(np.float32)
            sigma = self.predictor.sigma[bands] * np.sqrt(variance)[rows]
            beyond = outward * (signal[censored] - bounds) / sigma
            excess = tail_mean(beyond)
            spectra[censored] = bounds + outward * sigma * excess
        if with_noise:
            spread = np.sqrt(np.clip(1 - (excess - beyond) * excess, 0, 1))
            # By place, so that one clipped value more does not change the draws of all the others.
            places = np.flatnonzero(pixels)[rows] * len(self.predictor.sigma) + bands
            draws = np.random.default_rng(tile.window[:2]).standard_normal(_DRAWS, np.float32)[
                places % _DRAWS
            ]
            spectra[censored] += sigma * spread * draws
        cube = tile.cube.copy()
        cube[pixels] = spectra
        return dataclasses.replace(tile, cube=cube)

    def confine(self, restored: np.ndarray, given: np.ndarray) -> None:
        """Hold `restored` within the bounds, in place, or no further beyond them than it was `given`."""
        for outward, bounds in zip((-1, 1), self.bounds):
            if np.isfinite(bounds).any():
                inner = bounds * (1 - outward * np.sign(bounds) * _INWARD)
                outside = restored < inner if outward < 0 else restored > inner
                beyond = np.unravel_index(np.flatnonzero(outside), outside.shape)
                values, bound = outward * given[beyond], outward * bounds[beyond[2]]
                limit = np.where(values >= bound, values, outward * inner[beyond[2]])
                restored[beyond] = outward * np.minimum(outward * restored[beyond], limit)

    def keep_flat(self, restored: np.ndarray, given: np.ndarray) -> None:
        """Make `restored` as it was `given` inside flat areas, in place."""
        inside = self._flat(given)
        if not inside.any():
            return
        for lines in (inside, inside.swapaxes(0, 1)):  # take off their rims
            flat = lines.copy(order="K")
            lines[1:] &= flat[:-1]
            lines[:-1] &= flat[1:]
        np.copyto(restored, given, where=inside)


def _floors(ordered: np.ndarray, reach: np.ndarray) -> np.ndarray:
    """The floor of each band of rising `(bands, pixels)` values. Others come within `reach` of a true one."""
    floors = np.full(len(ordered), -np.inf, np.float32)
    lowest = ordered[:, : max(int(_STRAYS * ordered.shape[1]), 8)]
    for band in np.flatnonzero((lowest[:, 3:] == lowest[:, :-3]).any(1)):
        _, starts, stops = equal_runs(ordered[band, None])
        values, counts = ordered[band, starts], stops - starts
        index = int(np.argmax(counts * (np.cumsum(counts) - counts <= _STRAYS * counts)))
        nearby = counts[index + 1 : index + 1 + _NEIGHBOURS]
        if (
            len(nearby)
            and values[index + 1] - values[index] < reach[band]
            and special.pdtrc(counts[index] - 1, _PILE_UP * nearby.mean()) < _FALSE_ALARMS
        ):
            floors[band] = values[index]
    # A product has one floor. Bands that seldom reach it show no pile-up, but their result might pass it.
    levels, votes = np.unique(floors[np.isfinite(floors)], return_counts=True)
    if len(levels) and (votes.max() > 1 or levels[votes.argmax()] == 0):
        common = levels[votes.argmax()]
        floors[np.isinf(floors) & (np.mean(ordered < common, 1) < _NEGLIGIBLE)] = common
    return floors

"""The noise's scale: how many times its band's sigma the noise of each pixel is.

It is the local energy of the weakest components, which hold nothing but noise. So one measure serves whatever
makes noise uneven: photon noise, vignetting, or a mosaic of two flights.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..numerics.blas import matmul, times
from ..numerics.moments import Moments
from ..scene import Scene
from ..scene.run import Run
from ..text import tr
from ..tiles import Tile, for_a_row
from .model import Noise, SampleStatistics
from .subspace import Subspace

_MANY_BANDS = 24  # with fewer, ground shows in the weakest components too, and a high-pass filter removes it
_FEW_BANDS = 8  # with fewer, even that leaves texture, so a scale above 1 must prove to be white noise
_WHITE = 0.65, 0.85  # the energy at the finest scale over that at twice it: for texture, and for noise
_ALIKE = 0.4, 0.8  # likewise, the energy in the weakest components over that in the strongest
_LINE = 2.0  # times the variance around it, from which a row or column has noise of its own
_DEGREES = 150  # of freedom behind each pixel's variance, which makes its sigma good to 6%
_UNEVEN = 0.1  # the standard deviation of log sigma below which weighting gains nothing
_NOISELESS = 1e-3  # the least scale: that of constant areas, which are left out of the statistics
_SAMPLE_PIXELS = 16_384
_ROUNDS = 3  # noisy pixels distort the components by which they are measured, until they are weighted down
_SETTLED = 0.05  # the change in log sigma that ends those rounds
_HIGH_PASS = np.array([1, -2, 1], np.float32) / np.float32(6**0.5)


@dataclass(frozen=True)
class NoiseScale:
    """Measures the scale in any part of a scene."""

    mean: np.ndarray  # (bands,), weighted by the inverse variance
    probes: np.ndarray  # (bands, probes): weak components, with unit variance where the scale is 1
    # Where texture hides the noise, the strongest component. Only noise is as rough in it as in the weak.
    strongest: np.ndarray | None = None

    @classmethod
    def fit(cls, sample: SampleStatistics, run: Run) -> NoiseScale | None:
        """Learn from a `sample`. None where the noise is even, or hidden by texture."""
        tiles, bands = sample.thinned(_SAMPLE_PIXELS), len(sample.moments.mean)
        if sample.moments.count < 4 * max(_DEGREES, bands) or (
            sample.noise.doubtful and not 1 < bands < _FEW_BANDS
        ):
            return None
        uneven = sample.moments
        scale = cls._of(Subspace.of(uneven, sample.noise), sample.noise, tiles, uneven)
        maps = list(map(scale.measure, tiles))
        if scale._unevenness(_in_valid_pixels(maps, tiles)) < _UNEVEN:
            return None
        for round_ in range(_ROUNDS * (bands >= _FEW_BANDS)):
            maps = list(map(scale.measure, tiles)) if round_ else maps
            weights = [tile.valid * (each > _NOISELESS) / each**2 for tile, each in zip(tiles, maps)]
            if sum(map(np.count_nonzero, weights)) < 2 * bands:
                return None
            total = sum(np.tensordot(weight, tile.cube, 2) for weight, tile in zip(weights, tiles))
            scale = cls((total / sum(weight.sum() for weight in weights)).astype(np.float32), scale.probes)
            sample, earlier = sample.updated(map(scale.equalised, tiles, maps), run), sample.noise
            principal = dataclasses.replace(Subspace.of(sample.moments, sample.noise), mean=scale.mean)
            scale = cls._of(principal, sample.noise, tiles, uneven)
            if not sample.noise.differs(earlier, _SETTLED):
                break
        return scale

    @classmethod
    def _of(cls, principal: Subspace, noise: Noise, tiles: Sequence[Tile], moments: Moments) -> NoiseScale:
        """With the weakest `principal` components, scaled to the `tiles` of a sample with these `moments`."""
        bands = len(moments.mean)
        # Bands that copy others leave components with no variance at all.
        last = max(int(np.sum(principal.variances > 0.05)), 1)
        weak = np.arange(last // 3 if bands >= _MANY_BANDS else last - max(last // 2, 1), last)
        scale = cls(principal.mean, principal.forward[:, weak])
        if bands < _FEW_BANDS:
            return dataclasses.replace(scale, strongest=principal.forward[:, :1] if noise.doubtful else None)
        if bands < _MANY_BANDS:
            power = np.concatenate([scale._probed(tile.cube)[tile.valid] ** 2 for tile in tiles]).mean(0)
        else:
            spread = moments.covariance + np.outer(*[moments.mean - scale.mean] * 2)
            power = np.sum(matmul(spread, scale.probes) * scale.probes, 0).clip(0)
        return cls(scale.mean, (scale.probes / np.sqrt(power + 1e-30)).astype(np.float32))

    @property
    def halo(self) -> int:
        return (self._side if len(self.mean) < _FEW_BANDS else self._side // 2) + 2

    def measure(self, tile: Tile) -> np.ndarray:
        """The scale of each pixel of `tile`."""
        cube, valid, probed = tile.cube, tile.valid, self._probed(tile.cube)
        variance = self._local_mean(_energy(probed), valid)
        if len(self.mean) < _FEW_BANDS:
            # By the mean magnitude, so that sparse detail, which is white too, counts for less than noise.
            fine = np.pi / 2 * self._local_mean(np.abs(probed).mean(2), valid) ** 2
            whiteness = fine / (self._local_mean(_energy(self._probed(cube, 2)), valid) + np.float32(1e-30))
            whiteness = ndimage.uniform_filter(np.minimum(whiteness, 1.2), self._side)
            trust = np.interp(whiteness, _WHITE, (0, 1))
            if self.strongest is not None:
                rough = self._local_mean(_energy(NoiseScale(self.mean, self.strongest)._probed(cube)), valid)
                trust *= np.interp(variance / (rough + np.float32(1e-30)), _ALIKE, (0, 1))
            variance = np.minimum(variance, 1 + variance * trust.astype(np.float32))
        return np.sqrt(variance).clip(_NOISELESS)

    def equalised(self, tile: Tile, scale: np.ndarray | None = None) -> Tile:
        """`tile` with even noise. Dividing a spectrum's departure from the mean keeps it in its subspace."""
        if len(self.mean) < _FEW_BANDS:
            return tile
        scale = self.measure(tile) if scale is None else scale
        mean = for_a_row(self.mean, tile.cube)
        cube = tile.cube - mean
        cube *= 1 / scale[..., None]
        cube += mean
        return dataclasses.replace(tile, cube=cube, valid=tile.valid & (scale > _NOISELESS))

    @property
    def _side(self) -> int:
        """Of the window that holds enough values. The high-pass filter leaves a third of them independent."""
        independent = self.probes.shape[1] / (1 if len(self.mean) >= _MANY_BANDS else 3)
        return max(int((_DEGREES / independent) ** 0.5) | 1, 3)

    def _probed(self, cube: np.ndarray, lag: int = 1) -> np.ndarray:
        images = times(cube, self.probes)
        images -= self.mean @ self.probes
        for axis in (0, 1) if len(self.mean) < _MANY_BANDS else ():
            if cube.shape[axis] > 2 * lag:
                kernel = np.kron(_HIGH_PASS, np.eye(lag)[0])[: 2 * lag + 1]
                images = ndimage.correlate1d(images, kernel, axis, mode="mirror")
        return images

    def _local_mean(self, energy: np.ndarray, valid: np.ndarray) -> np.ndarray:
        """The median keeps the edges of objects, and overlooks a small target, whose energy is signal."""
        if self._side > 3:
            weights = valid.astype(np.float32)
            sums, counts = (
                ndimage.uniform_filter(each, self._side - 2) for each in (energy * weights, weights)
            )
            energy = np.maximum(sums, 0) / np.maximum(counts, 1e-3)
        around, row, column = (
            ndimage.median_filter(energy, size, mode="mirror") for size in (3, (1, 5), (5, 1))
        )
        line = np.maximum(row, column)
        return np.where(line > _LINE * around, line, around)

    def _unevenness(self, scales: np.ndarray) -> float:
        """The standard deviation of log sigma, less that of its measurement."""
        degrees = max(_DEGREES, 5 * self.probes.shape[1])
        return float(np.sqrt(max(np.log(scales).var() - 1 / (2 * degrees), 0)))


def _energy(images: np.ndarray) -> np.ndarray:
    return np.einsum("rcp,rcp->rc", images, images) / images.shape[2]


def _in_valid_pixels(maps: Sequence[np.ndarray], tiles: Sequence[Tile]) -> np.ndarray:
    return np.concatenate([each[tile.valid] for each, tile in zip(maps, tiles)])


def log_scale(scene: Scene, maps: Sequence[np.ndarray], tiles: Sequence[Tile]) -> tuple[float, float]:
    """Tell the user the range of the scale's `maps`, but for a hundredth at each end, and return it."""
    low, high = np.quantile(_in_valid_pixels(maps, tiles), (0.01, 0.99)).tolist()
    sentence = tr("The noise is uneven, as photon noise is: {low:.2g} to {high:.2g} times that sigma.")
    scene.run.log(sentence.format(low=low, high=high))
    return low, high

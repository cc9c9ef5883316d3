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
from ..numerics.blas import matmul
from ..numerics.moments import Moments
from ..scene import Scene
from ..text import tr
from ..tiles import Tile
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
    def fit(cls, sample: SampleStatistics) -> NoiseScale | None:
        """Learn from a `sample`. None where the noise is even, or hidden by texture."""
        tiles, bands = sample.thinned(_SAMPLE_PIXELS), len(sample.moments.mean)
        if sample.moments.count < 4 * max(_DEGREES, bands) or (
            sample.noise.doubtful and not 1 < bands < _FEW_BANDS
        ):
            return None
        scale = cls._of(tiles, sample.moments, sample.noise)
        if scale._unevenness(tiles) < _UNEVEN:
            return None
        for _ in range(_ROUNDS * (bands >= _FEW_BANDS)):
            maps = [scale.measure(tile.cube, tile.valid) for tile in tiles]
            weights = [tile.valid * (each > _NOISELESS) / each**2 for tile, each in zip(tiles, maps)]
            if sum(map(np.count_nonzero, weights)) < 2 * bands:
                return None
            total = sum(np.tensordot(weight, tile.cube, 2) for weight, tile in zip(weights, tiles))
            scale = cls((total / sum(weight.sum() for weight in weights)).astype(np.float32), scale.probes)
            sample, earlier = sample.updated(map(scale.equalised, tiles, maps)), sample.noise
            scale = cls._of(tiles, dataclasses.replace(sample.moments, mean=scale.mean), sample.noise)
            if not sample.noise.differs(earlier, _SETTLED):
                break
        return scale

    @classmethod
    def _of(cls, tiles: Sequence[Tile], moments: Moments, noise: Noise) -> NoiseScale:
        principal, bands = Subspace.of(moments, noise), len(moments.mean)
        # Bands that copy others leave components with no variance at all.
        last = max(int(np.sum(principal.variances > 0.05)), 1)
        weak = np.arange(last // 3 if bands >= _MANY_BANDS else last - max(last // 2, 1), last)
        scale = cls(principal.mean, principal.forward[:, weak])
        if bands < _FEW_BANDS:
            return dataclasses.replace(scale, strongest=principal.forward[:, :1] if noise.doubtful else None)
        power = np.concatenate([scale._squares(tile.cube)[tile.valid] for tile in tiles]).mean(0)
        return cls(scale.mean, scale.probes / np.sqrt(power + np.float32(1e-30)))

    @property
    def halo(self) -> int:
        return (self._side if len(self.mean) < _FEW_BANDS else self._side // 2) + 2

    def measure(self, cube: np.ndarray, valid: np.ndarray) -> np.ndarray:
        """The scale of each pixel of `(rows, columns, bands)`."""
        squares = self._squares(cube)
        variance = self._local_mean(squares, valid)
        if len(self.mean) < _FEW_BANDS:
            # By the mean magnitude, so that sparse detail, which is white too, counts for less than noise.
            fine = np.pi / 2 * self._local_mean(np.sqrt(squares), valid) ** 2
            whiteness = fine / (self._local_mean(self._squares(cube, 2), valid) + np.float32(1e-30))
            whiteness = ndimage.uniform_filter(np.minimum(whiteness, 1.2), self._side)
            trust = np.interp(whiteness, _WHITE, (0, 1))
            if self.strongest is not None:
                rough = self._local_mean(NoiseScale(self.mean, self.strongest)._squares(cube), valid)
                trust *= np.interp(variance / (rough + np.float32(1e-30)), _ALIKE, (0, 1))
            variance = np.minimum(variance, 1 + variance * trust.astype(np.float32))
        return np.sqrt(variance).clip(_NOISELESS)

    def equalised(self, tile: Tile, scale: np.ndarray | None = None) -> Tile:
        """`tile` with even noise. Dividing a spectrum's departure from the mean keeps it in its subspace."""
        if len(self.mean) < _FEW_BANDS:
            return tile
        scale = self.measure(tile.cube, tile.valid) if scale is None else scale
        cube = (tile.cube - self.mean) / scale[..., None] + self.mean
        return dataclasses.replace(tile, cube=cube, valid=tile.valid & (scale > _NOISELESS))

    @property
    def _side(self) -> int:
        """Of the window that holds enough values. The high-pass filter leaves a third of them independent."""
        independent = self.probes.shape[1] / (1 if len(self.mean) >= _MANY_BANDS else 3)
        return max(int((_DEGREES / independent) ** 0.5) | 1, 3)

    def _squares(self, cube: np.ndarray, lag: int = 1) -> np.ndarray:
        images = matmul(cube.reshape(-1, cube.shape[2]), self.probes).reshape(*cube.shape[:2], -1)
        images -= self.mean @ self.probes
        for axis in (0, 1) if len(self.mean) < _MANY_BANDS else ():
            if cube.shape[axis] > 2 * lag:
                kernel = np.kron(_HIGH_PASS, np.eye(lag)[0])[: 2 * lag + 1]
                images = ndimage.correlate1d(images, kernel, axis, mode="mirror")
        return np.square(images, out=images)

    def _local_mean(self, squares: np.ndarray, valid: np.ndarray) -> np.ndarray:
        """The median keeps the edges of objects, and overlooks a small target, whose energy is signal."""
        energy = squares.mean(2)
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

    def in_valid_pixels(self, tiles: Sequence[Tile]) -> np.ndarray:
        return np.concatenate([self.measure(tile.cube, tile.valid)[tile.valid] for tile in tiles])

    def _unevenness(self, tiles: Sequence[Tile]) -> float:
        """The standard deviation of log sigma, less that of its measurement."""
        degrees = max(_DEGREES, 5 * self.probes.shape[1])
        return float(np.sqrt(max(np.log(self.in_valid_pixels(tiles)).var() - 1 / (2 * degrees), 0)))


def log_scale(scene: Scene, scale: NoiseScale, sample: SampleStatistics) -> tuple[float, float]:
    """Tell the user the range of `scale` in a `sample`, but for a hundredth at each end, and return it."""
    low, high = np.quantile(scale.in_valid_pixels(sample.thinned(_SAMPLE_PIXELS)), (0.01, 0.99)).tolist()
    sentence = tr("The noise is uneven, as photon noise is: {low:.2g} to {high:.2g} times that sigma.")
    scene.run.log(sentence.format(low=low, high=high))
    return low, high

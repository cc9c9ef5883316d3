"""Turning stored pixels into tiles in working units, with their gaps filled."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..numerics.blas import matmul
from ..numerics.moments import Moments
from ..tiles import Tile, Window, take_bands
from .source import Pixels, Source
from .units import Units

_ROUNDS = 6  # of stochastic expectation-maximisation, where few spectra are complete
_DRAWS = 4096  # precomputed noise vectors: enough that pixels seldom share one
_SPECTRA_PER_BAND = 4  # complete spectra needed to estimate a covariance from them alone
# The ridge that keeps the covariance invertible, as shares of each band's variance: a constant part for
# collinear bands, a part that grows as samples get few, and a floor of the median for bands without variance.
_RIDGE, _SMALL_SAMPLE_RIDGE, _RIDGE_FLOOR = 1e-6, 0.01, 1e-9
_BATCH_VALUES, _BATCH_PIXELS = 2_000_000, 2048  # bound the linear systems solved at once to 16 MB
_FIBONACCI_HASH = 0x9E3779B97F4A7C15  # 2**64 over the golden ratio, which spreads consecutive numbers evenly


@dataclass(frozen=True)
class GapFiller:
    """Imputes a pixel's missing bands from its others, by their conditional mean under a Gaussian model."""

    mean: np.ndarray
    precision: np.ndarray

    @classmethod
    def fit(cls, spectra: np.ndarray, missing: np.ndarray) -> GapFiller:
        """Fit to `(pixels, bands)` spectra, which may themselves have gaps."""
        bands = spectra.shape[1]
        complete = ~missing.any(1)
        if complete.sum() >= max(_SPECTRA_PER_BAND * bands, len(spectra) // 4):
            return cls._of(spectra[complete])
        filled = np.where(missing, np.float32(0), spectra)
        filler = cls(filled.sum(0, dtype=np.float64) / np.maximum((~missing).sum(0), 1), np.eye(bands))
        for _ in range(_ROUNDS):
            filler.fill(filled, missing, np.arange(len(filled)))
            filler = cls._of(filled)
        return filler

    @classmethod
    def _of(cls, spectra: np.ndarray) -> GapFiller:
        moments = Moments.of(spectra)
        variances = np.diag(moments.covariance)
        ridge = variances * (_RIDGE + _SMALL_SAMPLE_RIDGE * (len(variances) / moments.count) ** 2)
        ridge += _RIDGE_FLOOR * np.median(variances) + 1e-30
        return cls(moments.mean, np.linalg.inv(moments.covariance + np.diag(ridge)))

    @functools.cached_property
    def _draws(self) -> np.ndarray:
        """Random rows with `precision` as their covariance."""
        scale = np.sqrt(np.diag(self.precision))
        values, vectors = np.linalg.eigh(self.precision / np.outer(scale, scale))
        root = (vectors * np.sqrt(values.clip(0))).T * scale
        normal = np.random.default_rng(0).standard_normal((_DRAWS, len(root)), np.float32)
        return normal @ root.astype(np.float32)

    def fill(self, spectra: np.ndarray, missing: np.ndarray, seeds: np.ndarray | None = None) -> None:
        """Fill the gaps of `(pixels, bands)` spectra in place.

        With `seeds`, a whole number a pixel, they are drawn from the conditional distribution. Otherwise
        they are exact combinations of the other bands, which makes all of those look free of noise.
        """
        sizes = missing.sum(1)
        for size in np.unique(sizes[sizes > 0]):
            same_size = np.flatnonzero(sizes == size)
            step = int(np.clip(_BATCH_VALUES // size**2, 1, _BATCH_PIXELS))
            for start in range(0, len(same_size), step):
                pixels = same_size[start : start + step]
                gaps = np.nonzero(missing[pixels])[1].reshape(-1, size)
                centred = np.where(missing[pixels], 0.0, spectra[pixels] - self.mean)
                gradient = np.take_along_axis(matmul(centred, self.precision), gaps, 1)
                if seeds is not None:
                    gradient += self._draws[_hash(seeds[pixels])[:, None] % _DRAWS, gaps]
                if (gaps == gaps[0]).all():
                    shift = np.linalg.solve(self.precision[np.ix_(gaps[0], gaps[0])], gradient.T).T
                else:
                    blocks = self.precision[gaps[:, :, None], gaps[:, None, :]]
                    shift = np.linalg.solve(blocks, gradient[..., None])[..., 0]
                spectra[pixels[:, None], gaps] = self.mean[gaps] - shift


@dataclass(frozen=True)
class Loader:
    """Reads tiles of a source."""

    source: Source
    bands: np.ndarray  # those of the source that are denoised
    units: Units
    filler: GapFiller | None  # None where no pixel lacks only some bands

    def select(self, array: np.ndarray) -> np.ndarray:
        """The denoised bands of an array that has all of the source's."""
        return take_bands(array, self.bands)

    def load(self, core: Window, halo: int = 0) -> Tile:
        """A tile to compute statistics from."""
        window = core.grown(halo, self.source.shape)
        return self.prepare(self.source.read(window), window, core, with_noise=True)

    def prepare(self, pixels: Pixels, window: Window, core: Window, with_noise: bool = False) -> Tile:
        """Convert and fill `pixels`. `with_noise` adds noise to imputed values, as statistics need."""
        cube = self.units.to_working(self.select(pixels.values))
        valid, missing = pixel_masks(pixels, self.bands)
        if missing is not None:
            if self.filler is None:
                raise RuntimeError("the survey saw no gaps, but a tile has some")
            rows, columns = np.mgrid[window.slices]
            places = (rows.astype(np.int64) * self.source.shape[1] + columns).ravel()
            self.filler.fill(
                cube.reshape(len(places), -1),
                missing.reshape(len(places), -1),
                places if with_noise else None,
            )
        if not valid.any():
            cube[...] = 0
        elif not valid.all():
            rows, columns = ndimage.distance_transform_edt(
                ~valid, return_distances=False, return_indices=True
            )
            cube[~valid] = cube[rows[~valid], columns[~valid]]
        return Tile(cube, valid, window, core, missing)


def pixel_masks(pixels: Pixels, bands: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
    """Which pixels are valid, having at least half of `bands`, and which of those bands they lack."""
    valid = np.ones(pixels.values.shape[:2], bool) if pixels.excluded is None else ~pixels.excluded
    if pixels.missing is None:
        return valid, None
    missing = take_bands(pixels.missing, bands)
    lacking = missing.view(np.uint8).sum(2, np.uint16)
    valid &= lacking * 2 <= len(bands)
    if not lacking[valid].any():
        return valid, None
    return valid, np.ascontiguousarray(missing & valid[..., None])


def _hash(numbers: np.ndarray) -> np.ndarray:
    """A hash of each number, so that a pixel draws the same noise in every tile that holds it."""
    mixed = numbers.astype(np.uint64)
    for _ in range(2):
        mixed *= np.uint64(_FIBONACCI_HASH)
        mixed ^= mixed >> np.uint64(32)
    return (mixed >> np.uint64(33)).astype(np.intp)

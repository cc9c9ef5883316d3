"""Turning stored pixels into tiles that a method can use without a thought for gaps."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..numerics.moments import Moments
from ..tiles import Tile, Window
from .source import Pixels, Source
from .units import Units

_ROUNDS = 6  # of stochastic expectation-maximisation, where few spectra are complete
_DRAWS = 4096


@dataclass(frozen=True)
class HoleFiller:
    """Predicts the bands that a pixel lacks from those it has, as if spectra were Gaussian."""

    mean: np.ndarray
    precision: np.ndarray

    @classmethod
    def fit(cls, spectra: np.ndarray, missing: np.ndarray) -> HoleFiller:
        """Learn from `(pixels, bands)` spectra, which may themselves have holes."""
        bands = spectra.shape[1]
        complete = ~missing.any(1)
        if complete.sum() >= max(4 * bands, len(spectra) // 4):
            return cls._of(spectra[complete])
        filled = np.where(missing, np.float32(0), spectra)
        filler = cls(filled.sum(0, dtype=np.float64) / np.maximum((~missing).sum(0), 1), np.eye(bands))
        for _ in range(_ROUNDS):
            filler.fill(filled, missing, np.arange(len(filled)))
            filler = cls._of(filled)
        return filler

    @classmethod
    def _of(cls, spectra: np.ndarray) -> HoleFiller:
        moments = Moments.of(spectra)
        variances = np.diag(moments.covariance)
        ridge = variances * (1e-6 + 0.01 * (len(variances) / moments.count) ** 2)
        ridge += 1e-9 * np.median(variances) + 1e-30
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
        """Fill the holes of `(pixels, bands)` spectra in place.

        With `seeds`, a whole number a pixel, they get as much noise as measured values have. Without it they
        are exact combinations of the other bands, which makes all of those look free of noise.
        """
        sizes = missing.sum(1)
        for size in np.unique(sizes[sizes > 0]):
            alike = np.flatnonzero(sizes == size)
            step = int(np.clip(2_000_000 // size**2, 1, 2048))
            for start in range(0, len(alike), step):
                pixels = alike[start : start + step]
                holes = np.nonzero(missing[pixels])[1].reshape(-1, size)
                centred = np.where(missing[pixels], 0.0, spectra[pixels] - self.mean)
                pull = np.take_along_axis(centred @ self.precision, holes, 1)
                if seeds is not None:
                    pull += self._draws[_scramble(seeds[pixels])[:, None] % _DRAWS, holes]
                if (holes == holes[0]).all():
                    shift = np.linalg.solve(self.precision[np.ix_(holes[0], holes[0])], pull.T).T
                else:
                    blocks = self.precision[holes[:, :, None], holes[:, None, :]]
                    shift = np.linalg.solve(blocks, pull[..., None])[..., 0]
                spectra[pixels[:, None], holes] = self.mean[holes] - shift


@dataclass(frozen=True)
class Loader:
    """Reads tiles of a source."""

    source: Source
    bands: np.ndarray  # those of the source that are denoised
    units: Units
    filler: HoleFiller | None  # None where no pixel lacks only some bands

    def select(self, array: np.ndarray) -> np.ndarray:
        """The denoised bands of an array that has all of the source's."""
        return array if len(self.bands) == array.shape[2] else array[..., self.bands]

    def load(self, core: Window, halo: int = 0) -> Tile:
        """A tile to learn from."""
        window = core.grown(halo, self.source.shape)
        return self.prepare(self.source.read(window), window, core, lifelike=True)

    def prepare(self, pixels: Pixels, window: Window, core: Window, lifelike: bool = False) -> Tile:
        """`lifelike` gives the predictions in holes their noise, as statistics need."""
        cube = self.units.to_working(self.select(pixels.values))
        valid, missing = pixel_masks(pixels, self.bands)
        if missing is not None:
            if self.filler is None:
                raise RuntimeError("the survey saw no holes, but a tile has some")
            rows, columns = np.mgrid[window.slices]
            places = (rows.astype(np.int64) * self.source.shape[1] + columns).ravel()
            self.filler.fill(
                cube.reshape(len(places), -1), missing.reshape(len(places), -1), places if lifelike else None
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
    missing = pixels.missing[..., bands]
    lacking = missing.sum(2)
    valid &= lacking * 2 <= len(bands)
    if not lacking[valid].any():
        return valid, None
    return valid, np.ascontiguousarray(missing & valid[..., None])


def _scramble(numbers: np.ndarray) -> np.ndarray:
    """A hash of each number, so that a pixel draws the same noise in every tile that holds it."""
    mixed = numbers.astype(np.uint64)
    for _ in range(2):
        mixed *= np.uint64(0x9E3779B97F4A7C15)
        mixed ^= mixed >> np.uint64(32)
    return (mixed >> np.uint64(33)).astype(np.intp)

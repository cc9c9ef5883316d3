"""Spectral nonlocal means, with or without low-rank precleaning. Equations are those of Zhu et al. (2015)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...noise.model import estimate_noise
from ...numerics.kernels.distances import VECTOR, add_distances
from ...numerics.patches import halo_with_fill, mirror, pad_core, patch_view
from ...numerics.pieces import in_pieces, side_for_core
from ...numerics.singular import hard_threshold
from ...scene import Scene
from ...settings import Settings, flag, integer, number
from ...text import tr
from ...tiles import Tile
from .tuning import RiskEstimator

_BLOCK_VALUES = 20_000_000  # the most distances and weights that are held at once
_FEATURE_VALUES = 7_000_000  # and the most precleaned values
_STRIP_COLUMNS = 32  # columns that are averaged by one matrix product
_MIN_LOG_WEIGHT = -30.0  # a smaller weight is nothing, and would be slow as a subnormal number
_H_FACTORS = (0.25, 0.33, 0.43, 0.56, 0.73, 0.95, 1.25)  # those tried, in sigmas, 30% apart
_H_LIMITS = (1e-12, 1e12)  # in working units, so that its square is a float32
_MAX_BAND_SCALE = 4  # times the median band's, or one very quiet band would decide all the distances
_RANK_QUANTILE = 0.95  # of the patches' ranks: the few that need more lie where several materials meet


@dataclass(frozen=True)
class NonlocalSettings(Settings):
    patch_size: int = integer(
        3, 1, 7, label="Patch size", help="The side of the patches that are compared, in pixels.", odd=True
    )
    window: int = integer(
        21,
        3,
        41,
        label="Search window",
        help="The side of the square that is searched for similar patches. Time grows with its area.",
        odd=True,
    )
    h: float | None = number(
        None,
        1e-30,
        1e30,
        label="Filtering parameter h",
        help="How different two patches may be, in the raster's units. Larger values smooth more. Left "
        "empty, it is the value with the least estimated error.",
    )
    weight_bands: bool = flag(
        True,
        label="Weight bands by their noise",
        help="Noisy bands count less in the distance between patches. Off, all bands count the same.",
    )


@dataclass(frozen=True)
class NonlocalModel:
    """Averages each pixel with those whose patches are like its own, with one weight for all bands."""

    patch_size: int
    rank: int | None  # of the precleaning; None for none
    reach: int  # from a pixel to the edge of its window
    h: float
    noise_distance: float  # between two patches that differ by their noise alone
    scales: np.ndarray  # (bands,); the roots of the bands' weights

    @property
    def halo(self) -> int:
        return self.reach + halo_with_fill(self.patch_size // 2)

    def apply(self, tile: Tile) -> np.ndarray:
        per_pixel = 2.5 * (2 * self.reach + 1) ** 2 + 2 * self.patch_size**2 * (self.rank or 0)
        side = side_for_core(tile, min(5 * tile.cube.size, _BLOCK_VALUES) / per_pixel)
        return in_pieces(tile, self.halo, side, lambda piece: next(self.restorations(piece, [self.h])))

    def restorations(self, tile: Tile, h_values: Sequence[float]) -> Iterator[np.ndarray]:
        """Algorithm 1 with each of `h_values`. They share the distances, which are most of the work."""
        cube = pad_core(tile, tile.cube, self.reach + self.patch_size // 2)
        cube *= self.scales
        distances, spectra = self._patch_distances(cube)
        valid = pad_core(tile, tile.valid, self.reach, "constant")
        for h in h_values:
            yield _weighted_means(self._weights(distances, valid, h), spectra) / self.scales

    def _patch_distances(self, cube: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The distances (3), as means over the patch, and the spectra at the patches' centres."""
        size, bands = self.patch_size, cube.shape[2]
        patches = patch_view(cube, (size, size))
        rows, columns = patches.shape[:2]
        offsets = (self.reach + 1, 2 * self.reach + 1)
        distances = np.zeros((*offsets, rows, columns), np.float32)
        if self.rank is None:
            by_pixel = np.zeros(offsets + cube.shape[:2], np.float32)
            add_distances(np.pad(cube, [(0, 0), (0, 0), (0, -bands % VECTOR)]), by_pixel)
            for i, j in np.ndindex(size, size):
                distances += by_pixel[:, :, i : i + rows, j : j + columns]
            spectra = patches[:, :, size // 2, size // 2]
        else:
            bases = low_rank_bases(patches, self.rank)
            spectra = np.empty((rows, columns, bands), np.float32)
            # Distances add up over the bands, so the precleaned patches are made a few bands at a time.
            step = max(_FEATURE_VALUES // (rows * columns * size**2), 1)
            for start in range(0, bands, step):
                some = patches[..., start : start + step]
                length = size**2 * some.shape[-1]
                features = np.zeros((rows, columns, length + -length % VECTOR), np.float32)
                for row, basis in enumerate(bases):
                    cleaned = basis @ (basis.transpose(0, 2, 1) @ some[row].reshape(columns, size**2, -1))
                    features[row, :, :length] = cleaned.reshape(columns, length)
                    spectra[row, :, start : start + step] = cleaned[:, size**2 // 2]
                add_distances(features, distances)
        distances /= size**2 * bands
        return distances, spectra

    def _weights(self, distances: np.ndarray, valid: np.ndarray, h: float) -> np.ndarray:
        """The weights (4), as `(window rows, window columns, rows, columns)`."""
        reach, side = self.reach, 2 * self.reach + 1
        rows, columns = valid.shape[0] - 2 * reach, valid.shape[1] - 2 * reach
        weights = np.empty((side, side, rows, columns), np.float32)
        for i, j in np.ndindex(side, side):
            if i >= reach:
                weights[i, j] = distances[i - reach, j, reach : reach + rows, reach : reach + columns]
            else:
                weights[i, j] = distances[reach - i, side - 1 - j, i : i + rows, j : j + columns]
        excluded = ~patch_view(valid, (rows, columns))
        excluded[reach, reach] = True
        weights[excluded] = np.inf
        # The pixel itself counts as its nearest neighbour does, or as a perfect match if it has none.
        least = np.minimum(weights.min((0, 1)), np.float32(self.noise_distance))
        weights[reach, reach] = least
        excluded[reach, reach] = False
        weights -= least
        np.minimum(weights, np.float32(-_MIN_LOG_WEIGHT * h**2), out=weights)
        weights *= np.float32(-1 / h**2)
        np.exp(weights, out=weights)
        weights[excluded] = 0
        weights /= weights.sum((0, 1))
        return weights


def low_rank_bases(patches: np.ndarray, rank: int) -> np.ndarray:
    """For each patch, the `(pixels, rank)` orthonormal basis of its best fit (2), from its Gram matrix."""
    rows, columns, height, width, bands = patches.shape
    bases = np.empty((rows, columns, height * width, rank), np.float32)
    for row in range(rows):
        matrices = patches[row].astype(np.float64, order="C").reshape(columns, -1, bands)
        bases[row] = np.linalg.eigh(matrices @ matrices.transpose(0, 2, 1))[1][..., -rank:]
    return bases


def _weighted_means(weights: np.ndarray, spectra: np.ndarray) -> np.ndarray:
    """Weighted sums over the windows, as products with banded matrices."""
    side, _, rows, columns = weights.shape
    result = np.zeros((rows, columns, spectra.shape[2]), np.float32)
    for start in range(0, columns, _STRIP_COLUMNS):
        run = min(_STRIP_COLUMNS, columns - start)
        # Build a banded matrix without copying: a view whose rows are one element shorter shifts row i
        # right by i.
        written = np.zeros((rows, run, run + side), np.float32)
        banded = written.reshape(rows, -1)[:, :-run].reshape(rows, run, -1)
        for i in range(side):
            written[..., :side] = weights[i, :, :, start : start + run].transpose(1, 2, 0)
            result[:, start : start + run] += banded @ spectra[i : i + rows, start : start + run + side - 1]
    return result


def fit_nonlocal(
    scene: Scene, settings: NonlocalSettings, preclean: bool = False, rank: int | None = None
) -> NonlocalModel:
    """Choose the bands' weights, h and, unless it is given, the `rank` of the precleaning."""
    noise = estimate_noise(scene)
    sigma = noise.sigma
    level = float(np.sqrt(np.mean(sigma**2)))
    scales = band_scales(sigma) if settings.weight_bands else np.ones(len(sigma))
    pixels, kept = settings.patch_size**2, 1.0
    if preclean:
        rank = min(rank or _patch_rank(scene, settings.patch_size, scales / level), pixels, len(sigma))
        kept -= (1 - rank / pixels) * (1 - rank / len(sigma))  # the share of the noise in a fit of that rank
        scene.run.log(tr("Rank of a patch: {rank}.").format(rank=rank))
    model = NonlocalModel(
        settings.patch_size,
        rank if kept < 1 else None,
        settings.window // 2,
        level,
        2 * kept * level**2,
        scales.astype(np.float32),
    )
    if settings.h is None:
        tried = np.clip(level * np.array(_H_FACTORS), *_H_LIMITS).tolist()
        h = tried[RiskEstimator.of(scene, noise).risks(lambda tile: model.restorations(tile, tried)).argmin()]
    else:
        h = float(np.clip(settings.h / scene.unit, *_H_LIMITS))
    scene.run.log(tr("Filtering parameter h: {h:.4g}.").format(h=h * scene.unit))
    return replace(model, h=h)


def band_scales(sigma: np.ndarray) -> np.ndarray:
    """The roots of the bands' weights: their inverse noise, scaled so that the overall noise is unchanged."""
    scales = 1 / np.maximum(sigma, np.median(sigma) / _MAX_BAND_SCALE)
    return np.asarray(scales * np.sqrt(np.mean(sigma**2) / np.mean((sigma * scales) ** 2)))


def _patch_rank(scene: Scene, size: int, scales: np.ndarray) -> int:
    """The rank that is enough for 19 patches in 20. `scales` bring the noise to a level of 1."""
    ranks = []
    for tile in scene.sample(16, 8192):
        patches = patch_view(mirror(tile.cube * scales, size // 2), (size, size))[tile.valid][:: size**2]
        matrices = patches.reshape(len(patches), size**2, len(scales))
        energies = np.linalg.eigvalsh(matrices @ matrices.transpose(0, 2, 1))
        ranks.append(np.sum(energies > len(scales) * hard_threshold(size**2, len(scales)), 1))
    return max(int(np.ceil(np.quantile(np.concatenate(ranks), _RANK_QUANTILE))), 1)

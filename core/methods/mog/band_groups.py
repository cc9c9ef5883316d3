"""Dead lines and stripes that several bands share.

Such bands predict each other, so no single value stands out. The line is sparse and of low rank at once, and
the model alone would spend an endmember on it. Here a component counts as noise if it is confined to a few
bands, and is largely due to outliers that lie along the columns or the rows. Rare ground can meet the first
two conditions, but not the last.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...deferred import ndimage
from ...noise.model import Noise
from ...noise.subspace import Subspace, signal_rank
from ...numerics.moments import Moments
from ...tiles import Tile

OUTLIER_SIGMAS = 3.5  # Gaussian noise passes this once in 2,000 values
_SIGMA_PER_MAD = 1.4826
_MEDIAN_PIXELS = 4096  # enough for a robust sigma to within 2%
_PASSES = 4  # one defect can hide another
_POWER_STEPS = 12  # the search for narrow components converges in a few
_MIN_LOADING = 0.1  # of a component's largest; bands with less are outside its group
_MIN_CONFINED_ENERGY = 0.9  # of a component, in its group. A defect has nearly all of it there
_MAX_GROUP_SHARE = 0.25  # of the bands, in all groups together, so that enough are left to predict from
_MIN_OUTLIER_ENERGY = 0.3  # of a component's variance. Gaussian scores give 0.01, and dead lines 0.5 to 0.9
_MIN_LINE_SHARE = 0.15  # ground gives under 0.07; a line that is dead over dark ground in part, 0.3 or more
_PATCH_SIDE = 9  # a median filter of this size keeps patches of ground, and no line up to 4 pixels wide


@dataclass(frozen=True)
class BandGroup:
    """Bands that fail together, and a linear test for the pixels in which they have."""

    bands: np.ndarray
    weights: np.ndarray  # (all bands,); a spectrum times these is the group's error of prediction
    centre: float
    limit: float

    def outlying(self, spectra: np.ndarray) -> np.ndarray:
        """Which of the `(pixels, bands)` spectra fail the test."""
        return np.abs(spectra @ self.weights - self.centre) > self.limit

    def line_share(self, tiles: list[Tile]) -> float:
        """How far the other pixels of an outlier's column, or row, deviate with it: 1 for a stripe."""
        parts = []
        for tile in tiles:
            scores = (tile.cube @ self.weights - self.centre) * tile.valid
            thin = scores - ndimage.median_filter(scores, _PATCH_SIDE, mode="constant")
            places = np.mgrid[tile.window.slices]
            parts.append([each[tile.valid] for each in (scores, thin, *places)])
        scores, thin, rows, columns = map(np.concatenate, zip(*parts))
        outliers = scores * (np.abs(scores) > self.limit)
        shared = (
            outliers
            @ ((np.bincount(lines, thin)[lines] - thin) / np.maximum(np.bincount(lines)[lines] - 1, 1))
            for lines in (rows, columns)
        )
        return float(max(shared) / max(outliers @ outliers, 1e-30))


def joint_outliers(groups: Sequence[BandGroup], spectra: np.ndarray) -> np.ndarray:
    """Where the values of `(pixels, bands)` spectra are outliers by any of `groups`."""
    found = np.zeros(spectra.shape, bool)
    for group in groups:
        found[np.ix_(group.outlying(spectra), group.bands)] = True
    return found


def find_band_groups(
    spectra: np.ndarray, tiles: list[Tile], noise: Noise
) -> tuple[tuple[BandGroup, ...], np.ndarray]:
    """The groups in `(pixels, bands)` spectra drawn from `tiles`, and the spectra with them mended."""
    cleaned, sigma = spectra, noise.sigma
    defects: dict[tuple[int, ...], np.ndarray] = {}  # kept, since a component vanishes once it is cleaned
    for _ in range(_PASSES):
        subspace = signal_components(cleaned, sigma, noise)
        groups, replaced = [], spectra.copy()
        found = narrow_components(subspace.backward / sigma)
        for members, loadings in [
            *defects.items(),
            *(each for each in found.items() if each[0] not in defects),
        ]:
            bands, unreliable = np.array(members), set(members).union(*defects)
            if len(unreliable) > _MAX_GROUP_SHARE * len(sigma):
                continue
            to_errors = _prediction_errors(subspace, sigma, bands, list(unreliable))
            errors = replaced @ to_errors  # not `spectra`: a group would pass by another's outliers
            weights = (loadings / sigma[bands]).astype(np.float32)
            centre = float(np.median(errors @ weights))
            sizes = np.abs(errors @ weights - centre)
            group = BandGroup(bands, to_errors @ weights, centre, OUTLIER_SIGMAS * float(robust_sigma(sizes)))
            outlying = sizes > group.limit
            if members in defects or (
                np.sum(sizes[outlying] ** 2) > _MIN_OUTLIER_ENERGY * np.sum(sizes**2)
                and group.line_share(tiles) > _MIN_LINE_SHARE
            ):
                defects[members] = loadings
                groups.append(group)
                replaced[np.ix_(outlying, bands)] -= errors[outlying] - np.median(errors, 0)
        cleaned = replaced
        if not groups:
            break
    return tuple(groups), cleaned


def signal_components(spectra: np.ndarray, sigma: np.ndarray, noise: Noise) -> Subspace:
    """The components above the noise, with bands scaled by `sigma`: at most one for every three bands."""
    subspace = Subspace.of(Moments.of(spectra), Noise(np.diag(sigma**2)))
    rank = signal_rank(subspace.variances, len(spectra), noise)
    return subspace.leading(min(rank, max(len(sigma) // 3, 1)))


def narrow_components(basis: np.ndarray) -> dict[tuple[int, ...], np.ndarray]:
    """The vectors in the span of an orthonormal `(rank, bands)` basis that are confined to some bands.

    Each is given as its bands and its loadings in them, the most confined first. Principal components mix
    such vectors with others, so they are sought as maxima of the sum of fourth powers (quartimax), by a power
    iteration from each band. A truncated power iteration then moves their energy into their own bands.
    """
    vectors = basis.T @ basis
    for step in range(2 * _POWER_STEPS):
        vectors = (
            vectors * (vectors * vectors if step < _POWER_STEPS else _own_bands(vectors)) @ basis.T @ basis
        )
        vectors /= np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300)
    groups = _own_bands(vectors)
    confined = np.sum(vectors**2 * groups, 1)
    narrow = (confined > _MIN_CONFINED_ENERGY) & (groups.sum(1) > 1)
    order = [index for index in np.argsort(-confined) if narrow[index]]
    return {tuple(np.flatnonzero(groups[index])): vectors[index, groups[index]] for index in order}


def _own_bands(vectors: np.ndarray) -> np.ndarray:
    own: np.ndarray = np.abs(vectors) > _MIN_LOADING * np.abs(vectors).max(1, keepdims=True)
    return own


def _prediction_errors(
    subspace: Subspace, sigma: np.ndarray, bands: np.ndarray, unreliable: list[int]
) -> np.ndarray:
    """The matrix that takes spectra to their errors in `bands`, up to a constant.

    The prediction is that of probabilistic PCA, from all but the `unreliable` bands, which include them.
    """
    loadings = np.sqrt(np.maximum(subspace.variances - 1, 0))[:, None] * subspace.backward
    others = loadings / sigma
    others[:, unreliable] = 0
    to_scores = np.linalg.solve(others @ others.T + np.eye(len(others)), others / sigma).T
    to_errors: np.ndarray = np.eye(len(sigma))[:, bands] - to_scores @ loadings[:, bands]
    return to_errors.astype(np.float32)


def robust_sigma(sizes: np.ndarray) -> np.ndarray:
    """The sigma of errors, from their absolute values along the first axis."""
    sigma: np.ndarray = _SIGMA_PER_MAD * np.median(sizes[:: -(-len(sizes) // _MEDIAN_PIXELS)], 0)
    return sigma

"""Published ways to count the materials in a scene, and the components that are worth keeping."""

from __future__ import annotations

import numpy as np

from ..deferred import special
from ..numerics.moments import Moments
from .model import Noise
from .subspace import Subspace, noise_edge

_TAIL = 30  # which singular value stands for the noise


def hysime(moments: Moments, noise: Noise) -> int:
    """The number of components that lower the mean squared error (Bioucas-Dias and Nascimento, 2008)."""
    observed = moments.covariance + np.outer(moments.mean, moments.mean)
    _, vectors = np.linalg.eigh(observed - noise.covariance)
    power, noise_power = (((matrix @ vectors) * vectors).sum(0) for matrix in (observed, noise.covariance))
    return max(int(np.sum(power > 2 * noise_power)), 1)


def gene_ah(spectra: np.ndarray, noise: Noise, max_rank: int = 40, false_alarm: float = 1e-4) -> int:
    """The number of endmembers in `(pixels, bands)` spectra, by GENE-AH (Ambikapathi et al., 2013).

    Pure pixels are picked until one lies, within the noise, in the affine hull of those before it.
    `false_alarm` is the chance, over all the pixels together, that noise passes for one more.
    Impulses pass for endmembers, so remove them first.
    """
    count, bands = spectra.shape
    dimensions = min(max_rank - 1, bands, count - 1)
    if dimensions < 1:
        return 1
    subspace = Subspace.of(Moments.of(spectra), noise).leading(dimensions)  # Wei et al. (17)
    # The reduction favours the directions in which the noise happens to be strong.
    noise_variances = np.clip(subspace.variances, 1, noise_edge(bands, count))
    points = subspace.project(spectra) / np.sqrt(noise_variances)
    picked = points[pure_pixels(points, dimensions + 1)]
    for found in range(1, len(picked)):
        edges, offset = picked[1:found] - picked[0], picked[found] - picked[0]
        steps = np.linalg.lstsq(edges.T, offset, rcond=None)[0] if found > 1 else np.zeros(0)
        error = offset - steps @ edges
        spread = 1 + (1 - steps.sum()) ** 2 + steps @ steps  # the picks before are noisy too
        if special.chdtrc(dimensions, error @ error / spread) > false_alarm / count:
            return found
    return min(len(picked), bands)


def pure_pixels(points: np.ndarray, count: int) -> list[int]:
    """TRI-P: each pick is the row of centred `points` that has most left after projecting off the others."""
    # The appended constant must dwarf the noise, or the last vertex would be lost in it.
    constant = np.linalg.norm(points, axis=1).max() or 1.0
    lifted = np.column_stack([points, np.full(len(points), constant)])
    left = np.einsum("ij,ij->i", lifted, lifted)
    picks: list[int] = []
    for _ in range(count):
        picks.append(int(left.argmax()))
        direction = np.linalg.qr(lifted[picks].T)[0][:, -1]
        left -= (lifted @ direction) ** 2
    return picks


def singular_tail(singular_values: np.ndarray) -> float:
    """The one of the falling `singular_values` that stands for the noise: the 30th, if there are enough."""
    count = len(singular_values)
    return float(singular_values[min(_TAIL, count - count // 5) - 1])


def tail_rank(singular_values: np.ndarray, tolerance: float = 0.03) -> int:
    """Where falling `singular_values` come within `tolerance` of their tail (Dantas et al., 2019, (8)).

    The noise must be white. Any scale will do, such as `np.sqrt(subspace.variances.clip(0))`.
    """
    return int(np.argmax(singular_values <= singular_tail(singular_values) * (1 + tolerance))) + 1

"""The spectral basis of one region, sharper than principal components alone make it.

Three things add to them: components too weak to show in single pixels but smooth on the ground; spectra
learned again from spatially filtered components; and the smoothness of those spectra along the bands.
"""

from __future__ import annotations

import functools

import numpy as np

from ...deferred import linalg
from ...noise.factors import noise_edge
from ...noise.model import Noise
from ...noise.subspace import Subspace, signal_rank
from ...numerics.blas import matmul
from ...numerics.moments import Moments
from ...scene.run import Run
from ...scene.sample import Sample
from ...tiles import cache_blocks
from .filtering import HIGH_RANK, filter_components
from .grouping import Patches

_BOXES = (2, 4, 8)
_MOST_BOXES = 20_000  # pixels up to which boxes are taken at every place
_OVERLAP = 1.5**2  # boxes half a side apart are worth one independent box for so many
_PILOT_STRENGTH = 1.3  # filtered so hard, an instrument holds little of its own pixel's noise
_TRACE = 0.02  # of the noisy component, which stands in where the filter leaves nothing


def fit_basis(sample: Sample, moments: Moments, noise: Noise, run: Run, rank: int | None = None) -> Subspace:
    """The basis of the valid pixels of `sample`, which have these `moments`. `rank` may be left open."""
    principal = Subspace.of(moments, noise)
    evident = signal_rank(principal.variances, moments.count, noise)
    if rank is not None and not evident < rank < principal.rank:
        basis = principal.leading(rank)
    else:
        basis = _with_smooth_components(sample, principal, evident, noise, run, rank)
    return basis if basis.rank == principal.rank else _relearned(sample, basis, noise, run)


def _with_smooth_components(
    sample: Sample, principal: Subspace, evident: int, noise: Noise, run: Run, rank: int | None
) -> Subspace:
    """Extend the `evident` components by those that stand out of the rest once it is averaged over boxes."""
    dense = int(np.count_nonzero(sample.valid)) <= _MOST_BOXES
    pieces = sample.pieces(max(1_000_000 // principal.rank, 1024))
    totals: list[Moments] = []
    for parts in run.map(functools.partial(_box_moments, dense), pieces):
        totals = [Moments.pooled(pair) for pair in zip(totals, parts)] if totals else parts
    rotation = np.eye(principal.rank)
    found = evident
    for side, boxes in zip(_BOXES, totals):
        independent = noise.independent(boxes.count) / (1.0 if side == 2 and not dense else _OVERLAP)
        if found >= principal.rank - 2 or independent < 2 * principal.rank:
            break
        forward = principal.forward @ rotation[:, found:]
        variances, vectors = np.linalg.eigh(forward.T @ boxes.covariance @ forward)
        variances, vectors = variances[::-1] / (variances.mean() + 1e-30), vectors[:, ::-1].copy()
        rotation[:, found:] = matmul(rotation[:, found:], vectors)
        edge = noise_edge(len(variances), independent)
        # A component must also hold more than it costs to estimate.
        found += int(np.sum(variances > max(1.03 * edge, edge + 0.003 * side**2)))
    kept = rotation[:, : rank or found]
    return _rotated(principal, kept, principal.variances @ kept**2)


def _box_moments(dense: bool, sample: Sample) -> list[Moments]:
    """The moments of sums over boxes of each side, half a side apart (the least only if `dense`)."""
    sums, whole = _doubled(sample.cube, sample.valid, 1, 1 if dense else 2)
    moments = [Moments.of(sums[whole])]
    for reach in (2 if dense else 1, 2):
        sums, whole = _doubled(sums, whole, reach, reach)
        moments.append(Moments.of(sums[whole]))
    return moments


def _doubled(sums: np.ndarray, whole: np.ndarray, reach: int, stride: int) -> tuple[np.ndarray, np.ndarray]:
    near, far = slice(None, -reach, stride), slice(reach, None, stride)
    sums, whole = sums[:, near] + sums[:, far], whole[:, near] & whole[:, far]
    return sums[:, :, near] + sums[:, :, far], whole[:, :, near] & whole[:, :, far]


def _relearned(sample: Sample, basis: Subspace, noise: Noise, run: Run) -> Subspace:
    """Regress the bands on the components, with their filtered images as instruments."""
    scale = np.sqrt(np.maximum(basis.variances, 1))
    count = int(np.count_nonzero(sample.valid))
    side, thinning = 5 if basis.rank <= 4 else 3 if basis.rank <= HIGH_RANK else 2, 1 + (count > 40_000)

    def products(part: Sample) -> tuple[np.ndarray, np.ndarray]:
        components = basis.project(part.cube).reshape(-1, basis.rank)
        patches = Patches.covering(part.valid, part.valid, side, noise)
        pilot = filter_components(components, [patches.thinned(thinning, 0)], _PILOT_STRENGTH)
        pilot = (pilot + _TRACE * components) * part.valid.reshape(-1, 1) / scale
        spectra = part.cube.reshape(len(pilot), -1)
        cross = np.zeros((basis.rank, spectra.shape[1]))
        for span in cache_blocks(spectra, 400_000):
            cross += matmul(pilot[span].T, spectra[span] - basis.mean)
        return cross, matmul(pilot.T, pilot)

    cross, power = map(sum, zip(*run.map(products, sample.pieces(20_000))))
    inverse = np.linalg.pinv(cross @ basis.forward, 1e-12)
    errors, mixing = np.linalg.eigh(inverse @ power @ inverse.T * count / noise.independent(count))
    errors = np.sqrt(np.maximum(errors, 1e-14 * errors.max()))[:, None]
    loadings = smooth_spectra(mixing.T @ inverse @ cross @ noise.whiten / errors, noise) * errors
    axes = np.linalg.qr((mixing @ loadings).T)[0]
    forward, backward = noise.whiten @ axes, axes.T @ noise.colour
    return Subspace(basis.mean, forward.astype(np.float32), backward.astype(np.float32), basis.variances)


def smooth_spectra(spectra: np.ndarray, noise: Noise) -> np.ndarray:
    """Denoise whitened spectra, whose errors have unit variance, by how smooth they prove to be.

    Each spectrum gets the penalty on its curvature that is most likely. Where all of them bend, as at a gap
    in the wavelengths, the penalty is eased.
    """
    bands = spectra.shape[1]
    if bands < 16:
        return spectra
    curvature = np.diff(noise.colour.T, 2, axis=0)
    weights = np.ones(len(curvature))
    for _ in range(3):
        roughness, modes = linalg.eigh(curvature.T @ (weights[:, None] * curvature), driver="evd")
        roughness = np.maximum(roughness / np.median(roughness), 1e-9)
        sizes = 10 ** np.arange(-3, 12, 0.25)[:, None]
        priors = np.concatenate([sizes * roughness**-power for power in (0.5, 1, 1.5, 2)])
        coefficients = spectra @ modes
        best = priors[(np.log1p(priors).sum(1) + coefficients**2 @ (1 / (1 + priors)).T).argmin(1)]
        gains = best / (1 + best)
        smooth = (coefficients * gains) @ modes.T
        bending = (smooth @ curvature.T) ** 2 + gains @ ((curvature @ modes) ** 2).T
        bending = np.mean(bending / (bending * weights).mean(1, keepdims=True), 0)
        weights = 1 / np.convolve(np.pad(bending, 1, "edge"), [1 / 6, 2 / 3, 1 / 6], "valid")
    return smooth


def _rotated(basis: Subspace, rotation: np.ndarray, variances: np.ndarray) -> Subspace:
    forward, backward = basis.forward @ rotation, rotation.T @ basis.backward
    return Subspace(basis.mean, forward.astype(np.float32), backward.astype(np.float32), variances)

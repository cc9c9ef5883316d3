"""Gaussian maximum-likelihood classification: fit land-cover classes to blocks, then label each pixel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...deferred import ndimage
from ...noise.subspace import Subspace
from ...numerics.clustering import kmeans, nearest_centre

_CLASSES = 16
_BLOCK = 8
_VOTE = 9  # the side of the square whose pixels have a say in the region of its centre


@dataclass(frozen=True)
class Classifier:
    """Tells the region of each pixel: that under whose classes its neighbourhood is most likely."""

    subspace: Subspace
    forms: np.ndarray  # (classes, rank + 1, rank), affine maps that whiten each class
    penalties: np.ndarray  # (classes,): log determinants
    regions: np.ndarray  # (classes,): the region that each belongs to

    def classify(self, cube: np.ndarray) -> np.ndarray:
        """The region of each pixel of `(..., rows, columns, bands)`."""
        return self.vote(self.costs(self.subspace.project(cube)))

    def costs(self, components: np.ndarray) -> np.ndarray:
        """Twice the negative log likelihood under each class: `(classes, ..., rows, columns)`."""
        flat = np.ones((self.subspace.rank + 1, components[..., 0].size), np.float32)
        flat[:-1] = components.reshape(flat.shape[1], -1).T
        costs = np.empty((len(self.forms), flat.shape[1]), np.float32)
        for cost, form, penalty in zip(costs, self.forms, self.penalties):
            white = form.T @ flat
            cost[:] = np.einsum("ij,ij->j", white, white) + penalty
        return costs.reshape(len(costs), *components.shape[:-1])

    def vote(self, costs: np.ndarray) -> np.ndarray:
        costs = np.stack([costs[self.regions == region].min(0) for region in range(self.regions.max() + 1)])
        costs -= costs.min(0)
        # Neighbours vote, but cannot outvote a pixel that is plainly of another region.
        votes = ndimage.uniform_filter(np.minimum(costs, 10), (1,) * (costs.ndim - 2) + (_VOTE, _VOTE))
        return (votes + 0.05 * costs).argmin(0)


def fit_classifier(
    components: np.ndarray, valid: np.ndarray, subspace: Subspace, regions: np.ndarray | None = None
) -> Classifier | None:
    """Fit classes to a stack of component images, each block going whole to the one that suits it best.

    Given the `regions` of the pixels, each region gets classes of its own. Without, each class is a region.
    """
    squares, rows, columns, rank = components.shape

    def by_block(array: np.ndarray) -> np.ndarray:
        array = array[:, : rows // _BLOCK * _BLOCK, : columns // _BLOCK * _BLOCK]
        array = array.reshape(squares, rows // _BLOCK, _BLOCK, columns // _BLOCK, _BLOCK, -1)
        return array.transpose(0, 1, 3, 2, 4, 5).reshape(-1, _BLOCK**2, array.shape[-1])

    owners = by_block((np.zeros(valid.shape, int) if regions is None else regions)[..., None])[..., 0]
    chosen = by_block(valid[..., None]).all((1, 2)) & (owners == owners[:, :1]).all(1)
    if np.count_nonzero(chosen) < 8 * _CLASSES:
        return None
    blocks, owners = by_block(components)[chosen].astype(np.float64), owners[chosen, 0]
    means = blocks.mean(1) / subspace.variances**0.4  # so that brightness does not decide alone
    labels = np.empty(len(blocks), int)
    present = np.unique(owners)
    for owner in present:
        own = means[owners == owner]
        labels[owners == owner] = owner * _CLASSES + nearest_centre(
            own, kmeans(own, max(_CLASSES // len(present), 4))
        )
    blocks = np.concatenate([blocks, np.ones((len(blocks), _BLOCK**2, 1))], 2)
    products = (blocks.transpose(0, 2, 1) @ blocks).reshape(len(blocks), -1)
    for _ in range(10):
        classes = np.flatnonzero(np.bincount(labels) >= 4)
        sums = ((labels == classes[:, None]) @ products).reshape(len(classes), rank + 1, rank + 1)
        sums /= sums[:, -1:, -1:].copy()
        centres = sums[:, -1:, :-1]
        covariances = sums[:, :-1, :-1] - centres.transpose(0, 2, 1) * centres
        covariances += np.diag(0.3 + 1e-9 * subspace.variances)
        whiten = np.linalg.inv(np.linalg.cholesky(covariances)).transpose(0, 2, 1)
        forms = np.concatenate([whiten, -centres @ whiten], 1)
        penalties = -2 * np.log(np.abs(np.einsum("cii->ci", whiten))).sum(1)
        costs = (
            products @ (forms @ forms.transpose(0, 2, 1)).reshape(len(forms), -1).T + _BLOCK**2 * penalties
        )
        labels = classes[np.where(owners[:, None] == classes // _CLASSES, costs, np.inf).argmin(1)]
    belonging = np.unique(classes if regions is None else classes // _CLASSES, return_inverse=True)[1]
    return Classifier(subspace, forms.astype(np.float32), penalties.astype(np.float32), belonging)

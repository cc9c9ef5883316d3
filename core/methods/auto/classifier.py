"""Covers: Gaussians fitted to small cells of a sample, by which a pixel's kind of ground is told."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...deferred import ndimage
from ...noise.subspace import Subspace
from ...numerics.clustering import kmeans, nearest_centre

_COVERS = 16
_CELL = 8
_VOTE = 9  # the side of the square whose pixels have a say in the kind of its centre


@dataclass(frozen=True)
class Classifier:
    """Tells the kind of each pixel: that under whose covers its neighbourhood is most likely."""

    subspace: Subspace
    forms: np.ndarray  # (covers, rank + 1, rank), affine maps that whiten each cover
    penalties: np.ndarray  # (covers,): log determinants
    kinds: np.ndarray  # (covers,): the kind that each belongs to

    def classify(self, cube: np.ndarray) -> np.ndarray:
        """The kind of each pixel of `(..., rows, columns, bands)`."""
        return self.vote(self.costs(self.subspace.project(cube)))

    def costs(self, components: np.ndarray) -> np.ndarray:
        """Twice the negative log likelihood under each cover: `(covers, ..., rows, columns)`."""
        flat = np.ones((self.subspace.rank + 1, components[..., 0].size), np.float32)
        flat[:-1] = components.reshape(flat.shape[1], -1).T
        costs = np.empty((len(self.forms), flat.shape[1]), np.float32)
        for cost, form, penalty in zip(costs, self.forms, self.penalties):
            white = form.T @ flat
            cost[:] = np.einsum("ij,ij->j", white, white) + penalty
        return costs.reshape(len(costs), *components.shape[:-1])

    def vote(self, costs: np.ndarray) -> np.ndarray:
        costs = np.stack([costs[self.kinds == kind].min(0) for kind in range(self.kinds.max() + 1)])
        costs -= costs.min(0)
        # Neighbours vote, but cannot outvote a pixel that is plainly of another kind.
        votes = ndimage.uniform_filter(np.minimum(costs, 10), (1,) * (costs.ndim - 2) + (_VOTE, _VOTE))
        return (votes + 0.05 * costs).argmin(0)


def fit_classifier(
    components: np.ndarray, valid: np.ndarray, subspace: Subspace, kinds: np.ndarray | None = None
) -> Classifier | None:
    """Fit covers to a stack of component images, each cell going whole to the one that suits it best.

    Given the `kinds` of the pixels, each kind gets covers of its own. Without, each cover is a kind.
    """
    squares, rows, columns, rank = components.shape

    def by_cell(array: np.ndarray) -> np.ndarray:
        array = array[:, : rows // _CELL * _CELL, : columns // _CELL * _CELL]
        array = array.reshape(squares, rows // _CELL, _CELL, columns // _CELL, _CELL, -1)
        return array.transpose(0, 1, 3, 2, 4, 5).reshape(-1, _CELL**2, array.shape[-1])

    owners = by_cell((np.zeros(valid.shape, int) if kinds is None else kinds)[..., None])[..., 0]
    chosen = by_cell(valid[..., None]).all((1, 2)) & (owners == owners[:, :1]).all(1)
    if np.count_nonzero(chosen) < 8 * _COVERS:
        return None
    cells, owners = by_cell(components)[chosen].astype(np.float64), owners[chosen, 0]
    means = cells.mean(1) / subspace.variances**0.4  # so that brightness does not decide alone
    labels = np.empty(len(cells), int)
    present = np.unique(owners)
    for owner in present:
        own = means[owners == owner]
        labels[owners == owner] = owner * _COVERS + nearest_centre(
            own, kmeans(own, max(_COVERS // len(present), 4))
        )
    cells = np.concatenate([cells, np.ones((len(cells), _CELL**2, 1))], 2)
    products = (cells.transpose(0, 2, 1) @ cells).reshape(len(cells), -1)
    for _ in range(10):
        covers = np.flatnonzero(np.bincount(labels) >= 4)
        sums = ((labels == covers[:, None]) @ products).reshape(len(covers), rank + 1, rank + 1)
        sums /= sums[:, -1:, -1:].copy()
        centres = sums[:, -1:, :-1]
        covariances = sums[:, :-1, :-1] - centres.transpose(0, 2, 1) * centres
        covariances += np.diag(0.3 + 1e-9 * subspace.variances)
        whiten = np.linalg.inv(np.linalg.cholesky(covariances)).transpose(0, 2, 1)
        forms = np.concatenate([whiten, -centres @ whiten], 1)
        penalties = -2 * np.log(np.abs(np.einsum("cii->ci", whiten))).sum(1)
        costs = products @ (forms @ forms.transpose(0, 2, 1)).reshape(len(forms), -1).T + _CELL**2 * penalties
        labels = covers[np.where(owners[:, None] == covers // _COVERS, costs, np.inf).argmin(1)]
    belonging = np.unique(covers if kinds is None else covers // _COVERS, return_inverse=True)[1]
    return Classifier(subspace, forms.astype(np.float32), penalties.astype(np.float32), belonging)

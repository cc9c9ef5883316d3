"""Kinds of ground. A varied scene is served better by several small bases than by one large one.

In one basis for all, the weak components of each kind sink below the noise, and every pixel carries the
noise of the other kinds' components. But covers that are interwoven are best kept together, since their
patches are. So covers are found as Gaussians, those that mingle are joined into kinds, and the kinds are
used only if they are worth their cost.
"""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..clustering import kmeans, nearest_centre
from ..deferred import ndimage
from ..factors import noise_edge
from ..moments import Moments
from ..noise import Noise, noise_of
from ..run import Run
from ..subspace import Subspace, signal_rank
from .sample import Sample

_COVERS = 16
_COMPONENTS = 16  # by which covers are told apart
_FEWEST_PIXELS = 3500  # of a kind, in the sample
_CELL = 8
_VOTE = 7  # the side of the square whose pixels have a say in the kind of its centre
_MINGLED = 0.05  # border by pixel, from which on two covers are one kind
# In noise variances a pixel, of which a good result has about 3 left:
_WORTH = 0.05
_BASIS_COST = 0.25  # the error of a learned spectrum, over bands / pixels, after smoothing
_RANK_COST = 0.04  # the noise that gets through with one more component


class Region(NamedTuple):
    """The pixels of a sample that are of one kind."""

    members: np.ndarray
    moments: Moments
    noise: Noise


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


def find_kinds(
    sample: Sample, moments: Moments, noise: Noise, run: Run
) -> tuple[Classifier | None, list[Region]]:
    """A classifier, or None where one kind serves best, and the part of `sample` that each kind holds."""
    single = None, [Region(sample.valid, moments, noise)]
    if (
        moments.count < 3 * _FEWEST_PIXELS
        or len(moments.mean) < 2 * _COMPONENTS
        or min(sample.valid.shape[1:]) < 16
    ):
        return single
    principal = Subspace.of(moments, noise)
    rank = signal_rank(principal.variances, moments.count, noise)
    subspace = principal.leading(min(rank, _COMPONENTS))
    components = subspace.project(sample.cube)
    covers = _find_covers(components, sample.valid, subspace)
    if covers is None:
        return single
    costs = covers.costs(components)
    classifier = dataclasses.replace(
        covers, kinds=_join_mingled(covers.vote(costs), sample.valid, len(costs))
    )
    labels = classifier.vote(costs)
    masks = [sample.valid & (labels == kind) for kind in range(classifier.kinds.max() + 1)]
    if len(masks) == 1 or min(map(np.count_nonzero, masks)) < _FEWEST_PIXELS / 2:
        return single

    def describe(members: np.ndarray) -> tuple[Region, float]:
        own = Moments.of(sample.cube[members])
        region = Region(members, own, noise_of(sample.part(members).tiles(), own))
        return region, _saving(region, principal.backward[:rank]) * own.count / moments.count

    regions, savings = zip(*run.map(describe, masks))
    saving = sum(savings) + _BASIS_COST * principal.rank * rank / noise.independent(moments.count)
    return (classifier, list(regions)) if saving > _WORTH else single


def _saving(region: Region, shared: np.ndarray) -> float:
    """What a basis of its own saves a region over the `shared` spectra, in noise variances a pixel."""
    whiten, count = region.noise.whiten, region.noise.independent(region.moments.count)
    rank, bands = shared.shape
    covariance = whiten.T @ region.moments.covariance @ whiten
    outside = np.linalg.qr((shared @ whiten).T, "complete")[0][:, rank:]
    edge = 1.02 * noise_edge(bands, count)
    own_rank = np.sum(np.linalg.eigvalsh(covariance) > edge)
    lost = np.linalg.eigvalsh(outside.T @ covariance @ outside)
    return float(
        np.sum(lost[lost > edge] - 1)
        + _RANK_COST * (rank - own_rank)
        - _BASIS_COST * bands * own_rank / count
    )


def _find_covers(components: np.ndarray, valid: np.ndarray, subspace: Subspace) -> Classifier | None:
    """Fit Gaussians to small cells of the sample, each cell going whole to the one that suits it best."""
    squares, rows, columns, rank = components.shape

    def by_cell(array: np.ndarray) -> np.ndarray:
        array = array[:, : rows // _CELL * _CELL, : columns // _CELL * _CELL]
        array = array.reshape(squares, rows // _CELL, _CELL, columns // _CELL, _CELL, -1)
        return array.transpose(0, 1, 3, 2, 4, 5).reshape(-1, _CELL**2, array.shape[-1])

    cells = by_cell(components)[by_cell(valid[..., None]).all((1, 2))].astype(np.float64)
    if len(cells) < 8 * _COVERS:
        return None
    cells = cells[:: -(-len(cells) // 2500)]
    means = cells.mean(1) / subspace.variances**0.4  # so that brightness does not decide alone
    labels = nearest_centre(means, kmeans(means, _COVERS))
    cells = np.concatenate([cells, np.ones((len(cells), _CELL**2, 1))], 2)
    products = (cells.transpose(0, 2, 1) @ cells).reshape(len(cells), -1)
    for _ in range(10):
        members = labels == np.flatnonzero(np.bincount(labels) >= 4)[:, None]
        sums = (members @ products).reshape(len(members), rank + 1, rank + 1)
        sums /= sums[:, -1:, -1:].copy()
        centres = sums[:, -1:, :-1]
        covariances = sums[:, :-1, :-1] - centres.transpose(0, 2, 1) * centres
        covariances += np.diag(0.3 + 1e-9 * subspace.variances)
        whiten = np.linalg.inv(np.linalg.cholesky(covariances)).transpose(0, 2, 1)
        forms = np.concatenate([whiten, -centres @ whiten], 1)
        penalties = -2 * np.log(np.abs(np.einsum("cii->ci", whiten))).sum(1)
        quadratic = (forms @ forms.transpose(0, 2, 1)).reshape(len(forms), -1)
        labels = (products @ quadratic.T + _CELL**2 * penalties).argmin(1)
    return Classifier(subspace, forms.astype(np.float32), penalties.astype(np.float32), np.arange(len(forms)))


def _join_mingled(labels: np.ndarray, valid: np.ndarray, count: int) -> np.ndarray:
    """For each of `count` covers its kind, after joining those that are small or share a long border."""
    borders = np.zeros(count * count)
    for near, far in ((np.s_[:, :-1], np.s_[:, 1:]), (np.s_[:, :, :-1], np.s_[:, :, 1:])):
        borders += np.bincount(
            (labels[near] * count + labels[far])[valid[near] & valid[far]], minlength=count**2
        )
    borders = borders.reshape(count, count)
    borders = borders + borders.T
    sizes = np.bincount(labels[valid], minlength=count)
    kinds = np.arange(count)
    while kinds.max() > 0:
        members = (kinds == np.arange(kinds.max() + 1)[:, None]).astype(float)
        pixels = members @ sizes + 1e-9
        mingling = (members @ borders @ members.T + 1e-12) / pixels[
            :, None
        ]  # border, by pixel of the row's kind
        np.fill_diagonal(mingling, 0)
        if mingling.max() < _MINGLED:
            mingling[pixels >= _FEWEST_PIXELS] = 0
            if not mingling.any():
                break
        joined, host = np.unravel_index(mingling.argmax(), mingling.shape)
        kinds = np.unique(np.where(kinds == joined, host, kinds), return_inverse=True)[1]
    return kinds

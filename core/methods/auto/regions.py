"""Regions of like land cover. A varied scene is served better by several small bases than by one large one.

In one basis for all, the weak components of each region sink below the noise, and every pixel carries the
noise of the other regions' components. But classes that are interleaved are best kept together, since their
patches are. So classes are found as Gaussians, and those that are interleaved are joined into regions. These
are used only if they are worth their cost.
"""

from __future__ import annotations

import dataclasses
from typing import NamedTuple

import numpy as np

from ...deferred import ndimage
from ...noise.factors import noise_edge
from ...noise.model import Noise, noise_of, sample_moments
from ...noise.subspace import Subspace, signal_rank
from ...numerics.moments import Moments
from ...scene.run import Run
from ...scene.sample import Sample
from .classifier import Classifier, fit_classifier

_COMPONENTS = 16  # by which classes are told apart
_FEWEST_PIXELS = 3500  # of a region, in the sample
_INTERLEAVED = 0.05  # border by pixel, from which on two classes are one region
# In noise variances a pixel, of which a good result has about 3 left:
_WORTH = 0.05
_BASIS_COST = 0.25  # the error of a learned spectrum, over bands / pixels, after smoothing
_RANK_COST = 0.04  # the noise that gets through with one more component


class Region(NamedTuple):
    """The pixels of a sample that are of one region."""

    members: np.ndarray
    moments: Moments
    noise: Noise

    @classmethod
    def of(cls, sample: Sample, members: np.ndarray, run: Run | None = None) -> Region:
        tiles = sample.tiles(members)
        moments = sample_moments(tiles, run)
        return cls(members, moments, noise_of(tiles, moments))


def find_regions(
    sample: Sample, moments: Moments, noise: Noise, run: Run
) -> tuple[Classifier | None, list[Region]]:
    """A classifier, or None where one region serves best, and the part of `sample` that each region holds."""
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
    classes = fit_classifier(components, sample.valid, subspace)
    if classes is None:
        return single
    costs = classes.costs(components)
    classes = dataclasses.replace(
        classes, regions=_join_interleaved(classes.vote(costs), sample.valid, len(costs))
    )
    if not classes.regions.any():
        return single
    # Dark ground, say, looks alike in several regions. Its surroundings tell whose it is, and each region
    # then learns its own form of it.
    shares = (classes.vote(costs)[..., None] == np.arange(classes.regions.max() + 1)) * sample.valid[
        ..., None
    ]
    labels = ndimage.uniform_filter(shares.astype(np.float32), (1, 25, 25, 1)).argmax(-1)
    classifier = fit_classifier(components, sample.valid, subspace, labels) or classes
    labels = classifier.vote(classifier.costs(components))
    masks = [sample.valid & (labels == region) for region in range(classifier.regions.max() + 1)]
    if len(masks) == 1 or min(map(np.count_nonzero, masks)) < _FEWEST_PIXELS / 2:
        return single

    def describe(members: np.ndarray) -> tuple[Region, float]:
        region = Region.of(sample, members)
        return region, _saving(region, principal.backward[:rank]) * region.moments.count / moments.count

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


def _join_interleaved(labels: np.ndarray, valid: np.ndarray, count: int) -> np.ndarray:
    """For each of `count` classes its region, after joining those that are small or share a long border."""
    borders: np.ndarray = np.zeros(count * count)
    for near, far in ((np.s_[:, :-1], np.s_[:, 1:]), (np.s_[:, :, :-1], np.s_[:, :, 1:])):
        borders += np.bincount(
            (labels[near] * count + labels[far])[valid[near] & valid[far]], minlength=count**2
        )
    borders = borders.reshape(count, count)
    borders = borders + borders.T
    sizes = np.bincount(labels[valid], minlength=count)
    regions = np.arange(count)
    while regions.max() > 0:
        members = (regions == np.arange(regions.max() + 1)[:, None]).astype(float)
        pixels = members @ sizes + 1e-9
        # The border between two regions, by pixel of the row's region.
        contact = (members @ borders @ members.T + 1e-12) / pixels[:, None]
        np.fill_diagonal(contact, 0)
        if contact.max() < _INTERLEAVED:
            contact[pixels >= _FEWEST_PIXELS] = 0
            if not contact.any():
                break
        joined, host = np.unravel_index(contact.argmax(), contact.shape)
        regions = np.unique(np.where(regions == joined, host, regions), return_inverse=True)[1]
    return regions

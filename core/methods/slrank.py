"""Intracluster structured low rank, after the abstract of Wei, Zhang, Jiao, Tian, Wang and Zhang (2019).

Pixels are clustered. The spectra of a cluster form a matrix of lower rank than the scene's, and a sparse
prior on its singular values is learned from the cluster itself.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..errors import DenoiseError
from ..method import Method
from ..noise.model import Noise
from ..noise.subspace import Subspace, signal_rank
from ..numerics.clustering import kmeans, nearest_centre
from ..numerics.moments import Moments
from ..numerics.singular import bayes_gains
from ..scene import Scene
from ..settings import integer
from ..text import tr
from ..tiles import Tile
from ._shared.tuning import NoiseSettings

_CLUSTERING_RANK = 6  # components that decide the clusters
_SPARE_RANK = 8  # components beyond the scene's rank, which a small cluster may need
_CLUSTER_PIXELS = 300  # by default: several times the rank, so that a cluster's covariance is reliable
_MAX_CLUSTERS = 200  # by default; k-means takes time in proportion
_MAX_COVARIANCE_VALUES = 2_000_000  # in the covariances of all clusters


@dataclass(frozen=True)
class SlrankSettings(NoiseSettings):
    clusters: int | None = integer(
        None,
        1,
        1000,
        label="Clusters",
        help="How many groups of similar pixels are restored apart. Left empty, it follows the scene's size.",
    )
    rank: int | None = integer(
        None,
        1,
        2500,
        label="Rank",
        help="How many of the scene's components the clusters may draw on. Left empty, it is estimated.",
        advanced=True,
    )


def _clustering_features(components: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """The leading components, smoothed over 3 x 3 pixels so that the clusters do not follow the noise."""
    weights = np.outer([1, 2, 1], [1, 2, 1])[..., None].astype(np.float32)
    mask = valid[..., None].astype(np.float32)
    sums = ndimage.correlate(components[..., :_CLUSTERING_RANK] * mask, weights, mode="constant")
    features: np.ndarray = sums / np.maximum(ndimage.correlate(mask, weights, mode="constant"), 1)
    return features


@dataclass(frozen=True)
class Clusters:
    subspace: Subspace
    centres: np.ndarray

    def assign(self, tile: Tile) -> tuple[np.ndarray, np.ndarray]:
        """The components of the core's pixels, `(pixels, rank)`, and their clusters: -1 where invalid."""
        components = self.subspace.project(tile.cube)
        features = tile.crop(_clustering_features(components, tile.valid))
        labels = nearest_centre(features.reshape(-1, features.shape[2]).astype(np.float64), self.centres)
        labels[~tile.crop(tile.valid).ravel()] = -1
        return tile.crop(components).reshape(len(labels), -1), labels

    def moments(self, tile: Tile) -> dict[int, Moments]:
        components, labels = self.assign(tile)
        return {
            int(label): Moments.of(components[labels == label]) for label in np.unique(labels[labels >= 0])
        }


@dataclass(frozen=True)
class SlrankModel:
    clusters: Clusters
    means: np.ndarray  # (clusters, rank)
    filters: np.ndarray  # (clusters, rank, rank)
    halo: int = 1

    def apply(self, tile: Tile) -> np.ndarray:
        components, labels = self.clusters.assign(tile)
        for label in np.unique(labels[labels >= 0]):
            members, mean = labels == label, self.means[label]
            components[members] = (components[members] - mean) @ self.filters[label] + mean
        return self.clusters.subspace.expand(components.reshape(tile.core.rows, tile.core.columns, -1))


def cluster_filter(moments: Moments, noise: Noise) -> tuple[np.ndarray, int]:
    """The matrix that shrinks a cluster's centred components, and the rank that it leaves."""
    variances, vectors = np.linalg.eigh(moments.covariance)
    gains = bayes_gains(variances, len(variances), max(noise.independent(moments.count) - 1, 1))
    return vectors * gains @ vectors.T, int(np.count_nonzero(gains))


def _find_clusters(scene: Scene, subspace: Subspace, wanted: int | None) -> Clusters:
    room = max(_MAX_COVARIANCE_VALUES // subspace.rank**2, 1)
    count = wanted or min(max(scene.pixels // _CLUSTER_PIXELS, 1), _MAX_CLUSTERS, room)
    if count > 4 * room:
        raise DenoiseError(
            tr("CLUSTERS is {count}, but at rank {rank} there is room for {room}. Lower it, or RANK.").format(
                count=count, rank=subspace.rank, room=4 * room
            )
        )
    leading = subspace.leading(_CLUSTERING_RANK)
    points = [
        _clustering_features(leading.project(tile.cube), tile.valid)[tile.valid] for tile in scene.sample(32)
    ]
    return Clusters(subspace, kmeans(np.concatenate(points, dtype=np.float64), count))


def fit(scene: Scene, settings: SlrankSettings) -> SlrankModel:
    noise = settings.noise(scene)
    with scene.run.stage(0.0, 0.5):
        subspace = Subspace.of(scene.moments, noise)
    rank = settings.rank or signal_rank(subspace.variances, scene.moments.count, noise) + _SPARE_RANK
    clusters = _find_clusters(scene, subspace.leading(rank), settings.clusters)
    found: dict[int, Moments] = {}
    with scene.run.stage(0.5, 1.0):
        for parts in scene.scan(clusters.moments, 1):
            for label, part in parts.items():
                found[label] = Moments.pooled([found[label], part]) if label in found else part
    count, rank = len(clusters.centres), clusters.subspace.rank
    means, filters = np.zeros((count, rank), np.float32), np.zeros((count, rank, rank), np.float32)
    ranks = []
    for label, moments in found.items():
        means[label] = moments.mean
        filters[label], kept = cluster_filter(moments, noise)
        ranks.append(kept)
    scene.run.log(
        tr("Clusters: {count}, of rank {low} to {high}, within {rank} components.").format(
            count=len(found), low=min(ranks), high=max(ranks), rank=rank
        )
    )
    return SlrankModel(clusters, means, filters)


METHOD = Method("slrank", SlrankSettings, fit)

"""Nonlocal spectral-spatial PCA: Li, Xu, Peng and Ma (2018).

Each spectrum is stacked with the most similar ones in a window, the stack is projected onto the leading
principal components of all such stacks, and its spectra are recombined by their similarity.

The paper seeks the neighbours among the noisy spectra, where those win whose noise is alike, and averaging
them then removes little of it. By default they are sought in a first estimate instead.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import DenoiseError
from ..method import Method
from ..noise.subspace import Subspace
from ..numerics.kernels.neighbours import nearest_neighbours
from ..numerics.moments import Moments
from ..numerics.patches import pad_core
from ..numerics.pieces import in_pieces, side_for_core
from ..scene import Scene
from ..settings import choice, integer, number
from ..text import mark, tr
from ..tiles import Tile
from ._shared.stacks import (
    PatchFilter,
    StackSettings,
    log_components,
    patch_moments,
    pooled_moments,
    principal_basis,
    signal_subspace,
)

_STACK_VALUES = 250_000  # the most that are held at once
_ESTIMATE_PATCH = 3  # the side of the patches of the first estimate, as in `sspca`
_ESTIMATE_NOISE_FACTOR = 2  # on its noise variance: for a search, some blur does less harm than noise


@dataclass(frozen=True)
class NlsspcaSettings(StackSettings):
    window: int = integer(
        19,
        3,
        61,
        label="Search window",
        help="The side of the square that is searched for similar spectra. Time grows with its area.",
        odd=True,
    )
    neighbours: int = integer(
        12,
        1,
        48,
        label="Neighbours",
        help="How many similar spectra are stacked with each. More smooth more.",
    )
    h: float = number(
        1.5,
        0.01,
        1000,
        label="Filtering parameter h",
        help="A neighbour's weight falls by the factor e for each h squared of distance, counted in noise "
        "sigmas. Small values favour the nearest.",
        advanced=True,
    )
    search: str = choice(
        "estimate",
        {"estimate": mark("In a first estimate"), "noisy": mark("In the noisy spectra, as in the paper")},
        label="Neighbour search",
        help="Where similar spectra are sought. In the noisy spectra, the search also matches their noise, "
        "and less of it is removed.",
        advanced=True,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.neighbours >= self.window**2:
            raise DenoiseError(
                tr("A window of {window} holds only {most} neighbours. Widen it, or ask for fewer.").format(
                    window=self.window, most=self.window**2 - 1
                )
            )


@dataclass(frozen=True)
class NeighbourSearch:
    """Finds each pixel's neighbours. In whitened components, the Mahalanobis distance (13) is Euclidean."""

    subspace: Subspace
    stacked: int  # how many of its components
    reach: int
    neighbours: int
    estimator: PatchFilter | None  # of the stacked components; None to search the noisy spectra

    @property
    def halo(self) -> int:
        return self.reach + (self.estimator.halo if self.estimator else 0)

    def find(self, tile: Tile) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Flat components; for each core pixel, the rows of its stack (16) and its neighbours' distances."""
        searched = components = self.subspace.project(tile.cube)
        if self.estimator:
            searched = self.estimator.filter(replace(tile, core=tile.window), components[..., : self.stacked])
        searched, components, valid = (
            pad_core(tile, each, self.reach, "constant") for each in (searched, components, tile.valid)
        )
        planes = np.ascontiguousarray(searched.transpose(2, 0, 1))
        found, squares = nearest_neighbours(planes, valid, self.reach, self.neighbours)
        own = np.arange(valid.size).reshape(valid.shape)[self.reach : -self.reach, self.reach : -self.reach]
        members = np.dstack([own, found]).reshape(own.size, -1)
        components, distances = components.reshape(valid.size, -1), np.sqrt(squares).reshape(own.size, -1)
        if self.estimator:  # the weights (14) still follow the measured spectra
            for column, others in zip(distances.T, members.T[1:]):
                measured = np.linalg.norm(components[others] - components[own.ravel()], axis=1)
                np.copyto(column, measured, where=np.isfinite(column))
        return components, members, distances

    def stack_moments(self, tile: Tile) -> Moments:
        """The moments (17) of the stacks of a tile's valid pixels."""
        components, members, _ = self.find(tile)
        stacks = components[:, : self.stacked][members[tile.valid.ravel()]]
        return Moments.of(stacks.reshape(len(stacks), members.shape[1] * self.stacked))


@dataclass(frozen=True)
class NlsspcaModel:
    search: NeighbourSearch
    mean: np.ndarray  # of the stacks
    basis: np.ndarray  # (entries of a stack, rank)
    h: float

    @property
    def halo(self) -> int:
        return self.search.halo

    def apply(self, tile: Tile) -> np.ndarray:
        side = side_for_core(tile, tile.cube.size / (4 * (self.search.neighbours + 1)))
        return in_pieces(tile, self.halo, side, self._restore)

    def _restore(self, tile: Tile) -> np.ndarray:
        components, members, distances = self.search.find(tile)
        weights, stacked = self._recombination_weights(distances), self.search.stacked
        result = components[members[:, 0]]
        step = _STACK_VALUES // len(self.mean)
        for start in range(0, len(members), step):
            some = slice(start, start + step)
            stacks = components[:, :stacked][members[some]].reshape(-1, len(self.mean)) - self.mean
            cleaned = stacks @ self.basis @ self.basis.T + self.mean  # (11), (12)
            result[some, :stacked] = (weights[some, None] @ cleaned.reshape(len(stacks), -1, stacked))[:, 0]
        return self.search.subspace.expand(result.reshape(tile.core.rows, tile.core.columns, -1))

    def _recombination_weights(self, distances: np.ndarray) -> np.ndarray:
        """Half to the pixel itself (19), and half to its neighbours by their weights (14).

        Where even the nearest is further than noise explains, their half decays too, and the pixel gets it.
        """
        distances = np.minimum(distances, np.float32(1e30))  # a pixel with no neighbour stands in for them
        nearest, decay = distances.min(1, keepdims=True), np.float32(self.h**2)
        weights = np.exp(np.maximum((nearest - distances) / decay, -30))
        of_noise = np.sqrt(np.float32(2 * self.search.subspace.rank))
        half = np.exp(np.clip((of_noise - nearest) / decay, -30, 0)) / 2
        return np.column_stack([1 - half, half * weights / weights.sum(1, keepdims=True)])


def _first_estimator(scene: Scene, subspace: Subspace) -> PatchFilter:
    """Spectral-spatial PCA with Wiener gains in place of the truncation."""
    moments = pooled_moments(
        scene, lambda tile: patch_moments(subspace.project(tile.cube), tile.valid, _ESTIMATE_PATCH)
    )
    variances, vectors = np.linalg.eigh(moments.covariance)
    gains = 1 - _ESTIMATE_NOISE_FACTOR / np.maximum(variances, _ESTIMATE_NOISE_FACTOR)
    return PatchFilter.of(moments.mean, vectors * np.sqrt(gains), _ESTIMATE_PATCH)


def fit(scene: Scene, settings: NlsspcaSettings) -> NlsspcaModel:
    subspace, stacked, noise = signal_subspace(scene, settings, settings.neighbours + 1)
    with scene.run.stage(0.5, 0.6):
        estimator = (
            _first_estimator(scene, subspace.leading(stacked)) if settings.search == "estimate" else None
        )
    search = NeighbourSearch(subspace, stacked, settings.window // 2, settings.neighbours, estimator)
    with scene.run.stage(0.6, 1):
        moments = pooled_moments(scene, search.stack_moments)
    basis = principal_basis(moments, settings.rank, noise.independent(moments.count))
    log_components(scene, basis)
    return NlsspcaModel(search, moments.mean.astype(np.float32), basis.astype(np.float32), settings.h)


METHOD = Method("nlsspca", NlsspcaSettings, fit, memory_factor=6)

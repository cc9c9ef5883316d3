"""Nonlocal spectral-spatial PCA: Li, Xu, Peng and Ma (2018).

Each spectrum is stacked with the most similar ones in a window, the stack is projected onto the leading
principal components of all such stacks, and its spectra are recombined by their similarity.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import DenoiseError
from ..method import Method
from ..noise.subspace import Subspace
from ..numerics.kernels.neighbours import nearest_neighbours
from ..numerics.moments import Moments
from ..numerics.patches import surround
from ..numerics.pieces import in_pieces, side_for_core
from ..scene import Scene
from ..settings import integer, number
from ..text import tr
from ..tiles import Tile
from ._shared.stacks import StackSettings, log_components, pooled_moments, principal_basis, signal_subspace

_STACK_VALUES = 250_000  # the most that are held at once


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

    def find(self, tile: Tile) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Flat components; for each core pixel, the rows of its stack (16) and its neighbours' distances."""
        components = self.subspace.project(surround(tile, tile.cube, self.reach, "constant"))
        valid = surround(tile, tile.valid, self.reach, "constant")
        planes = np.ascontiguousarray(components.transpose(2, 0, 1))
        found, squares = nearest_neighbours(planes, valid, self.reach, self.neighbours)
        own = np.arange(valid.size).reshape(valid.shape)[self.reach : -self.reach, self.reach : -self.reach]
        members = np.dstack([own, found]).reshape(own.size, -1)
        return components.reshape(valid.size, -1), members, np.sqrt(squares).reshape(own.size, -1)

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
        return self.search.reach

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
        nearest, decay = distances[:, :1], np.float32(self.h**2)
        weights = np.exp(np.maximum((nearest - distances) / decay, -30))
        of_noise = np.sqrt(np.float32(2 * self.search.subspace.rank))
        half = np.exp(np.clip((of_noise - nearest) / decay, -30, 0)) / 2
        return np.column_stack([1 - half, half * weights / weights.sum(1, keepdims=True)])


def fit(scene: Scene, settings: NlsspcaSettings) -> NlsspcaModel:
    subspace, stacked, noise = signal_subspace(scene, settings, settings.neighbours + 1)
    search = NeighbourSearch(subspace, stacked, settings.window // 2, settings.neighbours)
    moments = pooled_moments(scene, search.stack_moments)
    basis = principal_basis(moments, settings.rank, noise.independent(moments.count))
    log_components(scene, basis)
    return NlsspcaModel(search, moments.mean.astype(np.float32), basis.astype(np.float32), settings.h)


METHOD = Method("nlsspca", NlsspcaSettings, fit, memory_factor=6)

"""The automatic method's denoiser: what is learned from the sample, and how a tile is restored with it."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ...noise.model import Noise
from ...noise.scale import NoiseScale
from ...noise.subspace import Subspace
from ...scene.run import Run
from ...scene.sample import Sample
from ...tiles import Tile, cache_blocks
from .basis import fit_basis
from .classifier import Classifier
from .filtering import filter_components, plan_passes
from .grouping import Patches
from .rare import RareSignals
from .regions import Region
from .tuning import choose_side


@dataclass(frozen=True)
class RegionModel:
    """The noise, the spectral basis and the patch size of one region."""

    noise: Noise
    basis: Subspace
    side: int
    # About which the sample's noise was equalised. Undoing that moves the basis's plane towards it.
    centre: np.ndarray | None

    @classmethod
    def fit(
        cls, sample: Sample, region: Region, run: Run, rank: int | None, centre: np.ndarray | None
    ) -> RegionModel:
        part = sample.part(region.members)
        basis = fit_basis(part, region.moments, region.noise, run, rank)
        noise = dataclasses.replace(region.noise)  # a copy without its cached matrices
        return cls(noise, basis, choose_side(part, basis, noise, run), centre)

    def restore(
        self, tile: Tile, wanted: np.ndarray, scale: np.ndarray | None, strength: float
    ) -> np.ndarray:
        """The restored spectra of the `wanted` pixels of `tile`, from the patches that touch them."""
        rank, whole = self.basis.rank, wanted.all()
        patches = Patches.covering((wanted & tile.valid)[None], tile.valid[None], self.side, self.noise)
        patches, needed = (patches, np.arange(wanted.size)) if whole else patches.compacted(wanted.size)
        variances = None if scale is None else scale.ravel()[needed] ** 2
        spectra = tile.cube if whole else tile.cube[np.unravel_index(needed, wanted.shape)]
        components = self.basis.project(spectra).reshape(-1, rank)
        components = filter_components(components, plan_passes(patches, rank), strength, variances)
        restored = self.basis.expand(components if whole else components[wanted.ravel()[needed]])
        if scale is not None and self.centre is not None:
            restored += np.outer(
                1 - scale[wanted], self.centre - self.basis.expand(self.basis.project(self.centre))
            )
        return restored


@dataclass(frozen=True)
class Denoiser:
    """Removes random noise."""

    regions: tuple[RegionModel, ...]
    classifier: Classifier | None  # None for a single region
    scale: NoiseScale | None  # None for even noise
    rare: RareSignals | None
    strength: float

    @property
    def halo(self) -> int:
        return max(3, *(region.side for region in self.regions)) - 1 + (self.scale.halo if self.scale else 0)

    def restore(self, tile: Tile) -> tuple[np.ndarray, np.ndarray]:
        """The restored cube of `tile`, halo included, and which of its pixels kept a rare signal."""
        scale = self.scale.measure(tile) if self.scale else None
        labels = self._labels(tile, scale)
        restored, kept = self._filter(tile, labels, scale), np.zeros(tile.valid.shape, bool)
        if self.rare is not None:
            sigmas = np.array([region.noise.sigma * max(self.strength, 1) for region in self.regions], "f4")
            residual = np.empty_like(restored)
            for rows in cache_blocks(restored):
                part = np.subtract(tile.cube[rows], restored[rows], out=residual[rows])
                part *= (1 / sigmas).take(labels[rows], 0)
                if scale is not None:
                    part *= 1 / scale[rows, :, None]
            residual[~tile.valid] = 0
            for pixels, signal in self.rare.recover(residual, tile.window[:2]):
                places = np.unravel_index(pixels, tile.valid.shape)
                sigma = sigmas[labels[places]] * (1 if scale is None else scale[places][:, None])
                restored[places] += signal * sigma
                kept[places] = True
        return restored, kept & tile.valid

    def _labels(self, tile: Tile, scale: np.ndarray | None) -> np.ndarray:
        """The region of each pixel."""
        if self.classifier is None:
            return np.zeros(tile.valid.shape, int)
        components = self.classifier.subspace.project(tile.cube)
        if self.scale and scale is not None:  # as if the cube had been equalised
            centre = self.classifier.subspace.project(self.scale.mean)
            components = (components - centre) / scale[..., None] + centre
        return self.classifier.vote(self.classifier.costs(components))

    def _filter(self, tile: Tile, labels: np.ndarray, scale: np.ndarray | None) -> np.ndarray:
        present = np.unique(labels[tile.valid])
        if len(present) == 1:
            restored = self.regions[present[0]].restore(tile, np.ones_like(tile.valid), scale, self.strength)
            return restored.reshape(tile.cube.shape)
        restored = tile.cube.copy()
        for index in present:
            wanted = tile.valid & (labels == index)
            restored[wanted] = self.regions[index].restore(tile, wanted, scale, self.strength)
        return restored

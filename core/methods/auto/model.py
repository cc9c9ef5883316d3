"""The automatic method's model: what is learned from the sample, and how a tile is restored with it."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ...noise.model import Noise
from ...noise.subspace import Subspace
from ...scene.run import Run
from ...tiles import Tile
from .basis import fit_basis
from .covers import Classifier
from .filtering import filter_components
from .ground import Region
from .grouping import Patches
from .photon import PhotonNoise
from .rare import RareSignals
from .sample import Sample

HALO = 4


@dataclass(frozen=True)
class Kind:
    """One kind of ground."""

    noise: Noise
    basis: Subspace
    photon: PhotonNoise | None

    @classmethod
    def fit(cls, sample: Sample, region: Region, run: Run, rank: int | None) -> Kind:
        part = sample.part(region.members)
        basis = fit_basis(part, region.moments, region.noise, run, rank)
        few = part.thinned(min(12_000, 3_000_000 // len(basis.mean)))
        photon = PhotonNoise.fit(few.cube[few.valid], basis, region.noise)
        return cls(dataclasses.replace(region.noise), basis, photon)  # a copy without its cached matrices

    def restore(
        self, spectra: np.ndarray, patches: Patches, strength: float, wanted: np.ndarray | slice
    ) -> tuple[np.ndarray, np.ndarray]:
        """The `wanted` rows of `(pixels, bands)` spectra restored, and their sigma by band, or by value."""
        sigma = self.noise.sigma.astype(np.float32)
        if self.photon is None:
            components, local = self.basis.project(spectra), None
        else:
            components, local = self.photon.project(spectra, self.basis)
            sigma = (sigma * np.sqrt(np.maximum(self.photon.variances, 0.5))).take(local.classes[wanted], 0)
        return self.basis.expand(filter_components(components, patches, strength, local)[wanted]), sigma


@dataclass(frozen=True)
class Denoiser:
    """Removes Gaussian and photon noise."""

    kinds: tuple[Kind, ...]
    classifier: Classifier | None  # None for a single kind
    rare: RareSignals | None
    strength: float

    def restore(self, tile: Tile) -> tuple[np.ndarray, int]:
        """The restored core of `tile`, and how many of its pixels kept a rare signal."""
        spectra = tile.cube.reshape(-1, tile.cube.shape[2])
        restored, sigma = self._filter(tile, spectra)
        kept = np.zeros(tile.valid.shape, bool)
        if self.rare is not None:
            sigma = sigma * np.float32(max(self.strength, 1))
            residual = spectra - restored
            residual *= 1 / sigma
            residual[~tile.valid.ravel()] = 0
            kept.ravel()[self.rare.recover(residual.reshape(tile.cube.shape), tile.window[:2])] = True
            residual *= sigma
            restored += residual
        return tile.crop(restored.reshape(tile.cube.shape)), int(
            np.count_nonzero(tile.crop(kept & tile.valid))
        )

    def _filter(self, tile: Tile, spectra: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Restore the pixels of each kind with the patches that touch them."""
        labels = (
            np.zeros(tile.valid.shape, int)
            if self.classifier is None
            else self.classifier.classify(tile.cube)
        )
        present = np.flatnonzero(np.bincount(labels[tile.valid]))
        if len(present) == 1:
            kind = self.kinds[present[0]]
            patches = Patches.covering(tile.valid[None], tile.valid[None], kind.basis.rank, kind.noise)
            return kind.restore(spectra, patches, self.strength, slice(None))
        restored, sigma = spectra.copy(), np.ones_like(spectra)
        for index in present:
            kind, wanted = self.kinds[index], tile.valid & (labels == index)
            patches = Patches.covering(wanted[None], tile.valid[None], kind.basis.rank, kind.noise)
            patches, needed = patches.compacted(len(spectra))
            own = wanted.ravel()[needed]
            restored[needed[own]], sigma[needed[own]] = kind.restore(
                spectra[needed], patches, self.strength, own
            )
        return restored, sigma

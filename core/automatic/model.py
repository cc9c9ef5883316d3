"""The automatic method's model: what is learned from the sample, and how a tile is restored with it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..moments import Moments
from ..noise import Noise
from ..run import Run
from ..subspace import Subspace
from ..tiles import Tile
from .basis import fit_basis
from .filtering import Patches, filter_components, T
from .ground import Classifier, Region, find_kinds
from .photon import PhotonNoise
from .rare import RareSignals
from .sample import Sample

HALO = 6


@dataclass(frozen=True)
class Kind:
    """One kind of ground."""

    noise: Noise
    basis: Subspace
    photon: PhotonNoise | None


@dataclass(frozen=True)
class Denoiser:
    """Removes Gaussian and photon noise."""

    noise: Noise
    kinds: tuple[Kind, ...]
    classifier: Classifier | None  # None for a single kind
    rare: RareSignals | None
    strength: float

    @classmethod
    def fit(
        cls,
        sample: Sample,
        moments: Moments,
        noise: Noise,
        run: Run,
        *,
        rank: int | None,
        strength: float,
        rare: bool,
    ) -> Denoiser:
        classifier, regions = find_kinds(sample, moments, noise, run)
        run.progress(0.3)

        def fit_kind(region: Region) -> Kind:
            part = sample.part(region.members)
            basis = fit_basis(part, region.moments, region.noise, rank)
            few = part.thinned(12_000)
            return Kind(region.noise, basis, PhotonNoise.fit(few.cube[few.valid], basis, region.noise))

        kinds = tuple(run.map(fit_kind, regions))
        return cls(noise, kinds, classifier, RareSignals.fit(noise) if rare and T["rare"] else None, strength)

    def restore(self, tile: Tile) -> tuple[np.ndarray, int]:
        """The restored core of `tile`, and how many of its pixels kept a rare signal."""
        bands = tile.cube.shape[2]
        spectra = tile.cube.reshape(-1, bands)
        labels = None if self.classifier is None else self.classifier.classify(tile.cube)
        present = [0] if labels is None else np.unique(labels[tile.valid])
        restored = spectra.copy() if len(present) > 1 else None
        variances = []
        for index in present:
            kind = self.kinds[index]
            wanted = tile.valid if len(present) == 1 else tile.valid & (labels == index)
            patches = Patches.covering(wanted[None], tile.valid[None], kind.basis.rank, kind.noise)
            own: slice | np.ndarray = slice(None)
            needed: slice | np.ndarray = slice(None)
            if len(present) > 1:
                patches, needed = patches.compacted(len(spectra))
                own = np.flatnonzero(wanted.ravel()[needed])
            centred = spectra[needed] - kind.basis.mean
            if kind.photon is None:
                components, local = centred @ kind.basis.forward, None
            else:
                components, local = kind.photon.project(centred, kind.basis)
            del centred
            result = kind.basis.expand(filter_components(components, patches, self.strength, local)[own])
            place = needed if len(present) == 1 else needed[own]
            if restored is None:
                restored = result
            else:
                restored[place] = result
            if local is not None:
                variances.append((place, kind.photon.variances, local.classes[own]))
        kept = np.zeros(tile.valid.shape, bool)
        if self.rare is not None:
            sigma = (self.noise.sigma * max(self.strength, 1)).astype(np.float32)
            residual = spectra - restored
            if variances:
                sigma = np.tile(sigma, (len(spectra), 1))
                for place, table, classes in variances:
                    sigma[place] *= np.sqrt(np.maximum(table, 0.5)).take(classes, 0)
            residual *= 1 / sigma
            residual[~tile.valid.ravel()] = 0
            pixels, signal = self.rare.recover(residual.reshape(tile.cube.shape), tile.window[:2])
            restored[pixels] += signal * (sigma[pixels] if variances else sigma)
            kept.ravel()[pixels] = True
        return tile.crop(restored.reshape(tile.cube.shape)), int(
            np.count_nonzero(tile.crop(kept & tile.valid))
        )

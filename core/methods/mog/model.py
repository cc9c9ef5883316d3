"""Restoring a tile: each spectrum becomes the endmembers times its own abundances (10)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...numerics.clustering import nearest_centre
from ...tiles import Tile
from .band_groups import BandGroup, joint_outliers
from .posterior import Factorisation


@dataclass(frozen=True)
class Regions:
    """Classes of similar spectra. A pixel's class depends on that pixel alone, so no seam can show."""

    forward: np.ndarray  # from the whole scene's abundances to where distances are those between spectra
    centres: np.ndarray
    models: tuple[Factorisation | None, ...]

    def labels(self, abundances: np.ndarray) -> np.ndarray:
        return nearest_centre(abundances.T @ self.forward, self.centres)


@dataclass(frozen=True)
class MogModel:
    sigma: np.ndarray  # (bands,); what the spectra are divided by
    groups: tuple[BandGroup, ...]
    whole: Factorisation
    regions: Regions | None = None
    halo: int = 0

    def apply(self, tile: Tile) -> np.ndarray:
        result, valid = tile.crop(tile.cube).copy(), tile.crop(tile.valid)
        spectra = result[valid]
        observed = ~joint_outliers(self.groups, spectra).T
        spectra /= self.sigma
        spectra = spectra.T
        abundances = self.whole.abundances(spectra, observed)
        restored = abundances.T @ self.whole.means.T
        if self.regions:
            labels = self.regions.labels(abundances)
            for label, model in enumerate(self.regions.models):
                if model:
                    members = labels == label
                    restored[members] = (
                        model.abundances(spectra[:, members], observed[:, members]).T @ model.means.T
                    )
        restored *= self.sigma
        result[valid] = restored
        return result

"""Mean and covariance of spectra, accumulated in parts."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from .blas import matmul

_CHUNK = 2048  # spectra centred at a time, so that their float64 copy stays small


@dataclass(frozen=True)
class Moments:
    """First and second moments, in float64."""

    count: int
    mean: np.ndarray
    scatter: np.ndarray  # the sum of the centred outer products

    @property
    def covariance(self) -> np.ndarray:
        return self.scatter / max(self.count - 1, 1)

    @classmethod
    def of(cls, spectra: np.ndarray) -> Moments:
        """The moments of the rows of a `(pixels, bands)` array."""
        if len(spectra) > _CHUNK:
            return cls.pooled(map(cls.of, np.array_split(spectra, -(-len(spectra) // _CHUNK))))
        centred = spectra.astype(np.float64)
        mean = np.full(len(centred), 1 / max(len(centred), 1)) @ centred
        centred -= mean
        return cls(len(centred), mean, matmul(centred.T, centred))

    @classmethod
    def pooled(cls, parts: Iterable[Moments]) -> Moments:
        """The moments of all `parts` together."""
        remaining = iter(parts)
        total = next(remaining)
        for part in remaining:
            if part.count:
                count = total.count + part.count
                shift = part.mean - total.mean
                between = np.outer(shift, shift) * (total.count * part.count / count)
                total = cls(
                    count, total.mean + shift * (part.count / count), total.scatter + part.scatter + between
                )
        return total

"""Sparse coding by orthogonal matching pursuit (section 3.3). Signals and atoms are rows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...numerics.kernels.omp import pursue

_CHUNK_SIGNALS = 2048  # coded at once, which bounds the dense array of their coefficients
_FLOAT32_ERROR = 2e-6  # the share of a signal's energy that float32 cannot account for


@dataclass(frozen=True)
class SparseCoder:
    """Adds atoms until the residual's energy is `max_residual` (tau squared), or `max_atoms` are used."""

    max_residual: float
    max_atoms: int

    def chunks(self, signals: np.ndarray, atoms: np.ndarray) -> Iterator[tuple[slice, np.ndarray]]:
        """Yield runs of `signals` with their `(signals, atoms)` coefficients."""
        gram = atoms @ atoms.T
        for start in range(0, len(signals), _CHUNK_SIGNALS):
            some = signals[start : start + _CHUNK_SIGNALS]
            yield (
                slice(start, start + len(some)),
                pursue(some @ atoms.T, self.excess(some), gram, self.max_atoms),
            )

    def excess(self, signals: np.ndarray) -> np.ndarray:
        """The energy that has to be explained. A signal with none gets no atom."""
        return np.einsum("ij,ij->i", signals, signals) * np.float32(1 - _FLOAT32_ERROR) - np.float32(
            self.max_residual
        )

    def approximate(self, signals: np.ndarray, atoms: np.ndarray) -> np.ndarray:
        result = np.zeros_like(signals)
        above_noise = np.flatnonzero(self.excess(signals) > 0)
        for some, codes in self.chunks(signals[above_noise], atoms):
            result[above_noise[some]] = codes @ atoms
        return result


def centre_patches(patches: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Patches as rows with a mean of zero, and their means."""
    signals = patches.reshape(-1, patches.shape[-2] * patches.shape[-1])
    means = signals.mean(1, keepdims=True)
    return signals - means, means

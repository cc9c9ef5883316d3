"""Proposed spectral patterns for stripes in a direction: whatever varies less along its lines than across."""

from __future__ import annotations

import functools

import numpy as np

from ..deferred import linalg
from ..noise.predictor import Predictor
from ..noise.subspace import Subspace
from ..numerics.blas import matmul
from ..numerics.shifts import Step, each_difference
from ..scene.sample import Sample
from .directions import Direction

_SIGNIFICANT = 3.0  # standard errors. It only screens: the prior and the acceptance test decide
_FEWEST_PAIRS = 600
_FAINTEST = 0.03  # of the variance along the lines
_CHANCE_GROUND = 0.2  # the most that a pattern is expected to hold, by chance, of a component of the ground


class Patterns:
    """Looks for them in a `sample`. Each search returns filters that measure the patterns, and those."""

    def __init__(self, sample: Sample, predictor: Predictor, principal: Subspace) -> None:
        self.sample, self.predictor, self.signal = sample, predictor, principal.leading(predictor.rank)

    @functools.cached_property
    def residuals(self) -> np.ndarray:
        return self.predictor.residual(self.sample.cube)

    @functools.cached_property
    def components(self) -> np.ndarray:
        return self.signal.project(self.sample.cube)

    def of_bands(self, direction: Direction) -> tuple[np.ndarray, np.ndarray]:
        """The stripes of single bands, which the other bands do not predict."""
        sizes, pairs = np.zeros((2, self.residuals.shape[-1])), np.full(2, 1e-9)
        for index, steps in enumerate(_steps(direction)):
            for changes in each_difference(self.residuals, self.sample.valid, steps):
                sizes[index] += np.ones(len(changes), np.float32) @ np.abs(changes, out=changes)
                pairs[index] += len(changes)
        ratios = sizes[1] / pairs[1] / (sizes[0] / pairs[0] + 1e-3 * self.predictor.spread)
        striped = ratios**2 > 1 + _FAINTEST + _SIGNIFICANT * np.sqrt(4 / pairs[0])
        bands = np.flatnonzero(striped & (pairs.min() >= _FEWEST_PAIRS))
        return self.predictor.crosstalk[:, bands], np.eye(len(ratios), dtype=np.float32)[bands]

    def shared(self, direction: Direction) -> tuple[np.ndarray, np.ndarray]:
        """Those that bands share, which a spectral model takes for components of the signal."""
        signal, sigma, valid = self.signal, self.predictor.sigma, self.sample.valid
        scatters, counts = np.zeros((2, signal.rank, signal.rank)), np.zeros((2, 1, 1))
        for index, steps in enumerate(_steps(direction)):
            for changes in each_difference(self.components, valid, steps):
                scatters[index] += matmul(changes.T, changes)
                counts[index] += len(changes)
        if (pairs := counts.min()) < 60 * signal.rank + _FEWEST_PAIRS:
            return np.zeros((len(sigma), 0)), np.zeros((0, len(sigma)))
        along, across = scatters / (2 * counts)
        ratios, filters = linalg.eigh(across, along + np.diag(1e-5 * np.diag(along) + 1e-3))
        spectra, doubt = np.linalg.inv(filters) @ signal.backward, sigma * np.sqrt(8 / pairs)
        wanted = ratios > 1.1 + 6 * np.sqrt(signal.rank / pairs)
        patterns = [_purified(pattern, spectra[~wanted], doubt) for pattern in spectra[wanted]]
        return signal.forward @ filters[:, wanted], np.reshape(patterns, (-1, len(sigma)))


def _purified(pattern: np.ndarray, ground: np.ndarray, doubt: np.ndarray) -> np.ndarray:
    """A `pattern` less its chance agreement with the `ground`, which is fitted to the quiet bands."""
    left, identity = pattern, np.eye(len(ground))
    for _ in range(30):
        weighed = ground / (left**2 + doubt**2)
        normal = weighed @ ground.T * (1 + 1e-9 * identity) + identity / _CHANCE_GROUND**2
        left = pattern - np.linalg.solve(normal, weighed @ pattern) @ ground
    touched = np.abs(left) > 4 * doubt
    return left * touched if touched.mean() < 0.5 else pattern * (np.abs(pattern) > 2 * doubt)


def _steps(direction: Direction) -> tuple[list[Step], list[Step]]:
    """Long steps along the lines, and short ones across: so smooth ground differs more along them."""
    along = direction.steps(6)
    return along[:: -(-len(along) // 3)], [direction.across(length) for length in (2, 3, 5)]

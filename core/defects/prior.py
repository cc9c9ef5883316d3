"""How stripes are distributed over the lines: most have none and a few a large one, or all a small one."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..deferred import special
from ..numerics.functions import logistic, softplus

MEDIAN_DEVIATION = 0.6745  # of a Gaussian, in sigmas
_EVIDENCE = 14.0  # the log likelihood ratio that noise alone passes about once in a million times
_SIMPLER = 3.0  # and that by which sparse stripes must beat dense ones, which have a parameter less
_ROUNDS = 8  # of expectation maximisation


@dataclass(frozen=True)
class StripePrior:
    """By channel: a line has no stripe, or with a chance of `rate` one of Gaussian size (spike and slab)."""

    rate: np.ndarray
    variance: np.ndarray  # 0 in a channel without stripes

    @classmethod
    def fit(cls, means: np.ndarray, chance: np.ndarray, faintest: float, repeats: float = 1.0) -> StripePrior:
        """From `(lines, channels)` `means` in sigmas, each given `repeats` times, of variance `chance`."""
        means, chance = means.astype(np.float32), chance.astype(np.float32)
        excess, fits = np.square(means) - chance, []
        for start in (0.05, 1.0):  # a rate of 1 stays 1
            prior = cls(np.full(means.shape[1], start, "f4"), np.maximum(excess, 0).mean(0) / start + 1e-12)
            for _ in range(_ROUNDS if start < 1 else 1):
                shares = prior.shares(means, chance) + 1e-12
                variance = np.sum(shares * excess, 0) / shares.sum(0)
                prior = cls(np.minimum(shares.mean(0), 1), np.maximum(variance, 1e-12))
            odds = prior._odds(means, chance)
            ratios = np.log(prior.rate) + odds + softplus(-special.logit(prior.rate) - odds)
            fits.append((ratios.sum(0) / repeats, prior.rate, prior.variance))
        evidence, rate, variance = np.where(fits[0][0] > fits[1][0] + _SIMPLER, fits[0], fits[1])
        return cls(rate, variance * ((evidence > _EVIDENCE) & (variance * np.sqrt(rate) > faintest**2)))

    def shares(self, means: np.ndarray, chance: np.ndarray) -> np.ndarray:
        """The probability that each line is striped."""
        return logistic(special.logit(self.rate) + self._odds(means, chance)) * (self.variance > 0)

    def stripes(self, means: np.ndarray, chance: np.ndarray) -> np.ndarray:
        """The expected stripe of each line; exactly 0 where none is likelier."""
        stripes = (means * self.variance / (self.variance + chance)).astype(np.float32, copy=False)
        sparse = np.flatnonzero(self.rate < 1)
        shares = self.of(sparse).shares(means[..., sparse], np.broadcast_to(chance, means.shape)[..., sparse])
        stripes[..., sparse] *= shares * (shares > 0.5)
        return stripes

    def of(self, channels: np.ndarray) -> StripePrior:
        return StripePrior(self.rate[channels].astype(np.float32), self.variance[channels].astype(np.float32))

    def _odds(self, means: np.ndarray, chance: np.ndarray) -> np.ndarray:
        """The log of the likelihood with a stripe, over that without."""
        ratio = self.variance / chance
        return (means**2 / chance * ratio / (1 + ratio) - np.log1p(ratio)) / 2

"""Learning the endmembers and the noise from a sample, by variational Bayes (16)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...numerics.kernels.mixture import triangle_index
from ...scene.run import Run
from .posterior import Abundances, Factorisation, Mixture

# The mixture starts with each Gaussian a tenth as common as the one before, and the last 30 times as
# broad in variance as the first. It is learned from there.
_INITIAL_SHARE_RATIO = 0.1
_INITIAL_VARIANCE_RATIO = 30


@dataclass(frozen=True)
class VariationalBayes:
    """The updates of section 4.2, on `(bands, pixels)` spectra whose Gaussian noise has a sigma near 1.

    M holds the endmembers as columns, and H the abundances.
    """

    gaussians: int
    prior: float  # a0, b0, c0, d0, alpha0 and beta0
    iterations: int
    tolerance: float

    def fit(
        self, spectra: np.ndarray, cleaned: np.ndarray, observed: np.ndarray, rank: int, run: Run
    ) -> Factorisation:
        """Start from the SVD of `cleaned`, which is `spectra` with its outliers replaced.

        Only the `observed` values, the set Omega of (12), bear on M and H.
        """
        model, abundances = self.start(spectra, cleaned, rank)
        parts = [slice(start, start + model.chunk) for start in range(0, spectra.shape[1], model.chunk)]
        # Outliers start with almost no weight. The rest start as if they were all of the first Gaussian.
        states = [_initial_weights(spectra[:, part], cleaned[:, part], observed[:, part]) for part in parts]
        for done in range(self.iterations):
            before, earlier = model, abundances
            model, abundances = self.step(model, spectra, observed, parts, states, run)
            run.progress((done + 1) / self.iterations)
            # In a very clean scene the product stands still long before the noise is known.
            drift = model.mixture.shares @ np.abs(
                np.log(model.mixture.precisions / before.mixture.precisions)
            )
            if (
                max(_relative_change(before.means, earlier, model.means, abundances), drift**2)
                < self.tolerance
            ):
                break
        return model

    def start(self, spectra: np.ndarray, cleaned: np.ndarray, rank: int) -> tuple[Factorisation, np.ndarray]:
        """The leading singular vectors, with M and H of equal spread as in (11), and a broad mixture."""
        bands, pixels = spectra.shape
        chunks = (cleaned[:, start : start + 2048].astype(np.float64) for start in range(0, pixels, 2048))
        energies, vectors = np.linalg.eigh(sum(chunk @ chunk.T for chunk in chunks))
        energies, vectors = np.maximum(energies[::-1][:rank], 1e-6), vectors[:, ::-1][:, :rank]
        spreads = (energies / (bands * pixels)) ** 0.25
        scales = spreads * np.sqrt(bands)
        counts = (
            spectra.size * (1 - _INITIAL_SHARE_RATIO) * _INITIAL_SHARE_RATIO ** np.arange(self.gaussians) + 1
        )
        variances = np.geomspace(1, _INITIAL_VARIANCE_RATIO, self.gaussians)
        mixture = Mixture(counts, np.zeros(self.gaussians), counts / 2, counts / 2 * variances)
        model = Factorisation(
            vectors * scales, np.zeros((bands, rank * (rank + 1) // 2)), spreads**-2, mixture
        )
        return model, (vectors / scales).T.astype(np.float32) @ cleaned

    def step(
        self,
        model: Factorisation,
        spectra: np.ndarray,
        observed: np.ndarray,
        parts: list[slice],
        states: list[tuple[np.ndarray, np.ndarray]],
        run: Run,
    ) -> tuple[Factorisation, np.ndarray]:
        """Update H and the responsibilities, which go to `states`; then M, its precisions and the mixture."""

        def visit(index: int) -> tuple[np.ndarray, tuple[np.ndarray, ...]]:
            found = model.infer(spectra[:, parts[index]], observed[:, parts[index]], *states[index])
            states[index] = found.weights, found.targets
            return found.means, _sufficient_statistics(found)

        columns, totals = [], [np.zeros(())] * 4
        for means, statistics in run.map(visit, range(len(parts))):
            columns.append(means)
            totals = [total + each.astype(np.float64) for total, each in zip(totals, statistics)]
        normal, target, products, sums = totals
        abundances = np.hstack(columns)
        mixture = model.mixture.updated(sums, self.prior).centred()
        power = np.sum(model.means**2, 0) * np.mean(abundances**2, 1) * (mixture.shares @ mixture.precisions)
        # A column too weak to be told from noise in so many pixels would only fade, and slowly.
        kept = np.flatnonzero(power >= min(np.sqrt(len(spectra) / spectra.shape[1]), power.max()))
        index = triangle_index(model.rank)[np.ix_(kept, kept)]
        covariances = np.linalg.inv(normal[:, index] + np.diag(model.precisions[kept]))
        means = np.einsum("bij,bj->bi", covariances, target[:, kept])
        energies = np.sum(means**2, 0) + np.einsum("bii->i", covariances) + products[index.diagonal()]
        precisions = (2 * self.prior + sum(spectra.shape)) / (2 * self.prior + energies)
        packed = covariances[(slice(None), *np.tril_indices(len(kept)))]
        return Factorisation(means, packed, precisions, mixture), abundances[kept]


def _initial_weights(
    spectra: np.ndarray, cleaned: np.ndarray, observed: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    weights = observed / (1 + (spectra - cleaned) ** 2)
    return weights, weights * spectra


def _sufficient_statistics(found: Abundances) -> tuple[np.ndarray, ...]:
    """What some pixels add to the normal equations of M, to the energy of H, and to the mixture."""
    return found.weights @ found.products.T, found.targets @ found.means.T, found.products.sum(1), found.sums


def _relative_change(before: np.ndarray, earlier: np.ndarray, after: np.ndarray, later: np.ndarray) -> float:
    """By what share of its norm the product M H' has changed, without forming it."""
    left, right = (
        np.hstack([before, after]).astype(np.float64),
        np.vstack([-earlier, later]).astype(np.float64),
    )
    energies = (left.T @ left) * (right @ right.T)
    return float(
        np.sqrt(max(energies.sum(), 0) / max(energies[len(earlier) :, len(earlier) :].sum(), 1e-300))
    )

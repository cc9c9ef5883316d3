"""Sparse coding, and the dictionaries of Dantas et al. (2019): fixed, K-SVD and sums of Kronecker products.

Signals and atoms are rows. Atoms have unit norm.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...deferred import sparse
from ...numerics.kernels.omp import pursue

_CHUNK = 2048
_PRECISION = 2e-6  # the share of a signal's energy that float32 cannot account for
_SWEEPS = 30
_ALIKE = 0.99


@dataclass(frozen=True)
class Coder:
    """Orthogonal matching pursuit until the residual's energy is `allowed`, or `limit` atoms are used."""

    allowed: float
    limit: int

    def chunks(self, signals: np.ndarray, atoms: np.ndarray) -> Iterator[tuple[slice, np.ndarray]]:
        """Yield runs of `signals` with their `(signals, atoms)` coefficients."""
        gram = atoms @ atoms.T
        for start in range(0, len(signals), _CHUNK):
            some = signals[start : start + _CHUNK]
            yield slice(start, start + len(some)), pursue(some @ atoms.T, self.excess(some), gram, self.limit)

    def excess(self, signals: np.ndarray) -> np.ndarray:
        """The energy that has to be explained. A signal with none gets no atom."""
        return np.einsum("ij,ij->i", signals, signals) * np.float32(1 - _PRECISION) - np.float32(self.allowed)

    def approximate(self, signals: np.ndarray, atoms: np.ndarray) -> np.ndarray:
        result = np.zeros_like(signals)
        busy = np.flatnonzero(self.excess(signals) > 0)
        for some, codes in self.chunks(signals[busy], atoms):
            result[busy[some]] = codes @ atoms
        return result


def cosine_factor(length: int, count: int) -> np.ndarray:
    """The overcomplete DCT along one axis: `count` cosines cropped to `length`, all but the first centred."""
    atoms = np.cos(np.outer(np.arange(count), np.arange(length)) * np.pi / count)
    atoms[1:] -= atoms[1:].mean(1, keepdims=True)
    return _unit(atoms)


@dataclass(frozen=True)
class Ksvd:
    """An unstructured dictionary (Aharon, Elad and Bruckstein, 2006)."""

    atoms: np.ndarray

    def updated(self, signals: np.ndarray, coder: Coder) -> Ksvd:
        """Code `signals`, then refit each atom and its coefficients to what the others leave."""
        residuals, parts = signals.copy(), []
        for some, codes in coder.chunks(signals, self.atoms):
            residuals[some] -= codes @ self.atoms
            parts.append(_compressed(codes))
        by_atom, atoms = sparse.vstack(parts).tocsc(), self.atoms.copy()
        idle = np.zeros(len(atoms), bool)
        for index, atom in enumerate(atoms):
            span = slice(*by_atom.indptr[index : index + 2])
            users, weights = by_atom.indices[span], by_atom.data[span]
            if not len(users):
                idle[index] = True
                continue
            errors = residuals.take(users, 0) + weights[:, None] * atom
            # The old coefficients are so near the leading singular vector that one power step finds it.
            atom[:] = _unit(weights @ errors)
            residuals[users] = errors - (errors @ atom)[:, None] * atom
        # Atoms that are unused, or repeat another, start again from what is explained worst.
        spare = np.flatnonzero(idle | (np.abs(np.tril(atoms @ atoms.T, -1)).max(1) > _ALIKE))
        worst = np.argsort(-np.einsum("ij,ij->i", residuals, residuals))[: len(spare)]
        atoms[spare[: len(worst)]] = _unit(signals[worst])
        return Ksvd(atoms)


@dataclass(frozen=True)
class Sukro:
    """A sum of Kronecker products (5). Each factor is `(terms, atoms along its axis, pixels along it)`."""

    down: np.ndarray
    across: np.ndarray

    @classmethod
    def around(cls, down: np.ndarray, across: np.ndarray, terms: int) -> Sukro:
        """One Kronecker product, and random other terms that are still weak."""
        rng = np.random.default_rng(0)
        more = [0.1 * _unit(rng.standard_normal((terms - 1, *factor.shape))) for factor in (down, across)]
        return cls(np.concatenate([down[None], more[0]]), np.concatenate([across[None], more[1]]))

    @property
    def atoms(self) -> np.ndarray:
        return _unit(self._sum()).astype(np.float32)

    def _sum(self) -> np.ndarray:
        products = np.tensordot(self.down, self.across, (0, 0)).swapaxes(1, 2)
        return products.reshape(self.down.shape[1] * self.across.shape[1], -1)

    def updated(self, signals: np.ndarray, coder: Coder) -> Sukro:
        """Code `signals`, then refit the factors by alternating least squares."""
        atoms = self.atoms
        usage, overlap = np.zeros((len(atoms), len(atoms))), np.zeros(atoms.shape)
        for some, codes in coder.chunks(signals, atoms):
            usage += codes.T @ codes
            overlap += codes.T @ signals[some]
        # The coefficients belong to the normalised atoms, and the factors to the plain sum.
        norms = np.maximum(np.linalg.norm(self._sum(), axis=1), 1e-6)
        usage /= np.outer(norms, norms)
        overlap /= norms[:, None]
        # A faint pull to the present atoms holds those that no signal uses.
        pull = 1e-4 * np.trace(usage) / len(usage) + 1e-30
        return self.fitted(usage + pull * np.eye(len(usage)), overlap + pull * self._sum())

    def fitted(self, usage: np.ndarray, overlap: np.ndarray) -> Sukro:
        """The least-squares factors, given `codes.T @ codes` and `codes.T @ signals`."""
        (_, tall, height), (_, wide, width) = self.down.shape, self.across.shape
        # Regrouped, so that rows belong to the first factor and columns to the second.
        usage = usage.reshape(tall, wide, tall, wide).swapaxes(1, 2).reshape(tall**2, wide**2)
        overlap = overlap.reshape(tall, wide, height, width).swapaxes(1, 2).reshape(tall * height, -1)
        down, across, before = self.down, self.across, 0.0
        for _ in range(_SWEEPS):
            down, _ = _solve_side(usage, overlap, across, tall)
            across, explained = _solve_side(usage.T, overlap.T, down, wide)
            if explained - before < 1e-6 * explained:
                break
            before = explained
        return Sukro(down, across)


def _solve_side(
    usage: np.ndarray, overlap: np.ndarray, other: np.ndarray, count: int
) -> tuple[np.ndarray, float]:
    """All terms of one side together, with the `other` side fixed, and the energy that they then explain."""
    terms, others, _ = other.shape
    products = (other[:, None] @ other.swapaxes(1, 2)).reshape(terms**2, others**2)
    normal = (
        (products @ usage.T).reshape(terms, terms, count, count).swapaxes(1, 2).reshape(terms * count, -1)
    )
    target = (other.reshape(terms, -1) @ overlap.T).reshape(terms * count, -1)
    factor = np.linalg.solve(normal + 1e-12 * np.trace(normal) * np.eye(len(normal)), target)
    return factor.reshape(terms, count, -1), float(np.sum(factor * target))


def _compressed(codes: np.ndarray) -> Any:
    """As `sparse.csr_matrix(codes)`, several times faster."""
    places = np.flatnonzero(codes != 0)
    starts = np.searchsorted(places, np.arange(len(codes) + 1) * codes.shape[1])
    return sparse.csr_matrix((codes.take(places), places % codes.shape[1], starts), codes.shape)


def _unit(vectors: np.ndarray) -> np.ndarray:
    vectors = vectors.astype(np.float64)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30)

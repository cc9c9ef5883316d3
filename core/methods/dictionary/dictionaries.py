"""The dictionaries of Dantas et al. (2019), section 3.3: fixed, K-SVD, and sums of Kronecker products.

Signals and atoms are rows. Atoms have unit norm.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...deferred import sparse
from .coding import SparseCoder

_MAX_SWEEPS = 30  # of alternating least squares in one update
_SWEEP_TOLERANCE = 1e-6  # the sweeps end when the explained energy grows by a smaller share
_DUPLICATE_COSINE = 0.99  # atoms more alike than this do the same job
_EXTRA_TERM_NORM = 0.1  # of each random factor at the start, so that the first dictionary is nearly the DCT
_DAMPING = 1e-4  # of an atom's mean use: enough to hold unused atoms in place, too little to slow the others


def cosine_factor(length: int, count: int) -> np.ndarray:
    """The overcomplete DCT along one axis: `count` cosines cropped to `length`, all but the first centred."""
    atoms = np.cos(np.outer(np.arange(count), np.arange(length)) * np.pi / count)
    atoms[1:] -= atoms[1:].mean(1, keepdims=True)
    return _normalised(atoms)


@dataclass(frozen=True)
class Ksvd:
    """An unstructured dictionary (Aharon, Elad and Bruckstein, 2006)."""

    atoms: np.ndarray

    def updated(self, signals: np.ndarray, coder: SparseCoder) -> Ksvd:
        """Code `signals`, then refit each atom and its coefficients to what the others leave."""
        residuals, parts = signals.copy(), []
        for some, codes in coder.chunks(signals, self.atoms):
            residuals[some] -= codes @ self.atoms
            parts.append(_to_csr(codes))
        by_atom, atoms = sparse.vstack(parts).tocsc(), self.atoms.copy()
        unused = np.zeros(len(atoms), bool)
        for index, atom in enumerate(atoms):
            span = slice(*by_atom.indptr[index : index + 2])
            users, weights = by_atom.indices[span], by_atom.data[span]
            if not len(users):
                unused[index] = True
                continue
            errors = residuals.take(users, 0) + weights[:, None] * atom
            # The old coefficients are so near the leading singular vector that one power step finds it.
            atom[:] = _normalised(weights @ errors)
            residuals[users] = errors - (errors @ atom)[:, None] * atom
        # Atoms that are unused, or repeat another, start again from what is explained worst.
        spare = np.flatnonzero(unused | (np.abs(np.tril(atoms @ atoms.T, -1)).max(1) > _DUPLICATE_COSINE))
        worst = np.argsort(-np.einsum("ij,ij->i", residuals, residuals))[: len(spare)]
        atoms[spare[: len(worst)]] = _normalised(signals[worst])
        return Ksvd(atoms)


@dataclass(frozen=True)
class Sukro:
    """A sum of Kronecker products (5). Each factor is `(terms, atoms along its axis, pixels along it)`."""

    down: np.ndarray
    across: np.ndarray

    @classmethod
    def initial(cls, down: np.ndarray, across: np.ndarray, terms: int) -> Sukro:
        """The Kronecker product of `down` and `across`, plus weak random terms."""
        rng = np.random.default_rng(0)
        more = [
            _EXTRA_TERM_NORM * _normalised(rng.standard_normal((terms - 1, *factor.shape)))
            for factor in (down, across)
        ]
        return cls(np.concatenate([down[None], more[0]]), np.concatenate([across[None], more[1]]))

    @property
    def atoms(self) -> np.ndarray:
        return _normalised(self._sum()).astype(np.float32)

    def _sum(self) -> np.ndarray:
        products = np.tensordot(self.down, self.across, (0, 0)).swapaxes(1, 2)
        return products.reshape(self.down.shape[1] * self.across.shape[1], -1)

    def updated(self, signals: np.ndarray, coder: SparseCoder) -> Sukro:
        """Code `signals`, then refit the factors by alternating least squares."""
        atoms = self.atoms
        code_gram, code_signal = np.zeros((len(atoms), len(atoms))), np.zeros(atoms.shape)
        for some, codes in coder.chunks(signals, atoms):
            code_gram += codes.T @ codes
            code_signal += codes.T @ signals[some]
        # The coefficients belong to the normalised atoms, and the factors to the plain sum.
        norms = np.maximum(np.linalg.norm(self._sum(), axis=1), 1e-6)
        code_gram /= np.outer(norms, norms)
        code_signal /= norms[:, None]
        damping = _DAMPING * np.trace(code_gram) / len(code_gram) + 1e-30
        return self.fitted(code_gram + damping * np.eye(len(code_gram)), code_signal + damping * self._sum())

    def fitted(self, code_gram: np.ndarray, code_signal: np.ndarray) -> Sukro:
        """The least-squares factors, given `codes.T @ codes` and `codes.T @ signals`."""
        (_, tall, height), (_, wide, width) = self.down.shape, self.across.shape
        # Regrouped, so that rows belong to the first factor and columns to the second.
        code_gram = code_gram.reshape(tall, wide, tall, wide).swapaxes(1, 2).reshape(tall**2, wide**2)
        code_signal = code_signal.reshape(tall, wide, height, width).swapaxes(1, 2).reshape(tall * height, -1)
        down, across, before = self.down, self.across, 0.0
        for _ in range(_MAX_SWEEPS):
            down, _ = _solve_side(code_gram, code_signal, across, tall)
            across, explained = _solve_side(code_gram.T, code_signal.T, down, wide)
            if explained - before < _SWEEP_TOLERANCE * explained:
                break
            before = explained
        return Sukro(down, across)


def _solve_side(
    code_gram: np.ndarray, code_signal: np.ndarray, other: np.ndarray, count: int
) -> tuple[np.ndarray, float]:
    """All terms of one side together, with the `other` side fixed, and the energy that they then explain."""
    terms, others, _ = other.shape
    products = (other[:, None] @ other.swapaxes(1, 2)).reshape(terms**2, others**2)
    normal = (
        (products @ code_gram.T).reshape(terms, terms, count, count).swapaxes(1, 2).reshape(terms * count, -1)
    )
    target = (other.reshape(terms, -1) @ code_signal.T).reshape(terms * count, -1)
    factor = np.linalg.solve(normal + 1e-12 * np.trace(normal) * np.eye(len(normal)), target)
    return factor.reshape(terms, count, -1), float(np.sum(factor * target))


def _to_csr(codes: np.ndarray) -> Any:
    """As `sparse.csr_matrix(codes)`, several times faster."""
    places = np.flatnonzero(codes != 0)
    starts = np.searchsorted(places, np.arange(len(codes) + 1) * codes.shape[1])
    return sparse.csr_matrix((codes.take(places), places % codes.shape[1], starts), codes.shape)


def _normalised(vectors: np.ndarray) -> np.ndarray:
    vectors = vectors.astype(np.float64)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30)

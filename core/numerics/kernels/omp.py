"""Orthogonal matching pursuit from the Gram matrix, with a Cholesky factor that grows by a row an atom.

`pursue(correlations, excess, gram, limit)` takes each signal's products with the unit atoms, as float32
`(signals, atoms)`, and by how much its energy exceeds what may be left. It picks at most `limit` atoms for
each, and returns the coefficients in an array like `correlations`.
"""

from __future__ import annotations

import numpy as np

from . import Kernel

_MIN_NEW_ENERGY = 1e-4  # an atom with less of its energy outside the span of those picked ends the pursuit
_BATCH = 512  # signals that the numpy twin pursues together


def _twin(correlations: np.ndarray, excess: np.ndarray, gram: np.ndarray, limit: int) -> np.ndarray:
    codes = np.zeros_like(correlations)
    # spans[i, j] holds the products of all atoms with the j-th orthonormal direction of signal i.
    spans = np.empty((min(_BATCH, len(codes)), limit, len(gram)), np.float32)
    for start in range(0, len(codes), _BATCH):
        signals = start + np.flatnonzero(excess[start : start + _BATCH] > 0)
        left, energy = correlations[signals], excess[signals]
        picks = np.zeros((len(signals), limit), np.intp)
        gains = np.zeros((len(signals), limit), np.float32)
        factor = np.zeros((len(signals), limit, limit), np.float32)
        sizes = np.zeros(len(signals), np.intp)
        live = np.arange(len(signals))
        for step in range(limit):
            if not len(live):
                break
            each = np.arange(len(live))
            atom = np.abs(left).argmax(1)
            row = spans[each, :step, atom]
            outside = 1 - np.einsum("ij,ij->i", row, row)
            pivot = np.sqrt(np.maximum(outside, _MIN_NEW_ENERGY))
            span = (gram[atom] - (row[:, None] @ spans[: len(live), :step])[:, 0]) / pivot[:, None]
            gain = left[each, atom] / pivot
            spans[: len(live), step], picks[live, step], gains[live, step] = span, atom, gain
            factor[live, step, :step], factor[live, step, step] = row, pivot
            sizes[live] += outside > _MIN_NEW_ENERGY
            left -= gain[:, None] * span
            energy -= gain * gain
            going = (energy > 0) & (outside > _MIN_NEW_ENERGY)
            # The last signals move into the places of those that are done, so that little is copied.
            kept = each[: going.sum()].copy()
            gaps = np.flatnonzero(~going[: len(kept)])
            kept[gaps] = len(kept) + np.flatnonzero(going[len(kept) :])
            spans[gaps, : step + 1] = spans[kept[gaps], : step + 1]
            live, left, energy = live[kept], left[kept], energy[kept]
        for step in reversed(range(sizes.max(initial=0))):
            using = np.flatnonzero(sizes > step)
            value = gains[using, step] / factor[using, step, step]
            gains[using, :step] -= value[:, None] * factor[using, step, :step]
            codes[signals[using], picks[using, step]] = value
    return codes


def _loops(correlations: np.ndarray, excess: np.ndarray, gram: np.ndarray, limit: int) -> np.ndarray:
    # The inner loops use `while`: older versions of numba vectorise it, and not a nested `range`.
    count, atoms = correlations.shape
    codes = np.zeros((count, atoms), np.float32)
    spans = np.empty((limit, atoms), np.float32)
    left, span = np.empty(atoms, np.float32), np.empty(atoms, np.float32)
    picks, gains = np.empty(limit, np.intp), np.empty(limit, np.float32)
    bits = left.view(np.int32)  # without the sign they order as the magnitudes do, and that vectorises
    for signal in range(count):
        j = 0
        while j < atoms:
            left[j] = correlations[signal, j]
            j += 1
        energy, size = excess[signal], 0
        while energy > 0 and size < limit:
            most, first = np.int32(0), np.int32(atoms)
            j = 0
            while j < atoms:
                most = max(most, np.int32(bits[j] & 0x7FFFFFFF))
                j += 1
            j = 0
            while j < atoms:
                first = min(first, np.int32(j if np.int32(bits[j] & 0x7FFFFFFF) == most else atoms))
                j += 1
            atom = int(first)
            outside = np.float32(1)
            j = 0
            while j < atoms:
                span[j] = gram[atom, j]
                j += 1
            for step in range(size):
                entry = spans[step, atom]
                outside -= entry * entry
                j = 0
                while j < atoms:
                    span[j] -= entry * spans[step, j]
                    j += 1
            if outside <= _MIN_NEW_ENERGY:
                break
            scale = np.float32(1) / np.sqrt(outside)
            gain = left[atom] * scale
            j = 0
            while j < atoms:
                spans[size, j] = span[j] * scale
                left[j] -= gain * scale * span[j]
                j += 1
            picks[size], gains[size] = atom, gain
            energy -= gain * gain
            size += 1
        for step in range(size - 1, -1, -1):
            atom = picks[step]
            value = gains[step] / spans[step, atom]
            codes[signal, atom] = value
            for earlier in range(step):
                gains[earlier] -= value * spans[earlier, atom]
    return codes


pursue = Kernel(_loops, _twin)

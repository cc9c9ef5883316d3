"""Functions of each value of an array. scipy's go one by one in float64, several times as slowly."""

from __future__ import annotations

import functools

import numpy as np

from ..deferred import special

_REACH, _STEPS = 32, 128  # of the table of `tail_mean`: sigmas each way, and entries to a sigma


def ramp(values: np.ndarray | float, low: float, high: float) -> np.ndarray:
    """0 up to `low`, 1 from `high`, and linear between: so a small change in evidence flips nothing."""
    return np.clip((np.asarray(values) - low) / (high - low), 0, 1).astype(np.float32)


def logistic(values: np.ndarray) -> np.ndarray:
    """`1 / (1 + exp(-values))`."""
    with np.errstate(over="ignore"):
        return 1 / (1 + np.exp(-values))


def softplus(values: np.ndarray) -> np.ndarray:
    """`log(1 + exp(values))`."""
    return np.maximum(values, 0) + np.log1p(np.exp(-np.abs(values)))


def tail_mean(means: np.ndarray) -> np.ndarray:
    """The expectations of Gaussians with these `means` and a sigma of 1, given that they are positive."""
    places = (np.minimum(np.maximum(means, -_REACH), _REACH) + _REACH) * np.float32(_STEPS)
    whole = np.floor(places)
    entries, (values, slopes) = whole.astype(np.intp), _tail_table()
    return np.maximum(means, 0) + values.take(entries) + slopes.take(entries) * (places - whole)


@functools.cache
def _tail_table() -> tuple[np.ndarray, np.ndarray]:
    means = np.arange(-_REACH * _STEPS, _REACH * _STEPS + 2) / _STEPS
    values = np.minimum(means, 0) + np.sqrt(2 / np.pi) / special.erfcx(-means / np.sqrt(2))  # by Mills' ratio
    return values[:-1].astype(np.float32), np.diff(values).astype(np.float32)

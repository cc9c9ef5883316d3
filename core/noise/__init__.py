"""The noise, the signal subspace and its rank."""

from .model import estimate_noise

__all__ = ["estimate_noise"]

"""From stored values to tiles and samples."""

from .scene import Scene

__all__ = ["Scene"]

"""Adding simulated noise and defects to a cube."""

from .noises import degrade
from .settings import Degradation

__all__ = ["Degradation", "degrade"]

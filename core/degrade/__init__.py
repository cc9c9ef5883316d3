"""Adding simulated noise and defects to a cube."""

from .settings import SimulateSettings
from .simulation import simulate

degrade, Degradation = simulate, SimulateSettings  # other public names of the same two

__all__ = ["Degradation", "SimulateSettings", "degrade", "simulate"]

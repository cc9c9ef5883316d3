"""Spectral nonlocal means: Zhu, Dong and Xue (2015), without the precleaning.

Each pixel becomes a weighted mean of the pixels in a window. A weight falls with the distance between the
two pixels' patches over all bands, so that every band gains from what the others show.
"""

from __future__ import annotations

from ..method import Method
from ..scene import Scene
from ._shared.spectral_nonlocal import NonlocalModel, NonlocalSettings, fit_nonlocal


def fit(scene: Scene, settings: NonlocalSettings) -> NonlocalModel:
    return fit_nonlocal(scene, settings)


METHOD = Method("snl", NonlocalSettings, fit, memory_factor=8)

"""Low-rank spectral nonlocal restoration: Zhu, Dong and Xue (2015).

Every patch is first replaced by its best fit of low rank. Each pixel then becomes a weighted mean of the
precleaned pixels in a window, with weights that all bands share.
"""

from __future__ import annotations

from dataclasses import dataclass

from ..method import Method
from ..scene import Scene
from ..settings import integer
from ._shared.spectral_nonlocal import NonlocalModel, NonlocalSettings, fit_nonlocal


@dataclass(frozen=True)
class LrsnlSettings(NonlocalSettings):
    rank: int | None = integer(
        None,
        1,
        49,
        label="Rank of a patch",
        help="How many materials a patch may hold. Lower ranks clean more, and blur more where materials "
        "meet. Left empty, it is estimated.",
    )


def fit(scene: Scene, settings: LrsnlSettings) -> NonlocalModel:
    return fit_nonlocal(scene, settings, preclean=True, rank=settings.rank)


METHOD = Method("lrsnl", LrsnlSettings, fit, memory_factor=10)

"""What a method is: settings, a `fit` on the whole scene, and a model that restores one tile."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Callable, Protocol

import numpy as np

from .settings import Settings
from .tiles import Halo, Tile

if TYPE_CHECKING:
    from .scene import Scene


@dataclass(frozen=True)
class Outcome:
    """What a model may return in place of a bare array, when it has more to say about a tile's core."""

    values: np.ndarray
    flags: np.ndarray | None = None  # uint8, like `values`. A missing value with a flag has been filled
    unchanged: np.ndarray | None = None  # like `values`: those to be copied exactly as they were stored
    # Marked sentences with a {count} field, and counts by pixel. Those are summed over the scene, and logged.
    tally: Mapping[str, np.ndarray] = field(default_factory=dict)
    components: np.ndarray | None = None  # (rows, columns, rank), from a `Transform`


class Model(Protocol):
    """What `fit` learned. It holds plain data only, so that it can be sent to a cluster.

    A model whose result depends on all of a tile may have an `overlap`, of a few pixels. Tiles then reach
    that far into their neighbours, and fade into them, so that no seam shows.
    """

    @property
    def halo(self) -> Halo:
        """How many pixels beyond a tile's core `apply` looks."""

    def apply(self, tile: Tile) -> np.ndarray | Outcome:
        """Return the restored core of `tile`, as float32. Pure, serial, and leaves `tile` as it is."""


class Transform(Model, Protocol):
    """A model whose outcomes have components."""

    @property
    def snr(self) -> list[float]:
        """For each component, its signal's variance over its noise's."""


@dataclass(frozen=True)
class Method:
    """A denoiser. Each module of `core.methods` declares one, as `METHOD`, and is named after its id."""

    id: str
    settings: type[Settings]
    fit: Callable[[Scene, Any], Model]
    min_bands: int = 4  # usable ones
    min_pixels: int = 64  # valid ones
    # Peak working memory of `apply`, as a multiple of a float32 tile with its halo. It limits the threads.
    memory_factor: float = 4.0
    flags: bool = False  # whether its model returns flags, which can be written as a raster
    components: bool = False  # whether its model is a `Transform`, whose components can be written too

"""Product families. Each module only says where things are; the general readers do the reading.

A family of array files has `cubes` and `hints`. A family with metadata files beside its images has `sidecar`.
"""

from __future__ import annotations

from typing import Callable, Protocol

from ..arrays.hierarchy import Hierarchy, Variable
from ..arrays.hints import Hints
from ..opened import Opened
from ..sidecars import Sidecar
from . import aviris, crism, desis, emit, enmap, hico, hyperion, neon, pace, prisma, tanager


class Family(Protocol):
    def cubes(self, file: Hierarchy) -> list[str]:
        """The variables that make up the product's cube, in order. None if the file is of another kind."""

    def hints(self, file: Hierarchy, cube: Variable) -> Hints:
        """For any variable of the product."""


_FAMILIES: tuple[Family, ...] = (aviris, emit, hico, neon, pace, prisma, tanager)
SIDECAR_FINDERS: tuple[Callable[[str, Opened], Sidecar | None], ...] = (
    enmap.sidecar,
    desis.sidecar,
    hyperion.sidecar,
    crism.sidecar,
)


def family_of(file: Hierarchy) -> tuple[Family | None, list[str]]:
    """The family of a file, and the variables of its cube."""
    return next(((family, cubes) for family in _FAMILIES if (cubes := family.cubes(file))), (None, []))

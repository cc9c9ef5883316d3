"""Repair stripes, dead lines and impulses, and leave every other value exactly as it is."""

from __future__ import annotations

from dataclasses import dataclass

from ..defects.repairer import DEAD_LINE, HOLE, IMPULSE, STRIPE, Repairer, count_flags
from ..defects.search import find_defects
from ..method import Method, Outcome
from ..scene import Scene
from ..settings import Settings, flag
from ..tiles import Halo, Tile


@dataclass(frozen=True)
class RepairSettings(Settings):
    stripes: bool = flag(
        True,
        label="Remove stripes",
        help="Offset and gain stripes, whole or partial, along columns, along rows or oblique.",
    )
    dead_lines: bool = flag(
        True, label="Fill dead lines", help="Rows and columns that hold one value, in one band or in many."
    )
    impulses: bool = flag(
        True,
        label="Remove impulses",
        help="Single values that the other bands contradict, and hot or cold pixels.",
    )
    fill_holes: bool = flag(
        False,
        label="Fill holes",
        help="Where a pixel lacks some of its bands, up to half, predict them from the others.",
    )


@dataclass(frozen=True)
class RepairModel:
    repairer: Repairer
    kinds: int

    @property
    def halo(self) -> Halo:
        return self.repairer.halo

    def apply(self, tile: Tile) -> Outcome:
        cube, flags = self.repairer.mend(tile, halo=2)
        if tile.missing is not None:
            flags[tile.missing] = self.kinds & HOLE
        flags = tile.crop(flags)
        return Outcome(tile.crop(cube), flags, flags == 0, count_flags(flags, self.kinds))


def fit(scene: Scene, settings: RepairSettings) -> RepairModel:
    kinds = STRIPE * settings.stripes | DEAD_LINE * settings.dead_lines | IMPULSE * settings.impulses
    return RepairModel(find_defects(scene, kinds)[0], kinds | HOLE * settings.fill_holes)


METHOD = Method("repair", RepairSettings, fit, min_bands=1, min_pixels=16, memory_factor=8, flags=True)

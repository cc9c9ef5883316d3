"""Mending one tile, with what was learned about the whole scene's defects."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..noise.clipping import Clipping
from ..noise.predictor import Predictor
from ..text import mark
from ..tiles import Tile, band_runs
from .dead_lines import WIDEST, dead_lines
from .filling import fill
from .hot_pixels import hot_pixels
from .impulses import Impulses
from .local import LocalStripes
from .profiles import Profile
from .ranges import Ranges

STRIPE, DEAD_LINE, IMPULSE, HOLE = 1, 2, 4, 8  # flags; users' rasters hold them
DEFECTS = STRIPE | DEAD_LINE | IMPULSE
SENTENCES = {
    STRIPE: mark("Values corrected for stripes: {count}."),
    DEAD_LINE: mark("Values replaced in dead or stuck lines: {count}."),
    IMPULSE: mark("Values replaced as impulses, or hot or cold pixels: {count}."),
    HOLE: mark("Holes filled: {count}."),
}


@dataclass(frozen=True)
class Repairer:
    """The stages of repair, in the order in which they act. Each may be absent."""

    profiles: tuple[Profile, ...] = ()
    ranges: Ranges | None = None  # for dead lines and hot pixels
    sought: np.ndarray | int = DEFECTS  # by band, the flags of those two that the scene has, or may have
    impulses: Impulses | None = None
    local: tuple[LocalStripes, ...] = ()
    predictor: Predictor | None = None  # fills dead lines and hot pixels
    clipping: Clipping | None = None  # a clipped value holds no stripe, and stays
    spared: int = 0  # flags of the defects that are found, so as not to mislead the search, but put back

    @property
    def halo(self) -> tuple[int, int]:
        steps = [step for stage in self.local for step in stage.direction.steps()]
        rows, columns = np.abs([(WIDEST + 1,) * 2 if self.ranges else (2, 2), *steps]).max(0).tolist()
        return rows, columns

    @property
    def dead_bands(self) -> np.ndarray:
        return np.flatnonzero(self.sought & DEAD_LINE if self.ranges else [])

    @property
    def impulse_bands(self) -> np.ndarray:
        return np.flatnonzero([] if self.impulses is None else self.impulses.frequent)

    def mend(self, tile: Tile, halo: int | None = None) -> tuple[np.ndarray, np.ndarray]:
        """The cube of `tile`, or a copy repaired in full as far as `halo` around its core, and its flags."""
        cube = tile.cube.copy() if self.profiles or self.local else tile.cube
        flags, wrong = np.zeros(cube.shape, np.uint8), np.zeros_like(tile.valid)  # pixels to fill
        clipping = self.clipping if self.profiles or self.impulses or self.local else None
        clipped = clipping.clipped(cube) if clipping else np.broadcast_to(False, cube.shape)
        whole = halo is None or len(self.impulse_bands)  # or those further out only nudge a line's mean
        near = (tile.window if whole else tile.around(halo or 0)).within(tile.window)

        def destripe(stage: Profile | LocalStripes) -> None:
            stripes = stage.stripes(tile, cube)
            for bands, own in band_runs(stage.bands):
                part = stripes[..., own] * ~clipped[..., bands] if self.clipping else stripes[..., own]
                flags[..., bands] |= (part != 0).view(np.uint8)
                cube[..., bands] -= part

        for profile in self.profiles:
            destripe(profile)
        dead = list(dead_lines(tile, self.ranges)) if self.ranges and len(self.dead_bands) else []
        if self.ranges:
            bands = np.flatnonzero(np.broadcast_to(self.sought & IMPULSE, cube.shape[2]))
            hot = tuple(hot_pixels(tile.cube[near], tile.valid[near], self.ranges, bands))
            flags[near][hot], wrong[near][hot[:2]] = IMPULSE, True
            for values, valid in dead:
                flags[values][valid], wrong[values[:2]][valid] = DEAD_LINE, True
            cube = cube.copy() if cube is tile.cube and wrong.any() else cube
            fill(cube, wrong, flags[wrong] > STRIPE, tile.valid, self.predictor)
        if self.impulses:
            found, mended = self.impulses.mend(tile.cube[near], cube[near], tile.valid[near], clipped[near])
            cube = cube.copy() if cube is tile.cube and len(mended) else cube
            cube[near][found], wrong[near][found[:2]] = mended, True
            flags[near][found] = np.where(flags[near][found] == DEAD_LINE, DEAD_LINE, IMPULSE)
            if dead:  # impulses in their pixels' other bands have misled the filling
                fill(cube, wrong, flags[wrong] > STRIPE, tile.valid, self.predictor)
        for stage in self.local:
            destripe(stage)
        if self.clipping and flags.any():
            self.clipping.confine(cube, tile.cube)
            flags *= cube != tile.cube
        if self.spared:  # a value that was replaced for another reason stays replaced
            back = (flags & self.spared != 0) & (flags & ~np.uint8(self.spared | STRIPE) == 0)
            flags &= ~np.uint8(self.spared)
            cube[back], flags[back] = tile.cube[back], 0
        return cube, flags

    def mended(self, tile: Tile) -> Tile:
        return replace(tile, cube=self.mend(tile)[0])


def count_flags(flags: np.ndarray, kinds: int) -> dict[str, np.ndarray]:
    """By pixel, how many `flags` it has of each of the `kinds` that were looked for."""
    flags = flags if flags.any() else flags[..., :1]
    return {text: (flags & flag).sum(2, "u2") // flag for flag, text in SENTENCES.items() if flag & kinds}

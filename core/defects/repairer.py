"""Mending one tile, with what was learned about the whole scene's defects."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ..noise.clipping import Clipping
from ..noise.predictor import Predictor
from ..text import mark
from ..tiles import Tile, band_runs
from .dead_lines import WIDEST, dead_lines
from .directions import REACH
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
_NEAR = 5  # pixels around a tile's core. Further out, a rare impulse can only nudge the mean along a line


@dataclass(frozen=True)
class Repairer:
    """The stages of repair, in the order in which they act. Each may be absent."""

    profiles: tuple[Profile, ...] = ()
    ranges: Ranges | None = None  # for dead lines and hot pixels
    has_dead_lines: bool = True  # or may have
    impulses: Impulses | None = None
    local: tuple[LocalStripes, ...] = ()
    predictor: Predictor | None = None  # fills dead lines and hot pixels
    clipping: Clipping | None = None  # a clipped value holds no stripe, and stays
    spared: int = 0  # flags of the defects that are found, so as not to mislead the search, but put back

    @property
    def halo(self) -> int:
        return REACH if self.local else WIDEST + 1 if self.ranges else 2 if self.impulses else 0

    @property
    def impulse_bands(self) -> np.ndarray:
        """Those in which they are frequent."""
        return np.flatnonzero([] if self.impulses is None else self.impulses.frequent)

    def mend(self, tile: Tile) -> tuple[np.ndarray, np.ndarray]:
        """A repaired copy of the cube of `tile`, and its flags."""
        cube, flags = tile.cube.copy(), np.zeros(tile.cube.shape, np.uint8)
        clipped = self.clipping.clipped(cube) if self.clipping else np.broadcast_to(False, cube.shape)
        near = tile.around(REACH if len(self.impulse_bands) else _NEAR).within(tile.window)

        def destripe(stage: Profile | LocalStripes) -> None:
            stripes = stage.stripes(tile, cube)
            for bands, own in band_runs(stage.bands):
                part = stripes[..., own] * ~clipped[..., bands] if self.clipping else stripes[..., own]
                flags[..., bands] |= (part != 0).view(np.uint8)
                cube[..., bands] -= part

        for profile in self.profiles:
            destripe(profile)
        if self.ranges:
            flags[near][hot_pixels(tile.cube[near], tile.valid[near], self.ranges)] = IMPULSE
            for values, valid in dead_lines(tile, self.ranges) if self.has_dead_lines else ():
                flags[values][valid] = DEAD_LINE
            fill(cube, flags > STRIPE, tile.valid, self.predictor)
        if self.impulses:
            found, mended = self.impulses.mend(tile.cube[near], cube[near], tile.valid[near], clipped[near])
            cube[near][found] = mended
            flags[near][found] = np.where(flags[near][found] == DEAD_LINE, DEAD_LINE, IMPULSE)
            if self.has_dead_lines:  # impulses in their pixels' other bands have misled the filling
                fill(cube, flags > STRIPE, tile.valid, self.predictor)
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
        return dataclasses.replace(tile, cube=self.mend(tile)[0])


def count_flags(flags: np.ndarray, kinds: int) -> dict[str, np.ndarray]:
    """By pixel, how many `flags` it has of each of the `kinds` that were looked for."""
    kept = {flag: sentence for flag, sentence in SENTENCES.items() if flag & kinds}
    return {sentence: (flags & flag).sum(2, np.uint16) // flag for flag, sentence in kept.items()}

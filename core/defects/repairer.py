"""Mending one tile, with what was learned about the whole scene's defects."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import Union

import numpy as np

from ..noise.clipping import Clipping
from ..noise.predictor import Predictor
from ..text import mark
from ..tiles import Tile, Window
from .directions import REACH
from .filling import fill
from .impulses import Impulses
from .local import LocalStripes
from .profiles import Profile
from .stuck import WIDEST, Stuck

STRIPE, DEAD_LINE, IMPULSE, HOLE = 1, 2, 4, 8  # flags; users' rasters hold them
DEFECTS = STRIPE | DEAD_LINE | IMPULSE
SENTENCES = {
    STRIPE: mark("Values corrected for stripes: {count}."),
    DEAD_LINE: mark("Values replaced in dead or stuck lines: {count}."),
    IMPULSE: mark("Values replaced as impulses, or hot or cold pixels: {count}."),
    HOLE: mark("Holes filled: {count}."),
}

Stripes = Union[Profile, LocalStripes]


@dataclass(frozen=True)
class Repairer:
    """The stages of repair, in the order in which they act. Each may be absent."""

    stuck: Stuck | None
    predictor: Predictor | None = None
    clipping: Clipping | None = None  # a clipped value holds no stripe, and stays
    profiles: tuple[Profile, ...] = ()
    impulses: Impulses | None = None
    local: tuple[LocalStripes, ...] = ()
    spared: int = 0  # flags of the defects that are found, so as not to mislead the search, but put back

    @property
    def halo(self) -> int:
        return REACH if self.local else WIDEST + 1 if self.stuck else 2 if self.impulses else 0

    @property
    def striped_bands(self) -> np.ndarray:
        stages: tuple[Stripes, ...] = (*self.profiles, *self.local)
        return np.unique(np.concatenate([np.zeros(0, np.intp), *(stage.bands for stage in stages)]))

    @property
    def impulse_bands(self) -> np.ndarray:
        """Those in which they are frequent."""
        return np.flatnonzero([] if self.impulses is None else self.impulses.frequent)

    def mend(self, tile: Tile) -> tuple[np.ndarray, np.ndarray | None]:
        """The cube of `tile` after repair, and its flags. With no defect they are its own cube and None."""
        work = _Work(tile, self.clipping)
        for profile in self.profiles:
            work.destripe(profile)
        if self.stuck is not None:
            work.replace_stuck(self.stuck, self.predictor)
        if self.impulses is not None and self.predictor is not None:
            work.replace_impulses(self.impulses, self.predictor)
        for stage in self.local:
            work.destripe(stage)
        if self.clipping and work.flags is not None:
            self.clipping.confine(work.cube, tile.cube)
            work.flags *= work.cube != tile.cube
        if self.spared:
            work.put_back(self.spared)
        return work.cube, work.flags

    def mended(self, tile: Tile) -> Tile:
        return dataclasses.replace(tile, cube=self.mend(tile)[0])


class _Work:
    """A tile under repair. It is copied when it is first changed, which most tiles never are."""

    def __init__(self, tile: Tile, clipping: Clipping | None) -> None:
        self.tile, self.cube = tile, tile.cube
        self.flags: np.ndarray | None = None
        self.clipped = clipping.clipped(tile.cube) if clipping else None

    def changing(self) -> np.ndarray:
        """Make `cube` ours to write to, and return the flags."""
        if self.flags is None:
            self.cube, self.flags = self.cube.copy(), np.zeros(self.cube.shape, np.uint8)
        return self.flags

    def destripe(self, stage: Stripes) -> None:
        stripes = stage.stripes(self.tile, self.cube)
        bands = slice(None) if len(stage.bands) == self.cube.shape[2] else stage.bands
        if self.clipped is not None:
            stripes = stripes * ~self.clipped[..., bands]
        self.changing()[..., bands] |= stripes != 0
        self.cube[..., bands] -= stripes

    def replace_stuck(self, stuck: Stuck, predictor: Predictor | None) -> None:
        lines = stuck.lines(self.tile)
        pixels = stuck.pixels(self.tile, lines)
        for found, flag in ((pixels, IMPULSE), (lines, DEAD_LINE)):
            if found is not None:
                self.changing()[found] = flag
        if lines is not None or pixels is not None:
            fill(self.cube, self.changing() > STRIPE, self.tile.valid, predictor)

    def replace_impulses(self, impulses: Impulses, predictor: Predictor) -> None:
        mended = impulses.mend(self.tile, self.cube, predictor, self.clipped)
        if mended is not None:
            found, values = mended
            flags = self.changing()
            self.cube[found], flags[found] = values, np.where(flags[found] == DEAD_LINE, DEAD_LINE, IMPULSE)

    def put_back(self, kinds: int) -> None:
        """Undo the repair of these `kinds`. A value that was replaced for another reason stays replaced."""
        if self.flags is not None:
            back = (self.flags & kinds != 0) & (self.flags & ~np.uint8(kinds | STRIPE) == 0)
            self.flags &= ~np.uint8(kinds)
            self.cube[back], self.flags[back] = self.tile.cube[back], 0


def count_flags(flags: np.ndarray | None, core: Window, kinds: int) -> dict[str, np.ndarray]:
    """By pixel of a tile's `core`, how many `flags` it has of each of the `kinds` that were looked for."""
    return {
        sentence: np.zeros(core[2:], int) if flags is None else np.count_nonzero(flags & flag, 2)
        for flag, sentence in SENTENCES.items()
        if flag & kinds
    }

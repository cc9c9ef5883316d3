"""Mending one tile, with what was learned about the whole scene's defects."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Union

import numpy as np

from ..scene.run import Run
from ..text import mark
from ..tiles import Tile
from .directions import REACH
from .filling import fill
from .impulses import Impulses
from .predictor import Predictor
from .profiles import Profile
from .stripes import BandStripes, SharedStripes
from .stuck import WIDEST, Stuck

STRIPE, DEAD_LINE, IMPULSE, HOLE = 1, 2, 4, 8  # flags; users' rasters hold them
SENTENCES = {
    STRIPE: mark("Values corrected for stripes: {count}."),
    DEAD_LINE: mark("Values replaced in dead or stuck lines: {count}."),
    IMPULSE: mark("Values replaced as impulses, or hot or cold pixels: {count}."),
    HOLE: mark("Holes filled: {count}."),
}

LocalStripes = Union[SharedStripes, BandStripes]


class Mended(NamedTuple):
    """A tile's cube after repair. With no defect it is the tile's own, and `flags` is None."""

    cube: np.ndarray
    flags: np.ndarray | None


@dataclass(frozen=True)
class Repairer:
    """The stages of repair, in the order in which they act. Each may be absent."""

    stuck: Stuck | None
    predictor: Predictor | None = None
    profiles: tuple[Profile, ...] = ()
    impulses: Impulses | None = None
    local: tuple[LocalStripes, ...] = ()
    spared: int = 0  # flags of the defects that are found, so as not to mislead the search, but put back

    @property
    def halo(self) -> int:
        return REACH if self.local else WIDEST + 1 if self.stuck else 0

    def mend(self, tile: Tile) -> Mended:
        work = _Work(tile)
        for profile in self.profiles:
            work.destripe(profile)
        if self.stuck is not None:
            work.replace_stuck(self.stuck, self.predictor)
        if self.impulses is not None and self.predictor is not None:
            work.replace_impulses(self.impulses, self.predictor)
        for stage in self.local:
            work.destripe(stage)
        if self.spared:
            work.put_back(self.spared)
        return Mended(work.cube, work.flags)

    def mend_all(self, tiles: Sequence[Tile], run: Run) -> list[Tile]:
        """A sample's `tiles` after repair."""
        return [
            dataclasses.replace(tile, cube=cube) for tile, (cube, _) in zip(tiles, run.map(self.mend, tiles))
        ]


class _Work:
    """A tile under repair. It is copied when it is first changed, which most tiles never are."""

    def __init__(self, tile: Tile) -> None:
        self.tile, self.cube = tile, tile.cube
        self.flags: np.ndarray | None = None

    def changing(self) -> np.ndarray:
        """Make `cube` ours to write to, and return the flags."""
        if self.flags is None:
            self.cube, self.flags = self.cube.copy(), np.zeros(self.cube.shape, np.uint8)
        return self.flags

    def destripe(self, stage: Profile | LocalStripes) -> None:
        stripes = stage.stripes(self.tile, self.cube)
        bands = slice(None) if len(stage.bands) == self.cube.shape[2] else stage.bands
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
        flat = (-1, self.cube.shape[2])
        for pixels, found, spectra in impulses.mend(
            self.tile.cube.reshape(flat), self.cube.reshape(flat), predictor
        ):
            flags = self.changing().reshape(flat)
            self.cube.reshape(flat)[pixels] = spectra
            flags[pixels] = np.where(found & (flags[pixels] != DEAD_LINE), IMPULSE, flags[pixels])

    def put_back(self, kinds: int) -> None:
        """Undo the repair of these `kinds`. A value that was replaced for another reason stays replaced."""
        if self.flags is not None:
            back = (self.flags & kinds != 0) & (self.flags & ~np.uint8(kinds | STRIPE) == 0)
            self.flags &= ~np.uint8(kinds)
            self.cube[back], self.flags[back] = self.tile.cube[back], 0


def count_flags(flags: np.ndarray | None, valid: np.ndarray, kinds: int) -> dict[str, int]:
    """A tally of the `flags` at `valid` pixels, for each of the `kinds` that were looked for."""
    if flags is not None and not valid.all():
        flags = flags[valid]
    return {
        sentence: 0 if flags is None else int(np.count_nonzero(flags & flag))
        for flag, sentence in SENTENCES.items()
        if flag & kinds
    }

"""Mending one tile, with what was learned about the whole scene's defects."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, Union

import numpy as np

from ..text import mark
from ..tiles import Tile
from .directions import REACH
from .filling import fill
from .impulses import Impulses
from .predictor import Predictor
from .profiles import Profile
from .stripes import BandStripes, SharedStripes
from .stuck import RUN, Stuck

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

    stuck: Stuck
    predictor: Predictor | None = None
    profiles: tuple[Profile, ...] = ()
    impulses: Impulses | None = None
    local: tuple[LocalStripes, ...] = ()
    spared: int = 0  # flags of the defects that are found, so as not to mislead the search, but put back

    @property
    def halo(self) -> int:
        return REACH if self.local else RUN // 2

    def mend(self, tile: Tile) -> Mended:
        cube, flags = tile.cube, None

        def writable() -> tuple[np.ndarray, np.ndarray]:
            return (cube.copy(), np.zeros(cube.shape, np.uint8)) if flags is None else (cube, flags)

        def destripe(stage: Profile | LocalStripes) -> tuple[np.ndarray, np.ndarray]:
            stripes = stage.stripes(tile, cube)
            mended, marks = writable()
            bands = slice(None) if len(stage.bands) == cube.shape[2] else stage.bands
            mended[..., bands] -= stripes
            marks[..., bands] |= stripes != 0
            return mended, marks

        lines = self.stuck.lines(tile)
        pixels = self.stuck.pixels(tile, lines)
        for profile in self.profiles:
            cube, flags = destripe(profile)
        if lines is not None or pixels is not None:
            cube, flags = writable()
            for found, flag in ((pixels, IMPULSE), (lines, DEAD_LINE)):
                if found is not None:
                    flags[found] = flag
            fill(cube, flags > STRIPE, tile.valid, self.predictor)
        if self.impulses is not None and self.predictor is not None:
            bands = cube.shape[2]
            raw = (
                tile.cube
                if flags is None or not self.impulses.rates.any()
                else np.where(flags > STRIPE, cube, tile.cube)
            )
            hit, found, spectra = self.impulses.mend(
                raw.reshape(-1, bands), cube.reshape(-1, bands), self.predictor
            )
            if len(hit):
                cube, flags = writable()
                marks = flags.reshape(-1, bands)
                cube.reshape(-1, bands)[hit] = spectra
                marks[hit] = np.where(found & (marks[hit] != DEAD_LINE), IMPULSE, marks[hit])
        for stage in self.local:
            cube, flags = destripe(stage)
        if flags is not None and self.spared:
            back = flags & self.spared != 0
            back &= flags & ~np.uint8(self.spared | STRIPE) == 0  # a stripe's impulse is still replaced
            flags &= ~np.uint8(self.spared)
            cube[back], flags[back] = tile.cube[back], 0
        return Mended(cube, flags)


def count_flags(flags: np.ndarray | None, valid: np.ndarray, kinds: int) -> dict[str, int]:
    """A tally of the `flags` at `valid` pixels, for each of the `kinds` that were looked for."""
    if flags is not None and not valid.all():
        flags = flags[valid]
    return {
        sentence: 0 if flags is None else int(np.count_nonzero(flags & flag))
        for flag, sentence in SENTENCES.items()
        if flag & kinds
    }

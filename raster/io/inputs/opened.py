"""What opening any kind of raster yields."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ..description import Description
from .readers import Reader
from .swaths import Swath


@dataclass(frozen=True)
class Opened:
    """A raster as its files have it, before the user's settings apply."""

    description: Description
    values: Reader
    nodata: tuple[float | None, ...]  # by band
    files: tuple[str, ...]
    coverage: Reader | None = None  # 0 where there is no value; one band for all, or one for each
    notes: tuple[str, ...] = ()  # for the log
    warnings: tuple[str, ...] = ()
    invalid: tuple[tuple[float, float, tuple[int, ...]], ...] = ()  # more nodata: low, high, and its bands
    swath: Swath | None = None  # where the pixels lie, if not on a map grid
    # The names of items that suggest it has "wavelengths", a "position" or a "crs", understood or not.
    signs: dict[str, str] = field(default_factory=dict)

    def with_notes(self, *notes: str) -> Opened:
        return replace(self, notes=tuple(dict.fromkeys((*self.notes, *notes))))

    def with_warnings(self, *warnings: str) -> Opened:
        return replace(self, warnings=tuple(dict.fromkeys((*self.warnings, *warnings))))

    def with_files(self, *files: str) -> Opened:
        return replace(self, files=tuple(dict.fromkeys((*self.files, *files))))

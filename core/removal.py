"""What a denoiser removed, and whether it looks like noise. Gathered tile by tile in bounded memory."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .census import CELL
from .engine import Restored
from .levels import Scaled, chunks, sum_products
from .scene import Scene
from .source import Pixels
from .tiles import Window

STRUCTURE_LIMIT = 0.1  # the share of a band's residual that may look like ground before it is reported
_LAG = 3  # pixels; resampling spreads noise less far than this
_STEPS = ((_LAG, 0), (0, _LAG), (_LAG, _LAG), (_LAG, -_LAG))
_GUIDE = 4  # bands; likewise
_PAIRS = 2 + len(_STEPS)
_DETAIL_VALUES = 5_000_000


@dataclass(frozen=True)
class Part:
    """One tile's contribution."""

    sums: np.ndarray  # (pairs of images, count + two sums + three products, bands)
    window: Window | None  # where the tile overlaps the detail, and its values there
    before: np.ndarray | None = None
    residual: np.ndarray | None = None


@dataclass(frozen=True)
class Inspector:
    """Reduces a restored tile to a `Part`. It pickles, and may run on any thread."""

    scaled: Scaled
    bands: np.ndarray
    detail: Window  # kept at full resolution, for pictures
    unit: float

    def __call__(self, tile: Restored) -> Part:
        count = len(self.bands)
        sums = np.zeros((_PAIRS, 6, count))
        after = Pixels(tile.values, tile.before.missing, tile.before.excluded)
        overlap = _overlap(tile.window, self.detail)
        kept = np.empty((2, count, *(overlap[2:] if overlap else (0, 0))), np.float32)
        # Each band's edges are looked for in another band, whose noise is not its own.
        places = np.arange(count)
        guides = self.bands[
            np.where(places + _GUIDE < count, places + _GUIDE, np.maximum(places - _GUIDE, 0))
        ]
        for chunk in chunks(count):
            before, valid = self.scaled.planes(tile.before, self.bands[chunk])
            residual = before - self.scaled.planes(after, self.bands[chunk])[0]
            guide, guide_valid = self.scaled.planes(after, guides[chunk])
            sums[0, :, chunk] = _pair_sums(residual, before, valid)
            sums[1, :, chunk] = _edge_sums(residual, guide, valid & guide_valid)
            for index, step in enumerate(_STEPS, 2):
                sums[index, :, chunk] = _neighbour_sums(residual, valid, *step)
            if overlap:
                inner = (slice(None), *overlap.within(tile.window))
                for plane, values in zip(kept, (before, residual)):
                    plane[chunk] = np.where(
                        valid[inner], (values[inner] / self.unit).clip(-1e30, 1e30), np.nan
                    )
        sums[1, :, np.abs(guides - self.bands) < _GUIDE] = 0
        return Part(sums, overlap, *kept)


class Removal:
    """Adds up parts. Arrays by band follow the scene's bands; what cannot be measured is NaN."""

    def __init__(self, scene: Scene, scaled: Scaled) -> None:
        self.bands, self.unit = scene.loader.bands, scene.unit
        self.detail = _choose_detail(scene)
        self.inspector = Inspector(scaled, self.bands, self.detail, self.unit)
        # The detail as (bands, rows, columns), in multiples of `unit`.
        self.before, self.residual = np.full((2, len(self.bands), *self.detail[2:]), np.nan, np.float32)
        self._sums = np.zeros((_PAIRS, 6, len(self.bands)))

    def add(self, part: Part) -> None:
        self._sums += part.sums
        if part.window:
            inner = (slice(None), *part.window.within(self.detail))
            self.before[inner], self.residual[inner] = part.before, part.residual

    @property
    def shift(self) -> np.ndarray:
        """By how much each band's mean rose."""
        return -_ratio(self._sums[0, 1], self._sums[0, 0])

    @property
    def removed(self) -> np.ndarray:
        """The residual's root mean square."""
        return np.sqrt(_ratio(self._sums[0, 3], self._sums[0, 0]))

    @property
    def share(self) -> np.ndarray:
        """The residual's variance, as a share of the input's."""
        residual, before, _ = _centred(self._sums[0])
        return _ratio(residual, before)

    @property
    def edges(self) -> np.ndarray:
        """The share of the residual that follows the ground's edges and texture: a sign of blurring."""
        return self._correlation(1) ** 2

    @property
    def patches(self) -> np.ndarray:
        """The share of the residual that is alike in all directions, as ground is and stripes are not."""
        return np.min([self._correlation(2 + index) for index in range(len(_STEPS))], 0).clip(0)

    @property
    def lines(self) -> np.ndarray:
        """The share of the residual that is alike only along columns, rows or a diagonal."""
        along = np.max([self._correlation(2 + index) for index in range(len(_STEPS))], 0)
        return (along - self.patches).clip(0)

    @property
    def structure(self) -> np.ndarray:
        return np.fmax(self.edges, self.patches)

    def _correlation(self, pair: int) -> np.ndarray:
        """Of a pair of images; 0 where chance would explain it, or where nothing was removed."""
        count = self._sums[pair, 0]
        first, second, joint = _centred(self._sums[pair])
        correlation = np.nan_to_num(_ratio(joint, np.sqrt(first) * np.sqrt(second)))
        return np.where(count < 32, np.nan, np.where(correlation**2 * count > 16, correlation, 0.0))


def _ratio(above: np.ndarray, below: np.ndarray) -> np.ndarray:
    return np.divide(above, below, out=np.full(above.shape, np.nan), where=below > 0)


def _centred(sums: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    count, first, second, first_squares, second_squares, joint = sums
    count = np.maximum(count, 1)
    return (
        (first_squares - first**2 / count).clip(0),
        (second_squares - second**2 / count).clip(0),
        joint - first * second / count,
    )


def _pair_sums(first: np.ndarray, second: np.ndarray, valid: np.ndarray) -> np.ndarray:
    if not valid.all():
        first, second = first * valid, second * valid
    totals = [image.sum((1, 2)) for image in (valid, first, second)]
    products = [sum_products(*pair) for pair in ((first, first), (second, second), (first, second))]
    return np.array(totals + products)


def _neighbour_sums(image: np.ndarray, valid: np.ndarray, down: int, across: int) -> np.ndarray:
    if across < 0:
        image, valid, across = image[..., ::-1], valid[..., ::-1], -across
    here, there = np.s_[:, : -down or None, : -across or None], np.s_[:, down:, across:]
    return _pair_sums(image[here], image[there], valid[here] & valid[there])


def _edge_sums(residual: np.ndarray, guide: np.ndarray, valid: np.ndarray) -> np.ndarray:
    middle = np.s_[:, 1:-1, 1:-1]
    detail, whole = 4 * guide[middle], valid[middle].copy()
    for side in (np.s_[:, :-2, 1:-1], np.s_[:, 2:, 1:-1], np.s_[:, 1:-1, :-2], np.s_[:, 1:-1, 2:]):
        detail -= guide[side]
        whole &= valid[side]
    return _pair_sums(residual[middle], detail, whole)


def _overlap(first: Window, second: Window) -> Window | None:
    row, column = max(first.row, second.row), max(first.column, second.column)
    rows = min(first.row + first.rows, second.row + second.rows) - row
    columns = min(first.column + first.columns, second.column + second.columns) - column
    return Window(row, column, rows, columns) if rows > 0 and columns > 0 else None


def _choose_detail(scene: Scene) -> Window:
    """The window with most valid pixels and, among equals, the one nearest the scene's middle."""
    height, width, bands = scene.shape
    area = min(_DETAIL_VALUES // bands, 256 * 256)
    rows = min(height, max(int(area**0.5), min(area // width, 256)))
    columns = min(width, area // rows, 384)
    tall, wide = max(rows // CELL, 1), max(columns // CELL, 1)
    table = np.pad(scene.cells.cumsum(0, np.int64).cumsum(1), ((1, 0), (1, 0)))
    counts = table[tall:, wide:] - table[:-tall, wide:] - table[tall:, :-wide] + table[:-tall, :-wide]
    best = np.argwhere(counts == counts.max())
    row, column = CELL * best[np.abs(best - (np.array(counts.shape) - 1) / 2).sum(1).argmin()]
    return Window(min(int(row), height - rows), min(int(column), width - columns), rows, columns)

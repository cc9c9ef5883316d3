"""Statistics of the residual, input minus result, that tell noise from lost signal. Summed tile by tile."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..engine import Restored
from ..numerics.shifts import overlap
from ..scene import Scene
from ..scene.bands import Scaled, chunks, sum_products
from ..scene.source import Pixels
from ..scene.valid_counts import CELL, cells_of
from ..tiles import Window

# The shares of a band's residual that may look like image structure. Sensors have patchy noise of their own.
EDGE_LIMIT, PATCH_LIMIT = 0.05, 0.1
_NEGLIGIBLE = 1e-6  # of a band's variance; where less was removed, it does not matter what it looks like
_LAG = 3  # pixels at which autocorrelation is measured; resampling spreads noise less far than this
_STEPS = ((_LAG, 0), (0, _LAG), (_LAG, _LAG), (_LAG, -_LAG))
_PAIRS = 1 + len(_STEPS)  # the residual with the input, then with itself at each step
_EDGE_BANDS = 7  # bands of the result, spread over the spectrum, on whose edges the residual is regressed
_MIN_BAND_GAP = 3  # a nearer edge band might share the noise of the band under test
_MIN_PIXELS = 64  # with fewer, only a correlation above 0.5 would be significant
# Chi-squared limits. With 1 and 7 degrees of freedom, their false-alarm rates are 6e-5 and 1e-6.
_CORRELATION_CHI2, _REGRESSION_CHI2 = 16, 40
_RIDGE = 1e-6  # keeps the regression solvable when edge bands are collinear
_PREVIEW_VALUES = 5_000_000  # 20 MB of float32, for the input and for the residual
_PREVIEW_SIDE, _PREVIEW_WIDTH = 256, 384  # pixels: about what a panel of the report can show
_SPREAD = 20  # bands that are picked out lie over a twentieth of the spectrum apart
_FLOAT32_SAFE = 1e30  # previews are clipped here, so that their differences stay finite


@dataclass(frozen=True)
class TileResiduals:
    """One tile's contribution."""

    sums: np.ndarray  # (pairs of images, count + two sums + three products, bands)
    edge_sums: np.ndarray  # (edge bands, then bands; products with each Laplacian, sum of squares, count)
    window: Window | None  # where the tile overlaps the preview, and its values there
    before: np.ndarray | None = None
    residual: np.ndarray | None = None


@dataclass(frozen=True)
class ResidualMeter:
    """Reduces a restored tile to its `TileResiduals`. It pickles, and may run on any thread."""

    scaled: Scaled
    bands: np.ndarray
    edge_bands: np.ndarray
    preview: Window  # kept at full resolution, for pictures
    unit: float

    def __call__(self, tile: Restored) -> TileResiduals:
        count = len(self.bands)
        sums = np.zeros((_PAIRS, 6, count))
        after = Pixels(tile.values, tile.before.missing, tile.before.excluded)
        shown = tile.window.intersection(self.preview)
        kept = np.empty((2, count, *(shown[2:] if shown else (0, 0))), np.float32)
        edges, whole = _edges(*self.scaled.planes(after, self.edge_bands))
        edge_sums = [_edge_sums(edges, whole[None], edges)]
        for chunk in chunks(count):
            before, valid = self.scaled.planes(tile.before, self.bands[chunk])
            residual = before - self.scaled.planes(after, self.bands[chunk])[0]
            sums[0, :, chunk] = _pair_sums(residual, before, valid)
            edge_sums.append(_edge_sums(residual, valid & whole, edges))
            for index, step in enumerate(_STEPS, 1):
                sums[index, :, chunk] = _neighbour_sums(residual, valid, *step)
            if shown:
                inner = (slice(None), *shown.within(tile.window))
                for plane, values in zip(kept, (before, residual)):
                    plane[chunk] = np.where(
                        valid[inner], (values[inner] / self.unit).clip(-_FLOAT32_SAFE, _FLOAT32_SAFE), np.nan
                    )
        return TileResiduals(sums, np.concatenate(edge_sums), shown, *kept)


class Residuals:
    """Sums `TileResiduals`. Arrays by band follow the scene's bands; what cannot be measured is NaN."""

    def __init__(self, scene: Scene, scaled: Scaled, preview: Window) -> None:
        self.bands, self.unit = scene.loader.bands, scene.unit
        self.preview = preview
        self._edge_bands = np.unique(
            self.bands[(np.linspace(0.1, 0.9, _EDGE_BANDS) * len(self.bands)).astype(int)]
        )
        self.meter = ResidualMeter(scaled, self.bands, self._edge_bands, self.preview, self.unit)
        # The preview as (bands, rows, columns), in multiples of `unit`.
        self.before, self.residual = np.full((2, len(self.bands), *self.preview[2:]), np.nan, np.float32)
        self._sums = np.zeros((_PAIRS, 6, len(self.bands)))
        self._edge_sums = np.zeros((len(self._edge_bands) + len(self.bands), len(self._edge_bands) + 2))

    def add(self, part: TileResiduals) -> None:
        self._sums += part.sums
        self._edge_sums += part.edge_sums
        if part.window:
            inner = (slice(None), *part.window.within(self.preview))
            self.before[inner], self.residual[inner] = part.before, part.residual

    @property
    def pixels(self) -> int:
        """How many pixels were examined, in the band that has most."""
        return int(self._sums[0, 0].max())

    @property
    def shift(self) -> np.ndarray:
        """By how much each band's mean rose."""
        return -_ratio(self._sums[0, 1], self._sums[0, 0])

    @property
    def rms(self) -> np.ndarray:
        """The residual's root mean square."""
        return np.sqrt(_ratio(self._sums[0, 3], self._sums[0, 0]))

    @property
    def power(self) -> np.ndarray:
        """The input's mean square."""
        return _ratio(self._sums[0, 4], self._sums[0, 0])

    @property
    def variance_share(self) -> np.ndarray:
        """The residual's variance, as a share of the input's."""
        residual, before, _ = _centred(self._sums[0])
        return _ratio(residual, before)

    @property
    def edges(self) -> np.ndarray:
        """The share of the residual that the result's Laplacian explains (R squared): a sign of blurring."""
        among_edge_bands, by_band = np.split(self._edge_sums, [len(self._edge_bands)])
        lengths = np.sqrt(np.diag(among_edge_bands))
        shares = np.full(len(self.bands), np.nan)
        for index, (band, sums) in enumerate(zip(self.bands, by_band)):
            far = np.flatnonzero((np.abs(self._edge_bands - band) >= _MIN_BAND_GAP) & (lengths > 0))
            energy, count = sums[-2:]
            if len(far) and count >= _MIN_PIXELS:
                joint = sums[far] / lengths[far]
                gram = among_edge_bands[np.ix_(far, far)] / np.outer(lengths[far], lengths[far])
                explained = joint @ np.linalg.solve(gram + _RIDGE * np.eye(len(far)), joint)
                significant = explained * count > _REGRESSION_CHI2 * energy
                shares[index] = explained / energy if significant else 0.0
        return shares

    @property
    def patches(self) -> np.ndarray:
        """The residual's least autocorrelation over the directions: high for lost signal, not for stripes."""
        return np.min([self._correlation(pair) for pair in range(1, _PAIRS)], 0).clip(0)

    @property
    def lines(self) -> np.ndarray:
        """The autocorrelation that the residual has only along columns, rows or a diagonal."""
        along = np.max([self._correlation(pair) for pair in range(1, _PAIRS)], 0)
        return (along - self.patches).clip(0)

    @property
    def structure(self) -> np.ndarray:
        """Edges or patches, whichever is worse, as a multiple of its limit."""
        return np.fmax(self.edges / EDGE_LIMIT, self.patches / PATCH_LIMIT)

    @property
    def suspect(self) -> np.ndarray:
        """Whether the residual seems to hold image structure."""
        return (self.structure > 1) & (self.variance_share > _NEGLIGIBLE)

    def _correlation(self, pair: int) -> np.ndarray:
        """Of a pair of images; 0 where chance would explain it, or where nothing was removed."""
        count = self._sums[pair, 0]
        first, second, joint = _centred(self._sums[pair])
        correlation = np.nan_to_num(_ratio(joint, np.sqrt(first) * np.sqrt(second)))
        return np.where(
            count < _MIN_PIXELS,
            np.nan,
            np.where(correlation**2 * count > _CORRELATION_CHI2, correlation, 0.0),
        )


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
    here, there = overlap((down, across))
    return _pair_sums(image[here], image[there], valid[here] & valid[there])


def _edges(images: np.ndarray, valid: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The Laplacian of each image, and the pixels where all of them have one. It is 0 elsewhere."""
    whole = ndimage.binary_erosion(valid.all(0))
    return np.array([ndimage.laplace(image) * whole for image in images]), whole


def _edge_sums(images: np.ndarray, valid: np.ndarray, edges: np.ndarray) -> np.ndarray:
    images = images * valid
    joint = np.einsum("brc,grc->bg", images, edges)
    return np.column_stack(
        [joint, sum_products(images, images), np.broadcast_to(valid.sum((1, 2)), len(images))]
    )


def spread_out(scores: np.ndarray, allowed: np.ndarray, count: int) -> list[int]:
    """Up to `count` of the `allowed` bands, highest score first, and apart: neighbours would be alike."""
    chosen: list[int] = []
    for index in np.argsort(-np.nan_to_num(scores), kind="stable").tolist():
        apart = all(abs(index - other) > len(scores) // _SPREAD for other in chosen)
        if allowed[index] and apart and len(chosen) < count:
            chosen.append(index)
    return chosen


def choose_preview(scene: Scene, part: Window) -> Window:
    """The window of `part` with most valid pixels and, among equals, the one nearest its middle."""
    height, width = part[2:]
    area = min(_PREVIEW_VALUES // scene.shape[2], _PREVIEW_SIDE**2)
    rows = min(height, max(int(area**0.5), min(area // width, _PREVIEW_SIDE)))
    columns = min(width, area // rows, _PREVIEW_WIDTH)
    tall, wide = max(rows // CELL, 1), max(columns // CELL, 1)
    table = np.pad(scene.cells[cells_of(part)].cumsum(0, np.int64).cumsum(1), ((1, 0), (1, 0)))
    counts = table[tall:, wide:] - table[:-tall, wide:] - table[tall:, :-wide] + table[:-tall, :-wide]
    best = np.argwhere(counts == counts.max())
    row, column = CELL * best[np.abs(best - (np.array(counts.shape) - 1) / 2).sum(1).argmin()]
    within = Window(min(int(row), height - rows), min(int(column), width - columns), rows, columns)
    return within.moved(part.row, part.column)

"""The sample's land cover: fields, woods, a river, roads and a village, as abundances of materials."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..deferred import ndimage
from .materials import Material

_OVERSAMPLING = 2  # drawn this much finer than a pixel, so that edges come out mixed
_ROTATION = np.radians(17)  # of the field pattern against the grid
_CROPS = (  # cover, the soil under it, and how much of that it hides
    (Material.MAIZE, Material.LOAM, 0.85),
    (Material.STUBBLE, Material.LOAM, 0.8),
    (Material.GRASS, Material.LOAM, 0.85),
    (Material.MAIZE, Material.CLAY, 0.08),
    (Material.RAPESEED, Material.LOAM, 0.85),
    (Material.GRASS, Material.SAND, 0.65),
    (Material.STUBBLE, Material.LOAM, 0.15),
    (Material.MAIZE, Material.CLAY, 0.6),
    (Material.STUBBLE, Material.GRASS, 0.55),
)


class _Canvas:
    """Abundances of the materials, painted one layer over another. Lengths are in the final pixels."""

    def __init__(self, rows: int, columns: int) -> None:
        self.rng = np.random.RandomState(4)  # whose stream, unlike Generator's, never changes
        self.y, self.x = (np.mgrid[: rows * _OVERSAMPLING, : columns * _OVERSAMPLING] + 0.5) / _OVERSAMPLING
        self.across = self.x * np.cos(_ROTATION) + self.y * np.sin(_ROTATION)
        self.along = self.y * np.cos(_ROTATION) - self.x * np.sin(_ROTATION)
        self.abundances = np.zeros((*self.x.shape, len(Material)), np.float32)

    def texture(self, size: float) -> np.ndarray:
        """Random blotches of about `size`, with unit variance."""
        blotches = ndimage.gaussian_filter(self.rng.standard_normal(self.x.shape), size * _OVERSAMPLING)
        return blotches / blotches.std()

    def paint(self, where: np.ndarray, material: Material, cover: np.ndarray | float = 1.0) -> None:
        share = np.clip(np.broadcast_to(cover, where.shape)[where], 0, 1)
        painted = self.abundances[where] * (1 - share[:, None])
        painted[:, material] += share
        self.abundances[where] = painted

    def shade(self, where: np.ndarray, light: np.ndarray | float) -> None:
        self.abundances[where] *= np.broadcast_to(light, where.shape)[where][:, None]


def draw_landscape(rows: int, columns: int) -> np.ndarray:
    """`(rows, columns, materials)` abundances. They add up to about 1, and to less in the shade."""
    canvas = _Canvas(rows, columns)
    _draw_fields(canvas)
    _draw_river_and_woods(canvas, rows, columns)
    _draw_village(canvas, 0.72 * columns, 0.1 * rows)
    return canvas.abundances.reshape(rows, _OVERSAMPLING, columns, _OVERSAMPLING, -1).mean((1, 3))


def _parcels(rng: np.random.RandomState, box: np.ndarray) -> Iterator[np.ndarray]:
    """Cut a box, given as two rows of (start, end), again and again across its longer side."""
    sides = box[:, 1] - box[:, 0]
    if sides.prod() < rng.uniform(500, 1700):
        yield box
        return
    axis = int(np.argmax(sides * rng.uniform(0.6, 1.4, 2)))
    first, second = box.copy(), box.copy()
    first[axis, 1] = second[axis, 0] = box[axis, 0] + sides[axis] * rng.uniform(0.35, 0.65)
    yield from _parcels(rng, first)
    yield from _parcels(rng, second)


def _draw_fields(canvas: _Canvas) -> None:
    axes, rng = (canvas.across, canvas.along), canvas.rng
    vigour, damp = 0.06 * canvas.texture(4) + 0.03 * canvas.texture(1), canvas.texture(7)
    everywhere = np.ones(vigour.shape, bool)
    canvas.paint(everywhere, Material.GRASS)  # what stays of it is the margins between the fields
    canvas.paint(everywhere, Material.TREES, 0.5 + 0.4 * canvas.texture(1.5))
    for box in _parcels(rng, np.array([[axis.min(), axis.max()] for axis in axes])):
        inside = everywhere.copy()
        for axis, (start, end) in zip(axes, box):
            inside &= (axis > start + 0.45) & (axis < end - 0.45)
        crop, soil, cover = _CROPS[rng.randint(len(_CROPS))]
        furrows = np.zeros(inside.shape)
        furrows[inside] = np.sin(axes[np.argmin(np.diff(box))][inside] * rng.uniform(1.1, 1.9))
        canvas.paint(inside, soil)
        canvas.paint(inside, crop, cover + vigour + rng.uniform(0, 0.08) * furrows)
        canvas.shade(inside, rng.uniform(0.85, 1.1))
    canvas.shade(everywhere, 1 + 0.04 * damp + 0.015 * canvas.texture(0.5))


def _draw_river_and_woods(canvas: _Canvas, rows: int, columns: int) -> None:
    x, y = canvas.x / columns, canvas.y / rows
    course = 0.42 + 0.36 * x + 0.085 * np.sin(11 * x + 0.6) + 0.03 * np.sin(23 * x)
    river = ndimage.distance_transform_edt(np.abs(y - course) > 1 / rows) / _OVERSAMPLING - 2.2
    lake = np.hypot(canvas.x - 0.2 * columns, 1.4 * (canvas.y - 0.82 * rows)) - 21 + 2.5 * canvas.texture(6)
    shore = np.minimum(river, lake)
    meadow = shore < 9 + 2 * canvas.texture(6)
    canvas.paint(meadow, Material.GRASS)
    canvas.paint(meadow, Material.STUBBLE, 0.15 + 0.1 * canvas.texture(2))
    forest = np.hypot(canvas.x - 0.08 * columns, canvas.y - 0.06 * rows) < 40 + 5 * canvas.texture(5)
    woods = forest | (shore < 3.5 + 4 * canvas.texture(4))
    crowns = canvas.texture(0.9)
    canvas.paint(woods, Material.TREES)
    canvas.paint(woods, Material.GRASS, 0.12 + 0.12 * canvas.texture(2))
    canvas.shade(woods, np.clip(1 + 0.22 * (crowns - np.roll(crowns, (1, 1), (0, 1))), 0.4, 1.6))
    canvas.paint(shore < 0.9 * canvas.texture(5), Material.SAND, 0.7)
    canvas.paint(shore < 0, Material.WATER)
    canvas.paint(shore < 0, Material.SILT, 0.6 * np.exp(np.minimum(shore, 0) / 4) + 0.04 * canvas.texture(3))


def _draw_village(canvas: _Canvas, centre_across: float, centre_along: float) -> None:
    across, along, rng = canvas.across - centre_across, canvas.along - centre_along, canvas.rng
    gardens = (np.abs(across) < 30) & (np.abs(along) < 9) | (np.abs(across) < 16) & (np.abs(along) < 23)
    canvas.paint(gardens, Material.GRASS)
    canvas.paint(gardens, Material.TREES, 0.4 + 0.5 * canvas.texture(1))
    for first in np.arange(-25.5, 26, 7.3):
        for second in (-19, -11.5, -4.5, 4.5, 11.5, 19):
            if (abs(first) > 14 and abs(second) > 9) or rng.rand() < 0.12:
                continue
            long, wide = rng.uniform(1.6, 2.8), rng.uniform(1.2, 2)
            shadow, house = (
                (np.abs(across - first - shift) < long) & (np.abs(along - second - shift) < wide)
                for shift in (0.9, 0)
            )
            canvas.shade(shadow, 0.4)
            canvas.paint(house, Material.TILES if rng.rand() < 0.65 else Material.METAL)
            canvas.shade(house & (along > second), 0.75)
    bend = 0.0022 * np.maximum(along - 25, 0) ** 2
    for distance in (np.abs(along), np.abs(across + bend)):
        canvas.paint(distance < 1.7, Material.SAND, 0.7)
        canvas.paint(distance < 1.1, Material.ASPHALT)

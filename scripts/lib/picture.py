"""Usage: picture.py BEFORE AFTER PNG. Draws a raster beside its denoised version."""

from __future__ import annotations

import importlib.util
import sys
from typing import Any

import checkout  # noqa: F401
import numpy as np
from hsdenoise.core.tiles import Window
from hsdenoise.raster.io.description import Description
from hsdenoise.raster.io.reading import open_source
from hsdenoise.raster.reports.colours import display_bands
from hsdenoise.raster.reports.plots import BLUE, ORANGE, BandAxis, style_axes
from osgeo import gdal

_VALUES = 30_000_000  # of a larger scene, the middle is shown


def read_middle(path: str) -> tuple[np.ma.MaskedArray, Description]:
    with open_source(path) as source:
        side = int((_VALUES / source.shape[2]) ** 0.5)
        rows, columns = (min(length, side) for length in source.shape[:2])
        window = Window((source.shape[0] - rows) // 2, (source.shape[1] - columns) // 2, rows, columns)
        values, missing, _ = source.read(window)
        cube = np.ma.masked_array(values, False if missing is None else missing, np.float32)
        described = source.description
        return cube * np.float32(described.scales) + np.float32(described.offsets), described


def stretched(image: np.ma.MaskedArray, like: np.ma.MaskedArray) -> np.ndarray:
    """RGBA from one or three bands, stretched together between the percentiles 1 and 99 of `like`."""
    low, high = np.percentile(like.compressed(), (1, 99)) if like.count() else (0, 1)
    colours = np.clip((image.filled(0) - low) / ((high - low) or 1), 0, 1) ** 0.8
    return np.dstack([np.broadcast_to(colours, (*image.shape[:2], 3)), ~np.ma.getmaskarray(image).all(2)])


def draw_spectrum(axes: Any, cubes: dict[str, np.ma.MaskedArray], description: Description) -> None:
    """Plot the valid pixel nearest to the middle."""
    counts = cubes["after"].count(2)
    pixels = np.argwhere(counts == counts.max())
    row, column = pixels[np.abs(pixels - np.array(counts.shape) // 2).sum(1).argmin()]
    spectrum = BandAxis(description, np.arange(description.shape[2]))
    for (name, cube), colour in zip(cubes.items(), (ORANGE, BLUE)):
        spectrum.line(axes, cube[row, column].filled(np.nan), colour, label=name)
    style_axes(axes, "One pixel")
    axes.set_xlabel(spectrum.label)
    axes.legend(frameon=False)


def main(before_path: str, after_path: str, png: str) -> None:
    if importlib.util.find_spec("matplotlib") is None:
        print("Picture: none, because matplotlib is not installed.")
        return
    from matplotlib.figure import Figure

    (before, _), (after, description) = read_middle(before_path), read_middle(after_path)
    cubes = {"before": before, "after": after}
    removed = ((before - after).std((0, 1)) / before.std((0, 1))).filled(0)
    noisy = int(np.argsort(removed)[len(removed) * 19 // 20])  # the very worst may hold nothing but noise
    figure = Figure(figsize=(12, 5), constrained_layout=True)
    grid = figure.add_gridspec(2, 4, height_ratios=(4, 3))
    for view, (title, bands) in enumerate(
        {"Colour": display_bands(description), f"Band {noisy + 1}": [noisy]}.items()
    ):
        for place, (name, cube) in enumerate(cubes.items()):
            axes = figure.add_subplot(grid[0, 2 * view + place], title=f"{title}, {name}")
            axes.imshow(stretched(cube[..., bands], after[..., bands]), interpolation="nearest")
            axes.set_axis_off()
    draw_spectrum(figure.add_subplot(grid[1, :]), cubes, description)
    figure.savefig(png, dpi=90)
    print(f"Picture: {png}")


if __name__ == "__main__":
    gdal.UseExceptions()  # from 3.7 on, GDAL warns a program that has not chosen
    main(*sys.argv[1:])

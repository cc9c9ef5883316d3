"""From a source to a scene: which bands to denoise, in what units, and how to bridge their holes."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence

import numpy as np

from .census import CELL, take_census
from .errors import DenoiseError
from .loader import HoleFiller, Loader, pixel_masks
from .run import Run
from .sampling import choose_squares, read_squares
from .scene import Scene
from .source import MAX_BANDS, Pixels, Source
from .text import tr
from .tiles import Window
from .units import Units

_SAMPLE_VALUES = 1_600_000


def survey(source: Source, run: Run, bands: Sequence[int] | None = None) -> Scene:
    """Survey `bands` of `source` (from 0; default all), leaving out those that are empty or constant."""
    total = source.shape[2]
    if total > MAX_BANDS:
        raise DenoiseError(
            tr(
                "The raster has {count} bands, and the limit is {limit}. Check that its axes are not "
                "swapped, or split it by bands."
            ).format(count=total, limit=MAX_BANDS)
        )
    chosen = np.arange(total) if bands is None else np.unique(np.asarray(bands, dtype=np.int64))
    if len(chosen) == 0 or chosen[0] < 0 or chosen[-1] >= total:
        raise DenoiseError(
            tr("Choose at least one band, among the {count} that there are.").format(count=total)
        )
    census = take_census(source, chosen, run)
    if not census.counts.any():
        raise DenoiseError(tr("There is no valid pixel. Check the nodata value and the mask."))
    usable = census.high > census.low
    if not usable.any():
        raise DenoiseError(
            tr(
                "Every band is empty or constant, so there is nothing to denoise. If that value is fill, "
                "choose a part of the scene that holds data."
            )
        )
    if not usable.all():
        run.log(
            tr("Empty or constant, and copied: bands {bands}.").format(bands=spell_bands(chosen[~usable] + 1))
        )
        if census.counts[~usable].any():  # they had a say in which pixels are valid
            census, chosen = take_census(source, chosen[usable], run), chosen[usable]
            usable = usable[usable]
    active = chosen[usable]
    squares = choose_squares(census.cells, source.shape, CELL, max(_SAMPLE_VALUES // len(active), 4096))
    parts = list(read_squares(source, squares, functools.partial(_stored_spectra, active), run))
    if not sum(map(len, parts)):
        raise DenoiseError(
            tr("No pixel has values in half of the bands. Use BANDS to choose bands of the same ground.")
        )
    sample = np.concatenate(parts)
    units = Units.fit(sample, census.low[usable], census.high[usable], source.gains[active])
    has_holes = bool(np.any(census.counts[usable] != census.cells.sum(dtype=np.int64)))
    filler = HoleFiller.fit(units.to_working(sample), np.isnan(sample)) if has_holes else None
    return Scene(Loader(source, active, units, filler), census.cells, run)


def survey_beside(scene: Scene, source: Source) -> Scene:
    """Survey a second raster of the sensor, such as a dark frame, in the bands and units of `scene`."""
    main = scene.loader
    if source.shape[2] != main.source.shape[2]:
        raise DenoiseError(
            tr(
                "The second raster has {second} bands and the input {first}. Give one with the same bands."
            ).format(second=source.shape[2], first=main.source.shape[2])
        )
    census = take_census(source, main.bands, scene.run)
    if not census.counts.all():
        raise DenoiseError(
            tr("The second raster has no values in bands {bands}. Leave them out with BANDS.").format(
                bands=spell_bands(scene.band_numbers[census.counts == 0])
            )
        )
    # Its own offsets keep its precision; only differences within it are comparable with the scene's.
    units = Units(census.low / 2 + census.high / 2, np.abs(source.gains[main.bands]) / scene.unit, scene.unit)
    filler = HoleFiller(np.zeros(len(main.bands)), np.eye(len(main.bands)))
    return Scene(Loader(source, main.bands, units, filler), census.cells, scene.run)


def spell_bands(numbers: Iterable[int]) -> str:
    """Rising band numbers as "1-3, 7"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)


def _stored_spectra(bands: np.ndarray, pixels: Pixels, _: Window) -> np.ndarray:
    valid, missing = pixel_masks(pixels, bands)
    spectra = pixels.values[valid][:, bands].astype(np.float64)
    if missing is not None:
        spectra[missing[valid]] = np.nan
    return spectra

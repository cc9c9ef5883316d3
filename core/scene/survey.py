"""From a source to a scene: which bands to denoise, in what units, and how to fill their gaps."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence

import numpy as np

from ..errors import DenoiseError
from ..text import tr
from ..tiles import Window
from .loader import GapFiller, Loader, pixel_masks
from .run import Run
from .sampling import choose_squares, read_squares
from .scene import Scene
from .source import MAX_BANDS, Pixels, Source, choose_bands
from .units import Units
from .valid_counts import CELL, ValidCounts, count_valid

_SAMPLE_VALUES = 1_600_000  # 13 MB of float64, from which the units and the gap filler are fitted
_MIN_SAMPLE_PIXELS = 4096  # more than `MAX_BANDS`, so that the filler's covariance has full rank
# The customary fill values of ENVI, of 16-bit products, of GDAL's float32, and of netCDF.
_USUAL_FILLS = np.array([-9999, -99999, -32767, -32768, -3.4028235e38, 3.4028235e38, 9.96921e36], np.float32)


def survey(
    source: Source, run: Run, bands: Sequence[int] | None = None, counted: ValidCounts | None = None
) -> Scene:
    """Survey `bands` of `source` (from 0; default all), leaving out those that are empty or constant.

    It saves a pass if their valid values are `counted` already.
    """
    total = source.shape[2]
    if total > MAX_BANDS:
        raise DenoiseError(
            tr(
                "The raster has {count} bands, and the limit is {limit}. Check that its axes are not "
                "swapped, or split it by bands."
            ).format(count=total, limit=MAX_BANDS)
        )
    chosen = choose_bands(bands, total)
    active, valid = _usable_bands(source, chosen, counted or count_valid(source, chosen, run), run)
    _warn_of_fill(active, valid, run)
    squares = choose_squares(
        valid.cells, source.shape, CELL, max(_SAMPLE_VALUES // len(active), _MIN_SAMPLE_PIXELS)
    )
    sample = np.concatenate(
        list(read_squares(source, squares, functools.partial(_stored_spectra, active), run))
    )
    units = Units.fit(sample, valid.low, valid.high, source.gains[active], active + 1)
    has_gaps = bool(np.any(valid.counts != valid.pixels))
    filler = GapFiller.fit(units.to_working(sample), np.isnan(sample)) if has_gaps else None
    return Scene(Loader(source, active, units, filler), valid.cells, run)


def _usable_bands(
    source: Source, chosen: np.ndarray, valid: ValidCounts, run: Run
) -> tuple[np.ndarray, ValidCounts]:
    """Those of `chosen` that can be denoised together, counted over the pixels that have half of them."""
    if not valid.counts.any():
        raise DenoiseError(tr("There is no valid pixel. Check the nodata value and the mask."))
    varied = valid.high > valid.low
    if not varied.any():
        raise DenoiseError(
            tr(
                "Every band is empty or constant, so there is nothing to denoise. If that value is fill, "
                "choose a part of the scene that holds data."
            )
        )
    if not varied.all():
        run.log(
            tr("Empty or constant, and copied: bands {bands}.").format(
                bands=format_bands(chosen[~varied] + 1)
            )
        )
    bands, valid = chosen[varied], valid.of_bands(varied)
    if np.all(valid.counts == valid.pixels):
        return bands, valid
    active, shared = _overlapping_bands(source, bands, run)
    if len(active) < len(bands):
        run.warn(
            tr(
                "Bands {bands} share too few valid pixels with the others, and are copied. To denoise them, "
                "choose them alone in BANDS."
            ).format(bands=format_bands(np.setdiff1d(bands, active) + 1))
        )
    if np.any(shared.counts < valid.counts[np.isin(bands, active)]):
        run.log(tr("Pixels that lack more than half of the bands are copied."))
    return active, shared


def _overlapping_bands(source: Source, bands: np.ndarray, run: Run) -> tuple[np.ndarray, ValidCounts]:
    """Leave out bands that most valid pixels lack. That changes which pixels are valid, so it is repeated."""
    while True:
        valid = count_valid(source, bands, run, needed=(len(bands) + 1) // 2)
        kept = (valid.high > valid.low) & (2 * valid.counts > valid.pixels)
        if kept.all():
            return bands, valid
        if not kept.any():
            raise DenoiseError(
                tr(
                    "The bands share too few valid pixels. Use BANDS to choose bands that cover the "
                    "same area."
                )
            )
        bands = bands[kept]


def _warn_of_fill(bands: np.ndarray, valid: ValidCounts, run: Run) -> None:
    ends = np.stack([valid.low, valid.high])
    with np.errstate(over="ignore"):
        suspect = np.isin(ends.astype(np.float32), _USUAL_FILLS)
    if suspect.any():
        value = ends[suspect][0]
        run.warn(
            tr(
                "Bands {bands} hold {value:.9g}, which is taken for data. If it is fill, the result is wrong "
                "around it: run again with that value as NODATA."
            ).format(bands=format_bands(bands[(ends == value).any(0)] + 1), value=value)
        )


def survey_companion(scene: Scene, source: Source) -> Scene:
    """Survey a second raster of the sensor, such as a dark frame, in the bands and units of `scene`."""
    main = scene.loader
    if source.shape[2] != main.source.shape[2]:
        raise DenoiseError(
            tr(
                "The second raster has {second} bands and the input {first}. Give one with the same bands."
            ).format(second=source.shape[2], first=main.source.shape[2])
        )
    valid = count_valid(source, main.bands, scene.run, needed=(len(main.bands) + 1) // 2)
    if not valid.counts.all():
        raise DenoiseError(
            tr("The second raster has no values in bands {bands}. Leave them out with BANDS.").format(
                bands=format_bands(scene.band_numbers[valid.counts == 0])
            )
        )
    # Its own offsets keep its precision; only differences within it are comparable with the scene's.
    units = Units(valid.low / 2 + valid.high / 2, np.abs(source.gains[main.bands]) / scene.unit, scene.unit)
    filler = GapFiller(np.zeros(len(main.bands)), np.eye(len(main.bands)))
    return Scene(Loader(source, main.bands, units, filler), valid.cells, scene.run)


def format_bands(numbers: Iterable[int]) -> str:
    """Rising band numbers as "1-3, 7"."""
    ranges: list[list[int]] = []
    for number in numbers:
        if ranges and number == ranges[-1][1] + 1:
            ranges[-1][1] = number
        else:
            ranges.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in ranges)


def _stored_spectra(bands: np.ndarray, pixels: Pixels, _: Window) -> np.ndarray:
    valid, missing = pixel_masks(pixels, bands)
    spectra = pixels.values[valid][:, bands].astype(np.float64)
    if missing is not None:
        spectra[missing[valid]] = np.nan
    return spectra

"""Quality metrics against a reference: PSNR, SSIM, ISNR, SNR, spectral angle and ERGAS.

>>> scores = compare(clean, restored, noisy)
>>> scores.mpsnr, scores.mssim, scores.misnr
"""

from __future__ import annotations

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable

import numpy as np

from .deferred import ndimage
from .errors import DenoiseError
from .scene.bands import BandStatistics, Scaled, band_statistics, chunks, decibels, sum_products
from .scene.layout import ArrayLayout, Cube, is_labelled
from .scene.run import Run, python_run
from .scene.survey import format_bands
from .text import tr
from .tiles import Window, tile_grid

SSIM_RADII = {"uniform": 3, "gaussian": 5}  # windows of 7 x 7 and 11 x 11
_SSIM_SIGMA, _K1, _K2 = 1.5, 0.01, 0.03  # as in Wang et al. (2004)
_COSINE_DIGITS = 14  # beyond these, rounding would set equal spectra a millionth of a degree apart


@dataclass(frozen=True)
class Scores:
    """Measures by band, and of the whole. A measure that is not defined is NaN."""

    bands: np.ndarray  # from 0
    count: np.ndarray  # of the values compared
    rmse: np.ndarray
    psnr: np.ndarray  # dB; the peak is the range of the reference's valid values
    ssim: np.ndarray
    isnr: np.ndarray  # dB: how much nearer the estimate is than the noisy cube
    snr: float  # dB, of all values together
    sam: float  # the mean spectral angle, in degrees
    ergas: float

    @property
    def mpsnr(self) -> float:
        return band_mean(self.psnr)

    @property
    def mssim(self) -> float:
        return band_mean(self.ssim)

    @property
    def misnr(self) -> float:
        return band_mean(self.isnr)


def band_mean(values: np.ndarray) -> float:
    """The mean of the finite values, so that one exact or empty band does not decide it."""
    finite = values[np.isfinite(values)]
    if len(finite):
        return float(finite.mean())
    infinite = np.unique(values[np.isinf(values)])
    return float(infinite[0]) if len(infinite) == 1 else float("nan")


def compare(
    reference: Cube,
    estimate: Cube,
    noisy: Cube | None = None,
    *,
    mask: Cube | None = None,
    bands: Sequence[int] | None = None,
    nodata: float | None = None,
    band_axis: int | str | None = None,
    ssim_window: str | None = "uniform",
    threads: int | None = 1,
    log: Callable[[str], None] | None = None,
) -> Scores:
    """Score `estimate` against the clean `reference`, on the values that are valid in all the cubes.

    noisy: the cube that `estimate` was made from. ISNR needs it.
    mask: `(rows, columns)`. Pixels where it is 0 are left out, as are `nodata`, NaN and masked values.
    bands: indices, from 0, of the bands to compare.
    ssim_window: "uniform" (7 x 7, as in scikit-image), "gaussian" (11 x 11, sigma 1.5, as in Wang et al.
        2004), or None to skip SSIM, which is most of the work.

    The cubes and the other arguments are as in `denoise`.
    """
    run = python_run(threads, log)
    arrays = [reference, estimate, *([] if noisy is None else [noisy])]
    leader = ArrayLayout.of(next(filter(is_labelled, arrays), reference), band_axis, run.warn)
    cubes = [Scaled.identity(leader.matching_source(array, mask, nodata, run.warn)) for array in arrays]
    scores = compare_sources(cubes, run, bands, ssim_window)
    for remark in omissions(scores, with_ssim=ssim_window is not None):
        run.warn(remark)
    return scores


def omissions(scores: Scores, with_ssim: bool = True) -> list[str]:
    """Sentences that say which bands the means leave out, and why."""
    cases = [
        (np.isnan(scores.psnr), tr("Bands {bands} are empty or constant, so the means leave them out.")),
        (
            np.isinf(scores.psnr) & np.isfinite(scores.psnr).any(),
            tr("Bands {bands} equal the reference, so the means in dB leave them out."),
        ),
        (
            (scores.isnr == -np.inf) & np.isfinite(scores.isnr).any(),
            tr("Bands {bands} had no noise but were changed. The mean ISNR leaves them out."),
        ),
        (
            np.isnan(scores.ssim) & ~np.isnan(scores.psnr) & with_ssim,
            tr("Bands {bands} have no patch of valid pixels that is large enough for SSIM."),
        ),
    ]
    return [text.format(bands=format_bands(scores.bands[where] + 1)) for where, text in cases if where.any()]


def compare_sources(
    cubes: Sequence[Scaled], run: Run, bands: Sequence[int] | None, ssim_window: str | None
) -> Scores:
    """Score the second of `cubes` against the first, tile by tile. A third is the noisy one."""
    _check(cubes, ssim_window)
    chosen = cubes[0].choose(bands)
    with run.stage(0.0, 0.15):
        statistics = band_statistics(cubes[0], chosen, run)
    grid = tile_grid(cubes[0].source.shape)
    sums, angles = np.zeros((7, len(chosen))), np.zeros(2)
    work = functools.partial(_tile_sums, cubes, chosen, statistics, ssim_window)
    for index, (tile_sums, tile_angles) in enumerate(run.map_tiles(work, grid)):
        sums += tile_sums
        angles += tile_angles
        run.progress(0.15 + 0.85 * (index + 1) / len(grid))
    count, total, energy, error, noise, similarity, windows = sums
    if not count.any():
        raise DenoiseError(tr("No value is valid in all of the rasters. Check their nodata values."))
    with np.errstate(divide="ignore", invalid="ignore"):
        mse, mean = error / count, total / count
        return Scores(
            bands=chosen,
            count=count.astype(np.int64),
            rmse=np.sqrt(mse),
            psnr=np.where(statistics.span > 0, decibels(statistics.span**2, mse), np.nan),
            ssim=np.where(statistics.span > 0, similarity / windows, np.nan),
            isnr=decibels(noise, error) if len(cubes) > 2 else np.full(len(chosen), np.nan),  # Zhu, eq. 5
            snr=float(decibels(energy.sum(), error.sum())),
            sam=float(np.degrees(angles[0] / angles[1])),
            ergas=100 * band_mean(mse / mean**2) ** 0.5,
        )


def _check(cubes: Sequence[Scaled], ssim_window: str | None) -> None:
    if ssim_window is not None and ssim_window not in SSIM_RADII:
        raise DenoiseError(
            tr("There is no SSIM window {name}. The windows are: {known}.").format(
                name=ssim_window, known=", ".join(SSIM_RADII)
            )
        )
    for cube in cubes[1:]:
        if cube.source.shape != cubes[0].source.shape:
            raise DenoiseError(
                tr(
                    "The reference has {first} rows, columns and bands, but another raster has {second}. "
                    "Cut them to the same pixels and bands."
                ).format(first=cubes[0].source.shape, second=cube.source.shape)
            )


def _tile_sums(
    cubes: Sequence[Scaled],
    bands: np.ndarray,
    statistics: BandStatistics,
    ssim_window: str | None,
    core: Window,
) -> tuple[np.ndarray, np.ndarray]:
    """Sums by band, in the order that `compare_sources` unpacks; and the sum and count of the angles."""
    window = core.grown(SSIM_RADII[ssim_window] if ssim_window else 0, cubes[0].source.shape)
    inner = (slice(None), *core.within(window))
    pixels = [cube.source.read(window) for cube in cubes]
    sums, products = np.zeros((7, len(bands))), np.zeros((3, core.rows, core.columns))
    for chunk in chunks(len(bands)):
        planes, masks = zip(*(cube.planes(read, bands[chunk]) for cube, read in zip(cubes, pixels)))
        valid = functools.reduce(np.logical_and, masks)
        truth, estimate, *noisy = ((plane * valid)[inner] for plane in planes)
        sums[:3, chunk] = valid[inner].sum((1, 2)), truth.sum((1, 2)), sum_products(truth, truth)
        for row, other in enumerate([estimate, *noisy], 3):
            error = other - truth
            sums[row, chunk] = sum_products(error, error)
        for product, pair in zip(products, [(truth, estimate), (truth, truth), (estimate, estimate)]):
            product += np.einsum("brc,brc->rc", *pair)
        if ssim_window:
            peak = np.where(statistics.span[chunk] > 0, statistics.span[chunk], 1)[:, None, None]
            similarity = _ssim_map(planes[0] / peak, planes[1] / peak, valid, ssim_window)[inner]
            sums[5:, chunk] = np.nansum(similarity, (1, 2)), np.isfinite(similarity).sum((1, 2))
    lengths = np.sqrt(products[1]) * np.sqrt(products[2])
    cosines = np.round(products[0][lengths > 0] / lengths[lengths > 0], _COSINE_DIGITS)
    return sums, np.array([np.arccos(np.clip(cosines, -1, 1)).sum(), len(cosines)])


def _ssim_map(first: np.ndarray, second: np.ndarray, valid: np.ndarray, window: str) -> np.ndarray:
    """SSIM (Wang et al. 2004, 13) of planes whose peak is 1; NaN where the window is not wholly valid."""
    side = 2 * SSIM_RADII[window] + 1
    if window == "gaussian":
        average = functools.partial(
            ndimage.gaussian_filter,
            sigma=(0, _SSIM_SIGMA, _SSIM_SIGMA),
            truncate=SSIM_RADII[window] / _SSIM_SIGMA,
        )
        unbias = 1.0
    else:
        average = functools.partial(ndimage.uniform_filter, size=(1, side, side))
        unbias = side**2 / (side**2 - 1)
    # Centred, so that bands far from zero do not lose their variance to rounding.
    centre = ((first * valid).sum((1, 2)) / np.maximum(valid.sum((1, 2)), 1))[:, None, None]
    first, second = (first - centre) * valid, (second - centre) * valid
    mean_first, mean_second = average(first), average(second)
    variances = unbias * (average(first**2 + second**2) - mean_first**2 - mean_second**2)
    covariance = unbias * (average(first * second) - mean_first * mean_second)
    mean_first, mean_second = mean_first + centre, mean_second + centre
    luminance = (2 * mean_first * mean_second + _K1**2) / (mean_first**2 + mean_second**2 + _K1**2)
    whole = ndimage.minimum_filter(valid[:1] if valid.all() else valid, (1, side, side), mode="constant")
    return np.where(whole, luminance * (2 * covariance + _K2**2) / (variances + _K2**2), np.nan)

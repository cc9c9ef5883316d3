"""The noise of a cube that is in memory."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ..assessment.diagnosis import diagnose
from ..numerics.blas import single_threaded
from ..scene.bands import Scaled
from ..scene.layout import ArrayLayout, Cube
from ..scene.run import python_run
from ..scene.survey import survey


@dataclass(frozen=True)
class NoiseEstimate:
    """A cube's noise, in its own units. Arrays cover all bands, with NaN or False for those not assessed.

    sigma: the standard deviation of each band's random noise, without its defects.
    snr: in dB, each band's mean square signal over its noise variance.
    stripes, dead_lines, impulses: whether each band has such defects.
    junk: whether each band is mostly noise.
    covariance: of the noise, `(bands, bands)`.
    band_correlation: the median correlation of the noise between adjacent bands.
    pixel_correlation: its correlation between adjacent rows, and between adjacent columns.
    rank: the dimension of the signal subspace.
    """

    sigma: np.ndarray
    snr: np.ndarray
    stripes: np.ndarray
    dead_lines: np.ndarray
    impulses: np.ndarray
    junk: np.ndarray
    covariance: np.ndarray
    band_correlation: float
    pixel_correlation: tuple[float, float]
    rank: int


def estimate_noise(
    cube: Cube,
    *,
    mask: Cube | None = None,
    bands: Sequence[int] | None = None,
    nodata: float | None = None,
    band_axis: int | str | None = None,
    threads: int | None = None,
    log: Callable[[str], None] | None = None,
) -> NoiseEstimate:
    """Measure the noise, the defects and the rank of a cube, as the `noise` algorithm does.

    The arguments are those of `denoise`. For a `DataArray`, the figures by band are `DataArray`s too.
    """
    run = python_run(threads, log)
    layout = ArrayLayout.of(cube, band_axis, run.warn)
    source = layout.source(mask, nodata)
    with single_threaded():
        scene = survey(source, run, bands)
        found = diagnose(scene, Scaled.identity(source))
    total = source.shape[2]

    def by_band(name: str, blank: float) -> Any:
        values = np.full(total, blank)
        values[found.bands] = getattr(found, name)
        return layout.by_band(values, name)

    covariance = np.full((total, total), np.nan)
    covariance[np.ix_(found.bands, found.bands)] = found.noise.covariance * scene.unit**2
    return NoiseEstimate(
        sigma=by_band("sigma", np.nan),
        snr=by_band("snr", np.nan),
        stripes=by_band("stripes", False),
        dead_lines=by_band("dead_lines", False),
        impulses=by_band("impulses", False),
        junk=by_band("junk", False),
        covariance=covariance,
        band_correlation=found.noise.band_correlation,
        pixel_correlation=found.noise.neighbours,
        rank=int(found.ranks.consensus),
    )

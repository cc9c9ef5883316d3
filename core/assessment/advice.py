"""Which method suits a diagnosis, and why."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..methods import get_method
from ..text import tr
from .diagnosis import Diagnosis

_CORRELATED = 0.15  # between neighbouring bands or pixels
_CLEAN = 35.0  # dB
_WIDESPREAD = 0.1  # of the bands


class Advice(NamedTuple):
    method: str  # its id
    reason: str


def advise(diagnosis: Diagnosis) -> list[Advice]:
    """The method to try first, and perhaps others. All of them accept a scene of this size.

    There is none for a raster that is denoised already.
    """
    bands, pixels = len(diagnosis.bands), diagnosis.pixels

    def accepts(advice: Advice) -> bool:
        method = get_method(advice.method)
        return bands >= method.min_bands and pixels >= method.min_pixels

    if diagnosis.denoised:
        return []
    candidates = _for_a_cube(diagnosis)
    if accepts(candidates[0]):
        return list(filter(accepts, candidates))
    return [Advice("wiener", tr("There are too few pixels for the methods that learn from the scene."))]


def _for_a_cube(diagnosis: Diagnosis) -> list[Advice]:
    noise, snr = diagnosis.noise, float(np.median(diagnosis.snr))
    defective = diagnosis.stripes | diagnosis.dead_lines | diagnosis.impulses
    correlated = max(noise.band_correlation, *noise.neighbours) > _CORRELATED
    reasons, others = [], []
    if defective.any():
        reasons.append(
            tr(
                "It repairs the stripes, dead lines or impulses found in {count} of the bands, which most "
                "methods would keep as signal."
            ).format(count=defective.sum())
        )
        others.append(
            Advice("repair", tr("Run it before any other method, or alone to mend only the defects."))
        )
    if correlated:
        reasons.append(
            tr(
                "The noise is shared between neighbouring bands or pixels, as after resampling, and this "
                "method allows for that."
            )
        )
    if not reasons:
        reasons.append(
            tr("No defect was found. For plain noise, it gains from filtering bands and pixels together.")
        )
    if diagnosis.impulses.mean() > _WIDESPREAD:
        others.append(Advice("mog", tr("Impulses are widespread, and its mixture of Gaussians models them.")))
    elif snr >= _CLEAN:
        reason = tr(
            "At a median SNR of {snr:.0f} dB a spectral filter does most of the work, and is quickest."
        )
        others.append(Advice("mnf", reason.format(snr=snr)))
    elif not correlated:
        reason = tr("At a median SNR of {snr:.0f} dB spatial filtering pays, and it is made for white noise.")
        others.append(Advice("dictionary", reason.format(snr=snr)))
    return [Advice("auto", " ".join(reasons)), *others]

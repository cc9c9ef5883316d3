"""The size of the spatial filter's patches, chosen by cross-validation on the sample.

Noise is added to one copy of the components and taken from another, in amounts that leave the two with
independent noise (Pang et al. 2021, "Recorrupted-to-recorrupted"). The first is filtered, and its distance
from the second is an unbiased estimate of the error, but for a constant.
"""

from __future__ import annotations

import math

import numpy as np

from ...noise.model import Noise
from ...noise.subspace import Subspace
from ...numerics.blas import matmul
from ...scene.run import Run
from ...scene.sample import Sample
from .filtering import HIGH_RANK, LOW_RANK, filter_components, plan_passes
from .grouping import Patches

_PIXELS = 32_768, 6144  # at a low rank, and at a high one, where each has more to tell
_WORTH = 0.06  # of the noise's variance: what 3 x 3 must gain at a high rank, where it takes twice as long
_ADDED = 0.5  # sigmas. More would mistune the filter, and less would leave the second copy too noisy to judge


def choose_side(sample: Sample, basis: Subspace, noise: Noise, run: Run) -> int:
    """The side of patch that leaves the least error in `sample`."""
    if min(sample.valid.shape[1:]) == 1:  # a single line offers few pixels to a patch as it is
        return 5
    if LOW_RANK < basis.rank <= HIGH_RANK:
        return 3
    high = basis.rank > HIGH_RANK
    sample, sides = sample.thinned(_PIXELS[high]), (2, 3) if high else (3, 5)
    components = basis.project(sample.cube).reshape(-1, basis.rank)
    added = _noise_like(noise, (*sample.valid.shape, basis.rank)).reshape(components.shape)
    given, held_out = components + _ADDED * added, components - added / _ADDED

    def error(side: int) -> float:
        passes = plan_passes(Patches.covering(sample.valid, sample.valid, side, noise), basis.rank)
        estimate = filter_components(given, passes, float(np.hypot(1, _ADDED)))
        return float(np.square(estimate - held_out)[sample.valid.ravel()].mean(dtype=np.float64))

    small, large = run.map(error, sides)
    return sides[large < small - _WORTH * high]


def _noise_like(noise: Noise, shape: tuple[int, ...]) -> np.ndarray:
    """A stack of images with unit variance, and the correlation between pixels that `noise` has."""
    images = np.random.default_rng(0).standard_normal(shape, np.float32)
    for axis in (0, 1):
        if noise.neighbours[axis]:
            values, vectors = np.linalg.eigh(noise.between_pixels(axis, shape[1 + axis]))
            root = ((vectors * np.sqrt(values.clip(0))) @ vectors.T).astype(np.float32)
            images = matmul(root, images.reshape(-1, len(root), math.prod(shape[2 + axis :]))).reshape(shape)
    return images

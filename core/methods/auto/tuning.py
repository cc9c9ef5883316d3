"""The size of the spatial filter's patches, chosen by cross-validation on the sample.

Noise is added to one copy of the components and taken from another, in amounts that leave the two with
independent noise (Pang et al. 2021, "Recorrupted-to-recorrupted"). The first is filtered, and its distance
from the second is an unbiased estimate of the error, but for a constant.
"""

from __future__ import annotations

import numpy as np

from ...noise.model import Noise
from ...noise.subspace import Subspace
from ...scene.run import Run
from ...scene.sample import Sample
from .filtering import LOW_RANK, filter_components, plan_passes

_SIDES = (3, 5)
_PIXELS = 32_768
_ADDED = 0.5  # sigmas. More would mistune the filter, and less would leave the second copy too noisy to judge


def choose_side(sample: Sample, basis: Subspace, noise: Noise, run: Run) -> int:
    """The side of patch that leaves the least error in `sample`."""
    if min(sample.valid.shape[1:]) == 1:  # a single line offers few pixels to a patch as it is
        return _SIDES[-1]
    if basis.rank > LOW_RANK:
        return _SIDES[0]
    sample = sample.thinned(_PIXELS)
    components = basis.project(sample.cube).reshape(-1, basis.rank)
    added = _noise_like(noise, (*sample.valid.shape, basis.rank)).reshape(components.shape)
    given, held_out = components + _ADDED * added, components - added / _ADDED

    def error(side: int) -> float:
        passes = plan_passes(sample.valid, sample.valid, side, noise, basis.rank)
        estimate = filter_components(given, passes, float(np.hypot(1, _ADDED)))
        return float(np.square(estimate - held_out)[sample.valid.ravel()].sum(dtype=np.float64))

    errors = list(run.map(error, _SIDES))
    return _SIDES[int(np.argmin(errors))]


def _noise_like(noise: Noise, shape: tuple[int, ...]) -> np.ndarray:
    """A stack of images with unit variance, and the correlation between pixels that `noise` has."""
    images = np.random.default_rng(0).standard_normal(shape, np.float32)
    for axis in (0, 1):
        if noise.neighbours[axis]:
            values, vectors = np.linalg.eigh(noise.between_pixels(axis, shape[1 + axis]))
            root = ((vectors * np.sqrt(values.clip(0))) @ vectors.T).astype(np.float32)
            images = (images.swapaxes(1 + axis, 3) @ root).swapaxes(1 + axis, 3)
    return images

"""Low rank and learned dictionaries: Dantas, Cohen and Gribonval (2019).

The cube is reduced to its leading eigen-images. In each, every patch is replaced by a combination of as few
atoms of a dictionary as fit it within the noise, and the overlaps are averaged.
"""

from __future__ import annotations

import functools
from dataclasses import replace

import numpy as np

from ...method import Method
from ...noise.rank import singular_tail, tail_rank
from ...noise.subspace import Subspace, signal_rank
from ...scene import Scene
from ...text import tr
from .coding import SparseCoder
from .learning import learn_dictionary, training_patches
from .model import DictionaryModel
from .settings import DictionarySettings


def fit(scene: Scene, settings: DictionarySettings) -> DictionaryModel:
    with scene.run.stage(0, 0.1):
        subspace, sigma = _eigen_images(scene, settings)
    shape = (min(settings.patch_size, scene.shape[0]), min(settings.patch_size, scene.shape[1]))
    pixels = shape[0] * shape[1]
    coder = SparseCoder((settings.gain * sigma) ** 2 * pixels, min(settings.max_atoms or pixels, pixels - 1))
    tiles = [] if settings.dictionary == "odct" else scene.sample()
    learn = functools.partial(learn_dictionary, settings, shape, coder, scene.run)
    dictionaries = []
    for atoms in scene.run.map(
        lambda forward: learn(
            training_patches(tiles, subspace.mean, forward, shape, settings.training_patches)
        ),
        np.ascontiguousarray(subspace.forward.T),
    ):
        dictionaries.append(atoms)
        scene.run.progress(0.1 + 0.9 * len(dictionaries) / subspace.rank)
    fidelity_weights = np.sqrt(subspace.variances.clip(0)) / sigma  # lambda, by (7)
    return DictionaryModel(subspace, shape, coder, tuple(dictionaries), fidelity_weights)


def _eigen_images(scene: Scene, settings: DictionarySettings) -> tuple[Subspace, float]:
    """Lines 3 to 6 of Algorithm 1: the leading components of the whitened cube, and their noise sigma."""
    noise = replace(settings, strength=1.0).noise(scene)  # the strength is not to change the rank
    subspace = Subspace.of(scene.moments, noise)
    singular_values = np.sqrt(subspace.variances.clip(0))
    rank = signal_rank(subspace.variances, scene.moments.count, noise)
    sigma = 1.0
    if singular_tail(singular_values) < singular_values[rank - 1]:  # or else the tail is still signal
        rank = min(rank, tail_rank(singular_values, settings.tail_tolerance))
        if settings.sigma is None:
            # Repeated bands, or more bands than pixels, give zeros that say nothing of the noise.
            sigma = max(float(np.sqrt(np.mean(singular_values[rank:] ** 2))), 1.0)
    subspace = subspace.leading(settings.rank or rank)
    scene.run.log(tr("Rank: {rank}.").format(rank=subspace.rank))
    return subspace, sigma * settings.strength


METHOD = Method("dictionary", DictionarySettings, fit, memory_factor=4)

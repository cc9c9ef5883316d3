"""Low rank and learned dictionaries: Dantas, Cohen and Gribonval (2019).

The cube is reduced to its leading eigen-images. In each, every patch is replaced by a combination of as few
atoms of a dictionary as fit it within the noise, and the overlaps are averaged.
"""

from __future__ import annotations

import functools
from dataclasses import dataclass, replace

import numpy as np

from ...method import Method
from ...noise.rank import singular_tail, tail_rank
from ...noise.subspace import Subspace, signal_rank
from ...numerics.patches import add_patches, filled_halo, patch_cover, patch_view
from ...scene import Scene
from ...scene.run import Run
from ...settings import choice, integer, number
from ...text import mark, tr
from ...tiles import Tile
from .._shared.tuning import NoiseSettings
from .dictionaries import Coder, Ksvd, Sukro, cosine_factor

_STRIP_VALUES = 250_000
_SIGNALS_PER_ATOM = 4  # with fewer, a dictionary learns the noise of its examples
_BATCH_PER_ATOM = 20


@dataclass(frozen=True)
class DictionarySettings(NoiseSettings):
    dictionary: str = choice(
        "sukro",
        {
            "odct": mark("Overcomplete DCT (fixed)"),
            "ksvd": mark("K-SVD (learned)"),
            "sukro": mark("Sum of Kronecker products (learned)"),
        },
        label="Dictionary",
        help="The fixed one is fastest. The learned ones adapt to the scene and restore a little better.",
    )
    rank: int | None = integer(
        None,
        1,
        2500,
        label="Rank",
        help="How many eigen-images to keep. Left empty, it is where the singular values level off.",
    )
    gain: float = number(
        1.16,
        0.1,
        4,
        label="Noise gain",
        help="Atoms are added to a patch until its residual is this many times the noise. More smooths more.",
        advanced=True,
    )
    patch_size: int = integer(6, 2, 12, label="Patch size", help="The side of a patch, in pixels.")
    redundancy: int = integer(
        2,
        1,
        3,
        label="Redundancy",
        help="Atoms per pixel along each side of a patch. With 2, patches of 6 by 6 have 144 atoms.",
        advanced=True,
    )
    max_atoms: int | None = integer(
        None,
        1,
        144,
        label="Most atoms in a patch",
        help="A limit saves time on clean scenes, and blurs them. Left empty, as many as the patch needs.",
        advanced=True,
    )
    terms: int = integer(
        3,
        1,
        10,
        label="Kronecker terms",
        help="How many products make up the structured dictionary. More make it freer.",
        advanced=True,
    )
    iterations: int = integer(
        20, 1, 200, label="Iterations", help="Rounds of coding and updating, in learning.", advanced=True
    )
    training_patches: int = integer(
        20_000,
        100,
        60_000,
        label="Training patches",
        help="How many evenly spread patches of each eigen-image its dictionary is learned from.",
        advanced=True,
    )
    tail_tolerance: float = number(
        0.03,
        0.001,
        1,
        label="Rank threshold",
        help="The rank ends at the first singular value within this share of the noise's. Less keeps more.",
        advanced=True,
    )


@dataclass(frozen=True)
class DictionaryModel:
    subspace: Subspace
    shape: tuple[int, int]  # of a patch
    coder: Coder
    dictionaries: tuple[np.ndarray, ...]  # for each eigen-image, (atoms, pixels of a patch)
    trust: np.ndarray  # for each eigen-image, the weight of a noisy pixel against that of one patch

    @property
    def halo(self) -> int:
        return filled_halo(max(self.shape) - 1)

    def apply(self, tile: Tile) -> np.ndarray:
        rows, columns, _ = tile.cube.shape
        # What the patches that touch the core cover. The rest of the halo only served to fill gaps.
        core = tile.core._replace(
            row=tile.core.row - tile.window.row, column=tile.core.column - tile.window.column
        )
        needed = core.grown(max(self.shape) - 1, (rows, columns))
        images = np.moveaxis(self.subspace.project(tile.cube[needed.slices]), 2, 0)
        cleaned = [
            self._denoise(np.ascontiguousarray(image), atoms, trust)[core.within(needed)]
            for image, atoms, trust in zip(images, self.dictionaries, self.trust)
        ]
        return self.subspace.expand(np.dstack(cleaned))

    def _denoise(self, image: np.ndarray, atoms: np.ndarray, trust: float) -> np.ndarray:
        """Line 16 of Algorithm 1."""
        patches = patch_view(image, self.shape)
        rows, columns = (np.arange(count) for count in patches.shape[:2])
        total = image * np.float32(trust)
        step = max(_STRIP_VALUES // patches[0].size, 1)
        for start in range(0, len(rows), step):
            strip = patches[start : start + step]
            signals, means = _centred(strip)
            coded = self.coder.approximate(signals, atoms) + means
            add_patches(total, coded.reshape(strip.shape), rows[start : start + step], columns)
        return total / (patch_cover(image.shape, self.shape, rows, columns) + np.float32(trust))


def fit(scene: Scene, settings: DictionarySettings) -> DictionaryModel:
    with scene.run.stage(0, 0.1):
        subspace, sigma = _eigen_images(scene, settings)
    shape = (min(settings.patch_size, scene.shape[0]), min(settings.patch_size, scene.shape[1]))
    pixels = shape[0] * shape[1]
    coder = Coder((settings.gain * sigma) ** 2 * pixels, min(settings.max_atoms or pixels, pixels - 1))
    tiles = [] if settings.dictionary == "odct" else scene.sample()
    learn = functools.partial(_learn, settings, shape, coder, scene.run)
    dictionaries = []
    for atoms in scene.run.map(
        lambda forward: learn(_examples(tiles, subspace.mean, forward, shape, settings.training_patches)),
        np.ascontiguousarray(subspace.forward.T),
    ):
        dictionaries.append(atoms)
        scene.run.progress(0.1 + 0.9 * len(dictionaries) / subspace.rank)
    trust = np.sqrt(subspace.variances.clip(0)) / sigma  # lambda, by (7)
    return DictionaryModel(subspace, shape, coder, tuple(dictionaries), trust)


def _eigen_images(scene: Scene, settings: DictionarySettings) -> tuple[Subspace, float]:
    """The leading components of the whitened cube, and their noise (section 3.4)."""
    noise = replace(settings, strength=1.0).noise(scene)  # the strength is not to change the rank
    subspace = Subspace.of(scene.moments, noise)
    singular_values = np.sqrt(subspace.variances.clip(0))
    rank = signal_rank(subspace.variances, scene.moments.count, noise)
    sigma = 1.0
    if singular_tail(singular_values) < singular_values[rank - 1]:  # or else the tail is signal too
        rank = min(rank, tail_rank(singular_values, settings.tail_tolerance))
        if settings.sigma is None:
            # Repeated bands, or more bands than pixels, give zeros that say nothing of the noise.
            sigma = max(float(np.sqrt(np.mean(singular_values[rank:] ** 2))), 1.0)
    subspace = subspace.leading(settings.rank or rank)
    scene.run.log(tr("Rank: {rank}.").format(rank=subspace.rank))
    return subspace, sigma * settings.strength


def _examples(
    tiles: list[Tile], mean: np.ndarray, forward: np.ndarray, shape: tuple[int, int], count: int
) -> np.ndarray:
    """Up to `count` evenly spread, centred patches of one eigen-image, all of valid pixels."""
    tiles = [tile for tile in tiles if tile.valid.shape[0] >= shape[0] and tile.valid.shape[1] >= shape[1]]
    places = [np.argwhere(patch_view(tile.valid, shape).all((2, 3))) for tile in tiles]
    step = max(sum(map(len, places)) / count, 1)
    parts = [np.empty((0, *shape), np.float32)]
    for tile, whole in zip(tiles, places):
        rows, columns = whole[np.arange(0, len(whole) - 0.5, step).astype(int)].T
        parts.append(patch_view(tile.cube @ forward - mean @ forward, shape)[rows, columns])
    return _centred(np.concatenate(parts))[0]


def _learn(
    settings: DictionarySettings, shape: tuple[int, int], coder: Coder, run: Run, examples: np.ndarray
) -> np.ndarray:
    """Lines 11 to 15 of Algorithm 1."""
    down, across = (cosine_factor(side, side * settings.redundancy if side > 1 else 1) for side in shape)
    atoms = np.kron(down, across).astype(np.float32)
    examples = examples[coder.excess(examples) > 0]  # the others use no atom
    if len(examples) < _SIGNALS_PER_ATOM * len(atoms):
        return atoms
    learner: Ksvd | Sukro = (
        Ksvd(atoms) if settings.dictionary == "ksvd" else Sukro.around(down, across, settings.terms)
    )
    # Early rounds need only a direction, so each takes its turn of the examples. The last takes them all.
    turns = max(len(examples) // (_BATCH_PER_ATOM * len(atoms)), 1)
    for left in reversed(range(settings.iterations)):
        learner = learner.updated(examples[left % turns :: turns].copy() if left else examples, coder)
        run.progress(0)  # a chance to cancel
    return learner.atoms


def _centred(patches: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Patches as rows with a mean of zero, and their means."""
    signals = patches.reshape(-1, patches.shape[-2] * patches.shape[-1])
    means = signals.mean(1, keepdims=True)
    return signals - means, means


METHOD = Method("dictionary", DictionarySettings, fit, memory_factor=4)

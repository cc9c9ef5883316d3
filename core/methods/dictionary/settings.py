"""The settings of dictionary learning. The defaults are the paper's."""

from __future__ import annotations

from dataclasses import dataclass

from ...settings import choice, integer, number
from ...text import mark
from .._shared.tuning import NoiseSettings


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

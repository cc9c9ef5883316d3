"""The settings of the mixture-of-Gaussians method."""

from __future__ import annotations

from dataclasses import dataclass

from ...settings import Settings, choice, flag, integer, number
from ...text import mark


@dataclass(frozen=True)
class MogSettings(Settings):
    mode: str = choice(
        "scene",
        {"scene": mark("Whole scene"), "regions": mark("Homogeneous regions")},
        label="Mode",
        help="One model for the scene, or one of lower rank for each region of similar spectra. Regions "
        "take longer, and suit scenes of many materials.",
    )
    rank: int | None = integer(
        None,
        1,
        60,
        label="Rank",
        help="The number of endmembers to start from; those that explain nothing are dropped. Left empty, "
        "GENE-AH counts them, but no fewer than the components that stand well above the noise.",
    )
    gaussians: int = integer(
        3, 1, 8, label="Gaussians", help="How many make up the noise. One cannot set outliers apart."
    )
    regions: int | None = integer(
        None,
        2,
        64,
        label="Regions",
        help="How many to make, in the mode for regions. Left empty, up to 10, by the size of the scene.",
    )
    weight_bands: bool = flag(
        True,
        label="Weight bands by their noise",
        help="Scales each band by its own noise first. Off, one mixture has to cover quiet and noisy bands.",
    )
    max_rank: int = integer(
        25, 2, 60, label="Highest rank", help="The most endmembers that may be counted.", advanced=True
    )
    false_alarm: float = number(
        1e-4,
        1e-30,
        1,
        label="False-alarm probability",
        help="The chance that GENE-AH counts noise as an endmember, over all pixels together.",
        advanced=True,
    )
    prior: float = number(
        1e-5,
        1e-9,
        1,
        label="Weight of the priors",
        help="The value of all the priors' hyperparameters. Small values leave everything to the data.",
        advanced=True,
    )
    iterations: int = integer(
        100, 1, 1000, label="Iterations", help="The most rounds of updates, in learning.", advanced=True
    )
    tolerance: float = number(
        1e-4,
        0,
        0.1,
        label="Tolerance",
        help="Learning ends when a round changes the result by less than this share.",
        advanced=True,
    )

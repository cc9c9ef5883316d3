"""Telling the user which defects were found, and how large their corrections are against the noise."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence

import numpy as np

from ..noise.model import SampleStatistics
from ..scene import Scene
from ..scene.survey import format_bands
from ..text import tr
from ..tiles import Tile
from .repairer import DEAD_LINE, IMPULSE, STRIPE, Repairer

_TILES = 6  # on which the sizes are measured


def log_defects(
    scene: Scene, repairer: Repairer, raw: Sequence[Tile], mended: SampleStatistics, dead_bands: np.ndarray
) -> None:
    """Log what `repairer` does, as seen in the `raw` tiles of a sample."""
    raw = raw[:: -(-len(raw) // _TILES)]

    def say(sentence: str, bands: np.ndarray, changes: np.ndarray, **values: float) -> None:
        text = sentence.format(bands=format_bands(scene.band_numbers[bands]), **values)
        counts = np.count_nonzero(changes, 0)
        if counts.any():
            sizes = np.linalg.norm(changes / mended.noise.sigma[bands], axis=0)[counts > 0] / np.sqrt(
                counts[counts > 0]
            )
            size = tr(
                "The correction is {median:.1f} times the noise in the median band, and {most:.1f} at most."
            )
            text += " " + size.format(median=np.median(sizes), most=sizes.max())
        scene.run.log(text)

    if not repairer.spared & STRIPE:
        sentences = tr("Stripes along columns in bands {bands}."), tr("Stripes along rows in bands {bands}.")
        for profile in repairer.profiles:
            say(sentences[profile.direction.axis], profile.bands, profile.sizes(mended.moments.mean))
        sentence = tr("Stripes at {degrees:.1f} degrees from the columns in bands {bands}.")
        for stage in repairer.local:
            changes = np.concatenate([stage.stripes(tile, tile.cube)[tile.valid] for tile in raw])
            say(sentence, stage.bands, changes, degrees=stage.direction.degrees)
    for flag, sentence, bands in (
        (DEAD_LINE, tr("Dead or stuck lines in bands {bands}."), dead_bands),
        (IMPULSE, tr("Frequent impulses in bands {bands}."), repairer.impulse_bands),
    ):
        if len(bands) and not repairer.spared & flag:
            repaired = map(dataclasses.replace(repairer, local=()).mend, raw)
            parts = [
                ((cube - tile.cube) * (flags == flag))[tile.valid]
                for tile, (cube, flags) in zip(raw, repaired)
            ]
            say(sentence, bands, np.concatenate(parts)[:, bands])

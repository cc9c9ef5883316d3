"""Telling the user which defects were found, and how large their corrections are against the noise."""

from __future__ import annotations

import numpy as np

from ..noise.model import Noise
from ..scene import Scene
from ..scene.survey import format_bands
from ..text import tr
from ..tiles import Tile
from .repairer import DEAD_LINE, IMPULSE, STRIPE, Repairer


def log_defects(scene: Scene, repairer: Repairer, raw: list[Tile], noise: Noise) -> None:
    """Log what `repairer` does, as seen in a few `raw` tiles."""
    size = tr("The correction is {median:.1f} times the noise in the median band, and {most:.1f} at most.")

    def say(flag: int, sentence: str, bands: np.ndarray, changes: np.ndarray, **values: float) -> None:
        text, seen = sentence.format(bands=format_bands(scene.band_numbers[bands]), **values), changes.any(0)
        changes = (changes / noise.sigma[bands])[:, seen]
        sizes = np.linalg.norm(changes, axis=0) / np.sqrt(np.count_nonzero(changes, 0))
        text += " " + size.format(median=np.median(sizes), most=sizes.max()) if seen.any() else ""
        if not repairer.spared & flag:
            scene.run.log(text)

    sentences = tr("Stripes along columns in bands {bands}."), tr("Stripes along rows in bands {bands}.")
    for profile in repairer.profiles:
        say(STRIPE, sentences[profile.axis], profile.bands, profile.sizes(raw[0].cube.mean((0, 1))))
    sentence = tr("Stripes at {degrees:.1f} degrees from the columns in bands {bands}.")
    for stage in repairer.local:
        changes = np.concatenate([stage.stripes(tile, tile.cube)[tile.valid] for tile in raw])
        say(STRIPE, sentence, stage.bands, changes, degrees=stage.direction.degrees)
    sentences = tr("Dead or stuck lines in bands {bands}."), tr("Frequent impulses in bands {bands}.")
    found = repairer.dead_bands, repairer.impulse_bands
    for flag, sentence, bands in zip((DEAD_LINE, IMPULSE), sentences, found):
        if len(bands):
            pairs = zip(raw, map(repairer.mend, raw))
            parts = [((cube - tile.cube) * (flags == flag))[tile.valid] for tile, (cube, flags) in pairs]
            say(flag, sentence, bands, np.concatenate(parts)[:, bands])

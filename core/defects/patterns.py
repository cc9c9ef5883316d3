"""The spectral patterns of stripes that bands share.

Any spectral model would take them for ground. They are found as mixtures of components that vary more across
the lines than far along them. Some ground does that too, so each mixture must pass further tests.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..deferred import linalg
from ..noise.model import Noise
from ..noise.subspace import Subspace
from ..tiles import Tile
from .directions import Direction, overlap
from .predictor import in_one_stretch, looks_like_ground


def find_patterns(
    images: Sequence[np.ndarray], tiles: Sequence[Tile], signal: Subspace, noise: Noise, direction: Direction
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """From the `images` of the `signal` components of sample `tiles`: filters, patterns and their power.

    A filter, a column of unit length, measures the amount of a pattern, a row of bands. Its power is the
    variance of that amount across the lines.
    """
    steps = direction.steps(6)
    steps, crossing = steps[:: -(-len(steps) // 5)], [direction.across(length) for length in (2, 3, 5)]
    along, pairs = _difference_covariance(images, tiles, steps)
    across, _ = _difference_covariance(images, tiles, crossing)
    if pairs < 60 * signal.rank + 600:
        return np.zeros((signal.rank, 0)), np.zeros((0, len(noise.sigma))), np.zeros(0)
    ratios, filters = linalg.eigh(across, along + np.diag(1e-9 * np.diag(along) + 1e-3))
    filters /= np.linalg.norm(filters, axis=0)
    power = np.einsum("ip,ij,jp->p", filters, across, filters)
    spectra = (across @ filters / np.sqrt(power + 1e-30)).T @ signal.backward
    wanted = (ratios > 1.1 + 6 * np.sqrt(signal.rank / pairs)) & (power > 1.1)
    ground = (spectra / np.sqrt(np.maximum(ratios, 1e-3))[:, None])[~wanted]
    spread = np.sqrt(signal.variances @ signal.backward.astype(np.float64) ** 2 + noise.sigma**2)
    minor = np.mean(np.sum((spectra[wanted] / spread) ** 2, 0)) < 0.1  # all of them, of the scene's variance
    for index in np.flatnonzero(wanted):
        amounts = [image @ filters[:, index : index + 1] for image in images]
        usual = _usual_ratio(amounts, tiles, crossing, steps)
        adjacent = _difference_covariance(amounts, tiles, [direction.across(1)])[0].item()
        # Stripes come back to one level within a few lines. Fields, slopes and gentle waves do not.
        width = np.concatenate([each[tile.valid] for each, tile in zip(amounts, tiles)]).var() / power[index]
        sharp = adjacent - 1 + noise.neighbours[1 - direction.axis] > 0.2 * (power[index] - 1)
        # Roads, runways and field edges line up in few places, and stripes all over.
        widespread = usual > 1.15 and (usual - 1 > 0.15 * (ratios[index] - 1) or width < 2.5) and width < 5
        pattern, confined = _purified(spectra[index], ground, noise.sigma, spread, pairs)
        faint = np.mean((pattern / spread) ** 2) * width < 0.003
        if widespread:
            genuine = confined and np.sum((pattern / spread) ** 2) > 0.4 * np.sum(
                (spectra[index] / spread) ** 2
            )
            rough = confined or not looks_like_ground(pattern / spread)
            abrupt = (
                np.abs(np.diff(pattern)).max() > 0.5 * np.abs(pattern).max()
            )  # as no material's spectrum is
            is_stripe = (genuine and (sharp or abrupt)) or (minor and rough and (sharp or faint))
        else:  # a few strong ones
            strong = usual > 0.85 and ratios[index] > 2
            is_stripe = strong and sharp and width < 2.5 and bool(in_one_stretch(pattern / spread))
        spectra[index] = pattern * is_stripe
    wanted &= spectra.any(1)
    return (
        filters[:, wanted].astype(np.float32),
        spectra[wanted] / np.sqrt(power[wanted])[:, None],
        power[wanted],
    )


def _purified(
    pattern: np.ndarray, ground: np.ndarray, sigma: np.ndarray, spread: np.ndarray, pairs: int
) -> tuple[np.ndarray, bool]:
    """A `pattern` less its chance agreement with the `ground`, and whether it is confined to some bands.

    Most stripes leave many bands alone, so the ground is fitted robustly to those.
    """
    doubt = sigma * np.sqrt(8 / pairs)
    left = pattern
    for _ in range(30):
        weighed = ground / (left**2 + doubt**2)
        left = (
            pattern
            - np.linalg.solve(weighed @ ground.T + 25 * np.eye(len(ground)), weighed @ pattern) @ ground
        )
    touched = np.abs(left) > np.maximum(4 * doubt, 0.06 * np.abs(left / spread).max() * spread)
    if touched.mean() < 0.5 or in_one_stretch(left / sigma):
        return left * touched, True
    return pattern * (np.abs(pattern) > 2 * doubt), False


def differences(image: np.ndarray, valid: np.ndarray, steps: Sequence[tuple[int, int]]) -> np.ndarray:
    """Those between valid pixels that are any of `steps` apart."""
    spans = [overlap(valid.shape, step) for step in steps]
    return np.concatenate([(image[here] - image[there])[valid[here] & valid[there]] for here, there in spans])


def _difference_covariance(
    images: Sequence[np.ndarray], tiles: Sequence[Tile], steps: Sequence[tuple[int, int]]
) -> tuple[np.ndarray, int]:
    """Half the mean outer product of the differences over `steps`, and the number of pairs."""
    scatter, pairs = np.zeros((images[0].shape[2],) * 2), 0
    for shape in dict.fromkeys(tile.valid.shape for tile in tiles):  # those of one shape go together
        alike = [index for index, tile in enumerate(tiles) if tile.valid.shape == shape]
        image, valid = (
            np.stack([images[each] for each in alike], 2),
            np.stack([tiles[each].valid for each in alike], 2),
        )
        changes = differences(image, valid, steps).astype(np.float64)
        scatter += changes.T @ changes
        pairs += len(changes)
    return scatter / max(2 * pairs, 1), pairs


def _usual_ratio(
    images: Sequence[np.ndarray],
    tiles: Sequence[Tile],
    crossing: Sequence[tuple[int, int]],
    steps: Sequence[tuple[int, int]],
) -> float:
    """The variance across the lines over that along them, in the square where it is at its lower quartile."""
    ratios = []
    for image, tile in zip(images, tiles):
        across, along = (np.abs(differences(image, tile.valid, each)) for each in (crossing, steps))
        if len(along) > 400:
            ratios.append((np.median(across) / (np.median(along) + 1e-30)) ** 2)
    return float(np.quantile(ratios, 0.25)) if ratios else 0.0

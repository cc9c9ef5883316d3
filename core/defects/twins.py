"""The acceptance test: does a proposed correction make pixels more like their twins?

A pixel's twins are those with the most similar spectra in the witnesses: the half of the bands that the
correction touches least. A stripe sets a pixel apart from its twins by just its own amount, so regressing
that difference on the correction gives a score of 1. Ground scores 0: the witnesses see it too, so the twins
share it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..deferred import ndimage, spatial, special
from ..numerics.blas import matmul
from ..tiles import Tile
from .directions import Direction, line_means, overlap

FALSE_ALARMS = 1e-3  # the chance that a correction whose true score is at the bar gets any weight
# Twins are never exact, so ground can score the first. It can score the second where it runs in rows itself,
# or where short lines have half as many witnesses as `_COMPONENTS`.
_BAR = 0.5, 0.8
_IN_ROWS = 0.4, 0.7  # the share of the witnesses' detail that lies along the lines, for each of those
_CLEAR = 0.2  # so far above the bar, a correction is made in full
_SLIGHTEST = 0.25  # of the weights
_ASKED = 3000  # pixels
_OFFERED = 6000  # pixels, evenly spread, among which twins are sought
_TWINS = 6
_COMPONENTS = 10  # by which spectra are compared
_RHYTHMS = 3  # components of the witnesses' line means. More would predict true stripes by chance
# Optics blur the ground, but not a stripe. A wave of twelve lines has less than the first share of white
# noise's roughness across them, and a resampled stripe more than the second.
_SMOOTH, _ROUGH = 0.1, 0.25
_WHITE = 0.8  # of the same; strips three lines wide have 0.7


class Proposal(NamedTuple):
    """Corrections to be judged one by one. Each is an image of amounts, times a spectral pattern."""

    direction: Direction
    amounts: Sequence[np.ndarray]  # for each tile, (rows, columns, corrections)
    patterns: np.ndarray  # (corrections, bands)
    filters: np.ndarray  # (bands, corrections): each measures its pattern, and as little else as it can
    whole_lines: bool = False  # whether each amount was measured along all of its line


def weigh(tiles: Sequence[Tile], proposal: Proposal, sigma: np.ndarray) -> np.ndarray:
    """The weight that the evidence in `tiles`, whose noise is `sigma`, gives each correction: 0 to 1."""
    roughness = _roughness(tiles, proposal)
    weights = ramp(roughness, _SMOOTH, _ROUGH)
    amounts = np.concatenate([each[tile.valid] for each, tile in zip(proposal.amounts, tiles)])
    if proposal.whole_lines and _by_detector(
        amounts[:: len(amounts) // _ASKED | 1] @ proposal.patterns / sigma, roughness
    ):
        return weights
    footprints = (proposal.patterns / sigma) ** 2 * np.mean(np.square(amounts), 0)[:, None]
    lesser, greater = map(np.sort, np.split(np.argsort(footprints.sum(0), kind="stable"), [len(sigma) // 2]))
    in_greater = 2 * footprints[:, greater].sum(1) >= footprints.sum(1)
    # Twins are first sought with all corrections made, lest strong stripes choose them. But corrections that
    # remove ground then hide it, so those that pass are judged again without the others.
    for _ in range(2):
        made = weights > 0
        for chosen, witnesses in ((in_greater, lesser), (~in_greater, greater)):
            judged = np.flatnonzero(chosen & made)
            if len(judged) and len(witnesses):  # a single band has no witnesses but its neighbouring lines
                seeing = np.eye(len(sigma), dtype=np.float32)[:, witnesses] / sigma[witnesses].astype(
                    np.float32
                )
                evidence = _evidence(tiles, proposal, amounts * made, judged, seeing)
                weights[judged] = np.minimum(weights[judged], evidence)
        weights[weights < _SLIGHTEST] = 0
        if weights[made].all():
            break
    return weights


def ramp(values: np.ndarray | float, low: float, high: float) -> np.ndarray:
    """0 up to `low`, 1 from `high`, and linear between: so a small change in evidence flips nothing."""
    return np.clip((np.asarray(values) - low) / (high - low), 0, 1).astype(np.float32)


def weighted_draw(chances: np.ndarray, count: int) -> np.ndarray:
    """Up to `count` indices, seeded and without repeats, drawn in proportion to their `chances`."""
    draws = np.random.default_rng(0).exponential(size=len(chances))
    return np.argsort(draws / (chances + 1e-30), kind="stable")[:count]


def _evidence(
    tiles: Sequence[Tile], proposal: Proposal, amounts: np.ndarray, judged: np.ndarray, seeing: np.ndarray
) -> np.ndarray:
    """The weights of the `judged` corrections. `seeing` takes spectra to their witnesses, in sigmas."""
    squares = np.square(amounts[:, judged])
    pixels, asked, offered = _choose_pixels(squares @ (1 / squares.mean(0)))
    spectra, amounts = _at([tile.cube for tile in tiles], tiles, pixels), amounts[pixels]
    spectra -= spectra.mean(0)
    corrected, own = spectra - matmul(amounts, proposal.patterns), amounts[:, judged].astype(np.float64)
    points = matmul(corrected, _leading(corrected, seeing))
    nearest = offered[spatial.cKDTree(points[offered]).query(points[asked], _TWINS + 1, eps=0.5)[1]]
    twins = np.where(nearest[:, :-1] == asked[:, None], nearest[:, -1:], nearest[:, :-1])

    def from_twins(values: np.ndarray) -> np.ndarray:
        return values[asked] - values[twins].mean(1, dtype=np.float64)

    forward = _leading(spectra, seeing)
    measured = from_twins(matmul(corrected, proposal.filters[:, judged]) + own)
    measured = _unexplained(measured, from_twins(spectra @ forward))
    proposed, energy = from_twins(own), np.sum(own[asked] ** 2, 0) + 1e-30
    scores = np.sum(measured * proposed, 0) / energy
    errors = np.linalg.norm((measured - proposed * scores) * proposed, axis=0) / energy + 1e-9
    # Crop rows too faint for one pixel's witnesses show in their means along the line.
    images = _along_lines(tiles, forward, proposal.direction)
    details, lined = (_at(each, tiles, pixels)[offered] for each in images)
    left = _unexplained(own[offered], lined @ _leading(lined, np.eye(lined.shape[1]))[:, -_RHYTHMS:])
    scores *= (np.sum(left**2, 0) + 1e-30) / (np.sum(own[offered] ** 2, 0) + 1e-30)
    in_rows = np.sum(lined**2) / (np.sum(details**2) + 1e-30)
    few = 0 if proposal.whole_lines else np.interp(-seeing.shape[1], (-_COMPONENTS, -_COMPONENTS / 2), _BAR)
    margins = scores - max(np.interp(in_rows, _IN_ROWS, _BAR), few)
    return ramp(margins, 0, _CLEAR) * ramp(margins / errors / -special.ndtri(FALSE_ALARMS), 1, 1.5)


def _by_detector(corrections: np.ndarray, roughness: np.ndarray) -> bool:
    """Whether most bands have `corrections` that are white both along the bands and across the lines.

    No witness is then free of stripes, and none is needed: no ground is like that.
    """
    if corrections.shape[1] < _COMPONENTS or corrections.any(0).mean() <= 0.5:
        return False
    along_bands = np.mean(np.diff(corrections) ** 2) / (2 * np.mean(corrections**2))
    return bool(min(along_bands, np.median(roughness)) > _WHITE)


def _choose_pixels(chances: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Rising indices of pixels; which of them are asked, mostly the most corrected; and which are offered."""
    asked = weighted_draw(chances, _ASKED)
    offered = np.unique(np.linspace(0, len(chances) - 1, _OFFERED).astype(int))
    pixels = np.union1d(asked, offered)
    return pixels, np.searchsorted(pixels, asked), np.searchsorted(pixels, offered)


def _at(images: Sequence[np.ndarray], tiles: Sequence[Tile], pixels: np.ndarray) -> np.ndarray:
    """Those of the valid pixels of `tiles` that have these rising indices, in their `images`."""
    parts, start = [], 0
    for image, tile in zip(images, tiles):
        rows, columns = np.nonzero(tile.valid)
        own = pixels[slice(*np.searchsorted(pixels, (start, start + len(rows))))] - start
        parts.append(image[rows[own], columns[own]])
        start += len(rows)
    return np.concatenate(parts)


def _leading(spectra: np.ndarray, seeing: np.ndarray) -> np.ndarray:
    """What takes `spectra` to the leading principal components of `spectra @ seeing`, the strongest last."""
    seen = matmul(spectra, seeing).astype(np.float64)
    return (seeing @ np.linalg.eigh(matmul(seen.T, seen))[1][:, -_COMPONENTS:]).astype(np.float32)


def _unexplained(values: np.ndarray, regressors: np.ndarray) -> np.ndarray:
    return values - regressors @ np.linalg.lstsq(regressors, values, rcond=None)[0]


def _along_lines(
    tiles: Sequence[Tile], forward: np.ndarray, direction: Direction
) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """Images of components less their mean over the lines nearby, and the means of that along each line."""
    images = (tile.cube @ forward for tile in tiles)
    details = [image - ndimage.uniform_filter1d(image, 9, 1 - direction.axis) for image in images]
    return details, [line_means(each, tile.valid, direction, np.inf)[0] for each, tile in zip(details, tiles)]


def _roughness(tiles: Sequence[Tile], proposal: Proposal) -> np.ndarray:
    """How much each correction differs from that two lines to either side; 1 for white noise."""
    bends, energy = np.zeros((2, len(proposal.patterns)))
    for image, tile in zip(proposal.amounts, tiles):
        here, there = overlap(tile.valid.shape, proposal.direction.across(2))
        steps, valid = image[here] - image[there], tile.valid[here] & tile.valid[there]
        here, there = overlap(valid.shape, proposal.direction.across(2))
        valid = valid[here] & valid[there]
        if valid.any():
            bends += np.square((steps[here] - steps[there])[valid]).mean(0) * tile.valid.sum() / 6
            energy += np.square(image[tile.valid]).sum(0)
    return bends / (energy + 1e-30)

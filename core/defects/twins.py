"""The acceptance test: does a proposed correction make pixels more like their twins?

A pixel's twins are those with the most similar spectra in the witnesses: the half of the bands that the
correction touches least. A stripe sets a pixel apart from its twins by just its own amount, so regressing
that difference on the correction gives a score of 1. Ground scores 0: the witnesses see it too, so the twins
share it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..deferred import ndimage, spatial, special
from ..numerics.blas import matmul, times
from ..numerics.functions import ramp
from ..numerics.regression import unexplained
from ..numerics.shifts import differences, overlap
from ..scene.sample import Sample
from ..scene.sampling import weighted_draw
from .directions import Direction, line_means

FALSE_ALARMS = 1e-3  # the chance that a correction whose true score is at the bar gets any weight
# Twins are never exact, so ground can score the first. It can score the second where it runs in rows itself,
# or where short lines have half as many witnesses as `_COMPONENTS`.
_BAR = 0.5, 0.8
_IN_ROWS = 0.4, 0.7  # the share of the witnesses' detail that lies along the lines, for each of those
_CLEAR = 0.2  # so far above the bar, a correction is made in full
_SLIGHTEST = 0.25  # of the weights
_ASKED = 3000  # pixels, mostly the most corrected
_OFFERED = 6000  # pixels, evenly spread, among which twins are sought
_TWINS = 6
_COMPONENTS = 10  # by which spectra are compared
_RHYTHMS = 3  # components of the witnesses' line means. More would predict true stripes by chance
# Optics blur the ground, but not a stripe. A wave of twelve lines has less than the first share of white
# noise's roughness across them, and a resampled stripe more than the second.
_SMOOTH, _ROUGH = 0.1, 0.25
_WHITE, _FEWEST_WHITE = 0.8, 5  # of the same (strips three lines wide have 0.7), and in more bands than these


class Proposal(NamedTuple):
    """Corrections to be judged one by one. Each is an image of amounts, times a spectral pattern."""

    direction: Direction
    amounts: np.ndarray  # (squares, rows, columns, corrections)
    patterns: np.ndarray  # (corrections, bands)
    filters: np.ndarray  # (bands, corrections): each measures its pattern, and as little else as it can
    whole_lines: bool = False  # whether each amount was measured along all of its line


def weight(scores: np.ndarray, errors: np.ndarray, bar: float = _BAR[0]) -> np.ndarray:
    """The weight of corrections with these `scores` and standard `errors`: 0 to 1."""
    sureness = (scores - bar) / (errors + 1e-9) / -special.ndtri(FALSE_ALARMS)
    return ramp(scores - bar, 0, _CLEAR) * ramp(sureness, 1, 1.5)


def weigh(sample: Sample, proposal: Proposal, sigma: np.ndarray) -> np.ndarray:
    """The weight that the twins in a `sample`, whose noise is `sigma`, give each correction."""
    roughness, amounts = _roughness(sample.valid, proposal), proposal.amounts[sample.valid]
    weights, patterns = ramp(roughness, _SMOOTH, _ROUGH), proposal.patterns / sigma
    if proposal.whole_lines and _by_detector(amounts[:: len(amounts) // _ASKED | 1] @ patterns, roughness):
        return weights  # no witness is free of stripes, and none is needed
    footprints = patterns**2 * np.mean(np.square(amounts), 0)[:, None]
    lesser, greater = map(np.sort, np.split(np.argsort(footprints.sum(0), kind="stable"), [len(sigma) // 2]))
    in_greater = 2 * footprints[:, greater].sum(1) >= footprints.sum(1)
    # Twins are first sought with all corrections made, lest strong stripes choose them. But corrections that
    # remove ground then hide it, so those that pass are judged again without the others.
    for _ in range(2):
        made = weights > 0
        for chosen, witnesses in ((in_greater, lesser), (~in_greater, greater)):
            judged = np.flatnonzero(chosen & made)
            if len(judged) and len(witnesses):  # a single band has no witnesses but its neighbouring lines
                seeing = np.diag(1 / sigma).astype(np.float32)[:, witnesses]
                evidence = _evidence(sample, proposal, amounts * made, judged, seeing)
                weights[judged] = np.minimum(weights[judged], evidence)
        weights[weights < _SLIGHTEST] = 0
        if weights[made].all():
            break
    return weights


def _evidence(
    sample: Sample, proposal: Proposal, amounts: np.ndarray, judged: np.ndarray, seeing: np.ndarray
) -> np.ndarray:
    """The weights of the `judged` corrections. `seeing` takes spectra to their witnesses, in sigmas."""
    squares = np.square(amounts[:, judged])
    asked = weighted_draw(squares @ (1 / squares.mean(0)), _ASKED)
    offered = np.unique(np.linspace(0, len(amounts) - 1, _OFFERED).astype(int))
    pixels = np.union1d(asked, offered)
    asked, offered = np.searchsorted(pixels, asked), np.searchsorted(pixels, offered)
    places, amounts = tuple(each[pixels] for each in np.nonzero(sample.valid)), amounts[pixels]
    spectra, few = sample.cube[places], np.s_[:: len(pixels) // _ASKED | 1]
    spectra -= spectra[few].mean(0)
    corrected, own = spectra[few] - matmul(amounts[few], proposal.patterns), amounts[:, judged]
    probes = np.hstack([proposal.filters[:, judged], _leading(corrected, seeing)])
    probed = matmul(spectra, probes) - matmul(amounts, proposal.patterns @ probes)
    measured, points = probed[:, : len(judged)], probed[:, len(judged) :]
    nearest = offered[spatial.cKDTree(points[offered]).query(points[asked], _TWINS + 1, eps=0.5)[1]]
    twins = np.where(nearest[:, :-1] == asked[:, None], nearest[:, -1:], nearest[:, :-1])

    def from_twins(values: np.ndarray) -> np.ndarray:
        return (values[asked] - values.take(twins.T, 0)).mean(0).astype(np.float64)

    forward = _leading(spectra, seeing)
    measured = unexplained(from_twins(measured + own), from_twins(matmul(spectra, forward)))
    proposed, own = from_twins(own), own.astype(np.float64)
    energy = np.sum(own[asked] ** 2, 0) + 1e-30
    scores = np.sum(measured * proposed, 0) / energy
    errors = np.linalg.norm((measured - proposed * scores) * proposed, axis=0) / energy
    # Crop rows too faint for one pixel's witnesses show in their means along the line.
    details, places = times(sample.cube, forward), tuple(each[offered] for each in places)
    details -= ndimage.uniform_filter1d(details, 9, 2 - proposal.direction.axis)
    lined = line_means(details, sample.valid, proposal.direction.both_ways)[0][places]
    left = unexplained(own[offered], lined @ _leading(lined, np.eye(lined.shape[1]))[:, -_RHYTHMS:])
    scores *= (np.sum(left**2, 0) + 1e-30) / (np.sum(own[offered] ** 2, 0) + 1e-30)
    in_rows = np.sum(lined**2) / (np.sum(details[places] ** 2) + 1e-30)
    least = 0 if proposal.whole_lines else np.interp(-seeing.shape[1], (-_COMPONENTS, -_COMPONENTS / 2), _BAR)
    return weight(scores, errors, max(np.interp(in_rows, _IN_ROWS, _BAR), least))


def _by_detector(corrections: np.ndarray, roughness: np.ndarray) -> bool:
    """Whether most bands have `corrections` that are white in both directions. No ground is like that."""
    if corrections.any(0).sum() <= max(corrections.shape[1] / 2, _FEWEST_WHITE):
        return False
    gram = corrections.T @ corrections
    along_bands = 1 - np.diag(gram, 1).mean() / np.diag(gram).mean()
    patterns = 2 - 2 * np.linalg.eigvalsh(gram)[-1] / np.trace(gram)  # crop rows have just one
    return bool(min(along_bands, np.median(roughness), patterns) > _WHITE)


def _leading(spectra: np.ndarray, seeing: np.ndarray) -> np.ndarray:
    """What takes `spectra` to the leading principal components of `spectra @ seeing`, the strongest last."""
    seen = matmul(spectra[:: len(spectra) // _ASKED | 1], seeing).astype(np.float64)
    return (seeing @ np.linalg.eigh(matmul(seen.T, seen))[1][:, -_COMPONENTS:]).astype(np.float32)


def _roughness(valid: np.ndarray, proposal: Proposal) -> np.ndarray:
    """How much each correction differs from that two lines to either side; 1 for white noise."""
    step, amounts = proposal.direction.across(2), proposal.amounts
    here, there = overlap(step)
    bends = differences(amounts[here] - amounts[there], valid[here] & valid[there], [step])
    return np.square(bends).sum(0) / (6 * max(len(bends), 1) * np.square(amounts[valid]).mean(0) + 1e-30)

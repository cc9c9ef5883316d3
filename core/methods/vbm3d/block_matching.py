"""Predictive search for similar blocks through neighbouring bands (Dabov, Foi and Egiazarian 2007)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...numerics.patches import patch_view

_MANY_BANDS = 5  # from here on the other bands fill most of a group


def block_descriptors(image: np.ndarray, shape: tuple[int, int], coarse: bool) -> np.ndarray:
    """What blocks are compared by, one row a block: their pixels, or their `coarse` means over 2 x 2."""
    height, width = shape
    if coarse and height > 1:
        image, height = (image[:-1] + image[1:]) / 2, height - 1
    if coarse and width > 1:
        image, width = (image[:, :-1] + image[:, 1:]) / 2, width - 1
    view = patch_view(image, (height, width))[:, :, :: 1 + coarse, :: 1 + coarse]
    return np.array(view.reshape(view.shape[0] * view.shape[1], -1), order="C")


@dataclass(frozen=True)
class BlockMatcher:
    """A search for the matches of some reference blocks. Blocks are numbered row by row, by their corners."""

    rows: np.ndarray  # of the references
    columns: np.ndarray
    places: tuple[int, int]  # in how many rows and columns a block can start
    reach: int  # how far a match may lie from its reference
    penalty: float  # added to the mean squared distance of a match that has moved
    group_size: int  # at most; a power of two

    def groups(self, bands: Sequence[np.ndarray], own: int) -> tuple[np.ndarray, np.ndarray]:
        """The bands and numbers of the matches, `(members, references)`, from `block_descriptors`.

        A group holds a power of two of blocks, best first. The first is its reference, in band `own`.
        """
        home = self.rows * self.places[1] + self.columns
        references, each = bands[own][home], np.arange(len(home))
        # Where other bands fill the groups, every other place in the reference's own is enough.
        stride = 2 if len(bands) >= _MANY_BANDS else 1
        radius = self.reach // stride
        numbers, distances = self._around(
            bands[own], references, home, stride * np.arange(-radius, radius + 1)
        )
        distances[len(distances) // 2] = -1
        found = [(np.full(len(numbers), own), numbers, distances)]
        for onward in (range(own + 1, len(bands)), range(own - 1, -1, -1)):
            best = home
            for band in onward:  # each is searched around the best match in the one before
                numbers, distances = self._around(bands[band], references, best, np.arange(-1, 2))
                chosen = distances.argmin(0), each
                best = numbers[chosen]
                found.append((np.array([band]), best[None], distances[chosen][None]))
        in_band, numbers, distances = (np.concatenate(parts) for parts in zip(*found))
        down, across = (min(radius + 1, max(count // stride, 1)) for count in self.places)
        fewest = down * across + len(bands) - 1  # in a corner
        order = np.argsort(distances, 0, "stable")[: min(self.group_size, 1 << (fewest.bit_length() - 1))]
        return in_band[order], numbers[order, each]

    def _around(
        self, band: np.ndarray, references: np.ndarray, centres: np.ndarray, shifts: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The blocks at `shifts` from `centres`, and their distances: infinite where out of bounds."""
        spans, costs = [], []
        for centre, home, count in zip(
            np.divmod(centres, self.places[1]), (self.rows, self.columns), self.places
        ):
            span = centre + shifts[:, None]
            moved = np.abs(span - home)
            allowed = (span >= 0) & (span < count) & (moved <= self.reach)
            spans.append(span * allowed)
            costs.append(np.where(allowed, np.float32(self.penalty) * (moved > 0), np.float32(np.inf)))
        numbers = (spans[0][:, None] * self.places[1] + spans[1]).reshape(-1, len(centres))
        steps = band.take(numbers, 0)
        steps -= references
        distances = np.einsum("ijk,ijk->ij", steps, steps) / np.float32(band.shape[1])
        return numbers, distances + np.maximum(costs[0][:, None], costs[1]).reshape(numbers.shape)

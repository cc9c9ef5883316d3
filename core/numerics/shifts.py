"""Images beside themselves, shifted by a step. Stacks of them are `(images, rows, columns, channels)`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..tiles import cache_blocks

Step = tuple[int, int]  # down and across
_CACHED_VALUES = 100_000


def overlap(step: Step) -> tuple[tuple[slice, ...], tuple[slice, ...]]:
    """The pixels of a stack that have another `step` away, and those others."""
    here = (slice(max(-shift, 0), -shift if shift > 0 else None) for shift in step)
    there = (slice(max(shift, 0), shift if shift < 0 else None) for shift in step)
    return (slice(None), *here), (slice(None), *there)


def differences(images: np.ndarray, valid: np.ndarray, steps: Sequence[Step]) -> np.ndarray:
    """Those between valid pixels of a stack that are any of `steps` apart, as `(pairs, channels)`."""
    parts = []
    for here, there in map(overlap, steps):
        changes, both = images[here] - images[there], valid[here] & valid[there]
        parts.append(changes.reshape(both.size, images.shape[3]) if both.all() else changes[both])
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def each_difference(images: np.ndarray, valid: np.ndarray, steps: Sequence[Step]) -> Iterator[np.ndarray]:
    """The `differences` in parts, each of which stays in the cache."""
    for span in cache_blocks(images, 2 * _CACHED_VALUES):
        yield from (differences(images[span], valid[span], [step]) for step in steps)


def shifted_sums(images: np.ndarray, steps: Sequence[Step]) -> np.ndarray:
    """The sum of each pixel of a stack and those `steps` away."""
    count, rows, columns, channels = images.shape
    down, across = np.abs([(0, 0), *steps]).max(0).tolist()
    # With margins of zeros a step is one offset in memory, and numpy adds plain slices twice as fast.
    padded = np.zeros((count, rows + down, columns + across, channels), images.dtype)
    padded[:, :rows, :columns] = images
    values, sums = padded.ravel(), np.empty(padded.size, images.dtype)
    offsets = [(step[0] * padded.shape[2] + step[1]) * channels for step in steps]
    for start in range(0, len(sums), _CACHED_VALUES):
        stop = min(start + _CACHED_VALUES, len(sums))
        sums[start:stop] = values[start:stop]
        for offset in offsets:
            first, last = max(start, -offset), min(stop, len(sums) - offset)
            if first < last:
                sums[first:last] += values[first + offset : last + offset]
    return sums.reshape(padded.shape)[:, :rows, :columns]


def neighbours(image: np.ndarray, radius: int, *places: np.ndarray) -> np.ndarray:
    """The values within `radius` of these rows and columns, along a new first axis. Edges are mirrored."""
    side, last = 2 * radius + 1, np.reshape(image.shape[:2], (2, 1, 1)) - 1
    steps = np.delete(np.indices((side, side)).reshape(2, -1, 1) - radius, side**2 // 2, 1)
    mirrored = np.maximum(last - np.abs(last - np.abs(steps + np.array(places[:2])[:, None])), 0)
    return image[(*mirrored, *places[2:])]

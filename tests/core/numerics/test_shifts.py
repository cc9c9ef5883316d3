import numpy as np
import pytest
from hsdenoise.core.numerics import shifts
from hsdenoise.core.tiles import take_bands
from scipy import ndimage

STACK = np.random.default_rng(0).random((2, 23, 17, 3))
STEPS = [(1, 0), (-4, 2), (0, -3), (9, -9), (-30, 0)]


@pytest.mark.parametrize("cached", [1, 500, 10**6])
def test_shifted_sums_are_a_correlation(monkeypatch, cached):
    monkeypatch.setattr(shifts, "_CACHED_VALUES", cached)
    kernel = np.zeros((1, 61, 19, 1))
    for down, across in [(0, 0), *STEPS]:
        kernel[0, 30 + down, 9 + across] = 1
    assert shifts.shifted_sums(STACK, STEPS) == pytest.approx(
        ndimage.correlate(STACK, kernel, mode="constant")
    )


@pytest.mark.parametrize("step", STEPS)
def test_differences_are_of_valid_pairs_only(step):
    valid = STACK[..., 0] > 0.2
    expected = [
        STACK[image, row, column] - STACK[image, row + step[0], column + step[1]]
        for image, row, column in np.argwhere(valid)
        if 0 <= row + step[0] < 23
        and 0 <= column + step[1] < 17
        and valid[image, row + step[0], column + step[1]]
    ]
    assert np.array_equal(shifts.differences(STACK, valid, [step]), np.reshape(expected, (-1, 3)))


def test_differences_in_parts_are_the_same_ones():
    stack = np.random.default_rng(0).random((5, 23, 17, 300))
    valid = stack[..., 0] > 0.2
    parts = np.concatenate(list(shifts.each_difference(stack, valid, STEPS)))
    assert np.array_equal(np.sort(parts, 0), np.sort(shifts.differences(stack, valid, STEPS), 0))


def test_neighbours_are_mirrored_at_the_edges():
    image = STACK[0, ..., 0]
    around = np.pad(image, 2, "reflect")[:5, 16:21].ravel()
    assert np.array_equal(
        shifts.neighbours(image, 2, np.array([0]), np.array([16]))[:, 0], np.delete(around, 12)
    )


@pytest.mark.parametrize("bands", [[], [3], [0, 2, 4], [*range(9), *range(12, 20)], list(range(20))], ids=len)
def test_taking_bands_is_indexing(bands):
    cube, bands = np.arange(600).reshape(5, 6, 20), np.array(bands, int)
    for view in (cube, cube[1:, 2:]):
        assert np.array_equal(take_bands(view, bands), view[..., bands])

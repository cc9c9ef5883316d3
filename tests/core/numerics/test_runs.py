import itertools

import numpy as np
import pytest
from hsdenoise.core.numerics.runs import equal_runs, in_runs


def lengths_of_runs(line):
    return [len(list(run)) for _, run in itertools.groupby(line)]


@pytest.mark.parametrize("shortest", [1, 3, 40])
def test_equal_runs_are_those_of_groupby(shortest):
    values = np.random.default_rng(0).integers(0, 2, (7, 30))
    expected = [
        (row, stop - length, stop)
        for row, lengths in enumerate(map(lengths_of_runs, values))
        for length, stop in zip(lengths, np.cumsum(lengths))
        if length >= shortest
    ]
    assert list(zip(*equal_runs(values, shortest))) == expected


@pytest.mark.parametrize("shape", [(3, 4, 2), (3, 5, 40), (9, 30, 2000)])
def test_values_in_runs_are_those_of_groupby(shape):
    cube = np.random.default_rng(0).integers(0, 2, shape)
    found = in_runs(cube, 5)
    for row, band in itertools.product(range(shape[0]), range(min(shape[2], 40))):
        lengths = lengths_of_runs(cube[row, :, band])
        assert np.array_equal(found[row, :, band], np.repeat(lengths, lengths) >= 5)

import itertools

import numpy as np
import pytest
from hsdenoise.core.numerics.ordered import middle_two, quantisation_steps, sorted_by_band, sorted_quantiles


@pytest.mark.parametrize("pixels", [1, 2, 101, 640])
def test_quantiles_are_numpys(pixels):
    spectra, shares = np.random.default_rng(0).normal(size=(pixels, 5)), (0, 0.01, 0.5, 0.99, 1)
    assert sorted_quantiles(sorted_by_band(spectra), *shares) == pytest.approx(
        np.quantile(spectra, shares, 0)
    )


def test_a_few_repaired_values_hide_no_quantisation():
    counts = np.random.default_rng(0).integers(0, 20, 1000).astype(float)
    repaired = np.append(0.5 * counts[3:], [1.01, 3.3, 7.77])
    spectra = np.column_stack([3 * counts, repaired, np.full(1000, 4), np.arange(1000) / 8])
    assert quantisation_steps(sorted_by_band(spectra)).tolist() == [3, 0.5, 0, 0.125]


def test_the_middle_two_of_any_four():
    four = np.array(list(itertools.product(range(4), repeat=4))).T
    assert np.array_equal(np.sort(middle_two(four), 0), np.sort(four, 0)[1:3])

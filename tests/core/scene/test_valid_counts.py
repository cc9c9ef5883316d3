import numpy as np
import pytest
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.valid_counts import count_valid


@pytest.mark.parametrize("gaps", ["none", "whole pixels", "a band left out", "anywhere"])
@pytest.mark.parametrize("masked", [False, True])
@pytest.mark.parametrize("needed", [1, 3])
def test_counts_and_ranges_are_those_of_a_masked_array(gaps, masked, needed):
    rng, bands = np.random.default_rng(0), np.array([0, 2, 3, 4])
    cube = rng.normal(size=(400, 20, 5))
    where = {"none": False, "whole pixels": cube[..., :1] > 1, "a band left out": np.arange(5) == 1}
    cube = np.where(where.get(gaps, rng.random(cube.shape) < 0.4), np.nan, cube)
    mask = np.indices(cube.shape[:2])[0] > (300 if masked else -1)  # which empties the first tile
    found = count_valid(ArraySource(cube, mask if masked else None), bands, Run(1), needed)
    present = mask & (np.isfinite(cube[..., bands]).sum(2) >= needed)
    expected = np.ma.masked_invalid(cube[present][:, bands])
    assert np.array_equal(
        [found.counts, found.low, found.high], [expected.count(0), expected.min(0), expected.max(0)]
    )
    assert found.pixels == present.sum()

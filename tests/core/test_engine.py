import numpy as np
from hsdenoise import core
from support import gain, noisy, planted


def test_gaps_stay_and_do_not_spread():
    clean = planted()
    cube = noisy(clean)
    cube[:5, :7] = np.nan
    cube[20, 20, 3] = np.nan
    cube[..., 9] = 7
    result = core.auto(cube)
    assert np.array_equal(np.isnan(result), np.isnan(cube))
    assert np.array_equal(result[..., 9], cube[..., 9], equal_nan=True)
    assert gain(clean[5:, :, :3], cube[5:, :, :3], result[5:, :, :3]) > 5

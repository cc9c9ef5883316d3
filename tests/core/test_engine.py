import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods.auto import AutoSettings
from hsdenoise.core.tiles import tile_grid
from hypothesis import given, settings
from hypothesis import strategies as st
from support import gain, noisy, planted

CLEAN = planted()
NOISY = noisy(CLEAN)


def test_gaps_stay_and_do_not_spread():
    cube = NOISY.copy()
    cube[:5, :7] = np.nan
    cube[20, 20, 3] = np.nan
    cube[30, 20, 4] = np.inf
    cube[..., 9] = 7
    result = core.auto(cube)
    assert np.array_equal(result[~np.isfinite(cube)], cube[~np.isfinite(cube)], equal_nan=True)
    assert np.array_equal(np.isfinite(result), np.isfinite(cube))
    assert np.array_equal(result[..., 9], cube[..., 9])
    assert gain(CLEAN[5:8, :9, :3], cube[5:8, :9, :3], result[5:8, :9, :3]) > 8


def test_masked_pixels_and_other_bands_are_copied_and_are_left_out_of_statistics():
    mask = np.ones(NOISY.shape[:2], bool)
    mask[10:20, 5:30] = False
    other = NOISY.copy()
    other[~mask] = 1e9
    other[..., 25:] = np.random.default_rng(0).random((48, 40, 5))
    first, second = (core.auto(cube, mask=mask, bands=range(25)) for cube in (NOISY, other))
    assert np.array_equal(first[mask][:, :25], second[mask][:, :25])
    assert np.array_equal(second[~mask], other[~mask])
    assert np.array_equal(second[..., 25:], other[..., 25:])


def test_a_masked_array_and_a_single_band_come_back_as_such():
    cube = np.ma.masked_greater(NOISY, 0.7)
    assert np.array_equal(core.auto(cube).mask, cube.mask)
    assert gain(CLEAN[..., 0], NOISY[..., 0], core.auto(NOISY[..., 0])) > 3


@pytest.mark.parametrize(
    ("scale", "offset", "dtype"), [(1e300, 0, float), (1000, 2e9, np.int32), (250, 0, np.uint8)]
)
def test_no_type_overflows_or_coarsens(scale, offset, dtype):
    result = core.auto((NOISY * scale + offset + 0.5).astype(dtype))
    assert gain(CLEAN, NOISY, (result - offset) / scale) > 12


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(
    st.integers(1, 40),
    st.integers(1, 40),
    st.integers(1, 40),
    st.floats(0, 0.6),
    st.sampled_from(["auto", "repair"]),
)
def test_any_shape_and_gaps_give_a_sane_result_or_a_clear_refusal(rows, columns, bands, share, method):
    clean = planted(40, 40, 40)[:rows, :columns, :bands]
    cube = noisy(clean)
    cube[np.random.default_rng(rows).random((rows, columns)) < share] = np.nan
    valid = np.isfinite(cube)
    if valid[..., 0].sum() < core.get_method(method).min_pixels:
        with pytest.raises(core.DenoiseError, match=r"valid pixel|constant"):
            core.denoise(cube, method)
    else:
        result = core.denoise(cube, method)
        assert np.array_equal(np.isfinite(result), valid)
        assert gain(clean[valid], cube[valid], result[valid]) > -1


@settings(max_examples=50, deadline=None, derandomize=True, database=None)
@given(st.integers(1, 700), st.integers(1, 700), st.integers(1, 2500))
def test_tiles_cover_every_pixel_once(rows, columns, bands):
    covered = np.zeros((rows, columns), int)
    for window in tile_grid((rows, columns, bands)):
        covered[window.slices] += 1
    assert (covered == 1).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "best"}, "no method best. The methods are: auto"),
        ({"strenght": 2}, "no setting strenght. The settings are: strength"),
        ({"strength": float("nan")}, "STRENGTH is nan, but must be a number from 0.1 to 4"),
        ({"rank": 2.5}, "whole number"),
        ({"bands": [30]}, "among the 30"),
        ({"mask": np.ones((3, 3))}, "rows and columns"),
        ({"mask": np.zeros((48, 40))}, "no valid pixel"),
    ],
)
def test_bad_arguments_name_the_cause(arguments, message):
    with pytest.raises(core.DenoiseError, match=message):
        core.denoise(NOISY, **arguments)


def test_every_method_is_a_documented_function():
    assert all(option.help in core.auto.__doc__ for option in AutoSettings.options())
    assert all(callable(getattr(core, name)) for name in core.method_ids())

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.survey import survey
from hsdenoise.core.tiles import Window
from hypothesis import given, settings
from hypothesis import strategies as st
from support import gain, noisy, planted

CLEAN = planted()
NOISY = noisy(CLEAN)


def denoised(cube, **options):
    lines = []
    return core.spectralpca(cube, log=lines.append, threads=1, **options), "\n".join(lines)


def test_bands_of_another_area_are_copied_and_named():
    cube = NOISY.copy()
    cube[:, :20, :10] = cube[:, 20:, 10:] = np.nan
    result, log = denoised(cube)
    assert "Bands 1-10 share too few valid pixels" in log
    assert np.array_equal(result[..., :10], cube[..., :10], equal_nan=True)
    assert np.array_equal(result, denoised(cube, bands=range(10, 30))[0], equal_nan=True)
    assert gain(CLEAN[:, :20, 10:], cube[:, :20, 10:], result[:, :20, 10:]) > 5


def test_bands_that_most_pixels_lack_do_not_spoil_the_others():
    cube = NOISY.copy()
    cube[:, 5:, 20:] = np.nan
    result, log = denoised(cube)
    assert "Bands 21-30 share too few valid pixels" in log
    assert np.array_equal(result[..., :20], denoised(NOISY[..., :20])[0])


def test_two_equal_halves_without_overlap_are_refused():
    cube = NOISY.copy()
    cube[:, :20, :15] = cube[:, 20:, 15:] = np.nan
    with pytest.raises(core.DenoiseError, match="share too few valid pixels"):
        denoised(cube)


def test_pixels_with_few_bands_are_copied_and_the_log_says_so():
    cube = NOISY.copy()
    cube[:8, :, 10:] = np.nan
    result, log = denoised(cube)
    assert "Pixels that lack more than half" in log
    assert "30 bands and 1600 valid pixels" in log
    assert np.array_equal(result[:8], cube[:8], equal_nan=True)


@pytest.mark.parametrize("method", ["spectralpca", "wiener"])
def test_noise_is_found_where_no_pixel_has_every_band(method):
    cube = NOISY.copy()
    cube[:, :16, :6] = cube[:, 12:28, 12:18] = cube[:, 24:, 24:] = np.nan
    valid = np.isfinite(cube)
    result = core.denoise(cube, method, threads=1)
    assert np.array_equal(np.isfinite(result), valid)
    assert gain(CLEAN[valid], cube[valid], result[valid]) > 4


def test_holes_get_noise_to_learn_from_but_are_filled_without_it():
    cube = NOISY.copy()
    cube[:20, :, 7] = np.nan
    scene = survey(ArraySource(cube), Run(1))
    whole, part = (scene.loader.load(Window(row, 0, 48 - row, 40)).cube * scene.unit for row in (0, 5))
    assert np.allclose(whole[5:], part)
    filled = core.repair(cube, fill_holes=True)
    drawn, measured, clean = (np.std((values - filled)[:20, :, 7]) for values in (whole, NOISY, CLEAN))
    assert drawn == pytest.approx(measured, rel=0.1)
    assert clean < 0.02


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(st.lists(st.tuples(*[st.integers(0, 600)] * 2, *[st.integers(0, 12)] * 2), max_size=4))
def test_the_census_counts_the_pixels_that_tiles_call_valid(gaps):
    cube = np.random.default_rng(0).random((2, 600, 12))
    for left, width, first, count in gaps:
        cube[:, left : left + width, first : first + count] = np.nan
    try:
        scene = survey(ArraySource(cube), Run(1))
    except core.DenoiseError:
        assert not np.isfinite(cube).all(2).any() or np.isfinite(cube).mean() <= 0.75
        return
    tiles = list(scene.scan(lambda tile: tile))
    assert scene.pixels == sum(tile.valid.sum() for tile in tiles)
    assert all(np.isfinite(tile.cube).all() for tile in tiles)


@pytest.mark.parametrize("fill", [-9999, np.finfo(np.float32).min])
def test_a_usual_fill_value_that_is_not_declared_gets_a_warning(fill):
    cube = NOISY.astype(np.float32)
    cube[10:14, 10:14, 5:7] = fill
    assert f"Bands 6-7 hold {fill:.9g}" in denoised(cube)[1]
    assert "hold" not in denoised(cube, nodata=float(f"{fill:.9g}"))[1]


def test_a_band_that_would_drown_the_others_is_refused():
    gains = np.where(np.arange(30) == 3, 1e8, 1)
    assert gain(CLEAN, NOISY, denoised(NOISY * gains)[0] / gains) > 8
    with pytest.raises(core.DenoiseError, match="Band 4 has values over a billion"):
        denoised(NOISY * gains**1.5)


def test_bands_may_be_flags():
    flags = np.arange(30) > 4
    assert np.array_equal(denoised(NOISY, bands=flags)[0], denoised(NOISY, bands=range(5, 30))[0])


def test_a_mask_without_a_value_leaves_the_pixel_out():
    mask = np.ones(NOISY.shape[:2])
    mask[:9] = np.nan
    expected = denoised(NOISY, mask=mask == 1)[0]
    assert np.array_equal(denoised(NOISY, mask=mask)[0], expected)
    assert np.array_equal(denoised(NOISY, mask=np.ma.array(np.ones(mask.shape), mask=mask != 1))[0], expected)


def test_nodata_is_compared_in_the_type_of_the_cube():
    cube = NOISY.astype(np.float32)
    cube[:9] = -9999.9
    assert "1560 valid pixels" in denoised(cube, nodata=np.float64(-9999.9))[1]


@pytest.mark.parametrize(
    "arguments", [{"bands": [1.5, 2]}, {"bands": [True, False]}, {"threads": -1}, {"nodata": "none"}]
)
def test_odd_arguments_are_refused(arguments):
    with pytest.raises(core.DenoiseError):
        core.spectralpca(NOISY, **arguments)

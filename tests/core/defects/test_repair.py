import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.defects.search import find_defects
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.survey import survey
from hsdenoise.core.tiles import Window
from support import gain, noisy, oblique_stripes, planted

CLEAN = planted(96, 80, 48, 5)
SIGMA = 0.02
NOISY = noisy(CLEAN, SIGMA).astype(np.float32)


def repair(cube, **settings):
    log = []
    return core.repair(cube.astype(np.float32), log=log.append, **settings), "\n".join(log)


def left_over(result, where=np.s_[...], before=NOISY):
    """What remains of the defects, in sigmas."""
    return np.sqrt(np.mean((result - before)[where] ** 2)) / SIGMA


def untouched(result, cube, bands):
    return np.array_equal(np.delete(result, bands, 2), np.delete(cube.astype(np.float32), bands, 2))


def test_a_sound_cube_is_returned_exactly():
    assert np.array_equal(repair(NOISY)[0], NOISY)


@pytest.mark.parametrize("axis", [0, 1])
@pytest.mark.parametrize("bands", [[7], list(range(10, 22))], ids=["one band", "shared"])
@pytest.mark.parametrize("share", [0.04, 0.3, 1])
def test_offset_stripes(axis, bands, share):
    rng = np.random.default_rng(3)
    lines = NOISY.shape[1 - axis]
    offsets = rng.normal(0, 0.08, lines) * (rng.random(lines) < share)
    offsets -= offsets.mean() * (share == 1)
    cube = NOISY.copy()
    cube[..., bands] += np.expand_dims(offsets, axis)[..., None]
    result, log = repair(cube)
    assert left_over(result, np.s_[..., bands]) < 0.45
    assert untouched(result, cube, bands)
    assert ("along rows" if axis else "along columns") in log


def test_every_band_striped_on_its_own():
    offsets = np.random.default_rng(3).normal(0, 0.04, NOISY.shape[1:])
    assert left_over(repair(NOISY + offsets - offsets.mean(0))[0]) < 0.6


def test_stripes_common_to_all_bands_go_but_crop_rows_stay():
    offsets = np.random.default_rng(3).normal(0, 0.05, (80, 1))
    assert left_over(repair(NOISY + offsets - offsets.mean())[0]) < 0.8
    rows = NOISY + 0.1 * np.sin(np.arange(80) * 1.3)[:, None] * np.linspace(0.5, 1, 48)
    assert left_over(repair(rows)[0], before=rows) < 0.1


def test_two_impulses_in_adjacent_bands_are_no_feature():
    rng = np.random.default_rng(4)
    hit = rng.random(NOISY.shape) < 0.04
    assert left_over(repair(np.where(hit, rng.random(hit.shape), NOISY))[0]) < 0.6


def test_gain_stripes():
    clean = CLEAN * (1 + 0.8 * np.sin(np.arange(96) / 5))[:, None, None]
    before = noisy(clean, SIGMA)
    cube = before.copy()
    cube[:, 5::9, 30] *= 1.3
    assert left_over(repair(cube)[0], np.s_[:, 5::9, 30], before) < 0.5


@pytest.mark.parametrize("bands", [[7], list(range(10, 22))], ids=["one band", "shared"])
def test_partial_stripes(bands):
    cube = NOISY.copy()
    for index, column in enumerate(range(3, 80, 7)):
        cube[4 * index : 4 * index + 45, column, bands] += 0.08 * (-1) ** index
    assert gain(NOISY, cube, repair(cube)[0]) > 8


@pytest.mark.parametrize("degrees", [13, -35, 70])
@pytest.mark.parametrize("bands", [[7], list(range(10, 22))], ids=["one band", "shared"])
def test_oblique_stripes_and_their_direction(degrees, bands):
    cube = NOISY.copy()
    cube[..., bands] += oblique_stripes(cube.shape, degrees, 0.06)[..., None]
    result, log = repair(cube)
    assert gain(NOISY, cube, result) > 7
    assert float(log.split("Stripes at ")[1].split()[0]) == pytest.approx(degrees, abs=1)


@pytest.mark.parametrize(
    "road", [np.s_[:, 40], np.s_[50], np.s_[:, 40:], (np.arange(80), np.arange(80))], ids=str
)
def test_roads_and_field_edges_stay(road):
    clean = CLEAN.copy()
    clean[road] = 0.3 + 0.2 * np.sin(np.arange(48) / 7)
    cube = noisy(clean, SIGMA)
    assert left_over(repair(cube)[0], road, cube) < 0.1


@pytest.mark.parametrize(
    ("where", "value"),
    [
        (np.s_[:, 9, 5], 0),
        (np.s_[:, 0, 5], 0.4),
        (np.s_[:, 20:23, 10:22], 0),
        (np.s_[33, :, 4:40], 1),
        (np.s_[20:60, 50, 30], 0),
    ],
    ids=str,
)
def test_dead_and_stuck_lines(where, value):
    cube = NOISY.copy()
    cube[where] = value
    result, log = repair(cube)
    assert left_over(result, where, CLEAN) < 1.4
    assert np.count_nonzero(result != cube) == cube[where].size
    assert "Dead or stuck lines" in log


@pytest.mark.parametrize("field", [(16, 16), (96, 12)], ids=["squares", "strips"])
def test_even_fields_along_the_axes_stay(field):
    spectra = np.random.default_rng(0).random((96 // field[0], 96 // field[1], 40))
    cube = noisy(np.kron(spectra, np.ones((*field, 1)))).astype(np.float32)
    assert np.array_equal(repair(cube)[0], cube)


@pytest.mark.parametrize(
    "shading", [np.linspace(0, 0.3, 80), 0.1 * np.sin(np.arange(80) / 3)], ids=["slope", "wave"]
)
def test_ground_that_varies_only_across_the_columns_stays(shading):
    cube = (NOISY + shading[:, None] * np.exp(-(((np.arange(48) - 30) / 6) ** 2))).astype(np.float32)
    assert left_over(repair(cube)[0], before=cube) < 0.05


def test_a_noise_free_cube_has_no_defects():
    assert np.array_equal(repair(CLEAN)[0], CLEAN.astype(np.float32))


@pytest.mark.parametrize("value", [0, 1, 3])
@pytest.mark.parametrize("area", [np.s_[20:45, 30:60], np.s_[20:24, 30:35]], ids=["large", "small"])
def test_a_saturated_area_stays(area, value):
    cube = NOISY.copy()
    cube[area] = value
    assert np.array_equal(repair(cube)[0], cube)


def test_a_bright_object_is_not_smeared_along_the_stripes():
    before = noisy(planted(300, 300, 24), SIGMA)
    before[141:144, 141:144] = 8 + 4 * np.sin(np.arange(24) / 3)
    cube = before.copy()
    cube[..., 10:16] += oblique_stripes(cube.shape, 13, 0.06)[..., None]
    assert np.abs(repair(cube)[0] - before)[120:165, 120:165].max() < 0.25


def test_a_row_that_is_dead_in_every_band_is_taken_from_its_neighbours():
    cube = NOISY.copy()
    cube[40] = 0
    assert left_over(repair(cube)[0], 40, (NOISY[39] + NOISY[41])[None].repeat(96, 0) / 2) < 0.01


def test_a_river_cut_off_at_zero_is_no_dead_line():
    clean = CLEAN.copy()
    for row in range(96):
        bank = 30 + round(6 * np.sin(row / 14))
        clean[row, bank : bank + 5] = np.linspace(0.1, -0.3, 48)
    cube = np.maximum(noisy(clean, SIGMA), 0)
    assert np.abs(repair(cube)[0] - cube).max() < 8 * SIGMA


@pytest.mark.parametrize("salt_and_pepper", [True, False])
def test_impulses(salt_and_pepper):
    rng = np.random.default_rng(4)
    hit = np.zeros(NOISY.shape, bool)
    hit[..., [3, 20, 21, 47]] = rng.random((96, 80, 4)) < 0.15
    cube = np.where(hit, rng.integers(0, 2, hit.shape) if salt_and_pepper else rng.random(hit.shape), NOISY)
    result, log = repair(cube)
    assert left_over(result, hit, CLEAN) < 1.5
    assert np.mean((result != cube.astype(np.float32))[~hit]) < 0.001
    assert "Frequent impulses in bands 4, 21-22, 48." in log


@pytest.mark.parametrize("value", [1.0, -3, 65535, 3e38, -1e20])
@pytest.mark.parametrize("bands", [np.s_[9:10], np.s_[20:30], np.s_[:]], ids=str)
def test_hot_and_cold_pixels_of_any_value(value, bands):
    cube = NOISY.copy()
    cube[30, 31, bands] = value
    result = repair(cube)[0]
    assert np.abs(result - CLEAN)[30, 31, bands].max() < 0.1
    assert np.count_nonzero(result != cube) == cube[30, 31, bands].size


def test_each_kind_can_be_switched_off():
    cube = NOISY.copy()
    places = {"stripes": np.s_[:, 10, 5], "dead_lines": np.s_[:, 30, 15], "impulses": np.s_[50, 50, 25]}
    cube[places["stripes"]] += 0.2
    cube[places["dead_lines"]] = 0
    cube[places["impulses"]] = 5
    for spared in places:
        result = repair(cube, **{spared: False})[0]
        for kind, place in places.items():
            assert np.array_equal(result[place], cube[place]) == (kind == spared), (spared, kind)
    assert np.array_equal(repair(cube, **dict.fromkeys(places, False))[0], cube)


def test_holes_are_filled_only_on_request_and_only_in_pixels_with_most_bands():
    cube = NOISY.copy()
    cube[10:20, 10:20, 8:14] = cube[50, 50] = np.nan
    assert np.array_equal(repair(cube)[0], cube, equal_nan=True)
    result = repair(cube, fill_holes=True)[0]
    assert left_over(result, np.s_[10:20, 10:20, 8:14], CLEAN) < 0.8
    assert np.isnan(result[50, 50]).all()


def test_stripes_are_the_same_in_every_tile():
    before = noisy(planted(400, 24, 52), SIGMA)
    cube = before.copy()
    cube[:, 7, 9] += 0.1
    correction = (cube - repair(cube)[0])[:, 7, 9]
    assert correction == pytest.approx(correction.mean(), abs=1e-6)
    assert correction.mean() == pytest.approx(0.1, abs=0.005)


@pytest.mark.parametrize("bands", [1, 4, 10])
def test_few_bands(bands):
    before = NOISY[..., :: 48 // bands][..., :bands]
    cube = before.copy()
    cube[:, 20, 0] = 0
    cube[:, 50, -1] += 0.25
    cube[70, 70, 0] = 99
    assert gain(before, np.minimum(cube, 1), repair(cube)[0]) > 10


@pytest.mark.parametrize("axis", [0, 1])
@pytest.mark.parametrize("fault", ["dust", "odd and even"])
def test_faults_of_the_slit_on_a_long_strip(fault, axis):
    clean = planted(400, 48, 24, 5) * (1 + 0.5 * np.sin(np.arange(400) / 30))[:, None, None]
    before = noisy(clean, SIGMA)
    if fault == "dust":
        cube = before - 0.25 * clean * np.isin(np.arange(48), [7, 20, 21, 40])[:, None]
    else:
        cube = before + 0.02 * (np.arange(48) % 2 - 0.5)[:, None]
    before, cube = before.swapaxes(0, axis), cube.swapaxes(0, axis)
    assert gain(before, cube, repair(cube)[0]) > 12


def test_a_stripe_that_the_sample_misses_is_still_judged():
    before = noisy(planted(48, 3000, 24), SIGMA)
    cube = before.copy()
    cube[:, 1234, 5] += 0.1
    assert left_over(repair(cube)[0], np.s_[:, 1234, 5], before) < 0.5


def test_stripes_are_not_painted_onto_water_that_is_constant():
    cube = NOISY.copy()
    cube[..., 7] += oblique_stripes(cube.shape, 13, 0.06)
    cube[30:60, 20:50] = 0
    result = repair(cube)[0]
    assert not result[30:60, 20:50].any()
    assert gain(NOISY[:30], cube[:30], result[:30]) > 6


def test_the_log_gives_the_size_of_a_correction_against_the_noise():
    cube = NOISY.copy()
    cube[:, 10::20, 5] += 5 * SIGMA
    assert float(repair(cube)[1].split("The correction is ")[1].split()[0]) == pytest.approx(5, abs=0.5)


@pytest.mark.parametrize("where", [np.s_[10:80, 60, 8:16], np.s_[5::17, 50::7, 20]], ids=["line", "pepper"])
def test_zeros_on_bright_ground_are_defects_in_a_product_clipped_at_zero(where):
    clean = CLEAN * np.where(np.arange(80) < 30, 0.02, 1)[:, None]
    cube = np.maximum(noisy(clean, SIGMA), 0)
    cube[where] = 0
    assert left_over(repair(cube)[0], where, clean) < 1


def test_a_resampled_spike_of_four_pixels():
    cube = NOISY.copy()
    cube[30:32, 40:42, 9] += 0.7
    assert left_over(repair(cube)[0], np.s_[30:32, 40:42, 9], CLEAN) < 1


def test_the_banding_of_six_detectors_in_turn():
    before = noisy(planted(360, 48, 32, 4), SIGMA)
    offsets = np.random.default_rng(0).normal(0, 0.06, (6, 1, before.shape[2]))
    cube = before + (offsets - offsets.mean(0))[np.arange(len(before)) % 6]
    assert gain(before, cube, repair(cube)[0]) > 5


def test_a_dead_block_of_any_width_in_a_few_bands():
    cube, where = NOISY.copy(), np.s_[:, 30:44, 9:11]
    cube[where] = 0
    result = repair(cube)[0]
    assert left_over(result, where, CLEAN) < 1.4
    assert np.count_nonzero(result != cube) == cube[where].size


def test_a_dead_line_goes_on_through_nodata():
    cube, where = NOISY.copy(), np.s_[:, 20:22, 5]
    cube[where] = 0.5
    cube[np.add.outer(np.arange(96), 2 * np.arange(80)) % 16 > 9] = np.nan
    result, log = repair(cube)
    assert "Dead or stuck lines in bands 6." in log
    assert np.nanmax(np.abs(result - CLEAN)[where]) < 3 * SIGMA
    assert np.array_equal(np.isnan(result), np.isnan(cube))


def test_impulses_in_other_bands_do_not_mislead_the_filling_of_a_dead_line():
    rng = np.random.default_rng(4)
    hit = (rng.random(NOISY.shape) < 0.15) & (np.arange(48) % 4 == 0)
    cube, where = np.where(hit, rng.integers(0, 2, hit.shape), NOISY), np.s_[:, 30:32, 17:20]
    cube[where] = 0
    assert left_over(repair(cube)[0], where, CLEAN) < 0.6


def test_each_of_eight_bands_striped_on_its_own():
    before = NOISY[..., ::6]
    offsets = np.random.default_rng(3).normal(0, 0.15, before.shape[1:])
    cube = before + offsets - offsets.mean(0)
    assert gain(before, cube, repair(cube)[0]) > 6


def test_dead_lines_side_by_side_may_differ_in_length():
    before = NOISY[..., ::8]
    cube = before.copy()
    cube[20:90, 30, 3] = cube[21:60, 31, 3] = 0
    result = repair(cube)[0]
    assert np.array_equal(result != cube, cube == 0)
    assert left_over(result, cube == 0, before) < 2.5


def test_a_dead_line_beside_nodata():
    before = NOISY[..., ::8]
    cube = before.copy()
    cube[:, 30, 3], cube[:, 31] = 0, np.nan
    assert left_over(repair(cube)[0], np.s_[:, 30, 3], before) < 2.5


@pytest.mark.parametrize("start", range(4))
@pytest.mark.parametrize("gap", [0, 1, 2, 9])
def test_a_short_dead_line_is_found_wherever_it_starts_and_across_nodata(start, gap):
    cube, rows = NOISY.copy(), np.r_[start : start + 6, start + 6 + gap : start + 12 + gap] + 20
    cube[rows[0] : rows[-1]] = np.where(np.arange(80)[:, None] == 30, np.nan, cube[rows[0] : rows[-1]])
    cube[rows, 30] = NOISY[rows, 30]
    cube[rows, 30, 7] = NOISY[rows, 30, 7].mean()
    assert "Dead or stuck lines in bands 8." in repair(cube)[1]


@pytest.mark.parametrize("parity", [0, 1])
def test_a_dead_line_is_found_where_every_other_row_is_nodata(parity):
    cube = NOISY.copy()
    cube[:, 30, 7] = NOISY[:, 30, 7].mean()
    cube[parity::2] = np.nan
    assert "Dead or stuck lines in bands 8." in repair(cube)[1]


@pytest.mark.parametrize("error", [0.3, 1000], ids=["impulse", "hot pixel"])
def test_mending_leaves_its_tile_as_it_was(error):
    cube = NOISY.copy()
    cube[40, 30, 7] += error
    scene = survey(ArraySource(cube), Run(1))
    tile = scene.loader.load(Window(0, 0, *cube.shape[:2]))
    given, (mended, flags) = tile.cube.copy(), find_defects(scene)[0].mend(tile)
    assert np.array_equal(tile.cube, given)
    assert np.argwhere(mended != given).tolist() == np.argwhere(flags).tolist() == [[40, 30, 7]]


def test_dust_on_the_slit_and_offsets_of_the_same_columns():
    rng, before = np.random.default_rng(3), noisy(planted(600, 64, 40, 5, seed=3), SIGMA)
    cube = before * np.where(np.isin(np.arange(64), [20, 21, 45]), 0.75, 1)[:, None]
    cube[:, [5, 20, 33, 45], 10:13] += rng.choice([-0.3, 0.3], (4, 3))
    result, log = repair(cube)
    assert log.count("Stripes") == 2
    assert left_over(result, np.s_[:, [20, 45], 10:13], before) < 0.25


def test_stripes_two_degrees_off_the_columns():
    cube = NOISY.copy()
    cube[..., :30] += np.dstack([oblique_stripes(NOISY.shape, 2, 0.04, seed) for seed in range(30)])
    assert "Stripes at 2." in repair(cube)[1]

"""What every denoiser promises, from file to file."""

import re

import numpy as np
import pytest
from hsdenoise.core import DenoiseError, get_method, method_ids
from hsdenoise.raster.io import reading
from rasters import denoise, gaps, listed, read, write, write_envi
from support import gain, noisy, planted

pytestmark = pytest.mark.parametrize("method", method_ids())

SIGMA = 0.04
CLEAN = planted(33, 31, 20, 3)
EMPTY, CONSTANT, BAD = 0, 7, 12
ORDINARY = np.delete(np.arange(20), [EMPTY, CONSTANT, BAD])
HOLE = np.zeros(CLEAN.shape, bool)
HOLE[:7, :9] = HOLE[20, 20] = HOLE[25, 5, 3:5] = HOLE[..., EMPTY] = True
CLOUD = np.zeros(CLEAN.shape[:2], bool)
CLOUD[12:17, 22:] = True


def run_on_a_troubled_scene(folder, method, scale=1.0, junk=9.0):
    """Gaps, a cloud, and an empty, a constant and a bad band. `junk` is in all that must teach nothing."""
    cube = noisy(CLEAN, SIGMA)
    cube[..., CONSTANT] = 0.5
    cube[..., BAD] = junk * np.random.default_rng(2).random(CLOUD.shape)
    cube[CLOUD] += junk
    nodata = float(np.float32(-junk * scale))
    cube = np.where(HOLE, nodata, cube * scale).astype("f4")
    extra = f"data ignore value = {nodata}\nbbl = {listed(int(band != BAD) for band in range(20))}\n"
    header, mask = (
        write_envi(folder / "a.img", cube, extra=extra),
        write(folder / "m.tif", (~CLOUD).astype("u1")),
    )
    denoise(header, folder / "b.tif", method, MASK=mask, RESIDUAL=folder / "r.tif")
    return cube, read(folder / "b.tif")


@pytest.fixture
def troubled(tmp_path_factory, method, done={}):  # noqa: B006
    if method not in done:
        folder = tmp_path_factory.mktemp(method)
        done[method] = (folder, *run_on_a_troubled_scene(folder, method))
    return done[method]


USED = ~HOLE & ~CLOUD[..., None] & np.isin(np.arange(20), ORDINARY)


def test_only_valid_values_of_usable_bands_change(troubled, method):
    folder, cube, result = troubled
    np.testing.assert_array_equal(result[~USED], cube[~USED])
    for name in ("b.tif", "r.tif"):
        np.testing.assert_array_equal(gaps(folder / name), HOLE)
    np.testing.assert_allclose(read(folder / "r.tif")[~HOLE], (cube - result)[~HOLE], atol=1e-6)


def test_noise_goes_and_gaps_do_not_bleed(troubled, method):
    _, cube, result = troubled
    rim = np.zeros_like(USED)
    rim[:9, :11] = rim[10:19, 20:] = True
    least = -0.1 if get_method(method).flags else 1.5  # one that mends defects leaves noise alone
    assert gain(CLEAN[USED], cube[USED], result[USED]) > least
    assert gain(CLEAN[USED & rim], cube[USED & rim], result[USED & rim]) > least


def test_what_is_masked_or_missing_is_left_out_of_statistics(tmp_path, troubled, method):
    _, other = run_on_a_troubled_scene(tmp_path, method, junk=5000.0)
    np.testing.assert_array_equal(other[USED], troubled[2][USED])


@pytest.mark.parametrize("scale", [1e-6, 1e4])
def test_scaling_the_input_scales_the_output(tmp_path, troubled, method, scale):
    """Rounding may tip a choice between two clusters or patches, so the match is not to the last digit."""
    _, scaled = run_on_a_troubled_scene(tmp_path, method, scale)
    assert np.sqrt(np.mean((scaled[USED] / scale - troubled[2][USED]) ** 2)) < 0.02 * SIGMA


def test_memory_and_threads_change_nothing_over_several_tiles(tmp_path, monkeypatch, method):
    cube = (noisy(planted(9, 390, 8, 3), SIGMA) * 1e4).astype("i2")
    cube[2:5, 250:262] = -9999
    path = write(tmp_path / "a.tif", cube, nodata=-9999)
    denoise(path, tmp_path / "b.tif", method, THREADS=3, MEMORY_MB=4096)
    monkeypatch.setattr(reading, "_MEMORY_SHARE", 0)  # as if the scene were too large for memory
    denoise(path, tmp_path / "c.tif", method, THREADS=1, MEMORY_MB=64)
    np.testing.assert_array_equal(read(tmp_path / "b.tif"), read(tmp_path / "c.tif"))


@pytest.mark.parametrize(
    "shape", [(1, 131, 13), (97, 1, 6), (13, 11, 4), (9, 8, 90), (3, 3, 5), (16, 17, 2)], ids=str
)
def test_small_and_odd_rasters_come_to_no_harm_or_say_what_would_do(tmp_path, method, shape):
    clean = planted(*shape, 2)
    cube = noisy(clean, SIGMA).astype("f4")
    path, needs = write(tmp_path / "a.tif", cube), get_method(method)
    if shape[2] < needs.min_bands or shape[0] * shape[1] < needs.min_pixels:
        with pytest.raises(
            DenoiseError, match=f"{needs.min_bands} usable bands and {needs.min_pixels} valid"
        ) as refusal:
            denoise(path, tmp_path / "b.tif", method)
        denoise(path, tmp_path / "b.tif", re.search(r"Use .* \[(\w+)\] instead", str(refusal.value))[1])
    else:
        denoise(path, tmp_path / "b.tif", method)
    assert gain(clean, cube, read(tmp_path / "b.tif")) > -0.5


def test_duplicated_and_interpolated_bands_do_not_hide_the_noise(tmp_path, method):
    clean, cube = CLEAN.copy(), noisy(CLEAN, SIGMA)
    for array in (clean, cube):
        array[..., 4] = array[..., 3]
        array[..., 10:13] = np.linspace(array[..., 9], array[..., 13], 5, axis=2)[..., 1:4]
    denoise(write(tmp_path / "a.tif", cube.astype("f4")), tmp_path / "b.tif", method)
    involved = np.s_[..., [3, 4, 9, 10, 11, 12, 13]]
    result, least = read(tmp_path / "b.tif"), -0.1 if get_method(method).flags else 1.0
    assert gain(clean, cube, result) > least
    assert gain(clean[involved], cube[involved], result[involved]) > least

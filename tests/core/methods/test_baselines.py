"""What all the established methods must do alike: gain, show no seams, and cope with awkward cubes."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core import tiles
from hsdenoise.core.tiles import Window
from support import gain, noisy, planted, seam_error

METHODS = ["mnf", "lrmr", "slrank", "hyres", "vbm3d", "tv", "wavelet3d", "bayesshrink", "wiener", "nlm"]
SPATIAL = ["vbm3d", "tv", "bayesshrink", "wiener", "nlm"]
each_method = pytest.mark.parametrize("method", METHODS)


@each_method
def test_gains_at_its_defaults_in_any_units(method):
    clean = planted(40, 36, 24)
    cube = noisy(clean, np.linspace(0.03, 0.08, 24))
    result = core.denoise(cube, method)
    assert gain(clean, cube, result) > 4
    assert np.abs((result - cube).mean((0, 1))).max() < 0.01
    assert gain(result, cube, core.denoise(cube * 1e-6, method) * 1e6) > 30


@each_method
def test_a_sent_model_restores_tiles_as_it_does_the_whole(method):
    cube = noisy(planted(150, 139, 6, rank=2), 0.05)
    shallow = {"levels": 2} if method in ("hyres", "wavelet3d", "bayesshrink") else {}
    windows = (Window(64, 64, 32, 32), Window(0, 96, 32, 43), Window(128, 0, 22, 64))
    assert seam_error(method, shallow, cube, windows) < 0.01 * 0.05


@pytest.mark.parametrize(
    ("method", "settings"),
    [
        ("bayesshrink", {"sigma": 0.05, "levels": 3}),
        ("bayesshrink", {"sigma": 0.05, "wavelet": "haar"}),
        ("wavelet3d", {"sigma": 0.05, "levels": 2}),
        ("hyres", {"sigma": 0.05, "levels": 2}),
        ("slrank", {"sigma": 0.05, "clusters": 1}),
        ("mnf", {"noise": "shift", "rank": 2}),
    ],
)
def test_what_is_learned_does_not_depend_on_the_tiles(method, settings, monkeypatch):
    cube = noisy(planted(101, 90, 8, rank=2), 0.05)
    whole = core.denoise(cube, method, **settings)
    monkeypatch.setattr(tiles, "tile_side", lambda bands: 32)
    assert len(tiles.tile_grid(cube.shape)) == 9
    np.testing.assert_allclose(core.denoise(cube, method, **settings), whole, atol=1e-5)


@each_method
def test_masked_ground_neither_teaches_nor_bleeds(method):
    clean = planted(40, 80, 12, rank=3)
    cube = noisy(clean, 0.05)
    alone = core.denoise(cube[:, :30], method)
    cube[:, 30:] = 1e4 * np.random.default_rng(0).random((40, 50, 12))
    result = core.denoise(cube, method, mask=np.indices((40, 80))[1] < 30)
    assert np.array_equal(result[:, 30:], cube[:, 30:])
    for part, slack in ((np.s_[:, :30], 0.5), (np.s_[:, 27:30], 1.5)):
        assert gain(clean[part], alone[part], result[part]) > -slack


@each_method
@pytest.mark.parametrize("shape", [(1, 211, 12), (130, 1, 12), (3, 37, 13), (23, 19, 4), (9, 9, 120)])
def test_awkward_shapes_come_out_better(method, shape):
    clean = planted(*shape, rank=2)
    cube = noisy(clean, 0.05)
    assert gain(clean, cube, core.denoise(cube, method)) > 1


@each_method
def test_noise_free_and_duplicated_bands_come_to_no_harm(method):
    clean = planted(24, 24, 16, rank=3)
    assert np.abs(core.denoise(clean, method) - clean).max() < 1e-3
    order = [0, 1, 2, 2, 3, 4, 5, 6, 7, 7, *range(8, 16)]
    cube = noisy(clean, 0.05)[..., order]
    assert gain(clean[..., order], cube, core.denoise(cube, method)) > 2


@each_method
def test_a_wild_pixel_does_not_spoil_distant_ground_when_the_noise_is_known(method):
    clean = planted(24, 100, 12, rank=2)
    cube = noisy(clean, 0.05)
    cube[5, 3, 4] = 1e5
    far = np.s_[:, 70:]
    known = {"dark_frame": noisy(0 * clean, 0.05, seed=2)} if method == "mnf" else {"sigma": 0.05}
    assert gain(clean[far], cube[far], core.denoise(cube, method, **known)[far]) > 2


@pytest.mark.parametrize("method", SPATIAL)
def test_a_single_band(method):
    clean = planted(64, 64)[..., 0]
    band = noisy(clean, 0.05)
    assert gain(clean, band, core.denoise(band, method)) > 3


@pytest.mark.parametrize("method", METHODS[1:])
def test_strength_multiplies_sigma(method):
    cube = 100 * noisy(planted(20, 20, 8), 0.05)
    strong = core.denoise(cube, method, sigma=5, strength=2)
    np.testing.assert_allclose(strong, core.denoise(cube, method, sigma=10), atol=1e-3)
    assert np.std(strong - cube) > np.std(core.denoise(cube, method, sigma=1) - cube)


@pytest.mark.parametrize("method", ["lrmr", "vbm3d"])
def test_a_step_that_leaves_gaps_is_refused(method):
    with pytest.raises(core.DenoiseError, match="STEP is 9"):
        core.denoise(noisy(planted()), method, patch_size=8, step=9)

"""What the four papers' methods must all do: gain, show no seams, respect masks and cope with odd cubes."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.engine import fit_model
from hsdenoise.core.errors import Cancelled
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.survey import survey
from hsdenoise.core.tiles import Window
from support import gain, noisy, planted, seam_error

# Small windows and few rounds keep this quick.
VARIANTS = {
    "snl": ("snl", {"window": 9}),
    "lrsnl": ("lrsnl", {"window": 9}),
    "spatialpca": ("spatialpca", {}),
    "spectralpca": ("spectralpca", {}),
    "sspca": ("sspca", {}),
    "nlsspca": ("nlsspca", {"window": 9}),
    "ksvd": ("dictionary", {"dictionary": "ksvd", "patch_size": 4, "iterations": 2}),
    "sukro": ("dictionary", {"patch_size": 4, "iterations": 2}),
    "mog": ("mog", {"iterations": 8}),
    "regions": ("mog", {"mode": "regions", "regions": 3, "iterations": 8}),
}
each_variant = pytest.mark.parametrize(("method", "settings"), VARIANTS.values(), ids=VARIANTS)


@pytest.mark.parametrize("method", sorted({method for method, _ in VARIANTS.values()}))
def test_gains_at_its_defaults_in_any_units(method):
    clean = planted(32, 30, 24)
    cube = noisy(clean, np.linspace(0.04, 0.08, 24))
    result = core.denoise(cube, method)
    assert gain(clean, cube, result) > 4
    assert np.abs((result - cube).mean((0, 1))).max() < 0.01
    assert gain(result, cube, core.denoise(cube * 1e-6, method) * 1e6) > 30


@pytest.mark.parametrize(("method", "name"), [("snl", "h"), ("dictionary", "sigma")])
def test_settings_are_in_the_cubes_units(method, name):
    cube = noisy(planted(16, 16, 8))
    result = core.denoise(cube, method, **{name: 0.03})
    assert np.allclose(core.denoise(cube * 1e4, method, **{name: 300}) / 1e4, result, atol=1e-3)
    assert not np.allclose(core.denoise(cube, method, **{name: 0.1}), result, atol=1e-3)
    for extreme in (1e-30, 1e30):
        assert np.isfinite(core.denoise(cube, method, **{name: extreme})).all()


@each_variant
def test_a_sent_model_leaves_no_seam_even_beside_gaps(method, settings):
    cube = noisy(planted(70, 60, 12, rank=3))
    mask = np.ones((70, 60))
    mask[17:31, 10:45] = mask[40:, 41:47] = 0
    windows = (Window(32, 20, 20, 20), Window(0, 32, 16, 28), Window(52, 0, 18, 41))
    assert seam_error(method, settings, cube, windows, mask) < 0.02 * 0.03


@each_variant
def test_several_tiles_give_one_result_on_any_threads_and_whatever_is_masked(method, settings):
    clean = planted(8, 400, 8, rank=2)
    cube, mask = noisy(clean), np.ones((8, 400), bool)
    mask[:, 250:270] = False
    result = core.denoise(cube, method, mask=mask, threads=1, **settings)
    cube[~mask] = 50
    assert np.array_equal(core.denoise(cube, method, mask=mask, threads=3, **settings)[mask], result[mask])
    beside = (slice(None), [248, 249, 270, 271])
    assert gain(clean[beside], cube[beside], result[beside]) > 1


@each_variant
@pytest.mark.parametrize("shape", [(1, 150, 13), (91, 1, 8), (3, 31, 9), (9, 9, 100)])
def test_awkward_shapes(method, settings, shape):
    clean = planted(*shape, rank=2)
    cube = noisy(clean, 0.05)
    assert gain(clean, cube, core.denoise(cube, method, **settings)) > (0 if method == "spatialpca" else 2)


@each_variant
def test_repeated_bands_are_cleaned(method, settings):
    clean, twice = planted(24, 24, 16, rank=2), np.repeat(np.arange(16), 2)
    cube = noisy(clean, 0.05)[..., twice]
    assert gain(clean[..., twice], cube, core.denoise(cube, method, **settings)) > 3


@each_variant
def test_a_clean_cube_stays_as_it_is(method, settings):
    clean = planted(20, 20, 16)
    assert np.abs(core.denoise(clean, method, **settings) - clean).max() < 2e-3


@pytest.mark.parametrize("seed", [0, 3, 5, 6])
def test_mog_takes_no_material_of_a_clean_cube_for_outliers(seed):
    clean = planted(26, 26, 16, seed=seed)
    assert np.abs(core.denoise(clean, "mog", mode="regions", regions=3, iterations=8) - clean).max() < 1e-5


@pytest.mark.parametrize("method", ["snl", "lrsnl", "nlsspca"])
def test_a_pixel_without_neighbours_keeps_its_spectrum(method):
    clean, mask = planted(30, 30, 16), np.zeros((30, 30))
    mask[:15] = mask[27, 14] = 1
    result = core.denoise(noisy(clean, 0.01), method, mask=mask, window=9)
    assert np.abs(result - clean)[27, 14].max() < 0.04


@pytest.mark.parametrize("method", ["dictionary", "mog", "nlsspca"])
def test_a_fit_can_be_cancelled(method):
    def progress(fraction):
        if fraction > 0.2 and armed:
            raise Cancelled

    armed, run, chosen = False, Run(2, progress=progress), core.get_method(method)
    with run.stage(0, 0.01):
        scene = survey(ArraySource(noisy(planted(24, 24, 12))), run)
    armed = True
    with pytest.raises(Cancelled):
        fit_model(scene, chosen, chosen.settings())

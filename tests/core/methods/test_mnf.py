"""The minimum noise fraction against Spectral Python, and its three sources of noise."""

import numpy as np
import pytest
from hsdenoise import core
from support import gain, noisy, planted

SIGMA = np.linspace(0.01, 0.08, 30)
CLEAN = planted()
CUBE = noisy(CLEAN, SIGMA)
DARK = noisy(np.full((30, 50, 30), 0.02), SIGMA, seed=2)


@pytest.mark.parametrize(("ours", "theirs"), [({"rank": 4}, {"num": 4}), ({"min_snr": 0.5}, {"snr": 0.5})])
def test_agrees_with_spectral_python(ours, theirs):
    spectral = pytest.importorskip("spectral")
    signal = spectral.calc_stats(CUBE)
    expected = spectral.mnf(signal, spectral.noise_from_diffs(CUBE)).denoise(CUBE, **theirs)
    np.testing.assert_allclose(core.mnf(CUBE, noise="shift", **ours), expected, atol=2e-5)
    expected = spectral.mnf(signal, spectral.calc_stats(DARK)).denoise(CUBE, **theirs)
    np.testing.assert_allclose(core.mnf(CUBE, noise="dark", dark_frame=DARK, **ours), expected, atol=2e-5)


def test_the_automatic_rank_is_as_good_as_any():
    best = max(gain(CLEAN, CUBE, core.mnf(CUBE, rank=rank)) for rank in range(1, 7))
    assert gain(CLEAN, CUBE, core.mnf(CUBE)) > best - 0.1


def test_all_components_give_the_input_back_and_the_stricter_limit_holds():
    np.testing.assert_allclose(core.mnf(CUBE, rank=99), CUBE, atol=1e-5)
    assert np.array_equal(core.mnf(CUBE, rank=2, min_snr=0), core.mnf(CUBE, rank=2))
    assert np.array_equal(core.mnf(CUBE, rank=9, min_snr=1e6), core.mnf(CUBE, rank=1))


def test_a_small_dark_frame_gives_each_band_its_sigma_with_a_warning():
    lines = []
    assert gain(CLEAN, CUBE, core.mnf(CUBE, dark_frame=DARK[:1], log=lines.append)) > 8
    assert any("taken as uncorrelated" in line for line in lines)


def test_shift_difference_copes_with_one_line_and_copied_bands():
    clean = planted(1, 400, 12, rank=2)[..., [0, *range(12)]]
    cube = noisy(clean, 0.05)
    cube[..., 1] = cube[..., 0]
    assert gain(clean, cube, core.mnf(cube, noise="shift", rank=2)) > 3


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"noise": "dark"}, "Give one as DARK_FRAME"),
        ({"noise": "shift", "dark_frame": DARK}, "Clear one of them"),
        ({"dark_frame": DARK[..., :5]}, "has 5 bands and the input 30"),
        ({"dark_frame": DARK * (np.arange(30) != 6)}, "no noise in bands 7"),
        ({"noise": "shift", "mask": np.indices((48, 40))[0] % 2}, "has no pixels"),
    ],
)
def test_refusals_name_their_cause(settings, message):
    with pytest.raises(core.DenoiseError, match=message):
        core.mnf(CUBE, **settings)


def test_spectral_pca_at_its_defaults_is_the_same_as_its_help_says():
    assert np.array_equal(core.spectralpca(CUBE), core.mnf(CUBE))

"""Wiener, non-local means and total variation, against scipy, scikit-image and their definitions."""

import numpy as np
import pytest
from hsdenoise import core
from hsdenoise.core.methods import tv
from hsdenoise.core.methods.nlm import NlmModel
from hsdenoise.core.tiles import Tile, Window
from scipy import optimize, signal
from support import gain, noisy, planted

CLEAN = planted(48, 45)[..., 0]
BAND = noisy(CLEAN, 0.05)


@pytest.fixture
def restoration():
    return pytest.importorskip("skimage.restoration")


@pytest.mark.parametrize("window", [3, 7])
def test_wiener_agrees_with_scipy_away_from_its_padded_rim(window):
    inner = np.s_[window // 2 : -(window // 2), window // 2 : -(window // 2)]
    expected = signal.wiener(BAND, window, 0.05**2)
    np.testing.assert_allclose(
        core.wiener(BAND, sigma=0.05, window=window)[inner], expected[inner], atol=1e-6
    )


@pytest.mark.parametrize("shape", [(2, 2, 1), (1, 4, 3), (2, 3, 200)])
def test_wiener_works_on_a_handful_of_pixels(shape):
    cube = noisy(np.ones(shape), 0.1)
    result = core.wiener(cube)
    assert np.all(result.std((0, 1)) < cube.std((0, 1)))
    assert np.all((result >= cube.min((0, 1))) & (result <= cube.max((0, 1))))


def test_nlm_follows_its_definition():
    band, sigma, h = BAND[:10, :11], 0.05, 0.9
    patches = np.lib.stride_tricks.sliding_window_view(np.pad(band, 1, "reflect"), (3, 3))
    expected = np.empty_like(band)
    for row, column in np.ndindex(band.shape):
        near = np.s_[max(row - 2, 0) : row + 3, max(column - 2, 0) : column + 3]
        distances = np.mean((patches[near] - patches[row, column]) ** 2, (2, 3))
        weights = np.exp(-np.maximum(distances - 2 * sigma**2, 0) / (h * sigma) ** 2)
        expected[row, column] = np.average(band[near], weights=weights)
    np.testing.assert_allclose(
        core.nlm(band, sigma=sigma, h_factor=h, patch_size=3, window=5), expected, atol=1e-6
    )


def test_nlm_agrees_with_scikit_image(restoration):
    # Asked for patches of 5, its fast mode sums 4 x 4 pixels, off centre, and divides by 25. It also drops
    # weights below exp(-5), so the two cannot be quite equal.
    expected = restoration.denoise_nl_means(BAND[::-1, ::-1], 5, 5, h=0.8 * 0.05, sigma=0.05)[::-1, ::-1]
    window = Window(0, 0, *BAND.shape)
    tile = Tile(np.float32(BAND[..., None]), np.ones(BAND.shape, bool), window, window)
    result = NlmModel(np.float32([0.05]), 4, 11, 0.8 * 5 / 4).apply(tile)[..., 0]
    inner = np.s_[7:-7, 7:-7]
    assert gain(expected[inner], BAND[inner], result[inner]) > 25


def test_tv_of_one_band_agrees_with_scikit_image(restoration):
    expected = restoration.denoise_tv_chambolle(BAND, 0.04, 1e-12, 3000)
    result = core.tv(BAND, sigma=0.05, weight=0.8, adaptivity=0, iterations=300)
    np.testing.assert_allclose(result, expected, atol=5e-4)
    assert gain(expected, BAND, core.tv(BAND, sigma=0.05, weight=0.8, adaptivity=0)) > 25


def test_tv_minimises_its_objective_over_all_bands_together():
    rng = np.random.default_rng(0)
    sigma = np.float32([0.5, 1, 2])
    cube, bounds = np.float32(3 * rng.standard_normal((4, 5, 3))), np.float32(rng.uniform(0.3, 1, (4, 5)))

    def objective(flat):
        white = flat.reshape(cube.shape) / sigma
        down, across = np.diff(white, axis=0, append=white[-1:]), np.diff(white, axis=1, append=white[:, -1:])
        norms = np.sqrt(np.sum(down**2 + across**2, 2) + 1e-12)
        return np.sum((white - cube / sigma) ** 2) / 2 + np.sum(bounds * norms)

    expected = optimize.minimize(objective, cube.ravel().astype(float), method="L-BFGS-B", tol=1e-12).x
    result = tv.minimise(cube, sigma, bounds, np.ones((4, 5), bool), 200)
    assert objective(result.astype(float)) <= objective(expected) + 1e-4
    np.testing.assert_allclose(result.ravel(), expected, atol=0.05)  # the general solver stalls at the kinks


def test_tv_is_the_same_in_strips_and_pieces_and_adapts_to_edges(monkeypatch):
    clean = planted(70, 60, 6)
    cube = noisy(clean, 0.05)
    whole = core.tv(cube, sigma=0.05, weight=0.7)
    assert gain(clean, core.tv(cube, sigma=0.05, weight=0.7, adaptivity=0), whole) > 0.3
    monkeypatch.setattr(tv, "_PIECE_VALUES", 15_000)
    monkeypatch.setattr(tv, "_STRIP_VALUES", 2000)
    np.testing.assert_allclose(core.tv(cube, sigma=0.05, weight=0.7), whole, atol=0.01 * 0.05)


@pytest.mark.parametrize("sigma", [0.01, 0.15])
@pytest.mark.parametrize(
    ("method", "name", "values"),
    [
        ("wiener", "window", (3, 5, 9)),
        ("nlm", "h_factor", (0.6, 1, 1.6)),
        ("tv", "weight", (0.25, 0.55, 1, 1.7)),
    ],
)
def test_the_estimated_parameter_is_nearly_the_best(method, name, values, sigma):
    clean = planted(40, 40, 4)
    cube = noisy(clean, sigma)
    chosen = core.denoise(cube, method, sigma=sigma)
    for value in values:
        assert gain(clean, core.denoise(cube, method, sigma=sigma, **{name: value}), chosen) > -0.4

"""Ground that looks like stripes or impulses is left alone."""

import numpy as np
import pytest
from hsdenoise import core
from scipy import ndimage
from support import noisy, planted

SIGMA = 0.01


def spectra(count, bands, seed):
    smooth = ndimage.gaussian_filter1d(
        np.random.default_rng(seed).standard_normal((count, bands)), bands / 25, axis=1
    )
    return 0.1 + 0.7 * (smooth - smooth.min()) / np.ptp(smooth)


def landscape(kind, degrees, bands, shape=(80, 80)):
    rng = np.random.default_rng(1)
    rows, columns = np.indices(shape)
    cosine, sine = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    across, along = columns * cosine + rows * sine + 1e-6, rows * cosine - columns * sine + 1e-6
    crops = spectra(12, bands, 2)
    soil = 0.8 * planted(*shape, bands, 5) + 0.2 * crops[rng.integers(12, size=shape)]

    def cover(where, material, beneath=soil):
        share = ndimage.gaussian_filter(where.astype(float), 0.5)[..., None]
        return share * material + (1 - share) * beneath

    if kind == "field trial":
        return cover(across % 6 < 3, crops[(across // 6).astype(int) % 12], 0.2 * soil + 0.3)
    if kind == "crop rows":
        return cover(0.5 + 0.4 * np.sin(1.7 * across), crops[0])
    if kind == "orchard":
        return cover((across % 4 < 1.5) & (along % 4 < 1.5), crops[1])
    if kind == "solar farm":
        return cover(across % 5 < 2, crops[2], cover(across % 5 < 3, 0.5 * soil))
    streets = rng.choice(shape[1], 7)
    return cover(np.isin(across.astype(int), streets) | np.isin(along.astype(int), streets), crops[3])


def change(cube):
    """What `repair` does to `cube`, in sigmas RMS."""
    cube = cube.astype(np.float32)
    return np.sqrt(np.mean((core.repair(cube) - cube) ** 2)) / SIGMA


@pytest.mark.parametrize(("degrees", "bands"), [(0, 40), (25, 40), (90, 8)])
@pytest.mark.parametrize("kind", ["field trial", "crop rows", "orchard", "solar farm", "city"])
def test_ground_in_rows(kind, degrees, bands):
    assert change(noisy(landscape(kind, degrees, bands), SIGMA)) < 0.02


def test_a_long_dark_road_is_no_dust():
    clean = planted(400, 48, 24, 5)
    clean[:, 20:22] = 0.6 * clean.mean((0, 1))
    assert change(noisy(clean, SIGMA)) == 0


@pytest.mark.parametrize("belt", ["grooves", "streaks"])
def test_a_conveyor_belt_with_things_on_it(belt):
    rng = np.random.default_rng(0)
    shading = 1 - 0.3 * (rng.random(48) < 0.1) if belt == "grooves" else 1 + 0.1 * rng.standard_normal(48)
    things = ndimage.gaussian_filter(rng.standard_normal((400, 48)), 4) > 0.07
    clean = np.where(things[..., None], planted(400, 48, 24), 0.3 * shading[:, None] * spectra(1, 24, 0))
    assert change(noisy(clean, SIGMA)) == 0


@pytest.mark.parametrize("photons", [0.3, 3])
def test_low_counts_are_no_impulses(photons):
    clean = planted(64, 64, 40) * np.where(np.arange(64) < 32, 0.03, 1)[:, None]
    assert change(np.random.default_rng(0).poisson(photons * clean)) == 0


def test_saturation_is_no_defect():
    assert change(np.minimum(noisy(2 * landscape("orchard", 0, 40), 0.03), 1)) < 0.02


def test_saturation_less_a_background_by_row_is_no_dead_line():
    rows, columns = np.indices((64, 64))
    clean = planted(64, 64, 30) + np.exp(-((rows - 32) ** 2 + (columns - 32) ** 2) / 500)[..., None]
    cube = np.minimum(noisy(clean, SIGMA), 1.2) - 0.01 * np.random.default_rng(0).random((64, 1, 30))
    saturated = ndimage.minimum_filter(clean > 1.25, (3, 7, 1))
    for method in (core.repair, core.auto):
        assert np.array_equal(method(cube.astype(np.float32))[saturated], cube.astype(np.float32)[saturated])


def test_small_objects_in_few_bands_are_no_impulses():
    rng = np.random.default_rng(0)
    cars = (rng.random((80, 80, 1)) < 0.01) * rng.standard_normal((80, 80, 6)) * 0.3
    assert change(noisy(planted(80, 80, 6, 3) + ndimage.gaussian_filter(cars, (0.5, 0.5, 0)), 0.002)) == 0


def test_boats_of_one_pixel_are_no_hot_pixels():
    clean = 0.05 * planted(64, 64, 12)
    clean[5::12, 5::12] = spectra(25, 12, 3).reshape(5, 5, 12)
    assert change(noisy(clean, 0.002)) == 0


def test_a_saturated_road_is_no_stuck_line():
    cube = noisy(planted(64, 64, 12), SIGMA)
    cube[:, 30:32] = 1
    assert change(cube) == 0


def test_noise_that_rises_across_the_swath_is_no_stripe():
    sigma = SIGMA * np.where(np.arange(200) > 150, 8, 1)[:, None]
    assert change(noisy(planted(32, 200, 40), sigma)) == 0


def test_thin_saturated_roofs_are_no_stuck_pixels():
    cube = noisy(planted(80, 80, 12), SIGMA)
    cube[10:30, 5::30] = cube[50:70, 5::30] = 1.2
    assert change(cube) == 0


def test_an_even_road_in_eight_bits_is_no_dead_block():
    clean = 255 * planted(80, 80, 12)
    clean[:, 40:44] = np.quantile(clean, 0.7, (0, 1)).round()
    assert change(noisy(clean, 0.1 + 2 * (np.abs(np.arange(80) - 41.5) > 2)[:, None]).round()) == 0


def test_enmaps_water_has_no_dead_lines_and_its_stripes_are_found(scenes):
    gdal = pytest.importorskip("osgeo.gdal")
    cube = np.moveaxis(gdal.Open(str(scenes / "real-noise" / "enmap_potsdam.tif")).ReadAsArray(), 0, 2)
    log = []
    core.repair(cube, nodata=-32768, log=log.append)
    assert "Values replaced in dead or stuck lines: 0." in log
    assert any(line.startswith(("Stripes at 15.", "Stripes at 16.")) for line in log)

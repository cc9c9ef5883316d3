"""What the Before and After panel reads and draws. `tests/qgis/test_desktop.py` drives the panel itself."""

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.desktop.before_after.bands import measure_bands
from hsdenoise.desktop.before_after.pair import Pair, Raster
from hsdenoise.desktop.before_after.pictures import MESH_STEP, draw
from hsdenoise.raster.io.inputs.readers import GdalReader
from rasters import TRANSFORM, bands_of, denoise, read, scene, swath, write
from support import noisy, planted

ROTATED = (500000.0, 24.0, 18.0, 5800000.0, 18.0, -24.0)


def go_on():
    pass


def pair_of(before, after):
    return Pair(Raster(str(before)), Raster(str(after)))


def mesh(size, zoom=1.0, corner=(0, 0)):
    down, across = np.mgrid[0 : size[0] + MESH_STEP + 1 : MESH_STEP, 0 : size[1] + MESH_STEP + 1 : MESH_STEP]
    return np.dstack([across, down]) / zoom + corner


@pytest.mark.parametrize(
    ("terms", "parameters"),
    [
        (TRANSFORM, {}),
        (ROTATED, {"EXTENT": "500300,500500,5799800,5800000"}),
        (None, {"EXTENT": "5,13,-13,-3"}),
        ("swath", {"EXTENT": "5,13,-13,-3"}),
        ("swath", {"EXTENT": "5,13,-13,-3", "MAP_GRID": True}),
    ],
    ids=["whole", "rotated part", "unplaced part", "part of a swath", "swath on the map"],
)
def test_the_difference_is_the_residual(tmp_path, terms, parameters):
    path = swath(tmp_path)[0] if terms == "swath" else write(tmp_path / "a.tif", scene(), transform=terms)
    denoise(path, tmp_path / "b.tif", RESIDUAL=tmp_path / "r.tif", RANK=2, **parameters)
    pair, residual = pair_of(path, tmp_path / "b.tif"), read(tmp_path / "r.tif")
    expected = np.pad(residual, ((2, 2), (2, 2), (0, 0)), constant_values=np.nan)
    pixels = np.indices(expected.shape[:2]) - 2
    np.testing.assert_allclose(np.subtract(*pair.spectra(*pixels, go_on)), expected, atol=1e-6)
    pair.release()
    np.testing.assert_allclose(np.subtract(*pair.band(3, *pixels, go_on)), expected[..., 3], atol=1e-6)


def test_both_sides_share_a_stretch_whatever_their_scales_and_nodata_is_clear(tmp_path):
    cube = scene(40, 40, 3, "i2", 10_000)
    cube[:10] = -9999
    before = write(
        tmp_path / "a.tif", cube, nodata=-9999, edit=lambda each: [b.SetScale(1e-4) for b in bands_of(each)]
    )
    after = np.where(cube == -9999, np.nan, cube * 1e-4)
    after[:, 20:] -= 0.05
    pair = pair_of(before, write(tmp_path / "b.tif", after))
    pictures = draw(pair, [1], mesh((80, 80), 2), (80, 80), go_on)
    low, high = pictures.stretch
    for picture, values in ((pictures.before, cube * 1e-4), (pictures.after, after)):
        grey = 255 * ((values[10:, :, 1] - low) / (high - low)).clip(0, 1)
        np.testing.assert_allclose(picture[20::2, ::2, 0], grey, atol=1)
        assert not picture[:20, :, 3].any() and picture[20:, :, 3].all()
    assert np.unique(pictures.removed[20:, :40, :3]) == 127 and pictures.removed[20:, 40:, :3].min() > 250


def test_it_reads_only_what_it_shows(tmp_path, monkeypatch):
    path = write(tmp_path / "a.tif", np.zeros((1500, 1500, 3), "u1"), options=["TILED=YES", "SPARSE_OK=YES"])
    pair, sizes, real = pair_of(path, path), [], GdalReader.read

    def counted(*arguments):
        sizes.append((values := real(*arguments)).size)
        return values

    monkeypatch.setattr(GdalReader, "read", counted)
    draw(pair, [2], mesh((100, 120), 2, (1000, 490)), (100, 120), go_on)
    assert sum(sizes) == 2 * 50 * 60


def test_the_noise_and_the_most_improved_band_are_found(tmp_path):
    sigma = np.where(np.arange(30) == 11, 0.3, 0.02)
    cube = noisy(planted(150, 140), sigma)
    cube[:, :90] = np.nan
    path = write(tmp_path / "a.tif", cube)
    denoise(path, tmp_path / "b.tif", "mnf")
    figures = measure_bands(pair_of(path, tmp_path / "b.tif"), go_on)
    assert figures.most_improved == 11
    np.testing.assert_allclose(figures.sigma, sigma, rtol=0.15)
    assert measure_bands(pair_of(path, path), go_on).most_improved is None


def test_rasters_that_are_no_pair_are_refused(tmp_path):
    path = write(tmp_path / "a.tif", scene())
    with pytest.raises(DenoiseError, match="12 bands and the other 5"):
        pair_of(path, write(tmp_path / "b.tif", scene(bands=5)))
    with pytest.raises(DenoiseError, match="different grids"):
        pair_of(path, write(tmp_path / "b.tif", scene(), transform=(500010.0, *TRANSFORM[1:])))

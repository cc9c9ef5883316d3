"""Small planted scenes and measures that many tests share."""

import os
import pickle
from pathlib import Path

import numpy as np
from scipy import ndimage

ROOT = Path(__file__).resolve().parent.parent
SCENES = Path(os.environ.get("HSDENOISE_SCENES", ROOT.parent / "shared" / "scenes"))


def planted(rows=48, columns=40, bands=30, rank=4, seed=0):
    """A clean cube of exactly `rank` materials, in fields with gentle shading. Values lie in (0, 1)."""
    rng = np.random.default_rng(seed)
    spectra = ndimage.gaussian_filter1d(rng.standard_normal((rank, bands)), bands / 20, axis=1)
    spectra = 0.15 + 0.7 * (spectra - spectra.min()) / np.ptp(spectra)
    fields = ndimage.gaussian_filter(rng.standard_normal((rows, columns, rank)), (4, 4, 0))
    abundances = np.eye(rank)[fields.argmax(-1)] + 0.15 * (fields - fields.min()) / np.ptp(fields)
    return abundances @ spectra / 1.3


def noisy(clean, sigma=0.03, seed=1):
    """Add white Gaussian noise; `sigma` may differ by band."""
    return clean + sigma * np.random.default_rng(seed).standard_normal(clean.shape)


def gain(clean, before, after):
    """How many dB nearer to `clean` the cube `after` is than `before`."""
    return float(10 * np.log10(np.mean((before - clean) ** 2) / np.mean((after - clean) ** 2)))


def resampled_noise(shape, seed=1):
    """Noise of unit variance, mixed with its neighbour along each axis as interpolation mixes it."""
    noise = np.random.default_rng(seed).standard_normal(shape)
    for axis in range(3):
        noise = (0.7 * noise + 0.3 * np.roll(noise, 1, axis)) / np.hypot(0.7, 0.3)
    return noise


def oblique_stripes(shape, degrees, sigma, seed=2):
    """An image of lines one pixel wide at this angle from the columns, each with an offset of its own."""
    rows, columns = np.indices(shape[:2])
    lines = np.round(columns * np.cos(np.radians(degrees)) + rows * np.sin(np.radians(degrees))).astype(int)
    offsets = np.random.default_rng(seed).normal(0, sigma, np.ptp(lines) + 1)[lines - lines.min()]
    return offsets - offsets.mean()


def seam_error(method, settings, cube, windows, mask=None):
    """The largest difference between restoring `windows` and the whole, by a model that was pickled.

    It also checks that `apply` returns float32, and leaves its tile as it was.
    """
    from hsdenoise import core  # conftest.py makes it importable, after importing this module
    from hsdenoise.core.engine import fit_model
    from hsdenoise.core.scene.run import Run
    from hsdenoise.core.scene.source import ArraySource
    from hsdenoise.core.scene.survey import survey
    from hsdenoise.core.tiles import Window

    scene, chosen = survey(ArraySource(cube, mask), Run(1)), core.get_method(method)
    model = pickle.loads(pickle.dumps(fit_model(scene, chosen, chosen.settings(**settings))))

    def apply(tile):
        result = model.apply(tile)
        return getattr(result, "values", result)

    whole = apply(scene.loader.load(Window(0, 0, *cube.shape[:2])))
    errors = []
    for window in windows:
        tile = scene.loader.load(window, model.halo)
        before = tile.cube.copy()
        part = apply(tile)
        assert part.dtype == np.float32
        assert np.array_equal(tile.cube, before)
        errors.append(np.abs(part - whole[window.slices])[tile.crop(tile.valid)].max())
    return np.max(errors) * scene.unit

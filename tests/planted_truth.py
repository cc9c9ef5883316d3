"""Scenes whose true rank and noise are known, and a way to see what a method estimates of them."""

import numpy as np
from hsdenoise import core
from hsdenoise.core.engine import fit_model
from hsdenoise.core.scene.run import Run
from hsdenoise.core.scene.source import ArraySource
from hsdenoise.core.scene.survey import survey
from scipy import ndimage


def surveyed(cube):
    return survey(ArraySource(cube), Run(1))


def fitted(method, cube, **settings):
    """The model that `method` fits to `cube`."""
    chosen = core.get_method(method)
    return fit_model(surveyed(cube), chosen, chosen.settings(**settings))


def components(sigmas, side=40, bands=40):
    """A cube of orthonormal spectra, with scores of these `sigmas` that are independent between pixels."""
    rng = np.random.default_rng(0)
    spectra = np.linalg.qr(rng.standard_normal((bands, len(sigmas))))[0].T
    return rng.standard_normal((side, side, len(sigmas))) * sigmas @ spectra


def textured(side=48, bands=40, seed=0):
    """Fields with sharp borders, fine texture, and ever fainter materials, as real scenes have."""
    rng = np.random.default_rng(seed)
    spectra = ndimage.gaussian_filter1d(rng.standard_normal((12, bands)), bands / 25, axis=1)
    spectra /= spectra.std(1, keepdims=True)
    fields = ndimage.gaussian_filter(rng.standard_normal((side, side, 4)), (5, 5, 0)).argmax(2)
    texture = ndimage.gaussian_filter(rng.standard_normal((side, side, 8)), (1, 1, 0))
    texture *= 0.04 * 0.7 ** np.arange(8) / texture.std()
    return 0.5 + 0.1 * spectra[fields] + texture @ spectra[4:]

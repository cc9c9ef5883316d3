"""Every method's gain at its defaults, on one seeded scene.

A change that moves a score needs a reason. If it is an improvement, check it with `benchmarks/quality.py`,
and then put the new score here.
"""

import numpy as np
import pytest
from hsdenoise import core
from planted_truth import textured

TOLERANCE = 0.15  # dB, either way; versions of numpy, and numba, differ by far less
SCORES = {
    "auto": 11.1,
    "bayesshrink": 4.17,
    "dictionary": 9.73,
    "hyres": 8.8,
    "lrmr": 7.29,
    "lrsnl": 6.4,
    "mnf": 7.46,
    "mog": 7.86,
    "nlm": 4.88,
    "nlsspca": 9.34,
    "repair": 0.0,
    "slrank": 8.88,
    "snl": 5.02,
    "spatialpca": 5.22,
    "spectralpca": 7.46,
    "sspca": 9.22,
    "tv": 5.5,
    "vbm3d": 6.12,
    "wavelet3d": 5.73,
    "wiener": 4.8,
}

CLEAN = textured()
SIGMA = np.random.default_rng(1).uniform(0.03, 0.1, CLEAN.shape[2])
NOISY = CLEAN + SIGMA * np.random.default_rng(2).standard_normal(CLEAN.shape)


def score(method):
    """The mean gain of the bands, in dB."""
    before, after = (np.mean((each - CLEAN) ** 2, (0, 1)) for each in (NOISY, core.denoise(NOISY, method)))
    return float(np.mean(10 * np.log10(before / after)))


@pytest.mark.parametrize("method", SCORES)
def test_the_score_at_the_defaults_holds(method):
    assert score(method) == pytest.approx(SCORES[method], abs=TOLERANCE)


def test_every_method_has_a_score():
    assert set(core.method_ids()) == set(SCORES)

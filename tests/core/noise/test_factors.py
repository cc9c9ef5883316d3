import numpy as np
import pytest
from hsdenoise.core.noise.factors import noise_edge, refine
from scipy import linalg

BANDS = 40
SIGMA = np.geomspace(1e-3, 1e2, BANDS)


def covariance_of(count, loudest, correlation=0.0):
    rng = np.random.default_rng(0)
    signal = rng.normal(size=(count, 6)) * np.geomspace(loudest, 2, 6) @ rng.normal(size=(6, BANDS))
    noise = rng.normal(size=(count, BANDS)) @ linalg.cholesky(
        linalg.toeplitz(correlation ** np.arange(BANDS))
    )
    return np.cov((signal + noise) * SIGMA, rowvar=False)


def plain_round(covariance, count, noise, strictness):
    """The noise that a round leaves, by a generalised eigenproblem in float64."""
    variances, vectors = linalg.eigh(covariance, noise)
    rank = min(np.sum(variances > strictness * noise_edge(BANDS, count)), count // 2)
    variances[BANDS - rank :] = 1
    loadings = noise @ vectors
    return loadings * variances.clip(0) @ loadings.T * count / (count - rank)


@pytest.mark.parametrize("count", [12, 5000], ids=["singular", "many"])
@pytest.mark.parametrize("loudest", [10, 1e4])
@pytest.mark.parametrize("start", [0.7, 1.5, 300])
def test_rounds_are_those_of_plain_expectation_maximisation(count, loudest, start):
    covariance, expected = covariance_of(count, loudest), np.diag(np.square(start * SIGMA))
    found = refine(covariance, count, expected, [2, 1.2, 1.2])
    for strictness in (2, 1.2, 1.2):
        expected = np.diag(np.diag(plain_round(covariance, count, expected, strictness)))
    assert found.noise == pytest.approx(expected, rel=1e-3)


def test_correlated_noise_has_the_central_diagonals_of_a_round_and_a_banded_inverse():
    covariance, start = covariance_of(5000, 1e3, 0.5), np.diag(4 * SIGMA**2)
    found = refine(covariance, 5000, start, [2], correlated=True).noise / np.outer(SIGMA, SIGMA)
    expected = plain_round(covariance, 5000, start, 2) / np.outer(SIGMA, SIGMA)
    central = np.abs(np.subtract.outer(np.arange(BANDS), np.arange(BANDS))) <= 4
    assert found[central] == pytest.approx(expected[central], abs=1e-4)
    assert np.abs(np.linalg.inv(found)[~central]).max() < 1e-6


def test_a_covariance_that_rounding_has_made_indefinite_is_refined_all_the_same():
    covariance, start = covariance_of(12, 10), np.diag(2 * SIGMA**2)
    rounded = covariance - 1e-11 * np.diag(np.diag(covariance))
    assert refine(rounded, 12, start, [2]).noise == pytest.approx(
        refine(covariance, 12, start, [2]).noise, 1e-3
    )

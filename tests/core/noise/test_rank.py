"""Counting planted endmembers."""

import numpy as np
import pytest
from hsdenoise.core.noise.model import Noise
from hsdenoise.core.noise.rank import gene_ah, hysime, pure_pixels, tail_rank
from hsdenoise.core.numerics.moments import Moments
from hsdenoise.core.numerics.singular import hard_threshold


def mixed(count, bands=60):
    rng = np.random.default_rng(count)
    sigma = rng.uniform(0.01, 0.04, bands)
    clean = rng.dirichlet(np.full(count, 0.2), 2000) @ rng.random((count, bands))
    return clean + sigma * rng.standard_normal(clean.shape), Noise(np.diag(sigma**2))


@pytest.mark.parametrize("count", [1, 2, 3, 8, 15])
def test_planted_endmembers_are_counted(count):
    spectra, noise = mixed(count)
    assert gene_ah(spectra, noise) == count
    assert gene_ah(spectra * 1e4, Noise(noise.covariance * 1e8)) == count
    assert hysime(Moments.of(spectra), noise) == count


def test_gene_ah_keeps_to_its_limits():
    spectra, noise = mixed(15)
    assert gene_ah(spectra, noise, max_rank=6) == 6
    assert gene_ah(spectra[:1], noise) == 1


def test_tri_p_picks_the_vertices():
    rng = np.random.default_rng(0)
    points = np.vstack([np.eye(5), rng.dirichlet(np.ones(5), 300)]) @ rng.standard_normal((5, 4))
    assert sorted(pure_pixels(points - points.mean(0), 5)) == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("length", [8, 30, 200])
def test_the_tail_rank_is_the_first_value_near_the_tail(length):
    values = np.concatenate([[50, 9, 1.04, 1.02], np.ones(length - 4)])
    assert tail_rank(values) == 4
    assert tail_rank(values, tolerance=0.1) == 3


def test_the_threshold_is_gavish_and_donohos():
    assert hard_threshold(100, 100) == pytest.approx((4 / np.sqrt(3)) ** 2)
    assert hard_threshold(1, 1e9) == pytest.approx(2)

"""The acceptance test, on corrections whose truth is known."""

import numpy as np
import pytest
from hsdenoise.core.defects.directions import Direction
from hsdenoise.core.defects.prior import StripePrior
from hsdenoise.core.defects.twins import Proposal, weigh
from hsdenoise.core.scene.sample import Sample
from hsdenoise.core.tiles import Tile, Window
from support import noisy, planted

CUBE = noisy(planted(64, 64, 30), 0.02)
WINDOW = Window(0, 0, 64, 64)


def weight(cube, offsets, pattern):
    tile = Tile(cube.astype(np.float32), np.ones((64, 64), bool), WINDOW, WINDOW)
    amounts = np.broadcast_to(offsets[:, None], (1, 64, 64, 1)).astype(np.float32)
    proposal = Proposal(Direction(0, 0.0), amounts, pattern[None], pattern[:, None] / (pattern @ pattern))
    return weigh(Sample.of([tile]), proposal, np.full(30, 0.02)).item()


@pytest.mark.parametrize("seed", range(5))
def test_the_weight_follows_how_much_of_a_correction_is_there(seed):
    offsets, band = np.random.default_rng(seed).normal(0, 0.04, 64), np.eye(30)[7]
    weights = [weight(CUBE + share * np.outer(offsets, band), offsets, band) for share in (0, 0.3, 0.55, 1)]
    assert weights[:2] == [0, 0]
    assert weights[2] < weights[3] == 1


def test_what_the_other_bands_see_too_is_ground():
    offsets, pattern = np.random.default_rng(0).normal(0, 0.04, 64), np.linspace(0.6, 1, 30)
    assert weight(CUBE + np.outer(offsets, pattern), offsets, pattern) == 0


def test_the_prior_recovers_planted_stripes_and_finds_none_in_noise():
    rng = np.random.default_rng(0)
    stripes = rng.standard_normal((2000, 3)) * (rng.random((2000, 3)) < [0.1, 1, 0]) * [3, 0.7, 0]
    prior = StripePrior.fit(stripes + 0.2 * rng.standard_normal(stripes.shape), np.full((2000, 1), 0.04), 0.3)
    assert prior.rate[:2] == pytest.approx([0.1, 1], abs=0.02)
    assert prior.variance == pytest.approx([9, 0.49, 0], rel=0.2)

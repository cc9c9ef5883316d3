import numpy as np
import pytest
from hsdenoise.core.numerics.functions import logistic, softplus, tail_mean
from scipy import special, stats

VALUES = np.random.default_rng(0).normal(0, 6, 2000).astype(np.float32)
EXTREMES = np.array([-np.inf, -1e30, -200, 0, 200, 1e30, np.inf], np.float32)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("values", [VALUES, EXTREMES], ids=["usual", "extreme"])
def test_logistic_and_softplus_are_scipys_and_numpys(values):
    assert logistic(values) == pytest.approx(special.expit(values), rel=1e-5)
    assert softplus(values) == pytest.approx(np.logaddexp(0, values), rel=1e-5)


def test_the_tail_mean_is_that_of_a_truncated_gaussian():
    means = VALUES.astype(float)
    assert tail_mean(VALUES) == pytest.approx(stats.truncnorm.mean(-means, np.inf, loc=means), abs=1e-5)


def test_the_tail_mean_holds_beyond_its_table():
    assert tail_mean(np.float32([-1e6, -33, 33, 1e6])) == pytest.approx([0, 1 / 33, 33, 1e6], abs=0.032)

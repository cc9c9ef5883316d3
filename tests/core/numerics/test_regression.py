import numpy as np
import pytest
from hsdenoise.core.numerics.regression import LeaveOneOut, unexplained


@pytest.mark.parametrize("kinds_of_row", [1, 300])
def test_leaving_one_out_is_gaussian_conditioning_on_the_others(kinds_of_row):
    rng = np.random.default_rng(0)
    axes, variances, rows = rng.normal(size=(9, 4)), rng.uniform(1, 50, 4), rng.normal(size=(300, 9))
    errors = 10 ** rng.uniform(-2, 2, (kinds_of_row, 9))
    residual, doubt, covariance = LeaveOneOut(axes, variances)(rows, errors)
    for row in (0, 255, 256, 299):
        own = errors[row % kinds_of_row]
        precision = np.linalg.inv((axes * variances) @ axes.T + np.diag(own))
        assert residual[row] == pytest.approx(precision @ rows[row] / np.diag(precision))
        assert doubt[row % kinds_of_row] + own == pytest.approx(1 / np.diag(precision))
    posteriors = [np.linalg.inv(axes.T / own @ axes + np.diag(1 / variances)) for own in errors]
    assert covariance == pytest.approx(np.mean(posteriors, 0))


def test_what_is_unexplained_is_orthogonal_even_to_dependent_regressors():
    rng = np.random.default_rng(0)
    regressors, values = rng.normal(size=(50, 3))[:, [0, 1, 2, 2]], rng.normal(size=(50, 2))
    basis = np.linalg.qr(regressors[:, :3])[0]
    assert unexplained(values, regressors) == pytest.approx(values - basis @ basis.T @ values)

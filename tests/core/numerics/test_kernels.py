"""Each kernel of the papers' methods, and its twin, against a direct calculation."""

import numpy as np
import pytest
from hsdenoise.core.numerics.kernels import distances, mixture, neighbours, omp
from scipy import special

both = pytest.mark.parametrize(
    "run", [lambda kernel: kernel, lambda kernel: kernel.twin], ids=["kernel", "twin"]
)


def normal(*shape):
    return np.random.default_rng(shape).standard_normal(shape).astype(np.float32)


@both
@pytest.mark.parametrize("shape", [(6, 11, 37), (1, 2, 3), (5, 1, 64)])
def test_distances(run, shape):
    features, out = normal(*shape) + 20, np.ones((4, 7, *shape[:2]), np.float32)
    run(distances.add_distances)(features, out)
    for down, place, row, column in np.ndindex(out.shape):
        inside = row + down < shape[0] and 0 <= column + place - 3 < shape[1]
        gap = features[row, column] - features[row + down, column + place - 3] if inside else np.zeros(1)
        assert abs(out[down, place, row, column] - 1 - gap @ gap) < 1e-3


@both
@pytest.mark.parametrize("least", [-1, 1.2])
def test_neighbours(run, least):
    planes, valid = normal(3, 9, 12), normal(9, 12) > least
    found, squares = run(neighbours.nearest_neighbours)(planes, valid, 2, 5)
    for row, column in np.ndindex(5, 8):
        own, flat = (row + 2) * 12 + column + 2, planes.reshape(3, -1)
        places = [(row + i) * 12 + column + j for i, j in np.ndindex(5, 5)]
        ranked = sorted(
            (np.sum((flat[:, p] - flat[:, own]) ** 2), p) for p in places if valid.flat[p] and p != own
        )
        wanted_squares, wanted = zip(*(ranked + [(np.inf, own)] * 5)[:5])
        assert found[row, column].tolist() == list(wanted)
        assert np.allclose(squares[row, column], wanted_squares, rtol=1e-4)


@both
def test_omp_agrees_with_scikit_learn(run):
    reference = pytest.importorskip("sklearn.linear_model").orthogonal_mp
    atoms, signals = normal(50, 20), normal(600, 20) * np.linspace(0.3, 2, 600, dtype=np.float32)[:, None]
    atoms /= np.linalg.norm(atoms, axis=1, keepdims=True)
    products, energies, gram = signals @ atoms.T, np.sum(signals**2, 1), atoms @ atoms.T
    codes = run(omp.pursue)(products, energies - 4, gram, 20)
    busy = energies > 4
    assert 0 < busy.sum() < 600
    assert not codes[~busy].any()
    assert np.allclose(codes[busy], reference(atoms.T.astype(float), signals[busy].T, tol=4).T, atol=1e-3)
    limited = run(omp.pursue)(products[:50], energies[:50], gram, 3)
    assert np.allclose(
        limited, reference(atoms.T.astype(float), signals[:50].T, n_nonzero_coefs=3).T, atol=1e-3
    )


@both
def test_omp_stops_when_the_atoms_left_are_copies(run):
    atoms, signal = np.eye(3, dtype=np.float32)[[0, 0, 1, 1]], np.array([[3, 2, 9]], np.float32)
    codes = run(omp.pursue)(signal @ atoms.T, np.array([94], np.float32), atoms @ atoms.T, 4)
    assert np.allclose(codes @ atoms, [[3, 2, 0]])


@both
def test_values_are_shared_among_the_gaussians(run):
    residuals, variances = normal(1300) ** 3, normal(1301)[1:] ** 2
    terms = np.array([[0, 0, 1], [-2, 1, 0.1], [-4, -3, 0.01]], np.float32)
    weights, pulls, sums = run(mixture.assign)(residuals, variances, terms)
    heights, means, precisions = terms.T.astype(float)
    gaps = residuals[:, None] - means
    squares = gaps**2 + variances[:, None]
    shares = special.softmax(heights - precisions * squares / 2, 1)
    assert np.allclose(weights, shares @ precisions, rtol=1e-4)
    assert np.allclose(pulls, shares @ (precisions * means), atol=1e-5)
    assert np.allclose(sums.T, [(shares * each).sum(0) for each in (1, gaps, squares)], rtol=1e-3)


@both
@pytest.mark.parametrize("rank", [1, 7])
def test_packed_matrices_are_inverted(run, rank):
    roots = normal(70, rank, 20) * np.geomspace(100, 0.1, rank, dtype=np.float32)[:, None]
    matrices, (rows, columns) = roots @ roots.swapaxes(1, 2), np.tril_indices(rank)
    inverses = run(mixture.invert)(np.ascontiguousarray(matrices[:, rows, columns].T), rank)
    wanted = np.linalg.inv(matrices.astype(float))
    scales = np.sqrt(wanted[:, rows, rows] * wanted[:, columns, columns])
    assert np.abs((inverses.T - wanted[:, rows, columns]) / scales).max() < 1e-4

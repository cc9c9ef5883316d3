import numpy as np
import pytest
from hsdenoise.core.numerics import blas

VIEWS = {
    "plain": lambda array: array,
    "transposed": lambda array: array.swapaxes(-1, -2).copy().swapaxes(-1, -2),
    "part of a wider array": lambda array: np.concatenate([array, array], -1)[..., : array.shape[-1]],
    "every other column": lambda array: array.repeat(2, -1)[..., ::2],
    "backwards": lambda array: array[..., ::-1, :].copy()[..., ::-1, :],
    "one row repeated": lambda array: np.broadcast_to(array[..., :1, :], array.shape),
    "big-endian": lambda array: array.astype(array.dtype.newbyteorder(">")),
}
SHAPES = [
    ((40, 30), (30, 20)),
    ((1, 90), (90, 70)),
    ((90, 70), (70, 1)),
    ((90, 1), (1, 70)),
    ((3, 40, 30), (30, 20)),
    ((2, 1, 40, 30), (3, 30, 20)),
    ((0, 40, 30), (30, 20)),
]


@pytest.fixture
def without_blas(monkeypatch):
    """A stand-in: numpy keeps its BLAS, but `matmul` is told that it has none."""
    monkeypatch.setattr(blas, "numpy_has_blas", lambda: False)


def test_the_blas_of_this_numpy_is_recognised():
    assert blas.numpy_has_blas()


@pytest.mark.parametrize("shapes", SHAPES, ids=str)
@pytest.mark.parametrize("types", ["ff", "dd", "fd", "?f"])
def test_scipys_product_equals_numpys_in_any_layout(without_blas, shapes, types):
    rng = np.random.default_rng(0)
    left, right = (rng.integers(-9, 9, shape).astype(code) for shape, code in zip(shapes, types))
    for first in VIEWS.values():
        for second in VIEWS.values():
            product, expected = blas.matmul(first(left), second(right)), first(left) @ second(right)
            assert product.dtype == expected.dtype
            np.testing.assert_array_equal(product, expected)


def test_what_gemm_cannot_do_is_left_to_numpy(without_blas):
    matrix = np.arange(2500).reshape(50, 50)
    np.testing.assert_array_equal(blas.matmul(matrix, matrix), matrix @ matrix)
    np.testing.assert_array_equal(blas.matmul(matrix / 1, matrix[0]), matrix @ matrix[0])
    with pytest.raises(ValueError, match="mismatch"):
        blas.matmul(np.ones((50, 50)), np.ones((49, 50)))

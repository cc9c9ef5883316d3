"""Small problems, or stacks of them, solved by LAPACK without the GIL.

numpy would compute those of float32 in float64, at twice the time, and scipy's wrappers hold the GIL, so that
our threads would take turns. scipy also publishes the routines' addresses, and those are called here.
"""

from __future__ import annotations

import ctypes

import numpy as np

from .blas import fortran_integer, scipy_routine


def solve_positive(matrices: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Return `rows @ inv(matrices)` for a stack of positive definite matrices. Both may be overwritten.

    Where rounding has made a matrix indefinite, its rows come back as zero.
    """
    matrices, rows = np.ascontiguousarray(matrices, np.float32), np.ascontiguousarray(rows, np.float32)
    solve, size, count = (
        scipy_routine("lapack", "sposv", 8),
        fortran_integer(rows.shape[2]),
        fortran_integer(rows.shape[1]),
    )
    status = ctypes.c_int64(0)
    matrix, right, info = matrices.ctypes.data, rows.ctypes.data, ctypes.byref(status)
    for index in range(len(rows)):
        solve(
            b"L",
            size,
            count,
            matrix + index * matrices.strides[0],
            size,
            right + index * rows.strides[0],
            size,
            info,
        )
        if status.value:
            rows[index] = 0
    return rows


def invert_positive(matrices: np.ndarray) -> np.ndarray:
    """The inverses of a stack of positive definite matrices, in float64. Twice as fast as numpy's."""
    inverses, status = np.array(matrices, np.float64, order="C"), ctypes.c_int64(0)
    routines = [scipy_routine("lapack", name, 5) for name in ("dpotrf", "dpotri")]
    size = fortran_integer(matrices.shape[1])
    first, info = inverses.ctypes.data, ctypes.byref(status)
    for index in range(len(inverses)):
        for routine in routines:
            routine(b"U", size, first + index * inverses.strides[0], size, info)
            if status.value:  # rounding has made it indefinite
                inverses[index] = np.linalg.pinv(matrices[index])
                break
    lower = np.tri(matrices.shape[1], dtype=bool)
    return np.where(lower, inverses, inverses.transpose(0, 2, 1))


def invert_lower(matrix: np.ndarray) -> np.ndarray:
    """The inverse of a lower triangular matrix, in float64. Four times as fast as numpy's."""
    inverse, status = np.array(matrix, np.float64, order="C"), ctypes.c_int64(0)
    size = fortran_integer(len(inverse))
    scipy_routine("lapack", "dtrtri", 6)(b"U", b"N", size, inverse.ctypes.data, size, ctypes.byref(status))
    if status.value:
        raise np.linalg.LinAlgError("the matrix is singular")
    return inverse


def eigh(matrices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Ascending eigenvalues, and eigenvectors as rows, of a stack of symmetric matrices, in place."""
    matrices = np.ascontiguousarray(matrices, np.float32)
    count, size, _ = matrices.shape
    values = np.empty((count, size), np.float32)
    # At least what ssyevd asks for, with room for its blocked reduction.
    work, integers = np.empty(2 * size * size + 70 * size + 1, np.float32), np.empty(5 * size + 3, np.int64)
    space = (
        work.ctypes.data,
        fortran_integer(len(work)),
        integers.ctypes.data,
        fortran_integer(len(integers)),
    )
    decompose, order, status = scipy_routine("lapack", "ssyevd", 11), fortran_integer(size), ctypes.c_int64(0)
    for matrix, eigenvalues in zip(matrices, values):
        decompose(
            b"V",
            b"L",
            order,
            matrix.ctypes.data,
            order,
            eigenvalues.ctypes.data,
            *space,
            ctypes.byref(status),
        )
        if status.value:
            raise np.linalg.LinAlgError("the eigenvalues did not converge")
    return values, matrices

"""Stacks of small float32 problems, solved by LAPACK without the GIL.

numpy would compute these in float64, at twice the time, and scipy's wrappers hold the GIL, so that our
threads would take turns. scipy also publishes the routines' addresses, and those are called here.
"""

from __future__ import annotations

import ctypes
import functools
from typing import Any

import numpy as np

from ..deferred import cython_lapack


@functools.cache
def _routine(name: str, arguments: int) -> Any:
    capsule = cython_lapack.module().__pyx_capi__[name]
    get_name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(("PyCapsule_GetName", ctypes.pythonapi))
    get_address = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
        ("PyCapsule_GetPointer", ctypes.pythonapi)
    )
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * arguments)(get_address(capsule, get_name(capsule)))


def _integer(value: int) -> Any:
    return ctypes.byref(ctypes.c_int64(value))  # on little-endian machines, right for 32-bit LAPACK too


def solve_positive(matrices: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Return `rows @ inv(matrices)` for a stack of positive definite matrices. Both may be overwritten.

    Where rounding has made a matrix indefinite, its rows come back as zero.
    """
    matrices, rows = np.ascontiguousarray(matrices, np.float32), np.ascontiguousarray(rows, np.float32)
    solve, size, count = _routine("sposv", 8), _integer(rows.shape[2]), _integer(rows.shape[1])
    status = ctypes.c_int64(0)
    matrix, right, report = matrices.ctypes.data, rows.ctypes.data, ctypes.byref(status)
    for index in range(len(rows)):
        solve(
            b"L",
            size,
            count,
            matrix + index * matrices.strides[0],
            size,
            right + index * rows.strides[0],
            size,
            report,
        )
        if status.value:
            rows[index] = 0
    return rows


def eigh(matrices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Rising eigenvalues, and eigenvectors as rows, of a stack of symmetric matrices. It is overwritten."""
    matrices = np.ascontiguousarray(matrices, np.float32)
    count, size, _ = matrices.shape
    values = np.empty((count, size), np.float32)
    work, integers = np.empty(2 * size * size + 70 * size + 1, np.float32), np.empty(5 * size + 3, np.int64)
    space = (work.ctypes.data, _integer(len(work)), integers.ctypes.data, _integer(len(integers)))
    decompose, order, status = _routine("ssyevd", 11), _integer(size), ctypes.c_int64(0)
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

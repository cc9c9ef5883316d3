"""BLAS: holding it to one thread while ours run, and reaching scipy's where numpy has none.

Our threads each take a tile. BLAS threads under them would compete for the same cores, and would make sums
depend on their number.
"""

from __future__ import annotations

import ctypes
import functools
import importlib
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..deferred import cython_lapack
from ..text import tr

_SYMBOLS = [
    *(f"{prefix}openblas_{{}}_num_threads{suffix}" for prefix in ("", "scipy_") for suffix in ("", "64_")),
    "MKL_{}_Threads",
]
_GEMM = {np.dtype(np.float32): "sgemm", np.dtype(np.float64): "dgemm"}
_MIN_GEMM_PRODUCTS = 4000  # of one pair of matrices: numpy's loop does fewer in the time that a call takes
_lock = threading.Lock()
_users = 0
_before: list[tuple[Any, int]] = []


@functools.cache
def _controls() -> list[tuple[Any, Any]]:
    """The getter and setter of each BLAS that numpy and scipy link, where the platform lets us find them."""
    found = []
    for path in (sys.modules["numpy.linalg._umath_linalg"].__file__, cython_lapack.module().__file__):
        library = ctypes.CDLL(path)
        for symbol in _SYMBOLS:
            verbs = ("Get_Max", "Set_Num") if symbol.startswith("MKL") else ("get", "set")
            getter, setter = (getattr(library, symbol.format(verb), None) for verb in verbs)
            if getter and setter:
                found.append((getter, setter))
    return found


@contextmanager
def single_threaded() -> Iterator[None]:
    """Hold BLAS at one thread, and put it back when the last user leaves."""
    global _users
    with _lock:
        if _users == 0:
            _before[:] = [(setter, getter()) for getter, setter in _controls()]
            for setter, _ in _before:
                setter(1)
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if _users == 0:
                for setter, threads in _before:
                    setter(threads)


@functools.cache
def numpy_has_blas() -> bool:
    """False for a numpy that was built without, as in some of QGIS's Windows installers."""
    config = vars(importlib.import_module("numpy.__config__"))
    if "CONFIG" in config:  # since numpy 1.26
        return bool(config["CONFIG"].get("Build Dependencies", {}).get("blas", {}).get("found", False))
    return any(
        ("HAVE_CBLAS", None) in info.get("define_macros", ())
        for name, info in config.items()
        if name.endswith("_info") and isinstance(info, dict)
    )


def missing_blas_advice() -> str:
    """What to tell a user whose numpy has no BLAS."""
    return tr(
        "This numpy was built without BLAS, which makes denoising several times slower. Update QGIS, or "
        "name another Python, such as a conda environment's, in the provider's settings."
    )


def matmul(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """`left @ right`. Where numpy has no BLAS, scipy's computes it, without the GIL."""
    if numpy_has_blas() or min(left.ndim, right.ndim) < 2:
        return left @ right
    (rows, inner), (inner_right, columns) = left.shape[-2:], right.shape[-2:]
    dtype = np.result_type(left, right)
    if dtype not in _GEMM or inner != inner_right or rows * inner * columns < _MIN_GEMM_PRODUCTS:
        return left @ right
    stack = np.broadcast_shapes(left.shape[:-2], right.shape[:-2])
    product = np.empty((*stack, rows, columns), dtype)
    (left, left_form, left_step), (right, right_form, right_step) = (
        _gemm_operand(array, dtype) for array in (left, right)
    )
    gemm, scalars = scipy_routine("blas", _GEMM[dtype], 13), np.array([1, 0], dtype)
    one, zero = scalars.ctypes.data, scalars.ctypes.data + dtype.itemsize
    m, n, k = map(fortran_integer, (columns, rows, inner))
    # Fortran reads a row-major matrix as its transpose, so it is asked for right.T @ left.T.
    for a, b, c in zip(*(_addresses(array, stack) for array in (right, left, product))):
        gemm(right_form, left_form, m, n, k, one, a, right_step, b, left_step, zero, c, m)
    return product


def times(cube: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    """`cube @ matrix` in float32, as one product rather than one for each row."""
    product = matmul(cube.reshape(-1, len(matrix)), matrix.astype(np.float32, copy=False))
    return product.reshape(*cube.shape[:-1], matrix.shape[1])


def _gemm_operand(array: np.ndarray, dtype: np.dtype) -> tuple[np.ndarray, bytes, Any]:
    """The array, copied only if gemm could not read it; whether it is transposed; its leading dimension."""
    if array.dtype == dtype and array.flags.aligned:
        for form, along, across in ((b"N", -1, -2), (b"T", -2, -1)):
            step, rest = divmod(array.strides[across], dtype.itemsize)
            if array.strides[along] == dtype.itemsize and step >= array.shape[along] and not rest:
                return array, form, fortran_integer(step)
    return np.array(array, dtype, order="C"), b"N", fortran_integer(array.shape[-1])


def _addresses(array: np.ndarray, stack: tuple[int, ...]) -> list[int]:
    """Where each matrix of `array` starts, once it is broadcast to `stack`."""
    addresses = [array.ctypes.data]
    if stack:
        for length, stride in zip(stack, np.broadcast_to(array, (*stack, *array.shape[-2:])).strides):
            addresses = [start + index * stride for start in addresses for index in range(length)]
    return addresses


@functools.cache
def scipy_routine(library: str, name: str, arguments: int) -> Any:
    """A Fortran routine of scipy's "blas" or "lapack", which takes pointers and releases the GIL."""
    cython_lapack.module()  # which says what to do if scipy is missing
    capsule = importlib.import_module(f"scipy.linalg.cython_{library}").__pyx_capi__[name]
    get_name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(("PyCapsule_GetName", ctypes.pythonapi))
    get_address = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
        ("PyCapsule_GetPointer", ctypes.pythonapi)
    )
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * arguments)(get_address(capsule, get_name(capsule)))


def fortran_integer(value: int) -> Any:
    return ctypes.byref(ctypes.c_int64(value))  # on little-endian machines, right for 32-bit integers too

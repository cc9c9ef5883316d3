"""MATLAB files, with their variables as MATLAB shows them. Version 7.3 is HDF5; scipy reads the others."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from .....core.tiles import Window
from ...gdal_calls import not_real, reading
from ...raw import ALL
from ..containers import damaged
from ..readers import Handles, Reader, Selection
from ..virtual import open_binary
from .hierarchy import Hierarchy, Variable

_BANDS_LAST = (0, 1, 2)
# The variables that give the size of an image which is stored as a matrix of spectra, as for unmixing.
IMAGE_ROWS, IMAGE_COLUMNS = r"n_?rows?|n?_?lines|rows|nl", r"n_?col(umn)?s?|col(umn)?s|n?_?samples|nc"


class NewMatlab(Hierarchy):
    """Version 7.3, which stores the axes in reverse."""

    usual_order, has_convention = _BANDS_LAST, True

    def __init__(self, path: str, dataset: Any) -> None:
        super().__init__(path, dataset)
        self.driver = "MATLAB"
        self.variables = {
            name: replace(
                variable, shape=variable.shape[::-1], axes=("",) * len(variable.shape), attributes={}
            )
            for name, variable in self.variables.items()
            if variable.attribute("matlab_class") not in ("char", "cell")
        }

    def reader(self, variable: Variable, selection: Selection) -> Reader:
        return super().reader(
            variable, Selection(selection.sizes[::-1], selection.roles[::-1], selection.index)
        )


class OldMatlab(Hierarchy):
    """Versions 4 to 7.2, which can only be read whole."""

    usual_order, has_convention = _BANDS_LAST, True

    def __init__(self, path: str) -> None:
        super().__init__(path)
        self.variables = {
            name: Variable(name, array.shape, ("",) * array.ndim, handle=array)
            for name, array in _load(path).items()
        }

    def entries(self, variable: Variable) -> list[str]:
        return [str(value) for value in variable.handle.ravel()]

    def reader(self, variable: Variable, selection: Selection) -> Reader:
        dtype = variable.handle.dtype.newbyteorder("=")
        if dtype.kind == "c":
            raise not_real(self.path, "complex")
        return _OldReader(self.path, variable.name, selection, selection.shape, dtype)


@dataclass(frozen=True)
class _OldReader:
    path: str
    name: str
    selection: Selection
    shape: tuple[int, int, int]
    dtype: np.dtype
    block: tuple[int, int] = (1, 1)
    _handles: Handles = field(default_factory=Handles, compare=False)

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        with reading(self.path), self._handles.borrow(self._open, parallel=False) as array:
            spans = self.selection.spans(window, bands)
            return self.selection.turned(array[tuple(slice(span.start, span.stop) for span in spans)])

    def close(self) -> None:
        self._handles.drain()

    def _open(self) -> np.ndarray | None:
        return _load(self.path, [self.name.split("/")[1]]).get(self.name)


def _load(path: str, names: list[str] | None = None) -> dict[str, np.ndarray]:
    from scipy.io import loadmat

    try:
        with closing(open_binary(path)) as file, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of objects that are of no use here
            return dict(_numeric(loadmat(file, variable_names=names).items(), ""))
    except Exception as error:  # scipy raises errors of many kinds on a damaged file
        raise damaged(path, str(error) or type(error).__name__) from error


def _numeric(items: Any, prefix: str) -> Iterator[tuple[str, np.ndarray]]:
    """The arrays of numbers. A struct is a group of them."""
    for name, value in items:
        if not isinstance(value, np.ndarray) or name.startswith("__"):
            continue
        if value.dtype.names and value.size == 1:
            yield from _numeric(zip(value.dtype.names, value.item()), f"{prefix}/{name}")
        elif value.dtype.kind in "iufc":
            yield f"{prefix}/{name}", value

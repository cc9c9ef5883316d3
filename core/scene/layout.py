"""The arrays that Python callers pass: which axis holds what, and how to give results back in that form.

xarray is never imported here. Whoever passes a `DataArray` has imported it already.
"""

from __future__ import annotations

import contextlib
import re
import sys
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ..errors import DenoiseError
from ..text import tr
from .dimensions import axis_order
from .source import ArraySource
from .units import result_type

Cube = Any  # a numpy array, a masked array or an xarray DataArray

_FILL_ATTRIBUTES = r"(?i)_FillValue|missing_value|nodata(vals)?|data.ignore.value"
# How the input was packed into integers. A result that is packed alike could overflow when it is saved.
_PACKING = ("dtype", "rasterio_dtype", "scale_factor", "add_offset", "_Unsigned")
_GRID_TOLERANCE = 0.1  # of a step between coordinates: more than rounding, and less than any real shift


def is_labelled(array: Any) -> bool:
    """Whether this is an xarray `DataArray`."""
    return isinstance(array, getattr(sys.modules.get("xarray"), "DataArray", ()))


@dataclass(frozen=True)
class ArrayLayout:
    """The form of a caller's cube, or single band."""

    template: Any  # the array itself
    order: tuple[int, ...]  # its axes that hold rows, columns and, if it has three, bands

    @classmethod
    def of(cls, cube: Any, band_axis: int | str | None, warn: Callable[[str], None]) -> ArrayLayout:
        if hasattr(cube, "data_vars"):
            raise DenoiseError(
                tr("The cube is a Dataset. Give one of its variables: {names}.").format(
                    names=", ".join(map(str, cube.data_vars))
                )
            )
        if is_labelled(cube) and cube.ndim > 3:
            raise DenoiseError(
                tr(
                    "The cube has the dimensions {names}. Leave only rows, columns and bands, with "
                    "squeeze() or isel()."
                ).format(names=", ".join(map(str, cube.dims)))
            )
        template = cube if is_labelled(cube) else np.asanyarray(cube)
        if template.ndim not in (2, 3):
            raise DenoiseError(
                tr(
                    "The cube has shape {shape}. Give an array of (rows, columns, bands), none of them 0."
                ).format(shape=template.shape)
            )
        return cls(template, axis_order(template, band_axis, warn))

    def source(self, mask: Any = None, nodata: float | None = None) -> ArraySource:
        """The cube as `(rows, columns, bands)`. A `DataArray` may declare its own `nodata`."""
        return self._source(self._arrange_mask(mask), nodata)

    def matching_source(
        self, cube: Any, mask: Any, nodata: float | None, warn: Callable[[str], None]
    ) -> ArraySource:
        """A second cube of the same pixels and bands as this one."""
        self._check_coordinates(cube)
        return self.companion(cube, warn)._source(self._arrange_mask(mask), nodata)

    def _source(self, mask: np.ndarray | None, nodata: float | None) -> ArraySource:
        values = np.atleast_3d(_values(self.template).transpose(self.order))
        if nodata is None and is_labelled(self.template):
            nodata, *others = _fill_values(self.template.attrs) or [None]
            if others:
                values = np.ma.masked_where(np.isin(values, _as_stored(others, values.dtype)), values, False)
        return ArraySource(values, mask, nodata)

    def companion(self, cube: Any, warn: Callable[[str], None]) -> ArrayLayout:
        """The layout of a second cube: this one's if the names or the bands fit that, or else its own."""
        if is_labelled(cube) and is_labelled(self.template):
            if set(cube.dims) == set(self.template.dims):
                return ArrayLayout(cube, tuple(cube.dims.index(name) for name in self._names))
        elif not is_labelled(cube) and np.ndim(cube) == len(self.order):
            band_axis = self.order[2:]
            if all(np.shape(cube)[axis] == self.template.shape[axis] for axis in band_axis):
                return ArrayLayout(np.asanyarray(cube), self.order)
        return ArrayLayout.of(cube, None, warn)

    def _check_coordinates(self, other: Any) -> None:
        """Refuse a `DataArray` whose pixels or bands are not this cube's, though they may be as many."""
        if not (is_labelled(other) and is_labelled(self.template)):
            return
        for name in self.template.dims:
            both = name in self.template.coords and name in other.dims and name in other.coords
            if both and not _same_coordinates(self.template[name].values, other[name].values):
                raise DenoiseError(
                    tr("The arrays have different coordinates along {name}. Align them first.").format(
                        name=name
                    )
                )

    def empty(self, dtype: np.dtype) -> np.ndarray:
        """Room for a result from input of `dtype`: a `(rows, columns, bands)` view of the caller's order."""
        return np.atleast_3d(np.empty(self.template.shape, result_type(dtype)).transpose(self.order))

    def wrap(self, values: np.ndarray, missing: np.ndarray | None = None) -> Any:
        """A `(rows, columns, bands)` result in the caller's form. A masked array gets `missing` as mask."""
        values = self._rearrange(values)
        if is_labelled(self.template):
            result = self.template.copy(data=values)
            result.encoding = {key: value for key, value in result.encoding.items() if key not in _PACKING}
            return result
        if np.ma.isMaskedArray(self.template):
            mask = np.ma.getmaskarray(self.template).copy() if missing is None else self._rearrange(missing)
            return np.ma.masked_array(values, mask)
        return values

    def by_band(self, values: np.ndarray, name: str) -> Any:
        """One value for each band; with the bands' coordinates, if the cube has them."""
        if not is_labelled(self.template) or len(self.order) == 2:
            return values
        spectrum = self.template.isel(dict.fromkeys(self._names[:2], 0), drop=True)
        return type(spectrum)(values, spectrum.coords, spectrum.dims, name)

    @property
    def _names(self) -> list[Any]:
        return [self.template.dims[axis] for axis in self.order]

    def _rearrange(self, cube: np.ndarray) -> np.ndarray:
        return (cube if len(self.order) == 3 else cube[..., 0]).transpose(np.argsort(self.order))

    def _arrange_mask(self, mask: Any) -> np.ndarray | None:
        """A mask as `(rows, columns)`. Without the cube's names, its axes lie in the cube's order."""
        if mask is None:
            return None
        self._check_coordinates(mask)
        if is_labelled(mask) and is_labelled(self.template) and set(mask.dims) == set(self._names[:2]):
            return _values(mask.transpose(*self._names[:2]))
        return _values(mask).T if self.order[0] > self.order[1] else _values(mask)


def _fill_values(attributes: dict[Any, Any]) -> list[Any]:
    """The numbers that a `DataArray` declares to stand for none."""
    found: list[float] = []
    for name, value in attributes.items():
        if re.fullmatch(_FILL_ATTRIBUTES, str(name)):
            with contextlib.suppress(TypeError, ValueError):  # such as "none"
                found += np.ravel(value).astype(np.float64).tolist()
    return list(dict.fromkeys(value for value in found if np.isfinite(value)))


def _as_stored(numbers: list[float], dtype: np.dtype) -> np.ndarray:
    with np.errstate(over="ignore"):
        return np.array(numbers, dtype if dtype.kind == "f" else np.float64)


def _values(array: Any) -> np.ndarray:
    return np.asanyarray(array.values if is_labelled(array) else array)


def _same_coordinates(first: np.ndarray, second: np.ndarray) -> bool:
    if (
        first.shape != second.shape
        or len(first) < 2
        or not {first.dtype.kind, second.dtype.kind} <= set("iuf")
    ):
        return np.array_equal(first, second)
    first, second = first.astype(np.float64), second.astype(np.float64)
    return np.allclose(first, second, rtol=0, atol=_GRID_TOLERANCE * np.median(np.abs(np.diff(first))))

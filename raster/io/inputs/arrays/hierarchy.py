"""The variables and attributes of a netCDF, HDF5 or Zarr file, and searching them by name."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal

from ...gdal_calls import attempt, legible, not_real, numpy_type
from ...interleave import BAND_FIRST
from ..readers import ArrayReader, Handles, Reader, Selection
from ..spectral import key_of, number_in, numbers_in

_EVERYTHING = ["SHOW_ALL=YES"]  # or the netCDF driver hides scalars, such as a grid mapping, and attributes
_DEPTH = 12  # groups within groups
_MADE_UP = re.compile(r"(phony_)?dim_?\d+|")  # the names that libraries give to axes which have none
_LONGEST_LIST = 1_000_000  # entries; as long as the longest side of a raster


@dataclass(frozen=True)
class Variable:
    """An array of numbers or of text."""

    name: str  # from the root group, as /group/array
    shape: tuple[int, ...]
    axes: tuple[str, ...]  # their names, which may be made up, as "dim0" is
    attributes: dict[str, str] = field(default_factory=dict)
    is_text: bool = False
    handle: Any = None  # the library's own object

    @property
    def leaf(self) -> str:
        return self.name.rpartition("/")[2]

    @property
    def group(self) -> str:
        return self.name.rpartition("/")[0]

    @property
    def extent(self) -> tuple[int, ...]:
        """The shape without its axes of length one."""
        return tuple(size for size in self.shape if size != 1)

    @property
    def named_axes(self) -> list[str]:
        """Those longer than one that the file itself names. Only they say what lies along what."""
        return [
            name for name, size in zip(self.axes, self.shape) if size > 1 and not _MADE_UP.fullmatch(name)
        ]

    @property
    def holds_integers(self) -> bool:
        if isinstance(self.handle, np.ndarray):
            return self.handle.dtype.kind in "iu"
        return "Float" not in (
            gdal.GetDataTypeName(self.handle.GetDataType().GetNumericDataType()) or "Float"
        )

    def attribute(self, pattern: str) -> str:
        """The first attribute whose name, spelled by `key_of`, matches; or an empty text."""
        return next((text for name, text in self.attributes.items() if _matches(pattern, name)), "")


class Item(NamedTuple):
    """An attribute or a small variable."""

    name: str
    text: str  # the entries of a list have spaces between them
    unit: str = ""

    @property
    def numbers(self) -> list[float]:
        return numbers_in(self.text)


class Hierarchy:
    """An open file."""

    usual_order: tuple[int, ...] = BAND_FIRST  # of a cube's axes, where nothing tells it
    has_convention = False  # whether that order is more than a guess

    def __init__(self, path: str, dataset: Any = None) -> None:
        self.path = path
        self.driver: str = "MATLAB" if dataset is None else dataset.GetDriver().ShortName
        self.variables: dict[str, Variable] = {}
        self.groups: dict[str, dict[str, str]] = {"": {}}  # their attributes; "" is the root
        self.positions: dict[str, Any] = {}  # those that were worked out so far
        self._dataset, self._handles = dataset, Handles()
        self._found: dict[str, list[str]] = {}  # a file of one variable a band is asked the same for each
        if dataset is not None:
            self._collect(dataset.GetRootGroup(), "")

    def find(self, pattern: str, near: Variable) -> list[Variable]:
        """The variables whose own name matches: first those that share most axes and groups with `near`."""
        found = [self.variables[name] for name in self._matching(pattern) if self._may_describe(name, near)]
        return sorted(
            found, key=lambda other: (not set(other.axes) <= set(near.axes), -_kinship(other.name, near))
        )

    def cubes(self, pattern: str) -> list[str]:
        """The full names that match, of variables with three axes."""
        return [
            name
            for name, item in self.variables.items()
            if len(item.shape) == 3 and re.fullmatch(pattern, name)
        ]

    def items(self, pattern: str, near: Variable) -> Iterator[Item]:
        """Whatever has such a name: attributes of `near`, then lists and texts, then attributes of groups."""
        yield from among(near.attributes, pattern)
        for variable in self.find(pattern, near):
            if len(variable.extent) <= 1:
                yield Item(variable.leaf, " ".join(self.entries(variable)), variable.attribute("units?"))
        for group in sorted(self.groups, key=lambda name: -_kinship(f"{name}/", near)):
            if self._may_describe(f"{group}/", near):
                yield from among(self.groups[group], pattern)

    def numbers(self, pattern: str, near: Variable) -> list[float]:
        """The numbers of the first of `items`, or none."""
        return next((item.numbers for item in self.items(pattern, near)), [])

    def names(self) -> list[str]:
        """Those of all variables and of the groups' attributes."""
        leaves = [variable.leaf for variable in self.variables.values()]
        return [*leaves, *(name for attributes in self.groups.values() for name in attributes)]

    def entries(self, variable: Variable) -> list[str]:
        """The values of a small variable, unpacked, as text."""
        if not 0 < math.prod(variable.shape) <= _LONGEST_LIST:
            return []
        if variable.is_text:
            return [legible(entry) for entry in self._texts(variable) or ()]
        data = attempt(variable.handle.Read, buffer_datatype=gdal.ExtendedDataType.Create(gdal.GDT_Float64))
        entries = _spelled(np.frombuffer(data or b"", np.float64), variable.handle.GetDataType())
        return _unpacked(entries, variable.attributes)

    def reader(self, variable: Variable, selection: Selection) -> Reader:
        kind = variable.handle.GetDataType()
        if kind.GetClass() != gdal.GEDTC_NUMERIC:
            raise not_real(self.path, "compound")
        stored = numpy_type(kind.GetNumericDataType(), self.path)
        unsigned = stored.kind == "i" and variable.attribute("_unsigned").lower() == "true"
        rows, columns, _ = (size or 1 for size in selection.arranged(variable.handle.GetBlockSize()))
        dtype = np.dtype(f"u{stored.itemsize}") if unsigned else stored
        return ArrayReader(self.path, variable.name, selection, stored, dtype, (rows, columns), self._handles)

    def subdataset(self, name: str, driver: str | None = None) -> str:
        """The name that opens one variable."""
        driver = (driver or self.driver).upper()
        if driver == "HDF5":
            return f'HDF5:"{self.path}":/{name.replace(" ", "_")}'
        return f'{driver}:"{self.path}":{name if name.count("/") > 1 or driver == "ZARR" else name[1:]}'

    def _matching(self, pattern: str) -> list[str]:
        if pattern not in self._found:
            self._found[pattern] = [
                name for name, item in self.variables.items() if _matches(pattern, item.leaf)
            ]
        return self._found[pattern]

    def _may_describe(self, name: str, near: Variable) -> bool:
        """Not if it lies in a branch with a namesake of `near`, as that of another detector or date does."""
        parts, shared = name.split("/"), _kinship(name, near)
        branch = "/".join([*parts[: shared + 1], ""])
        return shared == len(parts) - 1 or not any(
            other.startswith(branch) for other in self._matching(re.escape(key_of(near.leaf)))
        )

    def _texts(self, variable: Variable) -> Any:
        """The netCDF driver of GDAL 3.6 garbles a single string, which the HDF5 driver reads well."""
        is_single = self.driver == "netCDF" and not variable.shape
        dataset = attempt(gdal.OpenEx, f"HDF5:{self.path}", gdal.OF_MULTIDIM_RASTER) if is_single else None
        twin = attempt(dataset.GetRootGroup().OpenMDArrayFromFullname, variable.name) if dataset else None
        return attempt((twin if twin and not twin.GetDimensionCount() else variable.handle).Read)

    def _collect(self, group: Any, prefix: str) -> None:
        self.groups[prefix] = _attributes_of(group)
        for name in attempt(group.GetMDArrayNames, _EVERYTHING) or ():
            array = attempt(group.OpenMDArray, name)
            if array is not None:
                self.variables[f"{prefix}/{name}"] = _variable(f"{prefix}/{name}", array)
        for name in (attempt(group.GetGroupNames) or ()) if prefix.count("/") < _DEPTH else ():
            inner = attempt(group.OpenGroup, name) if name != "#refs#" else None  # MATLAB's own store
            if inner is not None:
                self._collect(inner, f"{prefix}/{name}")


def _variable(name: str, array: Any) -> Variable:
    attributes = _attributes_of(array)
    # Some drivers take these out of the attributes.
    for key, value in (
        ("units", legible(array.GetUnit())),
        ("scale_factor", attempt(array.GetScale)),
        ("add_offset", attempt(array.GetOffset)),
        ("_FillValue", attempt(array.GetNoDataValueAsDouble)),
    ):
        if value not in (None, ""):
            attributes.setdefault(key, str(value))
    dimensions = array.GetDimensions()
    shape, axes = tuple(axis.GetSize() for axis in dimensions), tuple(axis.GetName() for axis in dimensions)
    return Variable(name, shape, axes, attributes, array.GetDataType().GetClass() == gdal.GEDTC_STRING, array)


def _attributes_of(holder: Any) -> dict[str, str]:
    items = {}
    for attribute in attempt(holder.GetAttributes, _EVERYTHING) or ():
        kind = attribute.GetDataType()
        if kind.GetClass() == gdal.GEDTC_NUMERIC:
            entries = _spelled(np.array(attempt(attribute.ReadAsDoubleArray) or ()), kind)
        else:
            entries = [legible(entry) for entry in attempt(attribute.ReadAsStringArray) or ()]
        items[legible(attribute.GetName())] = " ".join(entries)
    return items


def _spelled(values: np.ndarray, kind: Any) -> list[str]:
    """In the fewest digits of their own type: 381.0056, not 381.00558471. Only real types get a point."""
    if kind.GetNumericDataType() == gdal.GDT_Float32:
        return [str(value) for value in values.astype(np.float32)]
    real = kind.GetNumericDataType() == gdal.GDT_Float64
    return [str(value) if real else str(value).removesuffix(".0") for value in values]


def _unpacked(entries: list[str], attributes: dict[str, str]) -> list[str]:
    """By the CF conventions. A fill value of 0 does not count: it is Zarr's default."""
    scale, offset, fill = (
        number_in(attributes.get(name)) for name in ("scale_factor", "add_offset", "_FillValue")
    )
    if fill:
        entries = ["nan" if math.isclose(float(entry), fill, rel_tol=1e-7) else entry for entry in entries]
    if scale in (None, 1) and not offset:
        return entries
    return [f"{float(entry) * (scale or 1) + (offset or 0):.14g}" for entry in entries]


def _matches(pattern: str, name: str) -> bool:
    return bool(re.fullmatch(pattern, key_of(name), re.IGNORECASE))


def among(attributes: dict[str, str], pattern: str) -> Iterator[Item]:
    for name, text in attributes.items():
        if _matches(pattern, name):
            unit = f"{re.escape(key_of(name).removesuffix('s'))}s?_units?"
            yield Item(
                name, text, next((text for key, text in attributes.items() if _matches(unit, key)), "")
            )


def _kinship(name: str, near: Variable) -> int:
    """How many groups deep `name` and `near` lie together."""
    groups = zip(name.split("/")[:-1], near.name.split("/")[:-1])
    return sum(1 for _ in itertools.takewhile(lambda pair: pair[0] == pair[1], groups))

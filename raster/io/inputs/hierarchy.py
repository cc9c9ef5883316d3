"""The arrays and attributes of a netCDF or HDF5 file."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from osgeo import gdal

from ..gdal_calls import attempt, legible
from .spectral import number_in

_DEPTH = 12  # groups within groups


class Hierarchy:
    """An open file, with its arrays by full name."""

    def __init__(self, path: str, dataset: Any) -> None:
        self.path = path
        self.driver: str = dataset.GetDriver().ShortName
        self.arrays: dict[str, Any] = {}
        self._dataset = dataset
        root = dataset.GetRootGroup()
        self.attributes = attributes_of(root)
        self._collect(root, "")

    def find(self, pattern: str, shape: tuple[int, ...]) -> str | None:
        """The first array whose own name matches `pattern` in either case, and has `shape` but for ones."""
        for name, array in self.arrays.items():
            fits = [size for size in shape_of(array) if size > 1] == [size for size in shape if size > 1]
            if fits and re.fullmatch(pattern, name.rpartition("/")[2], re.IGNORECASE):
                return name
        return None

    def numbers(self, name: str | None) -> list[float]:
        """The values of a small array, or none."""
        real = gdal.ExtendedDataType.Create(gdal.GDT_Float64)
        data = attempt(self.arrays[name].Read, buffer_datatype=real) if name else None
        values = np.frombuffer(data or b"", np.float64)
        if name and self.arrays[name].GetDataType().GetNumericDataType() == gdal.GDT_Float32:
            return [float(str(value)) for value in values.astype(np.float32)]  # 381.0056, not 381.00558471
        return [float(value) for value in values]

    def attribute(self, name: str) -> list[float]:
        """The numbers of one of the file's attributes, or none."""
        return [value for value in map(number_in, self.attributes.get(name, "").split()) if value is not None]

    def subdataset(self, name: str, driver: str | None = None) -> str:
        """The name by which GDAL and QGIS open one array."""
        if (driver or self.driver) == "netCDF":
            return f'NETCDF:"{self.path}":{name if name.count("/") > 1 else name[1:]}'
        return f'HDF5:"{self.path}":/{name.replace(" ", "_")}'

    def _collect(self, group: Any, prefix: str) -> None:
        for name in group.GetMDArrayNames() or ():
            array = attempt(group.OpenMDArray, name)
            if array is not None and array.GetDataType().GetClass() != gdal.GEDTC_STRING:
                self.arrays[f"{prefix}/{name}"] = array
        for name in (group.GetGroupNames() or ()) if prefix.count("/") < _DEPTH else ():
            inner = attempt(group.OpenGroup, name)
            if inner is not None:
                self._collect(inner, f"{prefix}/{name}")


def shape_of(array: Any) -> tuple[int, ...]:
    return tuple(dimension.GetSize() for dimension in array.GetDimensions())


def attributes_of(holder: Any) -> dict[str, str]:
    """The attributes of a group or array as text, with spaces between the entries of a list."""
    items = {}
    for attribute in attempt(holder.GetAttributes) or ():
        kind = attribute.GetDataType()
        if kind.GetClass() == gdal.GEDTC_NUMERIC:
            real = np.float32 if kind.GetNumericDataType() == gdal.GDT_Float32 else np.float64
            entries = [str(real(value)).removesuffix(".0") for value in attribute.ReadAsDoubleArray() or ()]
        else:
            entries = [legible(entry) for entry in attempt(attribute.ReadAsStringArray) or ()]
        items[legible(attribute.GetName())] = " ".join(entries)
    return items

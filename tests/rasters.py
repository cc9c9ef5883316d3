"""Making and reading small rasters with GDAL, and running jobs on them."""

import ctypes

import numpy as np
import pytest
from hsdenoise.core.scene.run import Run
from hsdenoise.core.tiles import Window
from hsdenoise.raster.job import Job
from hsdenoise.raster.tasks.denoise import execute
from osgeo import gdal, gdal_array, ogr, osr
from scipy.io import savemat
from support import noisy, planted

TRANSFORM = (500000.0, 30.0, 0.0, 5800000.0, 0.0, -30.0)
UTM = osr.GetUserInputAsWKT("EPSG:32633")
ENVI_TYPES = {"u1": 1, "i2": 2, "i4": 3, "f4": 4, "f8": 5, "u2": 12, "u4": 13, "i8": 14, "u8": 15}


def scene(rows=24, columns=20, bands=12, dtype="f4", scale=1.0, seed=0):
    """A noisy cube with values from about 0 to `scale`."""
    cube = noisy(planted(rows, columns, bands, 3, seed), 0.02, seed + 1) * scale
    return cube.astype(dtype) if np.dtype(dtype).kind == "f" else np.rint(cube).astype(dtype)


def write(path, cube, driver="GTiff", options=(), nodata=None, transform=TRANSFORM, crs=UTM, edit=None):
    """Write a cube with GDAL; `edit` may change the dataset first. Returns the path as text."""
    cube = np.atleast_3d(cube)
    rows, columns, bands = cube.shape
    code = gdal_array.NumericTypeCodeToGDALTypeCode(cube.dtype.type)
    dataset = gdal.GetDriverByName("MEM").Create("", columns, rows, bands, code)
    dataset.WriteRaster(0, 0, columns, rows, cube.transpose(2, 0, 1).tobytes())
    if transform:
        dataset.SetGeoTransform(transform)
        dataset.SetProjection(crs)
    for band in bands_of(dataset) if nodata is not None else ():
        band.SetNoDataValue(nodata)
    if edit:
        edit(dataset)
    gdal.GetDriverByName(driver).CreateCopy(str(path), dataset, options=list(options)).FlushCache()
    return str(path)


def write_envi(path, cube, interleave="bsq", big_endian=False, offset=0, extra="", header=None):
    """Write ENVI without GDAL. Returns the header's path."""
    axes = {"bsq": (2, 0, 1), "bil": (0, 2, 1), "bip": (0, 1, 2)}[interleave]
    stored = cube.astype(cube.dtype.newbyteorder(">" if big_endian else "<")).transpose(axes)
    path.write_bytes(b"x" * offset + stored.tobytes())
    header = header or path.with_suffix(".hdr")
    text = (
        f"ENVI\nsamples = {cube.shape[1]}\nlines = {cube.shape[0]}\nbands = {cube.shape[2]}\n"
        f"header offset = {offset}\ndata type = {ENVI_TYPES[cube.dtype.str[1:]]}\n"
        f"interleave = {interleave}\nbyte order = {int(big_endian)}\n{extra}"
    )
    header.write_bytes(text.encode())
    return header


def container(path, arrays, attributes=None, options=(), groups=None):
    """Write {name: (axes, values, attributes)} as Zarr, or as netCDF-4, which is also HDF5.

    Values may be a text. `groups` has attributes by group. Returns the path as text.
    """
    zarr = path.suffix == ".zarr"
    if zarr and gdal.GetDriverByName("Zarr") is None:
        pytest.skip("Zarr needs GDAL 3.4")
    draft = path if zarr else path.with_suffix(".nc")
    dataset = gdal.GetDriverByName("Zarr" if zarr else "netCDF").CreateMultiDimensional(
        str(draft), [], list(options)
    )
    _fill_container(dataset.GetRootGroup(), arrays, {"": attributes or {}, **(groups or {})})
    del dataset
    return str(draft.rename(path))


def _fill_container(root, arrays, attributes):
    groups, dimensions = {"": root}, {}
    for name, (axes, values, own) in arrays.items():
        *folders, leaf = name.split("/")
        for depth, folder in enumerate(folders):
            if (key := "/".join(folders[: depth + 1])) not in groups:
                groups[key] = groups["/".join(folders[:depth])].CreateGroup(folder)
        for axis, size in zip(axes.split(), np.shape(values)):
            dimensions[axis] = dimensions.get(axis) or root.CreateDimension(axis, None, None, size)
        kind = gdal.ExtendedDataType.CreateString()
        if not isinstance(values, str):
            kind = gdal.ExtendedDataType.Create(gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype.type))
        array = groups["/".join(folders)].CreateMDArray(
            leaf, [dimensions[axis] for axis in axes.split()], kind
        )
        if "_FillValue" in own:
            array.SetNoDataValueDouble(own["_FillValue"])
        _annotate(array, {key: value for key, value in own.items() if key != "_FillValue"})
        _write_text(array, kind, values) if isinstance(values, str) else array.Write(values.tobytes())
    for name, own in attributes.items():
        _annotate(groups[name], own)


def _write_text(array, kind, text):
    """The bindings of older GDALs write only numbers, so this calls its C function."""
    array, kind = (ctypes.c_void_p(int(handle.this)) for handle in (array, kind))
    buffer, write_array = ctypes.c_char_p(text.encode()), ctypes.CDLL(gdal._gdal.__file__).GDALMDArrayWrite
    assert write_array(array, None, None, None, None, kind, ctypes.byref(buffer), None, ctypes.c_size_t(0))


def _annotate(holder, attributes):
    for name, value in attributes.items():
        if isinstance(value, str):
            holder.CreateAttribute(name, [], gdal.ExtendedDataType.CreateString()).WriteString(value)
        else:
            numbers = np.atleast_1d(value)
            kind = gdal.ExtendedDataType.Create(
                gdal.GDT_Int32 if numbers.dtype.kind == "i" else gdal.GDT_Float64
            )
            shape = [len(numbers)] if np.ndim(value) else []
            holder.CreateAttribute(name, shape, kind).WriteDoubleArray(numbers.astype(float).tolist())


def write_matlab(path, variables, version):
    """Write a MATLAB file of version 5, or of 7.3, which is HDF5 behind a header, with the axes reversed."""
    if version == 5:
        savemat(str(path), variables, do_compression=True)
        return str(path)
    arrays = {}
    for name, values in variables.items():
        stored = np.atleast_2d(values).T
        arrays[name] = (
            " ".join(f"{name}_{axis}" for axis in range(stored.ndim)),
            stored,
            {"MATLAB_class": "double"},
        )
    container(path, arrays)
    path.write_bytes(b"MATLAB 7.3 MAT-file".ljust(512) + path.read_bytes())
    return str(path)


def transformed(x, y, source, target):
    systems = [osr.SpatialReference(osr.GetUserInputAsWKT(text)) for text in (source, target)]
    for system in systems:
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    points = osr.CoordinateTransformation(*systems).TransformPoints(np.c_[x.ravel(), y.ravel()].tolist())
    return np.array(points).T[:2].reshape(2, *x.shape)


def swath(folder, cube=None, centre=(-117, 37), steps=(60, 60), angle=30, edit=None):
    """A straight swath. Returns its path, its own plane, and the matrix from pixels to that plane."""
    cube = scene(30, 22, 5) if cube is None else cube
    plane = f"+proj=aeqd +lon_0={centre[0]} +lat_0={centre[1]} +datum=WGS84"
    cosine, sine = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    matrix = np.array([[sine, cosine], [-cosine, sine]]) * steps
    x, y = np.tensordot(matrix, np.indices(cube.shape[:2]), 1)
    longitudes, latitudes = transformed(x, y, plane, "EPSG:4326")
    if edit:
        edit(longitudes, latitudes)
    arrays = {
        "data": ("lines samples band", cube, {}),
        "lon": ("lines samples", longitudes, {"_FillValue": -999}),
        "lat": ("lines samples", latitudes, {"_FillValue": -999}),
    }
    return container(folder / "a.nc", arrays), plane, matrix


def write_polygons(path, geometries, crs=UTM):
    """A GeoPackage with the layer "area", from WKT. Returns the path as text."""
    system = osr.SpatialReference(osr.GetUserInputAsWKT(crs))
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer("area", system)
    for text in geometries:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(text))
        layer.CreateFeature(feature)
    return str(path)


def listed(values):
    return "{" + ", ".join(map(str, values)) + "}"


def bands_of(dataset):
    return [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]


def read(path):
    """The `(rows, columns, bands)` values of a file, as GDAL reads them."""
    dataset = gdal.Open(str(path))
    return dataset.ReadAsArray().reshape(-1, dataset.RasterYSize, dataset.RasterXSize).transpose(1, 2, 0)


def gaps(path):
    """Where GDAL finds no value in a file."""
    dataset = gdal.Open(str(path))
    return np.dstack([band.GetMaskBand().ReadAsArray() == 0 for band in bands_of(dataset)])


def whole(source):
    return source.read(Window(0, 0, *source.shape[:2]))


def denoise(source, output, method="spectralpca", layers=None, progress=None, **parameters):
    """Run a denoiser from file to file, by default the quickest. Returns its log."""
    log = []
    parameters = {"INPUT": source, "OUTPUT": output, **parameters}
    parameters = {
        name: str(value) if hasattr(value, "suffix") else value for name, value in parameters.items()
    }
    execute(
        Job(method, parameters, layers or {}), Run(parameters.get("THREADS", 1), log.append, None, progress)
    )
    return "\n".join(log)


def contents(folder):
    """Everything under a folder, hidden files too."""
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}

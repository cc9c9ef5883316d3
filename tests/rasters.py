"""Making and reading small rasters with GDAL, and running jobs on them."""

import numpy as np
from hsdenoise.core.scene.run import Run
from hsdenoise.core.tiles import Window
from hsdenoise.raster.job import Job
from hsdenoise.raster.tasks.denoise import execute
from osgeo import gdal, gdal_array, osr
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

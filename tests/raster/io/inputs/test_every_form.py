"""One cube, stored in every supported form and order of axes, gives one result."""

import itertools
import pickle
import shutil
import tempfile
from pathlib import Path

import numpy as np
import pytest
from hsdenoise.core.tiles import Window
from hsdenoise.raster.io.reading import open_source
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from osgeo import gdal
from rasters import (
    TRANSFORM,
    bands_of,
    container,
    denoise,
    listed,
    read,
    scene,
    write,
    write_envi,
    write_matlab,
)

ORDERS = list(itertools.permutations(range(3)))


def wavelengths_of(cube):
    return 400.5 + 35 * np.arange(cube.shape[2])


def named_array(name, *options, time=False, upwards=False):
    def store(folder, cube, order):
        step = -1 if upwards else 1
        axes, values = [["y", "x", "wavelength"][role] for role in order], cube[::step].transpose(order)
        if time:
            axes, values = [*axes[: order[0]], "time", *axes[order[0] :]], np.expand_dims(values, order[0])
        arrays = {
            "y": ("y", (TRANSFORM[3] - 15 - 30.0 * np.arange(cube.shape[0]))[::step], {}),
            "x": ("x", TRANSFORM[0] + 15 + 30.0 * np.arange(cube.shape[1]), {}),
            "wavelength": ("wavelength", wavelengths_of(cube), {}),
            "data": (" ".join(axes), values, {}),
        }
        return container(folder / name, arrays, options=options)

    return store


def spectral_axis_at(order):
    """With no names, only the place of the bands can be told."""
    axes = [0, 1]
    axes.insert(order.index(2), 2)
    return axes


def unnamed_hdf5(folder, cube, order):
    values = cube.transpose(spectral_axis_at(order))
    return container(folder / "a.h5", {"g/data": ("a b c", values, {"wavelengths": wavelengths_of(cube)})})


def matlab(version):
    def store(folder, cube, order):
        variables = {"cube": cube.transpose(spectral_axis_at(order)), "wavelength": wavelengths_of(cube)}
        return write_matlab(folder / "a.mat", variables, version)

    return store


def matlab_matrix(version):
    def store(folder, cube, order):
        spectra = cube.reshape(-1, cube.shape[2], order="F")
        size = {"nRow": float(cube.shape[0]), "nCol": float(cube.shape[1])}
        variables = {"Y": spectra if order[0] else spectra.T, "wavelength": wavelengths_of(cube), **size}
        return write_matlab(folder / "a.mat", variables, version)

    return store


def variables(folder, cube, _):
    planes = {
        f"Band{index + 1}": ("lines samples", cube[..., index], {"wavelength": wavelength})
        for index, wavelength in enumerate(wavelengths_of(cube))
    }
    return container(folder / "a.nc", dict(sorted(planes.items())))


def pages(folder, cube, _):
    for index in range(cube.shape[2]):
        write(folder / "a.tif", cube[..., index], options=["APPEND_SUBDATASET=YES"] * bool(index))
    (folder / "a.hdr").write_text(f"ENVI\nwavelength = {listed(wavelengths_of(cube))}\n")
    return str(folder / "a.tif")


def files(archive=None):
    def store(folder, cube, _):
        (folder / "bands").mkdir()
        for index, wavelength in enumerate(wavelengths_of(cube)):
            write(folder / "bands" / f"s2_B{index + 1}_{wavelength}nm.tif", cube[..., index])
        return (
            shutil.make_archive(str(folder / "a"), archive, folder, "bands")
            if archive
            else str(folder / "bands")
        )

    return store


def envi(folder, cube, order):
    interleave = ("bsq", "bil", "bip")[order.index(2)]
    return str(
        write_envi(folder / "a.img", cube, interleave, extra=f"wavelength = {listed(wavelengths_of(cube))}")
    )


def pds(folder, cube, order):
    storage = ("BAND_SEQUENTIAL", "LINE_INTERLEAVED")[order[0] % 2]
    (folder / "a.img").write_bytes(cube.transpose((0, 2, 1) if order[0] % 2 else (2, 0, 1)).tobytes())
    rows, columns, bands = cube.shape
    kind = "PC_REAL" if cube.dtype.kind == "f" else "LSB_INTEGER"
    (folder / "a.lbl").write_text(
        f'PDS_VERSION_ID = PDS3\nRECORD_BYTES = 1\n^IMAGE = "A.IMG"\nOBJECT = IMAGE\nLINES = {rows}\n'
        f"LINE_SAMPLES = {columns}\nBANDS = {bands}\nBAND_STORAGE_TYPE = {storage}\nSAMPLE_TYPE = {kind}\n"
        f"SAMPLE_BITS = {8 * cube.itemsize}\nGROUP = BAND_BIN\nBAND_BIN_UNIT = MICROMETER\n"
        f"BAND_BIN_CENTER = ({listed(wavelengths_of(cube) / 1000)[1:-1]})\nEND_GROUP\nEND_OBJECT\nEND\n"
    )
    return str(folder / "a.img")


def zipped_zarr(folder, cube, order):
    return shutil.make_archive(str(folder / "b.zarr"), "zip", named_array("a.zarr")(folder, cube, order))


ON_GRID = {
    "netCDF-4": named_array("a.nc"),
    "classic netCDF": named_array("a.nc", "FORMAT=NC"),
    "one date": named_array("a.nc", time=True),
    "bottom up": named_array("a.nc", upwards=True),
    "HDF5": named_array("a.h5"),
    "Zarr": named_array("a.zarr"),
    "zipped Zarr": zipped_zarr,
    "pages": pages,
    "folder": files(),
    "zip": files("zip"),
    "tar.gz": files("gztar"),
}
FORMS = {
    **ON_GRID,
    "unnamed HDF5": unnamed_hdf5,
    "MATLAB 5": matlab(5),
    "MATLAB 7.3": matlab(7.3),
    "MATLAB 5 matrix": matlab_matrix(5),
    "MATLAB 7.3 matrix": matlab_matrix(7.3),
    "variables": variables,
    "ENVI": envi,
    "PDS": pds,
}
BAND_BY_BAND = ("pages", "folder", "zip", "tar.gz", "variables")  # these have no order of axes


@pytest.mark.parametrize("form", FORMS)
@settings(max_examples=2, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
@given(
    size=st.lists(st.integers(5, 14), min_size=3, max_size=3, unique=True),
    dtype=st.sampled_from(["f4", "i2"]),
    seed=st.integers(0, 99),
)
def test_every_form_and_order_gives_one_result(form, size, dtype, seed):
    cube = scene(*size, dtype, 4000, seed)
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        denoise(write(top / "plain.tif", cube), top / "expected.tif", "wiener")
        for number, order in enumerate(ORDERS[:1] if form in BAND_BY_BAND else ORDERS):
            (folder := top / str(number)).mkdir()
            path = FORMS[form](folder, cube, order)
            window = Window(1, 2, 3, size[1] - 3)
            with open_source(path) as source, pickle.loads(pickle.dumps(source)) as copy:
                np.testing.assert_array_equal(copy.read(window).values, cube[window.slices])
                assert source.warnings == ()
            denoise(path, top / "out.tif", "wiener", MEMORY_MB=64)
            np.testing.assert_array_equal(read(top / "out.tif"), read(top / "expected.tif"))
            result = gdal.Open(str(top / "out.tif"))
            stated = [
                float(band.GetMetadataItem("CENTRAL_WAVELENGTH_UM", "IMAGERY")) for band in bands_of(result)
            ]
            np.testing.assert_allclose(stated, wavelengths_of(cube) / 1000)
            assert result.GetGeoTransform(can_return_null=True) == (TRANSFORM if form in ON_GRID else None)
            del result

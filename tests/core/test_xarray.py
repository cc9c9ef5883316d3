"""The public functions on xarray's `DataArray`."""

import itertools

import numpy as np
import pytest
from hsdenoise import core
from support import noisy, planted

xarray = pytest.importorskip("xarray")
pytestmark = pytest.mark.filterwarnings("error::hsdenoise.core.DenoiseWarning")

CLEAN = planted(30, 30, 30)  # equal sides, so that no mix-up of axes shows in a shape
NOISY = noisy(CLEAN)
MASK = np.tri(30, 30, 10, bool)
ORDERS = list(itertools.permutations(("y", "x", "band")))


def labelled(cube):
    coordinates = {
        "y": 5e6 - 10.0 * np.arange(30),
        "x": 6e5 + 10.0 * np.arange(30),
        "band": np.arange(1, 31),
        "wavelength": ("band", np.linspace(400, 900, 30), {"units": "nm"}),
        "height": (("y", "x"), CLEAN[..., 0]),
        "spatial_ref": 0,
    }
    return xarray.DataArray(cube, coordinates, ("y", "x", "band"), "reflectance", {"sensor": "planted"})


@pytest.mark.parametrize("order", ORDERS)
def test_any_order_gives_the_plain_result_with_its_labels(order):
    cube = labelled(NOISY).transpose(*order)
    mask = xarray.DataArray(MASK, dims=("y", "x"))
    plain_mask = mask.transpose(*(name for name in order if name != "band")).values
    for function, settings in ((core.spectralpca, {"rank": 4}), (core.simulate, {"stripes": 0.3})):
        expected = labelled(function(NOISY, mask=MASK, **settings)).transpose(*order)
        for given in (mask, mask.T, plain_mask):
            xarray.testing.assert_identical(function(cube, mask=given, **settings), expected)
    xarray.testing.assert_identical(cube, labelled(noisy(CLEAN)).transpose(*order))


@pytest.mark.parametrize("order", ORDERS)
def test_cubes_are_compared_by_name_and_plain_ones_follow(order):
    expected, cube = core.compare(CLEAN, NOISY, mask=MASK).psnr, labelled(NOISY).transpose(*order)
    mask = xarray.DataArray(MASK, dims=("y", "x"))
    for reference in (labelled(CLEAN), labelled(CLEAN).transpose(*order).values):
        np.testing.assert_allclose(core.compare(reference, cube, mask=mask).psnr, expected)


def test_noise_by_band_has_the_bands_coordinates():
    cube = labelled(NOISY).transpose("band", "y", "x")
    sigma = core.estimate_noise(cube).sigma
    assert np.array_equal(sigma, core.estimate_noise(NOISY).sigma)
    assert sigma.dims == ("band",)
    assert np.array_equal(sigma.wavelength, cube.wavelength)


@pytest.mark.parametrize(
    ("dims", "coordinates", "axis"),
    [
        (("Wavelength", "a", "b"), {}, None),
        (("number_of_bands", "number_of_lines", "pixels_per_line"), {}, None),
        (("z", "downtrack", "crosstrack"), {}, None),
        (("a", "b", "c"), {"centre": ("a", np.arange(30), {"units": "nm"})}, None),
        (("a", "b", "c"), {}, "a"),
        (("a", "b", "band"), {}, 0),
    ],
)
def test_the_bands_dimension_is_found(dims, coordinates, axis):
    cube = xarray.DataArray(NOISY.transpose(2, 0, 1), coordinates, dims)
    result = core.spectralpca(cube, rank=4, band_axis=axis)
    assert np.array_equal(result.values.transpose(1, 2, 0), core.spectralpca(NOISY, rank=4))


def test_names_that_tell_nothing_give_the_last_axis_and_a_warning():
    with pytest.warns(core.DenoiseWarning, match="band_axis"):
        result = core.spectralpca(xarray.DataArray(NOISY), rank=4)
    assert np.array_equal(result, core.spectralpca(NOISY, rank=4))


def test_a_single_band_and_a_dark_frame_keep_their_axes():
    band = labelled(NOISY).isel(band=3).T
    xarray.testing.assert_identical(core.wiener(band), band.copy(data=core.wiener(NOISY[..., 3]).T))
    dark = labelled(NOISY - CLEAN)[:12].transpose("band", "x", "y")
    result = core.mnf(labelled(NOISY), dark_frame=dark)
    assert np.array_equal(result, core.mnf(NOISY, dark_frame=(NOISY - CLEAN)[:12]))


def test_a_declared_fill_value_is_nodata():
    stored = (NOISY * 1e4).astype(np.int16)
    stored[:5] = -9999
    result = core.spectralpca(labelled(stored).assign_attrs(_FillValue=np.int16(-9999)), rank=4)
    assert np.array_equal(result, core.spectralpca(stored, rank=4, nodata=-9999))


def test_a_result_from_a_packed_file_is_saved_without_overflow(tmp_path):
    packing = {"dtype": "int16", "scale_factor": 3e-5, "_FillValue": -32768}
    labelled(CLEAN).to_netcdf(tmp_path / "in.nc", engine="scipy", encoding={"reflectance": packing})
    with xarray.open_dataarray(tmp_path / "in.nc", engine="scipy") as cube:
        result = core.simulate(cube, sigma=1)
    result.to_netcdf(tmp_path / "out.nc", engine="scipy")
    np.testing.assert_allclose(xarray.load_dataarray(tmp_path / "out.nc", engine="scipy"), result)


def test_a_chunked_array_is_loaded():
    pytest.importorskip("dask.array")
    result = core.spectralpca(labelled(NOISY).chunk({"y": 8}), rank=4)
    xarray.testing.assert_identical(result, labelled(core.spectralpca(NOISY, rank=4)))


def test_other_coordinates_are_refused_but_rounding_is_not():
    cube = labelled(NOISY)
    with pytest.raises(core.DenoiseError, match="different coordinates along y"):
        core.compare(labelled(CLEAN), cube[::-1])
    with pytest.raises(core.DenoiseError, match="different coordinates along x"):
        core.auto(cube, mask=(cube.height > 0).assign_coords(x=cube.x + 10))
    assert (
        core.compare(labelled(CLEAN), cube.assign_coords(x=cube.x + 0.01)).snr
        == core.compare(CLEAN, NOISY).snr
    )


def test_what_is_no_cube_is_refused():
    cube = labelled(NOISY)
    with pytest.raises(core.DenoiseError, match="one of its variables: reflectance"):
        core.auto(cube.to_dataset())
    with pytest.raises(core.DenoiseError, match="taken as one band"):
        core.auto(cube.isel(y=0))


@pytest.mark.parametrize("dims", [("nBands", "nCols", "nRows"), ("nb", "nx", "ny"), ("k", "x", "frame")])
def test_other_names_of_dimensions(dims):
    result = core.simulate(xarray.DataArray(CLEAN.T, dims=dims), stripes=0.3)
    np.testing.assert_array_equal(result.values.T, core.simulate(CLEAN, stripes=0.3))


def test_wavelengths_outrank_a_name_that_is_left_over():
    cube = xarray.DataArray(NOISY.T, {"wavelength": ("sample", np.arange(30.0))}, ("sample", "x", "t"))
    np.testing.assert_array_equal(core.spectralpca(cube).values.T, core.spectralpca(NOISY))


@pytest.mark.parametrize(
    "attributes",
    [
        {"_FillValue": -9999, "missing_value": -999},
        {"missing_value": [-9999, -999], "nodata": "none"},
        {"nodatavals": (-9999.0,) * 30, "data ignore value": "-999"},
    ],
)
def test_every_declared_fill_value_is_left_out(attributes):
    cube = NOISY.copy()
    cube[3, 3, 2], cube[5, 5, 7] = -9999, -999
    expected = core.spectralpca(np.ma.masked_less(cube, -900)).data
    np.testing.assert_array_equal(core.spectralpca(labelled(cube).assign_attrs(attributes)), expected)


def test_a_fourth_dimension_is_refused_with_its_cure():
    with pytest.raises(core.DenoiseError, match=r"time, y, x, band.*squeeze"):
        core.spectralpca(labelled(NOISY).expand_dims("time"))

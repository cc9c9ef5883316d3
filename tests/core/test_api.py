"""The public functions on numpy arrays."""

import inspect
import pickle
import subprocess
import sys
import warnings

import numpy as np
import pytest
from hsdenoise import core
from support import ROOT, noisy, planted

CLEAN = planted()
NOISY = noisy(CLEAN)
FILLED = NOISY.copy()
FILLED[:4] = -9999


@pytest.mark.parametrize("name", [*core.method_ids(), "simulate"])
def test_a_function_pickles_and_shows_its_settings(name):
    function = getattr(core, name)
    settings = core.degrade.SimulateSettings if name == "simulate" else core.get_method(name).settings
    assert inspect.isfunction(function)
    assert pickle.loads(pickle.dumps(function)) is function
    parameters = inspect.signature(function).parameters
    assert {"cube", "mask", "bands", "nodata", "band_axis", "log"} < set(parameters)
    lines = function.__doc__.splitlines()
    for option in settings.options():
        if not option.kind.endswith("_output"):
            assert parameters[option.name.lower()].default == option.default
            (line,) = (line for line in lines if line.startswith(f"{option.name.lower()}: "))
            assert option.minimum is None or f"from {option.minimum:.10g} to {option.maximum:.10g}" in line
            assert all(key in line for key, _ in option.choices)


def test_the_defaults_of_a_signature_can_be_passed_back():
    call = inspect.signature(core.mnf).bind(NOISY, rank=3)
    call.apply_defaults()
    assert np.array_equal(core.mnf(*call.args, **call.kwargs), core.denoise(NOISY, "mnf", rank=3))


def test_importing_is_light_and_help_needs_neither_scipy_nor_xarray():
    program = """
import pydoc, sys
sys.modules["scipy"] = sys.modules["xarray"] = None
import checkout
from hsdenoise import core
print([name for name in sys.modules if name.startswith(("hsdenoise.core.methods.", "hsdenoise.core.api"))])
print(all(pydoc.render_doc(getattr(core, name)) for name in dir(core)))
try:
    core.estimate_noise([[1, 2], [3, 4]])
except core.DenoiseError as error:
    print(error)
"""
    output = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT / "scripts/lib", text=True)
    assert output.startswith("[]\nTrue\nscipy could not be imported")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda **log: core.denoise(FILLED, "spectralpca", **log), "hold -9999"),
        (lambda **log: core.spectralpca(FILLED, **log), "hold -9999"),
        (lambda **log: core.estimate_noise(FILLED, **log), "hold -9999"),
        (lambda **log: core.simulate(-CLEAN, photons=100, **log), "no photon noise"),
        (lambda **log: core.compare(CLEAN[:2], NOISY[:2], **log), "large enough for SSIM"),
    ],
)
def test_warnings_reach_the_callers_line_or_else_the_log(call, message):
    with pytest.warns(core.DenoiseWarning, match=message) as caught:
        call()
    assert {warning.filename for warning in caught if warning.category is core.DenoiseWarning} == {__file__}
    log = []
    with warnings.catch_warnings():
        warnings.simplefilter("error", core.DenoiseWarning)
        call(log=log.append)
    assert message in " ".join(log)


@pytest.mark.filterwarnings("error::hsdenoise.core.DenoiseWarning")
def test_declared_fill_is_kept_and_left_out_without_a_warning():
    assert (core.simulate(FILLED, sigma=0.1, nodata=-9999)[:4] == -9999).all()
    np.testing.assert_allclose(core.estimate_noise(FILLED, nodata=-9999).sigma, 0.03, rtol=0.15)
    scores = core.compare(CLEAN, FILLED, nodata=-9999, ssim_window=None)
    np.testing.assert_allclose(scores.rmse, np.sqrt(((NOISY - CLEAN)[4:] ** 2).mean((0, 1))))


@pytest.mark.parametrize(("scale", "offset", "dtype"), [(1e-6, 0, np.float32), (1e4, 1e7, np.int32)])
def test_noise_is_in_the_arrays_units_and_at_its_bands_places(scale, offset, dtype):
    sigma = np.linspace(0.01, 0.04, 30)
    cube = (noisy(CLEAN, sigma) * scale + offset).astype(dtype)
    cube[..., 2] = 0
    found = core.estimate_noise(cube, bands=range(1, 30))
    expected = np.where(np.isin(range(30), [0, 2]), np.nan, sigma * scale)
    np.testing.assert_allclose(found.sigma, expected, rtol=0.15)
    np.testing.assert_allclose(np.diag(found.covariance), found.sigma**2)
    power = ((CLEAN * scale + offset) ** 2).mean((0, 1))
    np.testing.assert_allclose(found.snr, 10 * np.log10(power / expected**2), atol=1.5)
    assert 3 <= found.rank <= 5


def test_simulated_defects_are_found_in_their_bands():
    flags = np.arange(30) == 20
    cube = core.simulate(
        CLEAN, sigma=0.01, dead_lines=1, dead_line_bands=7, impulses=0.05, impulse_bands=flags
    )
    found = core.estimate_noise(cube)
    assert np.flatnonzero(found.dead_lines).tolist() == [7]
    assert np.array_equal(found.impulses & ~found.dead_lines, flags)


@pytest.mark.parametrize("axis", [0, 1, -1])
def test_the_bands_may_lie_on_any_axis(axis):
    def moved(cube):
        return np.ma.copy(np.ma.transpose(cube, np.insert([0, 1], axis % 3, 2)), order="C")

    cube, mask, dark = np.ma.masked_greater(NOISY, 0.7), CLEAN[..., 0] > 0.25, (NOISY - CLEAN)[:20]
    result = core.mnf(moved(cube), mask=mask, dark_frame=moved(dark), band_axis=axis)
    expected = core.mnf(cube, mask=mask, dark_frame=dark)
    assert result.flags.c_contiguous
    assert np.array_equal(result.data, moved(expected).data)
    assert np.array_equal(result.mask, moved(cube).mask)
    scores = core.compare(moved(CLEAN), result, band_axis=axis)
    assert np.array_equal(scores.psnr, core.compare(CLEAN, expected).psnr)


@pytest.mark.parametrize("function", ["denoise", "simulate", "estimate_noise"])
@pytest.mark.parametrize(
    ("cube", "arguments", "message"),
    [
        (NOISY, {"band_axis": 3}, "band_axis is 3, but must be one of 0, 1, 2"),
        (NOISY, {"band_axis": "band"}, "band_axis is 'band'"),
        (NOISY, {"log": True}, "must be a function"),
        (NOISY[0], {"band_axis": 1}, "taken as one band"),
        (NOISY[None], {}, "has shape"),
        ("scene.tif", {}, "Give an array"),
    ],
)
def test_bad_arguments_name_the_cause(function, cube, arguments, message):
    with pytest.raises(core.DenoiseError, match=message):
        getattr(core, function)(cube, **arguments)

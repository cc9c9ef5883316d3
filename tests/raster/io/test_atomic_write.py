"""Outputs appear together or not at all, and never replace something that is still needed."""

import errno
import os
import resource
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.core.errors import Cancelled
from hsdenoise.core.scene.run import Run
from hsdenoise.raster.io.outputs.atomic_write import AtomicWrite, clear_partial
from hsdenoise.raster.io.reading import open_source
from hsdenoise.raster.tasks.budget import thread_mb
from osgeo import gdal
from rasters import contents, denoise, read, scene, write, write_envi

CUBE = scene(40, 400, 8)  # two tiles


@pytest.fixture
def job(tmp_path):
    """The parameters of a job whose three outputs exist from an earlier run."""
    write(tmp_path / "a.tif", CUBE)
    denoise(tmp_path / "a.tif", tmp_path / "b.tif", RESIDUAL=tmp_path / "r.img", RANK=1)
    (tmp_path / "b.tif.aux.xml").write_text("<PAMDataset/>")
    return {"source": tmp_path / "a.tif", "output": tmp_path / "b.tif", "RESIDUAL": tmp_path / "r.img"}


@contextmanager
def files_limited_to(size):
    """The system refuses to write further, as it does on a full disk."""
    before, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("name", ["b.tif", "r.img"])
@pytest.mark.parametrize("threads", [1, 4])
@pytest.mark.parametrize("short_by", [10, 5000, 300_000])
def test_a_full_disk_keeps_the_earlier_output(tmp_path, job, name, threads, short_by):
    denoise(job["source"], tmp_path / name)
    before = contents(tmp_path)
    with pytest.raises(DenoiseError, match=f"{name} could not be written.*disk has room"):  # noqa: SIM117
        with files_limited_to((tmp_path / name).stat().st_size - short_by):
            denoise(job["source"], tmp_path / name, THREADS=threads)
    assert contents(tmp_path) == before


def test_a_full_disk_while_the_input_is_copied(tmp_path):
    source = open_source(write(tmp_path / "a.tif", CUBE, options=["INTERLEAVE=BAND"]))
    with pytest.raises(DenoiseError, match=r"working copy.*MEMORY_MB"), files_limited_to(100_000):
        source.load(Run(1), 0, str(tmp_path))
    assert os.listdir(tmp_path) == ["a.tif"]


@pytest.mark.parametrize("moment", [0.0, 0.1, 0.5, 1.0])
def test_cancelling_at_any_moment_keeps_the_earlier_outputs(tmp_path, job, moment):
    def progress(fraction):
        if fraction >= moment:
            raise Cancelled

    before = contents(tmp_path)
    with pytest.raises(Cancelled):
        denoise(**job, progress=progress, THREADS=2)
    assert contents(tmp_path) == before


def test_progress_rises_to_the_end(job):
    seen = []
    denoise(**job, progress=seen.append)
    assert seen == sorted(seen) and seen[-1] == 1 and len(set(seen)) > 5


def held_open(monkeypatch, is_held):
    """A stand-in for Windows, which will not rename or replace a file that is open."""
    replace = os.replace

    def refusing(source, destination):
        if is_held(Path(source)) or is_held(Path(destination)):
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        replace(source, destination)

    monkeypatch.setattr(os, "replace", refusing)


@pytest.mark.parametrize("name", ["b.tif", "r.hdr"])
def test_an_output_in_use_is_refused_before_any_work_on_a_stand_in_for_windows(
    tmp_path, job, name, monkeypatch
):
    before, seen = contents(tmp_path), []
    held_open(monkeypatch, (tmp_path / name).__eq__)
    with pytest.raises(DenoiseError, match=f"{name} cannot be replaced.*Remove its layer"):
        denoise(**job, progress=seen.append)
    assert contents(tmp_path) == before and not seen


def test_outputs_opened_during_the_job_stay_on_a_stand_in_for_windows(tmp_path, job, monkeypatch):
    (tmp_path / "r-new.hdr").write_text("another raster's")
    before, seen = contents(tmp_path), []
    held_open(monkeypatch, lambda path: seen and path == job["RESIDUAL"])
    with pytest.raises(DenoiseError, match=r"r\.img could not be replaced.*b-new\.tif, .*r-new2\.img\.$"):
        denoise(**job, progress=seen.append)
    after = contents(tmp_path)
    assert before.items() <= after.items()
    kept = {"b-new.tif", "r-new2.img", "r-new2.hdr", "r-new2.img.aux.xml"}
    assert {path.name for path in after.keys() - before.keys()} == kept
    result, residual = read(tmp_path / "b-new.tif"), read(tmp_path / "r-new2.img")
    np.testing.assert_allclose(result + residual, CUBE, atol=1e-6)


def test_a_result_is_kept_when_a_folder_takes_its_name(tmp_path, job):
    target = tmp_path / "c.tif"
    with pytest.raises(DenoiseError, match=r"kept as .*c-new\.tif"):
        denoise(job["source"], target, RANK=1, progress=lambda _: target.mkdir(exist_ok=True))
    np.testing.assert_array_equal(read(tmp_path / "c-new.tif"), read(job["output"]))


def test_a_draft_that_cannot_move_outlives_the_clearing_up_on_a_stand_in_for_windows(job, monkeypatch):
    earlier = job["output"].read_bytes()
    held_open(monkeypatch, lambda path: path.parent.name == "new")  # as by a virus scanner
    with pytest.raises(DenoiseError, match="kept as") as refusal:
        denoise(job["source"], job["output"])
    clear_partial(str(job["output"]), os.getpid())
    assert read(str(refusal.value).rpartition("kept as ")[2][:-1]).shape == CUBE.shape
    assert job["output"].read_bytes() == earlier


def test_what_a_dead_process_left_is_cleared_and_put_back(tmp_path, job):
    before = contents(tmp_path)
    pending = AtomicWrite(tmp_path / "b.tif", [tmp_path / "b.tif.aux.xml"])
    pending.draft.write_text("new")
    pending.commit()
    clear_partial(str(tmp_path / "b.tif"), os.getpid() + 1)
    assert pending.folder.exists()
    clear_partial(str(tmp_path / "b.tif"), os.getpid())
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["b.tif", "r.img"])
def test_stale_sidecars_go_and_a_style_stays(tmp_path, job, name):
    stale = gdal.Open(str(tmp_path / name))
    stale.GetRasterBand(1).ComputeStatistics(False)
    stale.BuildOverviews("NEAREST", [2])
    stale.CreateMaskBand(gdal.GMF_PER_DATASET)
    del stale
    (tmp_path / name).with_suffix(".qml").write_text("style")
    denoise(**job)
    result = gdal.Open(str(tmp_path / name))
    band = result.GetRasterBand(1)
    assert (band.GetOverviewCount(), band.GetMaskFlags(), band.GetMetadata()) == (0, gdal.GMF_ALL_VALID, {})
    wanted = {"a.tif", "b.tif", "r.img", "r.hdr", "r.img.aux.xml", f"{name[0]}.qml"}
    assert set(os.listdir(tmp_path)) == wanted


@pytest.mark.parametrize(
    ("source", "parameters", "reason"),
    [
        ("a.bsq", {"output": "a.bsq"}, r"OUTPUT would overwrite .*a\.bsq, which is part of the input"),
        ("a.bsq", {"output": "a.img"}, r"a\.hdr, which is part of the input"),
        ("a.hdr", {"output": "a"}, r"a\.hdr, which is part of the input"),
        ("t.tif", {"output": "folder/../t.tif"}, "part of the input"),
        ("t.tif", {"output": "link.tif"}, "part of the input"),
        ("t.vrt", {"output": "t.tif"}, "part of the input"),
        ("a.vrt", {"output": "a.dat"}, r"a\.hdr, which is part of the input"),
        ("t.tif", {"output": "x.tif", "RESIDUAL": "t.tif"}, "RESIDUAL would overwrite"),
        ("t.tif", {"output": "x.tif", "OUTPUT_HTML": "t.tif"}, "OUTPUT_HTML would overwrite"),
        ("t.tif", {"output": "m.tif", "MASK": "m.tif"}, "part of the input"),
        ("t.tif", {"output": "a.img"}, r"the header of .*a\.bsq"),
        ("t.tif", {"output": "x.tif", "RESIDUAL": "x.tif"}, "OUTPUT and RESIDUAL would both write"),
        ("t.tif", {"output": "x.img", "RESIDUAL": "x.dat"}, r"would both write .*x\.hdr"),
        ("t.tif", {"output": "x.png"}, r"Use \.tif for GeoTIFF"),
        ("t.tif", {"output": "x.hdr"}, r"\.img, \.dat"),
        ("t.tif", {"output": "folder"}, "not a file on a disk"),
        ("t.tif", {"output": "/vsimem/x.tif"}, "not a file on a disk"),
        ("t.tif", {"output": "m.tif/x.tif"}, "could not be written"),
    ],
)
def test_outputs_that_would_do_harm_are_refused(tmp_path, monkeypatch, source, parameters, reason):
    monkeypatch.chdir(tmp_path)
    write_envi(tmp_path / "a.bsq", CUBE)
    write("m.tif", np.ones(CUBE.shape[:2], "u1"))
    for name in (write("t.tif", CUBE), "a.bsq"):
        gdal.Translate(f"{name[0]}.vrt", name, format="VRT").FlushCache()
    (tmp_path / "link.tif").symlink_to("t.tif")
    (tmp_path / "folder").mkdir()
    before = contents(tmp_path)
    with pytest.raises(DenoiseError, match=reason):
        denoise(source, **parameters)
    assert contents(tmp_path) == before


@contextmanager
def without_privilege():
    """The superuser may write anywhere, so it steps down for a while."""
    before = os.geteuid()
    os.seteuid(before or 65534)
    try:
        yield
    finally:
        os.seteuid(before)


def test_a_read_only_folder_is_refused_before_any_work(tmp_path, job, monkeypatch):
    before, seen = contents(tmp_path), []
    tmp_path.chmod(0o555)
    with (
        pytest.raises(DenoiseError, match=r"new\.tif could not be written \(Permission denied"),
        without_privilege(),
    ):
        denoise(job["source"], tmp_path / "new.tif", progress=seen.append)
    tmp_path.chmod(0o755)
    assert contents(tmp_path) == before and not seen


def test_two_jobs_at_once_in_one_folder(tmp_path, job):
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda name: denoise(job["source"], tmp_path / name, RANK=1), ["c.tif", "d.tif"]))
    for name in ("c.tif", "d.tif"):
        np.testing.assert_array_equal(read(tmp_path / name), read(job["output"]))
    assert not list(tmp_path.glob(".*"))


def test_the_report_appears_with_the_rasters(tmp_path, job):
    log = denoise(**job, OUTPUT_HTML=tmp_path / "new folder" / "report.html")
    page = (tmp_path / "new folder" / "report.html").read_text("utf-8")
    assert "Denoising report" in page and log.splitlines()[0] in page
    assert "Kernels: num" in log


def test_memory_limits_the_threads(tmp_path):
    path = write(tmp_path / "a.tif", scene(128, 128, 60))
    assert "Threads: 1." in denoise(path, tmp_path / "b.tif", THREADS=8, MEMORY_MB=64)
    assert "Threads: 8." in denoise(path, tmp_path / "b.tif", THREADS=8)
    source = open_source(
        write(tmp_path / "c.tif", np.random.default_rng(0).integers(0, 99, (400, 400, 50), "u1"))
    )
    assert thread_mb(source, 4.0, halo=32) == pytest.approx(thread_mb(source, 4.0) * (208 / 144) ** 2)
    assert source.load(Run(1), 64, reserved_mb=60) == 0  # it went to a file

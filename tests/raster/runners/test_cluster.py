"""Jobs on a real Dask cluster: separate processes on this machine, bound to loopback."""

import importlib.util
import os
import shutil
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from hsdenoise.core.errors import Cancelled, DenoiseError
from hsdenoise.core.scene.run import Run
from hsdenoise.raster.job import Job
from hsdenoise.raster.runners import cluster
from hsdenoise.raster.runners.execution import Listener, execute
from osgeo import gdal, gdal_array
from processes import other_python
from rasters import write_polygons
from support import ROOT, noisy, planted

distributed = pytest.importorskip("distributed")

# These run on any recent Python as they are, so a second one needs nothing installed.
DASK_AND_ITS_NEEDS = """
    dask distributed click cloudpickle fsspec importlib_metadata jinja2 locket markupsafe msgpack packaging
    partd psutil sortedcontainers tblib tlz toolz tornado typing_extensions urllib3 yaml zict zipp
"""


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


class Cluster:
    """A scheduler that cannot import the package, and workers that find a copy of it, as if installed."""

    def __init__(self, folder):
        self.folder, self.processes = folder, []
        for part in ("core", "raster"):
            shutil.copytree(ROOT / part, folder / "installed" / "hsdenoise" / part)
        for part in ("__init__.py", "metadata.txt"):
            shutil.copy(ROOT / part, folder / "installed" / "hsdenoise")
        (folder / "absent").mkdir()
        (folder / "absent" / "hsdenoise.py").write_text("raise ImportError(\"No module named 'hsdenoise'\")")
        self.scheduler = self._start(
            "scheduler",
            "absent",
            "--port=0",
            "--dashboard-address=127.0.0.1:0",
            "--scheduler-file=address.json",
        )
        self.client = distributed.Client(
            scheduler_file=str(folder / "address.json"), timeout=90, set_as_default=False
        )
        self.address = self.client.scheduler.address

    def _start(self, role, packages, *options, python=sys.executable):
        command = [python, "-m", f"distributed.cli.dask_{role}", "--host=127.0.0.1", "--no-dashboard"]
        environment = {**os.environ, "PYTHONPATH": str(self.folder / packages), "OPENBLAS_NUM_THREADS": "2"}
        with (self.folder / "log").open("a") as log:
            process = subprocess.Popen([*command, *options], cwd=self.folder, env=environment, stderr=log)
        self.processes.append(process)
        return process

    def add_workers(self, count=1, packages="installed", python=sys.executable):
        wanted = len(self.client.nthreads()) + count
        options = [self.address, "--no-nanny", "--nthreads=1", "--dashboard-address=127.0.0.1:0"]
        options.append("--local-directory=.")
        workers = [self._start("worker", packages, *options, python=python) for _ in range(count)]
        wait_until(lambda: len(self.client.nthreads()) == wanted or any(each.poll() for each in workers))
        return workers

    def remove(self, worker):
        count = len(self.client.nthreads())
        worker.kill()
        wait_until(lambda: len(self.client.nthreads()) < count)

    def tasks(self):
        return self.client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.client.close()
        for process in self.processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster")) as started:
        started.add_workers(2)
        yield started


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    """Six tiles, with a gap."""
    cube = noisy(planted(24, 6 * 256, 16)).astype(np.float32)
    cube[:5, 250:270] = np.nan
    path = str(tmp_path_factory.mktemp("scene") / "scene.tif")
    gdal_array.SaveArray(np.ascontiguousarray(cube.transpose(2, 0, 1)), path, "GTiff")
    return path


def denoise(scene, target, scheduler=None, method="spectralpca", progress=lambda _: None, **parameters):
    """Returns the result and the log."""
    log = []
    job = Job(method, {"INPUT": scene, "OUTPUT": str(target), "SCHEDULER": scheduler, **parameters})
    execute(job, Listener(log.append, log.append, progress, print))
    return gdal.Open(str(target)).ReadAsArray(), "\n".join(log)


def connect(dask, progress=None):
    return cluster.open_cluster(Job("auto", {"SCHEDULER": dask.address}), Run(1, progress=progress))


def test_the_result_and_the_report_equal_the_local_ones(dask, scene, tmp_path):
    mask = str(tmp_path / "mask.tif")
    gdal_array.SaveArray(np.tile(np.arange(6 * 256) % 100, (24, 1)).astype(np.uint8), mask, "GTiff")
    results, tables = [], []
    for scheduler in (None, dask.address):
        result, log = denoise(
            scene, tmp_path / "out.tif", scheduler, "auto", MASK=mask, OUTPUT_HTML=str(tmp_path / "out.html")
        )
        results.append(result)
        tables.append((tmp_path / "out.html").read_text("utf-8").partition("All bands")[2])
    assert "2 workers" in log
    np.testing.assert_array_equal(*results)
    assert tables[0] == tables[1] != ""


def test_an_extent_and_an_area_reach_the_workers(dask, scene, tmp_path):
    area = write_polygons(tmp_path / "area.gpkg", ["POLYGON ((0 0, 1500 0, 0 -24, 0 0))"])
    whole, _ = denoise(scene, tmp_path / "whole.tif", AREA=area)
    part, _ = denoise(scene, tmp_path / "part.tif", dask.address, AREA=area, EXTENT="200,900,-20,-3")
    np.testing.assert_array_equal(part, whole[:, 3:20, 200:900])


def test_the_command_line_uses_the_cluster(dask, scene, tmp_path):
    command = [sys.executable, ROOT, "spectralpca", scene, "out.tif", "--scheduler", dask.address]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, "2 workers" in done.stderr) == (0, True), done.stderr
    local, _ = denoise(scene, tmp_path / "local.tif")
    np.testing.assert_array_equal(gdal.Open(str(tmp_path / "out.tif")).ReadAsArray(), local)


def test_tiles_come_in_order_from_all_workers_and_few_at_a_time(dask, tmp_path):
    def work(index):
        (tmp_path / str(index)).touch()
        time.sleep(0.1 if index % 7 == 0 else 0)
        return index, os.getpid()

    workers = set()
    with connect(dask) as run:
        for expected, (index, worker) in enumerate(run.map_tiles(work, range(30))):
            assert index == expected
            workers.add(worker)
            time.sleep(0.5 if index == 3 else 0)  # a slow writer
            assert len(list(tmp_path.iterdir())) <= index + 1 + 4
    assert index == 29
    assert len(workers - {os.getpid()}) == 2


def test_the_function_is_sent_once(dask):
    class Counted:
        sent = 0

        def __reduce__(self):
            Counted.sent += 1
            return str, ("ballast",)

    ballast = Counted()
    with connect(dask) as run:
        assert list(run.map_tiles(lambda index: ballast[index], range(7))) == list("ballast")
    assert Counted.sent == 1


def test_a_refusal_on_a_worker_reaches_the_user(dask):
    def work(_):
        raise DenoiseError("A bad tile.")

    with connect(dask) as run, pytest.raises(DenoiseError, match="A bad tile"):
        list(run.map_tiles(work, range(9)))


def test_cancel_does_not_wait_for_a_tile_and_stops_the_rest(dask, tmp_path):
    started, release = tmp_path / "started", tmp_path / "release"
    started.mkdir()

    def work(index):
        (started / str(index)).touch()
        while not release.exists():
            time.sleep(0.02)

    def progress(_):
        if any(started.iterdir()):
            raise Cancelled

    try:
        with pytest.raises(Cancelled), connect(dask, progress) as run:
            list(run.map_tiles(work, range(50)))
        wait_until(lambda: dask.tasks() == 0)
        wait_until(
            lambda: not any(dask.client.run(lambda dask_worker: len(dask_worker.state.ready)).values())
        )
    finally:
        release.touch()
    time.sleep(0.3)
    assert len(list(started.iterdir())) <= 2


def test_a_worker_killed_in_mid_run_changes_nothing(dask, scene, tmp_path):
    (victim,) = dask.add_workers()

    def progress(fraction):
        if fraction > 0.4:
            victim.kill()

    result, log = denoise(scene, tmp_path / "out.tif", dask.address, progress=progress)
    assert "3 workers" in log
    assert victim.wait(10) != 0
    np.testing.assert_array_equal(result, denoise(scene, tmp_path / "local.tif")[0])


def test_a_worker_without_the_package_is_named(dask, scene, tmp_path):
    (worker,) = dask.add_workers(packages="absent")
    try:
        with pytest.raises(
            DenoiseError, match=r"worker tcp://127\.0\.0\.1.*No module named.*Install hsdenoise"
        ):
            denoise(scene, tmp_path / "out.tif", dask.address)
    finally:
        dask.remove(worker)


def test_a_worker_with_another_version_is_named(dask, scene, tmp_path):
    older = shutil.copytree(dask.folder / "installed", dask.folder / "older")
    (older / "hsdenoise" / "metadata.txt").write_text("[general]\nversion=0.0.1\n")
    (worker,) = dask.add_workers(packages="older")
    try:
        with pytest.raises(DenoiseError, match=r"has hsdenoise 0\.0\.1, but this is"):
            denoise(scene, tmp_path / "out.tif", dask.address)
    finally:
        dask.remove(worker)


@pytest.mark.filterwarnings("ignore:Mismatched versions")
def test_a_worker_on_another_python_is_refused_and_survives(dask, scene, tmp_path):
    python = other_python(minor for minor in (12, 11, 13, 14) if minor != sys.version_info.minor)
    (dask.folder / "portable").mkdir()
    for spec in filter(None, map(importlib.util.find_spec, DASK_AND_ITS_NEEDS.split())):
        place = Path(spec.origin).parent if spec.submodule_search_locations else Path(spec.origin)
        for path in (place, *place.parent.glob(f"{spec.name}-*-info")):
            (dask.folder / "portable" / path.name).symlink_to(path)
    (worker,) = dask.add_workers(packages="portable", python=python)
    try:
        with pytest.raises(
            DenoiseError, match=r"worker tcp://127.* runs Python 3\.\d+, but this job runs on"
        ):
            denoise(scene, tmp_path / "out.tif", dask.address)
        assert worker.poll() is None
    finally:
        dask.remove(worker)


def test_a_path_that_workers_cannot_see_is_named(dask, scene, tmp_path):
    path = "/vsimem/only-here.tif"
    gdal.Translate(path, scene)
    with pytest.raises(DenoiseError, match=f"cannot read {path}.*same path"):
        denoise(path, tmp_path / "out.tif", dask.address)
    other = gdal.Translate(str(tmp_path / "other.tif"), scene, scaleParams=[[0, 1, 0, 2]]).GetDescription()

    def plant():
        from osgeo import gdal

        gdal.Translate(path, other)

    dask.client.run(plant)
    with pytest.raises(DenoiseError, match=f"different file at {path}"):
        denoise(path, tmp_path / "out.tif", dask.address)
    gdal.Unlink(path)
    assert not (tmp_path / "out.tif").exists()


def test_an_empty_cluster_and_a_lost_scheduler_end_the_job(scene, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 2)
    with Cluster(tmp_path) as empty, ThreadPoolExecutor(1) as pool:
        with monkeypatch.context() as patch, pytest.raises(DenoiseError, match="no worker"):
            patch.setattr(cluster, "WORKERLESS_SECONDS", 1)
            denoise(scene, tmp_path / "out.tif", empty.address)
        empty.add_workers()
        with pytest.raises(DenoiseError, match="scheduler went away"), connect(empty) as run:
            pool.submit(lambda: (wait_until(empty.tasks), empty.scheduler.kill()))
            list(run.map_tiles(time.sleep, [60] * 3))


def test_an_unreachable_scheduler_is_named(scene, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and not listening
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        for spelling in (address, address.replace("tcp", "tls"), address.replace("tcp", "nonsense")):
            with pytest.raises(DenoiseError, match=f"No Dask scheduler could be reached at {spelling}"):
                denoise(scene, tmp_path / "out.tif", spelling)
    assert not any(tmp_path.iterdir())


def test_a_blank_address_starts_no_cluster(scene, tmp_path):
    with pytest.raises(DenoiseError, match="SCHEDULER is blank"):
        denoise(scene, tmp_path / "out.tif", " ")


def test_a_missing_dask_is_named(dask, scene, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(DenoiseError, match="SCHEDULER needs Dask"):
        denoise(scene, tmp_path / "out.tif", dask.address)

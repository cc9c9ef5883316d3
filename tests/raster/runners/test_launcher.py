import os
import shutil
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
from hsdenoise.core.errors import Cancelled, DenoiseError
from hsdenoise.raster.job import Job
from hsdenoise.raster.runners.execution import Listener, execute
from hsdenoise.raster.runners.launcher import launch
from processes import is_denoised, is_running, listening, worker_of, write_long_scene


def job_for(scene, output):
    return Job("spectralpca", {"INPUT": str(scene), "OUTPUT": str(output)})


@pytest.mark.parametrize("program", ["/no/such/python", shutil.which("false")])
def test_a_broken_interpreter_is_passed_over(program, noisy_scene, tmp_path):
    heard = {}
    launch(job_for(noisy_scene, tmp_path / "o.tif"), listening(heard), program)
    assert [warning.split(": ")[0] for warning in heard["warn"]] == [f"No worker could start with {program}"]
    assert heard["progress"] == sorted(heard["progress"])
    assert heard["progress"][-1] == 1
    assert is_denoised(tmp_path / "o.tif")


def test_two_jobs_run_at_once(noisy_scene, tmp_path):
    jobs = [job_for(noisy_scene, tmp_path / name) for name in ("a.tif", "b.tif")]
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda job: launch(job, listening({})), jobs))
    assert all(is_denoised(result["OUTPUT"]) for result in results)
    assert sorted(os.listdir(tmp_path)) == ["a.tif", "b.tif"]


@pytest.mark.parametrize("frozen", [False, True])
def test_cancel_ends_even_a_worker_that_does_not_answer(frozen, noisy_scene, tmp_path):
    job = job_for(write_long_scene(tmp_path / "long.vrt", noisy_scene), tmp_path / "o.tif")
    pressed = []
    with ThreadPoolExecutor(1) as pool:
        outcome = pool.submit(launch, job, listening({}, lambda: bool(pressed)))
        worker = worker_of(tmp_path)
        if frozen:
            os.kill(worker, signal.SIGSTOP)
        pressed.append(True)
    assert isinstance(outcome.exception(), Cancelled)
    assert not is_running(worker)
    assert os.listdir(tmp_path) == ["long.vrt"]


@pytest.mark.parametrize(
    ("fault", "message"), [(MemoryError, "Lower MEMORY_MB"), (KeyError, "unexpected fault")]
)
def test_any_fault_becomes_one_sentence(fault, message, noisy_scene, tmp_path):
    def fail(_):
        raise fault

    with pytest.raises(DenoiseError, match=message):
        execute(job_for(noisy_scene, tmp_path / "o.tif"), Listener(print, print, fail, print))
    assert os.listdir(tmp_path) == []

import os
import re
import shutil
import signal
import subprocess

import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from hsdenoise.raster.cli.arguments import parse_arguments
from hsdenoise.raster.cli.command import main
from hsdenoise.raster.cli.jobs import plan
from hsdenoise.raster.job import scene_name
from hsdenoise.raster.tasks import get_task, task_ids
from processes import COMMAND, is_denoised, is_running, read_scene, run, wait_for, worker_of, write_long_scene


def planned(task_id, *arguments):
    task = get_task(task_id)
    return [job.parameters for job in plan(task, parse_arguments(task, list(arguments)))]


def test_denoises_and_copies_the_other_bands(noisy_scene, tmp_path):
    done = run([*COMMAND, "auto", noisy_scene, tmp_path / "o.tif", "--memory-mb", 500, "--bands", "2,3-30"])
    assert (done.returncode, done.stdout) == (0, f"OUTPUT: {tmp_path / 'o.tif'}\n")
    assert "Working on 29 bands" in done.stderr
    assert is_denoised(tmp_path / "o.tif")
    assert np.array_equal(read_scene(tmp_path / "o.tif")[..., 0], read_scene(noisy_scene)[..., 0])


def test_a_reader_that_stops_early_does_not_stop_the_job(noisy_scene, tmp_path):
    arguments = [*COMMAND, "spectralpca", noisy_scene, tmp_path / "o.tif", "--quiet"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as command:
        command.stdout.close()
        assert command.stderr.read() == b""
    assert command.returncode == 0


@pytest.mark.parametrize("task_id", task_ids())
def test_help_shows_every_option(task_id, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([task_id, "--help"])
    printed = capsys.readouterr().out
    assert all(
        "--" + option.name.lower().replace("_", "-") in printed for option in get_task(task_id).options
    )


def test_help_lists_every_algorithm(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--help"])
    listed = re.findall(r"^  (\w+) +\w", capsys.readouterr().out.partition("algorithms:\n")[2], re.MULTILINE)
    assert listed == list(task_ids())


def test_values_are_read_as_their_kind():
    (given,) = planned(
        "auto", "a", "--nodata", "-3.4e38", "b", "--rank", "4", "--data-type", "input", "--no-repair"
    )
    assert (given["INPUT"], given["OUTPUT"], given["NODATA"], given["RANK"]) == ("a", "b", -3.4e38, 4)
    assert (given["DATA_TYPE"], given["REPAIR"], given["BANDS"]) == ("input", False, None)
    (given,) = planned("compare", "a", "b")
    assert (given["REFERENCE"], given["INPUT"], given["OUTPUT_HTML"]) == ("a", "b", None)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "Name an algorithm first"),
        ("atuo a b", "the nearest is auto"),
        ("auto a", "OUTPUT is needed"),
        ("auto a --output=", "OUTPUT is needed"),
        ("noise a.tif b.tif", "OUTPUT_HTML is b.tif, which is a raster's name"),
        ("auto a b c", "add --output-dir"),
        ("auto a b --rank many", "RANK is many, but must be a whole number"),
        ("auto a b --strength nan", "STRENGTH is nan"),
        ("auto a b --bands 0,1", "BANDS holds 0"),
        ("auto a b --bands 9-5", "BANDS holds 9-5"),
        ("auto a b --rnak 3", "--rnak"),
        ("auto --output-dir d", "at least one input"),
        ("auto a/x.tif b/x.img --output-dir d", "taken by a/x.tif"),
        ("auto d/x.tif --output-dir d --skip-existing", "taken by d/x.tif"),
        ("auto x.tif --output-dir d --residual r.tif", "as in {name}_r.tif"),
    ],
)
def test_misuse_is_explained(arguments, message, capsys):
    assert main(arguments.split()) == 2
    assert message in capsys.readouterr().err


def test_many_scenes_go_on_past_a_bad_one_and_skip_the_finished(noisy_scene, tmp_path, capsys):
    first, last = (str(shutil.copy(noisy_scene, tmp_path / name)) for name in ("a.tif", "c ü.tif"))
    (tmp_path / "b.tif").write_text("no raster")
    folder = tmp_path / "clean"
    options = ["--output-dir", str(folder), "--residual", "{name}_removed.tif", "--skip-existing"]
    assert main(["spectralpca", first, *options]) == 0
    stamp = (folder / "a.tif").stat().st_mtime_ns
    assert main(["spectralpca", first, str(tmp_path / "b.tif"), last, *options]) == 1
    log = capsys.readouterr().err
    assert "Scenes done: 1, skipped: 1, failed: 1." in log
    assert f"Error: {tmp_path / 'b.tif'}" in log
    assert "Traceback" not in log
    assert (folder / "a.tif").stat().st_mtime_ns == stamp
    assert sorted(os.listdir(folder)) == ["a.tif", "a_removed.tif", "c ü.tif", "c ü_removed.tif"]
    assert is_denoised(folder / "c ü.tif")


@pytest.mark.parametrize(
    ("path", "name"),
    [
        ("a/b.tif", "b"),
        (r"C:\data\b.v2.bsq", "b.v2"),
        ("flight_2021.06", "flight_2021.06"),
        ('NETCDF:"/a/b.nc":reflectance', "b_reflectance"),
        ('HDF5:"b.he5"://HDFEOS/VNIR_Cube', "b_VNIR_Cube"),
        ("GPKG:/a/b.gpkg:cube", "b_cube"),
    ],
)
def test_scene_names(path, name):
    assert scene_name(path) == name


def test_unknown_parameters_are_refused():
    with pytest.raises(DenoiseError, match="no setting RNAK"):
        get_task("auto").check({"INPUT": "a", "OUTPUT": "b", "RNAK": 3})


@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_stopped_command_leaves_only_the_earlier_result(how, noisy_scene, tmp_path):
    scene, folder = write_long_scene(tmp_path / "long.vrt", noisy_scene), tmp_path / "out"
    folder.mkdir()
    (folder / "o.tif").write_text("earlier")
    with subprocess.Popen(
        [*COMMAND, "auto", scene, folder / "o.tif"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # background jobs ignore it
    ) as command:
        worker = worker_of(folder)
        # A terminal and a batch system signal the whole group. SIGKILL would leave nobody to clear up.
        (os.kill if how == "SIGKILL" else os.killpg)(command.pid, getattr(signal, how))
        log = command.communicate()[1]
    wait_for(lambda: not is_running(worker))
    assert os.listdir(folder) == ["o.tif"]
    assert (folder / "o.tif").read_text() == "earlier"
    if how == "SIGINT":
        assert (command.returncode, log.splitlines()[-1]) == (130, "Error: The job was cancelled.")

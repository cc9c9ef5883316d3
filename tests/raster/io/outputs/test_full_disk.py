"""A disk that really fills: a small tmpfs, in a mount namespace of the test's own."""

import os
import subprocess
import sys
from pathlib import Path

import checkout  # noqa: F401
import numpy as np
import pytest
from hsdenoise.core import DenoiseError
from processes import succeed, unshared
from rasters import contents, denoise, scene, write

PAGE = 4096


@pytest.mark.parametrize(
    ("name", "options"), [("b.tif", ""), ("b.tif", "COMPRESS=NONE PROFILE=BASELINE TFW=YES"), ("b.img", "")]
)
def test_however_little_is_missing_the_earlier_output_stays(tmp_path, name, options):
    namespace = unshared("--mount")
    if namespace is None:
        pytest.skip("`unshare --mount` was refused")
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    assert (
        succeed([*namespace, sys.executable, __file__, tmp_path, name, options], env=environment) == "kept\n"
    )


def fill_disks(folder, name, options):
    """Run the job with ever more room. Each run must fail and change nothing, until the output fits."""
    source, disk = write(folder / "a.tif", scene(40, 400, 8)), folder / "disk"
    disk.mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "tmpfs", disk], check=True)
    denoise(source, disk / name, CREATION_OPTIONS=options)
    before = contents(disk)
    pages = sum(-(-len(content) // PAGE) for content in before.values())
    for missing in (*np.unique(np.geomspace(1, pages - 1, 12).astype(int))[::-1], 0):
        subprocess.run(["mount", "-o", f"remount,size={(2 * pages - missing) * PAGE}", disk], check=True)
        if missing:
            with pytest.raises(DenoiseError, match=f"{name} could not be written.*disk has room"):
                denoise(source, disk / name, CREATION_OPTIONS=options)
        else:
            denoise(source, disk / name, CREATION_OPTIONS=options)
        assert contents(disk) == before, missing
    print("kept")


if __name__ == "__main__":
    fill_disks(Path(sys.argv[1]), *sys.argv[2:])

"""The real desktop, on a virtual screen. Its screenshots stay in the test's temporary folder."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from processes import Profile, succeed, unshared, write_long_scene
from support import ROOT

# No news, version check or plugin repository, whose failures would open dialogs. Old and new spellings.
OFFLINE = r"""
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[qgis]
checkVersion=false
[app]
news-feed\items\httpsfeedqgisorg\disabled=true
plugin_installer\checkOnStart=false
plugin_repositories\QGIS%20Official%20Plugin%20Repository\url=https://plugins.qgis.org/plugins/plugins.xml
plugin_repositories\QGIS%20Official%20Plugin%20Repository\enabled=false
[plugins]
automatically-check-for-updates=false
"""


def test_a_new_user_installs_denoises_cancels_and_checks_the_result(noisy_scene, tmp_path):
    desktop = shutil.which("qgis.bin") or shutil.which("qgis")
    if not desktop or not shutil.which("xvfb-run"):
        pytest.skip("the QGIS desktop or xvfb-run was not found")
    offline = unshared("--net")  # QGIS 3.44 asks for its news feed and a font, whatever the profile says
    if offline is None:
        pytest.skip("QGIS cannot be kept off the network: `unshare --net` was refused")
    succeed([sys.executable, ROOT / "scripts" / "build-zip", tmp_path / "plugin.zip"])
    write_long_scene(tmp_path / "long.vrt", noisy_scene)
    settings = tmp_path / "profile" / "profiles" / "default"
    for version in (3, 4):
        (settings / "QGIS").mkdir(parents=True, exist_ok=True)
        (settings / "QGIS" / f"QGIS{version}.ini").write_text(OFFLINE)
    environment = {**Profile(tmp_path).environment, "QT_QPA_PLATFORM": "xcb", "HSDENOISE_TOUR": str(tmp_path)}
    environment["HSDENOISE_TOUR_CODE"] = str(Path(__file__).parent)
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24", "timeout", 170]
    options = ["--nologo", "--noversioncheck", "--lang", "en", "--profiles-path", tmp_path / "profile"]
    succeed(
        [*offline, *screen, desktop, *options, "--code", Path(__file__).with_name("desktop_tour.py")],
        env=environment,
    )

    seen = json.loads((tmp_path / "seen.json").read_text("utf-8"))
    assert "failure" not in seen, "\n".join([*seen["logs"].values(), seen["failure"]])
    assert [name for name, log in seen["logs"].items() if "Traceback" in log or "not correctly" in log] == []
    assert "The job was cancelled." in seen["logs"]["cancel"]
    assert os.listdir(tmp_path / "cancelled") == []
    assert re.search("Summary:.*Noise before.*for stripes.*gained most", seen["logs"]["auto"], re.DOTALL)
    assert "Denoise (automatic) [auto] logs another" in seen["logs"]["noise"]
    assert "No problem was found." in seen["logs"]["doctor"]
    assert seen["layers"] == [
        "Denoised",
        "Noisy sample",
        "Noisy sample (auto)",
        "Noisy sample (spectralpca)",
        "clean",
        "second row",
    ]
    before, after = seen["bands shown"]
    assert before == after != [1, 2, 3]
    names, pictures = zip(*seen["pages"])
    assert names[3:] == ("start.html", "start.html")  # after the three reports
    assert all(pictures), "a page has no picture"

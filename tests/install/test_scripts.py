from processes import run, succeed
from support import ROOT

APT_STATUS = """\
dlstatus:1:0.0000:Retrieving file 1 of 400
dlstatus:2:3.1250:Retrieving file 2 of 400
dlstatus:300:75,5000:Retrieving file 300 of 400
Selecting previously unselected package libgdal32:amd64.
pmstatus:libgdal32:amd64:8.3333:Unpacking libgdal32 (amd64)
pmstatus:qgis:91.6667:Installed qgis (amd64)
"""


def test_apt_shows_its_progress_in_tenths():
    command = ["bash", "-ec", 'source "$0"; show_apt_progress', ROOT / "scripts" / "lib" / "setup.sh"]
    shown = [line.strip() for line in succeed(command, input=APT_STATUS).splitlines()]
    assert shown == ["Downloading: 0%", "Downloading: 70%", "Installing: 0%", "Installing: 90%"]


def test_test_debian_asks_for_a_suite():
    done = run([ROOT / "scripts" / "test-debian"])
    assert done.returncode == 1 and done.stdout.startswith("Usage: scripts/test-debian SUITE")

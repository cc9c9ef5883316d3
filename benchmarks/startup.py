"""What the plugin adds to the start of QGIS. Run it with QGIS's Python; it takes about ten seconds."""

from __future__ import annotations

import importlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def load_once() -> None:
    """Start QGIS with Processing, as the desktop does, and print the seconds that the plugin then takes."""
    from qgis.core import QgsApplication

    application = QgsApplication([], False)
    application.initQgis()
    sys.path += [os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"), str(ROOT.parent)]
    importlib.import_module("processing.core.Processing").Processing.initialize()
    wall, cpu = time.perf_counter(), time.process_time()
    plugin = importlib.import_module(ROOT.name).classFactory(None)
    plugin.initGui()
    print(time.perf_counter() - wall, time.process_time() - cpu, flush=True)
    os._exit(0)


def main() -> None:
    with tempfile.TemporaryDirectory() as profile:
        environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "QGIS_CUSTOM_CONFIG_PATH": profile}
        command = [sys.executable, __file__, "--once"]
        runs = [subprocess.check_output(command, env=environment).split()[-2:] for _ in range(6)]
    for title, chosen in (("First start in a profile", runs[:1]), ("Later starts, median of five", runs[1:])):
        wall, cpu = (statistics.median(map(float, seconds)) for seconds in zip(*chosen))
        print(f"{title}: {wall:.3f} s, and {cpu:.3f} s of CPU time")


if __name__ == "__main__":
    load_once() if sys.argv[1:] == ["--once"] else main()

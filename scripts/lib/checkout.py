"""Importing this makes the checkout importable as `hsdenoise`."""

import runpy
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

runpy.run_path(str(ROOT / "__main__.py"))["import_package"]()

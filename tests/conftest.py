"""Make the checkout importable as `hsdenoise`, whatever its folder is called."""

import importlib.util
import sys

import pytest
from support import ROOT, SCENES

_spec = importlib.util.spec_from_file_location(
    "hsdenoise", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["hsdenoise"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["hsdenoise"])


@pytest.fixture(scope="session")
def scenes():
    """The folder of public scenes, which is no part of the project."""
    if not SCENES.is_dir():
        pytest.skip("the public scenes are absent: set HSDENOISE_SCENES to their folder")
    return SCENES

"""Fixtures for all tests. Importing `checkout` names the package `hsdenoise`, whatever its folder is."""

import checkout  # noqa: F401
import pytest
from processes import Profile, write_scene
from support import ROOT, SCENES, noisy, planted


@pytest.fixture(scope="session")
def scenes():
    """The folder of public scenes, which is no part of the project."""
    if not SCENES.is_dir():
        pytest.skip("the public scenes are absent: set HSDENOISE_SCENES to their folder")
    return SCENES


@pytest.fixture(scope="session")
def noisy_scene(tmp_path_factory):
    """The path of a GeoTIFF that holds `noisy(planted())`."""
    return write_scene(tmp_path_factory.mktemp("scene") / "fields.tif", noisy(planted()))


@pytest.fixture(scope="session")
def qgis_process(tmp_path_factory):
    """A throwaway profile with the checkout enabled: `qgis_process.run("auto", INPUT=..., OUTPUT=...)`."""
    profile = Profile(tmp_path_factory.mktemp("qgis"))
    (profile.plugins / "checkout").symlink_to(ROOT)
    profile.enable("checkout")
    return profile

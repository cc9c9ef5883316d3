import shutil

import pytest
from processes import succeed
from support import ROOT


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """A git repository that holds the checkout as it is now, committed or not."""
    folder = tmp_path_factory.mktemp("source") / "project"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "*.egg-info")
    )
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "--no-verify", "-m", "Snapshot"]):
        succeed(["git", *arguments], cwd=folder)
    return folder

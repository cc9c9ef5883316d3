"""Files are written in a hidden folder beside their target, and moved into place when all are whole.

Importing this needs no GDAL, so whoever killed a worker can clear up after it with `clear_partial`.
"""

from __future__ import annotations

import contextlib
import os
import shutil
import threading
import uuid
from collections.abc import Sequence
from pathlib import Path

from ....core.errors import DenoiseError
from ....core.text import tr

COMMITTING = threading.Lock()  # held while a job's files are moved into place


def write_failure() -> str:
    """The message for it, with {path} and {reason} still to fill."""
    return tr(
        "{path} could not be written ({reason}). Check that its folder can be written to, that the disk has "
        "room, and that no other program has the file open."
    )


def unwritable(path: Path, error: OSError) -> DenoiseError:
    return DenoiseError(write_failure().format(path=path, reason=error.strerror or error))


class AtomicWrite:
    """One output on its way. Write `draft`, and any sidecars beside it."""

    def __init__(self, target: Path, sidecars: Sequence[Path] = ()) -> None:
        """`sidecars` are files beside `target` that describe an earlier one, and must go with it."""
        self.target = target
        self.claimed = [target, *sidecars]
        # Not by `tempfile`, whose private folders pass their permissions on to files on Windows.
        self.folder = target.parent / f"{_prefix(os.getpid())}{uuid.uuid4().hex[:8]}"
        try:
            (self.folder / "new").mkdir(parents=True)
        except OSError as error:
            _clear(self.folder)
            raise unwritable(target, error) from error
        self.draft = self.folder / "new" / target.name
        self._landed: list[Path] = []

    def land(self) -> None:
        """Move the files into place. Until `settle`, `discard` undoes it."""
        earlier = self.folder / "old"
        try:
            earlier.mkdir()
            for path in filter(os.path.isfile, reversed(self.claimed)):
                os.replace(path, earlier / path.name)
            for draft in sorted(self.draft.parent.iterdir(), key=self.draft.__eq__):  # the main file last
                os.replace(draft, self.target.with_name(draft.name))
                self._landed.append(self.target.with_name(draft.name))
        except OSError as error:
            raise unwritable(self.target, error) from error

    def settle(self) -> None:
        """Give up the earlier files."""
        self._landed = []
        os.replace(self.folder / "old", self.folder / "gone")

    def discard(self) -> None:
        """Remove the folder. Unless settled, leave the target as it was found."""
        for path in self._landed:
            with contextlib.suppress(OSError):
                path.unlink()
        _clear(self.folder)


def clear_partial(output: str, pid: int) -> None:
    """Remove what the dead process `pid` left beside `output`, and put back what it had moved aside."""
    for folder in Path(os.path.realpath(output)).parent.glob(_prefix(pid) + "*"):
        _clear(folder)


def _prefix(pid: int) -> str:
    return f".hsdenoise-{pid}-"


def _clear(folder: Path) -> None:
    with contextlib.suppress(OSError):  # if an earlier file cannot be put back, its folder stays
        for path in list(folder.glob("old/*")):
            os.replace(path, folder.parent / path.name)
        shutil.rmtree(folder, ignore_errors=True)

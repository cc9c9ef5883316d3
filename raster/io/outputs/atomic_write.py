"""Files are written in a hidden folder beside their target, and moved into place when all are complete.

Importing this needs no GDAL, so whoever killed a worker can clear up after it with `clear_partial`.
"""

from __future__ import annotations

import contextlib
import errno
import glob
import itertools
import os
import shutil
import threading
import uuid
from collections.abc import Collection, Sequence
from pathlib import Path

from ....core.errors import DenoiseError
from ....core.text import tr

COMMITTING = threading.Lock()  # held while a job's files are moved into place
_KEEP = "keep"  # a file of this name marks a hidden folder that must be left as it is


def write_failure() -> str:
    """The message for it, with {path} and {reason} still to fill."""
    return tr(
        "{path} could not be written ({reason}). Check that its folder can be written to, that the disk has "
        "room, and that no other program has the file open."
    )


def unwritable(path: Path, error: OSError) -> DenoiseError:
    return DenoiseError(write_failure().format(path=path, reason=error.strerror or error))


def check_target(name: str, path: str) -> Path:
    """Where the parameter `name` really points, links followed."""
    target = Path(os.path.realpath(path))
    if (
        path.startswith("/vsi")
        or "://" in path
        or path.endswith(("/", os.sep))
        or (os.path.exists(target) and not target.is_file())
    ):
        raise DenoiseError(
            tr("{name} is {path}, which is not a file on a disk. Give the path of one.").format(
                name=name, path=path
            )
        )
    if os.path.exists(target) and not os.access(target, os.W_OK):
        raise DenoiseError(
            tr("{name} is {path}, which is read-only. Choose another name.").format(name=name, path=path)
        )
    return target


class AtomicWrite:
    """One output file and its sidecars. Write `draft`, and the sidecars beside it; then `commit_all`."""

    def __init__(self, target: Path, sidecars: Sequence[Path] = ()) -> None:
        """`sidecars` are files beside `target` that describe an earlier one, and must go with it."""
        self.target = target
        self.claimed = [target, *sidecars]
        # Not by `tempfile`, whose private folders pass their permissions on to files on Windows.
        self.folder = target.parent / f"{_prefix(os.getpid())}{uuid.uuid4().hex[:8]}"
        self.draft = self.folder / "new" / target.name
        self._moves: list[tuple[Path, Path]] = []
        self._kept_in_folder = False
        try:
            for name in ("new", "old"):
                (self.folder / name).mkdir(parents=True)
        except OSError as error:
            _clear(self.folder)
            raise unwritable(target, error) from error

    def check_replaceable(self) -> None:
        """Refuse an earlier file that is in use. Windows will not rename one, even to its own name."""
        for path in self._earlier_files():
            try:
                if path.name in os.listdir(path.parent):  # in another case, it would really be renamed
                    os.replace(path, path)
            except OSError as error:
                raise DenoiseError(
                    tr(
                        "{path} cannot be replaced ({reason}). Remove its layer from QGIS and close it in "
                        "other programs, or choose another name."
                    ).format(path=path, reason=error.strerror)
                ) from error

    def write_bytes(self, content: bytes) -> None:
        try:
            self.draft.write_bytes(content)
        except OSError as error:
            raise unwritable(self.target, error) from error

    def sync(self) -> None:
        """Have the drafts on the disk before they replace anything: some file systems fail only then."""
        for draft in self._drafts() if self._earlier_files() else ():
            try:
                with open(draft, "rb+") as file:
                    os.fsync(file.fileno())
            except OSError as error:
                if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # the file system has no such call
                    raise unwritable(self.target, error) from error

    def commit(self) -> None:
        """Move the earlier files aside, and the drafts into place. `roll_back` undoes it."""
        for path in filter(os.path.isfile, self._earlier_files()):  # a.hdr may have been a.HDR too
            self._move(path, self.folder / "old" / path.name)
        for draft in self._drafts():
            self._move(draft, self.target.with_name(draft.name))

    def roll_back(self) -> None:
        while self._moves:
            with contextlib.suppress(OSError):
                os.replace(*reversed(self._moves.pop()))

    def release_earlier(self) -> None:
        """Give up the earlier files, which `discard` and `clear_partial` would put back."""
        self._moves = []
        try:
            os.replace(self.folder / "old", self.folder / "gone")
        except OSError:  # on Windows, a virus scanner may hold one of them
            shutil.rmtree(self.folder / "old", ignore_errors=True)
            self._keep_folder()

    def keep_beside(self) -> Path:
        """Move the drafts beside the target under an unused name, and return the main file's path."""
        if not self.draft.exists():  # it was committed, and could not be moved back
            self._keep_folder()
            return self.target
        stem, folder = self.target.stem, self.target.parent
        names = (f"{stem}-new{number if number > 1 else ''}" for number in itertools.count(1))
        try:
            free = next(name for name in names if not _is_taken(folder / name))
            for draft in self._drafts():
                self._move(draft, folder / (free + draft.name[len(stem) :]))
        except OSError:
            self.roll_back()
            self._keep_folder()
            return self.draft
        self._moves = []
        return folder / (free + self.target.suffix)

    def discard(self) -> None:
        """Remove the hidden folder. Before `release_earlier`, that leaves the target as it was found."""
        self.roll_back()
        if not self._kept_in_folder:
            _clear(self.folder)

    def _earlier_files(self) -> list[Path]:
        return [path for path in reversed(self.claimed) if os.path.isfile(path)]

    def _drafts(self) -> list[Path]:
        return sorted(self.draft.parent.iterdir(), key=self.draft.__eq__)  # the main file last

    def _move(self, source: Path, destination: Path) -> None:
        os.replace(source, destination)
        self._moves.append((source, destination))

    def _keep_folder(self) -> None:
        self._kept_in_folder = True
        with contextlib.suppress(OSError):
            (self.folder / _KEEP).touch()


def commit_all(writes: Collection[AtomicWrite]) -> None:
    """Replace all the targets, or none. In that case the error says under which names the results are."""
    for write in writes:
        write.sync()
    with COMMITTING:
        for write in writes:
            try:
                write.commit()
            except OSError as error:
                for each in writes:
                    each.roll_back()
                kept = ", ".join(str(each.keep_beside()) for each in writes)
                raise DenoiseError(
                    tr(
                        "{path} could not be replaced ({reason}); QGIS or another program may have it open. "
                        "The job has finished, and its result is kept as {kept}."
                    ).format(path=write.target, reason=error.strerror, kept=kept)
                ) from error
        for write in writes:
            write.release_earlier()


def clear_partial(output: str, pid: int) -> None:
    """Remove what the dead process `pid` left beside `output`, and put back what it had moved aside."""
    for folder in Path(os.path.realpath(output)).parent.glob(_prefix(pid) + "*"):
        if not (folder / _KEEP).exists():
            _clear(folder)


def _is_taken(stem: Path) -> bool:
    return os.path.lexists(stem) or bool(glob.glob(glob.escape(str(stem)) + ".*"))


def _prefix(pid: int) -> str:
    return f".hsdenoise-{pid}-"


def _clear(folder: Path) -> None:
    with contextlib.suppress(OSError):  # if an earlier file cannot be put back, its folder stays
        for path in list(folder.glob("old/*")):
            os.replace(path, folder.parent / path.name)
        shutil.rmtree(folder, ignore_errors=True)

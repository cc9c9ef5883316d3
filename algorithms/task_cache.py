"""The toolbox's tasks, remembered in the user's profile.

Importing every method only to read its settings would be most of what the plugin adds to QGIS's start.
"""

from __future__ import annotations

import contextlib
import functools
import json
import os
import zlib
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication

from ..core.settings import Option
from ..raster.tasks import Task, get_task
from . import declared_ids

_ROOT = Path(__file__).resolve().parent.parent


@functools.cache
def toolbox_tasks() -> dict[str, Task]:
    """By id. They are read from the source only after it has changed."""
    profile = Path(QgsApplication.qgisSettingsDirPath())
    return cached_tasks(profile / "hsdenoise-tasks.json") if profile.is_absolute() else _declared()


def cached_tasks(file: Path) -> dict[str, Task]:
    """The tasks that `file` holds for the present source. If it holds none, it is written anew."""
    fingerprint = _fingerprint()
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        return {task["id"]: _task(**task) for task in json.loads(file.read_bytes())[fingerprint]}
    tasks = _declared()
    with contextlib.suppress(OSError):  # a half-written file does not parse, so it does no harm either
        file.write_text(json.dumps({fingerprint: list(tasks.values())}, default=vars), "utf-8")
    return tasks


def _declared() -> dict[str, Task]:
    return {task_id: get_task(task_id) for task_id in declared_ids()}


def _fingerprint() -> str:
    stamps = []
    for package in ("algorithms", "raster", "core"):
        for folder, folders, names in os.walk(_ROOT / package):
            folders[:] = [name for name in folders if name != "__pycache__"]
            for name in names:
                status = os.stat(os.path.join(folder, name))
                stamps.append((folder, name, status.st_size, status.st_mtime_ns))
    return str(zlib.crc32(ascii(sorted(stamps)).encode()))


def _task(options: list[Any], results: list[Any], **rest: Any) -> Task:
    return Task(options=tuple(map(_option, options)), results=tuple(map(_option, results)), **rest)


def _option(fields: dict[str, Any]) -> Option:
    return Option(**{**fields, "choices": tuple(map(tuple, fields["choices"]))})

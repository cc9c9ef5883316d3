"""The toolbox entries. A module named after a task's id, with an `ENTRY`, is found by that name."""

from __future__ import annotations

import importlib
import pkgutil

from ..raster.tasks import task_ids
from .entry import Entry


def declared_ids() -> list[str]:
    """The ids of the tasks that have an entry."""
    modules = {module.name for module in pkgutil.iter_modules(__path__)}
    return [task_id for task_id in task_ids() if task_id in modules]


def get_entry(task_id: str) -> Entry:
    """How the toolbox presents this task."""
    entry: Entry = importlib.import_module(f".{task_id}", __name__).ENTRY
    return entry

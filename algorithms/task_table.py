"""The toolbox's tasks, from a table that `scripts/update` writes.

Importing every method only to read its settings would be most of what the plugin adds to QGIS's start.
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from ..core.settings import Option
from ..raster.tasks import get_task
from ..raster.tasks.task import Task
from . import declared_ids

FILE = Path(__file__).resolve().with_name("tasks.json")


def toolbox_tasks() -> list[Task]:
    """Every task that has an entry. One that is not in the table yet is read from its module."""
    table = json.loads(FILE.read_bytes())
    options = [_option(fields) for fields in table["options"]]
    tasks = {
        name: Task(name, tuple(options[at] for at in inputs), module, tuple(options[at] for at in results))
        for name, (module, inputs, results) in table["tasks"].items()
    }
    return [tasks.get(name) or get_task(name) for name in declared_ids()]


def table_text() -> str:
    """What `FILE` should hold: each distinct option once, and the tasks with their options by number."""
    numbers: dict[str, int] = {}

    def numbered(options: tuple[Option, ...]) -> list[int]:
        return [numbers.setdefault(json.dumps(vars(option)), len(numbers)) for option in options]

    tasks = ",\n".join(
        f'"{task.id}": {json.dumps([task.module, numbered(task.options), numbered(task.results)])}'
        for task in map(get_task, declared_ids())
    )
    return '{"options": [\n' + ",\n".join(numbers) + '\n], "tasks": {\n' + tasks + "\n}}\n"


def _option(fields: dict[str, Any]) -> Option:
    return Option(**{**fields, "choices": tuple(map(tuple, fields["choices"]))})

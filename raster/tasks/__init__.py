"""Every algorithm as a task: its parameters, its results and the function that runs it from file to file.

The toolbox and the command line are both made from this. Importing it needs neither GDAL nor scipy: the
folder of a tool declares its `TASK`, and only the `execute` module in it loads what the work needs.
"""

from __future__ import annotations

import importlib

from ...core.methods import get_method, method_ids
from ...core.settings import Settings
from .task import Components, Extras, Flags, Input, Output, Part, Resources, Task

TOOL_IDS = ("noise", "compare", "simulate", "sample", "doctor")  # the algorithms that are not denoisers


def task_ids() -> tuple[str, ...]:
    """The ids of all algorithms."""
    return (*method_ids(), *TOOL_IDS)


def get_task(task_id: str) -> Task:
    """The algorithm with this id."""
    if task_id in TOOL_IDS:
        task: Task = importlib.import_module(f".{task_id}", __package__).TASK
        return task
    method = get_method(task_id)
    source, *selection = Input.options()
    groups: list[type[Settings]] = [Output, Resources, Extras]
    groups += [*([Flags] if method.flags else []), *([Components] if method.components else [])]
    common = [declared for group in groups for declared in group.options()]
    return Task(
        task_id, (source, *Part.options(), *method.settings.options(), *selection, *common), "denoise"
    )

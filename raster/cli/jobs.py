"""From the command line's arguments to its jobs: one, or one for each of many scenes."""

from __future__ import annotations

import argparse
import glob
import os
import re
from typing import Any

from ...core.errors import DenoiseError
from ...core.text import tr
from ..job import Job, scene_name
from ..tasks.task import Task
from .arguments import positional, takes_many


def plan(task: Task, given: argparse.Namespace) -> list[Job]:
    """The jobs, with their parameters checked."""
    named = {option.name: getattr(given, option.name) for option in task.options}
    if given.output_dir is not None:
        return _plan_batch(task, named, given)
    free = [option.name for option in positional(task) if named[option.name] is None]
    if len(given.paths) > len(free):
        problem = tr("There are too many paths: {paths}.").format(paths=" ".join(given.paths[len(free) :]))
        cure = tr("For many scenes, add --output-dir FOLDER.") if takes_many(task) else ""
        raise DenoiseError(f"{problem} {cure}".rstrip())
    return [Job(task.id, task.check({**named, **dict(zip(free, given.paths))}))]


def is_finished(task: Task, job: Job) -> bool:
    """Whether all its outputs exist. They appear only when they are complete."""
    paths = _outputs(task, job)
    return bool(paths) and all(map(os.path.isfile, paths))


def _plan_batch(task: Task, named: dict[str, Any], given: argparse.Namespace) -> list[Job]:
    patterns = {option.name: named[option.name] for option in task.outputs if named[option.name]}
    for name, pattern in patterns.items():
        if "{name}" not in pattern:
            raise DenoiseError(
                tr("With --output-dir, the path of {option} must hold {field}, as in {example}.").format(
                    option=name, field="{name}", example=f"{{name}}_{os.path.basename(pattern)}"
                )
            )
    extensions = {"raster_output": given.extension, "html_output": "html", "table_output": "csv"}
    for option in positional(task)[1:]:
        patterns.setdefault(option.name, f"{{name}}.{extensions[option.kind]}")
    scenes = [
        scene for path in filter(None, [named["INPUT"], *given.paths]) for scene in _expand_wildcards(path)
    ]
    if not scenes:
        raise DenoiseError(tr("Name at least one input raster."))
    jobs = []
    for scene in dict.fromkeys(scenes):
        outputs = {
            name: os.path.join(given.output_dir, pattern.replace("{name}", scene_name(scene)))
            for name, pattern in patterns.items()
        }
        jobs.append(Job(task.id, task.check({**named, "INPUT": scene, **outputs})))
    _refuse_clashes(task, jobs)
    return jobs


def _expand_wildcards(path: str) -> list[str]:
    """Windows shells leave wildcards to the program."""
    matches = sorted(glob.glob(path)) if re.search(r"[*?]", path) else []
    return matches or [path]


def _refuse_clashes(task: Task, jobs: list[Job]) -> None:
    owners = {_canonical(job.parameters["INPUT"]): job.parameters["INPUT"] for job in jobs}
    for job in jobs:
        for path in _outputs(task, job):
            if _canonical(path) in owners:
                raise DenoiseError(
                    tr(
                        "The result of {scene} would be {path}, which is taken by {other}. Choose another "
                        "folder, or give scenes of the same name a run each."
                    ).format(scene=job.parameters["INPUT"], path=path, other=owners[_canonical(path)])
                )
            owners[_canonical(path)] = job.parameters["INPUT"]


def _outputs(task: Task, job: Job) -> list[str]:
    return [job.parameters[option.name] for option in task.outputs if job.parameters[option.name]]


def _canonical(path: str) -> str:
    return os.path.normcase(os.path.realpath(path))

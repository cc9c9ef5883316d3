"""The command line's grammar and help, made from the tasks' options."""

from __future__ import annotations

import argparse
import difflib
import importlib
import re
import textwrap
from typing import Any, NoReturn

from ...core.errors import DenoiseError
from ...core.settings import Option
from ...core.text import tr
from ..io.outputs.extensions import DRIVERS
from ..tasks import TOOL_IDS, get_task, task_ids
from ..tasks.task import Task
from ..version import version

_METAVARS = {
    "integer": "N",
    "number": "X",
    "text": "TEXT",
    "bands": "1,3,5-9",
    "extent": '"XMIN,XMAX,YMIN,YMAX [CRS]"',
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, **options)
        self._negative_number_matcher = re.compile(r"-(\.?\d|inf)")  # so that -3.4e38 is a value

    def error(self, message: str) -> NoReturn:
        raise DenoiseError(
            tr("{problem}. See `{command} --help`.").format(problem=message, command=self.prog)
        )


def choose_task(arguments: list[str]) -> Task:
    """The task that the first argument names. `--help` and `--version` end the process."""
    first = arguments[0].removeprefix("hsdenoise:") if arguments else ""
    if first in task_ids():
        return get_task(first)
    parser = _Parser(
        prog="hsdenoise",
        usage="hsdenoise ALGORITHM INPUT OUTPUT [options]",
        description=tr("Removes noise from hyperspectral rasters. For example:")
        + "\n\n  hsdenoise auto in.tif out.tif\n  hsdenoise auto *.tif --output-dir clean --skip-existing"
        + "\n  hsdenoise auto --help\n  hsdenoise doctor",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"hsdenoise {version()}")
    if first in ("-h", "--help"):
        lines = [
            textwrap.fill(f"  {name:<13}{summary(name)}", 100, subsequent_indent=" " * 15)
            for name in task_ids()
        ]
        parser.epilog = "\n".join([tr("algorithms:"), *lines])
    parser.parse_known_args(arguments[:1])
    near = difflib.get_close_matches(first, task_ids(), 1)
    if near:
        parser.error(
            tr("There is no algorithm {name}; the nearest is {near}").format(name=first, near=near[0])
        )
    parser.error(tr("Name an algorithm first: one of {known}").format(known=", ".join(task_ids())))


def summary(task_id: str) -> str:
    """The first paragraph of the documentation of the task's module."""
    place = "..tasks" if task_id in TOOL_IDS else "...core.methods"
    module = importlib.import_module(f"{place}.{task_id}", __package__)
    return " ".join((module.__doc__ or "").partition("\n\n")[0].split())


def positional(task: Task) -> list[Option]:
    """The options that bare paths fill, in order: the rasters that are needed, then what is written."""
    rasters = [option for option in task.options if option.kind == "raster" and option.required]
    return [*rasters, *([task.main_output] if task.main_output else task.outputs)]


def takes_many(task: Task) -> bool:
    """Whether the task can work through many scenes: it needs one raster, and writes something."""
    return [option.name for option in positional(task) if option.kind == "raster"] == ["INPUT"]


def parse_arguments(task: Task, arguments: list[str]) -> argparse.Namespace:
    """Options are in capitals, as text still; the command's own are in lower case."""
    paths = " ".join(option.name if option.required else f"[{option.name}]" for option in positional(task))
    usage = [f"%(prog)s {paths} [options]"]
    usage += ["%(prog)s INPUT... --output-dir FOLDER [options]"] if takes_many(task) else []
    parser = _Parser(
        prog=f"hsdenoise {task.id}",
        usage="\n       ".join(usage),
        description=_escape_percent(summary(task.id)),
    )
    parser.add_argument("paths", nargs="*", help=argparse.SUPPRESS)
    parser.set_defaults(output_dir=None, skip_existing=False)
    advanced = parser.add_argument_group(tr("advanced"))
    for option in task.options:
        _add_option(advanced if option.advanced else parser, option)
    parser.add_argument("--quiet", action="store_true", help=tr("Print only warnings, errors and results."))
    advanced.add_argument("--language", default="en", help=tr("Of the log and reports: en or de."))
    if takes_many(task):
        many = parser.add_argument_group(
            tr("many scenes"),
            tr(
                "Each result is named after its input. In the paths of other outputs, {name} stands for "
                "that name. A scene that fails does not stop the rest."
            ),
        )
        many.add_argument("--output-dir", metavar="FOLDER", help=tr("Where to write the results."))
        many.add_argument(
            "--extension", choices=list(DRIVERS), default="tif", help=tr("Of the results. Default: tif.")
        )
        many.add_argument("--skip-existing", action="store_true", help=tr("Skip scenes that are finished."))
    return parser.parse_intermixed_args(arguments)


def _add_option(group: Any, option: Option) -> None:
    spelling = option.name.lower().replace("_", "-")
    notes = [tr(option.help)]
    if option.minimum is not None and option.maximum is not None:
        notes.append(tr("From {low:.10g} to {high:.10g}.").format(low=option.minimum, high=option.maximum))
    if option.default is not None:
        notes.append(tr("Default: {value}.").format(value=str(option.default).lower()))
    shared = {"dest": option.name, "help": _escape_percent(" ".join(notes))}
    if option.kind == "flag":
        group.add_argument(f"--{spelling}", f"--no-{spelling}", action=_Switch, nargs=0, **shared)
    else:
        keys = "|".join(key for key, _ in option.choices)
        group.add_argument(f"--{spelling}", metavar=keys or _METAVARS.get(option.kind, "FILE"), **shared)


class _Switch(argparse.Action):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        setattr(namespace, self.dest, option_string == self.option_strings[0])


def _escape_percent(text: str) -> str:
    return text.replace("%", "%%")

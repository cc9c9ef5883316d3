"""Writes the reference from the declarations that the dialogs are made of."""

from __future__ import annotations

from collections.abc import Iterable

from checkout import ROOT
from hsdenoise.algorithms import declared_ids, get_entry
from hsdenoise.algorithms.entry import Group
from hsdenoise.core.settings import Option
from hsdenoise.raster.tasks import TOOL_IDS, get_task

FILE = ROOT / "docs" / "reference.md"

_INTRODUCTION = """\
# Reference

<!-- Written by scripts/update from the algorithms' declarations. Change those, not this page. -->

In QGIS an algorithm is `hsdenoise:<id>`. On the command line, `MEMORY_MB` is spelled `--memory-mb`.
A choice is given by its key or its number. † marks what the dialog shows under Advanced.
"""
_KINDS = {
    "integer": "whole number",
    "number": "number",
    "flag": "true or false",
    "text": "text",
    "raster": "raster",
    "bands": "band numbers",
    "polygons": "polygon layer",
    "extent": "`xmin,xmax,ymin,ymax [CRS]`",
    "raster_output": "raster to write",
    "html_output": "HTML file to write",
    "table_output": "CSV file to write",
}


def reference() -> str:
    """The whole page."""
    ids = {group: [name for name in declared_ids() if get_entry(name).group is group] for group in Group}
    denoisers = [get_task(name) for name in declared_ids() if name not in TOOL_IDS]
    common = [option for option in denoisers[0].options if all(option in task.options for task in denoisers)]
    contents = [(group.value, ", ".join(f"[`{name}`](#{name})" for name in ids[group])) for group in Group]
    parts = [_INTRODUCTION.rstrip(), _table(("Group", "Algorithms"), contents)]
    parts += ["## Parameters of every denoiser", _parameters(common)]
    for group in Group:
        parts.append(f"## {group.value}")
        for name in ids[group]:
            parts += _section(name, [] if name in TOOL_IDS else common)
    return "\n\n".join(parts) + "\n"


def _section(name: str, common: list[Option]) -> list[str]:
    entry, task = get_entry(name), get_task(name)
    parts = [f"### {name}", f"**{entry.title}.** {entry.help}"]
    own = [option for option in task.options if option not in common]
    parts += [_parameters(own)] if own else []
    if task.results:
        rows = [(f"`{result.name}`", f"{result.label}. {result.help}") for result in task.results]
        parts.append(_table(("Result", "Meaning"), rows))
    return parts + (["\n".join(f"- {citation}" for citation in entry.references)] if entry.references else [])


def _parameters(options: list[Option]) -> str:
    rows = [
        (
            f"`{option.name}`{' †' * option.advanced}",
            _values(option),
            _default(option),
            f"{option.label}. {option.help}",
        )
        for option in options
    ]
    return _table(("Parameter", "Values", "Default", "Meaning"), rows)


def _values(option: Option) -> str:
    if option.choices:
        return "<br>".join(f"{index} `{key}`: {label}" for index, (key, label) in enumerate(option.choices))
    kind = "odd number" if option.odd else _KINDS[option.kind]
    bounded = option.minimum is not None and option.maximum is not None
    return f"{kind}, {option.minimum:.10g} to {option.maximum:.10g}" if bounded else kind


def _default(option: Option) -> str:
    if option.default is None:
        return "required" if option.required else "empty"
    return f"`{str(option.default).lower()}`"


def _table(head: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = [head, ("---",) * len(head), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


if __name__ == "__main__":
    FILE.write_text(reference(), "utf-8")

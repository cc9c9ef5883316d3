"""The report of `doctor`: how a job would be started from here, and what the process that runs it finds."""

from __future__ import annotations

import dataclasses
import html
import os
import platform
import re
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Callable

from ...core.errors import DenoiseError
from ...core.text import mark, tr
from ..io.outputs.atomic_write import AtomicWrite, check_target, commit_all
from ..job import Job
from ..tasks.doctor import Finding
from ..version import version
from .execution import Listener

# Those that change which libraries load, and hold no secret.
_VARIABLES = (
    *("PYTHONHOME", "PYTHONPATH", "PYTHONEXECUTABLE", "PROJ_DATA", "PROJ_LIB"),
    *("GDAL_DATA", "GDAL_DRIVER_PATH", "GDAL_SKIP", "OPENBLAS_CORETYPE", "HSDENOISE_NUMBA"),
)
_LEVELS = {"ok": mark("ok"), "note": mark("note"), "problem": mark("PROBLEM")}
_LINE_WIDTH = 100


def examine(
    job: Job,
    listener: Listener,
    start: Callable[[Job, Listener], dict[str, Any]],
    show: Callable[[str], None],
    host: Sequence[Finding] = (),
) -> dict[str, Any]:
    """Run `doctor`, and `show` its report. `start` runs a job as usual; `host` describes the caller."""
    findings = [
        Finding("hsdenoise", f"{version()}, {Path(__file__).resolve().parents[2]}"),
        Finding(tr("System"), platform.platform()),
        *host,
        *(Finding(name, os.environ[name]) for name in _VARIABLES if name in os.environ),
    ]
    warnings: list[str] = []
    try:
        answer = start(Job(job.algorithm, {}), dataclasses.replace(listener, warn=warnings.append))
        found = [Finding(*fields) for fields in answer["FINDINGS"]]
    except DenoiseError as error:
        found = [Finding(tr("Worker"), tr("failed"), "problem", str(error))]
    findings += [*(Finding(tr("Worker"), tr("not started"), "note", text) for text in warnings), *found]
    problems = sum(finding.level == "problem" for finding in findings)
    report = _as_text(findings, problems)
    show(report)
    results = {"PROBLEMS": problems, "REPORT": _as_text([f for f in findings if f.level != "ok"], problems)}
    if path := job.parameters.get("OUTPUT_HTML"):
        _write_page(check_target("OUTPUT_HTML", path), report)
        results["OUTPUT_HTML"] = path
    return results


def _as_text(findings: list[Finding], problems: int) -> str:
    level_width = max(len(tr(label)) for label in _LEVELS.values()) + 2
    subject_width = max((len(finding.subject) for finding in findings), default=0) + 2
    indent, lines = " " * (level_width + subject_width), []
    for subject, text, level, cure in findings:
        lines.append(f"{tr(_LEVELS[level]):<{level_width}}{subject:<{subject_width}}{text}")
        wrapped = textwrap.wrap(
            cure, _LINE_WIDTH - len(indent), break_long_words=False, break_on_hyphens=False
        )
        lines += [indent + line for line in wrapped]
    verdict = tr("Problems that would stop a job: {count}.") if problems else tr("No problem was found.")
    return _without_home("\n".join([*lines, "", verdict.format(count=problems)]).lstrip())


def _without_home(text: str) -> str:
    """The report is made to be posted, and the home folder holds the user's name."""
    home = Path(os.path.expanduser("~"))
    return text if home == home.parent else re.sub(rf"(?<![\w/\\]){re.escape(str(home))}(?=[/\\])", "~", text)


def _write_page(path: Path, report: str) -> None:
    """Without the other reports' machinery, which needs GDAL."""
    title = html.escape(tr("Installation report"))
    page = (
        f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>{title}</title>\n'
        f'<h1 style="font-family: sans-serif">{title}</h1>\n<pre>{html.escape(report)}</pre>\n'
    )
    file = AtomicWrite(path)
    try:
        file.write_bytes(page.encode("utf-8", "replace"))
        commit_all([file])
    finally:
        file.discard()

"""Check the installation, and say what to do about anything wrong. Paste its report into a bug report."""

from __future__ import annotations

from typing import NamedTuple

from ....core.settings import Option
from ....core.text import mark
from ..task import Task


class Finding(NamedTuple):
    """One line of the report."""

    subject: str
    text: str
    level: str = "ok"  # or "note", if something is slower or missing, or "problem", if jobs would fail
    cure: str = ""


# `doctor.execute` examines the process that runs jobs. `runners.doctor` starts it, and writes the report.
TASK = Task(
    "doctor",
    (
        Option(
            "html_output",
            None,
            mark("Installation report"),
            mark("The report as a page. The log has it too."),
            name="OUTPUT_HTML",
        ),
    ),
    "doctor.execute",
    (
        Option("integer", None, mark("Problems"), mark("How many faults would stop a job."), name="PROBLEMS"),
        Option("text", None, mark("Report"), mark("The report without its ok lines."), name="REPORT"),
    ),
)

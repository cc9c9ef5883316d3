"""Running the command line's jobs. Each has a worker, so not even a crash stops the next."""

from __future__ import annotations

import argparse
import os
import sys
from typing import Any

from ...core.errors import DenoiseError
from ...core.text import tr
from ..job import Job
from ..runners.doctor import examine
from ..runners.execution import Listener, execute
from ..runners.interpreter import Interpreter
from ..runners.launcher import CannotStartError, run_worker
from ..tasks.doctor import Finding
from ..tasks.task import Task
from ..translation import use_language
from .arguments import choose_task, parse_arguments
from .jobs import is_finished, plan

_FAILED, _MISUSED, _INTERRUPTED = 1, 2, 130


class _Terminal:
    """The log goes to the standard error, with a progress line below it where a person is watching."""

    def __init__(self) -> None:
        self._watched = sys.stderr.isatty()
        self._blank = "\r    \r" if self._watched else ""

    def say(self, text: str) -> None:
        print(f"{self._blank}{text}", file=sys.stderr, flush=True)

    def show(self, result: str) -> None:
        try:
            print(result, flush=True)
        except BrokenPipeError:  # as after `| head`; the files are still wanted
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

    def warn(self, text: str) -> None:
        self.say(tr("Warning: {text}").format(text=text))

    def fail(self, error: object) -> None:
        self.say(tr("Error: {text}").format(text=error))

    def progress(self, fraction: float) -> None:
        if self._watched:
            print(self._blank if fraction >= 1 else f"\r{fraction:4.0%}", end="", file=sys.stderr, flush=True)


def main(arguments: list[str]) -> int:
    """Run the command, and return its exit status."""
    terminal = _Terminal()
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")  # a path that the console cannot spell
    try:
        task = choose_task(arguments)
        given = parse_arguments(task, arguments[1:])
        use_language(given.language)
        jobs = plan(task, given)
    except DenoiseError as error:
        terminal.fail(error)
        return _MISUSED
    try:
        return _run_all(task, jobs, given, terminal)
    except DenoiseError as error:
        terminal.fail(error)
        return _FAILED
    except KeyboardInterrupt:
        terminal.fail(tr("The job was cancelled."))
        return _INTERRUPTED


def _run_all(task: Task, jobs: list[Job], given: argparse.Namespace, terminal: _Terminal) -> int:
    log = (lambda text: None) if given.quiet else terminal.say
    listener = Listener(log, terminal.warn, (lambda _: None) if given.quiet else terminal.progress, log)
    python = Interpreter(sys.executable, dict(os.environ))
    if task.id == "doctor":
        return _run_doctor(python, jobs[0], listener, given.language, terminal)
    many = given.output_dir is not None
    failed, skipped = 0, 0
    for number, job in enumerate(jobs, 1):
        scene = job.parameters.get("INPUT")
        if many:
            log(f"[{number}/{len(jobs)}] {scene}")
        if given.skip_existing and is_finished(task, job):
            log(tr("Finished before, and skipped."))
            skipped += 1
            continue
        try:
            results = run_worker(python, job, listener, given.language)
        except CannotStartError as error:  # nor would it for the next scene
            raise (error.reason if isinstance(error.reason, DenoiseError) else error) from None
        except DenoiseError as error:
            terminal.fail(f"{scene}: {error}" if many else error)
            failed += 1
            continue
        for name, value in results.items():
            if value is not None:
                terminal.show(f"{name}: {value}")
    if many:
        terminal.say(
            tr("Scenes done: {done}, skipped: {skipped}, failed: {failed}.").format(
                done=len(jobs) - skipped - failed, skipped=skipped, failed=failed
            )
        )
    return _FAILED if failed else 0


def _run_doctor(python: Interpreter, job: Job, listener: Listener, language: str, terminal: _Terminal) -> int:
    def start(job: Job, listener: Listener) -> dict[str, Any]:
        try:
            return run_worker(python, job, listener, language)
        except CannotStartError as error:
            findings = execute(job, listener)["FINDINGS"]  # the same Python, so the cause should show here
            if all(finding.level != "problem" for finding in findings):
                findings.append(Finding(tr("Worker"), tr("failed"), "problem", str(error)))
            return {"FINDINGS": findings}

    return _FAILED if examine(job, listener, start, terminal.show)["PROBLEMS"] else 0
